"""What narrows a wh-word, as a Polaroid Word whose senses are its antecedents (Hirst §7.4.2)."""

from __future__ import annotations

from sed.desk.enquiry import Candidate
from sed.desk.policies.common import listed, quoted
from sed.desk.policy import Ruling
from sed.desk.state import EnquiryState
from sed.knowledge import shipped
from sed.knowledge.terms import SED, sense_name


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
