"""A grounded form, said back in English with the graph's own names."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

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
    Share,
    Spelt,
    Summary,
    is_summary,
    mentioned,
    path_between,
    variables_in,
)
from sed.knowledge.lemmas import with_s
from sed.knowledge.terms import is_literal
from sed.knowledge.wording.phrases import is_preposition, verb_lemma
from sed.questions.labels import label_of
from sed.schema.schema import Schema
from sed.schema.terms import Step
from sed.schema.words import stem

_COMPARISONS = {"=": "", ">": "over ", "<": "under ", ">=": "at least ", "<=": "at most "}
_OF_DATES = {
    "=": "in ",
    ">": "after ",
    "<": "before ",
    ">=": "no earlier than ",
    "<=": "no later than ",
}
_MATCHES = {
    "contains": "text containing",
    "starts": "text starting with",
    "ends": "text ending with",
}
_FUNCTIONS = {"sum": "total", "min": "least", "max": "greatest", "average": "average"}
_OPERATORS = {"+": "plus", "-": "minus", "*": "times", "/": "divided by"}
_LISTED = 4  # things or values, after which the rest are counted; set by hand


def paraphrase(form: GroundedForm, schema: Schema) -> str:
    """Return what a grounded form asks: *the price of each product whose colour is "red"*."""
    return _Speaker(form, schema).question()


def description(
    form: GroundedForm, variable: int, conditions: Sequence[Condition], schema: Schema
) -> str:
    """Return a noun phrase for a thing that meets some conditions."""
    return _Speaker(form, schema).phrase(variable, conditions, (), -1)


class _Speaker:
    def __init__(self, form: GroundedForm, schema: Schema) -> None:
        self._form, self._schema, self._variables = form, schema, form.variables

    def question(self) -> str:
        form = self._form
        if not form.columns:
            return f"whether there is {self._one(self._thing(0), form.conditions, (), -1)}"
        measured = [
            variable
            for each in (*form.columns, *(key for key, _ in form.order))
            for variable in variables_in(each)
        ]
        summed = [each for each in form.columns if is_summary(each)]
        centre = self._thing(next(variables_in(summed[0] if summed else form.columns[0])))
        things = self.phrase(
            centre, form.conditions, [*map(self._thing, measured)], -1, plural=bool(summed)
        )
        named = any(isinstance(each, Among) and each.variable == centre for each in form.conditions)
        chosen = any(isinstance(each, Best) for each in form.conditions)
        things = things if named else f"the {things}" if summed or chosen else f"each {things}"
        if summed:
            counts = summed == [Summary("count", centre)]
            text = (
                f"the number of {things.removeprefix('the ')}"
                if counts
                else f"{self._measures(summed, centre)} of {things}"
            )
            keys = [
                *dict.fromkeys(
                    [*form.groups, *(each for each in form.columns if each not in summed)]
                )
            ]
            text += (
                f", for each {_listed([self._measure(each, centre) for each in keys], 'and')}"
                * bool(keys)
            )
        elif form.columns[0] == centre:
            text = things + f", with {self._measures(form.columns[1:], centre)}" * bool(
                form.columns[1:]
            )
        else:
            text = f"{self._measures(form.columns, centre)} of {things}"
        keys_said = (
            f"{'descending' if down else 'ascending'} {self._measure(key, centre)}"
            for key, down in form.order
        )
        return text + f", by {_listed([*keys_said], 'and then')}" * bool(form.order)

    def _thing(self, variable: int) -> int:
        """Return a thing itself, or the thing that has a value."""
        own = self._variables[variable]
        if own.kinds & self._schema.things:
            return variable
        later = (
            at for at, each in enumerate(self._variables) if each.parent == variable and each.step
        )
        return self._thing(own.parent) if own.parent >= 0 else next(later, variable)

    def _measures(self, measures: Sequence[Measure], centre: int) -> str:
        return "the " + _listed([self._measure(each, centre) for each in measures], "and")

    def _measure(self, measure: Measure, centre: int) -> str:
        """Return a measure's name, with its owner's if that is not the thing being spoken of."""
        names = self._form.names
        if isinstance(measure, int):
            owner = self._thing(measure)
            foreign = (
                owner not in (centre, measure)
                and not names[measure].startswith(names[owner])
                and names[owner] != "thing"
            )
            return f"{names[owner]}'s " * foreign + names[measure]
        if isinstance(measure, Share):
            return "percentage" if measure.whole == 100 else "share"
        if isinstance(measure, Arithmetic):
            return f" {_OPERATORS[measure.operator]} ".join(
                self._measure(each, centre) for each in measure.operands
            )
        inner = self._measure(measure.of, centre)
        return (
            f"number of different {plural_of(inner)}"
            if measure.function == "count"
            else f"{_FUNCTIONS[measure.function]} {inner}"
        )

    def phrase(
        self,
        variable: int,
        conditions: Sequence[Condition],
        wanted: Collection[int],
        origin: int,
        *,
        plural: bool = False,
    ) -> str:
        """Return a thing's noun, and all that is said of it but by way of ``origin``."""
        own = [each for each in conditions if getattr(each, "variable", -1) == variable]
        among = next((each for each in own if isinstance(each, Among)), None)
        classes = [kind for each in own if isinstance(each, IsA) for kind in each.classes]
        known = self._schema.classes_of(self._variables[variable].kinds)
        nouns = [
            *dict.fromkeys(each.label for each in classes or (known if len(known) == 1 else ()))
        ] or ["thing"]
        several = len([each for each in own if isinstance(each, IsA)]) > 1
        nouns = [
            plural_of(each) if plural else " ".join([*each.split()[:-1], stem(each.split()[-1])])
            for each in nouns
        ]
        head = self._terms(among) if among else _listed(nouns, "and" if several else "or")
        clauses = [*self._clauses(variable, conditions, wanted, origin, plural)]
        return " ".join([head, " and ".join(clauses)]).strip()

    def _one(
        self, variable: int, conditions: Sequence[Condition], wanted: Collection[int], origin: int
    ) -> str:
        text = self.phrase(variable, conditions, wanted, origin)
        if any(isinstance(each, Among) and each.variable == variable for each in conditions):
            return text
        chosen = any(isinstance(each, Best) and each.variable == variable for each in conditions)
        return f"{'the' if chosen else 'an' if text[0] in 'aeiou' else 'a'} {text}"

    def _clauses(
        self,
        variable: int,
        conditions: Sequence[Condition],
        wanted: Collection[int],
        origin: int,
        plural: bool,
    ) -> Iterator[str]:
        """Yield what is said of a thing: by each step from it, and by each condition that it heads."""
        direct = mentioned(
            each for each in conditions if not isinstance(each, Not | AnyOf | Best)
        ) | {*wanted}
        direct |= {each.variable for each in conditions if isinstance(each, Best)}
        root = self._variables[variable].root
        paths = [
            path_between(self._variables, variable, each)
            for each in sorted(direct)
            if self._variables[each].root == root
        ]
        for other in dict.fromkeys(path[1] for path in paths if path[1:] and path[1] != origin):
            if clause := self._step(variable, other, conditions, wanted, plural):
                yield clause
        bound = {each for path in paths for each in path}
        for each in conditions:
            if isinstance(each, Not | AnyOf):
                if self._anchor(each, bound, variable) == variable:
                    yield self._compound(variable, each, plural)
            elif isinstance(each, Having | Best) and variable in (
                each.variable,
                self._thing(each.variable),
            ):
                yield self._selection(each, variable)

    def _anchor(self, condition: Not | AnyOf, bound: Collection[int], start: int) -> int:
        """Return the thing of which a negation or a choice is said."""
        root = self._variables[start].root
        inside = [each for each in mentioned([condition]) if self._variables[each].root == root]
        if not inside or not bound:
            return start
        path = path_between(
            self._variables,
            start,
            min(inside, key=lambda each: len(path_between(self._variables, start, each))),
        )
        return self._thing([each for each in path if each in bound or each == start][-1])

    def _compound(self, variable: int, condition: Not | AnyOf, plural: bool) -> str:
        def said(conditions: Sequence[Condition]) -> str:
            own = [
                each
                for each in conditions
                if isinstance(each, IsA | Among) and each.variable == variable
            ]
            being = [f"that {'are' if plural else 'is'} {self._one(variable, own, (), -1)}"] * bool(
                own
            )
            rest = [each for each in conditions if each not in own]
            return (
                " and ".join([*being, *self._clauses(variable, rest, (), -1, plural)])
                or f"with any {self._form.names[max(mentioned(conditions))]}"
            )

        if isinstance(condition, Not):
            return f"(but not {'those' if plural else 'one'} {said(condition.conditions)})"
        return f"({', or '.join(map(said, condition.choices))})"

    def _step(
        self,
        variable: int,
        other: int,
        conditions: Sequence[Condition],
        wanted: Collection[int],
        plural: bool,
    ) -> str:
        """Return the clause for one step from a thing, or nothing if it only leads to a column."""
        step = self._variables[max(variable, other)].step
        if step is None:
            return ""
        step = step if variable < other else step.reversed
        if not step.along.format:
            return _link(step, self._one(other, conditions, wanted, variable), plural)
        values = [
            text
            for each in conditions
            if getattr(each, "variable", -1) == other and (text := self._value(each))
        ]
        for shared, each in enumerate(self._variables):
            if (
                each.parent == other
                and each.step
                and shared != variable
                and shared
                in mentioned(conditions)
                | {
                    self._thing(at)
                    for at in mentioned(
                        each for each in conditions if not isinstance(each, Not | AnyOf)
                    )
                }
                and not any(
                    isinstance(own, Not | AnyOf) and shared in mentioned([own])
                    for own in conditions
                )
            ):
                values.append(f"that of {self._one(shared, conditions, wanted, other)}")
        return (
            f"whose {step.along.label.removeprefix('has ')} is {' and '.join(values)}"
            if values
            else ""
        )

    def _value(self, condition: Condition) -> str:
        if isinstance(condition, Among):
            return self._terms(condition)
        if isinstance(condition, Spelt):
            return f'{_MATCHES[condition.match]} "{condition.text}"'
        if not isinstance(condition, Bounded | Compared):
            return ""
        attribute = self._schema.attribute_at(self._variables[condition.variable].kinds)
        words = (
            _OF_DATES if attribute and attribute.format and attribute.format.dated else _COMPARISONS
        )[condition.operator]
        if isinstance(condition, Bounded):
            bound = condition.bound
            return words + (
                bound.replace("--", "month ")
                if isinstance(bound, str)
                else f"{bound.normalize():f}"
            )
        if isinstance(condition.standard, int):
            return (
                f"{words}its {self._measure(condition.standard, self._thing(condition.variable))}"
            )
        owner = self._thing(next(variables_in(condition.standard)))
        things = self.phrase(owner, condition.among, (), -1, plural=True)
        return f"{words}the {self._measure(condition.standard, owner)} of {things}"

    def _terms(self, among: Among) -> str:
        labels = [
            (label_of(each, self._schema), is_literal(each)) for each in among.terms[:_LISTED]
        ]
        said = [*dict.fromkeys(f'"{label}"' if quoted else label for label, quoted in labels)]
        more = len(among.terms) - _LISTED
        return _listed([*said, *[f"{more} more"] * (more > 0)], "or")

    def _selection(self, selection: Having | Best, variable: int) -> str:
        measure = selection.summary if isinstance(selection, Having) else selection.measure
        name = self._measure(measure, variable).replace("different ", "")
        if (
            isinstance(measure, Summary)
            and measure.function == "count"
            and isinstance(measure.of, int)
            and measure.of != variable
            and self._thing(measure.of) == measure.of
        ):
            toward = path_between(self._variables, measure.of, selection.variable)[1]
            beyond = [
                each
                for each in (*selection.among, *selection.branch)
                if not isinstance(each, Best | Having)
                and all(
                    toward not in path_between(self._variables, measure.of, at)
                    for at in mentioned([each])
                )
            ]
            name = "number of " + self.phrase(measure.of, beyond, (), toward, plural=True)
        whose = "" if selection.variable == variable else f"{self._form.names[selection.variable]} "
        if isinstance(selection, Having):
            tests = " and ".join(
                f"{_COMPARISONS[operator]}{number:f}" for operator, number in selection.tests
            )
            return f"whose {whose}has a {name} of {tests}" if whose else f"whose {name} is {tests}"
        end = "greatest" if selection.greatest else "least"
        place = (
            f"{selection.wanted} {end}"
            if selection.wanted > 1
            else f"{end} but {selection.rank - 1}"
            if selection.rank > 1
            else end
        )
        within = "".join(f" in its {self._form.names[each]}" for each in selection.within)
        return f"{f'whose {whose}has' if whose else 'with'} the {place} {name}{within}"


def _link(step: Step, other: str, plural: bool) -> str:
    """Return a relative clause for a link, by the sort of name that it has."""
    label, be = step.along.label.removeprefix("has ").removeprefix("is "), "are" if plural else "is"
    words = label.split()
    if (
        verb := verb_lemma(words[0], "VBZ")
        if (len(words) > 1 and is_preposition(words[-1]))
        or (not step.along.neutral and len(words) == 1)
        else ""
    ):
        return (
            f"that {' '.join([verb, *words[1:]]) if plural else label} {other}"
            if step.forwards
            else f"that {other} {label}"
        )
    if is_preposition(words[-1]):
        return f"that {be} {label} {other}" if step.forwards else f"that {other} is {label}"
    return f"whose {label} is {other}" if step.forwards else f"that {be} the {label} of {other}"


def plural_of(noun: str) -> str:
    *rest, last = noun.split() or [""]
    return " ".join(
        [*rest, "people" if last == "person" else last if stem(last) != last else with_s(last, "n")]
    )


def _listed(items: Sequence[str], conjunction: str) -> str:
    return (
        f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)
    )
