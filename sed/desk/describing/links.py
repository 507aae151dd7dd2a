"""Narrowing a description by a phrase that some words relate it to."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial

from sed import limits
from sed.desk.describing.measures import Degree, Gauge, Measures, bounds, degree_in, takes
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import Narrow, denied, either, no_term, passed_over
from sed.desk.describing.relations import Cue, Found, Relations
from sed.desk.enquiry import Phrase
from sed.knowledge.descriptions import Among, Compared, Description, Extreme, Measure
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import COUNT
from sed.knowledge.world import World

# Describes a noun phrase. A pro-form in it, such as "one", stands for the head of the second argument.
Describe = Callable[[Phrase, Description | None], Description]


class Links:
    """Adds links and comparisons to descriptions, in one world."""

    def __init__(
        self, world: World, relations: Relations, modifiers: Modifiers, describe: Describe
    ) -> None:
        self._world = world
        self._relations = relations
        self._modifiers = modifiers
        self._measures = Measures(world)
        self._describe = describe

    def case(
        self, thing: Description, flag: str, phrase: Phrase, head: Phrase | None
    ) -> Description:
        """Return a description with what a PP says of it."""
        if flag in word_list("Exceptions"):
            return denied(thing, partial(self.one_of, phrase=phrase), phrase)
        if flag in word_list("Lacks"):
            flag, phrase = "with", phrase._replace(negated=True)
        if phrase.quantity and phrase.quantity.operator != "=" and phrase.quantity.may_be_year:
            flag = "in"  # "before 1990" has its comparison in its quantity
        cue = self._relations.preposition(flag, head)
        return self.having(thing, cue, phrase) if flag == "with" else self.link(thing, cue, phrase)

    def one_of(self, thing: Description, phrase: Phrase) -> Description:
        """Return a description of those things that a phrase, or any conjunct of it, describes too."""
        if conjuncts := conjuncts_of(phrase):
            return either(thing, [partial(self.one_of, phrase=each) for each in conjuncts], phrase)
        other = self._describe(phrase, thing)
        if not other.known:
            return passed_over(thing, phrase, no_term(phrase), vital=True)
        return thing.narrowed(Among(other)).noted(*other.notes)

    def link(self, thing: Description, cue: Cue, phrase: Phrase) -> Description:
        """Return a description with the link that a cue makes to a phrase, or pass the phrase over."""
        return self._each(thing, cue, phrase, self._link)

    def having(self, thing: Description, cue: Cue, phrase: Phrase) -> Description:
        """Do as ``link`` does for *with* or *have*, whose object may name a property."""
        return self._each(thing, cue, phrase, self._having)

    def graded(
        self, thing: Description, degree: Degree, than: Phrase | None, gauge: Gauge | None = None
    ) -> Description:
        """Return a description with a superlative, or with a comparison to the phrase ``than``.

        The measure is the adjective's own, unless it is given.
        """
        word = degree.words[-1]
        rising = degree.rising
        if gauge is None:
            gauge = self._measures.of_adjective(thing, degree.adjective, word.word)
            rising = gauge and gauge.rising != degree.lessened
        if gauge is None or rising is None:
            why = f'no one property measures how "{degree.adjective or word.text}" a "{thing.name}" is'
            return self._unread(thing, [*degree.words, *filter(None, [than])], why)
        if degree.superlative:
            if _superlatives(thing) >= limits.SUPERLATIVES:
                return self._unread(
                    thing,
                    degree.words,
                    f"it is over the limit of {limits.SUPERLATIVES} superlatives",
                )
            return thing.narrowed(Extreme(gauge.measure, rising)).noted(gauge.note)
        if than is None:
            return self._unread(thing, degree.words, "it compares, and does not say with what")
        return self._compared(thing, gauge.measure, ">" if rising else "<", than).noted(gauge.note)

    def gauge(self, thing: Description, cue: Cue, word: int) -> Gauge | None:
        """Return the measure of a thing that a cue names, if it names just one."""
        return self._measures.among(cue.options, thing, word, cue.text)

    def amount(self, thing: Description, cue: Cue, phrase: Phrase) -> Description:
        """Return a description with the number or the date that a cue relates it to."""
        assert phrase.quantity is not None
        gauge = self._measures.among(cue.options, thing, phrase.word, cue.text, phrase.quantity)
        if gauge is None:
            return passed_over(thing, phrase, f'no one property of "{thing.name}" has such values')
        found = thing.narrowed(*bounds(gauge.measure, phrase.quantity)).noted(gauge.note)
        return self._measures.in_unit(found, gauge.measure, phrase)

    def _each(
        self,
        thing: Description,
        cue: Cue,
        phrase: Phrase,
        add: Callable[[Description, Cue, Phrase], Description],
    ) -> Description:
        """Add a link for each conjunct of a phrase, negated if it is.

        *And* asks for all of them, unless the things are in one place each, or by one maker.
        """

        def narrow(part: Phrase) -> Narrow:
            def plain(thing: Description) -> Description:
                return add(thing, cue, part._replace(negated=False))

            negated = part.negated or part.lemma in word_list("Negators")
            return partial(denied, narrow=plain, phrase=part) if negated else plain

        conjuncts = conjuncts_of(phrase)
        if not conjuncts:
            return narrow(phrase)(thing)
        if phrase.negated:  # no lamp or printer
            return denied(
                thing,
                partial(self._each, cue=cue, phrase=phrase._replace(negated=False), add=add),
                phrase,
            )
        alternative = any("or" in each.marks for each in conjuncts[1:])
        if alternative or not (add == self._having or self._is_many(cue, thing)):
            return either(thing, [*map(narrow, conjuncts)], phrase)
        for conjunct in conjuncts:
            thing = narrow(conjunct)(thing)
        return thing

    def _is_many(self, cue: Cue, thing: Description) -> bool:
        """Whether a verb or a preposition of nearness may tie one thing to several."""
        if cue.backwards or cue.text in word_list("PlacePrepositions") | word_list("Genitives"):
            return False
        relation = self._world.wordings.choose(cue.options, thing)
        return relation is not None and any(map(self._world.signatures.branches, relation.paths))

    def _link(self, thing: Description, cue: Cue, phrase: Phrase) -> Description:
        if phrase.quantity and not phrase.quantity.ordinal:
            return self.amount(thing, cue, phrase)
        phrase, tally = _counting(phrase)
        than = standard_of(phrase) if tally else None
        other = self._describe(phrase.without(than) if than else phrase, None)
        if not other.known:
            return passed_over(thing, phrase, no_term(phrase), vital=bool(tally))
        found = self._relations.find_near(cue, thing, other)
        if found is None:
            why = (
                f'the graph does not say of any "{thing.name}" that it is "{cue.text}" such a thing'
            )
            return passed_over(thing, phrase, why, vital=other.bounded)
        return self._tallied(thing, found, phrase, tally)

    def _tallied(
        self, thing: Description, found: Found, phrase: Phrase, tally: Phrase | Degree | None
    ) -> Description:
        """Return a description with a link, or with how many such links there are."""
        link = found.link
        thing = thing.noted(found.note, *link.other.notes)
        if tally is None:
            return thing.narrowed(link)
        measure = Measure(
            f"number of {link.other.name}", link.paths, counted=link.other, repeated=link.repeated
        )
        if isinstance(tally, Degree):
            return self.graded(thing, tally, standard_of(phrase), Gauge(measure, found.note))
        assert tally.quantity is not None
        return thing.narrowed(*bounds(measure, tally.quantity))

    def _having(self, thing: Description, cue: Cue, phrase: Phrase) -> Description:
        """Add what a thing has: a property's value, or another thing."""
        counted, tally = _counting(phrase)
        if isinstance(tally, Phrase) or (tally and not tally.adjective):
            if found := self._counted_by_property(thing, counted, tally):
                return found
        if found := self._modifiers.truth(thing, phrase):
            return found
        attribute, rest = self._relations.noun(counted)
        relation = self._world.wordings.choose(attribute.options, thing)
        if relation is None or not relation.suits:
            return self._link(thing, cue, phrase)
        scale = self._world.signatures.scale(relation.paths[0])
        if scale.numeric or scale is Scale.TIME:
            return self._valued(thing, attribute, self._relations.noun(phrase)[1])
        # The property says which of the things that it has: the capital, and not just a city.
        other = self._describe(
            rest._replace(kind="value"),
            Description(
                attribute.text,
                phrase.word,
                unrestricted=True,
                scale=scale if scale is Scale.TEXT else None,
            ),
        )
        as_class = self._describe(counted, None)
        if (
            as_class.kinds
            and (linked := self._relations.find(attribute, thing, as_class))
            and linked.suits
        ):
            return self._tallied(thing, linked, phrase, tally)
        linked = self._relations.find(attribute, thing, other)
        assert linked is not None
        return self._tallied(thing, linked, phrase, tally)

    def _counted_by_property(
        self, thing: Description, phrase: Phrase, tally: Phrase | Degree
    ) -> Description | None:
        """Add how many a thing has of something that the graph only counts: *300 pages*."""
        cue, rest = self._relations.noun(phrase, COUNT)
        gauge = self._measures.among(cue.options, thing, phrase.word, cue.text)
        if gauge is None:
            return None
        if isinstance(tally, Degree):
            thing = self.graded(thing, tally, standard_of(phrase), gauge)
        else:
            thing = self.amount(thing, cue, tally)
        return self._unread(
            thing,
            [*rest.modifiers, *(other for flag, other in rest.cases if flag != "than")],
            "a number has no such parts",
        )

    def _valued(self, thing: Description, attribute: Cue, rest: Phrase) -> Description:
        """Add that a thing has a number or a date, and any comparison of it."""
        gauge = self._measures.among(attribute.options, thing, rest.word, attribute.text)
        if gauge is None:
            return passed_over(
                thing, rest, f'several properties are called "{attribute.text}"', vital=True
            )
        inner = [*rest.modifiers, *(other for _, other in (*rest.cases, *rest.dependents))]
        amount = next((each for each in inner if each.quantity and not each.quantity.ordinal), None)
        later = [each._replace(cases=()) for each in rest.below("amod")]
        if degree := degree_in([*rest.modifiers, *later]):
            than = standard_of(rest) or next(
                filter(None, map(standard_of, rest.below("amod"))), None
            )
            if not (amount and amount.quantity and amount.quantity.operator != "="):
                used = [*degree.words, *filter(None, [than])]
                return self._also(self.graded(thing, degree, than, gauge), rest.without(*used))
        if amount:
            same = [each for each in inner if each.quantity == amount.quantity]
            return self._also(self.amount(thing, attribute, amount), rest.without(*same))
        found = self._relations.find(
            attribute, thing, Description(attribute.text, rest.word, unrestricted=True)
        )
        assert found is not None
        return self._also(thing.narrowed(found.link).noted(found.note), rest)

    def _also(self, thing: Description, rest: Phrase) -> Description:
        """Add what is left of an attribute's phrase. A PP there can only speak of its holder."""
        for flag, other in rest.cases:
            thing = self.case(thing, flag, other, None)
        left = [*rest.modifiers, *(other for _, other in rest.dependents)]
        return self._unread(
            thing,
            [each for each in left if each.lemma not in word_list("Fillers")],
            "it says nothing of a value",
        )

    def _compared(
        self, thing: Description, measure: Measure, operator: str, than: Phrase
    ) -> Description:
        """Add that a thing's measure is above or below a number, a date, or that of another thing."""
        if than.quantity and not than.quantity.ordinal:
            if not takes(measure.scale, than.quantity):
                return passed_over(thing, than, f'"{measure.name}" has no such values')
            found = thing.narrowed(*bounds(measure, than.quantity._replace(operator=operator)))
            return self._measures.in_unit(found, measure, than)
        if than.lemma in word_list("ProForms") and (
            owners := [other for flag, other in than.cases if flag == "of"]
        ):
            than = owners[0]  # larger than that of Leeds
        other = self._describe(than, thing)
        fit = self._world.signatures.fit
        if (
            not other.known
            or not other.bounded
            or not any(fit(other, path) for path in measure.paths)
        ):
            return passed_over(
                thing, than, f'the graph gives "{than.text}" no "{measure.name}"', vital=True
            )
        return thing.narrowed(Compared(measure, operator, other)).noted(*other.notes)

    def _unread(self, thing: Description, phrases: Sequence[Phrase], why: str) -> Description:
        for phrase in phrases:
            thing = passed_over(thing, phrase, why, vital=True)
        return thing


