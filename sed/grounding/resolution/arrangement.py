"""How rows are grouped and sorted."""

from __future__ import annotations

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import Measure, Summary, is_summary
from sed.grounding.resolution.draft import Draft, ShownMeasure
from sed.grounding.resolution.measures import measures_of, unsaid_count
from sed.grounding.resolution.operator_phrases import OperatorPhrase
from sed.grounding.unusable import UnusableError
from sed.logic.form import Part


def find_groups(draft: Draft) -> None:
    """Group by each phrase with *each*, and show it unless a column says which it is."""
    summed = draft.is_summed
    for phrase in draft.phrases:
        if phrase.each and phrase.placement:
            _group_by(draft, phrase, summed)
        elif phrase.each and not phrase.head.light and all(map(is_summary, draft.shown)):
            raise UnusableError(phrase.head)
    if not summed:
        return
    for phrase in draft.placed:  # the mean age of male and female students
        united = phrase.placement and phrase.placement.united and phrase.sort is not Sort.CLASS
        unshown = phrase.is_free and phrase.variable not in draft.shown
        unshown &= not (phrase.names_one and any(each.phrase.has("sum") for each in draft.columns))
        if (
            united
            and unshown
            and not phrase.head.either
            and draft.agrees("each: of some conjuncts")
        ):
            draft.columns.insert(0, ShownMeasure(phrase.variable, phrase))
    keys = [each for each in draft.columns if not is_summary(each.measure)]
    if keys and not draft.groups:
        _note_unsaid_groups(draft, keys)
        if keys[0].phrase.head.role == "by":
            draft.columns.sort(key=lambda each: is_summary(each.measure))


def _group_by(draft: Draft, phrase: OperatorPhrase, summed: bool) -> None:
    variables, variable = draft.variables, draft.value(phrase)
    grouped = summed or any(each.extremes for each in draft.phrases)
    if any(isinstance(each, Summary) and each.of == variable for each in draft.shown):
        draft.chooser.note("each: of what is counted")
        return
    plain = (each for each in draft.shown if isinstance(each, int))
    own = [each for each in plain if variable in (each, variables.thing(each))]
    unique = (variables.attribute(each) for each in own)
    named = variable in own or any(each and not each.shared for each in unique)
    if grouped:
        if own and not named and draft.agrees("each: by its attribute alone"):
            return
        draft.groups += [variable] * (variable not in draft.groups)
    leads = phrase.head.word < draft.columns[0].phrase.head.word
    wanted = not named and (grouped or leads or not own or variables.attribute(variable))
    if wanted and (summed or not own or draft.agrees("each: shown beside its attributes")):
        draft.columns.insert(0 if summed else len(draft.columns), ShownMeasure(variable, phrase))


def _note_unsaid_groups(draft: Draft, keys: list[ShownMeasure]) -> None:
    """Note what a summary is grouped by, for no better reason than that it is shown too."""
    for key, phrase in keys:
        if isinstance(key, int) and draft.variables.is_numeric(key) and phrase.has("count"):
            draft.chooser.note("grouped by a measure")
    first = keys[0].measure
    thing = isinstance(first, int) and not draft.variables.attribute(first)
    draft.chooser.note(f"grouped unsaid: by {'a thing' if thing else 'a value'}")


def find_order(draft: Draft) -> None:
    """Sort by each phrase that has a direction, or by a column if the question names none."""
    for phrase in draft.phrases:
        directions = (each.order for each in (*phrase.parts, *phrase.extremes))
        if direction := next(filter(None, directions), 0):
            key, descending = _sort_key(draft, phrase), direction < 0
            draft.spend(phrase.extremes)
            for part in phrase.extremes:
                _check_lead(draft, phrase, part, key)
                descending = draft.is_greatest(part, phrase)
            draft.order = [*{**dict(draft.order), key: descending}.items()]
            if isinstance(key, int) and key not in draft.shown and not draft.is_summed:
                different = any(each.distinct for each in draft.phrases)
                if draft.agrees("show: its sort key" + ", different" * different):
                    draft.columns.append(ShownMeasure(key, phrase))
    if draft.form.order:
        draft.order.append((_unsaid_key(draft), draft.form.order < 0))


def _check_lead(draft: Draft, phrase: OperatorPhrase, degree: Part, key: Measure) -> None:
    """Raise ``UnusableError`` unless a degree that comes first has a measure, and the right one.

    It is a second key in *by team, oldest first*, but not in *by date, oldest first*.
    """
    ordered, above = draft.variables.is_ordered, phrase.above
    if degree.order and isinstance(key, int):
        other = above and above.head.order and degree is phrase.head and above.variable != key
        if not ordered(key) or (other and above and ordered(above.variable)):
            raise UnusableError(degree, "the graph has no measure for it")


def _sort_key(draft: Draft, phrase: OperatorPhrase) -> Measure:
    summaries = [*filter(is_summary, draft.shown)]
    if phrase.placement is None:
        draft.spend(phrase.functions)
        if phrase.functions and summaries:
            return summaries[0]
        if not phrase.has("count"):
            raise UnusableError(phrase.head)
        return unsaid_count(draft, draft.placed[0].variable)
    if phrase.functions:
        return measures_of(draft, phrase, "sorted by")[0]
    if not draft.variables.attribute(phrase.variable):
        draft.chooser.note("sorted by: a thing")
        return draft.variables.name_of(phrase.variable)
    own = (each for each in summaries if isinstance(each, Summary) and each.of == phrase.variable)
    return next(own, phrase.variable)


def _numbers(draft: Draft) -> list[Measure]:
    """Return the numbers that are shown, or else those that the question speaks of."""
    ordered = draft.variables.is_ordered
    shown = [each for each in draft.shown if not isinstance(each, int) or ordered(each)]
    return shown or [*filter(ordered, (draft.value(each) for each in draft.placed if each.is_free))]


def _unsaid_key(draft: Draft) -> Measure:
    """Choose the column that *in descending order* goes by."""
    options, last = dict[Measure, list[str]](), len(draft.columns) - 1
    how = "in time" if draft.form.by_date else "plainly"
    measures = _numbers(draft) if draft.form.by_size else draft.shown
    for at, measure in ((at, each) for at, each in enumerate(draft.shown) if each in measures):
        dated = isinstance(measure, int) and draft.variables.is_dated(measure)
        what = "a summary" if is_summary(measure) else "a date" if dated else "another column"
        place = "first" if not at else "last" if at == last else "middle"
        options[measure] = [
            f"sorted unsaid: by the {place} column",
            f"sorted unsaid: {how}, by {what}",
        ]
    if not measures:
        raise UnusableError(draft.form.parts[0], "it does not say by what number they are sorted")
    key = draft.chooser.choose(options or {each: [] for each in measures})
    return draft.variables.name_of(key) if isinstance(key, int) else key
