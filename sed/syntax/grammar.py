"""``grammar.lark``: the group that some terminals make, and where each terminal may stand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise, product
from typing import Any, NamedTuple, cast

import lark
from lark.lexer import Lexer

from sed.files import resources
from sed.memos import memoised
from sed.syntax.groups import Arc, Group


@memoised(10_000)
def group_of(terminals: tuple[str, ...]) -> Group:
    """Return the one group that some terminals make, with its words numbered from 0.

    A few thousand patterns cover nearly all text, so each is parsed once.
    """
    numbered = [(terminal, index) for index, terminal in enumerate(terminals)]
    (group,) = cast(list[Group], _parser().parse(numbered))
    return group


class Neighbours(NamedTuple):
    """Where the grammar lets each terminal stand."""

    openers: set[str]  # those that may begin a group
    closers: set[str]  # those that may end one
    pairs: set[tuple[str, str]]  # those that may stand side by side within one


@cache
def neighbours() -> Neighbours:
    """Work out from the grammar where each terminal may stand."""
    rules = []
    for rule in _parser().rules:
        rules.append((rule.origin.name, [symbol.name for symbol in rule.expansion]))
    first, last = _edges(rules, 0), _edges(rules, -1)
    pairs: set[tuple[str, str]] = set()
    for name, body in rules:
        if "start" not in name:
            for before, after in pairwise(body):
                pairs.update(product(last.get(before, [before]), first.get(after, [after])))
    return Neighbours(first["start"], last["start"], pairs)


def _edges(rules: list[tuple[str, list[str]]], side: int) -> dict[str, set[str]]:
    """Return the terminals that can begin each rule (side 0), or end it (side -1)."""
    edges: dict[str, set[str]] = defaultdict(set)
    size = -1
    while size < (size := sum(map(len, edges.values()))):  # until no set grows
        for name, body in rules:
            if body:
                edges[name] |= {body[side]} if body[side].isupper() else edges[body[side]]
    return dict(edges)


class _Categories(Lexer):
    """A lexer for words that already have their terminals. A token's value is its word's index."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, words: list[tuple[str, int]]) -> Iterator[lark.Token]:  # type: ignore[override]
        """Yield a token for each terminal and index."""
        return (lark.Token(terminal, index) for terminal, index in words)


class _Builder(lark.Transformer[lark.Token, Any]):
    """Makes a ``Group`` of each rule that lark reduces, with the arcs of all the rules within."""

    def start(self, groups: list[Group]) -> list[Group]:
        """Return the groups as they are, since the start rule has no head."""
        return groups

    def __default__(self, data: str, children: list[Any], meta: object) -> Any:
        if data.startswith("_"):  # lark splices these into their parent
            return lark.Tree(data, children)
        head = next(child.value for child in children if isinstance(child, lark.Token))
        first = last = head
        arcs: tuple[Arc, ...] = ()
        for child in children:
            if isinstance(child, Group):
                arcs += (*child.arcs, Arc(child.head, head, child.category.replace("_", ":")))
                first, last = min(first, child.first), max(last, child.last)
        return Group(str(data), head, first, last, arcs)


@cache
def _parser() -> lark.Lark:
    """Return the LALR parser of ``grammar.lark``."""
    source = resources.GRAMMAR.read_text(encoding="utf-8")
    return lark.Lark(source, parser="lalr", lexer=_Categories, transformer=_Builder())
