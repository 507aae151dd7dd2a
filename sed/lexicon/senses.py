"""The senses that each word starts with: the user's where their graphs name it, and else the shipped ones."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from sed.knowledge import shipped
from sed.knowledge.names import normalised
from sed.knowledge.terms import SAID, Term
from sed.knowledge.world import World
from sed.lexicon.morphology import PARTS
from sed.memos import memoised


class Tagged(Protocol):
    @property
    def spelling(self) -> str: ...
    @property
    def lemma(self) -> str: ...
    @property
    def upos(self) -> str: ...
    @property
    def xpos(self) -> str: ...


class Meaning(NamedTuple):
    senses: tuple[Term, ...]
    span: range = range(0)  # the words of a name of several words that this word is in


_NO_MEANING = Meaning(())
_MEANINGFUL = frozenset({*PARTS, "ADP"})
_PARTICLE_REACH = 6  # words


def meanings(words: Sequence[Tagged], world: World) -> list[Meaning]:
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
    name = f"{verb.lemma.lower()} {particle.spelling}"
    if named := world.names.senses(name, "v"):
        return tuple(named)
    return () if world.names.senses(verb.lemma.lower(), "v") else shipped.senses(name, "v")


def meaning(words: Sequence[Tagged], index: int, world: World) -> Meaning:
    word = words[index]
    upos = word.upos
    if upos not in PARTS:
        flags = upos == "ADP" and word.xpos != "RP"
        return Meaning(tuple(world.frames.senses.get(word.spelling, ()))) if flags else _NO_MEANING
    own = _own_senses(word, world) if world else ()
    found = (
        Meaning(own)
        if own
        else _shipped_meaning(word.spelling, word.lemma, upos, word.xpos == "NNS")
    )
    if upos == "VERB":
        for later in words[index + 1 : index + _PARTICLE_REACH]:
            if later.xpos == "RP":
                return Meaning(phrasal_senses(word, later, world) + found.senses)
    elif (
        PARTS[upos] == "n"
        and not own
        and index
        and words[index - 1].upos in ("NOUN", "PROPN", "ADJ")
    ):
        compound = f"{words[index - 1].spelling} {word.lemma.lower()}"
        if shipped.is_word(compound, "n"):
            return Meaning(tuple(dict.fromkeys(shipped.senses(compound, "n") + found.senses)))
    return found


def _own_senses(word: Tagged, world: World) -> tuple[Term, ...]:
    part = PARTS[word.upos]
    own = world.names.senses(normalised(word.lemma.lower()), part) or world.names.senses(
        normalised(word.spelling), part
    )
    # Having been told of Bill changes nothing about bills.
    return (
        tuple([sense for sense in own if word.upos != "NOUN" or not sense.startswith(SAID)])
        if own
        else ()
    )


@memoised(50_000)
def _shipped_meaning(spelling: str, lemma: str, upos: str, plural: bool) -> Meaning:
    lemma, part = lemma.lower(), PARTS[upos]
    senses = shipped.senses(lemma, part) or shipped.senses(spelling, part)
    if upos == "NOUN":
        senses = tuple([sense for sense in senses if not shipped.is_proper(sense)]) or senses
    if part == "n" and plural and spelling != lemma:  # stairs, glasses, arms
        senses = tuple(dict.fromkeys([*senses[:1], *shipped.senses(spelling, "n"), *senses]))
    return Meaning(senses)


def long_names(words: Sequence[Tagged], world: World) -> list[tuple[range, tuple[Term, ...]]]:
    """The user's names of several words, shorter ones first."""
    found = []
    for start in range(len(words) if world.names.beginnings else 0):
        before = normalised(words[start].spelling) if words[start].upos != "PUNCT" else ""
        for end in range(start + 1, len(words)):
            if before not in world.names.beginnings:
                break
            last = words[end]
            for ending in (last.spelling, last.lemma) if last.upos != "PUNCT" else ():
                if senses := world.names.senses(normalised(f"{before} {ending}"), "n"):
                    found.append((range(start, end + 1), tuple(senses)))
            before = normalised(f"{before} {last.spelling}")
    return sorted(found, key=lambda name: len(name[0]))
