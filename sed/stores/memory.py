"""The stores that Oxigraph keeps in this process."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Protocol

import pyoxigraph as ox

from sed.rdf.terms import SED, Triple, from_node, is_iri, is_literal, to_quads
from sed.stores.changes import Change
from sed.stores.inference.facts import Facts
from sed.stores.protocol import NO, YES, Row

INFERRED = ox.NamedNode(SED + "inferred")


class OxigraphStore:
    """What stores in memory and on disk share. A query releases the interpreter's lock."""

    is_costly = False
    names_blanks = True

    def __init__(self, store: ox.Store) -> None:
        self._store = store
        self.infers = any(True for _ in store.quads_for_pattern(None, None, None, INFERRED))

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return the rows of a SELECT, or ``YES`` or ``NO`` for an ASK."""
        found = self._store.query(query, use_default_graph_as_union=self.infers and not plain)
        if isinstance(found, ox.QuerySolutions):
            return [tuple([node and from_node(node) for node in row]) for row in found]
        return [YES if found else NO]

    def change(self, removed: Iterable[Triple], added: Iterable[Triple]) -> None:
        """Remove some stated triples, and add others."""
        for quad in to_quads(removed, ox.DefaultGraph()):
            self._store.remove(quad)
        self._store.extend(to_quads(added, ox.DefaultGraph()))


class Holding(Protocol):
    """Some stated triples, and what follows from them, as a world has them."""

    @property
    def stated(self) -> Collection[Triple]: ...

    @property
    def facts(self) -> Facts: ...


class MemoryStore(OxigraphStore):
    """What a world states, and what owlrl found to follow. The common rules are in the queries."""

    def __init__(self, world: Holding) -> None:
        store = ox.Store()
        store.bulk_extend(to_quads(world.stated, ox.DefaultGraph()))
        store.extend(to_quads((each for each in world.facts.closure if is_iri(each[1])), INFERRED))
        super().__init__(store)

    def follow(self, world: Holding, change: Change) -> bool:
        """Take in a change that has been made. Oxigraph takes 3.5 and 3.50 for one value."""
        valued = (each for each in change.removed if is_literal(each[2]))
        beside = (
            other for one, name, _ in valued for other in world.facts.matching(one, name, None)
        )
        self.change(change.removed, [*change.added, *filter(world.stated.__contains__, beside)])
        return True
