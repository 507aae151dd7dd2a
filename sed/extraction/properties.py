"""A graph's properties as extraction needs them: their words, and the sorts that each joins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from weakref import WeakKeyDictionary

from sed.extraction.sorts import PERSON, PLACE, SemanticType, sort_by_nouns
from sed.grounding.likeness import SPELT, Likeness, way_of
from sed.grounding.vocabulary import WordIndex
from sed.memos import memoised
from sed.rdf.datatypes import Scale
from sed.rdf.labels import names_of_property
from sed.rdf.paths import Path
from sed.rdf.shipped import is_word, word_list
from sed.rdf.terms import OWL, TYPE, Term
from sed.schema.identifiers import stem
from sed.schema.wording.phrase_reader import is_preposition
from sed.schema.wording.phrasings import NOUN, SELF, Basis
from sed.schema.world import World

SAME_WORD = SPELT[:4]  # the ways of being alike that make two words forms of one
_WEAKEST = 0.36  # the strength of a likeness that is tried; set by hand


class ValueType(Enum):
    """What a participant is, as far as that bears on which properties could hold it."""

    TEXT = "words that name no thing"
    QUANTITY = "a number or a date"
    NAME = "a thing, by its name"
    THING = "a thing, in other words"


@dataclass(frozen=True, eq=False)
class Profile:
    """One property.

    Attributes:
        words: The content words of its name.
        head: The noun for its value, if its name is one: *location*, in ``filmingLocation``.
        subjects: The sort of its domain, or of the things that have it.
        values: The same for its range.
        uses: How many things have it.
    """

    iri: Term
    words: tuple[str, ...]
    head: str
    scale: Scale
    subjects: SemanticType
    values: SemanticType
    uses: int

    @property
    def path(self) -> Path:
        """It as a path of one step."""
        return Path((self.iri,))

    @property
    def wants(self) -> str:
        """The broad sort of its values."""
        return (self.values.broad or "anything") if self.scale is Scale.THING else "a literal"

    def may_hold(self, value: ValueType) -> bool:
        """Whether it could have a sort of value."""
        if value is ValueType.QUANTITY:
            return self.wants not in (PERSON, PLACE)
        if self.scale is Scale.TEXT:
            return value is not ValueType.THING
        return self.scale is Scale.THING and value is not ValueType.TEXT

    def rest(self, used: str, said: frozenset[str]) -> Iterator[str]:
        """Yield whether a sentence, which has some words, says those of its name but ``used``."""
        rest = set(self.words).difference(word_list("PlainHeads"), used.split())
        if rest and self.words[1:]:
            share = "all" if rest <= said else "some" if rest & said else "none"
            yield f"rest of name: {share} said"
            if not word_list("Narrowers").isdisjoint(rest - said):
                yield "rest of name: it narrows"

    def is_wider_than(self, other: Profile) -> bool:
        """Whether its name is part of another's."""
        return set(self.words) < set(other.words)

    def is_twin_before(self, other: Profile) -> bool:
        """Whether nothing tells it from another, and it is more used or else sorts first."""
        if len(self.words) != len(other.words) or set(self.words) != set(other.words):
            return False
        alike = (self.scale, self.subjects, self.values) == (
            other.scale,
            other.subjects,
            other.values,
        )
        return alike and (-self.uses, self.iri) < (-other.uses, other.iri)


class Properties:
    """Finds the properties that a word or a sort of thing could be for.

    Attributes:
        like: Gives those with a word in their names that is like one, each with that and how.
        spelt: Gives those words that are only another form of one.
    """

    def __init__(self, world: World) -> None:
        names = (name for name in world.wordings.by_property if not _is_of_header(world, name))
        self.of = {name: _profile(world, name) for name in names}
        self.on_scale: dict[Scale, list[Profile]] = defaultdict(list)
        self.with_word: dict[str, list[Profile]] = defaultdict(list)
        for each in self.of.values():
            self.on_scale[each.scale].append(each)
            for word in each.words:
                self.with_word[word].append(each)
        self._index = WordIndex([*self.with_word])
        self.like = memoised(20_000)(self._like)
        self.spelt = memoised(20_000)(self._spelt)

    def _spelt(self, word: str) -> frozenset[str]:
        others = self._index.sharing(word[:2])
        return frozenset(each for each in others if way_of(word, each) in SAME_WORD)

    def _like(self, word: str) -> list[tuple[Profile, str, Likeness]]:
        found: dict[Profile, tuple[Profile, str, Likeness]] = {}
        for other, likeness in self._index.like(word):
            for each in self.with_word[other] if likeness.strength >= _WEAKEST else ():
                found.setdefault(each, (each, other, likeness))
        return [*found.values()]


_PROPERTIES: WeakKeyDictionary[World, Properties] = WeakKeyDictionary()


def properties_of(world: World) -> Properties:
    """Return those of a world. What it is told adds none."""
    if world not in _PROPERTIES:
        _PROPERTIES[world] = Properties(world)
    return _PROPERTIES[world]


def _is_of_header(world: World, name: Term) -> bool:
    """Whether a property is said only of the ontology itself, as its ``dc:creator`` is."""
    subjects, facts = world.facts.pairs(name), world.facts
    return bool(subjects) and all((each, TYPE, OWL + "Ontology") in facts for each in subjects)


def _profile(world: World, iri: Term) -> Profile:
    path, signatures = Path((iri,)), world.signatures
    name = next(iter(names_of_property(world.facts, iri)), "").split()
    words = [
        stem(each)
        for each in name
        if each not in word_list("NameJoints") and not is_preposition(each)
    ]
    nouns = (each.phrasing for each in world.wordings.by_property[iri] if each.basis is Basis.NAMED)
    heads = [_head(each.word.split()) for each in nouns if each.part == NOUN and each.y == SELF]
    head = next((each for each in heads if each not in word_list("EmptyHeads")), "")
    values = [*_nouns(world, signatures.kinds(path.reversed))]
    return Profile(
        iri,
        tuple(dict.fromkeys(words)),
        head,
        signatures.scale(path),
        sort_by_nouns(_nouns(world, signatures.kinds(path))),
        sort_by_nouns(values)
        if values
        else sort_by_nouns([head] * bool(head))._replace(nouns=frozenset()),
        len(world.facts.pairs(iri)),
    )


def _nouns(world: World, kinds: Iterable[Term]) -> list[str]:
    """Return the head of the name of each of some classes."""
    names = (name for kind in kinds for name in names_of_property(world.facts, kind)[:1])
    return [_head(each.split()) for each in names if each]


def _head(words: list[str]) -> str:
    """Return the last word before any preposition, in the singular."""
    end = next((at for at, each in enumerate(words) if at and is_preposition(each)), len(words))
    nouns = [each for each in map(stem, words[:end]) if is_word(each, NOUN)]
    return (nouns or [stem(words[end - 1])])[-1]
