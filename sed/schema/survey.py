"""Making a schema from a world, in a few passes over its triples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from sed.rdf.labels import LABELS
from sed.rdf.terms import SAME_AS, Term, is_blank, is_literal, text_of
from sed.schema.display_names import labels_of, thing_entries
from sed.schema.properties import Tables
from sed.schema.schema import Schema
from sed.schema.shortcuts import mark_mirrors, through_nodes, undeclared_keys, unused
from sed.schema.terms import Kinds, each_kind
from sed.schema.upkeep import Upkeep
from sed.schema.values import ValueEntry, ValueIndex
from sed.schema.world import World


def survey(world: World, counts: Mapping[Term, int] | None = None) -> tuple[Schema, Upkeep]:
    """Return the schema of a world as it now is, and what keeps that true as the world changes.

    Args:
        counts: For an excerpt, how often the whole graph uses each class and property.
    """
    tables = Tables(world)
    properties = [*tables.properties()]
    properties += [*through_nodes(tables, properties), *unused(tables, properties)]
    properties += [*undeclared_keys(tables, properties)]
    mirrored = [*mark_mirrors(tables, properties)]
    index = ValueIndex()
    _index_values(tables, index)
    _index_things(tables, index)
    schema = Schema(
        [*tables.census.classes.values()],
        properties,
        tables.census.sizes,
        index,
        labels_of(world.facts, properties),
        tables.sources.typing,
        world.dialect.prefixes,
        bool(world.facts.pairs(SAME_AS)),
        tables.census.blanks,
        counts is not None,
    )
    if counts is not None:
        _generalise(schema, counts)
    return schema, Upkeep(schema, tables.census.kind_of, tables.census.bits, mirrored)


def _generalise(schema: Schema, counts: Mapping[Term, int]) -> None:
    """Put the whole graph's sizes in place of an excerpt's, and drop what no sample can show."""
    for each in schema.classes:
        own = [kind for kind in each_kind(each.kinds) if kind in schema.sizes]
        if each.types == (each.iri,) and (seen := sum(schema.sizes[kind] for kind in own)):
            for kind in own:
                schema.sizes[kind] *= max(counts.get(each.iri, 0) // seen, 1)
    for name in schema.properties:
        name.size, name.total = max(name.size, counts.get(name.iri, 0)), 0
        name.format = name.format and replace(name.format, mixed=True)


def _index_values(tables: Tables, index: ValueIndex) -> None:
    """Index the values of each attribute. A label is one only if its thing has no IRI."""
    for each, pairs in tables.pairs.items():
        holders: dict[Term, Kinds] = defaultdict(int)
        for subject, value in pairs if each.format else ():
            if is_literal(value) and (each.iri not in LABELS or is_blank(subject)):
                holders[value] |= tables.census.kind_of[subject]
        for value, kinds in holders.items():
            index.add(text := text_of(value), ValueEntry(value, kinds, each, text))


def _index_things(tables: Tables, index: ValueIndex) -> None:
    """Index each thing by its names, and by its labels in any language."""
    world = tables.world
    for text, entry, whole in thing_entries(
        world.names.of_things(), world.facts, tables.census.kind_of
    ):
        index.add(text, entry, whole=whole)
