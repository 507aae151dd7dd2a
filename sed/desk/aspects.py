"""What the rating looks at in a candidate, and the evidence for it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

from sed.desk import features
from sed.desk.decision import Evidence
from sed.desk.enquiry import Candidate, Phrase
from sed.desk.features import Aspect, Senses
from sed.desk.hearing import Hearing
from sed.desk.relatives import agreement
from sed.knowledge import shipped
from sed.knowledge.exemplars import ANY_WORDS, any_word
from sed.knowledge.patterns import Counted
from sed.knowledge.terms import Term, local_name

_SENSES = 3  # of each word, commonest first


def aspects(hearing: Hearing, candidate: Candidate) -> dict[str, list[Aspect]]:
    """A candidate's aspects, by the contribution that they count towards. Adds their evidence to the hearing."""
    enquiry, head, flag = hearing.enquiry, candidate.head, candidate.flag
    phrase = enquiry.phrase
    own, senses = _anchored(hearing, head), _anchored(hearing, phrase)
    site = "predicate" if "cop" in candidate.filled and head.nominal else head.kind
    if enquiry.kind == "gap":
        found = _of_gap(hearing, candidate, senses)
    elif enquiry.kind == "relative":
        opener, agrees = f"({enquiry.opener})", agreement(enquiry, candidate)
        found = {
            "position": _position(hearing, candidate, f"antecedent {site}", opener),
            "head": [(features.antecedent, opener, head.key, own, agrees, head.determiner)],
        }
    else:
        found = {
            "position": _position(hearing, candidate, site, flag),
            "head": [(features.head, flag, site, head.key, own, "OBJ" in candidate.filled)],
            "object": [(features.filler, flag, site, phrase.key, phrase.kind, senses, phrase.determiner)],
            "pairing": [(features.pairing, flag, head.key, own, phrase.key, senses)],
            "frame": [(features.frame, flag, site, *_suitability(hearing, candidate, senses))],
        }
    found["exemplars"] = list(_tallies(hearing, candidate))
    return found


def _position(hearing: Hearing, candidate: Candidate, site: str, flag: str) -> list[Aspect]:
    candidates, head = hearing.enquiry.candidates, candidate.head
    nearer = [other for other in candidates if other.head.word > head.word]
    verbs = sum([other.head.kind == "verb" or "cop" in other.filled for other in nearer])
    place = min(len(nearer), 4), min(verbs, 2), candidate.distance.bit_length()
    found: list[Aspect] = [
        (features.place, flag, site, *place, candidate.punctuation[-2:], candidates[-1].punctuation[-1:]),
        (features.standing, flag, site, candidate.relation, head.tag, head.determiner, bool(nearer)),
        (features.holdings, flag, site, candidate.filled[-3:], flag in candidate.filled),
    ]
    if nearer:
        found.append((features.passing, flag, site, nearer[0].relation, nearer[0].head.kind, nearer[-1].head.kind))
    return found


def _of_gap(hearing: Hearing, gap: Candidate, senses: Senses) -> dict[str, list[Aspect]]:
    enquiry, site = hearing.enquiry, f"gap {gap.relation}"
    deeper = any(other.distance > gap.distance for other in enquiry.candidates)
    objects = [
        (features.gap_filler, f"{site} beside {flag}", other.key, _anchored(hearing, other))
        for flag, other in gap.head.cases
        if flag in ("OBJ", "INDOBJ")
    ]
    return {
        "position": [(features.gap_place, site, min(gap.distance, 2), deeper, gap.filled, enquiry.opener)],
        "head": [(features.gap_head, site, gap.head.key, gap.filled)],
        "object": [(features.gap_filler, site, enquiry.phrase.key, senses), *objects],
    }


def _suitability(hearing: Hearing, candidate: Candidate, senses: Senses) -> tuple[tuple[str, ...], ...]:
    """The slots whose typical filler the object is, and how it meets each case of the head's own frames."""
    frames, head, flag = hearing.world.frames, candidate.head, candidate.flag
    likely, possible = _kinds(senses[:2]), _kinds(senses)
    slots = [case for case in frames.general(flag, not head.nominal) if not likely.isdisjoint(case.fillers)]
    cases = {}
    for rank, sense in enumerate(head.senses[: 2 if head.nominal else _SENSES]):
        for case in frames.of(sense):
            if flag in case.flags and case not in cases:
                fit = "any" if not case.fillers else "clashes" if possible.isdisjoint(case.fillers) else "suits"
                empty = set(case.flags).isdisjoint(candidate.filled)
                cases[case] = f"{fit} {min(rank, 1)} {bool(case.expectation)} {empty}"
    for case in (*cases, *slots):
        hearing.cite(candidate, case)
    return tuple([local_name(case.slot) for case in slots]), tuple(dict.fromkeys(cases.values()))


def _tallies(hearing: Hearing, candidate: Candidate) -> Iterator[Aspect]:
    """Counts set against how common the head is (note 14), and generalised up the taxonomy (note 13)."""
    exemplars, flag, kind = hearing.world.exemplars, candidate.flag, hearing.enquiry.kind
    head, filler = hearing.enquiry.roles(candidate)
    seen, flagged = exemplars.occurrences(head.key), exemplars.of(head.key, flag)
    like = exemplars.like(head.key, flag, filler.key, next(iter(_anchored(hearing, filler)), None))
    tallies = [flagged, like] if like else [flagged]
    site = candidate.relation if kind == "gap" else head.kind
    yield features.share, flag, kind, site, min(seen.bit_length() // 2, 6), _halvings(flagged.total + 0.1, seen + 5)
    if like:
        strength = min(like.steps, 4), min(like.total.bit_length(), 5), _halvings(like.total, flagged.total)
        yield features.likeness, kind, site, *strength
    if kind == "pp" and (general := any_word(head.key)) in ANY_WORDS:
        both = {word: exemplars.exactly(word, flag, filler.key) for word in ANY_WORDS}
        total = sum([tally.total for tally in both.values()])
        tallies.append(both[general])
        yield (
            features.leaning,
            general,
            min(total.bit_length() // 2, 4),
            round(8 * (both[general].total + 0.5) / (total + 1)),
        )
    hearing.evidence += [Evidence("counted", candidate, tally.rows, Counted(tally)) for tally in tallies]


def _halvings(part: float, whole: float) -> int:
    return round(math.log2(part / whole))


def _anchored(hearing: Hearing, phrase: Phrase) -> Senses:
    """The phrase's commonest senses, with each of the user's replaced by the shipped one above it."""
    senses = phrase.senses[:_SENSES]
    return tuple(filter(None, map(hearing.world.anchor, senses))) if hearing.world else senses


@lru_cache(maxsize=20_000)
def _kinds(senses: Senses) -> frozenset[Term]:
    return frozenset(kind for sense in senses for kind in shipped.taxonomy(sense))
