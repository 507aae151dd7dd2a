"""The user's world: their triples, and each index of them that the desk consults."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from threading import RLock
from typing import Any, Protocol, TypeVar
from uuid import uuid4
from weakref import WeakSet

from sed.frozen import FrozenDict
from sed.knowledge.exemplars import COUNTING, Exemplars, read_counts, shipped_exemplars
from sed.knowledge.facts import Facts
from sed.knowledge.frames import CASE, Frames
from sed.knowledge.index import Index
from sed.knowledge.labels import find_classes, find_names, local_names, unlabelled
from sed.knowledge.matching import Matcher
from sed.knowledge.names import Names
from sed.knowledge.queries import Dialect
from sed.knowledge.signatures import Signatures
from sed.knowledge.taxonomy import Taxonomy
from sed.knowledge.terms import (
    HANDLE,
    INSTANCE_OF,
    PREFIXES,
    SAME_AS,
    SUBCLASS_OF,
    TYPE,
    Term,
    Triple,
    is_blank,
    literal,
)
from sed.knowledge.wording.learned import LEARNING, Learned
from sed.knowledge.wording.wordings import Wordings
from sed.memos import memoised

Made = TypeVar("Made")

_APART = COUNTING | LEARNING  # properties that speak of words, and of no thing


class Reader(Protocol):
    """A result that is worked out from a world only when it is asked for."""

    def settle(self) -> object:
        """Work it out now."""


class World:
    """All that the user has stated or told. It only ever grows.

    Args:
        triples: What the user states.
        closure: What owlrl inferred from them, if that is known already.
        prefixes: Those of the user's files, for writing queries.
        exemplars: Counts to use in place of those that ship, for training.

    Attributes:
        stated: The triples, in the order in which they came.
        facts: Those and what follows from them.
        taxonomy: What falls under what.
        names: What English calls each term.
        frames: The cases of each sense, and the senses of each preposition.
        signatures: What kinds of thing each property joins.
        wordings: How each property is said.
        dialect: How its queries are written.
        matcher: Finds the things that answer to a description.
        has_any: Gives whether any of some senses is named, or has something that answers to it.
        learned: The exemplars counted in the user's own text, if there are any.
        lock: Held while a sentence is read, or the world is changed.
        serial: Tells one world from another.
        version: Rises with each change.
        readers: Results that are still to be worked out from it. They are settled before a change.
    """

    def __init__(
        self,
        triples: Iterable[Triple] = (),
        closure: Sequence[Triple] | None = None,
        prefixes: Mapping[str, str] = PREFIXES,
        *,
        exemplars: Exemplars | None = None,
    ) -> None:
        self.stated = dict.fromkeys(triples)
        self.lock = RLock()
        self.serial = uuid4().int
        self.version = 0
        self.readers: WeakSet[Reader] = WeakSet()
        self._derived: dict[Callable[[World], Any], Any] = {}

        apart = [triple for triple in self.stated if triple[1] in _APART]
        self._counts = read_counts(triple for triple in apart if triple[1] in COUNTING)
        self.learned = Exemplars(**self._counts) if self._counts["counts"] else None
        if exemplars is not None:
            self.exemplars = exemplars

        learned = Learned(triple for triple in apart if triple[1] in LEARNING)
        facts = Facts([triple for triple in self.stated if triple[1] not in _APART], closure)
        classes = find_classes(facts)
        names = find_names(facts)
        names |= local_names(facts, [term for term in classes if term not in names], foreign=False)
        self.facts = facts
        self.taxonomy = Taxonomy(facts, classes, names)
        self.frames = Frames(facts, self.taxonomy.lineage)
        self.matcher = Matcher(facts, self.taxonomy)

        self.signatures = Signatures(facts, self.taxonomy)
        self.wordings = Wordings(facts, self.taxonomy, self.signatures, learned)
        typed = facts.inverse_pairs(INSTANCE_OF)
        wikidata = typed and all(
            kind in typed or kind not in classes for kind in facts.inverse_pairs(TYPE)
        )
        instance = (INSTANCE_OF, SUBCLASS_OF) if wikidata else None
        aliases = bool(facts.pairs(SAME_AS))
        self.dialect = Dialect(FrozenDict(prefixes), instance, self.taxonomy.leaves(), aliases)

        self.names = Names(facts, self.taxonomy)
        self.names.add({term: names[term] for term in names if term in classes})  # these come first
        self.names.add(names)
        self.names.add_local_names(local_names(facts, unlabelled(facts, names), foreign=True))
        self.names.add_aliases()
        self.names.add_values(facts)
        for node in filter(is_blank, [*self.names, *facts.pairs(CASE)]):
            facts.add((node, HANDLE, literal(node[2:])))
        self.has_any = memoised(50_000)(self._has_any)

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = list(self.stated), self.facts.closure, self.dialect.prefixes
        return World, arguments, {"serial": self.serial}

    def __bool__(self) -> bool:
        """Whether the user has said anything of things or frames."""
        return self.facts.size > 0

    @cached_property
    def exemplars(self) -> Exemplars:
        """The counted exemplars: those that ship, with any that the user has learned."""
        if self.learned is None:
            return shipped_exemplars()
        return shipped_exemplars().joined(**self._counts, weight=1)

    @cached_property
    def flags(self) -> set[str]:
        """Every preposition that is known, of one word or several, with those of the wording."""
        return self.frames.flags.union(self.wordings.words("p"))

    @cached_property
    def flag_ends(self) -> set[tuple[str, ...]]:
        """The last two words of each preposition that has several."""
        return {tuple(flag.split()[-2:]) for flag in self.flags if " " in flag}

    def add(self, triples: Iterable[Triple]) -> None:
        """Add what a sentence says, at a cost that does not depend on the size of the world.

        It may name new things and new classes of its own, but not move an old class.
        """
        for waiting in list(self.readers):
            waiting.settle()
        added = Index(triple for triple in triples if triple not in self.stated)
        self.stated.update(dict.fromkeys(added))
        fresh = self.facts.extend(added)
        self.matcher.note_changes(fresh)
        self.taxonomy.add_classes(added)
        self.names.add(find_names(added))
        indexed = Index(fresh)
        self.taxonomy.add_members(indexed)
        if lost := self.taxonomy.above_types(indexed) & self.dialect.leaves:
            self.dialect = self.dialect._replace(leaves=self.dialect.leaves - lost)
        self.names.add_values(indexed)
        self.signatures.note_changes()
        self.wordings.note_changes()
        self.has_any = memoised(50_000)(self._has_any)
        self._derived = {}
        self.version += 1

    def derived(self, make: Callable[[World], Made]) -> Made:
        """Return what a function makes of the world. That is kept until the world changes."""
        with self.lock:
            if make not in self._derived:
                self._derived[make] = make(self)
            made: Made = self._derived[make]
            return made

    def _has_any(self, senses: tuple[Term, ...]) -> bool:
        return any(sense in self.names or self.taxonomy.has_members(sense) for sense in senses)

    def snapshot(self) -> WorldSnapshot:
        """Return the world as it is now. Nothing is copied."""
        return WorldSnapshot(
            len(self.stated), self.stated, self.lock, self.facts.closure, self.dialect.prefixes
        )


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class WorldSnapshot:
    """A world as it once was. Since a world only grows, that is its first ``size`` triples."""

    size: int
    _stated: Iterable[Triple]
    _lock: AbstractContextManager[object]
    _closure: Sequence[Triple]
    _prefixes: Mapping[str, str]

    def restored(self, more: Iterable[Triple] = ()) -> World:
        """Build that world afresh, with some more triples.

        owlrl is too slow to run again, so only the common rules of inference apply to those.
        """
        with self._lock:
            stated = list(islice(self._stated, self.size))
        return World([*stated, *more], self._closure, self._prefixes)
