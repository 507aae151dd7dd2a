"""Narrowing a description by a phrase that some words relate it to."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sed.desk.describing.arguments import is_exception, standard_of
from sed.desk.describing.comparisons import Comparisons
from sed.desk.describing.measures import Degree, DirectedMeasure, Tally, tally_in
from sed.desk.describing.notes import (
    Describe,
    Narrow,
    denied,
    either,
    no_term,
    passed_over,
    taken_for,
)
from sed.desk.describing.relations import Found, RelatingWords, Relations
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Among, Description, Measure, Quality
from sed.rdf.shipped import word_list
from sed.schema.world import World

Add = Callable[[Description, RelatingWords, Phrase], Description]


class Links:
    """Adds links to descriptions, in one world."""

    def __init__(
        self, world: World, relations: Relations, comparisons: Comparisons, describe: Describe
    ) -> None:
        self._world = world
        self._relations = relations
        self._comparisons = comparisons
        self._describe = describe

    def described(self, phrase: Phrase, like: Description | None = None) -> Description:
        """Describe a noun phrase with its conjuncts. A head that is not known is noted as such."""
        if conjuncts_of(phrase):
            return self.one_of(Description("thing", phrase.word, unrestricted=True), phrase)
        thing = self._describe(phrase, like)
        if not thing.known:
            return passed_over(thing, phrase, no_term(phrase), essential=True)
        return thing

    def one_of(self, thing: Description, phrase: Phrase) -> Description:
        """Return a description of the things that a phrase, or a conjunct of it, describes too."""
        if conjuncts := conjuncts_of(phrase):
            return either(thing, [partial(self.one_of, phrase=each) for each in conjuncts], phrase)
        other = self._describe(phrase, thing)
        if not other.known:
            return passed_over(thing, phrase, no_term(phrase), essential=True)
        is_instance = self._world.taxonomy.is_instance
        if such := tuple(each for each in other.individuals if is_instance(each, thing.kinds)):
            other = taken_for(other, such)  # of all that share the name
        return thing.narrowed(Among(other)).noted(*other.notes)

    def link(self, thing: Description, cue: RelatingWords, phrase: Phrase) -> Description:
        """Return a description with the link that a cue makes to a phrase, or pass that over.

        *And* asks for all its conjuncts, unless the things are in one place each, or by one maker.
        """
        jointly = bool(phrase.below("conj")) and self._is_many(cue, thing)
        return for_each(thing, cue, phrase, self.single, jointly=jointly)

    def single(self, thing: Description, cue: RelatingWords, phrase: Phrase) -> Description:
        """Do the same for a phrase that is neither conjoined nor negated."""
        if phrase.quantity and not phrase.quantity.ordinal:
            return self._comparisons.amount(thing, cue, phrase)
        phrase, tally = tally_in(phrase)
        than = standard_of(phrase) if tally else None
        counted = phrase.without(than) if than else phrase
        other = self.described(counted) if conjuncts_of(counted) else self._describe(counted, None)
        if not other.known:
            return passed_over(thing, phrase, no_term(phrase), essential=bool(tally))
        other = _as_value(other, cue)
        found = self._relations.find_near(cue, thing, other)
        if found is None:
            first, second = (other, thing) if cue.backwards else (thing, other)
            why = f'no property joins "{first.name}" to "{second.name}" as "{cue.text}" does'
            return passed_over(thing, phrase, why, essential=other.bounded)
        return self.tallied(thing, found, phrase, tally)

    def tallied(
        self, thing: Description, found: Found, phrase: Phrase, tally: Tally | None
    ) -> Description:
        """Return a description with a link, or with how many such links there are."""
        link = found.link
        thing = thing.noted(found.note, *link.other.notes)
        if tally is None:
            return thing.narrowed(link)
        name = f"number of {link.other.name}"
        measure = Measure(name, link.paths, counted=link.other, repeated=link.repeated)
        if isinstance(tally, Degree):
            directed = DirectedMeasure(measure, found.note)
            return self._comparisons.graded(thing, tally, standard_of(phrase), directed)
        assert tally.quantity is not None
        return self._comparisons.bounded(thing, measure, tally, tally.quantity)

    def _is_many(self, cue: RelatingWords, thing: Description) -> bool:
        """Whether a verb or a preposition of nearness may tie one thing to several."""
        if cue.backwards or cue.text in word_list("PlacePrepositions") | word_list("Genitives"):
            return False
        relation = self._world.wordings.choose(cue.options, thing)
        return relation is not None and any(map(self._world.signatures.branches, relation.paths))


def _as_value(thing: Description, cue: RelatingWords) -> Description:
    """Return a kind itself, where a cue leads to that: one who works as *a drummer*."""
    match thing.conditions:
        case [Quality(values=values, paths=paths)] if thing.unrestricted and cue.explicit:
            if any(option.path in paths for option in cue.options) and not cue.backwards:
                return replace(thing, individuals=values, conditions=(), unrestricted=False)
    return thing


def for_each(
    thing: Description, cue: RelatingWords, phrase: Phrase, add: Add, *, jointly: bool
) -> Description:
    """Add a link for each conjunct of a phrase, negated if it is.

    ``jointly`` is whether *and* asks for all of them, and not for any.
    """

    def narrow(part: Phrase) -> Narrow:
        def plain(thing: Description) -> Description:
            if part.preposition and not cue.text.endswith(part.preposition):
                why = f'"{part.preposition}" can\'t be conjoined to "{cue.text}"'
                return passed_over(thing, part, why, essential=True)
            return add(thing, cue, part._replace(negated=False))

        negated = part.negated or part.lemma in word_list("Negators")
        return partial(denied, narrow=plain, phrase=part) if negated else plain

    conjuncts = conjuncts_of(phrase)
    if not conjuncts:
        return narrow(phrase)(thing)
    if phrase.negated and not any(each.negated for each in conjuncts[1:]):  # no lamp or printer
        affirmed = phrase._replace(negated=False)
        return denied(
            thing, partial(for_each, cue=cue, phrase=affirmed, add=add, jointly=jointly), phrase
        )
    jointly = jointly or "both" in phrase.marks or any(each.negated for each in conjuncts)
    if not jointly or any("or" in each.marks for each in conjuncts[1:]):
        return either(thing, [*map(narrow, conjuncts)], phrase)
    for conjunct in conjuncts:
        thing = narrow(conjunct)(thing)
    return thing


def conjuncts_of(phrase: Phrase) -> list[Phrase]:
    """Return the conjuncts of a coordinated phrase, or nothing if it is not one.

    A conjunct with no determiner of its own shares the PPs after the last: *lamps and fans in it*.
    """
    later = [each for each in phrase.below("conj") if not is_exception(each)]
    if not later:
        return []
    parts, last = [phrase.without(*later), *later], later[-1]
    if last.determiner != "none" or last.kind != "noun":
        return parts
    cases = (case for part in parts for case in part.cases if not case[0].isupper())
    trailing = [case for case in cases if case[1].word > last.word]
    clauses = [each for part in parts for each in part.dependents if each[1].word > last.word]
    universals = [mark for mark in phrase.marks if mark in word_list("Universals")]
    return [
        part._replace(
            cases=tuple(dict.fromkeys([*part.cases, *trailing])),
            dependents=tuple(dict.fromkeys([*part.dependents, *clauses])),
            marks=(*part.marks, *universals),
        )
        for part in parts
    ]
