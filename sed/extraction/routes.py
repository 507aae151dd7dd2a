"""From a value to the properties that it could be the value of, whatever their subject.

A route goes by a trigger that is in a property's wording, by one that is like a word of its name,
or by the value's sort alone: *the Premier League* is just what ``:league`` wants.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

from sed.extraction.fits import Fits
from sed.extraction.participants import Participant
from sed.extraction.properties import SAME_WORD, Profile, ValueType, properties_of
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT, Kind, Trigger, is_relational, triggers_of
from sed.extraction.wording_index import FIRM, WordedProperties, how_many
from sed.logic.form import MODIFIER, OBJ, POSSESSOR, SUBJ, Category
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import Term
from sed.schema.wording.phrasings import NOUN, VERB, Basis, Wording

# Both are set by hand.
_RIVALS = 12  # properties, past which one sort of thing picks out none
_NEAR = 0.6  # the strength of a close likeness


class ValueRoute(NamedTuple):
    """One way from a value to a property.

    Attributes:
        trigger: The word that it goes by, or None if it goes by the value's sort alone.
        wording: That word's wording, or None if the word is only like the property's name.
        way: Which of the three it is, and for wording how firm that is.
    """

    profile: Profile
    trigger: Trigger | None
    wording: Wording | None
    way: str
    features: tuple[str, ...]

    @property
    def is_outright(self) -> bool:
        """Whether a word beside the value is the property's own, and no other's."""
        if self.trigger is None or self.trigger.beyond or self.trigger.rival:
            return False
        named = self.wording is not None and self.wording.basis <= Basis.NAMED  # :nextTo
        own = self.trigger.kind in CONTENT or (self.trigger.kind is Kind.PREPOSITION and named)
        return own and self.way == FIRM and "rivals: none" in self.features


class Routes:
    """Finds the routes from the participants of one statement."""

    def __init__(self, statement: Statement, fits: Fits) -> None:
        self._statement, self._fits = statement, fits
        self._wordings = statement.world.wordings
        self._properties = properties_of(statement.world)
        self._worded = statement.world.derived(WordedProperties)
        words = (each for each in statement.reading.words if each.upos in ("NOUN", "VERB", "ADJ"))
        spelt = (self._properties.spelt(each.lemma.lower()) for each in words)
        self._words_said = frozenset(word for each in spelt for word in each)

    def of(self, y: Participant) -> list[ValueRoute]:
        """Return those from one participant."""
        found: list[ValueRoute] = []
        value = _value_of(y)
        for trigger in filterfalse(self._is_overruled, triggers_of(self._statement, y)):
            every, kept = self._worded.of(trigger, value, self._words_said)
            around = tuple(self._around(trigger))
            found += [
                ValueRoute(each.profile, trigger, each.wording, each.way, each.features + around)
                for each in kept
            ]
            if trigger.kind in CONTENT and not y.text:
                taken = {each.profile.iri for each in every} | self._backwards(trigger)
                found += self._alike(trigger, value, taken, around)
        return found if y.text else [*found, *self._by_sort(y, found)]

    def _is_overruled(self, trigger: Trigger) -> bool:
        """Whether a small word only marks whose a relational noun is: *the currency of Peru*."""
        statement = self._statement
        if not trigger.is_small:
            return False
        having = trigger.part == VERB or trigger.kind in (Kind.POSSESSIVE, Kind.COMPOUND)
        personal = falls_under(statement.noun(trigger.at), "PersonNouns", 2)  # a minister in Peru
        nouns = [*trigger.through[trigger.beyond :], *[trigger.at] * (having or personal)]
        return any(is_relational(statement, each) for each in nouns)

    def _backwards(self, trigger: Trigger) -> set[Term]:
        """Return the properties whose wording has a trigger, with the value as their subject."""
        wordings = (
            each for word in trigger.spellings for each in self._wordings.of(word, trigger.part)
        )
        return {each.path.properties[0] for each in wordings if each.phrasing.x in trigger.roles}

    def _alike(
        self, trigger: Trigger, value: ValueType, taken: set[Term], around: tuple[str, ...]
    ) -> Iterator[ValueRoute]:
        """Yield the properties with a word like a trigger in their names: *found*, *discovery*."""
        verbal, role = trigger.part == VERB, trigger.roles[0]
        word = trigger.spellings[-1] if verbal else self._statement.noun(trigger.at)
        if word in word_list("EmptyVerbs"):
            return
        own = trigger.part == NOUN and self._wordings.is_named(word, NOUN)  # a father is no mother
        if role.islower():
            role = "a place" if role in word_list("PlacePrepositions") else "another preposition"
        for profile, other, likeness in self._properties.like(word):
            way = "similar" if likeness.way == "similar" else "related"
            way = "spelt" if likeness.way in SAME_WORD else way
            if (own and way != "spelt") or profile.iri in taken or not profile.may_hold(value):
                continue
            place = "its head" if other == profile.head else "a modifier"
            features = [
                f"name: {way}",
                f"name: {place if profile.words[1:] else 'its only word'}",
                f"name: {trigger.kind}, {role}",
                *["name: near"] * (way != "spelt" and likeness.strength > _NEAR),
                *[f"name: {role}, for {profile.wants}"] * verbal,
                *around,
                *(f"name, {each}" for each in profile.rest(other, self._words_said)),
            ]
            yield ValueRoute(profile, trigger, None, "a like word", tuple(features))

    def _by_sort(self, y: Participant, others: Sequence[ValueRoute]) -> Iterator[ValueRoute]:
        """Yield the properties that have a value's sort in their names, if they are few.

        For a date, the sentence must have another word of the name.
        """
        if y.quantity:
            dates = self._properties.on_scale[Scale.TIME] if y.quantity.may_be_year else []
            found = [each for each in dates if not self._words_said.isdisjoint(each.words)]
        else:
            sort, with_word = self._fits.sort(y), self._properties.with_word
            nouns = sorted(
                (sort.nouns | sort.above) - word_list("VagueNouns") - word_list("PlainHeads")
            )
            named = (
                each
                for noun in nouns
                for each in with_word.get(noun, ())
                if noun == each.head or noun in each.values.nouns
            )
            found = [each for each in dict.fromkeys(named) if each.may_hold(_value_of(y))]
        if len(found) > _RIVALS or any(
            each.trigger and each.trigger.kind is Kind.ORIGIN for each in others
        ):
            return
        near = {
            each.profile
            for each in others
            if each.wording and each.trigger and not each.trigger.beyond
        }
        parts = self._statement.form.parts
        part = parts[self._statement.place(y)]
        if part.parent >= 0 and is_relational(self._statement, part.parent) and part.role != OBJ:
            found = [each for each in found if each.head == self._statement.noun(part.parent)]
        usual = part.role in word_list("Genitives") | {SUBJ, OBJ, MODIFIER, POSSESSOR, "by"}
        role = part.role if usual else "another role"
        verbal = part.parent >= 0 and parts[part.parent].category is Category.VERB
        features = (
            "sort alone",
            f"sort alone: {'a date' if y.quantity else role}, of a {'verb' if verbal else 'noun'}",
            f"sort alone: {how_many(len(found))}",
            *["sort alone: a word says another"] * any(each.is_outright for each in others),
        )
        for each in (each for each in found if each not in near):
            rest = (f"sort alone, {said}" for said in each.rest(each.head, self._words_said))
            wanted = f"sort alone, for {each.wants}"
            yield ValueRoute(each, None, None, "sort", (*features, wanted, *rest))

    def _around(self, trigger: Trigger) -> Iterator[str]:
        """Yield how far a trigger is from its value."""
        yield "by a rival attachment" if trigger.rival else f"beyond: {trigger.beyond}"
        if trigger.beyond:
            last = self._statement.form.parts[trigger.through[trigger.beyond - 1]]
            yield f"beyond: a {last.category.value}, {trigger.kind}"
        elif trigger.through:
            yield f"by a noun for it: {trigger.kind}"


def _value_of(y: Participant) -> ValueType:
    if y.text or y.quantity:
        return ValueType.TEXT if y.text else ValueType.QUANTITY
    return ValueType.NAME if y.is_named else ValueType.THING
