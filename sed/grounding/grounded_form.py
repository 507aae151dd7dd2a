"""A grounded form: what a question asks, in the graph's own terms. Variables are numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from decimal import Decimal
from typing import TypeAlias

from sed.grounding.placements import Variable
from sed.query.aggregates import AGGREGATES
from sed.rdf.terms import Term
from sed.schema.terms import Class

# Measures


@dataclass(frozen=True, slots=True)
class Summary:
    """The ``count``, ``sum``, ``average``, ``min``, ``max`` or another aggregate of a measure."""

    function: str
    of: Measure

    @property
    def takes_every_row(self) -> bool:
        """Whether a value that is there twice counts twice."""
        return self.function in ("sum", "average", *AGGREGATES)


@dataclass(frozen=True, slots=True)
class Arithmetic:
    """Measures with ``+``, ``-``, ``*`` or ``/`` between them."""

    operator: str
    operands: tuple[Measure, ...]


@dataclass(frozen=True, slots=True)
class Share:
    """How many of the things that meet some conditions meet all the rest, out of ``whole``."""

    of: int
    among: tuple[Condition, ...]
    whole: int


Measure: TypeAlias = int | Summary | Arithmetic | Share


# Conditions


@dataclass(frozen=True, slots=True)
class Present:
    """There is such a thing or value."""

    variable: int


@dataclass(frozen=True, slots=True)
class IsA:
    """It is in one of some classes."""

    variable: int
    classes: tuple[Class, ...]


@dataclass(frozen=True, slots=True)
class Among:
    """It is one of some things or values."""

    variable: int
    terms: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Spelt:
    """Its text ``contains``, ``starts`` or ``ends`` with some other, in any letter case."""

    variable: int
    match: str
    text: str


@dataclass(frozen=True, slots=True)
class Bounded:
    """It compares so with a number or a date."""

    variable: int
    operator: str
    bound: Decimal | str


@dataclass(frozen=True, slots=True)
class Compared:
    """It compares so with another value, or with a summary of those that meet some conditions."""

    variable: int
    operator: str
    standard: int | Summary
    among: tuple[Condition, ...] = ()


@dataclass(frozen=True, slots=True)
class Not:
    """Some conditions can't all be met."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class AnyOf:
    """One of some sets of conditions is met."""

    choices: tuple[tuple[Condition, ...], ...]


@dataclass(frozen=True, slots=True)
class Having:
    """A summary of what goes with a thing passes some comparisons.

    Attributes:
        among: What the things must be.
        branch: What is summed up. A thing with none of it has a count of nought, if there is any.
    """

    variable: int
    summary: Summary
    among: tuple[Condition, ...]
    branch: tuple[Condition, ...]
    tests: tuple[tuple[str, Decimal], ...]


@dataclass(frozen=True, slots=True)
class Best:
    """Of the things that meet some conditions, it is first by a measure, or among the first.

    Attributes:
        branch: As for ``Having``.
        wanted: How many are taken. If it is one, so are all that tie with it.
        rank: Which value is taken, from 1.
        within: The variables for each of whose values it is chosen afresh.
    """

    variable: int
    measure: Measure
    among: tuple[Condition, ...]
    branch: tuple[Condition, ...]
    greatest: bool
    wanted: int = 1
    rank: int = 1
    within: tuple[int, ...] = ()


Condition: TypeAlias = (
    Present | IsA | Among | Spelt | Bounded | Compared | Not | AnyOf | Having | Best
)


@dataclass(frozen=True, slots=True)
class GroundedForm:
    """A question in the graph's terms. With no column, it asks for yes or no.

    Attributes:
        names: What to call each variable.
        groups: The variables that part the rows for a summary, beside those in the columns.
        order: Each measure that the rows are sorted by, and whether the greatest comes first.
    """

    variables: tuple[Variable, ...]
    names: tuple[str, ...]
    conditions: tuple[Condition, ...]
    columns: tuple[Measure, ...] = ()
    groups: tuple[int, ...] = ()
    order: tuple[tuple[Measure, bool], ...] = ()


def variables_in(measure: Measure) -> Iterator[int]:
    """Yield the variables that a measure is made from."""
    if isinstance(measure, int):
        yield measure
    elif isinstance(measure, Arithmetic):
        for operand in measure.operands:
            yield from variables_in(operand)
    else:
        yield from variables_in(measure.of)


