"""The triples that the user states, with all that follows from them."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import islice
from typing import Any

from sed import limits
from sed.errors import GraphError
from sed.rdf.index import Index
from sed.rdf.terms import OWL, SED, TYPE, Term, Triple, written
from sed.stores.inference.owl import consequences
from sed.stores.inference.rules import TRANSITIVE, Entailment, implied, schema_consequences

_Table = Mapping[Term, Collection[Term]]

_MOST_KEPT = 1_000_000  # values, in one table; set by hand

_STATUS = SED + "status"  # of what is only supposed, from which no rule may make a fact


class ClosedTable(_Table):
    """The values of a property by subject, with all that chains of steps add to them.

    They are worked out when asked for: to store them all would cost the square of a chain's length.

    Args:
        own: The property's single steps.
        chained: The steps of each transitive property that it takes in, which are among its own.
        barred: The things that no chain may pass through, start from or end at.
    """

    def __init__(self, own: _Table, chained: Sequence[_Table], barred: Container[Term]) -> None:
        self._own, self._chained, self._barred = own, chained, barred
        self.forget()

    def forget(self) -> None:
        """Drop what has been worked out, since there may be new steps."""
        self._kept: dict[Term, Collection[Term]] = {}
        self._size = 0

    def __getitem__(self, subject: Term) -> Collection[Term]:
        if (values := self._kept.get(subject)) is None:
            values = self._reached(subject)
            if self._size > _MOST_KEPT:
                self.forget()
            self._kept[subject] = values
            self._size += len(values)
        return values

    def get(self, subject: Term, default: Any = None) -> Any:
        """Return a subject's values, or a default. It is quicker than that of any mapping."""
        return self[subject] if subject in self._own else default

    def __contains__(self, subject: object) -> bool:
        return subject in self._own

    def __iter__(self) -> Iterator[Term]:
        return iter(self._own)

    def __len__(self) -> int:
        return len(self._own)

    def _reached(self, subject: Term) -> Collection[Term]:
        """Return all of a subject's values, the nearest first."""
        own, barred = self._own[subject], self._barred
        found = dict.fromkeys(own)
        for steps in self._chained if subject not in barred else ():
            seen: set[Term] = set()
            waiting = [subject]
            for thing in waiting:
                for value in steps.get(thing, ()):
                    if value not in seen and value not in barred:
                        seen.add(value)
                        waiting.append(value)
            found.update(dict.fromkeys(waiting[1:]))
        return own if len(found) == len(own) else found


