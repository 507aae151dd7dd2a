"""Putting an enquiry through a policy's table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from sed.desk.combinations import combinations, restricted, winner
from sed.desk.decision import Decision, Docket, Step
from sed.desk.enquiry import Enquiry, Phrase
from sed.desk.policies.graded import GRADED
from sed.desk.policy import Policy, Rule
from sed.desk.state import ByWord, Context, EnquiryState, Finding
from sed.errors import PolicyError
from sed.knowledge.terms import Term, Triple
from sed.knowledge.world import World


class Desk:
    def __init__(self, world: World, policy: Policy) -> None:
        self.world = world
        self.policy = policy
        self.context = Context(world, literal=policy.literal)

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (self.world, self.policy, self.context.mentions)

    def knowing(self, triples: Iterable[Triple]) -> Desk:
        """A desk like this one, whose world also holds some more triples."""
        return _rebuilt(self.world.extended(triples), self.policy, self.context.mentions)

    def table(self, kind: str) -> Sequence[Rule]:
        return self.policy.tables.get(kind) or GRADED.tables[kind]

    def decide(self, enquiry: Enquiry, docket: Docket | None = None) -> Decision:
        contested = self.world and len(enquiry.candidates) > 1
        options = combinations(enquiry, self.world) if contested else []
        if not any(options):
            return self._run_table(enquiry, docket)
        return winner(
            enquiry,
            [(senses, self._run_table(restricted(enquiry, senses), docket)) for senses in options],
        )

    def refer(self, phrase: Phrase) -> ByWord:
        """What a name or a definite noun phrase and its parts stand for, if its reference succeeds."""
        statements = self.context.statements
        if not statements.knows(phrase):
            return {}
        description = statements.described(phrase, strict=phrase.kind != "name")
        if not (description.definite or description.individuals):
            return {}
        finding = self.context.resolved(
            Finding(description, description.referents(self.world)), phrase
        )
        return finding.referents(self.world) if finding else {}

    def refer_through(self, decision: Decision) -> ByWord:
        """The same for a noun phrase with its relative clause, once the gap is known."""
        state = EnquiryState(decision.enquiry, self.context)
        state.reference(decision.choice)
        return state.referents(decision.choice)

    def _run_table(self, enquiry: Enquiry, docket: Docket | None) -> Decision:
        """Try each row in turn until one candidate is left. No row may rule out them all."""
        state = EnquiryState(enquiry, self.context)
        steps: list[Step] = []
        confidence, ambiguous = 1.0, False
        rows = enumerate(self.table(enquiry.kind))
        while len(state.open) > 1:
            row, rule = next(rows, (0, None))
            if rule is None:
                raise PolicyError(
                    f"no {enquiry.kind} rule of {self.policy.name!r} decides {enquiry.text!r}"
                )
            ruling = rule.test(state)
            if not ruling or ruling.keep == state.open:
                continue
            if 0 < len(kept := [c for c in state.open if c in ruling.keep]) < len(state.open):
                steps.append(
                    Step(
                        row, rule.name, tuple(c for c in state.open if c not in kept), ruling.reason
                    )
                )
                state.open = kept
                confidence, ambiguous = confidence * ruling.confidence, ruling.ambiguous
        (choice,) = state.open
        _, name, _, reason = (
            steps[-1] if steps else (0, "syntax", (), "The grammar leaves no other place for it.")
        )
        if enquiry.kind == "pp" and (
            name == "syntax" or state.ratings
        ):  # the user's graph had no say
            confidence *= self.policy.coverage
        return Decision(
            enquiry,
            choice,
            name,
            reason,
            confidence,
            tuple(state.evidence),
            tuple(steps),
            tuple(state.ratings),
            state.senses_left(choice),
            state.referents(choice),
            ambiguous,
            docket,
        )


def _rebuilt(world: World, policy: Policy, mentions: dict[Term, None]) -> Desk:
    desk = Desk(world, policy)
    desk.context.mentions = mentions
    return desk
