"""The learned preference that orders the legal moves: a feed-forward network over the cells in view."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache

import numpy as np

from sed import resources
from sed.clauses.cells import Cell
from sed.clauses.expectations import forced_action
from sed.clauses.features import arc_features, cell_facts, head_features, surrounding_features
from sed.clauses.legality import Standing, may_depend, may_take
from sed.clauses.machine import SHIFT, Action, Machine, Move
from sed.network import Network
from sed.weights import Floats, Ints, load_weights, spelling, word_vectors

ILLEGAL = np.float32(-1e4)


def encode_cells(network: Network, features: Ints, vectors: Ints) -> Floats:
    return network.add(
        network.sum_rows(network.weights["features"], features),
        network.project(word_vectors()[1].take(vectors, axis=0), "vectors"),
    )


def move_scores(network: Network, cells: Floats, contexts: Ints, sites: Ints, placements: Ints, owners: Ints) -> Floats:
    """A row for each site: SHIFT, then ADOPT and ATTACH by each relation. ``owners`` gives each site's context."""
    shared = network.project(network.join_rows(cells, contexts), "context")
    hidden = network.add(
        network.project(network.join_rows(cells, sites), "site"),
        network.sum_rows(network.weights["placements"], placements),
    )
    hidden = network.noise(network.rectify(network.add(hidden, network.join_rows(shared, owners)), "bias0"))
    hidden = network.rectify(network.project(hidden, "inner"), "bias1")
    return network.project(hidden, "scores")


class MovePreference:
    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self.network = Network(weights)
        self.relations = names["relations"]
        self._numbers = {feature: number for number, feature in enumerate(names["features"])}
        self._parataxis = 1 << self.columns(Action.ATTACH).start + self.relations.index("parataxis")
        self._dependable = cache(self._may_depend)
        self._takeable = cache(self._may_take)
        self._row = cache(self._penalise)
        self._head = lru_cache(maxsize=50_000)(self._encode_head)
        self._rest = lru_cache(maxsize=50_000)(lambda facts: self._numbered(surrounding_features(*facts)))
        self.shown = lru_cache(maxsize=10_000)(self._show)

    def inputs(self, cells: Sequence[Cell]) -> tuple[list[list[int]], list[int]]:
        """Features and vector rows: first for a cell that is not there, and then for each cell."""
        features, vectors = [self._numbered(("nothing",))], [0]
        for cell in cells:
            word, surroundings = cell_facts(cell)
            head, vector = self._head(word)
            features.append(
                [self._numbers.get(f"function {cell.head.category.function}", 0), *head, *self._rest(surroundings)]
            )
            vectors.append(vector)
        return features, vectors

    def penalties(self, machine: Machine) -> list[Floats]:
        """Zero for each legal move. SHIFT and ADOPT stand in the row of the top tree's root."""
        standings, frontier = machine.standings, machine.frontier
        first, root = standings[machine.buffer[0]], standings[frontier[0]]
        forced = forced_action(machine)
        attachable = self._dependable(first, False) if forced in (None, Action.ATTACH) else 0
        start = 1 + len(self.relations)
        masks = [(attachable & self._takeable(standings[site], first.left_corner, False)) << start for site in frontier]
        if forced in (None, Action.ADOPT):
            masks[0] |= (self._dependable(root, True) & self._takeable(first, root.left_corner, True)) << 1
        if machine.fragment:  # whatever it is, it can be set beside the rest
            masks[0] |= self._parataxis
        elif forced in (None, Action.SHIFT) or not any(masks):
            masks[0] |= 1
        return [*map(self._row, masks)]

    def move(self, machine: Machine, row: int, column: int) -> Move:
        if column == 0:
            return SHIFT
        attach, relation = divmod(column - 1, len(self.relations))
        if attach:
            return Move(Action.ATTACH, self.relations[relation], machine.frontier[row])
        return Move(Action.ADOPT, self.relations[relation])

    def columns(self, action: Action) -> slice:
        start = 1 + len(self.relations) * (action is Action.ATTACH)
        return slice(start, start + len(self.relations))

    def _numbered(self, features: Iterable[str]) -> list[int]:
        return [self._numbers.get(feature, 0) for feature in features]

    def _encode_head(self, word: tuple[str, str, str, str]) -> tuple[list[int], int]:
        return self._numbered(head_features(*word)), word_vectors()[0].get(spelling(word[0]), 0)

    def _show(self, spelt: str, relation: str, leftward: bool) -> tuple[list[int], list[int]]:
        """What an arc adds to the features of its dependent, and of its head."""
        return self._numbered([f"is {relation}"]), self._numbered(arc_features(spelt, relation, leftward=leftward))

    # Sets of relations are bit masks, which are quick to intersect and few enough to keep a row for each.

    def _may_depend(self, dependent: Standing, leftward: bool) -> int:
        return _mask([may_depend(relation, dependent, leftward=leftward) for relation in self.relations])

    def _may_take(self, head: Standing, left_corner: str, leftward: bool) -> int:
        return _mask([may_take(relation, head, left_corner, leftward=leftward) for relation in self.relations])

    def _penalise(self, mask: int) -> Floats:
        return np.array([0 if mask >> at & 1 else ILLEGAL for at in range(1 + 2 * len(self.relations))], np.float32)


def _mask(bits: Iterable[bool]) -> int:
    return sum([1 << at for at, bit in enumerate(bits) if bit])


@cache
def shipped_preference() -> MovePreference:
    return MovePreference(*load_weights(resources.GENERATED / "moves.npz"))
