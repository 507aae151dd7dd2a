"""Fitting the rating's weights: multinomial logistic regression over each enquiry's candidates."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sed.desk.rating.features import SUITED, FeatureRow
from sed.desk.rating.terms import CONTRIBUTION_OF, TermWeigher
from sed.desk.rating.weights import Weights
from sed.desk.state import Context, EnquiryState
from sed.files.progress import progress
from sed.lexicon.vectors import vector_of
from sed.schema.exemplars import Exemplars, shipped_exemplars
from sed.schema.world import World
from sed.training.augmentation.grafts import grafts
from sed.training.counts import Counts, nested
from sed.training.oracle import GoldEnquiry, oracle_parse
from sed.training.regression import Choices, incidence, indicators, maximise
from sed.training.treebank import Gold

# Examples, with exemplars that were not counted in them, since a new sentence never is.
Fold = tuple[Iterable[GoldEnquiry], Exemplars]
Feature = Callable[..., list[FeatureRow]]

_RATED = ("pp", "gap", "relative")
_NO_WEIGHTS = Weights({}, {})
_FOLDS = 8  # set by hand

# On the squared weights, by how their row's name begins. These, and the three figures after
# them, were tuned on the dev sets.
_PENALTIES = {
    "object": 200,
    "head": 50,
    "share pp": 50,
    "seen pp": 50,
    "leans": 50,  # the rows of ``features.tendency``
    "gap": 8,
    "share": 8,
    "seen": 8,
    "frame": 1,
}
_PENALTY = 16  # for any other row
_TRUST = 0.8  # in the weights from the teacher's trees, once the exemplars have their say too
_FIRMNESS = 8  # the teacher was trained on the treebank, which therefore has little to add

# The starting weight for a noun whose frame has a case that the object suits. It is set by hand,
# since text seldom speaks of dishes or garments. The fit then adjusts it.
_SUITED = 7.0

# Weights no larger than these are dropped, after each fit and at the end. Two weights in three
# are slight, and would only crowd the processor's cache.
_NEGLIGIBLE, _SLIGHT = 0.01, 0.03


class TrainingSet(NamedTuple):
    """Contested enquiries, as the features of their candidates."""

    features: list[tuple[Feature, tuple[object, ...]]]  # each with its facts
    candidates: sparse.csr_matrix  # a row for each candidate, and a column for each feature
    sizes: list[int]  # the number of candidates in each enquiry
    answers: list[int]  # the place of the right one among them


def build_ratings(treebank: Sequence[Gold], teacher_trees: Iterable[Gold], output: Path) -> None:
    """Write ``ratings.npz``, from two fits.

    The first learns words and positions from the teacher's trees. The second starts from there,
    and learns gaps, frames and exemplars from the treebank. The shipped exemplars must have been
    counted in this treebank, so that each fold can be taken out of them.
    """
    examples = (example for example in _examples(teacher_trees) if example.enquiry.kind != "gap")
    first = training_set([(examples, Exemplars({}, {}))], ignored=("exemplars", "frame"))
    prior = fit_ratings(first).scaled(_TRUST) if first.sizes else _NO_WEIGHTS
    row, column = SUITED
    prior = _added(prior, Weights({row: {column: _SUITED}}, {}))
    weights = fit_ratings(training_set(_folds(treebank)), prior, _FIRMNESS)
    _added(weights, _NO_WEIGHTS, _SLIGHT).save(output / "ratings.npz")


def training_set(folds: Iterable[Fold], ignored: Container[str] = ()) -> TrainingSet:
    """Return the features of each contested enquiry, less the ``ignored`` contributions."""
    numbers: dict[tuple[Feature, tuple[object, ...]], int] = {}
    rows, sizes, answers = [], [], []

    def number(feature: Feature, *facts: object, **_: object) -> tuple[int, ...]:
        return (numbers.setdefault((feature, facts), len(numbers)),)

    for examples, exemplars in folds:
        context = Context(World(exemplars=exemplars), literal=False)
        for enquiry, answer in examples:
            if answer is None or len(enquiry.candidates) == 1 or enquiry.kind not in _RATED:
                continue
            sizes.append(len(enquiry.candidates))
            answers.append(enquiry.candidates.index(answer))
            weigher = TermWeigher(EnquiryState(enquiry, context), number)
            for terms in map(weigher.terms, enquiry.candidates):
                used = (term for term in terms if CONTRIBUTION_OF.get(term, term) not in ignored)
                rows.append([at for term in used for at in terms[term]])
    return TrainingSet([*numbers], incidence(rows, len(numbers)), sizes, answers)


def fit_ratings(data: TrainingSet, prior: Weights = _NO_WEIGHTS, firmness: float = 1) -> Weights:
    """Return weights that depart from the prior ones as far as the data warrant.

    Args:
        data: The enquiries to fit.
        prior: The weights to start from, and to be drawn back to.
        firmness: The factor on the penalty of each row that the prior has.
    """
    matrix, names, directions = _design(data)
    width = (matrix.shape[1] - len(names)) // len(directions)
    owners = [row for row, _ in names]  # the row of ``Weights`` that each column belongs to
    owners += [row for row in directions for _ in range(width)]
    held = {*prior.tables, *prior.directions}
    penalties = {row: _penalty(row) * (firmness if row in held else 1) for row in set(owners)}
    prior_scores = np.array([prior.weigh(feature, *facts) for feature, facts in data.features])
    offsets = data.candidates @ prior_scores
    choices = Choices(matrix, data.sizes, data.answers, offsets=offsets, parts=data.candidates)
    weights = maximise(choices, np.array([penalties[row] for row in owners]))
    tables: dict[str, dict[str, float]] = {}
    for (row, column), weight in zip(names, weights.tolist(), strict=False):
        tables.setdefault(row, {})[column] = weight
    dense = weights[len(names) :].astype(np.float32).reshape(len(directions), -1)
    return _added(prior, Weights(tables, dict(zip(directions, dense, strict=True))))


def _design(data: TrainingSet) -> tuple[sparse.csr_matrix, list[tuple[str, str]], list[str]]:
    """Return a matrix with a row for each feature, and what its columns stand for.

    Returns:
        The matrix; the name of the table entry for each of its first columns; and the name of
        the direction for each block of columns after those, which is as wide as a word vector.
    """
    numbers: dict[tuple[str, str], int] = {}
    directions: dict[str, int] = {}
    rows: list[list[int]] = []
    places, vectors = [], []
    for at, (feature, facts) in enumerate(data.features):
        rows.append([])
        for row, columns in feature(*facts):
            if isinstance(columns, str):
                places.append((at, directions.setdefault(row, len(directions))))
                vectors.append(vector_of(columns))
            else:
                rows[at] += [numbers.setdefault((row, column), len(numbers)) for column in columns]
    matrix, names = indicators(rows, list(numbers), data.candidates)
    blocks = _blocks(np.array(places), np.array(vectors), len(rows))
    return sparse.hstack([matrix, blocks], format="csr"), names, list(directions)


def _penalty(row: str) -> float:
    """Return the penalty on the squared weights of a row."""
    for start, penalty in _PENALTIES.items():
        if row.startswith(start):
            return penalty
    return _PENALTY


def _added(first: Weights, second: Weights, least: float = _NEGLIGIBLE) -> Weights:
    """Return the sum of two sets of weights, less the table entries no larger than ``least``."""
    tables: dict[str, dict[str, float]] = {}
    for row in sorted({*first.tables, *second.tables}):
        one, other = first.tables.get(row, {}), second.tables.get(row, {})
        for column in sorted({*one, *other}):
            weight = one.get(column, 0) + other.get(column, 0)
            if abs(weight) > least:
                tables.setdefault(row, {})[column] = weight
    directions = dict(first.directions)
    for row, vector in second.directions.items():
        directions[row] = vector + first.directions.get(row, 0)
    return Weights(tables, directions)


def _blocks(places: np.ndarray, vectors: np.ndarray, height: int) -> sparse.csr_matrix:
    """Return a matrix with each vector in its place, which is a row and a block of columns."""
    width = vectors.shape[1]
    rows = places[:, 0].repeat(width)
    columns = places[:, 1:] * width + np.arange(width)
    shape = height, (places[:, 1].max() + 1) * width
    return sparse.csr_matrix((vectors.ravel(), (rows, columns.ravel())), shape)


def _folds(treebank: Sequence[Gold]) -> Iterator[Fold]:
    """Yield the gaps of grafted clauses, and then each part of the treebank."""
    made = _examples(grafts(treebank, len(treebank) // 8))
    yield (example for example in made if example.enquiry.kind == "gap"), shipped_exemplars()
    bounds = [len(treebank) * fold // _FOLDS for fold in range(_FOLDS + 1)]
    for start, end in progress([*pairwise(bounds)], "Folds"):
        counts = Counts()
        counts.add_trees(treebank[start:end])
        rest = shipped_exemplars().joined(nested(counts.exemplars(1)), counts.occurrences, -1)
        yield _examples(treebank[start:end]), rest


def _examples(treebank: Iterable[Gold]) -> Iterator[GoldEnquiry]:
    """Yield every enquiry that some trees give rise to, with its answer."""
    world = World()
    return (example for gold in treebank for example in oracle_parse(gold, world)[1])
