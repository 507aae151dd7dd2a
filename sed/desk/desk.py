"""The desk: it puts each enquiry through a policy's table, against one world."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from sed.desk.combinations import combinations, restricted, winner
from sed.desk.decision import DecisionData, TableStep, TableText
from sed.desk.describing import flags
from sed.desk.enquiry import Enquiry, Phrase
from sed.desk.policies.graded import GRADED
from sed.desk.rules import Policy, Rule, summary_of
from sed.desk.state import ByWord, Context, EnquiryState, Finding
from sed.errors import PolicyError
from sed.frozen import FrozenDict, maker
from sed.rdf.terms import Term, Triple
from sed.schema.world import World, WorldSnapshot

_DEPTH = 3  # of the phrases within one whose referent is sought; set by hand
_decision = maker(DecisionData)


class Desk:
    """Decides enquiries.

    Args:
        world: What the user has stated. By default there is nothing.
        policy: The tables to decide by.
        mentioned: The things that the discourse has spoken of so far, the latest last.
        model: The name of the model whose arc scores it is given, and so how far it trusts them.
    """

    def __init__(
        self,
        world: World | None = None,
        policy: Policy = GRADED,
        mentioned: Iterable[Term] = (),
        model: str = "small",
    ) -> None:
        self.world = World() if world is None else world
        self.policy = policy
        self.model = model
        self._context = Context(
            self.world, literal=policy.literal, mentioned=mentioned, model=model
        )
        self._facts = self.world.facts
        self._tables: dict[str, tuple[tuple[Rule, ...], TableText]] = {}

    @property
    def context(self) -> Context:
        """What stays the same between enquiries, until the world's indexes are built again."""
        if self._facts is not self.world.facts:
            mentioned, literal = self._context.mentioned, self.policy.literal
            self._context = Context(
                self.world, literal=literal, mentioned=mentioned, model=self.model
            )
            self._facts = self.world.facts
        return self._context

    def __reduce__(self) -> tuple[Any, ...]:
        return Desk, (self.world, self.policy, self.context.mentioned, self.model)

    def decide(self, enquiry: Enquiry) -> DecisionData:
        """Return the answer to an enquiry.

        Where the user's graphs give its words several senses, each combination is tried (§7.2.7).
        """
        contested = self.world and len(enquiry.candidates) > 1
        options = (
            combinations(enquiry, self.world, literal=self.policy.literal) if contested else []
        )
        if not any(options):
            return self._run_table(enquiry)
        trials = [(senses, self._run_table(restricted(enquiry, senses))) for senses in options]
        return winner(enquiry, trials)

    def depth_to_refer(self, head: Phrase) -> int | None:
        """Return how deeply to describe a head's phrase for ``refer``, or None if it can't refer.

        The name of one thing needs no more words, unless flags could show it to be another's.
        """
        world = self.world
        individuals = [*filter(world.taxonomy.is_individual, head.senses)]
        if len(individuals) == len(head.senses) == 1 and not world.frames.own_flags:
            return 0
        definite = self.context.statements.is_definite(head) and flags.knows(world, head)
        return _DEPTH if individuals or head.kind == "name" or definite else None

    def refer(self, phrase: Phrase) -> ByWord:
        """Return what a name or a definite noun phrase and its parts stand for, if it refers."""
        statements = self.context.statements
        if not statements.knows(phrase):
            return {}
        description = statements.described(phrase)
        untested = (
            other
            for flag, other in phrase.cases
            if statements.expresses(flag) and other.kind == "noun"
        )
        if phrase.kind != "name" and not all(map(statements.knows, untested)):
            return {}  # the man with the hat, where the graph says what men have, is someone new
        if not (description.definite or description.individuals):
            return {}
        found = Finding(description, self.world.matcher.referents(description))
        finding = self.context.resolved(found, phrase)
        return finding.referents(self.world) if finding else {}

    def refer_through(self, gap: DecisionData) -> ByWord:
        """Return the same for a noun phrase with its relative clause, once the gap is known."""
        state = EnquiryState(gap.enquiry, self.context)
        state.reference(gap.choice)
        return state.referents(gap.choice)

    def tell(self, triples: Iterable[Triple], mentioned: Iterable[Term]) -> None:
        """Add what a sentence says to the world, and note the things that it spoke of."""
        with self.world.lock:
            self.world.add(triples)
            self.context.mentioned += mentioned

    def snapshot(self) -> DeskSnapshot:
        """Return the desk as it is now. Nothing is copied."""
        mentioned = self.context.mentioned
        return DeskSnapshot(
            self.world.snapshot(), self.policy, mentioned, len(mentioned), self.model
        )

    def _run_table(self, enquiry: Enquiry) -> DecisionData:
        """Return the decision of the policy's table, with the words' senses as they are given."""
        state = EnquiryState(enquiry, self.context)
        steps, confidence, ambiguous = self._narrow(state)
        (choice,) = state.open
        if steps:
            rule, reason = steps[-1].rule, steps[-1].reason
        else:
            rule, reason = "syntax", enquiry.why_alone
        if enquiry.kind == "pp" and (rule == "syntax" or state.ratings):
            confidence *= self.policy.coverage
        return _decision(
            enquiry,
            choice,
            rule,
            reason,
            confidence,
            tuple(state.evidence),
            tuple(steps),
            tuple(state.ratings),
            FrozenDict(state.senses_left(choice)),
            FrozenDict(state.referents(choice)),
            ambiguous,
            self._in_words(enquiry.kind),
        )

    def _narrow(self, state: EnquiryState) -> tuple[list[TableStep], float, bool]:
        """Try each row in turn until one candidate is left. No row may rule out them all.

        Returns:
            The rows that ruled something out, their joint confidence, and whether the last of
            them was a tie.
        """
        steps: list[TableStep] = []
        confidence, ambiguous = 1.0, False
        for row, rule in enumerate(self._rules(state.enquiry.kind)):
            if len(state.open) == 1:
                break
            ruling = rule.test(state)
            if not ruling or ruling.keep == state.open:
                continue
            kept = [candidate for candidate in state.open if candidate in ruling.keep]
            if 0 < len(kept) < len(state.open):
                struck = tuple([candidate for candidate in state.open if candidate not in kept])
                steps.append(TableStep(row, rule.name, struck, ruling.reason))
                state.open = kept
                confidence, ambiguous = confidence * ruling.confidence, ruling.ambiguous
        if len(state.open) > 1:
            kind, text = state.enquiry.kind, state.enquiry.text
            raise PolicyError(f"no {kind} rule of {self.policy.name!r} decides {text!r}")
        return steps, confidence, ambiguous

    def _rules(self, kind: str) -> Sequence[Rule]:
        """Return the policy's table for a kind of enquiry, or ``graded``'s if it has none."""
        return self.policy.tables.get(kind) or GRADED.tables[kind]

    def _in_words(self, kind: str) -> TableText:
        """Return a kind's table in words. It is kept until a user changes the rows."""
        rules = tuple(self._rules(kind))
        if kind not in self._tables or self._tables[kind][0] != rules:
            rows = tuple((rule.name, summary_of(rule)) for rule in rules)
            self._tables[kind] = rules, TableText(self.policy.name, rows)
        return self._tables[kind][1]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class DeskSnapshot:
    """A desk as it once was, whatever it has been told since."""

    world: WorldSnapshot
    _policy: Policy
    _mentioned: Sequence[Term]  # only ever added to
    _mentions: int
    _model: str

    def restored(self, more: Iterable[Triple] = ()) -> Desk:
        """Build that desk afresh, with some more triples in its world."""
        mentioned = self._mentioned[: self._mentions]
        return Desk(self.world.restored(more), self._policy, mentioned, self._model)
