"""The user's classes, joined to WordNet's by their names, and the things that are in them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.index import Index, reachable
from sed.rdf.terms import EVENT, FRAME, SENSE, SUBCLASS, THING, TYPE, Term, Triple
from sed.text.lemmas import analyses


class Taxonomy:
    """Says what falls under what.

    Args:
        facts: The user's triples. The anchors, which put their classes under WordNet's, are added.
        classes: The terms that those use as classes.
        names: What each term is called.
    """

    def __init__(
        self, facts: Index, classes: dict[Term, None], names: Mapping[Term, list[str]]
    ) -> None:
        self.classes = classes
        self.lineage = memoised(50_000)(self._lineage)
        self._facts = facts
        named = {term: called for term, called in names.items() if term in classes}
        self._anchors = {triple: None for triple in _anchors(facts, named) if triple not in facts}
        for triple in self._anchors:
            facts.add(triple)
        # For each class, those at or under it that something has as its type.
        self._inhabited: dict[Term, dict[Term, None]] = defaultdict(dict)
        self.add_members(facts)

    def add_classes(self, stated: Index) -> None:
        """Take note of the classes that new triples use."""
        self.classes.update(dict.fromkeys([*stated.inverse_pairs(TYPE), *stated.pairs(SUBCLASS)]))

    def add_members(self, fresh: Index) -> None:
        """Take note of the classes that new triples give a member."""
        for kind in fresh.inverse_pairs(TYPE):
            if kind not in self._inhabited.get(kind, ()):
                for above in self.lineage(kind):
                    self._inhabited[above][kind] = None

    def leaves(self) -> frozenset[Term]:
        """Return the user's classes that have members, all direct, and no subclass of theirs."""

        def is_leaf(kind: Term) -> bool:
            below = (each for each in self._facts.subjects(SUBCLASS, kind) if each != kind)
            direct = [*self._inhabited.get(kind, ())] == [kind] and not kind.startswith(SENSE)
            return direct and all(each.startswith(SENSE) for each in below)

        return frozenset(filter(is_leaf, self.classes))

    def above_types(self, triples: Index) -> set[Term]:
        """Return the classes that are above any to which some triples give a member."""
        return {above for kind in triples.inverse_pairs(TYPE) for above in self.lineage(kind)[1:]}

    def is_individual(self, term: Term) -> bool:
        """Whether a term is one thing, and no class."""
        return term not in self.classes and not term.startswith((SENSE, FRAME))

    def is_a(self, term: Term, kinds: Collection[Term]) -> bool:
        """Whether a class or an individual falls under any of some classes."""
        return not frozenset(kinds).isdisjoint(self.kinds(term))

    def is_instance(self, thing: Term, kinds: Collection[Term]) -> bool:
        """Whether an individual is a member of any of some classes."""
        types = self._facts.objects(thing, TYPE)
        return any(own in self._inhabited.get(kind, ()) for kind in kinds for own in types)

    def is_above_any(self, kind: Term, others: Iterable[Term]) -> bool:
        """Whether a class is above one of some others, and not the same as it."""
        above = self.lineage(kind)
        return any(kind in self.lineage(other) and other not in above for other in others)

    def own_classes(self, kinds: Collection[Term]) -> tuple[Term, ...]:
        """Return the fewest of the user's classes that have the same members as some classes."""
        if len(kinds) < 2 and not any(kind.startswith(SENSE) for kind in kinds):
            return tuple(kinds)
        found: dict[Term, None] = {}
        for kind in kinds:
            if not kind.startswith(SENSE):
                found[kind] = None
                continue
            for below in self._inhabited.get(kind, ()):
                between = [each for each in self.lineage(below) if kind in self.lineage(each)]
                own = [
                    each for each in between if each in self.classes and not each.startswith(SENSE)
                ]
                found[own[-1] if own else below] = None
        return tuple(kind for kind in found if not self.is_a_kind_of_any(kind, found))

    def is_a_kind_of_any(self, kind: Term, others: Iterable[Term]) -> bool:
        """Whether a class is under one of some others, and not the same as it."""
        return any(self.is_above_any(other, [kind]) for other in others)

    def senses_of(self, things: Collection[Term], among: Iterable[Term]) -> tuple[Term, ...]:
        """Return those of some senses that any of the things answers to."""
        return tuple(
            sense
            for sense in among
            if sense in things or any(self.is_instance(thing, [sense]) for thing in things)
        )

    def kinds(self, term: Term) -> Collection[Term]:
        """Return a class or an individual, and every class above it, nearest first."""
        if not self.is_individual(term):
            return self.lineage(term)
        types = self._facts.objects(term, TYPE)
        return dict.fromkeys([term, *chain.from_iterable(map(self.lineage, types))])

    def has_members(self, sense: Term) -> bool:
        """Whether anything answers to a sense."""
        return sense in self._inhabited or self.is_individual(sense)

    def members(self, sense: Term) -> Iterable[Term]:
        """Return an individual itself, or the instances of a class, some perhaps twice."""
        if self.is_individual(sense):
            return (sense,)
        return chain.from_iterable(self.members_by_class(sense))

    def inhabited(self, kind: Term) -> Collection[Term]:
        """Return the classes at or under one that something has as its type."""
        return self._inhabited.get(kind, ())

    def members_by_class(self, kind: Term) -> Iterator[Collection[Term]]:
        """Yield the direct instances of each class at or under one."""
        return (self._facts.subjects(TYPE, below) for below in self._inhabited.get(kind, ()))

    def types(self, thing: Term) -> list[Term]:
        """Return a thing's classes and theirs, as far as the user's graphs go."""
        found = list(self._facts.objects(thing, TYPE))
        for kind in found:
            found += [above for above in self.superclasses(kind) if above not in found]
        return found

    def superclasses(self, kind: Term) -> list[Term]:
        """Return the classes that the user's graphs put directly above one."""
        stated = self._facts.objects(kind, SUBCLASS)
        return [above for above in stated if (kind, SUBCLASS, above) not in self._anchors]

    def own_types(self, thing: Term) -> list[Term]:
        """Return those of its types that say what it is, as ``owl:NamedIndividual`` does not."""
        return [kind for kind in self.types(thing) if kind in self.classes]

    def anchor(self, sense: Term) -> Term | None:
        """Return the nearest sense of WordNet's that a sense falls under."""
        return next((kind for kind in self.kinds(sense) if kind.startswith(SENSE)), None)

    def _lineage(self, term: Term) -> tuple[Term, ...]:
        """Return a class and all that is above it, nearest first."""
        if not self._facts:
            return shipped.lineage(term)
        stated = self._facts.objects
        return reachable(term, lambda kind: (*stated(kind, SUBCLASS), *shipped.parents(kind)))


