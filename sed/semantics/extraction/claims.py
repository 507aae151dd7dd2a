"""A sentence as the steps of extraction see it, and a triple that it may assert."""

from __future__ import annotations

from collections import defaultdict
from functools import cache, cached_property, partial
from typing import NamedTuple

from sed.knowledge.shipped import is_word
from sed.knowledge.terms import Term, Triple, written
from sed.knowledge.wording.phrasings import Basis
from sed.knowledge.world import World
from sed.semantics.extraction.kinds import kinds_of
from sed.semantics.extraction.participants import Participant, participants_of
from sed.semantics.extraction.predications import Predications
from sed.semantics.reading import ReadingData
from sed.semantics.words import Outline, Word


class Claim(NamedTuple):
    """A triple that a sentence is taken to assert.

    Attributes:
        x: What gives its subject.
        y: What gives its object. It is None for a class or a quality.
        cues: The other words that say so.
        basis: That of the wording, or None if learned cues decided.
    """

    triple: Triple
    x: Participant
    y: Participant | None
    cues: tuple[int, ...]
    confidence: float
    reason: str
    basis: Basis | None


class Scene:
    """One sentence, with its participants and what it asserts between its words."""

    def __init__(self, reading: ReadingData, world: World, *, new_things: bool = False) -> None:
        self.reading, self.world = reading, world
        self.participants = participants_of(reading, world, new_things=new_things)
        self.outline = Outline(reading.words)
        self.kinds = cache(partial(kinds_of, world))
        self._at: dict[int, list[Participant]] = defaultdict(list)
        for each in self.participants:
            for word in each.words:
                self._at[word].append(each)

    @cached_property
    def predications(self) -> Predications:
        """What the grammar says. Most sentences have no participant, and never need it."""
        return Predications(self.outline)

    @cached_property
    def named(self) -> set[int]:
        """The words that are part of a name or a number."""
        words = self.outline.words
        names = (each for each in self.participants if each.certainty == 1 and not each.described)
        strange = (
            word
            for word in words
            if word.upos in ("PROPN", "NUM") and not is_word(word.lemma.lower(), "n")
        )
        return {*(at for each in names for at in each.words), *(word.index for word in strange)}

    def written(self, term: Term) -> str:
        """Return a term under the user's prefixes."""
        return written(term, self.world.dialect.prefixes)

    def at(self, word: int) -> list[Participant]:
        """Return the participants that a word helps to name."""
        return self._at.get(word, [])

    def standing_for(self, word: Word, *, named: bool = False) -> list[Participant]:
        """Return what a word stands for: a name, or a name that it is said to be, or its referents.

        With ``named``, what the graph already has under a description does not count.
        """
        own = self.at(word.index)
        if own and not own[0].described:
            return own
        equals = [
            each for other in self.predications.same_as(word) for each in self.at(other.index)
        ]
        names = [each for each in equals if not each.described]
        return names or ([] if named else own or equals)
