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
from sed.knowledge.terms import Term
from sed.knowledge.world import World

Combination = dict[int, Term]  # a sense for each word that the graphs make ambiguous

MOST_COMBINATIONS = 32

# How well a decision speaks for its senses. To have ruled the others out says less than to have found support.
_STRENGTH = (
    "reference",
    "plausibility",
    "expectation",
    "final-argument",
    "rated",
    "avoid-failure",
    "default",
)


def combinations(enquiry: Enquiry, world: World) -> list[Combination]:
    """Only senses that the user's graphs tell apart count. If there are too many, the verbs must choose first."""
    heads = [enquiry.phrase, *(candidate.head for candidate in enquiry.candidates)]
    options = {}
    for phrase in sorted(heads, key=lambda phrase: phrase.nominal):
        senses = [
            sense
            for sense in phrase.senses
            if sense in world.names or world.taxonomy.has_members(sense)
        ]
        if len(senses) > 1:
            options[phrase.word] = senses
    for word, senses in options.items():
        if math.prod(map(len, options.values())) > MOST_COMBINATIONS:
            options[word] = senses[:1]
    return [dict(zip(options, senses, strict=True)) for senses in product(*options.values())]


def restricted(enquiry: Enquiry, combination: Combination) -> Enquiry:
    candidates = tuple(
        c._replace(head=_with_senses(c.head, combination)) for c in enquiry.candidates
    )
    return enquiry._replace(phrase=_with_senses(enquiry.phrase, combination), candidates=candidates)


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
    return replace(
        first,
        reason=first.reason
        + " Other senses of the words point elsewhere just as well." * ambiguous,
        confidence=first.confidence * votes / len(tied),
        evidence=tuple(dict.fromkeys(item for _, decision in trials for item in decision.evidence)),
        senses=FrozenDict(_united(narrowings)),
        referents=first.referents if same_referents else FrozenDict(),
        ambiguous=ambiguous or first.ambiguous,
    )


def _weakness(decision: DecisionData) -> int:
    name = "rated" if decision.ratings else decision.rule
    return _STRENGTH.index(name) if name in _STRENGTH else len(_STRENGTH)


def _with_senses(phrase: Phrase, combination: Combination) -> Phrase:
    return phrase._replace(
        senses=(combination[phrase.word],) if phrase.word in combination else phrase.senses,
        cases=tuple((flag, _with_senses(other, combination)) for flag, other in phrase.cases),
    )


def _restored(decision: DecisionData, enquiry: Enquiry) -> DecisionData:
    """The decision of one trial, in terms of the enquiry as it was asked."""
    asked = dict(zip(decision.candidates, enquiry.candidates, strict=True))
    return replace(
        decision,
        enquiry=enquiry,
        choice=asked[decision.choice],
        evidence=tuple(
            item._replace(candidate=asked[item.candidate]) for item in decision.evidence
        ),
        steps=tuple(
            step._replace(struck=tuple(asked[c] for c in step.struck)) for step in decision.steps
        ),
        ratings=tuple(
            rating._replace(candidate=asked[rating.candidate]) for rating in decision.ratings
        ),
    )


def _united(
    narrowings: Sequence[Mapping[int, tuple[Term, ...]]],
) -> Iterator[tuple[int, tuple[Term, ...]]]:
    for word in narrowings[0]:
        if all(word in senses for senses in narrowings):
            yield (
                word,
                tuple(dict.fromkeys(sense for senses in narrowings for sense in senses[word])),
            )
