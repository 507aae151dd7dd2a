"""What the desk answers, and why."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from sed.desk.enquiry import ADJUNCT, ADVERB, NO_GAP, PREPOSITION, Candidate, Enquiry
from sed.errors import Error
from sed.knowledge.patterns import Pattern
from sed.knowledge.terms import Term

if TYPE_CHECKING:
    from sed.desk.desk import Desk
    from sed.desk.remedies import Remedy

_ROLES = {"nsubj": "subject", "obj": "object", "iobj": "indirect object"}


class Evidence(NamedTuple):
    """One look at the knowledge base. ``kb.query(evidence.query)`` has exactly ``matches`` rows."""

    test: str  # reference, exemplar, counted, case or lexicon
    candidate: Candidate
    matches: int
    pattern: Pattern

    @property
    def query(self) -> str:
        return self.pattern.sparql()

    @property
    def frail(self) -> str:
        """The same test in Hirst's notation, or nothing if it asks about frames and not about things."""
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
        return sum(self.contributions.values())


class Step(NamedTuple):
    """A row of the table that ruled candidates out."""

    row: int
    rule: str
    struck: tuple[Candidate, ...]
    reason: str


class Docket(NamedTuple):
    """The sentence that an enquiry came from, and how to have it heard again."""

    words: Sequence[str]
    desk: Desk
    rehear: Callable[[Desk], Sequence[Decision]]

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickled decision leaves its world behind."""
        return type(None), ()

    def __deepcopy__(self, _: object) -> Docket:
        return self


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
    senses: Mapping[int, tuple[Term, ...]] = field(
        default_factory=dict
    )  # what the choice leaves, by word
    referents: Mapping[int, tuple[Term, ...]] = field(
        default_factory=dict
    )  # of a successful reference
    ambiguous: bool = False  # another candidate did just as well (§7.2.7)
    docket: Docket | None = field(default=None, compare=False)

    @property
    def kind(self) -> str:
        return self.enquiry.kind

    @property
    def word(self) -> int:
        """The index of the PP's object, the gap's filler, the relative clause's head, the particle or the adverb."""
        return self.enquiry.marker if self.kind == "particle" else self.enquiry.phrase.word

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return self.enquiry.candidates

    @property
    def slot(self) -> Term | None:
        """The likeliest sense left to the preposition of a PP or a gap."""
        return next(
            iter(
                self.senses.get(
                    self.enquiry.marker if self.kind == "pp" else self.choice.preposition, ()
                )
            ),
            None,
        )

    def remedies(self) -> tuple[Remedy, ...]:
        """For each candidate that lost, the triples that would make it win, or why none could.

        Each is tried out on a copy of the knowledge base, so this costs about as much as loading that several times.
        """
        from sed.desk.remedies import remedies

        if self.docket is None:
            raise Error(
                "this decision was pickled, and has left its knowledge base behind; parse its sentence again"
            )
        return tuple(remedies(self))

    def _repr_html_(self) -> str | None:
        from sed.output.html.panels import decision_view

        return decision_view(self) if self.docket else None

    def __str__(self) -> str:
        return f"{self.enquiry.text} -> {self.describe(self.choice)}"

    def __repr__(self) -> str:
        return f"<Decision {self} by {self.rule}>"

    def summary(self) -> str:
        """The choice and its rule on one line, and the reason on the next."""
        return f"{self}  ({self.standing()})\n  {self.reason}"

    def standing(self) -> str:
        """The rule, and how sure it is."""
        doubt = [f"{self.confidence:.0%}"] * (self.confidence < 1 and self.rule != "syntax")
        return ", ".join([self.rule, *doubt, *["ambiguous"] * self.ambiguous])

    def explain(self, *, queries: bool = False) -> str:
        """The summary, then what was found for and against each candidate.

        With ``queries``, each test is also shown in Frail notation and in SPARQL.
        """
        lines = [self.summary()]
        for candidate in self.candidates:
            lines.append(f"  {'*' if candidate == self.choice else '-'} {self.describe(candidate)}")
            lines += (f"      {line}" for line in self._findings(candidate, queries))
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
            "ambiguous": self.ambiguous,
            "choice": self.candidates.index(self.choice),
            "candidates": [
                {
                    "word": candidate.word,
                    "text": candidate.text,
                    "flag": candidate.flag,
                    "relation": candidate.relation,
                    "rating": {
                        name: round(value, 3) for name, value in ratings.get(candidate, {}).items()
                    },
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

    def why_narrowed(self, word: int) -> str:
        """Why the choice leaves a word fewer senses."""
        if self.ratings and not self.referents:
            found = False
        else:
            found = any(
                e.matches and e.candidate == self.choice and e.test in ("reference", "exemplar")
                for e in self.evidence
            )
        if found:
            return "What the graph has is not of these senses."
        if word in (self.enquiry.marker, self.choice.preposition):
            return f'"{self.choice.text}" has no such slot for "{self.enquiry.phrase.text}".'
        return "They break a slot restriction."

    def describe(self, candidate: Candidate) -> str:
        """A candidate in a few words."""
        if self.kind in ("particle", "adverb"):
            joint = "after" if candidate.relation in (PREPOSITION, ADVERB) else "of"
            return f"{candidate.relation} {joint} {candidate.text}"
        if self.kind != "gap":
            return candidate.text
        if candidate.flag == NO_GAP:
            return "no gap"
        if candidate.is_bare_preposition:
            return f"be {candidate.flag} _"
        role = _ROLES.get(candidate.relation.partition(":")[0])
        if role or candidate.flag == ADJUNCT:
            predicate = "the predicate " * ("cop" in candidate.filled)
            return f"{role or 'adjunct'} of {predicate}{candidate.text}"
        return f"{candidate.text} {candidate.flag} _"

    def _findings(self, candidate: Candidate, queries: bool) -> Iterator[str]:
        for item in self.evidence:
            if item.candidate == candidate:
                yield str(item)
                if queries:
                    yield from (
                        f"    {line}"
                        for line in (*item.frail.splitlines(), *item.query.splitlines())
                    )
        for rating in self.ratings:
            if rating.candidate == candidate:
                parts = ", ".join(
                    f"{name} {value:+.2f}" for name, value in rating.contributions.items()
                )
                yield f"rating {rating.total:+.2f}: {parts}"
        for step in self.steps:
            if candidate in step.struck and step.reason != self.reason:
                yield f"ruled out by {step.rule}: {step.reason}"
