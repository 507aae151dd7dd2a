"""The learned preference among a word's categories: a small recurrent network.

It also guesses what each word is for, and which other word it leans on.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Container, Mapping, Sequence
from functools import cache
from itertools import accumulate, pairwise, repeat
from typing import NamedTuple

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, load_weights
from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.knowledge.terms import word_key
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.model.arcs import WIDTH, ArcScores
from sed.model.labels import LOOSE, PUNCTUATION, Supertag
from sed.model.network import Network, Schedule, quietly, softmax
from sed.text.tokens import Token, plain

LAYERS = 2
_CERTAIN = 0.5  # a word joins a group only if its terminal is at least this likely
_FAVOUR = 100  # how much likelier a category is for the user's graph naming the word so
_COMPLEMENTS = (
    ("Object", "NoObject", "IndirectObject", "Predicate"),
    ("Infinitive", "ObjectInfinitive", "BareInfinitive", "IngClause"),
    ("ThatClause", "WhClause", "ForToClause", "IndirectObject"),
)
_KIND_DEPTHS = (("n", 4), ("n", 5), ("n", 7), ("v", 1))
_SPACINGS = {
    (left, right): f"touches {left} {right}" for left in (False, True) for right in (False, True)
}


class Inputs(NamedTuple):
    """One row for each word, after a row 0 that stands for the edge of the sentence."""

    features: Ints
    vectors: Ints
    lengths: list[int]  # in rows, of each sentence


class Odds(NamedTuple):
    """A row for each word."""

    by_category: Floats
    by_tag: Floats  # with the favour that the user's graphs show
    first: list[Supertag]  # the best without it
    arc_scores: ArcScores


def word_features(form: str) -> tuple[str, ...]:
    """The word itself comes first, so that training can hide it."""
    word = spelling(form)
    found = analyses(word)
    senses = {
        analysis.part: len(shipped.senses(analysis.lemma, analysis.part)) for analysis in found
    }
    names = [shipped.is_proper(sense) for sense in shipped.senses(word, "n")]
    lemmas = {part: lemma for lemma, part, _ in reversed(found) if part in "nv"}
    kinds = {
        part: shipped.taxonomy(shipped.senses(lemma, part)[0])[::-1]
        for part, lemma in lemmas.items()
    }
    takes = frozenset[str]().union(
        *[shipped.complements(word_key(lemma, part)) for lemma, part, _ in found]
    )
    return (
        f"word {word}",
        *[f"suffix{length} {word[-length:]}" for length in (1, 2, 3, 4)],
        f"prefix {word[:2]}",
        f"shape {_shape(plain(form))}",
        f"tags {' '.join(sorted({analysis.xpos for analysis in found}))}",
        *[f"senses {part} {senses.get(part, 0).bit_length()}" for part in "nvar"],
        f"name {names[:1]} {any(names)}",
        *[f"kind {part} {kinds.get(part, ())[depth : depth + 1]}" for part, depth in _KIND_DEPTHS],
        *_complement_features(takes),
    )


@cache
def _complement_features(takes: frozenset[str]) -> list[str]:
    return [
        " ".join([f"takes{at}", *filter(takes.__contains__, group)])
        for at, group in enumerate(_COMPLEMENTS)
    ]


def spacing_features(tokens: Sequence[Token]) -> list[str]:
    touches = [False, *[before.end == after.start for before, after in pairwise(tokens)], False]
    for at, token in enumerate(tokens[:-1]):
        touches[at + 1] |= token.form == "-" and touches[at]  # a line may be broken after a hyphen
    return [_SPACINGS[pair] for pair in pairwise(touches)]


def given_feature(tag: Tag) -> str:
    """Tells the network of a tag that something else has settled, so that the neighbours can follow."""
    return f"given {tag.upos} {tag.xpos}"


def stacked(sentences: Sequence[Inputs]) -> Inputs:
    return Inputs(
        np.concatenate([inputs.features for inputs in sentences]),
        np.concatenate([inputs.vectors for inputs in sentences]),
        [length for inputs in sentences for length in inputs.lengths],
    )


def preference_scores(network: Network, inputs: Inputs) -> Floats:
    state = network.add(
        network.sum_rows(network.weights["features"], inputs.features),
        network.project(word_vectors()[1].take(inputs.vectors, axis=0), "vectors"),
    )
    schedule = Schedule.of(inputs.lengths)
    state = network.recur(network.noise(state), schedule, "layer0")
    for layer in range(1, LAYERS):
        state = network.add(state, network.recur(network.noise(state), schedule, f"layer{layer}"))
    hidden = network.rectify(network.project(network.noise(state), "hidden"), "bias")
    return network.project(network.noise(hidden), "scores")


class CategoryPreference:
    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self._network = Network(weights)
        self._numbers = {feature: number for number, feature in enumerate(names["features"])}
        self._categories = [
            Supertag(upos, xpos, end) for upos, xpos, end in map(str.split, names["categories"])
        ]
        self._tags = list(dict.fromkeys(Tag(upos, xpos) for upos, xpos, *_ in self._categories))
        self._membership = np.array(
            [[category[:2] == tag for tag in self._tags] for category in self._categories],
            np.float32,
        )
        self._members = self._membership.T * np.array(
            [*map(_is_coherent, self._categories)], np.float32
        )
        self._category = cache(self._complete)
        self._encoded = memoised(50_000)(self._encode)
        self._mask = memoised(5_000)(self._allow)

    def inputs(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Inputs:
        encoded = [self._encoded(token.cased) for token in tokens]
        rows = np.frombuffer(
            bytearray().join([bytes(len(encoded[0])), *encoded]), np.int32
        ).reshape(len(tokens) + 1, -1)
        features = rows[:, 1:]
        features[1:, -2] = [*map(self._numbers.get, spacing_features(tokens), repeat(0))]
        for index, tag in given.items():
            features[index + 1, -1] = self._numbers.get(given_feature(tag), 0)
        return Inputs(features, rows[:, 0], [len(features)])

    @quietly
    def weigh(self, sentences: Sequence[Inputs]) -> list[Odds]:
        inputs = stacked(sentences)
        scores = preference_scores(self._network, inputs)
        odds = softmax(scores[:, :-WIDTH])
        by_tag = odds @ self._membership
        first = self._best(odds, by_tag)
        return [
            Odds(
                odds[start + 1 : end],
                by_tag[start + 1 : end],
                first[start + 1 : end],
                ArcScores.of(scores[start:end, -WIDTH:]),
            )
            for start, end in pairwise(accumulate(inputs.lengths, initial=0))
        ]

    def favour(self, odds: Odds, favoured: Mapping[int, frozenset[Tag]]) -> Odds:
        """With higher odds for the tags that the user's graphs give to some of the words."""
        if not favoured:
            return odds
        by_tag = odds.by_tag.copy()
        for index, tags in favoured.items():
            by_tag[index] *= 1 + _FAVOUR * self._mask(tags)
        return odds._replace(by_tag=by_tag)

    def choose(
        self, odds: Odds, allowed: Sequence[frozenset[Tag]], favoured: Container[int] = ()
    ) -> list[Supertag]:
        """The likeliest allowed tag for each word, with that tag's likeliest terminal."""
        chosen = list(odds.first)
        if open_ := [
            at for at, first in enumerate(chosen) if first[:2] not in allowed[at] or at in favoured
        ]:
            masks = np.array([self._mask(allowed[at]) for at in open_])
            for at, category in zip(
                open_, self._best(odds.by_category[open_], odds.by_tag[open_] * masks), strict=True
            ):
                chosen[at] = category
        return chosen

    def share(self, odds: Odds, index: int, tags: frozenset[Tag]) -> float:
        """The probability that a word has one of some tags."""
        return float(odds.by_tag[index] @ self._mask(tags) / odds.by_tag[index].sum())

    def _best(self, by_category: Floats, by_tag: Floats) -> list[Supertag]:
        terminals = by_category * self._members.take(by_tag.argmax(axis=1), axis=0)
        best = terminals.argmax(axis=1)
        certain = terminals[np.arange(len(best)), best] >= _CERTAIN * terminals.sum(axis=1)
        return [*map(self._category, best.tolist(), certain.tolist())]

    def _complete(self, number: int, certain: bool) -> Supertag:
        category = self._categories[number]
        return category._replace(certain=certain or category.terminal == PUNCTUATION)

    def _encode(self, form: str) -> bytes:
        """A word's row: its vector, its features, and room for its spacing and its given tag."""
        features = map(self._numbers.get, word_features(form), repeat(0))
        return array("i", [word_vectors()[0].get(spelling(form), 0), *features, 0, 0]).tobytes()

    def _allow(self, tags: frozenset[Tag]) -> Floats:
        mask = np.array([tag in tags for tag in self._tags], np.float32)
        return mask if mask.any() else mask + 1


@cache
def shipped_preference() -> CategoryPreference:
    return CategoryPreference(*load_weights(resources.GENERATED / "network.npz"))


def _is_coherent(category: Supertag) -> bool:
    """The treebank has *a must see place*. But once a rule has made a word a verb, it is no modifier."""
    return (
        category.upos != "VERB"
        or category.xpos in ("VBG", "VBN")
        or category.terminal in ("VERB", LOOSE)
    )


def _shape(form: str) -> str:
    return _shortened(
        "".join(
            [
                "X" if c.isupper() else "x" if c.isalpha() else "0" if c.isdigit() else c
                for c in form
            ]
        )
    )


@memoised(1_000)
def _shortened(shape: str) -> str:
    return re.sub(r"(.)\1{2,}", r"\1\1", shape)[:8]
