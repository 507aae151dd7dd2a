"""The LSTM and the softmax that the networks use, on numpy."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sed.files.weights import Floats, Ints

# OpenBLAS's kernels for small matrices now and then set this flag from memory that is no part of
# the result.
quietly = np.errstate(invalid="ignore")


class Schedule(NamedTuple):
    """How to read several sentences side by side, when their words are the rows of one table.

    Attributes:
        rows: For each direction, the row of each sentence's first word, then of the second word
            of those that have one, and so on.
        steps: The part of ``rows`` that is read at each time step.
    """

    rows: Ints
    steps: list[slice]

    @classmethod
    def of(cls, lengths: Sequence[int]) -> Schedule:
        """Return the schedule for sentences of some lengths."""
        sizes = np.array(lengths, np.int32)
        longest_first = np.argsort(-sizes, kind="stable")
        ends, sizes = sizes.cumsum(dtype=np.int32)[longest_first], sizes[longest_first]
        present = np.arange(sizes[0])[:, None] < sizes
        step, sentence = present.nonzero()
        forwards = (ends - sizes)[sentence] + step
        backwards = ends[sentence] - 1 - step
        rows = np.stack([forwards, backwards]).astype(np.int32)
        bounds = [0, *present.sum(axis=1).cumsum().tolist()]
        return cls(rows, [slice(start, end) for start, end in pairwise(bounds)])

    def restored(self, values: Floats) -> Floats:
        """Return the two directions' values for each word, end to end and in the table's order."""
        table = np.empty((values.shape[1], 2, values.shape[2]), values.dtype)
        table[self.rows[0], 0], table[self.rows[1], 1] = values
        return table.reshape(len(table), -1)


def lstm(
    values: Floats, schedule: Schedule, inward: Floats, onward: Floats, bias: Floats
) -> Floats:
    """Return an LSTM's outputs for each word, from both ends of its sentence.

    Its input and forget gates are one (Greff et al. 2017).

    Args:
        values: A row for each word.
        schedule: The order in which to read them.
        inward: The input weights, with the two directions stacked.
        onward: The recurrent weights, likewise.
        bias: The gates' biases, likewise.
    """
    width = len(onward) // 2
    inputs, onward = values.take(schedule.rows, axis=0), onward.reshape(2, width, -1)
    gates = inputs @ inward.reshape(2, -1, 3 * width)
    gates += bias.reshape(2, 1, -1)
    outputs = np.empty((2, len(values), width), gates.dtype)
    memory = output = np.zeros((2, schedule.steps[0].stop, width), gates.dtype)
    for step in schedule.steps:
        size, now = step.stop - step.start, gates[:, step]
        if step.start:
            now += output[:, :size] @ onward
        np.tanh(now, out=now)
        shares = now[..., width:]
        shares *= 0.5  # with the next line, this makes a sigmoid of the tanh
        shares += 0.5
        change = now[..., :width] - memory[:, :size]
        change *= shares[..., :width]
        memory = np.add(memory[:, :size], change, out=change)
        output = np.multiply(memory, shares[..., width:], out=outputs[:, step])
    return schedule.restored(outputs)


def softmax(scores: Floats) -> Floats:
    """Return the softmax of each row.

    Nothing is less than e^-30 of the best, since subnormal numbers are slow.
    """
    odds: Floats = scores - scores.max(axis=1, keepdims=True)
    np.exp(np.maximum(odds, -30, out=odds), out=odds)
    odds /= odds.sum(axis=1, keepdims=True)
    return odds
