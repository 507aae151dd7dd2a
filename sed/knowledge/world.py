"""The user's world: their triples, and each index of them that the desk consults."""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, partial
from threading import RLock
from typing import Any, Protocol, TypeVar, runtime_checkable
from uuid import uuid4
from weakref import WeakSet

from sed.frozen import FrozenDict
from sed.knowledge.changes import Change, Moment, is_of_schema
from sed.knowledge.descriptions import Description
from sed.knowledge.exemplars import COUNTING, Exemplars, read_counts, shipped_exemplars
from sed.knowledge.facts import Facts
from sed.knowledge.frames import CASE, Frames
from sed.knowledge.index import Index
from sed.knowledge.labels import (
    LABELS,
    find_classes,
    find_names,
    is_spoken_of,
    local_names,
    properties_of,
    unlabelled,
)
from sed.knowledge.matching import Matcher, Things
from sed.knowledge.names import Names
from sed.knowledge.queries import Dialect
from sed.knowledge.rich_inference import bears_on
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
    is_literal,
    literal,
)
from sed.knowledge.wording.learned import LEARNING, Learned
from sed.knowledge.wording.wordings import Wordings
from sed.memos import memoised, no_collection

Made = TypeVar("Made")

_APART = COUNTING | LEARNING  # properties that speak of words, and of no thing


class Reader(Protocol):
    """A result that is worked out from a world only when it is asked for."""

    def settle(self) -> object:
        """Work it out now."""


@runtime_checkable
class Follower(Protocol):
    """Something made from a world that may keep up with a change, and need not be made again."""

    def follow(self, world: World, change: Change) -> bool:
        """Take in a change that has been made, or else return False."""


class Some(Things):
    """A few of the things that answer to a description, of which a store has too many to fetch."""


class Matching(Protocol):
    """Finds the things that answer to a description."""

    def referents(self, description: Description) -> Things:
        """Return them. The caller must not change them."""

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things it stands for in some referents."""

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Take note of triples that have just been added to the world."""


class Backing(Protocol):
    """A graph that is kept elsewhere, of which a world has only an excerpt."""

    is_remote: bool

    def look_up(self, world: World, texts: Sequence[str]) -> None:
        """Bring into the world what the graph has on the names in some sentences."""

    def matcher(self, world: World) -> Matching:
        """Return a matcher that asks the whole graph."""

    def whole(self, purpose: str) -> Iterable[Triple]:
        """Return all its triples, or raise ``GraphError`` if they can't be had for a purpose."""


class World:
    """All that the user has stated or told.

    Args:
        triples: What the user states.
        closure: What owlrl inferred from them, if that is known already.
        prefixes: Those of the user's files, for writing queries.
        exemplars: Counts to use in place of those that ship, for training.
        backing: The graph of which the triples are only an excerpt, if they are.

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
        self._now = Moment()
        self._index(dict.fromkeys(triples), closure, prefixes)
        self.size = len(self.stated)
        if exemplars is not None:
            self.exemplars = exemplars

    def _index(
        self,
        stated: dict[Triple, None],
        closure: Sequence[Triple] | None,
        prefixes: Mapping[str, str],
    ) -> None:
        """Build every index from nothing."""
        self.stated = stated
        self._derived: dict[Callable[[World], Any], Any] = {}
        self._apart = apart = [triple for triple in stated if triple[1] in _APART]
        self._counts = read_counts(triple for triple in apart if triple[1] in COUNTING)
        self.learned = Exemplars(**self._counts) if self._counts["counts"] else None
        vars(self).pop("flags", None)
        vars(self).pop("flag_ends", None)
        vars(self).pop("exemplars", None)

        learned = Learned(triple for triple in apart if triple[1] in LEARNING)
        facts = Facts([triple for triple in self.stated if triple[1] not in _APART], closure)
        classes = find_classes(facts)
        names = find_names(facts)
        names |= local_names(facts, [term for term in classes if term not in names], foreign=False)
        self.facts = facts
        self.taxonomy = Taxonomy(facts, classes, names)
        self.frames = Frames(facts, self.taxonomy.lineage)
        self.matcher = self._new_matcher()
        self._terms = {*classes, *properties_of(facts)}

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

    def _new_matcher(self) -> Matching:
        return self.backing.matcher(self) if self.backing else Matcher(self.facts, self.taxonomy)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.backing and not self.backing.is_remote:
            self.load_whole("be copied")
        make = partial(World, backing=self.backing) if self.backing else World
        arguments = list(self.stated), self.facts.closure, self.dialect.prefixes
        return make, arguments, {"serial": self.serial}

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
        self.settle()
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
            if any(is_of_schema(each, self.facts, self._terms) for each in (*removed, *added)):
                self._rebuild()
            else:
                self._follow(
                    Change(removed, added, *self.facts.revise(removed, added, self.stated))
                )
        except BaseException:
            for each in added:
                del self.stated[each]
            self.stated.update(dict.fromkeys(removed))
            self._rebuild()
            raise
        self._pass(Change(removed, added))

    def _rebuild(self) -> None:
        with no_collection():
            self._index(self.stated, () if self.backing else None, self.dialect.prefixes)

    def _follow(self, change: Change) -> None:
        """Bring each index up to date with facts that have changed."""
        facts, names, gained = self.facts, self.names, Index(change.gained)
        rich = not self.backing and any(bears_on(each, facts, facts.rich) for each in change.facts)
        if rich or not all(map(self.taxonomy.inhabited, gained.inverse_pairs(TYPE))):
            return self._rebuild()
        self.matcher = self._new_matcher()
        self.taxonomy.add_members(gained)
        if lost := self.taxonomy.above_types(gained) & self.dialect.leaves:
            self.dialect = self.dialect._replace(leaves=self.dialect.leaves - lost)
        labels = Index(each for each in change.facts if each[1] in LABELS)
        for thing in change.things.keys() - self._terms:
            old = [value for *_, value in labels.matching(thing, None, None)]
            if old or (thing in names) != is_spoken_of(facts, thing):
                names.rename(
                    thing, [*old, *(one for each in LABELS for one in facts.objects(thing, each))]
                )
        names.add_values(gained)
        names.drop_values(value for *_, value in change.lost if is_literal(value))
        followers = {
            make: each for make, each in self._derived.items() if isinstance(each, Follower)
        }
        self._derived = {
            make: each for make, each in followers.items() if each.follow(self, change)
        }
        return None

    def matching(
        self, subject: Term | None, name: Term | None, value: Term | None
    ) -> Iterator[Triple]:
        """Yield the stated triples that have some terms. None stands for any."""
        yield from filter(self.stated.__contains__, self.facts.matching(subject, name, value))
        if name is None or name in _APART:
            yield from Index(self._apart).matching(subject, name, value)

    def _pass(self, change: Change) -> None:
        """Move on to the next version."""
        self.signatures.note_changes()
        self.wordings.note_changes()
        self.has_any = memoised(50_000)(self._has_any)
        self._now.change, self._now.next = change, (later := Moment())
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
                self.backing, self._now = None, Moment()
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

    def _has_any(self, senses: tuple[Term, ...]) -> bool:
        return any(sense in self.names or self.taxonomy.has_members(sense) for sense in senses)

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
    _then: Moment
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
