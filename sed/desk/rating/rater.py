"""The plausibility rating: a log-linear model whose features fall into a few named contributions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache
from operator import itemgetter
from typing import cast

from sed.desk.decision import Rating
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.rating.terms import TermWeigher, Weigh
from sed.desk.rating.weights import Weights, shipped_weights
from sed.desk.state import EnquiryState, Reference
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.memos import memoised

# Log odds for a noun phrase whose reference would fail, by whether the graph can express the preposition and
# whether the phrase needs a modifier to pick out one thing (Crain and Steedman 1985). No treebank comes with a
# world, so these four are set and not learned.
_FAILURE = {(True, False): -2.0, (True, True): -1.0, (False, False): -1.0, (False, True): 2.0}

# The shares of the learned weights and of the preference's own leaning, which saw the same treebank. Tuned on dev.
_BLEND = {"pp": (0.7, 0.3), "relative": (0.5, 0.5)}

_SIGHTINGS = (
    40  # of a head in the user's text, before its habits there count as much as its shipped ones
)

MEANINGS = {
    "position": "Distance, punctuation, the phrases passed over, and what the head already holds",
    "head": "The head, and the words and classes like it, with this flag",
    "object": "Where such an object tends to go",
    "pairing": "The head and the object together",
    "frame": "Whether the head has a case that the object suits",
    "exemplars": "Counts, set against how common the head is and generalised up the taxonomy",
    "context": "How far the phrase leans on this head, to the network that reads the whole sentence",
    "learned": "What the exemplars of your own text add",
    "reference": "Your graph has no such noun phrase",
    "uniqueness": "Your graph has several such things, so the noun needs a modifier",
}

_REASONS = {
    "pp": {
        "position": '"{best}" is better placed for it than "{other}"',
        "head": '"{best}" and its kind take "{flag}" more readily than "{other}"',
        "object": '"{flag}" with something like "{object}" usually goes with {kind}',
        "pairing": 'words like "{best}" and "{object}" go together',
        "exemplars": 'counted exemplars favour "{best} {flag}" over "{other} {flag}"',
        "learned": 'your own text favours "{best} {flag}" over "{other} {flag}"',
        "context": 'the shape of the sentence points to "{best}"',
        "frame": '"{best}" has a case that "{object}" suits',
        "reference": 'the graph has no "{other} {flag} {object}"',
        "uniqueness": 'the graph has more than one "{best}", so it needs a modifier',
    },
    "gap": {
        "position": "the shape of the clause points here",
        "head": '"{best}" usually has this place filled',
        "object": 'something like "{object}" usually takes this role',
        "exemplars": "counted exemplars favour it",
    },
    "relative": {
        "position": '"{best}" is better placed for it than "{other}"',
        "head": 'a phrase like "{best}" takes such a clause more readily than "{other}"',
        "context": 'the shape of the sentence points to "{best}"',
        "exemplars": 'counted exemplars favour "{best}" with "{object}"',
    },
}
_KINDS = {"verb": "a verb", "adjective": "an adjective", "adverb": "an adverb"}


class Rater:
    def __init__(self, weights: Weights, blend: Mapping[str, tuple[float, float]]) -> None:
        self._weigh = cast(Weigh[float], memoised(100_000)(weights.weigh))
        self._blend = blend

    def rate(self, state: EnquiryState) -> list[Rating]:
        """Only differences between candidates count, so each contribution is given as one from their mean."""
        own, context = self._blend.get(state.enquiry.kind, (1, 0))
        found = [*map(TermWeigher(state, self._weigh).of, state.open)]
        shares = dict.fromkeys(found[0], own)
        if context:
            shares["context"] = context
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions["context"] = candidate.odds
        if (learned := state.world.learned) and state.enquiry.kind == "pp":
            shares["learned"] = 1
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions["learned"] = _learned(learned, candidate, state.enquiry.phrase.key)
        for name, share in shares.items():
            mean = sum(map(itemgetter(name), found)) / len(found)
            for contributions in found:
                contributions[name] = share * (contributions[name] - mean)
        testable = state.enquiry.kind == "pp" and state.enquiry.phrase.kind != "pronoun"
        if testable and (state.world or state.context.literal):
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions |= _failure(state, candidate)
        return [*map(Rating, state.open, found)]


def _failure(state: EnquiryState, candidate: Candidate) -> dict[str, float]:
    if state.reference(candidate) is not Reference.FAILS:
        return {}
    odds = _FAILURE[
        state.context.statements.expresses(candidate.flag), state.needs_modifier(candidate.head)
    ]
    return {"reference" if odds < 0 else "uniqueness": odds}


def _learned(learned: Exemplars, candidate: Candidate, filler: str) -> float:
    """How much likelier the user's own text makes the attachment than the shipped counts do."""
    head, flag, shipped = candidate.head.key, candidate.flag, shipped_exemplars()
    usual = (shipped.of(head, flag).total + 0.2) / (shipped.occurrences(head) + _SIGHTINGS)
    # One sighting may be the parser's own guess, so it counts for nothing.
    seen, paired = (
        max(tally.total - 1, 0)
        for tally in (learned.of(head, flag), learned.exactly(head, flag, filler))
    )
    own = (seen + _SIGHTINGS * usual) / (max(learned.occurrences(head) - 1, 0) + _SIGHTINGS)
    return (math.log(own / usual) + math.log1p(paired)) / 2


def why(enquiry: Enquiry, best: Rating, second: Rating) -> str:
    """Puts in words the contributions that did most to lift the best candidate over the next."""
    ours, theirs = best.contributions, second.contributions
    leads = sorted(
        ((ours.get(name, 0) - theirs.get(name, 0), name) for name in {*ours, *theirs}), reverse=True
    )
    reasons = _REASONS[enquiry.kind]
    main = [reasons[name] for lead, name in leads[:2] if lead >= leads[0][0] / 2]
    text = ", and ".join(main).format(
        best=best.candidate.text,
        other=second.candidate.text,
        flag=best.candidate.flag,
        object=enquiry.phrase.text,
        kind=_KINDS.get(best.candidate.head.kind, "a noun"),
    )
    return f"{text[0].upper()}{text[1:]}."


@cache
def shipped_rater() -> Rater:
    return Rater(shipped_weights(), _BLEND)
