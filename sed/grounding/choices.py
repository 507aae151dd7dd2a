"""Exploring a procedure that makes choices, the best-rated outcomes first."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from typing import TypeVar

from sed.grounding.ranker import Features, Ranker

Option = TypeVar("Option")
Outcome = TypeVar("Outcome")


class Chooser:
    """Makes the choices of one run: as it is told at first, and then as the ranker likes best.

    Attributes:
        evidence: That for each choice so far, and whatever else was noted.
        regrets: For each choice, how far each of its options is below the best.
    """

    def __init__(self, ranker: Ranker, picks: Sequence[int] = ()) -> None:
        self._ranker, self._picks = ranker, picks
        self.evidence: list[Features] = []
        self.regrets: list[list[float]] = []

    def choose(self, options: Mapping[Option, Sequence[str]]) -> Option:
        """Return one of some options, each of which comes with its features."""
        rated = [(self._ranker.rate(*features), option) for option, features in options.items()]
        rated.sort(key=lambda pair: -pair[0].score)
        turn = len(self.regrets)
        evidence, option = rated[self._picks[turn] if turn < len(self._picks) else 0]
        self.regrets.append([rated[0][0].score - each.score for each, _ in rated])
        self.evidence.append(evidence)
        return option

    def note(self, *features: str) -> None:
        """Record features that are no matter of choice."""
        self.evidence.append(self._ranker.rate(*features))


def outcomes(
    runs: Sequence[tuple[float, Callable[[Chooser], Outcome]]], ranker: Ranker, margin: float
) -> Iterator[tuple[int, Outcome, list[Features]]]:
    """Yield the outcomes of some procedures, each with its procedure's place and its evidence.

    Each procedure comes with a score to start from. Any that falls too far behind is passed over.
    """
    waiting: list[tuple[float, int, tuple[int, ...]]] = [
        (-run[0], at, ()) for at, run in enumerate(runs)
    ]
    waiting.sort()
    best = -1e9
    while waiting:
        hoped, at, picks = heappop(waiting)
        if picks and -hoped < best - margin:
            continue
        chooser = Chooser(ranker, picks)
        outcome = runs[at][1](chooser)
        score = runs[at][0] + sum(each.score for each in chooser.evidence)
        best = max(best, score)
        yield at, outcome, chooser.evidence
        for turn in range(len(picks), len(chooser.regrets)):
            for pick, regret in enumerate(chooser.regrets[turn][1:], 1):
                heappush(waiting, (regret - score, at, (*picks, *[0] * (turn - len(picks)), pick)))
