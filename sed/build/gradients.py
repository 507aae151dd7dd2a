"""Training a ``Network``: reverse-mode gradients and Adam (Kingma and Ba 2015)."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from scipy import sparse

from sed.network import Network
from sed.weights import Floats, Ints


def initial_weights(shapes: Mapping[str, tuple[int, ...]], random: np.random.Generator) -> dict[str, Floats]:
    """Biases start at zero, and matrices at a scale that keeps their output's variance modest."""
    return {
        name: (random.standard_normal(shape) * (len(shape) - 1) * min(shape[0], 400) ** -0.5 * 0.7).astype(np.float32)
        for name, shape in shapes.items()
    }


class Trainee(Network):
    """A network that remembers what it computed, so that ``learn`` can go back through it."""

    def __init__(self, weights: dict[str, Floats], random: np.random.Generator, dropout: float) -> None:
        super().__init__(weights)
        self._random = random
        self._dropout = dropout
        self._tape: list[tuple[Floats, Floats, Callable[[Floats], Floats]]] = []
        self._moments = {name: (np.zeros_like(w), np.zeros_like(w)) for name, w in weights.items()}
        self._steps = 0

    def sum_rows(self, table: Floats, rows: Ints) -> Floats:
        choice = _selection(rows, len(table))
        return self._record(choice @ table, (table, lambda gradient: choice.T @ gradient))

    def join_rows(self, table: Floats, rows: Ints) -> Floats:
        choice = _selection(rows.reshape(-1, 1), len(table))
        return self._record(
            super().join_rows(table, rows), (table, lambda gradient: choice.T @ gradient.reshape(rows.size, -1))
        )

    def project(self, values: Floats, name: str) -> Floats:
        matrix = self.weights[name]
        return self._record(
            values @ matrix,
            (values, lambda gradient: gradient @ matrix.T),
            (matrix, lambda gradient: values.T @ gradient),
        )

    def add(self, left: Floats, right: Floats) -> Floats:
        return self._record(left + right, (left, lambda gradient: gradient), (right, lambda gradient: gradient))

    def rectify(self, values: Floats, bias: str) -> Floats:
        offset = self.weights[bias]
        shifted = self._record(
            values + offset, (values, lambda gradient: gradient), (offset, lambda gradient: gradient.sum(axis=0))
        )
        return self._record(np.maximum(shifted, 0), (shifted, lambda gradient: gradient * (shifted > 0)))

    def noise(self, values: Floats) -> Floats:
        draws = np.frombuffer(self._random.bytes(values.size), np.uint8).reshape(values.shape)
        kept = (draws >= int(256 * self._dropout)) * np.float32(1 / (1 - self._dropout))
        return self._record(values * kept, (values, lambda gradient: gradient * kept))

    def gradients(self, output: Floats, gradient: Floats) -> dict[str, Floats]:
        """Each weight's gradient, given the output's. Clears the tape."""
        found = {id(output): gradient}
        for result, source, backward in reversed(self._tape):
            share = backward(found[id(result)])
            found[id(source)] = found[id(source)] + share if id(source) in found else share
        self._tape.clear()
        return {name: found[id(weight)] for name, weight in self.weights.items()}

    def learn(self, output: Floats, gradient: Floats, rate: float) -> None:
        self._steps += 1
        step = np.float32(rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps))
        for name, change in self.gradients(output, gradient).items():
            mean, square = self._moments[name]
            mean += 0.1 * (change - mean)
            square += 0.01 * (change * change + 1e-16 - square)
            self.weights[name] *= 1 - rate * _DECAY
            self.weights[name] -= step * mean / np.sqrt(square)
            if self._steps % 100 == 0:  # rows that no example touches would decay into slow subnormals
                mean[np.abs(mean) < 1e-20] = 0

    def _record(self, result: Floats, *sources: tuple[Floats, Callable[[Floats], Floats]]) -> Floats:
        self._tape += [(result, source, backward) for source, backward in sources]
        return result


_DECAY = 0.1


def learning_rate(progress: float, peak: float) -> float:
    """A short warm-up, then a straight line down to zero."""
    return peak * min(progress / 0.03 + 0.05, 1.02 - progress)


def _selection(rows: Ints, size: int) -> sparse.csr_matrix:
    starts = np.arange(0, rows.size + 1, rows.shape[1])
    return sparse.csr_matrix((np.ones(rows.size, np.float32), rows.ravel(), starts), shape=(len(rows), size))
