"""An excerpt of a graph that stays in its store: a sample, and whatever sentences have named.

The parser reads words by the excerpt. All that must be complete, it asks of the store.
"""

from __future__ import annotations

import re
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from sed.errors import GraphError
from sed.rdf import shipped
from sed.rdf.index import reachable
from sed.rdf.labels import LABELS
from sed.rdf.terms import TYPE, Term, Triple, is_blank, is_iri, local_name
from sed.schema.world import World
from sed.schema.world.indexes import Matching
from sed.schema.world.matcher import Things
from sed.schema.world.store_matcher import StoreMatcher
from sed.stores.protocol import SearchableStore
from sed.stores.remote import RemoteStore
from sed.stores.sampling import Sample, about, holders
from sed.text.lemmas import singular

# All are set by hand.
_LONGEST = 8  # words in a name
_PHRASES = 90  # that are looked up for one sentence
_THINGS = 150  # that are fetched for one sentence
_KEPT = 50_000  # fetched triples, past which those that came first are let go
_FRESH = 0.25  # seconds for which one sentence is not looked up again

_WORD = re.compile(r"[^\W_]+(?:['’](?!s\b)[^\W_]+)?")
_CLOSED = ("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ")


class Excerpt:
    """Keeps a world supplied from a store.

    Args:
        own: Triples that the world has from elsewhere, and always keeps.

    Attributes:
        counts: How often the whole graph uses each class and property.
    """

    def __init__(self, store: SearchableStore, sample: Sample, own: Iterable[Triple] = ()) -> None:
        self.store, self.counts = store, sample.counts
        self.is_remote = isinstance(store, RemoteStore)
        self.own = dict.fromkeys(own)
        self._sampled = {subject for subject, _, _ in sample.triples}
        self._fetched: dict[Triple, None] = {}  # the oldest first
        self._answers: dict[str, Things] = {}
        self._recent: tuple[frozenset[str], float] = frozenset(), 0.0
        labelled = {subject for subject, name, _ in sample.triples if name in LABELS}
        bare = (
            each for each in self._sampled - labelled if is_iri(each) and each not in self.counts
        )
        spaces = Counter(each.removesuffix(local_name(each)) for each in sorted(bare))
        self._namespaces = [each for each, _ in spaces.most_common(2)]

    def matcher(self, world: World) -> Matching:
        """Return a matcher that asks the whole graph."""
        return StoreMatcher(world, self.store, self.counts, self._answers)

    def whole(self, purpose: str) -> Iterable[Triple]:
        """Return all the triples, or raise ``GraphError``: a server's are never downloaded."""
        if self.is_remote:
            raise GraphError(f"a knowledge base on a server is only queried, so it can't {purpose}")
        rows = self.store.rows("SELECT ?s ?p ?o WHERE { ?s ?p ?o }", plain=True)
        return [*((s, p, o) for s, p, o in rows if s and p and o), *self.own]

    def look_up(self, world: World, texts: Sequence[str]) -> None:
        """Bring into the world what the graph now has on the names in some sentences."""
        recent, since = self._recent
        if recent.issuperset(texts) and time.monotonic() - since < _FRESH * len(recent):
            return
        self._answers.clear()
        phrases = [*dict.fromkeys(chain.from_iterable(map(_phrases, texts)))]
        groups = (
            [*self.store.spelt(phrases), *filter(None, map(self._iris, phrases))] if phrases else []
        )
        found = holders(self.store, groups, [each for each in LABELS if each in self.counts])
        self.refresh(world, found[: _THINGS * len(texts)])
        self._recent = frozenset(texts), time.monotonic()

    def refresh(self, world: World, things: Sequence[Term]) -> None:
        """Replace what the world has on some things by what the store has."""
        things = [
            each
            for each in things
            if each not in self.counts and each not in world.taxonomy.classes
        ]
        found = dict.fromkeys(about(self.store, things, links=True))
        old = [each for thing in things for each in self._held(world, thing) if each not in found]
        for each in found:
            if each in self._fetched or each not in world.stated:
                self._fetched.pop(each, None)
                self._fetched[each] = None
        if len(self._fetched) > _KEPT:
            old += self._oldest(world, {subject for subject, _, _ in found})
        for each in old:
            self._fetched.pop(each, None)
        world.change((each for each in old if each not in self.own), found)

    def keep(self, triples: Iterable[Triple]) -> None:
        """Never let go of some triples that have been added to the store."""
        for each in triples:
            self._fetched.pop(each, None)
        self._answers.clear()

    def _held(self, world: World, thing: Term) -> Iterator[Triple]:
        """Yield what the world states of a thing, and of its blank nodes."""

        def blanks(node: Term) -> Iterator[Term]:
            return (
                value for *_, value in world.facts.matching(node, None, None) if is_blank(value)
            )

        own = (
            each
            for node in reachable(thing, blanks)
            for each in world.facts.matching(node, None, None)
        )
        return filter(world.stated.__contains__, own)

    def _oldest(self, world: World, wanted: set[Term]) -> list[Triple]:
        """Return the older half of what was fetched. A thing keeps its type while it is linked."""
        half = [*self._fetched][: _KEPT // 2]
        going = {each for each in half if each[0] not in wanted and each[1] != TYPE}

        def stays(thing: Term) -> bool:
            ends = (
                world.facts.matching(thing, None, None),
                world.facts.matching(None, None, thing),
            )
            return any(each not in going and each[1] != TYPE for each in chain(*ends))

        return [*going, *(each for each in half if each[1] == TYPE and not stays(each[0]))]

    def _iris(self, phrase: str) -> list[Term]:
        """Return what a phrase would be as the IRI of a thing with no label."""
        words = phrase.split() if phrase.replace(" ", "").isalnum() else []
        cases = (words, [each.lower() for each in words], [each.capitalize() for each in words])
        names = (joint.join(each) for each in cases for joint in ("_", "", "-") if each)
        return [space + name for name in dict.fromkeys(names) for space in self._namespaces]


def _phrases(text: str) -> list[str]:
    """Return the runs of words that could be a name, as they are written, the likeliest first."""
    words = [*_WORD.finditer(text)]
    slight = [_is_slight(each[0], first=not at) for at, each in enumerate(words)]
    found: dict[str, float] = {}
    for start, first in enumerate(words):
        for end in range(start, min(start + _LONGEST, len(words))):
            if not (slight[start] or slight[end]):
                own = words[start : end + 1]
                marked = sum(not each[0].islower() for each in own)
                phrase = text[first.start() : words[end].end()]
                found[phrase] = 2 * marked - len(own) + 0.5 * (len(own) < 3)
        if not slight[start] and first[0].islower() and (noun := singular([first[0]])):
            found.setdefault(noun, -1)
    return sorted(found, key=lambda each: -found[each])[:_PHRASES]


def _is_slight(word: str, *, first: bool) -> bool:
    """Whether no name is likely to start or end with a word: *of*, *which*."""
    usual = shipped.usages(word.lower())[:1]
    closed = word == "s" or any(each.upos in _CLOSED or each.xpos == "WRB" for each in usual)
    return closed and (word.islower() or (first and word != "The"))
