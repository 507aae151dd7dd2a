"""The facts that each participant could be the value of: a route, and a subject for it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from sed.extraction.fits import ANYTHING, UNSUITED, Features, Fits
from sed.extraction.novelty import breaks_range
from sed.extraction.participants import Participant, earlier_things
from sed.extraction.routes import Route, Routes, how_many
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT, Trigger, is_relational, roles_along
from sed.knowledge.terms import Triple
from sed.knowledge.wording.phrasings import THEME, VERB
from sed.logic.form import MODIFIER, OBJ, POSSESSOR, SUBJ, Category
from sed.logic.statements import Way

_SUBJECTS = 5  # that are tried for each trigger, nearest first; set by hand
_OUTRIGHT = "outright"
_IN_ROLE = "subject: in its role"
_USUAL_ROLES = (SUBJ, OBJ, MODIFIER, POSSESSOR, "of")


class Candidate(NamedTuple):
    """A fact that a value could be in.

    Attributes:
        x: Its subject. Any that are conjoined to that are subjects too.
        through: The parts between the two, which must all be asserted.
    """

    triple: Triple
    x: Participant
    route: Route
    through: tuple[int, ...]
    features: Features

    @property
    def is_plain(self) -> bool:
        """Whether the words are its property's own, and each end has its role and may suit."""
        return _OUTRIGHT in self.features and not any(
            each.endswith(UNSUITED) for each in self.features
        )


class Subject(NamedTuple):
    """A thing with its part, and the way there from a trigger, if it is in the sentence."""

    thing: Participant
    at: int = -1
    way: Way | None = None


