"""A grounding: a candidate for each part of a logical form, and its place among some variables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from sed.grounding.candidates import TermCandidate
from sed.grounding.ranker import Features
from sed.logic.form import LogicalForm
from sed.schema.schema import Route
from sed.schema.terms import Kinds, Step


class Variable(NamedTuple):
    """A thing or a value. Each but a root is one step from an earlier one, or is its period."""

    kinds: Kinds
    root: int
    parent: int = -1
    step: Step | None = None
    period: str = ""  # year, quarter, month or day
    open: bool = False  # its kinds are only what it is likely to be, as for a wh-word


class Placement(NamedTuple):
    """Where a candidate went.

    Attributes:
        part: The first of the parts that it accounts for.
        own: The variable that it stands for, or -1.
        other: The one at the other end of its step, or -1.
        anchor: The one that its route starts from, or -1.
        united: Whether it shares its variable with the conjunct before it, as another choice.
    """

    part: int
    candidate: TermCandidate
    own: int = -1
    other: int = -1
    anchor: int = -1
    route: Route | None = None
    united: bool = False


@dataclass(slots=True)
class Grounding:
    """A candidate and a place for each part so far."""

    score: float
    variables: tuple[Variable, ...]
    placements: tuple[Placement | None, ...]
    evidence: tuple[Features, ...]

    def lead(self, form: LogicalForm, at: int) -> int:
        """Return the highest part that one stands in for: *number*, for the fans that it counts."""
        while (parent := form.parts[at].parent) >= 0 and form.parts[parent].operand == at:
            above = self.placements[parent]
            if above is None or above.own >= 0:
                break
            at = parent
        return at

    def bearer(self, form: LogicalForm, at: int) -> Placement | None:
        """Return the placement of a part, or of the operand that stands in for it."""
        while at >= 0 and (found := self.placements[at]) is not None:
            if found.own >= 0:
                return found
            at = form.parts[at].operand
        return None

    def governor(self, form: LogicalForm, at: int) -> Placement | None:
        """Return the nearest placement above a part that has a variable."""
        own = self.placements[at]
        for above in form.ancestors(at):
            found = self.bearer(form, above)
            if found is not None and found is not own and found.part < at:
                return found
        return None
