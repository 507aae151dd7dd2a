"""Particle, or preposition or adverb? (Hirst §7.4.1)"""

from __future__ import annotations

import math

from sed.desk.decision import Evidence, percent
from sed.desk.enquiry import PARTICLE, PREPOSITION, Candidate
from sed.desk.evidence_queries import Holds, Named
from sed.desk.policies.common import quoted
from sed.desk.rules import Rule, Ruling
from sed.desk.state import EnquiryState
from sed.rdf import shipped
from sed.rdf.terms import SENSE, WORD, local_name, word_key

_POSSIBLE = math.log(0.02)  # below this score, the network has ruled a reading out. Set by hand

_ALLOWED = " The network does not rule a particle out."
_MOVE = SENSE + "move.v.02"


def stated_case(state: EnquiryState) -> Ruling | None:
    """If a case that the user states for the verb has this flag and can take the noun, it is a
    preposition.
    """
    restrictions, noun = state.context.restrictions, state.enquiry.phrase
    for candidate in _as(state, PREPOSITION):
        for case in restrictions.stated(candidate.head):
            if candidate.flag in case.flags and noun.nominal and restrictions.may_fill(noun, case):
                state.cite(candidate, case)
                reason = f"It flags the {local_name(case.slot)} of {quoted(candidate.text)}."
                return Ruling([candidate], reason)
    return None


def stated_phrasal_verb(state: EnquiryState) -> Ruling | None:
    """If the user's graphs name the two words as one verb, it is a particle."""
    (particle,) = _as(state, PARTICLE)
    name = _phrasal_name(particle)
    if senses := tuple(state.world.names.senses(name, "v")):
        state.evidence.append(Evidence("lexicon", particle, len(senses), Named(name, senses)))
        return Ruling([particle], f"The graph has a verb {quoted(name)}.")
    return None


def good_direction(state: EnquiryState) -> Ruling | None:
    """If the verb takes a path and the noun makes a good one, it is a preposition (7-49)."""
    noun, frames = state.enquiry.phrase, state.world.frames
    senses = state.anchors(noun.senses[: 2 if noun.plural else 1])
    if not noun.nominal or not senses:
        return None
    for candidate in _as(state, PREPOSITION):
        if candidate.distance != 1:
            continue
        cases = (case for sense in candidate.head.senses[:2] for case in frames.of(sense))
        for case in cases:
            if candidate.flag not in case.flags or not case.fillers or case.stated:
                continue
            slot = local_name(case.slot)
            if state.count_under(candidate, f"{noun.text} as a {slot}", senses, case.fillers):
                return Ruling([candidate], f"{quoted(noun.text)} makes a good {slot}.")
            if _is_phrasal(state):
                keep = [particle for particle in _as(state, PARTICLE) if particle.score > _POSSIBLE]
                reason = f"{quoted(noun.text)} makes no good {slot}, and the verb is phrasal."
                reason += _ALLOWED
                return Ruling(keep, reason)
    return None


def split_phrasal_verb(state: EnquiryState) -> Ruling | None:
    """After the object of a phrasal verb that moves nothing, it is the particle (7-48)."""
    (particle,) = _as(state, PARTICLE)
    if particle.distance < 2 or _as(state, PREPOSITION) or particle.score < _POSSIBLE:
        return None
    moves = any(state.world.taxonomy.is_a(sense, [_MOVE]) for sense in particle.head.senses[:3])
    if moves or not _is_phrasal(state):
        return None
    reason = f"{quoted(_phrasal_name(particle))} is a verb, and its object may come between."
    return Ruling([particle], reason + _ALLOWED)


def likeliest_category(state: EnquiryState) -> Ruling:
    """Else take the category that the network scores highest."""
    _is_phrasal(state)  # only for the evidence that it records
    best, other = sorted(state.open, key=lambda candidate: -candidate.score)
    share = 1 / (1 + math.exp(other.score - best.score))
    scores = f"{percent(best.score)}, against {percent(other.score)}"
    reason = f"The network's tag scores favour {best.relation} over {other.relation}: {scores}."
    return Ruling([best], reason, share)


def _as(state: EnquiryState, relation: str) -> list[Candidate]:
    """Return the open candidates that read the word as a particle, a preposition or an adverb."""
    return [candidate for candidate in state.open if candidate.relation == relation]


def _phrasal_name(candidate: Candidate) -> str:
    """Return the verb's lemma with the particle: *look up*."""
    return f"{candidate.head.key.rpartition('.')[0]} {candidate.flag}"


def _is_phrasal(state: EnquiryState) -> bool:
    """Whether the lexicon has the two words as one verb. The look-up is recorded as evidence."""
    (particle,) = _as(state, PARTICLE)
    name = _phrasal_name(particle)
    known = shipped.is_word(name, "v")
    pattern = Holds(f"the verb {name}", (WORD + word_key(name, "v"),), "rdf:_1")
    state.record(Evidence("lexicon", particle, int(known), pattern))
    return known


PARTICLES = (
    Rule("expectation", stated_case),
    Rule("restriction", stated_phrasal_verb),
    Rule("plausibility", good_direction),
    Rule("plausibility", split_phrasal_verb),
    Rule("default", likeliest_category),
)
