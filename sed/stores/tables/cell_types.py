"""Telling what the text in a column stands for: numbers, dates, truths, or only text.

A column has a type if all its cells do, but for placeholders such as *n/a*. Whether a comma marks
decimals, and whether the day comes first, is settled by the cells that leave no doubt.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from typing import NamedTuple
from unicodedata import normalize

from sed.errors import GraphError
from sed.rdf.datatypes import is_placeholder
from sed.rdf.shipped import word_list
from sed.stores.tables.table import Cell, Column
from sed.text.quantities import ranks

_MONEY = "[$£¥฿₠-₿]"
_NOUGHT = re.compile(rf"{_MONEY} ?-|- ?{_MONEY}")  # as accounts write it
_AMOUNT = re.compile(
    rf"""(?:{_MONEY}\s?(?=\())? (?P<open>\()? (?P<sign>[-+−])? (?:{_MONEY}\s?)? (?P<late>[-−])?
        (?P<digits>[\d.,][\d.,'’\s]*?) (?P<power>[eE][-+]?\d{{1,3}})? \s?(?:{_MONEY}|%)?
        (?(open)\))""",
    re.VERBOSE | re.ASCII,
)
_SHAPES = {  # of a number, by its decimal mark
    ".": re.compile(r"(\d+|[1-9]\d{0,2}([,'’ ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+"),
    ",": re.compile(r"(\d+|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d+)?"),
}
_CODE = re.compile(r"0\d[\d ]*|\+\d[\d ]{7,}|\d{19,}")
_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])|[–—]")  # what a spreadsheet shows for no value
_CLOCK = (
    r"(?:[T, ]+(?P<clock>\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?"
    r"(?P<half>[ap]m)?(?P<zone>z|[-+]\d\d:\d\d)?)?"
)
_DATES = [
    re.compile(shape + _CLOCK, re.IGNORECASE | re.ASCII)
    for shape in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})",
        r"(?P<day>\d\d)\.(?P<month>\d\d)\.(?P<year>\d\d)",
        r"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/](?P<year>\d{4}|\d\d)",
        r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[- ](?P<month>[a-z]+)\.?[-, ]+(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]+)\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{4})",
    )
]
_PIVOT = 50  # the first year of two digits that is in the 1900s, as in Windows

Where = Callable[[int], str]  # gives the place of a row, for a message


class _Reading(NamedTuple):
    """A column's values under each convention that fits them all."""

    column: Column
    ways: dict[str, dict[str, Cell]]

    @property
    def doubtful(self) -> str | None:
        """The first text that two conventions read differently."""
        first, *others = self.ways.values()
        return next(
            (text for other in others for text in first if other[text] != first[text]), None
        )


def give_types(columns: Sequence[Column], where: Where, mark: str = "") -> None:
    """Replace the text in some columns of one table by the values that it stands for.

    Args:
        mark: The decimal mark, if the cells don't show it and the file's format does.

    Raises:
        GraphError: If a number or a date could be read in two ways.
    """
    readings = [*filter(None, (_reading(each, where) for each in columns))]
    shown = {way for each in readings if len(each.ways) == 1 for way in each.ways}
    for each in readings:
        ways = [*each.ways] if each.doubtful is None else [*shown.intersection(each.ways)]
        if each.doubtful is not None and len(ways) != 1:
            ways = [mark] if mark in each.ways and not ways else []
        if not ways:
            raise _ambiguous(each, where)
        values = each.ways[ways[0]]
        cells = each.column.cells
        cells[:] = [values.get(cell) if isinstance(cell, str) else cell for cell in cells]


def _reading(column: Column, where: Where) -> _Reading | None:
    texts = dict.fromkeys(each for each in column.cells if isinstance(each, str))
    given = [each for each in texts if not (is_placeholder(each) or _ERROR.fullmatch(each))]
    if not given:  # a workbook's own numbers or dates, with any placeholders among them
        typed = any(not isinstance(each, str | None) for each in column.cells)
        return _Reading(column, {"": {}}) if typed else None
    if column.words[-1] in word_list("Codes") | word_list("Designations") and not all(
        map(str.isdigit, given)
    ):
        return None
    for conventions in _CONVENTIONS:
        every = {name: _all(given, read) for name, read in conventions.items()}
        if ways := {name: values for name, values in every.items() if values}:
            signs = {sign[0]: each for each in given if (sign := re.search(_MONEY, each))}
            if len(signs) < 2:
                return _Reading(column, ways)
            _warn_of_text(column, [*signs.values()][1], "is in another currency", where)
            return None
    words = [each for each in given if not any(map(str.isdigit, each))]
    if words and 2 * len(words) < len(given):
        figures = {*given} - {*words}
        if any(_all(figures, read) for each in _CONVENTIONS[:2] for read in each.values()):
            _warn_of_text(column, words[0], "is unlike the rest", where)
    return None


def _warn_of_text(column: Column, text: str, why: str, where: Where) -> None:
    cause = f'{where(column.cells.index(text))}: "{text}" {why}'
    warnings.warn(f'{cause}, so "{column.heading}" is read and sorted as text', stacklevel=2)


def amount(cell: Cell, mark: str) -> int | Decimal | None:
    """Return the number that a cell is, or that it spells with some decimal mark."""
    if isinstance(cell, str):
        return _number(cell, mark)
    return cell if isinstance(cell, int | Decimal) else None


def _all(texts: Iterable[str], read: Callable[[str], Cell]) -> dict[str, Cell]:
    """Return the value of each text, or nothing if any has none."""
    values: dict[str, Cell] = {}
    for text in texts:
        if (value := read(text)) is None:
            return {}
        values[text] = value
    return values


def _number(text: str, mark: str) -> int | Decimal | None:
    if text.isascii() and text.isdigit():
        return None if _CODE.fullmatch(text) else int(text)
    text = " ".join(normalize("NFKC", text).split())
    if _NOUGHT.fullmatch(text):
        return 0
    found = _AMOUNT.fullmatch(text.replace("’", "'"))
    if not found or _CODE.fullmatch(text) or not _SHAPES[mark].fullmatch(digits := found["digits"]):
        return None
    plain = re.sub(rf"[^\d{mark}]", "", digits).replace(mark, ".") + (found["power"] or "")
    negative = found["open"] or found["late"] or found["sign"] in ("-", "−")
    value = int(plain) if plain.isdigit() else Decimal(plain)
    return -value if negative else value


def _date(text: str, *, day_first: bool) -> date | None:
    if not (found := next(filter(None, (each.fullmatch(text) for each in _DATES)), None)):
        return None
    parts = found.groupdict()
    order = ("first", "second") if day_first else ("second", "first")
    day, month = parts.get("day") or parts[order[0]], parts.get("month") or parts[order[1]]
    year = int(parts["year"])
    year += 0 if len(parts["year"]) == 4 else 1900 if year >= _PIVOT else 2000
    try:
        day_of = date(year, int(month) if month.isdigit() else _month(month), int(day))
        return _at(day_of, parts) if parts["clock"] else day_of
    except ValueError:
        return None


def _month(name: str) -> int:
    return ranks("Months").get(name.lower(), -1) + 1


def _at(day: date, parts: dict[str, str]) -> datetime:
    hours, _, rest = parts["clock"].partition(":")
    hour = int(hours) % 12 + 12 * (parts["half"].lower() == "pm") if parts["half"] else int(hours)
    clock = time.fromisoformat(f"{hour:02}:{rest}{(parts['zone'] or '').upper()}")
    return datetime.combine(day, clock)


_CONVENTIONS: list[dict[str, Callable[[str], Cell]]] = [
    {".": lambda text: _number(text, "."), ",": lambda text: _number(text, ",")},
    {
        "day first": lambda text: _date(text, day_first=True),
        "month first": lambda text: _date(text, day_first=False),
    },
    {"truth": lambda text: {"true": True, "false": False}.get(text.lower())},
]


def _ambiguous(reading: _Reading, where: Where) -> GraphError:
    text, column = reading.doubtful, reading.column
    assert text is not None
    one, other = (str(each[text]) for each in reading.ways.values())
    numeric = "with no thousands separator, or with a fourth decimal"
    remedy = numeric if "." in reading.ways else "as year-month-day"
    cause = f'"{text}" in the column "{column.heading}" could be {one} or {other}'
    return GraphError(f"{where(column.cells.index(text))}: {cause}; write it {remedy}")
