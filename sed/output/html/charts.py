"""A chart of an answer in which each group, or each period, has a number."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from sed.output import answers
from sed.output.data import AnswerData
from sed.output.html.figures import with_copy
from sed.output.html.markup import BLUE, escape, tag

# All are set by hand.
_MOST_BARS = 30
_MOST_POINTS = 400
_WIDTH, _HEIGHT, _ROW, _LETTER = 360, 150, 22, 7  # pixels
_LONGEST_LABEL = 28  # characters

_PERIOD = re.compile(r"([12]\d{3})(?:-(?:(\d\d)(?:-(\d\d))?|Q(\d)))?")

Point = tuple[str, float, str]  # a group, its number, and that as it is written


def chart(answer: AnswerData) -> str:
    """Return bars for groups, or a line for periods, of the first summary. It may be nothing."""
    at, numeric = answer._summary, answers.numeric_columns(answer)
    if at is None or not numeric[at] or len(answer._rows) > _MOST_POINTS:
        return ""
    key = numeric.index(False) if False in numeric else int(not at)
    points = [(row[key], float(row[at]), row[at]) for row in answers.cells(answer) if row[at]]
    distinct = len({name for name, _, _ in points}) == len(points) > 1
    if not distinct or not all(math.isfinite(number) for _, number, _ in points):
        return ""
    title = f"{answer.columns[at]} by {answer.columns[key]}"
    if all(_PERIOD.fullmatch(name) for name, _, _ in points):
        return _line(sorted(points), title)
    return _bars(points, title) if len(points) <= _MOST_BARS else ""


def _bars(points: Sequence[Point], title: str) -> str:
    names = [
        name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
        for name, _, _ in points
    ]
    left = _LETTER * max(map(len, names)) + 12
    least, span = _range(points)
    shapes = []
    for row, (name, (_, number, text)) in enumerate(zip(names, points, strict=True)):
        start, end = sorted(left + _WIDTH * (each - least) / span for each in (0, number))
        top = row * _ROW
        size = f'width="{max(end - start, 1):.1f}" height="{_ROW - 6}"'
        shapes.append(f'<rect x="{start:.1f}" y="{top + 3}" {size} fill="{BLUE}"/>')
        shapes += [_text(name, left - 8, top + 15, "end"), _text(text, end + 6, top + 15, "start")]
    right = _LETTER * max(len(text) for _, _, text in points) + 12
    return _figure(shapes, left + _WIDTH + right, _ROW * len(points), title)


def _line(points: Sequence[Point], title: str) -> str:
    """Return a line over an axis of time, so that a period with no row leaves a gap."""
    least, span = _range(points)
    times = [_time(name) for name, _, _ in points]
    left, base = _LETTER * max(len(text) for _, _, text in points) + 24, _HEIGHT + 10

    def height(number: float) -> float:
        return base - _HEIGHT * (number - least) / span

    places = [
        (left + _WIDTH * (time - times[0]) / (times[-1] - times[0] or 1), height(each[1]))
        for time, each in zip(times, points, strict=True)
    ]
    line = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
    shapes = [
        f'<path d="M{left} {height(0):.1f}h{_WIDTH}" stroke="currentColor" opacity=".4"/>',
        f'<polyline points="{line}" fill="none" stroke="{BLUE}" stroke-width="2"/>',
        *(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{BLUE}"/>' for x, y in places),
        *(_text(points[at][0], places[at][0], base + 20, "middle") for at in (0, -1)),
    ]
    _, number, text = max(points, key=lambda each: abs(each[1]))
    shapes += [
        _text(text, left - 10, height(number) + 4, "end"),
        _text("0", left - 10, height(0) + 4, "end"),
    ]
    return _figure(shapes, left + _WIDTH + 44, base + 26, title)


def _figure(shapes: Sequence[str], width: int, height: int, title: str) -> str:
    size = f'width="{width}" height="{height}" role="img" aria-label="{escape(title)}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">'
    svg = "".join([opening, *shapes, "</svg>"])
    return tag("div", tag("p", tag("small", escape(title))), with_copy(svg, title), kind="figure")


def _range(points: Sequence[Point]) -> tuple[float, float]:
    """Return where an axis that takes in nought starts, and how long it is."""
    numbers = [0.0, *(number for _, number, _ in points)]
    return min(numbers), max(numbers) - min(numbers) or 1.0


def _time(period: str) -> float:
    """Return the start of a period, in months."""
    parts = _PERIOD.fullmatch(period)
    assert parts is not None
    year, month, day, quarter = (int(each or 1) for each in parts.groups())
    return 12 * year + month + 3 * quarter + day / 31


def _text(text: str, x: float, y: float, anchor: str) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="12" fill="currentColor">{escape(text)}</text>'
