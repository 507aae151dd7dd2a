"""What the stack and buffer may know of a group.

This is the left corner constraint of Bachenko, Hindle and Fitzpatrick (1983).
"""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass
from functools import cache

from sed.lexicon.morphology import PARTS
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import word_key
from sed.syntax.groups import Group
from sed.tagging.tagger import TaggedWord

WH_TAGS = frozenset({"WDT", "WP", "WP$", "WRB"})
_VERBS = ("VERB", "AUX")


@dataclass(slots=True)
class Agreement:
    """The features of a group that other groups may have to agree with."""

    determiner: str  # "definite", "indefinite" or "none"
    verb_form: str  # the tag of a verb group's first verb, which is the one that agrees
    passive: bool


@dataclass(slots=True)
class Cell:
    """A group seen from outside. The machine and the legality rules are given nothing else."""

    category: str
    left_corner: TaggedWord
    head: TaggedWord
    complements: frozenset[str]  # what the head subcategorises for
    before: str  # the punctuation on either side
    after: str
    # The paper's three exemptions (§V). Each is carried up from inside the group.
    wh: bool
    agreement: Agreement
    idiom: bool  # it makes one flag with the next preposition: "on top" + "of", "next" + "to"


def cells(words: list[TaggedWord], groups: list[Group], idioms: Container[int] = ()) -> list[Cell]:
    """Return a cell for each group. ``idioms`` holds each word that is last but one in a flag."""
    ends = [-1] + [group.last for group in groups]
    starts = [group.first for group in groups] + [len(words)]
    marks = [""] * len(starts)  # the punctuation before each group, and after the last
    for at, (end, start) in enumerate(zip(ends, starts, strict=True)):
        if start > end + 1:
            marks[at] = "".join([word.spelling[0] for word in words[end + 1 : start]])
    return [
        _cell(words, group, marks[at], marks[at + 1], group.head in idioms)
        for at, group in enumerate(groups)
    ]


def determination(words: list[TaggedWord], determiners: list[int]) -> str:
    """Return what a noun's determiners make it: "definite", "indefinite" or "none"."""
    if not determiners:
        return "none"
    word = words[determiners[-1]]
    definite = word.upos != "DET" or word.spelling in shipped.word_list("DefiniteDeterminers")
    return "definite" if definite else "indefinite"


def _cell(words: list[TaggedWord], group: Group, before: str, after: str, idiom: bool) -> Cell:
    """Return the cell of a group that has some punctuation on either side."""
    corner, head = words[group.first], words[group.head]
    if group.arcs:
        wh = any(words[at].xpos in WH_TAGS for at in range(group.first, group.head + 1))
        agreement = _agreement(words, group)
    else:
        wh = head.xpos in WH_TAGS
        agreement = _shared_agreement("none", head.xpos if head.upos in _VERBS else "", False)
    complements = _complements(head.lemma, head.upos)
    return Cell(group.category, corner, head, complements, before, after, wh, agreement, idiom)


def _agreement(words: list[TaggedWord], group: Group) -> Agreement:
    """Return the agreement features of a group of several words."""
    head = words[group.head]
    determiner = determination(words, group.dependents("det", "nmod:poss"))
    if head.upos == "VERB" and (verbs := group.dependents("aux", "aux:pass", "mark")):
        return _shared_agreement(
            determiner, words[verbs[0]].xpos, bool(group.dependents("aux:pass"))
        )
    return _shared_agreement(determiner, head.xpos if head.upos in _VERBS else "", False)


_shared_agreement = cache(Agreement)  # there are few, so cells share them


@memoised(50_000)
def _complements(lemma: str, upos: str) -> frozenset[str]:
    """Return what a word subcategorises for."""
    return shipped.complements(word_key(lemma, PARTS.get(upos, "")))
