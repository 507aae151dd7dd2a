"""What an evaluation found."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.desk.decision import DecisionData

_BINS = 10


class Outcome(NamedTuple):
    decision: DecisionData
    right: bool
    wanted: str
    context: str


class Report(NamedTuple):
    figures: dict[str, float]
    verdicts: list[Outcome]

    def lines(self, *, errors: bool) -> Iterator[str]:
        for verdict in self.verdicts if errors else ():
            if not verdict.right:
                yield f"{verdict.decision} ({verdict.decision.rule}), not {verdict.wanted}: {verdict.context}"
        by_rule: dict[tuple[str, str], list[bool]] = defaultdict(list)
        for verdict in self.verdicts:
            by_rule[verdict.decision.kind, verdict.decision.rule].append(verdict.right)
        yield f"{'kind':10}{'rule':16}{'used':>6}{'right':>8}"
        for (kind, rule), outcomes in sorted(by_rule.items()):
            yield f"{kind:10}{rule:16}{len(outcomes):6}{sum(outcomes) / len(outcomes):8.1%}"
        pps = [verdict for verdict in self.verdicts if verdict.decision.kind == "pp"]
        figures = (f"{name}={round(value, 1)}" for name, value in self.figures.items())
        yield f"{' '.join(figures)} ece={calibration_error(pps):.3f}"


def calibration_error(verdicts: Sequence[Outcome]) -> float:
    """The expected gap between confidence and accuracy, over bins of equal width."""
    gaps = [0.0] * _BINS
    for verdict in verdicts:
        confidence = verdict.decision.confidence
        gaps[min(int(confidence * _BINS), _BINS - 1)] += confidence - verdict.right
    return sum(map(abs, gaps)) / max(len(verdicts), 1)
