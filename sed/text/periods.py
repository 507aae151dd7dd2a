"""Ranges and periods: *from 2 to 5*, *March 10-15, 2024*, *Q2 2024*, *last year*."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal

from sed.rdf.shipped import word_list
from sed.text.quantities import Quantity, compared, find_quantities, ranged, ranks

_YEAR = r"(?:, )?(?:of |in )?(?P<year>[12]\d{3})"
_DAYS = r"(?P<first>\d\d?)(?:st|nd|rd|th)? (?:-|to|and|through) (?P<last>\d\d?)(?:st|nd|rd|th)?"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_SHAPES = [
    re.compile(f"(?:{shape})(?= |$)")
    for shape in (
        rf"(?:between |from )?{_DAYS} (?:of )?{_MONTH} {_YEAR}",
        rf"(?:between |from )?{_MONTH} {_DAYS} {_YEAR}",
        rf"(?:between|from) (?P<opening>[a-z]{{3,9}}) (?:-|to|and|through) {_MONTH} {_YEAR}",
        rf"(?:q ?(?P<quarter>[1-4])|(?P<ordinal>\w+) quarter) {_YEAR}",
        r"(?P<year>[12]\d{3}) q ?(?P<quarter>[1-4])",
        r"(?P<decade>[12]\d\d)0'?s",
        r"(?:last|past) (?P<count>\d{1,3}) (?P<unit>day|week|month|year)s",
        r"(?P<shift>last|this|next) (?P<unit>day|week|month|quarter|year)",
    )
]
_LONGEST = 9  # words in any of those
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_DASHES = ("-", "to", "through")


def find_values(words: Sequence[str], today: date) -> list[Quantity]:
    """Return the numbers, dates, ranges and periods among some words in lower case, in order.

    >>> (period,) = find_values("sold last quarter".split(), date(2024, 5, 9))
    >>> period.value, period.upper
    ('2024-01', '2024-03')
    """
    periods = [*_periods(list(words), today)]
    taken = {at for period in periods for at in period.span}
    rest = find_quantities(["|" if at in taken else word for at, word in enumerate(words)])
    found: list[Quantity] = []
    for each in sorted([*periods, *rest], key=lambda each: each.span.start):
        last = found[-1] if found else None
        if last and _join(words, last, each):
            opened = words[last.span.start - 1] in ("from", "between")
            found[-1] = ranged(words, last, each, last.span.start - opened)
        elif not last or last.span.stop <= each.span.start:
            found.append(each)
    return found


def _join(words: Sequence[str], first: Quantity, second: Quantity) -> bool:
    """Whether two quantities are the ends of a range."""
    opening = words[first.span.start - 1] if first.span.start else ""
    gap = words[first.span.stop : second.span.start]
    links = {"between": ["and", *_DASHES], "from": [*_DASHES, "until"]}.get(
        opening, ["to", "through"]
    )
    if isinstance(first.value, Decimal) and isinstance(second.value, Decimal):
        code = "-" in (opening, *words[second.span.stop :][:1])
        code |= words[second.span.start].startswith("0")
        links += ["-", "–"] * (0 < first.value < second.value and not code)
    plain = not (first.ordinal or second.ordinal) and first.operator == second.operator == "="
    return plain and len(gap) == 1 and gap[0] in links


def _periods(words: list[str], today: date) -> Iterator[Quantity]:
    end = 0
    for at in range(len(words)):
        if at >= end and (found := _period(words, at, today)):
            found = _bounded(words, found)
            yield found
            end = found.span.stop


def _bounded(words: list[str], period: Quantity) -> Quantity:
    """Return a period with any comparison before it, which is with one of its two ends."""
    start = period.span.start - (words[period.span.start - 1] == "the")
    found = compared(words, Quantity(range(start, period.span.stop), period.values))
    if found.operator == "=" or found.upper:
        return period
    return (
        found._replace(values=(period.upper,))
        if found.operator in (">", "<=") and period.upper
        else found
    )


def _period(words: list[str], at: int, today: date) -> Quantity | None:
    """Return the period that starts at a word, if one does."""
    word, text = words[at], " ".join(words[at : at + _LONGEST])
    for shape in _SHAPES:
        if (match := shape.match(text)) and (ends := _ends(match.groupdict(), today)):
            span = range(at, at + len(match[0].split()))
            return Quantity(span, ends[:1], "=", None if ends[0] == ends[1] else ends[1])
    span = range(at, at + 1)
    if word in ranks("Days"):
        return Quantity(span, (str(today + timedelta(ranks("Days")[word] - 1)),))
    dated = any(each[0].isdigit() for each in words[at + 1 : at + 3])
    if (
        word in ranks("Months")
        and at
        and words[at - 1] in word_list("TimePrepositions")
        and not dated
    ):
        return Quantity(span, (f"--{ranks('Months')[word] + 1:02}",))
    return None


def _ends(parts: dict[str, str | None], today: date) -> tuple[str, str] | None:
    """Return the first and the last day, month or year of what a shape has matched."""
    year, unit = parts.get("year"), parts.get("unit") or ""
    if first := parts.get("first"):
        month = ranks("Months").get(parts["month"] or "")
        days = int(first), int(parts["last"] or 0)
        if month is None or not 0 < days[0] < days[1] < 32:
            return None
        return f"{year}-{month + 1:02}-{days[0]:02}", f"{year}-{month + 1:02}-{days[1]:02}"
    if since := parts.get("opening"):
        low, high = (ranks("Months").get(each or "", -1) + 1 for each in (since, parts["month"]))
        return (f"{year}-{low:02}", f"{year}-{high:02}") if 0 < low < high else None
    if decade := parts.get("decade"):
        return f"{decade}0", f"{decade}9"
    if year:
        named = [
            each.value for each in find_quantities([parts.get("ordinal") or "|"]) if each.ordinal
        ]
        quarter = int(
            parts["quarter"] or (4 if parts["ordinal"] == "last" else next(iter(named), Decimal(0)))
        )
        return (
            (f"{year}-{3 * quarter - 2:02}", f"{year}-{3 * quarter:02}")
            if 0 < quarter < 5
            else None
        )
    if count := parts.get("count"):
        return str(_before(today, int(count), unit)), str(today)
    shift = ranks("Shifts")[parts["shift"] or ""] - 1
    if unit not in _MONTHS_IN:
        length = 7 if unit == "week" else 1
        start = today + timedelta(shift * length - today.weekday() % length)
        return str(start), str(start + timedelta(length - 1))
    length = _MONTHS_IN[unit]
    opening = ((12 * today.year + today.month - 1) // length + shift) * length
    early, late = (f"{each // 12}-{each % 12 + 1:02}" for each in (opening, opening + length - 1))
    return (early[:4], late[:4]) if unit == "year" else (early, late)


def _before(today: date, count: int, unit: str) -> date:
    """Return the day so many units ago. In a shorter month, it is the last."""
    if unit not in _MONTHS_IN:
        return today - timedelta(count * (7 if unit == "week" else 1))
    following = 12 * today.year + today.month - count * _MONTHS_IN[unit]
    last = date(following // 12, following % 12 + 1, 1) - timedelta(1)
    return last.replace(day=min(today.day, last.day))
