"""Gathering a sentence's claims from the wording and the cues, and keeping the sure ones."""

from __future__ import annotations

import warnings
from collections.abc import Iterator

from sed.knowledge.terms import LABEL, Triple, literal
from sed.knowledge.wording.phrasings import Basis
from sed.knowledge.world import World
from sed.semantics.extraction.claims import Claim, Scene
from sed.semantics.extraction.cued import cued_claims
from sed.semantics.extraction.novelty import standing
from sed.semantics.extraction.predicated import predicated_claims
from sed.semantics.extraction.worded import worded_claims
from sed.semantics.facts import NEW, FactData
from sed.semantics.reading import ReadingData

LEAST_CONFIDENCE = 0.5  # a fact must be likelier right than wrong


def facts_of(reading: ReadingData, world: World, *, new_things: bool = False) -> list[FactData]:
    """Return the facts that a sentence asserts, each once, in the order of their words."""
    with world.lock:
        scene = Scene(reading, world, new_things=new_things)
        if not scene.participants:
            return []
        best: dict[Triple, Claim] = {}
        for claim in sorted(_claims(scene), key=lambda each: -each.confidence):
            if claim.confidence >= LEAST_CONFIDENCE and not _is_doubtful_date(reading, claim):
                best.setdefault(claim.triple, claim)
        claims = sorted(best.values(), key=lambda each: _words(each)[::-1])
        return [*_labels(claims), *(_fact(world, claim) for claim in claims)]


def _claims(scene: Scene) -> list[Claim]:
    """Return the claims of the wording and of the cues.

    Cues that were learned for a property speak for it in place of its name, but what the user has
    stated outranks them.
    """
    learned = scene.world.wordings.learned
    cued = list(cued_claims(scene)) if learned.properties else []
    settled = {each.y for each in cued if each.confidence >= LEAST_CONFIDENCE}
    worded = [*worded_claims(scene, settled), *predicated_claims(scene)]
    stated = [each for each in worded if each.basis is Basis.STATED]
    cued = [each for each in cued if all(each.y != other.y for other in stated)]
    others = [each for each in worded if each.triple[1] not in learned.properties or each.y is None]
    return [*stated, *cued, *(each for each in others if each.y not in settled)]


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


def _is_doubtful_date(reading: ReadingData, claim: Claim) -> bool:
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