def is_summary(measure: Measure) -> bool:
    """Whether a measure has one value for a whole group."""
    if isinstance(measure, Arithmetic):
        return any(map(is_summary, measure.operands))
    return not isinstance(measure, int)


def summaries_in(form: GroundedForm) -> Iterator[Summary]:
    """Yield each summary that a form shows, sorts by, tests or ranks by, however deep."""
    waiting: list[object] = [form.columns, form.order, form.conditions]
    for each in waiting:
        if isinstance(each, Summary):
            yield each
        if isinstance(each, tuple):
            waiting += each
        elif is_dataclass(each) and not isinstance(each, IsA | Among):  # which may be long
            waiting += [getattr(each, field.name) for field in fields(each)]


def mentioned(conditions: Iterable[Condition]) -> set[int]:
    """Return the variables that some conditions speak of, but for those of a subquery."""
    found: set[int] = set()
    for each in conditions:
        if isinstance(each, Not):
            found |= mentioned(each.conditions)
        elif isinstance(each, AnyOf):
            found.update(*map(mentioned, each.choices))
        else:
            found.add(each.variable)
            if isinstance(each, Compared) and isinstance(each.standard, int):
                found.add(each.standard)
            elif isinstance(each, Best):
                found.update(
                    each.within, () if is_summary(each.measure) else variables_in(each.measure)
                )
    return found


def bound_by(conditions: Iterable[Condition]) -> set[int]:
    """Return those of them that are outside every negation and alternative."""
    return mentioned(each for each in conditions if not isinstance(each, Not | AnyOf))


def renamed(conditions: Iterable[Condition], copies: Mapping[int, int]) -> tuple[Condition, ...]:
    """Return some conditions as they would be said of other variables."""
    return tuple(_renamed(each, copies) for each in conditions)


def _renamed(condition: Condition, copies: Mapping[int, int]) -> Condition:
    if isinstance(condition, Not):
        return Not(renamed(condition.conditions, copies))
    if isinstance(condition, AnyOf):
        return AnyOf(tuple(renamed(each, copies) for each in condition.choices))
    if isinstance(condition, Having | Best):
        among, branch = renamed(condition.among, copies), renamed(condition.branch, copies)
        condition = replace(condition, among=among, branch=branch)
    if isinstance(condition, Having):
        summary = Summary(condition.summary.function, _remeasured(condition.summary.of, copies))
        condition = replace(condition, summary=summary)
    elif isinstance(condition, Best):
        condition = replace(condition, measure=_remeasured(condition.measure, copies))
    elif isinstance(condition, Compared) and isinstance(condition.standard, int):
        condition = replace(condition, standard=copies.get(condition.standard, condition.standard))
    return replace(condition, variable=copies.get(condition.variable, condition.variable))


def _remeasured(measure: Measure, copies: Mapping[int, int]) -> Measure:
    if isinstance(measure, int):
        return copies.get(measure, measure)
    if isinstance(measure, Arithmetic):
        return Arithmetic(
            measure.operator, tuple(_remeasured(each, copies) for each in measure.operands)
        )
    return (
        replace(measure, of=_remeasured(measure.of, copies))
        if isinstance(measure, Summary)
        else measure
    )


def heading(form: GroundedForm, measure: Measure) -> str:
    """Return what to call a column."""
    if isinstance(measure, int):
        return form.names[measure]
    if isinstance(measure, Share):
        return "percentage" if measure.whole == 100 else "share"
    if isinstance(measure, Arithmetic):
        return {"+": "sum", "-": "difference", "*": "product", "/": "ratio"}[measure.operator]
    name = heading(form, measure.of)
    if measure.function != "count":
        return f"{measure.function.replace('sum', 'total')} {name}"
    counts = sum(isinstance(each, Summary) and each.function == "count" for each in form.columns)
    return "count" if counts < 2 else f"{name} count"


def under(variables: Sequence[Variable], start: int) -> set[int]:
    """Return a variable and all that were reached from it."""
    found = {start}
    for at, each in enumerate(variables):
        if each.parent in found:
            found.add(at)
    return found


def path_between(variables: Sequence[Variable], one: int, other: int) -> list[int]:
    """Return the variables from one to another of the same tree, with both."""
    up, down = [one], [other]
    while up[-1] != down[-1]:
        later = up if up[-1] > down[-1] else down
        later.append(variables[later[-1]].parent)
        if later[-1] < 0:
            raise ValueError("the variables are not joined")
    return up + down[-2::-1]
