"""One parsed sentence, as users hold it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from rdflib import Graph

from sed.output import conllu, json, penn, text
from sed.output.data import ReadingData
from sed.output.frames.slots import frames_of
from sed.output.html.panels import reading_view
from sed.output.records import records
from sed.rdf.graphs import to_graph
from sed.rdf.terms import Triple
from sed.results.decision import Decision, quick_remedies


@dataclass(frozen=True, slots=True, repr=False)
class Reading(ReadingData):
    """A parsed sentence. It prints, and draws itself in a notebook.

    Attributes:
        text: The sentence, with each run of white space as one space.
        words: Its words, which name one another by their index here.
        decisions: What the desk decided, in the order of the sentence.
        mentions: One for each noun phrase, with the things that it names.
        commands: One for each clause, if it is a command, with what that acts on.
        faults: What is ungrammatical in it, or would not join up.
        notes: Where a reader might go down a garden path.
        categories: For each word, what removed each category but its own.
        trace: The stack, the buffer and the move at each step.

    Example:
        >>> import sed
        >>> reading = sed.parse("The dog barked.")
        >>> [(word.form, word.deprel, word.head) for word in reading.words]
        [('The', 'det', 1), ('dog', 'nsubj', 2), ('barked', 'root', None), ('.', 'punct', 2)]
        >>> reading.tree
        '(ROOT (S (NP (DT The) (NN dog)) (VP (VBD barked)) (. .)))'
    """

    decisions: tuple[Decision, ...]

    @property
    def tree(self) -> str:
        """The phrase structure in Penn brackets, with understood subjects and traces."""
        return penn.render(self).removesuffix("\n")

    def to_conllu(self) -> str:
        """Return the sentence in CoNLL-U, with a blank line after it."""
        return conllu.render(self)

    def to_dict(self) -> dict[str, Any]:
        """Return all that ``--format json`` writes, as lists, strings and numbers."""
        return json.reading_dict(self)

    def to_rdf(self) -> Graph:
        """Return the sentence's entities and events, with their slots, senses and words."""
        return to_graph(frames_of(self))

    def _records(self) -> Iterator[Triple]:
        return records(self)

    def _repr_html_(self) -> str:
        return reading_view(self, quick_remedies)

    def __str__(self) -> str:
        return text.render(self).rstrip()

    def __repr__(self) -> str:
        return f"<Reading {self.text!r}>"
