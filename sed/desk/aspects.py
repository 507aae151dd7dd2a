"""What the rating looks at in a candidate, and the evidence for it."""

from __future__ import annotations

import math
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
    nearer = [other for other in enquiry.candidates if other.head.word > head.word]
    if enquiry.kind == "gap":
        found = _of_gap(hearing, candidate, senses)
    elif enquiry.kind == "relative":
        opener = f"({enquiry.opener})"
        found = {
            "position": features.position(opener, f"antecedent {site}", _position(candidate, nearer)),
            "head": features.antecedent(opener, head, own, agreement(enquiry, candidate)),
        }
    else:
        found = {
            "position": features.position(flag, site, _position(candidate, nearer)),
            "head": features.head(flag, site, head, own, "OBJ" in candidate.filled),
            "object": features.filler(flag, site, phrase, senses),
            "pairing": features.pairing(flag, head, own, phrase, senses),
            "frame": features.frame(flag, site, *_suitability(hearing, candidate, senses)),
        }
        if nearer and site == "verb":  # raise a stake to, but raise a toast to
            rival = nearer[0].head
            found["pairing"] += features.pairing(f"over {flag}", head, own, rival, _anchored(hearing, rival))
    found["exemplars"] = _tallies(hearing, candidate)
    return found


def _position(candidate: Candidate, nearer: list[Candidate]) -> list[str]:
    head, far = candidate.head, bool(nearer)
    rank, verbs = min(len(nearer), 4), min(sum([c.head.kind == "verb" or "cop" in c.filled for c in nearer]), 2)
    last = (nearer[-1] if nearer else candidate).punctuation[-1:]
    facts = [
        f"rank {rank}",
        f"verbs {verbs}",
        f"distance {candidate.distance.bit_length()}",
        f"marks {candidate.punctuation[-2:]} {last}",
        f"place {rank} {verbs} {bool(candidate.punctuation)} {bool(last)}",
        f"relation {candidate.relation} {far}",
        f"tag {head.tag} {far}",
        f"determiner {head.determiner} {far}",
        f"repeats {candidate.flag in candidate.filled}",
        f"last {candidate.filled[-1] if candidate.filled else ''}",
        *candidate.filled[-3:],
    ]
    if nearer:
        facts += f"passes {nearer[0].relation} {nearer[0].head.kind}", f"over {nearer[-1].head.kind}"
    return facts


def _of_gap(hearing: Hearing, gap: Candidate, senses: Senses) -> dict[str, list[Aspect]]:
    enquiry, site = hearing.enquiry, f"gap {gap.relation}"
    deeper = any(other.distance > gap.distance for other in enquiry.candidates)
    objects = [
        features.gap_filler(f"{site} beside {flag}", other.key, _anchored(hearing, other))
        for flag, other in gap.head.cases
        if flag in ("OBJ", "INDOBJ")
    ]
    return {
        "position": [features.gap_place(site, min(gap.distance, 2), deeper, gap.filled, enquiry.opener)],
        "head": [features.gap_head(site, gap.head.key, gap.filled)],
        "object": [features.gap_filler(site, enquiry.phrase.key, senses), *objects],
    }


def _suitability(hearing: Hearing, candidate: Candidate, senses: Senses) -> tuple[list[str], list[str]]:
    """The slots whose typical filler the object is, and how it meets each case of the head's own frames."""
    frames, head, flag = hearing.world.frames, candidate.head, candidate.flag
    slots = [case for case in frames.general(flag, not head.nominal) if _is_under(senses[:2], case.fillers)]
    cases = {}
    for rank, sense in enumerate(head.senses[: 2 if head.nominal else _SENSES]):
        for case in frames.of(sense):
            if flag in case.flags and case not in cases:
                fit = "any" if not case.fillers else "suits" if _is_under(senses, case.fillers) else "clashes"
                empty = set(case.flags).isdisjoint(candidate.filled)
                cases[case] = f"{fit} {min(rank, 1)} {bool(case.expectation)} {empty}"
    for case in (*cases, *slots):
        hearing.cite(candidate, case)
    return [local_name(case.slot) for case in slots], list(dict.fromkeys(cases.values()))


def _tallies(hearing: Hearing, candidate: Candidate) -> list[Aspect]:
    """Counts set against how common the head is (note 14), and generalised up the taxonomy (note 13)."""
    exemplars, flag, kind = hearing.world.exemplars, candidate.flag, hearing.enquiry.kind
    head, filler = hearing.enquiry.roles(candidate)
    seen, flagged = exemplars.occurrences(head.key), exemplars.of(head.key, flag)
    like = exemplars.like(head.key, flag, filler.key, next(iter(_anchored(hearing, filler)), None))
    tallies = [flagged, like] if like else [flagged]
    site = candidate.relation if kind == "gap" else head.kind
    found = [
        *features.share(flag, kind, site, min(seen.bit_length() // 2, 6), _halvings(flagged.total + 0.1, seen + 5))
    ]
    if like:
        strength = min(like.steps, 4), min(like.total.bit_length(), 5), _halvings(like.total, flagged.total)
        found += features.likeness(kind, site, *strength)
    if kind == "pp" and (general := any_word(head.key)) in ANY_WORDS:
        tallies.append(own := exemplars.exactly(general, flag, filler.key))
        total = sum([exemplars.count(word, flag, filler.key) for word in ANY_WORDS])
        found += features.leaning(general, min(total.bit_length() // 2, 4), round(8 * (own.total + 0.5) / (total + 1)))
    hearing.evidence += [Evidence("counted", candidate, tally.rows, Counted(tally)) for tally in tallies]
    return found


def _halvings(part: float, whole: float) -> int:
    return round(math.log2(part / whole))


def _anchored(hearing: Hearing, phrase: Phrase) -> Senses:
    """The phrase's commonest senses, with each of the user's replaced by the shipped one above it."""
    senses = phrase.senses[:_SENSES]
    return tuple(filter(None, map(hearing.world.anchor, senses))) if hearing.world else senses


def _is_under(senses: Senses, kinds: tuple[Term, ...]) -> bool:
    return bool(kinds) and any(not _as_set(kinds).isdisjoint(shipped.taxonomy(sense)) for sense in senses)


_as_set = lru_cache(maxsize=1_000)(frozenset[Term])
