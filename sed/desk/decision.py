"""What the desk answers, and why."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sed.desk.enquiry import ADJUNCT, Candidate, Enquiry
from sed.knowledge.patterns import Pattern
from sed.knowledge.terms import Term

_ROLES = {"nsubj": "subject", "obj": "object", "iobj": "indirect object"}


class Evidence(NamedTuple):
    """One look at the knowledge base. ``kb.query(evidence.query)`` has exactly ``matches`` rows."""

    test: str  # reference, exemplar, counted or case
    candidate: Candidate
    matches: int
    pattern: Pattern

    @property
    def query(self) -> str:
        return self.pattern.sparql()

    def __str__(self) -> str:
        return f"{self.test}: {self.pattern.english()} ({self.matches} found)"

    def __repr__(self) -> str:
        return f"<Evidence {self}>"


class Rating(NamedTuple):
    """A candidate's plausibility: the sum of its contributions, in log odds."""

    candidate: Candidate
    contributions: Mapping[str, float]

    @property
    def total(self) -> float:
        return sum(self.contributions.values())


class Step(NamedTuple):
    """A row of the table that ruled candidates out."""

    rule: str
    struck: tuple[Candidate, ...]
    reason: str


@dataclass(frozen=True, slots=True, repr=False)
class Decision:
    enquiry: Enquiry
    choice: Candidate
    rule: str
    reason: str
    confidence: float = 1.0
    evidence: tuple[Evidence, ...] = ()
    steps: tuple[Step, ...] = ()
    ratings: tuple[Rating, ...] = ()
    senses: Mapping[int, tuple[Term, ...]] = field(default_factory=dict)  # what the choice leaves, by word

    @property
    def kind(self) -> str:
        return self.enquiry.kind

    @property
    def word(self) -> int:
        """The index of the PP's object, or of the word that fills the gap."""
        return self.enquiry.phrase.word

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return self.enquiry.candidates

    def __str__(self) -> str:
        return f"{self.enquiry.text} -> {self._name(self.choice)}"

    def __repr__(self) -> str:
        return f"<Decision {self} by {self.rule}>"

    def explain(self) -> str:
        """The choice and its reason, then what was found for and against each candidate."""
        lines = [f"{self}  ({self.rule}, {self.confidence:.0%})", f"  {self.reason}"]
        for candidate in self.candidates:
            lines.append(f"  {'*' if candidate == self.choice else '-'} {self._name(candidate)}")
            lines += (f"      {line}" for line in self._findings(candidate))
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        ratings = {rating.candidate: rating.contributions for rating in self.ratings}
        return {
            "kind": self.kind,
            "text": self.enquiry.text,
            "word": self.word,
            "rule": self.rule,
            "reason": self.reason,
            "confidence": round(self.confidence, 3),
            "choice": self.candidates.index(self.choice),
            "candidates": [
                {
                    "word": candidate.word,
                    "text": candidate.text,
                    "flag": candidate.flag,
                    "rating": {name: round(value, 3) for name, value in ratings.get(candidate, {}).items()},
                }
                for candidate in self.candidates
            ],
            "evidence": [
                {
                    "test": item.test,
                    "candidate": self.candidates.index(item.candidate),
                    "query": item.query,
                    "matches": item.matches,
                }
                for item in self.evidence
            ],
        }

    def _name(self, candidate: Candidate) -> str:
        if self.kind != "gap":
            return candidate.text
        role = _ROLES.get(candidate.relation.partition(":")[0])
        if role or candidate.flag == ADJUNCT:
            return f"{role or 'adjunct'} of {candidate.text}"
        return f"{candidate.text} {candidate.flag} _"

    def _findings(self, candidate: Candidate) -> Iterator[str]:
        yield from (str(item) for item in self.evidence if item.candidate == candidate)
        for rating in self.ratings:
            if rating.candidate == candidate:
                parts = ", ".join(f"{name} {value:+.2f}" for name, value in rating.contributions.items())
                yield f"rating {rating.total:+.2f}: {parts}"
        for step in self.steps:
            if candidate in step.struck and step.reason != self.reason:
                yield f"ruled out by {step.rule}: {step.reason}"
