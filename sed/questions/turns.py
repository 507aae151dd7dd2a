"""What a conversation keeps of a question, and how that bears on the readings of the next."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.interpretations import Interpretation
from sed.grounding.placements import Placement
from sed.grounding.prepared import PreparedGraph
from sed.logic.edits import Edit
from sed.logic.edits.trees import Earlier
from sed.logic.form import AGAIN, STAND_IN, Category, LogicalForm, Part
from sed.mentions.discourse import (
    EMBEDDED,
    PLURAL,
    SALIENCE,
    Entity,
    agreement_of,
    agreement_of_pronoun,
)
from sed.questions.refusals import wording_of
from sed.rdf.terms import SED, SKOS, Term, is_iri, is_literal, literal
from sed.schema.world import World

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
        runs: Likewise, all the words that spelt that term.
        topics: The entities that it gives the discourse, the most salient first.
    """

    form: LogicalForm
    senses: Mapping[int, Sense]
    kinds: Mapping[int, frozenset[str]]
    runs: Mapping[int, tuple[int, ...]]
    topics: tuple[Entity, ...] = ()

    @property
    def earlier(self) -> Earlier:
        """What an edit needs of it."""
        topics = [each.word for each in self.topics]
        things = [each for each in topics if self.kinds.get(each)]
        return Earlier(self.form, topics, things, self.runs)

    @property
    def wording(self) -> dict[str, Sense]:
        """The same senses, by lemma."""
        known = (each for each in self.form.parts if each.word in self.senses)
        return {each.lemma: self.senses[each.word] for each in known}


def turn_of(reading: Interpretation, graph: PreparedGraph) -> Turn:
    """Return the senses of a reading's words."""
    grounding, senses, kinds, runs = reading.grounding, {}, {}, {}
    for part, placement in zip(reading.form.parts, grounding.placements, strict=True):
        if placement and placement.own >= 0:
            valued = placement.candidate.sort is Sort.VALUE and placement.other >= 0
            valued |= _stands_for_its_owner(part, placement, reading, graph)
            own = grounding.variables[placement.other if valued else placement.own].kinds
            own &= graph.schema.things
            senses[part.word] = _sense(placement.candidate)
            kinds[part.word] = frozenset(graph.vocabulary.class_words(own) if own else ())
            runs[part.word] = tuple(reading.form.parts[at].word for at in placement.candidate.parts)
    return Turn(reading.form, senses, kinds, runs)


def with_topics(reading: Interpretation, graph: PreparedGraph, world: World) -> Turn:
    """Return all that a conversation keeps of a reading. The things asked for are most salient."""
    turn, rows, topics = turn_of(reading, graph), reading.rows or (), list[Entity]()
    answered = tuple(dict.fromkeys(row[0] for row in rows if row[0] and not is_literal(row[0])))
    for part in _topical(reading, graph)[:_TOPICS]:
        sense, nouns = turn.senses.get(part.word), turn.kinds.get(part.word, frozenset())
        named = sense.terms if sense and sense.sort is Sort.THING else ()
        things = named or (() if topics else answered)
        several = part.plural or part.quantifier == "each"
        several |= part.category is Category.WH and len(rows) > 1
        with world.lock:
            pronouns = agreement_of(world, things[:1], part.text, () if things else nouns)
        agreement = frozenset({PLURAL}) if several and not named else pronouns
        salience = EMBEDDED if topics else SALIENCE["nsubj"]
        topics.append(Entity(things, "", nouns | {part.lemma}, agreement, salience, part.word))
    return turn._replace(topics=tuple(topics))


def _topical(reading: Interpretation, graph: PreparedGraph) -> list[Part]:
    """Return the first noun phrase for each variable that stands for things.

    Things with no noun of their own go by a value that names them. Values that are asked for come
    last: they are what *each* may range over.
    """
    form, grounding, found = reading.form, reading.grounding, dict[int, Part]()
    if form.polar and form.parts[0].text.istitle():
        return [form.parts[0]]
    things = {at for at, each in enumerate(grounding.variables) if each.kinds & graph.schema.things}
    nominals = [
        (part, each)
        for at, (part, each) in enumerate(zip(form.parts, grounding.placements, strict=True))
        if each and each.part == at and part.category not in (Category.VERB, Category.ADJECTIVE)
    ]
    for part, each in nominals:
        if each.own in things:
            found.setdefault(each.own, part)
        elif each.other in things and _stands_for_its_owner(part, each, reading, graph):
            found.setdefault(each.other, part)
    for part, each in nominals:
        if each.other in things and each.candidate.sort is Sort.VALUE:
            found.setdefault(each.other, part)
    columns = (part for part, each in nominals if each.candidate.sort is Sort.ATTRIBUTE)
    ranging = [
        each for each in columns if (each.plural and each.asked) or each.quantifier == "each"
    ]
    return [*dict.fromkeys([*found.values(), *ranging[:1]])]


