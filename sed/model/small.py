"""The small model: a two-layer bidirectional LSTM on numpy, which scores tags and arcs at once."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, load_weights
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.network import Lstm, Schedule, quietly
from sed.model.outputs import scores_of
from sed.model.scores import Scores, Tagset
from sed.model.stand_ins import with_stand_ins
from sed.text.tokens import Token

LAYERS = 2
LSTM_PARTS = "inward", "onward", "bias"  # its weights, in the order that ``Lstm`` takes them


class Inputs(NamedTuple):
    """Sentences as numbers. Each has a row for the root, and then one for each word."""

    features: Ints
    vectors: Ints
    lengths: list[int]  # in rows, of each sentence


class Network:
    """The layers, given their matrices by name."""

    def __init__(self, weights: Mapping[str, Floats]) -> None:
        self._weights = weights
        self._first, *self._later = [
            Lstm(*[weights[f"layer{layer} {part}"] for part in LSTM_PARTS])
            for layer in range(LAYERS)
        ]

    def forward(self, inputs: Inputs) -> Floats:
        """Return each row's outputs: a score for each supertag, then the arc scorer's columns."""
        weights, schedule = self._weights, Schedule.of(inputs.lengths)
        firsts, places = _distinct(np.column_stack([inputs.vectors, inputs.features]))
        state = word_vectors()[1].take(inputs.vectors[firsts], axis=0) @ weights["vectors"]
        for column in inputs.features[firsts].T:
            state += weights["features"].take(column, axis=0)
        state = self._first.read(state, places, schedule)
        for layer in self._later:
            state += layer.read(state, np.arange(len(state), dtype=np.int32), schedule)
        hidden = state @ weights["hidden"]
        hidden += weights["bias"]
        hidden *= hidden > 0
        outputs: Floats = hidden @ weights["scores"]
        return outputs


class SmallModel:
    """The default ``Model``.

    Args:
        names: The features of the first layer's rows, and the supertags of the last one's columns.
        weights: The matrices, by name.
    """

    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self._network = Network(weights)
        self._numbers = {feature: number for number, feature in enumerate(names["features"])}
        self._tagset = Tagset.named(names["categories"])
        self._encoded = memoised(50_000)(self._encode)
        self._ending = cache(self._numbered)

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""
        return self._scores([self._rows(tokens, {}) for tokens in sentences])

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, given the tags that rules have forced on some words.

        Told that *complete* is a verb in *to complete repairs*, the network may still attach it as
        an adjective. So it is also shown a stand-in: a like word that can only be a verb.
        """
        return self._scores([self._rows(with_stand_ins(tokens, given), given)])[0]

    def inputs(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Inputs:
        """Return one sentence as the network reads it."""
        return _batch([self._rows(tokens, given)])

    @quietly
    def _scores(self, sentences: list[list[bytes]]) -> list[Scores]:
        """Run the network over some sentences as one batch, and return the scores of each."""
        inputs = _batch(sentences)
        return scores_of(self._network.forward(inputs), inputs.lengths, self._tagset)

    def _rows(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> list[bytes]:
        """Return the root's row and each word's, which ends with its spacing and any given tag."""
        rows, spacings = [], spacing_features(tokens)
        for at, token in enumerate(tokens):
            ending = self._ending(spacings[at], given_feature(given[at]) if at in given else "")
            rows.append(self._encoded(token.stand_in or token.cased) + ending)
        return [bytes(len(rows[0])), *rows]

    def _encode(self, form: str) -> bytes:
        """Return what its form decides of a word's row: its vector and its features."""
        vector = word_vectors()[0].get(spelling(form), 0)
        return array("i", [vector]).tobytes() + self._numbered(*word_features(form))

    def _numbered(self, *features: str) -> bytes:
        """Return the numbers of some features, with 0 for any that is unknown."""
        return array("i", [self._numbers.get(feature, 0) for feature in features]).tobytes()


@cache
def small_model() -> SmallModel:
    """Return the shipped model, which is loaded once in a process."""
    return SmallModel(*load_weights(resources.GENERATED / "network.npz"))


def _batch(sentences: list[list[bytes]]) -> Inputs:
    """Return the rows of some sentences as one batch."""
    rows = [row for sentence in sentences for row in sentence]
    table = np.frombuffer(bytearray().join(rows), np.int32).reshape(len(rows), -1)
    return Inputs(table[:, 1:], table[:, 0], [len(sentence) for sentence in sentences])


def _distinct(table: Ints) -> tuple[Ints, Ints]:
    """Return where each different row first comes in a table, and which of those each row is."""
    as_bytes = np.ascontiguousarray(table).view(f"V{table[0].nbytes}").ravel()
    _, firsts, places = np.unique(as_bytes, return_index=True, return_inverse=True)
    return firsts.astype(np.int32), places.astype(np.int32)
