"""What a store must do for a question to be put to it."""

from __future__ import annotations

from typing import Protocol, TypeAlias

from sed.knowledge.terms import XSD, Term

Row: TypeAlias = tuple[Term | None, ...]

YES: Row = (f'"true"^^<{XSD}boolean>',)
NO: Row = (f'"false"^^<{XSD}boolean>',)


class Store(Protocol):
    """Runs queries over the user's own triples. Threads may share one."""

    @property
    def infers(self) -> bool:
        """Whether it also holds facts that follow by rules which no query can carry."""

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return the rows of a SELECT, or ``YES`` or ``NO`` for an ASK.

        With ``plain``, it leaves out what it infers, as any other store would.
        """
