"""Finding the clause that a question asks, and the phrase in it that is asked about."""

from __future__ import annotations

from collections.abc import Iterator

from sed.desk.describing.arguments import WH_TAGS, is_filler
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrasings import OBJ, SUBJ


def requested(clause: Phrase) -> Phrase:
    """Return what a request is for: *the lamps*, of *can you show me the lamps*.

    Any other clause or phrase is returned as it is.
    """
    verbs = word_list("Requests") | word_list("Countings")
    if clause.kind != "verb" or clause.lemma not in verbs or clause.negated:
        return clause
    persons = [each for each in clause.parts if each.text.lower() in word_list("Interlocutors")]
    rest = clause.without(*persons)
    if any(each.word < clause.word for each in rest.flagged(SUBJ)):
        return clause
    wanted = rest.flagged(*word_list("Topics")) or [
        *rest.below("ccomp", "xcomp"),
        *rest.flagged(OBJ, "INDOBJ"),
    ]
    return requested(with_cases_of(wanted[0], rest.without(*wanted))) if wanted else clause


def with_cases_of(phrase: Phrase, clause: Phrase) -> Phrase:
    """Return a phrase with the PPs of a clause whose verb could not be what they speak of."""
    cases = (case for case in clause.cases if not case[0].isupper())
    return phrase._replace(cases=(*phrase.cases, *cases))


def asked_in(phrase: Phrase) -> Iterator[Phrase]:
    """Yield each phrase that is asked about: *who*, *which lamp*, *how many lamps*, *how big*."""
    determined = not word_list("WhDeterminers").isdisjoint(phrase.marks)
    if determined or phrase.tag in WH_TAGS or degree_word(phrase):
        yield phrase
        return
    relatives = phrase.flagged(SUBJ) if phrase.nominal else []
    conjuncts = phrase.below("conj") if phrase.kind == "verb" else []
    for other in phrase.parts:
        if other in conjuncts or (other.kind != "verb" and other not in relatives):
            yield from asked_in(other)


def degree_word(phrase: Phrase) -> Phrase | None:
    """Return the *how* of *how many lamps* or *how heavy*, if a phrase has one."""
    if phrase.kind == "verb":
        return None
    words = (*phrase.modifiers, *phrase.below("advmod"))
    return next((each for each in words if each.tag == "WRB" and each.lemma == "how"), None)


def restored(clause: Phrase, *, existential: bool) -> Phrase:
    """Return a clause that has *be* with its subject and its predicate told apart.

    Inversion leaves no word between them, so the tree may well have one within the other.
    """
    if clause.lemma != "be":
        return _with_auxiliary(clause)
    for predicate in filter(is_filler, clause.flagged(PREDICATE)):  # are there in the shop
        return with_cases_of(clause.without(predicate), predicate)
    return clause if existential else _with_stranded_of(clause) or _with_predicate(clause)


def _with_auxiliary(clause: Phrase) -> Phrase:
    """Read *[where was the owner of it] born* as one clause, whose *was* is an auxiliary."""
    opening = next((each for each in clause.parts if each.lemma == "be"), None)
    if opening is None or clause.tag != "VBN" or clause.flagged(SUBJ, OBJ):
        return clause
    rest = clause.without(opening)
    cases = [(OBJ if flag in (SUBJ, PREDICATE) else flag, other) for flag, other in opening.cases]
    return rest._replace(
        cases=(*cases, *rest.cases),
        dependents=(*opening.dependents, *rest.dependents),
        negated=clause.negated or opening.negated,
    )


def _with_predicate(clause: Phrase) -> Phrase:
    """Take the predicate out of *is [the fan in the shop]*, or *was [the potter born]*."""
    subject = next(iter(clause.flagged(SUBJ) or clause.flagged(PREDICATE)), None)
    if subject is None or subject.word < clause.word:
        return clause
    rest = clause.without(subject)
    last = max(subject.parts, key=lambda part: part.word, default=subject)
    if last.word <= subject.word or rest.flagged(PREDICATE):
        return clause
    fronted = all(part.word < clause.word for part in rest.parts)
    if last.tag == "VBN" and last in subject.below("acl") and fronted:
        cases = (*rest.cases, (OBJ, subject.without(last)), *last.cases)
        dependents = (*rest.dependents, *last.dependents)
        return last._replace(cases=cases, dependents=dependents, negated=clause.negated)
    if rest.parts:
        return clause
    flag = next((flag for flag, other in subject.cases if other is last), PREDICATE)
    return clause._replace(cases=((SUBJ, subject.without(last)), (flag, last)))


def _with_stranded_of(clause: Phrase) -> Phrase | None:
    """Read *what is she the owner of* as *she is the owner of what*."""
    *nominals, last = sorted(_side_by_side(clause), key=lambda part: part.word) or [clause]
    if (
        last.text.lower() != "of"
        or len(nominals) != 3
        or not all(each.nominal for each in nominals)
    ):
        return None
    asked, subject, predicate = nominals
    if not asked.word < clause.word < subject.word:
        return None
    return clause._replace(
        cases=((SUBJ, subject), (PREDICATE, predicate.holding("of", asked))), dependents=()
    )


def _side_by_side(phrase: Phrase) -> Iterator[Phrase]:
    """Yield the phrases within one that no preposition or clause joins to it, each on its own."""
    for part in _unjoined(phrase):
        yield part.without(*_unjoined(part))
        yield from _side_by_side(part)


def _unjoined(phrase: Phrase) -> list[Phrase]:
    loose = (other for name, other in phrase.dependents if name != "nmod:poss")
    cases = (other for flag, other in phrase.cases if flag.isupper() or other.word < phrase.word)
    return [*cases, *(each for each in loose if each.kind != "verb")]
