"""The answer to a question, as users hold it."""

from __future__ import annotations

from dataclasses import dataclass

from rdflib.term import Identifier

from sed.knowledge.graphs import to_rdflib
from sed.output import answers
from sed.output.html.answers import answer_view
from sed.results.decision import quick_remedies
from sed.results.reading import Reading
from sed.semantics.questions.answers import AnswerData


@dataclass(frozen=True, slots=True, repr=False)
class Answer(AnswerData):
    """What the graph says to a question. It prints, and draws itself in a notebook.

    Attributes:
        query: SPARQL 1.1 whose first column, or whose ASK verdict, is exactly the values.
        ignored: The indices, among the reading's words, of the modifiers that the graph has no
            term for.
        reading: The reading of the question that was answered.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> answer = parser.ask("How many fans does Mei own?")
        >>> [value.toPython() for value in answer.values]
        [1]
    """

    reading: Reading

    @property
    def values(self) -> tuple[Identifier, ...]:
        """The answer as rdflib terms. For yes or no, it is one ``xsd:boolean``."""
        return tuple(map(to_rdflib, self._terms))

    def explain(self) -> str:
        """Return which word became which term and by what wording, and then the query."""
        return answers.explanation(self)

    def _repr_html_(self) -> str:
        return answer_view(self, quick_remedies)

    def __str__(self) -> str:
        return "\n".join([*answers.lines(self), *answers.remarks(self)])

    def __repr__(self) -> str:
        return f"<Answer {self.reading.text!r}: {answers.summary(self)}>"
