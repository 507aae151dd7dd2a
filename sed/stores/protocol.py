"""What a store must do for a question to be put to it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeAlias

from sed.rdf.terms import XSD, Term

Row: TypeAlias = tuple[Term | None, ...]

YES: Row = (f'"true"^^<{XSD}boolean>',)
NO: Row = (f'"false"^^<{XSD}boolean>',)


class Store(Protocol):
    """Runs queries over the user's own triples. Threads may share one.

    Attributes:
        infers: Whether it also holds facts that follow by rules which no query can carry.
        is_costly: Whether each query is a burden, so that few readings should be tried.
        names_blanks: Whether a blank node has the same name from one query to the next.
    """

    infers: bool
    is_costly: bool
    names_blanks: bool

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return all the rows of a SELECT, or ``YES`` or ``NO`` for an ASK.

        With ``plain``, it leaves out what it infers, as any other store would.
        """


class SearchableStore(Store, Protocol):
    """A store that is not read whole, but sampled and searched."""

    def sample(self, query: str, limit: int) -> tuple[list[Row], bool]:
        """Return some rows of a SELECT with no LIMIT, and whether they are all that it has."""

    def spelt(self, phrases: Sequence[str]) -> list[list[Term]]:
        """Return groups of literals and IRIs that some phrases might spell, the likeliest first."""
