"""The conditions that each part makes, with its negation, its alternatives and its comparisons."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import (
    Among,
    AnyOf,
    Bounded,
    Compared,
    Condition,
    IsA,
    Measure,
    Not,
    Present,
    Share,
    Spelt,
    Summary,
    mentioned,
    renamed,
)
from sed.grounding.placements import Placement, Variable
from sed.grounding.resolution.draft import Conjunct, Draft
from sed.grounding.resolution.measures import average_named
from sed.grounding.resolution.operator_phrases import OperatorPhrase
from sed.grounding.resolution.scope import is_apart
from sed.grounding.resolution.selections import TURNED, comparisons, selected
from sed.grounding.unusable import UnusableError
from sed.logic.form import IS, THAN, Category, Part


def below(draft: Draft, parent: int) -> list[Condition]:
    """Return the conditions of the parts that are said of one, or of the top parts."""
    parts, runs = draft.form.parts, list[list[int]]()
    for at in draft.form.children(parent):
        twin = parts[at].follows
        run = next((each for each in runs if twin in each), None)
        if run and is_apart(draft, at):
            both = conditions_of(draft, twin), conditions_of(draft, at)
            draft.apart.append(Conjunct(draft.phrase_of[at], *both))
        elif run and _is_an_alternative(draft, at):
            run.append(at)
        else:
            runs.append([at])
    found: list[Condition] = []
    for run in runs:
        if len(run) == 1:
            found += conditions_of(draft, run[0])
        else:
            choices = [selected(draft, conditions_of(draft, at), at) for at in run]
            found += _any_of(draft, choices, parts[run[0]])
    return found


def _is_an_alternative(draft: Draft, at: int) -> bool:
    part, placement = draft.form.parts[at], draft.grounding.placements[at]
    united = placement is not None and placement.united and not part.negated
    if united and not draft.form.parts[part.follows].negated:
        return True
    column = part.asked and not united and draft.phrase_of[at].sort is Sort.ATTRIBUTE
    return part.either and not column


def _any_of(draft: Draft, choices: list[list[Condition]], first: Part) -> list[Condition]:
    """Return the conditions for some alternatives. What they all have is said once."""
    if not all(choices):
        raise UnusableError(first, "one of its alternatives has no term")
    shared = [each for each in choices[0] if all(each in other for other in choices)]
    rests = [tuple(each for each in dict.fromkeys(own) if each not in shared) for own in choices]
    if not all(rests):
        return shared
    heads = [rest[0] for rest in rests if isinstance(rest[0], Among | IsA)]
    alike = len(heads) == len(rests) and len({(type(each), each.variable) for each in heads}) == 1
    more = [rest[1:] for rest in rests if rest[1:]]  # the drills and saws in the shed
    if alike and len(more) < 2 and (not more or draft.agrees("alternatives share a complement")):
        variable = heads[0].variable
        terms = tuple(term for each in heads if isinstance(each, Among) for term in each.terms)
        classes = tuple(kind for each in heads if isinstance(each, IsA) for kind in each.classes)
        either = Among(variable, terms) if terms else IsA(variable, classes)
        return [*shared, either, *(each for rest in more for each in rest)]
    return [*shared, AnyOf(tuple(rests))]


def conditions_of(draft: Draft, at: int) -> list[Condition]:
    """Return the conditions of a part and all under it."""
    parts, placement, phrase = draft.form.parts, draft.grounding.placements[at], draft.phrase_of[at]
    assert placement is not None
    part = parts[at]
    if placement.part != at:
        return below(draft, at)
    placed = placement.own >= 0
    found = [*(_own(draft, at, placement) if placed else ()), *below(draft, at)]
    bears = placed or (part is phrase.head and phrase.placement is None)
    if bears and phrase.head.comparison and part.quantity is None:
        found = [_compared(draft, phrase, found)]
    if part.only:
        found = _only(draft, phrase, found)
    if part.asked or not sum(parts[each].negated for each in placement.candidate.parts) % 2:
        return found
    if not (found := selected(draft, found, at)):
        raise UnusableError(part)
    return [Not(tuple(found))]


def _own(draft: Draft, at: int, placement: Placement) -> Iterator[Condition]:
    """Yield what a part's own candidate says."""
    candidate, variable, part = placement.candidate, placement.own, draft.form.parts[at]
    if candidate.classes:
        yield IsA(variable, candidate.classes)
    elif candidate.sort is Sort.KIND:
        yield from (Present(variable), Among(placement.other, candidate.terms))
    elif candidate.terms:
        yield Among(variable, candidate.terms)
        for step, terms in candidate.also:
            yield Among(draft.variables.beyond(placement.other, step), terms)
    elif candidate.match:
        yield Spelt(variable, candidate.match, candidate.text)
    elif candidate.bounds and not draft.is_spent(part):
        degree, above, turn = draft.form.parts[part.parent], draft.phrase_of[part.parent], 1
        if part.role == THAN and degree.category is Category.ADJECTIVE:
            own = above.head is degree and above.variable == variable
            turn = draft.turn(degree, above if own else draft.phrase_of[at])
        yield from (Bounded(variable, *each) for each in comparisons(part, candidate.bounds, turn))
    elif _asks_for_some(draft, draft.phrase_of[at]):
        yield Bounded(variable, ">", Decimal(0))
    else:
        yield from (Present(each) for each in (variable, placement.other) if each >= 0)


