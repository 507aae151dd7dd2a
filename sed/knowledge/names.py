"""What the user's graphs call things."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, filterfalse
from urllib.parse import unquote

from sed.knowledge import shipped
from sed.knowledge.index import Index
from sed.knowledge.inference import DOMAIN, RANGE
from sed.knowledge.taxonomy import Taxonomy
from sed.knowledge.terms import (
    BOOKKEEPING,
    EVENT,
    FLAG,
    LABEL,
    OWL,
    PHRASE,
    RDF,
    RDFS,
    SAID,
    SCHEMAS,
    SED,
    SKOS,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    XSD,
    Term,
    is_blank,
    is_literal,
    local_name,
    text_of,
)
from sed.knowledge.values import NUMBER_TYPES
from sed.memos import memoised, no_collection

_ALTERNATIVES = (
    SKOS + "altLabel",
    SKOS + "hiddenLabel",
    *(schema + "alternateName" for schema in SCHEMAS),
)
LABELS = (
    SKOS + "prefLabel",
    LABEL,
    *(schema + "name" for schema in SCHEMAS),
    "http://xmlns.com/foaf/0.1/name",
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title",
    *_ALTERNATIVES,
)
DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim"  # from a Wikidata property to its predicate
PSEUDO_PREPOSITIONS = ("SUBJ", "OBJ", "INDOBJ")

_STANDARD = (OWL, RDF, RDFS, SKOS, XSD)
_OF_CLASSES = (SKOS + "prefLabel", LABEL, SKOS + "altLabel")
_ENGLISH = re.compile(r'"(@en(-[\w-]+)?)?$', re.IGNORECASE)
_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=\d)|(?<=\d)(?=[A-Z][a-z])"
)
_MARKS = re.compile(r"[^\w\s+#.\u0300-\u036f]|_|(?<!\d)\.(?=\d)")
_COUNT = re.compile(r"^\d+(?=[^\W\d]{3})")
_NOT = re.compile(r"n['’]t\b", re.IGNORECASE)
_STOPS = re.compile(r"\.(?!\d)")
_SHORTER = re.compile(r'^"The |[,(]')
_QUALIFIED = re.compile(r"(.+?)(, .+| \(.+\))")  # Braga, Minho; Mercury (planet)

# Both are set by hand.
_MOST_NAMESAKES = 100  # a label that more things share is no name of any one of them
_LONGEST_VALUE = 60  # characters. A longer literal is prose, and no modifier will spell it


class Names:
    """An index from English names to the user's terms. Iterating gives the terms that have one.

    Attributes:
        class_words: By part of speech, the words that head a class's name.
        beginnings: The opening words of each name of several words.
    """

    def __init__(self, facts: Index, taxonomy: Taxonomy) -> None:
        self.class_words: dict[str, set[str]] = {"n": set(), "v": set()}
        self.beginnings: set[str] = set()
        self._facts = facts
        self._taxonomy = taxonomy
        self._terms: dict[Term, None] = {}
        self._holding = memoised(10_000)(self._holders)
        self._senses: dict[tuple[str, str], list[Term]] = defaultdict(list)
        self._values: dict[str, dict[Term, None]] = defaultdict(dict)

    def __contains__(self, term: Term) -> bool:
        return term in self._terms

    def __iter__(self) -> Iterator[Term]:
        return iter(self._terms)

    def senses(self, name: str, part: str) -> Collection[Term]:
        """Return the terms that a normalised name names, as a noun (``n``) or a verb (``v``)."""
        senses = self._senses.get((name, part), ())
        if len(senses) > _MOST_NAMESAKES:
            return [sense for sense in senses[:_MOST_NAMESAKES] if sense in self._taxonomy.classes]
        return senses

    def values(self, name: str) -> Collection[Term]:
        """Return the literals that spell a normalised name, as ``"Red"@en`` spells *red*."""
        return self._values.get(name, ())

    def individuals(self, name: str) -> list[Term]:
        """Return the things of the user's graphs that a normalised name names."""
        if (name, "n") not in self._senses:  # as most words are not
            return []
        is_individual, named = self._taxonomy.is_individual, self.senses(name, "n")
        return [term for term in named if is_individual(term) and not term.startswith(SAID)]

    def has_word(self, word: str) -> bool:
        """Whether a normalised word is a name or a value, or is in a name."""
        return (word, "n") in self._senses or word in self._values or word in self._by_word

    def holding(self, words: Sequence[str]) -> list[tuple[Term, list[str]]]:
        """Return the things whose name has some words in order, each with that name's words."""
        return self._holding(tuple(words))

    def _holders(self, words: Sequence[str]) -> list[tuple[Term, list[str]]]:
        rarest = min((self._by_word.get(word, ()) for word in words), key=len, default=())
        found = []
        for name in rarest:
            rest = iter(parts := name.split())
            if all(word in rest for word in words):
                found += [(term, parts) for term in self.individuals(name)]
        return found

    def synonymous(self, name: str) -> list[Term]:
        """Return the things that a name names, or else another name of the same place or person."""
        senses = [sense for sense in shipped.senses(name, "n")[:1] if shipped.is_proper(sense)]
        others = [other for sense in senses for other in shipped.proper_names(sense)]
        return next(filter(None, map(self.individuals, map(normalised, [name, *others]))), [])

    def numerals(self, numeral: str) -> list[Term]:
        """Return the literals of any datatype that spell a whole number."""
        spellings = (
            f'"{numeral}{ending}"^^<{kind}>'
            for kind in sorted(NUMBER_TYPES)
            for ending in ("", ".0")
        )
        every = [*self.values(numeral), *spellings]
        return [
            each
            for each in every
            if any(self._facts.subjects(name, each) for name in self._facts.predicates())
        ]

    def written(self, term: Term) -> list[str]:
        """Return a term's names as the graph writes them, the preferred one first."""
        facts = self._facts
        preferred = labels(facts, term, LABELS[: -len(_ALTERNATIVES)]) or _stand_ins(facts, term)
        return [*dict.fromkeys([*preferred, *labels(facts, term, _ALTERNATIVES)])]

    def add(self, names: Mapping[Term, list[str]]) -> None:
        """Index the names of each term that has none yet."""
        for term, called in names.items():
            if term not in self._terms:
                self._terms[term] = None
                self._add_term(term, called)

    def add_aliases(self) -> None:
        """Index the shorter names of things, where those name nothing else.

        They leave out an article, the accents, what only tells namesakes apart, or the
        empty end of a class's name. WordNet adds its other names for a place or a person.
        """
        aliases: dict[Term, list[str]] = defaultdict(list)
        for label, terms in chain(*(self._facts.inverse_pairs(link).items() for link in LABELS)):
            if label.isascii() and not _SHORTER.search(label):
                continue
            for alias in map(normalised, _shortened(text_of(label))):
                if alias and is_english(label) and (alias, "n") not in self._senses:
                    for term in filter(self._taxonomy.is_individual, terms):
                        if term in self._terms and alias not in aliases[term]:
                            aliases[term].append(alias)
        for name, _ in list(self._senses):
            for alias in filter(None, map(normalised, _synonyms(name))):
                if (alias, "n") not in self._senses:
                    for term in self.individuals(name):
                        aliases[term] += [alias] * (alias not in aliases[term])
        for kind in filter(self._terms.__contains__, self._taxonomy.classes):
            for name in names_of_property(self._facts, kind):
                rest, _, last = name.rpartition(" ")
                if (
                    rest
                    and last in shipped.word_list("EmptyClassHeads")
                    and (rest, "n") not in self._senses
                ):
                    aliases[kind].append(rest)
        for term, called in aliases.items():
            self._add_term(term, called)

    def add_local_names(self, names: Mapping[Term, list[str]]) -> None:
        """Index the names that things have from their IRIs, but for any that is a class's.

        ``:kitchen a :Kitchen`` is one kitchen, and its IRI does not make it the only one.
        """
        classes, is_a = self._taxonomy.classes, self._taxonomy.is_a

        def is_own(term: Term, name: str) -> bool:
            taken = any(each in classes for each in self._senses.get((name, "n"), ()))
            return not taken and not is_a(term, shipped.senses(name, "n"))

        own = {
            term: [name for name in called if is_own(term, name)] for term, called in names.items()
        }
        self.add({term: called for term, called in own.items() if called})

    def add_values(self, fresh: Index) -> None:
        """Index the literals of new triples that a modifier could spell."""
        for predicate in fresh.predicates():
            if predicate.startswith(_STANDARD) or predicate in BOOKKEEPING or predicate in LABELS:
                continue
            for value in fresh.inverse_pairs(predicate):
                if len(value) < _LONGEST_VALUE and is_english(value):
                    self._values[normalised(text_of(value))][value] = None

    @cached_property
    def _by_word(self) -> dict[str, list[str]]:
        """For each word, the names of several words that have it."""
        found = defaultdict(list)
        with no_collection():
            for name, _ in self._senses:
                if " " in name:
                    for word in name.split():
                        found[word].append(name)
        return found

    def _add_term(self, term: Term, called: list[str]) -> None:
        """Index one term's names: as verbs if it is a class of events, and else as nouns."""
        taxonomy = self._taxonomy
        is_verb = not taxonomy.is_individual(term) and EVENT in taxonomy.lineage(term)
        part = "v" if is_verb else "n"
        for name in called:
            self._senses[name, part].append(term)
            beginning = name.rpartition(" ")[0]
            while beginning and beginning not in self.beginnings:
                self.beginnings.add(beginning)
                beginning = beginning.rpartition(" ")[0]
            if term in taxonomy.classes:
                self.class_words[part].add(name.split()[0 if is_verb else -1])


