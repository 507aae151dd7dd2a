"""Queries as data, under the names of SPARQL 1.1's own algebra (§18.2)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from sed.rdf.terms import Term


@dataclass(frozen=True, slots=True)
class Var:
    """A variable. The printer makes any name safe."""

    name: str


# Property paths


@dataclass(frozen=True, slots=True)
class Inverse:
    """``^path``."""

    path: Path


@dataclass(frozen=True, slots=True)
class Chain:
    """``first/second``, which the specification calls a sequence."""

    paths: tuple[Path, ...]


@dataclass(frozen=True, slots=True)
class Alternative:
    """``one|other``."""

    paths: tuple[Path, ...]


@dataclass(frozen=True, slots=True)
class Repeated:
    """``path+``, ``path*`` or ``path?``."""

    path: Path
    times: Literal["+", "*", "?"]


Path: TypeAlias = Term | Inverse | Chain | Alternative | Repeated


# Expressions


@dataclass(frozen=True, slots=True)
class Call:
    """An operator such as ``<``, a function such as ``STR``, or a cast such as ``xsd:decimal``."""

    name: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Exists:
    """Whether a pattern has a match, or has none."""

    pattern: Pattern
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Aggregate:
    """``COUNT``, ``SUM``, ``AVG``, ``MIN`` or ``MAX`` over a group."""

    name: str
    argument: Expression
    distinct: bool = False


Expression: TypeAlias = Var | Term | Call | Exists | Aggregate


def call(name: str, *arguments: Expression) -> Call:
    """Return an operator or a function applied to some arguments."""
    return Call(name, arguments)


# Graph patterns

TriplePattern: TypeAlias = tuple[Var | Term, Path, Var | Term]


@dataclass(frozen=True, slots=True)
class Bgp:
    """Triples that must all match."""

    triples: tuple[TriplePattern, ...]


@dataclass(frozen=True, slots=True)
class Values:
    """A variable that is one of some terms."""

    variable: Var
    terms: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Join:
    """Patterns that must all match."""

    patterns: tuple[Pattern, ...]


@dataclass(frozen=True, slots=True)
class Union:
    """Patterns of which one must match."""

    patterns: tuple[Pattern, ...]


@dataclass(frozen=True, slots=True)
class LeftJoin:
    """A pattern, with another where that matches: ``OPTIONAL``."""

    pattern: Pattern
    optional: Pattern


@dataclass(frozen=True, slots=True)
class Filter:
    """The matches of a pattern that pass some tests."""

    pattern: Pattern
    tests: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Extend:
    """A pattern with one more variable: ``BIND``."""

    pattern: Pattern
    variable: Var
    expression: Expression


@dataclass(frozen=True, slots=True)
class Group:
    """One match for each value of the keys, with some aggregates of those that had it."""

    pattern: Pattern
    keys: tuple[Var, ...]
    aggregates: tuple[tuple[Var, Expression], ...]


@dataclass(frozen=True, slots=True)
class OrderBy:
    """Matches in order. Each key is an expression, and whether the greatest comes first."""

    pattern: Pattern
    keys: tuple[tuple[Expression, bool], ...]


@dataclass(frozen=True, slots=True)
class Project:
    """Some variables of each match, with no row twice."""

    pattern: Pattern
    variables: tuple[Var, ...]


@dataclass(frozen=True, slots=True)
class Slice:
    """A run of rows: ``OFFSET`` and ``LIMIT``."""

    pattern: Project
    start: int
    length: int


Pattern: TypeAlias = (
    Bgp | Values | Join | Union | LeftJoin | Filter | Extend | Group | OrderBy | Project | Slice
)


@dataclass(frozen=True, slots=True)
class Ask:
    """Whether a pattern has a match."""

    pattern: Pattern


Query: TypeAlias = Project | Slice | Ask
