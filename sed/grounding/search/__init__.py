"""The beam search that gives each part a candidate and a place in one tree of variables.

A part's place is a route from some variable that is there already, most often its parent's. Types
prune the routes, and the ranker scores what is left.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from heapq import heappush, heapreplace

from sed.grounding.candidates import TermCandidate
from sed.grounding.placements import Grounding
from sed.grounding.ranker import Ranker
from sed.grounding.search.places import Place, Placer, extended
from sed.grounding.search.settings import setting_of
from sed.logic.form import LogicalForm
from sed.schema.schema import Schema

# All are set by hand.
_BEAM = 16
_MARGIN = 9.0  # below the best, in log odds, past which a grounding is dropped
_BONUS = 3.0  # the most that a place is taken to add to a candidate's score


def search(
    form: LogicalForm, shortlists: Sequence[Sequence[TermCandidate]], schema: Schema, ranker: Ranker
) -> list[Grounding]:
    """Return the best groundings of a logical form, the best first."""
    placer = Placer(form, shortlists, schema, ranker)
    groundings = [Grounding(0.0, (), (None,) * len(form.parts), ())]
    # A candidate for several parts is paid for at its first, so the rest need a score to match.
    hopes = [max(each.evidence.score for each in own if len(each.parts) == 1) for own in shortlists]
    for at, candidates in enumerate(shortlists):
        beam = _Beam()
        for before in groundings:
            free = [each for each in range(at + 1, len(hopes)) if before.placements[each] is None]
            hoped = before.score + sum([hopes[each] for each in free])
            if before.placements[at] is not None:
                beam.offer(hoped, before, None)
                continue
            setting = setting_of(form, before, at, schema)
            for candidate in candidates:
                others = [each for each in candidate.parts if each != at]
                score = hoped + candidate.evidence.score - sum([hopes[each] for each in others])
                if score + _BONUS > beam.floor and all(each in free for each in others):
                    for place in placer.places(before, candidate, setting):
                        beam.offer(score + place.score, before, place)
        groundings = [
            extended(before, place, schema) if place else before for before, place in beam.best()
        ]
    return groundings


class _Beam:
    """The best few ways to go on from some groundings.

    Attributes:
        floor: The score that another must beat to be kept.
    """

    def __init__(self) -> None:
        self.floor = -math.inf
        self._heap: list[tuple[float, int, Grounding, Place | None]] = []
        self._offers = 0  # which breaks ties, the earlier first

    def offer(self, score: float, before: Grounding, place: Place | None) -> None:
        if score <= self.floor:
            return
        self._offers -= 1
        self.floor = max(self.floor, score - _MARGIN)
        if len(self._heap) < _BEAM:
            heappush(self._heap, (score, self._offers, before, place))
        else:
            heapreplace(self._heap, (score, self._offers, before, place))
            self.floor = max(self.floor, self._heap[0][0])

    def best(self) -> list[tuple[Grounding, Place | None]]:
        ranked = sorted(self._heap, reverse=True)
        return [(before, place) for score, _, before, place in ranked if score >= self.floor]
