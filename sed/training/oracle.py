"""The enquiries that the parser would make of a treebank's sentences, with their right answers."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from sed.desk.decision import DecisionData
from sed.desk.enquiry import Candidate, Enquiry
from sed.lexicon.morphology import PARTS
from sed.model.labels import FILLER, PP_RELATIONS, RELATIONS, STRANDED, Supertag
from sed.model.scores import ArcScores
from sed.schema.world import World
from sed.syntax.builder import TreeBuilder
from sed.syntax.cells import WH_TAGS
from sed.syntax.chunking import find_groups
from sed.syntax.legality import GAP_RELATIONS
from sed.syntax.phrases import Phrases
from sed.tagging.tagger import TaggedWord, tagged_word
from sed.text.lemmas import analyses
from sed.training.terminals import gold_terminals
from sed.training.treebank import Gold, GoldWord, dependents

_WH_MODIFIERS = ("det", "nmod", "nmod:poss", "amod", "advmod")  # these can make a wh-phrase


class GoldEnquiry(NamedTuple):
    """An enquiry, and its right answer."""

    enquiry: Enquiry
    answer: Candidate | None  # None if the right one is not among the candidates


def gold_words(sentence: Gold) -> list[TaggedWord]:
    """Return a sentence's words as a faultless tagger would give them."""
    return [
        tagged_word(word.token, Supertag(word.upos, _penn_tag(word), terminal))
        for word, terminal in zip(sentence, gold_terminals(sentence), strict=True)
    ]


def _penn_tag(word: GoldWord) -> str:
    """Return a word's XPOS. If it has none, that is one which fits its form, UPOS and lemma."""
    if word.xpos != "_" or word.upos == "PROPN":
        return word.xpos
    fitting = [each for each in analyses(word.form.lower()) if each.part == PARTS.get(word.upos)]
    fitting.sort(key=lambda each: (each.lemma != word.lemma, each.xpos != "VBD"))
    return fitting[0].xpos if fitting else word.xpos


def oracle_parse(sentence: Gold, world: World) -> tuple[Phrases, list[GoldEnquiry]]:
    """Parse a sentence with its gold tree standing in for both the network and the desk.

    Returns:
        The tree that was built, and each enquiry that was made on the way, with its answer.
    """
    examples: list[GoldEnquiry] = []

    def decide(enquiry: Enquiry) -> DecisionData:
        right = partial(_is_right, sentence, builder.phrases, enquiry)
        answer = next(filter(right, enquiry.candidates), None)
        examples.append(GoldEnquiry(enquiry, answer))
        return DecisionData(enquiry, answer or enquiry.candidates[-1], "gold", "")

    words = gold_words(sentence)
    groups = find_groups([word.supertag.grouping for word in words])
    builder = TreeBuilder(words, groups, gold_arc_scores(sentence), world, decide)
    builder.build()
    return builder.phrases, examples


def _is_right(sentence: Gold, phrases: Phrases, enquiry: Enquiry, candidate: Candidate) -> bool:
    """Whether the gold tree has the attachment or the gap that a candidate stands for."""
    word = sentence[enquiry.phrase.word]
    if enquiry.kind == "relative":
        return candidate.word == word.head
    if enquiry.kind == "pp":
        long = phrases.long_flag(word.head) == (candidate.flag, word.index)
        return candidate.word == (sentence[word.head].head if long else word.head)
    edges = [(word.head, word.relation), *word.enhanced]
    role = candidate.relation.partition(":")[0]
    oblique = not candidate.flag.isupper() and role in PP_RELATIONS
    for head, relation in edges:
        same_arc = head == candidate.word and relation.partition(":")[0] == role
        if same_arc and (oblique or "xsubj" not in relation):
            return True
    return False


def gold_arc_scores(sentence: Gold) -> ArcScores:
    """Return arc scores in which each word is sure of its head and its relation."""
    rows = len(sentence) + 1
    heads = np.zeros((rows, rows), np.float32)
    roles = np.zeros((rows, 2, len(RELATIONS)), np.float32)
    roles[..., RELATIONS.index("parataxis")] = 0.5  # if the right relation is illegal
    for row, (head, relation) in enumerate(held_arcs(sentence), 1):
        heads[row, head + 1] = 1
        roles[row] += [name == relation for name in RELATIONS]
    return ArcScores(heads, roles, np.zeros_like(roles))


def held_arcs(sentence: Gold) -> list[tuple[int, str]]:
    """Return each word's head and relation as the tree builder first makes them.

    A filler is held at the head of its clause, and a stranded preposition is marked as such.
    """
    below = dependents(sentence)
    arcs = [(word.head, word.relation) for word in sentence]
    for word in sentence:
        fronted = word.relation in GAP_RELATIONS and word.index < word.head
        if word.upos == "ADP" and word.relation in PP_RELATIONS and not below[word.index]:
            arcs[word.index] = word.head, STRANDED
        elif fronted and _is_wh_phrase(word, below):
            clause = sentence[word.head]
            while word.index < clause.head < clause.index:
                clause = sentence[clause.head]
            arcs[word.index] = clause.index, FILLER
            for child in below[word.index]:
                if child.relation == "case" and child.index > word.head:
                    arcs[child.index] = word.head, STRANDED
    return arcs


def _is_wh_phrase(word: GoldWord, below: list[Gold]) -> bool:
    """Whether a word is a wh-word or has one among its modifiers, and heads no clause itself."""
    children = below[word.index]
    if any(child.relation in ("acl:relcl", "cop") for child in children):
        return False
    modifiers = (child for child in children if child.relation in _WH_MODIFIERS)
    return word.xpos in WH_TAGS or any(_is_wh_phrase(child, below) for child in modifiers)
