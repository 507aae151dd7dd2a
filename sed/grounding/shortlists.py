"""The best few candidates for each part of a logical form, whatever the others turn out to be."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from decimal import Decimal

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.omissions import is_setting
from sed.grounding.priors import NAMED
from sed.grounding.ranker import Evidence, Ranker
from sed.grounding.terms import TermFinder
from sed.grounding.values import ValueFinder
from sed.grounding.vocabulary import Vocabulary
from sed.knowledge import shipped
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import Term
from sed.knowledge.values import Scale
from sed.logic.form import APPOSITIVE, IS, MODIFIER, Category, LogicalForm, Part
from sed.schema.schema import Schema, union
from sed.schema.terms import Kinds, Property
from sed.schema.words import is_known

# All are set by hand.
_KEPT = 10  # candidates for a part
_MARGIN = 7.0  # below the best, in log odds, past which one is dropped
_LIKELY = 1.6  # the same, within which one says what the question is about
_AS_GOOD = 0.7  # and within which it fits its words as well as another
_NEARBY = 60  # attributes that are tried for a quantity or a superlative


def shortlists(
    form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker, hidden: Collection[Term] = ()
) -> list[list[Candidate]]:
    """Return the candidates for each part, the best first. One of them always makes nothing of it.

    Args:
        hidden: Terms to do without, so that training can see questions that have no answer.
    """
    schema, places = vocabulary.schema, range(len(form.parts))
    terms, values = TermFinder(form, vocabulary, ranker), ValueFinder(form, vocabulary, ranker)
    found = [[*terms.candidates(at), *values.candidates(at)] for at in places]
    for own in found:  # the name of a class is no part of the name of one of its members
        named = {each.parts for each in own if each.exact and each.sort is Sort.CLASS}
        own[:] = [
            each
            for each in own
            if not (
                each.parts in named and each.terms and each.basis.startswith(("by the", "by a"))
            )
        ]
    if hidden:
        found = [[each for each in own if not _uses(each, hidden)] for own in found]
    about = [_about(own, schema) for own in found]
    lists = []
    for at, part in enumerate(form.parts):
        own = found[at]
        if part.quantity or part.extreme or _compares(form, at):
            nearby = [
                each for each in _nearby(form, at, found, about, schema) if each.iri not in hidden
            ]
            worded = union(each.origins for each in own if each.sign)
            unworded = [each for each in nearby if not each.subjects & worded]
            own = [
                *own,
                *(
                    values.bounds(at, nearby)
                    if part.quantity
                    else _measures(at, part, unworded, ranker)
                ),
            ]
        elif part.lemma in word_list("Periods") - {"week"}:
            own = [*own, *_periods(at, part, _nearby(form, at, found, about, schema), ranker)]
        if part.category is Category.WH:
            own = [*_wildcards(at, part, schema, ranker)]
        own = [_in_context(each, form, at, found, about, schema, ranker) for each in own]
        own.sort(key=lambda each: -_worth(each))
        kept = [each for each in own[:_KEPT] if _worth(each) > _worth(own[0]) - _MARGIN]
        lists.append(
            sorted(
                [*kept, *_wordless(form, at, own, vocabulary, ranker)],
                key=lambda each: -each.evidence.score,
            )
        )
    return lists


def _worth(candidate: Candidate) -> float:
    """Return a candidate's score, with something for each further part that it spares."""
    return candidate.evidence.score + 1.0 * (len(candidate.parts) - 1)


def _uses(candidate: Candidate, terms: Collection[Term]) -> bool:
    own = [*candidate.terms, *(each.iri for each in candidate.classes)]
    return any(each in terms for each in own) or bool(
        candidate.step and candidate.step.along.iri in terms
    )


def _about(candidates: list[Candidate], schema: Schema) -> tuple[Kinds, Kinds]:
    """Return the kinds that a part most likely names, and those that it likely says something of."""
    best = max(map(_worth, candidates), default=0.0)
    likely = [each for each in candidates if _worth(each) > best - _LIKELY and not each.match]
    named = union(each.kinds for each in likely if each.sort is not Sort.ATTRIBUTE) & schema.things
    return named, union(each.origins for each in likely) & schema.things


