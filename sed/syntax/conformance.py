"""Keeping a tree to the guidelines of Universal Dependencies, where its tags and arcs disagree.

The network scores a word's tag and its relation apart, so now and then they can't both be right.
"""

from __future__ import annotations

from dataclasses import replace

from sed.rdf.shipped import word_list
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
    **{("mark", upos): "SCONJ" for upos in ("DET", "INTJ", "PRON")},
}
_CONCERNED = frozenset({"obj", *_LEAVES, *(relation for relation, _ in (*_RELATIONS, *_TAGS))})


def conform(tree: PartialTree) -> None:
    """Put function words where they belong, and make each tag and relation agree."""
    for at, relation in enumerate(tree.relations):
        if relation not in _CONCERNED:
            continue
        word, below = tree.words[at], tree.below[at]
        if below and relation in _LEAVES:
            for other in [each for each in below if tree.relations[each] not in _LEAVES[relation]]:
                _lift(tree, other, tree.heads[at])
        if below and tree.dependents(at, "fixed"):
            continue  # the whole expression has its own part of speech
        if due := _due_relation(tree, at):
            tree.relations[at] = due
        elif (relation, word.upos) in _TAGS:
            tree.words[at] = replace(word, upos=_TAGS[relation, word.upos], features="")


def _due_relation(tree: PartialTree, word: int) -> str:
    """Return the relation that a word should have in place of its own, or ""."""
    head, relation, upos = tree.heads[word], tree.relations[word], tree.words[word].upos
    if relation == "obj" and tree.words[head].lemma in word_list("UrgingVerbs"):
        clauses = filter(tree.is_infinitive, tree.dependents(head, "xcomp"))
        urged = max(clauses, default=0) > word > head and not tree.dependents(head, "iobj")
        return "iobj" if urged else ""
    stranded = relation == "advmod" and upos == "ADP" and head == word - 1
    if stranded and tree.dependents(head, "aux:pass"):
        return "obl"  # it was looked after
    return _RELATIONS.get((relation, upos), "")


def _lift(tree: PartialTree, word: int, head: int) -> None:
    """Give a word a new head. A subject is an outer one if that head has its own."""
    second = tree.relations[word] in SUBJECTS and tree.dependents(head, *SUBJECTS)
    tree.link(word, head, "nsubj:outer" if second else tree.relations[word])
