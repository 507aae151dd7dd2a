"""What the preference among moves looks at. It has only the machine and its cells to look into."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sed.clauses.cells import Cell
from sed.clauses.machine import BUFFER_SIZE, Machine
from sed.knowledge import shipped
from sed.weights import Ints, spelling

NOTHING = -1  # stands for a cell that is not there
CONTEXT_CELLS = 3 + BUFFER_SIZE
SITE_CELLS = 3
PLACEMENTS = 6
_RANGE = 16  # each measure of placement has this many values
PLACEMENT_VALUES = PLACEMENTS * _RANGE

_NAMED_BY_WORD = frozenset({"mark", "case", "cc", "cop", "aux", "aux:pass", "det", "filler", "expl"})


class Situation(NamedTuple):
    context: list[int]  # the top two trees' roots, the last cell read, and the buffer
    sites: list[int]  # each phrase on the frontier, with its head and its latest dependent
    placements: list[int]  # where each stands in relation to the first cell of the buffer

    def arrays(self) -> tuple[Ints, Ints, Ints]:
        return (
            np.array([self.context], np.int32),
            np.array(self.sites, np.int32).reshape(-1, SITE_CELLS),
            np.array(self.placements, np.int32).reshape(-1, PLACEMENTS),
        )


def cell_features(cell: Cell) -> list[str]:
    """The head's function and the head itself come first, so that training can hide them."""
    head, corner = cell.head, cell.left_corner
    return [
        f"function {head.category.function}",
        *_head_features(head.token.form, head.lemma, head.upos, head.xpos),
        f"category {cell.category} {head.category.terminal}",
        f"corner {corner.spelling}" if corner is not head else "alone",
        f"corner tag {corner.xpos}",
        f"agreement {cell.determiner} {cell.verb_form} {cell.passive} {cell.wh}",
        f"before {cell.before[-2:]}",
        f"after {cell.after[:2]}",
        *sorted(cell.complements),
    ]


def arc_features(dependent: Cell, relation: str, *, leftward: bool) -> list[str]:
    """What a head shows for having taken a dependent."""
    features = [f"has {relation} {leftward}"]
    if relation in _NAMED_BY_WORD:
        features.append(f"has {relation} {dependent.head.spelling}")
    return features


def situation(machine: Machine) -> Situation:
    cells, frontier, buffer = machine.cells, machine.frontier, machine.buffer
    first, cell = buffer[0], cells[buffer[0]]
    below = machine.stack[-2][0] if len(machine.stack) > 1 else NOTHING
    context = [below, frontier[0], frontier[-1], *buffer, *[NOTHING] * (BUFFER_SIZE - len(buffer))]
    stack = min(len(machine.stack), 4) + 5 * bool(machine.fragment)
    sites, placements = [], []
    for depth, site in enumerate(frontier):
        other = cells[site]
        sites += [site, machine.heads[site], (machine.dependents[site] or [NOTHING])[-1]]
        distance = first - site
        likeness = (
            (other.head.xpos == cell.head.xpos)
            + 2 * (other.left_corner.spelling == cell.left_corner.spelling)
            + 4 * (other.verb_form == cell.verb_form)
            + 8 * (other.head.lemma == cell.head.lemma)
        )
        placements += [
            min(distance, 3 + distance.bit_length(), _RANGE - 1),
            _RANGE + min(len(frontier) - depth, 7),
            2 * _RANGE + min(depth, 4),
            3 * _RANGE + likeness,
            4 * _RANGE + stack,
            5 * _RANGE + _enclosure(machine.punctuation(site, first)),
        ]
    return Situation(context, sites, placements)


def _enclosure(marks: str) -> int:
    """The punctuation between two cells: commas, an odd quote, an unmatched bracket."""
    if not marks:
        return 0
    commas = min(marks.count(",") + 3 * (";" in marks or ":" in marks), 3)
    return commas + 4 * (marks.count('"') % 2) + 8 * (marks.count("(") != marks.count(")"))


@lru_cache(maxsize=50_000)
def _head_features(form: str, lemma: str, upos: str, xpos: str) -> tuple[str, ...]:
    senses = shipped.senses(lemma.lower(), "n") if upos in ("NOUN", "PROPN") else ()
    above = shipped.lineage(senses[0])[::-1] if senses else ()
    return (
        f"word {spelling(form)}",
        f"tag {upos} {xpos}",
        f"ending {form[-2:].lower()}",
        f"capital {form[0].isupper()}",
        *(f"kind {kind}" for kind in above[3:6]),
    )
