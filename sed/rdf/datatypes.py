"""Literals as values that can be compared, in Python and in SPARQL alike."""

from __future__ import annotations

import re
from decimal import Decimal
from enum import Enum
from math import inf

from sed.rdf.shipped import word_list
from sed.rdf.terms import XSD, Term, is_literal, text_of

_NUMERAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_BITS = {"Byte": 8, "Short": 16, "Int": 32, "Long": 64}
_BOUNDS: dict[Term, tuple[float, float]] = {
    XSD + "integer": (-inf, inf),
    XSD + "positiveInteger": (1, inf),
    XSD + "nonNegativeInteger": (0, inf),
    XSD + "nonPositiveInteger": (-inf, 0),
    XSD + "negativeInteger": (-inf, -1),
    **{XSD + name.lower(): (-(2**bits) // 2, 2**bits // 2 - 1) for name, bits in _BITS.items()},
    **{f"{XSD}unsigned{name}": (0, 2**bits - 1) for name, bits in _BITS.items()},
}
INTEGER_TYPES = frozenset(_BOUNDS)
# A float is left out: beside a decimal, an engine would compare it at its own low precision.
NUMBER_TYPES = INTEGER_TYPES | {XSD + "decimal", XSD + "double"}
TIME_TYPES = frozenset(XSD + name for name in ("date", "dateTime", "gYear", "gYearMonth"))
TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


class Scale(Enum):
    """What a property's values are, which says how they compare."""

    THING = "things"
    TEXT = "text"
    TRUTH = "true or false"
    NUMBER = "numbers"
    NUMERAL = "numbers written as text"
    TIME = "dates"  # as ISO 8601 writes them, so that they sort as text

    @property
    def numeric(self) -> bool:
        """Whether the values can be added up."""
        return self in (Scale.NUMBER, Scale.NUMERAL)

    def is_like(self, other: Scale) -> bool:
        """Whether values on both could answer one question. Text may stand for a thing."""
        named = (Scale.THING, Scale.TEXT)
        return (
            self is other or (self.numeric and other.numeric) or (self in named and other in named)
        )

    def key(self, term: Term) -> float | str | None:
        """Return what a value is compared by, or None if it is not on this scale."""
        if not is_literal(term):
            return None
        return text_of(term) if self is Scale.TIME else as_number(term)

    def expression(self, variable: str) -> str:
        """Return the SPARQL for ``key``."""
        if self is Scale.NUMERAL:
            return f"xsd:double(STR({variable}))"
        return f"STR({variable})" if self is Scale.TIME else variable


def datatype_of(term: Term) -> Term:
    """Return a literal's datatype, or nothing if it is a string."""
    return term[term.rindex("<") + 1 : -1] if term.endswith(">") else ""


def as_number(term: Term) -> float | None:
    """Return the number that a literal spells, whatever its datatype."""
    text = text_of(term)
    return float(text) if _NUMERAL.fullmatch(text) else None


def is_placeholder(text: str) -> bool:
    """Whether some text stands where a value is not known: *n/a*."""
    return text.strip().lower() in word_list("Placeholders")


def can_hold(datatype: Term, number: Decimal) -> bool:
    """Whether a number is within a datatype. Only those for integers have bounds."""
    if datatype not in _BOUNDS:
        return True
    least, most = _BOUNDS[datatype]
    return number == number.to_integral_value() and least <= int(number) <= most


def number_term(number: Decimal) -> Term:
    """Return the literal for a number: an integer if it is whole, and else a decimal."""
    if number == number.to_integral_value():
        return f'"{number.to_integral_value():f}"^^<{XSD}integer>'
    return f'"{number.normalize():f}"^^<{XSD}decimal>'


def scale_of(term: Term) -> Scale:
    """Return the scale that one value suggests."""
    if not is_literal(term):
        return Scale.THING
    datatype, text = datatype_of(term), text_of(term)
    if datatype in TIME_TYPES or re.fullmatch(r"\d{4}-\d\d(-\d\d(T.*)?)?", text):
        return Scale.TIME
    if datatype == XSD + "boolean":
        return Scale.TRUTH
    if _NUMERAL.fullmatch(text):
        return Scale.NUMBER if datatype in NUMBER_TYPES else Scale.NUMERAL
    return Scale.TEXT
