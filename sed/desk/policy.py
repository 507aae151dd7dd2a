"""Policies: ordered tables of small rules."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sed.desk.enquiry import Candidate
from sed.desk.state import EnquiryState


class Ruling(NamedTuple):
    """The candidates that a rule keeps. If it keeps one, that is the decision."""

    keep: Sequence[Candidate]
    reason: str
    confidence: float = 1.0
    ambiguous: bool = False


@dataclass(frozen=True)
class Rule:
    """A row of a table. Its test returns a ``Ruling``, or ``None`` to pass; its docstring says what it does."""

    name: str
    test: Callable[[EnquiryState], Ruling | None]

    def __str__(self) -> str:
        return f"{self.name:15} {(inspect.getdoc(self.test) or '').partition(chr(10))[0]}"


@dataclass(frozen=True)
class Policy:
    """A table of rules for each kind of enquiry. Print it to read it; ``dataclasses.replace`` it to change it."""

    name: str
    tables: Mapping[str, Sequence[Rule]]
    coverage: float = 1.0  # how often the right head of a PP is among its candidates at all
    literal: bool = False  # the graph is the whole world, and a frame has only its stated cases

    def __str__(self) -> str:
        return "\n".join(
            line
            for kind, table in self.tables.items()
            for line in (f"{self.name}: {kind}", *(f"  {r}" for r in table))
        )
