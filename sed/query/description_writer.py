"""Writing a description as SPARQL 1.1.

Only the graph's own terms, numbers and dates go into a query. A word names a variable at most.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from sed.frozen import FrozenDict
from sed.query.descriptions import (
    Among,
    Compared,
    Condition,
    Description,
    Either,
    Extreme,
    Link,
    Measure,
    Not,
    Quality,
    binds,
)
from sed.query.fragments import (
    NOTHING,
    block,
    new_variable,
    one_of,
    query_term,
    select_query,
    union,
)
from sed.rdf.datatypes import Scale
from sed.rdf.paths import Path
from sed.rdf.terms import PREFIXES, SAME_AS, Term, literal


class Dialect(NamedTuple):
    """How one graph's queries are written.

    Attributes:
        prefixes: The user's.
        instance: What the graph has in place of ``rdf:type`` and ``rdfs:subClassOf``, if anything.
        leaves: The classes with nothing under them, for which ``rdf:type`` alone will do.
        aliases: Whether the graph has ``owl:sameAs``.
    """

    prefixes: Mapping[str, str] = FrozenDict(PREFIXES)
    instance: tuple[Term, Term] | None = None
    leaves: frozenset[Term] = frozenset()
    aliases: bool = False


def select(description: Description, dialect: Dialect) -> str:
    """Return a query whose one column is a description's referents."""
    writer = PatternWriter(dialect)
    thing = writer.variable(description.name)
    lines = writer.referents(description, thing)
    return select_query(f"SELECT DISTINCT {thing}", lines, dialect.prefixes)


