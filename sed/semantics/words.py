"""One word of a reading."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from rdflib import URIRef

from sed.knowledge.terms import Term, is_blank
from sed.semantics.senses import ranked_senses
from sed.syntax.tree import Tree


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


_NOT_CLAUSES = ("amod", "aux", "aux:pass", "case", "compound", "cop", "fixed")


class Outline:
    """A reading's words, as a tree to walk."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self._below: list[list[Word]] = [[] for _ in words]
        for word in words:
            if word.head is not None:
                self._below[word.head].append(word)

    def dependents(self, word: Word) -> Sequence[Word]:
        return self._below[word.index]

    def below(self, word: Word, *relations: str) -> list[Word]:
        """A word's dependents by some relations, each of which takes in its subtypes."""
        return [
            d
            for d in self._below[word.index]
            if d.deprel in relations or d.deprel.partition(":")[0] in relations
        ]

    def is_clause(self, word: Word) -> bool:
        return (word.upos in ("VERB", "AUX") and word.deprel not in _NOT_CLAUSES) or bool(
            self.below(word, "cop")
        )

    @cached_property
    def downwards(self) -> list[Word]:
        """Every word, each after its head."""
        order = [word for word in self.words if word.head is None]
        for word in order:
            order += self._below[word.index]
        return order
