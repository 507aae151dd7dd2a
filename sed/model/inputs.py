"""Sentences as the small network reads them: a row of numbers for each word."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from sed.files.weights import Floats, Ints
from sed.lexicon.entries import Tag
from sed.lexicon.pieces import OPENING, piece_table, pieces_of
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.model.features import given_feature, spacing_features, word_features
from sed.text.tokens import Token

WINDOW = 128  # the most words that the network reads at once; set by hand

# The columns of a word's row: its first few pieces, its vector, and its features, of which the
# first is the word itself and the last is any given tag. In each, 0 stands for none.
PIECES = 4
VECTOR, FEATURES = PIECES, PIECES + 1


class Numbering:
    """Turns words into rows, given the features in the order of their embeddings."""

    def __init__(self, features: Sequence[str]) -> None:
        self._numbers = {feature: number for number, feature in enumerate(features)}
        self._encoded = memoised(50_000)(self._encode)
        self._ending = cache(self._numbered)

    def rows(self, sentences: Sequence[Sequence[Token]], given: Mapping[int, Tag]) -> Ints:
        """Return for each sentence a row for the root, and then one for each word.

        ``given`` holds for each sentence: its words' settled tags.
        """
        rows = [row for tokens in sentences for row in self._rows(tokens, given)]
        return np.frombuffer(bytearray().join(rows), np.int32).reshape(len(rows), -1)

    def _rows(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> list[bytes]:
        rows, spacings = [], spacing_features(tokens)
        for at, token in enumerate(tokens):
            ending = self._ending(spacings[at], given_feature(given[at]) if at in given else "")
            rows.append(self._encoded(token.stand_in or token.cased) + ending)
        return [array("i", [OPENING]).tobytes().ljust(len(rows[0]), b"\0"), *rows]

    def _encode(self, form: str) -> bytes:
        """Return what its form decides of a word's row."""
        pieces = [*pieces_of(form), *[0] * PIECES][:PIECES]
        vector = word_vectors()[0].get(spelling(form), 0)
        return array("i", [*pieces, vector]).tobytes() + self._numbered(*word_features(form))

    def _numbered(self, *features: str) -> bytes:
        """Return the numbers of some features, with 0 for any that is unknown."""
        return array("i", [self._numbers.get(feature, 0) for feature in features]).tobytes()


def piece_embeddings(rows: Ints) -> Floats:
    """Return for each word the sum of its pieces' embeddings, scaled to the size of one."""
    table = piece_table()[1]
    total = table.rows(rows[:, 0])
    (split,) = rows[:, 1].nonzero()
    pieces = rows[split, :PIECES]
    counts = (pieces > 0).sum(axis=1, keepdims=True, dtype=np.float32)
    total[split] = table.rows(pieces).sum(axis=1) / np.sqrt(counts)
    return total
