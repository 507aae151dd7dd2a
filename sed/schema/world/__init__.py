"""The user's world: its indexes, with the versions, snapshots and results that depend on them."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from threading import RLock
from typing import Any, Protocol, TypeVar, runtime_checkable
from uuid import uuid4
from weakref import WeakSet

from sed.memos import memoised, no_collection
from sed.rdf.index import Index
from sed.rdf.terms import (
    PREFIXES,
    Triple,
)
from sed.schema.exemplars import Exemplars
from sed.schema.world.indexes import Indexes, Matching
from sed.stores.changes import Change

Made = TypeVar("Made")


@dataclass(slots=True, eq=False, repr=False)
class Version:
    """A point in a world's history, which leads on to the later ones.

    A world holds only its last, so history is kept for no longer than a snapshot needs it.
    """

    change: Change | None = None
    next: Version | None = None

    def changes(self) -> Iterator[Change]:
        """Yield each change since, in order."""
        version = self
        while version.next and version.change:
            yield version.change
            version = version.next


class Reader(Protocol):
    """A result that is worked out from a world only when it is asked for."""

    def settle(self) -> object:
        """Work it out now."""


@runtime_checkable
class Follower(Protocol):
    """Something made from a world that may keep up with a change, and need not be made again."""

    def follow(self, world: World, change: Change) -> bool:
        """Take in a change that has been made, or else return False."""


class Backing(Protocol):
    """A graph that is kept elsewhere, of which a world has only an excerpt."""

    is_remote: bool

    def look_up(self, world: World, texts: Sequence[str]) -> None:
        """Bring into the world what the graph has on the names in some sentences."""

    def matcher(self, world: World) -> Matching:
        """Return a matcher that asks the whole graph."""

    def whole(self, purpose: str) -> Iterable[Triple]:
        """Return all its triples, or raise ``GraphError`` if they can't be had for a purpose."""


