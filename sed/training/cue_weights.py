"""Fitting the weights of cues: a conditional logit over each object's subjects and properties.

It is fitted by AdaGrad on small batches, with numpy alone, since users run it. A cue has a weight
only for the properties that it was seen with.
"""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from sed.extraction.cues import GOES_WITH
from sed.files.weights import Ints
from sed.rdf.terms import Term
from sed.schema.wording.learned import ANY_PROPERTY

# All were chosen on WebNLG's development set.
_LEAST_EXAMPLES = 8  # of a property, for it to have cues
_LEAST_IN_ALL = 300  # examples. With fewer, the phrases alone are safer
_LEAST_SEEN = 2  # times with a property, for a cue to have a weight for it
_LEAST_WEIGHT = 0.12  # a smaller one is left out
_TEMPERING = 0.7  # scales the weights, so that the probabilities are not too sure
_EPOCHS, _BATCH, _RATE = 3, 64, 0.3


class PossibleSubject(NamedTuple):
    """A possible subject: its cues, its general cues, and the properties that the graph has."""

    cues: Sequence[str]
    general: Sequence[str]
    properties: Sequence[Term]


class PossibleObject(NamedTuple):
    """A possible object: the cues around it, and its possible subjects."""

    cues: Sequence[str]
    options: Sequence[PossibleSubject]

    @property
    def properties(self) -> set[Term]:
        """The properties that the graph has it as an object of, from any of its subjects."""
        return {name for option in self.options for name in option.properties}


class PropertyCue(NamedTuple):
    """A cue of one property."""

    cue: str
    seen: int
    weight: float


def fit_cues(examples: Sequence[PossibleObject]) -> dict[Term, list[PropertyCue]]:
    """Return each property's cues, the weightiest first. With too few examples there are none."""
    often = Counter(name for each in examples for name in each.properties)
    properties = sorted(name for name, count in often.items() if count >= _LEAST_EXAMPLES)
    if len(examples) < _LEAST_IN_ALL or not properties:
        return {}
    model = _Model(examples, properties)
    # An object of a rare property is no example of being none.
    usable = [each for each in examples if each.properties <= model.columns.keys()]
    random.Random(0).shuffle(usable)
    batches = [model.batch(usable[at : at + _BATCH]) for at in range(0, len(usable), _BATCH)]
    for batch in batches * _EPOCHS:
        model.step(batch)
    return model.rows()


class _Batch(NamedTuple):
    """Some examples as arrays. Each option is a row, and each example's rows lie together."""

    owners: Ints  # for each row, its example
    starts: Ints  # for each example, its first row
    own: tuple[Ints, Ints]  # examples, and the numbers of their cues
    paired: tuple[Ints, Ints]  # rows, and the numbers of their cues
    general: tuple[Ints, Ints]  # rows, and the numbers of their general cues' weights
    right: tuple[Ints, Ints]  # the rows and the columns that the graph bears out


