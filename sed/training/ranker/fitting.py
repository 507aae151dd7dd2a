"""Training the ranker of groundings, from questions and their right rows alone.

No reading is labelled. The ranker is fitted to put its belief on those that give the right rows
(maximum marginal likelihood), and the search is then run again with it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sed.files.weights import save_weights
from sed.grounding.interpretations import shares
from sed.grounding.priors import FIXED
from sed.grounding.ranker import Ranker
from sed.questions.outcomes import MEASURES, doubts_of, support
from sed.training.ranker.gold import GoldQuestion, read_examples
from sed.training.ranker.trials import Trial, trials_of
from sed.training.regression import Choices, incidence, maximise

# These were chosen by cross-validation over graphs.
_PENALTY = 8.0  # on the squares of the weights' distances from their priors
_DOUBT_PENALTY = 25.0
# These are set by hand.
_ROUNDS = (4, 1)  # each takes one question in so many
_FOLDS = 4
_LARGEST = 100_000  # bytes of a compressed graph. A larger one is slow, and teaches no more
_USUAL = 0.1  # the share of answers past which a feature is no cause for doubt
_RAREST = 3  # graphs that a feature must be seen in, to be given a weight
_DOUBTFUL = {"rows: none", "word: unrelated in WordNet, far", "word: spare"}  # though FIXED
_UNTRAINED = Ranker({}, {})


class Verdict(NamedTuple):
    """What a ranker that never saw a trial's graph makes of it."""

    trial: Trial
    right: bool
    refused: bool
    doubts: list[tuple[str, float]]


def build_ranker(files: Sequence[Path], output: Path, jobs: int) -> Iterator[str]:
    """Write ``ranker.npz``, and yield a line of cross-validated figures for each source."""
    examples = [each for path in files for each in read_examples(path)]
    ranker = _UNTRAINED
    for every in _ROUNDS:
        trials = run_trials(examples[::every], ranker, jobs)
        ranker = Ranker(fit_weights(trials), {})
    verdicts = cross_validate(trials)
    save_ranker(Ranker(ranker.learned, fit_doubts(verdicts)), output / "ranker.npz")
    yield from report(verdicts)


def run_trials(examples: Iterable[GoldQuestion], ranker: Ranker, jobs: int) -> list[Trial]:
    """Return the trials of some questions. Each graph has a process to itself."""
    with ProcessPoolExecutor(jobs) as pool:
        batches = pool.map(partial(_listed_trials, ranker=ranker), by_graph(examples))
        return [trial for batch in batches for trial in batch]


def by_graph(examples: Iterable[GoldQuestion]) -> list[list[GoldQuestion]]:
    """Return the questions about each graph that is small enough to train on."""
    found: dict[Path, list[GoldQuestion]] = defaultdict(list)
    for each in examples:
        if each.graph.stat().st_size <= _LARGEST:
            found[each.graph].append(each)
    return [*found.values()]


def _listed_trials(examples: Sequence[GoldQuestion], ranker: Ranker) -> list[Trial]:
    return [*trials_of(examples, ranker)]


def fit_weights(
    trials: Sequence[Trial],
    start: Ranker = _UNTRAINED,
    prefixes: tuple[str, ...] = ("",),
    penalty: float = _PENALTY,
) -> dict[str, float]:
    """Return what to add to a ranker's weight for each feature that has one of some prefixes."""
    telling = [each for each in trials if len({attempt.right for attempt in each.attempts}) > 1]
    attempts = [attempt for each in telling for attempt in each.attempts]
    seen = (
        (each, {name for at in each.attempts for name in at.features if name.startswith(prefixes)})
        for each in telling
    )
    numbers = _numbered((trial, names - FIXED.keys()) for trial, names in seen)
    rows = [[numbers[name] for name in each.features if name in numbers] for each in attempts]
    choices = Choices(
        incidence(rows, len(numbers)),
        [len(each.attempts) for each in telling],
        np.array([each.right for each in attempts]),
        offsets=np.array([start.rate(*each.features).score for each in attempts]),
    )
    return dict(zip(numbers, maximise(choices, penalty).tolist(), strict=True))


def fit_doubts(verdicts: Sequence[Verdict]) -> dict[str, float]:
    """Return the weights of a logistic regression for whether an answer is right.

    A reading's own features may only count against it. Otherwise a question of a sort that
    training lacks would be doubted for want of the usual ones.
    """
    answered = [each for each in verdicts if not each.refused]
    counts = Counter(name for each in answered for name, _ in each.doubts)
    usual = {name for name, count in counts.items() if count > _USUAL * len(answered)}
    harmless = usual.difference(MEASURES) | FIXED.keys() - _DOUBTFUL
    names = [*_numbered((each.trial, dict(each.doubts).keys() - harmless) for each in answered)]
    while True:
        weights = _logistic(answered, {name: number for number, name in enumerate(names)})
        names = [name for name in names if name in MEASURES or weights[name] < 0]
        if len(names) == len(weights):
            return weights


