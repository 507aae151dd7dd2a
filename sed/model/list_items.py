"""Keeping the bullet or the number of a list item from bearing on the sentence after it."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from sed.model.labels import RELATIONS
from sed.model.scores import ArcScores, Model, Scores, TagScores
from sed.text.sentences import MARKER
from sed.text.tokens import Token, spelt


def score_apart(model: Model, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
    """Return each sentence's scores. The model reads a list item's marker apart from the rest."""
    cuts = [_marker_length(tokens) for tokens in sentences]
    parts = []
    for tokens, cut in zip(sentences, cuts, strict=True):
        parts += [tokens[:cut], tokens[cut:]] if cut else [tokens]
    scores = iter(model.score(parts) if parts else ())
    return [_joined(next(scores), next(scores)) if cut else next(scores) for cut in cuts]


def _marker_length(tokens: Sequence[Token]) -> int:
    """Return how many tokens a sentence's opening list marker has, or 0 if it has none."""
    if tokens[0].form[0].isalpha():
        return 0
    ends = (at for at in range(1, min(len(tokens), 3)) if tokens[at].start > tokens[at - 1].end)
    end = next(ends, 0)
    return end if end and re.fullmatch(MARKER, spelt(tokens[:end])) else 0


def joined_tags(first: TagScores, second: TagScores) -> TagScores:
    """Return the tag scores of two runs of words, as one."""
    return TagScores(
        second.tagset,
        np.concatenate([first.by_supertag, second.by_supertag]),
        np.concatenate([first.by_tag, second.by_tag]),
        first.best + second.best,
    )


def _joined(marker: Scores, rest: Scores) -> Scores:
    """Return the scores of a marker and of the rest of its sentence, as one."""
    return Scores(joined_tags(marker.tags, rest.tags), _joined_arcs(marker.arcs, rest.arcs))


def _joined_arcs(marker: ArcScores, rest: ArcScores) -> ArcScores:
    """Return arcs in which the marker depends, by ``discourse``, on whatever is the root."""
    size = len(marker.heads) - 1
    heads = np.insert(rest.heads, [1] * size, rest.heads[:, 0], axis=0)
    heads = np.insert(heads, [1] * size, 0, axis=1)
    heads[1 : size + 1, : size + 1] = 0
    as_dependent = np.insert(rest.as_dependent, [1] * size, marker.as_dependent[1:], axis=0)
    as_dependent[1 : size + 1, :, RELATIONS.index("discourse")] += 100
    as_head = np.insert(rest.as_head, [1] * size, marker.as_head[1:], axis=0)
    return ArcScores(heads, as_dependent, as_head)
