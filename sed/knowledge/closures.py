"""A transitive property's values, which are worked out when they are asked for.

To store them all would cost the square of a chain's length.
"""

from __future__ import annotations

from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from typing import Any

from sed.knowledge.terms import Term

_Table = Mapping[Term, Collection[Term]]

_MOST_KEPT = 1_000_000  # values, in one table; set by hand


class ClosedTable(_Table):
    """The values of a property by subject, with all that chains of steps add to them.

    Args:
        own: The property's single steps.
        chained: The steps of each transitive property that it takes in, which are among its own.
        barred: The things that no chain may pass through, start from or end at.
    """

    def __init__(self, own: _Table, chained: Sequence[_Table], barred: Container[Term]) -> None:
        self._own, self._chained, self._barred = own, chained, barred
        self.forget()

    def forget(self) -> None:
        """Drop what has been worked out, since there may be new steps."""
        self._kept: dict[Term, Collection[Term]] = {}
        self._size = 0

    def __getitem__(self, subject: Term) -> Collection[Term]:
        if (values := self._kept.get(subject)) is None:
            values = self._reached(subject)
            if self._size > _MOST_KEPT:
                self.forget()
            self._kept[subject] = values
            self._size += len(values)
        return values

    def get(self, subject: Term, default: Any = None) -> Any:
        """Return a subject's values, or a default. It is quicker than that of any mapping."""
        return self[subject] if subject in self._own else default

    def __contains__(self, subject: object) -> bool:
        return subject in self._own

    def __iter__(self) -> Iterator[Term]:
        return iter(self._own)

    def __len__(self) -> int:
        return len(self._own)

    def _reached(self, subject: Term) -> Collection[Term]:
        """Return all of a subject's values, the nearest first."""
        own, barred = self._own[subject], self._barred
        found = dict.fromkeys(own)
        for steps in self._chained if subject not in barred else ():
            seen: set[Term] = set()
            waiting = [subject]
            for thing in waiting:
                for value in steps.get(thing, ()):
                    if value not in seen and value not in barred:
                        seen.add(value)
                        waiting.append(value)
            found.update(dict.fromkeys(waiting[1:]))
        return own if len(found) == len(own) else found
