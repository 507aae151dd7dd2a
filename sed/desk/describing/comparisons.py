"""Narrowing a description by a superlative, a comparison or an amount."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from functools import partial

from sed import limits
from sed.desk.describing.arguments import standard_of
from sed.desk.describing.measures import (
    Degree,
    DirectedMeasure,
    Measures,
    bounds,
    degree_in,
    holder_of,
    takes,
)
from sed.desk.describing.notes import Describe, Narrow, passed_over, read_as, unread
from sed.desk.describing.relations import RelatingWords
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Compared, Description, Extreme, Link, Measure, WordNote
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.schema.world import World
from sed.text.quantities import Quantity
from sed.text.units import unit_of, unit_of_property


class Comparisons:
    """Adds comparisons to descriptions, in one world."""

    def __init__(self, world: World, measures: Measures, describe: Describe) -> None:
        self._world = world
        self._measures = measures
        self._describe = describe

    def graded(
        self,
        thing: Description,
        degree: Degree,
        than: Phrase | None,
        directed: DirectedMeasure | None = None,
    ) -> Description:
        """Return a description with a superlative, or with a comparison to the phrase ``than``.

        The measure is the adjective's own, unless it is given.
        """
        word, rising = degree.words[-1], degree.rising
        if directed is None:
            directed = self._measures.of_adjective(thing, degree.adjective, word.word)
            rising = directed and directed.rising != degree.lessened
        if directed is None or rising is None:
            quality = degree.adjective or word.text
            why = f'no one property measures how "{quality}" a "{thing.name}" is'
            return unread(thing, [*degree.words[::-1], *filter(None, [than])], why)
        text = " ".join(each.text for each in degree.words)
        noted = thing.noted(
            directed.note,
            read_as(word.word, text, directed.measure.paths, _sense(degree, rising, directed)),
        )
        if degree.superlative:
            if _superlatives(thing) >= limits.SUPERLATIVES:
                why = f"it is over the limit of {limits.SUPERLATIVES} superlatives"
                return unread(thing, degree.words, why)
            return noted.narrowed(Extreme(directed.measure, rising))
        if than is None:
            return unread(thing, degree.words, "it compares, and does not say with what")
        return self._compared(noted, directed.measure, ">" if rising else "<", than)

    def graded_values(
        self, values: Description, degree: Degree, than: Phrase | None
    ) -> Description | None:
        """Do the same for a property's values, if they are such: *the greatest weight*."""
        link = holder_of(values)
        directed = self._measures.along(link, values) if link else None
        if link is None or directed is None or degree.rising is None:
            return None
        return _on_holder(
            values, link, partial(self.graded, degree=degree, than=than, directed=directed)
        )

    def amount(self, thing: Description, cue: RelatingWords, phrase: Phrase) -> Description:
        """Return a description with the number or the date that a cue relates it to."""
        assert phrase.quantity is not None
        options = cue.options or self._measures.in_unit(phrase.quantity.unit)
        directed = self._measures.among(options, thing, phrase.word, cue.text, phrase.quantity)
        if directed is None:
            return passed_over(thing, phrase, f'no one property of "{thing.name}" has such values')
        return self.bounded(thing.noted(directed.note), directed.measure, phrase, phrase.quantity)

    def bounded(
        self, thing: Description, measure: Measure, amount: Phrase, quantity: Quantity
    ) -> Description:
        """Return a description whose measure is as a quantity says.

        It is put into the unit that the property is named for. Any other unit is noted as untested.
        """
        quantity = self._in_own_unit(measure, quantity)
        notes = [read_as(amount.word, amount.text, measure.paths, f"a bound on the {measure.name}")]
        if quantity.unit:
            why = (
                f'the graph gives no unit for "{measure.name}", so the number is compared as it is'
            )
            notes.append(WordNote(amount.word, quantity.unit, (), why, whole=False))
        return thing.narrowed(*bounds(measure, quantity)).noted(*notes)

    def _in_own_unit(self, measure: Measure, quantity: Quantity) -> Quantity:
        """Return a quantity as a bare number, if its unit can be turned into a measure's."""
        given, value = unit_of(quantity.unit), quantity.value
        if not given or not isinstance(value, Decimal):
            return quantity
        own, *others = {
            unit_of_property(self._world.facts, each.properties[-1]) for each in measure.paths
        }
        number = given.converted(value, own) if own and not others else None
        if own is None or number is None:
            return quantity
        upper = (
            given.converted(quantity.upper, own) if isinstance(quantity.upper, Decimal) else None
        )
        return quantity._replace(values=(number,), upper=upper, unit="")

    def amount_of_values(self, values: Description, phrase: Phrase) -> Description | None:
        """Do the same for a property's values, if they are such: *whose weight is 4*."""
        link = holder_of(values)
        if link is None:
            return None
        options = self._world.wordings.along([path.reversed for path in link.paths])
        cue = RelatingWords(values.name, options, explicit=True)
        return _on_holder(values, link, partial(self.amount, cue=cue, phrase=phrase))

    def by_verb(
        self, thing: Description, cue: RelatingWords, flag: str, phrase: Phrase
    ) -> Description | None:
        """Add a comparison of the values that a verb gives, if an argument makes one.

        So it does in *weighs the most*, *costs less than the fan* and *was born before Mei*.
        """
        degree = degree_in([phrase]) if phrase.text.lower() in _bare_degrees() else None
        earlier, later = (flag in word_list(name) for name in ("Below", "Above"))
        if phrase.quantity or not (degree or earlier or later):
            return None
        directed = self._measures.among(cue.options, thing, phrase.word, cue.text)
        if directed is None or (directed.measure.scale is Scale.TIME) == bool(degree):
            return None
        if degree:
            return self.graded(thing, degree, standard_of(phrase), directed)
        return self._compared(
            thing.noted(directed.note), directed.measure, ">" if later else "<", phrase
        )

    def _compared(
        self, thing: Description, measure: Measure, operator: str, than: Phrase
    ) -> Description:
        """Add that a thing's measure is above or below a number, a date, or another thing's."""
        if than.quantity and not than.quantity.ordinal:
            if not takes(measure.scale, than.quantity):
                return passed_over(thing, than, f'"{measure.name}" has no such values')
            return self.bounded(thing, measure, than, than.quantity._replace(operator=operator))
        other = self._standard(thing, measure, than)
        if other is None:
            why = f'the graph gives "{than.text}" no "{measure.name}"'
            return passed_over(thing, than, why, essential=True)
        if len(self._world.matcher.referents(other)) > 1:  # heavier than all of them, or than any
            other = other.narrowed(Extreme(measure, (operator == ">") != _is_any_one(than)))
        return thing.narrowed(Compared(measure, operator, other)).noted(*other.notes)

    def _standard(self, thing: Description, measure: Measure, than: Phrase) -> Description | None:
        """Describe what a thing is compared with, if that could have the measure."""
        if than.lemma in word_list("ProForms") and than.flagged("of"):
            than = than.flagged("of")[0]  # larger than that of the kiln
        other, fit = self._describe(than, thing), self._world.signatures.fit
        link = holder_of(other)
        if link and any(path.reversed in measure.paths for path in link.paths):
            other = replace(link.other, notes=other.notes)  # more than the weight of the kiln
        suits = other.known and other.bounded and any(fit(other, path) for path in measure.paths)
        return other if suits else None


