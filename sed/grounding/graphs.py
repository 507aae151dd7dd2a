"""A world made ready for questions: its schema, its vocabulary and its store."""

from __future__ import annotations

from typing import NamedTuple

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

    schema: Schema
    vocabulary: Vocabulary
    store: Store

    def rows(self, meaning: GroundedForm) -> list[Row]:
        """Return the rows of a grounded form's query."""
        query = tidied(query_of(meaning, self.schema))
        return self.store.rows(sparql(query, self.schema.prefixes))


def graph_of(world: World) -> Graph:
    """Return a world as it now is. That is worked out once for each version."""
    return world.derived(_graph)


def _graph(world: World) -> Graph:
    with no_collection():
        schema = survey(world)
        return Graph(schema, Vocabulary(schema), MemoryStore(world.stated, world.facts.closure))
