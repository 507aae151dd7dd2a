"""The result of parsing one sentence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from rdflib import Graph

from sed.desk.decision import Decision
from sed.knowledge.graphs import to_graph
from sed.knowledge.terms import Triple
from sed.knowledge.world import World
from sed.semantics.frames import Framing
from sed.semantics.grounding import Grounding
from sed.semantics.words import Word
from sed.syntax.derivation import Derivation, TraceStep
from sed.syntax.faults import Fault, grammar_faults
from sed.tagging.milne import Note, garden_paths
from sed.tagging.trace import CategoryTrace
from sed.text.tokens import plain


@dataclass(frozen=True, slots=True, repr=False)
class Reading:
    text: str  # the sentence, with each run of white space as one space
    words: tuple[Word, ...]
    decisions: tuple[Decision, ...]
    _number: int = field(compare=False)  # among the sentences of its text, from 1
    _grounding: Grounding = field(compare=False)
    _derivation: Derivation = field(compare=False)

    @property
    def faults(self) -> tuple[Fault, ...]:
        """What is ungrammatical in the sentence, or would not join up."""
        return *grammar_faults(self._derivation.tree), *self._derivation.faults

    @property
    def notes(self) -> tuple[Note, ...]:
        """Potential garden paths: the places where two cells could not decide."""
        spellings = [plain(word.form).lower() for word in self.words]
        return tuple(garden_paths(spellings, self._derivation.entries))

    @property
    def categories(self) -> tuple[CategoryTrace, ...]:
        """For each word, which rule removed which category, or that the preference chose."""
        return tuple(self._derivation.categories(self.words))

    @property
    def trace(self) -> tuple[TraceStep, ...]:
        """The stack, the buffer and the move at each step of the clause stage."""
        return tuple(self._derivation.steps(self.words))

    @property
    def tree(self) -> str:
        """The phrase structure in Penn brackets, with understood subjects and traces."""
        from sed.output import penn

        return penn.brackets(self.words, self._derivation)

    def to_conllu(self) -> str:
        from sed.output import conllu

        return conllu.render(self)

    def to_dict(self) -> dict[str, Any]:
        from sed.output import json

        return json.to_dict(self)

    def to_rdf(self) -> Graph:
        """The sentence's entities and events, with their slots, senses and words."""
        return to_graph(frames_of(self))

    def _records(self) -> Iterator[Triple]:
        from sed.output.records import records

        return records(self)

    def _repr_html_(self) -> str:
        from sed.output.html.panels import reading_view

        return reading_view(self)

    def __str__(self) -> str:
        from sed.output import text

        return text.render(self).rstrip()

    def __repr__(self) -> str:
        return f"<Reading {self.text!r}>"


def frames_of(reading: Reading) -> list[Triple]:
    return Framing(reading.text, reading.words, reading.decisions, reading._grounding).triples()


def refers_outside(reading: Reading, world: World) -> bool:
    return bool(reading._grounding.referents) and reading._grounding.world != world.serial