def _anchors(facts: Index, names: Mapping[Term, list[str]]) -> Iterator[Triple]:
    """Yield the triples that put each named class under a sense of its name.

    The sense is the commonest of those nearest the class's stated superclasses.

    A noun that alone has a sense for its full name is the user's term for that sense, so the link
    runs both ways: a secretary is then a ``:Person``. A verb's is not, or its cases would pass to
    all its troponyms.
    """
    chosen: dict[Term, tuple[Term, bool]] = {}
    above = {term: _superclasses(facts, term) for term in names}
    for term in sorted(names, key=lambda term: len(above[term])):
        stated = [kind for kind in (term, *above[term]) if kind.startswith(SENSE)]
        if term in stated or any(kind in stated for kind in facts.objects(term, SUBCLASS)):
            continue
        verb = EVENT in above[term] or any(EVENT in shipped.lineage(kind) for kind in stated)
        bounds = set(stated)
        # A user's verb classes say what cases are shared, and seldom what a verb is a kind of.
        if not verb:
            bounds.update(chosen[kind][0] for kind in above[term] if kind in chosen)
        if senses := list(_senses(names[term], "v" if verb else "n")):
            sense, exact = _closest(senses, bounds)
            chosen[term] = sense, exact and not verb
    claims = Counter(sense for sense, exact in chosen.values() if exact)
    for term, (sense, exact) in chosen.items():
        yield term, SUBCLASS, sense
        if exact and claims[sense] == 1 and THING in shipped.lineage(sense):
            yield sense, SUBCLASS, term


def _closest(senses: list[tuple[Term, bool]], bounds: set[Term]) -> tuple[Term, bool]:
    """Return the first of the senses that share the most ancestors with some others."""
    wanted = {kind for bound in bounds for kind in shipped.lineage(bound)}
    return max(senses, key=lambda found: len(wanted.intersection(shipped.lineage(found[0]))))


def _superclasses(facts: Index, term: Term) -> tuple[Term, ...]:
    """Return the classes above one in the user's graphs, nearest first."""
    return reachable(term, lambda kind: facts.objects(kind, SUBCLASS))[1:]


def _senses(names: list[str], part: str) -> Iterator[tuple[Term, bool]]:
    """Yield the senses of some names, each with whether it is that of a full name.

    Those of their head words come last: a *fuse box* is at least a box.
    """
    heads = [name.split()[0 if part == "v" else -1] for name in names if " " in name]
    for exact, group in ((True, names), (False, heads)):
        for name in group:
            for lemma in (name, *(found.lemma for found in analyses(name) if found.part == part)):
                for sense in shipped.senses(lemma, part):
                    if not shipped.is_proper(sense):
                        yield sense, exact
