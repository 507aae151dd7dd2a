"""What a phrase is in Hirst's own terms: senses, and slots that flags mark (§7.2.2)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description, Link, Quality
from sed.rdf.labels import normalised
from sed.rdf.paths import paths_of
from sed.schema.world import World


def knows(world: World, phrase: Phrase) -> bool:
    """Whether the user's graphs name the phrase's head, or hold anything that answers to it."""
    return phrase.kind != "pronoun" and world.has_any(phrase.senses)


def expresses(world: World, flag: str) -> bool:
    """Whether the user's graphs flag a slot with a preposition, or use a slot that it flags."""
    if flag in world.frames.own_flags:
        return True
    return any(map(world.facts.pairs, world.frames.properties.get(flag, ())))


def bare(world: World, phrase: Phrase) -> Description:
    """Describe the head alone, in the senses that anything answers to, or else in its first."""
    taxonomy = world.taxonomy
    answered = [sense for sense in phrase.senses if taxonomy.has_members(sense)]
    senses = () if phrase.kind == "pronoun" else answered or phrase.senses[:1]
    return Description(
        phrase.text if phrase.nominal else phrase.key.rpartition(".")[0],
        phrase.word,
        kinds=tuple(sense for sense in senses if not taxonomy.is_individual(sense)),
        individuals=tuple(sense for sense in senses if taxonomy.is_individual(sense)),
    )


def flagged(
    world: World, head: Phrase, flag: str, other: Description, *, inverse: bool = False
) -> Link:
    """Return a link by any slot of a head that a flag marks, from the head unless ``inverse``.

    Those in use come first, and then those that suit the head.
    """
    frames = world.frames
    own = [case.slot for sense in head.senses for case in frames.of(sense) if flag in case.flags]
    suiting = [case.slot for case in frames.general(flag, not head.nominal)]
    slots = dict.fromkeys([*own, *suiting, *frames.properties.get(flag, ())])
    used_first = sorted(slots, key=lambda name: not world.facts.pairs(name))
    return Link(flag, paths_of(used_first, inverse=inverse), other, inverse=inverse)


def quality(world: World, words: Sequence[Phrase]) -> Quality | None:
    """Return the types and the values that some modifiers spell, if they spell any."""
    name = normalised(" ".join(word.text for word in words))
    named = world.names.senses(name, "n")
    if values := (*named, *world.names.values(name)):
        kinds = tuple(term for term in named if not world.taxonomy.is_individual(term))
        return Quality(name, kinds, values)
    return None


def qualities(world: World, modifiers: Sequence[Phrase]) -> Iterator[Quality]:
    """Yield the longest names that some modifiers spell, from the left: *light blue*."""
    start = 0
    while start < len(modifiers):
        for end in range(len(modifiers), start, -1):
            if found := quality(world, modifiers[start:end]):
                yield found
                start = end - 1
                break
        start += 1
