"""Finding the things that answer to a description, at little more cost in a large world.

A search starts from a named thing if there is one. Each join goes over its smaller side, and each
answer is kept. Until a fact is removed, an old answer that rests on qualities and links alone is
brought up to date by looking at what has changed since.
"""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain, compress, filterfalse, islice, repeat

from sed.query.descriptions import (
    Among,
    Compared,
    Condition,
    Description,
    Either,
    Extreme,
    Link,
    Measure,
    Not,
    Quality,
    binds,
)
from sed.rdf.index import Index
from sed.rdf.paths import Path, Table
from sed.rdf.terms import BOOKKEEPING, SAME_AS, Term, Triple, is_blank, is_literal
from sed.schema.taxonomy import Taxonomy

Things = dict[Term, None]

# These are set by hand.
_MOST_KEPT = 3_000_000  # things, over all the answers
MOST_WITNESSES = 100  # a plural that answers to more things than this is tied to none of them
_REUSES = 3  # how many heads the things at the far end of a link are likely to serve

_OPERATORS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


class Matcher:
    """Answers descriptions from the indexes of one world."""

    def __init__(self, facts: Index, taxonomy: Taxonomy) -> None:
        self._facts = facts
        self._taxonomy = taxonomy
        self._changes: list[Term] = []  # the things that something new has been said of
        # Each description's referents, and how many of the changes they have seen.
        self._answers: dict[Description, tuple[Things, int]] = {}
        self._reached: dict[tuple[Path, Description], Things] = {}  # until the next change
        self._kept = 0

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Take note of triples that have just been added to the world."""
        ends = (end for triple in fresh if triple[1] not in BOOKKEEPING for end in triple[::2])
        self._changes += dict.fromkeys(end for end in ends if not is_literal(end))
        self._reached = {}

    def referents(self, description: Description) -> Things:
        """Return the things that answer to a description. The caller must not change them."""
        changes = self._changes
        things, seen = self._answers.get(description, (None, 0))
        if things is not None and seen == len(changes):
            return things
        if things is not None and _only_grows(description):
            touched = self._touched(description, changes[seen:])
            things.update({each: None for each in touched if self._answers_to(each, description)})
        else:
            things = self._search(description)
            self._make_room(things)
        self._answers[description] = things, len(changes)
        return things

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things it stands for in some referents."""
        yield description, referents
        for link in description.links:
            others = (other for thing in referents for other in self._linked(thing, link))
            yield from self.witnesses(link.other, dict.fromkeys(islice(others, MOST_WITNESSES)))

    def measures(self, thing: Term, measure: Measure) -> list[float | str]:
        """Return a thing's values on a measure. It may have several, or none."""
        ends = self._ends([thing], measure.paths, measure.repeated)
        if measure.counted:
            counted = [end for end in ends if self._answers_to(end, measure.counted)]
            return [len(self.once_each(counted, measure.counted))]
        return [key for key in map(measure.scale.key, ends) if key is not None]

    def once_each(self, things: Collection[Term], description: Description) -> Collection[Term]:
        """Return a description's referents for counting: a thing of several IRIs by its first.

        Where ``owl:sameAs`` holds both ways it has been reasoned with, so the first is among them.
        """
        same = self._facts.pairs(SAME_AS)
        if not same or description.individuals:
            return things

        def has_earlier(thing: Term) -> bool:
            aliases = (each for each in same.get(thing, ()) if thing in same.get(each, ()))
            return any(not is_blank(each) and (is_blank(thing) or each < thing) for each in aliases)

        return [*filterfalse(has_earlier, things)]

    def _make_room(self, things: Things) -> None:
        """Count some things that are about to be kept, and forget all others if they are many."""
        self._kept += len(things) + 10
        if self._kept > _MOST_KEPT:
            self._answers, self._reached, self._kept = {}, {}, 0

    # Many things at a time

    def _search(self, description: Description) -> Things:
        """Find a description's referents, by narrowing the kept ones of all but its last part."""
        conditions = description.conditions
        if not description.bounded:
            return {}
        if not conditions:
            kinds, named = description.kinds, description.individuals
            if kinds and named and all(self._taxonomy.is_instance(each, kinds) for each in named):
                return self.referents(replace(description, individuals=()))  # which is kept
            return self._members(kinds, named)
        if not description.is_extreme:
            seeds = [*filter(_is_anchored, conditions)] if description.kinds else []
            if description.unrestricted:
                seeds = sorted(filter(binds, conditions), key=_is_anchored, reverse=True)
            if seeds:
                candidates = dict.fromkeys(self._meeting(seeds[0]))
                return {each: None for each in candidates if self._answers_to(each, description)}
        things = self.referents(description.before(len(conditions) - 1))
        return self._narrowed(things, conditions[-1]) if things else {}

    def _members(self, kinds: Iterable[Term], named: Iterable[Term]) -> Things:
        """Return the instances of some classes, and some named things. Tables are copied whole."""
        found: Things = {}
        for members in chain(*map(self._taxonomy.members_by_class, kinds), [named]):
            found.update(members if isinstance(members, dict) else dict.fromkeys(members))
        return found

    def _meeting(self, condition: Condition) -> Iterable[Term]:
        """Return all that meets a condition which ``binds``, and perhaps more."""
        match condition:
            case Quality():
                return chain.from_iterable(self._holders(condition))
            case Link(paths=paths, other=other, repeated=repeated) if other.bounded:
                back = [path.reversed for path in paths]
                return self._ends(self.referents(other), back, repeated)
            case Link(paths=paths) | Compared(Measure(paths=paths)):
                return chain.from_iterable(path.tables(self._facts)[0] for path in paths)
            case Among(other):
                return self.referents(other)
            case Either(alternatives):
                seeds = (next(filter(binds, conditions)) for conditions in alternatives)
                return chain.from_iterable(map(self._meeting, seeds))
        raise AssertionError(condition)

    def _narrowed(self, things: Things, condition: Condition) -> Things:
        """Return those of some things that meet a condition."""
        match condition:
            case Quality():
                return self._qualified(things, condition)
            case Link(paths=paths, other=other, repeated=False) if other.bounded:
                if all(len(path.properties) == 1 for path in paths):
                    return self._joined(things, paths, other)
            case Link() if condition.other.bounded:
                return dict.fromkeys(filter(things.__contains__, self._meeting(condition)))
            case Link(paths=paths, other=other) if not other.conditions:
                starts = chain.from_iterable(
                    _to_look_up(things, path.tables(self._facts)[0]) for path in paths
                )
                return {
                    thing: None
                    for thing in starts
                    if any(path.ends(self._facts, thing) for path in paths)
                }
            case Among(other) if other.bounded:
                return dict.fromkeys(filter(things.__contains__, self.referents(other)))
            case Not(conditions):
                meeting = reduce(self._narrowed, conditions, things)
                return dict.fromkeys(filterfalse(meeting.__contains__, things))
            case Either(alternatives):
                found = (reduce(self._narrowed, conditions, things) for conditions in alternatives)
                return dict.fromkeys(chain.from_iterable(found))
            case Extreme(measure, greatest):
                values = {thing: self.measures(thing, measure) for thing in things}
                best = (max if greatest else min)(chain(*values.values()), default=None)
                return {thing: None for thing in things if best in values[thing]}
        return {thing: None for thing in things if self._meets(thing, condition)}

    def _qualified(self, things: Things, quality: Quality) -> Things:
        """Return those of some things that have a quality."""
        found: Things = {}
        for holders in self._holders(quality):
            found.update(_common(things, holders))
        return found

    def _joined(self, things: Things, paths: Sequence[Path], other: Description) -> Things:
        """Return those of some things that a path of one step ties to another described thing."""
        found: Things = {}
        others = self.referents(other)
        for path in paths:
            (onward,), (back,) = path.tables(self._facts), path.reversed.tables(self._facts)
            if min(len(others), len(back)) <= _REUSES * min(len(things), len(onward)):
                found.update(_common(things, self._leading_to(other, path)))
            else:
                starts = [*_to_look_up(things, onward)]
                misses = map(others.keys().isdisjoint, map(onward.get, starts, repeat(())))
                found.update(dict.fromkeys(compress(starts, map(operator.not_, misses))))
        return found

    def _leading_to(self, other: Description, path: Path) -> Things:
        """Return all that a path of one step ties to a described thing. It serves many heads."""
        if (found := self._reached.get((path, other))) is None:
            (back,) = path.reversed.tables(self._facts)
            ends = _to_look_up(self.referents(other), back)
            found = dict.fromkeys(chain.from_iterable(map(back.get, ends, repeat(()))))
            self._make_room(found)
            self._reached[path, other] = found
        return found

    def _touched(self, description: Description, changed: list[Term]) -> Iterable[Term]:
        """Return what may have come to answer: what changed, or is linked to a part that did."""
        touched = list(changed)
        for link in description.links:
            back = [path.reversed for path in link.paths]
            for part in self._touched(link.other, changed):
                if self._answers_to(part, link.other):
                    touched += self._ends([part], back)
        return dict.fromkeys(touched)

    def _holders(self, quality: Quality) -> Iterator[Collection[Term]]:
        """Yield the things that have a quality, a class or a property at a time."""
        facts = self._facts
        for kind in quality.kinds:
            yield from self._taxonomy.members_by_class(kind)
        for value in quality.values:
            if quality.paths:
                yield from (path.reversed.ends(facts, value) for path in quality.paths)
            else:
                yield from (facts.subjects(name, value) for name in facts.predicates())

    # One thing at a time

    def _answers_to(self, thing: Term, description: Description) -> bool:
        """Whether one thing answers to a description."""
        named = description.unrestricted or thing in description.individuals
        if not named and not self._taxonomy.is_instance(thing, description.kinds):
            return False
        if description.is_extreme:
            return thing in self.referents(description)
        return self._meets_all(thing, description.conditions)

    def _meets_all(self, thing: Term, conditions: Iterable[Condition]) -> bool:
        return all(self._meets(thing, condition) for condition in conditions)

    def _meets(self, thing: Term, condition: Condition) -> bool:
        """Whether one thing meets any condition but a superlative."""
        match condition:
            case Quality():
                return any(thing in holders for holders in self._holders(condition))
            case Link():
                return any(self._linked(thing, condition))
            case Among(other):
                return self._answers_to(thing, other)
            case Not(conditions):
                return not self._meets_all(thing, conditions)
            case Either(alternatives):
                return any(self._meets_all(thing, conditions) for conditions in alternatives)
            case Compared():
                return self._compares(thing, condition)
        raise AssertionError(condition)

    def _compares(self, thing: Term, condition: Compared) -> bool:
        """Whether some value of a thing stands as it should to some value of the standard."""
        measure, standard = condition.measure, condition.standard
        values, holds = self.measures(thing, measure), _OPERATORS[condition.operator]
        if isinstance(standard, str):
            return any(holds(str(value)[: len(standard)], standard) for value in values)
        if not isinstance(standard, Description):
            return any(holds(value, standard) for value in values)
        others = (
            each for other in self.referents(standard) for each in self.measures(other, measure)
        )
        return any(holds(value, other) for other in others for value in values)

    def _linked(self, thing: Term, link: Link) -> Iterator[Term]:
        """Yield the things at the other end of a link that answer to its description.

        Below a second link they are looked up, since a chain would try each one again and again.
        """
        other, ends = link.other, self._ends([thing], link.paths, link.repeated)
        if other.links and other.bounded:
            return filter(self.referents(other).__contains__, ends)
        return (end for end in ends if self._answers_to(end, other))

    def _ends(
        self, starts: Collection[Term], paths: Sequence[Path], repeated: bool = False
    ) -> Things:
        """Return where any of some paths leads from any of some things."""
        found: Things = {}
        while starts:
            ends: list[Term] = []
            for path in paths:
                reached: Iterable[Term] = starts
                for table in path.tables(self._facts):
                    reached = chain.from_iterable(map(table.get, reached, repeat(())))
                ends += filterfalse(found.__contains__, reached)
            found.update(dict.fromkeys(ends))
            starts = dict.fromkeys(ends) if repeated else ()
        return found


def _common(some: Collection[Term], others: Collection[Term]) -> Things:
    """Return the things that are in two collections, going over the smaller."""
    smaller, larger = sorted((some, others), key=len)
    return dict.fromkeys(filter(larger.__contains__, smaller))


def _to_look_up(things: Things, table: Table) -> Iterable[Term]:
    """Return the things to look up in a table, going over whichever of the two is smaller."""
    return things if len(things) < len(table) else filter(things.__contains__, table)


def _is_anchored(condition: Condition) -> bool:
    """Whether a condition ties a thing to named ones, and so is likely to hold of few."""
    if not isinstance(condition, Link | Among):
        return False
    other = condition.other
    named = bool(other.individuals) and not other.kinds
    return named or any(map(_is_anchored, other.conditions))


def _only_grows(description: Description) -> bool:
    """Whether a change can only add referents, and only near itself."""
    for condition in description.conditions:
        if isinstance(condition, Link):
            direct = all(len(path.properties) == 1 for path in condition.paths)
            if condition.repeated or not direct or not _only_grows(condition.other):
                return False
        elif not isinstance(condition, Quality):
            return False
    return not description.unrestricted
