"""Keeping the network's arcs from breaking up a name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sed.model.scores import LEAST, ArcScores


def confined(arcs: ArcScores, name: range, heads: Sequence[int]) -> ArcScores:
    """Return arc scores in which only one word of a name has arcs to words outside it.

    That is the one of ``heads`` that is likeliest to depend on such a word. It gets all their arcs.
    """
    scores, rows = arcs.heads.copy(), slice(name.start + 1, name.stop + 1)
    inner = scores[rows, rows].copy()
    head = max(heads, key=lambda word: -inner[word - name.start].sum())
    outward = scores[rows].sum(axis=0)
    scores[rows] = 0
    inward = scores[:, rows].sum(axis=1)
    scores[:, rows] = 0
    scores[:, head + 1], scores[head + 1] = inward, outward
    inner[:, head - name.start] += LEAST
    inner[head - name.start] = 0
    scores[rows, rows] = inner
    scores[rows] /= scores[rows].sum(axis=1, keepdims=True) + 1e-9
    return replace(arcs, heads=scores)
