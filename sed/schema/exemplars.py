"""Counted exemplars: how often a head was seen with a flag and an object (Hirst's notes 13, 14)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import chain
from typing import NamedTuple

from sed.errors import GraphError
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.cache import Tables
from sed.rdf.terms import SED, Term, Triple, sense_name, text_of

OTHER = "other.x"  # stands for all the objects that were too rare to list

COUNTING = frozenset(  # the properties in which counts are written
    SED + name for name in ("head", "preposition", "object", "count", "occurrences")
)

_ANY = {".v": "any_verb.x", ".n": "any_noun.x"}
ANY_WORDS = tuple(_ANY.values())
# A class with no more than this many above it, itself included, says nothing of an object.
_TOO_GENERAL = 5  # set by hand


class Tally(NamedTuple):
    """A count of the exemplars of a head and a flag.

    It may cover only those whose object is one ``word``, or falls under one ``kind``.
    """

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
    """A table of counted exemplars. Heads and objects are word keys, such as ``eat.v``.

    Args:
        counts: Under keys such as ``"eat.v with"``, the count of each object. These may be
            packed in a string, as objects and counts by turns.
        occurrences: How often each head was seen at all.
    """

    def __init__(
        self, counts: Mapping[str, Mapping[str, int] | str], occurrences: Mapping[str, int]
    ) -> None:
        self._counts = counts
        self._occurrences = occurrences
        self._objects = memoised(50_000)(self._unpack)
        self.of = memoised(100_000)(self._of)
        self.tendency = memoised(20_000)(self._tendency)
        self._kinds = memoised(20_000)(self._generalise)
        self._under = memoised(50_000)(self._count_under)

    def joined(
        self, counts: Mapping[str, Mapping[str, int]], occurrences: Mapping[str, int], weight: int
    ) -> Exemplars:
        """Return these exemplars and some more, each of which counts ``weight`` times.

        A negative weight takes them away.
        """
        merged = dict(self._counts)
        for key, objects in counts.items():
            head, flag = key.split(" ", 1)
            merged[key] = _sum(self._unpack(head, flag), objects, weight)
        return Exemplars(merged, _sum(self._occurrences, occurrences, weight))

    def occurrences(self, head: str) -> int:
        """Return how often a head was seen, with or without a PP."""
        return self._occurrences.get(head, 0)

    def exactly(self, head: str, flag: str, word: str) -> Tally:
        """Return the tally of the exemplars with this very object."""
        count = self._objects(head, flag).get(word, 0)
        return Tally(head, flag, int(count > 0), count, word)

    def like(self, head: str, flag: str, word: str, sense: Term | None) -> Tally | None:
        """Return the tally of the exemplars whose object is most like a word, if there are any.

        They have the word itself, or else one under the nearest class above its sense.
        """
        objects = self._objects(head, flag)
        if not objects:
            return None
        if word in objects:
            return Tally(head, flag, 1, objects[word], word)
        if sense and (len(objects) > 1 or OTHER not in objects):
            kinds = self._kinds(head, flag)
            for steps, kind in enumerate(_telling_kinds(sense), 1):
                if kind in kinds:
                    return Tally(head, flag, *self._under(head, flag, kind), None, kind, steps)
        return None

    def _of(self, head: str, flag: str) -> Tally:
        """Return the tally of the exemplars with any object."""
        objects = self._objects(head, flag)
        return Tally(head, flag, len(objects), sum(objects.values()))

    def _tendency(self, general: str, flag: str, word: str) -> tuple[Tally, int]:
        """Return the tally of a PP with any verb or with any noun, and its total with both."""
        total = sum([self._objects(head, flag).get(word, 0) for head in ANY_WORDS])
        return self.exactly(general, flag, word), total

    def _unpack(self, head: str, flag: str) -> Mapping[str, int]:
        """Return the count of each object of a head and a flag."""
        found = self._counts.get(f"{head} {flag}", "")
        if not isinstance(found, str):
            return found
        items = found.split()
        return dict(zip(items[::2], map(int, items[1::2]), strict=True))

    def _generalise(self, head: str, flag: str) -> frozenset[Term]:
        """Return the classes that any object of a head and a flag is under."""
        return frozenset(chain.from_iterable(map(_kinds_of, self._objects(head, flag))))

    def _count_under(self, head: str, flag: str, kind: Term) -> tuple[int, int]:
        """Return how many different objects are under a class, and their total count."""
        objects = self._objects(head, flag).items()
        counts = [count for word, count in objects if kind in _kinds_of(word)]
        return len(counts), sum(counts)


def any_word(word: str) -> str:
    """Return the head that stands for all heads of a word's part of speech."""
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
    """Return the exemplars that ship, which are loaded once in a process."""
    return Exemplars(**shipped.exemplars())


@memoised(50_000)
def _telling_kinds(sense: Term) -> tuple[Term, ...]:
    """Return a sense and its hypernyms, nearest first, but for those that are too general."""
    kinds = shipped.hypernym_chain(sense)
    return tuple([kind for kind in kinds if len(shipped.hypernym_chain(kind)) > _TOO_GENERAL])


@memoised(50_000)
def _kinds_of(word: str) -> tuple[Term, ...]:
    """Return the telling classes of a word's commonest sense."""
    senses = shipped.word_senses(word)
    return _telling_kinds(senses[0]) if senses else ()


def _sum(counts: Mapping[str, int], more: Mapping[str, int], weight: int) -> dict[str, int]:
    """Return ``counts + weight * more``, keeping only what is positive."""
    total = Counter(counts)
    total.update({key: weight * count for key, count in more.items()})
    return +total
