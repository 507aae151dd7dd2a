"""Saying what became of each word of a question, and what made one reading win."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.interpretations import Interpretation
from sed.grounding.omissions import omitted
from sed.grounding.placements import Placement
from sed.grounding.ranker import Ranker
from sed.knowledge.query_text import query_term
from sed.logic.form import Category
from sed.output.mentions import terms_in_words
from sed.schema.schema import Schema
from sed.schema.terms import Step

_DECISIVE = 3  # features that are named; set by hand


def text_of(reading: Interpretation, parts: Sequence[int]) -> str:
    """Return the words of some parts, in the order of the sentence."""
    form = reading.form
    return " ".join(
        part.text
        for part in sorted((form.parts[each] for each in parts), key=lambda part: part.word)
    )


def accounts(reading: Interpretation, schema: Schema) -> Iterator[str]:
    """Yield a line for each phrase that became a term, and for each verb that needed none."""
    form, placements = reading.form, reading.grounding.placements
    left_out = omitted(form, reading.grounding)
    for at in sorted(range(len(form.parts)), key=lambda at: form.parts[at].word):
        part, placement = form.parts[at], placements[at]
        if placement is None or placement.part != at:
            continue
        candidate, text = placement.candidate, text_of(reading, placement.candidate.parts)
        if candidate.kinds and candidate.sort is not Sort.ANY:
            steps = placement.route.steps if placement.route else ()
            way = (
                f", reached by {'/'.join(_written(each, schema) for each in steps)}"
                if steps
                else ""
            )
            yield f'"{text}": {meaning_of(candidate, schema)}, {candidate.basis}{way}'
        elif part.category is Category.VERB and not part.light and at not in left_out:
            yield f'"{text}": no term of its own; it only joins the others'


def meaning_of(candidate: Candidate, schema: Schema) -> str:
    """Return a candidate's terms as Turtle has them."""
    if candidate.classes:
        return terms_in_words([each.iri for each in candidate.classes], schema.prefixes)
    terms = terms_in_words(candidate.terms, schema.prefixes) if candidate.terms else ""
    if candidate.step is None:
        return terms or "no term"
    return f"{query_term(candidate.step.along.iri, schema.prefixes)} {terms}".strip()


def _written(step: Step, schema: Schema) -> str:
    return "^" * (not step.forwards) + query_term(step.along.iri, schema.prefixes)


def difference(reading: Interpretation, other: Interpretation, schema: Schema) -> str:
    """Return the first phrase that two readings take differently, with both ways, or nothing."""
    pairs = (
        zip(reading.grounding.placements, other.grounding.placements, strict=True)
        if reading.form is other.form
        else ()
    )
    for one, two in sorted(
        pairs, key=lambda pair: not (pair[0] and pair[0].candidate.sort is Sort.THING)
    ):
        if one and two and one.candidate.parts == two.candidate.parts:
            taken, passed = meaning_of(one.candidate, schema), meaning_of(two.candidate, schema)
            heads = _said_of(reading, one), _said_of(other, two)
            if taken == passed or (all(heads) and heads[0] != heads[1]):
                taken, passed = heads
            if taken != passed and taken and passed:
                return f'Took "{text_of(reading, one.candidate.parts)}" as {taken}. As {passed}, it has another answer.'
    return ""


def _said_of(reading: Interpretation, placement: Placement) -> str:
    heads = (
        each
        for each in reading.grounding.placements
        if each and each.part < placement.part and each.own == placement.anchor >= 0
    )
    return next((f'said of "{text_of(reading, each.candidate.parts)}"' for each in heads), "")


def why_first(reading: Interpretation, runner_up: Interpretation, ranker: Ranker) -> str:
    """Return the features that did most to put one reading above another, with their log odds."""
    counts = Counter(reading.features())
    counts.subtract(runner_up.features())
    gains = sorted(
        ((ranker.rate(name).score * count, name, count) for name, count in counts.items()),
        reverse=True,
    )
    said = (
        f'{"" if count > 0 else "not "}"{name}" {gain:+.1f}'
        for gain, name, count in gains[:_DECISIVE]
        if gain > 0
    )
    return f"The ranker put it above the next reading for: {', '.join(said) or 'the readings that agree with it'}."
