"""Finding the things that answer to a description, at little more cost in a large world.

Each join goes over its smaller side, and each answer is kept. A world only ever grows, so an old
answer is brought up to date by looking at what has changed since.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, islice, repeat

from sed.knowledge.descriptions import Description, Link, Quality
from sed.knowledge.index import Index
from sed.knowledge.taxonomy import Taxonomy
from sed.knowledge.terms import BOOKKEEPING, Term, Triple, is_literal

Things = dict[Term, None]

# Both are set by hand.
_MOST_KEPT = 3_000_000  # things, over all the answers
MOST_WITNESSES = 100  # a plural that answers to more things than this is tied to none of them


class Matcher:
    """Answers descriptions from the indexes of one world."""

    def __init__(self, facts: Index, taxonomy: Taxonomy) -> None:
        self._facts = facts
        self._taxonomy = taxonomy
        self._changes: list[Term] = []  # the things that something new has been said of
        # By a description's shape, its referents and how many of the changes they have seen.
        self._answers: dict[Hashable, tuple[Things, int]] = {}
        self._kept = 0

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Take note of triples that have just been added to the world."""
        ends = (end for triple in fresh if triple[1] not in BOOKKEEPING for end in triple[::2])
        self._changes += dict.fromkeys(end for end in ends if not is_literal(end))

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things it stands for in some referents."""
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
                matches = [thing for thing in touched if self._answers_to(thing, description)]
                things.update(dict.fromkeys(matches))
        else:
            things = self._search(description)
            self._kept += len(things) + 10
            if self._kept > _MOST_KEPT:
                self._answers, self._kept = {}, 0
        self._answers[key] = things, len(changes)
        return things

    def _linked(self, thing: Term, link: Link) -> Iterator[Term]:
        """Yield the things at the other end of a link that answer to its description."""
        for table in self._tables(link, link.inverse):
            for other in table.get(thing, ()):
                if self._answers_to(other, link.other):
                    yield other

    def _search(self, description: Description) -> Things:
        """Find a description's referents, by narrowing the kept ones of its ``without_last``."""
        if description.links:
            things = self.referents(description.without_last())
            link = description.links[-1]
            return self._joined(things, link, self.referents(link.other)) if things else {}
        if description.qualities:
            things = self.referents(description.without_last())
            return self._qualified(things, description.qualities[-1])
        return dict.fromkeys(chain.from_iterable(map(self._taxonomy.members, description.senses)))

    def _qualified(self, things: Things, quality: Quality) -> Things:
        """Return those of some things that have a quality."""
        found: Things = {}
        for holders in self._holders(quality):
            smaller, larger = sorted((things, holders), key=len)
            found.update(dict.fromkeys(filter(larger.__contains__, smaller)))
        return found

    def _joined(self, things: Things, link: Link, others: Things) -> Things:
        """Return those of some things that a link ties to any of some others."""
        found: Things = {}
        onward_tables = self._tables(link, link.inverse)
        back_tables = self._tables(link, not link.inverse)
        for onward, back in zip(onward_tables, back_tables, strict=True):
            if min(len(others), len(back)) <= min(len(things), len(onward)):
                reached = chain.from_iterable(map(back.get, _to_look_up(others, back), repeat(())))
                found.update(dict.fromkeys(filter(things.__contains__, reached)))
            else:
                starts = _to_look_up(things, onward)
                misses = others.keys().isdisjoint
                found.update({thing: None for thing in starts if not misses(onward.get(thing, ()))})
        return found

    def _touched(self, description: Description, changed: list[Term]) -> Iterable[Term]:
        """Return what may have come to answer: what changed, or is linked to a part that did."""
        touched = list(changed)
        for link in description.links:
            candidates = self._touched(link.other, changed)
            parts = [part for part in candidates if self._answers_to(part, link.other)]
            for table in self._tables(link, not link.inverse):
                for part in parts:
                    touched += table.get(part, ())
        return dict.fromkeys(touched)

    def _answers_to(self, thing: Term, description: Description) -> bool:
        """Whether one thing answers to a description."""
        named = thing in description.individuals
        if not named and not self._taxonomy.is_instance(thing, description.kinds):
            return False
        for quality in description.qualities:
            if not any(thing in holders for holders in self._holders(quality)):
                return False
        return all(any(self._linked(thing, link)) for link in description.links)

    def _holders(self, quality: Quality) -> Iterator[Collection[Term]]:
        """Yield the things that have a quality, a class or a property at a time."""
        for kind in quality.kinds:
            yield from self._taxonomy.members_by_class(kind)
        for value in quality.values:
            for predicate in self._facts.predicates():
                if holders := self._facts.subjects(predicate, value):
                    yield holders

    def _tables(self, link: Link, backwards: bool) -> list[Mapping[Term, Collection[Term]]]:
        """Return the table of each of a link's properties that is in use, in one direction."""
        pairs = self._facts.inverse_pairs if backwards else self._facts.pairs
        return list(filter(None, map(pairs, link.properties)))


def _to_look_up(things: Things, table: Mapping[Term, Collection[Term]]) -> Iterable[Term]:
    """Return the things to look up in a table, going over whichever of the two is smaller."""
    return things if len(things) < len(table) else filter(things.__contains__, table)


def _shape(description: Description) -> Hashable:
    """Return all of a description that bears on its answer, as a key."""
    links = [(link.properties, link.inverse, _shape(link.other)) for link in description.links]
    return description.kinds, description.individuals, description.qualities, tuple(links)
