"""Counted exemplars: how often a head was seen with a flag and an object (Hirst's notes 13 and 14)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from sed.errors import GraphError
from sed.knowledge import shipped
from sed.knowledge.cache import Tables
from sed.knowledge.terms import SED, Term, Triple, sense_name, text_of
from sed.memos import memoised

OTHER = "other.x"  # stands for all the objects that were too rare to list

COUNTING = frozenset(  # the properties in which counts are written
    SED + name for name in ("head", "preposition", "object", "count", "occurrences")
)

_ANY = {".v": "any_verb.x", ".n": "any_noun.x"}
ANY_WORDS = tuple(_ANY.values())
_TOO_GENERAL = (
    5  # a class with no more than this above it, itself included, says nothing of an object
)


class Tally(NamedTuple):
    """The exemplars of a head and a flag, or those of them whose object is one word or under one sense."""

    head: str
    flag: str
    rows: int  # different objects
    total: int
    word: str | None = None
    kind: Term | None = None
    steps: int = 0  # how far up the taxonomy the object had to go

    @property
    def phrase(self) -> str:
        """What was counted, in English: *eat with any cutlery*."""
        if self.word:
            filler = sense_name(self.word)
        else:
            filler = f"any {sense_name(self.kind)}" if self.kind else "anything"
        return f"{sense_name(self.head)} {self.flag} {filler}"


class Exemplars:
    def __init__(
        self, counts: Mapping[str, Mapping[str, int] | str], occurrences: Mapping[str, int]
    ) -> None:
        self._counts = counts
        self._occurrences = occurrences
        self._objects = memoised(50_000)(self._unpack)
        self.of = memoised(100_000)(self._of)
        self.tendency = memoised(20_000)(self._tendency)
        self._by_kind = memoised(20_000)(self._generalise)

    def joined(
        self, counts: Mapping[str, Mapping[str, int]], occurrences: Mapping[str, int], weight: int
    ) -> Exemplars:
        """These and some more, each of which counts ``weight`` times. A negative weight takes them away."""
        merged = {
            key: _sum(self._unpack(*key.split(" ", 1)), objects, weight)
            for key, objects in counts.items()
        }
        return Exemplars({**self._counts, **merged}, _sum(self._occurrences, occurrences, weight))

    def occurrences(self, head: str) -> int:
        return self._occurrences.get(head, 0)

    def exactly(self, head: str, flag: str, word: str) -> Tally:
        count = self._objects(head, flag).get(word, 0)
        return Tally(head, flag, int(count > 0), count, word)

    def like(self, head: str, flag: str, word: str, sense: Term | None) -> Tally | None:
        """The exemplars with this very object, or else with one under the nearest class above its sense."""
        objects = self._objects(head, flag)
        if not objects:
            return None
        if word in objects:
            return Tally(head, flag, 1, objects[word], word)
        if sense and (len(objects) > 1 or OTHER not in objects):
            rows, totals = self._by_kind(head, flag)
            for steps, kind in enumerate(_telling_kinds(sense), 1):
                if kind in rows:
                    return Tally(head, flag, rows[kind], totals[kind], None, kind, steps)
        return None

    def _of(self, head: str, flag: str) -> Tally:
        """The exemplars with any object."""
        objects = self._objects(head, flag)
        return Tally(head, flag, len(objects), sum(objects.values()))

    def _tendency(self, general: str, flag: str, word: str) -> tuple[Tally, int]:
        """The exemplars of a PP with any verb or with any noun, and their total for both."""
        return self.exactly(general, flag, word), sum(
            [self._objects(head, flag).get(word, 0) for head in ANY_WORDS]
        )

    def _unpack(self, head: str, flag: str) -> Mapping[str, int]:
        found = self._counts.get(f"{head} {flag}", "")
        if not isinstance(found, str):
            return found
        items = found.split()
        return dict(zip(items[::2], map(int, items[1::2]), strict=True))

    def _generalise(self, head: str, flag: str) -> tuple[dict[Term, int], dict[Term, int]]:
        """Under each class, how many different objects there are, and their total count."""
        rows: dict[Term, int] = {}
        totals: dict[Term, int] = {}
        for word, count in self._objects(head, flag).items():
            for kind in _kinds_of(word):
                rows[kind], totals[kind] = rows.get(kind, 0) + 1, totals.get(kind, 0) + count
        return rows, totals


def any_word(word: str) -> str:
    """The head that stands for all heads of a word's part of speech."""
    return _ANY.get(word[-2:], "any_other.x")


def read_counts(triples: Iterable[Triple]) -> Tables:
    """Return the counts that a user's triples state, as the arguments of ``Exemplars``."""
    statements = ((subject, predicate, text_of(value)) for subject, predicate, value in triples)
    try:
        return shipped.compile_exemplars(statements)
    except KeyError as error:
        raise GraphError(f"a counted exemplar has no sed:{error.args[0]}") from None
    except ValueError as error:
        message = f"a sed:count or sed:occurrences is not a positive whole number: {error}"
        raise GraphError(message) from None


@cache
def shipped_exemplars() -> Exemplars:
    return Exemplars(**shipped.exemplars())


@memoised(50_000)
def _telling_kinds(sense: Term) -> tuple[Term, ...]:
    return tuple(
        [kind for kind in shipped.taxonomy(sense) if len(shipped.taxonomy(kind)) > _TOO_GENERAL]
    )


@memoised(50_000)
def _kinds_of(word: str) -> tuple[Term, ...]:
    senses = shipped.word_senses(word)
    return _telling_kinds(senses[0]) if senses else ()


def _sum(counts: Mapping[str, int], more: Mapping[str, int], weight: int) -> dict[str, int]:
    total = Counter(counts)
    total.update({key: weight * count for key, count in more.items()})
    return +total
