"""What each form of question wants of the description that its words make."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from sed.desk.describing.arguments import WH_TAGS, WHEN, adverb_role, arguments_of
from sed.desk.describing.describer import Describer
from sed.desk.describing.measures import Gauge, holder_of
from sed.desk.describing.notes import denied, no_term, passed_over, read_as
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.descriptions import Among, Description, Link
from sed.knowledge.goals import Goal, HowMany, Total, Whether, Which
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import COUNT, OBJ, SUBJ, VERB
from sed.knowledge.world import World
from sed.semantics.questions.clauses import (
    asked_in,
    degree_word,
    requested,
    restored,
    with_cases_of,
)


class Forms:
    """Turns questions into goals. What can't be read is noted in the goal's description."""

    def __init__(self, world: World, describer: Describer) -> None:
        self._world = world
        self._describer = describer

    def goal(self, sentence: Phrase, *, existential: bool) -> Goal:
        """Return what a sentence asks for. It is ``existential`` if it says *there is*."""
        clause = requested(sentence)
        if clause is not sentence and sentence.lemma in word_list("Countings"):
            return self._how_many(clause, clause)
        clause = restored(clause, existential=existential)
        found = [*asked_in(clause)]
        if not found:
            return self._whether(clause) if clause.kind == "verb" else self._phrase(clause)
        asked, *others = found
        if others:
            return Which(
                _refused(others[0], "an answer has one column, so ask one thing at a time")
            )
        if how := degree_word(asked):
            return self._how(clause, asked.without(how))
        if asked.tag == "WRB" and not adverb_role(asked):
            return Which(_refused(asked, "a graph says what is so, and not how or why"))
        if phrase := self._equated(clause, asked):
            return self._phrase(phrase)
        return Which(self._about(clause, asked))

    # Which things

    def _about(self, clause: Phrase, asked: Phrase, scale: Scale | None = None) -> Description:
        """Describe what a phrase of a clause stands for, if the clause is to hold."""
        bound = self._wh_word(clause, asked, scale) if asked.tag in WH_TAGS else None
        thing = self._describer.clauses.about(clause, asked.word, bound)
        if not thing.bounded and asked.lemma in word_list("PersonPronouns"):  # who has none
            people = self._describer.people(asked)
            if people.known:
                thing = self._describer.clauses.about(clause, asked.word, people)
        return self._with_scope_checked(thing, clause, asked)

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

    def _with_scope_checked(self, thing: Description, clause: Phrase, asked: Phrase) -> Description:
        """Refuse *who owns every lamp*, since a link says only that there is some such lamp."""
        for other in clause.parts if clause.kind == "verb" else ():
            if other.word != asked.word and _is_universal(other):
                why = "a property can't be tested against every one of some things"
                return passed_over(thing, other, why, vital=True)
        return thing

    def _equated(self, clause: Phrase, asked: Phrase) -> Phrase | None:
        """Return the noun phrase that a question comes to, if it does.

        *What is the weight of it* comes to *the weight of it*, and so does *what weight is it*.
        """
        if clause.lemma != "be" or clause.negated:
            return None
        sides = clause.flagged(SUBJ, PREDICATE)
        others = [side for side in sides if side.word != asked.word]
        if len(sides) != 2 or len(others) != 1 or not others[0].nominal:
            return None
        other = with_cases_of(others[0], clause)
        if asked.tag in ("WP", "WDT") and not asked.parts:
            return other
        head = self._describer.head(asked)[0]
        is_attribute = holder_of(head) is not None and not asked.parts
        return asked.holding("of", other) if is_attribute else None

    def _phrase(self, phrase: Phrase) -> Goal:
        """Return what a noun phrase asks for: its referents, their number, or a total."""
        if self._describer.relations.noun(phrase)[0].options and self._noun(phrase).known:
            return self._summed(phrase)
        inner = phrase.flagged("of")
        if inner and not self._noun(phrase).known:
            whole = with_cases_of(inner[0], phrase.without(inner[0]))
            if phrase.lemma in word_list("Totals") | word_list("Averages"):
                return self._total(self._noun(whole), phrase)
            if phrase.lemma in word_list("Listings"):
                return self._phrase(whole)
        if count := self._counted_by_property(phrase, phrase):
            return count
        return self._summed(phrase)

    def _noun(self, phrase: Phrase) -> Description:
        return self._describer.links.described(phrase)

    # How many, and how much

    def _how(self, clause: Phrase, asked: Phrase) -> Goal:
        """Return what *how many*, *how much* or *how* and an adjective asks for."""
        amounts = [each for each in asked.modifiers if each.lemma in word_list("Amounts")]
        if amounts or (asked.lemma in word_list("Amounts") and asked.flagged("of")):
            counted = asked.without(*amounts)
            return self._how_many(clause.replacing(counted), counted)
        if asked.lemma in word_list("Amounts") and clause.lemma != "be":
            return self._how_much(clause, asked)
        return Which(self._measured(clause, asked))

    def _how_much(self, clause: Phrase, asked: Phrase) -> Goal:
        """Return the number that is a verb's object: *how much does it weigh*."""
        what = asked._replace(kind="pronoun", tag="WP")
        totals = [each for each in clause.parts if each.lemma in word_list("Totals")]
        values = self._about(clause.without(asked, *totals).holding(OBJ, what), what, Scale.NUMBER)
        return self._total(values, totals[0]) if totals else Which(values)

    def _measured(self, clause: Phrase, adjective: Phrase) -> Description:
        """Describe how heavy, or how long, the subject of a clause is."""
        subjects = clause.flagged(SUBJ)
        if clause.lemma != "be" or len(subjects) != 1:
            return _refused(adjective, "it asks how much of something, and not of what")
        holder = self._noun(with_cases_of(with_cases_of(subjects[0], clause), adjective))
        if not holder.known:
            return holder
        gauge = self._describer.measures.of_adjective(holder, adjective.lemma, adjective.word)
        if gauge is None or not gauge.measure.scale.numeric:
            why = f'no one number says how "{adjective.text}" "{holder.name}" is'
            return passed_over(holder, adjective, why, vital=True)
        return _values(gauge, holder)

    def _how_many(self, clause: Phrase, counted: Phrase) -> Goal:
        """Return the number of some things: as a property gives it, or else by counting them."""
        by_property = self._counted_by_property(clause, counted)
        return by_property or HowMany(self._about(clause, counted))

    def _counted_by_property(self, clause: Phrase, counted: Phrase) -> Goal | None:
        """Return the value of a property that says how many there are: *X has Y pages*."""
        cue, rest = self._describer.relations.noun(counted, COUNT)
        places = [*rest.cases]
        if clause.kind == "verb":
            places += [case for case in arguments_of(clause) if case[1].word != counted.word]
            if not self._only_counts(clause):
                return None
        places = [case for case in places if case[1].lemma not in word_list("Fillers")]
        if not cue.options or len(places) != 1 or rest.modifiers or clause.negated:
            return None
        flag, place = places[0]
        if flag not in word_list("Genitives") | word_list("PlacePrepositions") | {SUBJ}:
            return None
        holder = self._noun(place)
        if not holder.known:
            return Which(holder)
        gauge = self._describer.measures.among(cue.options, holder, counted.word, cue.text)
        if gauge is None:
            return None
        verb = read_as(clause.word, clause.text, gauge.note.terms, gauge.note.why)
        holder = holder.noted(verb) if clause.kind == "verb" and clause.lemma != "be" else holder
        if place.plural and place.kind != "name" and not _is_distributive(place):
            return Total(holder.noted(gauge.note), gauge.measure)
        return Which(_values(gauge, holder))

    def _only_counts(self, clause: Phrase) -> bool:
        """Whether a verb may say no more than how many there are: *300 people live in it*."""
        wordings = self._world.wordings.of(clause.lemma, VERB)
        counts = any(COUNT in wording.phrasing[2:] for wording in wordings)
        return counts or clause.lemma in word_list("LocatingVerbs") | word_list("HavingVerbs")

    def _summed(self, phrase: Phrase) -> Goal:
        """Return a phrase's referents, or the figure that a word such as *total* asks for."""
        inner = phrase.flagged("of")
        if inner and phrase.lemma in word_list("CountHeads") and inner[0].plural:
            counted = with_cases_of(inner[0], phrase.without(inner[0]))
            count = self._how_many(counted, counted)
            if count.thing.known:
                return count
        rest = self._describer.relations.noun(phrase)[1]
        words = [*rest.modifiers, *rest.parts, *(part for each in inner for part in each.parts)]
        for word in words:
            if word.text.lower() in word_list("Totals") | word_list("Averages"):
                for each in inner:
                    phrase = phrase.replacing(each.without(word))
                return self._total(self._noun(phrase.without(word)), word)
        return Which(self._noun(phrase))

    def _total(self, values: Description, word: Phrase) -> Goal:
        """Return the total or the average that a word asks for, of some values."""
        link = holder_of(values)
        gauge = self._describer.measures.along(link, values) if link else None
        if link is None or gauge is None or not gauge.measure.scale.numeric:
            why = "only the numbers of one property can be added up"
            return Which(passed_over(values, word, why, vital=True))
        holder = replace(link.other, notes=values.notes)
        if not holder.bounded:
            anything = Description(values.name, values.word, unrestricted=True)
            holder = holder.narrowed(Link("with", gauge.measure.paths, anything))
        return Total(holder, gauge.measure, mean=word.text.lower() in word_list("Averages"))

    # Yes or no

    def _whether(self, clause: Phrase) -> Goal:
        """Return whether a clause holds of its subject. Of *all*, it must have no exception."""
        arguments = [case for case in clause.cases if case[0] in (SUBJ, OBJ)]
        if not arguments:
            return Which(_refused(clause, no_term(clause)))
        role, subject = arguments[0]
        thing = self._noun(subject._replace(negated=False))
        if not thing.known:
            return Which(thing)
        if thing.is_extreme:  # it is chosen first, and then the clause is tested of it
            chosen = Description(thing.name, thing.word, unrestricted=True, notes=thing.notes)
            thing = chosen.narrowed(Among(thing))
        thing = self._with_scope_checked(thing, clause, subject)
        said = partial(self._describer.clauses.said, role=role, clause=clause.without(subject))
        definite = subject.plural and subject.determiner == "definite"
        if _is_universal(subject) or definite or _is_joint(subject):
            return Whether(denied(thing, said, clause), denied=True)
        return Whether(said(thing), subject.negated or subject.lemma in word_list("Negators"))


def _values(gauge: Gauge, holder: Description) -> Description:
    """Describe the values that some things have on a measure."""
    back = tuple(path.reversed for path in gauge.measure.paths)
    values = Description(gauge.measure.name, gauge.note.word, unrestricted=True)
    return values.narrowed(Link("of", back, holder, inverse=True)).noted(gauge.note, *holder.notes)


def _refused(phrase: Phrase, why: str) -> Description:
    return passed_over(Description(phrase.text, phrase.word), phrase, why, vital=True)


def _is_universal(phrase: Phrase) -> bool:
    """Whether a phrase speaks of every one of some things."""
    words = (*phrase.marks, phrase.lemma)
    return not word_list("Universals").isdisjoint(words) or phrase.lemma.startswith("every")


def _is_distributive(phrase: Phrase) -> bool:
    return "each" in (*phrase.marks, phrase.lemma)


def _is_joint(phrase: Phrase) -> bool:
    """Whether a phrase is several that *and* joins."""
    return any("and" in each.marks for each in phrase.below("conj"))
