"""What each form of question wants of the description that its words make."""

from __future__ import annotations

from functools import partial

from sed.desk.describing.arguments import adverb_role
from sed.desk.describing.describer import Describer
from sed.desk.describing.measures import holder_of
from sed.desk.describing.notes import denied, no_term
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.descriptions import Among, Description
from sed.knowledge.goals import Goal, Whether, Which
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrasings import OBJ, SUBJ
from sed.knowledge.world import World
from sed.semantics.questions.clauses import (
    asked_in,
    degree_word,
    requested,
    restored,
    with_cases_of,
)
from sed.semantics.questions.figures import Figures
from sed.semantics.questions.wh_phrases import WhPhrases, is_universal, refused, with_scope_checked


class Forms:
    """Turns questions into goals. What can't be read is noted in the goal's description."""

    def __init__(self, world: World, describer: Describer) -> None:
        self._describer = describer
        self._taxonomy = world.taxonomy
        self._noun = describer.links.described
        self._wh_phrases = WhPhrases(describer)
        self._figures = Figures(world, describer)

    def goal(self, sentence: Phrase, *, existential: bool) -> Goal:
        """Return what a sentence asks for. It is ``existential`` if it says *there is*."""
        clause = requested(sentence)
        if clause is not sentence and sentence.lemma in word_list("Countings"):
            return self._figures.how_many(clause, clause)
        clause = restored(clause, existential=existential)
        found = [*asked_in(clause)]
        if not found:
            return self._whether(clause) if clause.kind == "verb" else self._phrase(clause)
        asked, *others = found
        if others:
            return Which(refused(others[0], "an answer has one column, so ask one thing at a time"))
        if how := degree_word(asked):
            return self._figures.how(clause, asked.without(how))
        if asked.tag == "WRB" and not adverb_role(asked):
            return Which(refused(asked, "a graph says what is so, and not how or why"))
        if phrase := self._equated(clause, asked):
            return self._phrase(phrase)
        return Which(self._wh_phrases.about(clause, asked))

    def _equated(self, clause: Phrase, asked: Phrase) -> Phrase | None:
        """Return the noun phrase that a question comes to, if it does.

        *What is the weight of it* comes to *the weight of it*, and so does *what weight is it*.
        """
        if clause.lemma != "be" or clause.negated:
            return None
        sides = clause.flagged(SUBJ, PREDICATE)
        if asked in clause.flagged(*word_list("PlacePrepositions")) and not self._noun(asked).kinds:
            sides.append(asked)  # what zone is it in
        others = [side for side in sides if side.word != asked.word]
        if len(sides) != 2 or len(others) != 1 or not others[0].nominal:
            return None
        other = with_cases_of(others[0], clause.without(asked))
        if asked.tag in ("WP", "WDT") and not asked.parts:
            return other if asked in clause.flagged(SUBJ, PREDICATE) else None
        head = self._describer.head(asked)[0]
        is_attribute = not asked.parts and (holder_of(head) or self._is_held(asked, other))
        return asked.holding("of", other) if is_attribute else None

    def _is_held(self, asked: Phrase, name: Phrase) -> bool:
        """Whether a name has such a thing and is none: *what genre is it*."""
        if not self._describer.relations.noun(asked)[0].options:
            return False
        kinds, things = self._noun(asked).kinds, self._noun(name).individuals
        return bool(things) and not any(self._taxonomy.is_instance(each, kinds) for each in things)

    def _phrase(self, phrase: Phrase) -> Goal:
        """Return what a noun phrase asks for: its referents, their number, or a total."""
        if self._describer.relations.noun(phrase)[0].options and self._noun(phrase).known:
            return self._figures.summed(phrase)
        inner = phrase.flagged("of")
        if inner and not self._noun(phrase).known:
            whole = with_cases_of(inner[0], phrase.without(inner[0]))
            if phrase.lemma in word_list("Totals") | word_list("Averages"):
                return self._figures.total(self._noun(whole), phrase)
            if phrase.lemma in word_list("Listings"):
                return self._phrase(whole)
        if count := self._figures.counted_by_property(phrase, phrase):
            return count
        return self._figures.summed(phrase)

    def _whether(self, clause: Phrase) -> Goal:
        """Return whether a clause holds of its subject. Of *all*, it must have no exception."""
        arguments = [case for case in clause.cases if case[0] in (SUBJ, OBJ)]
        if not arguments:
            return Which(refused(clause, no_term(clause)))
        role, subject = arguments[0]
        thing = self._noun(subject._replace(negated=False))
        if not thing.known:
            return Which(thing)
        if thing.is_extreme:  # it is chosen first, and then the clause is tested of it
            chosen = Description(thing.name, thing.word, unrestricted=True, notes=thing.notes)
            thing = chosen.narrowed(Among(thing))
        thing = with_scope_checked(thing, clause, subject)
        said = partial(self._describer.clauses.said, role=role, clause=clause.without(subject))
        definite = subject.plural and subject.determiner == "definite"
        if is_universal(subject) or definite or _is_joint(subject):
            return Whether(denied(thing, said, clause), denied=True)
        return Whether(said(thing), subject.negated or subject.lemma in word_list("Negators"))


def _is_joint(phrase: Phrase) -> bool:
    """Whether a phrase is several that *and* joins."""
    return any("and" in each.marks for each in phrase.below("conj"))
