"""The normal form of a way of saying a property, which its passive and its question share."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

from sed.rdf.paths import Path
from sed.rdf.shipped import complements, senses
from sed.rdf.terms import local_name
from sed.text.lemmas import participle, with_s

# The roles that a word gives to the two ends of a property. A preposition is a role as well.
SUBJ, OBJ = "SUBJ", "OBJ"
THEME = "THEME"  # the object, or else the subject: a shop opens, or is opened
NAME = "NAME"  # what a thing is called, or made
SELF, OF = "SELF", "OF"  # what a relational noun names, and whose that is
COUNT = "COUNT"  # how many there are of what the noun names
MORE, LESS = "MORE", "LESS"  # the value that an adjective rises with, or falls with
TRUE = "TRUE"  # the value is true if the word holds

VERB, NOUN, ADJECTIVE, PREPOSITION = "v", "n", "a", "p"


class Phrasing(NamedTuple):
    """A word, and the roles that it gives to a property's subject X and its object Y."""

    word: str  # a lemma, or several
    part: str
    x: str
    y: str

    @property
    def flipped(self) -> Phrasing:
        """The same, with X and Y exchanged."""
        return self._replace(x=self.y, y=self.x)

    def __str__(self) -> str:
        """Return it as a ``sed:phrase``, or as near to one as will say it."""
        said = {self.x: "X", self.y: "Y"}
        if self.part == PREPOSITION:
            return f"{said[SUBJ]} is {self.word} {said[OBJ]}"
        if self.part == NOUN:
            return _noun_phrase(self.word, said)
        if self.part == ADJECTIVE:
            return _adjective_phrase(self.word, said)
        return _verb_phrase(self.word, said)


HAVE = Phrasing("have", VERB, SUBJ, OBJ)  # which stands for "with", "of" and the possessive too
IN = Phrasing("in", PREPOSITION, SUBJ, OBJ)


def preposition(word: str) -> Phrasing:
    """Return the phrasing *X is in Y*, for any preposition."""
    return {"with": HAVE, "of": HAVE.flipped}.get(word) or IN._replace(word=word)


def noun(word: str) -> Phrasing:
    """Return the phrasing *Y is the owner of X*, for any noun."""
    return Phrasing(word, NOUN, OF, SELF)


class Basis(IntEnum):
    """Where a wording comes from. The earlier outranks the later."""

    STATED = 0
    LEARNED = 1
    NAMED = 2
    WIDENED = 3  # from the name, by WordNet or by kb/relations.ttl
    IMPLIED = 4  # by what the property means
    JOINED = 5  # "has", for any property
    JOINED_BACK = 6  # and from its object to its subject
    HINTED = 7  # the property bears it out, but its absence denies nothing

    def __str__(self) -> str:
        return min(self, Basis.IMPLIED).name.lower()


class Wording(NamedTuple):
    """One way of saying one path. ``unlearned`` is the basis that a learned one has besides."""

    path: Path
    phrasing: Phrasing
    basis: Basis
    unlearned: Basis | None = None

    def __str__(self) -> str:
        return f'"{self.phrasing}" ({self.basis})'


def _noun_phrase(word: str, said: dict[str, str]) -> str:
    if COUNT in said:
        return f"{said[OF]} has {said[COUNT]} {with_s(word, NOUN)}"
    if TRUE in said:
        return f"{said[OF]} has {word}"
    return f"{said[SELF]} is the {word} of {said[OF]}"


def _adjective_phrase(word: str, said: dict[str, str]) -> str:
    subject = said.pop(SUBJ)
    ((role, other),) = said.items()
    if role in (MORE, LESS):
        return f"{subject} is {other} {word}"
    return f"{subject} is {word}" if role == TRUE else f"{subject} is {word} {role} {other}"


def _verb_phrase(word: str, said: dict[str, str]) -> str:
    verb, space, rest = word.partition(" ")
    if COUNT in said:
        return f"{said.pop(COUNT)} of them {word} {' '.join(*said.items())}"
    if SUBJ in said or (THEME in said and not _is_transitive(verb)):
        opening = f"{said.pop(SUBJ if SUBJ in said else THEME)} {with_s(verb, VERB)}"
    else:
        opening = f"{said.pop(OBJ if OBJ in said else THEME)} is {participle(verb)}"
    ((role, other),) = said.items()
    return f"{opening}{space}{rest} {other if role.isupper() else f'{role} {other}'}"


def _is_transitive(verb: str) -> bool:
    """Whether a verb takes an object in either of its two commonest senses."""
    return any("Object" in complements(local_name(sense)) for sense in senses(verb, VERB)[:2])
