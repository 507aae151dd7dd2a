"""What the rating looks at.

An aspect is a function that yields features, followed by its arguments. The same words and places come up
again and again, so the rater can keep each aspect's summed weight and seldom has to spell the features out.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from sed.desk.decision import Evidence
from sed.desk.enquiry import Candidate, Phrase
from sed.desk.hearing import Hearing
from sed.desk.relatives import agreement
from sed.knowledge import shipped
from sed.knowledge.exemplars import Exemplars
from sed.knowledge.frames import Case
from sed.knowledge.terms import SED, SENSE, Term, local_name

Aspect = tuple[Any, ...]
Senses = tuple[Term, ...]

_SENSES = 3  # of each word, commonest first


def aspects(hearing: Hearing, candidate: Candidate, exemplars: Exemplars) -> Iterator[tuple[str, Aspect]]:
    """Each aspect of a candidate, under the contribution that it counts towards. Adds their evidence."""
    enquiry, head, flag = hearing.enquiry, candidate.head, candidate.flag
    phrase = enquiry.phrase
    head_senses, senses = _anchored(hearing, head), _anchored(hearing, phrase)
    site = "predicate" if "cop" in candidate.filled and head.nominal else head.kind
    if enquiry.kind == "gap":
        site = f"gap {candidate.relation}"
        yield from _gap_aspects(hearing, candidate, site, senses)
    elif enquiry.kind == "relative":
        site, opener = f"antecedent {site}", f"({enquiry.opener})"
        yield from _position(hearing, candidate, site, opener)
        yield "head", (_antecedent, opener, head.key, head_senses, agreement(enquiry, candidate), head.determiner)
    else:
        yield from _position(hearing, candidate, site, flag)
        yield "head", (_head, flag, site, head.key, head_senses, "OBJ" in candidate.filled)
        yield "object", (_object, flag, site, phrase.key, phrase.kind, senses, phrase.determiner)
        yield "pairing", (_pairing, flag, head.key, head_senses, phrase.key, senses)
        yield "frame", (_frame, flag, site, *_suitability(hearing, candidate, senses))
    yield "exemplars", (_counts, flag, site, *_tallies(hearing, candidate, exemplars))


def _position(hearing: Hearing, candidate: Candidate, site: str, flag: str) -> Iterator[tuple[str, Aspect]]:
    candidates, head = hearing.enquiry.candidates, candidate.head
    nearer = [other for other in candidates if other.word > candidate.word]
    verbs = sum(other.head.kind == "verb" or "cop" in other.filled for other in nearer)
    place = min(len(nearer), 4), min(verbs, 2), candidate.distance.bit_length()
    yield (
        "position",
        (_place, flag, site, *place, candidate.punctuation[-2:], candidates[-1].punctuation[-1:]),
    )
    yield "position", (_standing, flag, site, candidate.relation, head.tag, head.determiner, bool(nearer))
    yield "position", (_holdings, flag, site, candidate.filled[-3:], flag in candidate.filled)
    if nearer:
        yield (
            "position",
            (_passing, flag, site, nearer[0].relation, nearer[0].head.kind, nearer[-1].head.kind),
        )


def _place(flag: str, site: str, rank: int, verbs: int, distance: int, marks: str, last: str) -> Iterator[str]:
    for place in (f"rank {rank}", f"verbs {verbs}", f"distance {distance}", f"marks {marks} {last}"):
        yield from (place, f"{place} {site}", f"{place} {site} {flag}")
    yield f"place {site} {rank} {verbs} {bool(marks)} {bool(last)}"


def _standing(flag: str, site: str, relation: str, tag: str, determiner: str, far: bool) -> Iterator[str]:
    for fact in (f"relation {relation}", f"tag {tag}", f"determiner {determiner}"):
        yield from (f"{fact} {site} {far}", f"{fact} {site} {flag}")


def _holdings(flag: str, site: str, filled: tuple[str, ...], repeated: bool) -> Iterator[str]:
    yield from (f"repeats {site} {repeated}", f"repeats {site} {flag} {repeated}")
    for held in filled:
        yield from (f"holds {site} {held}", f"holds {site} {held} {flag}")
    yield f"holds last {site} {filled[-1:]} {flag}"


def _passing(flag: str, site: str, relation: str, kind: str, nearest: str) -> Iterator[str]:
    yield from (
        f"passes {site} {relation} {kind}",
        f"passes {site} {relation} {flag}",
        f"over {site} {nearest}",
    )


def _head(flag: str, site: str, key: str, senses: Senses, transitive: bool) -> Iterator[str]:
    yield from (f"site {site} {flag}", f"head {key}", f"head {key} {flag}", f"head {key} {flag} {transitive}")
    yield f"ending {key[-5:]} {flag}"
    for kind in _kinds(senses):
        yield from (f"head is {kind}", f"head is {kind} {flag}")
    for kind in _kinds(senses[:1]):
        yield f"head is first {kind} {flag}"


def _object(flag: str, site: str, key: str, kind: str, senses: Senses, determiner: str) -> Iterator[str]:
    side = "verb" if site in ("verb", "predicate") else "noun" if site in ("noun", "name") else site
    yield from (
        f"object {side} {flag} {key}",
        f"object {side} {key}",
        f"object {site} {flag} {kind} {determiner}",
    )
    for above in _kinds(senses):
        yield from (f"object is {side} {above}", f"object is {side} {flag} {above}")
    for above in _kinds(senses[:1]):
        yield f"object is first {side} {flag} {above}"


def _pairing(flag: str, head: str, head_senses: Senses, key: str, senses: Senses) -> Iterator[str]:
    yield f"pair {head} {flag} {key}"
    yield f"same {flag} {head == key}"
    for left in (head, *_broad(head_senses)):
        yield from (f"pair {left} {flag} {right}" for right in (key, *_broad(senses)))


def _frame(flag: str, site: str, slots: tuple[str, ...], expected: tuple[str, ...]) -> Iterator[str]:
    for slot in slots:
        yield from (f"suits {site} {slot}", f"suits {site}")
    for case in expected:
        yield from (f"case {case}", f"case {case} {flag}")


def _counts(flag: str, site: str, seen: int, share: int, like: int, steps: int) -> Iterator[str]:
    yield from (f"share {site} {share}", f"share {site} {share} {seen}", f"share {site} {share} {flag}")
    yield from (f"like {site} {steps} {like}", f"like {site} {min(steps, 1)} {flag}")


def _suitability(hearing: Hearing, candidate: Candidate, senses: Senses) -> tuple[tuple[str, ...], ...]:
    """The slots whose typical filler the object is, and how it meets each case of the head's own frames."""
    frames, head, flag = hearing.world.frames, candidate.head, candidate.flag
    slots = [case for case in frames.general(flag, not head.nominal) if _suits(senses[:2], case)]
    cases = []
    for rank, sense in enumerate(head.senses[:_SENSES]):
        for case in frames.of(sense):
            if flag in case.flags:
                fit = "any" if not case.fillers else "suits" if _suits(senses, case) else "clashes"
                empty = not any(other in candidate.filled for other in case.flags)
                cases.append(f"{min(rank, 1)} {bool(case.expectation)} {fit} {empty}")
                hearing.cite(candidate, case)
    for case in slots:
        hearing.cite(candidate, case)
    return tuple(local_name(case.slot) for case in slots), tuple(dict.fromkeys(cases))


