"""Keeping the bullet or the number of a list item from bearing on the sentence after it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from sed.model.arcs import ArcScores
from sed.model.labels import RELATIONS
from sed.model.small import Odds, shipped_preference
from sed.text.sentences import MARKER
from sed.text.tokens import Token, spelt


def weighed(sentences: Sequence[Sequence[Token]]) -> Iterator[Odds]:
    """The preference reads a marker and its sentence apart."""
    preference = shipped_preference()
    cuts = [_marker_length(tokens) for tokens in sentences]
    parts = [
        part
        for tokens, cut in zip(sentences, cuts, strict=True)
        for part in (tokens[:cut], tokens[cut:])
        if part
    ]
    odds = iter(preference.weigh([preference.inputs(part, {}) for part in parts]) if parts else ())
    return (_joined(next(odds), next(odds)) if cut else next(odds) for cut in cuts)


def _marker_length(tokens: Sequence[Token]) -> int:
    if tokens[0].form[0].isalpha():
        return 0
    ends = (at for at in range(1, min(len(tokens), 3)) if tokens[at].start > tokens[at - 1].end)
    end = next(ends, 0)
    return end if end and re.fullmatch(MARKER, spelt(tokens[:end])) else 0


def _joined(marker: Odds, rest: Odds) -> Odds:
    """The marker leans on whatever is the root."""
    size, (heads, *roles) = len(marker.first), rest.arc_scores
    heads = np.insert(np.insert(heads, [1] * size, heads[:, 0], axis=0), [1] * size, 0, axis=1)
    heads[1 : size + 1, : size + 1] = 0
    as_dependent, as_head = (
        np.concatenate([theirs[:1], own[1:], theirs[1:]])
        for own, theirs in zip(marker.arc_scores[1:], roles, strict=True)
    )
    as_dependent[1 : size + 1, :, RELATIONS.index("discourse")] += 100
    return Odds(
        np.concatenate([marker.by_category, rest.by_category]),
        np.concatenate([marker.by_tag, rest.by_tag]),
        marker.first + rest.first,
        ArcScores(heads, as_dependent, as_head),
    )
