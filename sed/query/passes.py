"""Rewrites that make a query plain to people and to engines. None changes its rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from itertools import count
from typing import Any, TypeVar

from sed.query.algebra import Bgp, Filter, Group, Join, Pattern, Project, Query, Values, Var

Tree = TypeVar("Tree")


def tidied(query: Query) -> Query:
    """Return a query after every pass."""
    return rename_apart(inline_constants(_everywhere(flatten_joins, query)))


def flatten_joins(pattern: Any) -> Any:
    """``{ { a } { b . c } }`` → ``{ a . b . c }``, and a filter of a filter is one."""
    if isinstance(pattern, Filter) and isinstance(pattern.pattern, Filter):
        return Filter(pattern.pattern.pattern, pattern.pattern.tests + pattern.tests)
    if not isinstance(pattern, Join):
        return pattern
    inner = (each.patterns if isinstance(each, Join) else (each,) for each in pattern.patterns)
    return Join(tuple(each for patterns in inner for each in patterns))


def inline_constants(query: Query) -> Query:
    """``VALUES ?x { :mei } ?fan :owner ?x`` → ``?fan :owner :mei``, if only triples use ``?x``."""
    needed: Counter[Var] = Counter()
    for node in _nodes(query):
        if isinstance(node, Var):
            needed[node] += 1
        elif isinstance(node, Join):
            needed.subtract(each for variable in _constants(node) for each in _uses(node, variable))

    def inline(pattern: Any) -> Any:
        if not isinstance(pattern, Join):
            return pattern
        terms: dict[Any, Any] = {
            name: term for name, term in _constants(pattern).items() if not needed[name]
        }
        kept: list[Pattern] = []
        for each in pattern.patterns:
            if isinstance(each, Bgp):
                kept.append(
                    Bgp(tuple((terms.get(s, s), p, terms.get(o, o)) for s, p, o in each.triples))
                )
            elif not (isinstance(each, Values) and each.variable in terms):
                kept.append(each)
        return Join(tuple(kept))

    return _everywhere(inline, query)


def rename_apart(query: Query) -> Query:
    """``?fan :price ?p { SELECT (MAX(?p) AS ?most) …}`` → ``… (MAX(?p_2) AS ?most) …``.

    A subquery's own variables are hidden from the rest, but rdflib's engine lets bindings in.
    """
    totals = Counter(node for node in _nodes(query) if isinstance(node, Var))

    def apart(node: Any) -> Any:
        if not isinstance(node, Group | Project):
            return node
        shown = (
            node.variables if isinstance(node, Project) else (*node.keys, *dict(node.aggregates))
        )
        own = Counter(each for each in _nodes(node) if isinstance(each, Var))
        names = {}
        for each in [each for each in own if each not in shown and own[each] < totals[each]]:
            free = (Var(f"{each.name}_{number}") for number in count(2))
            names[each] = next(name for name in free if name not in totals)
            totals[names[each]] = own[each]
            totals[each] -= own[each]
        return (
            _everywhere(lambda each: names.get(each, each) if isinstance(each, Var) else each, node)
            if names
            else node
        )

    return _everywhere(apart, query)


def _constants(join: Join) -> dict[Var, str]:
    """Return the variables of a join that have one value, and are in a triple."""
    single = (each for each in join.patterns if isinstance(each, Values) and len(each.terms) == 1)
    return {each.variable: each.terms[0] for each in single if len(_uses(join, each.variable)) > 1}


def _uses(join: Join, variable: Var) -> list[Var]:
    """Return each time that a variable stands in a join's own triples and values."""
    own = (each for each in join.patterns if isinstance(each, Bgp | Values))
    return [node for each in own for node in _nodes(each) if node == variable]


def _nodes(tree: Any) -> Iterator[Any]:
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, tuple):
            waiting += node
        elif is_dataclass(node):
            yield node
            waiting += [getattr(node, each.name) for each in fields(node)]


def _everywhere(rewrite: Callable[[Any], Any], tree: Tree) -> Tree:
    """Return a tree with a rewrite applied to each node, from the leaves up."""
    node: Any = tree
    if isinstance(node, tuple):
        node = tuple([_everywhere(rewrite, each) for each in node])
    elif isinstance(node, Var):
        node = rewrite(node)
    elif is_dataclass(node) and not isinstance(node, type):
        parts = {each.name: _everywhere(rewrite, getattr(node, each.name)) for each in fields(node)}
        node = rewrite(replace(node, **parts))
    found: Tree = node
    return found
