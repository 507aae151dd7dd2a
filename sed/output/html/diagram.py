"""Words and arcs as SVG. A short sentence runs across the page, and a long one down it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple
from unicodedata import east_asian_width

from sed.output.html.markup import BLUE, ORANGE, PINK, escape

_WIDEST = 880  # pixels
_STOREY, _LINE, _LONGEST_WORD = 15, 21, 24


class Style(NamedTuple):
    name: str
    colour: str
    stroke: str  # further attributes
    opposite: bool = False  # drawn on the other side of the words from the tree


TREE = Style("", "currentColor", 'opacity=".45"')
CHOSEN = Style("chosen by the desk", BLUE, 'stroke-width="2"')
DIFFERENT = Style("differs", PINK, 'stroke-width="2.5"')
REJECTED = Style("rejected", BLUE, 'stroke-dasharray="3 3" opacity=".75"', opposite=True)
GAP = Style("gap and filler", ORANGE, 'stroke-width="2"', opposite=True)


class Label(NamedTuple):
    text: str
    note: str = ""
    style: Style = TREE


class Arc(NamedTuple):
    source: int
    target: int  # has the arrow
    style: Style


def diagram(labels: Sequence[Label], arcs: Sequence[Arc]) -> str:
    widths = [
        max(8.3 * _length(_short(label.text)), 6.1 * len(label.note)) + 14 for label in labels
    ]
    sides = [
        list(_stacked([arc for arc in arcs if arc.style.opposite == side]))
        for side in (False, True)
    ]
    before, after = (_STOREY * max((storey for _, storey in side), default=0) + 4 for side in sides)
    across = sum(widths) <= _WIDEST
    if across:
        places = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
        length, band = sum(widths), 38.0 if any(label.note for label in labels) else 24.0
    else:
        places = [_LINE * (at + 0.5) for at in range(len(labels))]
        length = _LINE * len(labels)
        band = (
            max(8.3 * _length(_short(label.text)) + 6.1 * len(label.note) for label in labels) + 22
        )

    def point(along: float, out: float) -> str:
        return f"{along:.0f} {out + before:.0f}" if across else f"{out + before:.0f} {along:.0f}"

    shapes = []
    for side, (edge, outwards) in zip(sides, ((0.0, -1), (band, 1)), strict=True):
        for (source, target, style), storey in side:
            start, end, top = places[source], places[target], edge + outwards * storey * _STOREY
            turn = 1 if end > start else -1
            start += 5 * turn
            bend, knee = min(8, abs(end - start) / 2) * turn, top - 8 * outwards
            path = (
                f"M{point(start, edge)}L{point(start, knee)}Q{point(start, top)} {point(start + bend, top)}"
                f"L{point(end - bend, top)}Q{point(end, top)} {point(end, knee)}L{point(end, edge)}"
                f"M{point(end - 3, edge + 5 * outwards)}L{point(end, edge)}L{point(end + 3, edge + 5 * outwards)}"
            )
            shapes.append(f'<path d="{path}" fill="none" stroke="{style.colour}" {style.stroke}/>')
    for label, place in zip(labels, places, strict=True):
        shapes.append(
            _across(label, place, before) if across else _down(label, place, before, band)
        )
    width, height = (length, before + band + after) if across else (before + band + after, length)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" role="img"'
        f' viewBox="0 0 {width:.0f} {height:.0f}" font-family="system-ui, sans-serif" font-size="15"'
        f' aria-label="The sentence with its arcs">{"".join(shapes)}</svg>'
    )


def _stacked(arcs: list[Arc]) -> Iterator[tuple[Arc, int]]:
    """Each arc with its storey: one above the shorter arcs that it overlaps."""
    skyline: dict[int, int] = {}
    for arc in sorted(arcs, key=lambda arc: abs(arc.source - arc.target)):
        spaces = range(*sorted((arc.source, arc.target)))
        storey = max((skyline.get(space, 0) for space in spaces), default=0) + 1
        skyline.update(dict.fromkeys(spaces, storey))
        yield arc, storey


def _across(label: Label, x: float, y: float) -> str:
    return _word(label, x, y + 17, "middle") + _note(label, x, y + 32, "middle")


def _down(label: Label, y: float, x: float, band: float) -> str:
    return _word(label, x + 5, y + 5, "start") + _note(label, x + band - 5, y + 4, "end")


def _word(label: Label, x: float, y: float, anchor: str) -> str:
    weight = "" if label.style is TREE else ' font-weight="600"'
    attributes = (
        f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{label.style.colour}"{weight}'
    )
    return f"<text {attributes}>{escape(_short(label.text))}</text>"


def _note(label: Label, x: float, y: float, anchor: str) -> str:
    attributes = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{label.style.colour}"'
    attributes += ' opacity=".75"' * (label.style is TREE)
    return f'<text {attributes} font-size="11">{escape(label.note)}</text>' if label.note else ""


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_WORD else text[: _LONGEST_WORD - 1] + "…"


def _length(text: str) -> float:
    """In ordinary letters."""
    return sum(
        2 if east_asian_width(c) in "WF" else 1.4 if c.isupper() or c in "mw" else 1 for c in text
    )
