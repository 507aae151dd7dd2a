"""The index from English names to the user's terms."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.datatypes import NUMBER_TYPES
from sed.rdf.index import Index
from sed.rdf.labels import (
    LABELS,
    STANDARD,
    find_names,
    is_english,
    is_spoken_of,
    local_names,
    names_of_property,
    normalised,
    spaced,
    written_names,
)
from sed.rdf.terms import (
    BOOKKEEPING,
    EVENT,
    SAID,
    SED,
    SUBCLASS,
    TYPE,
    Term,
    text_of,
)
from sed.schema.taxonomy import Taxonomy

_SHORTER = re.compile(r"^\"The |[,(']")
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
        self._by_word: dict[str, list[str]] = defaultdict(list)  # the names of several words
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

    def things_or_concepts(self, name: str) -> list[Term]:
        """Return those, or else the terms so named that have nothing but their labels: *jazz*."""
        if (name, "n") not in self._senses:
            return []
        return self.individuals(name) or [*filter(self._is_bare, self.senses(name, "n"))]

    def _is_bare(self, term: Term) -> bool:
        facts = self._facts
        linked = chain(facts.objects(term, SUBCLASS), facts.subjects(SUBCLASS, term))
        used = facts.objects(term, TYPE) or facts.subjects(TYPE, term) or term.startswith(SED)
        return not used and all(each.startswith(SED) or each == term for each in linked)

    def of_things(self) -> Iterator[tuple[str, Term]]:
        """Yield each normalised name of each thing."""
        is_individual = self._taxonomy.is_individual
        for (name, _), terms in self._senses.items():
            yield from ((name, term) for term in terms if is_individual(term))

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
        if not numeral.isdecimal():
            return []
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
        return written_names(self._facts, term)

    def add(self, names: Mapping[Term, list[str]]) -> None:
        """Index the names of each term that has none yet."""
        for term, called in names.items():
            if term not in self._terms:
                self._terms[term] = None
                self._add_term(term, called)
        if names:
            self._holding = memoised(10_000)(self._holders)

    def rename(self, thing: Term, labels: Iterable[Term]) -> None:
        """Index a thing afresh. ``labels`` are all that it has had or now has."""
        for name in spellings_of(thing, labels):
            if thing in (named := self._senses.get((name, "n"), [])):
                named.remove(thing)
                if not named:
                    del self._senses[name, "n"]
        self._terms.pop(thing, None)
        self._holding = memoised(10_000)(self._holders)
        own = Index(each for link in LABELS for each in self._facts.matching(thing, link, None))
        if names := find_names(own):
            self.add(names)
        elif is_spoken_of(self._facts, thing):
            self.add_local_names(local_names(own, [thing], foreign=True))
        aliases = self._of_labels(own)
        self._add_synonyms(aliases, names.get(thing, []))
        self._add_term(thing, aliases.get(thing, []))

    def drop_values(self, values: Iterable[Term]) -> None:
        """Forget those of some literals that nothing has any longer."""
        for value in values:
            name = normalised(text_of(value))
            if value in self.values(name) and not any(self._facts.matching(None, None, value)):
                del self._values[name][value]
                if not self._values[name]:
                    del self._values[name]

    def add_aliases(self) -> None:
        """Index the shorter names of things, where those name nothing else.

        They leave out an article, accents, apostrophes, what only tells namesakes apart, or the
        empty end of a class's name. WordNet adds its other names for a place or a person.
        """
        aliases = self._of_labels(self._facts)
        self._add_synonyms(aliases, [name for name, _ in self._senses])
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

    def _of_labels(self, facts: Index) -> dict[Term, list[str]]:
        aliases: dict[Term, list[str]] = defaultdict(list)
        for label, terms in chain(*(facts.inverse_pairs(link).items() for link in LABELS)):
            if label.isascii() and not _SHORTER.search(label):
                continue
            for alias in map(normalised, _shortened(text_of(label))):
                if alias and is_english(label) and (alias, "n") not in self._senses:
                    for term in filter(self._taxonomy.is_individual, terms):
                        if term in self._terms and alias not in aliases[term]:
                            aliases[term].append(alias)
        return aliases

    def _add_synonyms(self, aliases: dict[Term, list[str]], names: list[str]) -> None:
        for name in names:
            for alias in filter(None, map(normalised, _synonyms(name))):
                if (alias, "n") not in self._senses:
                    for term in self.individuals(name):
                        aliases[term] += [alias] * (alias not in aliases[term])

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
            if predicate.startswith(STANDARD) or predicate in BOOKKEEPING or predicate in LABELS:
                continue
            for value in fresh.inverse_pairs(predicate):
                if len(value) < _LONGEST_VALUE and is_english(value):
                    self._values[normalised(text_of(value))][value] = None

    def _add_term(self, term: Term, called: list[str]) -> None:
        """Index one term's names: as verbs if it is a class of events, and else as nouns."""
        taxonomy = self._taxonomy
        is_verb = not taxonomy.is_individual(term) and EVENT in taxonomy.lineage(term)
        part = "v" if is_verb else "n"
        for name in called:
            if " " in name and (name, part) not in self._senses:
                for word in name.split():
                    self._by_word[word].append(name)
            self._senses[name, part].append(term)
            beginning = name.rpartition(" ")[0]
            while beginning and beginning not in self.beginnings:
                self.beginnings.add(beginning)
                beginning = beginning.rpartition(" ")[0]
            if term in taxonomy.classes:
                self.class_words[part].add(name.split()[0 if is_verb else -1])


def spellings_of(thing: Term, labels: Iterable[Term]) -> set[str]:
    """Return every name that a thing with some labels could be indexed under."""
    written = [spaced(thing), *map(text_of, labels)]
    own = {normalised(name) for each in written for name in (each, *_shortened(each))} - {""}
    return own.union(normalised(other) for each in own for other in _synonyms(each))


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
    if "'" in label or "’" in label:
        yield re.sub("['’]", "", label)
    if not label.isascii():
        decomposed = unicodedata.normalize("NFD", label)
        yield "".join(each for each in decomposed if not unicodedata.combining(each))
