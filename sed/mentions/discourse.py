"""What a text has spoken of so far, and which of it a pronoun or a definite noun picks up.

Salience is after Lappin and Leass (1994): each mention adds to it by its grammatical role, and each
new sentence halves it. What the graph has no term for competes too, so that *she* never passes over
a stranger to reach someone that the graph knows.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import SENSE, TYPE, Term, is_literal, text_of
from sed.schema.wording.phrasings import NOUN
from sed.schema.world import World

MASCULINE, FEMININE, NEUTER, PLURAL = "masculine", "feminine", "neuter", "plural"

# All these are set by hand. The first are Lappin and Leass's weights, in hundreds.
SALIENCE = {"nsubj": 2.6, "obj": 2.3, "iobj": 2.2, "obl": 1.8}
EMBEDDED = 1.0  # within another noun phrase
_FORGOTTEN = 0.15  # an entity with less salience than this is let go
_MOST_ENTITIES = 30

_PERSON = SENSE + "person.n.01"
_PRONOUNS = {
    MASCULINE: "MasculinePronouns",
    FEMININE: "FemininePronouns",
    NEUTER: "NeuterPronouns",
    PLURAL: "ThirdPluralPronouns",
}
_GENDERED = {MASCULINE: "MasculineWords", FEMININE: "FeminineWords"}


@dataclass(frozen=True, slots=True)
class Entity:
    """Something that a text has spoken of.

    Attributes:
        things: What it is in the graph, if anything.
        name: Its proper name as written, if it has one.
        nouns: The common nouns that it has been called.
        agreement: The pronouns that could stand for it.
        word: Its last mention in the sentence in hand, or -1.
        topic: Whether it is the first thing of the graph's in its paragraph.
    """

    things: tuple[Term, ...]
    name: str
    nouns: frozenset[str]
    agreement: frozenset[str]
    salience: float = 0.0
    word: int = -1
    topic: bool = False

    def is_same(self, other: Entity) -> bool:
        """Whether two mentions are of one thing. *Silva* is the *Maria Silva* of before."""
        if self.things or other.things:
            return self.things == other.things
        return bool(other.name) and set(other.name.split()) <= set(self.name.split())


class Discourse:
    """The entities that one sentence inherits, which gains those of its own as they come."""

    def __init__(self, before: Iterable[Entity] = (), *, new_paragraph: bool = False) -> None:
        share = 0.25 if new_paragraph else 0.5
        faded = (
            replace(
                each,
                salience=share * each.salience,
                word=-1,
                topic=each.topic and not new_paragraph,
            )
            for each in before
        )
        kept = [each for each in faded if each.salience >= _FORGOTTEN or each.topic]
        self.entities = sorted(kept, key=lambda each: -each.salience)[:_MOST_ENTITIES]

    def add(self, entity: Entity) -> Entity:
        """Take note of a mention, and return its entity with all that is known of it."""
        for at, old in enumerate(self.entities):
            if old is entity or old.is_same(entity):
                shorter = not entity.things and entity.name != old.name  # which tells less of it
                return self.update(
                    at, replace(entity, agreement=old.agreement) if shorter else entity
                )
        first = bool(entity.things) and not any(each.topic for each in self.entities)
        self.entities.append(replace(entity, topic=first))
        return entity

    def update(self, at: int, mention: Entity) -> Entity:
        """Add a later mention to the entity at some place, and return the result."""
        old = self.entities[at]
        first = bool(old.things) and not any(each.topic for each in self.entities)
        self.entities[at] = replace(
            old,
            nouns=old.nouns | mention.nouns,
            agreement=old.agreement & mention.agreement or old.agreement,
            salience=old.salience + mention.salience,
            word=mention.word,
            topic=old.topic or first,
        )
        return self.entities[at]

    def ranked(self, test: Callable[[Entity], object]) -> list[int]:
        """Return the places of the entities that pass a test, the most salient first."""
        places = [at for at, entity in enumerate(self.entities) if test(entity)]
        return sorted(places, key=lambda at: (-self.entities[at].salience, -at))


def agreement_of_pronoun(spelling: str) -> str:
    """Return what a third-person pronoun asks of its antecedent, or nothing for any other word."""
    return next((kind for kind, name in _PRONOUNS.items() if spelling in word_list(name)), "")


def agreement_of(
    world: World, things: tuple[Term, ...], name: str, nouns: Iterable[str]
) -> frozenset[str]:
    """Return the pronouns that could stand for one thing, by its types, its nouns or its name."""
    nouns = [*(kind for thing in things for kind in _values(world, thing, "Classifiers")), *nouns]
    said = {
        *nouns,
        *(value for thing in things for value in _values(world, thing, "GenderProperties")),
    }
    said.update(
        name.lower()
        for thing in things
        for kind in world.facts.objects(thing, TYPE)
        for name in world.names.written(kind)
    )
    genders = [gender for gender, words in _GENDERED.items() if said & word_list(words)]
    personal = frozenset(genders or _GENDERED)
    senses = [thing for thing in things if world.taxonomy.anchor(thing)]
    senses = senses or [
        sense for noun in nouns or [name.lower()] for sense in shipped.senses(noun, NOUN)[:1]
    ]
    if any(world.taxonomy.is_a(sense, [_PERSON]) for sense in senses):
        return personal
    if world.signatures.is_under(senses, "Creatures"):
        return personal | {NEUTER}
    if senses or not re.fullmatch(r"[^\W\d]([^\W\d]|[ .'-])*", name):
        return frozenset({NEUTER})
    # A stranger who is called Hall must still keep "he" from passing to someone else.
    building = things and falls_under(name.lower().split()[-1], "Inanimates")
    return frozenset({NEUTER}) if building else personal | {NEUTER}


def may_be_called(world: World, entity: Entity, noun: str) -> bool:
    """Whether *the* and a noun could stand for an entity, though the graph has no such class."""
    if noun in entity.nouns or noun in normalised(entity.name).split():
        return True
    named = [
        sense for sense in shipped.senses(entity.name.lower(), NOUN) if shipped.is_proper(sense)
    ]
    return any(world.taxonomy.is_a(sense, shipped.senses(noun, NOUN)) for sense in named[:1])


def _values(world: World, thing: Term, properties: str) -> Iterator[str]:
    """Yield in words a thing's values for the properties whose names a list in ``kb/`` has."""
    for option in world.wordings.called(properties):
        for value in option.path.ends(world.facts, thing):
            names = [text_of(value)] if is_literal(value) else world.names.written(value)
            yield from map(str.lower, names)
