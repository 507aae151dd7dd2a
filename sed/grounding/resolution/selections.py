"""Conditions that need a subquery: superlatives, and bounds on a count or a summary."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations

from sed import limits
from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import (
    Among,
    AnyOf,
    Best,
    Bounded,
    Condition,
    Having,
    IsA,
    Measure,
    Present,
    Summary,
    is_summary,
    mentioned,
    path_between,
    under,
    variables_in,
)
from sed.grounding.resolution.draft import Draft
from sed.grounding.resolution.measures import count_of, measures_of, unsaid_count
from sed.grounding.resolution.operator_phrases import OperatorPhrase
from sed.grounding.unusable import UnusableError
from sed.logic.form import Category, Part
from sed.rdf.datatypes import Scale

_SOME = [(">=", Decimal(1))], [(">", Decimal(0))]  # tests that only say that there is one
_MOST = 10**9  # rows that a query may ask for. Engines have limits of their own
TURNED = {">": "<", "<": ">", ">=": "<=", "<=": ">=", "=": "="}


def comparisons(
    part: Part, ends: Sequence[Decimal | str] = (), turn: int = 1
) -> list[tuple[str, Decimal | str]]:
    """Return the comparisons that a quantity makes, with its own ends or some others."""
    quantity = part.quantity
    assert quantity is not None
    least, *most = ends or [quantity.value, *filter(None, [quantity.upper])]
    if most:
        return [(">=", least), ("<=", most[0])]
    operator = (part.comparison if quantity.operator == "=" else "") or quantity.operator
    return [(TURNED[operator] if turn < 0 else operator, least)]


def find_tests(draft: Draft) -> None:
    """Find the quantities that bound a count or a summary, and not one value."""
    for phrase in draft.phrases:
        for part in phrase.counts:
            _add_tests(draft, phrase, comparisons(part))
    for bound in draft.placed:
        if bound.sort is not Sort.BOUND or not bound.placement:
            continue
        above = [each for each in bound.ancestors() if each.variable == bound.variable]
        for each in above:  # a maximum is over a bound if any value is
            if each.extremes and not each.head.asked:
                draft.chooser.note("a superlative with a bound")
                draft.spend(each.extremes)
        for summed in [each for each in above if each.has("sum") or each.has("average")][:1]:
            use = "shown" if summed.head.asked else "not shown"
            what = "a total" if summed.has("sum") else "an average"
            ways = {True: [f"bounds {what}: {use}"], False: [f"bounds each value: {use}"]}
            if draft.chooser.choose(ways):
                _add_tests(draft, summed, comparisons(bound.head, bound.placement.candidate.bounds))
                draft.spend([bound.head])
            elif not summed.head.asked:
                draft.spend(summed.functions)


def _add_tests(
    draft: Draft, phrase: OperatorPhrase, tests: list[tuple[str, Decimal | str]]
) -> None:
    numbers = ((operator, end) for operator, end in tests if isinstance(end, Decimal))
    draft.tests.setdefault(phrase, []).extend(numbers)


def selected(draft: Draft, conditions: list[Condition], under: int) -> list[Condition]:
    """Return some conditions with those of the superlatives and counts under a part, or of all."""
    for phrase in _in_order_of_selection(draft):
        if under >= 0 and not draft.is_within(phrase, under):
            continue
        if phrase in draft.tests:
            conditions = _having(draft, phrase, draft.tests.pop(phrase), conditions)
        extremes = [each for each in phrase.extremes if not draft.is_spent(each)]
        draft.spend(extremes)
        if len(extremes) > 1 and draft.form.are_listed(*extremes[:2]):
            ends = [_best(draft, phrase, each, conditions)[-1] for each in extremes]
            conditions = [*conditions, AnyOf(tuple((each,) for each in ends))]
        elif extremes:
            conditions = _best(draft, phrase, extremes[0], conditions)
    bests = [each for each in conditions if isinstance(each, Best)]
    for one, other in combinations(bests, 2):
        if (one.variable, one.measure) == (other.variable, other.measure):
            raise UnusableError(draft.form.parts[0], "it is ranked twice by one measure")
    if len(bests) > limits.SUPERLATIVES:
        why = f"it is over the limit of {limits.SUPERLATIVES} superlatives"
        raise UnusableError(draft.form.parts[0], why)
    return conditions


def _in_order_of_selection(draft: Draft) -> list[OperatorPhrase]:
    """Return the phrases, the deepest first. *The tallest of the three oldest* waits for those."""
    phrases = draft.phrases[::-1]
    limited = [each for each in phrases if _own_limits(draft, each)]
    few = {draft.subject(each, each.variable) for each in limited}
    waiting = [
        each
        for each in phrases
        if each.extremes and each not in limited and draft.subject(each, each.variable) in few
    ]
    return [*(each for each in phrases if each not in waiting), *waiting]


def _key(draft: Draft, phrase: OperatorPhrase, measured: int) -> int:
    """Choose what a count or a summary is of: the customer, in *with the most orders*."""
    variables, subject = draft.variables, draft.subject(phrase, measured)
    rivals = {subject.variable: "its subject"} if subject else {}
    if subject is None or (subject.is_free and not subject.head.settled):
        first = [each for each in draft.shown if isinstance(each, int)][:1]
        others = [(each, "the first column") for each in first]
        others += [(each, "a group") for each in draft.groups[:1]]
        if subject and subject.sort is Sort.CLASS:
            others += [(variables.thing(each), "the first column's owner") for each in first]
        for variable, what in others:
            rivals.setdefault(variable, what)
    options = {}
    for key, what in rivals.items():
        if key != measured and (measured < 0 or variables.are_joined(key, measured)):
            many = measured < 0 or any(each.branches for each in variables.steps(key, measured))
            options[key] = [f"key: {what}", f"key: with {'many' if many else 'one'} to count"]
            if (attribute := variables.attribute(key)) and attribute.naming:
                options[key].append("key: a name, and not its thing")
            if subject and variables.thing(key) != variables.thing(subject.variable):
                options[key].append("key: beyond its subject")
    if not options:
        raise UnusableError(phrase.head, "nothing is named that they could be counted for")
    return draft.chooser.choose(options)


def _summary(draft: Draft, phrase: OperatorPhrase, use: str) -> tuple[int, Measure]:
    """Return the key and the measure of a phrase that is counted or summed up for each thing."""
    variable, last = draft.value(phrase), phrase.parts[-1]
    if variable < 0:
        draft.spend(phrase.functions)
        if last.category is Category.NOUN and not (last.light or last.function):
            raise UnusableError(last)
        key = _key(draft, phrase, -1)
        return key, unsaid_count(draft, key)
    frequent = any(each.is_in("Frequents") for each in phrase.extremes)
    if (frequent and not phrase.has("count")) or (phrase.head.asked and not phrase.functions):
        return variable, unsaid_count(draft, variable)
    if phrase.has("sum") or phrase.has("average"):
        measure = measures_of(draft, phrase, use)[0]
    else:
        draft.spend(phrase.functions)
        measure = count_of(draft, phrase, use)
    if not is_summary(measure):
        return draft.variables.thing(variable), measure
    return _key(draft, phrase, next(variables_in(measure))), measure


def _parted(
    draft: Draft, key: int, measure: Measure, conditions: list[Condition], noughts: bool
) -> tuple[tuple[Condition, ...], tuple[Condition, ...], list[Condition]]:
    """Return the conditions on a key, those on what is counted for it, and those that stay.

    Args:
        noughts: Whether a key with nothing to count is wanted. If not, the first two are one.
    """
    measured = next(variables_in(measure))
    side = draft.variables.side(key, measured)
    branch = [each for each in conditions if mentioned([each]) & side]
    others = [each for each in conditions if each not in branch]
    rest = [
        each for each in others if not (isinstance(each, Best | Having) and each.variable == key)
    ]
    shown = not side.isdisjoint([*draft.used(), *draft.groups])
    if noughts and not shown and not draft.variables.attribute(key):
        return tuple(rest), (*branch, Present(measured)), others
    return (*rest, *branch, Present(measured)), (), conditions if shown else others


def _having(
    draft: Draft,
    phrase: OperatorPhrase,
    tests: list[tuple[str, Decimal]],
    conditions: list[Condition],
) -> list[Condition]:
    """Return some conditions with a bound on a count or a summary."""
    if not phrase.functions:
        if phrase.placement and tests in _SOME:
            return conditions
        if phrase.head.asked and phrase.counts and tests[0][0] == "=":
            raise UnusableError(phrase.counts[0], "it does not say which of them")
    key, measure = _summary(draft, phrase, "bounded")
    if isinstance(measure, int):
        return [*conditions, *(Bounded(measure, *each) for each in tests)]
    if not isinstance(measure, Summary):
        raise UnusableError(phrase.head, "arithmetic can't be bounded")
    admit_nought = all(sign[0] == "<" or (not end and sign != ">") for sign, end in tests)
    noughts = measure.function == "count" and admit_nought
    among, branch, staying = _parted(draft, key, measure, conditions, noughts)
    return [*staying, Having(key, measure, among, branch, tuple(tests))]


def _best(
    draft: Draft, phrase: OperatorPhrase, part: Part, conditions: list[Condition]
) -> list[Condition]:
    """Return some conditions with that of a superlative, by a value or by a count."""
    key, measure, greatest = _ranking(draft, phrase, part)
    wanted, rank = _limits(draft, phrase)
    within = tuple(each for each in draft.groups if each != key)
    if within and (wanted > 1 or rank > 1):
        raise UnusableError(part, "only the first of each group can be had")
    plain = draft.columns and not (draft.order or draft.is_summed or is_summary(measure))
    if wanted > 1 and plain:
        draft.order.append((measure, greatest))
    scope = conditions if within else _scope(draft, phrase, key, measure, conditions)
    if not is_summary(measure):
        return [*conditions, Best(key, measure, tuple(scope), (), greatest, wanted, rank, within)]
    noughts = isinstance(measure, Summary) and measure.function == "count" and not greatest
    among, branch, staying = _parted(draft, key, measure, scope, noughts)
    side = draft.variables.side(key, next(variables_in(measure)))
    kept = [each for each in conditions if each in staying or not mentioned([each]) & side]
    return [*kept, Best(key, measure, among, branch, greatest, wanted, rank, within)]


def _ranking(draft: Draft, phrase: OperatorPhrase, part: Part) -> tuple[int, Measure, bool]:
    """Return what a superlative ranks, by which measure, and whether the greatest comes first."""
    variables, variable = draft.variables, draft.value(phrase)
    greatest, ordered = draft.is_greatest(part, phrase), variables.is_ordered(variable)
    counted = part.is_in("Frequents") or phrase.has("count")
    if draft.order and variable >= 0 and part.is_in("Ends") and not (ordered or counted):
        measure, descending = draft.order[0]
        return variables.thing(variable), measure, descending != (part.lemma == "last")
    summed = phrase.has("sum") or phrase.has("average")
    if summed or counted or (part.is_in("Multitudes") and not ordered):
        return *_summary(draft, phrase, "ranked"), greatest
    vague = part.is_in("Degrees")
    subject = draft.subject(phrase, variable)
    amount = (attribute := variables.attribute(variable)) and attribute.is_amount
    if amount and subject and part.is_in("Multitudes") and phrase.parts[-1].plural:
        joined = variables.are_joined(subject.variable, variable)
        steps = variables.steps(subject.variable, variable) if joined else []
        if any(each.branches for each in steps) and draft.agrees("the most, added up"):
            return subject.variable, Summary("sum", variable), greatest
    if ordered:
        return variables.thing(variable), variable, greatest
    if vague and variables.scale(variable) is Scale.TEXT and part.lemma not in ("first", "last"):
        draft.chooser.note("ranked by text")
        return variables.thing(variable), variable, greatest
    things = variable >= 0 and not variables.attribute(variable) and phrase.parts[-1].plural
    if vague and things and phrase.above:
        draft.chooser.note("ranked by a count, unsaid")
        return *_summary(draft, phrase, "ranked"), greatest
    raise UnusableError(part, "the graph has no measure for it")


def _limits(draft: Draft, phrase: OperatorPhrase) -> tuple[int, int]:
    """Return how many a superlative wants and from which place, by the numbers around it."""
    wanted = rank = 1
    near = (phrase, *phrase.ancestors(), *draft.phrases)
    others = (each for each in draft.phrases if each is not phrase)
    taken = [part for each in others for part in _own_limits(draft, each)]
    free = ([part for part in each.limits if part not in taken] for each in near)
    unspent = ([part for part in each if not draft.is_spent(part)] for each in free)
    numbers = _own_limits(draft, phrase) or next(filter(None, unspent), [])
    draft.spend(numbers)
    for quantity in filter(None, (each.quantity for each in numbers)):
        number = min(int(quantity.value), _MOST)
        wanted, rank = (wanted, number) if quantity.ordinal else (number, rank)
    return wanted, rank


def _own_limits(draft: Draft, phrase: OperatorPhrase) -> list[Part]:
    """Return the numbers straight before a phrase's superlative, if the question has another."""
    if sum(bool(each.extremes) for each in draft.phrases) < 2:
        return []
    starts = {min(part.words) for part in phrase.extremes}
    return [part for each in draft.phrases for part in each.limits if part.span.stop in starts]


