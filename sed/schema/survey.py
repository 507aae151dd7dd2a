"""Making a schema from a world, in a few passes over its triples."""

from __future__ import annotations

from collections import defaultdict

from sed.knowledge.labels import LABELS, written_names
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import SAID, SAME_AS, Term, is_blank, is_iri, is_literal, text_of
from sed.knowledge.world import World
from sed.schema.properties import Tables
from sed.schema.schema import Schema
from sed.schema.shortcuts import mark_mirrors, through_nodes, undeclared_keys, unused
from sed.schema.terms import Kinds
from sed.schema.values import Entry, ValueIndex


def survey(world: World) -> Schema:
    """Return the schema of a world as it now is. It keeps no hold on the world."""
    tables = Tables(world)
    properties = [*tables.properties()]
    properties += [*through_nodes(tables, properties), *unused(tables, properties)]
    properties += [*undeclared_keys(tables, properties)]
    mark_mirrors(tables, properties)
    index = ValueIndex()
    _index_values(tables, index)
    _index_things(tables, index)
    return Schema(
        [*tables.census.classes.values()],
        properties,
        tables.census.sizes,
        index,
        _labels(tables),
        tables.sources.typing,
        world.dialect.prefixes,
        bool(world.facts.pairs(SAME_AS)),
        tables.census.blanks,
    )


def _labels(tables: Tables) -> dict[Term, str]:
    """Return what to call each thing that has a label, or a first and a last name, or a name."""
    wholes: dict[Term, str] = {}
    parts: dict[Term, list[str]] = defaultdict(list)
    for each, pairs in tables.pairs.items():
        partial = any(name[0] in word_list("NameParts") for name in each.names)
        for thing, value in pairs if each.naming and each.iri not in LABELS else ():
            if partial:
                parts[thing].append(text_of(value))
            else:
                wholes.setdefault(thing, text_of(value))
    facts = tables.world.facts
    labelled = {thing for name in LABELS for thing in facts.pairs(name)}
    labels = {thing: names[0] for thing in labelled if (names := written_names(facts, thing))}
    return wholes | {thing: " ".join(own) for thing, own in parts.items()} | labels


def _index_values(tables: Tables, index: ValueIndex) -> None:
    """Index the values of each attribute. A label is one only if its thing has no IRI."""
    for each, pairs in tables.pairs.items():
        holders: dict[Term, Kinds] = defaultdict(int)
        for subject, value in pairs if each.format else ():
            if is_literal(value) and (each.iri not in LABELS or is_blank(subject)):
                holders[value] |= tables.census.kind_of[subject]
        for value, kinds in holders.items():
            index.add(text := text_of(value), Entry(value, kinds, each, text))


def _index_things(tables: Tables, index: ValueIndex) -> None:
    """Index each thing by its names, and by its labels in any language."""
    kind_of, labels = tables.census.kind_of, [*map(tables.world.facts.pairs, LABELS)]
    for name, thing in tables.world.names.of_things():
        if thing in kind_of and is_iri(thing) and not thing.startswith(SAID):
            written = next((text_of(each) for table in labels for each in table.get(thing, ())), "")
            serial = not written and name[-1].isdigit()  # lamp1 is no lamp in particular
            index.add(name, Entry(thing, kind_of[thing], None, written), whole=serial)
    for thing, values in (pair for table in labels for pair in table.items()):
        for value in values if thing in kind_of and is_iri(thing) else ():
            if not value.endswith('"'):
                index.add(text := text_of(value), Entry(thing, kind_of[thing], None, text))
