"""Paths through a graph: one property or a few in a row, read forwards or backwards."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sed.rdf.index import Index
from sed.rdf.terms import PREFIXES, Term, written

Table = Mapping[Term, Collection[Term]]


class Path(NamedTuple):
    """A way from one thing to another. It has several properties if it crosses a blank node."""

    properties: tuple[Term, ...]
    inverse: bool = False

    @property
    def reversed(self) -> Path:
        """The same way, from its other end."""
        return Path(self.properties, not self.inverse)

    def tables(self, facts: Index) -> list[Table]:
        """Return the table for each step, in the order in which they are taken."""
        if self.inverse:
            return [*map(facts.inverse_pairs, self.properties[::-1])]
        return [*map(facts.pairs, self.properties)]

    def ends(self, facts: Index, start: Term) -> Collection[Term]:
        """Return where it leads from one thing."""
        first, *rest = self.tables(facts)
        found = first.get(start, ())
        for table in rest:
            found = [end for middle in found for end in table.get(middle, ())]
        return found

    def sparql(self, prefixes: Mapping[str, str] = PREFIXES) -> str:
        """Return it as a property path."""
        steps = [written(name, prefixes) for name in self.properties]
        return "/".join(f"^{step}" for step in steps[::-1]) if self.inverse else "/".join(steps)


def paths_of(properties: Iterable[Term], *, inverse: bool = False) -> tuple[Path, ...]:
    """Return a path of one step for each of some properties."""
    return tuple(Path((name,), inverse) for name in properties)
