"""A gold tree as the clause stage should build it, and the cost of each move against it.

The costs make a dynamic oracle (Goldberg and Nivre 2012): they hold after a mistake too.
"""

from __future__ import annotations

from collections.abc import Sequence

from sed.build.treebank import Gold, GoldWord, dependents
from sed.clauses.cells import WH_TAGS
from sed.clauses.legality import FILLER, GAP_RELATIONS, PP_RELATIONS, STRANDED
from sed.clauses.machine import SHIFT, Action, Machine, Move
from sed.groups import Group

_UNREACHABLE = -2


class Oracle:
    def __init__(self, sentence: Gold, groups: Sequence[Group]) -> None:
        arcs = held_arcs(sentence)
        cell_of = {word: cell for cell, group in enumerate(groups) for word in range(group.first, group.last + 1)}
        self.heads, self.relations = [], []
        for cell, group in enumerate(groups):
            head, relation = arcs[group.head]
            while cell_of.get(head) == cell:  # the group has the wrong head; take its way out
                head, relation = arcs[head]
            self.heads.append(cell_of.get(head, _UNREACHABLE) if head >= 0 else -1)
            self.relations.append(relation)

    def cheapest(self, machine: Machine) -> list[Move]:
        """The moves that lose the fewest gold arcs. One that makes no gold arc has no relation."""
        first, frontier = machine.buffer[0], machine.frontier
        ahead = self.heads[machine.unread + 1 :]
        head = self.heads[first]
        # What is lost when the first cell leaves the buffer, or a phrase leaves the frontier.
        orphans = sum(self.heads[tree[0]] == first for tree in machine.stack)
        closed = [ahead.count(site) for site in frontier]
        head_behind = any(head in tree for tree in machine.stack)
        head_ahead = head == -1 or head > first

        costs = {} if machine.fragment else {SHIFT: orphans + head_behind}
        wanted = self.heads[frontier[0]]
        lost = wanted != first and (wanted == -1 or wanted > first)
        relation = self.relations[frontier[0]] if wanted == first else ""
        costs[Move(Action.ADOPT, relation)] = lost + sum(closed) + (head in frontier)
        for depth, site in enumerate(frontier):
            move = Move(Action.ATTACH, self.relations[first] if site == head else "", site)
            costs[move] = orphans + sum(closed[depth + 1 :]) + (site != head and (head_behind or head_ahead))
        least = min(costs.values())
        moves = [move for move, cost in costs.items() if cost == least]
        return [move for move in moves if move.relation] or moves


def held_arcs(sentence: Gold) -> list[tuple[int, str]]:
    """Each word's head and relation, with fillers held at their clause and stranded prepositions marked."""
    below = dependents(sentence)
    arcs = [(word.head, word.relation) for word in sentence]
    for word in sentence:
        if word.upos == "ADP" and word.relation in PP_RELATIONS and not below[word.index]:
            arcs[word.index] = word.head, STRANDED
        elif word.relation in GAP_RELATIONS and word.index < word.head and _is_wh_phrase(word, below):
            clause = sentence[word.head]
            while word.index < clause.head < clause.index:
                clause = sentence[clause.head]
            arcs[word.index] = clause.index, FILLER
            for child in below[word.index]:
                if child.relation == "case" and child.index > word.head:
                    arcs[child.index] = word.head, STRANDED
    return arcs


def _is_wh_phrase(word: GoldWord, below: list[Gold]) -> bool:
    children = below[word.index]
    if any(child.relation in ("acl:relcl", "cop") for child in children):
        return False
    inner = (child for child in children if child.relation in ("det", "nmod", "nmod:poss", "amod", "advmod"))
    return word.xpos in WH_TAGS or any(_is_wh_phrase(child, below) for child in inner)