class PatternWriter:
    """Writes the graph patterns of one query, and keeps its variables apart."""

    def __init__(self, dialect: Dialect) -> None:
        self._prefixes, self._instance, self._leaves, self._aliases = dialect
        self._taken: list[str] = []

    def variable(self, name: str) -> str:
        """Return a new variable, called after a name."""
        return new_variable(name, self._taken)

    def referents(self, description: Description, thing: str) -> list[str]:
        """Return patterns that bind the variable ``thing`` to a description's referents."""
        return self._pattern(description, thing) if description.bounded else [NOTHING]

    def once_each(self, description: Description, thing: str) -> list[str]:
        """Return a filter that keeps, of the IRIs of one referent, only the first."""
        if not self._aliases or description.individuals:
            return []
        alias, same = self.variable("alias"), query_term(SAME_AS, self._prefixes)
        earlier = f"isIRI({alias}) && (isBlank({thing}) || STR({alias}) < STR({thing}))"
        lines = [f"{thing} {same} {alias} .", f"{alias} {same} {thing} .", f"FILTER ({earlier})"]
        return block("FILTER NOT EXISTS", lines)

    def value(self, measure: Measure, thing: str) -> tuple[list[str], str]:
        """Return patterns for a thing's values on a scale, and the variable to aggregate."""
        value = self.variable(measure.name)
        lines = [self._triple(thing, measure.paths, value)]
        if measure.scale is not Scale.NUMERAL:
            return lines, measure.scale.expression(value)
        number = self.variable("number")
        cast = f"BIND ({measure.scale.expression(value)} AS {number})"
        return [*lines, cast, f"FILTER (BOUND({number}))"], number

    def _pattern(self, description: Description, thing: str) -> list[str]:
        """Return patterns for ``thing``, which must be bound already if they are unbounded."""
        lines = self._head(description, thing)
        for at, condition in enumerate(description.conditions):
            lines += self._condition(condition, thing, description.before(at))
        return lines

    def _head(self, description: Description, thing: str) -> list[str]:
        if description.unrestricted:
            return []
        alternatives = list(self._instances(thing, description.kinds))
        if description.individuals:
            alternatives.append(one_of(thing, description.individuals, self._prefixes))
        return union(alternatives)

    def _instances(self, thing: str, kinds: Iterable[Term]) -> Iterator[list[str]]:
        direct, step = "a", "rdfs:subClassOf"
        if self._instance:
            direct, step = (query_term(each, self._prefixes) for each in self._instance)
        for kind in kinds:
            path = direct if kind in self._leaves else f"{direct}/{step}*"
            yield [f"{thing} {path} {query_term(kind, self._prefixes)} ."]

    def _condition(self, condition: Condition, thing: str, among: Description) -> list[str]:
        """Return the patterns of one condition. ``among`` is what it chooses among."""
        match condition:
            case Quality():
                return self._quality(condition, thing)
            case Link(paths=paths, other=other, repeated=repeated):
                if len(other.individuals) == 1 and not (other.kinds or other.conditions):
                    named = query_term(other.individuals[0], self._prefixes)
                    return [self._triple(thing, paths, named, repeated)]
                end = self.variable(other.name)
                return [self._triple(thing, paths, end, repeated), *self._pattern(other, end)]
            case Among(other):
                return self._pattern(other, thing)
            case Not(conditions):
                return block("MINUS", self._alone(conditions, thing, among))
            case Either(alternatives):
                return union([self._alone(each, thing, among) for each in alternatives])
            case Compared():
                return self._compared(condition, thing, among)
            case Extreme():
                return self._extreme(condition, thing, among)

    def _alone(self, conditions: Sequence[Condition], thing: str, among: Description) -> list[str]:
        """Return some conditions as a group that binds ``thing`` with no help from outside."""
        if any(map(binds, conditions)):
            among = Description(among.name, among.word, unrestricted=True)
        return self.referents(among.narrowed(*conditions), thing)

    def _quality(self, quality: Quality, thing: str) -> list[str]:
        alternatives = list(self._instances(thing, quality.kinds))
        for value in quality.values:
            term = query_term(value, self._prefixes)
            if quality.paths:
                alternatives.append([self._triple(thing, quality.paths, term)])
            else:
                alternatives.append([f"{thing} {self.variable(f'{quality.name} as')} {term} ."])
        return union(alternatives)

    def _compared(self, condition: Compared, thing: str, among: Description) -> list[str]:
        measure, standard = condition.measure, condition.standard
        lines, value = self._measured(measure, thing, among)
        if isinstance(standard, Description):
            other = self.variable(standard.name)
            more, than = self._measured(measure, other, standard)
            lines += more if measure.counted else [*self.referents(standard, other), *more]
        elif isinstance(standard, str):
            value, than = f"SUBSTR({value}, 1, {len(standard)})", literal(standard)
        else:
            than = repr(standard).removesuffix(".0")
        return [*lines, f"FILTER ({value} {condition.operator} {than})"]

    def _extreme(self, condition: Extreme, thing: str, among: Description) -> list[str]:
        measure, rival = condition.measure, self.variable(f"any {among.name}")
        if measure.counted:
            rivals, values = self._measured(measure, rival, among)
        else:
            rivals = self._pattern(among, rival)
            more, values = self.value(measure, rival)
            rivals += more
        function, name = ("MAX", "greatest") if condition.greatest else ("MIN", "least")
        best = self.variable(name)
        subquery = block("", block(f"SELECT ({function}({values}) AS {best}) WHERE", rivals))
        lines, value = self._measured(measure, thing, among)
        return [*subquery, *lines, f"FILTER ({value} = {best})"]

    def _measured(self, measure: Measure, thing: str, among: Description) -> tuple[list[str], str]:
        """Return patterns for the measure of a thing that is ``among`` some, and its expression."""
        if measure.counted is None:
            value = self.variable(measure.name)
            return [self._triple(thing, measure.paths, value)], measure.scale.expression(value)
        item, total = self.variable(measure.counted.name), self.variable("count")
        linked = [self._triple(thing, measure.paths, item, measure.repeated)]
        linked += self._pattern(measure.counted, item) + self.once_each(measure.counted, item)
        lines = [*self.referents(among, thing), *block("OPTIONAL", linked)]
        counting = block(f"SELECT {thing} (COUNT(DISTINCT {item}) AS {total}) WHERE", lines)
        return block("", [*counting, f"GROUP BY {thing}"]), total

    def _triple(self, start: str, paths: Sequence[Path], end: str, repeated: bool = False) -> str:
        """Return the pattern for any of some paths, turned to run forwards if they can."""
        if paths and all(path.inverse for path in paths):
            start, paths, end = end, [path.reversed for path in paths], start
        # With no path, nothing matches.
        written = "|".join(path.sparql(self._prefixes) for path in paths) or "rdf:nil"
        if repeated:
            simple = len(paths) == 1 and len(paths[0].properties) == 1
            written = f"{written}+" if simple else f"({written})+"
        return f"{start} {written} {end} ."
