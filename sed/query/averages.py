"""The averages that SPARQL has no aggregate for, each as a pattern in the algebra.

A question asks for one by its name, which must be among ``sed:Averages`` in ``kb/questions.ttl``.
Any other word there means the mean.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TypeAlias

from sed.query.algebra import Expression, Pattern, Var

# From some rows, the keys that group them, their value and a variable for the result, to a match
# for each group. It may pair each value with every other: a query's cost is reckoned so.
Average: TypeAlias = Callable[[Pattern, tuple[Var, ...], Expression, Var], Pattern]

AVERAGES: Mapping[str, Average] = {}
