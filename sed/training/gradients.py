"""Training a ``Network``: reverse-mode gradients and Adam (Kingma and Ba 2015)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import pairwise

import numpy as np
from scipy import sparse

from sed.files.weights import Floats, Ints
from sed.model.network import LstmStates, Network, Schedule, lstm

Backward = Callable[[Floats], Floats]  # from the gradient of a result to that of one of its sources

_WEIGHT_DECAY = 0.1  # set by hand


def initial_weights(
    shapes: Mapping[str, tuple[int, ...]], random: np.random.Generator
) -> dict[str, Floats]:
    """Return random weights of some shapes.

    Biases start at zero, and matrices at a scale that keeps their output's variance modest.
    """
    weights = {}
    for name, shape in shapes.items():
        draws = random.standard_normal(shape)
        if len(shape) == 1:
            draws *= 0
        weights[name] = (draws * min(shape[0], 400) ** -0.5 * 0.7).astype(np.float32)
    return weights


class TrainableNetwork(Network):
    """A network that remembers what it computed, so that ``learn`` can go back through it."""

    def __init__(
        self, weights: dict[str, Floats], random: np.random.Generator, dropout: float
    ) -> None:
        super().__init__(weights)
        self._random = random
        self._dropout = dropout
        self._tape: list[tuple[Floats, Floats, Backward]] = []  # result, source and the way back
        self._moments = {
            name: (np.zeros_like(weight), np.zeros_like(weight)) for name, weight in weights.items()
        }
        self._steps = 0

    def sum_rows(self, table: Floats, rows: Ints) -> Floats:
        """Return the sum of a table's rows, for each list of row numbers."""
        choice = _selection(rows, len(table))
        return self._record(choice @ table, (table, lambda gradient: choice.T @ gradient))

    def project(self, values: Floats, name: str) -> Floats:
        """Return some values times the named matrix."""
        matrix = self.weights[name]
        return self._record(
            values @ matrix,
            (values, lambda gradient: gradient @ matrix.T),
            (matrix, lambda gradient: values.T @ gradient),
        )

    def add(self, left: Floats, right: Floats) -> Floats:
        """Return the sum of two arrays."""
        return self._record(left + right, (left, _unchanged), (right, _unchanged))

    def rectify(self, values: Floats, bias: str) -> Floats:
        """Return the ReLU of some values plus the named bias."""
        offset = self.weights[bias]
        shifted = values + offset
        self._record(shifted, (values, _unchanged), (offset, lambda gradient: gradient.sum(axis=0)))
        rectified = np.maximum(shifted, 0)
        return self._record(rectified, (shifted, lambda gradient: gradient * (shifted > 0)))

    def recur(self, values: Floats, schedule: Schedule, name: str) -> Floats:
        """Return the named bidirectional LSTM's outputs, with dropout on its recurrent matrix."""
        inward, onward, bias = self._recurrence(name)
        onward = self.noise(onward)
        found = lstm(values, schedule, inward, onward, bias)
        sources = values, inward, onward, bias
        shares: list[Floats] = []  # one pass back through time serves all four sources

        def backward(source: int, gradient: Floats) -> Floats:
            if not shares:
                shares.extend(_through_time(found, schedule, inward, onward, gradient))
            return shares[source].reshape(sources[source].shape)

        pairs = ((source, partial(backward, at)) for at, source in enumerate(sources))
        return self._record(schedule.restored(found.outputs), *pairs)

    def noise(self, values: Floats) -> Floats:
        """Return some values with dropout applied."""
        draws = np.frombuffer(self._random.bytes(values.size), np.uint8).reshape(values.shape)
        kept = (draws >= int(256 * self._dropout)) * np.float32(1 / (1 - self._dropout))
        return self._record(values * kept, (values, lambda gradient: gradient * kept))

    def gradients(self, output: Floats, gradient: Floats) -> dict[str, Floats]:
        """Return each weight's gradient, given the output's, and clear the tape."""
        found = {id(output): gradient}
        for result, source, backward in reversed(self._tape):
            share = backward(found[id(result)])
            found[id(source)] = found[id(source)] + share if id(source) in found else share
        self._tape.clear()
        return {name: found[id(weight)] for name, weight in self.weights.items()}

    def learn(self, output: Floats, gradient: Floats, rate: float) -> None:
        """Take one step of Adam with weight decay, given the gradient of the output."""
        self._steps += 1
        step = np.float32(rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps))
        for name, change in self.gradients(output, gradient).items():
            mean, square = self._moments[name]
            weight = self.weights[name]
            weight *= 1 - rate * _WEIGHT_DECAY
            # A table has rows that this batch did not use. They wait for their turn.
            rows = np.flatnonzero(change.any(axis=1)) if name == "features" else slice(None)
            change = change[rows]
            mean[rows] += 0.1 * (change - mean[rows])
            square[rows] += 0.01 * (change * change + 1e-16 - square[rows])
            weight[rows] -= step * mean[rows] / np.sqrt(square[rows])
            if self._steps % 100 == 0:  # what no example moves would decay into slow subnormals
                mean[np.abs(mean) < 1e-20] = 0

    def _record(self, result: Floats, *sources: tuple[Floats, Backward]) -> Floats:
        """Put a result on the tape, with the way back to each of its sources, and return it."""
        self._tape += [(result, source, backward) for source, backward in sources]
        return result


