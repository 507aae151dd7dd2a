"""What sort of thing a thing is, in words that a learned cue can use."""

from __future__ import annotations

import re

from sed.knowledge import shipped
from sed.knowledge.labels import normalised
from sed.knowledge.terms import SENSE, Term, sense_name
from sed.knowledge.world import World
from sed.memos import memoised

_LOCATION = SENSE + "location.n.01"
_CLASSES = 3  # of a thing's own, nearest first; set by hand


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
