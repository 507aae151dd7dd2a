"""Superlatives, comparisons and amounts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from sed.desk.describing.notes import COMPARATIVE, SUPERLATIVE, Narrow
from sed.desk.describing.relations import worded_note
from sed.desk.enquiry import Phrase
from sed.knowledge.descriptions import Compared, Condition, Description, Link, Measure, Note
from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import ADJECTIVE, LESS, MORE, SUBJ
from sed.knowledge.wording.wordings import Option
from sed.knowledge.world import World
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


class Gauge(NamedTuple):
    """A measure that some words name, and the note of how."""

    measure: Measure
    note: Note
    rising: bool = True  # whether the words hold the more, the greater it is


def degree_in(modifiers: Sequence[Phrase]) -> Degree | None:
    """Return the first comparative or superlative among some modifiers."""
    for at, word in enumerate(modifiers):
        spelling = word.text.lower()
        graded = [each for each in analyses(spelling) if each.xpos in ("JJR", "JJS")]
        if spelling in word_list("Extremes"):
            return Degree([word], spelling, True, False)
        if spelling in word_list("Mores") | word_list("Lesses"):
            following = modifiers[at + 1 : at + 2]
            adjectives = [each for each in following if each.kind in ("adjective", "verb")]
            lemma = "".join(each.text.lower() for each in adjectives)
            return Degree(
                [word, *adjectives], lemma, spelling.endswith("st"), spelling in word_list("Lesses")
            )
        if graded and (word.tag in (*COMPARATIVE, *SUPERLATIVE) or spelling.endswith("est")):
            lemmas = [each.lemma for each in graded]
            return Degree(
                [word],
                word.lemma if word.lemma in lemmas else lemmas[0],
                spelling.endswith("st"),
                False,
            )
    return None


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
    return values.links[0] if alone and values.links and values.links[0].inverse else None


def on_holder(values: Description, link: Link, narrow: Narrow) -> Description:
    """Return a description of values, with the things that have them narrowed."""
    holder = replace(link.other, notes=())
    if not holder.bounded:  # it is whatever has such a value
        paths = tuple(path.reversed for path in link.paths)
        holder = holder.narrowed(Link("with", paths, replace(values, conditions=(), notes=())))
    holder = narrow(holder)
    return replace(values, conditions=(replace(link, other=holder),)).noted(*holder.notes)


class Measures:
    """Finds measures in one world."""

    def __init__(self, world: World) -> None:
        self._world = world

    def of_adjective(self, thing: Description, adjective: str, word: int) -> Gauge | None:
        """Return what an adjective measures of a thing: a lamp is heavy by its weight."""
        options = self._world.wordings.options(adjective, ADJECTIVE, [SUBJ], [MORE, LESS])
        return self.among(options, thing, word, adjective)

    def among(
        self,
        options: Sequence[Option],
        thing: Description,
        word: int,
        text: str,
        quantity: Quantity | None = None,
    ) -> Gauge | None:
        """Return the one measure among some options that suits a thing, and any quantity given.

        Several paths are one measure if no kind of thing has two of them.
        """
        signatures = self._world.signatures
        options = [each for each in options if takes(signatures.scale(each.path), quantity)]
        relation = self._world.wordings.choose(options, thing)
        if relation is None or not relation.suits:
            return None
        paths, scales = relation.paths, {signatures.scale(path) for path in relation.paths}
        roles = {option.wording.phrasing.y == LESS for option in relation.options}
        if (
            len(roles) > 1
            or (len(scales) > 1 and Scale.TIME in scales)
            or signatures.share_subjects(paths)
        ):
            return None
        scale = scales.pop() if len(scales) == 1 else Scale.NUMERAL
        name = (
            text
            if relation.options[0].wording.phrasing.part == "n"
            else self._world.wordings.name(paths[0])
        )
        return Gauge(
            Measure(name, paths, scale), worded_note(word, text, relation), not roles.pop()
        )

    def in_unit(self, thing: Description, measure: Measure, amount: Phrase) -> Description:
        """Return a description with the note that an amount's unit was not checked, if it has one."""
        if not amount.quantity or not amount.quantity.unit:
            return thing
        unit = amount.quantity.unit
        why = f'the graph gives no unit for "{measure.name}", so the number is compared as it is'
        return thing.noted(Note(amount.word, unit, (), why, whole=False))


def takes(scale: Scale, quantity: Quantity | None) -> bool:
    """Whether values on a scale can be compared, with a quantity if one is given."""
    if quantity is None:
        return scale.numeric or scale is Scale.TIME
    if len(quantity.values) > 1 or quantity.ordinal:
        return False
    return (
        quantity.may_be_year
        if scale is Scale.TIME
        else scale.numeric and isinstance(quantity.value, Decimal)
    )
