"""Telling a follow-up from a whole question, and finding the edits that it could be."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise, tee

from sed.desk.desk import Desk
from sed.errors import QuestionError
from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.prepared import PreparedGraph
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists import shortlists
from sed.logic.edits import Edit, edits
from sed.logic.edits.signs import (
    Cue,
    anaphor_in,
    bare_bound,
    cued,
    is_bare_denial,
    is_bare_superlative,
    picks_a_group,
)
from sed.logic.form import IS, MODIFIER, STAND_IN, Category, LogicalForm, Part, flipped
from sed.model.scores import Model
from sed.questions.parses import Parse, check_size, logical_forms, parses
from sed.questions.turns import Turn
from sed.rdf.shipped import word_list
from sed.schema.wording.phrase_reader import is_preposition
from sed.tagging.tagger import TaggedWord

_OPENING = ("WhWords", "Requests", "Countings", "Modals")
_PHRASE = 8  # words, past which only a cue makes a fragment of it; set by hand
_SUBJECTS = (Sort.CLASS, Sort.THING, Sort.KIND)


class FollowUp:
    """A question, parsed as one that may lean on the last.

    Raises:
        QuestionError: If it has a word that no query could honour.
        LimitError: If it is too long.
    """

    def __init__(self, question: str, last: Turn, desk: Desk, model: Model) -> None:
        self._last, (self._cue, rest) = last, cued(question)
        own, self._whole = tee(parses(rest, desk, model))
        if self._cue not in (Cue.NONE, Cue.RESTART):
            self._whole = parses(question, desk, model)
        self._trees = logical_forms(own, date.today(), anaphors=True)
        self._parse, self._form = parse, form = next(self._trees)
        clause = _opens_a_clause(parse.tagging.words, self._cue)
        clause |= any(each.role == flipped(IS) for each in form.parts)
        self._fragment = not clause and (len(form.words) <= _PHRASE or bool(self._cue))

    def afresh(self) -> Iterator[Parse]:
        """Yield its trees as a whole question, with any opening words. None is built twice."""
        return self._whole

    def edits(self) -> Iterator[tuple[Parse, list[Edit]]]:
        """Yield each of its trees, with the whole questions that it could stand for.

        Raises:
            QuestionError: If it asks for what the last answer did not have.
            LimitError: If a whole question would be too long.
        """
        _check_contrast(self._form)
        for parse, form in ((self._parse, self._form), *self._trees):
            found = [*edits(self._last.earlier, form, self._cue, fragment=self._fragment)]
            for each in found:
                check_size(each.form)
            yield parse, found

    def leans(self) -> bool:
        """Whether it has an anaphor, or is only a value, a condition, a grouping or an order."""
        form, head = self._form, self._form.parts[0]
        value = bool(self._cue) and head.category is not Category.NOUN
        modifies = value or _opens_with_a_preposition(form) or _leads(form)
        whole = not self._fragment or any(each.function for each in form.parts)
        return bool(anaphor_in(form)) or (modifies and not whole)

    def check_stands_alone(self) -> None:
        """Raise ``QuestionError`` if it can't be taken afresh, now that no edit has applied."""
        points = anaphor_in(self._form) or picks_a_group(self._form, self._last.form)
        if points or self._cue not in (Cue.NONE, Cue.CHANGE, Cue.REPLACEMENT):
            raise QuestionError("it is not clear how that follows on; ask a whole question")

    def features(self, graph: PreparedGraph, ranker: Ranker) -> list[str]:
        """Return the evidence that it is an edit, and no fresh question, by its likeliest terms."""
        if self._cue is Cue.RESTART:
            return ["follows up: it announces a new topic"]
        form, shape = self._form, "a phrase" if self._fragment else "a sentence"
        best = [each[0] for each in shortlists(form, graph.vocabulary, ranker)]
        named = {
            at: each.sort
            for at, (part, each) in enumerate(zip(form.parts, best, strict=True))
            if each.sort in _SUBJECTS or (each.sort is Sort.LINK and part.category is Category.NOUN)
        }
        found = [f"{shape}, {self._cue.lower() or 'no'} cue"]
        found += self._ellipsis_features(Sort.CLASS in named.values())
        if anaphor := anaphor_in(form):
            found += _anaphor_features(form, anaphor, [*named])
        else:
            sorts = {*named.values()}
            said = [f"names a {each}" for each in sorted(sorts)] or ["names none"]
            said += ["names several sorts"] * (len(sorts) > 1)
            said += [*self._fit_features(best, graph), *_opening_features(form, best[0])]
            found += [f"{shape} that {each}" for each in said]
            found += [f"{shape} with no things that {each}" for each in said if not sorts]
        return [f"follows up: {each}" for each in found]

    def _ellipsis_features(self, names_things: bool) -> Iterator[str]:
        """Yield the signs of a follow-up that no training dialogue has."""
        form, head = self._form, self._form.parts[0]
        words = [each.lower() for each in form.words if each.isalnum()]
        verbs = any(each.upos in ("VERB", "AUX") for each in self._parse.tagging.words)
        if self._cue in (Cue.EXCLUSION, Cue.ALTERNATIVE):
            yield "an exclusion or an alternative"
        if self._fragment and (head.category is Category.ADJECTIVE or _leads(form)):
            yield "a phrase that is an adjective or a sort key"
        nouns = {noun for topic in self._last.topics[:1] for noun in topic.nouns}
        if self._fragment and self._cue is Cue.CHANGE and head.lemma in nouns and form.parts[1:]:
            yield "a phrase that repeats the topic's noun"
        bare = is_bare_denial(form) or is_bare_superlative(form) or bare_bound(form)
        if bare or picks_a_group(form, self._last.form):
            yield "nothing but an operator"
        if "else" in words or (_contrasts(form) and "same" in words and "as" not in words):
            yield "a contrast"
        if words[-1:] == ["there"] and not word_list("BeAuxiliaries") & {*words[-2:]}:
            yield "it ends by pointing to a place"
        if not (verbs or (names_things and form.parts[1:])) and word_list("WhWords") & {*words[:2]}:
            yield "a wh-word with no verb or things"
        if len(words) == 1:
            yield "a lone word"
        if not form.parts[1:] and head.quantifier == "the" and not head.plural:
            yield "one definite singular"

    def _fit_features(self, best: list[TermCandidate], graph: PreparedGraph) -> Iterator[str]:
        """Yield whether the properties that it speaks of are those of the last topics."""
        nouns = {noun for topic in self._last.topics for noun in topic.nouns}
        owners = (each.origins & graph.schema.things for each in best if each.step)
        fits = {bool(nouns & {*graph.vocabulary.class_words(each)}) for each in owners if each}
        if fits:
            yield "speaks of the topic's properties" if all(fits) else "speaks of other properties"


