"""What the clause stage may know of a group (Bachenko, Hindle and Fitzpatrick's left corner constraint)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sed.categories.choice import Lexeme
from sed.groups import Group
from sed.knowledge import shipped
from sed.knowledge.terms import word_key
from sed.lexicon.morphology import PARTS

WH_TAGS = frozenset({"WDT", "WP", "WP$", "WRB"})


class Cell(NamedTuple):
    """A group from outside: its category, left corner, head and agreement features, and nothing else."""

    category: str
    left_corner: Lexeme
    head: Lexeme
    complements: frozenset[str]  # what the head subcategorises for
    determiner: str  # "definite", "indefinite" or "none"
    verb_form: str  # the tag of a verb group's first verb, which is the one that agrees
    passive: bool
    wh: bool  # percolates from any depth (§V)
    before: str  # the punctuation on either side
    after: str


def cells(words: Sequence[Lexeme], groups: Sequence[Group]) -> list[Cell]:
    ends = [-1, *(group.last for group in groups)]
    starts = [*(group.first for group in groups), len(words)]
    marks = [
        "".join(word.spelling[0] for word in words[end + 1 : start]) for end, start in zip(ends, starts, strict=True)
    ]
    return [_cell(words, group, marks[at], marks[at + 1]) for at, group in enumerate(groups)]


def determination(words: Sequence[Lexeme], determiners: Sequence[int]) -> str:
    if not determiners:
        return "none"
    word = words[determiners[-1]]
    definite = word.upos != "DET" or word.spelling in shipped.word_list("DefiniteDeterminers")
    return "definite" if definite else "indefinite"


def _cell(words: Sequence[Lexeme], group: Group, before: str, after: str) -> Cell:
    head = words[group.head]
    verbs = group.dependents("aux", "aux:pass", "mark") if head.upos == "VERB" else []
    return Cell(
        category=group.category,
        left_corner=words[group.first],
        head=head,
        complements=shipped.complements(word_key(head.lemma, PARTS.get(head.upos, ""))),
        determiner=determination(words, group.dependents("det", "nmod:poss")),
        verb_form=words[verbs[0]].xpos if verbs else head.xpos if head.upos in ("VERB", "AUX") else "",
        passive=bool(verbs) and bool(group.dependents("aux:pass")),
        wh=any(word.xpos in WH_TAGS for word in words[group.first : group.head + 1]),
        before=before,
        after=after,
    )
