"""Saying why a question is refused: the word, the nearest terms, and what could be asked instead."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.errors import QuestionError
from sed.grounding.candidates import Sort
from sed.grounding.interpretations import Interpretation
from sed.grounding.likeness import likeness
from sed.grounding.omissions import omitted
from sed.grounding.priors import NAMED
from sed.grounding.unusable import UnusableError
from sed.knowledge.lemmas import with_s
from sed.knowledge.query_text import query_term
from sed.knowledge.terms import Term, is_blank, literal
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import VERB
from sed.logic.form import APPOSITIVE, MODIFIER, Category, LogicalForm, Part
from sed.questions.accounts import meaning_of, text_of
from sed.questions.graphs import Graph
from sed.questions.paraphrase import plural_of
from sed.results.answer import Answer
from sed.schema.values import key_of

_NEAREST = 3  # terms that are offered; set by hand


def refusal(found: Sequence[Interpretation], graph: Graph) -> QuestionError:
    """Return the error for a word that can't be used, by the reading that uses the most others.

    If the graph lacks the word, it says how to teach it.
    """
    faults = [(each, each.meaning) for each in found if isinstance(each.meaning, UnusableError)]
    reading, fault = min(faults, key=lambda pair: len(omitted(pair[0].form, pair[0].grounding)))
    part, form = fault.part, reading.form
    if fault.why:
        lesson = (
            _lesson(part, form)
            if part.category is Category.ADJECTIVE and "measure" in fault.why
            else ""
        )
        return QuestionError(f'"{part.text}": {fault.why}.{lesson}{_suggestions(reading, graph)}')
    at = form.parts.index(part)
    lacking = [
        each
        for each in omitted(form, reading.grounding)
        if at == each or at in form.ancestors(each)
    ]
    placements = reading.grounding.placements
    known = [
        each
        for each in lacking
        if (found := placements[each]) and NAMED in found.candidate.evidence.features
    ]
    unknown = [
        each
        for each in omitted(form, reading.grounding)
        if each not in known and (each in lacking or known)
    ]
    if known and not unknown:
        others = (
            text_of(reading, each.candidate.parts)
            for each in dict.fromkeys(placements)
            if each and each.own >= 0
        )
        rest = " and ".join(f'"{each}"' for each in others) or "the rest"
        return QuestionError(
            f'the graph has a term for "{form.parts[known[0]].text}", but none that goes with {rest}.{_suggestions(reading, graph)}'
        )
    return QuestionError(
        _no_term(form.parts[unknown[0]] if unknown else part, form, graph)
        + _suggestions(reading, graph)
    )


def doubt(reading: Interpretation, answers: Sequence[Answer], graph: Graph) -> QuestionError:
    """Return the error for a question whose best reading is too doubtful. It holds the best few."""
    form = reading.form
    lacking = [
        _no_term(form.parts[each], form, graph) for each in omitted(form, reading.grounding)[:1]
    ]
    for at, each in enumerate(reading.grounding.placements):
        if each and each.part == at and each.candidate.is_vague and not lacking:
            text = text_of(reading, each.candidate.parts)
            lacking.append(
                f'"{text}" is only somewhat like {meaning_of(each.candidate, graph.schema)}.{_lesson(form.parts[at], form)}'
            )
    readings = "".join(f"\n  {each.confidence:.0%}: {each.paraphrase}" for each in answers)
    opening = (
        f"{lacking[0]}\nNo reading is sure enough." if lacking else "no reading is sure enough."
    )
    return QuestionError(
        f"{opening} It could mean:{readings}{_suggestions(reading, graph)}", tuple(answers)
    )


def _no_term(part: Part, form: LogicalForm, graph: Graph) -> str:
    at = form.parts.index(part)
    rest = (form.parts[each] for each in form.children(at))
    name = [
        part,
        *(
            each
            for each in rest
            if each.category is part.category is Category.NAME
            and each.role in (MODIFIER, APPOSITIVE)
        ),
    ]
    text = " ".join(each.text for each in sorted(name, key=lambda each: each.word))
    if part.category is Category.QUANTITY:
        return f'"{text}" is no value or count of anything that was understood.'
    nearest = ", ".join(
        query_term(each, graph.schema.prefixes)
        for each in [*dict.fromkeys(_nearest(part, graph))][:_NEAREST]
    )
    return f'the graph has no term for "{text}"{f"; nearest: {nearest}" * bool(nearest)}.{_lesson(part, form, text)}'


def _nearest(part: Part, graph: Graph) -> Iterator[Term]:
    """Yield the things that a word may be a misspelling of, and then the terms that are like it."""
    index, word = graph.schema.values, part.text.lower()
    for key in index.respelt(key_of(word)) if len(word) > 3 else ():
        entries = (*index.exactly(key), *(entry for _, entry in index.holding(key)))
        yield from (each.term for each in entries if not is_blank(each.term))
    if part.category not in (Category.NAME, Category.TEXT):
        yield from (each.iri for each in graph.vocabulary.terms_like(word))


def _lesson(part: Part, form: LogicalForm, text: str = "") -> str:
    """Return a line that would teach a word. The nearest term may mean something else, so none is named."""
    if part.category in (Category.NAME, Category.TEXT):
        lines = [f":thing skos:altLabel {literal(text or part.text)} ."]
    elif part.category is Category.VERB:
        roles = (form.parts[each].role for each in form.children(form.parts.index(part)))
        flag = next((f"{role} " for role in roles if role.islower()), "")
        lines = [f":property sed:phrase {literal(f'X {with_s(part.lemma, VERB)} {flag}Y')} ."]
    elif part.category is Category.ADJECTIVE:
        lines = [f":property sed:phrase {literal(f'X is Y {part.lemma}')} ."]
    elif part.category is Category.NOUN:
        phrase = literal(f"Y is the {part.lemma} of X")
        lines = [
            f":Class skos:altLabel {literal(part.lemma)} .",
            f":property sed:phrase {phrase} .",
        ]
    else:
        return ""
    return f" To teach it, add a line for your term, like: {' Or: '.join(lines)}"


def _suggestions(reading: Interpretation, graph: Graph) -> str:
    """Return some questions about a class that the question names, or else about the largest."""
    schema = graph.schema
    placements = (
        each
        for each in reading.grounding.placements
        if each and each.candidate.sort is not Sort.ANY
    )
    kinds = [each.candidate.kinds & schema.things or each.candidate.origins for each in placements]
    classes = [each for own in kinds for each in schema.classes_of(own)]
    classes += sorted(
        schema.classes_of(sum(schema.sizes) & ~schema.junctions),
        key=lambda each: -schema.size_of(each.kinds),
    )[:1]
    if not (classes := [each for each in classes if schema.size_of(each.kinds)]):
        return ""
    kind, nouns = classes[0], plural_of(classes[0].label)
    questions = [f"How many {nouns} are there?"]
    own = (
        step.along
        for step in schema.steps_from(kind.kinds)
        if step.forwards and step.starts & kind.kinds
    )
    plain = [
        each
        for each in own
        if each.format
        and not each.naming
        and len(each.names[0]) < 3
        and each.names[0][-1].isalpha()
        and likeness("id", each.names[0][-1]).way != "same"
    ]
    for each in plain[:2]:
        numeric = each.format and each.format.scale is Scale.NUMBER and not each.format.dated
        questions.append(
            f"What is the {'average ' * bool(numeric)}{each.label.removeprefix('has ')} of the {nouns}?"
        )
    return f"\nThis graph can answer, for example: {' '.join(questions)}"
