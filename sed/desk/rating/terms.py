"""The terms of a candidate's rating, and the evidence that each rests on."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, ParamSpec, Protocol, TypeVar

from sed.desk.decision import Evidence
from sed.desk.enquiry import Candidate, Phrase
from sed.desk.evidence_queries import Counted
from sed.desk.rating import features
from sed.desk.rating.features import FeatureRow, Sense
from sed.desk.state import EnquiryState
from sed.memos import memoised
from sed.model.labels import PP_RELATIONS
from sed.rdf import shipped
from sed.rdf.terms import Term, local_name
from sed.schema.exemplars import ANY_WORDS, Tally, any_word
from sed.schema.frames import Case

Facts = ParamSpec("Facts")
Worth = TypeVar("Worth", bound=Any, covariant=True)  # a float, or in training a tuple

# The contribution that each term is summed into, where that has another name than its own.
CONTRIBUTION_OF = {
    **dict.fromkeys(("place", "standing", "holding", "passing"), "position"),
    **dict.fromkeys(("share", "likeness", "tendency"), "exemplars"),
}

_SENSES = 3  # of each word, commonest first. Set by hand
_SIDES = {"verb": "verb", "predicate": "verb", "noun": "noun", "name": "noun"}


class Weigh(Protocol[Worth]):
    """Gives a feature's weight. In training it gives its number, so that adding makes a list."""

    def __call__(
        self, feature: Callable[Facts, list[FeatureRow]], *facts: Facts.args, **_: Facts.kwargs
    ) -> Worth: ...


@dataclass(slots=True)
class CaseFit:
    """How a PP's object meets the cases that its preposition could flag on one head."""

    slots: list[Case]  # those that any head has, and of which it is a typical filler
    cases: dict[Case, str]  # the head's own, each with its feature: it suits, clashes or takes any
    awaited: bool  # the head is a verb that expects a case which the object could fill
    taken: bool  # it is a verb that did expect one, and an earlier PP has filled it

    @property
    def suited(self) -> list[Case]:
        """The head's own cases that ask for such an object."""
        return [case for case, feature in self.cases.items() if feature.startswith("suits")]


@dataclass(slots=True)
class Tallies:
    """The counted exemplars that bear on one candidate."""

    uses: int  # of the head, with or without the flag
    flagged: Tally  # the head with the flag
    like: Tally | None  # the head with the flag and an object like this one
    tendency: Tally | None  # any verb, or any noun, with this flag and object
    either: int  # the same for verbs and nouns together


