"""A guess at how much work a grounded form's query is, from the schema's counts alone."""

from __future__ import annotations

from sed.grounding.forms import Among, GroundedForm
from sed.schema.schema import Schema


def work_of(form: GroundedForm, schema: Schema) -> float:
    """Return about how many matches an engine goes through, if it starts where they are fewest."""
    variables = form.variables
    named = {each.variable: len(each.terms) for each in form.conditions if isinstance(each, Among)}
    works: dict[int, float] = {}
    for start, variable in enumerate(variables):
        work, reached = float(named.get(start) or schema.size_of(variable.kinds) or 1), [start]
        most = work
        for here in reached:
            for there, other in enumerate(variables):
                step = (
                    other.step
                    if other.parent == here
                    else variables[here].step
                    if variables[here].parent == there
                    else None
                )
                if step is not None and there not in reached:
                    reached.append(there)
                    forwards = step.forwards == (other.parent == here)
                    work *= (
                        1
                        if there in named
                        else step.along.fan_out
                        if forwards
                        else step.along.crowd
                    )
                    most = max(most, work)
        works[variable.root] = min(most, works.get(variable.root, most))
    return sum(works.values())
