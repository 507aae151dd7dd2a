"""The senses that each word starts with: the user's if their graphs name it, or else WordNet's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from sed.lexicon.morphology import PARTS
from sed.lexicon.proper_names import spelling
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import SAID, Term
from sed.schema.world import World


class Tagged(Protocol):
    """What this module needs to know of a tagged word."""

    @property
    def spelling(self) -> str:
        """The plain form, in lower case."""

    @property
    def lemma(self) -> str:
        """The dictionary form."""

    @property
    def upos(self) -> str:
        """The universal tag."""

    @property
    def xpos(self) -> str:
        """The Penn tag."""


@dataclass(slots=True)
class Meaning:
    """The senses that a word could have in its sentence."""

    senses: tuple[Term, ...]
    span: range = range(0)  # the words of a name of several words that this word is in


_NO_MEANING = Meaning(())
_MEANINGFUL = frozenset({*PARTS, "ADP"})
_PARTICLE_REACH = 6  # a verb's particle is fewer than this many words after it; set by hand


def meanings(words: Sequence[Tagged], world: World) -> list[Meaning]:
    """Return each word's meaning. The nouns and the last word of a long name take its senses."""
    found = [
        meaning(words, at, world) if word.upos in _MEANINGFUL else _NO_MEANING
        for at, word in enumerate(words)
    ]
    for span, senses in long_names(words, world):
        for index in span:
            if words[index].upos in ("NOUN", "PROPN") or index == span[-1]:
                found[index] = Meaning(senses, span)
    return found


def phrasal_senses(verb: Tagged, particle: Tagged, world: World) -> tuple[Term, ...]:
    """Return the senses of a verb with a particle.

    A verb that the user's graphs name has none but those that they give it.
    """
    name = f"{verb.lemma.lower()} {particle.spelling}"
    if named := world.names.senses(name, "v"):
        return tuple(named)
    return () if world.names.senses(verb.lemma.lower(), "v") else shipped.senses(name, "v")


def meaning(words: Sequence[Tagged], index: int, world: World) -> Meaning:
    """Return one word's meaning, with first any senses it has as a phrasal verb or a compound.

    The senses of a preposition are the slots that it flags.
    """
    word = words[index]
    upos = word.upos
    if upos not in PARTS:
        flags = upos == "ADP" and word.xpos != "RP"
        return Meaning(tuple(world.frames.senses.get(word.spelling, ()))) if flags else _NO_MEANING
    own = _own_senses(word, world) if world else ()
    if own:
        found = Meaning(own)
    else:
        found = _shipped_meaning(word.spelling, word.lemma, upos, word.xpos == "NNS")
    if upos == "VERB":
        for later in words[index + 1 : index + _PARTICLE_REACH]:
            if later.xpos == "RP":
                return Meaning(phrasal_senses(word, later, world) + found.senses)
    elif PARTS[upos] == "n" and not own and index > 0:
        previous = words[index - 1]
        if previous.upos in ("NOUN", "PROPN", "ADJ"):
            compound = f"{previous.spelling} {word.lemma.lower()}"
            if shipped.is_word(compound, "n"):
                return Meaning(tuple(dict.fromkeys(shipped.senses(compound, "n") + found.senses)))
    return found


def _own_senses(word: Tagged, world: World) -> tuple[Term, ...]:
    """Return the user's terms that a word's lemma names, or else those that its spelling does."""
    part = PARTS[word.upos]
    own = world.names.senses(spelling(word.lemma), part)
    if not own and word.spelling != word.lemma:
        own = world.names.senses(spelling(word.spelling), part)
    if own and word.upos == "NOUN":  # having been told of Bill changes nothing about bills
        return tuple([sense for sense in own if not sense.startswith(SAID)])
    return tuple(own)


@memoised(50_000)
def _shipped_meaning(spelling: str, lemma: str, upos: str, plural: bool) -> Meaning:
    """Return a word's senses in WordNet. A common noun has proper ones only if it has no other."""
    lemma, part = lemma.lower(), PARTS[upos]
    senses = shipped.senses(lemma, part) or shipped.senses(spelling, part)
    if upos == "NOUN":
        senses = tuple([sense for sense in senses if not shipped.is_proper(sense)]) or senses
    if part == "n" and plural and spelling != lemma:  # stairs, glasses, arms
        senses = tuple(dict.fromkeys([*senses[:1], *shipped.senses(spelling, "n"), *senses]))
    return Meaning(senses)


def long_names(words: Sequence[Tagged], world: World) -> list[tuple[range, tuple[Term, ...]]]:
    """Return the span and the senses of each of the user's names of several words.

    Shorter names come first.
    """
    if not world.names.beginnings:
        return []
    found = []
    for start, first in enumerate(words):
        before = spelling(first.spelling)
        for end in range(start + 1, len(words)):
            if before not in world.names.beginnings:
                break
            last = words[end]
            for ending in filter(None, map(spelling, (last.lemma, last.spelling))):
                if senses := world.names.senses(f"{before} {ending}", "n"):
                    found.append((range(start, end + 1), tuple(senses)))
            before = f"{before} {spelling(last.spelling)}".rstrip()
    return sorted(found, key=lambda name: len(name[0]))
