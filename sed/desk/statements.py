"""Turning phrases into frame statements that the knowledge base can look for (Hirst §7.2.4–7.2.5, §7.3.2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from sed.desk.enquiry import ADJUNCT, NO_GAP, Candidate, Enquiry, Phrase
from sed.knowledge.descriptions import Description, Link, Quality
from sed.knowledge.names import normalised
from sed.knowledge.terms import SENSE, is_blank
from sed.knowledge.world import World

_PERSON = SENSE + "person.n.01"


class Statements:
    """``literal`` statements are Hirst's own, for which the graph is the whole world."""

    def __init__(self, world: World, *, literal: bool) -> None:
        self._world = world
        self._literal = literal

    def knows(self, phrase: Phrase) -> bool:
        """Whether the user's graphs name the phrase's head, or hold anything that answers to it."""
        world = self._world
        return phrase.kind != "pronoun" and any(
            s in world.names or world.taxonomy.has_members(s) for s in phrase.senses
        )

    def expresses(self, flag: str) -> bool:
        """Whether the user's graphs could say that a preposition holds: they flag it, or use a slot of its."""
        frames = self._world.frames
        return flag in frames.own_flags or any(
            map(self._world.facts.pairs, frames.properties.get(flag, ()))
        )

    def is_definite(self, phrase: Phrase) -> bool:
        """Commands and captions leave *the* out, so a bare singular counts too."""
        telegraphic = phrase.determiner == "none" and phrase.kind == "noun" and not phrase.plural
        return phrase.determiner == "definite" or (telegraphic and not self._literal)

    def referring(self, enquiry: Enquiry, candidate: Candidate) -> Phrase | None:
        """The noun phrase whose reference the candidate bears on, if it presupposes any."""
        if not (self._world or self._literal) or not _is_testable(enquiry, candidate):
            return None
        if enquiry.kind != "pp" and not enquiry.restrictive:
            return None
        if enquiry.kind == "gap":
            phrase = enquiry.phrase
        elif candidate.head.nominal:
            phrase = self._matrix(enquiry, candidate)[-1].head
        else:
            return None
        return (
            phrase if self.is_definite(phrase) and (self._literal or self.knows(phrase)) else None
        )

    def whole(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """The matrix noun phrase as it would be with this choice (note 20)."""
        head, filler = enquiry.roles(candidate)
        if enquiry.kind == "pp" or (enquiry.kind == "relative" and head.nominal):
            addition = self._link(head, candidate.flag, self.described(filler))
        else:
            addition = self._link(head, candidate.flag, self.described(head))._replace(inverse=True)
        if enquiry.kind == "gap":
            return _extended(self.described(filler), addition)
        chain = self._matrix(enquiry, candidate)
        for inner, outer in pairwise(chain):
            addition = self._link(
                outer.head, _flag_of(outer.head, inner.word), self._with(inner.head, addition)
            )
        return self._with(chain[-1].head, addition)

    def exemplar(self, enquiry: Enquiry, candidate: Candidate) -> Description | None:
        """What would be an exemplar of the candidate, if the graphs could have one."""
        testable = _is_testable(enquiry, candidate) and self.knows(enquiry.roles(candidate)[0])
        return self.any_such(enquiry, candidate) if testable else None

    def any_such(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """Any such thing or action: the immediate attachment alone, or a gap's verb with its arguments."""
        head, filler = enquiry.roles(candidate)
        general = self._bare if self._literal and enquiry.kind == "pp" else self._abstracted
        others = [
            case
            for case in head.cases
            if enquiry.kind != "pp" and case[0].isupper() and self.knows(case[1])
        ]
        cases = [*others, (candidate.flag, filler)]
        return replace(
            general(head),
            links=tuple(self._link(head, flag, general(other)) for flag, other in cases),
        )

    def described(self, phrase: Phrase, *, strict: bool = False) -> Description:
        """The whole phrase. A part that the graphs have no words for is passed over.

        If ``strict``, a PP whose preposition they can express stays in even so, and then nothing will answer.
        """
        links = tuple(
            self._link(phrase, flag, self.described(other))
            for flag, other in phrase.cases
            if (
                self.knows(other)
                or (strict and other.kind == "noun")
                or self._insists_on(flag, other)
            )
            and (not phrase.nominal or self.expresses(flag))
            and not other.negated
        )
        qualities = tuple(self._qualities(phrase.modifiers))
        return replace(
            self._bare(phrase), definite=self.is_definite(phrase), qualities=qualities, links=links
        )

    def _insists_on(self, flag: str, argument: Phrase) -> bool:
        """In (7-41) each of the verb's arguments must be there, whether or not the graph has heard of it."""
        return self._literal and flag.isupper() and argument.kind != "pronoun"

    def _with(self, phrase: Phrase, addition: Link) -> Description:
        # Note 20 tests "the man with the chain saw", without the park that he is in.
        return _extended(
            self.described(phrase._replace(cases=()) if self._literal else phrase), addition
        )

    def _matrix(self, enquiry: Enquiry, candidate: Candidate) -> list[Candidate]:
        """The candidate, and the definite noun phrases whose PPs it lies within, innermost first."""
        by_word = {other.word: other for other in enquiry.candidates}
        chain = [candidate]
        while (outer := by_word.get(chain[-1].parent)) and (
            flag := _flag_of(outer.head, chain[-1].word)
        ):
            known = self._literal or (self.knows(outer.head) and self.expresses(flag))
            if not (known and outer.head.nominal and self.is_definite(outer.head)):
                break
            chain.append(outer)
        return chain

    def _bare(self, phrase: Phrase) -> Description:
        """The head alone, in those of its senses that anything answers to."""
        world = self._world
        senses = [
            sense for sense in phrase.senses if world.taxonomy.has_members(sense)
        ] or phrase.senses[:1]
        if phrase.kind == "pronoun":
            senses = []
        return Description(
            phrase.text if phrase.nominal else phrase.key.rpartition(".")[0],
            phrase.word,
            kinds=tuple(sense for sense in senses if not world.taxonomy.is_individual(sense)),
            individuals=tuple(sense for sense in senses if world.taxonomy.is_individual(sense)),
        )

    def _abstracted(self, phrase: Phrase) -> Description:
        """The indefinite form, in which Ross is any person (7-43)."""
        world, thing = self._world, self._bare(phrase)
        kinds, name = list(thing.kinds), thing.name
        for individual in thing.individuals:
            if world.taxonomy.is_a(individual, [_PERSON]):
                kinds, name = [*kinds, _PERSON], "person"
            else:
                kinds += (
                    k
                    for k in world.taxonomy.types(individual)
                    if k in world.taxonomy.classes and not is_blank(k)
                )
        return replace(thing, name=name, kinds=tuple(dict.fromkeys(kinds)))

    def _link(self, head: Phrase, flag: str, other: Description) -> Link:
        """A link by any property that the flag expresses. Those in use, and then those that suit, come first."""
        world, frames = self._world, self._world.frames
        own = [
            case.slot for sense in head.senses for case in frames.of(sense) if flag in case.flags
        ]
        suiting = [case.slot for case in frames.general(flag, not head.nominal)]
        properties = dict.fromkeys([*own, *suiting, *frames.properties.get(flag, ())])
        return Link(
            flag, tuple(sorted(properties, key=lambda name: not world.facts.pairs(name))), other
        )

    def _qualities(self, modifiers: tuple[str, ...]) -> Iterator[Quality]:
        """The longest names that the modifiers spell, from the left: *light blue* before *blue*."""
        world, start = self._world, 0
        while start < len(modifiers):
            for end in range(len(modifiers), start, -1):
                name = normalised(" ".join(modifiers[start:end]))
                named = world.names.senses(name, "n")
                if values := (*named, *world.names.values(name)):
                    yield Quality(
                        name,
                        tuple(term for term in named if not world.taxonomy.is_individual(term)),
                        values,
                    )
                    start = end - 1
                    break
            start += 1


def _is_testable(enquiry: Enquiry, candidate: Candidate) -> bool:
    """A graph holds what is so. It can't bear out *with no torch*, nor a gap that is no slot of any verb."""
    if enquiry.kind == "gap" and (
        candidate.head.negated or (candidate.head.nominal and candidate.flag.isupper())
    ):
        return False
    return candidate.flag not in (ADJUNCT, NO_GAP) and not enquiry.phrase.negated


def _extended(thing: Description, addition: Link) -> Description:
    """The description with a link, in place of any that it had to the same word."""
    kept = tuple(old for old in thing.links if old.other.word != addition.other.word)
    return replace(thing, links=(*kept, addition))


def _flag_of(phrase: Phrase, word: int) -> str:
    return next((flag for flag, filler in phrase.cases if filler.word == word), "")
