"""Does an adverbial modify the sentence or the verb phrase? (Hirst §7.4.3)"""

from __future__ import annotations

from sed.desk.decision import Evidence
from sed.desk.enquiry import SENTENCE, Candidate
from sed.desk.policies.common import quoted
from sed.desk.policy import Rule, Ruling
from sed.desk.state import EnquiryState
from sed.knowledge import shipped
from sed.knowledge.patterns import Holds
from sed.knowledge.terms import SED, literal


def marked_in_lexicon(state: EnquiryState) -> Ruling | None:
    """Some adverbs insist on the sentence, and some on the verb phrase (7-51, 7-52)."""
    for candidate in state.open:
        if _listed(
            state,
            candidate,
            "SentenceAdverbs" if candidate.relation == SENTENCE else "MannerAdverbs",
        ):
            return Ruling(
                [candidate],
                f"{quoted(state.enquiry.text)} only ever modifies a {candidate.relation}.",
            )
    return None


def set_off(state: EnquiryState) -> Ruling | None:
    """An adverbial that commas set off, or that opens the clause, modifies the sentence (7-53 to 7-56)."""
    (sentence,) = (candidate for candidate in state.open if candidate.relation == SENTENCE)
    if "," not in sentence.punctuation and sentence.distance:
        return None
    reason = (
        "Commas set it off from the clause."
        if "," in sentence.punctuation
        else "It opens the clause."
    )
    if not sentence.distance and _listed(state, sentence, "TwoFacedAdverbs"):  # 7-58
        return Ruling(
            [sentence],
            f"{reason} Only the context could show that it tells how.",
            0.5,
            ambiguous=True,
        )
    return Ruling([sentence], reason)


def within_clause(state: EnquiryState) -> Ruling:
    """Any other modifies the verb phrase (7-54)."""
    return Ruling(
        [c for c in state.open if c.relation != SENTENCE],
        "Nothing sets it off from the verb phrase.",
    )


def _listed(state: EnquiryState, candidate: Candidate, name: str) -> bool:
    word = state.enquiry.text.lower()
    found = word in shipped.word_list(name)
    pattern = Holds(f"{word} among the {name}", (SED + name,), "sed:member", (literal(word),))
    state.evidence.append(Evidence("lexicon", candidate, int(found), pattern))
    return found


ADVERBS = (
    Rule("restriction", marked_in_lexicon),
    Rule("syntax", set_off),
    Rule("default", within_clause),
)
