"""The inference that a query carries, so that it gives the same rows in a plain store."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import chain

from sed.query.algebra import Alternative, Inverse, Path, Repeated
from sed.rdf.terms import DOMAIN, RANGE, TYPE, Term, is_iri
from sed.schema.world import World
from sed.stores.inference.rules import TRANSITIVE, implied, standard_for


class Premises:
    """Which of the triples in a store each class and property follows from.

    Attributes:
        sizes: How many triples of each property the store has.
        typing: The path from a thing to its stated types.
    """

    def __init__(self, world: World) -> None:
        self._facts = facts = world.facts
        self._whole = world.backing is None  # or else the counts are only those of an excerpt
        self.sizes: Counter[Term] = Counter()
        self._typed: dict[Term, list[Term]] = defaultdict(list)
        typings = [TYPE]
        typings += [each for each in facts.predicates() if standard_for(facts, each) == TYPE]
        for subject, predicate, value in chain(world.stated, facts.closure):
            self.sizes[predicate] += 1
            if predicate in typings:
                self._typed[value].append(subject)
        self.typing = _either([each for each in typings if self.sizes[each]] or [TYPE])
        self._below: dict[Term, list[tuple[Term, bool]]] = defaultdict(list)
        for name in filter(is_iri, self.sizes):
            for above, inverted in implied(facts, name):
                self._below[above].append((name, inverted))

    def path(self, name: Term, size: int) -> Path:
        """Return the path for a property that has ``size`` triples, its chains aside.

        So ``:owns`` is ``^:owner`` where only the inverse is stated, and ``:in`` is ``:in+``.
        """
        facts, sources = self._facts, self._below.get(name, [])
        if self._whole and self.sizes[name] == size and name not in facts.chained:
            return name
        whole = (name, TYPE, TRANSITIVE) in facts
        paths: list[Path] = []
        for source, inverted in sources:
            chained = not whole and (source, TYPE, TRANSITIVE) in facts
            step = Repeated(source, "+") if chained else source
            paths.append(Inverse(step) if inverted else step)
        either = _either(paths or [name])
        return Repeated(either, "+") if whole else either

    def is_stated(self, kind: Term) -> bool:
        """Whether the store has a thing with a class as its type."""
        return kind in self._typed

    def implying(self, types: Collection[Term], members: int) -> tuple[Path, ...]:
        """Return the paths whose subjects have one of some types, if stated types miss a member."""
        typed = {thing for kind in types for thing in self._typed.get(kind, ())}
        if len(typed) >= members:
            return ()
        paths: dict[Path, None] = {}
        for link, kind in ((link, kind) for link in (DOMAIN, RANGE) for kind in types):
            for name in self._facts.subjects(link, kind):
                for source, inverted in self._below.get(name, ()):
                    paths[source if inverted == (link == RANGE) else Inverse(source)] = None
        return tuple(paths)


def _either(paths: Sequence[Path]) -> Path:
    return paths[0] if len(paths) == 1 else Alternative(tuple(paths))