def _compares(form: LogicalForm, at: int) -> bool:
    return form.parts[at].category is Category.ADJECTIVE and any(
        form.parts[each].comparison for each in form.children(at)
    )


def _nearby(
    form: LogicalForm,
    at: int,
    found: list[list[Candidate]],
    about: list[tuple[Kinds, Kinds]],
    schema: Schema,
) -> list[Property]:
    """Return the attributes that a part's neighbours could name, and those of what they could."""
    relatives = [*form.ancestors(at), *range(len(form.parts))]
    named = (
        each.step.along
        for other in relatives[:2]
        for each in sorted(found[other], key=_worth)[-_KEPT:]
        if each.step
    )
    attributes = dict.fromkeys(each for each in named if each.format)
    kinds = [kinds for other in relatives for kinds in about[other]]
    kinds.append(
        union(step.image(union(kinds)) for step in schema.steps_from(union(kinds))) & schema.things
    )
    for each in kinds if any(kinds) else [schema.things]:
        attributes |= dict.fromkeys(
            step.along for step in schema.steps_from(each) if step.along.format
        )
    return [
        each
        for each in attributes
        if each.format and each.format.scale in (Scale.NUMBER, Scale.TIME)
    ][:_NEARBY]


def _measures(
    at: int, part: Part, attributes: list[Property], ranker: Ranker
) -> Iterator[Candidate]:
    """Yield the attributes that a superlative or a comparative could go by, though none is worded."""
    timed = part.lemma in word_list("Earlier") | word_list("Later")
    vague = part.lemma in word_list("Degrees")
    for each in attributes if timed or vague else ():
        assert each.format is not None
        key = bool(each.names) and each.names[0][-1] in word_list("Numberings")
        if (
            each.comparable
            and (each.format.dated or not timed)
            and not key
            and part.lemma not in ("most", "least", "fewest", "many")
        ):
            evidence = ranker.rate(
                f"unworded measure: {'of time' if timed else 'of size'} on {'dates' if each.format.dated else 'numbers'}"
            )
            yield Candidate(
                Sort.ATTRIBUTE,
                (at,),
                evidence,
                each.values,
                each.forward,
                each.subjects,
                "as the only measure that suits",
                oriented=True,
            )


def _periods(
    at: int, part: Part, attributes: list[Property], ranker: Ranker
) -> Iterator[Candidate]:
    """Yield the dates whose year or month a noun could be: *the orders in each month*."""
    for each in attributes:
        if each.format and each.format.scale is Scale.TIME:
            evidence = ranker.rate(
                f"a period of a date: {'for each' if part.quantifier == 'each' or part.role == 'by' else 'asked for' if part.asked else 'otherwise'}"
            )
            yield Candidate(
                Sort.ATTRIBUTE,
                (at,),
                evidence,
                each.values,
                each.forward,
                each.subjects,
                f"by its {part.lemma}",
                period=part.lemma,
            )


def _wildcards(at: int, part: Part, schema: Schema, ranker: Ranker) -> Iterator[Candidate]:
    """Yield what a wh-word could ask for: first what suits it, and then anything."""
    formats = {kind: each.format for kind, each in schema.attributes.items() if each.format}
    texts = sum(kind for kind, each in formats.items() if each.scale is Scale.TEXT)
    if part.lemma == "when":
        suited, rest = sum(kind for kind, each in formats.items() if each.dated), 0
    elif part.lemma in ("where", "who", "whom", "whose"):
        name = "Places" if part.lemma == "where" else "Agents"
        named = (
            kind
            for kind, each in schema.attributes.items()
            if any(shipped.falls_under(word[-1], name, 2) for word in each.names)
        )
        suited = schema.under(name) | (sum(named) & texts)
        rest = schema.things | texts
        if part.lemma != "where" and (people := schema.under("PersonNouns")) not in (0, suited):
            yield Candidate(
                Sort.ANY, (at,), ranker.rate("wh-word: suits", "wh-word: people"), people
            )
    elif part.lemma in word_list("Amounts"):
        suited, rest = sum(kind for kind, each in formats.items() if each.scale is Scale.NUMBER), 0
    else:
        suited, rest = schema.things | sum(formats), 0
    for kinds, fit in ((suited, "suits"), (rest, "may not suit")):
        if kinds:
            yield Candidate(Sort.ANY, (at,), ranker.rate(f"wh-word: {fit}"), kinds)


