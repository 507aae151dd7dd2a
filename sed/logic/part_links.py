"""What the logical form of a statement says of each part: its arguments, and its other names."""

from __future__ import annotations

from collections import deque
from collections.abc import Container, Iterator
from typing import NamedTuple

from sed.logic.form import (
    APPOSITIVE,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    ROOT,
    SUBJ,
    Category,
    LogicalForm,
    Part,
    flipped,
)
from sed.rdf.shipped import word_list

_NOMINAL = (Category.NOUN, Category.NAME, Category.TEXT, Category.QUANTITY)
_EQUATING = {  # the lists of verbs, each with the roles of what their subject is said to be
    "NamingVerbs": (OBJ, "as"),
    "BecomingVerbs": (OBJ, "as"),
    "ListingVerbs": (OBJ,),
    "RoleVerbs": ("as",),
}
_MOST_LINKS = 40  # of one part; set by hand


class Neighbour(NamedTuple):
    """A neighbour of a part, and its role there. With a caret, the role is the part's in it."""

    role: str
    other: int


class Way(NamedTuple):
    """How one part is reached from another.

    Attributes:
        roles: That of each link, but for those between two names of one thing.
        through: The parts in between.
    """

    roles: tuple[str, ...] = ()
    through: tuple[int, ...] = ()


