"""A model that is shown plainer words than were written, and one sentence at a time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

import numpy as np

from sed.lexicon.entries import Tag
from sed.model.labels import RELATIONS
from sed.model.list_items import joined_tags
from sed.model.scores import ArcScores, Model, Scores
from sed.text.tokens import Token


@dataclass(frozen=True)
class Prompted:
    """A model for one text, which may be several sentences that are to have one tree.

    Attributes:
        stand_ins: The words to show it in place of some of the text's.
        starts: The first word of each sentence but the first.
    """

    model: Model
    stand_ins: Mapping[int, str]
    starts: Sequence[int] = ()

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each text."""
        return [self.rescore(tokens, {}) for tokens in sentences]

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return the scores of a text, given the tags of some of its words."""
        shown = [
            replace(token, form=self.stand_ins[at], recased="") if at in self.stand_ins else token
            for at, token in enumerate(tokens)
        ]
        scores = []
        for start, end in pairwise([0, *self.starts, len(tokens)]):
            own = {at - start: tag for at, tag in given.items() if start <= at < end}
            scores.append(self.model.rescore(shown[start:end], own))
        return reduce(_run_on, scores)


def _run_on(first: Scores, second: Scores) -> Scores:
    """Return scores in which the second sentence's root depends on the first's, by parataxis."""
    one, other = first.arcs, second.arcs
    size = len(one.heads)
    heads = np.zeros((size + len(other.heads) - 1,) * 2, np.float32)
    heads[:size, :size], heads[size:, size:] = one.heads, other.heads[1:, 1:]
    heads[size:, 1 + one.heads[1:, 0].argmax()] = other.heads[1:, 0]
    as_dependent = np.concatenate([one.as_dependent, other.as_dependent[1:]])
    as_dependent[size + other.heads[1:, 0].argmax(), 0, RELATIONS.index("parataxis")] += 100
    as_head = np.concatenate([one.as_head, other.as_head[1:]])
    return Scores(joined_tags(first.tags, second.tags), ArcScores(heads, as_dependent, as_head))
