"""Finding the things that answer to a description, at a cost that a large world does not raise much.

Each join goes over its smaller side, and each answer is kept. A world only ever grows, so an old answer is brought up
to date by looking at what has changed since.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, repeat
from typing import TYPE_CHECKING

from sed.knowledge.terms import Term

if TYPE_CHECKING:
    from sed.knowledge.patterns import Description, Link, Quality
    from sed.knowledge.world import World

Things = dict[Term, None]

_MOST_KEPT = 3_000_000  # things, over all the answers


class Matcher:
    def __init__(self, world: World) -> None:
        self._world = world
        self._answers: dict[
            Hashable, tuple[Things, int]
        ] = {}  # each with how many changes it has seen
        self._kept = 0

    def things(self, description: Description) -> Things:
        key, changes = _shape(description), self._world.changes
        if key in self._answers:
            things, seen = self._answers[key]
            if seen < len(changes):
                touched = self._touched(description, changes[seen:])
                things.update(
                    {thing: None for thing in touched if self._answers_to(thing, description)}
                )
        else:
            things = self._search(description)
            self._kept += len(things) + 10
            if self._kept > _MOST_KEPT:
                self._answers, self._kept = {}, 0
        self._answers[key] = things, len(changes)
        return things

    def linked(self, thing: Term, link: Link) -> Iterator[Term]:
        """The things at the other end of a link that answer to its description."""
        others = chain.from_iterable(
            table.get(thing, ()) for table in self._tables(link, link.inverse)
        )
        return (other for other in others if self._answers_to(other, link.other))

    def _search(self, description: Description) -> Things:
        """The answer for all but the last link or quality is one of those that are kept."""
        if description.links:
            things = self.things(description.without_last())
            link = description.links[-1]
            return self._joined(things, link, self.things(link.other)) if things else {}
        if description.qualities:
            things = self.things(description.without_last())
            sides = (
                sorted((things, holders), key=len)
                for holders in self._holders(description.qualities[-1])
            )
            return dict.fromkeys(
                chain.from_iterable(
                    filter(larger.__contains__, smaller) for smaller, larger in sides
                )
            )
        return dict.fromkeys(chain.from_iterable(map(self._world.members, description.senses)))

    def _joined(self, things: Things, link: Link, others: Things) -> Things:
        found: Things = {}
        for onward, back in zip(
            self._tables(link, link.inverse), self._tables(link, not link.inverse), strict=True
        ):
            if min(len(others), len(back)) <= min(len(things), len(onward)):
                ends = others if len(others) < len(back) else filter(others.__contains__, back)
                reached = chain.from_iterable(map(back.get, ends, repeat(())))
                found.update(dict.fromkeys(filter(things.__contains__, reached)))
            else:
                starts = (
                    things if len(things) < len(onward) else filter(things.__contains__, onward)
                )
                misses = others.keys().isdisjoint
                found.update({thing: None for thing in starts if not misses(onward.get(thing, ()))})
        return found

    def _touched(self, description: Description, changed: list[Term]) -> Iterable[Term]:
        """What may have come to answer: a thing that changed, or one that is linked to such a part."""
        touched = list(changed)
        for link in description.links:
            parts = [
                each
                for each in self._touched(link.other, changed)
                if self._answers_to(each, link.other)
            ]
            touched += (
                t
                for table in self._tables(link, not link.inverse)
                for each in parts
                for t in table.get(each, ())
            )
        return dict.fromkeys(touched)

    def _answers_to(self, thing: Term, description: Description) -> bool:
        return (
            (thing in description.individuals or self._world.is_instance(thing, description.kinds))
            and all(
                any(thing in holders for holders in self._holders(quality))
                for quality in description.qualities
            )
            and all(any(self.linked(thing, link)) for link in description.links)
        )

    def _holders(self, quality: Quality) -> Iterator[Collection[Term]]:
        facts = self._world.facts
        yield from (
            members for kind in quality.kinds for members in self._world.members_by_class(kind)
        )
        yield from (
            found
            for value in quality.values
            for name in facts.predicates()
            if (found := facts.subjects(name, value))
        )

    def _tables(self, link: Link, backwards: bool) -> list[Mapping[Term, Collection[Term]]]:
        facts = self._world.facts
        return [
            *filter(None, map(facts.inverse_pairs if backwards else facts.pairs, link.properties))
        ]


def _shape(description: Description) -> Hashable:
    """All that bears on the answer."""
    links = tuple(
        [(link.properties, link.inverse, _shape(link.other)) for link in description.links]
    )
    return description.kinds, description.individuals, description.qualities, links
