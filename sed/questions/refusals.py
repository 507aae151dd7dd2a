"""Saying why a question is refused: the word, the nearest terms, and what could be asked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.errors import QuestionError
from sed.grounding.candidates import Sort
from sed.grounding.interpretations import Interpretation
from sed.grounding.omissions import omitted
from sed.grounding.prepared import PreparedGraph
from sed.grounding.priors import NAMED
from sed.grounding.unusable import UnusableError
from sed.logic.form import APPOSITIVE, MODIFIER, Category, LogicalForm
from sed.query.fragments import query_term
from sed.questions.accounts import meaning_of, text_of
from sed.questions.english import plural_of
from sed.rdf.terms import Term, is_blank, literal
from sed.results.answer import Answer
from sed.schema.schema import Schema
from sed.schema.values import key_of
from sed.schema.wording.phrasings import VERB
from sed.text.lemmas import with_s

# Both are set by hand.
_NEAREST = 3  # terms that are offered
_SUGGESTED = 2  # attributes that a question is suggested for


def refusal(found: Sequence[Interpretation], graph: PreparedGraph) -> QuestionError:
    """Return the error for a word that can't be used, by the reading that uses the most others.

    If the graph lacks the word, it says how to teach it.
    """
    faults = [(each, each.meaning) for each in found if isinstance(each.meaning, UnusableError)]
    reading, fault = min(faults, key=lambda pair: len(omitted(pair[0].form, pair[0].grounding)))
    part, at = fault.part, reading.form.parts.index(fault.part)
    if fault.why:
        teachable = part.category is Category.ADJECTIVE and "measure" in fault.why
        message = f'"{part.text}": {fault.why}.' + _lesson(reading.form, at) * teachable
    else:
        message = _lack(reading, at, graph)
    return QuestionError(message + _suggestions(reading, graph.schema))


def doubt(
    reading: Interpretation, answers: Sequence[Answer], graph: PreparedGraph
) -> QuestionError:
    """Return the error for a question whose best reading is too doubtful. It holds the best few."""
    causes = [_lack(reading, at, graph) for at in omitted(reading.form, reading.grounding)[:1]]
    for each in filter(None, reading.grounding.placements):
        if each.candidate.is_loose:
            text, term = (
                text_of(reading, each.candidate.parts),
                meaning_of(each.candidate, graph.schema),
            )
            causes.append(
                f'"{text}" is only somewhat like {term}.{_lesson(reading.form, each.part)}'
            )
    opening = f"{causes[0]}\nNo" if causes else "no"
    readings = "".join(f"\n  {each.confidence:.0%}: {each.paraphrase}" for each in answers)
    message = f"{opening} reading is sure enough. It could mean:{readings}"
    return QuestionError(message + _suggestions(reading, graph.schema), tuple(answers))


def _lack(reading: Interpretation, at: int, graph: PreparedGraph) -> str:
    """Return what the graph lacks, for a part that has no term in a reading."""
    form, placements = reading.form, [*filter(None, reading.grounding.placements)]
    left_out = omitted(form, reading.grounding)
    named = [each.part for each in placements if NAMED in each.candidate.evidence.features]
    own = next((each for each in left_out if at in (each, *form.ancestors(each))), at)
    unknown = [each for each in (own, *left_out) if each not in named]
    if unknown:
        return _no_term(form, unknown[0], graph)
    others = dict.fromkeys(
        text_of(reading, each.candidate.parts) for each in placements if each.own >= 0
    )
    rest = " and ".join(f'"{each}"' for each in others) or "the rest"
    return f'the graph has a term for "{form.parts[own].text}", but none that goes with {rest}.'


def _no_term(form: LogicalForm, at: int, graph: PreparedGraph) -> str:
    part, text = form.parts[at], _whole_name(form, at)
    if part.category is Category.QUANTITY:
        return f'"{text}" is no value or count of anything that was understood.'
    terms = [*dict.fromkeys(_nearest(form, at, graph))][:_NEAREST]
    nearest = "; nearest: " + ", ".join(query_term(each, graph.schema.prefixes) for each in terms)
    return f'the graph has no term for "{text}"{nearest * bool(terms)}.{_lesson(form, at)}'


def _whole_name(form: LogicalForm, at: int) -> str:
    """Return a part's text, with the rest of its name if it is one."""
    part = form.parts[at]
    beside = (each for each in form.dependents(at) if each.role in (MODIFIER, APPOSITIVE))
    name = [part, *(each for each in beside if each.category is part.category is Category.NAME)]
    return " ".join(each.text for each in sorted(name, key=lambda each: each.word))


def _nearest(form: LogicalForm, at: int, graph: PreparedGraph) -> Iterator[Term]:
    """Yield the things that a word may be a misspelling of, and then the terms that are like it."""
    index, word = graph.schema.values, form.parts[at].text.lower()
    for key in index.respelt(key_of(word)) if len(word) > 3 else ():
        entries = (*index.exactly(key), *(entry for _, entry in index.holding(key)))
        yield from (each.term for each in entries if not is_blank(each.term))
    if form.parts[at].category not in (Category.NAME, Category.TEXT):
        yield from (each.iri for each in graph.vocabulary.terms_like(word))


def _lesson(form: LogicalForm, at: int) -> str:
    """Return a line that would teach a word. It names no term, as the nearest may be wrong."""
    part = form.parts[at]
    if part.category in (Category.NAME, Category.TEXT):
        line = f":thing skos:altLabel {literal(_whole_name(form, at))} ."
    elif wording := wording_of(form, at):
        line = f":Class skos:altLabel {literal(part.lemma)} . Or: " * (
            part.category is Category.NOUN
        )
        line += f":property sed:phrase {literal(wording)} ."
    else:
        return ""
    return f" To teach it, add a line for your term, like: {line}"


def wording_of(form: LogicalForm, at: int) -> str:
    """Return a verb, an adjective or a noun as the phrase for a property, or else nothing."""
    part = form.parts[at]
    if part.category is Category.VERB:
        flag = next((f"{each.role} " for each in form.dependents(at) if each.role.islower()), "")
        return f"X {with_s(part.lemma, VERB)} {flag}Y"
    if part.category is Category.ADJECTIVE:
        return f"X is Y {part.lemma}"
    return f"Y is the {part.lemma} of X" * (part.category is Category.NOUN)


def _suggestions(reading: Interpretation, schema: Schema) -> str:
    """Return some questions about a class that the question names, or else about the largest."""
    candidates = (each.candidate for each in reading.grounding.placements if each)
    named = [
        each.kinds & schema.things or each.origins
        for each in candidates
        if each.sort is not Sort.ANY
    ]
    others = schema.classes_of(sum(schema.sizes) & ~schema.junctions)
    classes = [each for kinds in named for each in schema.classes_of(kinds)]
    classes += sorted(others, key=lambda each: -schema.size_of(each.kinds))
    if (kind := next((each for each in classes if schema.size_of(each.kinds)), None)) is None:
        return ""
    nouns = plural_of(kind.label)
    questions = [f"How many {nouns} are there?"]
    attributes = (step.along for step in schema.properties_of(kind.kinds) if step.along.format)
    plain = [each for each in attributes if each.names and not (each.naming or each.is_key)]
    for each in sorted(plain, key=lambda each: len(each.names[0]))[:_SUGGESTED]:
        name = "average " * each.is_amount + each.label.removeprefix("has ")
        questions.append(f"What is the {name} of the {nouns}?")
    return f"\nThis graph can answer, for example: {' '.join(questions)}"
