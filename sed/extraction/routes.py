"""From a value to the properties that it could be the value of, whatever their subject.

A route goes by a trigger that is in a property's wording, by one that is like a word of its name,
or by the value's sort alone: *the Premier League* is just what ``:league`` wants.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from sed.extraction.fits import Fits
from sed.extraction.participants import Participant
from sed.extraction.properties import Profile, properties_of
from sed.extraction.sorts import PERSON, PLACE
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT, Kind, Trigger, is_relational, triggers_of
from sed.grounding.likeness import SPELT
from sed.knowledge.shipped import falls_under, word_list
from sed.knowledge.terms import Term
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import HAVE, NOUN, VERB, Basis, Wording
from sed.logic.form import MODIFIER, OBJ, POSSESSOR, SUBJ, Category

# All are set by hand.
_RIVALS = 12  # properties, past which one sort of thing picks out none; three times that for a word
_NEAR = 0.6  # the strength of a close likeness
_FAR_MORE = 4  # times as often as a property is used

FIRM = "firm wording"
_SAME_WORD = SPELT[:4]
_NOT_SAID = "worded, rest of name: none said"


class Route(NamedTuple):
    """One way from a value to a property.

    Attributes:
        trigger: The word that it goes by, or None if it goes by the value's sort alone.
        wording: That word's wording, or None if the word is only like the property's name.
    """

    profile: Profile
    trigger: Trigger | None
    wording: Wording | None
    features: tuple[str, ...]

    @property
    def way(self) -> str:
        """What it goes by."""
        if self.wording is None:
            return "a like word" if self.trigger else "sort"
        return FIRM if self.wording.basis <= Basis.WIDENED else "loose wording"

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

    def of(self, y: Participant) -> list[Route]:
        """Return those from one participant."""
        found: list[Route] = []
        for trigger in triggers_of(self._statement, y):
            if self._is_overruled(trigger):
                continue
            worded = [each for each in self._worded(trigger) if _may_hold(y, each.profile)]
            found += _among_rivals(worded) if len(worded) <= 3 * _RIVALS else ()
            if trigger.kind in CONTENT and not y.text:
                taken = {each.profile.iri for each in worded} | self._backwards(trigger)
                alike = (each for each in self._alike(trigger) if each.profile.iri not in taken)
                found += (each for each in alike if _may_hold(y, each.profile))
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

    def _worded(self, trigger: Trigger) -> Iterator[Route]:
        """Yield the properties whose wording has a trigger's longest spelling that any has."""
        for spelling in trigger.spellings:
            exact = self._wordings.exactly_has(spelling, trigger.part)
            if not exact and (trigger.kind not in CONTENT or spelling != trigger.spellings[-1]):
                continue
            best: dict[object, Wording] = {}
            for each in self._uncued(self._wordings.of(spelling, trigger.part)):
                firm = each.basis <= Basis.IMPLIED and len(each.path.properties) == 1
                if firm and each.phrasing.y in trigger.roles:
                    best.setdefault((each.path, each.phrasing.x), each)
            for each in best.values():
                if profile := self._properties.of.get(each.path.properties[0]):
                    basis = each.basis.name.lower() if exact else "a synonym"
                    features = [f"wording: {basis}", f"wording: {basis}, {trigger.kind}"]
                    features += ["wording: several words"] * (" " in spelling)
                    features += ["wording: have"] * (spelling == HAVE.word)
                    features += self._around(trigger)
                    features += (f"worded, {each}" for each in self._rest(profile, spelling))
                    yield Route(profile, trigger, each, tuple(features))
            if best:
                return

    def _uncued(self, wordings: Iterable[Wording]) -> Iterator[Wording]:
        """Yield some wordings, as if nothing were learned of a property that has cues.

        Its cues have been fitted to the same sentences as its phrases, and say more.
        """
        for each in wordings:
            if (
                each.basis is not Basis.LEARNED
                or each.path.properties[0] not in self._wordings.learned.properties
            ):
                yield each
            elif each.unlearned is not None:
                yield each._replace(basis=each.unlearned)

    def _backwards(self, trigger: Trigger) -> set[Term]:
        """Return the properties whose wording has a trigger, with the value as their subject."""
        wordings = (
            each for word in trigger.spellings for each in self._wordings.of(word, trigger.part)
        )
        return {each.path.properties[0] for each in wordings if each.phrasing.x in trigger.roles}

    def _alike(self, trigger: Trigger) -> Iterator[Route]:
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
            way = "spelt" if likeness.way in _SAME_WORD else way
            if own and way != "spelt":
                continue
            place = "its head" if other == profile.head else "a modifier"
            features = [
                f"name: {way}",
                f"name: {place if profile.words[1:] else 'its only word'}",
                f"name: {trigger.kind}, {role}",
                *["name: near"] * (way != "spelt" and likeness.strength > _NEAR),
                *[f"name: {role}, for {profile.wants}"] * verbal,
                *self._around(trigger),
                *(f"name, {each}" for each in self._rest(profile, other)),
            ]
            yield Route(profile, trigger, None, tuple(features))

    def _by_sort(self, y: Participant, others: Sequence[Route]) -> Iterator[Route]:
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
            found = [each for each in dict.fromkeys(named) if _may_hold(y, each)]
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
        usual = part.role in (SUBJ, OBJ, MODIFIER, POSSESSOR, "by", *word_list("Genitives"))
        role = part.role if usual else "another role"
        verbal = part.parent >= 0 and parts[part.parent].category is Category.VERB
        features = (
            "sort alone",
            f"sort alone: {'a date' if y.quantity else role}, of a {'verb' if verbal else 'noun'}",
            f"sort alone: {how_many(len(found))}",
            *["sort alone: a word says another"] * any(each.is_outright for each in others),
        )
        for each in (each for each in found if each not in near):
            rest = (f"sort alone, {said}" for said in self._rest(each, each.head))
            wanted = f"sort alone, for {each.wants}"
            yield Route(each, None, None, (*features, wanted, *rest))

    def _around(self, trigger: Trigger) -> Iterator[str]:
        """Yield how far a trigger is from its value."""
        yield "by a rival attachment" if trigger.rival else f"beyond: {trigger.beyond}"
        if trigger.beyond:
            last = self._statement.form.parts[trigger.through[trigger.beyond - 1]]
            yield f"beyond: a {last.category.value}, {trigger.kind}"
        elif trigger.through:
            yield f"by a noun for it: {trigger.kind}"

    def _rest(self, profile: Profile, used: str) -> Iterator[str]:
        """Yield whether the sentence says the other words of a property's name."""
        needless = word_list("PlainHeads").union(used.split())
        rest = {each for each in profile.words if each not in needless}
        if rest and profile.words[1:]:
            said = rest & self._words_said
            yield f"rest of name: {'all' if said == rest else 'some' if said else 'none'} said"
            if not word_list("Narrowers").isdisjoint(rest - said):
                yield "rest of name: it narrows"

    @cached_property
    def _words_said(self) -> set[str]:
        """The words in the names of properties that the sentence has, in some form."""
        statement = self._statement
        words = (each for each in statement.reading.words if each.upos in ("NOUN", "VERB", "ADJ"))
        return {
            other
            for word in {each.lemma.lower() for each in words}
            for _, other, likeness in self._properties.like(word)
            if likeness.way in _SAME_WORD
        }


