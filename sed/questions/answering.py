"""From a question to its answer, or to a refusal."""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from sed.desk.desk import Desk
from sed.errors import QuestionError
from sed.grounding.graphs import graph_of
from sed.grounding.interpretations import is_empty
from sed.grounding.ranker import shipped_ranker
from sed.grounding.unusable import UnusableError
from sed.model.scores import Model
from sed.questions.ranking import outcomes_of, ranked
from sed.questions.refusals import doubt, refusal
from sed.questions.trees import logical_forms
from sed.questions.writing import AnswerWriter
from sed.results.answer import Answer

_SURE = 0.6  # the confidence from which an empty answer is given; set by hand


def answer(question: str, desk: Desk, model: Model, threshold: float) -> Answer:
    """Return the answer to the likeliest reading of a question.

    The world's lock is held while the question is parsed, as for any sentence, and not while it is
    grounded or its query runs. If an update comes meanwhile, it is asked again with the lock held.

    Raises:
        QuestionError: If that reading has a word that it can't use, or is too doubtful.
        LimitError: If the question, or its query, is too large.
    """
    world, updates = desk.world, desk.world.updates
    if not world:
        raise QuestionError("there is no graph to ask; give one with --kb, or to sed.Parser")
    try:
        found = _answer(question, desk, model, threshold)
        if world.updates == updates:
            return found
    except QuestionError:
        if world.updates == updates:
            raise
    with world.lock:
        return _answer(question, desk, model, threshold)


def _answer(question: str, desk: Desk, model: Model, threshold: float) -> Answer:
    ranker = shipped_ranker()
    with desk.world.lock:
        parses, forms = zip(*logical_forms(question, desk, model, date.today()), strict=True)
        graph = graph_of(desk.world)
    found = ranked(forms, graph, ranker)
    outcomes = outcomes_of(found)
    first = outcomes[0].best
    if isinstance(first.meaning, UnusableError):
        raise refusal(found, graph)
    best, *others = answers = AnswerWriter(parses, graph, ranker, model).answers(outcomes)
    if threshold and not first.form.polar and is_empty(first.rows or ()):
        threshold = max(threshold, _SURE)
    if best.confidence < threshold:
        raise doubt(first, answers, graph)
    return replace(best, alternatives=tuple(others))
