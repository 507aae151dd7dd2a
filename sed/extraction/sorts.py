"""What sort of thing a participant is, and what sorts a property wants, in plain nouns.

A graph of names alone has no types, and a new thing has none either. So the sentence, the name and
WordNet are asked too.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import SED, SENSE, Term, sense_name
from sed.schema.identifiers import stem
from sed.schema.world import World
from sed.text.lemmas import analyses

# The lists of ``kb/`` for the broad sorts. The first that fits is taken.
BROAD = {
    "Humans": "a person",
    "Regions": "a place",
    "Bodies": "an organisation",
    "Creations": "a work",
    "Happenings": "an event",
    "Artefacts": "a made thing",
    "Notions": "a notion",
}
PERSON, PLACE = BROAD["Humans"], BROAD["Regions"]
_PERSONAL = "a personal name"
_NAME_WORD = re.compile(
    r"[^\W\da-z](?:[^\W\dA-Z]+(?:[-']?[A-Z][^\W\dA-Z]+)?\.?|\.|'\w+)"
)  # Lee, J., McKay

_LOCATION = SENSE + "location.n.01"
_CLASSES = 3  # of a thing's own, nearest first; set by hand


class SemanticType(NamedTuple):
    """What a thing is, or must be.

    Attributes:
        nouns: Those that it is called by, as *observatory* is in the name of one.
        above: The wider nouns that WordNet gives for those, or for its name.
        broad: One of a few wide sorts; or else how its name looks; or nothing.
    """

    nouns: frozenset[str] = frozenset()
    above: frozenset[str] = frozenset()
    broad: str = ""


def sort_by_nouns(nouns: Iterable[str]) -> SemanticType:
    """Return the sort of what some nouns are said of. Its broad sort is the first found."""
    return _by_nouns(tuple(nouns))


@memoised(20_000)
def _by_nouns(nouns: tuple[str, ...]) -> SemanticType:
    senses = (sense for noun in nouns for sense in _common_senses(noun)[:2])
    above = {
        sense_name(kind).split()[-1]
        for each in senses
        for kind in shipped.hypernym_chain(each)[:-3]
    }
    return SemanticType(
        frozenset(nouns), frozenset(above), next(filter(None, map(_broad, nouns)), "")
    )


@memoised(20_000)
def sort_by_name(name: str) -> SemanticType:
    """Return the sort of a thing by its name: *Peru*, *Lick Observatory*, *jazz*, *Ann Lee*."""
    own, *qualifiers = re.split(r"(?<=\w)(?:, | \()", name.removesuffix(")"))
    words = own.split() or [""]
    found = _in_wordnet(words) or _by_head(words) or SemanticType(broad=_shape(words))
    placed = ", " in name and any(sort_by_name(each).broad == PLACE for each in qualifiers[-1:])
    return found._replace(broad=PLACE) if placed else found  # Glen Ridge, New Jersey


def _in_wordnet(words: list[str]) -> SemanticType | None:
    """Return the sort of a place that WordNet has, or of any thing there with a longer name."""
    name = " ".join(words)
    senses = shipped.senses(name.lower().removeprefix("the "), "n")[:3]
    proper = [] if name.islower() else [*filter(shipped.is_proper, senses)]
    places = [each for each in proper if _broad_of(each) == PLACE]
    for sense in places or (proper if words[1:] else []):
        kinds = [sense_name(each).split()[-1] for each in shipped.hypernym_chain(sense)[1:-3]]
        return SemanticType(frozenset(kinds[:2]), frozenset(kinds), _broad_of(sense))
    return None


def _by_head(words: list[str]) -> SemanticType | None:
    """Return the sort of a thing whose name has a common noun as its head."""
    head = takewhile(lambda word: word not in word_list("NameLinks"), words)
    own = [each.lower() for each in head if each.isalpha()]
    if not own:
        return None
    noun = own[0] if own[1:] and own[0] in word_list("NameOpeners") else stem(own[-1])
    if not _common_senses(noun):
        return None
    name, establishment = " ".join(words), falls_under(noun, "Establishments", 2)
    if _shape(words) == _PERSONAL and _is_a_forename(own[0]) and not establishment:
        return None
    if name[1:].islower() and all(map(analyses, own)):
        whole = [name.lower()] if _common_senses(name.lower()) else []
        sort = sort_by_nouns([*whole, noun])
        return sort._replace(broad=f"{sort.broad or BROAD['Notions']}, by a noun")
    sort = sort_by_nouns([noun])
    telling = establishment or sort.broad in (PLACE, BROAD["Bodies"], BROAD["Happenings"])
    return sort if telling else sort._replace(broad="a title")


def _shape(words: list[str]) -> str:
    name, particles = " ".join(words), word_list("NameParticles")
    plain = all(each in particles or _NAME_WORD.fullmatch(each) for each in words)
    if plain and not name.islower() and 1 < len(words) < 5:
        return _PERSONAL
    if plain or name.islower():
        return "one word"
    return "a code" if name.isupper() or any(map(str.isdigit, name)) else "a title"


def _is_a_forename(word: str) -> bool:
    """Whether a word is unknown, or is known as a name that is no place's."""
    usual = shipped.usages(word)[:1]
    sorts = [_broad_of(each) for each in shipped.senses(word, "n") if shipped.is_proper(each)]
    if any(each.upos == "PROPN" for each in usual) and not sorts:
        return True
    return PERSON in sorts or not (analyses(word) or usual)


def _common_senses(noun: str) -> list[Term]:
    return [each for each in shipped.senses(noun, "n") if not shipped.is_proper(each)]


@memoised(20_000)
def _broad(noun: str) -> str:
    listed = (sort for name, sort in BROAD.items() if noun in word_list(name))
    return next(listed, "") or next((_broad_of(each) for each in _common_senses(noun)[:1]), "")


@memoised(20_000)
def _broad_of(sense: Term) -> str:
    graph, above = shipped.graph(), set(shipped.hypernym_chain(sense))
    fillers = {sort: graph.objects(SED + name, SED + "filler") for name, sort in BROAD.items()}
    return next((sort for sort, kinds in fillers.items() if above.intersection(kinds)), "")


def kinds_of(world: World, thing: Term) -> list[str]:
    """Return a thing's classes in the graph, or else what WordNet makes of its name."""
    classes = [
        name for kind in world.taxonomy.own_types(thing) for name in world.names.written(kind)[:1]
    ]
    if classes:
        return [*map(normalised, classes[:_CLASSES])]
    return _kinds_by_name(next(iter(world.names.written(thing)), ""))


@memoised(20_000)
def _kinds_by_name(label: str) -> list[str]:
    """Return the WordNet classes of a name, its common nouns, or at least its shape."""
    words = normalised(re.split(r"[,(]", label)[0]).split() or [""]
    found = []
    if senses := shipped.senses(" ".join(words), "n"):
        places = (
            each
            for each in senses
            if shipped.is_proper(each) and _LOCATION in shipped.hypernym_chain(each)
        )
        sense = next(places, senses[0])  # Turkey is a country, but Bacon is a food
        chain = shipped.hypernym_chain(sense)[1:-4]
        found += [sense_name(kind) for kind in (*chain[:2], *chain[-3:])]
    nouns = [
        word for word in normalised(label).split() if shipped.is_word(word, "n") and len(words) > 1
    ]
    found += [
        f"thing called {word}"
        for word in nouns[::-1]
        if not all(map(shipped.is_proper, shipped.senses(word, "n")))
    ]
    return list(dict.fromkeys(found)) or [
        f"name of {min(len(words), 3)} words" + " and a place" * ("," in label)
    ]
