"""From categories to groups, by ``grammar.lark``."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from typing import Any, NamedTuple, cast

import lark
from lark.lexer import Lexer

from sed.files import resources
from sed.memos import memoised
from sed.model.labels import LOOSE, PUNCTUATION
from sed.syntax.groups import Arc, Group


def find_groups(terminals: Sequence[str]) -> list[Group]:
    """Return the groups of a sentence, given the terminal of each word.

    Any sequence of terminals has groups, and each word but punctuation is in exactly one.
    """
    places = [index for index, terminal in enumerate(terminals) if terminal != PUNCTUATION]
    fitted = _fitted([terminals[index] for index in places])
    pairs = _neighbours().pairs
    ends = [at for at, pair in enumerate(pairwise([*fitted, ""]), 1) if pair not in pairs]
    groups = []
    for start, end in pairwise([0, *ends]):
        pattern, words = _group(tuple(fitted[start:end])), places[start:end]
        arcs = pattern.arcs
        if arcs:
            arcs = tuple([Arc(words[below], words[above], name) for below, above, name in arcs])
        groups.append(Group(pattern.category, words[pattern.head], words[0], words[-1], arcs))
    return groups


@memoised(10_000)
def _group(terminals: tuple[str, ...]) -> Group:
    """Return the one group that some terminals make, with its words numbered from 0.

    A few thousand patterns cover nearly all text, so each is parsed once.
    """
    numbered = [(terminal, index) for index, terminal in enumerate(terminals)]
    (group,) = cast(list[Group], _parser().parse(numbered))
    return group


class _Neighbours(NamedTuple):
    """Where the grammar lets each terminal stand."""

    openers: set[str]  # those that may begin a group
    closers: set[str]  # those that may end one
    pairs: set[tuple[str, str]]  # those that may stand side by side within one


def _fitted(terminals: list[str]) -> list[str]:
    """Return the terminals, with ``LOOSE`` for each that lacks a neighbour which it needs."""
    openers, closers, pairs = _neighbours()
    padded = [LOOSE, *terminals, LOOSE]
    for at in range(1, len(padded)):
        if padded[at] not in openers and (padded[at - 1], padded[at]) not in pairs:
            padded[at] = LOOSE
    for at in range(len(terminals), 0, -1):
        if padded[at] not in closers and (padded[at], padded[at + 1]) not in pairs:
            if padded[at] not in openers:  # it made a modifier of the word before, as "'s" does
                padded[at - 1] = LOOSE
            padded[at] = LOOSE
    return padded[1:-1]


@cache
def _neighbours() -> _Neighbours:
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
    return _Neighbours(first["start"], last["start"], pairs)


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
