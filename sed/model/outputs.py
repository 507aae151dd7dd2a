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
    for root, end in pairwise(accumulate(lengths, initial=0)):
        words = slice(root + 1, end)
        tags = TagScores(tagset, by_supertag[words], by_tag[words], best[words])
        found.append(Scores(tags, arc_scores(outputs[root:end, len(tagset) :])))
    return found
