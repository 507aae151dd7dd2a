"""What a part of a logical form could stand for."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from sed.grounding.ranker import Features
from sed.rdf.terms import Term
from sed.schema.terms import Class, Kinds, Step


class Sort(StrEnum):
    """What a candidate makes of a part."""

    CLASS = "class"
    LINK = "link"
    ATTRIBUTE = "attribute"
    THING = "thing"
    KIND = "kind"  # the things that have some value: cows, where "cow" is a species
    VALUE = "value"
    BOUND = "bound"  # a quantity that an attribute is compared with
    ANY = "anything"  # for a wh-word
    # These need no variable.
    NOTHING = "nothing"
    COUNT = "count"  # a quantity that says how many there are
    LIMIT = "limit"  # one that says how many are wanted, or which in order


@dataclass(slots=True, eq=False)
class TermCandidate:
    """One thing that some parts could stand for.

    Attributes:
        parts: Those that it accounts for.
        kinds: Those of what it stands for. It has none if it needs no variable.
        step: For a property or its value, the step that leads to that.
        origins: The kinds that the step may start from.
        basis: How its words came to it, for an explanation.
        way: The same for the ranker: ``worded``, ``spelt``, ``cut`` short, or ``unspelt``.
        terms: The things or values that it names.
        match: How a value must hold ``text``, if that is not all of it.
        bounds: A quantity's ends, in the unit of its attribute.
        far_role: The role that a verb or an adjective gives to the end of its step.
        sign: 1 if its adjective rises with the attribute, and -1 if it falls, where that is known.
        oriented: Whether only the start of its step may join what it is said of.
        exact: Whether its words spell the whole of a name, but for that of an attribute's class.
        counts: Whether its wording says that its values count what its words name.
        period: The unit of time that it cuts its dates down to.
        also: Further attributes that go with it, as a last name does with a first, and any values.
    """

    sort: Sort
    parts: tuple[int, ...]
    evidence: Features
    kinds: Kinds = 0
    step: Step | None = None
    origins: Kinds = 0
    basis: str = ""
    way: str = "unspelt"
    classes: tuple[Class, ...] = ()
    terms: tuple[Term, ...] = ()
    match: str = ""
    text: str = ""
    bounds: tuple[Decimal | str, ...] = ()
    far_role: str = ""
    sign: int = 0
    oriented: bool = False
    exact: bool = False
    counts: bool = False
    period: str = ""
    also: tuple[tuple[Step, tuple[Term, ...]], ...] = ()

    @property
    def worth(self) -> float:
        """Its score, and one more for each further part that it spares."""
        return self.evidence.score + len(self.parts) - 1

    @property
    def rated_as(self) -> Sort:
        """Its sort in features. What has a value of *type* or *genre* is as good as a class."""
        return Sort.CLASS if self.sort is Sort.KIND and self.exact else self.sort

    @property
    def is_loose(self) -> bool:
        """Whether its words are like its name, and neither spell it nor are its wording."""
        return self.way == "unspelt" and self.basis.startswith("by its name (")

    @property
    def is_vague(self) -> bool:
        """Whether only their vectors make its words like its name."""
        return self.basis.endswith("(similar)")
