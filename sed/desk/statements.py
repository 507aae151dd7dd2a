"""Turning phrases into frame statements that the knowledge base can look for.

See Hirst §7.2.4–7.2.5 and §7.3.2.
"""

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
    """Makes descriptions of phrases, in the terms of one world.

    ``literal`` statements are Hirst's own, for which the graph is the whole world.
    """

    def __init__(self, world: World, *, literal: bool) -> None:
        self._world = world
        self._literal = literal

    def knows(self, phrase: Phrase) -> bool:
        """Whether the user's graphs name the phrase's head, or hold anything that answers to it."""
        world = self._world
        return phrase.kind != "pronoun" and any(
            sense in world.names or world.taxonomy.has_members(sense) for sense in phrase.senses
        )

    def expresses(self, flag: str) -> bool:
        """Whether the user's graphs could say that a preposition holds.

        They could if they flag a slot with it, or use a slot that it flags.
        """
        frames = self._world.frames
        if flag in frames.own_flags:
            return True
        return any(map(self._world.facts.pairs, frames.properties.get(flag, ())))

    def is_definite(self, phrase: Phrase) -> bool:
        """Whether a noun phrase is definite.

        Commands and captions leave *the* out, so a bare singular counts too, unless the statements
        are literal.
        """
        telegraphic = phrase.determiner == "none" and phrase.kind == "noun" and not phrase.plural
        return phrase.determiner == "definite" or (telegraphic and not self._literal)

    def referring(self, enquiry: Enquiry, candidate: Candidate) -> Phrase | None:
        """Return the noun phrase whose reference the candidate bears on, if it presupposes any."""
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
        presupposed = self.is_definite(phrase) and (self._literal or self.knows(phrase))
        return phrase if presupposed else None

    def whole(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """Describe the matrix noun phrase as it would be with this choice (note 20)."""
        head, filler = enquiry.roles(candidate)
        if enquiry.kind == "pp" or (enquiry.kind == "relative" and head.nominal):
            addition = self._link(head, candidate.flag, self.described(filler))
        else:
            addition = self._link(head, candidate.flag, self.described(head))._replace(inverse=True)
        if enquiry.kind == "gap":
            return _extended(self.described(filler), addition)
        chain = self._matrix(enquiry, candidate)
        for inner, outer in pairwise(chain):
            flag = _flag_of(outer.head, inner.word)
            addition = self._link(outer.head, flag, self._with(inner.head, addition))
        return self._with(chain[-1].head, addition)

    def exemplar(self, enquiry: Enquiry, candidate: Candidate) -> Description | None:
        """Describe what would be an exemplar of the candidate, if the graphs could have one."""
        testable = _is_testable(enquiry, candidate) and self.knows(enquiry.roles(candidate)[0])
        return self.any_such(enquiry, candidate) if testable else None

    def any_such(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """Describe any such thing or action.

        For a PP that is the immediate attachment alone. Otherwise the verb's arguments count too.
        """
        head, filler = enquiry.roles(candidate)
        general = self._bare if self._literal and enquiry.kind == "pp" else self._abstracted
        cases = []
        if enquiry.kind != "pp":
            cases = [case for case in head.cases if case[0].isupper() and self.knows(case[1])]
        cases.append((candidate.flag, filler))
        links = tuple(self._link(head, flag, general(other)) for flag, other in cases)
        return replace(general(head), links=links)

    def described(self, phrase: Phrase, *, strict: bool = False) -> Description:
        """Describe a whole phrase. A part that the graphs have no words for is passed over.

        If ``strict``, a PP whose preposition they can express stays in even so, and then nothing
        will answer.
        """
        links = []
        for flag, other in phrase.cases:
            insisted = strict and other.kind == "noun"
            wanted = insisted or self.knows(other) or self._insists_on(flag, other)
            if wanted and (not phrase.nominal or self.expresses(flag)) and not other.negated:
                links.append(self._link(phrase, flag, self.described(other)))
        return replace(
            self._bare(phrase),
            definite=self.is_definite(phrase),
            qualities=tuple(self._qualities(phrase.modifiers)),
            links=tuple(links),
        )

    def _insists_on(self, flag: str, argument: Phrase) -> bool:
        """Whether an argument must be found though the graph has no term for it, as in (7-41)."""
        return self._literal and flag.isupper() and argument.kind != "pronoun"

    def _with(self, phrase: Phrase, addition: Link) -> Description:
        """Describe a phrase with one more link."""
        if self._literal:
            # Note 20 tests "the man with the chain saw", without the park that he is in.
            phrase = phrase._replace(cases=())
        return _extended(self.described(phrase), addition)

    def _matrix(self, enquiry: Enquiry, candidate: Candidate) -> list[Candidate]:
        """Return the candidate and the definite NPs whose PPs it lies within, innermost first."""
        by_word = {other.word: other for other in enquiry.candidates}
        chain = [candidate]
        while outer := by_word.get(chain[-1].parent):
            flag = _flag_of(outer.head, chain[-1].word)
            if not flag:
                break
            known = self._literal or (self.knows(outer.head) and self.expresses(flag))
            if not (known and outer.head.nominal and self.is_definite(outer.head)):
                break
            chain.append(outer)
        return chain

    def _bare(self, phrase: Phrase) -> Description:
        """Describe the head alone, in the senses that anything answers to, or else in its first."""
        taxonomy = self._world.taxonomy
        answered = [sense for sense in phrase.senses if taxonomy.has_members(sense)]
        senses = () if phrase.kind == "pronoun" else answered or phrase.senses[:1]
        return Description(
            phrase.text if phrase.nominal else phrase.key.rpartition(".")[0],
            phrase.word,
            kinds=tuple(sense for sense in senses if not taxonomy.is_individual(sense)),
            individuals=tuple(sense for sense in senses if taxonomy.is_individual(sense)),
        )

    def _abstracted(self, phrase: Phrase) -> Description:
        """Describe the head in its indefinite form, in which Ross is any person (7-43)."""
        taxonomy, thing = self._world.taxonomy, self._bare(phrase)
        kinds, name = list(thing.kinds), thing.name
        for individual in thing.individuals:
            if taxonomy.is_a(individual, [_PERSON]):
                kinds.append(_PERSON)
                name = "person"
            else:
                types = taxonomy.types(individual)
                kinds += (kind for kind in types if kind in taxonomy.classes and not is_blank(kind))
        return replace(thing, name=name, kinds=tuple(dict.fromkeys(kinds)))

    def _link(self, head: Phrase, flag: str, other: Description) -> Link:
        """Return a link by any property that the flag expresses.

        Those in use come first, and then those that suit the head.
        """
        world, frames = self._world, self._world.frames
        cases = [case for sense in head.senses for case in frames.of(sense)]
        own = [case.slot for case in cases if flag in case.flags]
        suiting = [case.slot for case in frames.general(flag, not head.nominal)]
        properties = dict.fromkeys([*own, *suiting, *frames.properties.get(flag, ())])
        used_first = sorted(properties, key=lambda name: not world.facts.pairs(name))
        return Link(flag, tuple(used_first), other)

    def _qualities(self, modifiers: tuple[str, ...]) -> Iterator[Quality]:
        """Yield the longest names that the modifiers spell, from the left.

        So *light blue* comes before *blue*.
        """
        world, start = self._world, 0
        while start < len(modifiers):
            for end in range(len(modifiers), start, -1):
                name = normalised(" ".join(modifiers[start:end]))
                named = world.names.senses(name, "n")
                if values := (*named, *world.names.values(name)):
                    kinds = tuple(term for term in named if not world.taxonomy.is_individual(term))
                    yield Quality(name, kinds, values)
                    start = end - 1
                    break
            start += 1


def _is_testable(enquiry: Enquiry, candidate: Candidate) -> bool:
    """Whether a graph could bear a candidate out.

    A graph holds what is so. It can't bear out *with no torch*, nor a gap that is no verb's slot.
    """
    if enquiry.kind == "gap":
        head = candidate.head
        if head.negated or (head.nominal and candidate.flag.isupper()):
            return False
    return candidate.flag not in (ADJUNCT, NO_GAP) and not enquiry.phrase.negated


def _extended(thing: Description, addition: Link) -> Description:
    """Return the description with a link, in place of any that it had to the same word."""
    kept = tuple(old for old in thing.links if old.other.word != addition.other.word)
    return replace(thing, links=(*kept, addition))


def _flag_of(phrase: Phrase, word: int) -> str:
    """Return the flag under which a phrase holds a word, or nothing if it does not."""
    return next((flag for flag, filler in phrase.cases if filler.word == word), "")
