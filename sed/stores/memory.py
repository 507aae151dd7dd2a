"""The store that keeps a world's triples in this process, in Oxigraph."""

from __future__ import annotations

from collections.abc import Iterable

import pyoxigraph as ox

from sed.knowledge.terms import SED, Triple, from_node, is_iri, to_quads
from sed.stores.protocol import NO, YES, Row

_INFERRED = ox.NamedNode(SED + "inferred")


class MemoryStore:
    """One version of a world. It never changes, and a query releases the interpreter's lock.

    Args:
        stated: What the user stated or told.
        inferred: What owlrl found to follow. The common rules are in the queries themselves.
    """

    def __init__(self, stated: Iterable[Triple], inferred: Iterable[Triple] = ()) -> None:
        self._store = ox.Store()
        self._store.bulk_extend(to_quads(stated, ox.DefaultGraph()))
        more = [*to_quads((each for each in inferred if is_iri(each[1])), _INFERRED)]
        self._store.extend(more)
        self.infers = bool(more)

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return the rows of a SELECT, or ``YES`` or ``NO`` for an ASK."""
        found = self._store.query(query, use_default_graph_as_union=self.infers and not plain)
        if isinstance(found, ox.QuerySolutions):
            return [tuple([node and from_node(node) for node in row]) for row in found]
        return [YES if found else NO]