def normalised(name: str) -> str:
    """Return a name in lower case, with single spaces between its words and no punctuation."""
    if not (name.isascii() and name.replace(" ", "").isalnum()):
        composed = unicodedata.normalize("NFKC", name).replace("&", " and ")
        composed = _NOT.sub(" nt", composed)  # as the tokeniser splits it
        name = _STOPS.sub("", _MARKS.sub(" ", composed))
    if name[:1].isdigit():
        name = _COUNT.sub(r"\g<0> ", name)  # the tokeniser splits 5Star too
    return " ".join(name.lower().split())


def flag_name(flag: str) -> str:
    """Return a flag as it is indexed: a pseudo-preposition in capitals, others in lower case."""
    if flag.upper() in PSEUDO_PREPOSITIONS:
        return flag.upper()
    return " ".join(re.sub("[_-]", " ", unicodedata.normalize("NFKC", flag).lower()).split())


def is_english(term: Term) -> bool:
    """Whether a term is a string, in English or untagged."""
    return is_literal(term) and _ENGLISH.fullmatch(term, term.rindex('"')) is not None


def labels(facts: Index, term: Term, links: Sequence[Term] = LABELS) -> list[str]:
    """Return a term's English labels, the preferred one first."""
    return [
        text_of(label)
        for predicate in links
        for label in facts.objects(term, predicate)
        if is_english(label)
    ]


