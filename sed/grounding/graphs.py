"""A world made ready for questions: its schema, its vocabulary and its store."""

from __future__ import annotations

from typing import NamedTuple
from weakref import WeakKeyDictionary

from sed.grounding.composition import query_of
from sed.grounding.forms import GroundedForm
from sed.grounding.vocabulary import Vocabulary
from sed.knowledge.world import World
from sed.memos import no_collection
from sed.query.passes import tidied
from sed.query.printer import sparql
from sed.schema.schema import Schema
from sed.schema.survey import survey
from sed.stores.memory import MemoryStore
from sed.stores.protocol import Row, Store


class Graph(NamedTuple):
    """One version of a world. Nothing in it changes, so a question needs no lock to use it."""

    version: int
    schema: Schema
    vocabulary: Vocabulary
    store: Store

    def rows(self, meaning: GroundedForm) -> list[Row]:
        """Return the rows of a grounded form's query."""
        query = tidied(query_of(meaning, self.schema))
        return self.store.rows(sparql(query, self.schema.prefixes))


_GRAPHS: WeakKeyDictionary[World, Graph] = WeakKeyDictionary()


def graph_of(world: World) -> Graph:
    """Return a world as it now is. That is worked out once for each version."""
    with world.lock:
        found = _GRAPHS.get(world)
        if found is None or found.version != world.version:
            with no_collection():
                schema = survey(world)
                store = MemoryStore(world.stated, world.facts.closure)
                found = _GRAPHS[world] = Graph(world.version, schema, Vocabulary(schema), store)
        return found