def _neighbours(form: LogicalForm, own: Collection[int], at: int) -> list[int]:
    """Return the parts next to some: above, below, beyond a verb, and shared with a conjunct."""
    parts = form.parts
    found = [
        each for each in range(len(parts)) if parts[each].parent in own or each == parts[at].parent
    ]
    for verb in [each for each in found if each >= 0 and parts[each].category is Category.VERB]:
        found += [*form.children(verb), parts[verb].parent]
    twins = [at]
    for other in range(at + 1, len(parts)):
        if parts[other].follows in twins and not any(
            parts[each].role == "of" for each in found if each > at
        ):
            twins.append(other)
            found += [each for each in form.children(other) if parts[each].role == "of"]
    return [each for each in found if each >= 0 and each not in own]


def _in_context(
    candidate: Candidate,
    form: LogicalForm,
    at: int,
    found: list[list[Candidate]],
    about: list[tuple[Kinds, Kinds]],
    schema: Schema,
    ranker: Ranker,
) -> Candidate:
    """Return a candidate with features for whether the other parts speak of the same things."""
    if candidate.sort is Sort.ANY:
        return candidate
    kinds = (
        candidate.origins if candidate.step and candidate.sort is not Sort.KIND else candidate.kinds
    )
    others = [each for each in range(len(form.parts)) if each not in candidate.parts]
    near = _neighbours(form, candidate.parts, at)
    if any(about[each][0] & kinds for each in near):
        context = "a neighbour names"
    elif any(about[each][0] & kinds for each in others):
        context = "another part names"
    elif any(about[each][1] & kinds for each in others):
        context = "another part describes"
    else:
        context = "nothing else speaks of"
    features = [f"context: {context} its things, {candidate.sort}"]
    rivals = [each for each in found[at] if each.parts == candidate.parts and each is not candidate]
    named = union(about[each][0] for each in near)
    if not candidate.exact and candidate.sort in (Sort.CLASS, Sort.LINK, Sort.ATTRIBUTE):
        way = (
            "worded"
            if candidate.basis.startswith('by "')
            else "spelt"
            if candidate.basis.endswith("its name")
            else "unspelt"
        )
        whole = {
            each.sort
            for each in rivals
            if each.exact
            and not each.terms
            and (each.sort is Sort.CLASS or each.origins & named or not named)
        }
        features += [f"context: {way}, but the whole name of a {sort}" for sort in sorted(whole)]
        features += ["context: several words, but the whole name of another"] * (
            bool(whole) and len(candidate.parts) > 1
        )
    if (
        candidate.sort is Sort.ATTRIBUTE
        and not kinds & named
        and not (candidate.exact and candidate.parts[1:])
    ):
        better = (
            each
            for each in rivals
            if each.sort is Sort.ATTRIBUTE
            and each.evidence.score > candidate.evidence.score - _AS_GOOD
        )
        features += ["context: a rival is of what a neighbour names"] * any(
            each.origins & named for each in better
        )
    if candidate.sort is Sort.ATTRIBUTE and candidate.exact and not named:
        renown = schema.renown(kinds)
        features += ["context: a rival is of better known things"] * any(
            each.exact and each.sort is Sort.ATTRIBUTE and schema.renown(each.origins) > renown
            for each in rivals
        )
    if candidate.sort in (Sort.VALUE, Sort.BOUND):
        steps = (
            each.step
            for other in near
            for each in found[other]
            if each.sort is Sort.ATTRIBUTE and each.basis != "by its name (similar)"
        )
        features += ["context: a neighbour names its attribute"] * (candidate.step in steps)
    more = ranker.rate(*features)
    return replace(
        candidate,
        evidence=Evidence(
            candidate.evidence.score + more.score, candidate.evidence.features + more.features
        ),
    )


