"""Does an adverbial modify the sentence or the verb phrase? (Hirst §7.4.3)"""

from __future__ import annotations

from sed.desk.common import quoted
from sed.desk.decision import Evidence
from sed.desk.enquiry import SENTENCE, Candidate
from sed.desk.hearing import Hearing
from sed.desk.rules import Rule, Ruling
from sed.knowledge import shipped
from sed.knowledge.patterns import Holds
from sed.knowledge.terms import SED, literal


def marked_in_lexicon(hearing: Hearing) -> Ruling | None:
    """Some adverbs insist on the sentence, and some on the verb phrase (7-51, 7-52)."""
    for candidate in hearing.open:
        if _listed(hearing, candidate, "SentenceAdverbs" if candidate.relation == SENTENCE else "MannerAdverbs"):
            return Ruling([candidate], f"{quoted(hearing.enquiry.text)} only ever modifies a {candidate.relation}.")
    return None


def set_off(hearing: Hearing) -> Ruling | None:
    """An adverbial that commas set off, or that opens the clause, modifies the sentence (7-53 to 7-56)."""
    (sentence,) = (candidate for candidate in hearing.open if candidate.relation == SENTENCE)
    if "," not in sentence.punctuation and sentence.distance:
        return None
    reason = "Commas set it off from the clause." if "," in sentence.punctuation else "It opens the clause."
    if not sentence.distance and _listed(hearing, sentence, "TwoFacedAdverbs"):  # 7-58
        return Ruling([sentence], f"{reason} Only the context could show that it tells how.", 0.5, ambiguous=True)
    return Ruling([sentence], reason)


def within_clause(hearing: Hearing) -> Ruling:
    """Any other modifies the verb phrase (7-54)."""
    return Ruling([c for c in hearing.open if c.relation != SENTENCE], "Nothing sets it off from the verb phrase.")


def _listed(hearing: Hearing, candidate: Candidate, name: str) -> bool:
    word = hearing.enquiry.text.lower()
    found = word in shipped.word_list(name)
    pattern = Holds(f"{word} among the {name}", (SED + name,), "sed:member", (literal(word),))
    hearing.evidence.append(Evidence("lexicon", candidate, int(found), pattern))
    return found


ADVERBS = (Rule("restriction", marked_in_lexicon), Rule("syntax", set_off), Rule("default", within_clause))
