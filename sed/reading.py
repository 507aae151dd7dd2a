"""The result of parsing one sentence."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from rdflib import URIRef

from sed.desk.decision import Decision
from sed.faults import Fault
from sed.knowledge.terms import Term, is_blank


@dataclass(frozen=True, slots=True, repr=False)
class Word:
    """A syntactic word. Words name one another by their index in ``reading.words``."""

    index: int
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int | None  # None for the root
    deprel: str
    deps: tuple[tuple[int | None, str], ...]  # enhanced dependencies
    start: int  # offsets into the text that was given
    end: int
    joined: bool  # a later part of one written word, as "n't" is
    _senses: tuple[Term, ...]

    @property
    def senses(self) -> tuple[URIRef, ...]:
        """The senses still standing, best first."""
        return tuple(URIRef(sense) for sense in self._senses if not is_blank(sense))

    def __repr__(self) -> str:
        return f"<Word {self.index} {self.form!r} {self.upos} {self.deprel}>"


@dataclass(frozen=True, slots=True, repr=False)
class Reading:
    text: str  # the sentence, with each run of white space as one space
    words: tuple[Word, ...]
    decisions: tuple[Decision, ...]
    faults: tuple[Fault, ...]

    def to_conllu(self) -> str:
        from sed.formats import conllu

        return conllu.render(self)

    def to_dict(self) -> dict[str, Any]:
        from sed.formats import json

        return json.to_dict(self)

    def __str__(self) -> str:
        from sed.formats import text

        return text.render(self).rstrip()

    def __repr__(self) -> str:
        return f"<Reading {self.text!r}>"
