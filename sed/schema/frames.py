"""Frames and their cases: which slots a word has, what flags them, and what may fill them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from functools import cache
from itertools import chain
from typing import NamedTuple

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.index import Index
from sed.rdf.labels import flag_name
from sed.rdf.terms import EVENT, FLAG, FRAME, SED, SENSE, THING, Term, is_iri, local_name

CASE, SLOT, FILLER, EXPECTATION = (SED + name for name in ("case", "slot", "filler", "expectation"))
_MODIFIES = SED + "modifies"


class Expectation(IntEnum):
    """How strongly a frame expects a case to be filled."""

    UNPREFERRED = 0
    PREFERRED = 1
    COMPULSORY = 2


class Case(NamedTuple):
    """A slot of a frame, with the flags that mark it and what may fill it."""

    frame: Term | None  # None for a slot that any word may have
    slot: Term
    flags: tuple[str, ...]
    fillers: tuple[Term, ...]  # any one of these; none means anything
    expectation: Expectation
    stated: bool  # by the user, which makes the fillers binding


class Frames:
    """The cases of every sense: the user's if their graphs state any, or else the shipped ones.

    Args:
        facts: The user's triples.
        lineage: Gives a class and all that is above it, nearest first.

    Attributes:
        of: Gives the cases of a sense's frames.
        stated: Gives only those that the user states.
        general: Gives the slots that a flag marks on any verb, or on any noun.
        any_stated: Whether the user states any case or filler.
        properties: By flag, the slots that it marks whatever the frame.
        own_flags: The flags that the user's graphs use.
        flags: Those, and the flags of the shipped slots.
        senses: By preposition, the slots of all the flags that it begins.
    """

    def __init__(self, facts: Index, lineage: Callable[[Term], Sequence[Term]]) -> None:
        self._facts = facts
        self._lineage = lineage
        self._slots = _general_slots(facts)

        self.of: Callable[[Term], tuple[Case, ...]]
        self.of = memoised(20_000)(self._of) if facts else shipped_cases
        self.stated = memoised(20_000)(self._stated)
        self.general = memoised(2_000)(self._general)
        self.any_stated = bool(facts.pairs(CASE) or facts.pairs(FILLER))

        self.properties: dict[str, tuple[Term, ...]] = {}
        for case in self._slots:
            for flag in case.flags:
                self.properties[flag] = (*self.properties.get(flag, ()), case.slot)
        self.own_flags = {flag for term in facts.pairs(FLAG) for flag in _flags([facts], term)}
        self.flags = self.own_flags.union(self.properties)

        self.senses: dict[str, dict[Term, None]] = {}
        stated = [case for frame in facts.pairs(CASE) for case in _cases(facts, frame, stated=True)]
        for case in chain(self._slots, stated, *_shipped_frames().values()):
            for flag in case.flags:
                self.senses.setdefault(flag.partition(" ")[0], {})[case.slot] = None

    def flagged(
        self, sense: Term | None, flag: str, *, event: bool, closed: bool = False
    ) -> list[Case]:
        """Return the cases of a sense that a flag could mark, its own before the general ones.

        Args:
            sense: The head's sense, if it has one.
            flag: A preposition or a pseudo-preposition.
            event: Whether to take the general slots of verbs, or those of nouns.
            closed: Whether a frame for which the user states cases has no others.
        """
        own = [case for case in self.of(sense) if flag in case.flags] if sense else []
        if sense and self.any_stated and self.stated(sense) and (own or closed):
            return own
        taken = [case.slot for case in own]
        return own + [case for case in self.general(flag, event) if case.slot not in taken]

    def _general(self, flag: str, event: bool) -> tuple[Case, ...]:
        """Return a preposition's senses on a verb or on a noun. The user's own serve both."""
        top = EVENT if event else THING
        cases = [case for case in self._slots if flag in case.flags]
        graph = shipped.graph()
        return tuple(case for case in cases if case.stated or (case.slot, _MODIFIES, top) in graph)

    def _stated(self, sense: Term) -> tuple[Case, ...]:
        """Return the cases that the user states for a sense, or for a class above it."""
        frames = self._lineage(sense)
        cases = (case for frame in frames for case in _cases(self._facts, frame, stated=True))
        return _nearest(cases)

    def _of(self, sense: Term) -> tuple[Case, ...]:
        """Return a sense's stated cases, or else those of the nearest shipped sense or frame."""
        anchors = (frame for frame in self._lineage(sense) if frame.startswith((SENSE, FRAME)))
        anchor = next(anchors, sense)
        return self.stated(sense) or shipped_cases(anchor)


@memoised(20_000)
def shipped_cases(sense: Term) -> tuple[Case, ...]:
    """Return a sense's cases in the shipped frames. Only its own frames make one compulsory."""
    own = shipped.parents(sense) if sense.startswith(SENSE) else [sense]
    cases = []
    for frame in shipped.lineage(sense):
        for case in _shipped_frames().get(frame, ()):
            if frame not in own:
                case = case._replace(expectation=min(case.expectation, Expectation.PREFERRED))
            cases.append(case)
    return _nearest(cases)


@cache
def _shipped_frames() -> dict[Term, list[Case]]:
    """Return the cases that each shipped frame itself states."""
    graph = shipped.graph()
    return {frame: [*_cases(graph, frame, stated=False)] for frame in graph.pairs(CASE)}


@cache
def _shipped_slots() -> list[Case]:
    """Return the shipped slots that need no frame."""
    graph = shipped.graph()
    return [_frameless([graph], slot, stated=False) for slot in graph.pairs(_MODIFIES)]


def _general_slots(facts: Index) -> list[Case]:
    """Return the slots that need no frame: the user's flagged properties, then the shipped ones."""
    own = [term for term in facts.pairs(FLAG) if is_iri(term) and not facts.subjects(CASE, term)]
    stated = [_frameless([facts, shipped.graph()], slot, stated=True) for slot in own]
    return stated + [case for case in _shipped_slots() if case.slot not in own]


def _frameless(graphs: Sequence[Index], slot: Term, *, stated: bool) -> Case:
    """Return a slot as a case of no frame, with every graph's flags and the first one's fillers."""
    fillers = tuple(graphs[0].objects(slot, FILLER))
    return Case(None, slot, _flags(graphs, slot), fillers, Expectation.UNPREFERRED, stated)


def _cases(graph: Index, frame: Term, *, stated: bool) -> Iterator[Case]:
    """Yield the cases that a graph gives one frame. A case with no flag takes its slot's."""
    for node in graph.objects(frame, CASE):
        named = [local_name(term).upper() for term in graph.objects(node, EXPECTATION)]
        levels = [level for level in Expectation if level.name in named]
        expectation = max(levels, default=Expectation.UNPREFERRED)
        for slot in filter(is_iri, graph.objects(node, SLOT)):
            flags = _flags([graph], node) or _flags([graph, shipped.graph()], slot)
            yield Case(frame, slot, flags, tuple(graph.objects(node, FILLER)), expectation, stated)


def _flags(graphs: Sequence[Index], term: Term) -> tuple[str, ...]:
    """Return the flags that some graphs give a slot or a case, each once."""
    flags = (flag_name(flag) for graph in graphs for flag in graph.texts(term, FLAG))
    return tuple(dict.fromkeys(flags))


def _nearest(cases: Iterable[Case]) -> tuple[Case, ...]:
    """Keep each slot's cases from the first frame that has any, which overrides those above it."""
    owners: dict[Term, Term | None] = {}
    return tuple(case for case in cases if owners.setdefault(case.slot, case.frame) == case.frame)
