"""Conjuncts and negations whose scope is wider than their place in the tree."""

from __future__ import annotations

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import (
    Condition,
    Measure,
    Not,
    Summary,
    mentioned,
    renamed,
    variables_in,
)
from sed.grounding.resolution.draft import GIVEN, Conjunct, Draft
from sed.grounding.resolution.operator_phrases import OperatorPhrase


def is_apart(draft: Draft, at: int) -> bool:
    """Choose whether a conjunct holds by itself: to own a saw and a drill is to own two things."""
    part, phrase = draft.form.parts[at], draft.phrase_of[at]
    twin = draft.phrase_of[part.follows]
    within = phrase is twin or phrase.top != at  # a longer name
    if part.either or part.asked or within or not twin.is_free or phrase.above is None:
        return False
    own = _tested(draft, at)
    if not own or own != _tested(draft, part.follows) or not _keys(draft, phrase, min(own)):
        return False
    both = any(each.quantifier == "both" for each in draft.form.parts)
    bounds = any(each.sort is Sort.BOUND and each.variable in own for each in draft.placed)
    if not bounds and (part.negated or both or part.quantifier == "a"):
        return True
    if at not in draft.verdicts:
        mood = "but not" if part.negated else "both" if both else "and"
        what = "bounds" if bounds else "classes" if phrase.sort is Sort.CLASS else "values"
        feature = f"conjuncts: each by itself, {mood}"
        draft.verdicts[at] = draft.agrees(feature, f"{feature}, {what}")
    return draft.verdicts[at]


def _tested(draft: Draft, at: int) -> set[int]:
    """Return the variables that a part or any under it gives a value, or else gives a class."""
    phrase = draft.phrase_of[at]
    given = {
        each.variable for each in draft.placed if each.sort in GIVEN and draft.is_within(each, at)
    }
    return {phrase.variable} if not given and phrase.sort is Sort.CLASS else given


def _keys(draft: Draft, phrase: OperatorPhrase, variable: int) -> dict[int, list[str]]:
    """Return the variables that could each have several of one, with their features."""
    variables, nouns = draft.variables, (Sort.CLASS, Sort.KIND, Sort.ANY)
    first = next(variables_in(draft.shown[0])) if draft.shown else draft.placed[0].variable
    rivals = [(each.variable, "its subject") for each in phrase.ancestors() if each.sort in nouns]
    rivals += [(variables.thing(first), "the first column's owner"), (first, "the first column")]
    shown = {each for measure in draft.shown for each in variables_in(measure)}
    found: dict[int, list[str]] = {}
    for key, what in rivals:
        if key == variable or variables[key].period or not variables.are_joined(key, variable):
            continue
        if key == first and any(_is_a_total(each) for each in draft.shown):
            continue
        several = any(each.spreads for each in variables.steps(key, variable))
        if several and not shown & variables.side(key, variable):
            found.setdefault(key, [f"apart at: {what}", *["apart at: a further one"] * bool(found)])
    return found


def _is_a_total(measure: Measure) -> bool:
    return isinstance(measure, Summary) and measure.takes_every_row


def rescoped(draft: Draft, conditions: list[Condition]) -> list[Condition]:
    """Return some conditions with the conjuncts that hold by themselves, and wide negations."""
    for conjunct in draft.apart:
        conditions = [*conditions, *_apart(draft, conjunct, conditions)]
    return _widely_negated(draft, conditions)


def _apart(draft: Draft, conjunct: Conjunct, conditions: list[Condition]) -> tuple[Condition, ...]:
    """Return a copy of the conditions around a conjunct's twin, with its own in their place."""
    phrase, twins, own = conjunct
    variable = min(_tested(draft, phrase.top))
    key = draft.chooser.choose(_keys(draft, phrase, variable))
    side = draft.variables.side(key, variable)
    branch = [each for each in conditions if mentioned([each]) & side and each not in twins]
    copies = draft.variables.copy_side(key, side)
    if len(own) == 1 and isinstance(own[0], Not):
        return (Not(renamed([*branch, *own[0].conditions], copies)),)
    return renamed([*branch, *own], copies)


def _widely_negated(draft: Draft, conditions: list[Condition]) -> list[Condition]:
    """Choose whether a negation is of a value, and not of each thing that has it.

    *The cities with no large branch* are not the cities of the branches that are not large.
    """
    variables, key = draft.variables, draft.shown[0] if len(draft.columns) == 1 else None
    key = key.of if isinstance(key, Summary) and key.function == "count" else key
    if not isinstance(key, int) or not (found := variables.attribute(key)) or found.crowd == 1:
        return conditions
    if (owner := variables.thing(key)) == key:
        return conditions
    side = variables.side(key, owner)
    negations = [each for each in conditions if isinstance(each, Not) and mentioned([each]) <= side]
    classes = (each for each in draft.placed if each.sort is Sort.CLASS and each.is_free)
    how = "whose owner is named" if any(each.variable == owner for each in classes) else "alone"
    if not negations or not draft.agrees(f"negation: of its value, {how}"):
        return conditions
    kept = [each for each in conditions if each not in negations]
    return [*kept, *renamed(negations, variables.copy_side(key, side))]
