"""Rating the open candidates of an enquiry, and saying what put the best one first."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple, cast

from sed.desk.decision import Rating
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.rating.reasons import Rivals, why
from sed.desk.rating.runs import CROWDING, Attachment, Combination, best_combination
from sed.desk.rating.terms import CONTRIBUTION_OF, TermWeigher, Weigh
from sed.desk.rating.weights import Weights, shipped_weights
from sed.desk.state import EnquiryState, Reference
from sed.frozen import FrozenDict
from sed.memos import memoised
from sed.schema.exemplars import Exemplars, shipped_exemplars

# What each contribution to a rating is. Their names are part of the JSON output.
MEANINGS = {
    "position": "Learned weights for distance, punctuation, and the head's role and dependents",
    "head": "Learned weights for the head, and the words and classes like it, with this flag",
    "object": "Learned weights for whether such an object goes with verbs or with nouns",
    "pairing": "Learned weights for the head and the object together",
    "frame": "Whether the head has a case that the object suits",
    "gap": "Learned weights for such a noun in the gaps that it could fill in its relative clause",
    "exemplars": "Counts, set against how common the head is and generalised up the taxonomy",
    "context": "The network's arc score",
    "filled": "The verb's case for such a PP is filled already. Set by hand",
    "run": "The best that the next two PPs could then be rated, with a case filled only once",
    "learned": "What the exemplars of your own text add",
    "reference": "Your graph has no such noun phrase. Set by hand",
    "uniqueness": "Your graph has several such things, so the noun needs a modifier. Set by hand",
}

# Log odds for a noun phrase whose reference would fail, by whether the graph can express the
# preposition and whether the phrase needs a modifier to pick out one thing (Crain and Steedman
# 1985). No treebank comes with a world, so these four are set by hand.
_FAILURE = {(True, False): -2.0, (True, True): -1.0, (False, False): -1.0, (False, True): 2.0}
# With more of a kind than this, a graph is no scene that a speaker picks one out of. Set by hand.
_MOST_IN_VIEW = 20
# By model, the shares of the learned weights and of its arc score. Tuned on the dev sets.
_BLENDS = {
    "small": {"pp": (0.7, 0.3), "relative": (0.5, 0.5)},
    "large": {"pp": (0.3, 0.7), "relative": (0.3, 0.7)},
}
# A network is wrong more often than its smallest probabilities say. Set by hand.
_LEAST_SCORE = math.log(0.005)
# Uses of a head in the user's text, before they count as much as what ships. Set by hand.
_SIGHTINGS = 40
_SAFE_LEAD = 3.0  # in log odds. With more, the PPs that follow are not looked at. Set by hand


class Ranking(NamedTuple):
    """The outcome of rating an enquiry's open candidates."""

    ratings: list[Rating]  # in the order of the sentence
    best: Candidate
    confidence: float  # its share of the odds
    reason: str


class Rater:
    """Rates candidates.

    Args:
        weights: What was learned.
        blend: By kind of enquiry, the shares of those weights and of the network's arc score.
    """

    def __init__(self, weights: Weights, blend: Mapping[str, tuple[float, float]]) -> None:
        self._weigh = cast(Weigh[float], memoised(100_000)(weights.weigh))
        self._blend = blend

    def rank(self, state: EnquiryState) -> Ranking:
        """Rate the open candidates, of which there are at least two."""
        weigher = TermWeigher(state, self._weigh)
        terms = [weigher.terms(candidate) for candidate in state.open]
        ratings = self._ratings(state, terms, weigher)
        ahead = self._combinations(state, weigher, ratings) if state.enquiry.following else []
        if ahead:
            ratings = _with_run(ratings, ahead)
        totals = [rating.total for rating in ratings]
        best, second, *_ = order = sorted(range(len(totals)), key=totals.__getitem__, reverse=True)
        confidence = 1 / math.fsum([math.exp(totals[at] - totals[best]) for at in order])
        rivals = Rivals(state.open[best], state.open[second], state, weigher, ahead)
        reason = why(rivals, (ratings[best], ratings[second]), (terms[best], terms[second]))
        return Ranking(ratings, state.open[best], confidence, reason)

    def _combinations(
        self, state: EnquiryState, weigher: TermWeigher[float], ratings: list[Rating]
    ) -> list[Combination]:
        """Return for each open head the best way to attach the rest of the run.

        There are none if one head is far ahead without that.
        """
        second, best = sorted(rating.total for rating in ratings)[-2:]
        if best - second > _SAFE_LEAD:
            return []
        later = []
        for enquiry in state.enquiry.following:
            its_state = EnquiryState(enquiry, state.context)
            its_weigher = TermWeigher(its_state, self._weigh)
            terms = [its_weigher.terms(candidate) for candidate in its_state.open]
            its_ratings = self._ratings(its_state, terms, its_weigher)
            later.append([_option(enquiry, its_weigher, rating) for rating in its_ratings])
        return [best_combination(_option(state.enquiry, weigher, own), later) for own in ratings]

    def _ratings(
        self, state: EnquiryState, terms: list[dict[str, float]], weigher: TermWeigher[float]
    ) -> list[Rating]:
        """Return each open candidate's rating, from its terms, the network and the user's world.

        Only differences count, so each weighted contribution is given less the candidates' mean.
        """
        enquiry, learned = state.enquiry, state.world.learned
        weights_share, network_share = self._blend.get(enquiry.kind, (1.0, 0.0))
        found = [_summed(each) for each in terms]
        for name in found[0]:
            _centre(found, name, weights_share)
        if network_share:
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions["context"] = max(candidate.score, _LEAST_SCORE)
            _centre(found, "context", network_share)
        if learned and enquiry.kind == "pp":
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions["learned"] = _learned(learned, candidate, enquiry.phrase.key)
            _centre(found, "learned", 1.0)
        for candidate, contributions in zip(state.open, found, strict=True):
            if enquiry.kind == "pp" and weigher.fit(candidate).taken:
                contributions["filled"] = -CROWDING
        testable = enquiry.kind == "pp" and enquiry.phrase.kind != "pronoun"
        if testable and (state.world or state.context.literal):
            for candidate, contributions in zip(state.open, found, strict=True):
                contributions |= _failure(state, candidate)
        return [*map(Rating, state.open, map(FrozenDict, found))]


