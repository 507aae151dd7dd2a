"""The places that the tree gives to a verb, though they may say which thing its object is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.desk.decision import DecisionData
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import SED
from sed.syntax.tree import Tree

_ELSEWHERE = (SED + "destination", SED + "source", SED + "time")  # slots that place no object


class Place(NamedTuple):
    """A PP of place on a verb.

    Attributes:
        word: The index of its object.
        offered: Whether the desk could have given it to the verb's object, and did not.
    """

    flag: str
    word: int
    offered: bool


def places_of(noun: int, tree: Tree, decisions: Sequence[DecisionData]) -> Iterator[Place]:
    """Yield the places of the verb whose object a noun is.

    They come straight after the object, or after its particle, or else before a command's verb.
    A place that the verb's meaning calls for, as that of *put* does, is left out.
    """
    verb = tree.heads[noun]
    if tree.relations[noun] != "obj" or tree.words[verb].lemma in word_list("Puttings"):
        return
    particles = [at for at in tree.dependents(verb, "compound:prt", "advmod") if at > noun]
    commands = tree.words[verb].xpos == "VB" and not tree.dependents(verb, "nsubj", "mark")
    for each in decisions:
        flag, start = each.choice.flag, each.enquiry.marker
        if each.kind != "pp" or each.choice.word != verb or each.slot in _ELSEWHERE:
            continue
        offered = any(candidate.word == noun for candidate in each.candidates)
        parted = start - 1 in particles or (commands and start < verb)
        if flag in word_list("Locatives") and flag != "by" and (offered or parted):
            yield Place(flag, each.word, offered)
