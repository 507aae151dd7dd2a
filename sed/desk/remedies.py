"""What would change a decision: for each candidate that lost, triples that make it win.

Proposals are tried from the mildest to the most drastic. None is offered until the sentence has been heard again
with it, and has come out the other way.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import rdflib

from sed.desk.decision import Decision
from sed.desk.enquiry import ADJUNCT, ADVERB, NO_GAP, Candidate
from sed.desk.proposals import PLANS, Draft, Proposal
from sed.desk.state import EnquiryState
from sed.knowledge.graphs import to_graph
from sed.knowledge.terms import Triple, is_iri, local_name, written


@dataclass(frozen=True, slots=True, repr=False)
class Remedy:
    """If no graph could make the candidate win, ``graph`` is empty and ``reason`` says why."""

    candidate: Candidate
    reason: str
    _triples: tuple[Triple, ...] = field(default=())

    @property
    def graph(self) -> rdflib.Graph:
        return to_graph(self._triples)

    @property
    def turtle(self) -> str:
        graph = self.graph
        own = (
            term
            for triple in self._triples
            for term in triple
            if is_iri(term) and written(term)[0] == "<"
        )
        if term := next(own, None):
            graph.bind("", term.removesuffix(local_name(term)))
        return graph.serialize(format="turtle").strip().replace("\n\n", "\n")

    def __str__(self) -> str:
        return f"{self.reason}\n{self.turtle}".strip()

    def __repr__(self) -> str:
        return f"<Remedy for {self.candidate.text!r}: {self.reason}>"


def remedies(decision: Decision) -> Iterator[Remedy]:
    for loser in decision.candidates:
        if loser != decision.choice:
            step = next((step for step in decision.steps if loser in step.struck), None)
            if step and step.rule == "syntax":
                yield Remedy(loser, f"No graph outranks the grammar. {step.reason}")
            else:
                tried = (_tried(decision, loser, plan) for plan in PLANS.get(decision.kind, ()))
                yield next(filter(None, tried), None) or Remedy(loser, _obstacle(decision, loser))


def _tried(decision: Decision, loser: Candidate, plan: Sequence[Proposal]) -> Remedy | None:
    """Each proposal is made in the light of those before it, since a new name changes what the next can say."""
    assert decision.docket is not None
    docket, draft = decision.docket, Draft()
    desk, now, candidate = docket.desk, decision, loser
    for propose in plan:
        size = len(draft.triples)
        propose(draft, EnquiryState(now.enquiry, desk.context), candidate, now.choice)
        if len(draft.triples) == size:
            continue
        desk = docket.desk.knowing(draft.triples)
        again = (
            (other, each)
            for other in docket.rehear(desk)
            if (other.kind, other.word, other.enquiry.marker)
            == (decision.kind, decision.word, decision.enquiry.marker)
            for each in other.candidates
            if other.describe(each) == decision.describe(loser) and each.word == loser.word
        )
        if (found := next(again, None)) is None:
            return None
        now, candidate = found
        if now.choice == candidate:
            return Remedy(
                loser, f"Say that {', and that '.join(draft.claims)}.", tuple(draft.triples)
            )
    return None


def _obstacle(decision: Decision, loser: Candidate) -> str:
    if decision.kind == "adverb":
        return "No graph has a say in an adverb's scope. A comma does."
    if loser.relation == ADVERB:
        return "No rule lets a graph speak for a plain adverb."
    if decision.rule == "default" and not decision.evidence:
        return "This policy's table consults no graph here."
    if loser.flag in (ADJUNCT, NO_GAP):
        return "No slot would join the two, so no graph can speak for it."
    for phrase in (decision.enquiry.phrase, loser.head):
        if phrase.kind in ("pronoun", "number", "other"):
            return f'A graph can only speak of nouns, names and verbs, and "{phrase.text}" is none.'
    if decision.enquiry.phrase.negated or loser.head.negated:
        return "A graph holds what is so, and can't bear out what is negated."
    return "Nothing that was tried does it: a rival has as good a claim, or the sentence then parses otherwise."