class Candidates:
    """Finds the candidates for the participants of one statement."""

    def __init__(self, statement: Statement) -> None:
        self._statement, self._parts = statement, statement.form.parts
        self._fits = Fits(statement)
        self._routes = Routes(statement, self._fits)
        self._subjects = cache(self._subjects_near)
        self._fillers = cache(self._in_role)

    def of(self, y: Participant) -> Iterator[Candidate]:
        """Yield each fact that a participant could be the value of."""
        at = self._statement.place(y)
        for route in self._routes.of(y):
            trigger, name = route.trigger, route.profile.iri
            value = self._fits.term(y, route.profile)
            if value is None or (own := self._value_features(y, route)) is None:
                continue
            inverse = route.wording is not None and route.wording.path.inverse
            for subject in self._subjects(trigger.at if trigger else at):
                x, way = subject.thing, subject.way
                if x.term == y.term or subject.at == at or self._is_ruled_out(route, subject, at):
                    continue
                other = self._fits.as_subject(x, route.profile)
                if other is None and (other := self._unusual(route)) is None:
                    continue
                features = self._features(route, subject, at, own, other)
                through = (*(trigger.through if trigger else ()), *(way.through if way else ()))
                triple = (value, name, x.term) if inverse else (x.term, name, value)
                yield Candidate(triple, x, route, through, features)

    def _features(self, route: Route, subject: Subject, y: int, *ends: Features) -> Features:
        """Return all of a candidate's features, given those of its two ends.

        Where the words are the property's own and each end has its role, that the graph says
        nothing of an end is no evidence.
        """
        path = [*self._path_features(route, subject, y)]
        if route.is_outright and route.trigger and _IN_ROLE in path:
            telling = (each for end in ends for each in end if not each.endswith(ANYTHING))
            return *route.features, _OUTRIGHT, f"{_OUTRIGHT}, by {route.trigger.kind}", *telling
        crossed = (f"{each}, by {route.way}" for end in ends for each in end[-1:])
        return *route.features, *chain(*ends), *crossed, *path

    def _value_features(self, y: Participant, route: Route) -> Features | None:
        """Return how a value suits a property. Plain words may say what the graph is against."""
        found = self._fits.as_value(y, route.profile)
        if found is not None or not route.is_outright:
            return found
        if breaks_range(self._statement.world, route.profile.iri, y.term):
            return ("value: out of range, by plain words",)
        return self._unusual(route)

    def _unusual(self, route: Route) -> Features | None:
        """Return the feature of a thing that is unlike the others, where no schema forbids it."""
        phrasing = route.wording.phrasing if route.wording and route.is_outright else None
        if phrasing is None or phrasing.part != VERB or not phrasing.y.isupper():
            return None
        declared = self._statement.world.signatures.is_declared(route.profile.path)
        return None if declared else ("unusual, by plain words",)

    # Subjects

    def _subjects_near(self, at: int) -> list[Subject]:
        """Return the things nearest to a part, those that the sentence is about, and the topic."""
        ways = self._statement.relations.ways_from(at)
        found = [each._replace(way=ways.get(each.at)) for each in self._things]
        found.sort(key=lambda each: len(each.way.roles) if each.way else len(self._parts))
        main = (each for each in found[_SUBJECTS:] if each.at in self._main_subjects)
        return [*found[:_SUBJECTS], *main, *self._earlier]

    @cached_property
    def _things(self) -> list[Subject]:
        """The things of the sentence. The first in a list stands for the rest."""
        statement = self._statement
        things = (
            each
            for each in statement.arguments
            if each.term and not statement.only_classifies(each)
        )
        found = [Subject(each, statement.place(each)) for each in things]
        firsts = {self._list_of(each.at): each.at for each in found[::-1]}
        heads = {(each.at, each.thing.words): each for each in found[::-1]}
        return [each for each in heads.values() if each.at in firsts.values()][::-1]

    @cached_property
    def _earlier(self) -> list[Subject]:
        earlier = earlier_things(self._statement.reading, self._statement.participants)
        return [*map(Subject, earlier[:1])]

    @cached_property
    def _main_subjects(self) -> set[int]:
        """The subjects of the main clauses, and their other names."""
        relations = self._statement.relations
        roots = (at for at, part in enumerate(self._parts) if part.parent < 0)
        subjects = [each for at in roots for each in relations.subjects(at)]
        subjects += [] if self._opening is None else [self._opening]
        return {*subjects, *(other for each in subjects for other in relations.same_as(each))}

    def _is_ruled_out(self, route: Route, subject: Subject, y: int) -> bool:
        """Whether a thing can't be the subject of a route to the value at a given part.

        It can't if the two are in one list, if the value only helps to pick it out, if *have* leads
        to it by a relational noun, or if a name or a pronoun has its role in a content word.
        """
        if subject.at >= 0 and self._list_of(subject.at) == self._list_of(y):
            return True
        if subject.thing.described and subject.at == self._parts[y].parent:
            return not (route.trigger and route.trigger.kind in CONTENT)
        if route.trigger and route.trigger.is_small and route.trigger.kind in CONTENT:
            between = subject.way.through if subject.way else ()
            if any(is_relational(self._statement, each) for each in between):
                return True
        if not (route.trigger and route.wording and route.trigger.kind in CONTENT):
            return False
        role = route.wording.phrasing.x
        fillers = self._fillers(route.trigger, role) - {y}
        if subject.at in fillers or self._may_share(route.trigger, role, subject):
            return False
        return not (role.isupper() and all(map(self._statement.is_common, fillers)))

    def _may_share(self, trigger: Trigger, role: str, subject: Subject) -> bool:
        """Whether a passive participle could be said of what the sentence opens with.

        The tree is often wrong about that: *Rush is a film about Lauda directed by Howard*.
        """
        if subject.at != self._opening or role not in (OBJ, THEME):
            return False
        outline = self._statement.outline
        verb = outline.words[self._parts[trigger.at].word]
        finite = verb.deprel == "acl:relcl" or outline.below(verb, "nsubj", "nsubj:pass")
        return verb.xpos in ("VBN", "VBD") and not finite

    @cached_property
    def _opening(self) -> int | None:
        """The part of the thing that the sentence opens with, if it does with one."""
        return next((each.at for each in self._things[:1] if each.thing.words.start < 2), None)

    def _list_of(self, at: int) -> int:
        """Return the first of a part's conjuncts."""
        parts = self._parts
        while (before := parts[at].follows) >= 0 and parts[before].role == parts[at].role:
            at = before
        return at

    def _path_features(self, route: Route, subject: Subject, y: int) -> Iterator[str]:
        """Yield how a subject stands to a trigger, and to the value at a given part."""
        parts, trigger, way = self._parts, route.trigger, subject.way
        kind = trigger.kind if trigger else "no word"
        if subject.at == self._opening:
            yield from ("subject: opens the sentence", f"subject: opens the sentence, by {kind}")
        if way is None:
            yield "subject: of an earlier sentence" if subject.at < 0 else "subject: unconnected"
        else:
            own = parts[subject.at]
            role = own.role if own.role in _USUAL_ROLES else "another role"
            role = "of a predicate" if own.role.endswith("^") else role
            yield f"subject: {role}, {'before' if own.word < parts[y].word else 'after'}"
            yield f"subject: {min(len(way.roles), 4)} links away, by {kind}"
            passed = filter(self._statement.is_name, way.through)
            if names := sum(each != y for each in passed):
                yield f"subject: past {how_many(names)} name"
            yield from ["subject: past its value"] * (y in way.through)
            yield from ["subject: of the sentence"] * (subject.at in self._main_subjects)
            yield from ["subject: only described"] * subject.thing.described
            yield from ["subject: a common noun"] * subject.thing.concept
        if trigger and route.wording:
            fillers = self._fillers(trigger, route.wording.phrasing.x) - {y}
            if subject.at in fillers:
                yield from (_IN_ROLE, f"{_IN_ROLE}, {route.way}, by {kind}")
            else:
                filler = "another" if fillers else "nothing"
                if self._may_share(trigger, route.wording.phrasing.x, subject):
                    yield "subject: may share a participle"
                yield f"subject: {filler} has its role"
                if trigger.kind in CONTENT:
                    yield f"subject: {filler} has its role, by a word"
        elif trigger and trigger.part == VERB and way and len(way.roles) == 1:
            role = way.roles[0] if way.roles[0] in (SUBJ, OBJ) else "a complement"
            yield f"subject: {role} of a verb with no wording"

    def _in_role(self, trigger: Trigger, role: str) -> set[int]:
        """Return the nouns and names that have a role in a trigger."""
        statement = self._statement
        return {
            at
            for at, way in statement.relations.ways_from(trigger.at).items()
            if self._parts[at].category in (Category.NAME, Category.NOUN) and len(way.roles) < 3
            if role in roles_along(statement, trigger, way)
        }
