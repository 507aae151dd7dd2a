"""Counting exemplars in trees."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from sed.build.turtle import write_turtle
from sed.clauses.phrases import Phrases
from sed.knowledge.exemplars import Exemplars
from sed.knowledge.terms import WORD, literal, written

_HEADS = ("NOUN", "PROPN", "VERB", "ADJ")


class Counts:
    def __init__(self, trees: Iterable[Phrases]) -> None:
        self.exemplars: Counter[tuple[str, str, str]] = Counter()
        self.occurrences: Counter[str] = Counter()
        for phrases in trees:
            for index, word in enumerate(phrases.tree.words):
                if word.upos in _HEADS:
                    head = phrases.phrase(index, 1)
                    self.occurrences[head.key] += 1
                    self.exemplars.update((head.key, flag, other.key) for flag, other in head.cases if _is_flag(flag))

    def table(self) -> Exemplars:
        counts: dict[str, dict[str, int]] = defaultdict(dict)
        for (head, flag, word), count in self.exemplars.items():
            counts[f"{head} {flag}"][word] = count
        return Exemplars(dict(counts), self.occurrences)

    def write(self, path: Path, credits: Iterable[str]) -> None:
        write_turtle(path, credits, self._statements())

    def _statements(self) -> Iterator[str]:
        for head, count in sorted(self.occurrences.items()):
            yield f"{written(WORD + head)} sed:occurrences {count}"
        for (head, flag, word), count in sorted(self.exemplars.items()):
            yield (
                f"[] sed:head {written(WORD + head)} ; sed:preposition {literal(flag)} ;"
                f" sed:object {written(WORD + word)} ; sed:count {count}"
            )


def _is_flag(flag: str) -> bool:
    return re.fullmatch(r"[A-Za-z ]+", flag) is not None
