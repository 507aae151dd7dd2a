"""Putting off the work of finding a sentence's commands until they are asked for."""

from __future__ import annotations

from functools import partial
from typing import Any

from sed.commands import find_commands
from sed.commands.command import Command
from sed.grounding.status import RESOLVED
from sed.mentions.lazy import LazyMentions
from sed.rdf.terms import Term
from sed.schema.world import World
from sed.syntax.derivation import Derivation

_SMALL_WORLD = 20_000  # triples; set by hand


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
        """Do so unless that means surveying a large world, asking a store, or closing a chain."""
        if source := self._source:
            world = source[1]
            if world.size <= _SMALL_WORLD and not (world.backing or world.facts.chained):
                self.settle()

    def __reduce__(self) -> tuple[Any, ...]:
        return LazyCommands, (None, self.settle())

    def __deepcopy__(self, _: object) -> LazyCommands:
        return self


def _antecedents(mentions: LazyMentions, pronoun: int) -> tuple[Term, ...]:
    found = (each for each in mentions.settle() if each.word == pronoun and each.status == RESOLVED)
    return next((each._things for each in found), ())
