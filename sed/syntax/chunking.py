"""From a sentence's terminals to its groups."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from sed.model.labels import LOOSE, PUNCTUATION
from sed.syntax.grammar import group_of, neighbours
from sed.syntax.groups import Arc, Group


def find_groups(terminals: Sequence[str]) -> list[Group]:
    """Return the groups of a sentence, given the terminal of each word.

    Any sequence of terminals has groups, and each word but punctuation is in exactly one.
    """
    places = [index for index, terminal in enumerate(terminals) if terminal != PUNCTUATION]
    fitted = _fitted([terminals[index] for index in places])
    pairs = neighbours().pairs
    ends = [at + 1 for at, pair in enumerate(pairwise([*fitted, ""])) if pair not in pairs]
    groups = []
    for start, end in pairwise([0, *ends]):
        pattern, words = group_of(tuple(fitted[start:end])), places[start:end]
        arcs = pattern.arcs
        if arcs:
            arcs = tuple([Arc(words[below], words[above], name) for below, above, name in arcs])
        groups.append(Group(pattern.category, words[pattern.head], words[0], words[-1], arcs))
    return groups


def _fitted(terminals: list[str]) -> list[str]:
    """Return the terminals, with ``LOOSE`` for each that lacks a neighbour which it needs."""
    openers, closers, pairs = neighbours()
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
