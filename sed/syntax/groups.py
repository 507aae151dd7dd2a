"""Groups: the runs of words that the grammar joins before anything is attached."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Arc(NamedTuple):
    """A dependency between two words, which are named by their index in the sentence."""

    dependent: int
    head: int
    relation: str


@dataclass(slots=True)
class Group:
    """A run of words whose structure word order fixes. They are named by their index."""

    category: str  # the rule of the grammar
    head: int
    first: int
    last: int
    arcs: tuple[Arc, ...]

    def dependents(self, *relations: str) -> list[int]:
        """Return the words that depend on the group's head by one of some relations, in order."""
        found = [word for word, head, name in self.arcs if head == self.head and name in relations]
        found.sort()
        return found