def _logistic(answered: Sequence[Verdict], numbers: Mapping[str, int]) -> dict[str, float]:
    cells = [
        (value, 2 * row, numbers[name])  # the row after each is for "wrong", and is empty
        for row, each in enumerate(answered)
        for name, value in each.doubts
        if name in numbers
    ]
    values, rows, columns = zip(*cells, strict=True)
    matrix = sparse.csr_matrix((values, (rows, columns)), (2 * len(answered), len(numbers)))
    choices = Choices(matrix, [2] * len(answered), [int(not each.right) for each in answered])
    return dict(zip(numbers, maximise(choices, _DOUBT_PENALTY).tolist(), strict=True))


def _numbered(seen: Iterable[tuple[Trial, Iterable[str]]]) -> dict[str, int]:
    """Return a number for each feature that is seen in several graphs."""
    graphs: dict[str, set[Path]] = defaultdict(set)
    for trial, names in seen:
        for name in names:
            graphs[name].add(trial.example.graph)
    kept = sorted(name for name, own in graphs.items() if len(own) >= _RAREST)
    return {name: number for number, name in enumerate(kept)}


def cross_validate(trials: Sequence[Trial]) -> list[Verdict]:
    """Return the verdict on each trial of a ranker that was fitted to other graphs."""
    folds, verdicts = folds_of(trials), []
    for fold in range(_FOLDS):
        ranker = Ranker(
            fit_weights([each for each in trials if folds[each.example.graph] != fold]), {}
        )
        verdicts += [_verdict(each, ranker) for each in trials if folds[each.example.graph] == fold]
    return verdicts


def folds_of(trials: Iterable[Trial]) -> dict[Path, int]:
    """Return the fold that each graph is in, for cross-validation."""
    graphs = sorted({each.example.graph for each in trials})
    return {graph: number % _FOLDS for number, graph in enumerate(graphs)}


def _verdict(trial: Trial, ranker: Ranker) -> Verdict:
    if not trial.attempts:
        return Verdict(trial, False, True, [])
    scores = [ranker.rate(*each.features).score for each in trial.attempts]
    beliefs: dict[int, float] = defaultdict(float)
    for attempt, share in zip(trial.attempts, shares(scores), strict=True):
        beliefs[attempt.answer] += share
    answer = max(beliefs, key=beliefs.__getitem__)
    agreeing = (at for at, each in enumerate(trial.attempts) if each.answer == answer)
    best = trial.attempts[max(agreeing, key=scores.__getitem__)]
    rivals = zip((each.columns for each in trial.attempts), shares(scores), strict=True)
    doubts = doubts_of(
        best.features, (beliefs[answer], support(best.columns, rivals)), trial.size, ranker
    )
    return Verdict(trial, best.right, answer < 0, doubts)


def report(verdicts: Sequence[Verdict], threshold: float = 0.5) -> Iterator[str]:
    """Yield, for each source, where its answers are lost. Confidence is cross-validated too."""
    folds = folds_of(each.trial for each in verdicts)
    judges = [
        Ranker(
            {}, fit_doubts([each for each in verdicts if folds[each.trial.example.graph] != fold])
        )
        for fold in range(_FOLDS)
    ]
    for source in dict.fromkeys(each.trial.source for each in verdicts):
        own = [each for each in verdicts if each.trial.source == source]
        answered = [
            each.right
            for each in own
            if not each.refused
            and judges[folds[each.trial.example.graph]].confidence(each.doubts) >= threshold
        ]
        found = sum(any(attempt.right for attempt in each.trial.attempts) for each in own)
        yield (
            f"{source}: {len(own)} questions; a right reading is found for {found / len(own):.1%},"
            f" and is first for {sum(each.right for each in own) / len(own):.1%};"
            f" {sum(answered) / len(own):.1%} are answered rightly,"
            f" and {(len(answered) - sum(answered)) / len(own):.1%} wrongly"
        )


def save_ranker(ranker: Ranker, path: Path) -> None:
    """Write the file that ``shipped_ranker`` reads."""
    tables: dict[str, Mapping[str, float]] = {"weights": ranker.learned, "doubts": ranker.doubts}
    arrays = {key: np.array([*table.values()], np.float32) for key, table in tables.items()}
    save_weights(path, {key: [*table] for key, table in tables.items()}, arrays)
