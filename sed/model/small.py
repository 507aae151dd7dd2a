"""The small model: a two-layer bidirectional LSTM on numpy, which scores tags and arcs at once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, load_weights
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import word_vectors
from sed.model.inputs import Inputs, Numbering
from sed.model.network import Lstm, Schedule, quietly
from sed.model.outputs import scores_of
from sed.model.scores import Scores, Tagset
from sed.model.stand_ins import with_stand_ins
from sed.text.tokens import Token

LAYERS = 2
LSTM_PARTS = "inward", "onward", "bias"  # its weights, in the order that ``Lstm`` takes them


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
        self._numbering = Numbering(names["features"])
        self._tagset = Tagset.named(names["categories"])

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""
        return self._scores(self._numbering.inputs(sentences, {}))

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, given the tags that rules have forced on some words.

        Told that *complete* is a verb in *to complete repairs*, the network may still attach it as
        an adjective. So it is also shown a stand-in: a like word that can only be a verb.
        """
        return self._scores(self._numbering.inputs([with_stand_ins(tokens, given)], given))[0]

    @quietly
    def _scores(self, inputs: Inputs) -> list[Scores]:
        """Run the network over some sentences as one batch, and return the scores of each."""
        return scores_of(self._network.forward(inputs), inputs.lengths, self._tagset)


@cache
def small_model() -> SmallModel:
    """Return the shipped model, which is loaded once in a process."""
    return SmallModel(*load_weights(resources.GENERATED / "network.npz"))


def _distinct(table: Ints) -> tuple[Ints, Ints]:
    """Return where each different row first comes in a table, and which of those each row is."""
    as_bytes = np.ascontiguousarray(table).view(f"V{table[0].nbytes}").ravel()
    _, firsts, places = np.unique(as_bytes, return_index=True, return_inverse=True)
    return firsts.astype(np.int32), places.astype(np.int32)
