"""Words and arcs as SVG. A short sentence runs across the page, and a long one down it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple
from unicodedata import east_asian_width

from sed.output.html.markup import BLUE, ORANGE, PINK, escape

# Sizes in pixels, all set by hand.
_WIDEST = 880  # of a sentence that runs across
_STOREY = 15  # from an arc to the one above it
_LINE = 21  # from word to word, in a sentence that runs down
_WORD_LETTER, _NOTE_LETTER = 8.3, 6.1  # the width of an ordinary letter

_LONGEST_WORD = 24  # in characters. Set by hand


class Style(NamedTuple):
    """How an arc and its word are drawn. The name is shown in the figure's key."""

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
    """A word, with a note in small type beside it."""

    text: str
    note: str = ""
    style: Style = TREE


class Arrow(NamedTuple):
    """An arrow between two labels, which are named by their index."""

    source: int
    target: int  # has the arrow
    style: Style


class _Layout(NamedTuple):
    """Where the words go. *Along* is the direction of the sentence, and *out* is square to it."""

    across: bool  # whether the sentence runs across the page
    places: list[float]  # the middle of each word, along
    length: float  # of the whole sentence, along
    band: float  # the room that the words take, out
    margin: int  # the room for the tree's arcs, before the band

    def point(self, along: float, out: float) -> str:
        """Return a point's SVG coordinates. ``out`` is measured from the start of the band."""
        out += self.margin
        return f"{along:.0f} {out:.0f}" if self.across else f"{out:.0f} {along:.0f}"


def diagram(labels: Sequence[Label], arcs: Sequence[Arrow]) -> str:
    """Return an SVG of some words, with the tree's arcs on one side and the rest on the other."""
    near = list(_stacked([arc for arc in arcs if not arc.style.opposite]))
    far = list(_stacked([arc for arc in arcs if arc.style.opposite]))
    layout = _laid_out(labels, _room(near))
    shapes = [_arrow(arc, storey, layout) for arc, storey in near + far]
    for label, place in zip(labels, layout.places, strict=True):
        if layout.across:
            shapes.append(_across(label, place, layout.margin))
        else:
            shapes.append(_down(label, place, layout.margin, layout.band))
    breadth = layout.margin + layout.band + _room(far)
    width, height = (layout.length, breadth) if layout.across else (breadth, layout.length)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}"'
        f' role="img" viewBox="0 0 {width:.0f} {height:.0f}"'
        ' font-family="system-ui, sans-serif" font-size="15"'
        f' aria-label="The sentence with its arcs">{"".join(shapes)}</svg>'
    )


def _laid_out(labels: Sequence[Label], margin: int) -> _Layout:
    """Place the words across the page if they fit, and else down it."""
    sizes = [
        (_WORD_LETTER * _length(_short(label.text)), _NOTE_LETTER * len(label.note))
        for label in labels
    ]
    widths = [max(word, note) + 14 for word, note in sizes]
    if sum(widths) <= _WIDEST:
        places = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
        band = 38.0 if any(label.note for label in labels) else 24.0
        return _Layout(True, places, sum(widths), band, margin)
    places = [_LINE * (at + 0.5) for at in range(len(labels))]
    band = max(word + note for word, note in sizes) + 22
    return _Layout(False, places, _LINE * len(labels), band, margin)


def _room(stacked: list[tuple[Arrow, int]]) -> int:
    """Return the room that the arcs on one side need."""
    return _STOREY * max((storey for _, storey in stacked), default=0) + 4


def _arrow(arc: Arrow, storey: int, layout: _Layout) -> str:
    """Return an arc's path: out from its source, along, and back in, with rounded corners."""
    point, style = layout.point, arc.style
    edge, outwards = (layout.band, 1) if style.opposite else (0.0, -1)
    start, end = layout.places[arc.source], layout.places[arc.target]
    turn = 1 if end > start else -1
    start += 5 * turn
    bend = min(8, abs(end - start) / 2) * turn
    top = edge + outwards * storey * _STOREY
    knee, barb = top - 8 * outwards, edge + 5 * outwards
    path = (
        f"M{point(start, edge)}L{point(start, knee)}"
        f"Q{point(start, top)} {point(start + bend, top)}L{point(end - bend, top)}"
        f"Q{point(end, top)} {point(end, knee)}L{point(end, edge)}"
        f"M{point(end - 3, barb)}L{point(end, edge)}L{point(end + 3, barb)}"
    )
    return f'<path d="{path}" fill="none" stroke="{style.colour}" {style.stroke}/>'


def _stacked(arcs: list[Arrow]) -> Iterator[tuple[Arrow, int]]:
    """Yield each arc with its storey: one above the shorter arcs that it overlaps."""
    skyline: dict[int, int] = {}
    for arc in sorted(arcs, key=lambda arc: abs(arc.source - arc.target)):
        spaces = range(*sorted((arc.source, arc.target)))
        storey = max((skyline.get(space, 0) for space in spaces), default=0) + 1
        skyline.update(dict.fromkeys(spaces, storey))
        yield arc, storey


def _across(label: Label, x: float, y: float) -> str:
    """Return a word with its note under it."""
    return _word(label, x, y + 17, "middle") + _note(label, x, y + 32, "middle")


def _down(label: Label, y: float, x: float, band: float) -> str:
    """Return a word with its note to the right of it."""
    return _word(label, x + 5, y + 5, "start") + _note(label, x + band - 5, y + 4, "end")


def _word(label: Label, x: float, y: float, anchor: str) -> str:
    """Return a label's word, in bold if it has a style of its own."""
    attributes = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{label.style.colour}"'
    if label.style is not TREE:
        attributes += ' font-weight="600"'
    return f"<text {attributes}>{escape(_short(label.text))}</text>"


def _note(label: Label, x: float, y: float, anchor: str) -> str:
    """Return a label's note, if it has one."""
    if not label.note:
        return ""
    attributes = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{label.style.colour}"'
    if label.style is TREE:
        attributes += ' opacity=".75"'
    return f'<text {attributes} font-size="11">{escape(label.note)}</text>'


def _short(text: str) -> str:
    """Return a word, cut short if it is too long to draw."""
    return text if len(text) <= _LONGEST_WORD else text[: _LONGEST_WORD - 1] + "…"


def _length(text: str) -> float:
    """Return roughly how wide some text is, in ordinary letters."""
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if east_asian_width(letter) in "WF":
        return 2
    return 1.4 if letter.isupper() or letter in "mw" else 1
