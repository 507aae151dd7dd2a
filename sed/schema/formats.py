"""How a graph stores a property's values, and the expressions that compare them all the same."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum

from sed.query.algebra import Expression, Var, call
from sed.rdf.datatypes import TIME_TYPES, Scale, datatype_of, is_placeholder, number_term
from sed.rdf.shipped import word_list
from sed.rdf.terms import XSD, Term, literal, text_of

_PLAIN = r"[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)"
_NUMERAL = re.compile(_PLAIN + "([eE][-+]?[0-9]+)?")
_UNTIDY = re.compile(r"\s*[-+]?[$£€]?\s*([0-9]{1,3}(,[0-9]{3})+|[0-9]+)([.][0-9]+)?\s*%?\s*")
_CLUTTER = "[,$£€% ]"
_ISO = re.compile(r"-?[0-9]{4}-[0-9]{2}(-[0-9]{2}([T Z+-].*)?)?")
_YEAR = re.compile(r"(1[0-9]|2[01])[0-9][0-9]([.]0)?")
_ZONED = re.compile(r".*T.*([.][0-9]+Z?|[-+][0-9]{2}:[0-9]{2})|-.*")
_SIZED = ("integer", "Integer", "int", "Int", "long", "Long", "short", "Short", "byte", "Byte")
_NUMBER_TYPES = ("decimal", "double", "float", *_SIZED)


class Storage(Enum):
    """How values are written."""

    TEXT = "text"
    TRUTH = "booleans, or words for yes and no"
    NUMBER = "typed numbers"
    NUMERAL = "numbers in strings"
    UNTIDY = "numbers in strings, with separators or symbols"
    ISO = "dates that sort as text"
    INSTANT = "typed dates that do not: with zones, fractions, or before the common era"


@dataclass(frozen=True, slots=True)
class Format:
    """What a property's values are, and how they are written.

    Attributes:
        mixed: Whether some are placeholders, or else not on the scale.
        years: Whether they are numbers that stand for years.
        least: The least of them, if they are numbers.
        most: The greatest.
    """

    storage: Storage
    mixed: bool = False
    years: bool = False
    least: float = 0.0
    most: float = 0.0

    @property
    def scale(self) -> Scale:
        """What the values are. Years are numbers."""
        return _SCALES[self.storage]

    @property
    def dated(self) -> bool:
        """Whether the values say when."""
        return self.years or self.scale is Scale.TIME

    def key(self, value: Var) -> Expression:
        """Return what a value is added up, compared and sorted by."""
        if self.storage is Storage.NUMERAL:
            return call(XSD + "decimal", call("STR", value))
        if self.storage is Storage.UNTIDY:
            tidy = call("REPLACE", call("STR", value), literal(_CLUTTER), literal(""))
            return call(XSD + "decimal", tidy)
        return call("STR", value) if self.storage is Storage.ISO else value

    def guard(self, value: Var) -> Expression | None:
        """Return the test that leaves out the values with no key, if there are any."""
        if not self.mixed or self.scale in (Scale.TEXT, Scale.TRUTH):
            return None
        if self.storage is Storage.NUMBER:  # which NaN fails
            return call(">=", call("ABS", value), number_term(Decimal(0)))
        shape = {Storage.NUMERAL: f"^{_PLAIN}$", Storage.UNTIDY: f"^{_UNTIDY.pattern}$"}
        pattern = literal(shape.get(self.storage, "^-?[0-9]{4}"))
        return call("&&", call("isLiteral", value), call("REGEX", call("STR", value), pattern))

    def period(self, value: Var, unit: str) -> Expression:
        """Return the ``year``, ``quarter``, ``month`` or ``day`` of a date, as text that sorts."""
        if unit != "quarter":
            return _slice(value, 1, {"year": 4, "month": 7, "day": 10}[unit])
        month = call(XSD + "integer", _slice(value, 6, 2))
        quarter = call(XSD + "integer", call("CEIL", call("/", month, number_term(Decimal(3)))))
        return call("CONCAT", _slice(value, 1, 4), literal("-Q"), call("STR", quarter))

    def compared(self, value: Var, operator: str, bound: Decimal | str) -> Expression:
        """Return a comparison with a number, or with a date that may be as vague as a year.

        A date is compared as far as it is given, so *after 2020* starts in 2021. One that opens
        with ``--`` is a month of any year.
        """
        if self.scale is not Scale.TIME:
            number = Decimal(bound[:4]) if isinstance(bound, str) else bound
            return call(operator, self.key(value), number_term(number))
        text = bound if isinstance(bound, str) else f"{bound:04.0f}"
        start, text = (6, text[2:]) if text.startswith("--") else (1, text)
        return call(operator, _slice(value, start, len(text)), literal(text))


def _slice(value: Var, start: int, length: int) -> Expression:
    return call(
        "SUBSTR", call("STR", value), *(number_term(Decimal(each)) for each in (start, length))
    )


_SCALES = {
    Storage.TEXT: Scale.TEXT,
    Storage.TRUTH: Scale.TRUTH,
    Storage.NUMBER: Scale.NUMBER,
    Storage.NUMERAL: Scale.NUMBER,
    Storage.UNTIDY: Scale.NUMBER,
    Storage.ISO: Scale.TIME,
    Storage.INSTANT: Scale.TIME,
}


def storage_of(value: Term) -> Storage | None:
    """Return how one literal is written, or None for a placeholder such as *unknown*."""
    text, datatype = text_of(value), datatype_of(value)
    if datatype == XSD + "boolean":
        return Storage.TRUTH
    if datatype in TIME_TYPES or _ISO.fullmatch(text):
        return Storage.INSTANT if datatype and _ZONED.fullmatch(text) else Storage.ISO
    if _NUMERAL.fullmatch(text):
        typed = datatype.startswith(XSD) and datatype.endswith(_NUMBER_TYPES)
        return Storage.NUMBER if typed else Storage.NUMERAL
    if _UNTIDY.fullmatch(text):
        return Storage.UNTIDY
    return None if is_placeholder(text) else Storage.TEXT


def commonest_scale(storages: Iterable[Storage | None]) -> Scale | None:
    """Return the scale that most of some values are on."""
    votes = Counter(_SCALES[each] for each in storages if each)
    return votes.most_common(1)[0][0] if votes else None


def format_of(values: dict[Term, Storage | None], *, may_be_years: bool) -> Format:
    """Return the format of some literals, each of which comes with its own storage."""
    scale = commonest_scale(values.values()) or Scale.TEXT
    own = {value: each for value, each in values.items() if each and _SCALES[each] is scale}
    storages, mixed = set(own.values()), len(own) < len(values)
    if scale is Scale.TIME:
        alike = len(set(map(datatype_of, own))) == 1
        return Format(
            Storage.INSTANT if Storage.INSTANT in storages and alike else Storage.ISO, mixed
        )
    if scale is not Scale.NUMBER:
        return Format(Storage.TRUTH if own and _are_truths(own) else Storage.TEXT, mixed)
    storage = next(
        each for each in (Storage.UNTIDY, Storage.NUMERAL, Storage.NUMBER) if each in storages
    )
    numbers = [number_of(value) for value in own]
    years = may_be_years and 2 * sum(bool(_YEAR.fullmatch(text_of(each))) for each in own) > len(
        own
    )
    return Format(storage, mixed, years, min(numbers), max(numbers))


def number_of(value: Term) -> float:
    """Return the number that a literal spells, however untidily."""
    return float(re.sub(_CLUTTER, "", text_of(value)))


def truth_of(value: Term) -> bool | None:
    """Return whether a literal says yes or no, if it says either."""
    text = text_of(value).strip().lower()
    return True if text in word_list("Yeses") else False if text in word_list("Noes") else None


def _are_truths(values: Collection[Term]) -> bool:
    return all(truth_of(value) is not None for value in values)
