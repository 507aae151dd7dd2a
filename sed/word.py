"""One word of a reading."""

from __future__ import annotations

from dataclasses import dataclass, field

from rdflib import URIRef

from sed.clauses.senses import ranked_senses
from sed.clauses.tree import Tree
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
    _tree: Tree = field(compare=False)

    @property
    def senses(self) -> tuple[URIRef, ...]:
        """The senses still standing, best first."""
        return tuple(URIRef(sense) for sense in senses_of(self) if not is_blank(sense))

    def __repr__(self) -> str:
        return f"<Word {self.index} {self.form!r} {self.upos} {self.deprel}>"


def senses_of(word: Word) -> tuple[Term, ...]:
    return ranked_senses(word._tree, word.index)
