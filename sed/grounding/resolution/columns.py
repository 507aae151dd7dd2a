"""Which phrases are shown, and as what."""

from __future__ import annotations

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import (
    Condition,
    IsA,
    Measure,
    Present,
    Summary,
    is_summary,
    mentioned,
    variables_in,
)
from sed.grounding.resolution.draft import Draft, ShownMeasure
from sed.grounding.resolution.measures import measures_of, unsaid_count
from sed.grounding.resolution.operator_phrases import OperatorPhrase
from sed.grounding.unusable import UnusableError
from sed.logic.form import AGAIN, MODIFIER, OBJ, ROOT, Category
from sed.rdf.shipped import word_list
from sed.schema.schema import union

_OPEN = (Sort.CLASS, Sort.KIND, Sort.LINK, Sort.ATTRIBUTE, Sort.ANY)  # which could be asked for


def find_columns(draft: Draft) -> None:
    """Show what is asked for, and choose for each phrase that might be."""
    later = any(each.head.role == AGAIN and each.head.asked for each in draft.phrases)
    for phrase in draft.phrases:
        head = phrase.head
        if draft.is_spent(head) or not (phrase.is_free or (head.asked and head.role == ROOT)):
            continue
        if phrase.placement is None:
            _show_wordless(draft, phrase)
            continue
        if phrase.placement.united and phrase.sort is not Sort.VALUE:
            continue
        dangling = draft.is_dangling(phrase)
        superseded = later and head.role == ROOT and not phrase.functions
        plain = head.follows < 0 or (dangling and phrase.sort in (Sort.ATTRIBUTE, Sort.LINK))
        if head.asked and plain and not superseded:
            _show(draft, phrase)
        elif context := _context(draft, phrase, later):
            sort = "a summary" if phrase.functions else phrase.sort
            state = "dangling" if dangling else "joined"
            if draft.agrees(f"show: {context}", f"show: {context}, {sort}, {state}"):
                _show(draft, phrase)
            elif head.asked:
                draft.chooser.note(f"hide: {context}")
    if not draft.columns:
        raise UnusableError(draft.form.parts[0])
    _drop_spare_things(draft)


def _context(draft: Draft, phrase: OperatorPhrase, later: bool) -> str:
    """Return how a phrase that might be a column stands to what is asked, or else nothing."""
    head, above = phrase.head, phrase.above
    if phrase.sort not in _OPEN or phrase.counts or phrase in draft.tests:
        return "asked for, but a value" if head.asked else ""
    if head.asked:
        return "asked for again later" if later and head.role == ROOT else "a later conjunct"
    if head.role == "with" and _is_their_own(draft, phrase):
        return "with their"
    nominal = head.category in (Category.NOUN, Category.NAME)
    if not nominal or phrase.each or (phrase.extremes and head.follows < 0):
        return ""
    if phrase.has("average") and head.role == OBJ and head.quantifier == "the" and head.follows < 0:
        return ""  # who has the median age
    if head.same and sum(each.head.asked and each.sort is Sort.CLASS for each in draft.phrases) > 1:
        return "what a pair shares"
    if head.role in word_list("Additions"):
        return "added"
    if phrase.distinct and draft.is_summed:
        return "different"
    summed = [each.of for each in draft.shown if isinstance(each, Summary)]
    if phrase.has("count") and phrase.variable in summed:
        return ""
    if phrase.functions and head.role == "with" and above and not (above.above or phrase.extremes):
        return "a summary, with"
    if head.follows >= 0 and head.role != MODIFIER:
        if any(each.phrase is draft.twin(phrase) for each in draft.columns):
            return "conjoined to a column"
        return f"a conjunct {'under a column' if above and above.head.asked else 'further down'}"
    if head.role == "by" and (phrase.sort is not Sort.CLASS or draft.is_summed):
        return "after by"
    state = head.role == "in" and head.predicate and not (head.quantifier or head.plural)
    if phrase.sort is Sort.CLASS or state or not draft.is_dangling(phrase):
        return ""
    return {MODIFIER: "a modifier", "with": "with"}.get(head.role, "a complement")


def _is_their_own(draft: Draft, phrase: OperatorPhrase) -> bool:
    """Whether what is asked for is *with* a phrase that has *their*, or is bare in a list."""
    twin, above = draft.twin(phrase), phrase.above
    owned = phrase.head.quantifier == "its" or (twin is not None and _is_their_own(draft, twin))
    listed = sum(each.above is above and each.head.role == "with" for each in draft.phrases) > 2
    owned |= listed and not phrase.head.quantifier and draft.is_dangling(phrase)
    return owned and above is not None and above.head.asked and not phrase.extremes


def _show_wordless(draft: Draft, phrase: OperatorPhrase) -> None:
    """Show a phrase that has no term: *and the number*, which may repeat an earlier count."""
    head = phrase.head
    if head.asked and not (head.light or phrase.functions or head.is_in("Listings")):
        raise UnusableError(head)
    bare = not (phrase.extremes or phrase.counts or phrase in draft.tests or phrase.parts[1:])
    counts = (head.asked or (head.role == "with" and bare)) and phrase.has("count")
    if counts or (head.role == AGAIN and draft.is_summed):
        draft.spend(phrase.functions)
    if not counts or draft.is_summed:
        return
    for other in draft.placed:
        most = any(each.is_in("Maxima", "Minima") for each in other.extremes)
        if most or other.counts or other.has("count"):
            if draft.variables.attribute(other.variable):
                break
            draft.columns.append(ShownMeasure(Summary("count", other.variable), phrase))
            return
    draft.columns.append(ShownMeasure(unsaid_count(draft, draft.placed[0].variable), phrase))


