"""Frames and their cases: which slots a word has, what flags them, and what may fill them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from functools import cache
from itertools import chain
from typing import NamedTuple

from sed.knowledge import shipped
from sed.knowledge.index import Index
from sed.knowledge.names import flag_name
from sed.knowledge.terms import EVENT, FLAG, FRAME, SED, SENSE, THING, Term, is_iri, local_name
from sed.memos import memoised

CASE, SLOT, FILLER, EXPECTATION = (SED + name for name in ("case", "slot", "filler", "expectation"))
_MODIFIES = SED + "modifies"


class Expectation(IntEnum):
    UNPREFERRED = 0
    PREFERRED = 1
    COMPULSORY = 2


class Case(NamedTuple):
    frame: Term | None  # None for a slot that any word may have
    slot: Term
    flags: tuple[str, ...]
    fillers: tuple[Term, ...]  # any one of these; none means anything
    expectation: Expectation
    stated: bool  # by the user, which makes the fillers binding


class Frames:
    """The cases of every sense, from the user's graphs where they speak and the shipped frames elsewhere."""

    def __init__(self, facts: Index, lineage: Callable[[Term], Sequence[Term]]) -> None:
        self._facts = facts
        self._lineage = lineage
        self.stated = memoised(20_000)(self._stated)
        self.of: Callable[[Term], tuple[Case, ...]] = (
            memoised(20_000)(self._of) if facts else shipped_cases
        )
        self.any_stated = bool(facts.pairs(CASE) or facts.pairs(FILLER))
        self.properties: dict[str, tuple[Term, ...]] = {}
        own = [
            term for term in facts.pairs(FLAG) if is_iri(term) and not facts.subjects(CASE, term)
        ]
        self._slots = [
            *(self._slot(term) for term in own),
            *(s for s in _shipped_slots() if s.slot not in own),
        ]
        for case in self._slots:
            for flag in case.flags:
                self.properties[flag] = (*self.properties.get(flag, ()), case.slot)
        self.own_flags = {
            flag_name(flag) for term in facts.pairs(FLAG) for flag in facts.texts(term, FLAG)
        }
        self.flags = self.own_flags.union(self.properties)
        self.flag_ends = {tuple(flag.split()[-2:]) for flag in self.flags if " " in flag}
        self.senses: dict[
            str, dict[Term, None]
        ] = {}  # of a preposition, with the flags that it begins
        stated = [case for frame in facts.pairs(CASE) for case in _cases(facts, frame, stated=True)]
        for case in (*self._slots, *stated, *chain.from_iterable(_shipped_frames().values())):
            for flag in case.flags:
                self.senses.setdefault(flag.partition(" ")[0], {})[case.slot] = None
        self.general = memoised(2_000)(self._general)

    def flagged(
        self, sense: Term | None, flag: str, *, event: bool, closed: bool = False
    ) -> list[Case]:
        """The cases of a sense that a flag could mark. If ``closed``, a frame that states cases has no others."""
        own = [case for case in self.of(sense) if flag in case.flags] if sense else []
        if sense and self.stated(sense) and (own or closed):
            return own
        return [
            *own,
            *(case for case in self.general(flag, event) if all(case.slot != c.slot for c in own)),
        ]

    def _general(self, flag: str, event: bool) -> tuple[Case, ...]:
        """The senses of a preposition, on a verb or on a noun. The user's own properties serve both."""
        top = EVENT if event else THING
        return tuple(
            case
            for case in self._slots
            if flag in case.flags
            and (case.stated or (case.slot, _MODIFIES, top) in shipped.written())
        )

    def _slot(self, slot: Term) -> Case:
        fillers = tuple(self._facts.objects(slot, FILLER))
        return Case(
            None,
            slot,
            _flags((self._facts, shipped.written()), slot),
            fillers,
            Expectation.UNPREFERRED,
            True,
        )

    def _stated(self, sense: Term) -> tuple[Case, ...]:
        return _nearest(
            case
            for frame in self._lineage(sense)
            for case in _cases(self._facts, frame, stated=True)
        )

    def _of(self, sense: Term) -> tuple[Case, ...]:
        """The cases of a sense's own frames."""
        anchor = next(
            (frame for frame in self._lineage(sense) if frame.startswith((SENSE, FRAME))), sense
        )
        return self.stated(sense) or shipped_cases(anchor)


@memoised(20_000)
def shipped_cases(sense: Term) -> tuple[Case, ...]:
    own = shipped.parents(sense) if sense.startswith(SENSE) else [sense]
    return _nearest(
        case
        if frame in own
        else case._replace(expectation=min(case.expectation, Expectation.PREFERRED))
        for frame in shipped.lineage(sense)
        for case in _shipped_frames().get(frame, ())
    )


@cache
def _shipped_frames() -> dict[Term, list[Case]]:
    graph = shipped.written()
    return {frame: [*_cases(graph, frame, stated=False)] for frame in graph.pairs(CASE)}


@cache
def _shipped_slots() -> list[Case]:
    graph = shipped.written()
    return [
        Case(
            None,
            slot,
            _flags([graph], slot),
            tuple(graph.objects(slot, FILLER)),
            Expectation.UNPREFERRED,
            False,
        )
        for slot in graph.pairs(_MODIFIES)
    ]


def _cases(graph: Index, frame: Term, *, stated: bool) -> Iterator[Case]:
    for node in graph.objects(frame, CASE):
        named = [local_name(term).upper() for term in graph.objects(node, EXPECTATION)]
        expectation = max(
            (level for level in Expectation if level.name in named), default=Expectation.UNPREFERRED
        )
        for slot in filter(is_iri, graph.objects(node, SLOT)):
            flags = _flags([graph], node) or _flags([graph, shipped.written()], slot)
            yield Case(frame, slot, flags, tuple(graph.objects(node, FILLER)), expectation, stated)


def _flags(graphs: Sequence[Index], term: Term) -> tuple[str, ...]:
    return tuple(
        dict.fromkeys(flag_name(flag) for graph in graphs for flag in graph.texts(term, FLAG))
    )


def _nearest(cases: Iterator[Case]) -> tuple[Case, ...]:
    """A frame's case for a slot overrides those of the frames above it."""
    owners: dict[Term, Term | None] = {}
    return tuple(case for case in cases if owners.setdefault(case.slot, case.frame) == case.frame)
