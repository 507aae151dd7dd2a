"""What the rating looks at in a candidate, and the evidence for it."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import chain
from typing import Generic, ParamSpec, Protocol, TypeVar

from sed.desk.decision import Evidence
from sed.desk.enquiry import Candidate, Phrase
from sed.desk.policies.relatives import agreement
from sed.desk.rating import features
from sed.desk.rating.features import FeatureRow, Sense
from sed.desk.state import EnquiryState
from sed.knowledge import shipped
from sed.knowledge.exemplars import ANY_WORDS, any_word
from sed.knowledge.frames import Case
from sed.knowledge.patterns import Counted
from sed.knowledge.terms import Term, local_name

Facts = ParamSpec("Facts")
Worth = TypeVar("Worth", float, tuple[int, ...], covariant=True)

_SENSES = 3  # of each word, commonest first
_SIDES = {"verb": "verb", "predicate": "verb", "noun": "noun", "name": "noun"}


class Weigh(Protocol[Worth]):
    """Gives a feature's weight. In training it gives the feature's number, so that adding makes a list of them."""

    def __call__(
        self, feature: Callable[Facts, list[FeatureRow]], *facts: Facts.args, **_: Facts.kwargs
    ) -> Worth: ...


class TermWeigher(Generic[Worth]):
    """Weighs the candidates of one state, and adds the evidence to it."""

    def __init__(self, state: EnquiryState, weigh: Weigh[Worth]) -> None:
        self._state, self._enquiry, self._has_world = state, state.enquiry, bool(state.world)
        self._weigh: Weigh[Worth] = weigh
        self._sense = self._commonest(state.enquiry.phrase)
        self._above: set[Term] = (
            set()
        )  # a PP's object falls under these, in any of its commonest senses
        self._usually_above: set[Term] = set()  # in one of the first two
        for rank, sense in enumerate(
            self._anchored(state.enquiry.phrase) if state.enquiry.kind == "pp" else ()
        ):
            self._above.update(shipped.taxonomy(sense))
            if rank < 2:
                self._usually_above.update(shipped.taxonomy(sense))

    def of(self, candidate: Candidate) -> dict[str, Worth]:
        """By contribution."""
        if self._enquiry.kind == "gap":
            return self._of_gap(candidate)
        nearer = [
            other for other in self._enquiry.candidates if other.head.word > candidate.head.word
        ]
        site = (
            "predicate"
            if "cop" in candidate.filled and candidate.head.nominal
            else candidate.head.kind
        )
        return (self._of_pp if self._enquiry.kind == "pp" else self._of_antecedent)(
            candidate, site, nearer
        )

    def _of_pp(self, candidate: Candidate, site: str, nearer: list[Candidate]) -> dict[str, Worth]:
        weigh, head, flag, phrase = (
            self._weigh,
            candidate.head,
            candidate.flag,
            self._enquiry.phrase,
        )
        sense, side = self._commonest(head), _SIDES.get(site, site)
        own = features.broad(head.key, head.kind, sense)
        pairing = weigh(
            features.pairing, flag, own, features.broad(phrase.key, phrase.kind, self._sense)
        )
        if nearer and site == "verb":  # raise a stake to, but raise a toast to
            rival = nearer[0].head
            pairing += weigh(
                features.pairing,
                f"over {flag}",
                own,
                features.broad(rival.key, rival.kind, self._commonest(rival)),
            )
        return {
            "position": self._position(candidate, flag, site, nearer),
            "head": weigh(features.any_head, head.key, sense)
            + weigh(
                features.head, flag, site, head.key, sense, head.text, "OBJ" in candidate.filled
            ),
            "object": weigh(
                features.filler,
                flag,
                side,
                phrase.key,
                self._sense,
                phrase.text,
                phrase.kind,
                phrase.determiner,
            ),
            "pairing": pairing,
            "frame": weigh(features.frame, flag, site, *self._suitability(candidate)),
            "exemplars": self._tallies(candidate, head, phrase.key, self._sense),
        }

    def _of_antecedent(
        self, candidate: Candidate, site: str, nearer: list[Candidate]
    ) -> dict[str, Worth]:
        noun, opener = candidate.head, f"({self._enquiry.opener})"
        head, filler = self._enquiry.roles(candidate)
        agrees = agreement(self._enquiry, candidate)
        return {
            "position": self._position(candidate, opener, f"antecedent {site}", nearer),
            "head": self._weigh(
                features.antecedent,
                opener,
                noun.key,
                self._commonest(noun),
                noun.determiner,
                agrees,
            ),
            "exemplars": self._tallies(candidate, head, filler.key, self._commonest(filler)),
        }

    def _of_gap(self, gap: Candidate) -> dict[str, Worth]:
        weigh, enquiry, site = self._weigh, self._enquiry, f"gap {gap.relation}"
        deeper = any(other.distance > gap.distance for other in enquiry.candidates)
        objects = weigh(features.gap_filler, site, enquiry.phrase.key, self._sense)
        for flag, other in gap.head.cases:
            if flag in ("OBJ", "INDOBJ"):
                objects += weigh(
                    features.gap_filler, f"{site} beside {flag}", other.key, self._commonest(other)
                )
        return {
            "position": weigh(
                features.gap_place, site, min(gap.distance, 2), deeper, gap.filled, enquiry.opener
            ),
            "head": weigh(features.gap_head, site, gap.head.key, gap.filled),
            "object": objects,
            "exemplars": self._tallies(gap, gap.head, enquiry.phrase.key, self._sense),
        }

    def _position(
        self, candidate: Candidate, flag: str, site: str, nearer: list[Candidate]
    ) -> Worth:
        weigh, head, filled = self._weigh, candidate.head, candidate.filled
        verbs = (
            sum([other.head.kind == "verb" or "cop" in other.filled for other in nearer])
            if nearer
            else 0
        )
        marks, last = (
            candidate.punctuation[-2:],
            (nearer[-1] if nearer else candidate).punctuation[-1:],
        )
        distance = candidate.distance.bit_length()
        worth = weigh(
            features.place, flag, site, min(len(nearer), 4), min(verbs, 2), distance, marks, last
        )
        worth += weigh(
            features.standing,
            flag,
            site,
            candidate.relation,
            head.tag,
            head.determiner,
            bool(nearer),
        )
        worth += weigh(features.holding, flag, site, candidate.flag in filled, filled[-3:])
        if nearer:
            worth += weigh(
                features.passing,
                flag,
                site,
                nearer[0].relation,
                nearer[0].head.kind,
                nearer[-1].head.kind,
            )
        return worth

    def _suitability(self, candidate: Candidate) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The slots whose typical filler the object is, and how it meets each case of the head's own frames."""
        frames, flag, event = self._state.world.frames, candidate.flag, not candidate.head.nominal
        slots = [
            case
            for case in frames.general(flag, event)
            if not self._usually_above.isdisjoint(case.fillers)
        ]
        cases: dict[Case, str] = {}
        for rank, sense in enumerate(candidate.head.senses[: _SENSES if event else 2]):
            for case in frames.of(sense):
                if flag in case.flags and case not in cases:
                    fit = (
                        "any"
                        if not case.fillers
                        else "clashes"
                        if self._above.isdisjoint(case.fillers)
                        else "suits"
                    )
                    empty = set(case.flags).isdisjoint(candidate.filled)
                    cases[case] = f"{fit} {min(rank, 1)} {bool(case.expectation)} {empty}"
        if not cases and not slots:
            return (), ()
        for case in chain(cases, slots):
            self._state.cite(candidate, case)
        return tuple([local_name(case.slot) for case in slots]), tuple(
            dict.fromkeys(cases.values())
        )

    def _tallies(self, candidate: Candidate, head: Phrase, filler: str, sense: Sense) -> Worth:
        """Counts set against how common the head is (note 14), and generalised up the taxonomy (note 13)."""
        weigh, exemplars, flag, kind = (
            self._weigh,
            self._state.world.exemplars,
            candidate.flag,
            self._enquiry.kind,
        )
        site = candidate.relation if kind == "gap" else head.kind
        seen, flagged = exemplars.occurrences(head.key), exemplars.of(head.key, flag)
        tallies, halvings = [flagged], _halvings(flagged.total + 0.1, seen + 5)
        worth = weigh(features.share, flag, kind, site, min(seen.bit_length() // 2, 6), halvings)
        if flagged.total and (like := exemplars.like(head.key, flag, filler, sense)):
            tallies.append(like)
            count, halvings = min(like.total.bit_length(), 5), _halvings(like.total, flagged.total)
            worth += weigh(features.likeness, kind, site, min(like.steps, 4), count, halvings)
        if kind == "pp" and (general := any_word(head.key)) in ANY_WORDS:
            own, total = exemplars.tendency(general, flag, filler)
            tallies.append(own)
            eighths = round(8 * (own.total + 0.5) / (total + 1))
            worth += weigh(features.leaning, general, min(total.bit_length() // 2, 4), eighths)
        self._state.evidence += [
            Evidence("counted", candidate, tally.rows, Counted(tally)) for tally in tallies
        ]
        return worth

    def _anchored(self, phrase: Phrase) -> tuple[Term, ...]:
        """The phrase's commonest senses, with each of the user's replaced by the shipped one above it."""
        senses = phrase.senses[:_SENSES]
        return (
            tuple(filter(None, map(self._state.world.anchor, senses)))
            if self._has_world
            else senses
        )

    def _commonest(self, phrase: Phrase) -> Sense:
        senses = self._anchored(phrase) if self._has_world else phrase.senses
        return senses[0] if senses else None


def _halvings(part: float, whole: float) -> int:
    return round(math.log2(part / whole))