class Facts(Index):
    """An index of stated and inferred triples, which stays closed under inference as it changes.

    Every look-up sees what transitivity adds, but those triples are not stored, counted or iterated
    over. Nor are a thing's superclasses spelt out, since the ``Taxonomy`` has them.

    Args:
        stated: The user's triples.
        closure: What owlrl inferred from them, if that is known already.

    Attributes:
        in_use: The properties of those triples, and not of any that were inferred or told.
        chained: The properties to which transitivity adds, each with its table.
        rich: Those whose triples owlrl was given.
    """

    def __init__(self, stated: Collection[Triple], closure: Sequence[Triple] | None = None) -> None:
        super().__init__(stated)
        self.in_use = frozenset(self.predicates())
        self.chained: dict[Term, ClosedTable] = {}
        self._chained_back: dict[Term, ClosedTable] = {}
        self.rich: set[Term] = {name for _, name, _ in closure or ()}
        self._close(stated)
        if closure is None:
            self._warn_of_imports()
            closure = []
            for inferred in consequences(self, self.rich):
                closure += inferred
                self._close([*filter(self.add, inferred)])
        elif closure:
            self._close([*filter(self.add, closure)])
        self.closure = tuple(closure)

    def pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """Return the values of a predicate, by subject."""
        return (self.chained if predicate in self.chained else self._forward).get(predicate, {})

    def inverse_pairs(self, predicate: Term) -> Mapping[Term, Collection[Term]]:
        """Return the subjects of a predicate, by value."""
        tables = self._chained_back if predicate in self.chained else self._backward
        return tables.get(predicate, {})

    def extend(self, triples: Iterable[Triple]) -> list[Triple]:
        """Add triples and what follows from them.

        Returns:
            All that is newly stored, and a triple for each thing whose chain has grown.
        """
        fresh = [*filter(self.add, triples)]
        fresh += self._infer(fresh)
        steps = [triple for triple in fresh if triple[1] in self.chained]
        if steps:
            self._chain()
        for subject, name, value in steps:
            fresh += [(earlier, name, value) for earlier in self.subjects(name, subject)]
            fresh += [(subject, name, further) for further in self.objects(value, name)]
        return fresh

    def revise(
        self, removed: Sequence[Triple], added: Iterable[Triple], stated: Container[Triple]
    ) -> tuple[list[Triple], list[Triple]]:
        """Follow a change that leaves the schema as it was. Return the facts that went and came.

        All that followed from what is removed goes, and is then derived again if it still can be.
        """
        entailment = cache(partial(Entailment.of, self))
        gone = [*filter(self.remove, removed)]
        for triple in gone:
            derived = (
                each for each in entailment(triple[1]).consequences(triple) if each not in stated
            )
            gone += filter(self.remove, derived)
        active = [name for name in self.predicates() if any(entailment(name))]
        fresh = [*filter(self.add, added)]
        fresh += self._infer(
            [*fresh, *(each for one in gone for each in self._premises(one, active))]
        )
        if any(name in self.chained for _, name, _ in (*gone, *fresh)):
            self._chain()
        back = set(gone).intersection(fresh)
        return [each for each in gone if each not in back], [
            each for each in fresh if each not in back
        ]

    def _premises(self, triple: Triple, names: Iterable[Term]) -> Iterator[Triple]:
        """Yield enough triples of some properties to derive one again, if any could."""
        subject, _, value = triple
        for name in names:
            yield from filter(self.stores, [(subject, name, value), (value, name, subject)])
            yield from islice(self.matching(subject, name, None), 1)
            yield from islice(self.matching(None, name, subject), 1)

    def _warn_of_imports(self) -> None:
        if imports := self.inverse_pairs(OWL + "imports"):
            missing = ", ".join(map(written, imports))
            message = f"owl:imports is never followed; give a file of your own for {missing}"
            warnings.warn(message, stacklevel=5)

    def _close(self, triples: Iterable[Triple]) -> None:
        """Add what follows from triples that are already in, and that may change the schema."""
        for triple in [*schema_consequences(self)]:
            self.add(triple)
        self._infer(triples)
        self._chain()

    def _infer(self, triples: Iterable[Triple]) -> list[Triple]:
        """Add what follows from triples that are already in, and return what is new."""
        entailment, unreal = cache(partial(Entailment.of, self)), self.pairs(_STATUS)
        active = {name for name in self.predicates() if any(entailment(name))}
        waiting = [triple for triple in triples if triple[1] in active]
        given = len(waiting)
        for triple in waiting:
            subject, predicate, value = triple
            rules = entailment(predicate)
            if any(rules) and subject not in unreal and value not in unreal:
                waiting += filter(self.add, rules.consequences(triple))
            if len(waiting) - given > limits.INFERRED:
                most = f"the limit of {limits.INFERRED:,} triples"
                raise GraphError(f"more than {most} follow, lately from {written(predicate)}")
        return waiting[given:]

    def _chain(self) -> None:
        """Make a table for each property in use that is transitive, or takes in one that is."""
        within: dict[Term, list[tuple[Term, bool]]] = defaultdict(list)
        for name in filter(self._forward.__contains__, self.subjects(TYPE, TRANSITIVE)):
            for other, inverted in implied(self, name):
                within[other].append((name, inverted))
        unreal = self.pairs(_STATUS)
        for name, sources in within.items():
            if name in self._forward:
                onward, back = ([*self._steps(sources, way)] for way in (False, True))
                self.chained[name] = ClosedTable(self._forward[name], onward, unreal)
                self._chained_back[name] = ClosedTable(self._backward[name], back, unreal)

    def _steps(
        self, sources: Iterable[tuple[Term, bool]], backwards: bool
    ) -> Iterator[Mapping[Term, Collection[Term]]]:
        """Yield the single steps of some properties, each of which may be inverted."""
        for name, inverted in sources:
            yield (self._forward if inverted == backwards else self._backward)[name]
