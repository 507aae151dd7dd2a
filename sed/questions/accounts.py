"""Saying what became of each word of a question, and what made one reading win."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.grounded_form import GroundedForm
from sed.grounding.interpretations import Interpretation
from sed.grounding.omissions import omitted
from sed.grounding.placements import Placement
from sed.grounding.priors import FIXED
from sed.grounding.ranker import Ranker
from sed.logic.form import Category, Part
from sed.output.mentions import terms_in_words
from sed.query.fragments import query_term
from sed.questions.paraphrase import paraphrase
from sed.schema.schema import Schema
from sed.schema.terms import Step

_DECISIVE = 3  # features that are named; set by hand


def text_of(reading: Interpretation, parts: Sequence[int]) -> str:
    """Return the words of some parts, in the order of the sentence."""
    own = sorted((reading.form.parts[each] for each in parts), key=lambda part: part.word)
    return " ".join(part.text for part in own)


def accounts(reading: Interpretation, schema: Schema) -> Iterator[str]:
    """Yield a line for each phrase that became a term, and for each verb that needed none."""
    form, placements = reading.form, reading.grounding.placements
    bare = [*_bare_verbs(reading)]
    for at in sorted(range(len(form.parts)), key=lambda at: form.parts[at].word):
        part, placement = form.parts[at], placements[at]
        if placement is None or placement.part != at:
            continue
        candidate, text = placement.candidate, text_of(reading, placement.candidate.parts)
        if candidate.kinds and candidate.sort is not Sort.ANY:
            steps = placement.route.steps if placement.route else ()
            way = ", reached by " + "/".join(_written(each, schema) for each in steps)
            yield f'"{text}": {meaning_of(candidate, schema)}, {candidate.basis}{way * bool(steps)}'
        elif part in bare:
            yield f'"{text}": no term of its own; it only joins the others'


def guesses(reading: Interpretation, schema: Schema) -> Iterator[str]:
    """Yield a remark on each phrase that is only like a term, and each verb that has none."""
    for part in _bare_verbs(reading):
        yield f'The graph has no term for "{part.text}", so any link was taken for it.'
    for candidate in dict.fromkeys(each.candidate for each in reading.grounding.placements if each):
        if candidate.is_vague:
            text, term = text_of(reading, candidate.parts), meaning_of(candidate, schema)
            yield f'Took "{text}" for {term}, whose name is only similar.'


def _bare_verbs(reading: Interpretation) -> Iterator[Part]:
    """Yield each verb that only joins other words, though it has a meaning of its own."""
    left_out = omitted(reading.form, reading.grounding)
    for at, part in enumerate(reading.form.parts):
        placement = reading.grounding.placements[at]
        wordless = placement and placement.candidate.sort is Sort.NOTHING and at not in left_out
        if wordless and part.category is Category.VERB and not (part.light or part.function):
            yield part


def meaning_of(candidate: TermCandidate, schema: Schema) -> str:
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
    """Return a phrase that two readings take differently, with both ways, or else the other."""
    pairs = _pairs(reading, other)
    for one, two in sorted(pairs, key=lambda pair: pair[0].candidate.sort is not Sort.THING):
        ways = _said_of(reading, one), _said_of(other, two)
        if not all(ways) or ways[0] == ways[1]:
            ways = meaning_of(one.candidate, schema), meaning_of(two.candidate, schema)
        if one.candidate.parts == two.candidate.parts and ways[0] != ways[1]:
            text = text_of(reading, one.candidate.parts)
            return f'Took "{text}" as {ways[0]}. As {ways[1]}, it has another answer.'
    assert isinstance(other.meaning, GroundedForm)
    return f"It could also mean {paraphrase(other.meaning, schema)}, which has another answer."


def differ_in_attachment(reading: Interpretation, other: Interpretation) -> bool:
    """Whether two readings take some phrase as said of different words."""
    heads = ((_said_of(reading, one), _said_of(other, two)) for one, two in _pairs(reading, other))
    return any(one and two and one != two for one, two in heads)


def _pairs(reading: Interpretation, other: Interpretation) -> list[tuple[Placement, Placement]]:
    """Return the placements that two readings of one logical form give to the same phrase."""
    if reading.form is not other.form:
        return []
    both = zip(reading.grounding.placements, other.grounding.placements, strict=True)
    return [(one, two) for one, two in both if one and two and one.part == two.part]


def _said_of(reading: Interpretation, placement: Placement) -> str:
    for each in filter(None, reading.grounding.placements):
        if each.part < placement.part and each.own == placement.anchor >= 0:
            return f'said of "{text_of(reading, each.candidate.parts)}"'
    return ""


def why_first(reading: Interpretation, runner_up: Interpretation, ranker: Ranker) -> str:
    """Return the features that did most to put one reading above another, with their log odds."""
    counts = Counter(reading.features())
    counts.subtract(runner_up.features())
    gains = {name: ranker.rate(name).score * count for name, count in counts.items()}
    decisive = [name for name in sorted(gains, key=lambda name: -gains[name]) if gains[name] > 0]
    said = ", ".join(
        "not " * (counts[name] < 0)
        + f'"{name}" {gains[name]:+.1f}'
        + " (set by hand)" * (name in FIXED)
        for name in decisive[:_DECISIVE]
    )
    return f"The ranker put it above the next reading for: {said or 'those that agree with it'}."
