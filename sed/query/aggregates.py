"""The aggregates that SPARQL lacks, each as a pattern in the algebra.

A question asks for one by its name, which must be among ``sed:Averages`` in ``kb/questions.ttl``.
Any other word there means the mean.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from sed.query.algebra import (
    Aggregate,
    Expression,
    Extend,
    Filter,
    Group,
    Join,
    Pattern,
    Project,
    Var,
    call,
)
from sed.rdf.datatypes import number_term

_NOUGHT, _TWO = number_term(Decimal(0)), number_term(Decimal(2))


class Recipe(NamedTuple):
    """How an aggregate is worked out.

    Attributes:
        pattern: From some rows, the keys that group them, their value and a variable for the
            result, to a match for each group.
        pairs_values: Whether it pairs each value with every other, so that many are refused.
    """

    pattern: Callable[[Pattern, tuple[Var, ...], Expression, Var], Pattern]
    pairs_values: bool = False


def median(rows: Pattern, keys: tuple[Var, ...], value: Expression, result: Var) -> Pattern:
    """Return the middle value, or the mean of the two.

    A value is in the middle if no more than half of the rows are below it, or above it.
    """
    words = ("middle", "other", "times", "below", "above", "all")
    middle, other, times, below, above, whole = (Var(f"{result.name} {each}") for each in words)
    values = Project(Extend(rows, middle, value), (*keys, middle))
    counts = Group(
        Extend(rows, other, value), (*keys, other), ((times, Aggregate("COUNT", other)),)
    )

    def rows_with(sign: str) -> Aggregate:
        return Aggregate("SUM", call("IF", call(sign, other, middle), times, _NOUGHT))

    sums = (below, rows_with("<")), (above, rows_with(">")), (whole, Aggregate("SUM", times))
    ranked = Join((Group(Join((values, counts)), (*keys, middle), sums),))
    halves = tuple(call("<=", call("*", _TWO, each), whole) for each in (below, above))
    ends = call("+", Aggregate("MIN", middle), Aggregate("MAX", middle))
    return Group(Filter(ranked, halves), keys, ((result, call("/", ends, _TWO)),))


AGGREGATES: Mapping[str, Recipe] = {"median": Recipe(median, pairs_values=True)}
