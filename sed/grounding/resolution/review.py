"""The last look at a draft: unused operators, what is odd in it, its names, and any verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import combinations

from sed.grounding.candidates import Sort
from sed.grounding.grounded_form import Condition, Not, Present, Summary, under
from sed.grounding.resolution.conditions import conditions_of
from sed.grounding.resolution.draft import GIVEN, Draft
from sed.grounding.resolution.measures import ARITHMETIC
from sed.grounding.unusable import UnusableError
from sed.logic.form import MODIFIER, OBJ, POSSESSOR, ROOT, SUBJ, Category
from sed.rdf.labels import LABELS


def check_operators(draft: Draft) -> None:
    """Raise ``UnusableError`` if a limit, a mean or any arithmetic has found no use."""
    for phrase in draft.phrases:
        for part in phrase.limits:
            if not draft.is_spent(part):
                raise UnusableError(part, "it does not say by what they are ranked")
        for part in phrase.functions:
            if not draft.is_spent(part):
                if part.function in ("average", *ARITHMETIC):
                    raise UnusableError(part, "it has no place in what was understood")
                draft.chooser.note(f"idle operator: {part.function}")


def check_scopes(draft: Draft) -> None:
    """Raise ``UnusableError`` for an *all*, a *same* or a *their* that no condition can hold."""
    plain = len(draft.columns) < 2 and not any(
        each.functions or each.extremes or each.counts for each in draft.phrases
    )
    partnered = any(each.role == "as" or each.follows >= 0 for each in draft.form.parts)
    _check_standards(draft)
    for phrase in (each for each in draft.placed if each.above and not each.head.asked):
        head, above = phrase.head, phrase.above
        said = above and above.head.predicate and (head.role == OBJ or not above.head.light)
        universal = head.quantifier in ("all", "each") and not head.role.startswith(("by", "per"))
        if universal and said and plain and phrase.is_free:
            raise UnusableError(head, "a question can't be about every one of them")
        both = head.follows >= 0 and draft.form.parts[head.follows].quantifier == "both"
        if both and not phrase.is_free and not head.either:
            raise UnusableError(head, '"both" can\'t yet be denied')
        if head.same and not partnered:
            raise UnusableError(head, "it does not say the same as what")
        noun = above.above if above and above.head.role.endswith("^") else None
        subject = above and head.role in (SUBJ, OBJ) and head.word < above.head.word
        if head.quantifier == "its" and subject and noun and noun.above:  # where their office is
            raise UnusableError(head, "a clause can't refer back to what is asked for")


def _check_standards(draft: Draft) -> None:
    """Raise ``UnusableError`` for a summary that differs for each thing: *their team's average*."""
    for standard in (each for each in draft.phrases if each.head.comparison):
        below = (each for each in draft.phrases if draft.is_within(each, standard.top))
        for part in (part for each in below for part in each.parts):
            if (
                part.quantifier == "its"
                and not part.function
                and (standard.functions or standard.extremes)
            ):
                raise UnusableError(part, "a summary can't be taken afresh for each thing")


def oddities(draft: Draft) -> Iterator[str]:
    """Yield the features of a finished draft that a right reading seldom has."""
    schema, named = draft.schema, {each.variable for each in draft.placed}
    for at, each in enumerate(draft.grounding.variables):
        if at not in named and each.kinds & schema.things and not each.kinds & schema.junctions:
            several = len(schema.classes_of(each.kinds)) > 1
            yield f"an unnamed thing: {'of several classes' if several else 'of one class'}"
    classes = [(each, each.placement.candidate.classes) for each in draft.placed if each.placement]
    if any(
        kinds and kinds == same and one.variable != other.variable and other.is_free
        for (one, kinds), (other, same) in combinations(classes, 2)
        if other.head.follows < 0
    ):
        yield "one class, two things"
    yield from ["a step taken twice, for nothing"] * _repeats_a_step(draft)
    yield from _loose_ends(draft)
    yield from _odd_columns(draft)


def _repeats_a_step(draft: Draft) -> bool:
    """Whether two variables are the same step from a third, and no word tells them apart."""
    variables = draft.grounding.variables
    telling = {
        each.variable
        for each in draft.placed
        if each.sort in GIVEN or each.extremes or each.counts or not each.is_free
    }
    nouns = {each.variable: each.parts[-1].lemma for each in draft.placed}
    for (one, first), (other, second) in combinations(enumerate(variables), 2):
        if first.step and first.step is second.step and first.parent == second.parent:
            named = one in nouns and other in nouns and nouns[one] != nouns[other]
            sides = under(variables, one) | under(variables, other)
            if first.kinds & second.kinds and not named and telling.isdisjoint(sides):
                return True
    return False


