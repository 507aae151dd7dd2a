"""Attaching punctuation to a finished tree, by the guidelines of Universal Dependencies."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", '"': '"', "'": "'", "``": "''", "«": "»"}


def punctuation_heads(
    forms: list[str], heads: list[int], marks: list[int], *, moved: bool = False
) -> dict[int, int]:
    """Return the head of each punctuation mark.

    Args:
        forms: The spelling of each token.
        heads: The tree over the other words, with -1 at its root.
        marks: The tokens that are punctuation.
        moved: Whether some phrase has moved from its place, so that arcs may cross.
    """
    words = sorted(set(range(len(forms))).difference(marks))
    if not words:
        return {mark: 0 if mark else -1 for mark in marks}
    first, last = _extents(heads, words)
    root = next(word for word in words if heads[word] < 0)
    found = {}
    before = -1
    for after in [*words, len(forms)]:
        if after - before > 1:
            outermost = before < 0 or after == len(forms)
            head = root if outermost else _set_off(before, after, heads, first, last)
            for mark in range(before + 1, after):
                found[mark] = head
        before = after
    pairs = [*_pairs(forms, marks)]
    for opening, closing in pairs:
        enclosed = [at for at in range(opening, closing) if first[at] >= 0]
        tops = [at for at in enclosed if not opening < heads[at] < closing]
        if tops:
            found[opening], found[closing] = tops[0], tops[-1]
            for mark in marks:
                if opening < mark < closing and not opening < found[mark] < closing:
                    found[mark] = tops[-1] if mark > tops[-1] else tops[0]
    if pairs or moved:
        _uncross(found, heads, words)
    return found


def _uncross(found: dict[int, int], heads: list[int], words: list[int]) -> None:
    """Attach a run of marks to the word beside it, if the arc of one of them crosses another."""
    above = [found.get(at, head) for at, head in enumerate(heads)]
    for before, after in pairwise([-1, *words, len(heads)]):
        if after - before > 1 and any(_crosses(mark, above) for mark in range(before + 1, after)):
            for mark in range(before + 1, after):
                found[mark] = above[mark] = before if before >= 0 else after


def _crosses(mark: int, heads: list[int]) -> bool:
    """Whether a mark's arc has one end of some other arc beneath it, and the other beyond it."""
    left, right = sorted((mark, heads[mark]))
    inside, outside = heads[left + 1 : right], heads[:left] + heads[right + 1 :]
    if inside and (min(inside) < left or max(inside) > right):
        return True
    return not frozenset(outside).isdisjoint(range(left + 1, right))


def _set_off(before: int, after: int, heads: list[int], first: list[int], last: list[int]) -> int:
    """Return the phrase that a mark between two words sets off from its head."""
    left, right = _highest(before, heads, last), _highest(after, heads, first)
    if left is None:
        return before if right is None else right
    return left if right is None or heads[right] < 0 or heads[right] > before else right


def _highest(word: int, heads: list[int], edges: list[int]) -> int | None:
    """Return the head of the largest phrase that has a word at its edge, if any has."""
    if edges[word] != word:
        return None
    top = word
    while heads[top] >= 0 and edges[heads[top]] == word:
        top = heads[top]
    return top


def _extents(heads: list[int], words: list[int]) -> tuple[list[int], list[int]]:
    """Return the first word and the last word of the phrase that each word heads. A mark has -1."""
    first, last = [-1] * len(heads), [-1] * len(heads)
    for edges, order in ((first, words), (last, words[::-1])):
        for word in order:
            above = word
            while above >= 0 and edges[above] < 0:
                edges[above] = word
                above = heads[above]
    return first, last


def _pairs(forms: list[str], marks: list[int]) -> Iterator[tuple[int, int]]:
    """Yield each opening bracket or quote with the mark that closes it, inner pairs first."""
    opened: list[int] = []
    for mark in marks:
        if opened and forms[mark] == _CLOSERS[forms[opened[-1]]]:
            yield opened.pop(), mark
        elif forms[mark] in _CLOSERS:
            opened.append(mark)
