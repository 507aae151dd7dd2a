"""The LSTM and the softmax that the networks use, on numpy."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from sed.files.weights import Floats, Ints

# OpenBLAS's kernels for small matrices now and then set this flag from memory that is no part of
# the result.
quietly = np.errstate(invalid="ignore")

_FLOOR = -30  # the least log odds against the best in a softmax, since subnormal numbers are slow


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


class Lstm:
    """A bidirectional LSTM whose input and forget gates are one (Greff et al. 2017).

    Each gate is the tanh of its sum, or that tanh scaled to a share. Both follow from the divisor
    ``1 + exp(-2 * sum)``, which numpy finds in half the time.

    Args:
        inward: The input weights, with the two directions stacked.
        onward: The recurrent weights, likewise.
        bias: The gates' biases, likewise.
    """

    def __init__(self, inward: Floats, onward: Floats, bias: Floats) -> None:
        gates = inward.shape[1]
        with_bias = np.concatenate([inward.reshape(2, -1, gates), bias.reshape(2, 1, -1)], axis=1)
        self._inward: Floats = -2 * with_bias
        self._onward: Floats = -2 * onward.reshape(2, -1, gates)

    @np.errstate(over="ignore")  # an infinite divisor shuts its gate
    def read(self, values: Floats, places: Ints, schedule: Schedule) -> Floats:
        """Return the outputs for each word, from both ends of its sentence.

        Args:
            values: The inputs. Words that have the same may share a row.
            places: Each word's row there.
            schedule: The order in which to read the words.
        """
        width = self._onward.shape[1]
        with_one = np.concatenate([values, np.ones_like(values[:, :1])], axis=1)
        sums = (with_one @ self._inward).reshape(-1, 3 * width)  # one direction after the other
        rows = places[schedule.rows] + np.array([[0], [len(values)]])
        outputs = np.empty((2, len(places), width), np.float32)
        memory = output = np.zeros((2, schedule.steps[0].stop, width), np.float32)
        for step in schedule.steps:
            size = step.stop - step.start
            divisors = output[:, :size] @ self._onward
            divisors += sums.take(rows[:, step], axis=0)
            np.exp(divisors, out=divisors)
            divisors += 1
            change = 2 / divisors[..., :width]
            change -= 1  # now the tanh, which is the proposed memory
            change -= memory[:, :size]
            change /= divisors[..., width:-width]
            memory = np.add(memory[:, :size], change, out=change)
            output = np.divide(memory, divisors[..., -width:], out=outputs[:, step])
        return schedule.restored(outputs)


def softmax(scores: Floats) -> Floats:
    """Return the softmax of each row."""
    odds: Floats = scores - scores.max(axis=1, keepdims=True)
    np.exp(np.maximum(odds, _FLOOR, out=odds), out=odds)
    odds /= odds.sum(axis=1, keepdims=True)
    return odds


def softmax_of_each(tables: Sequence[Floats]) -> list[Floats]:
    """Do as ``softmax`` does for many small square tables, in one pass over them all."""
    sizes = [len(table) for table in tables]
    widths = np.repeat(sizes, sizes)  # of each row
    starts = widths.cumsum() - widths
    odds = np.concatenate(tables, axis=None)
    odds -= np.maximum.reduceat(odds, starts).repeat(widths)
    np.exp(np.maximum(odds, _FLOOR, out=odds), out=odds)
    odds /= np.add.reduceat(odds, starts).repeat(widths)
    ends = pairwise(accumulate([size * size for size in sizes], initial=0))
    return [odds[at:end].reshape(size, -1) for size, (at, end) in zip(sizes, ends, strict=True)]
