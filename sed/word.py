"""One word of a reading."""

from __future__ import annotations

from dataclasses import dataclass

from rdflib import URIRef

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
