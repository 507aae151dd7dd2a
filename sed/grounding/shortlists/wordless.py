"""The candidates that name no term: anything for a wh-word, a count for a number, and nothing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.omissions import is_setting
from sed.grounding.priors import NAMED, SUITS
from sed.grounding.ranker import Ranker
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import APPOSITIVE, IS, MODIFIER, Category, LogicalForm, Part
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.schema.identifiers import is_known, stem
from sed.schema.schema import Schema
from sed.schema.terms import Property

_SMALL = 10  # the greatest number that is called small; set by hand


def wildcards(part: Part, at: int, schema: Schema, ranker: Ranker) -> Iterator[TermCandidate]:
    """Yield what a wh-word could ask for: first what suits it, and then anything."""
    attributes, rest = schema.attributes, 0
    scales = {kind: each.format.scale for kind, each in attributes.items() if each.format}
    if part.lemma == "when":
        suited = sum(kind for kind, each in attributes.items() if _is_a_time(each))
    elif part.lemma in ("where", "who", "whom", "whose"):
        name = "Places" if part.lemma == "where" else "Agents"
        texts = [kind for kind, scale in scales.items() if scale is Scale.TEXT]
        suited, rest = schema.under(name), schema.things | sum(texts)
        for kind in texts:
            if any(shipped.falls_under(each[-1], name, 2) for each in attributes[kind].names):
                suited |= kind
        if name == "Agents" and (people := schema.under("PersonNouns")) not in (0, suited):
            yield TermCandidate(Sort.ANY, (at,), ranker.rate(SUITS, "wh-word: people"), people)
    elif part.is_in("Amounts"):
        suited = sum(kind for kind, scale in scales.items() if scale is Scale.NUMBER)
    else:
        suited = schema.things | sum(attributes)
    for kinds, fit in ((suited, SUITS), (rest, "wh-word: may not suit")):
        if kinds:
            yield TermCandidate(Sort.ANY, (at,), ranker.rate(fit), kinds)


def _is_a_time(attribute: Property) -> bool:
    """Whether an attribute has dates, or has text and is named for them."""
    text = attribute.format is not None and attribute.format.scale is Scale.TEXT
    named = any(stem(word) in word_list("DateWords") for each in attribute.names for word in each)
    return attribute.is_dated or (text and named)


def wordless(
    form: LogicalForm,
    at: int,
    others: Sequence[TermCandidate],
    vocabulary: Vocabulary,
    ranker: Ranker,
) -> Iterator[TermCandidate]:
    """Yield the candidates that need no variable, for a part that has some others."""
    if is_setting(form, at, vocabulary):
        features = ["no term: a place that may hold the whole graph"]
    else:
        features = [f"no term: {each}" for each in _needless(form, at) or _lacking(form, at)]
    exact = [each for each in others if each.exact and each.sort is not Sort.VALUE]
    if features[0] in ("no term: noun", "no term: name"):
        features += [NAMED] * any(each.parts == (at,) for each in exact)
    elif features[0] == "no term: verb" and any(each.far_role for each in exact):
        features.append("no term: a verb that the graph has wording for")
    if features[0] in ("no term: noun", "no term: name", "no term: adjective"):
        spelt = (each for each in others if each.terms)
        features += ["no term: a word of some value"] * any(each.parts == (at,) for each in spelt)
    yield TermCandidate(Sort.NOTHING, (at,), ranker.rate(*features))
    yield from _counts(form, at, ranker)


def _counts(form: LogicalForm, at: int, ranker: Ranker) -> Iterator[TermCandidate]:
    """Yield a whole number as how many there are, and as how many are wanted."""
    part = form.parts[at]
    quantity, noun = part.quantity, form.parts[part.parent]
    if quantity is None or quantity.unit or part.category is not Category.QUANTITY:
        return
    if not isinstance(number := quantity.value, Decimal) or number != abs(int(number)):
        return
    exact, after = quantity.operator == "=" and not part.comparison, part.role == APPOSITIVE
    size = "small" if number <= _SMALL else "large"
    place = "before a noun" if part.role == MODIFIER else "elsewhere"
    names = exact and after and not (noun.plural or noun.function)  # floor 2
    if not (quantity.ordinal or names):
        how = f"a count: {'exact' if exact else 'inexact'}, {size}"
        yield TermCandidate(Sort.COUNT, (at,), ranker.rate(how, f"a count: {place}"))
    ranked = any(each.extreme or each.order for each in form.parts)
    if exact and number and ranked and (noun.extreme or not after):
        how = f"a limit: {'ordinal' if quantity.ordinal else size}"
        yield TermCandidate(Sort.LIMIT, (at,), ranker.rate(how, f"a limit: {place}"))


def _needless(form: LogicalForm, at: int) -> list[str]:
    """Return why a part can do without a term, if it can."""
    part = form.parts[at]
    if part.function:
        operand = "with" if part.operand >= 0 or part.role == MODIFIER else "without"
        before = (each for each in form.dependents(at) if each.span.stop == part.span.start)
        compound = any(each.category is Category.NOUN and not each.function for each in before)
        word = part.text.lower() if part.function == "count" else part.function
        return [
            f"the operator {part.function}, {operand} an operand",
            *[f"{word}, after a noun"] * compound,
        ]
    if part.category is Category.ADJECTIVE and (part.extreme or form.compares(at)):
        if part.lemma in ("first", "last"):
            return ["first or last"]
        return ["a plain degree" if part.is_in("Degrees", "Frequents") else "a degree"]
    if part.light:
        return [f"a light {part.category.value}"]
    if part.is_in("Listings") and part.operand >= 0:
        return ["the name of a thing" if part.lemma == "name" else "a listing"]
    return []


def _lacking(form: LogicalForm, at: int) -> list[str]:
    """Return what sort of word would be left out."""
    part = form.parts[at]
    category = part.category.value
    if part.category in (Category.TEXT, Category.QUANTITY, Category.WH):
        return [category]
    places = {MODIFIER: "a modifier", APPOSITIVE: "a modifier", IS: "a predicate"}
    place = "asked for" if part.asked else places.get(part.role, "a complement")
    found = [
        category,
        f"{category}, {place}, {'with' if form.children(at) else 'without'} dependents",
    ]
    if not is_known(part.text.lower()):
        return [*found, "an unknown word"]
    return found + ["a unit"] * shipped.is_unit(part.lemma)