class TermWeigher(Generic[Worth]):
    """Weighs the candidates of one enquiry, and records the evidence in its state."""

    def __init__(self, state: EnquiryState, weigh: Weigh[Worth]) -> None:
        self._state = state
        self._enquiry = enquiry = state.enquiry
        self._has_world = bool(state.world)
        self._weigh: Weigh[Worth] = weigh
        self._sense = self._commonest(enquiry.phrase)
        self._fits: dict[int, CaseFit] = {}
        self._class = features.broad(enquiry.phrase.key, enquiry.phrase.kind, self._sense)
        senses = self._anchored(enquiry.phrase) if enquiry.kind == "pp" else ()
        self._above = _classes_over(senses)  # a PP's object is under these, in some common sense
        self._usually_above = _classes_over(senses[:2])

    def terms(self, candidate: Candidate) -> dict[str, Worth]:
        """Return the worth of each term for a candidate."""
        if self._enquiry.kind == "gap":
            terms = self._of_gap(candidate)
        else:
            head = candidate.head
            nearer = [other for other in self._enquiry.candidates if other.head.word > head.word]
            site = "predicate" if "cop" in candidate.filled and head.nominal else head.kind
            weigh = self._of_pp if self._enquiry.kind == "pp" else self._of_antecedent
            terms = weigh(candidate, site, nearer)
        self._add_exemplars(terms, candidate)
        return terms

    def fit(self, candidate: Candidate) -> CaseFit:
        """Return how a PP's object meets the cases of a candidate."""
        word = candidate.head.word
        if word not in self._fits:
            self._fits[word] = self._fit(candidate)
        return self._fits[word]

    def _fit(self, candidate: Candidate) -> CaseFit:
        frames, flag, event = self._state.world.frames, candidate.flag, not candidate.head.nominal
        general = frames.general(flag, event)
        slots = [case for case in general if not self._usually_above.isdisjoint(case.fillers)]
        cases: dict[Case, str] = {}
        vacancies = []  # for each expected case that the object could fill, whether it is empty
        for rank, sense in enumerate(candidate.head.senses[: _SENSES if event else 2]):
            for case in frames.of(sense):
                if flag in case.flags and case not in cases:
                    if not case.fillers:
                        fit = "any"
                    else:
                        fit = "clashes" if self._above.isdisjoint(case.fillers) else "suits"
                    empty = set(case.flags).isdisjoint(candidate.filled)
                    cases[case] = f"{fit} {min(rank, 1)} {bool(case.expectation)} {empty}"
                    fillable = fit != "clashes" or self._enquiry.phrase.kind == "name"
                    if event and case.expectation and fillable:
                        vacancies.append(empty)
        return CaseFit(slots, cases, any(vacancies), bool(vacancies) and not any(vacancies))

    def has_noun_case(self, candidate: Candidate) -> bool:
        """Whether a candidate gets the large weight of a noun whose case the object suits."""
        suited = candidate.head.nominal and bool(self.fit(candidate).suited)
        return suited and not self._is_claimed(candidate)

    def tallies(self, candidate: Candidate) -> Tallies:
        """Return the counts for a candidate, generalised up the taxonomy (Hirst's note 13)."""
        exemplars, flag = self._state.world.exemplars, candidate.flag
        head, filler = self._enquiry.roles(candidate)
        flagged = exemplars.of(head.key, flag)
        like = tendency = None
        either = 0
        if flagged.total:
            sense = self._sense if filler is self._enquiry.phrase else self._commonest(filler)
            like = exemplars.like(head.key, flag, filler.key, sense)
        if self._enquiry.kind == "pp" and (general := any_word(head.key)) in ANY_WORDS:
            tendency, either = exemplars.tendency(general, flag, filler.key)
        return Tallies(exemplars.occurrences(head.key), flagged, like, tendency, either)

    def _of_pp(self, candidate: Candidate, site: str, nearer: list[Candidate]) -> dict[str, Worth]:
        """Return the terms for a PP's head, given the candidates that are nearer to the PP."""
        weigh, head, flag = self._weigh, candidate.head, candidate.flag
        noun, sense = self._enquiry.phrase, self._commonest(head)
        terms = self._position(candidate, flag, site, nearer)

        transitive = "OBJ" in candidate.filled
        terms["head"] = weigh(features.any_head, head.key, sense)
        terms["head"] += weigh(features.head, flag, site, head.key, sense, head.text, transitive)

        side = _SIDES.get(site, site)
        terms["object"] = weigh(
            features.filler,
            flag,
            side,
            noun.key,
            self._sense,
            noun.text,
            noun.kind,
            noun.determiner,
        )

        own = features.broad(head.key, head.kind, sense)
        terms["pairing"] = weigh(features.pairing, flag, own, self._class)
        if nearer and site == "verb":  # raise a stake to, but raise a toast to
            rival = nearer[0].head
            other = features.broad(rival.key, rival.kind, self._commonest(rival))
            terms["pairing"] += weigh(features.pairing, f"over {flag}", own, other)

        fit = self.fit(candidate)
        slots, cases = fit.slots, fit.cases
        for case in [*cases, *slots]:
            self._state.cite(candidate, case)
        names = tuple([local_name(case.slot) for case in slots])
        fits = tuple(dict.fromkeys(cases.values())) if cases else ()
        claimed = bool(cases) and self._is_claimed(candidate)
        terms["frame"] = weigh(features.frame, flag, site, names, fits, claimed)
        return terms

    def _is_claimed(self, noun: Candidate) -> bool:
        """Whether an open verb expects this PP, and has a better claim to it than a noun.

        It has if the noun is an earlier PP's object. So it has if its case takes anything at all,
        this PP brings in something new, and no later one would do: *cover the pot with a lid*.
        """
        fits = [fit for fit in map(self.fit, self._state.verbs) if fit.awaited]
        if not fits or noun.relation in PP_RELATIONS:
            return bool(fits)
        enquiry = self._enquiry
        free = any(case.expectation and not case.fillers for fit in fits for case in fit.cases)
        last = all(each.candidates[-1].flag != noun.flag for each in enquiry.following)
        return noun.head.nominal and free and last and enquiry.phrase.determiner != "definite"

    def _of_antecedent(
        self, candidate: Candidate, site: str, nearer: list[Candidate]
    ) -> dict[str, Worth]:
        """Return the terms for a relative clause's antecedent."""
        noun, opener = candidate.head, f"({self._enquiry.opener})"
        terms = self._position(candidate, opener, f"antecedent {site}", nearer)
        facts = noun.key, self._commonest(noun), noun.determiner, self._enquiry.agrees(candidate)
        terms["head"] = self._weigh(features.antecedent, opener, *facts)
        if any(each.gaps for each in self._enquiry.candidates):
            roles = tuple(dict.fromkeys([gap.relation for gap in candidate.gaps])) or ("",)
            terms["gap"] = self._weigh(features.antecedent_gaps, roles, *facts[:2])
        return terms

    def _of_gap(self, gap: Candidate) -> dict[str, Worth]:
        """Return the terms for the place of a gap."""
        weigh, enquiry, site = self._weigh, self._enquiry, f"gap {gap.relation}"
        depth = min(gap.distance, 2)
        deeper = any(other.distance > gap.distance for other in enquiry.candidates)
        objects = weigh(features.gap_filler, site, enquiry.phrase.key, self._sense)
        for flag, other in gap.head.cases:
            if flag in ("OBJ", "INDOBJ"):
                beside = f"{site} beside {flag}"
                objects += weigh(features.gap_filler, beside, other.key, self._commonest(other))
        return {
            "place": weigh(features.gap_place, site, depth, deeper, gap.filled, enquiry.opener),
            "head": weigh(features.gap_head, site, gap.head.key, gap.filled),
            "object": objects,
        }

    def _position(
        self, candidate: Candidate, flag: str, site: str, nearer: list[Candidate]
    ) -> dict[str, Worth]:
        """Return the terms for where a head stands, which PPs and relative clauses share."""
        weigh, head, filled = self._weigh, candidate.head, candidate.filled
        verbs = sum([other.head.kind == "verb" or "cop" in other.filled for other in nearer])
        marks = candidate.punctuation[-2:]
        last_mark = (nearer[-1] if nearer else candidate).punctuation[-1:]
        rank, distance = min(len(nearer), 4), candidate.distance.bit_length()
        relation, far = candidate.relation, bool(nearer)
        terms = {
            "place": weigh(
                features.place, flag, site, rank, min(verbs, 2), distance, marks, last_mark
            ),
            "standing": weigh(
                features.standing, flag, site, relation, head.tag, head.determiner, far
            ),
            "holding": weigh(features.holding, flag, site, candidate.flag in filled, filled[-3:]),
        }
        if nearer:
            first, last = nearer[0], nearer[-1]
            terms["passing"] = weigh(
                features.passing, flag, site, first.relation, first.head.kind, last.head.kind
            )
        return terms

    def _add_exemplars(self, terms: dict[str, Worth], candidate: Candidate) -> None:
        """Add the terms for the counts, each set against how common its head is (note 14)."""
        weigh, flag, kind = self._weigh, candidate.flag, self._enquiry.kind
        site = candidate.relation if kind == "gap" else self._enquiry.roles(candidate)[0].kind
        found = self.tallies(candidate)
        uses, flagged, like, tendency = found.uses, found.flagged, found.like, found.tendency
        commonness = min(uses.bit_length() // 2, 6)
        halvings = _halvings(flagged.total + 0.1, uses + 5)
        terms["share"] = weigh(features.share, flag, kind, site, commonness, halvings)
        if like:
            steps, count = min(like.steps, 4), min(like.total.bit_length(), 5)
            halvings = _halvings(like.total, flagged.total)
            terms["likeness"] = weigh(features.likeness, kind, site, steps, count, halvings)
        if tendency:
            commonness = min(found.either.bit_length() // 2, 4)
            eighths = round(8 * (tendency.total + 0.5) / (found.either + 1))
            terms["tendency"] = weigh(features.tendency, tendency.head, commonness, eighths)
        for tally in (flagged, like, tendency):
            if tally:
                item = Evidence("counted", candidate, tally.rows, Counted(tally))
                self._state.evidence.append(item)

    def _anchored(self, phrase: Phrase) -> tuple[Term, ...]:
        """Return a phrase's commonest senses, with WordNet's in place of each of the user's."""
        senses = phrase.senses[:_SENSES]
        if not self._has_world:
            return senses
        return tuple(filter(None, map(self._state.world.taxonomy.anchor, senses)))

    def _commonest(self, phrase: Phrase) -> Sense:
        """Return a phrase's first sense, as one of WordNet's."""
        senses = self._anchored(phrase) if self._has_world else phrase.senses
        return senses[0] if senses else None


@memoised(20_000)
def _classes_over(senses: tuple[Term, ...]) -> frozenset[Term]:
    """Return some senses and all their hypernyms."""
    return frozenset([kind for sense in senses for kind in shipped.hypernym_chain(sense)])


def _halvings(part: float, whole: float) -> int:
    """Return a share as a rounded logarithm to base 2, so that an eighth is -3."""
    return round(math.log2(part / whole))
