"""What a noun phrase says of its referent, as a graph pattern with one free variable.

A description is a head and some conditions, each of which narrows those before it. ``matching``
finds its referents in the indexes, which is a hundred times quicker than a query engine.
``queries`` writes it as SPARQL, only if someone asks to see that. A test holds the two equal.

None of these objects is ever changed, though for speed they are not frozen.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from sed.rdf.datatypes import Scale
from sed.rdf.paths import Path
from sed.rdf.terms import Term, local_name


@dataclass(slots=True, unsafe_hash=True)
class Quality:
    """It has one of some types, or one of some values: *red*."""

    name: str = field(compare=False)
    kinds: tuple[Term, ...]
    values: tuple[Term, ...]
    paths: tuple[Path, ...] = ()  # to the value; with none, any property will do


@dataclass(slots=True, unsafe_hash=True)
class Link:
    """One of some paths leads from it to another described thing: *in the kitchen*."""

    flag: str = field(compare=False)  # the words that say so
    paths: tuple[Path, ...]
    other: Description
    repeated: bool = False  # the paths may be taken again and again
    # Whether it is the other thing that has the flag, as an event has its cases.
    inverse: bool = field(default=False, compare=False)

    @property
    def properties(self) -> tuple[Term, ...]:
        """The last property of each path."""
        return tuple(path.properties[-1] for path in self.paths)

    @property
    def slot(self) -> str:
        """The name of the first property, or the flag if there is none."""
        return local_name(self.properties[0]) if self.paths else self.flag


@dataclass(slots=True, unsafe_hash=True)
class Among:
    """It answers to another description as well: *that is an engineer*."""

    other: Description


@dataclass(slots=True, unsafe_hash=True)
class Not:
    """It does not meet all of some conditions."""

    conditions: tuple[Condition, ...]


@dataclass(slots=True, unsafe_hash=True)
class Either:
    """It meets all the conditions of some alternative."""

    alternatives: tuple[tuple[Condition, ...], ...]


@dataclass(slots=True, unsafe_hash=True)
class Measure:
    """What things are compared by: a value, or how many of some things they are linked to."""

    name: str = field(compare=False)
    paths: tuple[Path, ...]
    scale: Scale = Scale.NUMBER
    counted: Description | None = None
    repeated: bool = False


@dataclass(slots=True, unsafe_hash=True)
class Compared:
    """Its measure stands so to a number, a date, or the same measure of something else.

    A date is compared as far as it goes, so that nothing in 1980 is after 1980.
    """

    measure: Measure
    operator: str  # <, <=, =, >= or >
    standard: float | str | Description


@dataclass(slots=True, unsafe_hash=True)
class Extreme:
    """Of all that meet the conditions before, it has the greatest measure, or the least."""

    measure: Measure
    greatest: bool


Condition = Quality | Link | Among | Not | Either | Compared | Extreme


class WordNote(NamedTuple):
    """What became of some words.

    Attributes:
        word: The index of the word that they head, or that a preposition governs.
        text: The words themselves.
        terms: What they were taken for. It is empty if they were passed over.
        why: The wording that they were read by, or why they were passed over.
        essential: Whether to pass them over would turn the sense, as with *not* or a comparison.
        whole: Whether it speaks of the whole phrase that the word heads.
    """

    word: int
    text: str
    terms: tuple[Term | Path, ...]
    why: str
    essential: bool = False
    whole: bool = True


@dataclass(slots=True, unsafe_hash=True)
class Description:
    """A thing of some sense, which meets some conditions.

    Two are equal if they must have the same referents, whatever words they came from.
    """

    name: str = field(compare=False)
    word: int = field(compare=False)  # the index of the word that it describes
    kinds: tuple[Term, ...] = ()
    individuals: tuple[Term, ...] = ()
    conditions: tuple[Condition, ...] = ()
    unrestricted: bool = False  # its head fits anything, as *what* and *owner* do
    scale: Scale | None = field(default=None, compare=False)  # of what such a head asks for
    definite: bool = field(default=False, compare=False)
    notes: tuple[WordNote, ...] = field(default=(), compare=False)  # with those of its parts

    @property
    def senses(self) -> tuple[Term, ...]:
        """The classes and the individuals that the head word may stand for."""
        return self.kinds + self.individuals

    @property
    def known(self) -> bool:
        """Whether there is any term for its head."""
        return bool(self.kinds or self.individuals or self.unrestricted)

    @property
    def bounded(self) -> bool:
        """Whether its referents can be listed, as those of *anything but a lamp* can't."""
        return not self.unrestricted or any(map(binds, self.conditions))

    @property
    def is_extreme(self) -> bool:
        """Whether it has a superlative of its own."""
        return any(isinstance(each, Extreme) for each in self.conditions)

    @property
    def qualities(self) -> list[Quality]:
        """Its conditions of that kind."""
        return [each for each in self.conditions if isinstance(each, Quality)]

    @property
    def links(self) -> list[Link]:
        """Its conditions of that kind."""
        return [each for each in self.conditions if isinstance(each, Link)]

    def before(self, count: int) -> Description:
        """Return it with only its first few conditions."""
        return self._with(self.conditions[:count], self.notes)

    def noted(self, *notes: WordNote) -> Description:
        """Return it with some more notes."""
        return self._with(self.conditions, self.notes + notes)

    def narrowed(self, *conditions: Condition) -> Description:
        """Return it with some more conditions, in an order that can be evaluated.

        Those that bind the thing come first. A superlative chooses among all that meet the rest.
        """
        every = dict.fromkeys((*self.conditions, *conditions))
        ordered = sorted(every, key=lambda each: (isinstance(each, Extreme), not binds(each)))
        return self._with(tuple(ordered), self.notes)

    def _with(self, conditions: tuple[Condition, ...], notes: tuple[WordNote, ...]) -> Description:
        """Do as ``replace`` would, at a third of its cost."""
        head = self.name, self.word, self.kinds, self.individuals
        return Description(*head, conditions, self.unrestricted, self.scale, self.definite, notes)

    def parts(self) -> Iterator[Description]:
        """Yield this description and those that it is linked to, depth first."""
        yield self
        for link in self.links:
            yield from link.other.parts()

    def inner(self) -> Iterator[Description]:
        """Yield the descriptions that its conditions hold, whatever they say of them."""
        for condition in flattened(self.conditions):
            match condition:
                case Link(other=other) | Among(other):
                    yield other
                case Compared(measure) | Extreme(measure) if measure.counted:
                    yield measure.counted
            if isinstance(condition, Compared) and isinstance(condition.standard, Description):
                yield condition.standard

    def walk(self) -> Iterator[Description]:
        """Yield every description within this one, the innermost first, and then itself."""
        for other in self.inner():
            yield from other.walk()
        yield self

    def rerooted(self, word: int) -> Description | None:
        """Return what it says of one of its parts: from *a lamp in a room*, *a room with a lamp*.

        There is nothing to return if the way to that part is through a negation or a superlative.
        """
        return self._rerooted(word, ())

    def _rerooted(self, word: int, above: tuple[Condition, ...]) -> Description | None:
        """Do as ``rerooted`` does. ``above`` is what the descriptions around this one say of it."""
        if self.word == word:
            return replace(self, conditions=(*self.conditions, *above))
        if self.is_extreme:
            return None
        for at, condition in enumerate(self.conditions):
            if not isinstance(condition, Link | Among):
                continue
            others = self.conditions[:at] + self.conditions[at + 1 :]
            rest = replace(self, conditions=()).narrowed(*others, *above)
            back: Condition = Among(rest)
            if isinstance(condition, Link):
                paths = tuple(path.reversed for path in condition.paths)
                back = replace(condition, paths=paths, other=rest, inverse=not condition.inverse)
            if found := condition.other._rerooted(word, (back,)):
                return replace(found, notes=self.notes)
        return None


def flattened(conditions: Iterable[Condition]) -> Iterator[Condition]:
    """Yield some conditions, with those that any of them denies or has as alternatives."""
    for condition in conditions:
        yield condition
        match condition:
            case Not(denied):
                yield from flattened(denied)
            case Either(alternatives):
                yield from flattened(chain.from_iterable(alternatives))


def binds(condition: Condition) -> bool:
    """Whether the things that meet a condition can be listed, with no head to choose among."""
    match condition:
        case Among(other):
            return other.bounded
        case Either(alternatives):
            return all(any(map(binds, each)) for each in alternatives)
        case Compared(measure):
            return measure.counted is None
    return isinstance(condition, Quality | Link)
