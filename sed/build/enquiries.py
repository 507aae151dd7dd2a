"""The enquiries that the parser would make of a treebank's sentences, each with its right answer."""

from __future__ import annotations

from typing import NamedTuple

from sed.build.holding import gold_leanings
from sed.build.terminals import gold_terminals
from sed.build.treebank import Gold
from sed.categories.choice import Lexeme, lexeme
from sed.categories.preference import Category
from sed.clauses.structure import Structure
from sed.desk.decision import Decision
from sed.desk.enquiry import Candidate, Enquiry
from sed.knowledge.world import World
from sed.relations import PP_RELATIONS


class Example(NamedTuple):
    enquiry: Enquiry
    answer: Candidate | None  # None if the right one is not among the candidates


def gold_lexemes(sentence: Gold) -> list[Lexeme]:
    return [
        lexeme(word.token, Category(word.upos, word.xpos, terminal))
        for word, terminal in zip(sentence, gold_terminals(sentence), strict=True)
    ]


def taught(sentence: Gold, words: list[Lexeme], world: World) -> tuple[Structure, list[Example]]:
    """Parse a sentence with the gold tree standing in for both the guide and the desk."""
    examples: list[Example] = []

    def decide(enquiry: Enquiry) -> Decision:
        answer = next((c for c in enquiry.candidates if _is_right(sentence, structure, enquiry, c)), None)
        examples.append(Example(enquiry, answer))
        return Decision(enquiry, answer or enquiry.candidates[-1], "gold", "")

    structure = Structure(words, gold_leanings(sentence), world, decide, {})
    structure.build()
    return structure, examples


def _is_right(sentence: Gold, structure: Structure, enquiry: Enquiry, candidate: Candidate) -> bool:
    word = sentence[enquiry.phrase.word]
    if enquiry.kind == "relative":
        return candidate.word == word.head
    if enquiry.kind == "pp":
        long = structure.phrases.long_flag(word.head) == (candidate.flag, word.index)
        return candidate.word == (sentence[word.head].head if long else word.head)
    edges = [(word.head, word.relation), *word.enhanced]
    role = candidate.relation.partition(":")[0]
    oblique = not candidate.flag.isupper() and role in PP_RELATIONS
    return any(
        head == candidate.word and relation.partition(":")[0] == role and (oblique or "xsubj" not in relation)
        for head, relation in edges
    )
