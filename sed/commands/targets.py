"""The things that a clause acts on: its conjuncts together, less its exceptions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from sed.grounding.grounded_form import GroundedForm, IsA, Present
from sed.grounding.placements import Variable
from sed.grounding.prepared import PreparedGraph
from sed.grounding.referents import Referents
from sed.grounding.status import AMBIGUOUS, NONE, RESOLVED, UNKNOWN
from sed.logic.form import LogicalForm
from sed.logic.noun_phrase_forms import Conjunct, Selection
from sed.rdf.terms import Term
from sed.schema.schema import Route
from sed.schema.terms import Kinds

Refer = Callable[[LogicalForm], Referents]
_WORST_FIRST = (UNKNOWN, NONE, AMBIGUOUS, RESOLVED)


def selected(selection: Selection, refer: Refer) -> Referents:
    """Return what a whole noun phrase names. It is only as well resolved as its worst conjunct."""
    every = [_meant(each, refer) for each in selection.conjuncts]
    found = together(every)
    if selection.hailed and found.status == RESOLVED and not every[0].kinds & every[-1].kinds:
        found = found.in_doubt("The name after the comma may only say who is spoken to.")
    if selection.either and found.status == RESOLVED and not found.many:
        found = found.in_doubt("It does not say which of them.")
    for exception in selection.exceptions:
        found = without(found, [*map(refer, exception)])
    return found


def _meant(conjunct: Conjunct, refer: Refer) -> Referents:
    """Return the first way to take a conjunct in which every word is tested, or else the last."""
    tried = []
    for form in conjunct:
        tried.append(found := refer(form))
        if found.is_whole and (found.things or form is conjunct[-1]):
            whole = next(each for each in tried if each.is_whole)
            return found if found.kinds & whole.kinds or whole is found else whole
    return next((each for each in tried if each.is_whole), tried[-1])


def together(references: Sequence[Referents]) -> Referents:
    """Return some references as one."""
    if not references:
        return Referents(UNKNOWN, reason="It names nothing to act on.")
    worst = min(references, key=lambda each: (_WORST_FIRST.index(each.status), not each.reason))
    things = tuple(dict.fromkeys(thing for each in references for thing in each.things))
    ignored = tuple(sorted({at for each in references for at in each.ignored}))
    listed = {AMBIGUOUS: worst.things, RESOLVED: things}.get(worst.status, ())
    return replace(worst, things=listed, ignored=ignored)


def without(found: Referents, readings: Sequence[Referents]) -> Referents:
    """Return a reference less an exception, by the first reading of that which bears on it."""
    if found.status in (UNKNOWN, NONE):
        return found
    whole = [each for each in readings if each.is_whole]
    bearing = (each for each in whole if not {*each.things}.isdisjoint(found.things))
    exception = next(bearing, whole[-1] if whole and whole[-1].things else None)
    if exception is None:
        reason = f"Its exception can't be used. {readings[-1].reason}".strip()
        return found.failed(UNKNOWN, reason).ignoring(readings[-1].ignored, reason)
    left_out = [each for each in found.things if each in exception.things]
    if exception.status == AMBIGUOUS and left_out[1:]:
        return found.in_doubt("Several things fit its exception.")
    if things := tuple(each for each in found.things if each not in left_out):
        return replace(found, things=things)
    return found.failed(NONE, "Its exception leaves nothing.")


def within(place: Referents, kinds: Kinds, graph: PreparedGraph) -> Referents | None:
    """Return the things of some kinds in a place, if the graph puts such things in such places."""
    if place.meaning is None or not isinstance(start := place.meaning.columns[0], int):
        return None
    if (
        route := next(filter(_leads_inside, graph.schema.routes(place.kinds, kinds)), None)
    ) is None:
        return None
    variables = [*place.meaning.variables]
    for step, own in zip(route.steps, route.kinds[1:], strict=True):
        variables.append(Variable(own, variables[start].root, start, step))
        start = len(variables) - 1
    classes = graph.schema.classes_of(route.kinds[-1])
    typed = [IsA(start, classes)] if classes else []
    meaning = replace(
        place.meaning,
        variables=tuple(variables),
        names=(*place.meaning.names, *["thing"] * len(route.steps)),
        conditions=(*place.meaning.conditions, Present(start), *typed),
        columns=(start,),
    )
    found = replace(place, things=_things(meaning, graph), meaning=meaning)
    return found if found.things else found.failed(NONE, "Nothing there fits it.")


def _leads_inside(route: Route) -> bool:
    inwards = all(step.is_worded("in^") for step in route.steps)
    return bool(route.steps) and inwards and not route.unseen


def among(found: Referents, kinds: Kinds, graph: PreparedGraph) -> Referents:
    """Return those of a reference's things that are of some kinds, if there are any."""
    every = {*all_of(kinds, graph).things}
    return replace(found, things=tuple(filter(every.__contains__, found.things)) or found.things)


def all_of(kinds: Kinds, graph: PreparedGraph) -> Referents:
    """Return all the things of some kinds."""
    if not (classes := graph.schema.classes_of(kinds)):
        return Referents(UNKNOWN)
    meaning = GroundedForm((Variable(kinds, 0),), ("thing",), (IsA(0, classes),), (0,))
    return Referents(RESOLVED, _things(meaning, graph), meaning=meaning, many=True)


def _things(meaning: GroundedForm, graph: PreparedGraph) -> tuple[Term, ...]:
    return tuple(thing for (thing,) in graph.rows(meaning) if thing)
