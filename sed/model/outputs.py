"""From a network's last layer to scores. A row has the supertags' columns, and then the arcs'."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from sed.files.weights import Floats
from sed.model.arcs import arc_scores
from sed.model.network import softmax
from sed.model.scores import Scores, TagScores, Tagset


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
