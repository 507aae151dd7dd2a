"""What an adjective, an amount or a noun says of a thing, after a copula or after its head."""

from __future__ import annotations

from functools import partial

from sed.desk.describing.arguments import is_filler, standard_of
from sed.desk.describing.cases import Cases
from sed.desk.describing.comparisons import Comparisons
from sed.desk.describing.links import Links, conjuncts_of
from sed.desk.describing.measures import Degree, Measures, degree_in
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import denied, either
from sed.desk.describing.relations import RelatingWords, Relations
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description
from sed.rdf.shipped import word_list
from sed.schema.wording.phrasings import ADJECTIVE, LESS, MORE, SUBJ
from sed.schema.world import World


class Predicates:
    """Narrows descriptions by predicates, in one world."""

    def __init__(
        self,
        world: World,
        relations: Relations,
        modifiers: Modifiers,
        comparisons: Comparisons,
        links: Links,
        cases: Cases,
    ) -> None:
        self._world = world
        self._relations = relations
        self._modifiers = modifiers
        self._measures = Measures(world)
        self._comparisons = comparisons
        self._links = links
        self._cases = cases

    def narrowed(self, thing: Description, predicate: Phrase) -> Description:
        """Return a description with what a predicate says of it."""
        if conjuncts := conjuncts_of(predicate):
            parts = [partial(self.narrowed, predicate=each) for each in conjuncts]
            if any("or" in each.marks for each in conjuncts):
                return either(thing, parts, predicate)
            for part in parts:
                thing = part(thing)
            return thing
        if predicate.negated:
            affirmed = predicate._replace(negated=False)
            return denied(thing, partial(self.narrowed, predicate=affirmed), predicate)
        if flag := predicate.preposition:
            return self._cases.case(thing, flag, predicate._replace(preposition=""))
        if is_filler(predicate):  # how many are there in it
            return self._cases.each(thing, predicate.cases)
        if predicate.quantity and (found := self._comparisons.amount_of_values(thing, predicate)):
            return found
        degree = degree_in([*predicate.modifiers, predicate])
        if degree and (not predicate.nominal or predicate.lemma in word_list("ProForms")):
            thing, rest = self.graded(thing, degree, predicate)
            return self._cases.each(thing, rest.cases)
        if predicate.nominal:
            return self._links.one_of(thing, predicate)
        return self._adjective(thing, predicate)

    def graded(
        self, thing: Description, degree: Degree, phrase: Phrase
    ) -> tuple[Description, Phrase]:
        """Add the degree that a phrase has, and return the phrase less the words that went into it.

        A PP may say what it goes by: *the largest by population*.
        """
        than = standard_of(phrase)
        rest = phrase.without(*degree.words, *filter(None, [than]))
        if found := self._comparisons.graded_values(thing, degree, than):
            return found, rest
        for respect in self.respects(rest):
            cue = self._relations.noun(respect)[0]
            if directed := self._measures.among(cue.options, thing, respect.word, cue.text):
                return self._comparisons.graded(thing, degree, than, directed), rest.without(
                    respect
                )
        return self._comparisons.graded(thing, degree, than), rest

    def respects(self, phrase: Phrase) -> list[Phrase]:
        """Return the objects of a phrase's PPs that are no more than the name of a property."""
        bare = (each for each in phrase.flagged(*word_list("OwnRespects")) if not each.parts)
        named = (each for each in bare if each.determiner == "none" and each.kind == "noun")
        return [each for each in named if self._relations.noun(each)[0].options]

    def _adjective(self, thing: Description, adjective: Phrase) -> Description:
        """Add a plain adjective, with its complements."""
        sizes = (*adjective.modifiers, *adjective.below("obl:unmarked"))
        if size := next((each for each in sizes if each.quantity), None):  # two metres long
            options = self._world.wordings.options(adjective.lemma, ADJECTIVE, [SUBJ], [MORE, LESS])
            cue = RelatingWords(adjective.text, options, explicit=True)
            return self._comparisons.amount(thing, cue, size)
        for flag, other in adjective.cases:
            cue = self._relations.preposition(f"{adjective.text.lower()} {flag}")
            if cue.options:
                thing = self._links.link(thing, cue._replace(explicit=True), other)
                return self._cases.each(thing, adjective.without(other).cases)
        words = [*adjective.modifiers, adjective._replace(modifiers=(), cases=(), dependents=())]
        thing = self._modifiers.narrowed(thing, words, plural=False)
        return self._cases.each(thing, adjective.cases)
