"""Passes that find words that no query could honour, whatever the graph."""

from __future__ import annotations

from sed.knowledge.shipped import word_list
from sed.logic.form import AGAIN, THAN, Category
from sed.logic.nodes import Question
from sed.text.quantities import ranks


def find_hedges(question: Question) -> None:
    """*might* and *formerly* are unusable, and so is a *how* that asks for no measure."""
    literal = (
        each for each in question.nodes() if each.category in (Category.TEXT, Category.QUANTITY)
    )
    quoted, words = {at for each in literal for at in each.span}, question.words
    for at, word in enumerate(words):
        name = at and word.token.form.istitle()
        hedge = word.spelling in word_list("Hedges") and at not in quoted and not name
        hedge |= question.text(at, at + 3) in word_list("LongHedges")
        if hedge or _is_habitual(at, question):
            question.unusable.append((at, "a graph can't test it"))
        elif word.spelling == "how" and words[at + 1 :] and words[at + 1].upos == "AUX":
            question.unusable.append((at, "a graph does not say how or why"))


def _is_habitual(at: int, question: Question) -> bool:
    """Whether a word opens a *used to* that is about the past, and not about a use."""
    words = question.words
    if question.text(at, at + 2) != "used to" or not words[at + 2 :]:
        return False
    passive = words[at].xpos == "VBN" or any(each.lemma == "be" for each in words[:at])
    return not passive and words[at + 2].upos in ("VERB", "AUX")


def find_loose_numbers(question: Question) -> None:
    """A number is unusable with a stray sign, as a margin (*5 years older*), or as a *top 10%*."""
    nodes = question.nodes()
    spans = {at for each in nodes if each.quantity for at in each.span}
    for node in (each for each in nodes if each.category is Category.QUANTITY):
        before, after = node.span.start - 1, node.span.stop
        for at in (before, after):
            if question.spelling(at) in word_list("Signs") and at not in spans:
                question.unusable.append((at, "no such sign can be used with a number"))
            elif question.spelling(at) in ranks("Months") and node.text.isdigit():
                why = "a date needs a year, and must be in the calendar"
                question.unusable += [(at, why)] * question.words[at].token.form.istitle()
        degrees = (each for each in node.ancestors() if each.degree and each.having(THAN))
        if any(node.word < each.word <= after + 1 for each in degrees):
            question.unusable.append((node.word, "a comparison can't yet be by some amount"))
        ranked = question.spelling(before) in word_list("Ends") | word_list("Minima")
        if ranked and node.quantity and node.quantity.unit in ("%", "percent"):
            question.unusable.append((node.word, "a rank can't be a percentage"))


def find_loose_sentences(question: Question) -> None:
    """A second question is unusable, and so is an exception in a sentence of its own."""
    first, *_ = question.top.children or [question.top]
    for node in question.nodes():
        again = node.role == AGAIN and node.category is first.category is Category.WH
        if again and node.lemma == first.lemma and node.children:
            question.unusable.append((node.word, "it opens a second question; ask one at a time"))
        command = node.is_in("Excluders") and node.text.lower() == node.lemma
        if (node.role == AGAIN and node.negated) or (command and node.is_verb):
            question.unusable.append((node.word, 'say an exception with "except"'))