def how_many(number: int) -> str:
    """Return a count as a feature has it."""
    return ("none", "one", "a few", "a few", "a few", "many")[min(number, 5)]


def _may_hold(y: Participant, profile: Profile) -> bool:
    if y.text:
        return profile.scale is Scale.TEXT
    if y.quantity:
        return profile.wants not in (PERSON, PLACE)
    return profile.scale is Scale.THING or (profile.scale is Scale.TEXT and y.is_named)


def _among_rivals(routes: Sequence[Route]) -> Iterator[Route]:
    """Yield the routes of one trigger, each with how it stands among the others.

    *Currency* is not taken for ``:officialCurrency`` where there is ``:currency``.
    """
    firm = {each.profile for each in routes if each.way == FIRM}
    every = {each.profile for each in routes}

    def gives_way(route: Route) -> bool:
        own, peers = route.profile, firm if route.way == FIRM else every
        unsaid = _NOT_SAID in route.features
        return any(
            other.is_twin_before(own) or (unsaid and other.is_wider_than(own)) for other in peers
        )

    kept = [*filterfalse(gives_way, routes)]
    best = min((each.wording.basis for each in kept if each.wording), default=Basis.STATED)
    for each in kept:
        others = {other.profile for other in kept if each.way != FIRM or other.way == FIRM} - {
            each.profile
        }
        features = [f"rivals: {how_many(len(others))}"]
        if each.wording and each.wording.basis > best:
            features.append(f"rivals: one is better worded than {each.way}")
        if any(other.uses > _FAR_MORE * each.profile.uses for other in others):
            features.append("rivals: one is far more used")
        yield each._replace(features=(*each.features, *features))