def _leads(form: LogicalForm) -> bool:
    """Whether the head of a phrase is a sort key, or has a superlative that makes it one."""
    return any(each.order for each in (form.parts[0], *form.dependents(0)) if each.role != "by")


def _opens_with_a_preposition(form: LogicalForm) -> bool:
    return is_preposition(form.words[0].lower()) or form.parts[0].quantifier == "each"


def _opens_a_clause(words: Sequence[TaggedWord], cue: Cue) -> bool:
    """Whether some words open a question or a request. With *instead*, a request is none."""
    first, *rest = (each.spelling for each in words[:2])
    if cue is Cue.REPLACEMENT and first in word_list("Requests"):
        return False
    fronted = is_preposition(first) and not word_list("WhWords").isdisjoint(rest)
    return fronted or words[0].upos == "AUX" or any(first in word_list(each) for each in _OPENING)


def _anaphor_features(form: LogicalForm, anaphor: Part, named: list[int]) -> Iterator[str]:
    kind = "a pronoun" if anaphor.lemma == STAND_IN else "a demonstrative"
    pointed = anaphor.text == "that" or form.word_before(anaphor) in ("this", "that")
    if any(each in (".", "?") for each in form.words[: anaphor.word]):
        yield f"{kind} in a later sentence"
    elif not pointed and any(_could_bind(form, at, anaphor) for at in named):
        yield f"{kind} with an antecedent"
    else:
        yield f"{kind} with no antecedent"
        if anaphor.word >= _PHRASE:
            yield f"{kind} that comes late"


def _opening_features(form: LogicalForm, first: TermCandidate) -> Iterator[str]:
    """Yield how a question with no anaphor starts, and how much it says."""
    head, parts = form.parts[0], form.parts
    yield f"opens with: {first.sort}"
    if _opens_with_a_preposition(form):
        yield "opens with a preposition"
    if head.lemma == "which" or head.is_in("Amounts"):
        nouns = (each for each in parts if each.quantity or each.category is Category.NOUN)
        if head.operand < 0 and not any(each.word == head.word + 1 for each in nouns):
            yield "has no noun after its wh-word"
    elif all(each.asked or each.function or each.role == MODIFIER for each in parts):
        yield f"has only columns, {'definite' if head.quantifier == 'the' else 'indefinite'}"
    if form.is_sorted:
        yield "has an order"
    yield f"has {'one part' if len(parts) == 1 else 'a few parts' if len(parts) < 5 else 'many'}"


def _check_contrast(form: LogicalForm) -> None:
    """Refuse *what else* and *and without*, which no edit would honour."""
    if not form.parts[1:] and is_preposition(form.parts[0].lemma) and not bare_bound(form):
        raise QuestionError(f'"{form.parts[0].text}": say what comes after that word')
    for word in _contrasts(form):
        raise QuestionError(f'"{word}": say which to leave out, in a whole question')


def _contrasts(form: LogicalForm) -> list[str]:
    """Return the words that set some things against others, and don't say which."""
    pairs = pairwise((*form.words, ""))
    listed = word_list("Contrasts")
    return [word for word, after in pairs if word.lower() in listed and after != "than"]


def _could_bind(form: LogicalForm, at: int, anaphor: Part) -> bool:
    """Whether a part could be an anaphor's antecedent. Its own verb or noun has no such argument.

    So *they* are not the orders, in *How many orders do they have?*
    """
    part, parent = form.parts[at], anaphor.parent
    if anaphor.role == "of" and form.parts[parent].follows >= 0:  # the title and its date
        return True
    if part.word >= anaphor.word or part.role == MODIFIER:
        return False
    if parent < 0 or "," in form.words[part.word : anaphor.word]:
        return True
    if form.parts[parent].lemma == "any" and form.parts[parent].parent >= 0:  # any of them
        parent = form.parts[parent].parent
    above = form.parts[parent]
    if above.category is Category.VERB or (above.predicate and anaphor.role.isupper()):
        main = above.predicate and above.follows < 0 and above.parent == 0
        return not main and at not in (above.parent, parent) and part.parent != parent
    return anaphor.role != flipped(IS) and (at != parent or not anaphor.role.islower())
