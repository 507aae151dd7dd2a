"""The default policy: Hirst's table, with the user's graph first and a rating where his has "an exemplar exists"."""

from __future__ import annotations

import math

from sed.desk.adverbs import ADVERBS
from sed.desk.common import exemplified, listed, not_between_objects, quoted, referential_success, slot_restrictions
from sed.desk.enquiry import Candidate
from sed.desk.hearing import Hearing, Reference
from sed.desk.particles import PARTICLES
from sed.desk.rating import Rater, shipped_rater, why
from sed.desk.relatives import agrees, leaves_antecedent, suits_wh_word
from sed.desk.rules import Policy, Rule, Ruling
from sed.knowledge.frames import Expectation
from sed.knowledge.terms import local_name


def not_on_pronouns(hearing: Hearing) -> Ruling | None:
    """A personal pronoun takes no PP (7-8)."""
    keep = [c for c in hearing.open if c.head.tag != "PRP" or "cop" in c.filled]
    return Ruling(keep, "A personal pronoun takes no PP.")


def stated_restrictions(hearing: Hearing) -> Ruling | None:
    """Rule out a candidate that breaks a slot restriction of the user's. Shipped ones only weigh."""
    ruling = slot_restrictions(hearing) if hearing.world.frames.any_stated else None
    if ruling is None:
        return None
    bound = {item.candidate for item in hearing.evidence if item.test == "case"}
    return ruling._replace(keep=[c for c in hearing.open if c in ruling.keep or c not in bound])


def case_is_free(hearing: Hearing) -> Ruling | None:
    """A case that the user states is filled only once, at least by the things of the user's world."""
    if not hearing.world.frames.any_stated or not hearing.context.statements.knows(hearing.enquiry.phrase):
        return None
    full = []
    for verb in hearing.verbs:
        cases = [case for case in hearing.context.restrictions.stated(verb.head) if verb.flag in case.flags]
        if cases and not any(set(case.flags).isdisjoint(verb.filled) for case in cases):
            hearing.cite(verb, cases[0])
            full.append(verb)
    return Ruling([c for c in hearing.open if c not in full], f"That case of {listed(full)} is filled already.")


def last_chance(hearing: Hearing) -> Ruling | None:
    """A compulsory case that no later phrase could fill takes this one (note 17)."""
    for verb in reversed(_unfinished(hearing)):
        for case in hearing.expected(verb):
            if case.expectation is Expectation.COMPULSORY and not set(case.flags) & set(hearing.enquiry.later):
                hearing.cite(verb, case)
                slot = local_name(case.slot)
                return Ruling([verb], f"{quoted(verb.text)} must have its {slot}, and nothing later could be it.")
    return None


def no_failed_reference(hearing: Hearing) -> Ruling | None:
    """Rule out a noun phrase that would refer to nothing, though the graph has its parts and its preposition."""
    statements = hearing.context.statements
    if not hearing.world or not hearing.exists(hearing.enquiry.phrase):
        return None
    failed = [
        noun for noun in hearing.nouns if statements.expresses(noun.flag) and hearing.reference(noun) is Reference.FAILS
    ]
    keep = [candidate for candidate in hearing.open if candidate not in failed]
    if not failed or not any(map(hearing.can_take, keep)):
        return None
    missing = dict.fromkeys(finding.description.english() for noun in failed if (finding := hearing.references[noun]))
    return Ruling(keep, f"The graph has no {' and no '.join(map(quoted, missing))}.")


def own_exemplars(hearing: Hearing) -> Ruling | None:
    """Keep the candidates of which the user's graphs have exemplars; for a gap, the most."""
    if not hearing.world:
        return None
    least = max(1, *map(hearing.exemplars, hearing.open)) if hearing.enquiry.kind == "gap" else 1
    keep = [candidate for candidate in hearing.open if hearing.exemplars(candidate) >= least]
    if not keep:
        return None
    others = [candidate for candidate in hearing.open if candidate not in keep]
    return Ruling(keep, f"{exemplified(hearing, keep[-1])}, which outweighs {listed(others)}.")


def stated_expectation(hearing: Hearing) -> Ruling | None:
    """The nearest verb whose frame, as the user states it, still expects this case takes it."""
    for verb in _unfinished(hearing) if hearing.world.frames.any_stated else ():
        for case in hearing.expected(verb):
            if case.stated and not verb.flag.isupper():
                hearing.cite(verb, case)
                return Ruling(
                    [verb], f"{quoted(verb.text)} expects its {local_name(case.slot)} in {quoted(verb.flag)}."
                )
    return None


def best_rated(hearing: Hearing, rater: Rater | None = None) -> Ruling:
    """Take the highest rating: counted exemplars, the taxonomy, frames and position, by learned weights."""
    hearing.ratings = (rater or shipped_rater()).rate(hearing)
    best, second, *_ = ranked = sorted(hearing.ratings, key=lambda rating: -rating.total)
    confidence = 1 / sum(math.exp(rating.total - best.total) for rating in ranked)
    return Ruling([best.candidate], why(hearing.enquiry, best, second), confidence)


def stranded_needs_object(hearing: Hearing) -> Ruling | None:
    """A preposition that lacks its object takes the gap, however late it comes (7-27)."""
    keep = [candidate for candidate in hearing.open if _is_stranded(candidate)]
    return Ruling(keep, f"{quoted(keep[0].flag)} would otherwise have no object.") if keep else None


def _unfinished(hearing: Hearing) -> list[Candidate]:
    """The verbs, nearest first, less any whose clause a conjunct has closed."""
    return [verb for verb in hearing.verbs if "conj" not in verb.filled]


def _is_stranded(candidate: Candidate) -> bool:
    return not candidate.flag.isupper()


PPS = (
    Rule("syntax", not_between_objects),
    Rule("syntax", not_on_pronouns),
    Rule("syntax", leaves_antecedent),
    Rule("restriction", stated_restrictions),
    Rule("restriction", case_is_free),
    Rule("expectation", last_chance),
    Rule("reference", referential_success),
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
    Rule("plausibility", best_rated),
)

GRADED = Policy(
    "graded",
    {"pp": PPS, "gap": GAPS, "relative": RELATIVES, "particle": PARTICLES, "adverb": ADVERBS},
    coverage=0.92,  # measured on EWT dev
)
