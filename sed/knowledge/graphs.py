"""Reading users' graphs into triples, from files and from rdflib, and writing triples out."""

from __future__ import annotations

import itertools
import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph as ox
import rdflib

from sed.errors import GraphError
from sed.files.sources import read_text
from sed.files.writing import write_output
from sed.knowledge.guards import guarded
from sed.knowledge.terms import (
    PREFIXES,
    TYPE,
    Term,
    Triple,
    from_node,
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
_PREFIX_NAME = re.compile(r"([A-Za-z]([\w-]*\w)?)?", re.ASCII)


def read_graphs(
    sources: Iterable[GraphSource], prefixes: dict[str, str], encoding: str | None
) -> Iterator[Triple]:
    """Yield the triples of some sources, and add the files' own prefixes to ``prefixes``.

    Blank nodes are renamed, so that two files never share one by accident.
    """
    numbers = itertools.count(1)
    for source in sources:
        terms = _Terms(numbers)
        for subject, predicate, value in _read(source, prefixes, encoding):
            yield terms[subject], terms[predicate], terms[value]


def _read(source: GraphSource, prefixes: dict[str, str], encoding: str | None) -> Iterable[Triple]:
    """Return the triples of one source of any kind."""
    if isinstance(source, rdflib.Graph):
        return _from_graph(source, prefixes)
    if isinstance(source, str | os.PathLike):
        return _from_file(source, prefixes, encoding)
    if isinstance(source, Turtle):
        bound = {"": _EXAMPLE} | prefixes
        header = "".join(f"@prefix {name}: <{iri}> . " for name, iri in bound.items())
        return _parsed(header + source.text, source.name, ox.RdfFormat.TURTLE, _EXAMPLE, prefixes)
    if isinstance(source, Stated):
        return source.triples
    kinds = "a path, an rdflib.Graph or a KnowledgeBase"
    raise GraphError(f"a source of knowledge is {kinds}, not {type(source).__name__}")


def _from_file(
    name: str | os.PathLike[str], prefixes: dict[str, str], encoding: str | None
) -> Iterator[Triple]:
    """Return the triples of a file, in the syntax that its extension gives."""
    if "\n" in str(name) or str(name).endswith(" ."):
        remedy = "for Turtle itself, give rdflib.Graph().parse(data=...)"
        raise GraphError(f"a source of knowledge is a path; {remedy}")
    path = Path(name)
    text = read_text(path, encoding, error=GraphError)
    if not text.strip():
        warnings.warn(f"{path} is empty", stacklevel=4)
    return _parsed(text, str(path), syntax_of(path, text), path.resolve().as_uri(), prefixes)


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


def write_graph(path: Path, triples: Iterable[Triple]) -> None:
    """Write triples to a Turtle file."""
    check_turtle_name(path)
    write_output(path, turtle(triples).encode())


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
        if str(namespace) in used and _PREFIX_NAME.fullmatch(prefix):
            prefixes.setdefault(prefix, str(namespace))
    return triples


def extension_of(path: Path) -> str:
    """Return a file's extension in lower case, without the dot or any ``.gz``."""
    return Path(path.name.lower().removesuffix(".gz")).suffix[1:]


def syntax_of(path: Path, text: str = "") -> ox.RdfFormat:
    """Return the syntax that a file's extension gives, with Turtle as the default.

    An ``.owl`` file may be Turtle or XML, which its ``text`` tells apart.
    """
    extension = extension_of(path)
    if extension == "owl" and re.match(r"\s*<([?!]|\w+(:\w+)?\s)", text):
        return ox.RdfFormat.RDF_XML
    if extension == "txt":
        return ox.RdfFormat.TURTLE
    return ox.RdfFormat.from_extension(extension) or ox.RdfFormat.TURTLE


def _parsed(
    text: str, name: str, syntax: ox.RdfFormat, base: str, prefixes: dict[str, str]
) -> Iterator[Triple]:
    """Yield the triples of a document, and then add its prefixes to ``prefixes``.

    ``name`` is what errors call it, and ``base`` is the IRI that relative ones start from.
    """
    try:
        parser = ox.parse(guarded(text, name, syntax), syntax, base_iri=base)
        for quad in parser:
            if isinstance(value := quad.object, ox.Triple):
                raise GraphError(f"{name} holds a triple term of RDF 1.2, which is not supported")
            yield from_node(quad.subject), quad.predicate.value, from_node(value)
    except SyntaxError as error:
        place = f"{name}, line {error.lineno}" if error.lineno else name
        cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
        if "remote context" in cause:
            refusal = "a remote JSON-LD context is never fetched; write it into the file"
            raise GraphError(f"{place}: {refusal}") from None
        raise GraphError(f"{place}: not valid {syntax.name}: {cause}") from None
    for prefix, iri in parser.prefixes.items():
        if _PREFIX_NAME.fullmatch(prefix):  # any term of JSON-LD may come as a prefix
            prefixes.setdefault(prefix, iri)
