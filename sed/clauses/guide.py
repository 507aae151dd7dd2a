"""The preference among moves at work. Sentences go through it side by side, so that its sums are done in bulk."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from sed.clauses.features import PLACEMENTS, SITE_CELLS, situation
from sed.clauses.machine import Action, Machine, Move
from sed.clauses.preference import MovePreference, encode_cells, move_scores
from sed.weights import Floats, Ints


class Guide:
    """One sentence's cells, as the preference sees them."""

    def __init__(self, preference: MovePreference, machine: Machine) -> None:
        self.machine = machine
        self.features, self.vectors = preference.inputs(machine.cells)
        self.offset = 0  # of its first cell among the rows of a panel
        self.scores = np.zeros((0, 0), np.float32)  # of the present situation
        self.changes: list[tuple[int, int]] = []  # features that cells have gained, and the panel has not yet added
        self._preference = preference

    def relation(self, site: int, among: Collection[str]) -> str:
        """The best of some relations for attaching at a site."""
        if len(among) == 1:
            return next(iter(among))
        row = self.scores[self.machine.frontier.index(site), self._preference.columns(Action.ATTACH)]
        return max(among, key=lambda relation: row[self._preference.relations.index(relation)])

    def odds(self, relation: str) -> list[float]:
        """For each site on the frontier, the log odds of attaching there by a relation, with the best as 0."""
        column = self._preference.columns(Action.ATTACH).start + self._preference.relations.index(relation)
        scores: list[float] = self.scores[:, column].tolist()
        best = max(scores)
        return [max(score - best, -20.0) for score in scores]

    def apply(self, move: Move) -> None:
        machine = self.machine
        if move.action is not Action.SHIFT:
            dependent, head = machine.arc(move)
            gains = self._preference.shown(machine.cells[dependent].head.spelling, move.relation, dependent < head)
            for cell, numbers in zip((dependent, head), gains, strict=True):
                features = self.features[cell + 1]
                for number in numbers:
                    if number and number not in features:
                        features.append(number)
                        self.changes.append((self.offset + cell, number))
        machine.apply(move)


class Panel:
    """The guides of several sentences, whose cells share one table."""

    def __init__(self, preference: MovePreference, machines: Sequence[Machine]) -> None:
        self.guides = [Guide(preference, machine) for machine in machines]
        self._preference = preference
        features: list[list[int]] = []
        for guide in self.guides:
            guide.offset = len(features) + 1
            features += guide.features
        vectors = np.array([vector for guide in self.guides for vector in guide.vectors], np.int32)
        self._cells: Floats = encode_cells(preference.network, padded(features), vectors)

    def best(self, guides: Sequence[Guide]) -> list[Move]:
        """Each one's preferred move. Where it would attach a PP, its site is a guess that the desk replaces."""
        preference = self._preference
        self._add_changes(guides)
        contexts, sites, placements, penalties = [], [], [], []
        sizes = [len(guide.machine.frontier) for guide in guides]
        for guide in guides:
            seen = situation(guide.machine)
            contexts.append(seen.context)
            sites += seen.sites
            placements += seen.placements
            penalties += preference.penalties(guide.machine)
        offsets = np.array([guide.offset for guide in guides], np.int32)[:, None]
        owners = np.arange(len(guides), dtype=np.int32).repeat(sizes)
        scores = move_scores(
            preference.network,
            self._cells,
            np.array(contexts, np.int32) + offsets,
            np.array(sites, np.int32).reshape(-1, SITE_CELLS) + offsets[owners],
            np.array(placements, np.int32).reshape(-1, PLACEMENTS),
            owners[:, None],
        )
        scores += np.array(penalties)
        moves, start = [], 0
        for guide, size in zip(guides, sizes, strict=True):
            guide.scores = scores[start : (start := start + size)]
            moves.append(preference.move(guide.machine, *divmod(int(guide.scores.argmax()), scores.shape[1])))
        return moves

    def _add_changes(self, guides: Sequence[Guide]) -> None:
        table = self._preference.network.weights["features"]
        for guide in guides:
            for row, feature in guide.changes:
                self._cells[row] += table[feature]
            guide.changes.clear()


def padded(rows: Sequence[list[int]]) -> Ints:
    """Feature 0, the unknown one, has no weight and so serves as padding."""
    width = max(map(len, rows))
    return np.array([row + [0] * (width - len(row)) for row in rows], np.int32)
