"""Writing the knowledge out, for any triple store."""

from __future__ import annotations

import gzip
from collections.abc import Collection, Iterator, Mapping
from itertools import count
from xml.parsers import expat

import pyoxigraph as ox

from sed.errors import GraphError
from sed.knowledge import shipped
from sed.knowledge.terms import SED, to_quads
from sed.knowledge.world import World

PARTS = ("shipped", "stated", "inferred", "readings")
FORMATS = {
    "turtle": ox.RdfFormat.TURTLE,
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "trig": ox.RdfFormat.TRIG,
    "nquads": ox.RdfFormat.N_QUADS,
    "rdfxml": ox.RdfFormat.RDF_XML,
    "jsonld": ox.RdfFormat.JSON_LD,
}


def exported(
    world: World, parts: Collection[str], syntax: ox.RdfFormat, prefixes: Mapping[str, str]
) -> bytes:
    """In a format that has named graphs, each part is one. In any other they are merged."""
    if unknown := [part for part in parts if part not in PARTS]:
        raise GraphError(f"unknown part {unknown[0]!r}; choose among {', '.join(PARTS)}")
    quads = (quad for part in PARTS if part in parts for quad in _quads(world, part))
    statements = quads if syntax.supports_datasets else (quad.triple for quad in quads)
    try:
        content = ox.serialize(statements, format=syntax, prefixes=dict(prefixes)) or b""
        if (
            syntax == ox.RdfFormat.RDF_XML
        ):  # it has no way to write a control character, or a property named 1
            expat.ParserCreate(namespace_separator=" ").Parse(content, True)
    except (OSError, ValueError, expat.ExpatError) as error:
        raise GraphError(
            f"{syntax.name} can't hold this graph, so choose another format: {error}"
        ) from None
    return content


def _quads(world: World, part: str) -> Iterator[ox.Quad]:
    graph = ox.NamedNode(SED + part)
    if part != "shipped":
        yield from to_quads(world.parts()[part], graph)
        return
    numbers = count(1)  # the parser names blank nodes at random
    for path in shipped.files():
        names: dict[object, ox.BlankNode] = {}
        content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        for subject, predicate, value, _ in ox.parse(content, ox.RdfFormat.TURTLE):
            for node in (subject, value):
                if isinstance(node, ox.BlankNode) and node not in names:
                    names[node] = ox.BlankNode(f"s{next(numbers)}")
            yield ox.Quad(names.get(subject, subject), predicate, names.get(value, value), graph)
