"""The features of where a candidate goes: what it joins, in what role, and by what route."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.likeness import SPELT, likeness
from sed.grounding.ranker import Features, Ranker
from sed.grounding.search.settings import Setting
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    EXCEPT,
    IS,
    LOOSE,
    MODIFIER,
    ROOT,
    LogicalForm,
    flipped,
)
from sed.rdf.shipped import word_list
from sed.schema.schema import Route, Schema
from sed.schema.terms import Property, Step
from sed.schema.wording.phrasings import PREPOSITION, Basis

_NAMING = (APPOSITIVE, IS, flipped(IS), EXCEPT, AGAIN)  # roles in which two phrases are one thing
_HAVING = ("of", "with", MODIFIER, APPOSITIVE, LOOSE, "verb")  # and those that suit any one link


class RouteEnd(NamedTuple):
    """How a route ends at a candidate.

    Attributes:
        site: How the start of the route stands to the candidate's part.
        by_own_end: Whether it ends at what the candidate stands for, and not at the owner of that.
        routed: Whether it has any step.
        landing: Which variable the candidate then stands for.
        history: What was said of that before, or whether its first step was taken before.
        parallel: Whether the conjunct before it took the same route.
    """

    site: str
    by_own_end: bool
    routed: bool
    landing: str
    history: str
    parallel: bool


class PlaceRater:
    """Rates the places of the candidates for one logical form."""

    def __init__(self, form: LogicalForm, schema: Schema, ranker: Ranker) -> None:
        self._form, self._schema, self._ranker = form, schema, ranker
        self._known: dict[Hashable, Features] = {}
        self._words = [
            each.text.lower() for each in form.parts if each.text.isalpha() and not each.light
        ]

    def wordless(self, candidate: TermCandidate, measured: Property | None) -> Features:
        """Rate a candidate that needs no variable, under an attribute or none."""
        if candidate.sort is Sort.NOTHING:
            return Features()
        scale = measured.format.scale.value if measured and measured.format else "things"
        return self._ranker.rate(f"a {candidate.sort}: of {scale}")

    def apart(self, setting: Setting, candidate: TermCandidate) -> Features:
        """Rate a candidate as the first, or as a standard of comparison that joins nothing."""
        if setting.nearest is None:
            return self._ranker.rate(f"first: {candidate.rated_as}, {setting.role}")
        alike = candidate.step is setting.nearest.candidate.step
        return self._ranker.rate(f"standard apart: {candidate.sort}{', the same measure' * alike}")

    def united(self, setting: Setting, candidate: TermCandidate) -> Features:
        """Rate a class or a thing as another choice for the variable of the conjunct before it."""
        form, features = self._form, [f"united: {candidate.sort}, {setting.mood}"]
        owned = any(form.parts[at].quantifier == "its" for at in candidate.parts)
        if owned or any(
            each.role.endswith("^") for at in candidate.parts for each in form.dependents(at)
        ):
            features.append("united: with a clause or an owner of its own")
        return self._ranker.rate(*features)

    def joined(self, setting: Setting, candidate: TermCandidate, join: RouteEnd) -> Features:
        """Rate a place, whatever the steps of its route."""
        twin, above = (each and each.candidate for each in (setting.twin, setting.nearest))
        key = setting.at, setting.role, setting.head, twin, above and above.exact, candidate, join
        if (found := self._known.get(key)) is None:
            found = self._known[key] = self._ranker.rate(*_join_features(setting, candidate, join))
        return found

    def along(
        self, setting: Setting, candidate: TermCandidate, route: Route, fits: bool
    ) -> Features:
        """Rate a route, and how it suits the preposition or the verb that it stands for.

        Args:
            fits: Whether the candidate, or a namesake, could do without one.
        """
        own = candidate.step if candidate.sort in (Sort.VALUE, Sort.BOUND) else None
        words = setting.flag, setting.verb, setting.role, setting.head, setting.adjectival
        key = route, fits, own, words
        if (found := self._known.get(key)) is None:
            features = (
                *self._route_features(setting, route, fits),
                *_wording_features(setting, route, own),
            )
            found = self._known[key] = self._ranker.rate(*features)
        return found

    def _route_features(self, setting: Setting, route: Route, fits: bool) -> Iterator[str]:
        steps, links = route.steps, [step for step in route.steps if not step.along.format]
        # The cities in New York are not New York.
        complement = setting.role in ("preposition", "of") and setting.head == Sort.CLASS
        needless = fits and links and not (complement and not route.kinds[0] & route.kinds[-1])
        yield from ["route: allowed, but unseen"] * route.unseen
        yield from ["route: narrower than another"] * route.narrow
        yield from ["route: though it fits without one"] * bool(needless)
        yield from ["route: not the shortest"] * bool(route.detour)
        if len(links) < len(steps):
            leaves = steps[0] not in links and not steps[0].forwards
            yield f"route: {'from' if leaves else 'to'} a value"
        for kinds in route.kinds[1:-1]:
            yield f"route: through a {'junction' if kinds & self._schema.junctions else 'thing'}"
        for first, second in pairwise(steps):
            if not first.branches and second.branches and first.reversed.branches:
                yield "route: up to a thing and down again"
        column = setting.role in (ROOT, AGAIN) or setting.flag == "by"
        having = setting.role in _HAVING or setting.adjectival
        had = not fits and (column or (len(links) == 1 and having))
        for step in links:
            yield "route: a guessed link" if step.along.guessed else "route: a link"
            if step.along.neutral:
                continue
            said = step.is_worded(setting.flag) or self._is_said(step.along)
            if step.along.relation and not (
                said or had or step.is_worded("in") or step.is_worded("in^")
            ):
                yield "route: a relation that no word says"
            else:
                yield f"route: a link with a meaning, {'said' if said else 'unsaid'}"

    def _is_said(self, link: Property) -> bool:
        """Whether the question has a word of a link's wording or of its name, anywhere."""
        worded = {
            each.word
            for each, basis in link.wordings
            if basis < Basis.JOINED and each.part != PREPOSITION
        }
        if any(each.lemma in worded for each in self._form.parts):
            return True
        own = [word for name in link.names for word in name if len(word) > 3]
        pairs = ((word, each) for each in own for word in self._words if word[0] == each[0])
        return any(likeness(*pair).way in SPELT for pair in pairs)


