"""What the preference among moves looks at. It has only the machine and its cells to look into."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from sed.clauses.cells import Agreement, Cell
from sed.clauses.machine import BUFFER_SIZE, Machine
from sed.knowledge import shipped
from sed.weights import spelling

NOTHING = -1  # stands for a cell that is not there
CONTEXT_CELLS = 3 + BUFFER_SIZE
SITE_CELLS = 3
PLACEMENTS = 6
_RANGE = 16  # each measure of placement has this many values
PLACEMENT_VALUES = PLACEMENTS * _RANGE

_NAMED_BY_WORD = frozenset({"mark", "case", "cc", "cop", "aux", "aux:pass", "det", "filler", "expl"})


Surroundings = tuple[str, str | None, str, Agreement, bool, str, str, frozenset[str]]


class Situation(NamedTuple):
    context: list[int]  # the top two trees' roots, the last cell read, and the buffer
    sites: list[int]  # each phrase on the frontier, with its head and its latest dependent
    placements: list[int]  # where each stands in relation to the first cell of the buffer


def cell_facts(cell: Cell) -> tuple[tuple[str, str, str, str], Surroundings]:
    """The arguments of ``head_features`` and ``surrounding_features``. Both recur, so their results can be kept."""
    head, corner = cell.head, cell.left_corner
    return (head.token.form, head.lemma, head.upos, head.xpos), (
        f"{cell.category} {head.category.terminal}",
        None if corner is head else corner.spelling,
        corner.xpos,
        cell.agreement,
        cell.wh,
        cell.before[-2:],
        cell.after[:2],
        cell.complements,
    )


def head_features(form: str, lemma: str, upos: str, xpos: str) -> list[str]:
    senses = shipped.senses(lemma.lower(), "n") if upos in ("NOUN", "PROPN") else ()
    above = shipped.taxonomy(senses[0])[::-1] if senses else ()
    return [
        f"word {spelling(form)}",
        f"tag {upos} {xpos}",
        f"ending {form[-2:].lower()}",
        f"capital {form[0].isupper()}",
        *(f"kind {kind}" for kind in above[3:6]),
    ]


def surrounding_features(
    category: str,
    corner: str | None,
    corner_tag: str,
    agreement: Agreement,
    wh: bool,
    before: str,
    after: str,
    complements: frozenset[str],
) -> list[str]:
    return [
        f"category {category}",
        "alone" if corner is None else f"corner {corner}",
        f"corner tag {corner_tag}",
        f"agreement {agreement.determiner} {agreement.verb_form} {agreement.passive} {wh}",
        f"before {before}",
        f"after {after}",
        *sorted(complements),
    ]


def arc_features(dependent: str, relation: str, *, leftward: bool) -> list[str]:
    """What a head shows for having taken a dependent, which is given by its spelling."""
    features = [f"has {relation} {leftward}"]
    if relation in _NAMED_BY_WORD:
        features.append(f"has {relation} {dependent}")
    return features


def situation(machine: Machine) -> Situation:
    cells, frontier, buffer = machine.cells, machine.frontier, machine.buffer
    first, cell = buffer[0], cells[buffer[0]]
    below = machine.stack[-2][0] if len(machine.stack) > 1 else NOTHING
    context = [below, frontier[0], frontier[-1], *buffer, *[NOTHING] * (BUFFER_SIZE - len(buffer))]
    stack = min(len(machine.stack), 4) + 5 * bool(machine.fragment)
    xpos, lemma, corner, form = cell.head.xpos, cell.head.lemma, cell.left_corner.spelling, cell.agreement.verb_form
    sites: list[int] = []
    placements: list[int] = []
    for depth, site in enumerate(frontier):
        other, dependents, distance = cells[site], machine.dependents[site], first - site
        sites += (site, machine.heads[site], dependents[-1] if dependents else NOTHING)
        likeness = (
            (other.head.xpos == xpos)
            + 2 * (other.left_corner.spelling == corner)
            + 4 * (other.agreement.verb_form == form)
            + 8 * (other.head.lemma == lemma)
        )
        height = len(frontier) - depth
        placements += (
            distance if distance < 7 else min(3 + distance.bit_length(), _RANGE - 1),
            _RANGE + (height if height < 7 else 7),
            2 * _RANGE + (depth if depth < 4 else 4),
            3 * _RANGE + likeness,
            4 * _RANGE + stack,
            5 * _RANGE + _enclosure(machine.punctuation(site, first)),
        )
    return Situation(context, sites, placements)


@lru_cache(maxsize=10_000)
def _enclosure(marks: str) -> int:
    """The punctuation between two cells: commas, an odd quote, an unmatched bracket."""
    if not marks:
        return 0
    commas = min(marks.count(",") + 3 * (";" in marks or ":" in marks), 3)
    return commas + 4 * (marks.count('"') % 2) + 8 * (marks.count("(") != marks.count(")"))
