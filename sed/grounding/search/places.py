"""The places that a candidate could take among a grounding's variables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.placements import Grounding, Placement, Variable
from sed.grounding.priors import SUITS
from sed.grounding.ranker import Features, Ranker
from sed.grounding.search.features import PlaceRater, RouteEnd
from sed.grounding.search.settings import Setting
from sed.logic.form import IS, LogicalForm
from sed.schema.schema import Route, Schema
from sed.schema.terms import Kinds, Step


class Place(NamedTuple):
    """A placement whose new variables are still to be made, and the evidence for it.

    Attributes:
        by_own_end: Whether its route ends at what it stands for, and not at the owner of that.
        narrows: Whether what it says of its anchor holds outside any negation or alternative.
    """

    score: float
    placement: Placement
    evidence: tuple[Features, ...]
    by_own_end: bool = True
    narrows: bool = True


class Placer:
    """Finds the places for the candidates of one logical form."""

    def __init__(
        self,
        form: LogicalForm,
        shortlists: Sequence[Sequence[TermCandidate]],
        schema: Schema,
        ranker: Ranker,
    ) -> None:
        self._schema, self._rater = schema, PlaceRater(form, schema, ranker)
        self._form = form
        self._shares = any(each.same for each in form.parts)
        self._namesakes: dict[tuple[int, ...], Kinds] = defaultdict(int)
        for each in (each for own in shortlists for each in own):
            if each.sort is Sort.THING and each.exact:
                self._namesakes[each.parts] |= each.kinds

    def places(
        self, before: Grounding, candidate: TermCandidate, setting: Setting
    ) -> Iterator[Place]:
        """Yield each place for a candidate."""
        rater, nearest, twin = self._rater, setting.nearest, setting.twin
        alone = Placement(setting.at, candidate)
        if not candidate.kinds:
            measured = nearest and self._schema.attribute_at(before.variables[nearest.own].kinds)
            yield _simple(alone, rater.wordless(candidate, measured))
            return
        if nearest is None or setting.compared:
            yield _simple(alone, rater.apart(setting, candidate))
        if (
            twin
            and candidate.sort is twin.candidate.sort
            and candidate.sort in (Sort.CLASS, Sort.THING)
        ):
            yield _simple(
                alone._replace(own=twin.own, united=True), rater.united(setting, candidate)
            )
        for anchor, route, by_own_end, along in (
            self._routes(before, candidate, setting, nearest) if nearest else ()
        ):
            for join, placement in _endings(before, candidate, setting, anchor, route, by_own_end):
                joined = rater.joined(setting, candidate, join)
                score = joined.score + along.score
                yield Place(score, placement, (joined, along), by_own_end, not setting.guarded)

    def _routes(
        self, before: Grounding, candidate: TermCandidate, setting: Setting, nearest: Placement
    ) -> Iterator[tuple[int, Route, bool, Features]]:
        """Yield each variable that a candidate could be reached from, with a route and its end."""
        variables, step = before.variables, candidate.step
        if (kinds := _in_its_role(before, candidate, setting, nearest)) is not None:
            if kinds:
                route = Route((), (kinds,), unseen=not kinds & variables[nearest.own].kinds)
                yield nearest.own, route, step is None, Features()
            return
        placed = filter(None, before.placements)
        classifiers = {each.other for each in placed if each.candidate.sort is Sort.KIND}
        root = variables[nearest.own].root
        anchors = [
            at for at, each in enumerate(variables) if each.root == root and at not in classifiers
        ]
        if setting.head.startswith("worded") and setting.twin is None:
            owned = step and not variables[nearest.own].kinds & self._schema.things
            anchors = [nearest.other if owned else nearest.own]
        wh = self._form.parts[nearest.part].lemma in ("where", "when")
        sought = nearest.own if wh and SUITS in nearest.candidate.evidence.features else -1
        namesakes = self._namesakes[candidate.parts] if candidate.sort is Sort.THING else 0
        for anchor, by_own_end in ((anchor, end) for anchor in anchors for end in _ends(candidate)):
            start = variables[anchor].kinds
            target = candidate.kinds if by_own_end else candidate.origins
            routes = self._schema.routes(start, target)
            if by_own_end and _is_predicated(candidate, setting):
                own = Route((), (start & target or start,), unseen=not start & target)
                routes = (own,) if anchor == nearest.own else ()
            if step and not by_own_end and not start & target and start & step.may_start:
                routes = (*routes, Route((), (start,), unseen=True))
            for route in routes:
                if self._may_take(route, candidate, by_own_end, asked=anchor == sought):
                    fits = bool(start & (target | namesakes))
                    yield (
                        anchor,
                        route,
                        by_own_end,
                        self._rater.along(setting, candidate, route, fits),
                    )

    def _may_take(
        self, route: Route, candidate: TermCandidate, by_own_end: bool, *, asked: bool
    ) -> bool:
        """Whether a route may lead to a candidate. A value joins things if it is *the same*.

        Args:
            asked: Whether it starts at a *where* or a *when*, which may be a place or a date.
        """
        if route.steps and by_own_end and candidate.sort is Sort.ATTRIBUTE:
            return False
        own = candidate.step and (candidate.step.reversed if by_own_end else candidate.step)
        if route.steps and own is route.steps[-1].reversed and not self._shares:
            return False  # there and back again
        attributes = [each for each in route.steps[asked:] if each.along.format]
        return self._shares or all(each.forwards and not candidate.step for each in attributes)


def _is_predicated(candidate: TermCandidate, setting: Setting) -> bool:
    """Whether a named thing is said to be a class or a link's value: *is Bo a coach*."""
    nominal = candidate.sort in (Sort.CLASS, Sort.LINK) and not setting.adjectival
    return nominal and setting.role == IS and setting.head == Sort.THING