def _stands_for_its_owner(
    part: Part, placement: Placement, reading: Interpretation, graph: PreparedGraph
) -> bool:
    """Whether a class's noun was taken for the name or the key that its things go by."""
    if placement.candidate.sort is not Sort.ATTRIBUTE or placement.other < 0:
        return False
    owners = reading.grounding.variables[placement.other].kinds & graph.schema.things
    return bool(owners) and part.lemma in graph.vocabulary.class_words(owners)


def _sense(candidate: TermCandidate) -> Sense:
    terms = candidate.terms or tuple(each.iri for each in candidate.classes)
    return Sense(candidate.sort, candidate.step.along.iri if candidate.step else None, terms)


def edit_features(edit: Edit, last: Turn, now: Turn) -> Iterator[str]:
    """Yield what an edit did, and how well one of its readings keeps to the last question."""
    yield from edit.features
    for topic in (each for each in last.topics if each.word == edit.topic):
        yield from _topic_features(topic, last, edit)
    if edit.topic < 0 and edit.anaphor and edit.anaphor.word not in now.senses:
        yield "edit: an anaphor with no term"
    shift = len(now.form.words) - len(last.form.words)
    for word in (each.word for each in now.form.parts if each.word >= shift):
        if now.senses.get(word) != last.senses.get(word - shift):
            yield "edit: an earlier word has another term"
    if edit.swap:
        old, new = last.senses.get(edit.swap[0]), now.senses.get(edit.swap[1])
        sorts = {each and each.sort for each in (old, new)}
        if "edit: another quantity" in edit.features and not (old and old.sort is Sort.BOUND):
            return  # a count or a limit has no term
        if old and new and _are_alike(old, new):
            yield "edit: a like term in its place"
        elif sorts != {Sort.THING}:
            yield "edit: an unlike term in its place"
        elif last.kinds[edit.swap[0]] & now.kinds[edit.swap[1]]:
            yield "edit: a like term in its place"


def _topic_features(topic: Entity, last: Turn, edit: Edit) -> Iterator[str]:
    anaphor, sense = edit.anaphor, last.senses.get(topic.word)
    if topic.salience <= EMBEDDED:
        yield "edit: a less salient topic"
    if sense and sense.sort is Sort.ATTRIBUTE and not last.kinds[topic.word]:
        part = next(each for each in last.form.parts if each.word == topic.word)
        each = anaphor and anaphor.quantifier == "each" and part.role != AGAIN
        pronoun = "edit: values for a pronoun" if anaphor else "edit: values as the topic"
        yield "edit: for each value" if each else pronoun
    if anaphor is None:
        return
    wanted = agreement_of_pronoun(edit.form.words[anaphor.word].lower())
    plural = anaphor.plural or anaphor.quantifier == "each"
    if plural != (PLURAL in topic.agreement) and anaphor.text != "that":
        yield "edit: another number"
    elif wanted and wanted not in topic.agreement:
        yield "edit: another gender"
    if anaphor.lemma not in (STAND_IN, *topic.nouns):
        yield "edit: another noun"


def _are_alike(old: Sense, new: Sense) -> bool:
    """Whether two senses are values of one property, or are both classes or both columns."""
    sorts = {old.sort, new.sort}
    if sorts <= {Sort.VALUE, Sort.KIND, Sort.BOUND}:
        return old.property == new.property
    return sorts <= {Sort.ATTRIBUTE, Sort.LINK} or sorts == {Sort.CLASS}


def choice_features(now: Turn, chosen: Mapping[str, Sense]) -> Iterator[str]:
    """Yield a feature for each word that is not taken as the user chose to have it."""
    own = now.wording
    lemmas = (each.lemma for each in now.form.parts if each.lemma in chosen)
    return ("a word against the user's choice" for each in lemmas if own.get(each) != chosen[each])


def wording_turtle(form: LogicalForm, senses: Mapping[str, Sense]) -> str:
    """Return a line for each common word that was taken for a property or for one class."""
    lines = []
    for at, part in enumerate(form.parts):
        if (sense := senses.get(part.lemma)) is None or part.category is Category.NAME:
            continue
        if sense.sort in (Sort.ATTRIBUTE, Sort.LINK) and (wording := wording_of(form, at)):
            lines.append(f"<{sense.property}> <{SED}phrase> {literal(wording)} .\n")
        elif sense.sort is Sort.CLASS and len(sense.terms) == 1 and is_iri(sense.terms[0]):
            lines.append(f"<{sense.terms[0]}> <{SKOS}altLabel> {literal(part.lemma)} .\n")
    return "".join(dict.fromkeys(lines))
