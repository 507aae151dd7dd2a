"""A set of triples that can be walked in either direction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from sed.knowledge.terms import Term, Triple, text_of

# Dictionaries serve as sets that keep their order, so that no result depends on the hash seed.
_Table = defaultdict[Term, dict[Term, dict[Term, None]]]


class Index:
    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        self._forward: _Table = defaultdict(dict)
        self._backward: _Table = defaultdict(dict)
        self._size = 0
        for triple in triples:
            self.add(triple)

    def add(self, triple: Triple) -> bool:
        """Add a triple, and say whether it was new."""
        subject, predicate, value = triple
        values = self._forward[predicate].setdefault(subject, {})
        if value in values:
            return False
        values[value] = None
        self._backward[predicate].setdefault(value, {})[subject] = None
        self._size += 1
        return True

    def pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """The values of a predicate, by subject."""
        return self._forward.get(predicate, {})

    def inverse_pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """The subjects of a predicate, by value."""
        return self._backward.get(predicate, {})

    def objects(self, subject: Term, predicate: Term) -> Collection[Term]:
        return self.pairs(predicate).get(subject, ())

    def subjects(self, predicate: Term, value: Term) -> Collection[Term]:
        return self.inverse_pairs(predicate).get(value, ())

    def texts(self, subject: Term, predicate: Term) -> list[str]:
        return [text_of(value) for value in self.objects(subject, predicate)]

    def predicates(self) -> Collection[Term]:
        return self._forward.keys()

    def __contains__(self, triple: Triple) -> bool:
        return triple[2] in self.objects(triple[0], triple[1])

    def __iter__(self) -> Iterator[Triple]:
        for predicate, table in self._forward.items():
            for subject, values in table.items():
                for value in values:
                    yield subject, predicate, value

    def __len__(self) -> int:
        return self._size
