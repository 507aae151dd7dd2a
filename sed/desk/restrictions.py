"""Slot restrictions: what a flag can mean between a head and a filler (Hirst §7.2.2–7.2.4)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sed.desk.enquiry import Phrase
from sed.rdf import shipped
from sed.rdf.terms import Term
from sed.schema.frames import Case, Expectation
from sed.schema.world import World


@dataclass(slots=True)
class Development:
    """The senses that three Polaroid Words leave one another, best first.

    ``slots`` is empty if the flag can mean nothing between the other two.
    """

    head: tuple[Term, ...]
    slots: tuple[Term, ...]
    filler: tuple[Term, ...]


class Restrictions:
    """A world's slot restrictions. If ``closed``, a frame that states cases has only those."""

    def __init__(self, world: World, *, closed: bool) -> None:
        self._world = world
        self._closed = closed

    def cases(self, head: Phrase, flag: str, filler: Phrase) -> list[tuple[Term | None, Case]]:
        """Return each sense of a head, with each case of that flag which the filler may fill."""
        frames = self._world.frames
        # Shipped frames rule no sense out, so with no others the first sense will do.
        senses = head.senses if frames.any_stated else head.senses[:1]
        return [
            (sense, case)
            for sense in senses or [None]
            for case in frames.flagged(sense, flag, event=not head.nominal, closed=self._closed)
            if not case.stated or self.may_fill(filler, case)
        ]

    def may_fill(self, filler: Phrase, case: Case) -> bool:
        """Whether a phrase may fill a case. One of which nothing is known may fill anything."""
        if not case.fillers or self.fitting(filler, case):
            return True
        if not case.stated:  # the user's :Table may stand under WordNet's table of figures
            as_shipped = filler._replace(senses=shipped.word_senses(filler.key))
            if self.fitting(as_shipped, case):
                return True
        taxonomy = self._world.taxonomy
        return all(
            len(list(taxonomy.kinds(sense))) == 1 and taxonomy.is_individual(sense)
            for sense in filler.senses
        )

    def fitting(self, filler: Phrase, case: Case) -> list[Term]:
        """Return the senses of a phrase that meet a case's restriction."""
        return [
            sense
            for sense in filler.senses
            if not case.fillers or self._world.taxonomy.is_a(sense, case.fillers)
        ]

    def stated(self, head: Phrase) -> list[Case]:
        """Return the cases that the user states for any sense of a head, each once."""
        frames = self._world.frames
        return list(dict.fromkeys(case for sense in head.senses for case in frames.stated(sense)))

    def awaited(self, head: Phrase, filled: Iterable[str]) -> list[Case]:
        """Return a head's expected cases that are still empty.

        They are the user's, for any sense, or else those of the commonest sense.
        """
        frames = self._world.frames
        cases: Sequence[Case] = self.stated(head) if frames.any_stated else ()
        if not cases and head.senses:
            cases = frames.of(head.senses[0])
        return [
            case
            for case in cases
            if case.expectation is not Expectation.UNPREFERRED
            and set(case.flags).isdisjoint(filled)
        ]

    def develop(self, head: Phrase, flag: str, filler: Phrase) -> Development:
        """Narrow the head by its filler, the filler by its head, and the flag by both."""
        found = self.cases(head, flag, filler)
        cases = list(dict.fromkeys(case for _, case in found))
        heads, fillers = head.senses, filler.senses
        if found and self._world.frames.any_stated:
            heads = tuple(dict.fromkeys(sense for sense, _ in found if sense))
            if all(case.stated for case in cases):
                fitting = {sense for case in cases for sense in self.fitting(filler, case)}
                fillers = tuple(sense for sense in fillers if sense in fitting)
        if len(cases) > 1:
            cases.sort(key=lambda case: self._rank(case, head, filler))
        return Development(heads, tuple({case.slot: None for case in cases}), fillers)

    def _rank(self, case: Case, head: Phrase, filler: Phrase) -> int:
        """Return a case's place in the order of slots, the likeliest lowest.

        The user's own slot comes first, then those that suit the filler's three commonest senses in
        turn, then one that takes any filler, then the rest.
        """
        if case.stated and (case.frame or head.nominal):
            return -1
        if not case.fillers:
            return 3
        for rank, sense in enumerate(filler.senses[:3]):
            if self._world.taxonomy.is_a(sense, case.fillers):
                return rank
        return 4
