"""The dependency tree of a sentence while it grows, and its Polaroid Words."""

from __future__ import annotations

from bisect import insort
from collections.abc import Sequence

from sed.desk.polaroid import PolaroidWord
from sed.lexicon.senses import Meaning
from sed.tagging.tagger import TaggedWord
from sed.text.tokens import spelt

_BLANK = PolaroidWord(())  # it has nothing to narrow, so all words without senses share it


class Tree:
    def __init__(self, words: Sequence[TaggedWord], meanings: Sequence[Meaning]) -> None:
        self.words = words
        self.meanings = meanings
        self.polaroids = [PolaroidWord(senses) if senses else _BLANK for senses, _ in meanings]
        self.heads = [-1] * len(words)
        self.relations = ["root"] * len(words)
        self.below: list[list[int]] = [[] for _ in words]

    def link(self, dependent: int, head: int, relation: str) -> None:
        """Give a word its head. Only what was held for the desk is ever linked a second time."""
        if self.heads[dependent] >= 0:
            self.below[self.heads[dependent]].remove(dependent)
        self.heads[dependent], self.relations[dependent] = head, relation
        insort(self.below[head], dependent)

    def dependents(self, head: int, *relations: str) -> list[int]:
        found = []
        for word in self.below[
            head
        ]:  # a comprehension would double the cost of this, the commonest call
            if self.relations[word] in relations:
                found.append(word)
        return found

    def descendants(self, head: int) -> list[int]:
        """The word and all under it."""
        found = [head]
        for word in found:
            found += self.below[word]
        return found

    def depth(self) -> int:
        level, depth = [word for word, head in enumerate(self.heads) if head < 0], 0
        while level := [word for head in level for word in self.below[head]]:
            depth += 1
        return depth

    def first_verb(self, clause: int) -> TaggedWord:
        """The one that agrees: an auxiliary or a copula, or else the clause's head."""
        return self.words[min([clause, *self.dependents(clause, "aux", "aux:pass", "cop")])]

    def is_infinitive(self, clause: int) -> bool:
        return any(self.words[mark].xpos == "TO" for mark in self.dependents(clause, "mark"))

    def text(self, first: int, last: int) -> str:
        return spelt([word.token for word in self.words[first : last + 1]])
