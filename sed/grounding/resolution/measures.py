"""What a phrase comes to with its functions: a value, a count, a summary or some arithmetic."""

from __future__ import annotations

from dataclasses import replace

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import Arithmetic, Measure, Share, Summary, is_summary
from sed.grounding.resolution.draft import Draft
from sed.grounding.resolution.operator_phrases import OperatorPhrase
from sed.grounding.unusable import UnusableError
from sed.logic.form import POSSESSOR, Part, flipped
from sed.query.aggregates import AGGREGATES
from sed.rdf.shipped import word_list
from sed.schema.terms import Property, Step

ARITHMETIC = ("+", "-", "*", "/")

_COUNTABLE = 6  # things that are tried where no noun says what is counted; set by hand


def find_amounts(draft: Draft) -> None:
    """Take a thing for its number where one is wanted: *the payments*, *the average rating*.

    Likewise take a membership for its member: *the postdocs*.
    """
    for phrase in draft.placed:
        kinds = draft.variables[phrase.variable].kinds
        if any(map(draft.form.asks_worth, phrase.functions)):
            draft.amounts[phrase] = _worth(draft, phrase)
            continue
        if phrase.sort is Sort.KIND and (holder := draft.schema.holder_of(kinds)):
            draft.amounts[phrase] = draft.variables.beyond(phrase.variable, holder)
        if phrase.sort not in (Sort.CLASS, Sort.LINK) or not kinds & draft.schema.things:
            continue
        head, amounts = phrase.head, draft.schema.amounts_of(kinds)
        grouped = any(each.each for each in draft.phrases)
        if phrase.named_extreme and head.role != flipped(POSSESSOR) and not grouped:
            _add_superlative(draft, phrase, phrase.named_extreme, amounts)
            continue
        if phrase.counts or any(each.is_in("Counts", "Amounts") for each in phrase.functions):
            continue
        step = draft.schema.value_of(kinds)
        graded = any(each.is_in("Sizes") for each in phrase.extremes)
        measured = phrase.has("average") or (graded and not (head.asked or head.plural))
        if step is None and measured and len(amounts) == 1:
            draft.chooser.note("a thing for its only amount")
            step = amounts[0]
        if step and (head.asked or head.follows >= 0 or phrase.functions or phrase.extremes):
            draft.amounts[phrase] = draft.variables.beyond(phrase.variable, step)


def _worth(draft: Draft, phrase: OperatorPhrase) -> int:
    """Return the variable for *how much is it*: the amount that it names, or a thing's price."""
    variables = draft.variables
    if phrase.sort is Sort.ATTRIBUTE and variables.is_numeric(phrase.variable):
        return phrase.variable
    thing, verbs = variables.thing(phrase.variable), word_list("Costings")
    amounts = draft.schema.amounts_of(variables[thing].kinds)
    prices = [
        step for step in amounts if any(each.word in verbs for each, _ in step.along.wordings)
    ]
    steps = prices or [step for step in amounts if step.along.ends_with("ValueNouns")]
    if phrase.sort is Sort.ATTRIBUTE or not steps:
        raise UnusableError(phrase.head, "it is no amount, and has no price")
    return variables.beyond(thing, draft.chooser.choose({step: [] for step in steps}))


def _add_superlative(draft: Draft, phrase: OperatorPhrase, part: Part, amounts: list[Step]) -> None:
    """Add a phrase for a superlative in a name: of several highest points, one is the highest."""
    worded = [
        step for step in amounts if any(each.word == part.lemma for each, _ in step.along.wordings)
    ]
    ranked = any(each.extremes for each in draft.phrases if phrase in (each, each.above))
    if phrase.placement and len(worded) == 1 and not ranked:
        placement = phrase.placement._replace(
            candidate=replace(phrase.placement.candidate, sign=0),
            own=draft.variables.beyond(phrase.variable, worded[0]),
            other=phrase.variable,
        )
        added = OperatorPhrase(
            phrase.top, [replace(part, asked=False)], placement, phrase, extremes=[part]
        )
        draft.phrases.insert(draft.phrases.index(phrase) + 1, added)


def measures_of(draft: Draft, phrase: OperatorPhrase, use: str) -> list[Measure]:
    """Return a phrase with each of its functions applied. *The total and mean age* has two.

    Args:
        use: What is done with them, for the ranker.
    """
    draft.spend(phrase.functions)
    base, operator = _base(draft, phrase, use)
    found: list[Measure] = []
    for part in phrase.functions:
        if part.function == "sum":
            if isinstance(base, int) or (isinstance(base, Arithmetic) and part is not operator):
                found.append(Summary("sum", base))
        elif part.function == "average":
            if isinstance(base, int) and not draft.variables.is_numeric(base):
                raise UnusableError(part, "it is said of something that is no number")
            if is_summary(base) and not isinstance(base, Summary):
                raise UnusableError(part, "it is said of a summary")
            found.append(Summary(average_named(part), base))
    return found or [base]


def average_named(part: Part) -> str:
    """Return which average a word asks for. The mean is called ``average``."""
    return part.lemma if part.lemma in AGGREGATES else "average"


