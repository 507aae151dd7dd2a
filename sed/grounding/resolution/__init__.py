"""From a grounding to a grounded form: what is shown, what is summed up, and what has scope.

Where English leaves these open, a ``Chooser`` picks, and the ranker learns which way people mean.
"""

from __future__ import annotations

from sed.grounding.choices import Chooser
from sed.grounding.grounded_form import GroundedForm
from sed.grounding.placements import Grounding
from sed.grounding.resolution import arrangement, columns, conditions, measures, scope, selections
from sed.grounding.resolution.draft import Draft
from sed.grounding.resolution.review import (
    check_operators,
    check_scopes,
    check_verdict,
    oddities,
    quantified,
    variable_names,
)
from sed.grounding.unusable import UnusableError
from sed.logic.form import LogicalForm
from sed.schema.schema import Schema


def resolved(
    form: LogicalForm, grounding: Grounding, schema: Schema, chooser: Chooser
) -> GroundedForm:
    """Return what a grounding asks.

    Raises:
        UnusableError: If a number, a negation, a comparison or a grouping can't be used.
    """
    draft = Draft(form, grounding, schema, chooser)
    if not draft.placed:
        raise UnusableError(form.parts[0])
    measures.find_amounts(draft)
    selections.find_tests(draft)
    if form.polar:
        check_verdict(draft)
        check_scopes(draft)
    else:
        columns.find_columns(draft)
        check_scopes(draft)
        arrangement.find_groups(draft)
        arrangement.find_order(draft)
    found = selections.selected(draft, scope.rescoped(draft, conditions.below(draft, -1)), -1)
    if form.polar:
        found = quantified(draft, found)
    check_operators(draft)
    shown = [conditions.with_whole(draft, each.measure) for each in draft.columns]
    found = columns.with_optional_columns(draft, found, shown)
    chooser.note(*oddities(draft))
    return GroundedForm(
        tuple(draft.variables),
        variable_names(draft),
        tuple(dict.fromkeys(found)),
        tuple(dict.fromkeys(shown)),
        tuple(draft.groups),
        tuple(draft.order),
    )
