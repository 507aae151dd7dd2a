"""A grounded form, said back in English with the graph's own names."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from sed.grounding.grounded_form import (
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
    bound_by,
    is_summary,
    mentioned,
    path_between,
    variables_in,
)
from sed.questions.english import (
    indefinite,
    label_of,
    link_clause,
    listed,
    ordinal,
    plural_of,
    singular_of,
)
from sed.rdf.terms import is_literal
from sed.schema.schema import Schema, union

_COMPARISONS = {"=": "", ">": "over ", "<": "under ", ">=": "at least ", "<=": "at most "}
_OF_DATES = {"=": "in ", ">": "after ", "<": "before ", ">=": "not before ", "<=": "not after "}
_MATCHES = {"contains": "containing", "starts": "starting with", "ends": "ending with"}
_FUNCTIONS = {"sum": "total", "min": "least", "max": "greatest"}
_OPERATORS = {"+": "plus", "-": "minus", "*": "times", "/": "divided by"}
_LISTED = 4  # things or values, after which the rest are counted; set by hand


def paraphrase(form: GroundedForm, schema: Schema) -> str:
    """Return what a grounded form asks: *the price of each product whose colour is "red"*."""
    return _Speaker(form, schema, form.conditions).question()


def description(
    form: GroundedForm, variable: int, conditions: Sequence[Condition], schema: Schema
) -> str:
    """Return a noun phrase for a thing that meets some conditions."""
    return _Speaker(form, schema, conditions).phrase(variable)


@dataclass(frozen=True)
class _Speaker:
    """Says some conditions of a grounded form, and how the things that are wanted are joined."""

    form: GroundedForm
    schema: Schema
    conditions: Sequence[Condition]
    wanted: Collection[int] = ()

    def question(self) -> str:
        form = self.form
        match form.conditions:
            case (Not((*rest, Not(said))), Not((Not(some),))) if [*some] == rest:
                every, each = (replace(self, conditions=own).phrase(0) for own in (rest, said))
                return f"whether every {every} is {indefinite(each)}"
            case (Not(denied),) if not form.columns:
                return f"whether there is no {replace(self, conditions=denied).phrase(0)}"
        match form.columns:
            case (Arithmetic(operator, operands),) if self._are_apart(operands):
                sides = (replace(self, form=replace(form, columns=(each,))) for each in operands)
                return f" {_OPERATORS[operator]} ".join(each.question() for each in sides)
        if not form.columns:
            return f"whether there is {self._one(self._thing(0))}"
        measures = (*form.columns, *(key for key, _ in form.order))
        summed = [*filter(is_summary, form.columns)]
        centre = self._thing(next(variables_in((summed or form.columns)[0])))
        wanted = [self._thing(at) for each in measures for at in variables_in(each)]
        things = replace(self, wanted=wanted).phrase(centre, plural=bool(summed))
        article = "the " if summed or self._is_chosen(centre) else "each "
        article = "" if self._is_named(centre) else article
        if summed == [Summary("count", centre)]:
            text = f"the number of {things}"
        elif form.columns[0] == centre and not summed:
            others = self._measures(form.columns[1:], centre)
            text = article + things + f", with the {others}" * bool(others)
        else:
            text = f"the {self._measures(summed or form.columns, centre)} of {article}{things}"
        groups = [each for each in (*form.groups, *form.columns) if summed and each not in summed]
        keys = [
            f"{'de' if down else 'a'}scending {self._measure(key, centre)}"
            for key, down in form.order
        ]
        text += f", for each {self._measures(groups, centre)}" * bool(groups)
        return text + f", by {listed(keys, 'and then')}" * bool(keys)

    def _are_apart(self, measures: Sequence[Measure]) -> bool:
        variables = (at for each in measures for at in variables_in(each))
        return len({self.form.variables[at].root for at in variables}) > 1

    def _thing(self, variable: int) -> int:
        """Return a thing itself, or the thing that has a value."""
        variables = self.form.variables
        if variables[variable].kinds & self.schema.things:
            return variable
        if variables[variable].parent >= 0:
            return self._thing(variables[variable].parent)
        return next(
            (at for at, each in enumerate(variables) if each.parent == variable and each.step),
            variable,
        )

    def _of(self, variable: int) -> list[Condition]:
        """Return the conditions on a variable itself."""
        simple = (each for each in self.conditions if not isinstance(each, Not | AnyOf))
        return [each for each in simple if each.variable == variable]

    def _is_named(self, variable: int) -> bool:
        return any(isinstance(each, Among) for each in self._of(variable))

    def _is_chosen(self, variable: int) -> bool:
        return bool(self._bests(variable))

    def _bests(self, variable: int) -> list[Best]:
        bests = (each for each in self.conditions if isinstance(each, Best))
        return [each for each in bests if self._thing(each.variable) == variable]

    def _measures(self, measures: Sequence[Measure], centre: int) -> str:
        return listed([self._measure(each, centre) for each in dict.fromkeys(measures)], "and")

    def _measure(self, measure: Measure, centre: int) -> str:
        """Return a measure's name, with its owner's if that is not the thing being spoken of."""
        if isinstance(measure, int):
            owner = self._thing(measure)
            name, whose = self.form.names[measure], singular_of(self.form.names[owner])
            foreign = (
                owner not in (centre, measure) and whose != "thing" and not name.startswith(whose)
            )
            return whose if owner == measure else f"{whose}'s " * foreign + name
        if isinstance(measure, Share):
            return "percentage" if measure.whole == 100 else "share"
        if isinstance(measure, Arithmetic):
            operands = (self._measure(each, centre) for each in measure.operands)
            return f" {_OPERATORS[measure.operator]} ".join(operands)
        inner = self._measure(measure.of, centre)
        if measure.function != "count":
            return f"{_FUNCTIONS.get(measure.function, measure.function)} {inner}"
        values = any(self._thing(each) != each for each in variables_in(measure))
        return f"number of {'different ' * values}{plural_of(inner)}"

    def phrase(self, variable: int, origin: int = -1, *, plural: bool = False) -> str:
        """Return a thing's noun, and all that is said of it but by way of ``origin``."""
        own = self._of(variable)
        firsts = [each.wanted for each in self._bests(variable) if each.wanted > 1]
        plural |= bool(firsts)
        kinds = [each.classes for each in own if isinstance(each, IsA)]
        known = self.schema.classes_of(own_kinds := self.form.variables[variable].kinds)
        labels = [
            each.label for classes in kinds or [known * (len(known) == 1)] for each in classes
        ]
        nouns = [*map(plural_of if plural else singular_of, dict.fromkeys(labels or ["thing"]))]
        names = [self._terms(each) for each in own if isinstance(each, Among)]
        head = names[0] if names else listed(nouns, "and" if kinds[1:] else "or")
        if names and kinds and not union(each.kinds for each in kinds[0]) & own_kinds:
            head += f" that is {indefinite(nouns[0])}"
        head = " ".join([*map(str, firsts[:1]), head])
        return f"{head} {' and '.join(self._clauses(variable, origin, plural))}".strip()

    def _one(self, variable: int, origin: int = -1) -> str:
        text = self.phrase(variable, origin)
        if self._is_named(variable):
            return text
        return f"the {text}" if self._is_chosen(variable) else indefinite(text)

    def _clauses(self, variable: int, origin: int, plural: bool) -> Iterator[str]:
        """Yield what is said of a thing: by each condition that it heads, and by each step."""
        paths = self._paths(variable, {*bound_by(self.conditions), *self.wanted})
        bound = {variable, *(each for path in paths for each in path)}
        for each in self.conditions:
            if isinstance(each, Having | Best) and self._thing(each.variable) == variable:
                yield self._selection(each, variable)
        for other in dict.fromkeys(path[1] for path in paths if path[1:] and path[1] != origin):
            yield from filter(None, [self._step(variable, other, bound, plural)])
        for each in self.conditions:
            if isinstance(each, Not | AnyOf):
                way = min(self._paths(variable, mentioned([each])), key=len, default=[variable])
                if self._thing([at for at in way if at in bound][-1]) == variable:
                    yield self._compound(variable, each, plural)

    def _paths(self, start: int, ends: Collection[int]) -> list[list[int]]:
        variables = self.form.variables
        joined = (each for each in sorted(ends) if variables[each].root == variables[start].root)
        return [path_between(variables, start, each) for each in joined]

    def _compound(self, variable: int, condition: Not | AnyOf, plural: bool) -> str:
        def said(conditions: Sequence[Condition]) -> str:
            own = [
                each
                for each in conditions
                if isinstance(each, IsA | Among) and each.variable == variable
            ]
            rest = _Speaker(
                self.form, self.schema, [each for each in conditions if each not in own]
            )
            clauses = [*rest._clauses(variable, -1, plural)]
            if own:
                being = _Speaker(self.form, self.schema, own)._one(variable)
                clauses.insert(0, f"that {'are' if plural else 'is'} {being}")
            return (
                " and ".join(clauses) or f"with any {self.form.names[max(mentioned(conditions))]}"
            )

        if isinstance(condition, Not):
            return f"(but not {'those' if plural else 'one'} {said(condition.conditions)})"
        return f"({', or '.join(map(said, condition.choices))})"

    def _step(self, variable: int, other: int, bound: Collection[int], plural: bool) -> str:
        """Return the clause for one step from a thing, or nothing if it only leads to a column."""
        variables = self.form.variables
        if (step := variables[max(variable, other)].step) is None:
            return ""
        step = step if variable < other else step.reversed
        if not step.along.format:
            if other not in bound_by(self.conditions) and other in self.form.columns[1:]:
                return ""
            return link_clause(
                step, self._one(other, variable), plural=plural, named=self._is_named(other)
            )
        values = [*filter(None, map(self._value, self._of(other)))]
        sharers = (at for at in bound if variables[at].parent == other and variables[at].step)
        values += [f"that of {self._one(at, other)}" for at in sharers if at != variable]
        name = step.along.label.removeprefix("has ")
        return f"whose {name} is {' and '.join(values)}" if values else ""

    def _value(self, condition: Condition) -> str:
        if isinstance(condition, Among):
            return self._terms(condition)
        if isinstance(condition, Spelt):
            return f'text {_MATCHES[condition.match]} "{condition.text}"'
        if not isinstance(condition, Bounded | Compared):
            return ""
        attribute = self.schema.attribute_at(self.form.variables[condition.variable].kinds)
        words = (_OF_DATES if attribute and attribute.is_dated else _COMPARISONS)[
            condition.operator
        ]
        if isinstance(condition, Bounded):
            end = condition.bound
            return words + (
                end.replace("--", "month ") if isinstance(end, str) else f"{end.normalize():f}"
            )
        if isinstance(condition.standard, int):
            return (
                f"{words}its {self._measure(condition.standard, self._thing(condition.variable))}"
            )
        owner = self._thing(next(variables_in(condition.standard)))
        things = _Speaker(self.form, self.schema, condition.among).phrase(owner, plural=True)
        return f"{words}the {self._measure(condition.standard, owner)} of {things}"

    def _terms(self, among: Among) -> str:
        labels = (
            (label_of(each, self.schema.labels), is_literal(each)) for each in among.terms[:_LISTED]
        )
        said = dict.fromkeys(f'"{label}"' if quoted else label for label, quoted in labels)
        more = len(among.terms) - _LISTED
        return listed([*said, *[f"{more} more"] * (more > 0)], "or")

    def _selection(self, selection: Having | Best, variable: int) -> str:
        measure = selection.summary if isinstance(selection, Having) else selection.measure
        name = self._counted(selection, measure) or self._summed(selection, measure, variable)
        key = self.form.names[selection.variable]
        opening = "with" if selection.variable == variable else f"whose {key} has"
        if isinstance(selection, Having):
            tests = " and ".join(f"{_COMPARISONS[sign]}{end:f}" for sign, end in selection.tests)
            counts = name.startswith("number of ")
            return (
                f"{opening} {tests} {name[10:]}" if counts else f"{opening} {tests} as its {name}"
            )
        place = "greatest" if selection.greatest else "least"
        place = f"{ordinal(selection.rank)} " * (selection.rank > 1) + place
        within = "".join(f" in its {self.form.names[each]}" for each in selection.within)
        if any(each.wanted > 1 and each in selection.among for each in self._bests(variable)):
            opening = f"of those, {f'the {selection.wanted} ' * (selection.wanted > 1)}{opening}"
        return f"{opening} the {place} {name}{within}"

    def _summed(self, selection: Having | Best, measure: Measure, centre: int) -> str:
        """Return a measure's name, with what only a selection says of the things summed up."""
        own = [
            each for each in (*selection.among, *selection.branch) if each not in self.conditions
        ]
        name = self._measure(measure, centre)
        if not isinstance(measure, Summary) or all(isinstance(each, Present | IsA) for each in own):
            return name
        owner = self._thing(next(variables_in(measure)))
        things = _Speaker(self.form, self.schema, own).phrase(owner, plural=True)
        return f"{self._measure(measure, owner)} of the {things}"

    def _counted(self, selection: Having | Best, measure: Measure) -> str:
        """Return a count of things with all that is said of them, if a measure is one."""
        counted = (
            measure.of if isinstance(measure, Summary) and measure.function == "count" else None
        )
        if not isinstance(counted, int) or self._thing(counted) != counted:
            return ""
        toward = path_between(self.form.variables, counted, selection.variable)[1]
        beyond = [
            each
            for each in (*selection.among, *selection.branch)
            if not any(toward in path for path in self._paths(counted, mentioned([each])))
        ]
        speaker = _Speaker(self.form, self.schema, beyond)
        return f"number of {speaker.phrase(counted, toward, plural=True)}"
