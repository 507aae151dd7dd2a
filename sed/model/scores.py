"""What a model says of a sentence, and the protocol that every model follows."""

from __future__ import annotations

from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, Protocol

import numpy as np

from sed.files.weights import Floats
from sed.lexicon.entries import Tag
from sed.memos import memoised
from sed.model.labels import LOOSE, PUNCTUATION, Supertag
from sed.text.tokens import Token

LEAST = 1e-4  # added to an arc's probability before its logarithm is taken

# Both are set by hand.
_CERTAIN = 0.5  # a word joins a group only if its terminal is at least this likely
_FAVOUR = 100  # how much likelier a tag is for the user's graph naming the word so


class Model(Protocol):
    """Scores the tags and arcs of sentences. It sees no graph, and decides nothing itself."""

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, given the tags that rules have forced on some words."""


class Scores(NamedTuple):
    """All that a model says of one sentence."""

    tags: TagScores
    arcs: ArcScores


@dataclass(slots=True)
class ArcScores:
    """How likely each word is to depend on each other, and by what relation.

    Row 0 stands for the root, and each word has the row after its index.
    """

    heads: Floats  # for each row, the probability of each row as its head
    # For each row and side, a score for each relation. On side 1 the dependent comes first.
    as_dependent: Floats
    as_head: Floats
    # For each word, one head and the best relation to it, if a whole batch's were found at once.
    known: list[tuple[int, int]] | None = None

    def best_relation(self, dependent: int, head: int) -> int:
        """Return the place in ``RELATIONS`` of the likeliest between two words."""
        if self.known and self.known[dependent][0] == head:
            return self.known[dependent][1]
        return int(self.relation_scores(dependent, head).argmax())

    def relation_scores(self, dependent: int, head: int) -> Floats:
        """Return a score for each of ``RELATIONS`` between two words, given by their indices."""
        side = int(dependent < head)
        scores: Floats = self.as_dependent[dependent + 1, side] + self.as_head[head + 1, side]
        return scores

    def __repr__(self) -> str:
        return f"<ArcScores of {len(self.heads) - 1} words>"


@dataclass(slots=True)
class TagScores:
    """How likely each word is to have each tag. There is a row for each word."""

    tagset: Tagset
    by_supertag: Floats
    by_tag: Floats  # with any favour that the user's graphs show
    best: list[Supertag]  # the model's own choices, without that

    def favouring(self, named: Mapping[int, Collection[Tag]]) -> TagScores:
        """Return these scores, raised for the tags that the user's graphs give to some words."""
        if not named:
            return self
        by_tag = self.by_tag.copy()
        for index, tags in named.items():
            by_tag[index] *= 1 + _FAVOUR * self.tagset.mask(frozenset(tags))
        return replace(self, by_tag=by_tag)

    def choose(self, allowed: Sequence[frozenset[Tag]], favoured: Container[int]) -> list[Supertag]:
        """Return each word's likeliest allowed tag, with that tag's likeliest terminal."""
        chosen = list(self.best)
        doubtful = [
            at for at, best in enumerate(chosen) if best[:2] not in allowed[at] or at in favoured
        ]
        if doubtful:
            masks = np.array([self.tagset.mask(allowed[at]) for at in doubtful])
            again = self.tagset.best(self.by_supertag[doubtful], self.by_tag[doubtful] * masks)
            for at, supertag in zip(doubtful, again, strict=True):
                chosen[at] = supertag
        return chosen

    def probability(self, index: int, tags: frozenset[Tag]) -> float:
        """Return the probability that a word has one of some tags."""
        return float(self.by_tag[index] @ self.tagset.mask(tags) / self.by_tag[index].sum())

    def __repr__(self) -> str:
        return f"<TagScores, at best {' '.join(each.xpos for each in self.best)}>"


class Tagset:
    """The supertags that a model tells apart, in the order of its columns, and their tags."""

    def __init__(self, supertags: Sequence[Supertag]) -> None:
        self._supertags = supertags
        self._tags = list(dict.fromkeys(Tag(each.upos, each.xpos) for each in supertags))
        membership = [[each[:2] == tag for tag in self._tags] for each in supertags]
        self._membership = np.array(membership, np.float32)
        self._choosable = self._membership.T * np.array([*map(_is_coherent, supertags)], np.float32)
        self._supertag = cache(self._with_certainty)
        self.mask = memoised(5_000)(self._mask)

    @classmethod
    def named(cls, names: Sequence[str]) -> Tagset:
        """Return the tagset of some supertags, each written as its two tags and its terminal."""
        return cls([Supertag(upos, xpos, end) for upos, xpos, end in map(str.split, names)])

    def __len__(self) -> int:
        return len(self._supertags)

    def by_tag(self, by_supertag: Floats) -> Floats:
        """Return each row's probabilities, summed over the supertags of each tag."""
        return by_supertag @ self._membership

    def best(self, by_supertag: Floats, by_tag: Floats) -> list[Supertag]:
        """Return each row's likeliest tag, with that tag's likeliest terminal."""
        terminals = by_supertag * self._choosable.take(by_tag.argmax(axis=1), axis=0)
        best = terminals.argmax(axis=1)
        certain = terminals[np.arange(len(best)), best] >= _CERTAIN * terminals.sum(axis=1)
        return [*map(self._supertag, best.tolist(), certain.tolist())]

    def _with_certainty(self, column: int, certain: bool) -> Supertag:
        """Return a column's supertag, marked as certain or not. Punctuation always is."""
        supertag = self._supertags[column]
        return supertag._replace(certain=certain or supertag.terminal == PUNCTUATION)

    def _mask(self, tags: frozenset[Tag]) -> Floats:
        """Return ones in the columns of some tags, or in all if the model knows none of them."""
        mask = np.array([tag in tags for tag in self._tags], np.float32)
        return mask if mask.any() else mask + 1


def _is_coherent(supertag: Supertag) -> bool:
    """Whether a supertag may be chosen: a finite or base verb may not be a modifier.

    The treebank has *a must see place*. But a word that a rule made a verb is no modifier.
    """
    finite_or_base = supertag.upos == "VERB" and supertag.xpos not in ("VBG", "VBN")
    return not finite_or_base or supertag.terminal in ("VERB", LOOSE)
