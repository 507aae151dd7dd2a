"""The user's graphs with all that follows from them, indexed for the desk."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache, cached_property, partial
from itertools import chain
from threading import RLock
from typing import Any
from uuid import uuid4

from sed import limits
from sed.errors import GraphError
from sed.knowledge import names, shipped
from sed.knowledge.anchors import anchors
from sed.knowledge.cache import Tables
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.knowledge.frames import CASE, Frames
from sed.knowledge.index import Index
from sed.knowledge.inference import Closure, Entailment, owl_closure
from sed.knowledge.matching import Matcher
from sed.knowledge.terms import (
    EVENT,
    FRAME,
    OWL,
    RDF,
    RDFS,
    SED,
    SENSE,
    SKOS,
    SUBCLASS,
    TYPE,
    Term,
    Triple,
    is_blank,
    is_iri,
    is_literal,
    literal,
    text_of,
    written,
)
from sed.memos import memoised

HANDLE = SED + "handle"
_MOST_NAMESAKES = 100  # a label that more things share is no name of any one of them
_COUNTED = {SED + name for name in ("head", "preposition", "object", "count", "occurrences")}
_BOOKKEEPING = {
    SED + name
    for name in ("flag", "handle", "form", "text", "mention", "word", "position", "sense")
}


class World:
    def __init__(self, triples: Iterable[Triple], closure: Closure | None = None) -> None:
        self.stated = dict.fromkeys(triples)
        self.facts = Index(triple for triple in self.stated if triple[1] not in _COUNTED)
        if imports := list(self.facts.inverse_pairs(OWL + "imports")) if closure is None else ():
            warnings.warn(
                f"owl:imports is never followed; give a file of your own for {', '.join(map(written, imports))}",
                stacklevel=3,
            )
        self._learned = _learned(triple for triple in self.stated if triple[1] in _COUNTED)
        self.learned = Exemplars(**self._learned) if self._learned["counts"] else None
        self.readings: dict[Triple, None] = {}  # kept for queries, and never consulted
        self.lock = RLock()  # held while a sentence is read, or the world is changed
        self.serial = uuid4().int  # tells one world from another
        self.changes: list[Term] = []  # the things that ``add`` has said something of
        self.matcher = Matcher(self)
        self.version = 0  # rises with each change that could bear on a parse
        self.closure = owl_closure(self.facts) if closure is None else closure
        for triple in (*self.closure.triples, *self._equivalences()):
            self.facts.add(triple)
        self._saturate(chain(self.stated, self.closure.triples))

        self.classes = names.classes(self.facts)
        self.names = names.names(self.facts, self.classes)
        named_classes = {
            term: called for term, called in self.names.items() if term in self.classes
        }
        self._anchors = dict.fromkeys(
            t for t in anchors(self.facts, named_classes) if t not in self.facts
        )
        for triple in self._anchors:
            self.facts.add(triple)
        self.lineage = memoised(50_000)(self._lineage)
        self.frames = Frames(self.facts, self.lineage)

        self._named: dict[tuple[str, str], list[Term]] = defaultdict(list)
        self._values: dict[str, dict[Term, None]] = defaultdict(dict)
        self._inhabited: dict[Term, dict[Term, None]] = defaultdict(dict)
        self.class_words: dict[str, set[str]] = {
            "n": set(),
            "v": set(),
        }  # those that head a class's name
        self.beginnings: set[str] = set()  # of the names of several words
        for term, called in (named_classes | self.names).items():
            self._name(term, called)
        for node in filter(is_blank, [*self.names, *self.facts.pairs(CASE)]):
            self.facts.add((node, HANDLE, literal(node[2:])))
        self._index(self.facts)

    def __reduce__(self) -> tuple[Any, ...]:
        return World, (list(self.stated), self.closure), {"serial": self.serial}

    def __bool__(self) -> bool:
        """Whether the user has said anything of things or frames."""
        return self.facts.size > 0

    @cached_property
    def exemplars(self) -> Exemplars:
        """The counted ones: those that ship, with any that the user has learned."""
        return (
            shipped_exemplars().joined(**self._learned, weight=1)
            if self.learned
            else shipped_exemplars()
        )

    def add(self, triples: Iterable[Triple]) -> None:
        """Add what a sentence says, at a cost that does not depend on the size of the world.

        It may name new things and new classes of its own, but not change the place of an old class.
        """
        added = Index(triple for triple in triples if triple not in self.stated)
        self.stated.update(dict.fromkeys(added))
        fresh = [triple for triple in added if self.facts.add(triple)]
        fresh += self._saturate(fresh)
        self.changes += dict.fromkeys(
            t for s, p, o in fresh if p not in _BOOKKEEPING for t in (s, o) if not is_literal(t)
        )
        self.classes.update(dict.fromkeys([*added.inverse_pairs(TYPE), *added.pairs(SUBCLASS)]))
        for term, called in names.names(added, {}).items():
            if term not in self.names:
                self.names[term] = called
                self._name(term, called)
        self._index(Index(fresh))
        self.version += 1

    def record(self, triples: Iterable[Triple]) -> None:
        with self.lock:
            self.readings.update(dict.fromkeys(triples))

    def extended(self, triples: Iterable[Triple]) -> World:
        """A copy with some more in it. owlrl is too slow to run again, so only the common rules apply to those."""
        with self.lock:
            return World([*self.stated, *triples], self.closure)

    def named(self, name: str, part: str) -> Collection[Term]:
        """The user's senses for a normalised name, as a noun (``n``) or a verb (``v``)."""
        senses = self._named.get((name, part), ())
        if len(senses) > _MOST_NAMESAKES:
            return [sense for sense in senses[:_MOST_NAMESAKES] if sense in self.classes]
        return senses

    def values(self, name: str) -> Collection[Term]:
        """The literals that spell a normalised name, as ``"Red"@en`` spells *red*."""
        return self._values.get(name, ())

    def is_individual(self, term: Term) -> bool:
        return term not in self.classes and not term.startswith((SENSE, FRAME))

    def is_a(self, term: Term, kinds: Collection[Term]) -> bool:
        """Whether a sense or an individual falls under any of some classes."""
        return any(map(self.kinds(term).__contains__, kinds))

    def is_instance(self, thing: Term, kinds: Collection[Term]) -> bool:
        types = self.facts.objects(thing, TYPE)
        return any(own in self._inhabited.get(kind, ()) for kind in kinds for own in types)

    def kinds(self, term: Term) -> Collection[Term]:
        if not self.is_individual(term):
            return self.lineage(term)
        return dict.fromkeys(
            [term, *(k for kind in self.facts.objects(term, TYPE) for k in self.lineage(kind))]
        )

    def has_members(self, sense: Term) -> bool:
        return sense in self._inhabited or self.is_individual(sense)

    def members(self, sense: Term) -> Iterable[Term]:
        """The things that answer to a sense: an individual itself, or the instances of a class, perhaps twice."""
        return (
            (sense,)
            if self.is_individual(sense)
            else chain.from_iterable(self.members_by_class(sense))
        )

    def members_by_class(self, kind: Term) -> Iterator[Collection[Term]]:
        return (self.facts.subjects(TYPE, below) for below in self._inhabited.get(kind, ()))

    def types(self, thing: Term) -> list[Term]:
        """Its classes and theirs, as far as the user's graphs go."""
        found = list(self.facts.objects(thing, TYPE))
        for kind in found:
            above = self.facts.objects(kind, SUBCLASS)
            found += [
                each
                for each in above
                if each not in found and (kind, SUBCLASS, each) not in self._anchors
            ]
        return found

    def anchor(self, sense: Term) -> Term | None:
        """The nearest shipped sense that a sense falls under."""
        return next((kind for kind in self.kinds(sense) if kind.startswith(SENSE)), None)

    def parts(self) -> dict[str, Iterable[Triple]]:
        """RDF can't hold what is inferred by an anonymous property, such as an inverse with no name."""
        types = (
            (thing, TYPE, kind) for thing in self.facts.pairs(TYPE) for kind in self.types(thing)
        )
        known = chain(self.facts, (triple for triple in types if triple not in self.facts))
        inferred = (triple for triple in known if triple not in self.stated and is_iri(triple[1]))
        return {"stated": self.stated, "inferred": inferred, "readings": self.readings}

    def _equivalences(self) -> list[Triple]:
        pairs = self.facts.pairs(OWL + "equivalentClass").items()
        return [
            t for a, others in pairs for b in others for t in ((a, SUBCLASS, b), (b, SUBCLASS, a))
        ]

    def _saturate(self, triples: Iterable[Triple]) -> list[Triple]:
        """Add what follows from some triples that are already in, and return what is new.

        A thing's superclasses are not spelt out, since ``lineage`` has them.
        """
        facts, entailment = self.facts, cache(partial(Entailment.of, self.facts))
        unreal = facts.pairs(
            SED + "status"
        )  # a domain or a range must not make a fact of what is none
        active = {name for name in facts.predicates() if any(entailment(name))}
        waiting = [triple for triple in triples if triple[1] in active]
        given = len(waiting)
        for triple in waiting:
            if (
                any(rules := entailment(triple[1]))
                and triple[0] not in unreal
                and triple[2] not in unreal
            ):
                waiting += filter(facts.add, rules.consequences(facts, triple))
            if len(waiting) - given > limits.INFERRED:
                raise GraphError(
                    f"more than {limits.INFERRED:,} triples follow from the graph, lately by {written(triple[1])};"
                    " a long chain of a transitive property is the usual cause"
                )
        return waiting[given:]

    def _lineage(self, term: Term) -> tuple[Term, ...]:
        if not self.facts:
            return shipped.lineage(term)
        found = {term: None}
        queue = [term]
        for known in queue:
            for parent in (*self.facts.objects(known, SUBCLASS), *shipped.parents(known)):
                if parent not in found:
                    found[parent] = None
                    queue.append(parent)
        return tuple(queue)

    def _name(self, term: Term, called: list[str]) -> None:
        part = "v" if not self.is_individual(term) and EVENT in self.lineage(term) else "n"
        for name in called:
            self._named[name, part].append(term)
            beginning = name
            while (beginning := beginning.rpartition(" ")[0]) and beginning not in self.beginnings:
                self.beginnings.add(beginning)
            if term in self.classes:
                self.class_words[part].add(name.split()[0 if part == "v" else -1])

    def _index(self, facts: Index) -> None:
        for kind in facts.inverse_pairs(TYPE):
            if kind not in self._inhabited.get(kind, ()):
                for above in self.lineage(kind):
                    self._inhabited[above][kind] = None
        for predicate in filter(_may_give_quality, facts.predicates()):
            for value in facts.inverse_pairs(predicate):
                if len(value) < _LONGEST_VALUE and names.is_english(value):
                    self._values[names.normalised(text_of(value))][value] = None


_LONGEST_VALUE = 60  # a longer literal is prose, and no modifier will spell it


def _learned(triples: Iterable[Triple]) -> Tables:
    try:
        return shipped.compile_exemplars(
            (subject, predicate, text_of(value)) for subject, predicate, value in triples
        )
    except KeyError as error:
        raise GraphError(f"a counted exemplar has no sed:{error.args[0]}") from None
    except ValueError as error:
        raise GraphError(
            f"a sed:count or sed:occurrences is not a positive whole number: {error}"
        ) from None


def _may_give_quality(predicate: Term) -> bool:
    return not predicate.startswith((RDF, RDFS, SKOS, OWL)) and predicate not in _BOOKKEEPING