def _simple(placement: Placement, evidence: Features) -> Place:
    return Place(evidence.score, placement, (evidence,))


def _in_its_role(
    before: Grounding, candidate: TermCandidate, setting: Setting, nearest: Placement
) -> Kinds | None:
    """Return a candidate's kinds in a role that wording or a wh-word gives it, if it has one.

    It then has no other place.
    """
    step, asked = candidate.step, nearest.candidate.sort is Sort.ANY
    takes_role = step is None and setting.head.startswith("worded")
    gives_role = candidate.oriented and candidate.far_role
    if not (
        (asked and candidate.oriented) or (setting.twin is None and (takes_role or gives_role))
    ):
        return None
    wanted = candidate.origins if step and candidate.sort is not Sort.KIND else candidate.kinds
    above = None if step else nearest.candidate.step
    kinds = wanted & before.variables[nearest.own].kinds or wanted & (
        above.reversed.may_start if above else 0
    )
    return kinds if kinds or asked else None


def _ends(candidate: TermCandidate) -> tuple[bool, ...]:
    """Return, for each end that may join the rest, whether it is the candidate's own."""
    if candidate.step is None or candidate.sort is Sort.KIND:
        return (True,)
    either = candidate.sort in (Sort.LINK, Sort.ATTRIBUTE) and not candidate.oriented
    return (False, True) if either else (False,)


