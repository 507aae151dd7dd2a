"""The facts that each participant could be the value of: a route, and a subject for it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sed.extraction.fits import ANYTHING, UNSUITED, Features, Fits
from sed.extraction.novelty import breaks_range
from sed.extraction.participants import Participant, earlier_things
from sed.extraction.routes import Routes, ValueRoute
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT, Trigger, is_relational, roles_along
from sed.extraction.weights import score
from sed.extraction.wording_index import how_many
from sed.logic.form import MODIFIER, OBJ, POSSESSOR, SUBJ, Category
from sed.logic.part_links import Way
from sed.memos import memoised
from sed.rdf.terms import Triple
from sed.schema.wording.phrasings import THEME, VERB

_SUBJECTS = 5  # that are tried for each trigger, nearest first; set by hand
_OUTRIGHT = "outright"
_IN_ROLE = "subject: in its role"
_NOMINAL = (Category.NAME, Category.NOUN)
_USUAL_ROLES = (SUBJ, OBJ, MODIFIER, POSSESSOR, "of")


class CandidateFact(NamedTuple):
    """A fact that a value could be in.

    Attributes:
        x: Its subject. Any that are conjoined to that are subjects too.
        through: The parts between the two, which must all be asserted.
    """

    triple: Triple
    x: Participant
    route: ValueRoute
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


class SubjectPath(NamedTuple):
    """A subject for a trigger, with the parts between the two and the features of that way."""

    thing: Participant
    through: tuple[int, ...]
    features: Features


class Candidates:
    """Finds the candidates for the participants of one statement.

    Args:
        floor: The log odds that a route and its value must have, for its subjects to be tried.
    """

    def __init__(self, statement: Statement, floor: float) -> None:
        self._statement, self._parts, self._floor = statement, statement.form.parts, floor
        self._fits = Fits(statement)
        self._routes = Routes(statement, self._fits)
        self._subjects: dict[int, list[Subject]] = {}
        self._fillers: dict[tuple[Trigger, str], set[int]] = {}
        self._things = self._things_said()
        opening = (each.at for each in self._things[:1] if each.thing.words.start < 2)
        self._opening = next(opening, None)  # the part of the thing that the sentence opens with
        self._main_subjects = self._subjects_of_clauses()
        self._topic = earlier_things(statement.reading, statement.participants)[:1]

    def of(self, y: Participant) -> Iterator[CandidateFact]:
        """Yield each fact that a participant could be the value of."""
        places: dict[object, list[SubjectPath]] = {}
        for route in self._routes.of(y):
            profile, trigger, wording, way, features = route
            if (own := self._value_features(y, route)) is None:
                continue
            outright = route.is_outright
            if not outright and score(features) + score(own) < self._floor:
                continue
            if (value := self._fits.term(y, profile)) is None:
                continue
            if (key := (trigger, way, wording and wording.phrasing.x)) not in places:
                places[key] = [*self._places(route, y)]
            inverse = wording is not None and wording.path.inverse
            for x, through, path in places[key]:
                other = self._fits.as_subject(x, profile)
                if other is not None or (other := self._unusual(route)) is not None:
                    triple = (
                        (value, profile.iri, x.term) if inverse else (x.term, profile.iri, value)
                    )
                    plain = outright and _IN_ROLE in path
                    rest = _outright(route, own, other) if plain else _ends(way, own, other) + path
                    yield CandidateFact(triple, x, route, through, features + rest)

    def _places(self, route: ValueRoute, y: Participant) -> Iterator[SubjectPath]:
        """Yield the subjects that a route could have, whatever its property."""
        at, trigger = self._statement.place(y), route.trigger
        if (start := trigger.at if trigger else at) not in self._subjects:
            self._subjects[start] = self._subjects_near(start)
        for subject in self._subjects[start]:
            x, own, way = subject
            if x.term != y.term and own != at and not self._is_ruled_out(route, subject, at):
                through = (*(trigger.through if trigger else ()), *(way.through if way else ()))
                yield SubjectPath(x, through, tuple(self._path_features(route, subject, at)))

    def _value_features(self, y: Participant, route: ValueRoute) -> Features | None:
        """Return how a value suits a property. Plain words may say what the graph is against."""
        found = self._fits.as_value(y, route.profile)
        if found is not None or not route.is_outright:
            return found
        if breaks_range(self._statement.world, route.profile.iri, y.term):
            return ("value: out of range, by plain words",)
        return self._unusual(route)

    def _unusual(self, route: ValueRoute) -> Features | None:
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
        found = [Subject(thing, own, ways.get(own)) for thing, own, _ in self._things]
        found.sort(key=lambda each: len(each.way.roles) if each.way else len(self._parts))
        main = (each for each in found[_SUBJECTS:] if each.at in self._main_subjects)
        return [*found[:_SUBJECTS], *main, *map(Subject, self._topic)]

    def _things_said(self) -> list[Subject]:
        """Return the things of the sentence. The first in a list stands for the rest."""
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

    def _subjects_of_clauses(self) -> set[int]:
        """Return the subjects of the main clauses, and their other names."""
        relations = self._statement.relations
        roots = (at for at, part in enumerate(self._parts) if part.parent < 0)
        subjects = [each for at in roots for each in relations.subjects(at)]
        subjects += [] if self._opening is None else [self._opening]
        return {*subjects, *(other for each in subjects for other in relations.same_as(each))}

    def _is_ruled_out(self, route: ValueRoute, subject: Subject, y: int) -> bool:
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
        fillers = self._in_role(route.trigger, role) - {y}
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

    def _list_of(self, at: int) -> int:
        """Return the first of a part's conjuncts."""
        parts = self._parts
        while (before := parts[at].follows) >= 0 and parts[before].role == parts[at].role:
            at = before
        return at

    def _path_features(self, route: ValueRoute, subject: Subject, y: int) -> Iterator[str]:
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
            fillers = self._in_role(trigger, route.wording.phrasing.x) - {y}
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
        if (trigger, role) not in self._fillers:
            self._fillers[trigger, role] = {
                at
                for at, way in self._statement.relations.ways_from(trigger.at).items()
                if self._parts[at].category in _NOMINAL and len(way.roles) < 3
                if role in roles_along(self._statement, trigger, way)
            }
        return self._fillers[trigger, role]


def _outright(route: ValueRoute, *ends: Features) -> Features:
    """Return the features of words that are a property's own, with each end in its role.

    That the graph says nothing of an end is then no evidence.
    """
    assert route.trigger is not None
    telling = (each for end in ends for each in end if not each.endswith(ANYTHING))
    return _OUTRIGHT, f"{_OUTRIGHT}, by {route.trigger.kind}", *telling


@memoised(20_000)
def _ends(way: str, value: Features, subject: Features) -> Features:
    return *value, *subject, f"{value[-1]}, by {way}", f"{subject[-1]}, by {way}"
