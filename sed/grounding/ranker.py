"""The ranker: a linear model over named features, none of which names a term of any graph."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sed.files import resources
from sed.files.weights import load_weights
from sed.grounding.priors import prior

WEIGHTS = resources.GENERATED / "ranker.npz"
_DIALOGUE_WEIGHTS = resources.GENERATED / "dialogues.npz"


class Features(NamedTuple):
    """Some features, and the sum of their weights."""

    score: float = 0.0
    features: tuple[str, ...] = ()


class Ranker:
    """Weighs features.

    Args:
        learned: What training adds to each feature's prior weight, in log odds.
        doubts: For judging whether the best of them is right.
    """

    def __init__(self, learned: Mapping[str, float], doubts: Mapping[str, float]) -> None:
        self.learned, self.doubts = learned, doubts
        self._weights: dict[str, float] = {}

    def rate(self, *features: str) -> Features:
        """Return some features with their score."""
        weights, score = self._weights, 0.0
        for name in features:
            if name not in weights:
                weights[name] = prior(name) + self.learned.get(name, 0.0)
            score += weights[name]
        return Features(score, features)

    def confidence(self, features: Iterable[tuple[str, float]]) -> float:
        """Return the chance that the best reading is right, from features with their values."""
        odds = sum(self.doubts.get(name, 0.0) * value for name, value in features)
        return 1 / (1 + math.exp(-max(odds, -30.0)))


@cache
def shipped_ranker() -> Ranker:
    """Return the ranker that was trained on Spider's graphs."""
    alone, dialogues = load_ranker(WEIGHTS), load_ranker(_DIALOGUE_WEIGHTS)
    return Ranker({**alone.learned, **dialogues.learned}, alone.doubts)


def load_ranker(path: Path) -> Ranker:
    """Return the ranker in one file of weights."""
    names, arrays = load_weights(path)
    return Ranker(
        *(dict(zip(names[key], arrays[key].tolist(), strict=True)) for key in ("weights", "doubts"))
    )
