"""The arc scorer of both networks, after Dozat and Manning (2017).

Each word has a query and a key. An arc's score is the product of the dependent's query and the
head's key, plus the dependent's bias for that distance.
"""

from __future__ import annotations

from functools import cache
from typing import Any, TypeVar

import numpy as np

from sed.files.weights import Floats, Ints
from sed.model.labels import RELATIONS
from sed.model.network import softmax
from sed.model.scores import ArcScores

Array = TypeVar("Array", bound=Any)  # numpy's, or in training PyTorch's

DISTANCES = 21  # buckets, on a logarithmic scale to either side; set by hand

_AFTER_KEYS = DISTANCES + 4 * len(RELATIONS)  # columns


def width(key_width: int) -> int:
    """Return how many columns of a network's output the scorer needs, for keys of some width."""
    return 2 * key_width + _AFTER_KEYS


def arc_scores(outputs: Floats) -> ArcScores:
    """Return the scores that one sentence's rows of those columns give."""
    queries, keys, distance_bias, relations = parts(outputs)
    heads = softmax(queries @ keys.T + distance_bias.take(distances(len(outputs))))
    return ArcScores(heads, relations[:, 0], relations[:, 1])


def parts(outputs: Array) -> tuple[Array, Array, Array, Array]:
    """Return views of the queries, the keys, the biases by distance and the relation scores."""
    biases = outputs.shape[-1] - _AFTER_KEYS
    return (
        outputs[..., : biases // 2],
        outputs[..., biases // 2 : biases],
        outputs[..., biases : biases + DISTANCES],
        outputs[..., biases + DISTANCES :].reshape(*outputs.shape[:-1], 2, 2, -1),
    )


def distances(rows: int) -> Ints:
    """Return the place of each pair of rows in the flattened biases. The root is at no distance."""
    return _distances(1 << rows.bit_length())[:rows, :rows]


@cache
def _distances(rows: int) -> Ints:
    """Build the table for ``distances``, which asks only for powers of two so that few are kept."""
    at = np.arange(rows)
    apart = at - at[:, None]
    steps = np.sign(apart) * (np.ceil(2 * np.log2(np.abs(apart) + 1)) - 1).clip(0, DISTANCES // 2)
    steps[:, 0] = 0
    places: Ints = (steps + DISTANCES // 2 + DISTANCES * at[:, None]).astype(np.int32)
    return places
