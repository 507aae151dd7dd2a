"""Trying each attachment for each combination of senses (Hirst §7.2.7)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from sed.desk.decision import DecisionData
from sed.desk.enquiry import Enquiry, Phrase
from sed.frozen import FrozenDict
from sed.rdf.terms import Term
from sed.schema.world import World

Combination = dict[int, Term]  # a sense for each word that the graphs make ambiguous

MOST_COMBINATIONS = 32  # set by hand

# How well a decision's rule speaks for its senses, the best first. To have ruled the others out
# says less than to have found support, so any other rule comes last. Set by hand.
_STRENGTH = (
    "reference",
    "wording",
    "command",
    "plausibility",
    "expectation",
    "final-argument",
    "rated",
    "avoid-failure",
    "default",
)


def combinations(enquiry: Enquiry, world: World, *, literal: bool) -> list[Combination]:
    """Return the combinations of senses to try an enquiry with.

    Only senses that the user's graphs tell apart count. If there are too many combinations, words
    are cut down to their first sense, the verbs before the nouns. Things that share a name are left
    for the test of reference to choose among, unless the desk is ``literal`` or has frames.
    """
    heads = [enquiry.phrase, *(candidate.head for candidate in enquiry.candidates)]
    options = {}
    for phrase in sorted(heads, key=lambda phrase: phrase.nominal):
        senses = [
            sense
            for sense in phrase.senses
            if sense in world.names or world.taxonomy.has_members(sense)
        ]
        namesakes = all(map(world.taxonomy.is_individual, senses))
        if len(senses) > 1 and (literal or world.frames.any_stated or not namesakes):
            options[phrase.word] = senses
    for word, senses in options.items():
        if math.prod(map(len, options.values())) > MOST_COMBINATIONS:
            options[word] = senses[:1]
    return [dict(zip(options, senses, strict=True)) for senses in product(*options.values())]


def restricted(enquiry: Enquiry, combination: Combination) -> Enquiry:
    """Return the enquiry with each word of a combination in just its one sense."""
    phrase = _with_senses(enquiry.phrase, combination)
    candidates = tuple(
        candidate._replace(head=_with_senses(candidate.head, combination))
        for candidate in enquiry.candidates
    )
    return enquiry._replace(phrase=phrase, candidates=candidates)


def winner(enquiry: Enquiry, trials: Sequence[tuple[Combination, DecisionData]]) -> DecisionData:
    """Return the attachment that scores best for some combination, which settles the senses too."""
    trials = [(combination, _restored(decision, enquiry)) for combination, decision in trials]
    best = min(_weakness(decision) for _, decision in trials)
    tied = [trial for trial in trials if _weakness(trial[1]) == best]
    if tied[0][1].ratings:  # the rating hardly tells the user's senses apart, so the surest leads
        tied.sort(key=lambda trial: -trial[1].confidence)
    choice, votes = Counter(decision.choice for _, decision in tied).most_common(1)[0]
    winners = [trial for trial in tied if trial[1].choice == choice]
    _, first = winners[0]
    ambiguous = 2 * votes <= len(tied)
    standing = tied if ambiguous else winners
    narrowings = [
        {**decision.senses, **{word: (sense,) for word, sense in combination.items()}}
        for combination, decision in standing
    ]
    same_referents = all(decision.referents == first.referents for _, decision in standing)
    reason = first.reason
    if ambiguous:
        reason += " Other senses of the words point elsewhere just as well."
    elif len(winners) < len(tied):
        reason += " Other senses of the words point elsewhere, but they are fewer."
    elif any(decision.choice != choice for _, decision in trials):
        reason += " Other senses of the words point elsewhere, but by a weaker rule."
    return replace(
        first,
        reason=reason,
        confidence=first.confidence * votes / len(tied),
        evidence=tuple(dict.fromkeys(item for _, decision in trials for item in decision.evidence)),
        senses=FrozenDict(_united(narrowings)),
        referents=first.referents if same_referents else FrozenDict(),
        ambiguous=ambiguous or first.ambiguous,
    )


def _weakness(decision: DecisionData) -> int:
    """Return the rank of a decision's rule in ``_STRENGTH``."""
    name = "rated" if decision.ratings else decision.rule
    return _STRENGTH.index(name) if name in _STRENGTH else len(_STRENGTH)


def _with_senses(phrase: Phrase, combination: Combination) -> Phrase:
    """Return a phrase with its head, and the phrases within it, in a combination's senses."""
    return phrase._replace(
        senses=(combination[phrase.word],) if phrase.word in combination else phrase.senses,
        cases=tuple((flag, _with_senses(other, combination)) for flag, other in phrase.cases),
    )


def _restored(decision: DecisionData, enquiry: Enquiry) -> DecisionData:
    """Return the decision of one trial, in terms of the enquiry as it was asked."""
    asked = dict(zip(decision.candidates, enquiry.candidates, strict=True))
    evidence = [item._replace(candidate=asked[item.candidate]) for item in decision.evidence]
    ratings = [rating._replace(candidate=asked[rating.candidate]) for rating in decision.ratings]
    steps = []
    for step in decision.steps:
        struck = tuple(asked[candidate] for candidate in step.struck)
        steps.append(step._replace(struck=struck))
    return replace(
        decision,
        enquiry=enquiry,
        choice=asked[decision.choice],
        evidence=tuple(evidence),
        steps=tuple(steps),
        ratings=tuple(ratings),
    )


def _united(
    narrowings: Sequence[Mapping[int, tuple[Term, ...]]],
) -> Iterator[tuple[int, tuple[Term, ...]]]:
    """Yield each word that all the trials narrow, with the senses that any of them leaves it."""
    for word in narrowings[0]:
        if all(word in senses for senses in narrowings):
            left = dict.fromkeys(sense for senses in narrowings for sense in senses[word])
            yield word, tuple(left)
