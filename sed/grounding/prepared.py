"""A world made ready for questions: its schema, its vocabulary and its store."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Collection, Mapping
from typing import NamedTuple

from sed.grounding.composition import sparql_of
from sed.grounding.grounded_form import GroundedForm
from sed.grounding.vocabulary import Vocabulary
from sed.memos import no_collection
from sed.rdf.index import Index
from sed.rdf.labels import LABELS
from sed.rdf.terms import Term, is_iri
from sed.schema.display_names import labels_of
from sed.schema.schema import Schema
from sed.schema.survey import survey
from sed.schema.upkeep import Upkeep
from sed.schema.world import World
from sed.schema.world.excerpts import Excerpt
from sed.stores.changes import Change
from sed.stores.memory import MemoryStore
from sed.stores.protocol import Row, Store
from sed.stores.sampling import values_of


class PreparedGraph(NamedTuple):
    """A world as questions see it. Only an update or a look-up changes it, so it needs no lock."""

    schema: Schema
    vocabulary: Vocabulary
    store: Store
    upkeep: Upkeep

    def follow(self, world: World, change: Change) -> bool:
        """Take in a change that has been made, or else return False."""
        return self.upkeep.follow(world, change)

    def labels(self, things: Collection[Term]) -> Mapping[Term, str]:
        """Return what to call some things. Those that an excerpt lacks are asked of the store."""
        known = self.schema.labels
        unlabelled = [each for each in things if is_iri(each) and each not in known]
        if not (self.schema.sampled and unlabelled):
            return known
        names = {each.iri for each in self.schema.properties if each.naming or each.iri in LABELS}
        facts = Index(values_of(self.store, unlabelled, names))
        return ChainMap(labels_of(facts, self.schema.properties), known)

    def rows(self, meaning: GroundedForm) -> list[Row]:
        """Return the rows of a grounded form's query."""
        return self.store.rows(sparql_of(meaning, self.schema))


def graph_of(world: World) -> PreparedGraph:
    """Return a world as it now is. That is worked out again only if a change calls for it."""
    return world.derived(_graph)


def _graph(world: World) -> PreparedGraph:
    excerpt = world.backing if isinstance(world.backing, Excerpt) else None
    with no_collection():
        schema, upkeep = survey(world, excerpt.counts if excerpt else None)
        store = excerpt.store if excerpt else world.derived(MemoryStore)
        return PreparedGraph(schema, Vocabulary(schema), store, upkeep)
