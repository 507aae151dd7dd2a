"""How a triple stands to a graph: new to it, known, or in conflict with it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from sed.extraction.fact import CONFLICT, KNOWN, NEW
from sed.rdf.datatypes import as_number
from sed.rdf.index import reachable
from sed.rdf.terms import DOMAIN, OWL, RANGE, RDF, TYPE, Term, Triple, is_literal, text_of, written
from sed.schema.world import World

_BROAD = ("PersonNouns", "Places", "Organisations", "Devices")
_ZONED_DAY = re.compile(r"^(\d{4}-\d\d-\d\d)(?:Z|[-+]\d\d:\d\d)$")


def standing(world: World, triple: Triple) -> tuple[str, str]:
    """Return a triple's status, and for a conflict a sentence that says what it breaks."""
    subject, name, value = triple
    if name == TYPE:
        known = world.taxonomy.is_instance(subject, [value])
    else:
        known = any(is_same_value(value, each) for each in world.facts.objects(subject, name))
    if known:
        return KNOWN, ""
    conflict = next(_conflicts(world, triple), "")
    return (CONFLICT, conflict) if conflict else (NEW, "")


def is_same_value(one: Term, other: Term) -> bool:
    """Whether two terms are the same, or are literals that spell the same number, day or text."""
    if one == other or not (is_literal(one) and is_literal(other)):
        return one == other
    number = as_number(one)
    texts = {_ZONED_DAY.sub(r"\1", text_of(each)) for each in (one, other)}
    return len(texts) == 1 or (number is not None and number == as_number(other))


def breaks_range(world: World, name: Term, value: Term) -> Term | None:
    """Return the range of a property that a thing can't be in, if there is one.

    It can't if the two are declared disjoint, or if one is a person and the other a place, or the
    like. Otherwise a range only says what the thing is as well.
    """
    is_under = world.signatures.is_under
    for kind in world.facts.objects(name, RANGE):
        if world.taxonomy.is_instance(value, [kind]):
            continue
        own, wanted = (
            {each for each in _BROAD if is_under([term], each)} for term in (value, kind)
        )
        if _disjoint(world, world.taxonomy.types(value), kind) or (
            own and wanted and not own & wanted
        ):
            return kind
    return None


def _conflicts(world: World, triple: Triple) -> Iterator[str]:
    """Yield a sentence for each thing that the graph states and a triple would break."""
    facts, (subject, name, value) = world.facts, triple

    def shown(term: Term) -> str:
        return text_of(term) if is_literal(term) else written(term, world.dialect.prefixes)

    traits = facts.objects(name, TYPE)
    if OWL + "FunctionalProperty" in traits:
        for other in facts.objects(subject, name):
            yield f"{shown(name)} is functional, and the graph has {shown(other)}."
    if OWL + "InverseFunctionalProperty" in traits:
        for other in facts.subjects(name, value):
            yield f"{shown(name)} is inverse functional, and the graph has it of {shown(other)}."
    for kind in [value] if name == TYPE else facts.objects(name, DOMAIN):
        if own := _disjoint(world, world.taxonomy.types(subject), kind):
            yield f"{shown(subject)} is a {shown(own)}, which is disjoint with {shown(kind)}."
    if name != TYPE and not is_literal(value) and (due := breaks_range(world, name, value)):
        yield f"The range of {shown(name)} is {shown(due)}, which {shown(value)} is not."


def _disjoint(world: World, types: Collection[Term], kind: Term) -> Term | None:
    """Return the one of some classes that is declared disjoint with another, or one above that."""
    facts, link = world.facts, OWL + "disjointWith"
    above = world.taxonomy.lineage(kind)
    excluded = {
        each for own in above for each in (*facts.objects(own, link), *facts.subjects(link, own))
    }
    for axiom in facts.subjects(TYPE, OWL + "AllDisjointClasses"):
        members = [
            each for cells in facts.objects(axiom, OWL + "members") for each in _items(world, cells)
        ]
        if set(members).intersection(above):
            excluded.update(set(members).difference(above))
    return next(filter(excluded.__contains__, types), None)


def _items(world: World, cell: Term) -> Iterator[Term]:
    """Yield the items of an RDF list."""
    for each in reachable(cell, lambda cell: world.facts.objects(cell, RDF + "rest")):
        yield from world.facts.objects(each, RDF + "first")
