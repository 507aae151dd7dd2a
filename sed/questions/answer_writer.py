"""Making the answers to a question from its ranked interpretations."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence

from sed import limits
from sed.errors import LimitError
from sed.frozen import FrozenDict
from sed.grounding.composition import sparql_of
from sed.grounding.grounded_form import (
    Best,
    GroundedForm,
    Summary,
    heading,
    is_summary,
    mentioned,
    under,
)
from sed.grounding.interpretations import Interpretation, is_empty
from sed.grounding.omissions import ignored_words
from sed.grounding.prepared import PreparedGraph
from sed.grounding.ranker import Ranker
from sed.model.scores import Model
from sed.questions import accounts
from sed.questions.english import label_of
from sed.questions.outcomes import Outcome, confidence_in
from sed.questions.paraphrase import description, paraphrase
from sed.questions.parses import Parse, reattached
from sed.rdf.terms import Term
from sed.results.answer import Answer
from sed.results.reading import Reading
from sed.stores.protocol import NO, Row

# All are set by hand.
_ALTERNATIVES = 3
_UNLIKELY = 0.01  # the share of belief under which a reading is no alternative
_CLOSE = 0.15  # and that from which a remark says so, as it does of any other attachment


def offered(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Return the best outcome, and those that are likely enough to be its alternatives."""
    others = [
        each for each in outcomes[1:] if each.best.rows is not None and each.share > _UNLIKELY
    ]
    return [outcomes[0], *others[:_ALTERNATIVES]]


class AnswerWriter:
    """Makes the answers to one question, which has some parses."""

    def __init__(
        self, parses: Sequence[Parse], graph: PreparedGraph, ranker: Ranker, model: Model
    ) -> None:
        self._parses, self._ranker, self._model = parses, ranker, model
        self._schema, self._store = graph.schema, graph.store
        self._graph = graph
        self._labels: Mapping[Term, str] = {}
        self._readings: dict[Hashable, Reading] = {}

    def answers(self, outcomes: Sequence[Outcome], notes: Sequence[str]) -> list[Answer]:
        """Return the best answer, and then its alternatives, which share what confidence is left.

        Args:
            notes: Further remarks on the best.

        Raises:
            LimitError: If the best one's query is too large.
        """
        (best, share), *others = offered(outcomes)
        confidence = confidence_in(outcomes, self._schema, self._ranker)
        remarks = [
            accounts.difference(best, other, self._schema)
            for other, own in others
            if own > _CLOSE or accounts.differ_in_attachment(best, other)
        ]
        remarks += [*accounts.guesses(best, self._schema), *notes]
        reasons = [accounts.why_first(best, each.best, self._ranker) for each in others[:1]]
        every = (row for each in (best, *(other for other, _ in others)) for row in each.rows or ())
        self._labels = self._graph.labels({cell for row in every for cell in row if cell})
        found = [self._answer(best, confidence, remarks, reasons)]
        for other, own in others:
            chance = own * min(confidence / share, (1 - confidence) / (1 - share))
            found.append(self._answer(other, chance))
        return found

    def _answer(
        self,
        found: Interpretation,
        confidence: float,
        remarks: Sequence[str] = (),
        reasons: Sequence[str] = (),
    ) -> Answer:
        schema, meaning, rows = self._schema, found.meaning, found.rows
        assert isinstance(meaning, GroundedForm)
        if rows is None:
            raise _too_large(f"{limits.QUERY_WORK:,} matches")
        unmatched = self._unmatched(meaning) if is_empty(rows) or rows == [NO] else ""
        means = any(
            isinstance(each, Summary) and each.function == "average" for each in meaning.columns
        )
        strict = means and bool(unmatched)
        query = sparql_of(meaning, schema, strict=True) if strict else found.query
        if len(query) > limits.QUERY_CHARACTERS:
            raise _too_large(f"{limits.QUERY_CHARACTERS:,} characters")
        rows = self._store.rows(query) if strict else rows
        labels = {
            term: label_of(term, self._labels) for row in rows for term in row if term is not None
        }
        summed = [*map(is_summary, meaning.columns)]
        reading, ignored = self._reading(found), ignored_words(found.form, found.grounding)
        own = tuple(at for at in ignored if at < len(reading.words))
        if earlier := " ".join(found.form.words[at] for at in ignored[len(own) :]):
            remarks = [
                f'Ignored "{earlier}" of an earlier question, which the graph can\'t test.',
                *remarks,
            ]
        return Answer(
            query,
            own,
            reading,
            tuple(heading(meaning, each) for each in meaning.columns) or ("answer",),
            confidence,
            paraphrase(meaning, schema),
            (),
            tuple(rows if meaning.order else _sorted(rows, labels)),
            FrozenDict(labels),
            (*accounts.accounts(found, schema), *reasons),
            tuple(dict.fromkeys([*remarks, *self._caveats(query, rows, unmatched)])),
            schema.prefixes,
            summed.index(True) if any(summed) and not all(summed) else None,
        )

    def _caveats(self, query: str, rows: Sequence[Row], unmatched: str) -> Iterator[str]:
        if unmatched:
            yield f'Nothing in the graph matches "{unmatched}".'
        if self._store.infers and set(self._store.rows(query, plain=True)) != set(rows):
            yield (
                "The answer needs OWL rules that its query can't carry."
                " Another store needs the inferred facts too."
            )

    def _reading(self, found: Interpretation) -> Reading:
        """Return the reading that was answered, with any phrase where the grounding put it."""
        parse = reattached(self._parses[found.tree], found.form, found.grounding)
        key = found.tree, *((decision.word, head.word) for decision, head in parse.moved)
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
        things = [at for at, each in enumerate(variables) if not at or each.kinds & schema.things]
        for start in things[::-1]:
            own = [
                each for each in plain if not start or mentioned([each]) <= under(variables, start)
            ]
            if own and (meaning.columns or own != plain):
                part = GroundedForm(variables, meaning.names, tuple(own))
                if self._graph.rows(part) == [NO]:
                    return description(meaning, start, own, schema)
        return ""


def _too_large(limit: str) -> LimitError:
    return LimitError(f"the question's query would be over the limit of {limit}; ask it in steps")


def _sorted(rows: Sequence[Row], labels: Mapping[Term, str]) -> list[Row]:
    """Return rows in the order of their labels."""

    def key(row: Row) -> list[tuple[str, str]]:
        return [(labels[each].casefold(), each) if each else ("", "") for each in row]

    return sorted(rows, key=key)
