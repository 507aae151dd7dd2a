"""A query's result: as a table for people, or in the standard CSV or JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase

import pyoxigraph as ox
from rdflib import Graph
from rdflib.query import Result
from rdflib.term import Literal, Node

from sed.errors import QueryError
from sed.output.printable import printable
from sed.rdf.graphs import from_rdflib, turtle
from sed.rdf.terms import XSD, to_quads, written

FORMATS = ("table", "csv", "json")

_TABLE_TYPES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "application/json": "json",
    "text/csv": "csv",
}
_GRAPH_TYPES = {
    "text/turtle": "turtle",
    "application/n-triples": "nt",
    "application/rdf+xml": "xml",
    "application/ld+json": "json-ld",
}
_BARE = {XSD + "integer", XSD + "decimal", XSD + "boolean"}


def render(result: Result, form: str, prefixes: Mapping[str, str]) -> str:
    """Return a query's result in one of ``FORMATS``.

    A graph comes as Turtle in place of a table, and as JSON-LD in place of JSON.

    Raises:
        QueryError: If a graph is asked for as CSV.
    """
    if result.graph is not None:
        return _graph(result.graph, form, prefixes)
    if result.type == "ASK" and form != "json":
        return f"{str(result.askAnswer).lower()}\n"
    if form == "table":
        return _table(result, prefixes)
    text = (result.serialize(format=form) or b"").decode()
    return text + "\n" if form == "json" else text


def negotiated(result: Result, accepted: Iterable[str]) -> tuple[bytes, str] | None:
    """Return a result in the first of some media ranges that can hold it, with its type."""
    types = _GRAPH_TYPES if result.graph is not None else _TABLE_TYPES
    for kind in (each for wanted in accepted for each in types if fnmatchcase(each, wanted)):
        if not (kind == "text/csv" and result.type == "ASK"):
            return result.serialize(format=types[kind], encoding="utf-8") or b"", kind
    return None


def _graph(graph: Graph, form: str, prefixes: Mapping[str, str]) -> str:
    """Return a graph as Turtle or as JSON-LD."""
    if form == "csv":
        message = "CONSTRUCT and DESCRIBE give a graph, which CSV can't hold; use table or json"
        raise QueryError(message)
    triples = sorted((from_rdflib(s), from_rdflib(p), from_rdflib(o)) for s, p, o in graph)
    if form == "table":
        return printable(turtle(triples, prefixes))
    quads = to_quads(triples, ox.DefaultGraph())
    return (ox.serialize(quads, format=ox.RdfFormat.JSON_LD) or b"").decode() + "\n"


def _table(result: Result, prefixes: Mapping[str, str]) -> str:
    """Return the rows of a SELECT in aligned columns, under their variables."""
    variables = result.vars or []
    rows = [[f"?{name}" for name in variables]]
    rows += ([_cell(row.get(name), prefixes) for name in variables] for row in result.bindings)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return printable("\n".join(lines) + "\n")


def _cell(node: Node | None, prefixes: Mapping[str, str]) -> str:
    """Return a term as Turtle would write it, or nothing if it is unbound."""
    if node is None:
        return ""
    if isinstance(node, Literal) and str(node.datatype) in _BARE:
        return str(node)
    return written(from_rdflib(node), prefixes)