def _tallies(hearing: Hearing, candidate: Candidate, exemplars: Exemplars) -> tuple[int, ...]:
    """Counts set against how common the head is (note 14), and generalised up the taxonomy (note 13)."""
    head, filler = hearing.enquiry.roles(candidate)
    key, flag, senses = head.key, candidate.flag, _anchored(hearing, filler)
    seen, flagged = exemplars.occurrences(key), exemplars.of(key, flag)
    like = exemplars.like(key, flag, filler.key, senses[0] if senses else None)
    for tally in (flagged, like):
        if tally:
            hearing.evidence.append(Evidence("counted", candidate, tally.rows, tally.pattern))
    share = round(math.log2((flagged.total + 0.1) / (seen + 5)))
    matched = (min(like.total.bit_length(), 4), min(like.steps, 4)) if like else (0, -1)
    return min(seen.bit_length() // 2, 5), share, *matched


def _antecedent(opener: str, key: str, senses: Senses, agrees: bool | None, determiner: str) -> Iterator[str]:
    yield from (f"antecedent {key}", f"antecedent agrees {agrees}", f"antecedent {opener} {determiner}")
    for kind in _kinds(senses[:1]):
        yield from (f"antecedent is {kind}", f"antecedent {opener} is {kind}")


def _gap_aspects(hearing: Hearing, gap: Candidate, site: str, senses: Senses) -> Iterator[tuple[str, Aspect]]:
    enquiry, head = hearing.enquiry, gap.head
    deeper = any(other.distance > gap.distance for other in enquiry.candidates)
    yield "position", (_gap_place, site, min(gap.distance, 2), deeper, gap.filled, enquiry.opener)
    yield "head", (_gap_head, site, head.key, gap.filled)
    yield "object", (_gap_filler, site, enquiry.phrase.key, senses)
    for flag, other in head.cases:
        if flag in ("OBJ", "INDOBJ"):
            yield "object", (_gap_filler, f"{site} beside {flag}", other.key, _anchored(hearing, other))


def _gap_place(site: str, depth: int, deeper: bool, filled: tuple[str, ...], opener: str) -> Iterator[str]:
    yield from (site, f"{site} depth {depth} {deeper}", f"{site} opener {opener}")
    yield from (f"{site} holds {held}" for held in filled)


def _gap_head(site: str, key: str, filled: tuple[str, ...]) -> Iterator[str]:
    clausal = [held for held in filled if held in ("xcomp", "ccomp")]
    yield from (f"{site} head {key}", f"{site} head {key} {clausal}")
    yield from (f"{site} takes {complement}" for complement in sorted(shipped.complements(key)))


def _gap_filler(site: str, key: str, senses: Senses) -> Iterator[str]:
    yield f"{site} filler {key}"
    yield from (f"{site} filler is {kind}" for kind in _kinds(senses[:1]))


def _anchored(hearing: Hearing, phrase: Phrase) -> Senses:
    """The phrase's commonest senses, with each of the user's replaced by the shipped one above it."""
    senses = phrase.senses[:_SENSES]
    return tuple(filter(None, map(hearing.world.anchor, senses))) if hearing.world else senses


def _suits(senses: Senses, case: Case) -> bool:
    return any(filler in shipped.lineage(sense) for sense in senses for filler in case.fillers)


@lru_cache(maxsize=20_000)
def _kinds(senses: Senses) -> tuple[str, ...]:
    """All the classes above some senses, but for the very top."""
    kinds = (kind for sense in senses for kind in shipped.lineage(sense)[:-1])
    return tuple(dict.fromkeys(kind.removeprefix(SENSE).removeprefix(SED) for kind in kinds))


@lru_cache(maxsize=20_000)
def _broad(senses: Senses) -> tuple[str, ...]:
    """A few classes near the top of the commonest sense: person, artifact, time period."""
    above = _kinds(senses[:1])[::-1]
    return above[:2] if above and ".n." not in above[0] else above[2:6]
