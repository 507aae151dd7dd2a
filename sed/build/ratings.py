"""Fitting the rating's weights: multinomial logistic regression over each enquiry's candidates."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import chain, pairwise
from pathlib import Path

import numpy as np
from scipy import optimize, sparse
from tqdm import tqdm

from sed.build.counts import Counts, nested
from sed.build.enquiries import Example, gold_lexemes, taught
from sed.build.grafts import grafts
from sed.build.treebank import Gold
from sed.desk.aspects import aspects
from sed.desk.features import SUITED, spelt_out
from sed.desk.hearing import Context, Hearing
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.knowledge.world import World
from sed.weights import save_weights

_FOLDS = 8
# On the squared weights. A PP's words have many rare features, which need holding back. Tuned on the dev sets.
_PENALTY, _WORD_PENALTY = 8.0, 40.0
_OF_WORDS = ("head ", "object ", "pair ", "ending ", "share pp ", "like pp ", "leans ")
# Web text seldom speaks of dishes or garments, so what the noun frames are worth is mostly taken on trust.
_PRIORS = {SUITED: 4.0}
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
    weights = fit_ratings(folds)
    values = np.array(list(weights.values()), np.float32)
    save_weights(output / "ratings.npz", {"features": list(weights)}, {"weights": values})


def fit_ratings(folds: Sequence[tuple[Sequence[Example], Exemplars]]) -> dict[str, float]:
    """Each fold comes with exemplars that were not counted in it, since a new sentence never is."""
    numbers: dict[str, int] = {}
    numbered = cache(lambda aspect: [numbers.setdefault(name, len(numbers)) for name in spelt_out(aspect)])
    rows: list[list[int]] = []
    starts, answers = [], []
    for examples, exemplars in folds:
        context = Context(World(()), literal=False)
        context.world.exemplars = exemplars
        for enquiry, answer in examples:
            if answer is not None and len(enquiry.candidates) > 1 and enquiry.kind in ("pp", "gap", "relative"):
                hearing = Hearing(enquiry, context)
                starts.append(len(rows))
                answers.append(len(rows) + enquiry.candidates.index(answer))
                for candidate in enquiry.candidates:
                    found = chain.from_iterable(aspects(hearing, candidate).values())
                    rows.append([number for aspect in found for number in numbered(aspect)])
    columns = np.fromiter(chain.from_iterable(rows), np.int32)
    matrix = sparse.csr_matrix((np.ones(len(columns)), columns, np.cumsum([0, *map(len, rows)])))
    recurring = np.flatnonzero(np.bincount(columns) > 1)
    names = np.array(list(numbers), object)[recurring].tolist()
    priors = np.array([_PRIORS.get(name, 0.0) for name in names])
    penalties = np.array([_WORD_PENALTY if name.startswith(_OF_WORDS) else _PENALTY for name in names])
    weights = _maximise(matrix[:, recurring], np.array(starts), np.array(answers), priors, penalties)
    return {
        name: weight for name, weight in sorted(zip(names, weights.tolist(), strict=True)) if abs(weight) > _NEGLIGIBLE
    }


def _examples(treebank: Sequence[Gold]) -> list[Example]:
    world = World(())
    return [example for gold in treebank for example in taught(gold, gold_lexemes(gold), world)[1]]


def _maximise(
    matrix: sparse.csr_matrix, starts: np.ndarray, answers: np.ndarray, priors: np.ndarray, penalties: np.ndarray
) -> np.ndarray:
    owners = np.repeat(np.arange(len(starts)), np.diff(starts, append=matrix.shape[0]))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = matrix @ weights
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[owners])
        shares = odds / np.add.reduceat(odds, starts)[owners]
        value = -np.log(shares[answers]).sum() + penalties @ (weights - priors) ** 2 / 2
        shares[answers] -= 1
        return value, matrix.T @ shares + penalties * (weights - priors)

    fitted = optimize.minimize(loss, np.zeros(matrix.shape[1]), jac=True, method="L-BFGS-B", options={"maxiter": 200})
    return np.asarray(fitted.x)
