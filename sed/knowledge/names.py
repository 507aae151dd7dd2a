"""What the user's graphs call things."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import filterfalse

from sed.knowledge.index import Index
from sed.knowledge.inference import DOMAIN, RANGE
from sed.knowledge.taxonomy import Taxonomy
from sed.knowledge.terms import (
    BOOKKEEPING,
    EVENT,
    FLAG,
    LABEL,
    OWL,
    RDF,
    RDFS,
    SED,
    SENSE,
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

LABELS = (SKOS + "prefLabel", LABEL, SKOS + "altLabel")
PSEUDO_PREPOSITIONS = ("SUBJ", "OBJ", "INDOBJ")

_STANDARD = (OWL, RDF, RDFS, SKOS, XSD)
_ENGLISH = re.compile(r'"(@en(-[\w-]+)?)?$', re.IGNORECASE)
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")

# Both are set by hand.
_MOST_NAMESAKES = 100  # a label that more things share is no name of any one of them
_LONGEST_VALUE = 60  # characters. A longer literal is prose, and no modifier will spell it


class Names:
    """An index from English names to the user's terms. Iterating gives the terms that have one.

    Attributes:
        class_words: By part of speech, the words that head a class's name.
        beginnings: The opening words of each name of several words.
    """

    def __init__(self, taxonomy: Taxonomy) -> None:
        self.class_words: dict[str, set[str]] = {"n": set(), "v": set()}
        self.beginnings: set[str] = set()
        self._taxonomy = taxonomy
        self._terms: dict[Term, None] = {}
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

    def add(self, names: Mapping[Term, list[str]]) -> None:
        """Index the names of each term that has none yet."""
        for term, called in names.items():
            if term not in self._terms:
                self._terms[term] = None
                self._add_term(term, called)

    def add_values(self, fresh: Index) -> None:
        """Index the literals of new triples that a modifier could spell."""
        for predicate in fresh.predicates():
            if predicate.startswith((RDF, RDFS, SKOS, OWL)) or predicate in BOOKKEEPING:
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
            self._senses[name, part].append(term)
            beginning = name.rpartition(" ")[0]
            while beginning and beginning not in self.beginnings:
                self.beginnings.add(beginning)
                beginning = beginning.rpartition(" ")[0]
            if term in taxonomy.classes:
                self.class_words[part].add(name.split()[0 if is_verb else -1])


def normalised(name: str) -> str:
    """Return a name in lower case, with single spaces for white space, hyphens and underscores."""
    lower = unicodedata.normalize("NFKC", name).lower()
    return " ".join(lower.replace("_", " ").replace("-", " ").split())


def flag_name(flag: str) -> str:
    """Return a flag as it is indexed: a pseudo-preposition in capitals, and others normalised."""
    return flag.upper() if flag.upper() in PSEUDO_PREPOSITIONS else normalised(flag)


def is_english(term: Term) -> bool:
    """Whether a term is a string, in English or untagged."""
    return is_literal(term) and _ENGLISH.fullmatch(term, term.rindex('"')) is not None


def labels(facts: Index, term: Term) -> list[str]:
    """Return a term's English labels, the preferred one first."""
    return [
        text_of(label)
        for predicate in LABELS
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


def find_names(facts: Index, known_classes: dict[Term, None]) -> dict[Term, list[str]]:
    """Return the names of each class and individual, the preferred one first.

    A class with no English label is named after its IRI.
    """
    found: dict[Term, list[str]] = defaultdict(list)
    properties = _properties(facts)
    for predicate in LABELS:
        for term, values in facts.pairs(predicate).items():
            if term in properties:
                continue
            for value in filter(is_english, values):
                name = normalised(text_of(value))
                if name and name not in found[term]:
                    found[term].append(name)
    for term in known_classes:
        if not found[term] and not is_blank(term) and not term.startswith((SENSE, SED)):
            found[term] = [normalised(_WORD_BREAK.sub(" ", local_name(term)))]
    return {term: called for term, called in found.items() if any(called)}


def _properties(facts: Index) -> set[Term]:
    """Return the terms that are declared or used as properties."""
    found = {*facts.predicates(), *facts.pairs(FLAG), *facts.pairs(SUBPROPERTY)}
    for kind, members in facts.inverse_pairs(TYPE).items():
        if kind.startswith(_STANDARD) and kind.endswith("Property"):
            found.update(members)
    return found


def _unused(facts: Index) -> Iterator[Term]:
    """Yield the terms with a label and nothing else, which are taken for classes.

    One that is written like a name is left out.
    """
    unused = [term for predicate in LABELS for term in facts.pairs(predicate)]
    links = [name for name in facts.predicates() if not name.startswith((RDFS, SKOS))]
    for used in (_properties(facts), *map(facts.pairs, links), *map(facts.inverse_pairs, links)):
        unused = [*filterfalse(used.__contains__, unused)]
    for term in unused:
        if local_name(term)[:1].isupper() or all(label.islower() for label in labels(facts, term)):
            yield term
