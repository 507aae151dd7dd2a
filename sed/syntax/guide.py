"""Choosing the next move: of those that are legal, the one likely to lose the fewest arcs.

This is the dynamic oracle of Goldberg and Nivre (2012), with the network's arc scores where theirs
has the right tree.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from sed.files.weights import Floats
from sed.model.labels import RELATIONS
from sed.model.scores import ArcScores
from sed.model.softmax import quietly
from sed.syntax.expectations import forced_action
from sed.syntax.groups import Arc, Group
from sed.syntax.legality import PhraseState, agree, may_depend, may_take
from sed.syntax.machine import SHIFT, Action, Machine, Move

# These are set by hand.
_UNLIKELY = math.log(0.1)  # a relation is unlikely at these log odds against its arc's best
_NEGLIGIBLE = 0.001  # an arc no likelier than this does not displace one with an unlikely relation
_FORESEEN = 12  # cells

_ROOT = -1  # as a head
_ADOPT, _SHIFT = -1, -2  # these stand for their moves, where a site stands for attaching there
_ACTIONS = {_ADOPT: Action.ADOPT, _SHIFT: Action.SHIFT}


class Guide:
    """Picks the moves of one machine, by the network's arc scores."""

    def __init__(self, machine: Machine, groups: Sequence[Group], arc_scores: ArcScores) -> None:
        self._machine = machine
        self._words = [group.head for group in groups]
        self._arc_scores = arc_scores
        # For each cell, the odds of each cell as its head, and lastly of the root.
        self._odds = _between_groups(groups, arc_scores.heads)
        self._totals = [_sum(odds, 0) + 1e-9 for odds in self._odds]

    def best(self) -> Move:
        """Return the legal move with the least expected loss.

        Where it would attach a PP or a relative clause, its site is a guess that the desk replaces.
        """
        machine = self._machine
        first, root, forced = machine.buffer[0], machine.frontier[0], forced_action(machine)
        fallback = None  # the first arc that is legal, though only by an unlikely relation
        for _, site in sorted(self._losses()):
            action = Action.ATTACH if site >= 0 else _ACTIONS[site]
            if forced not in (None, action):
                continue
            if action is Action.SHIFT or (fallback and action is not fallback.action):
                return fallback or SHIFT
            dependent, head = (first, site) if site >= 0 else (root, first)
            relation, odds = self._legal_relation(dependent, head)
            if odds > _UNLIKELY and (
                not fallback or self.probability(dependent, head) > _NEGLIGIBLE
            ):
                return Move(action, relation, site)
            if relation and not fallback:
                fallback = Move(action, relation, site)
        return fallback or (Move(Action.ATTACH, "parataxis", root) if machine.fragment else SHIFT)

    def relation(self, site: int, among: Sequence[str]) -> str:
        """Return the likeliest of some relations, for attaching the next cell at a site."""
        if len(among) == 1:
            return among[0]
        first = self._machine.buffer[0]
        scores = self._arc_scores.relation_scores(self._words[first], self._words[site])
        return max(among, key=lambda relation: scores[RELATIONS.index(relation)])

    def probability(self, dependent: int, head: int) -> float:
        """Return how likely the network finds it that one cell depends on another."""
        return self._odds[dependent][head] / self._totals[dependent]

    def foreseen(self, cell: int) -> Iterator[Arc]:
        """Yield the likeliest arcs of the next few cells after one, but for any that go past it."""
        for later in range(cell + 1, min(cell + _FORESEEN, len(self._words))):
            odds = self._odds[later]
            if cell <= (head := odds.index(max(odds))) < len(self._words):
                ends = self._words[later], self._words[head]
                yield Arc(*ends, RELATIONS[self._arc_scores.best_relation(*ends)])

    def _losses(self) -> list[tuple[float, int]]:
        """Return how many right arcs each move is expected to put out of reach, with the move."""
        machine = self._machine
        first, frontier = machine.buffer[0], machine.frontier
        orphans = 0.0  # the next cell's dependents on the stack
        behind = 0.0  # its head, if that is on the stack
        rooted = 0.0  # the sentence's root, if that is on the stack
        for tree in machine.stack:
            orphans += self.probability(tree[0], first)
            rooted += self.probability(tree[0], _ROOT)
            for site in tree:
                behind += self.probability(first, site)
        # Its head, if that is still to come or it is the root. There is only one root.
        ahead = self._headed_after(first, first) - self.probability(first, _ROOT) * min(rooted, 1.0)
        losses = [] if machine.fragment else [(orphans + behind, _SHIFT)]
        closed = 0.0  # the dependents still to come of the phrases that leave the frontier
        here = 0.0  # the next cell's head, if that is in the top tree
        for site in reversed(frontier):
            chance = self.probability(first, site)
            losses.append((orphans + closed + behind + ahead - chance, site))
            for later in range(machine.unread + 1, len(self._odds)):
                closed += self.probability(later, site)
            here += chance
        losses.append((self._headed_after(frontier[0], first) + closed + here, _ADOPT))
        return losses

    def _headed_after(self, dependent: int, cell: int) -> float:
        """Return how likely it is that a dependent's head comes after some cell, or is the root."""
        return _sum(self._odds[dependent], cell + 1) / self._totals[dependent]

    def _legal_relation(self, dependent: int, head: int) -> tuple[str, float]:
        """Return the likeliest legal relation, or "", and its log odds against the best of all."""
        below, above = self._machine.states[dependent], self._machine.states[head]
        leftward = dependent < head
        word, head_word = self._words[dependent], self._words[head]
        best = RELATIONS[self._arc_scores.best_relation(word, head_word)]
        if _is_legal(best, below, above, leftward):
            return best, 0
        scores = self._arc_scores.relation_scores(word, head_word)
        ranked = np.argsort(-scores, kind="stable").tolist()
        for at in ranked[1:]:
            if _is_legal(RELATIONS[at], below, above, leftward):
                return RELATIONS[at], scores[at] - scores[ranked[0]]
        return "", -math.inf


def _is_legal(relation: str, dependent: PhraseState, head: PhraseState, leftward: bool) -> bool:
    """Whether both phrases allow a relation between them."""
    if not may_depend(relation, dependent, leftward=leftward) or not agree(
        relation, dependent, head
    ):
        return False
    return may_take(relation, head, dependent.left_corner, leftward=leftward)


def _sum(values: list[float], start: int) -> float:
    """Return the sum of a list from some index on. Compiled, this makes no objects."""
    total = 0.0
    for at in range(start, len(values)):
        total += values[at]
    return total


@quietly
def _between_groups(groups: Sequence[Group], heads: Floats) -> list[list[float]]:
    """Return, for each group, the odds of each group as its head, and lastly of the root.

    Each is the sum over the arcs from the group's words to words outside it.
    """
    rows, root = len(heads), len(groups)
    ones = [root * rows]  # in a table with a row for each group, and a column for each word
    for cell, group in enumerate(groups):
        ones.append(cell * rows + group.head + 1)
        ones += [cell * rows + arc.dependent + 1 for arc in group.arcs]
    members = np.zeros((root + 1, rows), np.float32)
    members.put(ones, 1)
    odds: list[list[float]] = members[:root].dot(heads).dot(members.T).tolist()
    for cell, own in enumerate(odds):
        own[cell] = 0.0
    return odds
