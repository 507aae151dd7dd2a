"""Putting off the work of finding a sentence's mentions until they are asked for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sed.mentions.discourse import Discourse, Entity
from sed.mentions.mention import Mention
from sed.mentions.reference import find_mentions
from sed.rdf.terms import Term
from sed.schema.world import World
from sed.syntax.derivation import Derivation


class MentionSource(NamedTuple):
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

    def __init__(self, source: MentionSource | None, found: tuple[Mention, ...] = ()) -> None:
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

    def _find(self, source: MentionSource) -> None:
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
