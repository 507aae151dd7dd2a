"""The words of degree and number, and the measures that they go by."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from sed.desk.describing.notes import COMPARATIVE, SUPERLATIVE
from sed.desk.describing.relations import worded_note
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Compared, Condition, Description, Link, Measure, WordNote
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import SED, local_name, text_of
from sed.schema.wording.lookup import WordedPath
from sed.schema.wording.phrasings import ADJECTIVE, LESS, MORE, NOUN, OF, SELF, SUBJ
from sed.schema.world import World
from sed.text.lemmas import analyses, singular
from sed.text.quantities import Quantity


class Degree(NamedTuple):
    """A comparative or a superlative: *heavier*, *least populous*, or just *most*."""

    words: Sequence[Phrase]
    adjective: str  # its lemma; empty if it tells how many
    superlative: bool
    lessened: bool  # by "less" or "least"

    @property
    def rising(self) -> bool | None:
        """Whether it asks for more of whatever it is said of, if it can be said of any value."""
        if self.adjective in word_list("Lesser"):
            return self.lessened
        if not self.adjective or self.adjective in word_list("Greater"):
            return not self.lessened
        return None


class DirectedMeasure(NamedTuple):
    """A measure that some words name, and the note of how."""

    measure: Measure
    note: WordNote
    rising: bool = True  # whether the words hold the more, the greater it is


Tally = Phrase | Degree  # the words that tell how many: three, the most


def degree_in(modifiers: Sequence[Phrase]) -> Degree | None:
    """Return the first comparative or superlative among some modifiers."""
    for at, word in enumerate(modifiers):
        spelling = word.text.lower()
        superlative = spelling.endswith("st")
        if spelling in word_list("Extremes"):
            return Degree([word], spelling, superlative=True, lessened=False)
        if spelling in word_list("Mores") | word_list("Lesses"):
            following = modifiers[at + 1 : at + 2]
            adjectives = [each for each in following if _is_gradable(each)]
            lemma = "".join(each.text.lower() for each in adjectives)
            return Degree([word, *adjectives], lemma, superlative, spelling in word_list("Lesses"))
        lemmas = [each.lemma for each in analyses(spelling) if each.xpos in ("JJR", "JJS")]
        if lemmas and (word.tag in COMPARATIVE + SUPERLATIVE or spelling.endswith("est")):
            lemma = word.lemma if word.lemma in lemmas else lemmas[0]
            return Degree([word], lemma, superlative, lessened=False)
    return None


def _is_gradable(word: Phrase) -> bool:
    return word.kind in ("adjective", "verb") and word.lemma not in word_list("Fillers")


def tally_in(phrase: Phrase) -> tuple[Phrase, Tally | None]:
    """Return a phrase without any words that tell how many, and those words."""
    degree, wholes = degree_in(phrase.modifiers), phrase.flagged("of")
    if phrase.lemma in word_list("CountHeads") and wholes and degree and degree.rising is not None:
        counted = wholes[0]  # the largest number of rooms
        counted = counted._replace(cases=(*counted.cases, *phrase.without(counted).cases))
        return counted, Degree(degree.words, "", degree.superlative, not degree.rising)
    if degree and not degree.adjective and not degree.words[0].quantity:
        return phrase.without(*degree.words), degree
    if phrase.determiner == "definite" or not word_list("Universals").isdisjoint(phrase.marks):
        return phrase, None
    numerals = [each for each in phrase.modifiers if each.quantity and _counts(each.quantity)]
    return (phrase.without(*numerals), numerals[0]) if numerals else (phrase, None)


def _counts(quantity: Quantity) -> bool:
    return isinstance(quantity.value, Decimal) and not (quantity.ordinal or quantity.unit)


def bounds(measure: Measure, quantity: Quantity) -> list[Condition]:
    """Return the conditions that a measure is as a quantity says."""

    def standard(value: Decimal | str) -> float | str:
        return str(value) if measure.scale is Scale.TIME else float(value)

    found: list[Condition] = [Compared(measure, quantity.operator, standard(quantity.value))]
    if quantity.upper is not None:
        found.append(Compared(measure, "<=", standard(quantity.upper)))
    return found


def holder_of(values: Description) -> Link | None:
    """Return the link from a description of values, such as *the weight of a lamp*, to the lamp."""
    alone = values.unrestricted and len(values.conditions) == 1
    link = next(iter(values.links), None) if alone else None
    return link if link and (link.inverse or values.scale is Scale.NUMBER) else None


class Measures:
    """Finds measures in one world."""

    def __init__(self, world: World) -> None:
        self._world = world

    def of_adjective(self, thing: Description, adjective: str, word: int) -> DirectedMeasure | None:
        """Return what an adjective measures of a thing: a lamp is heavy by its weight."""
        options = self._world.wordings.options(adjective, ADJECTIVE, [SUBJ], [MORE, LESS])
        return self.among(options, thing, word, adjective)

    def in_unit(self, unit: str) -> list[WordedPath]:
        """Return the properties that a unit could measure: euros, a price."""
        wordings, noun = self._world.wordings, singular(unit.split())
        lists = shipped.graph().pairs(SED + "measures")
        names = (
            text_of(name)
            for own in lists
            if falls_under(noun, local_name(own))
            for name in lists[own]
        )
        return [each for name in names for each in wordings.exactly(name, NOUN, OF, SELF)]

    def along(self, link: Link, values: Description) -> DirectedMeasure | None:
        """Return the measure that some values are on, given their link to what has them."""
        options = self._world.wordings.along([path.reversed for path in link.paths])
        return self.among(options, link.other, values.word, values.name)

    def among(
        self,
        options: Sequence[WordedPath],
        thing: Description,
        word: int,
        text: str,
        quantity: Quantity | None = None,
    ) -> DirectedMeasure | None:
        """Return the one measure among some options that suits a thing, and any quantity given.

        Several paths are one measure if no kind of thing has two of them.
        """
        signatures = self._world.signatures
        options = [each for each in options if takes(signatures.scale(each.path), quantity)]
        relation = self._world.wordings.choose(options, thing)
        if relation is None or not relation.suits:
            return None
        paths, scales = relation.paths, {signatures.scale(path) for path in relation.paths}
        falling = {option.wording.phrasing.y == LESS for option in relation.options}
        mixed = len(falling) > 1 or (len(scales) > 1 and Scale.TIME in scales)
        if mixed or signatures.share_subjects(paths):
            return None
        scale = scales.pop() if len(scales) == 1 else Scale.NUMERAL
        is_noun = relation.options[0].wording.phrasing.part == NOUN
        measure = Measure(text if is_noun else self._world.wordings.name(paths[0]), paths, scale)
        return DirectedMeasure(measure, worded_note(word, text, relation), rising=not falling.pop())


def takes(scale: Scale, quantity: Quantity | None) -> bool:
    """Whether values on a scale can be compared, with a quantity if one is given."""
    if quantity is None:
        return scale.numeric or scale is Scale.TIME
    if len(quantity.values) > 1 or quantity.ordinal:
        return False
    if scale is Scale.TIME:
        return quantity.may_be_year
    return scale.numeric and isinstance(quantity.value, Decimal)
