"""Describing a noun phrase, with all that hangs on it."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal

from sed.desk.describing.arguments import WH_TAGS, is_exception, is_filler, standard_of
from sed.desk.describing.cases import Cases
from sed.desk.describing.clauses import Clauses
from sed.desk.describing.comparisons import Comparisons
from sed.desk.describing.heads import Heads
from sed.desk.describing.links import Links
from sed.desk.describing.measures import Degree, Measures, degree_in
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import no_term, passed_over, read_as, unread
from sed.desk.describing.predicates import Predicates
from sed.desk.describing.relational_nouns import Head, RelationalNouns
from sed.desk.describing.relations import Relations
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.schema.wording.phrasings import IN
from sed.schema.world import World

_KEPT = 200  # descriptions, which is enough for any one sentence; set by hand


class Describer:
    """Makes descriptions in the terms of one world. What it can't test, it notes and passes over.

    Args:
        world: Has the names and the wording.
        one_sentence: Whether it serves one sentence only, and so may keep all that it describes.

    Attributes:
        relations: Finds what a preposition or a verb means between two descriptions.
        measures: Finds what things are compared by.
        links: Narrows a description by another.
        clauses: Narrows a description by a clause.
    """

    def __init__(self, world: World, *, one_sentence: bool = False) -> None:
        self._world = world
        self._one_sentence = one_sentence
        self._heads = Heads(world)
        self.relations = relations = Relations(world)
        self.measures = Measures(world)
        self._modifiers = modifiers = Modifiers(world, self._heads, relations)
        comparisons = Comparisons(world, self.measures, self.noun)
        self.links = links = Links(world, relations, comparisons, self.noun)
        self._relational = RelationalNouns(world, relations, links, self.noun)
        self._cases = Cases(world, relations, modifiers, comparisons, links, self.noun)
        self._predicates = Predicates(world, relations, modifiers, comparisons, links, self._cases)
        self.clauses = Clauses(world, relations, comparisons, links, self._cases, self._predicates)
        self._described: dict[tuple[Phrase, Description | None], Description] = {}

    def noun(self, phrase: Phrase, like: Description | None = None) -> Description:
        """Describe a noun phrase, less any conjuncts. It is not ``known`` if its head is not.

        ``like`` is what a relative pronoun in it stands for, or a pro-form such as *one*.
        """
        if like and phrase.word == like.word and phrase.tag in WH_TAGS:
            if _partitive(phrase) is None:
                return self._narrowed(like, phrase, None)
            like = None  # which of the lamps
        if not self._one_sentence:
            return self._noun(phrase, like)
        if (phrase, like) not in self._described:
            if len(self._described) > _KEPT:
                self._described.clear()
            self._described[phrase, like] = self._noun(phrase, like)
        return self._described[phrase, like]

    def head(self, phrase: Phrase, like: Description | None = None) -> Head:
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
        if plain := self._plain_head(phrase):
            return plain, phrase
        if placed := self._placed_name(phrase):
            return placed
        thing, rest = self._heads.head(phrase)
        if found := self._relational.head(thing, phrase, like):
            return found
        if not thing.known and rest is phrase:
            thing = self._heads.fallback(phrase)
        return thing, rest

    def may_know(self, phrase: Phrase) -> bool:
        """Whether the graph could test a phrase at all. This is quick, and mostly says no."""
        if phrase.kind not in ("noun", "pronoun") or phrase.quantity or phrase.dependents:
            return True
        if phrase.lemma in word_list("ProForms") | word_list("IndefinitePronouns"):
            return True
        return phrase.kind == "noun" and (bool(phrase.cases) or self._heads.may_know(phrase))

    def _plain_head(self, phrase: Phrase) -> Description | None:
        """Describe a common noun that is just a class, as most heads are."""
        wordings = self._world.wordings
        if (
            phrase.kind != "noun"
            or wordings.may_name(phrase.lemma)
            or wordings.may_name(phrase.text.lower())
        ):
            return None
        return self._heads.of_class(phrase)

    def people(self, pronoun: Phrase) -> Description:
        """Describe the people whom a pronoun might stand for. It is not ``known`` if none are."""
        return self._heads.people(pronoun)

    def _noun(self, phrase: Phrase, like: Description | None) -> Description:
        if whole := _partitive(phrase):
            return replace(self.noun(whole, like), word=phrase.word)
        thing, rest = self.head(phrase, like)
        if not thing.known:
            return thing
        if phrase.determiner == "definite":
            thing = replace(thing, definite=True)
        if not (phrase.modifiers or rest.parts):
            return thing
        return self._singled_out(self._narrowed(thing, rest, like), phrase, rest)

    def _narrowed(
        self, thing: Description, phrase: Phrase, like: Description | None
    ) -> Description:
        """Add all that a phrase holds. A degree comes last, as it chooses among what is left."""
        degree = degree_in(phrase.modifiers) or self._by_date(thing, phrase)
        if degree is None:
            return self._qualified(thing, phrase, like)
        others = (each for each in phrase.modifiers if each not in degree.words)
        if ranks := [each for each in others if each.quantity and each.quantity.ordinal]:
            return unread(thing, ranks, "only the first in an order can be found")
        terms = (*filter(None, [standard_of(phrase)]), *self._predicates.respects(phrase))
        rest = phrase.without(*degree.words, *terms)._replace(tag="NNS")  # all that it is among
        graded = phrase.without(*rest.parts)
        thing, left = self._predicates.graded(self._qualified(thing, rest, like), degree, graded)
        return self._cases.each(thing, left.cases)

    def _by_date(self, thing: Description, phrase: Phrase) -> Degree | None:
        """Return *first* as earliest, or *last* as latest, of things with a date and no number."""
        for word in phrase.modifiers:
            ends = (name for name in ("Earliest", "Latest") if word.lemma in word_list(name))
            if (end := next(ends, "")) and not self._heads.numbered(thing, Decimal(1), -1, ""):
                (adjective,) = word_list("Early")
                if self.measures.of_adjective(thing, adjective, word.word):
                    return Degree([word], adjective, superlative=True, lessened=end == "Latest")
        return None

    def _qualified(
        self, thing: Description, phrase: Phrase, like: Description | None
    ) -> Description:
        """Add a phrase's modifiers, its PPs and its other dependents."""
        thing, rest = self._transitive_modifier(thing, phrase)
        thing = self._modifiers.narrowed(thing, rest.modifiers, plural=phrase.plural)
        for flag, other in rest.cases:
            if not flag.isupper():
                thing = self._case(thing, flag, other, phrase, like)
        for relation, other in rest.dependents:
            thing = self._dependent(thing, relation, other, like)
        return thing

    def _transitive_modifier(self, thing: Description, phrase: Phrase) -> Head:
        """Add a modifier whose object is the head's complement: *the adjoining rooms of it*."""
        cue, rest = self.relations.modifier(phrase)
        complements = [*rest.flagged(*word_list("Genitives")), *rest.below("nmod:poss")]
        if not (cue.options and complements):
            return thing, phrase
        return self.links.link(thing, cue, complements[0]), rest.without(complements[0])

    def _singled_out(self, thing: Description, phrase: Phrase, rest: Phrase) -> Description:
        """Add the superlative in a property's name: of several, one is *the* best seller."""
        degree = degree_in(phrase.modifiers[len(rest.modifiers) :])
        if degree is None or not degree.superlative or phrase.plural or not thing.unrestricted:
            return thing
        if len(self._world.matcher.referents(thing)) < 2:
            return thing
        return self._predicates.graded(thing, degree, rest._replace(cases=()))[0]

    def _numbering(self, thing: Description, numeral: Phrase) -> Description:
        """Note whether there are as many things as *the three lamps* takes for granted."""
        count = len(self._world.matcher.referents(thing))
        if numeral.quantity and numeral.quantity.value == count and thing.senses:
            return thing.noted(read_as(numeral.word, numeral.text, thing.senses, "their number"))
        return passed_over(thing, numeral, f"it tells how many, and the graph has {count:,}")

    def _placed_name(self, phrase: Phrase) -> Head | None:
        """Describe a name with that of its place after it, and no comma: *Kyoto Japan*."""
        for name, place, rest in self._heads.name_pairs(phrase):
            found = self.relations.find(self.relations.preposition(IN.word), name, place)
            if found and found.suits:
                return name.narrowed(found.link).noted(found.note, *place.notes), rest
        return None

    def _case(
        self, thing: Description, flag: str, other: Phrase, head: Phrase, like: Description | None
    ) -> Description:
        """Add a PP. *The city of Kyoto* is Kyoto, though *the cities of Japan* are not."""
        one = flag == "of" and thing.kinds and not head.plural
        if one and (same := self._namesake(thing, other)):
            return self._cases.each(same, other.cases)
        if like and other.word == like.word and other.tag in WH_TAGS:
            return self._possessed(thing, flag, like, other, head)
        return self._cases.case(thing, flag, other, head)

    def _possessed(
        self, thing: Description, flag: str, other: Description, phrase: Phrase, head: Phrase | None
    ) -> Description:
        """Add the link to what a wh-word stands for: *whose lamp*, *the lamps in which*."""
        found = self.relations.find(self.relations.preposition(flag, head), thing, other)
        if found is None:
            why = f'the graph does not say whose a "{thing.name}" is'
            return passed_over(thing, phrase, why, essential=True)
        return thing.narrowed(found.link).noted(found.note)

    def _dependent(
        self, thing: Description, relation: str, other: Phrase, like: Description | None
    ) -> Description:
        """Add a possessor, an exception, a number, a clause, an adjective or an apposition."""
        if relation == "conj":
            if not is_exception(other):
                return thing
            return self._cases.excepting(thing, other._replace(negated=False))
        if is_filler(other):
            than = standard_of(other)  # other than
            thing = self._cases.excepting(thing, than) if than else thing
            return self._cases.each(thing, (case for case in other.cases if case[1] != than))
        if relation == "nmod:poss":
            if like and other.word == like.word:
                return self._possessed(thing, "of", like, other, None)
            return self.links.link(thing, self.relations.preposition("of"), other)
        quantity = other.quantity
        if quantity and isinstance(quantity.value, Decimal) and quantity.operator == "=":
            found = self._heads.numbered(thing, quantity.value, other.word, other.text)
            why = "a number that none has"
            return found or self._heads.among(thing, (), other.word, other.text, why)
        if other.kind == "verb":
            return self.clauses.relative(thing, other)
        if same := self._namesake(thing, other):
            return self._cases.each(same, other.cases)
        if not other.nominal:
            return self._predicates.narrowed(thing, other)
        return self._apposed(thing, relation, other)

    def _apposed(self, thing: Description, relation: str, other: Phrase) -> Description:
        """Add a noun phrase that stands beside its head."""
        if thing.individuals and other.kind == "name":  # Kyoto, Japan
            placed = self._cases.case(thing, IN.word, other)
            linked = placed.conditions != thing.conditions
            if linked and self._world.matcher.referents(placed):
                return placed
        if thing.individuals and relation == "appos":
            return passed_over(thing, other, "it is an aside")
        if other.kind == "name":
            return self.links.one_of(thing, other)
        return passed_over(thing, other, no_term(other))

    def _namesake(self, thing: Description, name: Phrase) -> Description | None:
        """Return a description narrowed to what a name stands for, if that may be such a thing."""
        is_instance = self._world.taxonomy.is_instance
        named = self.head(name)[0].individuals
        fitting = [each for each in named if thing.unrestricted or is_instance(each, thing.kinds)]
        if not fitting:
            return None
        return self._heads.among(thing, fitting, name.word, name.text, "its name")


def _partitive(phrase: Phrase) -> Phrase | None:
    """Return *the lamps* for *all of the lamps*, and *the largest lamps* for *the largest of* them.

    It has anything else that the phrase holds.
    """
    wholes = phrase.flagged("of")
    if not wholes:
        return None
    counts = phrase.quantity is not None and not phrase.quantity.unit
    degree = degree_in([*phrase.modifiers, phrase]) if phrase.kind == "adjective" else None
    if not (degree or counts or phrase.lemma in word_list("Partitives")):
        return None
    whole, rest = wholes[0], phrase.without(wholes[0])
    words = [each._replace(cases=(), dependents=()) for each in degree.words] if degree else []
    return whole._replace(
        modifiers=(*words, *whole.modifiers),
        cases=(*whole.cases, *rest.cases),
        dependents=(*whole.dependents, *rest.dependents),
    )