def _scope(
    draft: Draft, phrase: OperatorPhrase, key: int, measure: Measure, conditions: list[Condition]
) -> list[Condition]:
    """Choose the conditions within which a superlative holds: its own phrase's, or all."""
    variables, measured = draft.variables, next(variables_in(measure))
    subject = draft.subject(phrase, measured) or phrase
    start = variables.thing(subject.variable) if subject.variable >= 0 else key
    inside = under(variables, start) | {key, measured}
    inside.update(each.variable for each in draft.placed if subject in each.ancestors())
    if variables.are_joined(start, measured):
        inside.update(path_between(variables, start, measured))
    said = {each.variable for each in draft.placed if each.is_predicated}
    opens = draft.form.polar or (subject.limits and said)
    if opens and not phrase.is_predicated:  # which of the two heaviest drills is in the shed
        inside -= said - {key, measured}
        return [each for each in conditions if mentioned([each]) <= inside]
    if draft.form.polar:  # is Bo the oldest
        said.update(path_between(variables, key, measured))
        given = {each.variable for each in draft.placed if not each.is_predicated}
        own = [each for each in conditions if not mentioned([each]) & (given - said)]
        return [each for each in own if not (isinstance(each, Among) and each.variable in given)]
    own = [each for each in conditions if mentioned([each]) <= inside]
    shown = [Present(at) for at in range(len(variables)) if variables.attribute(at)]
    outer = [each for each in conditions if each not in own and each not in shown]
    if not outer or not own:
        return conditions
    governor = subject.above.head if subject.above else None
    if subject.head.role == "with" or (governor and governor.lemma == "have"):
        role = "had"
    else:
        verbal = governor and governor.category is Category.VERB
        role = f"a complement of a {'verb' if verbal else 'noun'}"
    narrowed = "not " * all(isinstance(each, Present | IsA) for each in outer) + "narrowed outside"
    whole = draft.agrees(*(f"superlative over all: {each}" for each in (role, narrowed)))
    return conditions if whole else own
