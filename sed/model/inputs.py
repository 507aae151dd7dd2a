"""Sentences as the small network reads them: a row of numbers for each word."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from sed.files.weights import Ints
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.model.features import given_feature, spacing_features, word_features
from sed.text.tokens import Token


class Inputs(NamedTuple):
    """Sentences as numbers. Each has a row for the root, and then one for each word."""

    features: Ints
    vectors: Ints
    lengths: list[int]  # in rows, of each sentence


class Numbering:
    """Turns words into inputs, given the features in the order of the first layer's rows."""

    def __init__(self, features: Sequence[str]) -> None:
        self._numbers = {feature: number for number, feature in enumerate(features)}
        self._encoded = memoised(50_000)(self._encode)
        self._ending = cache(self._numbered)

    def inputs(self, sentences: Sequence[Sequence[Token]], given: Mapping[int, Tag]) -> Inputs:
        """Return some sentences as one batch. ``given`` holds for each: its words' settled tags."""
        rows = [row for tokens in sentences for row in self._rows(tokens, given)]
        table = np.frombuffer(bytearray().join(rows), np.int32).reshape(len(rows), -1)
        return Inputs(table[:, 1:], table[:, 0], [len(tokens) + 1 for tokens in sentences])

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
