"""A table, whatever it was read from."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, TypeAlias

from sed.rdf.labels import normalised, spaced
from sed.text.lemmas import singular

Cell: TypeAlias = str | bool | int | Decimal | datetime | date | time | None


@dataclass(eq=False)
class Column:
    """A heading, and its cells from the top down. A missing value is None."""

    heading: str
    cells: list[Cell]

    @cached_property
    def words(self) -> tuple[str, ...]:
        """Those of its heading, in lower case."""
        return words_of(self.heading)

    @cached_property
    def values(self) -> set[Cell]:
        """Its distinct values."""
        return set(self.cells) - {None}

    @property
    def is_unique(self) -> bool:
        """Whether most rows have a value, and no two the same."""
        given = len(self.cells) - self.cells.count(None)
        return len(self.values) == given and 2 * given > len(self.cells)


class ForeignKey(NamedTuple):
    """Some columns that hold the values of others, in one row of a table."""

    columns: tuple[Column, ...]
    table: Table
    targets: tuple[Column, ...]
    declared: bool


@dataclass(eq=False)
class Table:
    """Some columns of one length.

    Attributes:
        source: Where it is, for messages.
        key: The columns that tell its rows apart. With none, they are numbered.
        remarks: What was left out of it, and why.
    """

    name: str
    source: str
    columns: list[Column]
    key: tuple[Column, ...] = ()
    links: list[ForeignKey] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.columns[0].cells) if self.columns else 0

    @cached_property
    def noun(self) -> tuple[str, ...]:
        """The words for one of its rows: *order item*, for ``order_items``."""
        *modifiers, head = words_of(self.name)
        return *modifiers, singular([head]) or head


def words_of(heading: str) -> tuple[str, ...]:
    """Return the words of a heading: *team*, *id* for ``TeamID``."""
    return tuple(normalised(spaced(re.sub(r"\W", "_", heading))).split()) or ("column",)


def hours(span: timedelta) -> int | Decimal | None:
    """Return a duration as a number of hours, which can be compared and summed."""
    return number(span / timedelta(hours=1))


def number(value: float) -> int | Decimal | None:
    """Return a float as the number that it was typed as, or None if it is not finite."""
    typed = Decimal(f"{value:.15g}")
    if not typed.is_finite():
        return None
    return int(typed) if typed == typed.to_integral_value() and abs(value) < 1e15 else typed
