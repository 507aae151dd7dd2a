"""Particle, or preposition or adverb? (Hirst §7.4.1)"""

from __future__ import annotations

import math

from sed.desk.common import quoted
from sed.desk.decision import Evidence
from sed.desk.enquiry import PARTICLE, PREPOSITION, Candidate
from sed.desk.hearing import Hearing
from sed.desk.rules import Rule, Ruling
from sed.knowledge import shipped
from sed.knowledge.patterns import Holds, Named
from sed.knowledge.terms import SENSE, WORD, local_name, word_key

_POSSIBLE = math.log(0.02)  # below these odds, the neighbouring words have ruled a reading out


def stated_case(hearing: Hearing) -> Ruling | None:
    """If a case that the user states for the verb has this flag and can take the noun, it is a preposition."""
    restrictions, noun = hearing.context.restrictions, hearing.enquiry.phrase
    for candidate in _as(hearing, PREPOSITION):
        for case in restrictions.stated(candidate.head):
            if candidate.flag in case.flags and noun.nominal and restrictions.may_fill(noun, case):
                hearing.cite(candidate, case)
                return Ruling([candidate], f"It flags the {local_name(case.slot)} of {quoted(candidate.text)}.")
    return None


def stated_phrasal_verb(hearing: Hearing) -> Ruling | None:
    """If the user's graphs name the two words as one verb, it is a particle."""
    (particle,) = _as(hearing, PARTICLE)
    name = _phrasal_name(particle)
    if senses := tuple(hearing.world.named(name, "v")):
        hearing.evidence.append(Evidence("lexicon", particle, len(senses), Named(name, senses)))
        return Ruling([particle], f"The graph has a verb {quoted(name)}.")
    return None


def good_direction(hearing: Hearing) -> Ruling | None:
    """If the verb takes a path and the noun makes a good one, it is a preposition (7-49)."""
    noun = hearing.enquiry.phrase
    senses = hearing.anchors(noun.senses[: 1 + noun.plural])
    for candidate in _as(hearing, PREPOSITION):
        cases = (case for sense in candidate.head.senses[:2] for case in hearing.world.frames.of(sense))
        for case in cases if noun.nominal and candidate.distance == 1 else ():
            if candidate.flag in case.flags and case.fillers and senses and not case.stated:
                if hearing.count_under(candidate, f"{noun.text} as a {local_name(case.slot)}", senses, case.fillers):
                    return Ruling([candidate], f"{quoted(noun.text)} makes a good {local_name(case.slot)}.")
                if _is_phrasal(hearing):
                    reason = f"{quoted(noun.text)} makes no good {local_name(case.slot)}, and the verb is phrasal."
                    return Ruling([c for c in _as(hearing, PARTICLE) if c.odds > _POSSIBLE], reason)
    return None


def split_phrasal_verb(hearing: Hearing) -> Ruling | None:
    """After the object of a phrasal verb that moves nothing, it is the particle (7-48)."""
    (particle,) = _as(hearing, PARTICLE)
    if particle.distance < 2 or _as(hearing, PREPOSITION) or particle.odds < _POSSIBLE:
        return None
    moves = any(hearing.world.is_a(sense, [SENSE + "move.v.02"]) for sense in particle.head.senses[:3])
    if moves or not _is_phrasal(hearing):
        return None
    return Ruling([particle], f"{quoted(_phrasal_name(particle))} is a verb, and its object may come between.")


def preferred_category(hearing: Hearing) -> Ruling:
    """Else take the category that the neighbouring words make likeliest."""
    _is_phrasal(hearing)
    best = max(hearing.open, key=lambda candidate: candidate.odds)
    share = 1 / sum(math.exp(candidate.odds - best.odds) for candidate in hearing.open)
    return Ruling([best], "The words around it make that its likeliest category.", share)


def _as(hearing: Hearing, relation: str) -> list[Candidate]:
    return [candidate for candidate in hearing.open if candidate.relation == relation]


def _phrasal_name(candidate: Candidate) -> str:
    return f"{candidate.head.key.rpartition('.')[0]} {candidate.flag}"


def _is_phrasal(hearing: Hearing) -> bool:
    (particle,) = _as(hearing, PARTICLE)
    name = _phrasal_name(particle)
    known = shipped.is_word(name, "v")
    item = Evidence("lexicon", particle, int(known), Holds(f"the verb {name}", (WORD + word_key(name, "v"),), "rdf:_1"))
    hearing.record(item)
    return known


PARTICLES = (
    Rule("expectation", stated_case),
    Rule("restriction", stated_phrasal_verb),
    Rule("plausibility", good_direction),
    Rule("plausibility", split_phrasal_verb),
    Rule("default", preferred_category),
)
