"""Fitting the rating's weights: multinomial logistic regression over each enquiry's candidates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy import optimize, sparse
from tqdm import tqdm

from sed.build.enquiries import Example, gold_lexemes, taught
from sed.build.exemplars import Counts
from sed.build.grafts import grafts
from sed.build.treebank import Gold
from sed.desk.aspects import aspects
from sed.desk.hearing import Context, Hearing
from sed.knowledge.exemplars import Exemplars
from sed.knowledge.world import World
from sed.weights import save_weights

_FOLDS = 8
_PENALTY = 6.0  # on the squared weights
_NEGLIGIBLE = 0.004


def build_ratings(treebank: Sequence[Gold], output: Path) -> None:
    world = World(())
    parsed = [taught(gold, gold_lexemes(gold), world) for gold in tqdm(treebank, "Enquiries", unit=" sentences")]
    made = (taught(gold, gold_lexemes(gold), world)[1] for gold in grafts(treebank, len(treebank) // 8))
    folds = [([example for examples in made for example in examples if example.enquiry.kind == "gap"], Counts(()))]
    for start, end in pairwise(len(parsed) * fold // _FOLDS for fold in range(_FOLDS + 1)):
        counts = Counts(structure.phrases for structure, _ in (*parsed[:start], *parsed[end:]))
        folds.append(([example for _, examples in parsed[start:end] for example in examples], counts))
    weights = fit_ratings([(examples, counts.table()) for examples, counts in folds])
    values = np.array(list(weights.values()), np.float32)
    save_weights(output / "ratings.npz", {"features": list(weights)}, {"weights": values})


def fit_ratings(folds: Sequence[tuple[Sequence[Example], Exemplars]]) -> dict[str, float]:
    """Each fold comes with exemplars that were not counted in it, since a new sentence never is."""
    context = Context(World(()), literal=False)
    rows: list[list[str]] = []
    starts, answers = [], []
    for examples, exemplars in folds:
        for enquiry, answer in examples:
            if answer is not None and len(enquiry.candidates) > 1 and enquiry.kind in ("pp", "gap", "relative"):
                hearing = Hearing(enquiry, context)
                starts.append(len(rows))
                answers.append(len(rows) + enquiry.candidates.index(answer))
                for candidate in enquiry.candidates:
                    found = aspects(hearing, candidate, exemplars)
                    rows.append([name for _, (features, *given) in found for name in features(*given)])
    names = sorted(name for name, count in Counter(name for row in rows for name in row).items() if count > 1)
    weights = _maximise(_matrix(rows, names), np.array(starts), np.array(answers))
    return {name: weight for name, weight in zip(names, weights.tolist(), strict=True) if abs(weight) > _NEGLIGIBLE}


def _matrix(rows: list[list[str]], names: list[str]) -> sparse.csr_matrix:
    numbers = {name: number for number, name in enumerate(names)}
    numbered = [[numbers[name] for name in row if name in numbers] for row in rows]
    columns = np.array([number for row in numbered for number in row])
    starts = np.cumsum([0, *map(len, numbered)])
    return sparse.csr_matrix((np.ones(len(columns)), columns, starts), shape=(len(rows), len(names)))


def _maximise(matrix: sparse.csr_matrix, starts: np.ndarray, answers: np.ndarray) -> np.ndarray:
    owners = np.repeat(np.arange(len(starts)), np.diff(starts, append=matrix.shape[0]))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = matrix @ weights
        odds = np.exp(scores - np.maximum.reduceat(scores, starts)[owners])
        shares = odds / np.add.reduceat(odds, starts)[owners]
        value = -np.log(shares[answers]).sum() + _PENALTY * (weights @ weights) / 2
        shares[answers] -= 1
        return value, matrix.T @ shares + _PENALTY * weights

    fitted = optimize.minimize(loss, np.zeros(matrix.shape[1]), jac=True, method="L-BFGS-B", options={"maxiter": 200})
    return np.asarray(fitted.x)
