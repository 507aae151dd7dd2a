"""The answer to a question, as users hold it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from rdflib.term import Identifier

from sed.output import answers
from sed.output.answers import data_frame
from sed.output.data import AnswerData
from sed.output.html.answers import answer_view
from sed.rdf.graphs import to_rdflib
from sed.results.decision import quick_remedies
from sed.results.reading import Reading

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, slots=True, repr=False)
class Answer(AnswerData):
    """What the graph says to a question. It prints, and draws itself in a notebook.

    Attributes:
        query: SPARQL 1.1 that gives exactly the rows, in any store that holds your own triples.
        ignored: The indices, among the reading's words, of the modifiers that the graph has no
            term for.
        reading: The reading of the question that was answered.
        columns: What each column is called.
        confidence: The chance that this is the reading meant.
        paraphrase: The query, said back in English with the graph's own names.
        alternatives: The next readings whose rows differ, each an answer.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> answer = parser.ask("How many fans does Mei own?")
        >>> [value.toPython() for value in answer.values]
        [1]
    """

    reading: Reading
    alternatives: tuple[Answer, ...] = field(compare=False)

    @property
    def rows(self) -> tuple[tuple[Identifier | None, ...], ...]:
        """Tuples of rdflib terms, with None for a missing value, in any order asked for."""
        return tuple(
            tuple(None if each is None else to_rdflib(each) for each in row) for row in self._rows
        )

    @property
    def values(self) -> tuple[Identifier, ...]:
        """The first column, less what is missing. For yes or no, it is one ``xsd:boolean``."""
        return tuple(to_rdflib(row[0]) for row in self._rows if row[0] is not None)

    def explain(self) -> str:
        """Return what was understood, which word became which term and how, and then the query."""
        return answers.explanation(self)

    def to_pandas(self) -> pandas.DataFrame:
        """Return the rows with labels for things, and numbers and dates in their own dtypes.

        Raises:
            sed.Error: If pandas is not installed.
        """
        return data_frame(self)

    def _repr_html_(self) -> str:
        return answer_view(self, quick_remedies)

    def __str__(self) -> str:
        return "\n".join([*answers.lines(self), *answers.remarks(self)])

    def __repr__(self) -> str:
        return f"<Answer {self.reading.text!r}: {answers.summary(self)}>"
