"""Reading users' graphs into triples, from files and from rdflib, and writing triples out."""

from __future__ import annotations

import itertools
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph as ox
import rdflib

from sed.errors import GraphError
from sed.files.text_files import Source
from sed.rdf.documents import PREFIX_NAME, Document, read_document, syntax_of
from sed.rdf.guards import is_binary_graph
from sed.rdf.terms import (
    PREFIXES,
    TYPE,
    Term,
    Triple,
    is_iri,
    local_name,
    to_node,
    written,
)


class Turtle(NamedTuple):
    """Turtle that was typed in by hand, so the usual prefixes and ``:`` are bound."""

    text: str
    name: str


class Stated(NamedTuple):
    """The triples that another knowledge base states."""

    triples: Iterable[Triple]


GraphSource = str | os.PathLike[str] | rdflib.Graph | Turtle | Stated

_EXAMPLE = "http://example.org/"


def read_graphs(
    sources: Iterable[GraphSource], prefixes: dict[str, str], encoding: str | None
) -> Iterator[Triple]:
    """Yield the triples of some sources, and add the files' own prefixes to ``prefixes``.

    Blank nodes are renamed, so that two files never share one by accident.
    """
    numbers = itertools.count(1)

    def keep(triples: Iterable[Triple]) -> list[Triple]:
        terms = _Terms(numbers)
        return [(terms[subject], terms[name], terms[value]) for subject, name, value in triples]

    for source in sources:
        if isinstance(source, rdflib.Graph):
            yield from keep(_from_graph(source, prefixes))
        elif isinstance(source, Stated):
            yield from keep(source.triples)
        else:
            document = _document(source, prefixes, encoding)
            blank = not document.text.strip()
            triples = [] if blank else read_document(document, prefixes, keep)
            if not triples and not isinstance(source, Turtle):
                warnings.warn(_why_empty(document), stacklevel=4)
            yield from triples


def _document(source: object, prefixes: dict[str, str], encoding: str | None) -> Document:
    """Return the text of a file, or of Turtle that was typed in."""
    if isinstance(source, Turtle):
        bound = {"": _EXAMPLE} | prefixes
        header = "".join(f"@prefix {name}: <{iri}> . " for name, iri in bound.items())
        return Document(header + source.text, source.name, ox.RdfFormat.TURTLE, _EXAMPLE)
    if not isinstance(source, str | os.PathLike):
        kinds = "a path, an rdflib.Graph, a dict of DataFrames, an Endpoint or a KnowledgeBase"
        raise GraphError(f"a source of knowledge is {kinds}, not {type(source).__name__}")
    if "\n" in str(source) or str(source).endswith(" ."):
        remedy = "for Turtle itself, give rdflib.Graph().parse(data=...)"
        raise GraphError(f"a source of knowledge is a path; {remedy}")
    path = Path(source)
    text = Source(path, encoding, error=GraphError, is_binary=is_binary_graph).read()
    return Document(text, str(path), syntax_of(path, text), path.resolve().as_uri())


def _why_empty(document: Document) -> str:
    """Return the warning for a file that yields no triple."""
    if not document.text.strip():
        return f"{document.name} is empty"
    if document.syntax == ox.RdfFormat.JSON_LD:
        remedy = "JSON needs an @context that maps its keys to IRIs"
        return f"{document.name} holds no triples; {remedy}"
    return f"{document.name} holds no triples"


def turtle(triples: Iterable[Triple], prefixes: Mapping[str, str] = PREFIXES) -> str:
    """Return triples as Turtle, grouped by subject, after the prefixes that they use."""
    by_subject: dict[Term, list[str]] = {}
    for subject, predicate, value in triples:
        verb = "a" if predicate == TYPE else written(predicate, prefixes)
        by_subject.setdefault(subject, []).append(f"{verb} {written(value, prefixes)}")
    body = "".join(
        written(subject, prefixes) + " " + " ;\n    ".join(said) + " .\n"
        for subject, said in by_subject.items()
    )
    header = [
        f"@prefix {name}: <{iri}> .\n" for name, iri in prefixes.items() if f"{name}:" in body
    ]
    return "".join(header) + body


def check_turtle_name(path: Path) -> None:
    """Raise ``GraphError`` if a file of this name would not be read back as Turtle."""
    if syntax_of(path) != ox.RdfFormat.TURTLE:
        cause = f"cannot save Turtle as {path}, which would be read as another format"
        raise GraphError(f"{cause}; end the name in .ttl")


def to_graph(triples: Iterable[Triple]) -> rdflib.Graph:
    """Return triples as an rdflib graph, with the usual prefixes bound."""
    graph = rdflib.Graph()
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    for subject, predicate, value in triples:
        graph.add((to_rdflib(subject), to_rdflib(predicate), to_rdflib(value)))
    return graph


def to_rdflib(term: Term) -> rdflib.term.Identifier:
    """Return a term as rdflib's."""
    return node_to_rdflib(to_node(term))


def node_to_rdflib(node: Any) -> rdflib.term.Identifier:
    """Return one of Oxigraph's nodes as rdflib's."""
    if isinstance(node, ox.NamedNode):
        return rdflib.URIRef(node.value)
    if isinstance(node, ox.BlankNode):
        return rdflib.BNode(node.value)
    if not isinstance(node, ox.Literal):
        return rdflib.Literal(str(node))  # an RDF 1.2 triple term, which rdflib has no type for
    plain = node.language or node.datatype.value == str(rdflib.XSD.string)
    datatype = None if plain else node.datatype.value
    return rdflib.Literal(node.value, node.language, datatype, normalize=False)


def from_rdflib(node: rdflib.term.Node) -> Term:
    """Return one of rdflib's nodes as a term, or raise ``GraphError`` if it is not valid RDF."""
    if isinstance(node, rdflib.BNode):
        return f"_:{node}"
    try:
        if isinstance(node, rdflib.Literal):
            datatype = ox.NamedNode(node.datatype) if node.datatype else None
            return str(ox.Literal(str(node), language=node.language, datatype=datatype))
        return ox.NamedNode(str(node)).value
    except ValueError as error:
        message = f"the graph holds {str(node)!r}, which is not valid RDF: {error}"
        raise GraphError(message) from None


class _Terms(dict[Term, Term]):
    """One copy of each term of a source, and a new name for each of its blank nodes."""

    def __init__(self, numbers: Iterator[int]) -> None:
        self._numbers = numbers

    def __missing__(self, term: Term) -> Term:
        self[term] = own = f"_:b{next(self._numbers)}" if term[0] == "_" else term
        return own


def _from_graph(graph: rdflib.Graph, prefixes: dict[str, str]) -> list[Triple]:
    """Return the triples of an rdflib graph or dataset, sorted, and add their prefixes."""
    # A dataset's triples() reads its default graph alone.
    statements = graph.quads() if isinstance(graph, rdflib.ConjunctiveGraph) else graph
    triples = sorted(
        (from_rdflib(subject), from_rdflib(predicate), from_rdflib(value))
        for subject, predicate, value, *_ in statements
    )
    terms = set(itertools.chain.from_iterable(triples))
    used = {term.removesuffix(local_name(term)) for term in terms if is_iri(term)}
    for prefix, namespace in graph.namespaces():
        if str(namespace) in used and PREFIX_NAME.fullmatch(prefix):
            prefixes.setdefault(prefix, str(namespace))
    return triples
