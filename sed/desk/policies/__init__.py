"""The policies that ship: each is a table of rules for each kind of enquiry."""

from __future__ import annotations

from sed.desk.policies.graded import GRADED
from sed.desk.policies.hirst import HIRST, HIRST_7_1
from sed.desk.rules import Policy
from sed.errors import PolicyError

POLICIES = {policy.name: policy for policy in (GRADED, HIRST, HIRST_7_1)}


def find_policy(policy: str | Policy) -> Policy:
    """Return the policy of that name, or a user's own as it is."""
    if isinstance(policy, Policy):
        return policy
    if not isinstance(policy, str) or policy not in POLICIES:
        *names, last = POLICIES
        raise PolicyError(f"unknown policy {policy!r}; choose {', '.join(names)} or {last}")
    return POLICIES[policy]
