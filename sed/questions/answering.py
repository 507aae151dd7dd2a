"""From a question to its answer, or to a refusal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import NamedTuple

from sed.desk.desk import Desk
from sed.errors import QuestionError
from sed.frozen import FrozenDict
from sed.grounding.interpretations import Interpretation, is_empty
from sed.grounding.prepared import PreparedGraph, graph_of
from sed.grounding.ranker import Ranker, shipped_ranker
from sed.grounding.unusable import UnusableError
from sed.logic.edits import Edit
from sed.logic.form import LogicalForm
from sed.model.scores import Model
from sed.questions.answer_writer import AnswerWriter, offered
from sed.questions.follow_ups import FollowUp
from sed.questions.outcomes import interpreted, outcomes_of, with_rows
from sed.questions.parses import Parse, logical_forms, parses
from sed.questions.refusals import doubt, refusal
from sed.questions.turns import Sense, Turn, choice_features, edit_features, turn_of, with_topics
from sed.results.answer import Answer

_SURE = 0.6  # the confidence from which an empty answer is given; set by hand
_NOTHING = Turn(LogicalForm((), ()), FrozenDict(), FrozenDict(), FrozenDict())
_PASSED_OVER = "This follows on from the last question that was answered, not from a refused one."


class History(NamedTuple):
    """What came before a question.

    Attributes:
        last: The last question that was answered.
        chosen: The senses that its asker has chosen for some words.
        refused: Whether a question has been refused since.
    """

    last: Turn | None = None
    chosen: Mapping[str, Sense] = FrozenDict()
    refused: bool = False


class Reply(NamedTuple):
    """The answer to each likely reading, a way to get its turn, and why the first won't do."""

    answers: list[Answer]
    turns: Sequence[Callable[[], Turn]]
    doubt: QuestionError | None = None


def reply(question: str, desk: Desk, model: Model, threshold: float, context: History) -> Reply:
    """Return the answers to the likeliest readings of a question.

    The world's lock is held while the question is parsed, as for any sentence, and not while it is
    grounded or its query runs. If an update comes meanwhile, it is asked again with the lock held.

    Raises:
        QuestionError: If the best reading has a word that it can't use.
        LimitError: If the question, or its query, is too large.
    """
    world, updates = desk.world, desk.world.updates
    if not world:
        raise QuestionError("there is no graph to ask; give one with --kb, or to sed.Parser")
    try:
        found = _reply(question, desk, model, threshold, context)
        if world.updates == updates:
            return found
    except QuestionError:
        if world.updates == updates:
            raise
    with world.lock:
        return _reply(question, desk, model, threshold, context)


def _reply(question: str, desk: Desk, model: Model, threshold: float, context: History) -> Reply:
    ranker, last = shipped_ranker(), context.last
    with desk.world.lock:
        if context.refused and not last:
            _check_needs_nothing(FollowUp(question, _NOTHING, desk, model), desk, ranker)
        later = FollowUp(question, last, desk, model) if last else None
        trees = _edits(later, desk, ranker) if later else []
        if not (follows := any(edits for _, edits in trees)):
            fresh = later.afresh() if later else parses(question, desk, model)
            trees = [(each, [Edit(form, ())]) for each, form in logical_forms(fresh, date.today())]
        graph = graph_of(desk.world)
    readings = readings_of([edits for _, edits in trees], graph, ranker, context)
    outcomes = outcomes_of(found := with_rows(readings, graph, ranker))
    first = outcomes[0].best
    if isinstance(first.meaning, UnusableError):
        raise refusal(found, graph)
    writer = AnswerWriter([parse for parse, _ in trees], graph, ranker, model)
    best, *others = writer.answers(outcomes, [_PASSED_OVER] * (follows and context.refused))
    answers = [replace(best, alternatives=tuple(others)), *others]
    turns = [partial(with_topics, each.best, graph, desk.world) for each in offered(outcomes)]
    if threshold and not first.form.polar and is_empty(first.rows or ()):
        threshold = max(threshold, _SURE)
    if best.confidence < threshold:
        return Reply(answers, turns, doubt(first, [best, *others], graph))
    return Reply(answers, turns)


def _follows(question: FollowUp, desk: Desk, ranker: Ranker) -> bool:
    return ranker.rate(*question.features(graph_of(desk.world), ranker)).score > 0


def _check_needs_nothing(question: FollowUp, desk: Desk, ranker: Ranker) -> None:
    """Refuse a follow-up where every question so far was refused."""
    if question.leans() and _follows(question, desk, ranker):
        raise QuestionError("it follows on from a question that was refused; ask a whole question")


def _edits(question: FollowUp, desk: Desk, ranker: Ranker) -> list[tuple[Parse, list[Edit]]]:
    """Return a question's trees with their edits, or nothing if it is likelier a fresh one."""
    found = [*question.edits()] if _follows(question, desk, ranker) else []
    if found and not any(edits for _, edits in found):
        question.check_stands_alone()
    return found


def readings_of(
    trees: Sequence[Sequence[Edit]], graph: PreparedGraph, ranker: Ranker, context: History
) -> Iterator[Interpretation]:
    """Yield the interpretations of each tree's forms, with what the context says of each."""
    for tree, edits in enumerate(trees):
        for edit in edits:
            for each in interpreted(edit.form, tree, graph, ranker):
                if context.last and (edit.features or context.chosen):
                    now = turn_of(each, graph)
                    done = edit_features(edit, context.last, now) if edit.features else ()
                    each.add(ranker.rate(*done, *choice_features(now, context.chosen)))
                yield each
