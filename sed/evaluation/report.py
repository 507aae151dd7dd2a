"""What an evaluation found."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.desk.decision import DecisionData

_BINS = 10  # of confidence; set by hand


class JudgedDecision(NamedTuple):
    """One decision, judged against the right answer."""

    decision: DecisionData
    right: bool
    wanted: str  # the right head, in words
    context: str  # the sentence or the tuple


class Report(NamedTuple):
    """The overall figures, and the outcome of each decision."""

    figures: dict[str, float]
    outcomes: list[JudgedDecision]

    def lines(self, *, errors: bool) -> Iterator[str]:
        """Yield the wrong decisions if they are asked for, a table by rule, and the figures."""
        by_rule: dict[tuple[str, str], list[bool]] = defaultdict(list)
        for decision, right, wanted, context in self.outcomes:
            by_rule[decision.kind, decision.rule].append(right)
            if errors and not right:
                yield f"{decision} ({decision.rule}), not {wanted}: {context}"
        yield f"{'kind':10}{'rule':16}{'used':>6}{'right':>8}"
        for (kind, rule), results in sorted(by_rule.items()):
            yield f"{kind:10}{rule:16}{len(results):6}{sum(results) / len(results):8.1%}"
        pps = [outcome for outcome in self.outcomes if outcome.decision.kind == "pp"]
        figures = (f"{name}={round(value, 1)}" for name, value in self.figures.items())
        yield f"{' '.join(figures)} ece={calibration_error(pps):.3f}"


def calibration_error(outcomes: Sequence[JudgedDecision]) -> float:
    """Return the expected gap between confidence and accuracy, over bins of equal width."""
    gaps = [0.0] * _BINS
    for outcome in outcomes:
        confidence = outcome.decision.confidence
        gaps[min(int(confidence * _BINS), _BINS - 1)] += confidence - outcome.right
    return sum(map(abs, gaps)) / max(len(outcomes), 1)
