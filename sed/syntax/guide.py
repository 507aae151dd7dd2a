"""Choosing the next move: of those that are legal, the one likely to lose the fewest arcs.

This is the dynamic oracle of Goldberg and Nivre (2012), with the network's arc scores where theirs
has the right tree.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from sed.files.weights import Floats
from sed.model.labels import RELATIONS
from sed.model.network import quietly
from sed.model.scores import ArcScores
from sed.syntax.expectations import forced_action
from sed.syntax.groups import Group
from sed.syntax.legality import PhraseState, agree, may_depend, may_take
from sed.syntax.machine import SHIFT, Action, Machine, Move

# Both are set by hand.
_UNLIKELY = math.log(0.1)  # a relation is unlikely at these log odds against its arc's best
_NEGLIGIBLE = 0.001  # an arc no likelier than this does not displace one with an unlikely relation

_ADOPT, _SHIFT = -1, -2  # these stand for their moves, where a site stands for attaching there
_ACTIONS = {_ADOPT: Action.ADOPT, _SHIFT: Action.SHIFT}


class Guide:
    """Picks the moves of one machine, by the network's arc scores."""

    def __init__(self, machine: Machine, groups: Sequence[Group], arc_scores: ArcScores) -> None:
        self._machine = machine
        self._words = [group.head for group in groups]
        self._arc_scores = arc_scores
        heads = _between_groups(groups, arc_scores.heads)
        # For each cell, the probability of each cell as its head, and lastly of the root.
        self._heads: list[list[float]] = heads.tolist()
        # Given n and a cell, how many dependents it is expected to have in the last n + 1 cells.
        self._awaited: Callable[[int, int], float] = heads[::-1].cumsum(axis=0).item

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
            if odds > _UNLIKELY and (not fallback or self._heads[dependent][head] > _NEGLIGIBLE):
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
        return self._heads[dependent][head]

    def _losses(self) -> list[tuple[float, int]]:
        """Return how many right arcs each move is expected to put out of reach, with the move."""
        machine, heads = self._machine, self._heads
        first, frontier = machine.buffer[0], machine.frontier
        own, root = heads[first], heads[frontier[0]]
        orphans = 0.0  # the next cell's dependents on the stack
        behind = 0.0  # its head, if that is on the stack
        rooted = 0.0  # the sentence's root, if that is on the stack
        for tree in machine.stack:
            orphans += heads[tree[0]][first]
            rooted += heads[tree[0]][-1]
            for site in tree:
                behind += own[site]
        # Its head, if that is still to come or it is the root. There is only one root.
        ahead = sum(own[first + 1 :]) - own[-1] * min(rooted, 1)
        losses = [] if machine.fragment else [(orphans + behind, _SHIFT)]
        later = len(heads) - machine.unread - 2
        closed = 0.0  # the dependents still to come of the phrases that leave the frontier
        here = 0.0  # the next cell's head, if that is in the top tree
        for site in reversed(frontier):
            losses.append((orphans + closed + behind + ahead - own[site], site))
            closed += self._awaited(later, site) if later >= 0 else 0
            here += own[site]
        losses.append((sum(root[first + 1 :]) + closed + here, _ADOPT))
        return losses

    def _legal_relation(self, dependent: int, head: int) -> tuple[str, float]:
        """Return the likeliest legal relation, or "", and its log odds against the best of all."""
        below, above = self._machine.states[dependent], self._machine.states[head]
        leftward = dependent < head
        scores = self._arc_scores.relation_scores(self._words[dependent], self._words[head])
        if _is_legal(best := RELATIONS[scores.argmax()], below, above, leftward):
            return best, 0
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


@quietly
def _between_groups(groups: Sequence[Group], heads: Floats) -> Floats:
    """Return, for each group, the probability of each group as its head, and lastly of the root.

    It is the sum over the arcs from the group's words to words outside it, normalised.
    """
    members = np.zeros((len(groups) + 1, len(heads)), np.float32)
    cells, words = [], []
    for cell, group in enumerate(groups):
        cells += [cell] * (len(group.arcs) + 1)
        words += [group.head, *[arc.dependent for arc in group.arcs]]
    members[[*cells, -1], np.array([*words, -1]) + 1] = 1
    shares: Floats = members[:-1] @ heads @ members.T
    shares.flat[:: len(groups) + 2] = 0  # the diagonal
    shares /= shares.sum(axis=1, keepdims=True) + 1e-9
    return shares
