"""The plausibility rating: a log-linear model whose features fall into a few named contributions."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, lru_cache

from sed import resources
from sed.desk.aspects import Aspect, aspects
from sed.desk.decision import Rating
from sed.desk.enquiry import Candidate, Enquiry
from sed.desk.hearing import Hearing, Reference
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.weights import load_weights

# Log odds for a noun phrase whose reference would fail, by whether the graph can express the preposition and
# whether the phrase needs a modifier to pick out one thing (Crain and Steedman 1985). No treebank comes with a
# world, so these four are set and not learned.
_FAILURE = {(True, False): -2.0, (True, True): -1.0, (False, False): -1.0, (False, True): 2.0}

_REASONS = {
    "pp": {
        "position": '"{best}" is better placed for it than "{other}"',
        "head": '"{best}" and its kind take "{flag}" more readily than "{other}"',
        "object": '"{flag}" with something like "{object}" usually goes with {kind}',
        "pairing": 'words like "{best}" and "{object}" go together',
        "exemplars": 'counted exemplars favour "{best} {flag}" over "{other} {flag}"',
        "frame": '"{best}" has a case that "{object}" suits',
        "reference": 'the graph has no such "{other}"',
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
        "exemplars": 'counted exemplars favour "{best}" with "{object}"',
    },
}
_KINDS = {"verb": "a verb", "adjective": "an adjective", "adverb": "an adverb"}


class Rater:
    def __init__(self, weights: Mapping[str, float], exemplars: Exemplars) -> None:
        self._weights = weights
        self._exemplars = exemplars
        self._weigh = lru_cache(maxsize=100_000)(self._sum)

    def rate(self, hearing: Hearing, candidate: Candidate) -> Rating:
        contributions: dict[str, float] = {}
        for name, aspect in aspects(hearing, candidate, self._exemplars):
            contributions[name] = contributions.get(name, 0) + self._weigh(aspect)
        if hearing.enquiry.kind == "pp" and hearing.reference(candidate) is Reference.FAILS:
            expressed = hearing.context.statements.expresses(candidate.flag)
            odds = _FAILURE[expressed, hearing.needs_modifier(candidate.head)]
            contributions["reference" if odds < 0 else "uniqueness"] = odds
        return Rating(candidate, contributions)

    def _sum(self, aspect: Aspect) -> float:
        features, *arguments = aspect
        return sum([self._weights.get(feature, 0.0) for feature in features(*arguments)])


def why(enquiry: Enquiry, best: Rating, second: Rating) -> str:
    """Puts in words the contributions that did most to lift the best candidate over the next."""
    ours, theirs = best.contributions, second.contributions
    leads = sorted(((ours.get(name, 0) - theirs.get(name, 0), name) for name in {*ours, *theirs}), reverse=True)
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
    names, arrays = load_weights(resources.GENERATED / "ratings.npz")
    return Rater(dict(zip(names["features"], arrays["weights"].tolist(), strict=True)), shipped_exemplars())