def _on_holder(values: Description, link: Link, narrow: Narrow) -> Description:
    """Return a description of values, with the things that have them narrowed."""
    holder = replace(link.other, notes=())
    if not holder.bounded:  # it is whatever has such a value
        paths = tuple(path.reversed for path in link.paths)
        holder = holder.narrowed(Link("with", paths, replace(values, conditions=(), notes=())))
    holder = narrow(holder)
    return replace(values, conditions=(replace(link, other=holder),)).noted(*holder.notes)


def _sense(degree: Degree, rising: bool, directed: DirectedMeasure) -> str:
    """Return what a degree asks for: *the greatest weight*."""
    if degree.superlative:
        return f"the {'greatest' if rising else 'least'} {directed.measure.name}"
    return f"a {'greater' if rising else 'lesser'} {directed.measure.name}"


def _bare_degrees() -> frozenset[str]:
    return word_list("Mores") | word_list("Lesses")


def _is_any_one(phrase: Phrase) -> bool:
    """Whether it is enough to outdo one of the things that a phrase describes: *than a lamp*."""
    return not word_list("Existentials").isdisjoint(phrase.marks)


def _superlatives(thing: Description) -> int:
    """Return how many superlatives a description has, with those within it."""
    return sum(isinstance(each, Extreme) for part in thing.walk() for each in part.conditions)
