"""A query's result: as a table for people, or in the standard CSV or JSON."""

from __future__ import annotations

from collections.abc import Mapping

import pyoxigraph as ox
from rdflib.query import Result
from rdflib.term import Literal, Node

from sed.errors import QueryError
from sed.knowledge.graphs import from_rdflib, turtle
from sed.knowledge.terms import XSD, to_quads, written
from sed.output.printable import printable

FORMATS = ("table", "csv", "json")

_BARE = {XSD + "integer", XSD + "decimal", XSD + "boolean"}


def render(result: Result, form: str, prefixes: Mapping[str, str]) -> str:
    """A graph comes as Turtle in place of a table, and as JSON-LD in place of JSON."""
    if result.graph is not None:
        if form == "csv":
            raise QueryError(
                "CONSTRUCT and DESCRIBE give a graph, which CSV can't hold; use table or json"
            )
        triples = sorted(
            (from_rdflib(s), from_rdflib(p), from_rdflib(o)) for s, p, o in result.graph
        )
        if form == "table":
            return printable(turtle(triples, prefixes))
        return (
            ox.serialize(to_quads(triples, ox.DefaultGraph()), format=ox.RdfFormat.JSON_LD) or b""
        ).decode() + "\n"
    if result.type == "ASK" and form != "json":
        return f"{str(result.askAnswer).lower()}\n"
    if form != "table":
        return (result.serialize(format=form) or b"").decode() + "\n" * (form == "json")
    variables = result.vars or []
    rows = [[f"?{name}" for name in variables]]
    rows += ([_cell(row.get(name), prefixes) for name in variables] for row in result.bindings)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return printable(
        "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)
    )


def _cell(node: Node | None, prefixes: Mapping[str, str]) -> str:
    if node is None:
        return ""
    return (
        str(node)
        if isinstance(node, Literal) and str(node.datatype) in _BARE
        else written(from_rdflib(node), prefixes)
    )
