"""The default policy, which follows Hirst's table.

The user's graph comes first, and there is a rating where Hirst has "an exemplar exists". The tables
are at the end.
"""

from __future__ import annotations

from sed.desk.enquiry import Candidate
from sed.desk.glosses import english
from sed.desk.policies.adverbs import ADVERBS
from sed.desk.policies.common import (
    exemplified,
    listed,
    not_between_objects,
    quoted,
    referential_success,
    restriction_ruling,
)
from sed.desk.policies.kinds import joins_kinds, says_which, worded_verb
from sed.desk.policies.particles import PARTICLES
from sed.desk.policies.relatives import (
    agrees,
    leaves_antecedent,
    leaves_person,
    prefers_person,
    suits_wh_word,
)
from sed.desk.rating.rater import Rater, shipped_rater
from sed.desk.rules import Policy, Rule, Ruling
from sed.desk.state import EnquiryState, Reference
from sed.rdf.terms import local_name
from sed.schema.frames import Expectation


def not_on_pronouns(state: EnquiryState) -> Ruling | None:
    """A personal pronoun takes no PP (7-8)."""
    keep = [each for each in state.open if each.head.tag != "PRP" or "cop" in each.filled]
    return Ruling(keep, "A personal pronoun takes no PP.")


def stated_restrictions(state: EnquiryState) -> Ruling | None:
    """Rule out a candidate that breaks a slot restriction of the user's.
    Shipped ones only weigh.
    """
    if not state.world.frames.any_stated:
        return None
    broken = [candidate for candidate in state.open if not state.admits(candidate)]
    cited = {item.candidate for item in state.evidence if item.test == "case"}
    return restriction_ruling(state, [candidate for candidate in broken if candidate in cited])


def case_is_free(state: EnquiryState) -> Ruling | None:
    """A case that the user states is filled only once, at least by the things of the user's
    world.
    """
    context = state.context
    if not state.world.frames.any_stated or not context.statements.knows(state.enquiry.phrase):
        return None
    full = []
    for verb in state.verbs:
        cases = [case for case in context.restrictions.stated(verb.head) if verb.flag in case.flags]
        if cases and not any(set(case.flags).isdisjoint(verb.filled) for case in cases):
            state.cite(verb, cases[0])
            full.append(verb)
    keep = [candidate for candidate in state.open if candidate not in full]
    return Ruling(keep, f"That case of {listed(full)} is filled already.")


def last_chance(state: EnquiryState) -> Ruling | None:
    """A compulsory case that no later phrase could fill takes this one (note 17)."""
    for verb in reversed(_unfinished(state)):
        for case in state.expected(verb):
            if case.expectation is not Expectation.COMPULSORY or state.is_filled_later(case):
                continue
            if set(case.flags).isdisjoint(state.enquiry.later):
                state.cite(verb, case)
                slot = local_name(case.slot)
                reason = f"{quoted(verb.text)} must have its {slot}, and nothing later could be it."
                return Ruling([verb], reason)
    return None


def no_failed_reference(state: EnquiryState) -> Ruling | None:
    """Rule out a noun phrase that would refer to nothing, though the graph has its parts and its
    preposition.
    """
    if not state.world or not state.exists(state.enquiry.phrase):
        return None
    failed = [noun for noun in state.nouns if state.reference(noun) is Reference.FAILS]
    if state.context.literal:  # in which any preposition that the graph lacks fails too
        failed = [noun for noun in failed if state.context.statements.expresses(noun.flag)]
    keep = [candidate for candidate in state.open if candidate not in failed]
    if not failed or not any(map(state.can_take, keep)):
        return None
    findings = [state.references[noun] for noun in failed]
    missing = dict.fromkeys(english(finding.description) for finding in findings if finding)
    return Ruling(keep, f"The graph has no {' and no '.join(map(quoted, missing))}.")


def own_exemplars(state: EnquiryState) -> Ruling | None:
    """Keep the candidates of which the user's graphs have exemplars; for a gap, the most."""
    if not state.world:
        return None
    least = max(1, *map(state.exemplars, state.open)) if state.enquiry.kind == "gap" else 1
    keep = [candidate for candidate in state.open if state.exemplars(candidate) >= least]
    if not keep:
        return None
    others = [candidate for candidate in state.open if candidate not in keep]
    return Ruling(keep, f"{exemplified(state, keep[-1])}, which outweighs {listed(others)}.")


def stated_expectation(state: EnquiryState) -> Ruling | None:
    """The nearest verb whose frame, as the user states it, still expects this case takes it."""
    if not state.world.frames.any_stated:
        return None
    for verb in _unfinished(state):
        for case in state.expected(verb):
            if case.stated and not verb.flag.isupper():
                state.cite(verb, case)
                slot = local_name(case.slot)
                reason = f"{quoted(verb.text)} expects its {slot} in {quoted(verb.flag)}."
                return Ruling([verb], reason)
    return None


def best_rated(state: EnquiryState, rater: Rater | None = None) -> Ruling:
    """Take the highest rating: the network's arc score, learned weights, frames and counts."""
    ranking = (rater or shipped_rater(state.context.model)).rank(state)
    state.ratings = ranking.ratings
    return Ruling([ranking.best], ranking.reason, ranking.confidence)


def stranded_needs_object(state: EnquiryState) -> Ruling | None:
    """A preposition that lacks its object takes the gap, however late it comes (7-27)."""
    keep = [candidate for candidate in state.open if _is_stranded(candidate)]
    return Ruling(keep, f"{quoted(keep[0].flag)} would otherwise have no object.") if keep else None


def _unfinished(state: EnquiryState) -> list[Candidate]:
    """Return the open verbs, nearest first, less any whose clause a conjunct has closed."""
    return [verb for verb in state.verbs if "conj" not in verb.filled]


def _is_stranded(candidate: Candidate) -> bool:
    """Whether a gap's flag is a real preposition. The pseudo-prepositions are in capitals."""
    return not candidate.flag.isupper()


PPS = (
    Rule("syntax", not_between_objects),
    Rule("syntax", not_on_pronouns),
    Rule("syntax", leaves_antecedent),
    Rule("restriction", leaves_person),
    Rule("restriction", stated_restrictions),
    Rule("restriction", case_is_free),
    Rule("expectation", last_chance),
    Rule("wording", worded_verb),
    Rule("reference", referential_success),
    Rule("wording", joins_kinds),
    Rule("command", says_which),
    Rule("avoid-failure", no_failed_reference),
    Rule("plausibility", own_exemplars),
    Rule("expectation", stated_expectation),
    Rule("plausibility", best_rated),
)

GAPS = (
    Rule("syntax", stranded_needs_object),
    Rule("restriction", stated_restrictions),
    Rule("reference", referential_success),
    Rule("plausibility", own_exemplars),
    Rule("expectation", stated_expectation),
    Rule("plausibility", best_rated),
)

RELATIVES = (
    Rule("syntax", agrees),
    Rule("restriction", suits_wh_word),
    Rule("restriction", stated_restrictions),
    Rule("reference", referential_success),
    Rule("plausibility", own_exemplars),
    Rule("restriction", prefers_person),
    Rule("plausibility", best_rated),
)

GRADED = Policy(
    "graded",
    {"pp": PPS, "gap": GAPS, "relative": RELATIVES, "particle": PARTICLES, "adverb": ADVERBS},
    coverage=0.92,  # measured on EWT dev
)
