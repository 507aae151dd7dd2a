"""Putting off the work of finding a sentence's mentions and commands until they are asked for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from sed.commands import find_commands
from sed.commands.command import Command
from sed.grounding.status import RESOLVED
from sed.knowledge.terms import Term
from sed.knowledge.world import World
from sed.semantics.discourse import Discourse, Entity
from sed.semantics.mentions import Mention
from sed.semantics.reference import find_mentions
from sed.syntax.derivation import Derivation

_SMALL_WORLD = 20_000  # triples; set by hand


class Source(NamedTuple):
    """What a sentence's mentions are found from."""

    derivation: Derivation
    world: World
    mentioned: Sequence[Term]  # the things that the parser has been told of, the latest last


class LazyMentions:
    """A sentence's mentions, which are worked out when asked for, or before its world changes.

    It is no dataclass, so that ``dataclasses.asdict`` on a result stops short of the world.

    Attributes:
        entities: Once it is settled, what the text has spoken of by the end of the sentence.
    """

    __slots__ = ("__weakref__", "_found", "_new_paragraph", "_previous", "_source", "entities")

    def __init__(self, source: Source | None, found: tuple[Mention, ...] = ()) -> None:
        self._source, self._found = source, found
        self._previous: LazyMentions | None = None
        self._new_paragraph = False
        self.entities: Sequence[Entity] = ()
        if source:
            source.world.readers.add(self)

    def follow(self, previous: LazyMentions | None, *, new_paragraph: bool = False) -> None:
        """Say which sentence came before, for a pronoun to refer back to."""
        self._previous, self._new_paragraph = previous, new_paragraph

    def settle(self) -> tuple[Mention, ...]:
        """Return the mentions, and let go of the world and of the sentence before."""
        if source := self._source:
            with source.world.lock:
                if self._source:
                    self._find(source)
        return self._found

    def _find(self, source: Source) -> None:
        before: Sequence[Entity] = ()
        if self._previous:
            self._previous.settle()
            before = self._previous.entities
        discourse = Discourse(before, new_paragraph=self._new_paragraph)
        self._found, self.entities = find_mentions(*source, discourse), discourse.entities
        self._source = self._previous = None
        source.world.readers.discard(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return LazyMentions, (None, self.settle())

    def __deepcopy__(self, _: object) -> LazyMentions:
        return self


class LazyCommands:
    """A sentence's commands, which are worked out as its mentions are."""

    __slots__ = ("__weakref__", "_found", "_source")

    def __init__(
        self, source: tuple[Derivation, World, LazyMentions] | None, found: tuple[Command, ...] = ()
    ) -> None:
        self._source, self._found = source, found
        if source and source[1]:
            source[1].readers.add(self)

    def settle(self) -> tuple[Command, ...]:
        """Return the commands, and let go of the world."""
        if source := self._source:
            derivation, world, mentions = source
            with world.lock:
                if self._source:
                    self._found = find_commands(derivation, world, partial(_antecedents, mentions))
                    self._source = None
                    world.readers.discard(self)
        return self._found

    def settle_if_cheap(self) -> None:
        """Do so unless that could mean surveying a large world, or asking a store."""
        if (source := self._source) and not source[1].backing and source[1].size <= _SMALL_WORLD:
            self.settle()

    def __reduce__(self) -> tuple[Any, ...]:
        return LazyCommands, (None, self.settle())

    def __deepcopy__(self, _: object) -> LazyCommands:
        return self


def _antecedents(mentions: LazyMentions, pronoun: int) -> tuple[Term, ...]:
    found = (each for each in mentions.settle() if each.word == pronoun and each.status == RESOLVED)
    return next((each._things for each in found), ())
