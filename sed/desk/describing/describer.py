"""Describing a noun phrase, with all that hangs on it."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from functools import partial

from sed.desk.describing.clauses import WH_TAGS, Clauses
from sed.desk.describing.heads import Heads
from sed.desk.describing.links import Links, standard_of
from sed.desk.describing.measures import degree_in, holder_of, on_holder
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import no_term, passed_over
from sed.desk.describing.relations import Cue, Relations
from sed.desk.enquiry import Phrase
from sed.knowledge.descriptions import Description, Link
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import NOUN
from sed.knowledge.world import World


class Describer:
    """Makes descriptions in the terms of one world. What it can't test, it notes and passes over.

    Args:
        world: Has the names and the wording.
        closed: Whether what the graph could say of a thing, and does not, counts as untrue. A
            question is asked so. Otherwise the graph must say such things of that kind of thing.

    Attributes:
        relations: Finds what a preposition or a verb means between two descriptions.
        links: Narrows a description by a PP.
        clauses: Narrows a description by a clause.
    """

    def __init__(self, world: World, *, closed: bool = False) -> None:
        self._world = world
        self._closed = closed
        self._heads = Heads(world)
        self.relations = Relations(world, closed=closed)
        self._modifiers = Modifiers(world, self._heads, self.relations)
        self.links = Links(world, self.relations, self._modifiers, self.noun)
        self.clauses = Clauses(world, self.relations, self.links, self._modifiers, self.noun)

    def noun(self, phrase: Phrase, like: Description | None = None) -> Description:
        """Describe a noun phrase, less any conjuncts. It is not ``known`` if its head is not.

        ``like`` is what a relative pronoun in it stands for, or a pro-form such as *one*.
        """
        if like and phrase.word == like.word and phrase.tag in WH_TAGS:
            return like
        if whole := _partitive(phrase):
            return replace(self.noun(whole, like), word=phrase.word)
        thing, rest = self.head(phrase, like)
        if not thing.known:
            return thing
        if phrase.determiner == "definite":
            thing = replace(thing, definite=True)
        if not (rest.modifiers or rest.cases or rest.dependents):
            return thing
        degree, than = degree_in(rest.modifiers), standard_of(rest)
        if degree:
            rest = rest.without(*degree.words, *filter(None, [than]))
        thing = self._modifiers.narrowed(thing, rest.modifiers, plural=phrase.plural)
        for flag, other in rest.cases:
            if not flag.isupper():
                thing = self._case(thing, flag, other, phrase, like)
        for relation, other in rest.dependents:
            thing = self._dependent(thing, relation, other, like)
        if degree is None:
            return thing
        if (link := holder_of(thing)) and degree.rising is not None:  # the largest population
            cue = Cue(
                thing.name, self._world.wordings.along([path.reversed for path in link.paths])
            )
            if gauge := self.links.gauge(link.other, cue, thing.word):
                return on_holder(
                    thing, link, partial(self.links.graded, degree=degree, than=than, gauge=gauge)
                )
        return self.links.graded(thing, degree, than)

    def head(self, phrase: Phrase, like: Description | None = None) -> tuple[Description, Phrase]:
        """Describe a phrase's head, and return what is left of the phrase."""
        thing = Description(phrase.text, phrase.word)
        if phrase.kind == "value":
            assert like is not None
            return like, phrase
        if phrase.lemma in word_list("ProForms") and like and phrase.tag not in WH_TAGS:
            kind = tuple(each for each in like.qualities if not each.name)
            return replace(like, word=phrase.word, conditions=kind, notes=()), phrase
        if phrase.tag in WH_TAGS or phrase.lemma in word_list("IndefinitePronouns"):
            return replace(thing, unrestricted=True, scale=Scale.THING), phrase
        if phrase.kind == "pronoun" or phrase.quantity:
            return thing, phrase
        if phrase.kind == "noun" and not self._heads.may_know(phrase):
            return thing, phrase
        thing, rest = self._heads.head(phrase)
        if found := self._relational(thing, phrase, like):
            return found
        return (thing if thing.known or rest is not phrase else self._heads.fallback(phrase)), rest

    def _relational(
        self, plain: Description, phrase: Phrase, like: Description | None
    ) -> tuple[Description, Phrase] | None:
        """Describe a head as a relational noun with its complement: *the owner of the heater*.

        ``plain`` is what else it could be. That stands if the complement does not suit.
        """
        cue, rest = self.relations.noun(phrase)
        if not cue.options:
            return None
        values = Description(cue.text, phrase.word, unrestricted=True)
        scales = {self._world.signatures.scale(option.path) for option in cue.options}
        if scales == {Scale.TEXT}:
            values = replace(values, scale=Scale.TEXT)
        cue = cue._replace(backwards=True)
        complements = [
            *rest.below("nmod:poss"),
            *(other for flag, other in rest.cases if flag in word_list("Genitives")),
        ]
        compounds = [each for each in rest.modifiers[-1:] if each.nominal]
        for complement in (*complements, *compounds):
            holder = self.noun(complement, like)
            found = holder.known and self.relations.find(cue, values, holder)
            if found and (found.suits or not (plain.known or complement in compounds)):
                if (
                    plain.kinds
                    and len(cue.text.split()) == len(plain.name.split())
                    and not self._is_whole(plain, found.link)
                ):
                    continue
                if complement.below("conj"):
                    return self.links.link(values, cue, complement), rest.without(complement)
                return values.narrowed(found.link).noted(
                    found.note, *found.link.other.notes
                ), rest.without(complement)
        if plain.known and cue.text == phrase.lemma:
            return None
        if plain.known and len(rest.modifiers) == len(phrase.modifiers):
            return None
        # With no complement, an owner is the owner of anything.
        exact = self._world.wordings.exactly_has(cue.text, NOUN)
        if phrase.kind == "name" or not exact or (complements and not self._closed):
            return None
        found = self.relations.find(
            cue, values, Description("something", phrase.word, unrestricted=True)
        )
        assert found is not None
        return values.narrowed(found.link).noted(found.note), rest

    def _is_whole(self, plain: Description, link: Link) -> bool:
        """Whether a property that is named for a class leads to things of that class."""
        return any(self._world.signatures.fit(plain, path) for path in link.paths)

    def _case(
        self, thing: Description, flag: str, other: Phrase, head: Phrase, like: Description | None
    ) -> Description:
        """Add a PP. *The city of Porto* is Porto."""
        if (
            flag == "of"
            and thing.kinds
            and not other.cases
            and (same := self._namesake(thing, other))
        ):
            return same
        if like and other.word == like.word and other.tag in WH_TAGS:
            return self._possessed(thing, flag, like, other, head)
        return self.links.case(thing, flag, other, head)

    def _possessed(
        self, thing: Description, flag: str, other: Description, phrase: Phrase, head: Phrase | None
    ) -> Description:
        found = self.relations.find(self.relations.preposition(flag, head), thing, other)
        if found is None:
            return passed_over(
                thing, phrase, f'the graph does not say whose a "{thing.name}" is', vital=True
            )
        return thing.narrowed(found.link).noted(found.note)

    def _dependent(
        self, thing: Description, relation: str, other: Phrase, like: Description | None
    ) -> Description:
        """Add a possessor, a name or a number in apposition, a clause or an adjective."""
        if relation == "conj":
            excepted = not word_list("Exceptions").isdisjoint(other.marks)
            return (
                self.links.case(thing, "except", other._replace(negated=False), None)
                if excepted
                else thing
            )
        if other.lemma in word_list("Fillers"):
            for flag, inner in other.cases:  # other than
                thing = self.links.case(
                    thing, f"{other.lemma} {flag}" if flag == "than" else flag, inner, None
                )
            return thing
        if relation == "nmod:poss":
            if like and other.word == like.word:
                return self._possessed(thing, "of", like, other, None)
            return self.links.link(thing, self.relations.preposition("of"), other)
        if (
            other.quantity
            and isinstance(other.quantity.value, Decimal)
            and other.quantity.operator == "="
        ):
            found = self._heads.numbered(thing, other.quantity.value, other.word, other.text)
            return found or self._heads.among(
                thing, (), other.word, other.text, "a number that none has"
            )
        if other.kind == "verb":
            return self.clauses.relative(thing, other)
        if not other.nominal:
            return self._namesake(thing, other) or self.clauses.predicated(thing, other)
        if found := self._namesake(thing, other):
            return found
        if thing.individuals and other.kind == "name":  # Springfield, Ohio
            placed = self.links.case(thing, "in", other, None)
            if placed.conditions != thing.conditions and self._world.matcher.referents(placed):
                return placed
        if (
            thing.individuals and relation == "appos"
        ):  # it says more of a thing that is named already
            return passed_over(thing, other, "it is an aside")
        return (
            self.links.one_of(thing, other)
            if other.kind == "name"
            else passed_over(thing, other, no_term(other))
        )

    def _namesake(self, thing: Description, name: Phrase) -> Description | None:
        """Return a description narrowed to what a name stands for, if that may be such a thing."""
        named = self.head(name)[0]
        if thing.unrestricted:
            fitting = named.individuals
        else:
            fitting = tuple(
                each
                for each in named.individuals
                if self._world.taxonomy.is_instance(each, thing.kinds)
            )
        if not fitting:
            return None
        return self._heads.among(thing, fitting, name.word, name.text, "its name")


def _partitive(phrase: Phrase) -> Phrase | None:
    """Return *the lamps* for *all of the lamps*, with anything else that the phrase holds."""
    counts = phrase.quantity is not None and not phrase.quantity.unit
    if phrase.lemma not in word_list("Partitives") and not counts:
        return None
    whole = next((other for flag, other in phrase.cases if flag == "of"), None)
    if whole is None:
        return None
    rest = phrase.without(whole)
    return whole._replace(
        cases=(*whole.cases, *rest.cases), dependents=(*whole.dependents, *rest.dependents)
    )
