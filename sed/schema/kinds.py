"""Sorting a graph's things into kinds, and telling them from its metadata."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping

from sed.rdf.labels import DIRECT_CLAIM, STANDARD, names_of_property, properties_of
from sed.rdf.terms import (
    OWL,
    SED,
    SENSE,
    SKOS,
    TYPE,
    Term,
    is_blank,
    is_iri,
    is_literal,
    local_name,
)
from sed.schema.identifiers import names_of
from sed.schema.premises import Premises
from sed.schema.schema import union
from sed.schema.terms import METADATA, Class, Kinds, each_kind
from sed.schema.world import World

SHACL = "http://www.w3.org/ns/shacl#"

Pairs = list[tuple[Term, Term]]

_OF_THINGS = (OWL + "NamedIndividual", OWL + "Thing", SKOS + "Concept")


def metadata_of(world: World, tables: Mapping[Term, Pairs]) -> set[Term]:
    """Return an ontology's own terms, and the nodes that only those lead to, as Brick's tags."""
    facts = world.facts
    found = {*world.taxonomy.classes, *properties_of(facts), *facts.pairs(DIRECT_CLAIM)}
    for kind, members in facts.inverse_pairs(TYPE).items():
        if kind.startswith((*STANDARD, SHACL)) and kind not in _OF_THINGS:
            found.update(members)
    led_to: set[Term] = set()
    for subject, predicate, value in facts:
        if predicate.startswith(SHACL):
            found.add(subject)
        if subject in found and predicate != TYPE and not is_literal(value):
            led_to.add(value)
    for pairs in tables.values():
        for subject, value in pairs:
            if value in led_to and subject not in led_to and subject not in found:
                led_to.remove(value)
    return found | led_to


class Census:
    """The kind of each thing. One with no type is known by the first property that it is met at.

    Attributes:
        sizes: How many things there are of each kind.
        bits: The kind for each set of types, and for each end of a property.
        blanks: The kinds whose members are all blank nodes.
        classes: The user's classes, by their IRIs.
    """

    def __init__(
        self,
        world: World,
        tables: Mapping[Term, Pairs],
        metadata: Collection[Term],
        sources: Premises,
    ) -> None:
        self._world = world
        self.bits: dict[Hashable, Kinds] = {None: METADATA}
        self.kind_of: dict[Term, Kinds] = {}
        by_type: dict[Term, Kinds] = defaultdict(int)
        for thing, types in world.facts.pairs(TYPE).items():
            own = [each for each in types if is_iri(each) and not each.startswith(STANDARD)]
            if own and thing not in metadata:
                self.kind_of[thing] = kind = self.kind(frozenset(own))
                for each in own:
                    by_type[each] |= kind
        for end in (1, 0):
            for name, pairs in tables.items():
                for pair in pairs:
                    thing = pair[end]
                    known = thing in self.kind_of or is_literal(thing)
                    if not known and pair[0] not in metadata:
                        self.kind_of[thing] = self.kind((name, end))
        self.sizes = Counter(self.kind_of.values())
        named = {kind for thing, kind in self.kind_of.items() if not is_blank(thing)}
        self.blanks: Kinds = sum(self.sizes.keys() - named)
        self.classes = {each.iri: each for each in self._classes(by_type, sources)}
        self._families = self._find_families()

    def akin(self, kinds: Kinds) -> Kinds:
        """Return some kinds, and those that share a class with them or a class just above one."""
        return kinds | union(self._families.get(each, 0) for each in each_kind(kinds))

    def words(self, kinds: Kinds) -> set[str]:
        """Return the words in the names of the classes of some kinds."""
        own = (each for each in self.classes.values() if each.kinds & kinds)
        return {word for each in own for name in each.names for word in name}

    def _find_families(self) -> dict[Kinds, Kinds]:
        found: dict[Kinds, Kinds] = defaultdict(int)
        for iri, own in self.classes.items():
            above = (
                each for each in self._world.taxonomy.superclasses(iri) if each in self.classes
            )
            family = own.kinds | union(self.classes[each].kinds for each in above)
            for kind in each_kind(own.kinds if iri in own.types else 0):
                found[kind] |= family
        return found

    def kind(self, key: Hashable) -> Kinds:
        """Return the kind that a key stands for, which is new if the key is."""
        return self.bits.setdefault(key, 1 << len(self.bits))

    def _classes(self, by_type: Mapping[Term, Kinds], sources: Premises) -> Iterator[Class]:
        facts, taxonomy = self._world.facts, self._world.taxonomy
        below: dict[Term, list[Term]] = defaultdict(list)
        for kind in by_type:
            for above in taxonomy.lineage(kind):
                if above in taxonomy.classes:
                    below[above].append(kind)
        for iri in taxonomy.classes:
            own = names_of_property(facts, iri)
            if is_blank(iri) or not own or (iri.startswith(SED) and iri not in by_type):
                continue
            kinds = 0
            for kind in below.get(iri, ()):
                kinds |= by_type[kind]
            types = [each for each in below.get(iri, ()) if sources.is_stated(each)]
            members = sum(self.sizes[kind] for kind in each_kind(kinds))
            yield Class(
                iri,
                own[0] or local_name(iri),
                names_of(own),
                kinds or self.kind(iri),
                tuple(types or [iri]),
                sources.implying(below.get(iri, ()), members),
                tuple(each for each in taxonomy.lineage(iri) if each.startswith(SENSE)),
            )
