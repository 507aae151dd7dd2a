"""The attributes that a part could be about, though it does not name them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.likeness import likeness_to
from sed.grounding.ranker import Features, Ranker
from sed.logic.form import MODIFIER, ROOT, LogicalForm, Part
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.terms import SED
from sed.schema.identifiers import stem
from sed.schema.schema import Schema
from sed.schema.terms import Property
from sed.schema.values import key_of
from sed.text.quantities import Quantity
from sed.text.units import unit_of

# Both are set by hand.
_NEAR = 3  # the factor by which a number may be outside an attribute's values
_SUITS = 0.6  # how like an attribute's name a unit must be


def unworded_measures(
    part: Part, at: int, attributes: Iterable[Property], ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield the attributes that a superlative or a comparative could go by."""
    timed = part.is_in("Earlier", "Later")
    if not (timed or part.is_in("Degrees")) or part.is_in("Multitudes"):
        return
    for each in attributes:
        if (each.is_dated or not timed) and not each.is_key:
            what, values = (
                "of time" if timed else "of size",
                "dates" if each.is_dated else "numbers",
            )
            evidence = ranker.rate(f"unworded measure: {what} on {values}")
            yield replace(_of(each, at, evidence, "as a measure that suits it"), oriented=True)


def periods(
    part: Part, at: int, attributes: Iterable[Property], ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield the dates whose year or month a noun could be: *the orders in each month*."""
    groups = part.quantifier == "each" or part.role == "by"
    use = "for each" if groups else "asked for" if part.asked else "otherwise"
    evidence = ranker.rate(f"a period of a date: {use}")
    for each in attributes:
        if each.format and each.format.scale is Scale.TIME:
            yield replace(_of(each, at, evidence, f"by its {part.lemma}"), period=part.lemma)


def bounds(
    form: LogicalForm, at: int, attributes: Iterable[Property], schema: Schema, ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield each of some attributes that a part's quantity could be compared with."""
    part = form.parts[at]
    quantity, noun = part.quantity, form.parts[part.parent]
    assert quantity is not None
    if form.polar and part.role == MODIFIER and noun.role == ROOT and not quantity.may_be_year:
        return  # are there two fans
    unsure = ["bound: a date either way round"] * (len(quantity.values) > 1)
    for each in attributes:
        for value in quantity.values if _suits(quantity, each) else ():
            if ends := _converted([value, *filter(None, [quantity.upper])], quantity, each):
                evidence = ranker.rate(*_bound_features(form, at, each, ends, schema), *unsure)
                yield replace(
                    _of(each, at, evidence, "by its values"), sort=Sort.BOUND, bounds=ends
                )


def _of(attribute: Property, at: int, evidence: Features, basis: str) -> TermCandidate:
    step = attribute.forward
    return TermCandidate(
        Sort.ATTRIBUTE, (at,), evidence, attribute.values, step, step.starts, basis
    )


def _suits(quantity: Quantity, attribute: Property) -> bool:
    """Whether a quantity is on an attribute's scale. A year is a number and a date."""
    assert attribute.format is not None
    if isinstance(quantity.value, str):
        return attribute.is_dated and (quantity.value.isdigit() or not attribute.format.years)
    return attribute.format.scale is Scale.NUMBER or quantity.may_be_year


def _converted(
    ends: Sequence[Decimal | str], quantity: Quantity, attribute: Property
) -> tuple[Decimal | str, ...]:
    """Return a quantity's ends in an attribute's unit, or none if that measures something else."""
    given, own = unit_of(quantity.unit), attribute.unit
    if not (given and own):
        return tuple(ends)
    converted = (given.converted(Decimal(end), own) for end in ends)
    return tuple(
        each for each in converted if each is not None and given.dimension == own.dimension
    )


def _bound_features(
    form: LogicalForm, at: int, attribute: Property, ends: Sequence[Decimal | str], schema: Schema
) -> Iterator[str]:
    part, values = form.parts[at], attribute.format
    quantity = part.quantity
    assert quantity is not None and values is not None
    exact = quantity.operator == "=" and not quantity.upper and not part.comparison
    opening = form.words[max(part.span.start - 2 * bool(part.comparison), 0) : part.span.start + 1]
    timed = not shipped.word_list("TimeBounds").isdisjoint(map(str.lower, opening))
    what = (
        "a date"
        if timed or isinstance(quantity.value, str)
        else "a year"
        if quantity.may_be_year
        else "a number"
    )
    yield f"bound: {what} on {'dates' if values.dated else 'numbers'}"
    if attribute.is_key:
        yield from ["bound: on a key, before its noun"] * (part.role == MODIFIER)
        yield f"bound: on a key, {'exact' if exact else 'inexact'}"
    if (
        exact
        and part.role == MODIFIER
        and form.parts[part.parent].plural
        and not quantity.may_be_year
    ):
        yield "bound: exact, before a plural"
    if values.scale is Scale.NUMBER and isinstance(ends[0], Decimal):
        inside = any(values.least <= float(end) <= values.most for end in ends)
        near = values.least / _NEAR <= float(ends[0]) <= _NEAR * values.most
        yield f"bound: {'within' if inside else 'near' if near else 'beyond'} the values"
        if exact:
            holders = (each.attribute for each in schema.values.exactly(key_of(str(ends[0]))))
            yield f"bound: {'is' if attribute in holders else 'is not'} a value"
    if quantity.unit:
        words = [*quantity.unit.split(), *measured_by(quantity.unit)]
        like = any(likeness_to(word, attribute.names) > _SUITS for word in words)
        known = attribute.unit and unit_of(quantity.unit)
        yield f"bound: its unit {'suits' if like or known else 'says nothing'}"


def measured_by(unit: str) -> Iterator[str]:
    """Yield what a unit is a measure of: *price*, for euros."""
    graph = shipped.graph()
    for name in graph.pairs(SED + "measures"):
        if shipped.falls_under(stem(unit), name.removeprefix(SED)):
            yield from graph.texts(name, SED + "measures")
