"""A gold tree as the clause stage should build it, before the desk has found its gaps."""

from __future__ import annotations

import numpy as np

from sed.build.treebank import Gold, GoldWord, dependents
from sed.categories.leanings import Leanings
from sed.clauses.cells import WH_TAGS
from sed.clauses.legality import GAP_RELATIONS
from sed.relations import FILLER, PP_RELATIONS, RELATIONS, STRANDED


def gold_leanings(sentence: Gold) -> Leanings:
    """Each word is sure of its head and its relation."""
    rows = len(sentence) + 1
    heads, roles = np.zeros((rows, rows), np.float32), np.zeros((rows, 2, len(RELATIONS)), np.float32)
    roles[..., RELATIONS.index("parataxis")] = 0.5  # if the right relation is illegal
    for row, (head, relation) in enumerate(held_arcs(sentence), 1):
        heads[row, head + 1] = 1
        roles[row] += [name == relation for name in RELATIONS]
    return Leanings(heads, roles, np.zeros_like(roles))


def held_arcs(sentence: Gold) -> list[tuple[int, str]]:
    """Each word's head and relation, with fillers held at their clause and stranded prepositions marked."""
    below = dependents(sentence)
    arcs = [(word.head, word.relation) for word in sentence]
    for word in sentence:
        if word.upos == "ADP" and word.relation in PP_RELATIONS and not below[word.index]:
            arcs[word.index] = word.head, STRANDED
        elif word.relation in GAP_RELATIONS and word.index < word.head and _is_wh_phrase(word, below):
            clause = sentence[word.head]
            while word.index < clause.head < clause.index:
                clause = sentence[clause.head]
            arcs[word.index] = clause.index, FILLER
            for child in below[word.index]:
                if child.relation == "case" and child.index > word.head:
                    arcs[child.index] = word.head, STRANDED
    return arcs


def _is_wh_phrase(word: GoldWord, below: list[Gold]) -> bool:
    children = below[word.index]
    if any(child.relation in ("acl:relcl", "cop") for child in children):
        return False
    inner = (child for child in children if child.relation in ("det", "nmod", "nmod:poss", "amod", "advmod"))
    return word.xpos in WH_TAGS or any(_is_wh_phrase(child, below) for child in inner)
