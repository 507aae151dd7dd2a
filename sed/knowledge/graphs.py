"""Reading users' graphs, from files and from rdflib, into triples."""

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
from sed.knowledge.terms import PREFIXES, TYPE, Term, Triple, from_node, to_node, written


class Turtle(NamedTuple):
    """Typed in by hand, so the usual prefixes and ``:`` are bound."""

    text: str
    name: str


class Stated(NamedTuple):
    """By another knowledge base."""

    triples: Iterable[Triple]


Source = str | os.PathLike[str] | rdflib.Graph | Turtle | Stated

_EXAMPLE = "http://example.org/"


def read_graphs(
    sources: Iterable[Source], prefixes: dict[str, str], encoding: str | None
) -> Iterator[Triple]:
    """Blank nodes are renamed, so that two files never share one by accident. ``prefixes`` gains the files' own."""
    numbers = itertools.count(1)
    for source in sources:
        if isinstance(source, rdflib.Graph):
            triples = _from_graph(source)
        elif isinstance(source, str | os.PathLike):
            if "\n" in str(source) or str(source).endswith(" ."):
                raise GraphError(
                    "a source of knowledge is a path; for Turtle itself, give rdflib.Graph().parse(data=...)"
                )
            path = Path(source)
            text = read_text(path, encoding, error=GraphError)
            if not text.strip():
                warnings.warn(f"{path} is empty", stacklevel=2)
            triples = _parsed(
                text, str(path), syntax_of(path, text), path.resolve().as_uri(), prefixes
            )
        elif isinstance(source, Turtle):
            bound = "".join(
                f"@prefix {name}: <{iri}> . " for name, iri in ({"": _EXAMPLE} | prefixes).items()
            )
            triples = _parsed(
                bound + source.text, source.name, ox.RdfFormat.TURTLE, _EXAMPLE, prefixes
            )
        elif isinstance(source, Stated):
            triples = iter(source.triples)
        else:
            raise GraphError(
                f"a source of knowledge is a path, an rdflib.Graph or a KnowledgeBase, not {type(source).__name__}"
            )
        terms = _Terms(numbers)
        for subject, predicate, value in triples:
            yield terms[subject], terms[predicate], terms[value]


def turtle(triples: Iterable[Triple], prefixes: Mapping[str, str] = PREFIXES) -> str:
    """The triples by subject, with the prefixes that they use."""
    by_subject: dict[Term, list[Triple]] = {}
    for triple in triples:
        by_subject.setdefault(triple[0], []).append(triple)
    body = "".join(
        f"{written(subject, prefixes)} "
        + " ;\n    ".join(
            f"{'a' if p == TYPE else written(p, prefixes)} {written(o, prefixes)}"
            for _, p, o in said
        )
        + " .\n"
        for subject, said in by_subject.items()
    )
    return (
        "".join(
            f"@prefix {prefix}: <{iri}> .\n"
            for prefix, iri in prefixes.items()
            if f"{prefix}:" in body
        )
        + body
    )


def write_graph(path: Path, triples: Iterable[Triple]) -> None:
    check_turtle_name(path)
    write_output(path, turtle(triples).encode())


def check_turtle_name(path: Path) -> None:
    if syntax_of(path) != ox.RdfFormat.TURTLE:
        raise GraphError(
            f"cannot save Turtle as {path}, which would be read as another format; end the name in .ttl"
        )


def to_graph(triples: Iterable[Triple]) -> rdflib.Graph:
    graph = rdflib.Graph()
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    for subject, predicate, value in triples:
        graph.add((to_rdflib(subject), to_rdflib(predicate), to_rdflib(value)))
    return graph


def to_rdflib(term: Term) -> rdflib.term.Identifier:
    return node_to_rdflib(to_node(term))


def node_to_rdflib(node: Any) -> rdflib.term.Identifier:
    if isinstance(node, ox.NamedNode):
        return rdflib.URIRef(node.value)
    if isinstance(node, ox.BlankNode):
        return rdflib.BNode(node.value)
    if not isinstance(node, ox.Literal):
        return rdflib.Literal(str(node))  # an RDF 1.2 triple term, which rdflib has no type for
    plain = node.language or node.datatype.value == str(rdflib.XSD.string)
    return rdflib.Literal(
        node.value, node.language, None if plain else node.datatype.value, normalize=False
    )


def from_rdflib(node: rdflib.term.Node) -> Term:
    if isinstance(node, rdflib.BNode):
        return f"_:{node}"
    try:
        if isinstance(node, rdflib.Literal):
            datatype = ox.NamedNode(node.datatype) if node.datatype else None
            return str(ox.Literal(str(node), language=node.language, datatype=datatype))
        return ox.NamedNode(str(node)).value
    except ValueError as error:
        raise GraphError(
            f"the graph holds {str(node)!r}, which is not valid RDF: {error}"
        ) from None


class _Terms(dict[Term, Term]):
    """One copy of each term of a source, and a new name for each of its blank nodes."""

    def __init__(self, numbers: Iterator[int]) -> None:
        self._numbers = numbers

    def __missing__(self, term: Term) -> Term:
        self[term] = own = f"_:b{next(self._numbers)}" if term[0] == "_" else term
        return own


def _from_graph(graph: rdflib.Graph) -> Iterator[Triple]:
    # A dataset's triples() reads its default graph alone.
    statements = graph.quads() if isinstance(graph, rdflib.ConjunctiveGraph) else graph
    return iter(
        sorted((from_rdflib(s), from_rdflib(p), from_rdflib(o)) for s, p, o, *_ in statements)
    )


def extension_of(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix[1:]


def syntax_of(path: Path, text: str = "") -> ox.RdfFormat:
    """By the file's extension, with Turtle as the default. An ``.owl`` file may be that or XML."""
    extension = extension_of(path)
    if extension == "owl" and re.match(r"\s*<([?!]|\w+(:\w+)?\s)", text):
        return ox.RdfFormat.RDF_XML
    return (extension != "txt" and ox.RdfFormat.from_extension(extension)) or ox.RdfFormat.TURTLE


def _parsed(
    text: str, name: str, syntax: ox.RdfFormat, base: str, prefixes: dict[str, str]
) -> Iterator[Triple]:
    try:
        for quad in (parser := ox.parse(guarded(text, name, syntax), syntax, base_iri=base)):
            if isinstance(value := quad.object, ox.Triple):
                raise GraphError(f"{name} holds a triple term of RDF 1.2, which is not supported")
            yield from_node(quad.subject), quad.predicate.value, from_node(value)
    except SyntaxError as error:
        place = f"{name}, line {error.lineno}" if error.lineno else name
        cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
        if "remote context" in cause:
            raise GraphError(
                f"{place}: a remote JSON-LD context is never fetched; write it into the file"
            ) from None
        raise GraphError(f"{place}: not valid {syntax.name}: {cause}") from None
    for prefix, iri in parser.prefixes.items():
        if re.fullmatch(
            r"([A-Za-z]([\w-]*\w)?)?", prefix, re.ASCII
        ):  # any term of JSON-LD may come as one
            prefixes.setdefault(prefix, iri)
