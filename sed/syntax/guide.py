"""The preference among moves: of those that are legal, the one that is likely to lose the fewest arcs.

This is the dynamic oracle of Goldberg and Nivre (2012), with the words' arc_scores where theirs has the right tree.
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
from sed.syntax.legality import PhraseState, may_depend, may_take
from sed.syntax.machine import SHIFT, Action, Machine, Move

_UNLIKELY, _THINKABLE = math.log(0.1), 0.001
_ADOPT, _SHIFT = -1, -2  # beside the sites, in a list of options


class Guide:
    def __init__(self, machine: Machine, groups: Sequence[Group], arc_scores: ArcScores) -> None:
        self._machine = machine
        self._words = [group.head for group in groups]
        self._arc_scores = arc_scores
        shares = _between(groups, arc_scores.heads)
        self._wants: list[list[float]] = (
            shares.tolist()
        )  # by cell, each cell as its head and lastly the root
        self._awaited: Callable[[int, int], float] = (
            shares[::-1].cumsum(axis=0).item
        )  # dependents in the last cells

    def best(self) -> Move:
        """Where it would attach a PP or a relative clause, its site is a guess that the desk replaces."""
        machine = self._machine
        first, root, forced = machine.buffer[0], machine.frontier[0], forced_action(machine)
        forlorn = None  # the first arc that is legal, though only by an unlikely relation
        for _, site in sorted(self._losses()):
            action = (
                Action.ATTACH if site >= 0 else Action.ADOPT if site == _ADOPT else Action.SHIFT
            )
            if forced not in (None, action):
                continue
            if action is Action.SHIFT or (forlorn and action is not forlorn.action):
                return forlorn or SHIFT
            dependent, head = (first, site) if site >= 0 else (root, first)
            relation, odds = self._legal_relation(dependent, head)
            if odds > _UNLIKELY and (not forlorn or self._wants[dependent][head] > _THINKABLE):
                return Move(action, relation, site)
            if relation and not forlorn:
                forlorn = Move(action, relation, site)
        return forlorn or (Move(Action.ATTACH, "parataxis", root) if machine.fragment else SHIFT)

    def relation(self, site: int, among: Sequence[str]) -> str:
        """The best of some relations for attaching at a site."""
        if len(among) == 1:
            return among[0]
        scores = self._arc_scores.relation_scores(
            self._words[self._machine.buffer[0]], self._words[site]
        )
        return max(among, key=lambda relation: scores[RELATIONS.index(relation)])

    def probability(self, dependent: int, head: int) -> float:
        """Return how likely the network finds it that one cell depends on another."""
        return self._wants[dependent][head]

    def _losses(self) -> list[tuple[float, int]]:
        """For each move, how many right arcs it is expected to put out of reach."""
        machine, wants = self._machine, self._wants
        first, frontier = machine.buffer[0], machine.frontier
        own, root = wants[first], wants[frontier[0]]
        orphans = behind = rooted = 0.0  # the cell's dependents on the stack, and its head there
        for tree in machine.stack:
            orphans += wants[tree[0]][first]
            rooted += wants[tree[0]][-1]
            for site in tree:
                behind += own[site]
        ahead = sum(own[first + 1 :]) - own[-1] * min(rooted, 1)  # there is only one root
        losses = [] if machine.fragment else [(orphans + behind, _SHIFT)]
        later = len(wants) - machine.unread - 2
        closed = here = 0.0  # the dependents still to come of the phrases that leave the frontier
        for site in reversed(frontier):
            losses.append((orphans + closed + behind + ahead - own[site], site))
            closed += self._awaited(later, site) if later >= 0 else 0
            here += own[site]
        losses.append((sum(root[first + 1 :]) + closed + here, _ADOPT))
        return losses

    def _legal_relation(self, dependent: int, head: int) -> tuple[str, float]:
        """The best, if there is one, and its log odds against the best of all."""
        below, above, leftward = (
            self._machine.states[dependent],
            self._machine.states[head],
            dependent < head,
        )
        scores = self._arc_scores.relation_scores(self._words[dependent], self._words[head])
        if _is_legal(best := RELATIONS[scores.argmax()], below, above, leftward):
            return best, 0
        ranked = np.argsort(-scores, kind="stable").tolist()
        for at in ranked[1:]:
            if _is_legal(RELATIONS[at], below, above, leftward):
                return RELATIONS[at], scores[at] - scores[ranked[0]]
        return "", -math.inf


def _is_legal(relation: str, dependent: PhraseState, head: PhraseState, leftward: bool) -> bool:
    return may_depend(relation, dependent, leftward=leftward) and may_take(
        relation, head, dependent.left_corner, leftward=leftward
    )


@quietly
def _between(groups: Sequence[Group], heads: Floats) -> Floats:
    """From words to groups: a group leans wherever its words lean outside it."""
    members = np.zeros((len(groups) + 1, len(heads)), np.float32)
    cells = [cell for cell, group in enumerate(groups) for _ in range(len(group.arcs) + 1)]
    words = [
        word for group in groups for word in (group.head, *[arc.dependent for arc in group.arcs])
    ]
    members[[*cells, -1], np.array([*words, -1]) + 1] = 1
    shares: Floats = members[:-1] @ heads @ members.T
    shares.flat[:: len(groups) + 2] = 0  # the diagonal
    shares /= shares.sum(axis=1, keepdims=True) + 1e-9
    return shares
