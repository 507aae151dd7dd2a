"""The beam search that gives each part a candidate and a place in one tree of variables.

A part's place is a route from some variable that is there already, most often its parent's. Types
prune the routes, and the ranker scores what is left.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappush, heapreplace
from itertools import count
from typing import NamedTuple

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.joins import Join, Joiner, Setting
from sed.grounding.placements import Grounding, Placement, Variable
from sed.grounding.ranker import Evidence, Ranker
from sed.logic.form import LogicalForm
from sed.schema.schema import Route, Schema
from sed.schema.terms import Kinds, Step

# Both are set by hand.
_BEAM = 16
_MARGIN = 9.0  # below the best, in log odds, past which a grounding is dropped
_BONUS = 3.0  # the most that a place is taken to add to a candidate's score


class _Option(NamedTuple):
    score: float
    number: int  # which breaks ties, the earlier first
    before: Grounding
    placement: Placement
    evidence: tuple[Evidence, ...]
    by_own_end: bool = False


def search(
    form: LogicalForm, shortlists: Sequence[Sequence[Candidate]], schema: Schema, ranker: Ranker
) -> list[Grounding]:
    """Return the best groundings of a logical form, the best first."""
    joiner = Joiner(form, schema, ranker)
    beam = [Grounding(0.0, (), (None,) * len(form.parts), ())]
    # A candidate for several parts is paid for at its first, so the rest need a score to match.
    hopes = [max(each.evidence.score for each in own if len(each.parts) == 1) for own in shortlists]
    for at, candidates in enumerate(shortlists):
        beam = _Level(form, at, schema, joiner, hopes).advance(beam, candidates)
    return beam


class _Level:
    """The search at one part."""

    def __init__(
        self, form: LogicalForm, at: int, schema: Schema, joiner: Joiner, hopes: list[float]
    ) -> None:
        self._form, self._at, self._schema, self._joiner, self._hopes = (
            form,
            at,
            schema,
            joiner,
            hopes,
        )
        self._best: list[_Option] = []  # a heap, by score and hope together
        self._floor = -1e9
        self._namesakes: dict[tuple[int, ...], Kinds] = {}  # of the things that some parts name
        self._numbers = count(0, -1)
        parts = (form.parts[each] for each in (at, *form.ancestors(at)))
        self._shares = any(each.same for each in form.parts)
        self._guarded = any(each.negated or each.either for each in parts)

    def advance(self, beam: list[Grounding], candidates: Sequence[Candidate]) -> list[Grounding]:
        at, hopes = self._at, self._hopes
        for each in candidates:
            if each.sort is Sort.THING and each.exact:
                self._namesakes[each.parts] = self._namesakes.get(each.parts, 0) | each.kinds
        for before in beam:
            open_ = [each for each in range(at + 1, len(hopes)) if before.placements[each] is None]
            base = before.score + sum([hopes[each] for each in open_])
            if (placed := before.placements[at]) is not None:
                self._offer(base, before, placed, ())
                continue
            setting = self._setting(before)
            for candidate in candidates:
                score = base + candidate.evidence.score
                for other in candidate.parts:
                    if other != at:
                        score -= hopes[other] if before.placements[other] is None else 1e9
                if score + _BONUS > self._floor:
                    self._place(score, before, candidate, setting)
        return [
            self._made(each)
            for each in sorted(self._best, reverse=True)
            if each.score >= self._floor
        ]

    def _offer(
        self,
        score: float,
        before: Grounding,
        placement: Placement,
        evidence: tuple[Evidence, ...],
        by_own_end: bool = False,
    ) -> None:
        if score <= self._floor:
            return
        option = _Option(score, next(self._numbers), before, placement, evidence, by_own_end)
        if len(self._best) < _BEAM:
            heappush(self._best, option)
            self._floor = max(self._floor, score - _MARGIN)
        else:
            heapreplace(self._best, option)
            self._floor = max(self._floor, score - _MARGIN, self._best[0].score)

    def _setting(self, before: Grounding) -> Setting:
        """Return how each variable stands to the part, in the light of the parts so far."""
        form, at = self._form, self._at
        lead = before.lead(form, at)
        part, governor = form.parts[lead], before.governor(form, at)
        twin = before.bearer(form, part.follows)
        sites = ["aside"] * len(before.variables)
        for rival in part.rivals:
            if (found := before.bearer(form, rival)) is not None:
                sites[self._head(before, found)] = "rival"
        for above in form.ancestors(at):
            if (found := before.bearer(form, above)) is not None:
                head = self._head(before, found)
                sites[head] = "rival" if sites[head] == "rival" else "above"
        nearest = (
            governor
            or twin
            or next((each for each in before.placements[:at][::-1] if each and each.own >= 0), None)
        )
        if twin is not None and twin.anchor >= 0:
            sites[twin.anchor] = "twin's anchor"
        for found, prefix in ((twin, "twin's "), (nearest, "")):
            if found is not None:
                valued = not before.variables[found.own].kinds & self._schema.things
                if found.other >= 0:
                    sites[found.other] = prefix + ("head" if valued else "owner")
                sites[found.own] = prefix + ("value" if valued else "head")
        for other, found in enumerate(before.placements):
            if (
                found is not None
                and found.own >= 0
                and form.parts[other].same
                and (twin or part.role == "as")
            ):
                sites[found.own] = "the same"
        parent = before.placements[part.parent] if part.parent >= 0 else None
        unworded = parent is not None and parent.own < 0 and form.parts[part.parent].operand < 0
        return self._joiner.setting(
            at, lead, nearest and nearest.candidate, unworded, sites, nearest, twin, self._guarded
        )

    def _head(self, before: Grounding, placement: Placement) -> int:
        """Return the variable of the thing that a placement speaks of."""
        valued = not before.variables[placement.own].kinds & self._schema.things
        return placement.other if valued and placement.other >= 0 else placement.own

    def _place(
        self, score: float, before: Grounding, candidate: Candidate, setting: Setting
    ) -> None:
        """Offer each place for a candidate."""
        at, joiner, own = self._at, self._joiner, candidate.evidence
        nearest, twin = setting.nearest, setting.twin
        if not candidate.kinds:
            measured = nearest and self._schema.attribute_at(before.variables[nearest.own].kinds)
            more = joiner.wordless(setting, candidate, measured)
            self._offer(score + more.score, before, Placement(at, candidate), (own, more))
            return
        if nearest is None or setting.compared:
            more = joiner.apart(setting, candidate)
            self._offer(score + more.score, before, Placement(at, candidate), (own, more))
            if nearest is None:
                return
        if (
            twin is not None
            and candidate.sort is twin.candidate.sort
            and candidate.sort in (Sort.CLASS, Sort.THING)
        ):
            more = joiner.united(setting, candidate)
            self._offer(
                score + more.score,
                before,
                Placement(at, candidate, twin.own, united=True),
                (own, more),
            )
        variables, step = before.variables, candidate.step
        root = variables[nearest.own].root
        # Where the graph's wording or a wh-word gives it a role that it suits, it has no other.
        wanted = candidate.origins if step and candidate.sort is not Sort.KIND else candidate.kinds
        worded = setting.head.startswith("worded") and twin is None and step is None
        worded |= bool(candidate.far_role) and candidate.oriented and twin is None
        worded |= nearest.candidate.sort is Sort.ANY and candidate.oriented
        seen, above = variables[nearest.own].kinds & wanted, nearest.candidate.step
        allowed = above.reversed.may_start & wanted if above and step is None else 0
        if worded and (seen or allowed or nearest.candidate.sort is Sort.ANY):
            route = Route((), (seen or allowed,), unseen=not seen)
            for join, placement in (
                self._joins(before, candidate, setting, nearest.own, route, step is None)
                if route.kinds[0]
                else ()
            ):
                more = joiner.joined(setting, candidate, join)
                self._offer(score + more.score, before, placement, (own, more), step is None)
            return
        for anchor, variable in enumerate(variables):
            if variable.root != root or (
                setting.head.startswith("worded")
                and anchor
                != (
                    nearest.own
                    if step is None or variables[nearest.own].kinds & self._schema.things
                    else nearest.other
                )
                and twin is None
            ):
                continue
            for by_own_end in _ends(candidate):
                target = candidate.kinds if by_own_end else candidate.origins
                routes = self._schema.routes(variable.kinds, target)
                if (
                    step is not None
                    and not by_own_end
                    and not variable.kinds & target
                    and variable.kinds & step.may_start
                ):
                    routes = (*routes, Route((), (variable.kinds,), unseen=True))
                namesakes = (
                    self._namesakes.get(candidate.parts, 0) if candidate.sort is Sort.THING else 0
                )
                fits = bool(variable.kinds & (target | namesakes))
                for route in routes:
                    ends = route.steps[:1] if step is None else route.steps
                    if not self._shares and any(
                        each.along.format and (step or not each.forwards) for each in ends
                    ):
                        continue  # things are joined by a value only if it is said to be the same
                    if by_own_end and candidate.sort is Sort.ATTRIBUTE and route.steps:
                        continue
                    along = joiner.along(setting, candidate, route, fits)
                    for join, placement in self._joins(
                        before, candidate, setting, anchor, route, by_own_end
                    ):
                        more = joiner.joined(setting, candidate, join)
                        self._offer(
                            score + more.score + along.score,
                            before,
                            placement,
                            (own, more, along),
                            by_own_end,
                        )

    def _joins(
        self,
        before: Grounding,
        candidate: Candidate,
        setting: Setting,
        anchor: int,
        route: Route,
        by_own_end: bool,
    ) -> Iterator[tuple[Join, Placement]]:
        """Yield the ways to end a route at a candidate: with a variable that is there, or a new one."""
        at, variables, site = self._at, before.variables, setting.sites[anchor]
        step = candidate.step and (candidate.step.reversed if by_own_end else candidate.step)
        first = route.steps[0] if route.steps else step
        repeated = -1 if first is None else _beyond(variables, anchor, first)
        if (
            route.steps
            and repeated >= 0
            and route.steps[0].spreads
            and not variables[repeated].kinds & route.kinds[1]
        ):
            repeated = -1  # the step led to another sort of thing
        twin, nearest = setting.twin, setting.nearest
        parallel = (
            twin is not None
            and repeated >= 0
            and _leads(variables, anchor, (*route.steps, step), twin.own)
        )
        if not route.steps and (step is None or repeated >= 0):
            own, other = (anchor, repeated) if by_own_end else (repeated, anchor)
            landing = (
                "its twin's"
                if twin and own == twin.own
                else "its head's"
                if nearest and own == nearest.own
                else "an old one"
            )
            named = any(each is not None and each.own == own for each in before.placements)
            valued = any(
                each is not None
                and each.own == own
                and bool(each.candidate.terms or each.candidate.bounds)
                and each is not twin
                for each in before.placements
            )
            united = (
                twin is not None
                and own == twin.own
                and bool(candidate.terms)
                and bool(twin.candidate.terms)
            )
            join = Join(
                site,
                by_own_end,
                False,
                landing,
                "a valued" if valued else "a named" if named else "an unnamed",
                False,
            )
            yield join, Placement(at, candidate, own, other, anchor, route, united)
        if first is not None and (repeated < 0 or first.spreads):
            join = Join(
                site,
                by_own_end,
                bool(route.steps),
                "a new one",
                "a repeated" if repeated >= 0 else "a first",
                parallel,
            )
            yield join, Placement(at, candidate, -1, -1, anchor, route)

    def _made(self, option: _Option) -> Grounding:
        """Return the grounding that an option stands for, with any new variables."""
        before, placement = option.before, option.placement
        if not option.evidence:
            return before
        candidate, route = placement.candidate, placement.route
        variables, step = list(before.variables), candidate.step
        if placement.united and route is None:
            variables[placement.own] = variables[placement.own]._replace(
                kinds=variables[placement.own].kinds | candidate.kinds
            )
        elif candidate.kinds:
            by_own_end = option.by_own_end or route is None
            if route is None:
                here = len(variables)
                variables.append(Variable(candidate.kinds, here, open=candidate.sort is Sort.ANY))
            else:
                here = placement.anchor
                kinds = route.kinds[0] if not route.unseen else variables[here].kinds
                if not self._guarded or (kinds & self._schema.things == 0):
                    variables[here] = variables[here]._replace(kinds=kinds)
                for each, kinds in zip(route.steps, route.kinds[1:], strict=True):
                    variables.append(Variable(kinds, variables[here].root, here, each))
                    here = len(variables) - 1
            there = placement.other if by_own_end else placement.own
            if step is not None:
                step, far = (
                    (step.reversed, candidate.origins) if by_own_end else (step, candidate.kinds)
                )
                far = step.image(variables[here].kinds) & far or far
                if there < 0:
                    variables.append(Variable(far, variables[here].root, here, step))
                    there = len(variables) - 1
            own, other = (here, there) if by_own_end else (there, here)
            placement = placement._replace(own=own, other=other)
        placements = list(before.placements)
        for part in candidate.parts:
            placements[part] = placement
        score = before.score + sum([each.score for each in option.evidence])
        return Grounding(
            score, tuple(variables), tuple(placements), before.evidence + option.evidence
        )


def _ends(candidate: Candidate) -> tuple[bool, ...]:
    """Return, for each end that may join the rest, whether it is the candidate's own."""
    if candidate.step is None or candidate.sort is Sort.KIND:
        return (True,)
    either = candidate.sort in (Sort.LINK, Sort.ATTRIBUTE) and not candidate.oriented
    return (False, True) if either else (False,)


def _leads(
    variables: Sequence[Variable], start: int, steps: Sequence[Step | None], end: int
) -> bool:
    """Whether some steps are those from one variable to another."""
    for step in steps:
        if step is not None and (start := _beyond(variables, start, step)) < 0:
            return False
    return start == end


def _beyond(variables: Sequence[Variable], start: int, step: Step) -> int:
    """Return the last variable that is a given step from one, or -1."""
    for at in range(len(variables) - 1, start, -1):
        if variables[at].parent == start and variables[at].step is step:
            return at
    return variables[start].parent if variables[start].step is step.reversed else -1
