"""The schema of one version of a graph, and the short paths between its kinds."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from sed.memos import memoised
from sed.query.algebra import Path
from sed.rdf import shipped
from sed.rdf.terms import SED, Term
from sed.schema.terms import Class, Kinds, Property, Step, each_kind
from sed.schema.values import ValueIndex

# All are set by hand.
_LONGEST = 4  # steps in a route
_ROUTES = 6  # between two sets of kinds
_WIDEST = 200  # unfinished routes of one length


class Route(NamedTuple):
    """A short path through the schema.

    Attributes:
        kinds: Those at its start, and after each step.
        unseen: Whether the graph allows it for these kinds, but has no case of it.
        detour: How much longer it is than the shortest that has a step.
        narrow: Whether one that is no longer joins all the kinds that it does, and more.
    """

    steps: tuple[Step, ...]
    kinds: tuple[Kinds, ...]
    unseen: bool = False
    detour: int = 0
    narrow: bool = False


class Schema:
    """What a graph holds. Threads may share it. Only ``Upkeep`` changes it.

    Attributes:
        sizes: How many things there are of each kind.
        labels: What to call each thing that has a label or a name.
        typing: The path from a thing to its stated types.
        aliased: Whether some things are ``owl:sameAs`` others.
        blanks: The kinds whose members are all blank nodes.
        sampled: Whether it was made from an excerpt, and so may have missed some rare case.
        things: Every kind of thing, as against the kinds of value.
        junctions: The kinds that only join others, as the rows of a link table do.
        routes: Gives the shortest few routes from some kinds to others.
    """

    def __init__(
        self,
        classes: Sequence[Class],
        properties: Sequence[Property],
        sizes: dict[Kinds, int],
        values: ValueIndex,
        labels: dict[Term, str],
        typing: Path,
        prefixes: Mapping[str, str],
        aliased: bool,
        blanks: Kinds,
        sampled: bool = False,
    ) -> None:
        self.classes, self.properties, self.sizes = classes, properties, sizes
        self.values, self.labels = values, labels
        self.typing, self.prefixes, self.aliased = typing, prefixes, aliased
        self.blanks, self.sampled = blanks, sampled
        self.attributes = {each.values: each for each in properties if each.format}
        self.things: Kinds = sum(sizes) | union(each.kinds for each in classes)
        self._inhabited = [each for each in classes if each.kinds & sum(sizes)]
        self._steps: dict[Kinds, list[Step]] = {}
        for each in properties:
            for step in () if each.derived else (each.forward, each.backward):
                for kind in each_kind(step.may_start):
                    self._steps.setdefault(kind, []).append(step)
        self.junctions: Kinds = sum(filter(self._is_junction, sizes))
        self.routes = memoised(20_000)(self._routes)
        self.steps_from = memoised(20_000)(self._steps_from)
        self.classes_of = memoised(20_000)(self._classes_of)
        self.under = memoised(100)(self._under)

    def attribute_at(self, kinds: Kinds) -> Property | None:
        """Return the attribute whose values some kinds are, if they are those of just one."""
        return self.attributes.get(kinds)

    def renown(self, kinds: Kinds) -> float:
        """Return about how many triples the graph has on each thing of a kind."""
        steps = (each for each in self.steps_from(kinds) if each.starts & kinds)
        return sum(each.along.size / max(self.size_of(each.starts), 1) for each in steps)

    def properties_of(self, kinds: Kinds) -> list[Step]:
        """Return the steps forwards that some things have."""
        return [each for each in self.steps_from(kinds) if each.forwards and each.starts & kinds]

    def amounts_of(self, kinds: Kinds) -> list[Step]:
        """Return the steps from some things to their numbers, other than keys and years."""
        return [each for each in self.properties_of(kinds) if each.along.is_amount]

    def value_of(self, kinds: Kinds) -> Step | None:
        """Return the step to a number that some things only stand for, as a payment does."""
        own = [each.along for each in self.properties_of(kinds)]
        if any(each.naming or each.is_key or not each.format for each in own):
            return None
        held = [each for each in own if each.is_amount and each.ends_with("ValueNouns")]
        return held[0].forward if len(held) == 1 else None

    def holder_of(self, kinds: Kinds) -> Step | None:
        """Return the step from some junctions to the one person whose role each of them gives."""
        own = self.properties_of(kinds) if not kinds & ~self.junctions else []
        people = [each for each in own if each.image(kinds) & self.under("PersonNouns")]
        roles = any(each.along.ends_with("Roles") for each in own)
        return people[0] if roles and len(people) == 1 else None

    def size_of(self, kinds: Kinds) -> int:
        """Return how many things or values there are of some kinds."""
        return sum(
            self.attributes[kind].size if kind in self.attributes else self.sizes.get(kind, 0)
            for kind in each_kind(kinds)
        )

    def _classes_of(self, kinds: Kinds) -> tuple[Class, ...]:
        """Return the fewest classes that take in some kinds, with as little else as can be."""
        found: list[Class] = []
        for kind in each_kind(kinds):
            if not any(each.kinds & kind for each in found):
                holding = [each for each in self._inhabited if each.kinds & kind]
                found += sorted(
                    holding or [each for each in self.classes if each.kinds == kind],
                    key=lambda each: (
                        (each.kinds & ~kinds).bit_count(),
                        -(each.kinds & kinds).bit_count(),
                        each.iri not in each.types,
                    ),
                )[:1]
        return tuple(found)

    def _under(self, word_list: str) -> Kinds:
        """Return the kinds that WordNet puts under the fillers of a list in ``kb/``."""
        fillers = set(shipped.graph().objects(SED + word_list, SED + "filler"))
        return union(each.kinds for each in self.classes if not fillers.isdisjoint(each.senses))

    def _is_junction(self, kind: Kinds) -> bool:
        own = [
            step.along for step in self._steps.get(kind, ()) if step.forwards and step.starts & kind
        ]
        links = sum(each.format is None and not each.repeats for each in own)
        return links > 1 and not any(each.naming for each in own)

    def _steps_from(self, kinds: Kinds) -> tuple[Step, ...]:
        """Return the steps that could start from some kinds."""
        steps = (step for kind in each_kind(kinds) for step in self._steps.get(kind, ()))
        return tuple(dict.fromkeys(steps))

    def _routes(self, start: Kinds, end: Kinds) -> tuple[Route, ...]:
        """Return the routes with no step, and with the fewest or one more. None crosses a value."""
        found: list[Route] = []
        within = [end]  # the kinds from which so many steps could reach the end
        while len(within) < _LONGEST:
            last = within[-1] if len(within) == 1 else within[-1] & self.things
            within.append(union(step.image(last) for step in self.steps_from(last)) & self.things)
        reach = [union(within[: left + 1]) for left in range(_LONGEST)]
        growing = [Route((), (start,))]
        for length in range(1, _LONGEST + 1):
            if found and length > len(found[0].steps) + 1:
                break
            left = 0 if found else _LONGEST - length
            growing = [
                Route((*route.steps, step), (*route.kinds, kinds))
                for route in growing
                for origin in [route.kinds[-1] & self.things if route.steps else start]
                for step in self.steps_from(origin)
                if not (route.steps and step is route.steps[-1].reversed)
                and (kinds := step.image(origin) & reach[left])
            ][:_WIDEST]
            found += [_narrowed(route, end) for route in growing if route.kinds[-1] & end]
        found = [
            each._replace(
                detour=len(each.steps) - len(found[0].steps),
                narrow=any(_is_narrower(each, other) for other in found[:_ROUTES]),
            )
            for each in found[:_ROUTES]
        ]
        direct = {route.steps[0] for route in found if len(route.steps) == 1}
        unseen = [
            Route((step,), (start & step.may_start, end & step.reversed.may_start), unseen=True)
            for step in self.steps_from(start)
            if step not in direct and end & step.reversed.may_start
        ]
        here = [Route((), (start & end,))] if start & end else []
        return (*here, *found, *unseen[:_ROUTES])


def union(sets: Iterable[Kinds]) -> Kinds:
    """Return all the kinds in some sets of them."""
    found = 0
    for kinds in sets:
        found |= kinds
    return found


def _is_narrower(route: Route, other: Route) -> bool:
    own, wider = ((each.kinds[0], each.kinds[-1]) for each in (route, other))
    within = not (own[0] & ~wider[0] or own[1] & ~wider[1])
    return within and own != wider and len(other.steps) <= len(route.steps)


def _narrowed(route: Route, end: Kinds) -> Route:
    """Return a route with only the kinds that lead on to its end."""
    kinds = [route.kinds[-1] & end]
    for step, before in zip(route.steps[::-1], route.kinds[-2::-1], strict=True):
        kinds.append(before & step.reversed.image(kinds[-1]))
    return Route(route.steps, tuple(kinds[::-1]))
