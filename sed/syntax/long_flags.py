"""Finding the prepositions of several words that span two groups: *on top of*."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from sed.knowledge.world import World
from sed.tagging.tagger import TaggedWord


def long_flags(words: Sequence[TaggedWord], world: World) -> dict[int, tuple[str, int]]:
    """Return each flag of several words, and the noun that it governs, by its last word but one."""
    found = {}
    for end, word in enumerate(words[1:], 1):
        if word.upos == "ADP" and (words[end - 1].spelling, word.spelling) in world.flag_ends:
            if [each.upos for each in words[max(end - 3, 0) : end - 1]] == ["ADP", "CCONJ"]:
                continue  # two prepositions share the object: in and out of
            flag = _longest_flag(words[max(end - 5, 0) : end + 1], world)
            if flag and (noun := _first_noun(words[end : end + 10])):
                found[end - 1] = (flag, end + noun)
    return found


def _longest_flag(words: Sequence[TaggedWord], world: World) -> str:
    """Return the longest flag of several words that some words end with, if there is one."""
    for start in range(len(words) - 1):
        flag = " ".join(word.spelling for word in words[start:])
        if flag in world.flags:
            return flag
    return ""


def _first_noun(words: Sequence[TaggedWord]) -> int | None:
    """Return where among some words is the first head noun that is no possessor."""
    terminals = [word.supertag.terminal for word in words]
    for at, (terminal, following) in enumerate(pairwise([*terminals, ""])):
        if terminal == "NOUN" and following != "CLITIC":
            return at
    return None
