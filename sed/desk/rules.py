"""Policies: ordered tables of small rules."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sed.desk.enquiry import Candidate
from sed.desk.state import EnquiryState


class Ruling(NamedTuple):
    """What a rule's test returns. If it keeps one candidate, that is the decision.

    Attributes:
        keep: The candidates that stay open. A ruling that keeps all of them, or none, is ignored.
        reason: Why, as a sentence.
        confidence: How sure the rule is, from 0 to 1.
        ambiguous: Whether another candidate did just as well.
    """

    keep: Sequence[Candidate]
    reason: str
    confidence: float = 1.0
    ambiguous: bool = False


@dataclass(frozen=True)
class Rule:
    """A row of a table.

    Attributes:
        name: What ``decision.rule`` is when this row decides.
        test: Takes the state of an enquiry, and returns a ``Ruling``, or ``None`` to pass.
    """

    name: str
    test: Callable[[EnquiryState], Ruling | None]

    def __str__(self) -> str:
        return f"{self.name:15} {summary_of(self)}"


def summary_of(rule: Rule) -> str:
    """Return what a row does: the first paragraph of its test's docstring."""
    return " ".join((inspect.getdoc(rule.test) or "").partition("\n\n")[0].split())


@dataclass(frozen=True)
class Policy:
    """A table of rules for each kind of enquiry. Print one to read it.

    Attributes:
        name: What it is called in messages and views.
        tables: By kind, the rows in the order that they are tried. A kind with none gets
            ``graded``'s.
        coverage: How often the right head of a PP is among its candidates at all.
        literal: Whether the graph is the whole world, and a frame has only its stated cases.

    Example:
        >>> import sed
        >>> def nearest(state):
        ...     return sed.Ruling(state.open[-1:], "It is the nearest.")
        >>> parser = sed.Parser(policy=sed.Policy("low", {"pp": [sed.Rule("default", nearest)]}))
        >>> parser.parse("I ate pizza with a fork.").decisions
        (<Decision with a fork -> pizza by default>,)
    """

    name: str
    tables: Mapping[str, Sequence[Rule]]
    coverage: float = 1.0
    literal: bool = False

    def __str__(self) -> str:
        lines = []
        for kind, table in self.tables.items():
            lines += [f"{self.name}: {kind}", *(f"  {rule}" for rule in table)]
        return "\n".join(lines)
