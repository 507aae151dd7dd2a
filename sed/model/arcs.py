"""The arc scorer of both networks, after Dozat and Manning (2017).

Each word has a query and a key. An arc's score is the product of the dependent's query and the
head's key, plus the dependent's bias for that distance.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, TypeVar

import numpy as np

from sed.files.weights import Floats, Ints
from sed.model.labels import RELATIONS
from sed.model.scores import ArcScores, Scores, TagScores, Tagset
from sed.model.softmax import softmax, softmax_of_each

Array = TypeVar("Array", bound=Any)  # numpy's, or in training PyTorch's

DISTANCES = 21  # buckets, on a logarithmic scale to either side; set by hand

_AFTER_KEYS = DISTANCES + 4 * len(RELATIONS)  # columns


def width(key_width: int) -> int:
    """Return how many columns of a network's output the scorer needs, for keys of some width."""
    return 2 * key_width + _AFTER_KEYS


def arc_scores(outputs: Floats, lengths: Sequence[int]) -> list[ArcScores]:
    """Return the scores that some sentences' rows of those columns give."""
    queries, keys, distance_bias, relations = parts(outputs)
    spans = [slice(*ends) for ends in pairwise(accumulate(lengths, initial=0))]
    heads = []
    for span, rows in zip(spans, lengths, strict=True):
        heads.append(queries[span].dot(keys[span].T) + distance_bias[span].take(distances(rows)))
    heads = softmax_of_each(heads)
    likeliest = np.concatenate([each.argmax(axis=1) for each in heads])
    above = likeliest + np.repeat([span.start for span in spans], lengths)
    below = np.arange(len(above))
    sides = (below < above).astype(int)
    best = (relations[below, 0, sides] + relations[above, 1, sides]).argmax(axis=1)
    known = [*zip((likeliest - 1).tolist(), best.tolist(), strict=True)]
    return [
        ArcScores(own, relations[span, 0], relations[span, 1], known[span.start + 1 : span.stop])
        for span, own in zip(spans, heads, strict=True)
    ]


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


def scores_of(outputs: Floats, lengths: Sequence[int], tagset: Tagset) -> list[Scores]:
    """Return each sentence's scores. ``lengths`` counts its rows, the first being the root's."""
    by_supertag = softmax(outputs[:, : len(tagset)])
    by_tag = tagset.by_tag(by_supertag)
    best = tagset.best(by_supertag, by_tag)
    found = []
    arcs = arc_scores(outputs[:, len(tagset) :], lengths)
    for own, (root, end) in zip(arcs, pairwise(accumulate(lengths, initial=0)), strict=True):
        words = slice(root + 1, end)
        tags = TagScores(tagset, by_supertag[words], by_tag[words], best[words])
        found.append(Scores(tags, own))
    return found
