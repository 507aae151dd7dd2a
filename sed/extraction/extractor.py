"""Gathering a sentence's claims from the wording and the cues, and keeping the sure ones."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from itertools import filterfalse

from sed.extraction.attributions import predicated_claims
from sed.extraction.contests import ranked_claims
from sed.extraction.cue_claims import cued_claims
from sed.extraction.fact import NEW, FactData
from sed.extraction.novelty import standing
from sed.extraction.participants import Parsed
from sed.extraction.statement import Claim, Statement
from sed.rdf.paths import Path
from sed.rdf.terms import LABEL, TYPE, Triple, literal
from sed.schema.wording.phrasings import Basis
from sed.schema.world import World

# Both are set by hand.
_SURE = 0.5  # the confidence from which a claim keeps others from its value
_CLOSE = 0.15  # between two confidences


def facts_of(statement: Statement, threshold: float) -> list[FactData]:
    """Return the facts that a sentence asserts, each once, in the order of their words.

    The world's lock must be held.
    """
    best: dict[Triple, Claim] = {}
    said: dict[object, Claim] = {}  # one word joins two things just once
    for claim in claims_of(statement):
        if claim.obstacle or claim.confidence < threshold:
            continue
        key = frozenset(claim.triple[::2]), claim.cues
        if key not in said or (
            _is_turned(said[key]) and claim.confidence > said[key].confidence - _CLOSE
        ):
            said[key] = claim
    for claim in said.values():
        if not _is_doubtful_date(statement.reading, claim):
            best.setdefault(claim.triple, claim)
    claims = sorted(best.values(), key=lambda each: _words(each)[::-1])
    facts = (_fact(statement.world, claim) for claim in claims)
    return [*_labels(claims), *_types(statement, claims), *facts]


def claims_of(statement: Statement) -> list[Claim]:
    """Return all that a sentence may assert, the likeliest first.

    Learned cues overrule the ranker only by finding another fact for the same value, and never
    where it went by wording that the user has stated. Their silence overrules nothing.
    """
    if not statement.participants:
        return []
    learned = statement.world.wordings.learned.properties
    ranked = [*ranked_claims(statement), *predicated_claims(statement)]
    stated = {each.y for each in ranked if each.basis is Basis.STATED and each.confidence > _SURE}
    cued = [each for each in (cued_claims(statement) if learned else ()) if each.y not in stated]

    def is_overruled(claim: Claim) -> bool:
        rivals = [each for each in cued if each.y == claim.y]
        if any(each.confidence >= max(_SURE, claim.confidence) for each in rivals):
            return True
        weighed = bool(rivals) and claim.triple[1] in learned
        return weighed and all(each.triple != claim.triple for each in rivals)

    return sorted([*cued, *filterfalse(is_overruled, ranked)], key=lambda each: -each.confidence)


def _is_turned(claim: Claim) -> bool:
    """Whether a claim's value comes before its subject. Of a mutual relation, the other is kept."""
    return claim.y is not None and claim.y.word < claim.x.word


def _types(statement: Statement, claims: list[Claim]) -> Iterator[FactData]:
    """Yield the class of each new thing at an end of a property with one domain or one range."""
    signatures, found = statement.world.signatures, {claim.triple for claim in claims}
    for claim in claims:
        subject, name, value = claim.triple
        new = {each.term: each for each in (claim.x, claim.y) if each and each.label}
        for term, end in ((subject, "domain"), (value, "range")):
            if term not in new or name == TYPE:
                continue
            kinds = signatures.declared_kinds(Path((name,), inverse=end == "range"))
            if len(kinds) == 1 and (triple := (term, TYPE, kinds[0])) not in found:
                found.add(triple)
                reason = f"It is the {end} of {statement.written(name)}."
                yield FactData(triple, NEW, round(claim.confidence, 3), reason, (*new[term].words,))


def _fact(world: World, claim: Claim) -> FactData:
    status, conflict = standing(world, claim.triple)
    reason = f"{claim.reason} {conflict}".strip()
    return FactData(claim.triple, status, round(claim.confidence, 3), reason, _words(claim))


def _words(claim: Claim) -> tuple[int, ...]:
    return tuple(sorted({*claim.x.words, *claim.cues, *(claim.y.words if claim.y else ())}))


def _labels(claims: list[Claim]) -> Iterator[FactData]:
    """Yield the label of each new thing that some claims speak of."""
    new = {
        each.term: each for claim in claims for each in (claim.x, claim.y) if each and each.label
    }
    for term, each in new.items():
        reason = "The graph has nothing of this name."
        yield FactData((term, LABEL, literal(each.label)), NEW, 1.0, reason, tuple(each.words))


def _is_doubtful_date(reading: Parsed, claim: Claim) -> bool:
    """Whether a claim's date could be read two ways. The user is warned if so."""
    quantity = claim.y and claim.y.quantity
    if not quantity or len(quantity.values) == 1:
        return False
    first, second = quantity.values
    written = reading.words[quantity.span.start].form
    warnings.warn(
        f"{written} may be {first} or {second}, so it is no fact; spell out its month", stacklevel=2
    )
    return True