def _base(draft: Draft, phrase: OperatorPhrase, use: str) -> tuple[Measure, Part | None]:
    """Return what a phrase's totals and means are of, with any operator that goes to make it."""
    variable = draft.value(phrase)
    numeric = draft.variables.is_numeric(variable)
    operators = (each for each in phrase.functions if each.function in (*ARITHMETIC, "sum"))
    if operator := next(operators, None):
        if len({*(operands := _operands(draft, phrase))}) > 1:
            return Arithmetic(operator.function.replace("sum", "+"), operands), operator
        if operator.function != "sum":
            raise UnusableError(operator, "it needs two measures")
    if phrase.has("percentage") or phrase.has("share"):
        if numeric and (phrase.has("sum") or any(each.head.predicate for each in draft.phrases)):
            raise UnusableError(phrase.head, "only things can be counted for it")
        draft.chooser.note(f"a share: {'as stored' if numeric else 'counted'}")
        whole = 100 if phrase.has("percentage") else 1
        return variable if numeric else Share(variable, (), whole), None
    if phrase.has("count"):
        stored = numeric and (phrase.has("average") or (phrase.extremes and use == "shown"))
        stored = stored or any(map(draft.form.asks_worth, phrase.functions))
        return variable if stored else count_of(draft, phrase, use), None
    if phrase.has("sum") and not numeric:
        if draft.variables.attribute(variable) and not phrase.parts[-1].plural:
            raise UnusableError(phrase.functions[0], "it is said of something that is no number")
        draft.chooser.note("total: of things")
        return count_of(draft, phrase, use), None
    return variable, None


def _operands(draft: Draft, phrase: OperatorPhrase) -> tuple[Measure, ...]:
    """Return the measures that a phrase lists, if it has several: *the sum of price and tax*."""
    listed = [phrase] if phrase.variable >= 0 and len(phrase.parts) > 1 else []
    for other in draft.phrases:
        second = other.head.role in ("to", "by") and listed and not phrase.has("sum")
        if other.above is phrase and (second or draft.twin(other) in listed):
            listed.append(other)

    def is_measure(each: OperatorPhrase) -> bool:
        counted = each.has("count") or (each is phrase and phrase.has("/"))
        return counted or draft.variables.is_numeric(draft.value(each))

    if len(listed) < 2 or not all(map(is_measure, listed)):
        return ()
    return tuple(_operand(draft, each, phrase) for each in listed)


def _operand(draft: Draft, phrase: OperatorPhrase, whole: OperatorPhrase) -> Measure:
    """Return one operand, without the functions that bear on the whole."""
    draft.spend([phrase.head, *phrase.extremes])
    functions = [
        each
        for each in phrase.functions
        if phrase is not whole or whole.head not in (each, draft.form.parts[each.parent])
    ]
    own = replace(phrase, functions=functions, extremes=[])
    draft.amounts[own] = draft.value(phrase)
    measure = measures_of(draft, own, "an operand")[0]
    for part in phrase.extremes:
        measure = Summary("max" if draft.is_greatest(part, phrase) else "min", measure)
    numeric = is_summary(measure) or draft.variables.is_numeric(draft.value(phrase))
    return measure if numeric else Summary("count", phrase.variable)


def count_of(draft: Draft, phrase: OperatorPhrase, use: str) -> Measure:
    """Return what *how many* comes to: a count of things or of values, or a stored number."""
    variables, variable = draft.variables, draft.value(phrase)
    if phrase.placement is None:
        raise UnusableError(phrase.head)
    if (attribute := variables.attribute(variable)) is None:
        return Summary("count", variable)
    if phrase not in draft.counts:
        numeric, ways = variables.is_numeric(variable), dict[str, Measure]()
        mass = any(each.lemma == "much" for each in phrase.functions)
        if not (numeric and (mass or phrase.placement.candidate.counts)):
            ways["values"] = Summary("count", variable)
            ways["things"] = Summary("count", variables.thing(variable))
        if numeric:
            ways |= {"as stored": variable, "added up": Summary("sum", variable)}
        what, contexts = _sort_of(attribute, numeric), []
        contexts += ["different"] * phrase.distinct + ["in total"] * phrase.has("sum")
        if numeric and use == "shown":
            one = any(each.names_one for each in draft.placed)
            contexts.append("of one thing" if one else "of several")
        options = {
            measure: [
                f"count {what}: {way}",
                f"count {what}: {way}, {use}",
                *(f"count: {way}, {each}" for each in contexts),
            ]
            for way, measure in ways.items()
        }
        draft.counts[phrase] = draft.chooser.choose(options)
    return draft.counts[phrase]


def _sort_of(attribute: Property, numeric: bool) -> str:
    if attribute.is_key:
        return "a key"
    if attribute.is_dated:
        return "a year"
    return "a number" if numeric else "a name" if attribute.naming else "text"


def unsaid_count(draft: Draft, key: int) -> Summary:
    """Return the count for each key, where no noun says of what: *the commonest colour*."""
    variables, options = draft.variables, dict[int | Step, list[str]]()
    thing = variables.thing(key)
    for start in dict.fromkeys([key, thing]):
        whose = "its" if start == key else "its owner's"
        for other, step in variables.neighbours(start):
            if other != key and not variables.attribute(other):
                many = "many" if step.branches else "one"
                options[other] = [f"counted unsaid: {whose} neighbour, {many}"]
    kinds, taken = variables[thing].kinds, [step for _, step in variables.neighbours(thing)]
    for step in draft.schema.steps_from(kinds):
        untaken = not step.forwards and step.starts & kinds and step not in taken
        if untaken and len(options) < _COUNTABLE:
            what = "a thing" if thing == key else "a value"
            options[step] = [f"counted unsaid: a new thing, for {what}"]
    if not options:
        raise UnusableError(draft.form.parts[0], "nothing goes with it that could be counted")
    chosen = draft.chooser.choose(options)
    return Summary("count", chosen if isinstance(chosen, int) else variables.beyond(thing, chosen))
