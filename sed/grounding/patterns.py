"""The triple patterns that bind a grounded form's variables."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from sed.grounding.grounded_form import (
    Among,
    Best,
    Condition,
    GroundedForm,
    Having,
    IsA,
    is_summary,
    path_between,
)
from sed.query.algebra import (
    Bgp,
    Exists,
    Expression,
    Extend,
    Filter,
    Join,
    Pattern,
    Union,
    Values,
    Var,
    call,
)
from sed.query.printer import variable_name
from sed.rdf.terms import RDF, SAME_AS
from sed.schema.formats import Format, Storage
from sed.schema.schema import Schema, union
from sed.schema.terms import Class, Step

Edge = tuple[int, int]

_PLAIN = Format(Storage.TEXT)


class Patterns:
    """Makes the patterns for one query, and keeps the names of its variables apart.

    Attributes:
        names: The query's variable for each of the grounded form's.
    """

    def __init__(self, form: GroundedForm, schema: Schema) -> None:
        self._schema, self._variables = schema, form.variables
        self._taken: set[str] = set()
        self.names = [self.fresh(name) for name in form.names]

    def fresh(self, words: str) -> Var:
        """Return a new variable that is named for some words."""
        name = base = variable_name(words)
        number = 1
        while name in self._taken:
            number += 1
            name = f"{base}{number}"
        self._taken.add(name)
        return Var(name)

    def is_value(self, variable: int) -> bool:
        """Whether a variable is the value of an attribute."""
        return self.format(variable) is not _PLAIN

    def format(self, variable: int) -> Format:
        """Return how a variable's values are written. A thing is as text."""
        attribute = self._schema.attribute_at(self._variables[variable].kinds)
        return attribute.format if attribute and attribute.format else _PLAIN

    def owner(self, variable: int) -> int:
        """Return the one neighbour of a leaf, or the first of any other variable."""
        own = self._variables[variable]
        later = (at for at, each in enumerate(self._variables) if each.parent == variable)
        return own.parent if own.parent >= 0 else next(later, variable)

    def step(self, one: int, other: int) -> Step:
        """Return the step from a variable to its neighbour."""
        step = self._variables[max(one, other)].step
        assert step is not None
        return step if one < other else step.reversed

    def edge(self, one: int, other: int) -> Pattern:
        """Return the triple between a variable and its neighbour."""
        step, ends = self.step(one, other), (self.names[one], self.names[other])
        subject, value = ends if step.forwards else ends[::-1]
        triple = Bgp(((subject, step.along.path, value),))
        if not step.along.ragged:
            return triple
        cell = Bgp(((value, RDF + "first", self.fresh("member")),))
        return Filter(triple, (Exists(cell, negated=True),))

    def spanning(
        self, wanted: Iterable[int], outer: Collection[int] = ()
    ) -> tuple[list[int], list[Edge]]:
        """Return the variables and the edges that join some variables to those that are bound."""
        variables, bound, edges = self._variables, list[int](), list[Edge]()
        wanted = {*wanted}
        dates = [variables[each].parent for each in wanted if variables[each].period]
        for variable in sorted({*wanted, *dates}):
            root = variables[variable].root
            held = [each for each in (*outer, *bound) if variables[each].root == root]
            paths = (path_between(variables, each, variable) for each in held)
            path = min(paths, key=len, default=[variable])
            bound += [each for each in path if each not in held]
            edges += pairwise(path)
        return bound, [edge for edge in edges if not variables[max(edge)].period]

    def binding(
        self,
        bound: Sequence[int],
        edges: Sequence[Edge],
        conditions: Sequence[Condition],
        outer: Collection[int],
    ) -> tuple[list[Pattern], list[Expression]]:
        """Return the patterns for some variables, and tests, with the classes and terms of each.

        What is said of a variable stands where it is first reached. An engine that joins triples
        in the order given then makes no cross product.
        """
        about: dict[int, list[Pattern]] = {each: [] for each in (*outer, *bound)}
        named: dict[int, list[Pattern]] = {each: [] for each in about}
        tests: list[Expression] = []
        for each in conditions:
            if isinstance(each, IsA):
                about[each.variable].append(self._membership(each.variable, each.classes))
            elif isinstance(each, Among) and (each.variable in outer or named[each.variable]):
                tests.append(call("IN", self.names[each.variable], *each.terms))
            elif isinstance(each, Among):
                named[each.variable].append(Values(self.names[each.variable], each.terms))
        periods = [each for each in bound if self._variables[each].period]
        known = {*outer, *periods, *_typed(conditions)}
        for variable in [each for each in bound if each not in known]:
            about[variable] += self._assertion(variable, edges, known)
            known.add(variable)
        patterns: list[Pattern] = []
        for one, other in edges:
            patterns += [*named.pop(one, ()), *about.pop(one, ()), *named.pop(other, ())]
            patterns += [self.edge(one, other), *about.pop(other, ())]
        patterns += [each for variable in about for each in (*named[variable], *about[variable])]
        for period in periods:
            date = self._variables[period].parent
            cut = self.format(date).period(self.names[date], self._variables[period].period)
            patterns = [Extend(Join(tuple(patterns)), self.names[period], cut)]
            tests += filter(None, [self.format(date).guard(self.names[date])])
        return patterns, tests

    def _assertion(
        self, variable: int, edges: Sequence[Edge], known: Collection[int]
    ) -> list[Pattern]:
        """Return the classes of a thing that no word names, if its edges would let in others."""
        schema, own = self._schema, self._variables[variable]
        neighbours = [one + other - variable for one, other in edges if variable in (one, other)]
        if own.open and neighbours:
            return []
        allowed = -1
        for other in () if schema.sampled else neighbours:
            step = self.step(variable, other)
            allowed &= step.along.matched if step.forwards else step.starts
            if other in known and not step.along.format and not step.along.guessed:
                allowed &= step.reversed.image(self._variables[other].kinds)
        classes = schema.classes_of(own.kinds)
        untyped = own.kinds & ~union(each.kinds for each in classes)
        if classes and allowed & ~own.kinds and not untyped & (-1 if neighbours else schema.things):
            return [self._membership(variable, classes)]
        owner = self.owner(variable)
        return [] if neighbours or owner == variable else [self.edge(variable, owner)]

    def _membership(self, variable: int, classes: Sequence[Class]) -> Pattern:
        """Return that a thing is in one of some classes, by its types or by what it has."""
        thing, typing = self.names[variable], self._schema.typing
        types = tuple(dict.fromkeys(kind for each in classes for kind in each.types))
        stated: Pattern = Bgp(((thing, typing, types[0]),))
        if len(types) > 1:
            kind = self.fresh("type")
            stated = Join((Values(kind, types), Bgp(((thing, typing, kind),))))
        paths = dict.fromkeys(path for each in classes for path in each.implied_by)
        implied = [Bgp(((thing, path, self.fresh("any")),)) for path in paths]
        return Union((stated, *implied)) if implied else stated

    def unaliased(self, pattern: Pattern, things: Iterable[int]) -> Pattern:
        """Return a pattern that matches a thing by one name, though it is ``owl:sameAs`` others."""
        tests = []
        for each in things if self._schema.aliased else ():
            thing, alias = self.names[each], self.fresh("alias")
            before = call("<", call("STR", alias), call("STR", thing))
            better = call("&&", call("isIRI", alias), call("||", call("isBlank", thing), before))
            tests.append(Exists(Filter(Bgp(((thing, SAME_AS, alias),)), (better,)), negated=True))
        return Filter(pattern, tuple(tests)) if tests else pattern


def _typed(conditions: Iterable[Condition]) -> Iterable[int]:
    """Yield the variables whose kinds some conditions settle, if only in a subquery."""
    for each in conditions:
        if isinstance(each, IsA | Among | Having) or (
            isinstance(each, Best) and is_summary(each.measure)
        ):
            yield each.variable
