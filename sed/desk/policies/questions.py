"""The rows that a question adds to the default policy.

A statement may be new, so the graph can only weigh on it. A question is about the graph, and each
of its PPs is meant to be a property there. Whether anything has it is the answer, and no evidence.
"""

from __future__ import annotations

from dataclasses import replace

from sed.desk.policies.common import quoted, referential_success
from sed.desk.policies.graded import GRADED, PPS, RELATIVES
from sed.desk.rules import Policy, Rule, Ruling
from sed.desk.state import EnquiryState
from sed.rdf.shipped import word_list
from sed.schema.wording.phrasings import NOUN


def completes_noun(state: EnquiryState) -> Ruling | None:
    """A noun for a property or a number takes the *of*, or the comparison, straight after it."""
    last, quantity = state.open[-1], state.enquiry.phrase.quantity
    completes = last.flag == "of" or (quantity is not None and quantity.operator != "=")
    lemma = last.head.lemma
    relational = lemma in word_list("CountHeads") or state.world.wordings.exactly_has(lemma, NOUN)
    if not (completes and relational and last.word + 1 == state.enquiry.marker):
        return None
    return Ruling([last], f"{quoted(last.text)} is incomplete without it.")


def nearest_joined(state: EnquiryState) -> Ruling | None:
    """The nearest common noun that a property joins to the phrase takes it."""
    for candidate in reversed(state.open):
        if candidate not in state.nouns:
            return None
        if candidate.head.kind != "name" and state.joins(candidate):
            noun, phrase = quoted(candidate.text), quoted(state.enquiry.phrase.text)
            return Ruling([candidate], f"{noun} is the nearest that a property joins to {phrase}.")
    return None


_AT = [rule.test for rule in PPS].index(referential_success)
_PPS = (*PPS[:_AT], Rule("wording", completes_noun), Rule("wording", nearest_joined), *PPS[_AT:])
_RELATIVES = tuple(rule for rule in RELATIVES if rule.test is not referential_success)

ASKING = replace(GRADED, tables={**GRADED.tables, "pp": _PPS, "relative": _RELATIVES})


def for_questions(policy: Policy) -> Policy:
    """Return the policy to read a question by. Any but the default is left as it is."""
    return ASKING if policy is GRADED else policy
