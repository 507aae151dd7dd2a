"""What a query could match, so that the rest need not be loaded or worked out for it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from rdflib import BNode, URIRef, Variable
from rdflib.paths import AlternativePath, InvPath, MulPath, NegatedPath, SequencePath

from sed.rdf.terms import SED, Term


class Need(NamedTuple):
    """Triples that a query may use. ``None`` stands for any term, or for any graph."""

    subject: Term | None = None
    predicate: Term | None = None
    value: Term | None = None
    graph: Term | None = None


def needs_of(query: str, prefixes: Mapping[str, str]) -> set[Need]:
    """Return what a query may use, and perhaps more. Of one that rdflib can't read, that is all.

    It is not safe in two threads at once, since rdflib's parser is not.
    """
    from rdflib.plugins.sparql import prepareQuery

    try:
        algebra = prepareQuery(query, initNs=prefixes).algebra
        return {Need()} if algebra.name == "DescribeQuery" else {*_within(algebra, None)}
    except Exception:  # it raises plain ones
        return {Need()}


def _within(node: Any, graph: Term | None) -> Iterator[Need]:
    """Yield the needs of one part of a query's algebra, which is inside a GRAPH if one is given."""
    if isinstance(node, list | tuple):
        for each in node:
            yield from _within(each, graph)
    elif isinstance(node, dict):
        name = getattr(node, "name", "")
        if name in ("Graph", "GraphGraphPattern"):
            graph = _constant(node["term"])
        if name in ("BGP", "TriplesBlock"):
            yield from _of_block([term for row in node["triples"] for term in row], graph)
        else:
            yield from _within([*node.values(), *getattr(node, "__dict__", {}).values()], graph)


def _of_block(terms: list[Any], graph: Term | None) -> Iterator[Need]:
    """Yield the needs of some triple patterns, which are given end to end."""
    for subject, path, value in zip(terms[::3], terms[1::3], terms[2::3], strict=True):
        if isinstance(path, URIRef | Variable):
            yield Need(_constant(subject), _constant(path), _constant(value), graph)
            continue
        yield from (Need(None, name, None, graph) for name in _properties(path))
        if _may_be_empty(path) and not any(_is_bound(end, terms) for end in (subject, value)):
            yield Need(graph=graph)  # every node is no steps from itself


def _is_bound(end: Any, terms: list[Any]) -> bool:
    """Whether one end of a path is a term of the user's, or is matched by a plain pattern too."""
    if not isinstance(end, Variable | BNode):
        return not end.startswith(SED)
    patterns = zip(terms[::3], terms[1::3], terms[2::3], strict=True)
    return any(end in (one, other) and not _may_be_empty(path) for one, path, other in patterns)


def _properties(path: Any) -> Iterator[Term | None]:
    """Yield each property that a path may take, or None if it may take any."""
    if isinstance(path, SequencePath | AlternativePath):
        for part in path.args:
            yield from _properties(part)
    elif isinstance(path, InvPath | MulPath):
        yield from _properties(path.arg if isinstance(path, InvPath) else path.path)
    else:
        yield None if isinstance(path, NegatedPath) else _constant(path)


def _may_be_empty(path: Any) -> bool:
    """Whether a path may take no step at all."""
    if isinstance(path, SequencePath | AlternativePath):
        return (all if isinstance(path, SequencePath) else any)(map(_may_be_empty, path.args))
    if isinstance(path, MulPath):
        return bool(path.zero) or _may_be_empty(path.path)
    return isinstance(path, InvPath) and _may_be_empty(path.arg)


def _constant(node: Any) -> Term | None:
    """Return an IRI as a term. Anything else may match any term, as far as loading goes."""
    return str(node) if isinstance(node, URIRef) else None