def find_classes(facts: Index) -> dict[Term, None]:
    """Return what the graphs use as a class, but for the standard vocabularies' own."""
    found = [*facts.inverse_pairs(TYPE), *facts.pairs(SUBCLASS), *facts.pairs(SED + "case")]
    for link in (SUBCLASS, DOMAIN, RANGE, SED + "filler"):
        found += facts.inverse_pairs(link)
    for metaclass in (OWL + "Class", RDFS + "Class"):
        found += facts.subjects(TYPE, metaclass)
    found += _unused(facts)
    return dict.fromkeys(term for term in found if not term.startswith(('"', *_STANDARD)))


def find_names(facts: Index) -> dict[Term, list[str]]:
    """Return the English labels of each class and individual, normalised, the preferred first."""
    found: dict[Term, list[str]] = defaultdict(list)
    properties = {*properties_of(facts), *facts.pairs(DIRECT_CLAIM)}
    for predicate in LABELS:
        for term, values in facts.pairs(predicate).items():
            if term in properties:
                continue
            if predicate in _ALTERNATIVES and not found[term] and not term.startswith(SED):
                found[term] += filter(None, [normalised(_spaced(term))])  # it keeps its own name
            for value in filter(is_english, values):
                name = normalised(text_of(value))
                if name and name not in found[term]:
                    found[term].append(name)
    return {term: called for term, called in found.items() if called}


def local_names(facts: Index, terms: Iterable[Term], *, foreign: bool) -> dict[Term, list[str]]:
    """Return the names of terms that have no English label: by their IRIs.

    If ``foreign``, labels in other languages count too. A thing's name may be the same in English,
    where that of a class would only mislead.
    """
    properties, found = {*properties_of(facts), *facts.pairs(DIRECT_CLAIM)}, {}
    for term in dict.fromkeys(terms):
        if term not in properties and not term.startswith((SED, *_STANDARD)):
            written = _stand_ins(facts, term) if foreign else [_spaced(term)]
            found[term] = [*dict.fromkeys(filter(None, map(normalised, written)))]
    return {term: called for term, called in found.items() if called}


def unlabelled(facts: Index, names: Container[Term]) -> Iterator[Term]:
    """Yield the things that the graphs speak of, and that have no name yet."""
    for predicate in list(facts.predicates()):
        if predicate == TYPE or predicate in LABELS or not predicate.startswith((SED, *_STANDARD)):
            for table in (facts.pairs(predicate), facts.inverse_pairs(predicate)):
                yield from filterfalse(is_literal, filterfalse(names.__contains__, table))


