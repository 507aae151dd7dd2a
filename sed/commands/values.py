"""A command's value as a term, and the attributes that such a value could be for."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from sed.grounding.graphs import Graph
from sed.grounding.likeness import likeness_to
from sed.grounding.shortlists.measures import measured_by
from sed.grounding.shortlists.trusted import attributes_for
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import Term, literal
from sed.knowledge.values import Scale, number_term
from sed.knowledge.wording.units import unit_of
from sed.logic.commands import Value
from sed.logic.imperatives import paired
from sed.schema.terms import Property
from sed.schema.values import key_of

# Both are set by hand.
_NAMES = 0.6  # how like an attribute's name a word must be, to say that it is meant
_HINTS = 0.25  # and to tell it from others


def attributes(value: Value, verb: str, graph: Graph) -> list[Property]:
    """Return the attributes of any things that could have a value: for *green*, their colours."""
    schema, quantity = graph.schema, value.quantity
    if quantity is None and value.text not in paired("Levels").values():
        words = value.text.lower().split()
        holders = [each.attribute for each in schema.values.exactly(key_of(value.text))]
        graded = (
            each
            for each in schema.attributes.values()
            if each.is_amount and likeness_to(words[-1], each.names) > _NAMES
        )
        found = [*holders, *attributes_for(words[-1], schema), *graded]
        return [each for each in dict.fromkeys(found) if each and not each.naming]
    if quantity and isinstance(quantity.value, str):
        return [each for each in schema.attributes.values() if each.is_dated]
    amounts = [each for each in schema.attributes.values() if _is_a_setting(each)]
    unit = quantity.unit if quantity else ""
    if unit in word_list("Percents"):
        return [
            each
            for each in amounts
            if each.format
            and each.format.most <= 255
            and not each.unit
            and not each.ends_with("Temperatures")
        ]
    measures = [*unit.split(), *measured_by(unit)] if unit else []
    given = unit_of(unit)
    return [
        each
        for each in amounts
        if not unit
        or (each.ends_with("Temperatures") and unit in word_list("Temperatures") | {"degrees"})
        or (given and each.unit and given.dimension == each.unit.dimension)
        or any(likeness_to(word, each.names) > _NAMES for word in measures)
    ]


def _is_a_setting(attribute: Property) -> bool:
    form = attribute.format
    return (
        form is not None
        and form.scale is Scale.NUMBER
        and not form.dated
        and (attribute.shared or not attribute.is_key)
    )


def likeliest(options: Sequence[Property], verb: str) -> Sequence[Property]:
    """Return the one of some attributes that a verb is like, as *dim* is like brightness, or all."""
    telling = verb and verb not in word_list("Settings")
    ranked = sorted(options, key=lambda each: -likeness_to(verb, each.names)) if telling else []
    strengths = [likeness_to(verb, each.names) for each in ranked[:2]]
    return ranked[:1] if strengths[1:] and strengths[0] > _HINTS > strengths[1] else options


def term_of(value: Value, attribute: Property | None, graph: Graph) -> Term | None:
    """Return a value as an attribute would have it, or None if that can't hold it."""
    quantity = value.quantity
    if value.text == "half":
        return number_term(Decimal(50))
    if quantity is None:
        entries = graph.schema.values.exactly(key_of(value.text))
        own = (each.term for each in entries if attribute and each.attribute is attribute)
        return next(own, literal(value.text))
    if isinstance(quantity.value, str):
        return literal(quantity.value)
    return number_term(quantity.value)