def _wordless(
    form: LogicalForm, at: int, others: list[Candidate], vocabulary: Vocabulary, ranker: Ranker
) -> Iterator[Candidate]:
    """Yield the candidates that need no term: for any part nothing, and for a number a count."""
    part = form.parts[at]
    features = _omission(form, part, at, vocabulary)
    if features[0] in ("no term: noun", "no term: name") and any(
        each.exact and each.parts == (at,) and each.sort is not Sort.VALUE for each in others
    ):
        features.append(NAMED)
    elif features[0] == "no term: verb" and any(each.exact and each.far_role for each in others):
        features.append("no term: a verb that the graph has wording for")
    yield Candidate(Sort.NOTHING, (at,), ranker.rate(*features))
    quantity = part.quantity
    if (
        quantity
        and isinstance(quantity.value, Decimal)
        and not quantity.unit
        and part.category is Category.QUANTITY
    ):
        whole = quantity.value == int(quantity.value) and quantity.value >= 0
        exact = quantity.operator == "=" and not part.comparison
        size = "small" if quantity.value <= 10 else "large"
        numbers = (
            exact
            and part.role == APPOSITIVE
            and not (form.parts[part.parent].plural or form.parts[part.parent].function)
        )  # floor 2
        if whole and not quantity.ordinal and not numbers:
            yield Candidate(
                Sort.COUNT,
                (at,),
                ranker.rate(
                    f"a count: {'exact' if exact else 'inexact'}, {size}",
                    f"a count: {'before a noun' if part.role == MODIFIER else 'elsewhere'}",
                ),
            )
        after_noun = part.role == APPOSITIVE and not form.parts[part.parent].extreme
        if (
            whole
            and exact
            and quantity.value
            and not after_noun
            and any(each.extreme or each.order for each in form.parts)
        ):
            yield Candidate(
                Sort.LIMIT,
                (at,),
                ranker.rate(
                    f"a limit: {'ordinal' if quantity.ordinal else size}",
                    f"a limit: {'before a noun' if part.role == MODIFIER else 'elsewhere'}",
                ),
            )


def _omission(form: LogicalForm, part: Part, at: int, vocabulary: Vocabulary) -> list[str]:
    """Return the features of giving a part no term."""
    if is_setting(form, at, vocabulary):
        return ["no term: a place that may hold the whole graph"]
    if part.function:
        before = (form.parts[each] for each in form.children(at))
        compound = any(
            each.span.stop == part.span.start
            and each.category is Category.NOUN
            and not each.function
            for each in before
        )
        features = [
            f"no term: the operator {part.function}, {'with' if part.operand >= 0 or part.role == MODIFIER else 'without'} an operand"
        ]
        return (
            features
            + [
                f"no term: {part.text.lower() if part.function == 'count' else part.function}, after a noun"
            ]
            * compound
        )
    if part.category is Category.ADJECTIVE and (part.extreme or _compares(form, at)):
        plain = part.lemma in word_list("Degrees") or part.lemma in word_list("Frequents")
        return [
            f"no term: {'first or last' if part.lemma in ('first', 'last') else 'a plain degree' if plain else 'a degree'}"
        ]
    if part.light or (part.lemma in word_list("Listings") and part.operand >= 0):
        return [
            f"no term: {'a light ' + part.category.value if part.light else 'the name of a thing' if part.lemma == 'name' else 'a listing'}"
        ]
    if part.category in (Category.TEXT, Category.QUANTITY, Category.WH):
        return [f"no term: {part.category.value}"]
    place = (
        "asked for"
        if part.asked
        else "a modifier"
        if part.role in (MODIFIER, APPOSITIVE)
        else "a predicate"
        if part.role == IS
        else "a complement"
    )
    features = [
        f"no term: {part.category.value}",
        f"no term: {part.category.value}, {place}, {'with' if form.children(at) else 'without'} dependents",
    ]
    if not is_known(part.text.lower()):
        features.append("no term: an unknown word")
    elif shipped.is_unit(part.lemma):
        features.append("no term: a unit")
    return features
