"""Fitting the rating's weights: multinomial logistic regression over each enquiry's candidates."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse
from tqdm import tqdm

from sed.desk.rating.features import SUITED, FeatureRow
from sed.desk.rating.terms import CONTRIBUTION_OF, TermWeigher
from sed.desk.rating.weights import Weights
from sed.desk.state import Context, EnquiryState
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.knowledge.world import World
from sed.lexicon.vectors import vector_of
from sed.training.augmentation.grafts import grafts
from sed.training.counts import Counts, nested
from sed.training.oracle import Example, oracle_parse
from sed.training.regression import Choices, incidence, indicators, maximise
from sed.training.treebank import Gold

Fold = tuple[
    Iterable[Example], Exemplars
]  # with exemplars that were not counted in it, since a new sentence never is
Feature = Callable[..., list[FeatureRow]]

_FOLDS = 8

_RATED = ("pp", "gap", "relative")
# On the squared weights, by how their row's name begins. Tuned on the dev sets, like the figures after them.
_PENALTIES = {
    "object": 200,
    "head": 50,
    "share pp": 50,
    "seen pp": 50,
    "leans": 50,
    "gap": 8,
    "share": 8,
    "seen": 8,
    "frame": 1,
}
_PENALTY = 16
_TRUST = 0.8  # in what the teacher taught, once the exemplars have their say too
_FIRMNESS = 8  # the teacher has already read the treebank, which therefore has little to add
# The starting weight for a noun whose frame has a case that the object suits. It is set by hand,
# since text seldom speaks of dishes or garments. The fit then adjusts it.
_SUITED = 7.0
_NEGLIGIBLE, _SLIGHT = (
    0.01,
    0.03,
)  # two weights in three are slight, and would only crowd the processor's cache
_NONE = Weights({}, {})


class Lessons(NamedTuple):
    features: list[tuple[Feature, tuple[object, ...]]]  # each with its facts
    candidates: sparse.csr_matrix  # by feature
    sizes: list[int]
    answers: list[int]


def build_ratings(treebank: Sequence[Gold], teacher_trees: Iterable[Gold], output: Path) -> None:
    """The teacher's trees teach words and positions. Then the treebank teaches gaps, frames and exemplars.

    The shipped exemplars must have been counted in this treebank, so that each part can be taken out of them.
    """
    examples = (example for example in _examples(teacher_trees) if example.enquiry.kind != "gap")
    first = lessons([(examples, Exemplars({}, {}))], ignored=("exemplars", "frame"))
    prior = fit_ratings(first).scaled(_TRUST) if first.sizes else _NONE
    weights = fit_ratings(
        lessons(_folds(treebank)),
        _added(prior, Weights({SUITED[0]: {SUITED[1]: _SUITED}}, {})),
        _FIRMNESS,
    )
    _added(weights, _NONE, _SLIGHT).save(output / "ratings.npz")


def lessons(folds: Iterable[Fold], ignored: Container[str] = ()) -> Lessons:
    """Return the features of each contested enquiry, less those of the ``ignored`` contributions."""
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
    return Lessons([*numbers], incidence(rows, len(numbers)), sizes, answers)


def fit_ratings(taught: Lessons, prior: Weights = _NONE, firmness: float = 1) -> Weights:
    """Weights that depart from the prior ones as far as the lessons warrant. ``firmness`` holds back its rows."""
    numbers: dict[tuple[str, str], int] = {}
    directions: dict[str, int] = {}
    rows: list[list[int]] = []
    places, vectors = [], []
    for feature, facts in taught.features:
        rows.append([])
        for row, columns in feature(*facts):
            if isinstance(columns, str):
                places.append((len(rows) - 1, directions.setdefault(row, len(directions))))
                vectors.append(vector_of(columns))
            else:
                rows[-1] += [numbers.setdefault((row, column), len(numbers)) for column in columns]
    matrix, names = indicators(rows, list(numbers), taught.candidates)
    matrix = sparse.hstack(
        [matrix, _blocks(np.array(places), np.array(vectors), len(rows))], format="csr"
    )
    owners = [*(row for row, _ in names), *(row for row in directions for _ in vectors[0])]
    held = {*prior.tables, *prior.directions}
    penalties = {row: _penalty(row) * (firmness if row in held else 1) for row in set(owners)}
    offsets = taught.candidates @ np.array(
        [prior.weigh(feature, *facts) for feature, facts in taught.features]
    )
    choices = Choices(
        matrix, taught.sizes, taught.answers, offsets=offsets, parts=taught.candidates
    )
    weights = maximise(choices, np.array([penalties[row] for row in owners]))
    tables: dict[str, dict[str, float]] = {}
    for (row, column), weight in zip(names, weights.tolist(), strict=False):
        tables.setdefault(row, {})[column] = weight
    dense = weights[len(names) :].astype(np.float32).reshape(len(directions), -1)
    return _added(prior, Weights(tables, dict(zip(directions, dense, strict=True))))


def _penalty(row: str) -> float:
    return next(
        (penalty for start, penalty in _PENALTIES.items() if row.startswith(start)), _PENALTY
    )


def _added(first: Weights, second: Weights, least: float = _NEGLIGIBLE) -> Weights:
    tables = {}
    for row in sorted({*first.tables, *second.tables}):
        one, other = first.tables.get(row, {}), second.tables.get(row, {})
        sums = (
            (column, one.get(column, 0) + other.get(column, 0)) for column in sorted({*one, *other})
        )
        if kept := {column: weight for column, weight in sums if abs(weight) > least}:
            tables[row] = kept
    shared = {
        row: vector + first.directions.get(row, 0) for row, vector in second.directions.items()
    }
    return Weights(tables, {**first.directions, **shared})


def _blocks(places: np.ndarray, vectors: np.ndarray, rows: int) -> sparse.csr_matrix:
    """Each vector in its row, and in its block of columns."""
    width = vectors.shape[1]
    columns = places[:, 1:] * width + np.arange(width)
    shape = rows, (places[:, 1].max() + 1) * width
    return sparse.csr_matrix(
        (vectors.ravel(), (places[:, 0].repeat(width), columns.ravel())), shape
    )


def _folds(treebank: Sequence[Gold]) -> Iterator[Fold]:
    made = _examples(grafts(treebank, len(treebank) // 8))
    yield (example for example in made if example.enquiry.kind == "gap"), shipped_exemplars()
    for start, end in tqdm(
        [*pairwise(len(treebank) * fold // _FOLDS for fold in range(_FOLDS + 1))], "Folds"
    ):
        counts = Counts()
        counts.add_trees(treebank[start:end])
        rest = shipped_exemplars().joined(nested(counts.exemplars(1)), counts.occurrences, -1)
        yield _examples(treebank[start:end]), rest


def _examples(treebank: Iterable[Gold]) -> Iterator[Example]:
    world = World()
    return (example for gold in treebank for example in oracle_parse(gold, world)[1])
