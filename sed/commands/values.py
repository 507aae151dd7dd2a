"""A command's value as a term, and the attributes that such a value could be for."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from sed.grounding.likeness import likeness_to
from sed.grounding.literals import is_foreign, literal_for, unit_in_name
from sed.grounding.shortlists.measures import measured_by
from sed.grounding.shortlists.trusted import attributes_for
from sed.logic.imperatives import Value
from sed.rdf.datatypes import Scale, number_term
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term, literal
from sed.schema.schema import Schema
from sed.schema.terms import Property
from sed.schema.values import key_of
from sed.schema.world import World
from sed.text.quantities import Quantity
from sed.text.units import unit_of

# All are set by hand.
_NAMES = 0.6  # how like an attribute's name a word must be, to say that it is meant
_HINTS = 0.25  # and to tell it from others
_WIDEST_DIAL = 255  # the greatest value of an attribute that a percentage could be meant for


def attributes(value: Value, schema: Schema) -> list[Property]:
    """Return the attributes of any things that could have a value: for *green*, their colours."""
    quantity, every = value.quantity, schema.attributes.values()
    if quantity is None and not value.is_level:
        word = value.text.lower().split()[-1]
        holders = [each.attribute for each in schema.values.exactly(key_of(value.text))]
        graded = (each for each in every if each.is_amount and _is_named_by(word, each))
        found = [*holders, *attributes_for(word, schema), *graded]
        return [each for each in dict.fromkeys(found) if each and not each.naming]
    if quantity and isinstance(quantity.value, str):
        return [each for each in every if each.is_dated]
    unit = quantity.unit if quantity else ""
    return [each for each in every if _is_a_setting(each) and _may_be_in(unit, each)]


def _is_named_by(word: str, attribute: Property) -> bool:
    return likeness_to(word, attribute.names) > _NAMES


def _is_a_setting(attribute: Property) -> bool:
    form = attribute.format
    numeric = form is not None and form.scale is Scale.NUMBER and not form.dated
    return numeric and (attribute.shared or not attribute.is_key)


def _may_be_in(unit: str, attribute: Property) -> bool:
    """Whether an attribute's numbers could be in a unit, by its name."""
    thermal = attribute.ends_with("Temperatures")
    if unit in word_list("Percents"):
        return _most(attribute) <= _WIDEST_DIAL and not (attribute.unit or thermal)
    if not unit or (thermal and unit.split()[0].removesuffix("s") in word_list("Temperatures")):
        return True
    if (given := unit_of(unit)) and attribute.unit:
        return given.dimension == attribute.unit.dimension
    return any(_is_named_by(word, attribute) for word in (*unit.split(), *measured_by(unit)))


def _most(attribute: Property) -> float:
    return attribute.format.most if attribute.format else 0.0


def likeliest(options: Sequence[Property], verb: str) -> Sequence[Property]:
    """Return the attribute that a verb is like, as *dim* is like brightness, or else them all."""
    if not verb or verb in word_list("Settings") or not options[1:]:
        return options
    strengths = {each: likeness_to(verb, each.names) for each in options}
    first, second, *_ = sorted(options, key=lambda each: -strengths[each])
    return [first] if strengths[first] > _HINTS > strengths[second] else options


def term_of(value: Value, attribute: Property | None, schema: Schema, world: World) -> Term | None:
    """Return a value as an attribute would have it, or None if its unit can't be converted."""
    if value.quantity is None:
        entries = schema.values.exactly(key_of(value.text))
        own = (each.term for each in entries if attribute and each.attribute is attribute)
        return next(own, literal(value.text))
    if (quantity := _on_own_scale(value, attribute)) is None:
        return None
    typed = attribute and literal_for(world, attribute.iri, quantity)
    number = quantity.value
    return typed or (literal(number) if isinstance(number, str) else number_term(number))


def _on_own_scale(value: Value, attribute: Property | None) -> Quantity | None:
    """Return a quantity in an attribute's unit. A percentage is a fraction if the data's are."""
    quantity = value.quantity
    if not (quantity and attribute and attribute.format) or isinstance(quantity.value, str):
        return quantity
    number: Decimal | None = quantity.value
    if quantity.unit in word_list("Percents"):
        least, most = attribute.format.least, attribute.format.most
        if most > 100:
            return None
        fractions = most <= 1 and (least % 1 or most % 1)
        number = quantity.value / 100 if fractions else quantity.value
    elif (given := unit_of(quantity.unit)) and attribute.unit:
        number = given.converted(quantity.value, attribute.unit)
    elif value.scale and unit_in_name(attribute) and not attribute.ends_with(value.scale):
        number = (
            _on_other_scale(quantity.value, value) if attribute.ends_with("Temperatures") else None
        )
    elif is_foreign(quantity.unit, attribute):
        return None
    return None if number is None else quantity._replace(values=(number,), unit="")


def _on_other_scale(degrees: Decimal, value: Value) -> Decimal:
    """Return degrees Celsius in Fahrenheit, or the other way. A difference has no offset."""
    offset = 0 if value.relative else 32
    other = degrees * 9 / 5 + offset if value.scale == "Celsius" else (degrees - offset) * 5 / 9
    return round(other, 1)
