"""The tests that rules may put to an enquiry's candidates. Each runs once, and leaves its evidence."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from sed.desk import descriptions
from sed.desk.decision import Evidence, Rating
from sed.desk.enquiry import ADJUNCT, Candidate, Enquiry, Phrase
from sed.knowledge.frames import Case, Expectation
from sed.knowledge.patterns import Description, StatedCase
from sed.knowledge.terms import Term
from sed.knowledge.world import World

Senses = dict[int, tuple[Term, ...]]


class Reference(Enum):
    SUCCEEDS = "succeeds"
    FAILS = "fails"  # nothing answers to the description
    NOT_UNIQUE = "is not unique"
    UNTESTED = "is not presupposed"


class Finding(NamedTuple):
    description: Description
    things: list[Term]


class Hearing:
    """One enquiry before the desk. ``open`` holds the candidates that no rule has yet ruled out.

    A ``literal`` hearing is Hirst's own: the graph is the whole world, and a frame has only its stated cases.
    """

    def __init__(self, enquiry: Enquiry, world: World, *, literal: bool) -> None:
        self.enquiry = enquiry
        self.world = world
        self.literal = literal
        self.open = list(enquiry.candidates)
        self.evidence: list[Evidence] = []
        self.ratings: list[Rating] = []
        self.references: dict[Candidate, Finding | None] = {}
        self.instances: dict[Candidate, Finding | None] = {}

    @property
    def nouns(self) -> list[Candidate]:
        """The open nominal candidates, rightmost first."""
        return [candidate for candidate in reversed(self.open) if candidate.head.nominal]

    @property
    def verbs(self) -> list[Candidate]:
        """The other open candidates, nearest first."""
        return [candidate for candidate in reversed(self.open) if not candidate.head.nominal]

    def cases(self, head: Phrase, flag: str, filler: Phrase) -> list[tuple[Term | None, Case]]:
        """Each sense of a head, with each case that the flag could mark and the filler may fill."""
        frames = self.world.frames
        return [
            (sense, case)
            for sense in head.senses or [None]
            for case in frames.flagged(sense, flag, event=not head.nominal, closed=self.literal)
            if not case.stated or self.fitting(filler, case) or not filler.senses
        ]

    def fitting(self, filler: Phrase, case: Case) -> list[Term]:
        return [sense for sense in filler.senses if not case.fillers or self.world.is_a(sense, case.fillers)]

    def admits(self, candidate: Candidate) -> bool:
        """Whether each flag in the candidate keeps a meaning under the slot restrictions (§7.2.2, §7.2.4)."""
        head = candidate.head
        for flag, filler in self.arguments(candidate):
            stated = [case for sense in head.senses for case in self.world.frames.stated(sense)]
            if not self.cases(head, flag, filler) and (stated or flag in self.world.frames.properties):
                for case in dict.fromkeys(case for case in stated if flag in case.flags):
                    self.cite(candidate, case)
                return False
        return True

    def arguments(self, candidate: Candidate) -> list[tuple[str, Phrase]]:
        """The flags and fillers that choosing the candidate would settle."""
        own = [(candidate.flag, self.enquiry.phrase)] if candidate.flag != ADJUNCT else []
        objects = [case for case in candidate.head.cases if case[0] in ("OBJ", "INDOBJ")]
        return own + objects if self.enquiry.kind == "gap" else own

    def awaited(self, candidate: Candidate) -> list[Case]:
        """The expected cases of the candidate's commonest sense, or of any that the user states, still empty."""
        frames, senses = self.world.frames, candidate.head.senses
        cases = [case for sense in senses for case in frames.stated(sense)] or (frames.of(senses[0]) if senses else ())
        return [
            case
            for case in cases
            if case.expectation > Expectation.UNPREFERRED and not any(flag in candidate.filled for flag in case.flags)
        ]

    def expected(self, candidate: Candidate) -> list[Case]:
        """The awaited cases that the enquiry's phrase could fill."""
        filler = self.enquiry.phrase
        return [
            case
            for case in self.awaited(candidate)
            if candidate.flag in case.flags and (self.fitting(filler, case) or not filler.senses)
        ]

    def cite(self, candidate: Candidate, case: Case) -> None:
        item = Evidence("case", candidate, 1, StatedCase(case))
        if item not in self.evidence:
            self.evidence.append(item)

    def reference(self, candidate: Candidate) -> Reference:
        """Whether the definite noun phrase that the candidate would make refers (§7.2.5)."""
        subject = self._referring(candidate)
        if subject is None:
            return Reference.UNTESTED
        if candidate not in self.references:
            self.references[candidate] = self._look("reference", candidate, self._whole(candidate))
        finding = self.references[candidate]
        if not finding or not finding.things:
            return Reference.FAILS
        return Reference.SUCCEEDS if subject.plural or len(finding.things) == 1 else Reference.NOT_UNIQUE

    def exemplars(self, candidate: Candidate) -> int:
        """How many such things or actions the user's graphs hold (§7.2.4)."""
        if candidate not in self.instances:
            self.instances[candidate] = self._look("exemplar", candidate, self._exemplar(candidate))
        finding = self.instances[candidate]
        return len(finding.things) if finding else 0

    def senses_left(self, choice: Candidate) -> Senses:
        """The senses that a choice leaves standing, for the words that it narrows (§7.2.7)."""
        left: Senses = {}
        for flag, filler in self.arguments(choice):
            cases = self.cases(choice.head, flag, filler)
            if cases and self.world.frames.any_stated:
                left[choice.word] = tuple(dict.fromkeys(sense for sense, _ in cases if sense))
                if all(case.stated for _, case in cases):
                    left[filler.word] = tuple(sense for _, case in cases for sense in self.fitting(filler, case))
            if filler is self.enquiry.phrase and self.enquiry.kind == "pp":
                left[self.enquiry.marker] = self._slots(filler, [case for _, case in cases])
        for finding in (self.references.get(choice), self.instances.get(choice)):
            if finding and finding.things:
                left |= dict(self._witnessed(finding))
                break
        return left

    def _slots(self, filler: Phrase, cases: list[Case]) -> tuple[Term, ...]:
        """The preposition's senses: the slots that the filler suits, or all if it suits none."""
        suited = [case for case in cases if case.fillers and self.fitting(filler, case)]
        return tuple(dict.fromkeys(case.slot for case in suited + [c for c in cases if not c.fillers] or cases))

    def _witnessed(self, finding: Finding) -> Iterator[tuple[int, tuple[Term, ...]]]:
        for part, things in finding.description.witnesses(self.world, finding.things):
            yield part.word, tuple(sense for sense in part.senses if self._answers(things, sense))

    def _answers(self, things: Collection[Term], sense: Term) -> bool:
        return any(thing == sense or self.world.is_instance(thing, [sense]) for thing in things)

    def _look(self, test: str, candidate: Candidate, description: Description | None) -> Finding | None:
        if description is None or not all(part.senses for part in description.parts()):
            return None
        things = description.referents(self.world)
        self.evidence.append(Evidence(test, candidate, len(things), description))
        return Finding(description, things)

    def _referring(self, candidate: Candidate) -> Phrase | None:
        """The noun phrase whose reference the candidate bears on, if it presupposes any."""
        if not self.world and not self.literal:
            return None
        if self.enquiry.kind == "gap":
            phrase = self.enquiry.phrase if self.enquiry.restrictive and candidate.flag != ADJUNCT else None
        else:
            phrase = self._matrix(candidate)[-1].head if candidate.head.nominal else None
        if phrase is None or not self._is_definite(phrase):
            return None
        return phrase if self.literal or descriptions.knows(self.world, phrase) else None

    def _is_definite(self, phrase: Phrase) -> bool:
        telegraphic = phrase.determiner == "none" and phrase.kind == "noun" and not phrase.plural
        return phrase.determiner == "definite" or (telegraphic and not self.literal)

    def _matrix(self, candidate: Candidate) -> list[Candidate]:
        """The candidate, and the definite noun phrases whose PPs it lies within, innermost first (note 20)."""
        by_word = {other.word: other for other in self.enquiry.candidates}
        chain = [candidate]
        while (outer := by_word.get(chain[-1].parent)) and (flag := _flag_of(outer.head, chain[-1].word)):
            known = descriptions.knows(self.world, outer.head) and descriptions.expresses(self.world, flag)
            if not (outer.head.nominal and self._is_definite(outer.head) and (known or self.literal)):
                break
            chain.append(outer)
        return chain

    def _whole(self, candidate: Candidate) -> Description | None:
        world, phrase = self.world, self.enquiry.phrase
        if self.enquiry.kind == "gap":
            event = descriptions.described(world, candidate.head)
            addition = descriptions.link(world, candidate.head, candidate.flag, event, inverse=True)
            return descriptions.extended(descriptions.described(world, phrase), addition)
        whole, flag = descriptions.described(world, phrase), candidate.flag
        chain = self._matrix(candidate)
        for inner, outer in zip(chain, [*chain[1:], None], strict=True):
            # Note 20 tests "the man with the chain saw", without the park that he is in.
            head = inner.head._replace(cases=()) if self.literal else inner.head
            whole = descriptions.extended(
                descriptions.described(world, head), descriptions.link(world, head, flag, whole)
            )
            flag = _flag_of(outer.head, inner.word) if outer else ""
        return whole

    def _exemplar(self, candidate: Candidate) -> Description | None:
        world, head, gap = self.world, candidate.head, self.enquiry.kind == "gap"
        if candidate.flag == ADJUNCT or not descriptions.knows(world, head):
            return None
        general = descriptions.bare if self.literal and not gap else descriptions.abstracted
        others = [case for case in head.cases if gap and case[0].isupper() and descriptions.knows(world, case[1])]
        cases = [*others, (candidate.flag, self.enquiry.phrase)]
        links = tuple(descriptions.link(world, head, flag, general(world, filler)) for flag, filler in cases)
        return replace(general(world, head), links=links)


def _flag_of(phrase: Phrase, word: int) -> str:
    return next((flag for flag, filler in phrase.cases if filler.word == word), "")