class _Model:
    """The weights, in one array. Those of one cue lie together, and the general ones come last."""

    def __init__(self, examples: Sequence[PossibleObject], properties: Sequence[Term]) -> None:
        self.columns = {name: at for at, name in enumerate(properties)}
        seen: Counter[tuple[str, Term]] = Counter()
        general: Counter[str] = Counter()
        for cues, options in examples:
            general.update(cue for option in options for cue in option.general)
            right = ((option, name) for option in options for name in option.properties)
            seen.update({(cue, name) for each, name in right for cue in chain(cues, each.cues)})
        kept = sorted(
            key for key, count in seen.items() if count >= _LEAST_SEEN and key[1] in self.columns
        )
        common = sorted(cue for cue, count in general.items() if count > 2 * _LEAST_SEEN)
        self._keys = [*kept, *((cue, ANY_PROPERTY) for cue in common)]
        self._seen = [*map(seen.__getitem__, kept), *map(general.__getitem__, common)]
        sizes = Counter(cue for cue, _ in kept)
        self._cues = {cue: at for at, cue in enumerate(sizes)}
        self._general = {cue: at for at, cue in enumerate(common, len(kept))}
        self._sizes = np.array([*sizes.values()], int)
        self._firsts = self._sizes.cumsum() - self._sizes
        self._column = np.array([self.columns[name] for _, name in kept], int)
        self._weights, self._squares = np.zeros(len(self._keys)), np.full(len(self._keys), 0.1)

    def batch(self, examples: Sequence[PossibleObject]) -> _Batch:
        """Return some examples as arrays."""
        options = [option for each in examples for option in each.options]
        sizes = np.array([len(each.options) for each in examples])
        return _Batch(
            np.arange(len(examples), dtype=np.int32).repeat(sizes),
            sizes.cumsum() - sizes,
            _numbered((each.cues for each in examples), self._cues),
            _numbered((each.cues for each in options), self._cues),
            _numbered((each.general for each in options), self._general),
            _numbered((each.properties for each in options), self.columns),
        )

    def step(self, batch: _Batch) -> None:
        """Make what the graph bears out likelier: any such option, or else being no object."""
        owners, starts, weights = batch.owners, batch.starts, self._weights
        own_cells, own = self._cells(*batch.own)
        paired_cells, paired = self._cells(*batch.paired)
        general_rows, general = batch.general

        def table(cells: Ints, places: Ints, rows: int) -> np.ndarray:
            return np.bincount(cells, weights[places], rows * len(self.columns)).reshape(rows, -1)

        scores = (
            table(paired_cells, paired, len(owners)) + table(own_cells, own, len(starts))[owners]
        )
        scores = scores + np.bincount(general_rows, weights[general], len(owners))[:, None]

        odds = np.exp(np.clip(scores, -50, 50))
        right = np.zeros_like(odds)
        right[batch.right] = odds[batch.right]
        totals, wanted = (np.add.reduceat(each.sum(axis=1), starts) for each in (odds, right))
        slopes = right / np.maximum(wanted, 1e-30)[owners, None] - odds / (1 + totals)[owners, None]

        size = len(weights)
        gradient = np.bincount(paired, slopes.ravel()[paired_cells], size).astype(float)
        gradient += np.bincount(own, np.add.reduceat(slopes, starts).ravel()[own_cells], size)
        gradient += np.bincount(general, slopes.sum(axis=1)[general_rows], size)
        self._squares += gradient**2
        self._weights += _RATE * gradient / np.sqrt(self._squares)

    def rows(self) -> dict[Term, list[PropertyCue]]:
        """Return each property's cues, the weightiest first."""
        found: dict[Term, list[PropertyCue]] = {name: [] for name in (*self.columns, ANY_PROPERTY)}
        for at in np.argsort(-self._weights, kind="stable").tolist():
            (cue, name), weight = self._keys[at], _TEMPERING * float(self._weights[at])
            if abs(weight) >= _LEAST_WEIGHT or cue.startswith(GOES_WITH):
                found[name].append(PropertyCue(cue, self._seen[at], weight))
        return {name: rows for name, rows in found.items() if rows}

    def _cells(self, rows: Ints, cues: Ints) -> tuple[Ints, Ints]:
        """Return, for each weight of some cues, its cell in a table of scores, and its place."""
        sizes = self._sizes[cues]
        shifts = self._firsts[cues] - sizes.cumsum() + sizes
        places = np.arange(sizes.sum()) + shifts.repeat(sizes)
        return rows.repeat(sizes) * len(self.columns) + self._column[places], places


def _numbered(rows: Iterable[Iterable[str]], numbers: dict[str, int]) -> tuple[Ints, Ints]:
    """Return the row and the number of each item that has a number."""
    pairs = [
        (row, numbers[item]) for row, items in enumerate(rows) for item in items if item in numbers
    ]
    found = np.array(pairs, np.int32).reshape(-1, 2)
    return found[:, 0], found[:, 1]
