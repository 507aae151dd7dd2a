"""What a PP says of a thing, and what *with* or *have* says that it has."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from sed.desk.describing import flags
from sed.desk.describing.arguments import Argument, is_filler, standard_of
from sed.desk.describing.comparisons import Comparisons
from sed.desk.describing.links import Links, for_each
from sed.desk.describing.measures import Degree, Measures, Tally, degree_in, tally_in
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import Describe, denied, passed_over, read_as, unread
from sed.desk.describing.relations import Found, RelatingWords, Relations, worded_note
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description, Link, Quality
from sed.rdf.datatypes import Scale
from sed.rdf.labels import normalised
from sed.rdf.shipped import word_list
from sed.rdf.terms import literal
from sed.schema.wording.phrasings import COUNT
from sed.schema.world import World


class Cases:
    """Narrows descriptions by their PPs, in one world."""

    def __init__(
        self,
        world: World,
        relations: Relations,
        modifiers: Modifiers,
        comparisons: Comparisons,
        links: Links,
        describe: Describe,
    ) -> None:
        self._world = world
        self._relations = relations
        self._modifiers = modifiers
        self._measures = Measures(world)
        self._comparisons = comparisons
        self._links = links
        self._describe = describe

    def case(
        self, thing: Description, flag: str, phrase: Phrase, head: Phrase | None = None
    ) -> Description:
        """Return a description with what a PP says of it. ``head`` has any slots that it flags."""
        if flag in word_list("Exceptions"):
            return self.excepting(thing, phrase)
        if flag in word_list("Lacks"):
            flag, phrase = "with", phrase._replace(negated=True)
        if phrase.quantity and phrase.quantity.operator != "=" and phrase.quantity.may_be_year:
            flag = "in"  # "before 1990" has its comparison in its quantity
        if flag in word_list("PlacePrepositions") and (found := self._labelled(thing, phrase)):
            return found
        cue = self._relations.preposition(flag, head)
        if flag == "with":
            return self.having(thing, cue, phrase)
        return self._links.link(thing, cue, phrase)

    def _labelled(self, thing: Description, phrase: Phrase) -> Description | None:
        """Add a place that the graph has only as a property's value: *in zone 2*, *at gate B2*."""
        labels = phrase.below("flat", "appos", "nummod")
        if len(labels) != 1 or flags.knows(self._world, phrase):
            return None
        attribute, rest = self._relations.noun(phrase)
        relation = self._world.wordings.choose(attribute.options, thing)
        if relation is None or not relation.suits or rest.modifiers:
            return None
        (label,), names = labels, self._world.names
        values = *names.values(normalised(label.text)), *names.numerals(label.text)
        quality = Quality(
            f"{attribute.text} {label.text}",
            (),
            tuple(dict.fromkeys(values)) or (literal(label.text),),
            relation.paths,
        )
        notes = (
            worded_note(phrase.word, attribute.text, relation),
            read_as(label.word, label.text, quality.values, "a value"),
        )
        return self.each(thing.narrowed(quality).noted(*notes), phrase.cases)

    def each(self, thing: Description, cases: Iterable[Argument]) -> Description:
        """Return a description with what each of some PPs says of it."""
        for flag, other in cases:
            thing = self.case(thing, flag, other)
        return thing

    def excepting(self, thing: Description, phrase: Phrase) -> Description:
        """Return a description without the things that a phrase describes."""
        return denied(thing, partial(self._links.one_of, phrase=phrase), phrase)

    def having(self, thing: Description, cue: RelatingWords, phrase: Phrase) -> Description:
        """Return a description with what it has: a property's value, or another thing."""
        return for_each(thing, cue, phrase, self._having, jointly=True)

    def _having(self, thing: Description, cue: RelatingWords, phrase: Phrase) -> Description:
        counted, tally = tally_in(phrase)
        if tally and (found := self._counted_by_property(thing, counted, tally)):
            return found
        if found := self._modifiers.truth(thing, phrase):
            return found
        own, rest = self._relations.reflexive(phrase)
        if own.options:  # the rooms with lamps in them
            return self._links.single(thing, own._replace(backwards=True), rest)
        attribute, rest = self._relations.noun(phrase)
        relation = self._world.wordings.choose(attribute.options, thing)
        if relation is None or not relation.suits:
            found = self._through_part(thing, attribute, phrase, rest)
            return found or _among_its_own(thing, self._links.single(thing, cue, phrase))
        scale = self._world.signatures.scale(relation.paths[0])
        if scale.numeric or scale is Scale.TIME:
            return self._valued(thing, attribute, rest)
        linked = self._attribute(thing, attribute, counted, scale)
        if linked is None:
            return self._links.single(thing, cue, phrase)
        return _among_its_own(thing, self._links.tallied(thing, linked, phrase, tally))

    def _attribute(
        self, thing: Description, attribute: RelatingWords, phrase: Phrase, scale: Scale
    ) -> Found | None:
        """Return the link to what a thing has by a property: its chair, and not any member."""
        other = self._describe(phrase, None)
        linked = self._relations.find(attribute, thing, other) if other.known else None
        if linked and linked.suits and (other.kinds or len(other.conditions) > 1):
            return linked
        textual = scale if scale is Scale.TEXT else None
        value = Description(attribute.text, phrase.word, unrestricted=True, scale=textual)
        rest = self._relations.noun(phrase)[1]._replace(kind="value")
        return self._relations.find(attribute, thing, self._describe(rest, value))

    def _through_part(
        self, thing: Description, attribute: RelatingWords, phrase: Phrase, rest: Phrase
    ) -> Description | None:
        """Add a thing's most extreme value, where the graph gives that to a part of it."""
        degree = degree_in(phrase.modifiers[len(rest.modifiers) :])
        part = self._relations.bearer(attribute) if degree else None
        if degree is None or part is None:
            return None
        directed = self._measures.among(attribute.options, part, phrase.word, attribute.text)
        if directed is None:
            return None
        part = self._comparisons.graded(part, degree, None, directed)
        found = self._relations.find(self._relations.preposition("with"), thing, part)
        if found is None:
            return None
        return self._also(
            _among_its_own(thing, self._links.tallied(thing, found, rest, None)), rest
        )

    def _counted_by_property(
        self, thing: Description, phrase: Phrase, tally: Tally
    ) -> Description | None:
        """Add how many a thing has of something that the graph only counts: *300 pages*."""
        cue, rest = self._relations.noun(phrase, COUNT)
        directed = self._measures.among(cue.options, thing, phrase.word, cue.text)
        if directed is None:
            return None
        than = standard_of(phrase)
        if isinstance(tally, Degree):
            thing = self._comparisons.graded(thing, tally, than, directed)
        else:
            thing = self._comparisons.amount(thing, cue, tally)
        return self._also(thing, rest.without(than) if than else rest)

    def _valued(self, thing: Description, attribute: RelatingWords, rest: Phrase) -> Description:
        """Add that a thing has a number or a date, and any comparison of it."""
        directed = self._measures.among(attribute.options, thing, rest.word, attribute.text)
        if directed is None:
            why = f'several properties are called "{attribute.text}"'
            return passed_over(thing, rest, why, essential=True)
        inner = [*rest.modifiers, *rest.parts]
        amount = next((each for each in inner if each.quantity and not each.quantity.ordinal), None)
        compares = amount and amount.quantity and amount.quantity.operator != "="
        adjectives = rest.below("amod")
        degree = degree_in([*rest.modifiers, *(each._replace(cases=()) for each in adjectives)])
        if degree and not compares:
            than = next(filter(None, map(standard_of, [rest, *adjectives])), None)
            thing = self._comparisons.graded(thing, degree, than, directed)
            return self._also(thing, rest.without(*degree.words, *filter(None, [than])))
        if amount:
            span = amount.quantity.span if amount.quantity else ()
            thing = self._comparisons.amount(thing, attribute, amount)
            used = (each for each in inner if each.word in span or _holds(each, span))
            return self._also(thing, rest.without(*used))
        value = Description(attribute.text, rest.word, unrestricted=True)
        link = Link(attribute.text, directed.measure.paths, value)
        return self._also(thing.narrowed(link).noted(directed.note), rest)

    def _also(self, thing: Description, rest: Phrase) -> Description:
        """Add what is left of an attribute's phrase. A PP there can only speak of its holder."""
        left = [*rest.modifiers, *(other for _, other in rest.dependents)]
        words = [each for each in left if not is_filler(each)]
        return unread(self.each(thing, rest.cases), words, "it says nothing of a value")


def _holds(phrase: Phrase, words: Iterable[int]) -> bool:
    return any(part.word in words for part in phrase.parts)


def _among_its_own(before: Description, after: Description) -> Description:
    """Return a description in which a superlative chooses among what such things have.

    *The room on floor 2 with the heaviest lamp* has the heaviest of the lamps on that floor.
    """
    new = [each for each in after.links if each not in before.conditions]
    if not (before.kinds and before.conditions and new and new[0].other.is_extreme):
        return after
    link = new[0]
    paths = tuple(path.reversed for path in link.paths)
    back = replace(link, paths=paths, other=before, inverse=not link.inverse)
    return before.narrowed(replace(link, other=link.other.narrowed(back))).noted(*after.notes)
