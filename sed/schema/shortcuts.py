"""The properties that a question may use though no triple has them, and those that it need not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from sed.query.algebra import Chain, Inverse
from sed.rdf.datatypes import Scale
from sed.rdf.labels import LABELS, names_of_property
from sed.rdf.paths import Path as Steps
from sed.rdf.terms import Term, is_literal
from sed.schema.formats import Format, Storage, storage_of
from sed.schema.identifiers import names_of
from sed.schema.kinds import Pairs
from sed.schema.properties import Tables
from sed.schema.terms import Kinds, Property, each_kind
from sed.schema.wording.phrasings import PREPOSITION

_STORAGES = {
    Scale.NUMBER: Storage.NUMBER,
    Scale.NUMERAL: Storage.NUMBER,
    Scale.TIME: Storage.ISO,
    Scale.TRUTH: Storage.TRUTH,
    Scale.TEXT: Storage.TEXT,
}


def through_nodes(tables: Tables, properties: Sequence[Property]) -> Iterator[Property]:
    """Yield a property for each link to nodes that only stand for a thing or a value.

    That is ``:ingredient/:food`` or ``:price/:amount``, and it is named as its first step is.
    """
    links = [each for each in properties if not each.format]
    holding = [each for each in properties if each.format and each.ends_with("ValueNouns")]
    units = [each for each in properties if any("unit" in name for name in each.names)]
    for link in (each for each in links if each.crowd == 1):
        blank = link.repeats and not link.values & ~tables.census.blanks
        leaving = (each for each in links if each.subjects & link.values and each not in units)
        onward = [*leaving] if blank else []
        if len(onward) == 1 and onward[0].total & link.values:
            path, pairs = Chain((link.path, onward[0].path)), _joined(tables, link, onward[0])
            found = tables.described(link.iri, path, pairs, None)
            found.wordings, found.derived = link.wordings, True
            yield found
            continue
        for held in holding:
            if not (pairs := _joined(tables, link, held)):
                continue
            storages = {value: storage_of(value) for _, value in pairs if is_literal(value)}
            found = tables.described(link.iri, Chain((link.path, held.path)), pairs, storages)
            found.wordings = tables.wordings(link.iri, held.iri)
            nodes = {node for _, node in tables.pairs[link]}
            used = ({unit for node, unit in tables.pairs[each] if node in nodes} for each in units)
            found.comparable = all(len(each) < 2 for each in used)
            held.comparable &= found.comparable
            yield found


def _joined(tables: Tables, first: Property, second: Property) -> Pairs:
    values = _by_first(tables.pairs[second]) if first.values & second.subjects else {}
    pairs = tables.pairs[first] if values else ()
    return [(thing, each) for thing, node in pairs for each in values.get(node, ())]


def unused(tables: Tables, properties: Sequence[Property]) -> Iterator[Property]:
    """Yield each property that is declared for some of the graph's things, which all lack it."""
    world, census, used = tables.world, tables.census, {each.iri for each in properties}
    inhabited = sum(census.sizes)
    for name in world.wordings.by_property:
        subjects = 0 if name in used else tables.declared(name, values=False) & inhabited
        if subjects and (written := names_of_property(world.facts, name)):
            storage = _STORAGES.get(world.signatures.scale(Steps((name,))) or Scale.THING)
            values = (0 if storage else tables.declared(name, values=True)) or census.kind(name)
            pairs, form = (
                dict.fromkeys(each_kind(subjects), values),
                Format(storage) if storage else None,
            )
            yield Property(
                name,
                written[0],
                names_of(written),
                name,
                pairs,
                form,
                tables.wordings(name),
                derived=True,
            )


class _Column(NamedTuple):
    """An attribute on one kind, with the things that have each of its values."""

    attribute: Property
    kind: Kinds
    holders: dict[Term, list[Term]]


def undeclared_keys(tables: Tables, properties: Sequence[Property]) -> Iterator[Property]:
    """Yield a link for each attribute that is named as another kind's key, and mostly holds one."""
    census = tables.census
    linked = {(kind, each.forward.image(kind)) for each in properties for kind in each.pairs}
    for alike in _key_columns(tables, properties):
        for (key, target, owners), (reference, kind, holders) in product(alike, alike):
            is_key = len(owners) >= census.sizes[target] and (
                key.naming or key.names[0][-1] != "name"
            )
            apart = not census.akin(kind) & target and linked.isdisjoint(
                {(kind, target), (target, kind)}
            )
            if is_key and apart and 2 * len(holders.keys() & owners.keys()) > len(holders):
                pairs = [
                    pair
                    for value in holders
                    for pair in product(holders[value], owners.get(value, ()))
                ]
                link = tables.described(
                    reference.iri, Chain((reference.path, Inverse(key.path))), pairs, None
                )
                link.guessed, link.neutral, link.matched = True, True, reference.matched
                linked.add((kind, target))
                yield link


def _key_columns(tables: Tables, properties: Sequence[Property]) -> list[list[_Column]]:
    """Return the columns that could be keys, gathered by name. A bare *id* takes its class's."""
    columns: dict[tuple[str, ...], list[_Column]] = defaultdict(list)
    for each in properties:
        if (
            each.format
            and each.ends_with("KeyNouns")
            and each.iri not in LABELS
            and not each.truths
        ):
            by_kind: dict[Kinds, Pairs] = defaultdict(list)
            for subject, value in tables.pairs.get(each, ()):
                by_kind[tables.census.kind_of[subject]].append((value, subject))
            for kind, pairs in by_kind.items():
                owner = () if each.names[0][1:] else sorted(tables.census.words(kind))
                columns[*owner, *each.names[0]].append(_Column(each, kind, _by_first(pairs)))
    return [*columns.values()]


def _by_first(pairs: Pairs) -> dict[Term, list[Term]]:
    found: dict[Term, list[Term]] = {}
    for first, second in pairs:
        found.setdefault(first, []).append(second)
    return found


def mark_mirrors(tables: Tables, properties: Sequence[Property]) -> Iterator[Term]:
    """Mark as derived each link that only repeats an earlier one, backwards. Yield the two."""
    earlier: dict[tuple[int, Kinds, Kinds], list[Property]] = defaultdict(list)
    for link in (each for each in properties if not (each.format or each.derived)):
        for other in earlier[link.size, link.values, link.subjects]:
            if {pair[::-1] for pair in tables.pairs[other]} == set(tables.pairs[link]):
                link.derived = True
                flags = (pair for pair in link.wordings if pair[0].part == PREPOSITION)
                other.wordings += tuple((phrasing.flipped, basis) for phrasing, basis in flags)
                yield from (link.iri, other.iri)
                break
        else:
            earlier[link.size, link.subjects, link.values].append(link)
