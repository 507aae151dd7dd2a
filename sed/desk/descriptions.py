"""Turning phrases into frame statements that the knowledge base can look for (Hirst §7.2.4–7.2.5)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sed.desk.enquiry import Phrase
from sed.knowledge.names import normalised
from sed.knowledge.patterns import Description, Link, Quality
from sed.knowledge.terms import SENSE, TYPE, Term, is_blank
from sed.knowledge.world import World

_PERSON = SENSE + "person.n.01"


def knows(world: World, phrase: Phrase) -> bool:
    """Whether the user's graphs name the phrase's head, or hold anything that answers to it."""
    return phrase.kind != "pronoun" and any(sense in world.names or world.has_members(sense) for sense in phrase.senses)


def expresses(world: World, flag: str) -> bool:
    """Whether the user's graphs could say that a preposition holds: they flag it, or use a slot that it flags."""
    return flag in world.frames.own_flags or any(map(world.facts.pairs, world.frames.properties.get(flag, ())))


def bare(world: World, phrase: Phrase) -> Description:
    """The head alone, in those of its senses that anything answers to."""
    senses = [sense for sense in phrase.senses if world.has_members(sense)] or phrase.senses[:1]
    if phrase.kind == "pronoun":
        senses = []
    return Description(
        phrase.text if phrase.nominal else phrase.key.rpartition(".")[0],
        phrase.word,
        kinds=tuple(sense for sense in senses if not world.is_individual(sense)),
        individuals=tuple(sense for sense in senses if world.is_individual(sense)),
    )


def abstracted(world: World, phrase: Phrase) -> Description:
    """The indefinite form, in which Ross is any person (§7.3.2)."""
    thing = bare(world, phrase)
    kinds = list(thing.kinds)
    for individual in thing.individuals:
        types = [kind for kind in world.facts.objects(individual, TYPE) if kind in world.classes]
        kinds += [_PERSON] if world.is_a(individual, [_PERSON]) else [k for k in types if not is_blank(k)]
    return replace(thing, kinds=tuple(dict.fromkeys(kinds)))


def described(world: World, phrase: Phrase) -> Description:
    """The whole phrase. What the graphs have no words for is passed over."""
    links = tuple(
        link(world, phrase, flag, described(world, other))
        for flag, other in phrase.cases
        if knows(world, other) and (not phrase.nominal or expresses(world, flag))
    )
    return replace(
        bare(world, phrase),
        definite=phrase.determiner == "definite",
        qualities=tuple(_qualities(world, phrase.modifiers)),
        links=links,
    )


def link(world: World, head: Phrase, flag: str, other: Description, *, inverse: bool = False) -> Link:
    """A link by any property that the flag expresses, in general or in the head's own frames."""
    own = (case.slot for sense in head.senses for case in world.frames.of(sense) if flag in case.flags)
    return Link(flag, tuple(dict.fromkeys([*own, *world.frames.properties.get(flag, ())])), other, inverse)


def extended(thing: Description, addition: Link) -> Description:
    """The description with a link, in place of any that it had to the same word."""
    kept = tuple(old for old in thing.links if old.other.word != addition.other.word)
    return replace(thing, links=(*kept, addition))


def _qualities(world: World, modifiers: tuple[str, ...]) -> Iterator[Quality]:
    """The longest names that the modifiers spell, from the left: *light blue* before *blue*."""
    start = 0
    while start < len(modifiers):
        for end in range(len(modifiers), start, -1):
            name = normalised(" ".join(modifiers[start:end]))
            named: list[Term] = list(world.named(name, "n"))
            if values := (*named, *world.values(name)):
                yield Quality(name, tuple(term for term in named if not world.is_individual(term)), values)
                start = end - 1
                break
        start += 1
