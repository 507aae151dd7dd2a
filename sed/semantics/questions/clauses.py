"""Finding the clause that a question asks, and the phrase in it that is asked about."""

from __future__ import annotations

from sed.desk.describing.arguments import WH_TAGS, stranded
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrasings import OBJ, SUBJ


def requested(clause: Phrase) -> Phrase:
    """Return what a request is for: *the lamps*, of *can you show me the lamps*.

    Any other clause or phrase is returned as it is.
    """
    verbs = word_list("Requests") | word_list("Countings")
    persons = [each for each in clause.parts if each.text.lower() in word_list("Interlocutors")]
    rest = clause.without(*persons)
    if clause.kind != "verb" or clause.lemma not in verbs or clause.negated or rest.flagged(SUBJ):
        return clause
    topics = rest.flagged(*word_list("Topics"))
    wanted = [*topics, *rest.below("ccomp", "xcomp"), *rest.flagged(OBJ, "INDOBJ")]
    if not wanted:
        return clause
    return requested(with_cases_of(wanted[0], rest.without(*wanted)))


def with_cases_of(phrase: Phrase, clause: Phrase) -> Phrase:
    """Return a phrase with the PPs of a clause whose verb could not be what they speak of."""
    cases = (case for case in clause.cases if not case[0].isupper())
    return phrase._replace(cases=(*phrase.cases, *cases))


def asked_in(phrase: Phrase) -> Phrase | None:
    """Return the phrase that is asked about: *who*, *which lamp*, *how many lamps*, *how big*."""
    determined = not word_list("WhDeterminers").isdisjoint(phrase.marks)
    if determined or phrase.tag in WH_TAGS or degree_word(phrase):
        return phrase
    inner = (other for other in phrase.parts if other.kind != "verb")
    return next(filter(None, map(asked_in, inner)), None)


def degree_word(phrase: Phrase) -> Phrase | None:
    """Return the *how* of *how many lamps* or *how heavy*, if a phrase has one."""
    if phrase.kind == "verb":
        return None
    words = (*phrase.modifiers, *phrase.below("advmod"))
    return next((each for each in words if each.tag == "WRB" and each.lemma == "how"), None)


def uninverted(clause: Phrase, *, existential: bool) -> Phrase:
    """Return a clause of *be* with the predicate that its subject has swallowed, if it has.

    Inversion leaves nothing between the two: *is [the fan in the shop]*, *was [the potter born]*.
    """
    subjects = clause.flagged(SUBJ)
    if clause.lemma != "be" or existential or len(subjects) != 1:
        return clause
    (subject,), rest = subjects, clause.without(*subjects)
    if subject.word < clause.word or not subject.parts:
        return clause
    last = max(subject.parts, key=lambda part: part.word)
    if last.word < subject.word:
        return clause
    fronted = all(part.word < clause.word for part in rest.without(*stranded(rest)).parts)
    if last.tag == "VBN" and last in subject.below("acl") and fronted:
        if not rest.flagged(PREDICATE):
            cases = (*rest.cases, (OBJ, subject.without(last)), *last.cases)
            dependents = (*rest.dependents, *last.dependents)
            return last._replace(cases=cases, dependents=dependents, negated=clause.negated)
    if rest.parts:
        return clause
    flag = next((flag for flag, other in subject.cases if other is last), PREDICATE)
    return clause._replace(cases=((SUBJ, subject.without(last)), (flag, last)))
