"""The softmax that the networks use, on numpy."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from sed.files.weights import Floats

# OpenBLAS's kernels for small matrices now and then set this flag from memory that is no part of
# the result.
quietly = np.errstate(invalid="ignore")

_FLOOR = -30  # the least log odds against the best in a softmax, since subnormal numbers are slow


def softmax(scores: Floats) -> Floats:
    """Return the softmax of each row."""
    odds: Floats = scores - scores.max(axis=1, keepdims=True)
    np.exp(np.maximum(odds, _FLOOR, out=odds), out=odds)
    odds /= odds.sum(axis=1, keepdims=True)
    return odds


def softmax_of_each(tables: Sequence[Floats]) -> list[Floats]:
    """Do as ``softmax`` does for many small square tables, in one pass over them all."""
    sizes = [len(table) for table in tables]
    widths = np.repeat(sizes, sizes)  # of each row
    starts = widths.cumsum() - widths
    odds = np.concatenate(tables, axis=None)
    odds -= np.maximum.reduceat(odds, starts).repeat(widths)
    np.exp(np.maximum(odds, _FLOOR, out=odds), out=odds)
    odds /= np.add.reduceat(odds, starts).repeat(widths)
    ends = pairwise(accumulate([size * size for size in sizes], initial=0))
    return [odds[at:end].reshape(size, -1) for size, (at, end) in zip(sizes, ends, strict=True)]