def _endings(
    before: Grounding,
    candidate: TermCandidate,
    setting: Setting,
    anchor: int,
    route: Route,
    by_own_end: bool,
) -> Iterator[tuple[RouteEnd, Placement]]:
    """Yield the ways to end a route: at a variable that is there already, or at a new one."""
    variables, site, twin = before.variables, setting.sites[anchor], setting.twin
    step = candidate.step and (candidate.step.reversed if by_own_end else candidate.step)
    first = route.steps[0] if route.steps else step
    old = _beyond(variables, anchor, first) if first else -1
    if (
        route.steps
        and old >= 0
        and route.steps[0].spreads
        and not variables[old].kinds & route.kinds[1]
    ):
        old = -1  # the step led to another sort of thing
    classifies = candidate.sort is Sort.KIND and not route.steps and old < 0
    if classifies or (not route.steps and (step is None or old >= 0)):
        own, other = (anchor, old) if by_own_end else (old, anchor)
        there = [each for each in before.placements if each and each.own == own]
        given = (each.candidate for each in there if each is not twin)
        valued = any(each.terms or each.bounds for each in given)
        history = "a valued" if valued else "a named" if there else "an unnamed"
        landing = (
            "its twin's"
            if twin in there
            else "its head's"
            if setting.nearest in there
            else "an old one"
        )
        united = bool(twin and twin in there and twin.candidate.terms and candidate.terms)
        placement = Placement(setting.at, candidate, own, other, anchor, route, united)
        yield RouteEnd(site, by_own_end, False, landing, history, False), placement
    if first and not classifies and (old < 0 or first.spreads):
        parallel = twin is not None and _leads(variables, anchor, (*route.steps, step)) == twin.own
        history = "a repeated" if old >= 0 else "a first"
        join = RouteEnd(
            site, by_own_end, bool(route.steps), "a new one", history, parallel and old >= 0
        )
        yield join, Placement(setting.at, candidate, -1, -1, anchor, route)


def _leads(variables: Sequence[Variable], start: int, steps: Sequence[Step | None]) -> int:
    """Return the variable that some steps lead to from one, or -1."""
    for step in filter(None, steps):
        if (start := _beyond(variables, start, step)) < 0:
            break
    return start


def _beyond(variables: Sequence[Variable], start: int, step: Step) -> int:
    """Return the last variable that is a given step from one, or -1."""
    for at in range(len(variables) - 1, start, -1):
        if variables[at].parent == start and variables[at].step is step:
            return at
    return variables[start].parent if variables[start].step is step.reversed else -1


def extended(before: Grounding, place: Place, schema: Schema) -> Grounding:
    """Return a grounding with one more placement, and any new variables that it needs."""
    placement, variables = place.placement, list(before.variables)
    candidate = placement.candidate
    if placement.united and placement.route is None:
        own = variables[placement.own]
        variables[placement.own] = own._replace(kinds=own.kinds | candidate.kinds)
    elif candidate.kinds:
        here = _follow(variables, place, schema)
        there = placement.other if place.by_own_end else placement.own
        if candidate.step and there < 0:
            step = candidate.step.reversed if place.by_own_end else candidate.step
            far, there = candidate.origins if place.by_own_end else candidate.kinds, len(variables)
            kinds = step.image(variables[here].kinds) & far or far
            variables.append(Variable(kinds, variables[here].root, here, step))
        ends = (here, there) if place.by_own_end else (there, here)
        placement = placement._replace(own=ends[0], other=ends[1])
    placements = (
        placement if at in candidate.parts else each for at, each in enumerate(before.placements)
    )
    return Grounding(
        before.score + candidate.evidence.score + place.score,
        tuple(variables),
        tuple(placements),
        (*before.evidence, candidate.evidence, *place.evidence),
    )


def _follow(variables: list[Variable], place: Place, schema: Schema) -> int:
    """Add the variables along a place's route, or a root if it has none. Return the last."""
    candidate, here, route = (
        place.placement.candidate,
        place.placement.anchor,
        place.placement.route,
    )
    if route is None:
        variables.append(Variable(candidate.kinds, len(variables), open=candidate.sort is Sort.ANY))
        return len(variables) - 1
    if not route.unseen and (place.narrows or not route.kinds[0] & schema.things):
        variables[here] = variables[here]._replace(kinds=route.kinds[0])
    for step, kinds in zip(route.steps, route.kinds[1:], strict=True):
        variables.append(Variable(kinds, variables[here].root, here, step))
        here = len(variables) - 1
    return here