def _loose_ends(draft: Draft) -> Iterator[str]:
    """Yield features for each class or property of which nothing is made."""
    used, mentions = draft.used(), Counter(each.variable for each in draft.placed)
    for phrase in draft.placed:
        head, sort = phrase.head, phrase.sort
        idle = not (phrase.variable in used or phrase.functions or head.comparison)
        if sort not in (Sort.ATTRIBUTE, Sort.LINK, Sort.CLASS) or mentions[phrase.variable] > 1:
            continue
        if idle and draft.is_dangling(phrase):
            state = "said to be there" if phrase.is_free else "negated or compared"
            place = "a modifier" if head.role == MODIFIER else "a complement"
            yield f"loose end: {sort}, {state}"
            yield f"loose end: {sort}, {head.category.value}, {place}"
            definite = head.quantifier == "the" and not head.plural
            if sort is Sort.CLASS and definite and head.role in (SUBJ, OBJ):
                yield "loose end: a definite singular"


def _odd_columns(draft: Draft) -> Iterator[str]:
    variables, shown = draft.variables, draft.shown
    asked = [each for each in draft.columns if each.phrase.head.role == ROOT]
    if len({each.phrase for each in asked}) > len({each.measure for each in asked}):
        yield "columns: the same twice"
    if len({variables.thing(each) for each in shown if isinstance(each, int)}) > 1:
        yield "columns: of several things"
    classes = [each for each in draft.placed if each.sort is Sort.CLASS]
    if any(
        above.sort is Sort.ATTRIBUTE and each.variable != variables.thing(above.variable)
        for each in classes
        if (above := each.above) and above.head.asked and above.head.role == ROOT
        if each.head.role in ("of", MODIFIER, POSSESSOR)
    ):
        yield "columns: a thing's name is another's"
    kinds = Counter(each.kinds for each in draft.grounding.variables)
    twice = (kinds[variables[each.variable].kinds] > 1 for each in classes if each.head.asked)
    if len(shown) > 2 and any(twice):
        yield "columns: a class that is there twice"
    given = {each.variable: each.sort for each in draft.placed if each.is_given}
    things = [variables[each].kinds for each in shown if isinstance(each, int)]
    if any(kinds and not kinds & ~draft.schema.blanks for kinds in things):
        yield "columns: a blank node"
    given |= dict.fromkeys(_guessed_names(draft, given), Sort.THING)
    counted = [
        each.of if isinstance(each, Summary) and each.function == "count" else each
        for each in shown
    ]
    if shown and all(each in given for each in counted):
        yield "columns: only what was given"
    if any(sort is Sort.VALUE and each in shown for each, sort in given.items()):
        yield "columns: one was given"


def _guessed_names(draft: Draft, things: Collection[int]) -> Iterator[int]:
    """Yield each variable for the label of some things, that was asked for by another word."""
    for phrase in draft.placed:
        attribute = draft.variables.attribute(phrase.variable)
        guessed = phrase.placement and not phrase.placement.candidate.exact
        label = guessed and attribute and attribute.iri in LABELS
        if label and draft.variables.thing(phrase.variable) in things:
            yield phrase.variable


def variable_names(draft: Draft) -> tuple[str, ...]:
    """Return what to call each variable: by the term that a noun gave it, or else by its kinds."""
    return tuple(_name(draft, at).removeprefix("has ") for at in range(len(draft.variables)))


def _name(draft: Draft, at: int) -> str:
    if period := draft.variables[at].period:
        return period
    for phrase in draft.placed:
        noun = phrase.sort in (Sort.CLASS, Sort.LINK) and phrase.head.category is not Category.VERB
        if noun and phrase.placement and phrase.variable == at:
            candidate = phrase.placement.candidate
            if candidate.step and candidate.step.forwards:
                return candidate.step.along.label
            if len(candidate.classes) == 1:
                return candidate.classes[0].label
    if attribute := draft.variables.attribute(at):
        return attribute.label
    classes = draft.schema.classes_of(draft.variables[at].kinds)
    return classes[0].label if len(classes) == 1 else "thing"


def check_verdict(draft: Draft) -> None:
    """Raise ``UnusableError`` for an operator that a verdict can't take in."""
    subjects = [each for each in draft.phrases if each.above is None]
    for phrase in draft.phrases:
        head, subject = phrase.head, phrase in subjects
        summed = subject and (phrase.has("sum") or phrase.has("average"))
        denied = subject and subjects[1:] and head.negated
        if summed or denied or phrase.distinct or (subject and head.only):
            raise UnusableError(head, "that can't be asked of it for yes or no; ask for a list")


def quantified(draft: Draft, conditions: list[Condition]) -> list[Condition]:
    """Return *are all the fans red* as: there are some, and none is not."""
    first, *others = (each for each in draft.phrases if each.above is None)
    if not others and first.head.quantifier not in ("all", "each", "both"):
        return conditions
    predicates = (at for at, part in enumerate(draft.form.parts) if part.predicate)
    said = tuple(each for at in predicates for each in conditions_of(draft, at))
    rest = tuple(each for each in conditions if each not in said)
    rest = rest or (Present(first.variable),) * (first.variable >= 0)
    return [Not((*rest, Not(said))), Not((Not(rest),))] if said and rest else conditions
