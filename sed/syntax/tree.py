"""A sentence's dependency tree and its Polaroid Words: while it grows, and when it is done."""

from __future__ import annotations

from bisect import insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sed.desk.decision import DecisionData
from sed.desk.polaroid import PolaroidWord
from sed.lexicon.senses import Meaning, meanings
from sed.rdf.terms import Term
from sed.schema.world import World
from sed.tagging.tagger import TaggedWord
from sed.text.tokens import spelt

_BLANK = PolaroidWord(())  # it has nothing to narrow, so all words without senses share it


@dataclass(frozen=True, slots=True, eq=False)
class Tree:
    """A finished tree. Each field has an item for each word."""

    words: list[TaggedWord]
    meanings: list[Meaning]  # the senses that each word started with
    polaroids: list[PolaroidWord]  # those that it has left
    heads: list[int]  # -1 for the root
    relations: list[str]
    below: list[list[int]]  # its dependents, in order

    def dependents(self, head: int, *relations: str) -> list[int]:
        """Return the words that depend on a head by one of some relations, in order."""
        found = []  # a comprehension would double the cost of this, the commonest call
        for word in self.below[head]:
            if self.relations[word] in relations:
                found.append(word)
        return found

    def descendants(self, head: int) -> list[int]:
        """Return a word and all under it, breadth first."""
        found = [head]
        for word in found:
            found += self.below[word]
        return found

    def depth(self) -> int:
        """Return the number of arcs on the longest path down from the root."""
        level, depth = [word for word, head in enumerate(self.heads) if head < 0], 0
        while level := [word for head in level for word in self.below[head]]:
            depth += 1
        return depth

    def first_verb(self, clause: int) -> TaggedWord:
        """Return the verb that agrees: a clause's first auxiliary or copula, or else its head."""
        return self.words[min([clause, *self.dependents(clause, "aux", "aux:pass", "cop")])]

    def is_infinitive(self, clause: int) -> bool:
        """Whether a clause is marked by the infinitive's *to*."""
        return any(self.words[mark].xpos == "TO" for mark in self.dependents(clause, "mark"))

    def text(self, first: int, last: int) -> str:
        """Return the text from one word to another, both included."""
        return spelt([word.token for word in self.words[first : last + 1]])


@dataclass(frozen=True, slots=True, eq=False)
class PartialTree(Tree):
    """A tree that can still gain arcs and lose senses."""

    @classmethod
    def unlinked(cls, words: Sequence[TaggedWord], world: World) -> PartialTree:
        """Return a tree with no arcs yet, in which each word has all its senses."""
        found = meanings(words, world)
        polaroids = [PolaroidWord(each.senses) if each.senses else _BLANK for each in found]
        size = len(words)
        return cls([*words], found, polaroids, [-1] * size, ["root"] * size, [[] for _ in words])

    @classmethod
    def copy_of(cls, tree: Tree) -> PartialTree:
        """Return a copy of a tree, to go on from."""
        below = [*map(list, tree.below)]
        heads, relations = [*tree.heads], [*tree.relations]
        return cls([*tree.words], tree.meanings, [*tree.polaroids], heads, relations, below)

    def link(self, dependent: int, head: int, relation: str) -> None:
        """Give a word its head. Only what has moved from its place is ever linked a second time."""
        if self.heads[dependent] >= 0:
            self.below[self.heads[dependent]].remove(dependent)
        self.heads[dependent], self.relations[dependent] = head, relation
        insort(self.below[head], dependent)

    def narrow(self, word: int, keep: Iterable[Term], reason: str) -> None:
        """Strike out all but some of a word's senses, unless that would leave none."""
        self.polaroids[word] = self.polaroids[word].narrowed(keep, reason)

    def accept(self, decision: DecisionData) -> None:
        """Strike out the senses that a decision rules out."""
        for word, senses in decision.senses.items():
            self.narrow(word, senses, decision.why_narrowed(word))

    def finished(self) -> Tree:
        """Return the tree without the means to change it. This one must not be used again."""
        return Tree(
            self.words, self.meanings, self.polaroids, self.heads, self.relations, self.below
        )
