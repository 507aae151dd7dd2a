"""What would change a decision: for each candidate that lost, triples that make it win.

Proposals are tried from the mildest to the most drastic. None is offered until the sentence has
been parsed again with it, and has come out the other way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import rdflib

from sed.desk.decision import DecisionData
from sed.desk.desk import Desk, DeskSnapshot
from sed.desk.enquiry import ADJUNCT, ADVERB, NO_GAP, Candidate
from sed.desk.proposals import PLANS, Proposal, ProposedTriples
from sed.desk.state import EnquiryState
from sed.rdf.graphs import to_graph
from sed.rdf.terms import Triple, is_iri, local_name, written


@dataclass(frozen=True, slots=True, repr=False)
class Remedy:
    """What would make a losing candidate win.

    Attributes:
        candidate: The one that lost.
        reason: What the triples say, in English. If no graph could make it win, why not.
    """

    candidate: Candidate
    reason: str
    _triples: tuple[Triple, ...] = field(default=())

    @property
    def graph(self) -> rdflib.Graph:
        """The triples to add to your own. It is empty if none would do."""
        return to_graph(self._triples)

    @property
    def turtle(self) -> str:
        """The same triples, as Turtle."""
        graph = self.graph
        iris = (term for triple in self._triples for term in triple if is_iri(term))
        unprefixed = (iri for iri in iris if written(iri)[0] == "<")
        if term := next(unprefixed, None):
            graph.bind("", term.removesuffix(local_name(term)))
        return graph.serialize(format="turtle").strip().replace("\n\n", "\n")

    def __str__(self) -> str:
        return f"{self.reason}\n{self.turtle}".strip()

    def __repr__(self) -> str:
        return f"<Remedy for {self.candidate.text!r}: {self.reason}>"


class Replay:
    """The means to parse a sentence again: the desk as it was, and a function that parses.

    It is no dataclass, so that ``dataclasses.asdict`` on a result stops short of the world.
    """

    __slots__ = ("desk", "parse")

    def __init__(self, desk: DeskSnapshot, parse: Callable[[Desk], Sequence[DecisionData]]) -> None:
        self.desk = desk
        self.parse = parse

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle as ``None``, since a world may be huge and a policy may not pickle at all."""
        return type(None), ()

    def __deepcopy__(self, _: object) -> Replay:
        return self


def remedies(decision: DecisionData, replay: Replay) -> Iterator[Remedy]:
    """Yield a remedy for each candidate that lost."""
    desk = cache(replay.desk.restored)
    for loser in decision.candidates:
        if loser == decision.choice:
            continue
        step = next((step for step in decision.steps if loser in step.struck), None)
        if step and step.rule == "syntax":
            yield Remedy(loser, f"No graph outranks this policy's rules of grammar. {step.reason}")
        else:
            plans = PLANS.get(decision.kind, ())
            tried = (_tried(decision, loser, plan, desk(), replay) for plan in plans)
            yield next(filter(None, tried), None) or Remedy(loser, _obstacle(decision, loser))


def _tried(
    decision: DecisionData, loser: Candidate, plan: Sequence[Proposal], desk: Desk, replay: Replay
) -> Remedy | None:
    """Make a plan's proposals until the loser wins, and return them if it does.

    Each is made in the light of those before it, since a new name changes what the next can say.
    """
    draft, now, candidate = ProposedTriples(), decision, loser
    for propose in plan:
        size = len(draft.triples)
        propose(draft, EnquiryState(now.enquiry, desk.context), candidate, now.choice)
        if len(draft.triples) == size:
            continue
        desk = replay.desk.restored(draft.triples)
        found = _counterparts(decision, loser, replay.parse(desk))
        if found is None:
            return None
        now, candidate = found
        if now.choice == candidate:
            claims = ", and that ".join(draft.claims)
            return Remedy(loser, f"Say that {claims}.", tuple(draft.triples))
    return None


def _counterparts(
    decision: DecisionData, loser: Candidate, again: Iterable[DecisionData]
) -> tuple[DecisionData, Candidate] | None:
    """Return the same decision and candidate in another parse of the sentence, if it has them."""
    asked = decision.kind, decision.word, decision.enquiry.marker
    for other in again:
        if (other.kind, other.word, other.enquiry.marker) == asked:
            for each in other.candidates:
                if (each.word, other.describe(each)) == (loser.word, decision.describe(loser)):
                    return other, each
    return None


def _obstacle(decision: DecisionData, loser: Candidate) -> str:
    """Return the likeliest reason why no plan made a candidate win."""
    if decision.kind == "adverb":
        return "No graph has a say in an adverb's scope. A comma does."
    if loser.relation == ADVERB:
        return "No rule lets a graph speak for a plain adverb."
    if len(decision.table.rows) == 1 and not decision.evidence:
        return "This policy's table consults no graph here."
    if loser.flag in (ADJUNCT, NO_GAP):
        return "No slot would join the two, so no graph can speak for it."
    for phrase in (decision.enquiry.phrase, loser.head):
        if phrase.kind in ("pronoun", "number", "other"):
            return f'A graph can only speak of nouns, names and verbs, and "{phrase.text}" is none.'
    if decision.enquiry.phrase.negated or loser.head.negated:
        return "A graph holds what is so, and can't bear out what is negated."
    return (
        "Nothing that was tried does it: a rival has as good a claim,"
        " or the sentence then parses otherwise."
    )
