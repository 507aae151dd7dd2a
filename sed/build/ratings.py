"""Fitting the rating's weights: multinomial logistic regression over each enquiry's candidates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from pathlib import Path

import numpy as np
from scipy import sparse
from tqdm import tqdm

from sed.build.counts import Counts, nested
from sed.build.enquiries import Example, gold_lexemes, taught
from sed.build.grafts import grafts
from sed.build.regression import Choices, indicators, maximise
from sed.build.treebank import Gold
from sed.desk.aspects import aspects
from sed.desk.enquiry import Candidate
from sed.desk.features import SUITED
from sed.desk.hearing import Context, Hearing
from sed.desk.weights import Weights
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.knowledge.world import World

_FOLDS = 8
# On the squared weights. A PP's words have many rare features, which need holding back. Tuned on the dev sets.
_PENALTY, _WORD_PENALTY, _VECTOR_PENALTY = 8.0, 50.0, 6.0
_OF_WORDS = ("head", "object", "pair", "share pp", "seen pp", "leans")
# Web text seldom speaks of dishes or garments, so what the noun frames are worth is mostly taken on trust.
_PRIORS = {SUITED: 7.0}
_NEGLIGIBLE = 0.004


def build_ratings(treebank: Sequence[Gold], output: Path) -> None:
    """The shipped exemplars must have been counted in this treebank, among other text."""
    made = _examples(grafts(treebank, len(treebank) // 8))
    folds = [([example for example in made if example.enquiry.kind == "gap"], shipped_exemplars())]
    for start, end in tqdm([*pairwise(len(treebank) * fold // _FOLDS for fold in range(_FOLDS + 1))], "Folds"):
        counts = Counts()
        counts.add_trees(treebank[start:end])
        rest = shipped_exemplars().joined(nested(counts.exemplars(1)), counts.occurrences, -1)
        folds.append((_examples(treebank[start:end]), rest))
    fit_ratings(folds).save(output / "ratings.npz")


def fit_ratings(folds: Sequence[tuple[Sequence[Example], Exemplars]]) -> Weights:
    """Each fold comes with exemplars that were not counted in it, since a new sentence never is."""
    numbers: dict[tuple[str, str], int] = {}
    directions: dict[str, int] = {}
    rows: list[list[int]] = []
    places, vectors, sizes, answers = [], [], [], []
    for hearing, answer in _hearings(folds):
        sizes.append(len(hearing.open))
        answers.append(hearing.open.index(answer))
        for candidate in hearing.open:
            rows.append([])
            for row, columns in chain.from_iterable(aspects(hearing, candidate).values()):
                if isinstance(columns, np.ndarray):
                    places.append((len(rows) - 1, directions.setdefault(row, len(directions))))
                    vectors.append(columns)
                else:
                    rows[-1] += [numbers.setdefault((row, column), len(numbers)) for column in columns]
    matrix, names = indicators(rows, list(numbers))
    matrix = sparse.hstack([matrix, _blocks(np.array(places), np.array(vectors), len(rows))], format="csr")
    penalties, priors = np.full(matrix.shape[1], _VECTOR_PENALTY), np.zeros(matrix.shape[1])
    penalties[: len(names)] = [_WORD_PENALTY if row.startswith(_OF_WORDS) else _PENALTY for row, _ in names]
    priors[: len(names)] = [_PRIORS.get(name, 0.0) for name in names]
    weights = maximise(Choices(matrix, sizes, answers), penalties, priors)
    tables: dict[str, dict[str, float]] = {}
    for (row, column), weight in sorted(zip(names, weights.tolist(), strict=False)):
        if abs(weight) > _NEGLIGIBLE:
            tables.setdefault(row, {})[column] = weight
    dense = weights[len(names) :].astype(np.float32).reshape(len(directions), -1)
    return Weights(tables, dict(zip(directions, dense, strict=True)))


def _hearings(folds: Sequence[tuple[Sequence[Example], Exemplars]]) -> Iterator[tuple[Hearing, Candidate]]:
    for examples, exemplars in folds:
        context = Context(World(()), literal=False)
        context.world.exemplars = exemplars
        for enquiry, answer in examples:
            if answer is not None and len(enquiry.candidates) > 1 and enquiry.kind in ("pp", "gap", "relative"):
                yield Hearing(enquiry, context), answer


def _blocks(places: np.ndarray, vectors: np.ndarray, rows: int) -> sparse.csr_matrix:
    """Each vector in its row, and in its block of columns."""
    width = vectors.shape[1]
    columns = places[:, 1:] * width + np.arange(width)
    shape = rows, (places[:, 1].max() + 1) * width
    return sparse.csr_matrix((vectors.ravel(), (places[:, 0].repeat(width), columns.ravel())), shape)


def _examples(treebank: Sequence[Gold]) -> list[Example]:
    world = World(())
    return [example for gold in treebank for example in taught(gold, gold_lexemes(gold), world)[1]]
