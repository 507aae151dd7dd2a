"""From a grounded form to a query in the algebra."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from sed.grounding.forms import (
    Among,
    AnyOf,
    Arithmetic,
    Best,
    Bounded,
    Compared,
    Condition,
    GroundedForm,
    Having,
    IsA,
    Measure,
    Not,
    Present,
    Share,
    Spelt,
    Summary,
    is_summary,
    mentioned,
    path_between,
    variables_in,
)
from sed.knowledge.terms import RDF, SAME_AS, literal
from sed.knowledge.values import number_term
from sed.query.algebra import (
    Aggregate,
    Ask,
    Bgp,
    Call,
    Exists,
    Expression,
    Extend,
    Filter,
    Group,
    Join,
    LeftJoin,
    OrderBy,
    Pattern,
    Project,
    Query,
    Slice,
    Union,
    Values,
    Var,
    call,
)
from sed.query.printer import variable_name
from sed.schema.formats import Format, Storage
from sed.schema.schema import Schema
from sed.schema.terms import Class, Step, each_kind

_AGGREGATES = {"count": "COUNT", "sum": "SUM", "average": "AVG", "min": "MIN", "max": "MAX"}
_MATCHES = {"contains": "CONTAINS", "starts": "STRSTARTS", "ends": "STRENDS"}
_PLAIN = Format(Storage.TEXT)


def query_of(form: GroundedForm, schema: Schema, *, strict: bool = False) -> Query:
    """Return the query whose rows are a grounded form's columns, or whose verdict is its answer.

    SPARQL makes the average of nothing 0. With ``strict`` it is written so as to be unbound.
    """
    return _Composer(form, schema, strict).query()


def heading(form: GroundedForm, measure: Measure) -> str:
    """Return what to call a column."""
    if isinstance(measure, int):
        return form.names[measure]
    if isinstance(measure, Share):
        return "percentage" if measure.whole == 100 else "share"
    if isinstance(measure, Arithmetic):
        return {"+": "sum", "-": "difference", "*": "product", "/": "ratio"}[measure.operator]
    counts = [
        each for each in form.columns if isinstance(each, Summary) and each.function == "count"
    ]
    if measure.function == "count":
        return "count" if len(counts) < 2 else f"{heading(form, measure.of)} count"
    return (
        f"{'total' if measure.function == 'sum' else measure.function} {heading(form, measure.of)}"
    )


class _Composer:
    def __init__(self, form: GroundedForm, schema: Schema, strict: bool) -> None:
        self._strict = strict
        self._form, self._schema, self._variables = form, schema, form.variables
        self._taken: set[str] = set()
        self._vars = [self._fresh(name) for name in form.names]
        self._results: dict[Measure, Var] = {}

    def _fresh(self, words: str) -> Var:
        name = base = variable_name(words)
        number = 1
        while name in self._taken:
            number += 1
            name = f"{base}{number}"
        self._taken.add(name)
        return Var(name)

    def _format(self, variable: int) -> Format:
        attribute = self._schema.attribute_at(self._variables[variable].kinds)
        return attribute.format if attribute and attribute.format else _PLAIN

    def query(self) -> Query:
        form = self._form
        if not form.columns:
            return Ask(self._block(form.conditions, ()))
        measures = [*dict.fromkeys([*form.columns, *(each for each, _ in form.order)])]
        plain = [each for each in measures if not is_summary(each)]
        if len(plain) < len(measures):
            keys = dict.fromkeys(
                [*form.groups, *(each for measure in plain for each in variables_in(measure))]
            )
            pattern = self._summarised(
                [each for each in measures if each not in plain], [*keys], form.conditions
            )
        else:
            pattern = self._rows(plain)
        for measure in measures:
            if isinstance(measure, Arithmetic | Share):
                expression = self._expression(measure)
                self._results[measure] = self._fresh(heading(form, measure))
                pattern = Extend(pattern, self._results[measure], expression)
        if form.order:
            pattern = OrderBy(
                pattern, tuple((self._expression(each), down) for each, down in form.order)
            )
        shown = (
            self._vars[each] if isinstance(each, int) else self._results[each]
            for each in form.columns
        )
        return Project(pattern, tuple(shown))

    def _rows(self, measures: Sequence[Measure]) -> Pattern:
        """Return the pattern for some columns. One that no condition needs may be missing."""
        conditions = self._form.conditions
        wanted = [*dict.fromkeys(variable for each in measures for variable in variables_in(each))]
        needed = mentioned(each for each in conditions if not isinstance(each, Not | AnyOf))
        computed = {
            variable
            for each in measures
            if not isinstance(each, int)
            for variable in variables_in(each)
        }
        owners = {
            each: self._owner(each)
            for each in wanted
            if each not in needed and each not in computed
        }
        optional = [
            each
            for each in owners
            if len(wanted) > 1
            and owners[each] in needed
            and owners[each] != each
            and not self._variables[each].period
            and self._step(owners[each], each).forwards
        ]
        pattern = self._block(
            conditions, [each for each in wanted if each not in optional], guarded=computed
        )
        inner, tests = (
            (pattern.pattern, pattern.tests) if isinstance(pattern, Filter) else (pattern, ())
        )
        for each in optional:
            inner = LeftJoin(inner, Join(tuple(self._edge(owners[each], each))))
        return Filter(inner, tests) if tests else inner

    def _owner(self, variable: int) -> int:
        """Return the one neighbour of a leaf, or the first of any other variable."""
        own = self._variables[variable]
        later = (at for at, each in enumerate(self._variables) if each.parent == variable)
        return own.parent if own.parent >= 0 else next(later, variable)

    def _step(self, one: int, other: int) -> Step:
        step = self._variables[max(one, other)].step
        assert step is not None
        return step if one < other else step.reversed

    def _edge(self, one: int, other: int) -> list[Pattern]:
        step = self._step(one, other)
        subject, value = (
            self._vars[each] for each in ((one, other) if step.forwards else (other, one))
        )
        triple: Pattern = Bgp(((subject, step.along.path, value),))
        if step.along.ragged:
            cell = Bgp(((value, RDF + "first", self._fresh("member")),))
            triple = Filter(triple, (Exists(cell, negated=True),))
        return [triple]

    def _block(
        self,
        conditions: Iterable[Condition],
        wanted: Collection[int],
        outer: Collection[int] = (),
        guarded: Collection[int] = (),
    ) -> Pattern:
        """Return the pattern for some conditions, which binds some variables and all between them.

        Args:
            outer: The variables that are bound already, around a negation or an option.
            guarded: Those whose placeholders must be left out.
        """
        conditions = [*dict.fromkeys(conditions)]
        direct = mentioned(each for each in conditions if not isinstance(each, Not | AnyOf))
        direct.update(
            [
                self._variables[each].parent
                for each in (*direct, *wanted)
                if self._variables[each].period
            ]
        )
        bound, edges = self._spanning(sorted({*direct, *wanted}), outer)
        periods = [each for each in bound if self._variables[each].period and each not in outer]
        edges = [edge for edge in edges if not self._variables[max(edge)].period]
        about: dict[int, list[Pattern]] = {each: [] for each in (*outer, *bound)}
        tests: list[Expression] = []
        known = {
            each.variable
            for each in conditions
            if isinstance(each, IsA | Among | Having)
            or (isinstance(each, Best) and is_summary(each.measure))
        }
        for each in conditions:
            if (
                isinstance(each, Among)
                and each.variable not in outer
                and not any(isinstance(other, Values) for other in about[each.variable])
            ):
                about[each.variable].insert(0, Values(self._vars[each.variable], each.terms))
            elif isinstance(each, Among):
                tests.append(call("IN", self._vars[each.variable], *each.terms))
            elif isinstance(each, IsA):
                about[each.variable].append(self._membership(each.variable, each.classes))
        for variable in bound:
            if variable not in known and variable not in outer and variable not in periods:
                about[variable] += self._assertion(variable, edges, known.union(outer))
                known.add(variable)
        patterns = self._connected(about, edges)
        for period in periods:
            date = self._variables[period].parent
            cut = self._format(date).period(self._vars[date], self._variables[period].period)
            patterns = [Extend(Join(tuple(patterns)), self._vars[period], cut)]
        measured = {*guarded, *(self._variables[each].parent for each in periods)}
        for each in conditions:
            if isinstance(each, Bounded | Compared):
                measured.add(each.variable)
            elif isinstance(each, Best) and not is_summary(each.measure):
                measured.update(variables_in(each.measure))
            more, own = self._tests(each, {*bound, *outer})
            patterns += more
            tests += own
        tests += filter(
            None, (self._format(each).guard(self._vars[each]) for each in sorted(measured))
        )
        joined = patterns[0] if len(patterns) == 1 else Join(tuple(patterns))
        return Filter(joined, tuple(tests)) if tests else joined

    def _connected(
        self, about: dict[int, list[Pattern]], edges: list[tuple[int, int]]
    ) -> list[Pattern]:
        """Return some edges, and what is said of each variable where it is first reached.

        An engine that joins triples in the order given then makes no cross product.
        """
        patterns: list[Pattern] = []
        for one, other in edges:
            before, after = about.pop(one, []), about.pop(other, [])
            named = [each for each in after if isinstance(each, Values)]
            patterns += [*before, *named, *self._edge(one, other), *after[len(named) :]]
        return [*patterns, *(each for own in about.values() for each in own)]

    def _spanning(
        self, wanted: Sequence[int], outer: Collection[int]
    ) -> tuple[list[int], list[tuple[int, int]]]:
        """Return the variables and the edges that join some variables to those that are bound."""
        variables, bound, edges = self._variables, list[int](), list[tuple[int, int]]()
        for variable in wanted:
            held = [
                each
                for each in (*outer, *bound)
                if variables[each].root == variables[variable].root
            ]
            paths = (path_between(variables, each, variable) for each in held)
            path = min(paths, key=len, default=[variable])
            bound += [each for each in path if each not in held]
            edges += pairwise(path)
        return bound, edges

    def _assertion(
        self, variable: int, edges: list[tuple[int, int]], known: Collection[int]
    ) -> list[Pattern]:
        """Return the classes of a thing that no word names, if its edges would let in others."""
        schema, kinds = self._schema, self._variables[variable].kinds
        neighbours = [
            one if other == variable else other for one, other in edges if variable in (one, other)
        ]
        allowed = -1
        for other in neighbours:
            step = self._step(variable, other)
            allowed &= step.along.matched if step.forwards else step.starts
            if other in known and not step.along.format and not step.along.guessed:
                allowed &= step.reversed.image(self._variables[other].kinds)
        classes = schema.classes_of(kinds)
        typed = all(
            any(each.kinds & kind for each in classes) for kind in each_kind(kinds & schema.things)
        )
        if self._variables[variable].open and neighbours:
            return []
        if (
            allowed & ~kinds
            and classes
            and typed
            and (not neighbours or not kinds & ~schema.things)
        ):
            return [self._membership(variable, classes)]
        return (
            []
            if neighbours or self._owner(variable) == variable
            else self._edge(variable, self._owner(variable))
        )

    def _membership(self, variable: int, classes: Sequence[Class]) -> Pattern:
        """Return that a thing is in one of some classes, by its types or by what it has."""
        thing, typing = self._vars[variable], self._schema.typing
        types = tuple(dict.fromkeys(kind for each in classes for kind in each.types))
        stated: Pattern = Bgp(((thing, typing, types[0]),))
        if len(types) > 1:
            kind = self._fresh("type")
            stated = Join((Values(kind, types), Bgp(((thing, typing, kind),))))
        paths = dict.fromkeys(path for each in classes for path in each.implied_by)
        implied = [Bgp(((thing, path, self._fresh("any")),)) for path in paths]
        return Union((stated, *implied)) if implied else stated

    def _tests(
        self, condition: Condition, bound: set[int]
    ) -> tuple[list[Pattern], list[Expression]]:
        """Return the subqueries and the filters of a condition."""
        if isinstance(condition, Not):
            inner = self._holds(condition.conditions, bound)
            negated = (
                Exists(inner.pattern, not inner.negated)
                if isinstance(inner, Exists)
                else call("!", inner)
            )
            return [], [negated]
        if isinstance(condition, AnyOf):
            return [], [Call("||", tuple(self._holds(each, bound) for each in condition.choices))]
        own, form = self._vars[condition.variable], self._format(condition.variable)
        if isinstance(condition, Spelt):
            text = call("LCASE", call("STR", own))
            return [], [call(_MATCHES[condition.match], text, literal(condition.text.lower()))]
        if isinstance(condition, Bounded):
            return [], [form.compared(own, condition.operator, condition.bound)]
        if isinstance(condition, Compared):
            standard = condition.standard
            if isinstance(standard, int):
                return [], [call(condition.operator, form.key(own), self._expression(standard))]
            result = self._fresh(heading(self._form, standard))
            summary = self._grouped({result: standard}, (), condition.among)
            return [summary], [call(condition.operator, form.key(own), result)]
        if isinstance(condition, Having):
            result = self._fresh(heading(self._form, condition.summary))
            summary = self._grouped(
                {result: condition.summary}, [condition.variable], condition.among, condition.branch
            )
            return [summary], [
                call(operator, result, number_term(number)) for operator, number in condition.tests
            ]
        return self._best(condition) if isinstance(condition, Best) else ([], [])

    def _holds(self, conditions: Sequence[Condition], bound: set[int]) -> Expression:
        """Return whether some conditions can be met, as a plain test if they need no new triple."""
        pattern = self._block(conditions, (), bound)
        if isinstance(pattern, Filter) and pattern.pattern == Join(()):
            return pattern.tests[0] if len(pattern.tests) == 1 else Call("&&", pattern.tests)
        return Exists(pattern)

    def _best(self, best: Best) -> tuple[list[Pattern], list[Expression]]:
        own, within = self._vars[best.variable], tuple(self._vars[each] for each in best.within)
        outside: list[Pattern] = []
        if isinstance(best.measure, Summary):
            key: Expression = self._fresh(heading(self._form, best.measure))
            assert isinstance(key, Var)
            rows = self._grouped(
                {key: best.measure}, [best.variable, *best.within], best.among, best.branch
            )
            outside.append(rows)
        else:
            measured = [*variables_in(best.measure)]
            key = self._expression(best.measure)
            rows = self._block(
                best.among, [best.variable, *measured, *best.within], guarded=measured
            )
        if best.wanted > 1:
            ordered = OrderBy(Join((rows,)), ((key, best.greatest), (call("STR", own), False)))
            return [Slice(Project(ordered, (own,)), best.rank - 1, best.wanted)], []
        result = self._fresh("most" if best.greatest else "least")
        if best.rank > 1:
            values = OrderBy(Extend(rows, result, key), ((result, best.greatest),))
            extreme: Pattern = Slice(Project(values, (result,)), best.rank - 1, 1)
        else:
            extreme = Group(
                rows, within, ((result, Aggregate("MAX" if best.greatest else "MIN", key)),)
            )
        return [*outside, extreme], [call("=", key, result)]

    def _expression(self, measure: Measure) -> Expression:
        """Return a measure's value in one row. A summary must have been made."""
        if isinstance(measure, int):
            return self._format(measure).key(self._vars[measure])
        if measure in self._results:
            return self._results[measure]
        if isinstance(measure, Share):
            part, whole = (
                self._results[each]
                for each in (Summary("count", measure.of), Summary("whole", measure))
            )
            return call("/", call("*", number_term(Decimal(measure.whole)), part), whole)
        assert isinstance(measure, Arithmetic)
        return Call(measure.operator, tuple(map(self._expression, measure.operands)))

    def _summarised(
        self, measures: Sequence[Measure], keys: Sequence[int], conditions: Sequence[Condition]
    ) -> Pattern:
        """Return a row for each value of some keys, with the summaries that some measures need."""
        batches: dict[object, dict[Var, Summary]] = {}
        patterns = []
        waiting = [*measures]
        for measure in waiting:
            if isinstance(measure, Arithmetic):
                waiting += measure.operands
            elif isinstance(measure, Share):
                waiting.append(Summary("count", measure.of))
                whole = self._results[Summary("whole", measure)] = self._fresh("whole")
                patterns.append(
                    self._grouped({whole: Summary("count", measure.of)}, keys, measure.among)
                )
            elif isinstance(measure, Summary) and measure not in self._results:
                self._results[measure] = self._fresh(heading(self._form, measure))
                batches.setdefault(measure.of, {})[self._results[measure]] = measure
        measured = {
            variable
            for batch in batches.values()
            for each in batch.values()
            for variable in variables_in(each)
        }
        for batch in batches.values():  # one's missing value must not cost another its own
            others = {
                Present(each)
                for each in measured
                if self._format(each) is not _PLAIN and each not in keys
            }
            patterns.append(
                self._grouped(batch, keys, [each for each in conditions if each not in others])
            )
        return patterns[0] if len(patterns) == 1 else Join(tuple(patterns))

    def _grouped(
        self,
        summaries: dict[Var, Summary],
        keys: Sequence[int],
        conditions: Sequence[Condition],
        branch: Sequence[Condition] = (),
    ) -> Pattern:
        """Return some summaries of one measure. Each thing counts once, however it is reached."""
        inner = next(iter(summaries.values())).of
        own = tuple(self._vars[each] for each in keys)
        if isinstance(inner, Summary):  # the average count: it is for each of the keys
            result = self._fresh(heading(self._form, inner))
            each = [self._owner(next(variables_in(inner)))]
            rows = self._grouped({result: inner}, [*dict.fromkeys([*keys, *each])], conditions)
            return Group(
                rows,
                own,
                tuple(
                    (name, Aggregate(_AGGREGATES[summary.function], result))
                    for name, summary in summaries.items()
                ),
            )
        measured = [*variables_in(inner)]
        counted = all(each.function == "count" for each in summaries.values())
        things = [each if self._format(each) is _PLAIN else self._owner(each) for each in measured]
        if branch:
            rows = self._block(conditions, keys)
            outer, _ = self._spanning(
                sorted(
                    {
                        *keys,
                        *mentioned(
                            each for each in conditions if not isinstance(each, Not | AnyOf)
                        ),
                    }
                ),
                (),
            )
            rows = LeftJoin(rows, self._unaliased(self._block(branch, measured, outer), things))
        else:
            wanted = [*keys, *measured, *(() if counted else things)]
            rows = self._unaliased(
                self._block(conditions, wanted, guarded=() if counted else measured),
                things if not counted or things == measured else [],
            )
        if any(each.function in ("sum", "average") for each in summaries.values()):
            rows = Project(
                rows, tuple(dict.fromkeys(self._vars[each] for each in (*keys, *things, *measured)))
            )
        aggregates = (
            (
                name,
                Aggregate("COUNT", self._vars[measured[0]], distinct=True)
                if each.function == "count"
                else self._aggregate(each.function, self._expression(inner)),
            )
            for name, each in summaries.items()
        )
        return Group(rows, own, tuple(aggregates))

    def _aggregate(self, function: str, value: Expression) -> Expression:
        if function == "average" and self._strict:
            return call("/", Aggregate("SUM", value), Aggregate("COUNT", value))
        return Aggregate(_AGGREGATES[function], value)

    def _unaliased(self, pattern: Pattern, things: Iterable[int]) -> Pattern:
        """Return a pattern in which things that are ``owl:sameAs`` one another match by one name."""
        tests = []
        for each in things if self._schema.aliased else ():
            thing, alias = self._vars[each], self._fresh("alias")
            earlier = call(
                "&&",
                call("isIRI", alias),
                call(
                    "||", call("isBlank", thing), call("<", call("STR", alias), call("STR", thing))
                ),
            )
            tests.append(Exists(Filter(Bgp(((thing, SAME_AS, alias),)), (earlier,)), negated=True))
        return Filter(pattern, tuple(tests)) if tests else pattern
