"""Multinomial logistic regression: weights for choosing among options, each with its features."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import optimize, sparse

Name = TypeVar("Name")

_ITERATIONS = 100  # of L-BFGS, at most; set by hand


class Choices(NamedTuple):
    """The choices to fit. The options of all of them are the rows of one matrix."""

    matrix: sparse.csr_matrix
    sizes: Sequence[int]  # the number of options in each choice
    answers: Sequence[int] | np.ndarray  # within each choice, or else whether each option is one
    importance: np.ndarray | float = 1.0  # of each choice
    offsets: np.ndarray | float = 0.0  # each option's score before any weight
    # If this is given, an option is the sum of some rows of the matrix, and this says which.
    parts: sparse.csr_matrix | None = None


def incidence(rows: Sequence[Sequence[int]], width: int) -> sparse.csr_matrix:
    """Return a matrix with ones in the columns that each row lists."""
    columns = np.fromiter(chain.from_iterable(rows), np.int32)
    starts = np.cumsum([0, *map(len, rows)])
    ones = np.ones(len(columns), np.float32)
    return sparse.csr_matrix((ones, columns, starts), (len(rows), width))


def indicators(
    rows: Sequence[Sequence[int]], names: Sequence[Name], parts: sparse.csr_matrix | None = None
) -> tuple[sparse.csr_matrix, list[Name]]:
    """Return a matrix with a column for each feature that recurs, and those features' names.

    Args:
        rows: The numbers of each row's features.
        names: The name of each feature, by its number.
        parts: As in ``Choices``.
    """
    matrix = incidence(rows, len(names))
    recurring = np.flatnonzero(_totals(matrix, parts) > 1)
    return matrix[:, recurring], [names[number] for number in recurring.tolist()]


def maximise(choices: Choices, penalties: np.ndarray | float) -> np.ndarray:
    """Return the weights that make the answers likeliest, with ``penalties`` on their squares."""
    matrix, parts = choices.matrix, choices.parts
    if parts is None:
        parts = sparse.identity(matrix.shape[0], np.float32, "csr")
    starts = np.cumsum([0, *choices.sizes[:-1]])
    owners = np.arange(len(starts)).repeat(choices.sizes)  # the choice that each option is in
    right = np.asarray(choices.answers)
    if right.dtype != bool:
        right = np.isin(np.arange(len(owners)), starts + right)
    importance = np.broadcast_to(choices.importance, len(starts))
    # Common features have steep slopes. Searching in units that even these out takes a fifth of
    # the steps.
    units = (penalties + 0.03 * _totals(matrix.multiply(matrix), parts)) ** -0.5

    def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        weights = scaled * units
        scores = (parts @ (matrix @ weights.astype(np.float32))).astype(float) + choices.offsets
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[owners])
        shares = odds / np.add.reduceat(odds, starts)[owners]
        likelihoods = np.add.reduceat(shares * right, starts)
        value = (penalties * weights) @ weights / 2 - importance @ np.log(likelihoods)
        shares -= shares * right / likelihoods[owners]
        slopes = matrix.T @ (parts.T @ (shares * importance[owners]).astype(np.float32))
        return value, (slopes + penalties * weights) * units

    start = np.zeros(matrix.shape[1])
    options = {"maxiter": _ITERATIONS}
    fitted = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options=options)
    return np.asarray(fitted.x * units)


def _totals(matrix: sparse.csr_matrix, parts: sparse.csr_matrix | None) -> np.ndarray:
    """Return the sum of each column over all the options."""
    uses = np.ones(matrix.shape[0]) if parts is None else np.ones(parts.shape[0]) @ parts
    return np.asarray(uses @ matrix)
