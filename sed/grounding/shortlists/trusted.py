"""Cutting shortlists down to the candidates that are safe to act on, and adding a few of those."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.likeness import vector
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists.spellings import END
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import IS, MODIFIER, Category, LogicalForm, Part
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.terms import literal
from sed.schema.identifiers import stem
from sed.schema.schema import Schema, union
from sed.schema.terms import Property
from sed.schema.values import ValueEntry, key_of
from sed.text.quantities import ranks

# A candidate with such a feature is a guess.
_GUESSES = re.compile(
    "word: (initial|abbreviated.*|rare synonym|broader|narrower|spare|spare, and like one)"
    "|phrase: abbreviated|left over: the head, (class|link)|value: its initials"
    "|substring: not said to be"
)
BY_NUMBER = "by its name and number"
_MOST_NUMBERED = 100  # things in a range; set by hand
_AS_ONE = 0.7  # the cosine from which a noun is another word for a class; set by hand
_SIMILAR = 0.35  # the cosine from which a noun is offered as a class, to be confirmed; set by hand


def trusted(
    form: LogicalForm,
    lists: Sequence[Sequence[TermCandidate]],
    vocabulary: Vocabulary,
    ranker: Ranker,
) -> list[list[TermCandidate]]:
    """Return the shortlists of a noun phrase, with no guess in them."""
    found, inhabited = [], sum(vocabulary.schema.sizes)
    for at, own in enumerate(lists):
        kept = [each for each in own if _is_trusted(form, at, each, vocabulary.schema)]
        if any(
            each.sort is Sort.THING and each.exact for each in kept
        ):  # an empty class hides none
            kept = [each for each in kept if each.sort is not Sort.CLASS or each.kinds & inhabited]
        kept = [*_vouched(at, kept, ranker)]
        absent = _absent_values(form, at, kept, vocabulary.schema, ranker)
        kept = _with_classes_first(form, at, [*_pooled(at, kept), *absent])
        kept += _numbered(form, at, vocabulary.schema, ranker)
        found.append(sorted(kept, key=lambda each: -each.evidence.score))
    return found


def _is_trusted(form: LogicalForm, at: int, candidate: TermCandidate, schema: Schema) -> bool:
    features, noun = candidate.evidence.features, form.parts[at].text.lower()
    alone = len(candidate.parts) == 1 and " " not in noun
    heads = (kind.names[0] for kind in candidate.classes if alone and not kind.names[0][1:])
    like = max((float(vector(stem(noun)) @ vector(head)) for (head,) in heads), default=0.0)
    if like >= _AS_ONE:
        return True
    if not at and candidate.sort is Sort.THING and candidate.way == "cut" and not _ends(candidate):
        said = sum(len(form.parts[each].span) for each in candidate.parts)
        names = (key_of(schema.labels.get(each, "")).split() for each in candidate.terms)
        sizes = (sum(len(word) > 1 and word.isalpha() for word in name) for name in names)
        return all(size <= said + 1 for size in sizes)
    if any(map(_GUESSES.fullmatch, features)):
        return False
    return "word: similar" not in features or (not at and like >= _SIMILAR)


def _ends(candidate: TermCandidate) -> bool:
    """Whether a candidate's words are the end of a thing's name."""
    return candidate.sort is Sort.THING and candidate.basis == f"by {END}".replace("text", "name")


def _vouched(at: int, candidates: list[TermCandidate], ranker: Ranker) -> Iterator[TermCandidate]:
    """Yield a head's candidates. Where lights are called lamps, *lamp* is such a one, or any."""
    ends = [*filter(_ends, candidates)]
    for each in candidates:
        features = each.evidence.features
        called = each.is_vague and any(each.kinds & other.kinds for other in ends)
        if not at and each in ends:
            yield replace(each, evidence=ranker.rate(*features, "reference: the head of a name"))
        elif called:
            yield replace(each, basis="as its members are called")
        elif "word: cosine from 0.7" in features:
            yield replace(each, basis="by its name, which is very similar")
        else:
            yield each


def _with_classes_first(
    form: LogicalForm, at: int, candidates: list[TermCandidate]
) -> list[TermCandidate]:
    """Leave out a thing that is called as a class is, unless a singular means that one."""
    part = form.parts[at]
    classes = [each for each in candidates if each.sort is Sort.CLASS and each.exact]
    kinds = union(each.kinds for each in classes if each.parts[-1] == at or len(each.parts) == 1)
    many = part.plural or part.quantifier in ("all", "any")

    def is_kept(each: TermCandidate) -> bool:
        if each.sort is Sort.CLASS:
            return each.exact or not kinds or len(each.parts) > 1
        if each.sort is not Sort.THING or not kinds:
            return True
        if len(each.parts) == 1:
            return bool(each.kinds & kinds) and each.exact and not many
        return each.exact or (bool(each.kinds & kinds) and not many)

    return [*filter(is_kept, candidates)]