def _asks_for_some(draft: Draft, phrase: OperatorPhrase) -> bool:
    """Whether a phrase says only that an amount is not nought: *in stock*, *with no goals*."""
    found, head = draft.variables.attribute(phrase.variable), phrase.head
    may_be_none = found and found.is_amount and found.format and not found.format.least
    idle = not (phrase.variable in draft.used() or phrase.functions or head.comparison)
    nominal = head.category is Category.NOUN and (head.plural or head.role == "in")
    return bool(may_be_none) and idle and nominal and draft.is_dangling(phrase)


def _compared(draft: Draft, standard: OperatorPhrase, conditions: list[Condition]) -> Condition:
    """Return a comparison with a phrase: *older than Ann*, *above the average*."""
    head, degree = standard.head, draft.form.parts[standard.head.parent]
    above = next((each for each in standard.ancestors() if each.placement), None)
    if above is None or not draft.variables.is_ordered(variable := draft.value(above)):
        raise UnusableError(degree, "the graph has no measure for it")
    turned = degree.category is Category.ADJECTIVE and draft.turn(degree, above) < 0
    operator = TURNED[head.comparison] if turned else head.comparison
    other = _measure_of(draft, standard, variable)
    draft.spend([*standard.functions, *standard.extremes])
    if draft.variables.are_joined(variable, other):
        summary = standard.functions or standard.extremes
        draft.chooser.note(f"standard joined: {'a summary' if summary else 'a value'}")
        if standard.functions or not all(isinstance(each, Present) for each in conditions):
            raise UnusableError(head, "it has no such measure")
        return Compared(variable, operator, other)
    summed = Summary(_function_of(draft, standard, operator), other)
    return Compared(variable, operator, summed, tuple(selected(draft, conditions, standard.top)))


def _measure_of(draft: Draft, standard: OperatorPhrase, variable: int) -> int:
    """Return a standard's own value for what another variable is the value of."""
    variables, other = draft.variables, standard.variable
    owner, backwards = next(variables.neighbours(variable))
    if other < 0:
        if not (standard.functions or standard.extremes):
            raise UnusableError(standard.head)
        other = variables.add(Variable(variables[owner].kinds, len(variables)))
    if not variables.is_ordered(other):
        other, step = variables.thing(other), backwards.reversed
        kinds = variables[other].kinds
        routes = draft.schema.routes(kinds, variables[owner].kinds | (step.may_start & kinds))
        if not routes:
            raise UnusableError(standard.head, "it has no such measure")
        draft.chooser.note(f"standard: {'leads to' if routes[0].steps else 'has'} the measure")
        for each in (*routes[0].steps, step):
            other = variables.beyond(other, each)
    if other == variable or variables.scale(other) is not variables.scale(variable):
        raise UnusableError(standard.head, "it has no such measure")
    return other


def _function_of(draft: Draft, standard: OperatorPhrase, operator: str) -> str:
    """Return how a standard's values are summed up. To exceed them all is to exceed the most."""
    for part in (each for each in standard.functions if each.function == "average"):
        return average_named(part)
    if standard.has("sum"):
        return "sum"
    greatest = operator[0] == ">"
    if standard.extremes:
        greatest = draft.is_greatest(standard.extremes[0], standard)
    elif standard.counts or any(each.quantifier in ("any", "a") for each in standard.parts):
        draft.tests.pop(standard, None)
        ways = {False: ["than any: than all"], True: ["than any: than some"]}
        greatest ^= draft.chooser.choose(ways)
    return "max" if greatest else "min"


def _only(draft: Draft, phrase: OperatorPhrase, conditions: list[Condition]) -> list[Condition]:
    """Return *owns only drills*: some drill, and nothing that is none."""
    variables, variable = draft.variables, phrase.variable
    subject = draft.subject(phrase, variable)
    if phrase.head.role == IS and phrase.sort in (Sort.CLASS, Sort.KIND, Sort.LINK):
        raise UnusableError(phrase.head, '"only" can\'t be tested of it')
    if phrase.placement is None or subject is None or phrase.head.asked:
        draft.chooser.note("only: idle")
        return conditions
    key = variables.thing(subject.variable)
    if key == variable or not variables.are_joined(key, variable):
        return conditions
    side, own = (
        variables.side(key, variable),
        [each for each in conditions if each != Present(variable)],
    )
    misread = phrase.above and phrase.above.sort is Sort.VALUE  # have only delivered orders
    if not own or misread or not mentioned(own) <= side:
        raise UnusableError(phrase.head, '"only" can\'t be tested of it')
    copies = variables.copy_side(key, side)
    variables[copies[variable]] = variables[copies[variable]]._replace(open=True)
    return [*conditions, Not(renamed([Present(variable), Not(tuple(own))], copies))]


def with_whole(draft: Draft, measure: Measure) -> Measure:
    """Return a share with the conditions of its whole, which is its noun or its subject."""
    if not isinstance(measure, Share):
        return measure
    phrase = next(each for each in draft.placed if each.variable == measure.of and each.functions)
    assert phrase.placement is not None
    at, predicates = phrase.placement.part, [each for each in draft.form.parts if each.predicate]
    if predicates and all(each.parent < at for each in predicates):
        return replace(measure, among=tuple(conditions_of(draft, at)))
    return replace(measure, among=tuple(_own(draft, at, phrase.placement)))
