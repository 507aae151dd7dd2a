"""The units of ``kb/units.ttl``, and the one that a property's name ends with."""

from __future__ import annotations

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from sed.rdf import shipped
from sed.rdf.index import Index
from sed.rdf.labels import names_of_property
from sed.rdf.terms import RDF, SED, Term
from sed.text.lemmas import singular


class Unit(NamedTuple):
    """What a unit measures, and its size in the first unit of that dimension."""

    dimension: str
    size: Decimal

    def converted(self, value: Decimal, other: Unit) -> Decimal | None:
        """Return a value of this unit in another, or None if that measures something else."""
        return (
            round(value * self.size / other.size, 6) if self.dimension == other.dimension else None
        )


def unit_of(words: str) -> Unit | None:
    """Return the unit that some words name, if they name one."""
    return _units().get(words) or _units().get(singular(words.split())) if words else None


def unit_of_property(facts: Index, name: Term) -> Unit | None:
    """Return the unit that a property's name ends with, if any: ``lengthKm``."""
    names = map(str.split, names_of_property(facts, name))
    endings = (" ".join(words[-size:]) for words in names for size in (2, 1))
    return next(filter(None, map(unit_of, endings)), None)


@cache
def _units() -> dict[str, Unit]:
    graph = shipped.graph()
    units: dict[str, Unit] = {}
    for node in graph.pairs(SED + "dimension"):
        (dimension,) = graph.texts(node, SED + "dimension")
        (size,) = graph.texts(node, RDF + "value")
        units |= dict.fromkeys(graph.texts(node, SED + "member"), Unit(dimension, Decimal(size)))
    return units
