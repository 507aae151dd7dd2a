"""A number or a date as a literal of its property's type, and whether it is in the right unit."""

from __future__ import annotations

from collections import Counter
from decimal import Decimal
from itertools import islice

from sed.rdf import shipped
from sed.rdf.datatypes import NUMBER_TYPES, TIME_TYPES, Scale, can_hold, datatype_of
from sed.rdf.labels import names_of_property, spaced
from sed.rdf.paths import Path
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import RANGE, RDFS, XSD, Term, is_literal, literal, text_of
from sed.schema.identifiers import stem
from sed.schema.terms import Property
from sed.schema.world import World
from sed.text.quantities import Quantity
from sed.text.units import unit_of, unit_of_property

_SAMPLE = 50  # of a property's values, to see their datatype; set by hand
_MOMENTS = (XSD + "dateTime", XSD + "dateTimeStamp")
_FRACTIONAL = (XSD + "decimal", XSD + "double", XSD + "float")
_LENGTHS = {XSD + "gYear": 4, XSD + "gYearMonth": 7, XSD + "date": 10}


def literal_for(world: World, name: Term, quantity: Quantity) -> Term | None:
    """Return a quantity as a value of a property, or None if the property can't hold it."""
    datatype, scale = _datatype(world, name), world.signatures.scale(Path((name,)))
    if datatype is None and _holds_things(world, name):
        return None
    if datatype in TIME_TYPES or scale is Scale.TIME or isinstance(quantity.value, str):
        dated = scale is Scale.TIME or datatype is None
        if datatype in _MOMENTS:
            return _at_midnight(world, name, str(quantity.value), datatype)
        return _time(str(quantity.value), datatype) if dated and quantity.may_be_year else None
    if datatype is not None and not scale.numeric:
        return None
    if datatype == "" and quantity.digits:
        return literal(quantity.digits)
    value = _in_own_unit(world, name, quantity.value, quantity.unit, datatype)
    if value is not None and datatype and not can_hold(datatype, value):
        datatype = next((each for each in _declared(world, name) if each in _FRACTIONAL), datatype)
    if value is None or (datatype and not can_hold(datatype, value)):
        return None
    text = f"{value.normalize():f}"
    if datatype is None:
        datatype = XSD + ("decimal" if "." in text else "integer")
    return _typed(text, datatype)


def _holds_things(world: World, name: Term) -> bool:
    """Whether a property with no datatype has things as values, by its data, range or name."""
    heads = (each.split()[-1] for each in names_of_property(world.facts, name))
    by_name = any(head in word_list("PlaceHeads") or falls_under(head, "Agents") for head in heads)
    classes = [each for each in world.facts.objects(name, RANGE) if each != RDFS + "Literal"]
    return bool(by_name or world.facts.pairs(name) or classes)


def _time(iso: str, datatype: Term | None) -> Term | None:
    """Return a date cut to a datatype's length, or None if it is too vague for that."""
    if datatype is None:
        return next(_typed(iso, kind) for kind, length in _LENGTHS.items() if length == len(iso))
    if datatype in _LENGTHS:
        length = _LENGTHS[datatype]
        return _typed(iso[:length], datatype) if len(iso) >= length else None
    return _typed(iso[:4] if datatype in NUMBER_TYPES else iso, datatype)


def _at_midnight(world: World, name: Term, iso: str, datatype: Term) -> Term | None:
    """Return a day with a time, if that is how a property's data has its days."""
    times = {text_of(each)[10:] for each in islice(world.facts.inverse_pairs(name), _SAMPLE)}
    days = len(times) == 1 and min(times).startswith("T00:00:00")
    whole = len(iso) == _LENGTHS[XSD + "date"]
    return _typed(iso + min(times), datatype) if days and whole else None


def _typed(text: str, datatype: Term) -> Term:
    return f"{literal(text)}^^<{datatype}>" if datatype else literal(text)


def _datatype(world: World, name: Term) -> Term | None:
    """Return the datatype of a property's data, or else its range. It is empty for plain text."""
    values = [*filter(is_literal, islice(world.facts.inverse_pairs(name), _SAMPLE))]
    if values:
        return Counter(map(datatype_of, values)).most_common(1)[0][0]
    if kinds := _declared(world, name):
        return "" if kinds[0] == XSD + "string" else kinds[0]
    return None


def _declared(world: World, name: Term) -> list[Term]:
    """Return the datatypes that are a property's range: those stated, or else those inferred."""
    declared = [kind for kind in world.facts.objects(name, RANGE) if kind.startswith(XSD)]
    return [kind for kind in declared if (name, RANGE, kind) in world.stated] or declared


def _in_own_unit(
    world: World, name: Term, value: Decimal, unit: str, datatype: Term | None
) -> Decimal | None:
    """Return a value in the unit that a property or its datatype is named for, if it can be."""
    own = unit_of(spaced(datatype).lower()) if datatype and not datatype.startswith(XSD) else None
    given, wanted = unit_of(unit), own or unit_of_property(world.facts, name)
    return given.converted(value, wanted) if given and wanted else value


def unit_in_name(attribute: Property) -> str:
    """Return the unit that an attribute's name ends with, if it does: ``pressureBar``."""
    ends = (name[-1] for name in attribute.names if name[1:])
    scales = word_list("Celsius") | word_list("Fahrenheit")
    return next((each for each in ends if each in scales or unit_of(each) or _is_a_unit(each)), "")


def is_foreign(unit: str, attribute: Property) -> bool:
    """Whether a unit is plainly not an attribute's, and can't be converted to that.

    An age is taken to be in years.
    """
    given = stem(unit.split()[-1]) if unit else ""
    own = unit_in_name(attribute) or ("year" if attribute.ends_with("AgeNouns") else "")
    thermal = attribute.ends_with("Temperatures") and given in word_list("Temperatures")
    if not (given and own) or thermal or (unit_of(unit) and attribute.unit):
        return False
    return given != own and given.isalpha()


def _is_a_unit(word: str) -> bool:
    return shipped.is_unit(word) and word not in word_list("Qualities")
