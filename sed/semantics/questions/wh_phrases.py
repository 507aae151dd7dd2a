"""Describing what the wh-phrase of a question stands for."""

from __future__ import annotations

from sed.desk.describing.arguments import WH_TAGS, WHEN, adverb_role
from sed.desk.describing.describer import Describer
from sed.desk.describing.notes import passed_over
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.descriptions import Description
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale


class WhPhrases:
    """Describes wh-phrases by the clauses that they are in."""

    def __init__(self, describer: Describer) -> None:
        self._describer = describer

    def about(self, clause: Phrase, asked: Phrase, scale: Scale | None = None) -> Description:
        """Describe what a phrase of a clause stands for, if the clause is to hold."""
        bound = self._wh_word(clause, asked, scale) if asked.tag in WH_TAGS else None
        thing = self._describer.clauses.about(clause, asked.word, bound)
        if not thing.bounded and asked.lemma in word_list("PersonPronouns"):  # who has none
            people = self._describer.people(asked)
            if people.known:
                thing = self._describer.clauses.about(clause, asked.word, people)
        return with_scope_checked(thing, clause, asked)

    def _wh_word(self, clause: Phrase, word: Phrase, scale: Scale | None) -> Description:
        """Describe what a wh-word could stand for. With no verb to tell, *who* is a person."""
        personal = word.lemma in word_list("PersonPronouns")
        vague = clause.lemma in word_list("LocatingVerbs") and not clause.flagged(PREDICATE)
        if word.tag == "WP$" or (vague and personal):
            people = self._describer.people(word)
            if people.known:
                return people
        name = "amount" if scale else "thing"
        if personal:
            name, scale = "someone", Scale.THING
        elif role := adverb_role(word):
            name, scale = ("date", Scale.TIME) if role == WHEN else ("place", Scale.THING)
        return Description(name, word.word, unrestricted=True, scale=scale)


def with_scope_checked(thing: Description, clause: Phrase, asked: Phrase) -> Description:
    """Refuse *who owns every lamp*, since a link says only that there is some such lamp."""
    for other in clause.parts if clause.kind == "verb" else ():
        if (
            other.word != asked.word
            and is_universal(other)
            and not ("both" in other.marks and other.below("conj"))
        ):
            why = "a property can't be tested against every one of some things"
            return passed_over(thing, other, why, vital=True)
    return thing


def refused(phrase: Phrase, why: str) -> Description:
    """Return a description of nothing, with the reason why a phrase can't be asked."""
    return passed_over(Description(phrase.text, phrase.word), phrase, why, vital=True)


def is_universal(phrase: Phrase) -> bool:
    """Whether a phrase speaks of every one of some things."""
    words = (*phrase.marks, phrase.lemma)
    return not word_list("Universals").isdisjoint(words) or phrase.lemma.startswith("every")
