"""A number or a date as a literal, of the type that its property's range or its data have."""

from __future__ import annotations

from collections import Counter
from decimal import Decimal
from itertools import islice

from sed.knowledge.inference import RANGE
from sed.knowledge.labels import names_of_property
from sed.knowledge.paths import Path
from sed.knowledge.shipped import falls_under, word_list
from sed.knowledge.terms import XSD, Term, is_literal, literal, text_of
from sed.knowledge.values import INTEGER_TYPES, TIME_TYPES, Scale, datatype_of
from sed.knowledge.wording.units import unit_of, unit_of_property
from sed.knowledge.world import World
from sed.text.quantities import Quantity

_SAMPLE = 50  # of a property's values, to see their datatype; set by hand
_LENGTHS = {XSD + "gYear": 4, XSD + "gYearMonth": 7, XSD + "date": 10}


def literal_for(world: World, name: Term, quantity: Quantity) -> Term | None:
    """Return a quantity as a value of a property, or None if the property can't hold it."""
    datatype, scale = _datatype(world, name), world.signatures.scale(Path((name,)))
    if datatype is None and _holds_things(world, name):
        return None
    if datatype in TIME_TYPES or scale is Scale.TIME or isinstance(quantity.value, str):
        dated = scale is Scale.TIME or datatype is None
        if datatype == XSD + "dateTime":
            return _at_midnight(world, name, str(quantity.value))
        return _time(str(quantity.value), datatype) if dated and quantity.may_be_year else None
    if datatype is not None and not scale.numeric:
        return None
    value = _in_own_unit(world, name, quantity.value, quantity.unit)
    if value is None or (datatype in INTEGER_TYPES and value != value.to_integral()):
        return None
    text = f"{value.normalize():f}"
    if datatype is None:
        datatype = XSD + ("decimal" if "." in text else "integer")
    return _typed(text, datatype)


def _holds_things(world: World, name: Term) -> bool:
    """Whether a property with no datatype has things as values, by its data, range or name."""
    heads = (each.split()[-1] for each in names_of_property(world.facts, name))
    by_name = any(head in word_list("PlaceHeads") or falls_under(head, "Agents") for head in heads)
    return bool(by_name or world.facts.pairs(name) or world.facts.objects(name, RANGE))


def _time(iso: str, datatype: Term | None) -> Term | None:
    """Return a date cut to a datatype's length, or None if it is too vague for that."""
    if datatype is None:
        return next(_typed(iso, kind) for kind, length in _LENGTHS.items() if length == len(iso))
    if datatype in _LENGTHS:
        length = _LENGTHS[datatype]
        return _typed(iso[:length], datatype) if len(iso) >= length else None
    return _typed(iso[:4] if datatype else iso, datatype)  # a year as a number, or a date as text


def _at_midnight(world: World, name: Term, iso: str) -> Term | None:
    """Return a day as an ``xsd:dateTime``, if that is how a property's data has its days."""
    times = {text_of(each)[10:] for each in islice(world.facts.inverse_pairs(name), _SAMPLE)}
    days = len(times) == 1 and min(times).startswith("T00:00:00")
    whole = len(iso) == _LENGTHS[XSD + "date"]
    return _typed(iso + min(times), XSD + "dateTime") if days and whole else None


def _typed(text: str, datatype: Term) -> Term:
    return f"{literal(text)}^^<{datatype}>" if datatype else literal(text)


def _datatype(world: World, name: Term) -> Term | None:
    """Return the datatype of a property's data, or else its range. It is empty for plain text."""
    values = [*filter(is_literal, islice(world.facts.inverse_pairs(name), _SAMPLE))]
    declared = [kind for kind in world.facts.objects(name, RANGE) if kind.startswith(XSD)]
    stated = [kind for kind in declared if (name, RANGE, kind) in world.stated]
    if values:
        return Counter(map(datatype_of, values)).most_common(1)[0][0]
    if kinds := stated or declared:
        return "" if kinds[0] == XSD + "string" else kinds[0]
    return None


def _in_own_unit(world: World, name: Term, value: Decimal, unit: str) -> Decimal | None:
    """Return a value in the unit that a property is named for, or None if it can't be put so."""
    given, wanted = unit_of(unit), unit_of_property(world.facts, name)
    return given.converted(value, wanted) if given and wanted else value
