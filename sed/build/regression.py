"""Multinomial logistic regression: weights for choosing one of several options, each with its features."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import optimize, sparse

Name = TypeVar("Name")

_ITERATIONS = 100


class Choices(NamedTuple):
    """The options of every choice are the rows of one matrix."""

    matrix: sparse.csr_matrix
    sizes: Sequence[int]
    answers: Sequence[int]  # within each choice
    importance: np.ndarray | float = 1.0  # of each choice
    offsets: np.ndarray | float = 0.0  # each option's score before any weight


def indicators(rows: Sequence[Sequence[int]], names: Sequence[Name]) -> tuple[sparse.csr_matrix, list[Name]]:
    """A column for each feature that comes up more than once, and their names."""
    columns = np.fromiter(chain.from_iterable(rows), np.int32)
    matrix = sparse.csr_matrix((np.ones(len(columns), np.float32), columns, np.cumsum([0, *map(len, rows)])))
    recurring = np.flatnonzero(np.bincount(columns) > 1)
    return matrix[:, recurring], [names[number] for number in recurring.tolist()]


def maximise(choices: Choices, penalties: np.ndarray | float, priors: np.ndarray | float = 0.0) -> np.ndarray:
    """``penalties`` are on each weight's squared distance from its prior."""
    matrix, transposed = choices.matrix, choices.matrix.T.tocsr()
    starts = np.cumsum([0, *choices.sizes[:-1]])
    owners, answers = np.arange(len(starts)).repeat(choices.sizes), starts + choices.answers
    importance = np.broadcast_to(choices.importance, len(starts))
    # Common features have steep slopes. Searching in units that even these out takes a fifth of the steps.
    units = (penalties + 0.03 * np.asarray(matrix.multiply(matrix).sum(axis=0)).ravel()) ** -0.5

    def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        departures = scaled * units
        scores = (matrix @ (departures + priors).astype(np.float32)).astype(float) + choices.offsets
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[owners])
        shares = odds / np.add.reduceat(odds, starts)[owners]
        value = (penalties * departures) @ departures / 2 - importance @ np.log(shares[answers])
        shares[answers] -= 1
        return value, (transposed @ (shares * importance[owners]).astype(np.float32) + penalties * departures) * units

    start = np.zeros(matrix.shape[1])
    fitted = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": _ITERATIONS})
    return np.asarray(fitted.x * units + priors)
