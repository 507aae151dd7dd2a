"""Counted exemplars: how often a head was seen with a flag and an object (Hirst's notes 13 and 14)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from sed.knowledge import shipped
from sed.knowledge.patterns import Counted
from sed.knowledge.terms import Term

_TOO_GENERAL = 5  # a class with no more than this above it, itself included, says nothing of an object


class Tally(NamedTuple):
    pattern: Counted
    rows: int  # different objects
    total: int
    steps: int = 0  # how far up the taxonomy the object had to go


class Exemplars:
    def __init__(self, counts: Mapping[str, Mapping[str, int]], occurrences: Mapping[str, int]) -> None:
        self._counts = counts
        self._occurrences = occurrences
        self.of = lru_cache(maxsize=50_000)(self._of)
        self._by_kind = lru_cache(maxsize=5_000)(self._generalise)

    def occurrences(self, head: str) -> int:
        return self._occurrences.get(head, 0)

    def like(self, head: str, flag: str, word: str, sense: Term | None) -> Tally | None:
        """The exemplars with this very object, or else with one under the nearest class above its sense."""
        objects = self._counts.get(f"{head} {flag}")
        if not objects:
            return None
        if word in objects:
            return Tally(Counted(head, flag, word=word), 1, objects[word])
        rows, totals = self._by_kind(head, flag)
        for steps, kind in enumerate(shipped.lineage(sense) if sense else (), 1):
            if kind in rows and len(shipped.lineage(kind)) > _TOO_GENERAL:
                return Tally(Counted(head, flag, kind=kind), rows[kind], totals[kind], steps)
        return None

    def _of(self, head: str, flag: str) -> Tally:
        """The exemplars with any object."""
        objects = self._counts.get(f"{head} {flag}", {})
        return Tally(Counted(head, flag), len(objects), sum(objects.values()))

    def _generalise(self, head: str, flag: str) -> tuple[Counter[Term], Counter[Term]]:
        rows: Counter[Term] = Counter()
        totals: Counter[Term] = Counter()
        for word, count in self._counts[f"{head} {flag}"].items():
            for sense in shipped.word_senses(word)[:1]:
                for kind in shipped.lineage(sense):
                    rows[kind] += 1
                    totals[kind] += count
        return rows, totals


@cache
def shipped_exemplars() -> Exemplars:
    return Exemplars(**shipped.exemplars())
