"""What a conversation keeps of a question, and how that bears on the readings of the next."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.graphs import Graph
from sed.grounding.interpretations import Interpretation
from sed.knowledge.terms import Term
from sed.logic.edits import Edit, Topic
from sed.logic.form import Category, LogicalForm

_TOPICS = 3  # set by hand


class Sense(NamedTuple):
    """What a word was taken for. Unlike a candidate, it outlasts a change to the schema."""

    sort: Sort
    property: Term | None
    terms: tuple[Term, ...]


class Turn(NamedTuple):
    """A question that was answered.

    Attributes:
        senses: By the word of each part that had a term.
        kinds: Likewise, what the graph calls the things that it stood for.
    """

    form: LogicalForm
    topics: tuple[Topic, ...]
    senses: Mapping[int, Sense]
    kinds: Mapping[int, frozenset[str]]

    @property
    def wording(self) -> dict[str, Sense]:
        """The same senses, by lemma."""
        known = (each for each in self.form.parts if each.word in self.senses)
        return {each.lemma: self.senses[each.word] for each in known}


def turn_of(reading: Interpretation, graph: Graph) -> Turn:
    """Return what to keep of a reading. Its topics are in the order of its logical form."""
    form, grounding, topics = reading.form, reading.grounding, dict[int, Topic]()
    senses, kinds = {}, {}
    for at, (part, placement) in enumerate(zip(form.parts, grounding.placements, strict=True)):
        if placement is None or placement.own < 0:
            continue
        own = grounding.variables[placement.own].kinds & graph.schema.things
        senses[part.word] = _sense(placement.candidate)
        kinds[part.word] = nouns = frozenset(graph.vocabulary.class_words(own) if own else ())
        if (
            own
            and placement.part == at
            and part.category not in (Category.VERB, Category.ADJECTIVE)
        ):
            listed = part.category is Category.WH and len(reading.rows or ()) > 1
            several = part.plural or listed or part.quantifier == "each"
            topics.setdefault(placement.own, Topic(part.word, nouns | {part.lemma}, several))
    if form.polar and (subject := form.parts[0]).text.istitle():
        topics = {0: Topic(subject.word, kinds.get(subject.word, frozenset()), False)}
    return Turn(form, (*topics.values(),)[:_TOPICS], senses, kinds)


def _sense(candidate: Candidate) -> Sense:
    terms = candidate.terms or tuple(each.iri for each in candidate.classes)
    return Sense(candidate.sort, candidate.step.along.iri if candidate.step else None, terms)


def edit_features(edit: Edit, last: Turn, now: Turn) -> Iterator[str]:
    """Yield what an edit did, and how well one of its readings keeps to the last question."""
    yield from edit.features
    shift = len(now.form.words) - len(last.form.words)
    for word in (each.word for each in now.form.parts if each.word >= shift):
        if now.senses.get(word) != last.senses.get(word - shift):
            yield "edit: an earlier word has another term"
    if edit.swap:
        old, new = last.senses.get(edit.swap[0]), now.senses.get(edit.swap[1])
        sorts = {each and each.sort for each in (old, new)}
        if old and new and _are_alike(old, new):
            yield "edit: a like term in its place"
        elif sorts != {Sort.THING}:
            yield "edit: an unlike term in its place"
        elif last.kinds[edit.swap[0]] & now.kinds[edit.swap[1]]:
            yield "edit: a like term in its place"


def _are_alike(old: Sense, new: Sense) -> bool:
    """Whether two senses are values of one property, or are both classes or both columns."""
    sorts = {old.sort, new.sort}
    if sorts <= {Sort.VALUE, Sort.KIND}:
        return old.property == new.property
    return sorts <= {Sort.ATTRIBUTE, Sort.LINK} or sorts == {Sort.CLASS}


def choice_features(now: Turn, chosen: Mapping[str, Sense]) -> Iterator[str]:
    """Yield a feature for each word that is not taken as the user chose to have it."""
    own = now.wording
    lemmas = (each.lemma for each in now.form.parts if each.lemma in chosen)
    return ("a word against the user's choice" for each in lemmas if own.get(each) != chosen[each])
