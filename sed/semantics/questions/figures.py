"""Questions that ask for a number: a count, a measure, a total or an average."""

from __future__ import annotations

from dataclasses import replace

from sed.desk.describing.arguments import arguments_of
from sed.desk.describing.describer import Describer
from sed.desk.describing.measures import Gauge, holder_of
from sed.desk.describing.notes import passed_over, read_as
from sed.desk.enquiry import Phrase
from sed.knowledge.descriptions import Description, Link
from sed.knowledge.goals import Goal, HowMany, Total, Which
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import COUNT, OBJ, SUBJ, VERB
from sed.knowledge.world import World
from sed.semantics.questions.clauses import (
    with_cases_of,
)
from sed.semantics.questions.wh_phrases import WhPhrases, refused


class Figures:
    """Turns questions of number into goals."""

    def __init__(self, world: World, describer: Describer) -> None:
        self._world = world
        self._describer = describer
        self._noun = describer.links.described
        self._wh_phrases = WhPhrases(describer)

    def how(self, clause: Phrase, asked: Phrase) -> Goal:
        """Return what *how many*, *how much* or *how* and an adjective asks for."""
        amounts = [each for each in asked.modifiers if each.lemma in word_list("Amounts")]
        if amounts or (asked.lemma in word_list("Amounts") and asked.flagged("of")):
            counted = asked.without(*amounts)
            return self.how_many(clause.replacing(counted), counted)
        if asked.lemma in word_list("Amounts") and clause.lemma != "be":
            return self._how_much(clause, asked)
        return Which(self._measured(clause, asked))

    def _how_much(self, clause: Phrase, asked: Phrase) -> Goal:
        """Return the number that is a verb's object: *how much does it weigh*."""
        what = asked._replace(kind="pronoun", tag="WP")
        totals = [each for each in clause.parts if each.lemma in word_list("Totals")]
        values = self._wh_phrases.about(
            clause.without(asked, *totals).holding(OBJ, what), what, Scale.NUMBER
        )
        return self.total(values, totals[0]) if totals else Which(values)

    def _measured(self, clause: Phrase, adjective: Phrase) -> Description:
        """Describe how heavy, or how long, the subject of a clause is."""
        subjects = clause.flagged(SUBJ)
        if clause.lemma != "be" or len(subjects) != 1:
            return refused(adjective, "it asks how much of something, and not of what")
        holder = self._noun(with_cases_of(with_cases_of(subjects[0], clause), adjective))
        if not holder.known:
            return holder
        gauge = self._describer.measures.of_adjective(holder, adjective.lemma, adjective.word)
        if gauge is None or not gauge.measure.scale.numeric:
            why = f'no one number says how "{adjective.text}" "{holder.name}" is'
            return passed_over(holder, adjective, why, vital=True)
        return _values(gauge, holder)

    def how_many(self, clause: Phrase, counted: Phrase) -> Goal:
        """Return the number of some things: as a property gives it, or else by counting them."""
        by_property = self.counted_by_property(clause, counted)
        return by_property or HowMany(self._wh_phrases.about(clause, counted))

    def counted_by_property(self, clause: Phrase, counted: Phrase) -> Goal | None:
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

    def summed(self, phrase: Phrase) -> Goal:
        """Return a phrase's referents, or the figure that a word such as *total* asks for."""
        inner = phrase.flagged("of")
        if inner and phrase.lemma in word_list("CountHeads") and inner[0].plural:
            counted = with_cases_of(inner[0], phrase.without(inner[0]))
            count = self.how_many(counted, counted)
            if count.thing.known:
                return count
        rest = self._describer.relations.noun(phrase)[1]
        words = [*rest.modifiers, *rest.parts, *(part for each in inner for part in each.parts)]
        for word in words:
            if word.text.lower() in word_list("Totals") | word_list("Averages"):
                for each in inner:
                    phrase = phrase.replacing(each.without(word))
                return self.total(self._noun(phrase.without(word)), word)
        return Which(self._noun(phrase))

    def total(self, values: Description, word: Phrase) -> Goal:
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


def _values(gauge: Gauge, holder: Description) -> Description:
    """Describe the values that some things have on a measure."""
    back = tuple(path.reversed for path in gauge.measure.paths)
    values = Description(gauge.measure.name, gauge.note.word, unrestricted=True)
    return values.narrowed(Link("of", back, holder, inverse=True)).noted(gauge.note, *holder.notes)


def _is_distributive(phrase: Phrase) -> bool:
    return "each" in (*phrase.marks, phrase.lemma)
