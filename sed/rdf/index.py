"""A set of triples that can be walked in either direction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from sed.rdf.terms import Term, Triple, text_of

Node = TypeVar("Node")

# Most subjects have one value, for which a tuple is far smaller than a dictionary. Both keep their
# order, so that no result depends on the hash seed.
_Row = dict[Term, tuple[Term, ...] | dict[Term, None]]
_FEW = 8  # the most terms that a tuple holds; set by hand


class Index:
    """Triples by predicate, and then both by subject and by value."""

    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        self._forward: defaultdict[Term, _Row] = defaultdict(dict)
        self._backward: defaultdict[Term, _Row] = defaultdict(dict)
        self.size = 0
        for triple in triples:
            self.add(triple)

    def add(self, triple: Triple) -> bool:
        """Add a triple, and say whether it was new."""
        subject, predicate, value = triple
        forward, backward = self._forward[predicate], self._backward[predicate]
        if (values := forward.get(subject)) is None:
            forward[subject] = (value,)
        elif value in values:
            return False
        else:
            _extend(forward, subject, value)
        if value in backward:
            _extend(backward, value, subject)
        else:
            backward[value] = (subject,)
        self.size += 1
        return True

    def remove(self, triple: Triple) -> bool:
        """Remove a triple, and say whether it was there. Its predicate stays in use."""
        if not self.stores(triple):
            return False
        subject, predicate, value = triple
        _reduce(self._forward[predicate], subject, value)
        _reduce(self._backward[predicate], value, subject)
        self.size -= 1
        return True

    def matching(
        self, subject: Term | None, name: Term | None, value: Term | None
    ) -> Iterator[Triple]:
        """Yield the triples that have been added and have some terms. None stands for any."""
        for each in [name] if name else self._forward:
            if subject:
                own = self._forward.get(each, {}).get(subject, ())
                values = own if value is None else [value] * (value in own)
                yield from ((subject, each, one) for one in values)
            elif value:
                yield from (
                    (one, each, value) for one in self._backward.get(each, {}).get(value, ())
                )
            else:
                table = self._forward.get(each, {})
                yield from ((one, each, other) for one in table for other in table[one])

    def pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """Return the values of a predicate, by subject."""
        return self._forward.get(predicate, {})

    def inverse_pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """Return the subjects of a predicate, by value."""
        return self._backward.get(predicate, {})

    def objects(self, subject: Term, predicate: Term) -> Collection[Term]:
        """Return the values that a subject has for a predicate."""
        return self.pairs(predicate).get(subject, ())

    def subjects(self, predicate: Term, value: Term) -> Collection[Term]:
        """Return the subjects that have a value for a predicate."""
        return self.inverse_pairs(predicate).get(value, ())

    def texts(self, subject: Term, predicate: Term) -> list[str]:
        """Return a subject's values for a predicate, with each literal as its bare text."""
        return [text_of(value) for value in self.objects(subject, predicate)]

    def predicates(self) -> Collection[Term]:
        """Return the predicates in use."""
        return self._forward.keys()

    def stores(self, triple: Triple) -> bool:
        """Whether a triple has been added."""
        return triple[2] in self._forward.get(triple[1], {}).get(triple[0], ())

    def __contains__(self, triple: Triple) -> bool:
        return triple[2] in self.objects(triple[0], triple[1])

    def __iter__(self) -> Iterator[Triple]:
        for predicate, table in self._forward.items():
            for subject, values in table.items():
                for value in values:
                    yield subject, predicate, value

    def __len__(self) -> int:
        return self.size


def _extend(row: _Row, key: Term, term: Term) -> None:
    """Add a term to those under a key, which move to a dictionary once they are many."""
    terms = row[key]
    if isinstance(terms, dict):
        terms[term] = None
    else:
        row[key] = (*terms, term) if len(terms) < _FEW else dict.fromkeys((*terms, term))


def _reduce(row: _Row, key: Term, term: Term) -> None:
    terms = row[key]
    if len(terms) == 1:
        del row[key]
    elif isinstance(terms, dict):
        del terms[term]
    else:
        row[key] = tuple(each for each in terms if each != term)


def reachable(start: Node, step: Callable[[Node], Iterable[Node]]) -> tuple[Node, ...]:
    """Return a term and all that repeated steps lead to from it, nearest first."""
    found = [start]
    seen = {start}
    for term in found:
        for other in step(term):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return tuple(found)
