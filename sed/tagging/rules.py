"""The form of a disambiguation rule, and how resolutions propagate (Duffy §2, §6)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from sed.rdf import shipped
from sed.tagging.categories import ADVERB, ANY, STOP
from sed.text.lemmas import analyses

# Both are in words, and set by hand.
_REACH = 2  # when a word narrows, the rules are tried again this far on each side
_SEARCH_LIMIT = 40  # how far along the sentence a rule may look


class Neighbourhood:
    """A word among its neighbours, which are named by their offset from it.

    A rule can read it, and change nothing. Beyond either edge of the sentence is a ``STOP``.
    """

    __slots__ = ("_categories", "_length", "_words", "index")

    def __init__(self, words: list[str], categories: list[int], index: int) -> None:
        self._words = words
        self._categories = categories
        self._length = len(words)
        self.index = index

    def categories(self, offset: int) -> int:
        """Return the categories that a word has left."""
        at = self.index + offset
        return self._categories[at] if 0 <= at < len(self._categories) else STOP

    def word(self, offset: int) -> str:
        """Return a word's spelling, or "" beyond the edge of the sentence."""
        at = self.index + offset
        return self._words[at] if 0 <= at < len(self._words) else ""

    def may(self, offset: int, categories: int) -> bool:
        """Whether the word could still be one of some categories."""
        at = self.index + offset
        return (self._categories[at] if 0 <= at < self._length else STOP) & categories != 0

    def must(self, offset: int, categories: int) -> bool:
        """Whether the word is unambiguously one of some categories."""
        at = self.index + offset
        return (self._categories[at] if 0 <= at < self._length else STOP) & ~categories == 0

    def among(self, offset: int, word_list: str) -> bool:
        """Whether the word is in one of the lists of ``kb/words.ttl``."""
        at = self.index + offset
        return 0 <= at < self._length and self._words[at] in shipped.word_list(word_list)

    def takes(self, offset: int, complement: str) -> bool:
        """Whether the word subcategorises for a complement, under any of its lemmas."""
        return any(
            complement in shipped.complements(f"{analysis.lemma}.{analysis.part}")
            for analysis in analyses(self.word(offset))
        )

    def past_adverbs(self, step: int) -> int:
        """Return the offset of the nearest word on one side (-1 or 1) that may be no adverb."""
        offset = step
        while self.must(offset, ADVERB):
            offset += step
        return offset

    def earlier(self) -> range:
        """Return the offsets of the words before, nearest first, up to the search limit."""
        return range(-1, -min(self.index, _SEARCH_LIMIT) - 1, -1)

    def later(self) -> range:
        """Return the offsets of the words after, nearest first, up to the search limit."""
        return range(1, min(len(self._words) - self.index, _SEARCH_LIMIT))

    @property
    def ending(self) -> str:
        """The last token of the sentence."""
        return self._words[-1]


@dataclass(slots=True)
class RuleLine:
    """A condition, and the categories that are left if it holds."""

    reason: str
    condition: Callable[[Neighbourhood], bool]
    leaves: int


def rule_in(categories: int, reason: str, condition: Callable[[Neighbourhood], bool]) -> RuleLine:
    """Return a line that keeps only some categories, if its condition holds."""
    return RuleLine(reason, condition, categories)


def rule_out(categories: int, reason: str, condition: Callable[[Neighbourhood], bool]) -> RuleLine:
    """Return a line that removes some categories, if its condition holds."""
    return RuleLine(reason, condition, ANY & ~categories)


class AmbiguityRule(NamedTuple):
    """A table for a word that could be on either side of an ambiguity.

    Its lines are tried in order.
    """

    name: str
    between: tuple[int, int]
    lines: tuple[RuleLine, ...]


class Elimination(NamedTuple):
    """Some categories that were removed from a word, by what rule and why."""

    word: int
    removed: int
    rule: str
    reason: str


def neighbours(index: int, length: int) -> range:
    """Return the words whose rules are tried again when one word narrows."""
    return range(max(index - _REACH, 0), min(index + _REACH + 1, length))


class Rules:
    """Some rules, in the order in which they are tried."""

    def __init__(self, rules: Iterable[AmbiguityRule]) -> None:
        self._rules = tuple(rules)
        self._applicable = cache(self._lines_for)

    def propagate(
        self, words: list[str], categories: list[int], start: Iterable[int]
    ) -> Iterator[Elimination]:
        """Narrow ``categories`` in place until nothing changes, and yield each elimination.

        A rule that failed is tried again when a neighbour narrows.

        Args:
            words: The spelling of each word.
            categories: What each word has left.
            start: The words to try first.
        """
        waiting = list(start)
        place = Neighbourhood(words, categories, 0)
        for index in waiting:
            place.index = index
            for name, line in self._applicable(categories[index]):
                if line.condition(place):
                    yield Elimination(index, categories[index] & ~line.leaves, name, line.reason)
                    categories[index] &= line.leaves
                    waiting += neighbours(index, len(words))
                    break

    def _lines_for(self, categories: int) -> list[tuple[str, RuleLine]]:
        """Return the lines that would remove something and leave something, with rule names."""
        return [
            (rule.name, line)
            for rule in self._rules
            if all(side & categories for side in rule.between)
            for line in rule.lines
            if categories & line.leaves not in (0, categories)
        ]
