"""Classes and properties, as a question needs to know them.

Things with the same types are one *kind*, and the values of each attribute are a kind too. A set of
kinds is an integer with a bit for each, since the search intersects many.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from sed.query.algebra import Path
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term
from sed.schema.formats import Format
from sed.schema.wording.phrasings import NOUN, PREPOSITION, Basis, Phrasing
from sed.text.units import Unit

Kinds: TypeAlias = int
Name: TypeAlias = tuple[str, ...]  # its words, each in lower case and in the singular

METADATA: Kinds = 1  # classes, properties, shapes, and whatever only they speak of


def each_kind(kinds: Kinds) -> Iterator[Kinds]:
    """Yield each kind in a set, as a set of its own."""
    while kinds:
        lowest = kinds & -kinds
        yield lowest
        kinds ^= lowest


@dataclass(eq=False, repr=False)
class Class:
    """A class of the user's.

    Attributes:
        label: What to call it.
        kinds: Those of its members. It has one of its own if there are none.
        types: The stated types that make a thing a member: itself, and classes under it.
        implied_by: The paths that do so by a domain or a range, where the types miss a member.
        senses: The senses of WordNet's that it falls under, nearest first.
    """

    iri: Term
    label: str
    names: tuple[Name, ...]
    kinds: Kinds
    types: tuple[Term, ...]
    implied_by: tuple[Path, ...] = ()
    senses: tuple[Term, ...] = ()

    def __repr__(self) -> str:
        return f"<Class {self.label}>"


@dataclass(eq=False, repr=False)
class Property:
    """A *link* from things to things, or an *attribute* from things to values on one scale.

    Attributes:
        path: What a query writes for it, with any inference, list or value node that it needs.
        pairs: The kinds of its values, for each kind of subject.
        format: That of an attribute's values. A link has none.
        size: How many triples it has.
        domain: The kinds that could be its subjects, whether or not any of them is.
        range: The same for its values.
        matched: All the kinds whose members ``path`` starts from, though on another scale.
        total: The kinds whose every member has a value.
        repeats: Whether a thing may have several values.
        shared: Whether several things may have one value.
        naming: Whether its value is what a thing is called.
        neutral: Whether its name says only which classes it joins, so that any verb may mean it.
        derived: Whether another property says the same, so that no unworded path need try this.
        guessed: Whether it is only a match between the values of two attributes.
        comparable: False if its values are in several units.
        ragged: Whether ``path`` may also end at a list, or at a node in place of a value.
        truths: How it writes no, and yes, if those are all its values.
    """

    iri: Term
    label: str
    names: tuple[Name, ...]
    path: Path
    pairs: dict[Kinds, Kinds]
    format: Format | None = None
    wordings: tuple[tuple[Phrasing, Basis], ...] = ()
    size: int = 0
    domain: Kinds = 0
    range: Kinds = 0
    matched: Kinds = 0
    total: Kinds = 0
    repeats: bool = False
    shared: bool = True
    naming: bool = False
    neutral: bool = False
    derived: bool = False
    guessed: bool = False
    comparable: bool = True
    ragged: bool = False
    unit: Unit | None = None
    truths: tuple[tuple[Term, ...], ...] = ()
    fan_out: float = 1.0  # values to a subject, on average
    crowd: float = 1.0  # subjects that share their value with a typical one
    forward: Step = field(init=False)
    backward: Step = field(init=False)

    def __post_init__(self) -> None:
        inverse: dict[Kinds, Kinds] = {}
        for subject, values in self.pairs.items():
            for value in each_kind(values):
                inverse[value] = inverse.get(value, 0) | subject
        self.forward, self.backward = Step(self, True, self.pairs), Step(self, False, inverse)

    @property
    def subjects(self) -> Kinds:
        """The kinds that have it."""
        return self.forward.starts

    def ends_with(self, nouns: str) -> bool:
        """Whether the last word of one of its names is in a list of ``kb/``."""
        return any(name[-1] in word_list(nouns) for name in self.names)

    @property
    def is_key(self) -> bool:
        """Whether it is named as what tells a thing from others: an id, a code or a number."""
        return self.ends_with("Numberings")

    @property
    def is_dated(self) -> bool:
        """Whether its values say when."""
        return self.format is not None and self.format.dated

    @property
    def is_ordered(self) -> bool:
        """Whether its values are dates, or numbers in one unit."""
        scaled = self.format is not None and self.format.scale in (Scale.NUMBER, Scale.TIME)
        return scaled and self.comparable

    @property
    def is_amount(self) -> bool:
        """Whether its values are numbers that could be added up."""
        numeric = self.format is not None and self.format.scale is Scale.NUMBER
        return numeric and not (self.is_key or self.is_dated)

    @cached_property
    def relation(self) -> bool:
        """Whether it is a link whose wording has a verb, or a preposition that its name gives."""
        worded = (basis < Basis.IMPLIED and each.part != NOUN for each, basis in self.wordings)
        return not self.neutral and not self.format and any(worded)

    @property
    def values(self) -> Kinds:
        """The kinds of its values."""
        return self.backward.starts

    def __repr__(self) -> str:
        return f"<Property {self.label}>"


class Step:
    """A property, taken forwards or backwards."""

    def __init__(self, along: Property, forwards: bool, ends: dict[Kinds, Kinds]) -> None:
        self.along = along
        self.forwards = forwards
        self.starts: Kinds = sum(ends)
        self._ends = ends

    @property
    def reversed(self) -> Step:
        """The same step, from its other end."""
        return self.along.backward if self.forwards else self.along.forward

    @property
    def branches(self) -> bool:
        """Whether it may lead from one thing to several."""
        return self.along.repeats if self.forwards else self.along.shared

    @property
    def spreads(self) -> bool:
        """Whether it does so anywhere in the graph."""
        return self.along.repeats if self.forwards else self.along.crowd > 1

    @property
    def may_start(self) -> Kinds:
        """The kinds that it could start from, whether or not it does."""
        return self.starts | (self.along.domain if self.forwards else self.along.range)

    def is_worded(self, flag: str) -> bool:
        """Whether a preposition is among its wordings. With a caret, it is from its other end."""
        subject = "SUBJ" if self.forwards != flag.endswith("^") else "OBJ"
        own = (each for each, basis in self.along.wordings if basis < Basis.HINTED)
        wanted = PREPOSITION, flag.rstrip("^"), subject
        return any((each.part, each.word, each.x) == wanted for each in own)

    def image(self, kinds: Kinds) -> Kinds:
        """Return the kinds that it leads to from some kinds."""
        found = 0
        for kind in each_kind(kinds & self.starts):
            found |= self._ends[kind]
        return found

    def __repr__(self) -> str:
        return f"<Step {'' if self.forwards else '^'}{self.along.label}>"
