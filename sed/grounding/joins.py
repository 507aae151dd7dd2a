"""The features of where a candidate goes: what it joins, in what role, and by what route."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.likeness import SPELT, likeness
from sed.grounding.placements import Placement
from sed.grounding.ranker import Evidence, Ranker
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrasings import PREPOSITION, THEME, Basis
from sed.logic.form import APPOSITIVE, IS, MODIFIER, OBJ, SUBJ, Category, LogicalForm
from sed.schema.schema import Route, Schema
from sed.schema.terms import Property, Step

_BELONGING = ("of", "for", "POSSESSOR")


class Setting(NamedTuple):
    """What the parts so far say of where the next may go.

    Attributes:
        role: Its role, among the few that features tell apart.
        flag: Its preposition, if it has one.
        head: What its governor was made.
        verb: The verb above it, if that is no light one and was given no term.
        sites: How each variable stands to it.
        nearest: The placement that it would usually join.
        twin: That of the conjunct before it.
        compared: Whether it is a standard of comparison, which may stand apart from the rest.
        graded: Whether it is a superlative adjective.
        titled: Whether it is next to a singular noun that is its governor: *the river Nile*.
    """

    role: str
    flag: str
    head: str
    mood: str
    verb: str
    sites: list[str]
    nearest: Placement | None
    twin: Placement | None
    compared: bool
    titled: bool
    graded: bool


class Join(NamedTuple):
    """One place for a candidate.

    Attributes:
        site: How the start of its route stands to it.
        by_own_end: Whether the route ends at what it stands for, and not at the owner of that.
        routed: Whether the route has any step.
        landing: Which variable it then stands for.
        history: What was said of that before, or whether its first step was taken before.
        parallel: Whether the conjunct before it took the same route.
    """

    site: str
    by_own_end: bool
    routed: bool
    landing: str
    history: str
    parallel: bool


class Joiner:
    """Rates the places of the candidates for one logical form."""

    def __init__(self, form: LogicalForm, schema: Schema, ranker: Ranker) -> None:
        self._form, self._schema, self._ranker = form, schema, ranker
        self._known: dict[Hashable, Evidence] = {}
        self._words = [
            each.text.lower() for each in form.parts if each.text.isalpha() and not each.light
        ]

    def setting(
        self,
        at: int,
        lead: int,
        above: Candidate | None,
        unworded: bool,
        sites: list[str],
        nearest: Placement | None,
        twin: Placement | None,
        guarded: bool,
    ) -> Setting:
        """Return the setting of a part, which stands in for ``lead``."""
        parts = self._form.parts
        part, verb = parts[lead], ""
        role = part.role
        flag = role if role.rstrip("^").islower() else ""
        if unworded and parts[part.parent].category is Category.VERB:
            parent = parts[part.parent]
            verb = "" if parent.light else parent.lemma
            named = parent.lemma in word_list("NamingVerbs") or (
                parent.lemma in ("be", "equal") and not flag
            )
            role = (
                APPOSITIVE if named else "with" if parent.lemma == "have" and role == OBJ else role
            )
            flag = (
                parent.role
                if not flag and parent.role[:-1].islower() and parent.role.endswith("^")
                else flag
            )
        if parts[at].category is Category.VERB:
            role = "verb"
        elif role in _BELONGING:
            role = "of"
        elif role in ("POSSESSOR^", "with", "having"):
            role = "with"
        elif role in (SUBJ, OBJ):
            role = "argument"
        elif role.rstrip("^").islower():
            role = "preposition"
        head = "nothing" if above is None else str(above.sort)
        if (
            above is not None
            and above.oriented
            and nearest is not None
            and parts[nearest.part].category is not Category.NOUN
        ):
            far = above.far_role
            plays = part.role == far or (far == THEME and part.role in (SUBJ, OBJ))
            head = f"{'worded' if plays else 'verbal'} {head}"
        if twin is not None:
            shares = any(each.same for each in parts)
            mood = (
                "pair"
                if part.asked and shares
                else "column"
                if part.asked
                else "or"
                if part.either
                else "but not"
                if part.negated
                else "both"
                if any(each.quantifier == "both" for each in parts)
                else "and"
            )
        else:
            mood = "negated" if guarded and not part.either else "plain"
        compared = bool(part.comparison) and parts[at].quantity is None
        titled = (
            role in (MODIFIER, APPOSITIVE) and part.parent >= 0 and not parts[part.parent].plural
        )
        graded = parts[at].category is Category.ADJECTIVE and bool(parts[at].extreme)
        return Setting(role, flag, head, mood, verb, sites, nearest, twin, compared, titled, graded)

    def wordless(
        self, setting: Setting, candidate: Candidate, measured: Property | None
    ) -> Evidence:
        """Rate a candidate that needs no variable, under an attribute or none."""
        if candidate.sort is Sort.NOTHING:
            return self._ranker.rate()
        scale = measured.format.scale.value if measured and measured.format else "things"
        return self._ranker.rate(f"a {candidate.sort}: of {scale}")

    def apart(self, setting: Setting, candidate: Candidate) -> Evidence:
        """Rate a candidate as the first, or as a standard of comparison that joins nothing."""
        if setting.nearest is None:
            return self._ranker.rate(f"first: {candidate.sort}, {setting.role}")
        alike = candidate.step is setting.nearest.candidate.step
        return self._ranker.rate(f"standard apart: {candidate.sort}{', the same measure' * alike}")

    def united(self, setting: Setting, candidate: Candidate) -> Evidence:
        """Rate a class or a thing as another choice for the variable of the conjunct before it."""
        own = any(
            self._form.parts[each].role.endswith("^")
            for at in candidate.parts
            for each in self._form.children(at)
        )
        own |= any(self._form.parts[at].quantifier == "its" for at in candidate.parts)
        return self._ranker.rate(
            f"united: {candidate.sort}, {setting.mood}",
            *["united: with a clause or an owner of its own"] * own,
        )

    def joined(self, setting: Setting, candidate: Candidate, join: Join) -> Evidence:
        """Rate a place, whatever the steps of its route."""
        twin = setting.twin
        alike = (
            twin is not None
            and twin.candidate.step is candidate.step
            and twin.candidate.sort is candidate.sort
        )
        setting = setting if candidate.exact else setting._replace(titled=False)
        key = (
            setting.role,
            setting.head,
            setting.mood,
            setting.titled,
            setting.graded,
            candidate.sort,
            join,
            alike,
        )
        if (found := self._known.get(key)) is None:
            found = self._known[key] = self._ranker.rate(
                *_join_features(setting, candidate.sort, join, alike)
            )
        return found

    def along(self, setting: Setting, candidate: Candidate, route: Route, fits: bool) -> Evidence:
        """Rate a route, and how it suits the preposition or the verb that it stands for.

        Args:
            fits: Whether the candidate, or a namesake, could do without one.
        """
        own = candidate.step if candidate.sort in (Sort.VALUE, Sort.BOUND) else None
        key = (
            route.steps,
            fits,
            route.narrow,
            route.unseen,
            route.detour,
            route.kinds[-1],
            setting.flag,
            setting.verb,
            setting.mood,
            setting.role,
            setting.head,
            own,
        )
        if (found := self._known.get(key)) is None:
            found = self._known[key] = self._ranker.rate(
                *self._route_features(setting, route, own, fits)
            )
        return found

    def _route_features(
        self, setting: Setting, route: Route, own: Step | None, fits: bool
    ) -> Iterator[str]:
        schema, steps = self._schema, route.steps
        links = [step for step in steps if not step.along.format]
        if route.unseen:
            yield "route: allowed, but unseen"
        if route.narrow:
            yield "route: narrower than another"
        if (
            fits
            and links
            and not (
                setting.role in ("preposition", "of")
                and setting.head == "class"
                and route.kinds[0] & route.kinds[-1] == 0
            )
        ):
            yield "route: though it fits without one"
        if route.detour:
            yield "route: not the shortest"
        if len(links) < len(steps):
            yield from (
                ["route: from a value"]
                if steps[0].along.format and not steps[0].forwards
                else ["route: to a value"]
            )
        for kinds in route.kinds[1:-1]:
            yield (
                "route: through a junction"
                if kinds & schema.junctions
                else "route: through a thing"
            )
        for first, second in pairwise(steps):
            if not first.branches and second.branches and first.reversed.branches:
                yield "route: up to a thing and down again"
        for step in links:
            yield "route: a guessed link" if step.along.guessed else "route: a link"
            contains = is_worded(step, "in") or is_worded(step, "in^")
            column = setting.role in ("ROOT", "AGAIN") or setting.flag == "by"
            had = not fits and (
                column
                or (
                    len(links) == 1
                    and setting.role in ("of", "with", "MODIFIER", "APPOSITIVE", "LOOSE", "verb")
                )
            )
            if step.along.relation and not (
                contains or had or is_worded(step, setting.flag) or self._is_said(step.along)
            ):
                yield "route: a relation that no word says"
            elif not step.along.neutral:
                said = self._is_said(step.along) or is_worded(step, setting.flag)
                yield f"route: a link with a meaning, {'said' if said else 'unsaid'}"
        taken = [*steps, own] if own else [*steps]
        flagged = [is_worded(step, setting.flag) for step in taken] if setting.flag else []
        if (
            taken
            and flagged
            and setting.flag not in _BELONGING
            and setting.flag != "with"
            and (setting.flag != "by" or any(flagged))
        ):
            light = setting.flag.rstrip("^") in word_list("LightPrepositions")
            fit = "every step" if all(flagged) else "some step" if any(flagged) else "no step"
            meaning = any(
                not step.along.neutral and not found
                for step, found in zip(links, flagged, strict=False)
            )
            yield f"preposition: {'light' if light else 'full'}, worded for {fit}"
            yield from ["preposition: for a link with another meaning"] * meaning
        if setting.verb and any(not step.along.neutral for step in links):
            yield "verb: for a link with another meaning"

    def _is_said(self, link: Property) -> bool:
        own = [word for name in link.names for word in name if len(word) > 3]
        worded = {
            each.word
            for each, basis in link.wordings
            if basis < Basis.JOINED and each.part != PREPOSITION
        }
        if any(each.lemma in worded for each in self._form.parts):
            return True
        return any(
            likeness(word, each).way in SPELT
            for each in own
            for word in self._words
            if word[0] == each[0]
        )


def is_worded(step: Step, flag: str) -> bool:
    """Whether a preposition is among the wordings of a step."""
    subject = SUBJ if step.forwards != flag.endswith("^") else OBJ
    word = flag.rstrip("^")
    return any(
        each.part == PREPOSITION
        and each.word == word
        and each.x == subject
        and basis < Basis.HINTED
        for each, basis in step.along.wordings
    )


def _merger(site: str, role: str, head: str, exact: bool) -> str:
    """Return the feature of taking a named thing for a variable that is there already.

    Args:
        exact: Whether the noun above it is a whole name, as in *the city of Leeds*.
    """
    if head.startswith(("worded", "verbal")) and head.endswith("link"):
        return f"a thing: {'in its role' if site == 'head' else 'in another role'}"
    if head.endswith("attribute") or (head == "link" and site == "owner"):
        return f"a thing: as the owner of {'a link' if head == 'link' else 'a value'}"
    naming = role in (APPOSITIVE, IS, "IS^", "EXCEPT", "AGAIN")
    return f"a thing: {'as a name' if naming else 'as a modifier' if role == MODIFIER or (role == 'of' and exact) else 'as its own complement'}"


def _join_features(setting: Setting, sort: Sort, join: Join, alike: bool) -> Iterator[str]:
    site, role, head = join.site, setting.role, setting.head
    how = "routed" if join.routed else "here" if join.landing == "a new one" else "merged"
    end = (
        ("by its value" if join.by_own_end else "by its owner")
        if sort in (Sort.LINK, Sort.ATTRIBUTE)
        else ""
    )
    naming = role in (APPOSITIVE, IS, "MODIFIER", "IS^", "EXCEPT", "AGAIN")
    yield f"site: {site}"
    if setting.titled and sort is Sort.THING and head == "class" and join.landing == "its head's":
        yield "a name beside its class"
    if sort is Sort.THING and setting.twin is None:  # too rare in training for finer features
        if how == "merged":
            yield _merger(
                site, role, head, setting.nearest is not None and setting.nearest.candidate.exact
            )
        yield from ["a thing: where another is"] * (join.history == "a valued")
        return
    yield f"site: {site}, under {head}, {how}"
    yield f"site: {site}, {role}"
    if not head.startswith("worded") and not (head.endswith("attribute") and how == "merged"):
        yield f"role: {role}, {sort} {end}, {how}".replace(" ,", ",")
    if head.endswith("attribute") and site == "head" and sort in (Sort.CLASS, Sort.THING):
        yield f"an attribute's owner: {how}"
    if (
        role == "verb"
        and site == "twin's head"
        and setting.twin
        and setting.twin.candidate.oriented
    ):
        yield "a verb said of its twin's object"
    if setting.graded and (site != "head" or join.routed):
        yield "a superlative away from its noun"
    yield f"role: {role}, under {head}, {sort} {end}, {how} at {site}".replace(" ,", ",")
    yield f"lands: {sort} on {join.history} variable"
    if join.landing == "its head's":
        yield f"lands: {sort} on its head's {head}"
        yield f"lands: {'a name' if naming else role} on its head's {head}"
    if join.history == "a repeated" or setting.mood != "plain":
        yield f"{setting.mood}: {join.landing}, {join.history}"
    if setting.twin is not None:
        yield f"{setting.mood}: {sort}, {'like' if alike else 'unlike'} its twin, {'parallel' if join.parallel else how}"
