"""The everyday relations of ``kb/relations.ttl``, and which of them a phrasing speaks of."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from sed.rdf import shipped
from sed.rdf.terms import PHRASE, SED, SENSE, TYPE, Term
from sed.schema.wording.phrase_reader import read_phrase
from sed.schema.wording.phrasings import (
    ADJECTIVE,
    LESS,
    MORE,
    NOUN,
    OBJ,
    SELF,
    SUBJ,
    THEME,
    Basis,
    Phrasing,
)

ORIGIN = SENSE + "beginning.n.04"
ANY_DATE = SENSE + "date.n.01"

_SENSES = 3  # of a name, commonest first, that may select an entry; set by hand
_BASES = {PHRASE: Basis.WIDENED, SED + "loosePhrase": Basis.IMPLIED, SED + "hint": Basis.HINTED}


def relations_of(phrasing: Phrasing) -> list[tuple[Term, bool]]:
    """Return each relation that a phrasing says, with whether its X and Y are the other way."""
    roles = (SUBJ, OBJ) if phrasing.x == THEME else (phrasing.x,)
    found = [each for x in roles for each in _by_phrasing().get(phrasing._replace(x=x), ())]
    if not found and phrasing.part == NOUN and SELF in phrasing:
        senses = shipped.senses(phrasing.word, NOUN)[:_SENSES]
        found = [(sense, phrasing.x == SELF) for sense in senses if any(phrasings_of(sense))][:1]
    return found


def phrasings_of(relation: Term) -> Iterator[tuple[Phrasing, Basis]]:
    """Yield the ways of saying a relation."""
    graph = shipped.graph()
    for link, basis in _BASES.items():
        for text in graph.texts(relation, link):
            yield from ((phrasing, basis) for phrasing in read_phrase(text))
    for link, role in (("more", MORE), ("less", LESS)):
        for adjective in graph.texts(relation, SED + link):
            yield Phrasing(adjective, ADJECTIVE, SUBJ, role), Basis.WIDENED


@cache
def _by_phrasing() -> dict[Phrasing, list[tuple[Term, bool]]]:
    graph, found = shipped.graph(), defaultdict(list)
    for relation in graph.pairs(PHRASE):
        for text in graph.texts(relation, PHRASE):
            for phrasing in read_phrase(text):
                found[phrasing].append((relation, False))
                found[phrasing.flipped].append((relation, True))
    return found


def is_mutual(relation: Term) -> bool:
    """Whether a relation holds both ways, as being next to a thing does."""
    return (relation, TYPE, SED + "Mutual") in shipped.graph()