def _pooled(at: int, candidates: list[TermCandidate]) -> Iterator[TermCandidate]:
    """Yield one candidate for the things that have some words anywhere in their names."""
    pools: dict[object, TermCandidate] = {}
    for each in candidates:
        cut = each.sort is Sort.THING and each.way == "cut" and at
        alike = each.sort is Sort.CLASS and not each.exact and each.way == "spelt"
        key = (each.sort, each.parts) if cut or alike else each
        if first := pools.get(key):
            terms, classes = (*first.terms, *each.terms), (*first.classes, *each.classes)
            each = replace(first, kinds=first.kinds | each.kinds, terms=terms, classes=classes)
        pools[key] = each
    yield from pools.values()


def _numbered(
    form: LogicalForm, at: int, schema: Schema, ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield the things that a noun and a number name: *valve six*, *bays 1 to 4*."""
    below = [(each, form.parts[each]) for each in form.children(at)]
    modifiers = [each for each, part in below if part.role == MODIFIER and not part.quantity]
    for other, part in below:
        numbers = _numbers_in(part, form.parts[at])
        for run in ([*modifiers, at], [at])[not modifiers :] if numbers else ():
            run.sort(key=lambda each: form.parts[each].word)
            *words, noun = " ".join(form.parts[each].text.lower() for each in run).split()
            named = [_with_number(" ".join([*words, stem(noun)]), each, schema) for each in numbers]
            if all(named):
                entries = [entry for each in named for entry in each]
                further = ["value: a further word"] * len(run)
                yield TermCandidate(
                    Sort.THING,
                    (*run, other),
                    ranker.rate("value: its whole text", "value: a thing", *further),
                    union(each.kinds for each in entries),
                    basis=BY_NUMBER,
                    way="spelt",
                    terms=tuple(each.term for each in entries),
                    exact=True,
                )


def _numbers_in(part: Part, noun: Part) -> range:
    """Return those by which a part could number a noun: after it, or as an ordinal before it."""
    quantity = part.quantity
    if not quantity or quantity.unit or isinstance(least := quantity.value, str):
        return range(0)
    most = quantity.upper if isinstance(quantity.upper, Decimal) else least
    placed = (part.word > noun.word or quantity.ordinal) and least == int(least)
    bounded = (quantity.operator == "=" or quantity.upper) and most - least < _MOST_NUMBERED
    return range(int(least), int(most) + 1) if placed and bounded else range(0)


def _with_number(words: str, number: int, schema: Schema) -> list[ValueEntry]:
    spelt = (word for word, value in ranks("Cardinals").items() if value == number)
    keys = (key_of(f"{words} {each}") for each in (number, f"{number:02}", *spelt))
    entries = (each for key in dict.fromkeys(keys) for each in schema.values.exactly(key))
    return [each for each in entries if not each.attribute]


def _absent_values(
    form: LogicalForm, at: int, others: Sequence[TermCandidate], schema: Schema, ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield a value that things could have, though none has it: *the blue lamp*."""
    part = form.parts[at]
    adjective = part.role in (MODIFIER, IS) and part.category is Category.ADJECTIVE
    if adjective and not any(each.terms for each in others):
        for each in attributes_for(part.text.lower(), schema):
            evidence, terms = ranker.rate("value: its whole text"), (literal(part.text),)
            yield TermCandidate(
                Sort.VALUE,
                (at,),
                evidence,
                each.values,
                each.forward,
                each.subjects,
                "as a value that nothing has",
                terms=terms,
            )


def attributes_for(word: str, schema: Schema) -> list[Property]:
    """Return the attributes of which WordNet makes a word a value: for *green*, a colour."""
    senses = shipped.senses(word, "n")[:1]
    above = {kind for sense in senses for kind in shipped.hypernym_chain(sense)[1:]}
    opposites = shipped.related("antonym", word, "a")
    holders = {entry.attribute for each in opposites for entry in schema.values.exactly(each)}

    def is_above(attribute: Property) -> bool:
        heads = (sense for name in attribute.names for sense in shipped.senses(name[-1], "n"))
        return attribute.ends_with("Qualities") and not above.isdisjoint(heads)

    every = schema.attributes.values()
    texts = (each for each in every if each.format and each.format.scale is Scale.TEXT)
    return [each for each in texts if each in holders or is_above(each)]