def _wording_features(setting: Setting, route: Route, own: Step | None) -> Iterator[str]:
    """Yield how a route, and a value's own step, suit the words that they stand for."""
    flag, links = setting.flag, [step for step in route.steps if not step.along.format]
    worded = [step.is_worded(flag) for step in (*route.steps, *filter(None, [own]))]
    if worded and flag not in ("", "of", "for", "with") and (flag != "by" or any(worded)):
        weight = "light" if flag.rstrip("^") in word_list("LightPrepositions") else "full"
        share = "every" if all(worded) else "some" if any(worded) else "no"
        yield f"preposition: {weight}, worded for {share} step"
        if not all(step.along.neutral or step.is_worded(flag) for step in links):
            yield "preposition: for a link with another meaning"
    if setting.verb and not all(step.along.neutral for step in links):
        yield "verb: for a link with another meaning"


def _join_features(setting: Setting, candidate: TermCandidate, join: RouteEnd) -> Iterator[str]:
    site, role, head, sort = join.site, setting.role, setting.head, candidate.rated_as
    twin = setting.twin and setting.twin.candidate
    how = "routed" if join.routed else "here" if join.landing == "a new one" else "merged"
    yield f"site: {site}"
    if sort is Sort.THING:
        if (
            setting.titled
            and candidate.exact
            and head == Sort.CLASS
            and join.landing == "its head's"
        ):
            yield "a name beside its class"
        if twin is None:  # too rare in training for finer features
            yield from [f"a thing: {_merger(setting, site)}"] * (how == "merged")
            yield from ["a thing: where another is"] * (join.history == "a valued")
            return
    what = f"{sort}"
    if sort in (Sort.LINK, Sort.ATTRIBUTE):
        what += " by its value" if join.by_own_end else " by its owner"
    alike = sort is Sort.LINK and candidate.kinds & candidate.origins  # staff with managers
    if role == "with" and alike and join.by_own_end and not join.routed:
        yield "what a thing has, as that thing"
    valued = head.endswith(Sort.ATTRIBUTE)
    yield f"site: {site}, under {head}, {how}"
    yield f"site: {site}, {role}"
    yield f"role: {role}, under {head}, {what}, {how} at {site}"
    yield f"lands: {sort} on {join.history} variable"
    if not head.startswith("worded") and not (valued and how == "merged"):
        yield f"role: {role}, {what}, {how}"
    if valued and site == "head" and sort in (Sort.CLASS, Sort.THING):
        yield f"an attribute's owner: {how}"
    if setting.graded and (site != "head" or join.routed):
        yield "a degree away from its noun"
    if join.landing == "its head's":
        yield f"lands: {sort} on its head's {head}"
        yield f"lands: {'a name' if role in (*_NAMING, MODIFIER) else role} on its head's {head}"
    if join.history == "a repeated" or setting.mood != "plain":
        yield f"{setting.mood}: {join.landing}, {join.history}"
    if twin:
        like = "like" if twin.step is candidate.step and twin.sort is sort else "unlike"
        yield f"{setting.mood}: {sort}, {like} its twin, {'parallel' if join.parallel else how}"
        if role == "verb" and site == "twin's head" and twin.oriented:
            yield "a verb said of its twin's object"


def _merger(setting: Setting, site: str) -> str:
    """Return how a named thing is taken for a variable that is there already."""
    role, head = setting.role, setting.head
    if head in ("worded link", "verbal link"):
        return "in its role" if site == "head" else "in another role"
    if head.endswith(Sort.ATTRIBUTE) or (head == Sort.LINK and site == "owner"):
        return f"as the owner of {'a link' if head == Sort.LINK else 'a value'}"
    if head == Sort.LINK and role == "preposition":  # an interest in chess
        return "as the value of a link"
    if role in _NAMING:
        return "as a name"
    titled = (
        role == "of" and setting.nearest and setting.nearest.candidate.exact
    )  # the city of Leeds
    return "as a modifier" if titled or role == MODIFIER else "as its own complement"
