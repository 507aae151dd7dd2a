"""Training a ``Network``: reverse-mode gradients and Adam (Kingma and Ba 2015)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import pairwise

import numpy as np
from scipy import sparse

from sed.files.weights import Floats, Ints
from sed.model.network import LstmStates, Network, Schedule, lstm


def initial_weights(
    shapes: Mapping[str, tuple[int, ...]], random: np.random.Generator
) -> dict[str, Floats]:
    """Biases start at zero, and matrices at a scale that keeps their output's variance modest."""
    return {
        name: (
            random.standard_normal(shape) * (len(shape) - 1) * min(shape[0], 400) ** -0.5 * 0.7
        ).astype(np.float32)
        for name, shape in shapes.items()
    }


class TrainableNetwork(Network):
    """A network that remembers what it computed, so that ``learn`` can go back through it."""

    def __init__(
        self, weights: dict[str, Floats], random: np.random.Generator, dropout: float
    ) -> None:
        super().__init__(weights)
        self._random = random
        self._dropout = dropout
        self._tape: list[tuple[Floats, Floats, Callable[[Floats], Floats]]] = []
        self._moments = {name: (np.zeros_like(w), np.zeros_like(w)) for name, w in weights.items()}
        self._steps = 0

    def sum_rows(self, table: Floats, rows: Ints) -> Floats:
        choice = _selection(rows, len(table))
        return self._record(choice @ table, (table, lambda gradient: choice.T @ gradient))

    def project(self, values: Floats, name: str) -> Floats:
        matrix = self.weights[name]
        return self._record(
            values @ matrix,
            (values, lambda gradient: gradient @ matrix.T),
            (matrix, lambda gradient: values.T @ gradient),
        )

    def add(self, left: Floats, right: Floats) -> Floats:
        return self._record(
            left + right, (left, lambda gradient: gradient), (right, lambda gradient: gradient)
        )

    def rectify(self, values: Floats, bias: str) -> Floats:
        offset = self.weights[bias]
        shifted = self._record(
            values + offset,
            (values, lambda gradient: gradient),
            (offset, lambda gradient: gradient.sum(axis=0)),
        )
        return self._record(
            np.maximum(shifted, 0), (shifted, lambda gradient: gradient * (shifted > 0))
        )

    def recur(self, values: Floats, schedule: Schedule, name: str) -> Floats:
        inward, onward, bias = self._recurrence(name)
        onward = self.noise(onward)
        found = lstm(values, schedule, inward, onward, bias)
        sources, shares = (values, inward, onward, bias), list[Floats]()

        def backward(source: int, gradient: Floats) -> Floats:
            if not shares:
                shares.extend(_through_time(found, schedule, inward, onward, gradient))
            return shares[source].reshape(sources[source].shape)

        pairs = ((source, partial(backward, at)) for at, source in enumerate(sources))
        return self._record(schedule.restored(found.outputs), *pairs)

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
            weight = self.weights[name]
            weight *= 1 - rate * _DECAY
            # A table has rows that this batch did not use. They wait for their turn.
            rows = np.flatnonzero(change.any(axis=1)) if name == "features" else slice(None)
            change = change[rows]
            mean[rows] += 0.1 * (change - mean[rows])
            square[rows] += 0.01 * (change * change + 1e-16 - square[rows])
            weight[rows] -= step * mean[rows] / np.sqrt(square[rows])
            if self._steps % 100 == 0:  # what no example moves would decay into slow subnormals
                mean[np.abs(mean) < 1e-20] = 0

    def _record(
        self, result: Floats, *sources: tuple[Floats, Callable[[Floats], Floats]]
    ) -> Floats:
        self._tape += [(result, source, backward) for source, backward in sources]
        return result


_DECAY = 0.1


def learning_rate(progress: float, peak: float) -> float:
    """A short warm-up, then a straight line down to zero."""
    return peak * min(progress / 0.03 + 0.05, 1.02 - progress)


def _through_time(
    found: LstmStates, schedule: Schedule, inward: Floats, onward: Floats, gradient: Floats
) -> list[Floats]:
    """The gradients of a recurrence's values, its two matrices and its bias."""
    _, words, width = found.outputs.shape
    steps = schedule.steps
    memories, outputs = np.zeros(
        (2, *found.outputs.shape), gradient.dtype
    )  # as each step found them
    for before, step in pairwise(steps):
        kept = slice(before.start, before.start + step.stop - step.start)
        memories[:, step], outputs[:, step] = found.memories[:, kept], found.outputs[:, kept]
    news, written, shown = map(np.ascontiguousarray, np.split(found.gates, 3, axis=2))
    retained = 1 - written
    slopes = (
        written * (1 - news * news),
        (news - memories) * 2 * written * retained,
        2 * found.outputs * (1 - shown),
    )
    gates = np.stack(slopes, axis=2)
    by_output = gradient.reshape(words, 2, width)[schedule.rows, [[0], [1]]]
    backward = np.ascontiguousarray(onward.reshape(2, width, -1).swapaxes(1, 2))
    later_output = later_memory = by_output[:, :0]
    for step in reversed(steps):
        output = by_output[:, step]
        output[:, : later_output.shape[1]] += later_output
        memory = output * shown[:, step]
        memory[:, : later_memory.shape[1]] += later_memory
        gates[:, step, :2] *= memory[:, :, None]
        gates[:, step, 2] *= output
        later_output, later_memory = (
            gates[:, step].reshape(2, -1, 3 * width) @ backward,
            memory * retained[:, step],
        )
    gates = gates.reshape(2, words, -1)
    by_input = schedule.restored(gates @ inward.reshape(2, -1, 3 * width).swapaxes(1, 2)).reshape(
        words, 2, -1
    )
    by_weights = (
        found.inputs.swapaxes(1, 2) @ gates,
        outputs.swapaxes(1, 2) @ gates,
        gates.sum(axis=1),
    )
    return [by_input[:, 0] + by_input[:, 1], *by_weights]


def _selection(rows: Ints, size: int) -> sparse.csr_matrix:
    starts = np.arange(0, rows.size + 1, rows.shape[1])
    return sparse.csr_matrix(
        (np.ones(rows.size, np.float32), rows.ravel(), starts), shape=(len(rows), size)
    )
