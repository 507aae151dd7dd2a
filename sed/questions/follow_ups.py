"""Telling a follow-up from a whole question, and finding the edits that it could be."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from sed.desk.desk import Desk
from sed.errors import QuestionError
from sed.grounding.candidates import Sort
from sed.grounding.graphs import Graph, graph_of
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists import shortlists
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrases import is_preposition
from sed.logic.cues import Cue, cued
from sed.logic.edits import Edit, anaphor_in, edits
from sed.logic.form import IS, MODIFIER, Category, LogicalForm, Part, flipped
from sed.model.scores import Model
from sed.questions.trees import Parse, check_size, logical_forms
from sed.questions.turns import Turn

_OPENING = ("WhWords", "Requests", "Countings", "Modals")
_PHRASE = 8  # words, past which only a cue makes a fragment of it; set by hand
_SUBJECTS = (Sort.CLASS, Sort.THING, Sort.KIND)


def follow_ups(
    question: str, last: Turn, desk: Desk, model: Model, ranker: Ranker
) -> Iterator[tuple[Parse, list[Edit]]]:
    """Yield each tree of a follow-up with its edits, or nothing if the question stands alone.

    Raises:
        QuestionError: If it has a word that no query could honour.
        LimitError: If it is too long, or would make the whole question so.
    """
    cue, rest = cued(question)
    trees = logical_forms(rest, desk, model, date.today(), anaphors=True)
    parse, form = likeliest = next(trees)
    first = parse.tagging.words[0]
    opens = first.upos == "AUX" or any(first.spelling in word_list(each) for each in _OPENING)
    fragment = not (opens or any(each.role == flipped(IS) for each in form.parts))
    fragment &= len(form.words) <= _PHRASE or bool(cue)
    if _stands_alone(form, cue, fragment, graph_of(desk.world), ranker):
        return
    _check_contrast(form)
    for parse, form in (likeliest, *trees):
        found = [*edits(last.form, last.topics, form, cue, fragment=fragment)]
        for each in found:
            check_size(each.form)
        yield parse, found


def _check_contrast(form: LogicalForm) -> None:
    """Refuse *what else* and *which are not*, which no edit would honour."""
    said = (each for each in form.parts if not each.light and each.category is not Category.WH)
    contrasts = word_list("Contrasts") | (frozenset() if any(said) else word_list("Denials"))
    for word in form.words:
        if word.lower() in contrasts:
            raise QuestionError(f'"{word}": say which to leave out, in a whole question')


def _stands_alone(
    form: LogicalForm, cue: Cue, fragment: bool, graph: Graph, ranker: Ranker
) -> bool:
    """Whether a question says what things it is about, by the likeliest term for each word."""
    sorts = [each[0].sort for each in shortlists(form, graph.vocabulary, ranker)]
    named = {
        at: sort
        for at, (part, sort) in enumerate(zip(form.parts, sorts, strict=True))
        if sort in _SUBJECTS or (sort is Sort.LINK and part.category is Category.NOUN)
    }
    head, kinds = form.parts[0], {*named.values()}
    if anaphor := anaphor_in(form):
        later = any(each in (".", "?") for each in form.words[: anaphor.word])
        bound = later or any(_could_bind(form, at, anaphor) for at in named)
        return bound and not (fragment and cue)
    if fragment:
        flagged = head.quantifier == "each" or is_preposition(form.words[0].lower())
        whole = len(kinds) > 1 or (kinds and sorts[0] is Sort.ATTRIBUTE)
        plain = cue in (Cue.NONE, Cue.CHANGE) and not flagged
        return plain and bool(
            whole or (not cue and Sort.CLASS in kinds and form.words[1:] != ("?",))
        )
    if cue is Cue.ADDITION:
        return bool(kinds - {Sort.LINK})
    if head.lemma == "which" or head.is_in("Amounts"):  # which is red, how many are red
        return head.operand >= 0 or any(
            each.word == head.word + 1 and (each.quantity or each.category is Category.NOUN)
            for each in form.parts
        )
    bare = all(each.asked or each.function or each.role == MODIFIER for each in form.parts)
    operators = any(each.extreme or each.quantity for each in form.parts)
    if len(form.parts) == 1 and head.quantifier == "the" and not head.plural:  # who is the vet
        return False
    counted = any(each.function == "count" for each in form.parts) and "there" not in form.words
    return bool(kinds or operators or not bare or not (head.quantifier == "the" or counted))


def _could_bind(form: LogicalForm, at: int, anaphor: Part) -> bool:
    """Whether a part could be an anaphor's antecedent. Its own verb or noun has no such argument.

    So *they* are not the orders, in *How many orders do they have?*
    """
    part, above = form.parts[at], form.parts[anaphor.parent]
    if part.word >= anaphor.word or anaphor.parent < 0:
        return part.word < anaphor.word
    if above.category is Category.VERB:
        return at != above.parent and part.parent != anaphor.parent
    return at != anaphor.parent or not anaphor.role.islower()
