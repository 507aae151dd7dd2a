"""Finding the things that answer to a description, at a cost that a large world does not raise much.

Each join goes over its smaller side, and each answer is kept. A world only ever grows, so an old answer is brought up
to date by looking at what has changed since.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, islice, repeat

from sed.knowledge.descriptions import Description, Link, Quality
from sed.knowledge.index import Index
from sed.knowledge.taxonomy import Taxonomy
from sed.knowledge.terms import BOOKKEEPING, Term, Triple, is_literal

Things = dict[Term, None]

_MOST_KEPT = 3_000_000  # things, over all the answers

MOST_WITNESSES = 100  # a plural that answers to more things than this is tied to none of them


class Matcher:
    """Answers descriptions from the indexes of one world."""

    def __init__(self, facts: Index, taxonomy: Taxonomy) -> None:
        self._facts = facts
        self._taxonomy = taxonomy
        self._changes: list[Term] = []  # the things that something new has been said of
        self._answers: dict[
            Hashable, tuple[Things, int]
        ] = {}  # with the changes that each has seen
        self._kept = 0

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Take note of triples that have just been added to the world."""
        ends = (end for triple in fresh if triple[1] not in BOOKKEEPING for end in triple[::2])
        self._changes += dict.fromkeys(end for end in ends if not is_literal(end))

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things that it stands for in some referents."""
        yield description, referents
        for link in description.links:
            others = (other for thing in referents for other in self._linked(thing, link))
            yield from self.witnesses(link.other, dict.fromkeys(islice(others, MOST_WITNESSES)))

    def referents(self, description: Description) -> Things:
        """Return the things that answer to a description."""
        key, changes = _shape(description), self._changes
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

    def _linked(self, thing: Term, link: Link) -> Iterator[Term]:
        """The things at the other end of a link that answer to its description."""
        others = chain.from_iterable(
            table.get(thing, ()) for table in self._tables(link, link.inverse)
        )
        return (other for other in others if self._answers_to(other, link.other))

    def _search(self, description: Description) -> Things:
        """The answer for all but the last link or quality is one of those that are kept."""
        if description.links:
            things = self.referents(description.without_last())
            link = description.links[-1]
            return self._joined(things, link, self.referents(link.other)) if things else {}
        if description.qualities:
            things = self.referents(description.without_last())
            sides = (
                sorted((things, holders), key=len)
                for holders in self._holders(description.qualities[-1])
            )
            return dict.fromkeys(
                chain.from_iterable(
                    filter(larger.__contains__, smaller) for smaller, larger in sides
                )
            )
        return dict.fromkeys(chain.from_iterable(map(self._taxonomy.members, description.senses)))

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
            (
                thing in description.individuals
                or self._taxonomy.is_instance(thing, description.kinds)
            )
            and all(
                any(thing in holders for holders in self._holders(quality))
                for quality in description.qualities
            )
            and all(any(self._linked(thing, link)) for link in description.links)
        )

    def _holders(self, quality: Quality) -> Iterator[Collection[Term]]:
        facts = self._facts
        yield from (
            members for kind in quality.kinds for members in self._taxonomy.members_by_class(kind)
        )
        yield from (
            found
            for value in quality.values
            for name in facts.predicates()
            if (found := facts.subjects(name, value))
        )

    def _tables(self, link: Link, backwards: bool) -> list[Mapping[Term, Collection[Term]]]:
        facts = self._facts
        return [
            *filter(None, map(facts.inverse_pairs if backwards else facts.pairs, link.properties))
        ]


def _shape(description: Description) -> Hashable:
    """All that bears on the answer."""
    links = tuple(
        [(link.properties, link.inverse, _shape(link.other)) for link in description.links]
    )
    return description.kinds, description.individuals, description.qualities, links
