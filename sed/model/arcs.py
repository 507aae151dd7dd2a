"""What the preference makes of each word's place: which other word it leans on, and by what relation.

A word seeks a key and offers one, and leans on those that offer what it seeks (after Dozat and Manning 2017).
Row 0 stands for the root, and each word has the row after its index.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from sed.files.weights import Floats, Ints
from sed.model.labels import RELATIONS
from sed.model.network import softmax

LEAST = 1e-4  # as evidence, no leaning counts as smaller
KEY = 48  # its width
DISTANCES = 21  # that a word's taste tells apart
WIDTH = 2 * KEY + DISTANCES + 4 * len(RELATIONS)


class ArcScores(NamedTuple):
    heads: Floats  # for each row, the probability of each as its head
    as_dependent: (
        Floats  # for each row and side, a score for each relation. Side 1 has the dependent first
    )
    as_head: Floats

    @classmethod
    def of(cls, scores: Floats) -> ArcScores:
        """From one sentence's rows of the network's last ``WIDTH`` columns."""
        sought, offered, tastes, roles = parts(scores)
        heads = softmax(sought @ offered.T + tastes.take(distances(len(scores))))
        return cls(heads, roles[:, 0], roles[:, 1])

    def relation_scores(self, dependent: int, head: int) -> Floats:
        """Between two words, by their indices."""
        side = int(dependent < head)
        scores: Floats = self.as_dependent[dependent + 1, side] + self.as_head[head + 1, side]
        return scores


def parts(scores: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    roles = scores[:, 2 * KEY + DISTANCES :].reshape(len(scores), 2, 2, -1)
    return (
        scores[:, :KEY],
        scores[:, KEY : 2 * KEY],
        scores[:, 2 * KEY : 2 * KEY + DISTANCES],
        roles,
    )


def distances(rows: int) -> Ints:
    """For each pair of rows, a place in the flattened table of tastes. The root counts as being at no distance."""
    return _distances(1 << rows.bit_length())[:rows, :rows]


@cache
def _distances(rows: int) -> Ints:
    at = np.arange(rows)
    apart = at - at[:, None]
    steps = np.sign(apart) * (np.ceil(2 * np.log2(np.abs(apart) + 1)) - 1).clip(0, DISTANCES // 2)
    steps[:, 0] = 0
    places: Ints = (steps + DISTANCES // 2 + DISTANCES * at[:, None]).astype(np.int32)
    return places
