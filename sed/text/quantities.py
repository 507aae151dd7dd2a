"""Numbers and dates as English writes them, with any comparison before them and unit after."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import compress, count
from typing import NamedTuple

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import SED
from sed.text.lemmas import analyses
from sed.text.units import unit_of

_NUMERAL = re.compile(r"(\d{1,3}(,\d{3}){1,9}|\d{1,30})(\.\d{1,30})?|\.\d{1,30}", re.ASCII)
_COMMA_DECIMAL = re.compile(r"\d{1,3},\d\d?", re.ASCII)
_GROUP = re.compile(r"\d{3}", re.ASCII)
_DAY = re.compile(r"(\d\d?)(st|nd|rd|th)?", re.ASCII)
_ORDINAL = re.compile(r"(\d{1,9})(st|nd|rd|th)", re.ASCII)
_YEAR = re.compile(r"[12]\d{3}", re.ASCII)
_OPERATORS = {"Above": ">", "Below": "<", "AtLeast": ">=", "AtMost": "<="}
_LONGEST_OPERATOR = 5  # words


class Quantity(NamedTuple):
    """A number or a date in a sentence.

    Attributes:
        span: Its words, with those of its comparison and its unit.
        values: What it is. A date is in ISO 8601, as far as it is given. There are two if it can't
            be told which is meant, as with 03/05/1979.
        operator: How some value is said to stand to it.
        upper: The other end of *between 2 and 5*.
        digits: How it was written, if that was with a leading zero, as a code may be.
    """

    span: range
    values: tuple[Decimal | str, ...]
    operator: str = "="
    upper: Decimal | str | None = None
    ordinal: bool = False
    unit: str = ""
    digits: str = ""

    @property
    def value(self) -> Decimal | str:
        """The first of the values."""
        return self.values[0]

    @property
    def may_be_year(self) -> bool:
        """Whether it is a date, or a plain number that could be one."""
        return isinstance(self.value, str) or (
            not self.unit and bool(_YEAR.fullmatch(str(self.value)))
        )


def find_quantities(words: Sequence[str]) -> tuple[Quantity, ...]:
    """Return the numbers and dates among some words in lower case, from left to right.

    >>> [str(each.value) for each in find_quantities("3.5 million by may 3rd , 1979".split())]
    ['3500000.0', '1979-05-03']
    """
    return _found(tuple(words))


@memoised(500)  # several stages ask about one sentence
def _found(words: Sequence[str]) -> tuple[Quantity, ...]:
    return tuple(_quantities(list(words)))


def _quantities(words: list[str]) -> Iterator[Quantity]:
    end = 0
    for at in compress(count(), map(_may_open, words)):
        if at >= end and (found := _quantity(words, at)):
            found = compared(words, found)
            yield found
            end = found.span.stop


@memoised(50_000)
def _may_open(word: str) -> bool:
    return word[0].isdigit() or word[0] == "." or word in _number_words()


def _quantity(words: Sequence[str], at: int) -> Quantity | None:
    """Return the date, the ordinal or the number that starts at a word, if one does."""
    word = words[at]
    if found := _date(words, at):
        return found
    ordinal = _ORDINAL.fullmatch(word)
    if ordinal or word in ranks("Ordinals"):
        rank = int(ordinal[1]) if ordinal else ranks("Ordinals")[word] + 1
        return Quantity(range(at, at + 1), (Decimal(rank),), ordinal=True)
    value, end = _number(words, at)
    if end == at:
        return None
    start, unit = at, []
    digits = word if word[0] == "0" and word.isdigit() and end == at + 1 else ""
    if at > 1 and [words[at - 2], words[at - 1]] == ["half", "a"]:
        start, value = at - 2, value / 2
    elif at and words[at - 1] in ("-", "minus") and not (at > 1 and words[at - 2][-1].isdigit()):
        if words[at - 1] == "minus" or at == 1 or _precedes_a_number(words[at - 2]):
            start, value = at - 1, -value
    elif at and words[at - 1] in ("$", "£", "€"):
        start, unit = at - 1, [words[at - 1]]
    power = ranks("ThousandSymbols").get(words[end] if end < len(words) else "")
    if (
        power is not None and word[-1].isdigit() and (unit or words[end] in ("k", "mn", "bn"))
    ):  # $5m is no length
        value, end = value * 1000 ** (power + 1), end + 1
    while end < len(words) and _is_unit(words[end]):
        unit.append(words[end])
        end += 1
    return Quantity(range(start, end), (value,), unit=" ".join(unit), digits=digits)


def _number(words: Sequence[str], start: int) -> tuple[Decimal, int]:
    """Return the number that some words spell from ``start`` on, and where it ends."""
    total = part = Decimal(0)
    at, last = start, ""
    while at < len(words):
        word = words[at]
        if at == start and (numeral := _numeral(words, at)):
            part, at, last = *numeral, "numeral"
            continue
        if last in ("numeral", "ones", "tens") and " ".join(words[at : at + 3]) == "and a half":
            part, at, last = part + Decimal("0.5"), at + 2, "numeral"
        elif word in ranks("Cardinals") and last not in ("numeral", "ones"):
            part, last = part + ranks("Cardinals")[word], "ones"
        elif word in ranks("Tens") and last not in ("numeral", "ones", "tens"):
            part, last = part + 20 + 10 * ranks("Tens")[word], "tens"
        elif word == "hundred":
            part, last = (part or 1) * Decimal(100), "scale"
        elif word in ranks("Thousands"):
            total += (part or 1) * 1000 ** (ranks("Thousands")[word] + 1)
            part, last = Decimal(0), "scale"
        elif not (
            word == "-"
            and last == "tens"
            and words[at + 1 : at + 2]
            and words[at + 1] in ranks("Cardinals")
        ):
            break
        at += 1
    return total + part, at


def _numeral(words: Sequence[str], at: int) -> tuple[Decimal, int] | None:
    """Return a number in digits, and where it ends: *1,200*, *5 000 000*, *3,5 million*."""
    word, end = words[at], at + 1
    if _COMMA_DECIMAL.fullmatch(word) and end < len(words) and words[end] in ranks("Thousands"):
        return Decimal(word.replace(",", ".")), end
    if not _NUMERAL.fullmatch(word):
        return None
    while word.isdigit() and len(word) < 4 and end < len(words) and _GROUP.fullmatch(words[end]):
        end += 1
    if end == at + 2 and words[at + 1][0] != "0":  # it may be two numbers: 5 100 W bulbs
        end = at + 1
    return Decimal("".join(words[at:end]).replace(",", "")), end


def _date(words: Sequence[str], at: int) -> Quantity | None:
    """Return the date that starts at a word, if one does. A year alone is only a number."""
    if parts := re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", words[at], re.ASCII):
        return _dated(range(at, at + 1), [parts.groups()])
    if parts := re.fullmatch(r"(\d\d?)([/.])(\d\d?)\2(\d{4})", words[at], re.ASCII):
        first, _, second, year = parts.groups()
        return _dated(range(at, at + 1), [(year, second, first), (year, first, second)])
    parts = re.fullmatch(r"(\d\d?)-([a-z]{3})-(\d{4})", words[at], re.ASCII)
    if parts and (before := ranks("Months").get(parts[2])) is not None:
        return _dated(range(at, at + 1), [(parts[3], before + 1, parts[1])])
    ahead = range(at, min(at + 7, len(words)))
    places = [each for each in ahead if words[each] not in (",", ".", "of", "the", "-")]
    if places[:1] != [at]:
        return None
    first, second, third = [*(words[each].rstrip(".") for each in places), "", ""][:3]
    months = ranks("Months")
    for day, month in ((first, second), (second, first)):
        if month in months and (number := _DAY.fullmatch(day)) and _YEAR.fullmatch(third):
            return _dated(range(at, places[2] + 1), [(third, months[month] + 1, number[1])])
    if first in months and _YEAR.fullmatch(second):
        return Quantity(range(at, places[1] + 1), (f"{second}-{months[first] + 1:02}",))
    return None


def _dated(span: range, readings: Sequence[Sequence[str | int]]) -> Quantity | None:
    """Return a date with those of its readings, as year, month and day, that the calendar has."""
    values: dict[str, None] = {}
    for reading in readings:
        with suppress(ValueError):
            values[date(*map(int, reading)).isoformat()] = None
    return Quantity(span, tuple(values)) if values else None


def compared(words: list[str], found: Quantity) -> Quantity:
    """Return a quantity with the comparison that its neighbours make, if they make one."""
    start, stop = found.span.start, found.span.stop
    if found.ordinal:
        return found
    joint, word, after = [*words[stop : stop + 3], "", "", ""][:3]
    signed = word == "-" and bool(after)
    if joint == "and" and word and (upper := _quantity(words, stop + 1 + signed)):
        for first in range(max(start - _LONGEST_OPERATOR, 0), start):
            if " ".join(words[first:start]) in shipped.word_list("Ranges"):
                return ranged(words, found, upper, first)
    if joint == "or" and word and after != "than" and (operator := _or_beyond(word, after)):
        return found._replace(span=range(start, stop + 2), operator=operator)
    if joint == "+" and not word[:1].isdigit():
        return found._replace(span=range(start, stop + 1), operator=">=")
    if words[start - 1 : start] == ["a"]:  # over a million
        start -= 1
    for first in range(max(start - _LONGEST_OPERATOR, 0), start):
        for name, operator in _OPERATORS.items():
            if " ".join(words[first:start]) in shipped.word_list(name):
                return found._replace(span=range(first, stop), operator=operator)
    return found


def ranged(words: Sequence[str], lower: Quantity, upper: Quantity, start: int) -> Quantity:
    """Return the range between two quantities, in the unit of the second.

    The first shares the second's scale where it needs to: *between 1 and 2 million*.
    """
    least, most = lower.value, upper.upper or upper.value
    if isinstance(least, Decimal) and isinstance(most, Decimal):
        own, other = unit_of(lower.unit), unit_of(upper.unit)
        first = next((words[at] for at in upper.span if _may_open(words[at])), "")
        bare, _ = _number([first], 0)
        if own and other:
            least = own.converted(least, other) or least
        elif 0 < least < bare < most and (most / bare).log10() % 3 == 0:
            least *= most / bare
    span = range(start, upper.span.stop)
    return Quantity(span, (least,), ">=", most, unit=upper.unit or lower.unit)


def _or_beyond(word: str, after: str) -> str:
    """Return the comparison that a word makes in *5 or more* or *1990 or before*, if any."""
    lemmas = [each.lemma for each in analyses(word) if each.xpos == "JJR"]
    stranded = not after or not after[0].isalnum() or _is_function_word(after)
    if not shipped.word_list("Lesser").isdisjoint([word, *lemmas]):
        return "<="
    if (
        lemmas
        or word in shipped.word_list("Greater")
        or (stranded and word in shipped.word_list("Above"))
    ):
        return ">="
    return "<=" if stranded and word in shipped.word_list("Below") else ""


def _precedes_a_number(word: str) -> bool:
    """Whether a dash after a word is a minus sign, and no hyphen."""
    compares = any(word in shipped.word_list(name) for name in _OPERATORS)
    return compares or word in ("=", "!=", "≠", "(", "and", "or", "than") or _is_function_word(word)


def _is_function_word(word: str) -> bool:
    return any(usage.upos in ("ADP", "AUX", "SCONJ") for usage in shipped.usages(word)[:1])


def _is_unit(word: str) -> bool:
    if word == "%" or word in shipped.word_list("UnitSymbols"):
        return True
    nouns = [each.lemma for each in analyses(word) if each.part == "n"]
    return not _is_function_word(word) and any(map(shipped.is_unit, nouns))


@cache
def ranks(name: str) -> dict[str, int]:
    """Return each spelling in a list of ``kb/words.ttl``, with its place there from 0."""
    members = shipped.graph().texts(SED + name, SED + "member")
    return {word: at for at, member in enumerate(members) for word in member.split()}


@cache
def _number_words() -> frozenset[str]:
    names = "Cardinals", "Tens", "Thousands", "Ordinals", "Months"
    months = [f"{month}." for month in ranks("Months")]
    return frozenset(["hundred", *months, *(word for name in names for word in ranks(name))])