def _show(draft: Draft, phrase: OperatorPhrase) -> None:
    """Add a phrase's columns, with its functions and any superlative that is one."""
    variables, placement, head = draft.variables, phrase.placement, phrase.head
    assert placement is not None
    variable = draft.amounts.get(phrase, phrase.variable)
    if head.category is Category.VERB and variables.attribute(placement.other):
        variable = placement.other
    measures: list[Measure] = [variable]
    if phrase.functions:
        measures = measures_of(draft, phrase, "shown")
    elif phrase.sort is Sort.CLASS and head.plural and _is_per_something(draft, phrase):
        measures = [Summary("count", variable)]
    elif not phrase.extremes:
        measures = [_like_its_twin(draft, phrase, variable)]
    measures = _with_extremes(draft, phrase, variable, measures)
    whole = head.is_in("Everythings") and len(phrase.parts) > 1
    if whole and measures == [variable] and not variables.attribute(variable):
        steps = draft.schema.properties_of(variables[variable].kinds)
        measures += [variables.beyond(variable, each) for each in steps if not each.branches]
    also = (step for step, terms in placement.candidate.also if not terms)
    measures += [variables.beyond(placement.other, step) for step in also]
    draft.columns += [ShownMeasure(each, phrase) for each in measures]


def _is_per_something(draft: Draft, phrase: OperatorPhrase) -> bool:
    """Whether a phrase is all that is asked for, and has *per*: *orders per month*."""
    alone = sum(each.head.asked for each in draft.phrases) == 1 and not phrase.extremes
    return alone and any(each.above is phrase and each.head.role == "per" for each in draft.phrases)


def _like_its_twin(draft: Draft, phrase: OperatorPhrase, variable: int) -> Measure:
    """Choose whether a conjunct shares a function: *the average age and height*."""
    twin = next((each.measure for each in draft.columns if each.phrase is draft.twin(phrase)), None)
    if not isinstance(twin, Summary):
        return variable
    counts = twin.function == "count"
    if draft.variables.is_numeric(variable) == counts:
        return variable
    what, determiner = "count" if counts else "summary", phrase.head.quantifier or "no determiner"
    shares = draft.agrees(f"shares its twin's {what}, {determiner}")
    return Summary(twin.function, variable) if shares else variable


def _with_extremes(
    draft: Draft, phrase: OperatorPhrase, variable: int, measures: list[Measure]
) -> list[Measure]:
    """Return a phrase's measures with its maxima and minima, if those are columns of their own."""
    extremes = [each for each in phrase.extremes if not (each.order or each.is_in("Frequents"))]
    if phrase.limits or not extremes or not draft.variables.attribute(variable):
        return measures
    listed = len(extremes) > 1 or any(
        draft.form.are_listed(extremes[0], each) for each in phrase.functions[:1]
    )
    bare = draft.variables.is_ordered(variable) and measures == [variable]
    if not (listed or (bare and _is_a_summary(draft, phrase))):
        return measures
    draft.spend(extremes)
    placed: list[tuple[int, Measure]] = [
        (each.word, Summary("max" if draft.is_greatest(each, phrase) else "min", variable))
        for each in extremes
    ]
    pairs = zip(phrase.functions, measures, strict=False)
    placed += [(each.word, measure) for each, measure in pairs if measure != variable]
    return [measure for _, measure in sorted(placed, key=lambda pair: pair[0])]


def _is_a_summary(draft: Draft, phrase: OperatorPhrase) -> bool:
    """Choose whether *the highest price* is a column of its own, or picks out some rows."""
    others = (each for each in draft.phrases if each.head.asked and each is not phrase)
    if all(each.functions or each.extremes for each in others):
        return True
    grouped = "in groups" if any(each.each for each in draft.phrases) else "in no groups"
    word = "maximum" if phrase.extremes[0].is_in("Extrema") else "another superlative"
    return draft.agrees(*(f"a superlative as a summary: {each}" for each in (grouped, word)))


def _drop_spare_things(draft: Draft) -> None:
    """Leave out a thing if another column has its name, or its key for want of a name."""
    variables, shown = draft.variables, draft.shown
    for column in draft.columns[:]:
        thing = column.measure
        if isinstance(thing, int) and not variables.attribute(thing):
            steps = draft.schema.properties_of(variables[thing].kinds)
            named = any(each.along.naming for each in steps)
            beside = (step.along for other, step in variables.neighbours(thing) if other in shown)
            if any(each.naming or (each.is_key and not named) for each in beside):
                draft.columns.remove(column)


def with_optional_columns(
    draft: Draft, conditions: list[Condition], columns: list[Measure]
) -> list[Condition]:
    """Leave out that a column must have a value, so that a missing one costs no row."""
    if len(columns) < 2 or any(map(is_summary, columns)):
        return conditions
    needed = mentioned(each for each in conditions if not isinstance(each, Present))
    needed.update(*(variables_in(each) for each, _ in draft.order))
    for variable in columns:
        if not isinstance(variable, int) or variable in needed:
            continue
        neighbours = [*draft.variables.neighbours(variable)]
        if len(neighbours) != 1 or neighbours[0][1].forwards:
            continue
        ((owner, step),) = neighbours
        own = [each for each in conditions if isinstance(each, IsA) and each.variable == owner]
        named = union(kind.kinds for each in own for kind in each.classes)
        lacking = (draft.variables[owner].kinds | named) & ~step.along.total
        if lacking and (own or owner in needed or variable != columns[0]):
            conditions = [each for each in conditions if each != Present(variable)]
            conditions.append(Present(owner))
    return conditions