def conjuncts_of(phrase: Phrase) -> list[Phrase]:
    """Return the conjuncts of a coordinated phrase, or nothing if it is not one.

    A conjunct with no determiner of its own shares the PPs after the last: *lamps and fans in it*.
    """
    later = [
        each for each in phrase.below("conj") if word_list("Exceptions").isdisjoint(each.marks)
    ]
    if not later:
        return []
    parts = [phrase.without(*later), *later]
    if parts[-1].determiner != "none" or parts[-1].kind != "noun":
        return parts
    last = parts[-1]
    trailing = [
        case
        for part in parts
        for case in part.cases
        if case[1].word > last.word and not case[0].isupper()
    ]
    clauses = [each for part in parts for each in part.dependents if each[1].word > last.word]
    return [
        part._replace(
            cases=tuple(dict.fromkeys([*part.cases, *trailing])),
            dependents=tuple(dict.fromkeys([*part.dependents, *clauses])),
            marks=(
                *part.marks,
                *(mark for mark in phrase.marks if mark in word_list("Universals")),
            ),
        )
        for part in parts
    ]


def standard_of(phrase: Phrase) -> Phrase | None:
    """Return what a phrase is compared with: the object of its *than*."""
    return next((other for flag, other in phrase.cases if flag == "than"), None)


def _counting(phrase: Phrase) -> tuple[Phrase, Phrase | Degree | None]:
    """Return a phrase without any words that tell how many, and those: *three*, *the most*."""
    degree = degree_in(phrase.modifiers)
    if phrase.lemma in word_list("CountHeads") and degree and degree.rising is not None:
        for flag, other in phrase.cases:  # the largest number of rooms
            if flag == "of":
                return other, Degree(degree.words, "", degree.superlative, not degree.rising)
    if degree and not degree.adjective and not degree.words[0].quantity:
        return phrase.without(*degree.words), degree
    numerals = [each for each in phrase.modifiers if each.quantity and not each.quantity.ordinal]
    if (
        numerals
        and phrase.determiner != "definite"
        and word_list("Universals").isdisjoint(phrase.marks)
    ):
        if isinstance(numerals[0].quantity.value, Decimal) and not numerals[0].quantity.unit:  # type: ignore[union-attr]
            return phrase.without(*numerals), numerals[0]
    return phrase, None


def _superlatives(thing: Description) -> int:
    """Return how many superlatives a description has, with those of its parts."""
    return sum(isinstance(each, Extreme) for part in thing.parts() for each in part.conditions)
