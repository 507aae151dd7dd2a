"""The knowledge as an RDF dataset of four named graphs, to query or to write out."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, count, filterfalse
from xml.parsers import expat

import pyoxigraph as ox

from sed import limits
from sed.errors import GraphError
from sed.knowledge_base.needs import Need
from sed.rdf import shipped
from sed.rdf.terms import SED, TYPE, Term, Triple, is_iri, to_quads, written
from sed.schema.world import World
from sed.stores.inference.facts import Facts
from sed.stores.inference.rules import schema_closure

PARTS = ("shipped", "stated", "inferred", "readings")
FORMATS = {
    "turtle": ox.RdfFormat.TURTLE,
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "trig": ox.RdfFormat.TRIG,
    "nquads": ox.RdfFormat.N_QUADS,
    "rdfxml": ox.RdfFormat.RDF_XML,
    "jsonld": ox.RdfFormat.JSON_LD,
}


class Dataset:
    """A world, with what only queries and exports need: recorded readings, and prefixes."""

    def __init__(self, world: World, prefixes: dict[str, str]) -> None:
        self.world = world
        self.prefixes = prefixes
        self._readings: dict[Triple, None] = {}

    @property
    def version(self) -> tuple[int, int]:
        """A value that changes whenever any of the graphs does."""
        return self.world.version, len(self._readings)

    def record(self, triples: Iterable[Triple]) -> None:
        """Add triples to the graph ``readings``, which no parse consults."""
        with self.world.lock:
            self._readings.update(dict.fromkeys(triples))

    def own_graphs(self) -> dict[str, Iterable[Triple]]:
        """Return each graph but the shipped one, by its name, less what is ``chained``."""
        stated = self.world.stated
        return {"stated": stated, "inferred": self._inferred(), "readings": self._readings}

    def chained(self, need: Need) -> Iterator[Triple]:
        """Yield the triples that only transitivity gives, of those that are needed.

        Raises:
            GraphError: If they are more than the limit.
        """
        facts = self.world.facts
        names = [name for name in facts.chained if need.predicate in (None, name) and is_iri(name)]
        triples = (triple for name in names for triple in _matching(facts, name, need))
        for size, triple in enumerate(filterfalse(facts.stores, triples)):
            if size == limits.INFERRED:
                most = f"the limit of {limits.INFERRED:,} triples"
                raise GraphError(f"more than {most} follow from chains of {written(triple[1])}")
            yield triple

    def serialised(self, parts: Collection[str], syntax: ox.RdfFormat) -> bytes:
        """Return some of the graphs. In a format that has no named graphs, they are merged."""
        if unknown := [part for part in parts if part not in PARTS]:
            raise GraphError(f"unknown part {unknown[0]!r}; choose among {', '.join(PARTS)}")
        quads = (quad for part in PARTS if part in parts for quad in self._quads(part))
        statements = quads if syntax.supports_datasets else (quad.triple for quad in quads)
        try:
            with self.world.lock:
                content = ox.serialize(statements, format=syntax, prefixes=self.prefixes) or b""
            if syntax == ox.RdfFormat.RDF_XML:
                # XML has no way to write a control character, or a property named 1.
                expat.ParserCreate(namespace_separator=" ").Parse(content, True)
        except (OSError, ValueError, expat.ExpatError) as error:
            message = f"{syntax.name} can't hold this graph, so choose another format: {error}"
            raise GraphError(message) from None
        return content

    def _quads(self, part: str) -> Iterator[ox.Quad]:
        """Return the quads of one of ``PARTS``."""
        graph = ox.NamedNode(SED + part)
        if part == "shipped":
            return _shipped_quads(graph)
        chained = self.chained(Need()) if part == "inferred" else ()
        return to_quads(chain(self.own_graphs()[part], chained), graph)

    def _inferred(self) -> Iterator[Triple]:
        """Yield what follows from the stated triples, each thing's superclasses, and the wording.

        Those of an anonymous property, such as an inverse, are left out, since RDF can't hold them.
        """
        world = self.world
        for triple in world.facts:
            if triple not in world.stated and is_iri(triple[1]):
                yield triple
        for thing in world.facts.pairs(TYPE):
            for kind in world.taxonomy.types(thing):
                if (thing, TYPE, kind) not in world.facts:
                    yield thing, TYPE, kind
        closure = schema_closure(world.facts, world.taxonomy.superclasses)
        yield from filterfalse(world.facts.stores, dict.fromkeys(closure))
        yield from world.wordings.triples()


def _matching(facts: Facts, name: Term, need: Need) -> Iterator[Triple]:
    """Return a property's triples that have a need's subject, or else its value, or else all."""
    if need.value and not need.subject:
        return ((subject, name, need.value) for subject in facts.subjects(name, need.value))
    subjects = [need.subject] if need.subject else facts.pairs(name)
    return (
        (subject, name, value) for subject in subjects for value in facts.objects(subject, name)
    )


def _shipped_quads(graph: ox.NamedNode) -> Iterator[ox.Quad]:
    """Yield all that ships, with blank nodes numbered in order."""
    numbers = count(1)  # the parser names blank nodes at random
    for content in map(shipped.turtle, shipped.turtle_paths()):
        names: dict[object, ox.BlankNode] = {}
        for subject, predicate, value, _ in ox.parse(content, ox.RdfFormat.TURTLE):
            for node in (subject, value):
                if isinstance(node, ox.BlankNode) and node not in names:
                    names[node] = ox.BlankNode(f"s{next(numbers)}")
            yield ox.Quad(names.get(subject, subject), predicate, names.get(value, value), graph)
