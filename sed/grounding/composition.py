"""From a grounded form to a query in the algebra."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal

from sed.grounding.grounded_form import (
    AnyOf,
    Arithmetic,
    Best,
    Bounded,
    Compared,
    Condition,
    GroundedForm,
    Having,
    Measure,
    Not,
    Present,
    Share,
    Spelt,
    Summary,
    bound_by,
    heading,
    is_summary,
    variables_in,
)
from sed.grounding.patterns import Patterns
from sed.query.aggregates import AGGREGATES
from sed.query.algebra import (
    Aggregate,
    Ask,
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
    Var,
    call,
)
from sed.query.passes import tidied
from sed.query.printer import sparql
from sed.rdf.datatypes import number_term
from sed.rdf.terms import XSD, literal
from sed.schema.schema import Schema

_BUILT_IN = {"count": "COUNT", "sum": "SUM", "average": "AVG", "min": "MIN", "max": "MAX"}
_FALSE = f'"false"^^<{XSD}boolean>'
_MATCHES = {"contains": "CONTAINS", "starts": "STRSTARTS", "ends": "STRENDS"}


def query_of(form: GroundedForm, schema: Schema, *, strict: bool = False) -> Query:
    """Return the query whose rows are a grounded form's columns, or whose verdict is its answer.

    SPARQL makes the average of nothing 0. With ``strict`` it is written so as to be unbound.
    """
    return _Composer(form, schema, strict).query()


def sparql_of(form: GroundedForm, schema: Schema, *, strict: bool = False) -> str:
    """Return that query, tidied and printed with the graph's prefixes."""
    return sparql(tidied(query_of(form, schema, strict=strict)), schema.prefixes)