class World(Indexes):
    """All that the user has stated or told, with its ``Indexes``.

    Args:
        triples: What the user states.
        closure: What owlrl inferred from them, if that is known already.
        prefixes: Those of the user's files, for writing queries.
        exemplars: Counts to use in place of those that ship, for training.
        backing: The graph of which the triples are only an excerpt, if they are.

    Attributes:
        lock: Held while a sentence is read, or the world is changed.
        serial: Tells one world from another.
        version: Rises with each change.
        updates: Rises with each that ``KnowledgeBase.update`` makes.
        size: How many triples have ever been stated.
        readers: Results that are still to be worked out from it. They are settled before a change.
    """

    def __init__(
        self,
        triples: Iterable[Triple] = (),
        closure: Sequence[Triple] | None = None,
        prefixes: Mapping[str, str] = PREFIXES,
        *,
        exemplars: Exemplars | None = None,
        backing: Backing | None = None,
    ) -> None:
        self.lock = RLock()
        self.serial = uuid4().int
        self.version = self.updates = 0
        self.readers: WeakSet[Reader] = WeakSet()
        self.backing = backing
        self._now = Version()
        self._derived: dict[Callable[[World], Any], Any] = {}
        self._index(dict.fromkeys(triples), closure, prefixes)
        self.size = len(self.stated)
        if exemplars is not None:
            self.exemplars = exemplars

    def _new_matcher(self) -> Matching:
        return self.backing.matcher(self) if self.backing else super()._new_matcher()

    def __reduce__(self) -> tuple[Any, ...]:
        if self.backing and not self.backing.is_remote:
            self.load_whole("be copied")
        make = partial(World, backing=self.backing) if self.backing else World
        arguments = list(self.stated), self.facts.closure, self.dialect.prefixes
        return make, arguments, {"serial": self.serial}

    def add(self, triples: Iterable[Triple]) -> None:
        """Add what a sentence says, at a cost that does not depend on the size of the world.

        It may name new things and new classes of its own, but not move an old class.
        """
        self.settle()
        added = Index(triple for triple in triples if triple not in self.stated)
        self.stated.update(dict.fromkeys(added))
        self._extend(added)
        self._derived = {}
        self._pass(Change((), [*added]))

    def settle(self) -> None:
        """Work out the results that are waiting, so that no change can reach them."""
        for waiting in list(self.readers):
            waiting.settle()

    def change(self, removed: Iterable[Triple], added: Iterable[Triple]) -> None:
        """Remove some stated triples and add others, all or nothing.

        The cost follows the change, unless it is to the schema or bears on a rich axiom of OWL.
        Then every index is built again.
        """
        removed = [each for each in dict.fromkeys(removed) if each in self.stated]
        added = [each for each in dict.fromkeys(added) if each not in self.stated]
        if not (removed or added):
            return
        for each in removed:
            del self.stated[each]
        self.stated.update(dict.fromkeys(added))
        try:
            if change := self._revise(removed, added, whole=not self.backing):
                self._tell_followers(change)
            else:
                self._rebuild()
        except BaseException:
            for each in added:
                del self.stated[each]
            self.stated.update(dict.fromkeys(removed))
            self._rebuild()
            raise
        self._pass(Change(removed, added))

    def _rebuild(self) -> None:
        self._derived = {}
        with no_collection():
            self._index(self.stated, () if self.backing else None, self.dialect.prefixes)

    def _tell_followers(self, change: Change) -> None:
        followers = {
            make: each for make, each in self._derived.items() if isinstance(each, Follower)
        }
        self._derived = {
            make: each for make, each in followers.items() if each.follow(self, change)
        }

    def _pass(self, change: Change) -> None:
        """Move on to the next version."""
        self.signatures.note_changes()
        self.wordings.note_changes()
        self.has_any = memoised(50_000)(self._has_any)
        self._now.change, self._now.next = change, (later := Version())
        self._now = later
        self.size += len(change.added)
        self.version += 1

    def look_up(self, texts: Sequence[str]) -> None:
        """Fetch what some sentences name, if this is an excerpt."""
        if self.backing:
            with self.lock:
                if self.backing:
                    self.backing.look_up(self, texts)

    def load_whole(self, purpose: str) -> None:
        """Hold the whole graph from now on, if this is an excerpt of it.

        Raises:
            GraphError: If that is on a server.
        """
        with self.lock, no_collection():
            if self.backing:
                self.settle()
                stated = dict.fromkeys(self.backing.whole(purpose))
                # Earlier snapshots are of the excerpt, and keep it.
                self.backing, self._now, self._derived = None, Version(), {}
                self._index(stated, None, self.dialect.prefixes)
                self.size += len(stated)
                self.version += 1

    def derived(self, make: Callable[[World], Made]) -> Made:
        """Return what a function makes of the world. That is kept until the world changes."""
        with self.lock:
            if make not in self._derived:
                self._derived[make] = make(self)
            made: Made = self._derived[make]
            return made

    def snapshot(self) -> WorldSnapshot:
        """Return the world as it is now. Nothing is copied."""
        closure, prefixes = self.facts.closure, self.dialect.prefixes
        size = sys.maxsize if self.backing else len(self.stated)
        return WorldSnapshot(
            size, self._now, self.stated, self.lock, closure, prefixes, self.backing
        )


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class WorldSnapshot:
    """A world as it once was. That is the world as it is now, with each change since undone."""

    size: int
    _then: Version
    _stated: Iterable[Triple]
    _lock: AbstractContextManager[object]
    _closure: Sequence[Triple]
    _prefixes: Mapping[str, str]
    _backing: Backing | None

    def restored(self, more: Iterable[Triple] = ()) -> World:
        """Build that world afresh, with some more triples.

        owlrl is too slow to run again, so only the common rules of inference apply to those.
        """
        with self._lock:
            if self._backing:
                return World(
                    [*self._backing.whole("try out remedies"), *more], None, self._prefixes
                )
            stated, changes = dict.fromkeys(self._stated), [*self._then.changes()]
        for change in reversed(changes):
            for each in change.added:
                del stated[each]
            stated.update(dict.fromkeys(change.removed))
        return World([*stated, *more], self._closure, self._prefixes)
