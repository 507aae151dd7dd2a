"""The small model: a pruned transformer on ONNX Runtime, which scores tags and arcs at once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, load_graph, load_weights
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import word_vectors
from sed.model.arcs import scores_of
from sed.model.inputs import FEATURES, VECTOR, WINDOW, Numbering, piece_embeddings
from sed.model.runtime import Runtime
from sed.model.scores import Scores, Tagset
from sed.model.softmax import quietly
from sed.model.stand_ins import with_stand_ins
from sed.text.tokens import Token


class SmallModel:
    """The default ``Model``, from a file of the features' embeddings and the layers' graph."""

    def __init__(self, path: Path) -> None:
        self._layers = Runtime(load_graph(path))
        names, arrays = load_weights(path)
        self._features = arrays["features"]
        self._numbering = Numbering(names["features"])
        self._tagset = Tagset.named(names["categories"])

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""
        return self._scores(sentences, {})

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, given the tags that rules have forced on some words.

        Told that *complete* is a verb in *to complete repairs*, the network may still attach it as
        an adjective. So it is also shown a stand-in: a like word that can only be a verb.
        """
        return self._scores([with_stand_ins(tokens, given)], given)[0]

    @quietly
    def _scores(
        self, sentences: Sequence[Sequence[Token]], given: Mapping[int, Tag]
    ) -> list[Scores]:
        lengths = [len(tokens) + 1 for tokens in sentences]
        outputs = self._outputs(self._numbering.rows(sentences, given), lengths)
        return scores_of(outputs, lengths, self._tagset)

    def _outputs(self, rows: Ints, lengths: Sequence[int]) -> Floats:
        """Return each row's outputs: a score for each supertag, then the arc scorer's columns."""
        firsts, places = _distinct(rows)
        embeddings = self._embeddings(rows[firsts])
        outputs = np.empty((len(rows), self._layers.width), np.float32)
        for windows in _windows(lengths):
            outputs[windows] = self._layers.run(embeddings.take(places[windows], axis=0))
        return outputs

    def _embeddings(self, rows: Ints) -> Floats:
        """Return those of each row's pieces, features and vector, side by side."""
        features = self._features.take(rows[:, FEATURES:].T, axis=0).sum(axis=0)
        vectors = word_vectors()[1].take(rows[:, VECTOR], axis=0)
        return np.concatenate([piece_embeddings(rows), features, vectors], axis=1)


@cache
def small_model() -> SmallModel:
    """Return the shipped model, which is loaded once in a process."""
    return SmallModel(resources.GENERATED / "tuned.npz")


def _windows(lengths: Sequence[int]) -> list[Ints]:
    """Return the rows to read together, in a table for each length, so that none is padded.

    A long sentence is read in equal parts, each of which opens with the root's row.
    """
    by_length: dict[int, list[list[int]]] = {}
    root = 0
    for length in lengths:
        words = length - 1
        parts = -(-words // WINDOW)
        size = -(-words // parts)
        for part in range(parts):
            start = root + 1 + min(part * size, words - size)  # the last may overlap
            by_length.setdefault(size, []).append([root, *range(start, start + size)])
        root += length
    return [np.array(windows, np.int32) for windows in by_length.values()]


def _distinct(table: Ints) -> tuple[Ints, Ints]:
    """Return where each different row first comes in a table, and which of those each row is."""
    as_bytes = np.ascontiguousarray(table).view(f"V{table[0].nbytes}").ravel()
    _, firsts, places = np.unique(as_bytes, return_index=True, return_inverse=True)
    return firsts.astype(np.int32), places.astype(np.int32)
