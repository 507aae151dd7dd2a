"""The few operations that the learned preferences are made of.

A preference is written once, over a ``Network``. Training passes it a subclass that also keeps gradients.
"""

from __future__ import annotations

import numpy as np

from sed.weights import Floats, Ints


class Network:
    def __init__(self, weights: dict[str, Floats]) -> None:
        self.weights = weights

    def sum_rows(self, table: Floats, rows: Ints) -> Floats:
        """For each list of row numbers, the sum of those rows."""
        total: Floats = table.take(rows, axis=0).sum(axis=1)
        return total

    def join_rows(self, table: Floats, rows: Ints) -> Floats:
        """For each list of row numbers, those rows end to end."""
        return table.take(rows, axis=0).reshape(len(rows), -1)

    def project(self, values: Floats, name: str) -> Floats:
        return np.dot(values, self.weights[name])  # type: ignore[no-any-return]

    def add(self, left: Floats, right: Floats) -> Floats:
        return left + right

    def rectify(self, values: Floats, bias: str) -> Floats:
        shifted = values + self.weights[bias]
        return np.maximum(shifted, 0, out=shifted)  # type: ignore[no-any-return]

    def noise(self, values: Floats) -> Floats:
        """Marks where training drops values at random."""
        return values
