"""The learned preference that orders the legal moves: a feed-forward network over the cells in view."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

import numpy as np

from sed import resources
from sed.clauses.cells import Cell
from sed.clauses.features import arc_features, cell_features, situation
from sed.clauses.legality import Standing, may_depend, may_take, must_attach
from sed.clauses.machine import SHIFT, Action, Machine, Move
from sed.network import Network
from sed.weights import Floats, Ints, load_weights, spelling, word_vectors

ILLEGAL = np.float32(-1e4)


def encode_cells(network: Network, features: Ints, vectors: Ints) -> Floats:
    return network.add(
        network.sum_rows(network.weights["features"], features),
        network.project(word_vectors()[1].take(vectors, axis=0), "vectors"),
    )


def move_scores(
    network: Network, cells: Floats, contexts: Ints, sites: Ints, placements: Ints, owners: Ints | None = None
) -> Floats:
    """A row for each site: SHIFT, then ADOPT and ATTACH by each relation.

    With several situations at once, ``owners`` says which context each site belongs to.
    """
    shared = network.project(network.join_rows(cells, contexts), "context")
    hidden = network.add(
        network.project(network.join_rows(cells, sites), "site"),
        network.sum_rows(network.weights["placements"], placements),
    )
    hidden = network.add(hidden, shared if owners is None else network.join_rows(shared, owners))
    hidden = network.noise(network.rectify(hidden, "bias0"))
    hidden = network.rectify(network.project(hidden, "inner"), "bias1")
    return network.project(hidden, "scores")


class MovePreference:
    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self.network = Network(weights)
        self.relations = names["relations"]
        self._numbers = {feature: number for number, feature in enumerate(names["features"])}
        self._dependable = cache(self._may_depend)
        self._takeable = cache(self._may_take)
        self._row = cache(self._penalise)

    def numbered(self, features: Iterable[str]) -> list[int]:
        return [self._numbers.get(feature, 0) for feature in features]

    def inputs(self, cells: Sequence[Cell]) -> tuple[list[list[int]], list[int]]:
        """Features and vector rows for each cell, and last for a cell that is not there."""
        rows = word_vectors()[0]
        return (
            [*(self.numbered(cell_features(cell)) for cell in cells), self.numbered(["nothing"])],
            [*(rows.get(spelling(cell.head.token.form), 0) for cell in cells), 0],
        )

    def penalties(self, machine: Machine) -> Floats:
        """Zero for each legal move. SHIFT and ADOPT stand in the row of the top tree's root."""
        standings, at = machine.standings, machine.buffer[0]
        first, root = standings[at], standings[machine.frontier[0]]
        attachable = self._dependable(first, False) << len(self.relations)
        masks = [attachable & self._takeable(standings[site], first.left_corner) for site in machine.frontier]
        masks[0] <<= 1
        if (
            machine.fragment
            or machine.dependents[at]
            or not must_attach(machine.cells[at], first, machine.cells[at - 1], root)
        ):
            masks[0] |= (self._dependable(root, True) & self._takeable(first, root.left_corner)) << 1
            masks[0] |= not machine.fragment
        return np.array([self._row(masks[0]), *(self._row(mask << 1) for mask in masks[1:])])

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

    # Sets of relations are bit masks, which are quick to intersect and few enough to keep a row for each.

    def _may_depend(self, dependent: Standing, leftward: bool) -> int:
        return _mask(may_depend(relation, dependent, leftward=leftward) for relation in self.relations)

    def _may_take(self, head: Standing, left_corner: str) -> int:
        return _mask([may_take(relation, head, left_corner) for relation in self.relations] * 2)

    def _penalise(self, mask: int) -> Floats:
        return np.array([0 if mask >> at & 1 else ILLEGAL for at in range(1 + 2 * len(self.relations))], np.float32)


class Guide:
    """The preference at work on one sentence."""

    def __init__(self, preference: MovePreference, machine: Machine) -> None:
        self.preference = preference
        self.machine = machine
        self.features, self.vectors = preference.inputs(machine.cells)
        self._encoded = encode_cells(preference.network, padded(self.features), np.array(self.vectors, np.int32))
        self._scores = np.zeros((0, 0), np.float32)

    def best(self) -> Move:
        """The preferred move. Where it would attach a PP, its site is a guess that the desk replaces."""
        machine, preference = self.machine, self.preference
        scores = move_scores(preference.network, self._encoded, *situation(machine).arrays())
        self._scores = scores + preference.penalties(machine)
        return preference.move(machine, *divmod(int(self._scores.argmax()), scores.shape[1]))

    def relation(self, site: int, among: Iterable[str]) -> str:
        """The best of some relations for attaching at a site, in the situation that ``best`` last saw."""
        row = self._scores[self.machine.frontier.index(site), self.preference.columns(Action.ATTACH)]
        return max(among, key=lambda relation: row[self.preference.relations.index(relation)])

    def apply(self, move: Move) -> None:
        if move.action is not Action.SHIFT:
            dependent, head = self.machine.arc(move)
            self._show(dependent, [f"is {move.relation}"])
            self._show(head, arc_features(self.machine.cells[dependent], move.relation, leftward=dependent < head))
        self.machine.apply(move)

    def _show(self, cell: int, features: list[str]) -> None:
        for number in self.preference.numbered(features):
            if number and number not in self.features[cell]:
                self.features[cell].append(number)
                self._encoded[cell] += self.preference.network.weights["features"][number]


def _mask(bits: Iterable[bool]) -> int:
    return sum(bit << at for at, bit in enumerate(bits))


def padded(rows: Sequence[Sequence[int]]) -> Ints:
    """Feature 0, the unknown one, has no weight and so serves as padding."""
    width = max(map(len, rows))
    return np.array([[*row, *[0] * (width - len(row))] for row in rows], np.int32)


@cache
def shipped_preference() -> MovePreference:
    return MovePreference(*load_weights(resources.GENERATED / "moves.npz"))