def learning_rate(progress: float, peak: float) -> float:
    """Return the rate at some share of the way through training.

    It has a short warm-up, and then falls in a straight line almost to zero.
    """
    return peak * min(progress / 0.03 + 0.05, 1.02 - progress)


def _unchanged(gradient: Floats) -> Floats:
    return gradient


def _through_time(
    found: LstmStates, schedule: Schedule, inward: Floats, onward: Floats, gradient: Floats
) -> list[Floats]:
    """Return the gradients of an LSTM's inputs, its two matrices and its bias."""
    _, words, width = found.outputs.shape
    memories, outputs = _previous_states(found, schedule, gradient.dtype)
    by_output = gradient.reshape(words, 2, width)[schedule.rows, [[0], [1]]]
    by_gate = _gate_gradients(found, memories, schedule, onward, by_output)
    by_step = by_gate @ inward.reshape(2, -1, 3 * width).swapaxes(1, 2)
    by_input = schedule.restored(by_step).reshape(words, 2, -1)
    return [
        by_input[:, 0] + by_input[:, 1],
        found.inputs.swapaxes(1, 2) @ by_gate,
        outputs.swapaxes(1, 2) @ by_gate,
        by_gate.sum(axis=1),
    ]


def _previous_states(
    found: LstmStates, schedule: Schedule, dtype: np.dtype
) -> tuple[Floats, Floats]:
    """Return the memories and the outputs that each step started from."""
    memories, outputs = np.zeros((2, *found.outputs.shape), dtype)
    for before, step in pairwise(schedule.steps):
        kept = slice(before.start, before.start + step.stop - step.start)
        memories[:, step] = found.memories[:, kept]
        outputs[:, step] = found.outputs[:, kept]
    return memories, outputs


def _gate_gradients(
    found: LstmStates, memories: Floats, schedule: Schedule, onward: Floats, by_output: Floats
) -> Floats:
    """Return the gradient of each gate's input, working back from the last step.

    ``memories`` are those that each step started from. ``by_output`` is changed in place.
    """
    _, words, width = found.outputs.shape
    proposed, written, shown = map(np.ascontiguousarray, np.split(found.gates, 3, axis=2))
    retained = 1 - written
    slopes = (
        written * (1 - proposed * proposed),
        (proposed - memories) * 2 * written * retained,
        2 * found.outputs * (1 - shown),
    )
    gates = np.stack(slopes, axis=2)
    backward = np.ascontiguousarray(onward.reshape(2, width, -1).swapaxes(1, 2))
    later_output = later_memory = by_output[:, :0]
    for step in reversed(schedule.steps):
        output = by_output[:, step]
        output[:, : later_output.shape[1]] += later_output
        memory = output * shown[:, step]
        memory[:, : later_memory.shape[1]] += later_memory
        gates[:, step, :2] *= memory[:, :, None]
        gates[:, step, 2] *= output
        later_output = gates[:, step].reshape(2, -1, 3 * width) @ backward
        later_memory = memory * retained[:, step]
    return gates.reshape(2, words, -1)


def _selection(rows: Ints, size: int) -> sparse.csr_matrix:
    """Return the matrix that sums the listed rows of a table with ``size`` rows."""
    starts = np.arange(0, rows.size + 1, rows.shape[1])
    ones = np.ones(rows.size, np.float32)
    return sparse.csr_matrix((ones, rows.ravel(), starts), shape=(len(rows), size))
