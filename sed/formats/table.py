"""A query's result for a terminal: rows as a table, a graph as Turtle."""

from __future__ import annotations

from rdflib.query import Result
from rdflib.term import Literal, Node

from sed.knowledge.graphs import from_rdflib
from sed.knowledge.terms import PREFIXES, XSD, written

_BARE = {XSD + "integer", XSD + "decimal", XSD + "boolean"}


def render(result: Result) -> str:
    if result.type == "ASK":
        return f"{str(result.askAnswer).lower()}\n"
    if result.graph is not None:
        for prefix, namespace in PREFIXES.items():
            result.graph.bind(prefix, namespace)
        return result.graph.serialize(format="turtle")
    variables = result.vars or []
    rows = [[f"?{name}" for name in variables]]
    rows += ([_cell(row.get(name)) for name in variables] for row in result.bindings)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def _cell(node: Node | None) -> str:
    if node is None:
        return ""
    return str(node) if isinstance(node, Literal) and str(node.datatype) in _BARE else written(from_rdflib(node))
