"""What the desk answers, and why."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.evidence_queries import Pattern
from sed.frozen import FrozenDict
from sed.rdf.terms import Term


class Evidence(NamedTuple):
    """One look at the knowledge base.

    Attributes:
        test: ``reference``, ``exemplar``, ``counted``, ``case`` or ``lexicon``.
        candidate: The one that it bears on.
        matches: How many rows ``kb.query(evidence.query)`` has.
    """

    test: str
    candidate: Candidate
    matches: int
    pattern: Pattern

    @property
    def query(self) -> str:
        """The test as a SPARQL query."""
        return self.pattern.sparql()

    @property
    def frail(self) -> str:
        """The test in Hirst's notation, or nothing if it asks about frames and not things."""
        return self.pattern.frail()

    def __str__(self) -> str:
        found = "" if self.test in ("case", "counted") else f" ({self.matches} found)"
        return f"{self.test}: {self.pattern.english()}{found}"

    def __repr__(self) -> str:
        return f"<Evidence {self}>"


class Rating(NamedTuple):
    """A candidate's plausibility: the sum of its contributions, in log odds."""

    candidate: Candidate
    contributions: Mapping[str, float]

    @property
    def total(self) -> float:
        """The sum of the contributions."""
        return sum(self.contributions.values())


class TableStep(NamedTuple):
    """A row of the table that ruled candidates out."""

    row: int
    rule: str
    struck: tuple[Candidate, ...]
    reason: str


class TableText(NamedTuple):
    """A policy's table for one kind of enquiry, in words."""

    policy: str
    rows: tuple[tuple[str, str], ...]  # each rule's name, and what it does


_NO_TABLE = TableText("", ())
_NOTHING: Mapping[int, tuple[Term, ...]] = FrozenDict()


@dataclass(frozen=True, slots=True, repr=False)
class DecisionData:
    """The desk's answer to an enquiry. A ``sed.Decision`` is this, with ways to show it."""

    enquiry: Enquiry
    choice: Candidate
    rule: str
    reason: str
    confidence: float = 1.0
    evidence: tuple[Evidence, ...] = ()
    steps: tuple[TableStep, ...] = ()
    ratings: tuple[Rating, ...] = ()
    senses: Mapping[int, tuple[Term, ...]] = _NOTHING  # what the choice leaves, by word
    referents: Mapping[int, tuple[Term, ...]] = _NOTHING  # of a successful reference
    ambiguous: bool = False  # another candidate did just as well (§7.2.7)
    table: TableText = field(default=_NO_TABLE, compare=False)  # the one that was tried

    @property
    def kind(self) -> str:
        """What was asked: ``pp``, ``gap``, ``relative``, ``particle`` or ``adverb``."""
        return self.enquiry.kind

    @property
    def word(self) -> int:
        """The index of the PP's object, the gap's filler, the clause's head or the word itself."""
        return self.enquiry.marker if self.kind == "particle" else self.enquiry.phrase.word

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """All that the desk chose among, in the order of the sentence."""
        return self.enquiry.candidates

    @property
    def slot(self) -> Term | None:
        """The likeliest sense left to the preposition of a PP or a gap."""
        preposition = self.enquiry.marker if self.kind == "pp" else self.choice.preposition
        return next(iter(self.senses.get(preposition, ())), None)

    def __str__(self) -> str:
        return f"{self.enquiry.text} -> {self.describe(self.choice)}"

    def __repr__(self) -> str:
        return f"<Decision {self} by {self.rule}>"

    def describe(self, candidate: Candidate) -> str:
        """Return a candidate in a few words."""
        return self.enquiry.describe(candidate)

    def summary(self) -> str:
        """Return the choice and its rule on one line, and the reason on the next."""
        return f"{self}  ({self.basis()})\n  {self.reason}"

    def basis(self) -> str:
        """Return the rule, and how sure it is."""
        parts = [self.rule]
        if self.confidence < 1 and self.rule != "syntax":
            parts.append(f"{self.confidence:.0%}")
        if self.ambiguous:
            parts.append("ambiguous")
        return ", ".join(parts)

    def why_narrowed(self, word: int) -> str:
        """Return why the choice leaves a word fewer senses."""
        if (self.referents or not self.ratings) and any(map(self._bears_out, self.evidence)):
            return "What the graph has is not of these senses."
        if word in (self.enquiry.marker, self.choice.preposition):
            return f'"{self.choice.text}" has no such slot for "{self.enquiry.phrase.text}".'
        return "They break a slot restriction."

    def _bears_out(self, item: Evidence) -> bool:
        """Whether the user's graph was found to have what the choice speaks of."""
        found = item.matches > 0 and item.test in ("reference", "exemplar")
        return found and item.candidate == self.choice


def percent(log_probability: float) -> str:
    """Return a probability for a reason to quote. It is never rounded to a certainty."""
    share = math.exp(log_probability)
    if share > 0.99:
        return "over 99%"
    if share < 0.01:
        return "under 1%"
    return f"{share:.0%}"
