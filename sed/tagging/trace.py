"""Why each word has its category: what removed each of the others."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Removal(NamedTuple):
    categories: tuple[str, ...]
    rule: str  # "preference" where no rule spoke
    reason: str


@dataclass(frozen=True)
class CategoryTrace:
    """One word's entry, and what removed each category but the one that it kept."""

    form: str
    entry: tuple[str, ...]
    removals: tuple[Removal, ...]
    category: str

    def __str__(self) -> str:
        lines = [f"{self.form}: {self.category}"]
        lines += (
            f"    not {' or '.join(gone)}: {rule}{reason and f' ({reason})'}"
            for gone, rule, reason in self.removals
        )
        return "\n".join(lines)
