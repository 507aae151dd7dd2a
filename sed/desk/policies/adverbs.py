"""Does an adverbial modify the sentence or the verb phrase? (Hirst §7.4.3)"""

from __future__ import annotations

from sed.desk.decision import Evidence
from sed.desk.enquiry import SENTENCE, Candidate
from sed.desk.evidence_queries import Holds
from sed.desk.policies.common import quoted
from sed.desk.rules import Rule, Ruling
from sed.desk.state import EnquiryState
from sed.rdf import shipped
from sed.rdf.terms import SED, literal


def marked_in_lexicon(state: EnquiryState) -> Ruling | None:
    """Some adverbs insist on the sentence, and some on the verb phrase (7-51, 7-52)."""
    for candidate in state.open:
        word_list = "SentenceAdverbs" if candidate.relation == SENTENCE else "MannerAdverbs"
        if _listed(state, candidate, word_list):
            reason = f"{quoted(state.enquiry.text)} only ever modifies a {candidate.relation}."
            return Ruling([candidate], reason)
    return None


def set_off(state: EnquiryState) -> Ruling | None:
    """An adverbial that commas set off, or that opens the clause, modifies the sentence
    (7-53 to 7-56).
    """
    (sentence,) = (candidate for candidate in state.open if candidate.relation == SENTENCE)
    has_commas, opens_clause = "," in sentence.punctuation, not sentence.distance
    if not has_commas and not opens_clause:
        return None
    reason = "Commas set it off from the clause." if has_commas else "It opens the clause."
    if opens_clause and _listed(state, sentence, "TwoFacedAdverbs"):  # 7-58
        reason += " Only the context could show that it tells how."
        return Ruling([sentence], reason, confidence=0.5, ambiguous=True)
    return Ruling([sentence], reason)


def within_clause(state: EnquiryState) -> Ruling:
    """Any other modifies the verb phrase (7-54)."""
    keep = [candidate for candidate in state.open if candidate.relation != SENTENCE]
    return Ruling(keep, "Nothing sets it off from the verb phrase.")


def _listed(state: EnquiryState, candidate: Candidate, name: str) -> bool:
    """Whether the adverbial is in a shipped word list. The look-up is recorded as evidence."""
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
