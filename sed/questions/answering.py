"""From a question to its answer, or to a refusal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from sed import limits
from sed.desk.desk import Desk
from sed.errors import LimitError, QuestionError
from sed.frozen import FrozenDict
from sed.grounding.composition import heading, query_of
from sed.grounding.forms import Best, GroundedForm, Summary, is_summary, mentioned
from sed.grounding.interpretations import Interpretation, is_empty
from sed.grounding.omissions import ignored_words
from sed.grounding.ranker import Ranker, shipped_ranker
from sed.knowledge.terms import Term
from sed.model.scores import Model
from sed.query.passes import tidied
from sed.query.printer import sparql
from sed.questions import accounts
from sed.questions.graphs import Graph, graph_of
from sed.questions.labels import label_of
from sed.questions.paraphrase import description, paraphrase
from sed.questions.ranking import Outcome, columns_of, doubts_of, outcomes_of, ranked, support
from sed.questions.refusals import doubt, refusal
from sed.questions.trees import Parse, logical_forms, reattached
from sed.results.answer import Answer
from sed.results.reading import Reading
from sed.stores.protocol import Row

# All are set by hand.
_ALTERNATIVES = 3
_UNLIKELY = 0.01  # the share of belief under which a reading is no alternative
_CLOSE = 0.15  # and that from which a remark says so
_SURE = 0.6  # the confidence from which an empty answer is given


def answer(question: str, desk: Desk, model: Model, threshold: float) -> Answer:
    """Return the answer to the likeliest reading of a question.

    The world's lock is held while the question is parsed, as for any sentence, and not while it is
    grounded or its query runs.

    Raises:
        QuestionError: If that reading has a word that it can't use, or is too doubtful.
        LimitError: If the question, or its query, is too large.
    """
    world, ranker = desk.world, shipped_ranker()
    if not world:
        raise QuestionError("there is no graph to ask; give one with --kb, or to sed.Parser")
    with world.lock:
        graph = graph_of(world)
        parses, forms = zip(*logical_forms(question, desk, model, date.today()), strict=True)
    found = ranked(forms, graph, ranker)
    outcomes = outcomes_of(found)
    first = outcomes[0].best
    if not isinstance(first.meaning, GroundedForm):
        raise refusal(found, graph)
    if first.rows is None:
        raise LimitError(
            f"the question's query would go through over the limit of {limits.QUERY_WORK:,} matches; ask it in steps"
        )
    answers = [*_Writer(parses, graph, ranker, model).answers(outcomes)]
    best = replace(answers[0], alternatives=tuple(answers[1:]))
    empty = is_empty(first.rows) and not first.form.polar
    if best.confidence < (max(threshold, _SURE) if empty and threshold else threshold):
        raise doubt(first, answers, graph)
    return best


class _Writer:
    """Makes the answers to one question."""

    def __init__(self, parses: Sequence[Parse], graph: Graph, ranker: Ranker, model: Model) -> None:
        self._parses, self._graph, self._ranker, self._model = parses, graph, ranker, model
        self._schema = graph.schema
        self._readings: dict[tuple[int, object], Reading] = {}

    def answers(self, outcomes: Sequence[Outcome]) -> Iterator[Answer]:
        """Yield the best answer, and then its alternatives, which share what confidence is left."""
        (best, share), *rest = outcomes
        columns = [(columns_of(each.best, self._schema), each.share) for each in outcomes]
        features = doubts_of(
            [*best.features()],
            share,
            support(columns[0][0], columns),
            len(best.form.parts),
            self._ranker,
        )
        confidence = self._ranker.confidence(features)
        others = [each for each in rest if each.best.rows is not None and each.share > _UNLIKELY][
            :_ALTERNATIVES
        ]
        remarks = [
            accounts.difference(best, each.best, self._schema) or self._instead(each.best)
            for each in others
            if each.share > _CLOSE
        ]
        reasons = [accounts.why_first(best, each.best, self._ranker) for each in others[:1]]
        yield self._answer(best, confidence, remarks, reasons)
        for other, own in others:
            yield self._answer(
                other, min(confidence * own / share, (1 - confidence) * own / (1 - share)), [], []
            )

    def _instead(self, other: Interpretation) -> str:
        assert isinstance(other.meaning, GroundedForm)
        return f"It could also mean {paraphrase(other.meaning, self._schema)}, which has another answer."

    def _answer(
        self, found: Interpretation, confidence: float, remarks: list[str], reasons: list[str]
    ) -> Answer:
        schema, meaning, rows = self._schema, found.meaning, found.rows
        assert isinstance(meaning, GroundedForm) and rows is not None
        unmatched = (
            self._unmatched(meaning)
            if is_empty(rows) or (not meaning.columns and "false" in str(rows))
            else ""
        )
        strict = bool(unmatched) and any(
            isinstance(each, Summary) and each.function == "average" for each in meaning.columns
        )
        query = sparql(tidied(query_of(meaning, schema, strict=strict)), schema.prefixes)
        if len(query) > limits.QUERY_CHARACTERS:
            raise LimitError(
                f"the question's query would be over the limit of {limits.QUERY_CHARACTERS:,} characters; ask it in steps"
            )
        rows = self._graph.store.rows(query) if strict else rows
        labels = {term: label_of(term, schema) for row in rows for term in row if term is not None}
        if unmatched:
            remarks = [*remarks, f'Nothing in the graph matches "{unmatched}".']
        if self._graph.store.infers and set(self._graph.store.rows(query, plain=True)) != set(rows):
            remarks = [
                *remarks,
                "The answer needs OWL rules that its query can't carry. Another store needs the inferred facts too.",
            ]
        summed = [*map(is_summary, meaning.columns)]
        return Answer(
            query,
            ignored_words(found.form, found.grounding),
            self._reading(found),
            tuple(heading(meaning, each) for each in meaning.columns) or ("answer",),
            confidence,
            paraphrase(meaning, schema),
            (),
            tuple(rows if meaning.order else _sorted(rows, labels)),
            FrozenDict(labels),
            (*accounts.accounts(found, schema), *reasons),
            tuple(dict.fromkeys(remarks)),
            schema.prefixes,
            summed.index(True) if any(summed) and not all(summed) else None,
        )

    def _reading(self, found: Interpretation) -> Reading:
        """Return the reading that was answered, with any phrase where the grounding put it."""
        parse = reattached(self._parses[found.tree], found.form, found.grounding)
        key = (
            found.tree,
            tuple((decision.word, candidate.word) for decision, candidate in parse.moved),
        )
        if key not in self._readings:
            with parse.desk.world.lock:
                self._readings[key] = parse.reading(self._model)
        return self._readings[key]

    def _unmatched(self, meaning: GroundedForm) -> str:
        """Return the least part of a question that nothing answers to, if nothing does.

        That the whole of a yes-or-no question does not is only what *no* says.
        """
        variables, schema = meaning.variables, self._schema
        plain = [each for each in meaning.conditions if not isinstance(each, Best)]
        for start in range(len(variables) - 1, -1, -1):
            under = {start}
            for at, each in enumerate(variables):
                under |= {at} if each.parent in under else set()
            own = plain if not start else [each for each in plain if mentioned([each]) <= under]
            whole = len(own) == len(plain)
            if (
                own
                and (not start or variables[start].kinds & schema.things)
                and (meaning.columns or not whole)
            ):
                part = GroundedForm(variables, meaning.names, tuple(own))
                if "false" in str(self._graph.store.rows(sparql(query_of(part, schema), {}))):
                    return description(meaning, start, own, schema)
        return ""


def _sorted(rows: Sequence[Row], labels: dict[Term, str]) -> list[Row]:
    """Return rows in the order of their labels."""
    return sorted(
        rows,
        key=lambda row: [(labels[each].casefold(), each) if each else ("", "") for each in row],
    )