class _Composer:
    def __init__(self, form: GroundedForm, schema: Schema, strict: bool) -> None:
        self._form, self._strict = form, strict
        self._patterns = Patterns(form, schema)
        self._names = self._patterns.names
        self._results: dict[Measure, Var] = {}
        self._wholes: dict[Share, Var] = {}

    def query(self) -> Query:
        form = self._form
        if not form.columns:
            return Ask(self._block(form.conditions))
        measures = [*dict.fromkeys([*form.columns, *(each for each, _ in form.order)])]
        plain = [
            variable for each in measures if not is_summary(each) for variable in variables_in(each)
        ]
        if summed := [*filter(is_summary, measures)]:
            pattern = self._summarised(summed, [*dict.fromkeys([*form.groups, *plain])])
        else:
            pattern = self._rows(measures)
        for measure in measures:
            if isinstance(measure, Arithmetic | Share):
                expression = self._expression(measure)
                self._results[measure] = self._result(measure)
                pattern = Extend(pattern, self._results[measure], expression)
        if form.order:
            pattern = OrderBy(
                pattern, tuple(key for each in form.order for key in self._sort_keys(*each))
            )
        names = self._results | dict[Measure, Var](enumerate(self._names))
        return Project(pattern, tuple(names[each] for each in form.columns))

    def _sort_keys(self, measure: Measure, descending: bool) -> list[tuple[Expression, bool]]:
        """Return the keys that sort by a measure. A placeholder such as *unknown* comes last."""
        key, guard = self._expression(measure), None
        if isinstance(measure, int):
            guard = self._patterns.format(measure).guard(self._names[measure])
        if guard is None:
            return [(key, descending)]
        known = call("COALESCE", guard, _FALSE)
        return [(known, True), (call("IF", known, key, number_term(Decimal(0))), descending)]

    def _result(self, measure: Measure) -> Var:
        return self._patterns.fresh(heading(self._form, measure))

    def _rows(self, measures: Sequence[Measure]) -> Pattern:
        """Return the pattern for some columns. One that no condition needs may be missing."""
        patterns, conditions = self._patterns, self._form.conditions
        computed = {
            at for each in measures if not isinstance(each, int) for at in variables_in(each)
        }
        plain, needed = [each for each in measures if isinstance(each, int)], bound_by(conditions)

        def is_optional(variable: int) -> bool:
            owner, period = patterns.owner(variable), self._form.variables[variable].period
            spare = variable not in needed | computed and owner in needed and not period
            return spare and len(measures) > 1 and patterns.step(owner, variable).forwards

        optional = [*filter(is_optional, plain)]
        found = self._block(conditions, {*plain, *computed}.difference(optional), guarded=computed)
        inner, tests = (found.pattern, found.tests) if isinstance(found, Filter) else (found, ())
        for each in optional:
            inner = LeftJoin(inner, patterns.edge(patterns.owner(each), each))
        return Filter(inner, tests) if tests else inner

    def _block(
        self,
        conditions: Sequence[Condition],
        wanted: Collection[int] = (),
        outer: Collection[int] = (),
        guarded: Collection[int] = (),
    ) -> Pattern:
        """Return the pattern for some conditions, which binds some variables and all between them.

        Args:
            outer: The variables that are bound already, around a negation or an option.
            guarded: Those whose placeholders must be left out.
        """
        conditions, measured = [*dict.fromkeys(conditions)], set(guarded)
        bound, edges = self._patterns.spanning({*bound_by(conditions), *wanted}, outer)
        patterns, tests = self._patterns.binding(bound, edges, conditions, outer)
        for each in conditions:
            if isinstance(each, Bounded | Compared):
                measured.add(each.variable)
            elif isinstance(each, Best) and not is_summary(each.measure):
                measured.update(variables_in(each.measure))
            subqueries, own = self._tests(each, {*bound, *outer})
            patterns += subqueries
            tests += own
        guards = (self._patterns.format(each).guard(self._names[each]) for each in sorted(measured))
        tests += filter(None, guards)
        return (
            Filter(_joined(patterns), tuple(dict.fromkeys(tests))) if tests else _joined(patterns)
        )

    def _tests(
        self, condition: Condition, bound: set[int]
    ) -> tuple[list[Pattern], list[Expression]]:
        """Return the subqueries and the filters of a condition."""
        if isinstance(condition, Not):
            inner = self._holds(condition.conditions, bound)
            if isinstance(inner, Exists):
                return [], [Exists(inner.pattern, not inner.negated)]
            return [], [call("!", inner)]
        if isinstance(condition, AnyOf):
            return [], [Call("||", tuple(self._holds(each, bound) for each in condition.choices))]
        own, form = self._names[condition.variable], self._patterns.format(condition.variable)
        if isinstance(condition, Spelt):
            text = call("LCASE", call("STR", own))
            return [], [call(_MATCHES[condition.match], text, literal(condition.text.lower()))]
        if isinstance(condition, Bounded):
            return [], [form.compared(own, condition.operator, condition.bound)]
        if isinstance(condition, Compared):
            if isinstance(standard := condition.standard, int):
                return [], [call(condition.operator, form.key(own), self._expression(standard))]
            summary = self._grouped(
                {(result := self._result(standard)): standard}, (), condition.among
            )
            return [summary], [call(condition.operator, form.key(own), result)]
        if isinstance(condition, Having):
            summaries = {(result := self._result(condition.summary)): condition.summary}
            summary = self._grouped(
                summaries, [condition.variable], condition.among, condition.branch
            )
            return [summary], [
                call(sign, result, number_term(end)) for sign, end in condition.tests
            ]
        return self._best(condition) if isinstance(condition, Best) else ([], [])

    def _holds(self, conditions: Sequence[Condition], bound: set[int]) -> Expression:
        """Return whether some conditions can be met, as a plain test if they need no new triple."""
        pattern = self._block(conditions, outer=bound)
        if isinstance(pattern, Filter) and pattern.pattern == Join(()):
            return pattern.tests[0] if len(pattern.tests) == 1 else Call("&&", pattern.tests)
        return Exists(pattern)

    def _best(self, best: Best) -> tuple[list[Pattern], list[Expression]]:
        own, keys = self._names[best.variable], [best.variable, *best.within]
        key: Expression
        if isinstance(best.measure, Summary):
            key = name = self._result(best.measure)
            rows = self._grouped({name: best.measure}, keys, best.among, best.branch)
        else:
            key, measured = self._expression(best.measure), [*variables_in(best.measure)]
            rows = self._block(best.among, [*keys, *measured], guarded=measured)
        if best.wanted > 1:
            if not self._patterns.is_value(best.variable):
                rows = self._patterns.unaliased(rows, [best.variable])
            ordered = OrderBy(Join((rows,)), ((key, best.greatest), (call("STR", own), False)))
            return [Slice(Project(ordered, (own,)), best.rank - 1, best.wanted)], []
        result = self._patterns.fresh("most" if best.greatest else "least")
        if best.rank > 1:
            values = OrderBy(Extend(rows, result, key), ((result, best.greatest),))
            extreme: Pattern = Slice(Project(values, (result,)), best.rank - 1, 1)
        else:
            within = tuple(self._names[each] for each in best.within)
            extreme = Group(
                rows, within, ((result, Aggregate("MAX" if best.greatest else "MIN", key)),)
            )
        return [rows, extreme] if is_summary(best.measure) else [extreme], [call("=", key, result)]

    def _expression(self, measure: Measure) -> Expression:
        """Return a measure's value in one row. A summary must have been made."""
        if isinstance(measure, int):
            return self._patterns.format(measure).key(self._names[measure])
        if measure in self._results:
            return self._results[measure]
        if isinstance(measure, Share):
            part = self._results[Summary("count", measure.of)]
            return call(
                "/", call("*", number_term(Decimal(measure.whole)), part), self._wholes[measure]
            )
        assert isinstance(measure, Arithmetic)
        return Call(measure.operator, tuple(map(self._expression, measure.operands)))

    def _summarised(self, measures: Sequence[Measure], keys: Sequence[int]) -> Pattern:
        """Return a row for each value of some keys, with the summaries that some measures need."""
        batches: dict[Measure, dict[Var, Summary]] = {}
        patterns, waiting = [], [*measures]
        for measure in waiting:
            if isinstance(measure, Arithmetic):
                waiting += measure.operands
            elif isinstance(measure, Share):
                waiting.append(count := Summary("count", measure.of))
                whole = self._wholes[measure] = self._patterns.fresh("whole")
                patterns.append(self._grouped({whole: count}, keys, measure.among))
            elif isinstance(measure, Summary) and measure not in self._results:
                result = self._results[measure] = self._result(measure)
                batches.setdefault(measure.of, {})[result] = measure
        # One measure's missing value must not cost another its own.
        measured = {at for each in batches for at in variables_in(each) if at not in keys}
        spare = [Present(each) for each in measured if self._patterns.is_value(each)]
        conditions = [each for each in self._form.conditions if each not in spare]
        patterns += [self._grouped(each, keys, conditions) for each in batches.values()]
        if len(patterns) == 1 or not keys:
            return _joined(patterns)
        # Where there is no group, rdflib's engine makes one with nothing bound.
        counts = (
            name
            for each in batches.values()
            for name, own in each.items()
            if own.function == "count"
        )
        tests = tuple(call("BOUND", each) for each in counts)
        return Filter(_joined(patterns), tests) if tests else _joined(patterns)

    def _grouped(
        self,
        summaries: Mapping[Var, Summary],
        keys: Sequence[int],
        conditions: Sequence[Condition],
        branch: Sequence[Condition] = (),
    ) -> Pattern:
        """Return some summaries of one measure. Each thing counts once, however it is reached."""
        patterns, inner = self._patterns, next(iter(summaries.values())).of
        functions, measured = {each.function for each in summaries.values()}, [*variables_in(inner)]
        value: Expression
        if isinstance(inner, Summary):  # the average count: it is for each of what has them
            value = name = self._result(inner)
            owners = dict.fromkeys([*keys, patterns.owner(measured[0])])
            rows = self._grouped({name: inner}, [*owners], conditions)
        else:
            value, counted = self._expression(inner), functions == {"count"}
            things = [
                patterns.owner(each) if patterns.is_value(each) else each for each in measured
            ]
            if branch:
                outer, _ = patterns.spanning({*keys, *bound_by(conditions)})
                rows = self._block(conditions, keys)
                rows = LeftJoin(
                    rows, patterns.unaliased(self._block(branch, measured, outer), things)
                )
            else:
                things = [] if counted and things != measured else things
                rows = self._block(
                    conditions, [*keys, *measured, *things], (), () if counted else measured
                )
                rows = patterns.unaliased(rows, things)
            if any(each.takes_every_row for each in summaries.values()):
                distinct = dict.fromkeys(self._names[each] for each in (*keys, *things, *measured))
                rows = Project(rows, tuple(distinct))
        names = tuple(self._names[each] for each in keys)
        aggregates = tuple(
            (name, self._aggregate(each.function, value, self._names[measured[0]]))
            for name, each in summaries.items()
            if each.function not in AGGREGATES
        )
        others = [
            AGGREGATES[each.function].pattern(rows, names, value, name)
            for name, each in summaries.items()
            if each.function in AGGREGATES
        ]
        return _joined([*[Group(rows, names, aggregates)] * bool(aggregates), *others])

    def _aggregate(self, function: str, value: Expression, counted: Var) -> Expression:
        if function == "count":
            return Aggregate("COUNT", counted, distinct=True)
        if function == "average" and self._strict:
            return call("/", Aggregate("SUM", value), Aggregate("COUNT", value))
        return Aggregate(_BUILT_IN[function], value)


def _joined(patterns: Sequence[Pattern]) -> Pattern:
    return patterns[0] if len(patterns) == 1 else Join(tuple(patterns))
