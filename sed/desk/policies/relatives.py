"""What narrows a wh-word, as a Polaroid Word whose senses are its antecedents (Hirst §7.4.2)."""

from __future__ import annotations

from sed.desk.enquiry import Candidate, Phrase
from sed.desk.policies.common import listed, quoted
from sed.desk.rules import Ruling
from sed.desk.state import EnquiryState
from sed.lexicon.morphology import is_person
from sed.rdf import shipped
from sed.rdf.shipped import falls_under
from sed.rdf.terms import SED, sense_name


def agrees(state: EnquiryState) -> Ruling | None:
    """A verb whose subject is the gap agrees in number with the antecedent."""
    enquiry = state.enquiry
    if not any(enquiry.agrees(candidate) for candidate in state.open):
        return None
    struck = [candidate for candidate in state.open if enquiry.agrees(candidate) is False]
    keep = [candidate for candidate in state.open if candidate not in struck]
    return Ruling(keep, f"The clause's verb is {enquiry.number}, and {listed(struck)} is not.")


def leaves_antecedent(state: EnquiryState) -> Ruling | None:
    """A PP must not close the only noun that the relative clause after it agrees with."""
    enquiry = state.enquiry
    if not enquiry.number or enquiry.agrees(Candidate(enquiry.phrase, "")) is not False:
        return None
    antecedents = [candidate for candidate in state.open if enquiry.agrees(candidate)]
    keep = [each for each in state.open if antecedents and each.word >= antecedents[0].word]
    reason = f"The {enquiry.number} clause after it needs {listed(antecedents)} to stay open."
    return Ruling(keep, reason)


def leaves_person(state: EnquiryState) -> Ruling | None:
    """A run of PPs must not close the only person that a who-clause after it could be about."""
    run = state.enquiry, *state.enquiry.following
    if run[-1].opener not in shipped.word_list("WhoWords"):
        return None
    objects = [each.phrase for each in run]
    if any(each.kind != "noun" or is_person(each.lemma) for each in objects):
        return None
    people = [noun for noun in state.nouns if _is_person(noun)][:1]
    keep = [each for each in state.open if people and each.word >= people[0].word]
    return Ruling(keep, f"The who-clause after it needs {listed(people)} to stay open.")


def prefers_person(state: EnquiryState) -> Ruling | None:
    """*Who* stands for a person before it does for a place or a body of people."""
    if state.enquiry.opener not in shipped.word_list("WhoWords"):
        return None
    people = [*filter(_is_person, state.open)]
    struck = [each for each in state.open if each not in people and _is_body(each.head)]
    keep = [each for each in state.open if people and each not in struck]
    return Ruling(keep, f"{listed(people)} is a person, and {listed(struck)} is not.")


def _is_person(candidate: Candidate) -> bool:
    return candidate.head.kind == "noun" and is_person(candidate.head.lemma)


def _is_body(head: Phrase) -> bool:
    """Whether a phrase is one place or one organisation."""
    single = (
        head.kind == "noun" and not head.plural and head.lemma not in shipped.word_list("People")
    )
    return single and (falls_under(head.lemma, "Places") or falls_under(head.lemma, "Groups"))


def suits_wh_word(state: EnquiryState) -> Ruling | None:
    """*Who* stands for someone, and *which* for something."""
    opener = state.enquiry.opener
    personal = opener in shipped.word_list("WhoWords")
    if not personal and opener not in shipped.word_list("WhichWords"):
        return None
    word_list = "WhoWords" if personal else "WhichWords"
    kinds = tuple(shipped.graph().objects(SED + word_list, SED + "filler"))
    struck = []
    for candidate in state.open:
        senses = state.anchors(candidate.head.senses)
        if senses and candidate.head.kind == "noun":
            gloss = f"senses of {candidate.text} under {' or '.join(map(sense_name, kinds))}"
            count = state.count_under(candidate, gloss, senses, kinds)
            # "Who" needs some sense under its classes, and "which" some sense outside its own.
            unsuited = count == 0 if personal else count == len(senses)
            if unsuited:
                struck.append(candidate)
    keep = [candidate for candidate in state.open if candidate not in struck]
    return Ruling(keep, f"{quoted(opener)} can't stand for {listed(struck)}.")
