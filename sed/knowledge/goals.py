"""What a question wants of a description: its referents, or a figure or a verdict about them.

Each goal has one path to the indexes and one to SPARQL, as a description has.
"""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from sed.knowledge.descriptions import Description, Measure
from sed.knowledge.matching import Matcher
from sed.knowledge.queries import Dialect, PatternWriter, select
from sed.knowledge.query_text import block, select_query
from sed.knowledge.terms import XSD, Term
from sed.knowledge.values import number_term


@dataclass(frozen=True, slots=True)
class Which:
    """The things that answer to a description."""

    thing: Description

    def values(self, matcher: Matcher) -> tuple[Term, ...]:
        """Return the answer, from the indexes."""
        return tuple(matcher.referents(self.thing))

    def query(self, dialect: Dialect) -> str:
        """Return a query for the same."""
        return select(self.thing, dialect)


@dataclass(frozen=True, slots=True)
class HowMany:
    """How many things answer to a description."""

    thing: Description

    def values(self, matcher: Matcher) -> tuple[Term, ...]:
        """Return the answer, from the indexes."""
        things = matcher.once_each(matcher.referents(self.thing), self.thing)
        return (number_term(Decimal(len(things))),)

    def query(self, dialect: Dialect) -> str:
        """Return a query for the same."""
        writer = PatternWriter(dialect)
        thing, count = writer.variable(self.thing.name), writer.variable("count")
        lines = writer.referents(self.thing, thing) + writer.once_each(self.thing, thing)
        return select_query(f"SELECT (COUNT(DISTINCT {thing}) AS {count})", lines, dialect.prefixes)


@dataclass(frozen=True, slots=True)
class Whether:
    """Whether anything answers to a description, or if ``denied``, whether nothing does."""

    thing: Description
    denied: bool = False

    def values(self, matcher: Matcher) -> tuple[Term, ...]:
        """Return the answer, from the indexes."""
        holds = bool(matcher.referents(self.thing)) != self.denied
        return (f'"{str(holds).lower()}"^^<{XSD}boolean>',)

    def query(self, dialect: Dialect) -> str:
        """Return a query for the same."""
        writer = PatternWriter(dialect)
        lines = writer.referents(self.thing, writer.variable(self.thing.name))
        lines = block("FILTER NOT EXISTS", lines) if self.denied else lines
        return select_query("ASK", lines, dialect.prefixes)


@dataclass(frozen=True, slots=True)
class Total:
    """The sum of some things' values, or their mean. With no values there is no answer."""

    thing: Description
    measure: Measure
    mean: bool = False

    def values(self, matcher: Matcher) -> tuple[Term, ...]:
        """Return the answer, from the indexes."""
        things = matcher.once_each(matcher.referents(self.thing), self.thing)
        values = [
            Decimal(str(value)) for each in things for value in matcher.measures(each, self.measure)
        ]
        if not values:
            return ()
        return (number_term(sum(values, Decimal()) / (len(values) if self.mean else 1)),)

    def query(self, dialect: Dialect) -> str:
        """Return a query for the same. A thing counts once, in however many ways it matches."""
        writer = PatternWriter(dialect)
        thing = writer.variable(self.thing.name)
        matching = writer.referents(self.thing, thing) + writer.once_each(self.thing, thing)
        things = block(f"SELECT DISTINCT {thing} WHERE", matching)
        lines, value = writer.value(self.measure, thing)
        function, name = ("AVG", "average") if self.mean else ("SUM", "total")
        opening = f"SELECT ({function}({value}) AS {writer.variable(name)})"
        query = select_query(opening, [*block("", things), *lines], dialect.prefixes)
        return f"{query}\nHAVING (COUNT({value}) > 0)"


Goal = Which | HowMany | Whether | Total
