"""Filling in each word's columns of CoNLL-U, from the finished tree."""

from __future__ import annotations

from collections.abc import Sequence

from sed.frozen import maker
from sed.syntax.enhanced import Edge
from sed.syntax.tree import Tree
from sed.syntax.words import Word

# By its relation, a fixed expression's part of speech, and those that its first word may have.
_EXPRESSIONS = {
    "advmod": ("ADV", ("ADJ", "ADP", "ADV", "DET", "NOUN", "PRON")),
    "case": ("ADP", ("ADJ", "ADP", "ADV", "SCONJ", "SYM", "VERB")),
    "cc": ("CCONJ", ("ADP", "ADV", "PART", "VERB")),
    "mark": ("SCONJ", ("ADJ", "ADP", "ADV", "SCONJ")),
    **dict.fromkeys(("iobj", "nmod", "obj", "obl"), ("PRON", ("DET", "PRON"))),
}

_word = maker(Word)


def words_of(tree: Tree, enhanced: Sequence[list[Edge]]) -> tuple[Word, ...]:
    """Return the words of a finished tree, given each one's enhanced dependencies."""
    idioms = {tree.heads[at] for at, name in enumerate(tree.relations) if name == "fixed"}
    words = []
    for index, word in enumerate(tree.words):
        head, relation, edges = tree.heads[index], tree.relations[index], enhanced[index]
        token, features = word.token, word.features
        if word.xpos[0] == "W":
            features = _wh_features(features, edges)
        if index in idioms or "ExtPos" in features:
            features = _idiom_features(features, word.upos, relation if index in idioms else "")
        made = _word(
            index,
            token.form,
            _lemma_of_clitic(tree, index) if word.spelling == "'s" else word.lemma,
            word.upos,
            word.xpos,
            features,
            head if head >= 0 else None,
            relation,
            tuple(edges) if edges[0][0] >= 0 else ((None, "root"), *edges[1:]),
            token.start,
            token.end,
            token.joined,
            tree,
        )
        words.append(made)
    return tuple(words)


def _lemma_of_clitic(tree: Tree, at: int) -> str:
    """Return the lemma of *'s*, which is *has* before a participle that is no passive."""
    head = tree.heads[at]
    if tree.relations[at] not in ("aux", "cop"):
        return tree.words[at].lemma
    later = [each for each in tree.dependents(head, "aux", "aux:pass", "cop") if each > at]
    governed = later or [head] * (tree.relations[at] == "aux")
    return "have" if governed and tree.words[governed[0]].xpos == "VBN" else tree.words[at].lemma


def _idiom_features(features: str, upos: str, relation: str) -> str:
    """Return a word's features, with the part of speech of any fixed expression that it heads."""
    kept = [each for each in features.split("|") if each and not each.startswith("ExtPos")]
    whole, heads = _EXPRESSIONS.get(relation.partition(":")[0], ("", ()))
    return "|".join(sorted(kept + [f"ExtPos={whole}"] * (upos in heads), key=str.lower))


def _wh_features(features: str, edges: list[Edge]) -> str:
    """Return a wh-word's features, with its pronoun type put right.

    It is relative if it has an antecedent or heads a free relative, and else interrogative.
    """
    relative = edges[0][1] == "ref" or len(edges) > 1
    return features.replace("=Int", "=Rel") if relative else features.replace("=Rel", "=Int")
