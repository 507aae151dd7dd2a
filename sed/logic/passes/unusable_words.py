"""Passes that find words that no query could honour, whatever the graph."""

from __future__ import annotations

from sed.logic.form import AGAIN, SUBJ, THAN, Category
from sed.logic.nodes import Utterance
from sed.rdf.shipped import word_list
from sed.text.quantities import ranks


def find_hedges(utterance: Utterance) -> None:
    """*might* and *formerly* are unusable, and so is a *how* that asks for no measure."""
    literal = (
        each for each in utterance.nodes() if each.category in (Category.TEXT, Category.QUANTITY)
    )
    quoted, words = {at for each in literal for at in each.span}, utterance.words
    for at, word in enumerate(words):
        if at not in utterance.own:
            continue
        name = at and word.token.form.istitle()
        hedge = word.spelling in word_list("Hedges") and at not in quoted and not name
        hedge |= any(utterance.text(at, at + size) in word_list("LongHedges") for size in (2, 3))
        if hedge or _is_habitual(at, utterance):
            utterance.unusable.append((at, "a graph can't test it"))
        elif utterance.text(at, at + 2) in word_list("Multiples"):
            utterance.unusable.append((at, "a comparison can't be by a multiple"))
        elif word.spelling == "how" and words[at + 1 :] and words[at + 1].upos == "AUX":
            utterance.unusable.append((at, "a graph does not say how or why"))


def _is_habitual(at: int, utterance: Utterance) -> bool:
    """Whether a word opens a *used to* that is about the past, and not about a use."""
    words = utterance.words
    if utterance.text(at, at + 2) != "used to" or not words[at + 2 :]:
        return False
    passive = words[at].xpos == "VBN" or any(each.lemma == "be" for each in words[:at])
    return not passive and words[at + 2].upos in ("VERB", "AUX")


def find_loose_numbers(utterance: Utterance) -> None:
    """A number is unusable with a stray sign, as a margin (*5 years older*), or as a *top 10%*."""
    nodes = utterance.nodes()
    spans = {at for each in nodes if each.quantity for at in each.span}
    for node in (each for each in nodes if each.category is Category.QUANTITY):
        before, after = node.span.start - 1, node.span.stop
        for at in (before, after):
            if utterance.spelling(at) in word_list("Signs") and at not in spans:
                utterance.unusable.append((at, "no such sign can be used with a number"))
            elif utterance.spelling(at) in ranks("Months") and node.text.isdigit():
                why = "a date needs a year, and must be in the calendar"
                utterance.unusable += [(at, why)] * utterance.words[at].token.form.istitle()
        degrees = (each for each in node.ancestors() if each.degree and each.having(THAN))
        if any(node.word < each.word <= after + 1 for each in degrees):
            utterance.unusable.append((node.word, "a comparison can't be by some amount"))
        ranked = utterance.spelling(before) in word_list("Ends") | word_list("Minima")
        if ranked and node.quantity and node.quantity.unit in ("%", "percent"):
            utterance.unusable.append((node.word, "a rank can't be a percentage"))


def find_margins(utterance: Utterance) -> None:
    """*how much older than Ann* is unusable."""
    for node in utterance.nodes():
        much = next((each for each in node.children if each.lemma == "much"), None)
        if much and node.having(THAN) and utterance.spelling(much.word - 1) == "how":
            why = "it can't say by how much; ask for the difference between two values"
            utterance.unusable += [(much.word, why)] * (not node.is_nominal)


def find_loose_sentences(utterance: Utterance) -> None:
    """A second question is unusable, and so is an exception in a sentence of its own."""
    first, *_ = utterance.top.children or [utterance.top]
    for node in utterance.nodes():
        again = node.role == AGAIN and node.category is first.category is Category.WH
        run_on = node.asked and node.role == SUBJ and utterance.spelling(node.word - 1) == "and"
        if (again and node.lemma == first.lemma and node.children) or run_on:
            utterance.unusable.append((node.word, "it opens a second question; ask one at a time"))
        command = node.is_in("Excluders") and node.text.lower() == node.lemma
        if (node.role == AGAIN and node.negated) or (command and node.is_verb):
            utterance.unusable.append((node.word, 'say an exception with "except"'))


def find_deictics(utterance: Utterance) -> None:
    """*the other lamps* and *the lamps in here* are unusable: only the speaker knows which."""
    named = {at for each in utterance.nodes() if len(each.span) > 1 for at in each.span}
    for at, word in enumerate(utterance.words):
        free = at not in named and at not in utterance.nouns and word.xpos != "EX"
        if free and utterance.spelling(at) in word_list("Deictics"):
            utterance.unusable.append((at, "it does not say which"))