@cache
def shipped_rater(model: str) -> Rater:
    """Return the rater for a model, with the shipped weights."""
    return Rater(shipped_weights(), _BLENDS[model])


def _option(enquiry: Enquiry, weigher: TermWeigher[float], rating: Rating) -> Attachment:
    """Return a rated candidate as one part of a run."""
    fit = weigher.fit(rating.candidate)
    slots = frozenset(case.slot for case in fit.suited or fit.slots[:1])
    return Attachment(enquiry, rating.candidate, rating.total, slots, fit.awaited)


def _with_run(ratings: list[Rating], ahead: list[Combination]) -> list[Rating]:
    """Return some ratings, each with a contribution for how the rest of the run would then fare."""
    mean = math.fsum([each.rating for each in ahead]) / len(ahead)
    return [
        Rating(candidate, FrozenDict({**contributions, "run": combination.rating - mean}))
        for (candidate, contributions), combination in zip(ratings, ahead, strict=True)
    ]


def _summed(terms: dict[str, float]) -> dict[str, float]:
    """Return the contributions that some terms add up to."""
    contributions: dict[str, float] = {}
    for term, worth in terms.items():
        name = CONTRIBUTION_OF.get(term, term)
        contributions[name] = contributions.get(name, 0.0) + worth
    return contributions


def _centre(found: list[dict[str, float]], name: str, share: float) -> None:
    """Give each candidate a share of one contribution, less the candidates' mean."""
    mean = math.fsum([each[name] for each in found]) / len(found)
    for each in found:
        each[name] = share * (each[name] - mean)


def _failure(state: EnquiryState, candidate: Candidate) -> dict[str, float]:
    """Return the contribution for a noun phrase that would refer to nothing, or to too much."""
    statements, outcome = state.context.statements, state.reference(candidate)
    if outcome is Reference.FAILS:
        expressible = statements.expresses(candidate.flag) or not state.context.literal
    elif outcome is Reference.UNTESTED and state.presupposes(candidate):
        expressible = statements.expresses(candidate.flag)
    else:
        return {}
    several = state.alternatives(candidate.head)
    odds = _FAILURE[expressible, several > 1]
    untestable = outcome is Reference.UNTESTED and not expressible
    if untestable and (odds < 0 or several > _MOST_IN_VIEW):  # silence is not denial
        return {}
    return {"reference" if odds < 0 else "uniqueness": odds}


def _learned(learned: Exemplars, candidate: Candidate, filler: str) -> float:
    """Return how much likelier the user's text makes an attachment than the shipped counts do."""
    head, flag, shipped = candidate.head.key, candidate.flag, shipped_exemplars()
    usual = (shipped.of(head, flag).total + 0.2) / (shipped.occurrences(head) + _SIGHTINGS)
    # One sighting may be the parser's own guess, so it counts for nothing.
    uses = max(learned.occurrences(head) - 1, 0)
    flagged = max(learned.of(head, flag).total - 1, 0)
    paired = max(learned.exactly(head, flag, filler).total - 1, 0)
    own = (flagged + _SIGHTINGS * usual) / (uses + _SIGHTINGS)
    return (math.log(own / usual) + math.log1p(paired)) / 2
