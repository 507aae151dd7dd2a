"""Keeping a tree to the guidelines of Universal Dependencies, where its tags and arcs disagree.

The network scores a word's tag and its relation apart, so now and then they can't both be right.
"""

from __future__ import annotations

from dataclasses import replace

from sed.syntax.legality import SUBJECTS
from sed.syntax.tree import PartialTree

_OF_FUNCTION_WORDS = ("cc", "conj", "fixed", "goeswith", "reparandum")  # all that these may have
_LEAVES = {
    **dict.fromkeys(("aux", "aux:pass", "cop"), _OF_FUNCTION_WORDS),
    **dict.fromkeys(("case", "mark"), (*_OF_FUNCTION_WORDS, "advmod", "obl", "obl:unmarked")),
}
# By relation and tag: the relation that suits that tag.
_RELATIONS = {
    ("advmod", "INTJ"): "discourse",
    **{("advmod", upos): "obl:unmarked" for upos in ("NOUN", "NUM", "PRON", "PROPN")},
    ("advmod", "VERB"): "advcl",
    ("det", "CCONJ"): "cc:preconj",
    ("nummod", "ADJ"): "amod",
}
# Or else the tag that suits that relation.
_TAGS = {
    **{("advmod", upos): "ADV" for upos in ("ADP", "SCONJ")},
    ("aux", "VERB"): "AUX",
    ("aux:pass", "VERB"): "AUX",
    ("case", "AUX"): "PART",
    ("cop", "VERB"): "AUX",
    ("det", "SCONJ"): "DET",
    ("expl", "ADV"): "PRON",
    **{("mark", upos): "SCONJ" for upos in ("DET", "PRON")},
}
_CONCERNED = frozenset({"cc", *_LEAVES, *(relation for relation, _ in (*_RELATIONS, *_TAGS))})


def conform(tree: PartialTree) -> None:
    """Give a function word's dependents to its head, and make each tag and relation agree."""
    for at, relation in enumerate(tree.relations):
        if relation not in _CONCERNED:
            continue
        word, below = tree.words[at], tree.below[at]
        if below and relation in _LEAVES:
            for other in [each for each in below if tree.relations[each] not in _LEAVES[relation]]:
                _lift(tree, other, tree.heads[at])
        if relation in ("cop", "cc") and _belongs_to_clause(tree, at):
            tree.link(at, tree.heads[tree.heads[at]], relation)
        if below and (fixed := tree.dependents(at, "fixed")):
            if relation == "advmod" and fixed[-1] + 1 in tree.dependents(tree.heads[at], "nummod"):
                tree.link(at, fixed[-1] + 1, relation)  # more than one
            continue  # the whole expression has its own part of speech
        head = tree.heads[at]
        if (relation, word.upos, head) == ("advmod", "ADP", at - 1) and tree.dependents(
            head, "aux:pass"
        ):
            tree.relations[at] = "obl"  # its object is the subject: it was looked after
        elif (relation, word.upos) in _RELATIONS:
            tree.relations[at] = _RELATIONS[relation, word.upos]
        elif (relation, word.upos) in _TAGS:
            tree.words[at] = replace(word, upos=_TAGS[relation, word.upos], features="")


def _belongs_to_clause(tree: PartialTree, word: int) -> bool:
    """Whether a copula or a conjunction hangs on a subject, while the clause lacks one."""
    subject, relation = tree.heads[word], tree.relations[word]
    clause = tree.heads[subject]
    if tree.relations[subject] not in SUBJECTS or tree.dependents(clause, relation):
        return False
    return (
        tree.words[clause].xpos == "WP" if relation == "cop" else tree.relations[clause] == "conj"
    )


def _lift(tree: PartialTree, word: int, head: int) -> None:
    """Give a word a new head. A subject is an outer one if that head has its own."""
    second = tree.relations[word] in SUBJECTS and tree.dependents(head, *SUBJECTS)
    tree.link(word, head, "nsubj:outer" if second else tree.relations[word])
