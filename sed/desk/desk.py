"""Putting an enquiry through a policy's table."""

from __future__ import annotations

from sed.desk.decision import Decision, Step
from sed.desk.enquiry import Enquiry
from sed.desk.graded import GRADED
from sed.desk.hearing import Hearing
from sed.desk.hirst import HIRST, HIRST_7_1
from sed.desk.rules import Policy
from sed.errors import PolicyError
from sed.knowledge.world import World

POLICIES = {policy.name: policy for policy in (GRADED, HIRST, HIRST_7_1)}


def find_policy(policy: str | Policy) -> Policy:
    if isinstance(policy, Policy):
        return policy
    if policy not in POLICIES:
        *names, last = POLICIES
        raise PolicyError(f"unknown policy {policy!r}; choose {', '.join(names)} or {last}")
    return POLICIES[policy]


class Desk:
    def __init__(self, world: World, policy: Policy) -> None:
        self.world = world
        self.policy = policy

    def decide(self, enquiry: Enquiry) -> Decision:
        """Try each row in turn until one candidate is left. No row may rule out them all."""
        hearing = Hearing(enquiry, self.world, literal=self.policy.literal)
        steps: list[Step] = []
        confidence = 1.0
        rows = iter(self.policy.tables.get(enquiry.kind, ()))
        while len(hearing.open) > 1:
            rule = next(rows, None)
            if rule is None:
                raise PolicyError(f"no {enquiry.kind} rule of {self.policy.name!r} decides {enquiry.text!r}")
            ruling = rule.test(hearing)
            kept = [c for c in hearing.open if c in ruling.keep] if ruling else []
            if ruling and 0 < len(kept) < len(hearing.open):
                steps.append(Step(rule.name, tuple(c for c in hearing.open if c not in kept), ruling.reason))
                hearing.open = kept
                confidence *= ruling.confidence
        (choice,) = hearing.open
        name, _, reason = steps[-1] if steps else ("syntax", (), "The grammar leaves no other place for it.")
        return Decision(
            enquiry,
            choice,
            name,
            reason,
            confidence,
            tuple(hearing.evidence),
            tuple(steps),
            tuple(hearing.ratings),
            hearing.senses_left(choice),
        )