def names_of_property(facts: Index, term: Term) -> list[str]:
    """Return a property's or a class's labels and its local name, all normalised."""
    holders = term, *facts.subjects(DIRECT_CLAIM, term)
    written = [label for holder in holders for label in labels(facts, holder)]
    local = _from_iri(term)
    if re.search("[a-z]{2}", local):  # P131 says nothing
        written.append(local)
    spelt = (_WORD_BREAK.sub(" ", re.sub(r"[ _]*\(.*\)", "", name)) for name in written)
    return [*dict.fromkeys(filter(None, map(normalised, spelt)))]


def properties_of(facts: Index) -> dict[Term, None]:
    """Return the terms that are used or declared as properties."""
    declaring = (FLAG, PHRASE, SUBPROPERTY, DOMAIN, RANGE)
    found = dict.fromkeys(chain(facts.predicates(), *map(facts.pairs, declaring)))
    for kind, members in facts.inverse_pairs(TYPE).items():
        if kind.startswith(_STANDARD) and kind.endswith("Property"):
            found.update(dict.fromkeys(members))
    return found


def _stand_ins(facts: Index, term: Term) -> list[str]:
    """Return what stands in for an English label: the local name, and any foreign label."""
    foreign = [
        text_of(label)
        for link in LABELS
        for label in facts.objects(term, link)
        if is_literal(label)
    ]
    return [local, *foreign] if len(local := _spaced(term)) > 1 else foreign


def _spaced(term: Term) -> str:
    """Return a term's local name, with spaces between its words."""
    return "" if is_blank(term) else _WORD_BREAK.sub(" ", _from_iri(term))


def _from_iri(iri: Term) -> str:
    """Return an IRI's local name, unescaped and with spaces for its underscores."""
    return unquote(local_name(iri)).replace("_", " ")


def _synonyms(name: str) -> list[str]:
    """Return the other names that WordNet allows a thing: *UK*, or *Tamil* for *Tamil language*."""
    first, _, kind = name.partition(" ")
    found = []
    if kind in shipped.word_list("NamedKinds"):
        above = {
            each for sense in shipped.senses(first, "n") for each in shipped.hypernym_chain(sense)
        }
        found += [first] * (shipped.senses(kind, "n")[0] in above)
    if shipped.is_word(name, "n"):
        sense = shipped.senses(name, "n")[0]
        found += [
            other for other in shipped.proper_names(sense) if shipped.senses(other, "n")[0] == sense
        ]
    return [each for each in found if shipped.word_list("Offices").isdisjoint(each.split())]


def _shortened(label: str) -> Iterator[str]:
    """Yield the shorter ways of writing a label."""
    if qualified := _QUALIFIED.fullmatch(label):
        yield (label := qualified[1])
    if label.startswith("The "):
        yield (label := label[4:])
    if not label.isascii():
        decomposed = unicodedata.normalize("NFD", label)
        yield "".join(each for each in decomposed if not unicodedata.combining(each))


def _unused(facts: Index) -> Iterator[Term]:
    """Yield the terms with a label and nothing else, which are taken for classes.

    One that is written like a name is left out, and so is any outside the namespaces of the schema.
    """
    unused = [term for predicate in _OF_CLASSES for term in facts.pairs(predicate)]
    links = [name for name in facts.predicates() if not name.startswith((RDFS, SKOS))]
    for used in (properties_of(facts), *map(facts.pairs, links), *map(facts.inverse_pairs, links)):
        unused = [*filterfalse(used.__contains__, unused)]
    schema = chain(properties_of(facts), facts.inverse_pairs(TYPE), facts.pairs(SUBCLASS))
    namespaces = {
        term.removesuffix(local_name(term)) for term in schema if not term.startswith(_STANDARD)
    }
    for term in unused:
        local, written = local_name(term), labels(facts, term)
        beside_schema = term.removesuffix(local) in namespaces or not namespaces
        if all(map(str.islower, written)) or (
            beside_schema and _is_like_a_class(local, written[0])
        ):
            yield term


def _is_like_a_class(local: str, label: str) -> bool:
    """Whether a term is spelt as classes are, and labelled in common words: ``FuseBox``."""
    senses = (shipped.senses(word, "n")[:1] for word in normalised(label).split())
    common = all(found and not shipped.is_proper(found[0]) for found in senses)
    return local[:1].isupper() and "_" not in local and common
