"""Finding the clause that a question asks, and the phrase in it that is asked about."""

from __future__ import annotations

from collections.abc import Iterator

from sed.desk.describing.arguments import WH_TAGS, is_filler, stranded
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
    if existential:
        return clause
    return _with_stranded_of(clause) or _with_participle(clause) or _with_predicate(clause)


def _with_auxiliary(clause: Phrase) -> Phrase:
    """Read *[where was the owner of it] born* as one clause, whose *was* is an auxiliary."""
    opening = next((each for each in clause.below("advmod") if each.lemma == "be"), None)
    if opening is None or clause.tag != "VBN":
        return clause
    return _passive(opening, clause.without(opening))


def _with_participle(clause: Phrase) -> Phrase | None:
    """Read *where was [the owner of [it born]]* as a passive, wherever its last word hangs."""
    subject = next(iter(clause.flagged(SUBJ)), None)
    if subject is None or subject.word < clause.word:
        return None
    rest = clause.without(*stranded(clause))
    holder, last = rest, _last(rest)
    while not _is_participle(last) and _last(last) is not last:
        holder, last = last, _last(last)
    fronted = all(each.word <= subject.word or each is last for each in rest.parts)
    predicated = any(each.tag != "WRB" and each is not last for each in clause.flagged(PREDICATE))
    if predicated or not (fronted and _is_participle(last)):
        return None
    if last.parts and holder is not rest:
        return None  # where is [the fan owned by Mei]
    return _passive(
        clause.replacing(clause.without(last) if holder is rest else holder.without(last)), last
    )


def _passive(auxiliary: Phrase, participle: Phrase) -> Phrase:
    """Return the clause of a participle, with all that was taken for its auxiliary's."""
    cases = [(OBJ if flag in (SUBJ, PREDICATE) else flag, each) for flag, each in auxiliary.cases]
    return participle._replace(
        tag="VBN",
        cases=(*cases, *participle.cases),
        dependents=(*auxiliary.dependents, *participle.dependents),
        negated=auxiliary.negated or participle.negated,
    )


def _with_predicate(clause: Phrase) -> Phrase:
    """Take the predicate out of *is [the fan in the shop]*."""
    if len(clause.parts) != 1 or not clause.flagged(SUBJ, PREDICATE):
        return clause
    (subject,) = clause.parts
    last = _last(subject)
    if subject.word < clause.word or last is subject:
        return clause
    flag = next((flag for flag, other in subject.cases if other is last), PREDICATE)
    return clause._replace(cases=((SUBJ, subject.without(last)), (flag, last)))


def _last(phrase: Phrase) -> Phrase:
    """Return the last of a phrase's parts that follow its head, or else the phrase itself."""
    return max([phrase, *phrase.parts], key=lambda part: part.word)


def _is_participle(phrase: Phrase) -> bool:
    """Whether a phrase is a past participle with nothing before it, such as a subject."""
    opens = all(part.word > phrase.word for part in phrase.parts)
    return phrase.kind == "verb" and phrase.tag in ("VBN", "VBD") and opens


def _with_stranded_of(clause: Phrase) -> Phrase | None:
    """Read *what is she the owner of* as *she is the owner of what*."""
    *nominals, last = sorted(_side_by_side(clause), key=lambda part: part.word) or [clause]
    if len(nominals) == 2 and nominals[1].modifiers and nominals[1].determiner == "none":
        *name, head = nominals[1].modifiers  # what is [Kyoto part] of
        nominals[1:] = head._replace(modifiers=tuple(name)), nominals[1]._replace(modifiers=())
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