class PartLinks:
    """The links between the parts of a statement, with those that it leaves unsaid.

    *Ann wrote and directed it* gives each verb both arguments.

    Args:
        asserted: The words that are said to be so. No other equates two things.
    """

    def __init__(self, form: LogicalForm, asserted: Container[int]) -> None:
        self._form, self._parts, self._asserted = form, form.parts, asserted
        self.links: list[list[Neighbour]] = [[] for _ in form.parts]
        self._same: list[list[int]] = [[] for _ in form.parts]
        self._ways: dict[int, dict[int, Way]] = {}
        for at, part in enumerate(form.parts):
            if part.parent >= 0 and not self._is_dangling(part):
                self._link(part.parent, part.role, at)
        for at in range(len(form.parts)):
            self._share_subject(at)
            self._share_complements(at)
        for at in range(len(form.parts)):
            for other in self._equated(at):
                self._same[at].append(other)
                self._same[other].append(at)

    def same_as(self, at: int) -> list[int]:
        """Return the parts that a copula or an apposition says are the same thing as one."""
        near = self._same[at]
        nouns = (each for each in near if not self._parts[each].plural)
        far = [other for each in nouns for other in self._same[each]]
        return [each for each in dict.fromkeys(near + far) if each != at]

    def subjects(self, clause: int) -> list[int]:
        """Return what a verb or a predicate is said of. That of a passive is its object."""
        parts = self._parts
        before = (
            each for each in self.links[clause] if parts[each.other].word < parts[clause].word
        )
        nominal = [each for each in before if parts[each.other].category in _NOMINAL]
        if parts[clause].category is Category.VERB:
            return [other for role, other in nominal if role in (SUBJ, OBJ)]
        return [
            other
            for role, other in nominal
            if role == flipped(IS) or (role.endswith("^") and parts[other].parent == clause)
        ]

    def ways_from(self, start: int) -> dict[int, Way]:
        """Return the shortest way to each other part. A step to a thing's other name is free."""
        if start not in self._ways:
            found, waiting = {start: Way()}, deque([start])
            while waiting:
                at = waiting.popleft()
                roles, through = found[at]
                onward = (*through, at) if at != start else ()
                for other in self._same[at]:
                    if other not in found or len(found[other].roles) > len(roles):
                        found[other] = Way(roles, onward)
                        waiting.appendleft(other)
                for role, other in self.links[at]:
                    if other not in found:
                        found[other] = Way((*roles, role), onward)
                        waiting.append(other)
            self._ways[start] = found
        return self._ways[start]

    def _link(self, at: int, role: str, other: int) -> None:
        if len(self.links[at]) < _MOST_LINKS and Neighbour(role, other) not in self.links[at]:
            self.links[at].append(Neighbour(role, other))
            self.links[other].append(Neighbour(flipped(role), at))

    def _is_dangling(self, part: Part) -> bool:
        """Whether a part is a clause that hangs from a verb, and is said of that one's subject."""
        verbal = self._parts[part.parent].category is Category.VERB
        return verbal and part.role in (flipped(SUBJ), flipped(OBJ), IS)

    def _share_subject(self, at: int) -> None:
        """Give a participle, an infinitive or a conjoined predicate the subject that it lacks."""
        part = self._parts[at]
        above = part.follows if part.follows >= 0 else part.parent
        if above >= 0 and (role := self._role_of_shared(at)):
            for subject in self.subjects(above):
                self._link(subject, role, at)

    def _role_of_shared(self, at: int) -> str:
        """Return a part's role in a subject that it leaves out, if it does."""
        part, verbal = self._parts[at], self._parts[at].category is Category.VERB
        if part.parent < 0 or self._is_dangling(part):
            if any(self._parts[each].parent == at for each in self.subjects(at)):
                return ""
            return part.role if part.role != ROOT else "" if verbal else IS
        if verbal and part.role in (OBJ, LOOSE) and not self.subjects(at):
            auxiliary = self._form.words[part.word - 1] in word_list("BeAuxiliaries")
            return flipped(OBJ if auxiliary or part.text.endswith("ed") else SUBJ)
        return ""

    def _share_complements(self, at: int) -> None:
        """Give verbs that stand together what follows them all."""
        parts, each = self._parts, at
        nouns = [part.word for part in parts if part.category in _NOMINAL]
        while parts[at].category is Category.VERB and (each := parts[each].follows) >= 0:
            first, last = parts[each].word, parts[at].word
            if parts[each].category is not Category.VERB or any(
                first < word < last for word in nouns
            ):
                return
            for giver, taker in ((at, each), (each, at)):
                for role, other in [*self.links[giver]]:
                    if parts[other].word > last and not role.endswith("^"):
                        self._link(taker, role, other)

    def _equated(self, at: int) -> Iterator[int]:
        """Yield the parts that are said to be the same thing as one, each pair just once."""
        part = self._parts[at]
        if part.category not in _NOMINAL:
            return
        for role, other in self.links[at]:
            neighbour = self._parts[other]
            if neighbour.category is Category.VERB and role in (flipped(SUBJ), flipped(OBJ)):
                yield from self._equated_by(other, at)
            elif neighbour.category in _NOMINAL and self._is_identity(at, role, neighbour):
                yield other

    def _is_identity(self, at: int, role: str, other: Part) -> bool:
        part, links = self._parts[at], self.links[at]
        common, named = part.category is Category.NOUN, other.category is not Category.NOUN
        if role == IS:
            return other.word in self._asserted
        if role == APPOSITIVE or role in word_list("Examples"):  # but Bern, Switzerland are two
            return common or not named
        if role == MODIFIER and common:  # the Catalonia region
            return (
                part.is_in("NamedByOf")
                and part.quantifier == "the"
                and other.category is Category.NAME
            )
        if role == MODIFIER:  # the architect Ivo Marsh
            return not (named or part.quantity)
        if role == LOOSE:
            beside = other.span.start - part.span.stop < 2
            return common and beside and other.category is Category.NAME
        if role != "of":
            return False
        if part.is_in("NamedByOf"):  # the town of Bergen
            taken = any(each in (IS, flipped(IS)) for each, _ in links)
            return common and named and part.quantifier == "the" and not (taken or other.quantity)
        return part.text.lower() == "one"  # of its rivers

    def _equated_by(self, verb: int, subject: int) -> Iterator[int]:
        """Yield what a verb such as *become* or *serve as* says that its subject is."""
        part, links = self._parts[verb], self.links[verb]
        if part.word not in self._asserted or subject not in self.subjects(verb):
            return
        if part.is_in("NamingVerbs", "AppointingVerbs") and Neighbour(OBJ, subject) not in links:
            return
        if part.is_in("ListingVerbs") and not self._parts[subject].plural:
            return
        roles = {role for name, own in _EQUATING.items() if part.is_in(name) for role in own}
        for role, other in links:
            later = self._parts[other].word > part.word
            if role in roles and later and self._parts[other].category in _NOMINAL:
                yield other
