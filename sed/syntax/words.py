"""A reading's words as users see them, and the tree that they make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from rdflib import URIRef

from sed.rdf.terms import Term, is_blank
from sed.syntax.sense_ranking import ranked_senses
from sed.syntax.tree import Tree


@dataclass(frozen=True, slots=True, repr=False)
class Word:
    """A syntactic word, with the columns of CoNLL-U. Words name one another by their index.

    Attributes:
        index: Its place in ``reading.words``, from 0.
        head: The word that it depends on, or ``None`` for the root.
        deprel: Its relation to that word, in Universal Dependencies.
        deps: Its enhanced dependencies, each a head and a relation.
        start: Where it starts in the text that was given.
        end: Where it ends there.
        joined: Whether it is a later part of one written word, as *n't* is.
    """

    index: int
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int | None
    deprel: str
    deps: tuple[tuple[int | None, str], ...]
    start: int
    end: int
    joined: bool
    _tree: Tree = field(compare=False)

    @property
    def senses(self) -> tuple[URIRef, ...]:
        """The senses still standing, best first."""
        return tuple(URIRef(sense) for sense in senses_of(self) if not is_blank(sense))

    def __repr__(self) -> str:
        return f"<Word {self.index} {self.form!r} {self.upos} {self.deprel}>"


def senses_of(word: Word) -> tuple[Term, ...]:
    """Return a word's senses, best first, the user's anonymous classes among them."""
    return ranked_senses(word._tree, word.index)


_NOT_CLAUSES = ("amod", "aux", "aux:pass", "case", "compound", "cop", "fixed")


class Outline:
    """A reading's words, as a tree to walk."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words, self.lemmas = words, {word.lemma.lower() for word in words}
        self._below: list[list[Word]] = [[] for _ in words]
        self._relations: list[set[str]] = [set() for _ in words]  # of each word's dependents
        for word in words:
            if word.head is not None:
                self._below[word.head].append(word)
                self._relations[word.head].update((word.deprel, _main(word)))

    def dependents(self, word: Word) -> Sequence[Word]:
        """Return all of a word's dependents, in order."""
        return self._below[word.index]

    def below(self, word: Word, *relations: str) -> list[Word]:
        """Return a word's dependents by some relations, each of which takes in its subtypes."""
        dependents = self._below[word.index]
        if not dependents or self._relations[word.index].isdisjoint(relations):
            return []
        return [each for each in dependents if each.deprel in relations or _main(each) in relations]

    def conjoined_to(self, word: Word) -> Word:
        """Return the word that one is conjoined to, or else itself."""
        return self.words[word.head] if word.deprel == "conj" and word.head is not None else word

    def is_clause(self, word: Word) -> bool:
        """Whether a word heads a clause, as its main verb or as the predicate of a copula."""
        if word.upos in ("VERB", "AUX") and word.deprel not in _NOT_CLAUSES:
            return True
        return bool(self.below(word, "cop"))

    @cached_property
    def downwards(self) -> list[Word]:
        """Every word, each after its head."""
        order = [word for word in self.words if word.head is None]
        for word in order:
            order += self._below[word.index]
        return order


def _main(word: Word) -> str:
    """Return a word's relation without its subtype."""
    return word.deprel.partition(":")[0]
