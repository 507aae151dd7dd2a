"""Describing a graph's properties: the kinds that each joins, its values and its counts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from sed.query.algebra import Chain, Path, Repeated
from sed.rdf.datatypes import Scale
from sed.rdf.labels import LABELS, STANDARD, names_of_property
from sed.rdf.shipped import word_list
from sed.rdf.terms import (
    DOMAINS,
    LABEL,
    RANGES,
    RDF,
    RDFS,
    SED,
    SKOS,
    Term,
    is_iri,
    is_literal,
    local_name,
)
from sed.schema.formats import Storage, commonest_scale, format_of, storage_of, truth_of
from sed.schema.identifiers import names_of
from sed.schema.kinds import SHACL, Census, Pairs, metadata_of
from sed.schema.premises import Premises
from sed.schema.schema import union
from sed.schema.terms import METADATA, Kinds, Name, Property
from sed.schema.wording.phrase_reader import verb_lemma
from sed.schema.wording.phrasings import Basis, Phrasing
from sed.schema.world import World
from sed.stores.inference.rules import standard_for
from sed.text.units import unit_of_property

_FIRST, _REST = RDF + "first", RDF + "rest"
_MEMBERS = Chain((Repeated(_REST, "*"), _FIRST))
_OF_THINGS = (LABEL, RDFS + "comment", RDF + "value", RDFS + "member")
_OF_TERMS = (*STANDARD, SED, SHACL, "http://wikiba.se/")  # namespaces
_TRUTHS = 4  # spellings of yes and no that one attribute may have; set by hand


class Tables:
    """A world's triples about things, by property.

    Attributes:
        pairs: The subjects and values of each property that has been described.
    """

    def __init__(self, world: World) -> None:
        self.world, self.sources = world, Premises(world)
        self.pairs: dict[Property, Pairs] = {}
        self._tables: dict[Term, Pairs] = defaultdict(list)
        own = (each for each in world.facts.predicates() if not standard_for(world.facts, each))
        wanted = set(filter(_speaks_of_things, own))
        for subject, predicate, value in world.facts:
            if predicate in wanted:
                self._tables[predicate].append((subject, value))
        self._paths = {name: self._path(name) for name in self._tables}
        self._metadata = metadata_of(world, self._tables)
        self.census = Census(world, self._tables, self._metadata, self.sources)

    def _path(self, name: Term) -> Path:
        """Return the path for a property. Its lists give way to their members, in its table too."""
        pairs, firsts = self._tables[name], self.world.facts.pairs(_FIRST)
        path = self.sources.path(name, len(pairs))
        lists = sum(value in firsts for _, value in pairs) if firsts else 0
        if not lists:
            return path
        self._tables[name] = [
            (subject, member)
            for subject, value in pairs
            for member in (self._members(value) if value in firsts else [value])
        ]
        return Chain((path, _MEMBERS if lists == len(pairs) else Repeated(_MEMBERS, "?")))

    def _members(self, head: Term) -> list[Term]:
        facts, cells = self.world.facts, {head: None}
        while (rest := next(iter(facts.objects(head, _REST)), head)) not in cells:
            cells[head := rest] = None
        return [member for cell in cells for member in facts.objects(cell, _FIRST)]

    def properties(self) -> Iterator[Property]:
        """Yield each property as a link, and as an attribute for each scale that it is on."""
        for name, table in self._tables.items():
            by_kind: dict[Kinds, Pairs] = defaultdict(list)
            for pair in table:
                by_kind[
                    METADATA if pair[0] in self._metadata else self.census.kind_of[pair[0]]
                ].append(pair)
            matched, path = sum(by_kind), self._paths[name]
            by_kind.pop(METADATA, None)
            storages = {
                value: storage_of(value)
                for value in {each for _, each in table}
                if is_literal(value)
            }
            for scale, pairs in _by_scale(by_kind, storages).items():
                values = (
                    None
                    if scale is Scale.THING
                    else {each: storages.get(each) for _, each in pairs}
                )
                found = self.described(name, path, pairs, values)
                found.matched, found.wordings = matched, self.wordings(name)
                found.derived = not self.sources.sizes[name]
                found.ragged = isinstance(path, Chain) and path.paths[-1] != _MEMBERS
                yield found

    def described(
        self, iri: Term, path: Path, pairs: Pairs, values: dict[Term, Storage | None] | None
    ) -> Property:
        """Return a link, or else an attribute that has some values, with its statistics."""
        census, kind_of, facts = self.census, self.census.kind_of, self.world.facts
        written = names_of_property(facts, iri)
        own = census.kind(object()) if values is not None else 0
        ends: dict[Kinds, Kinds] = defaultdict(int)
        for subject, value in pairs:
            ends[kind_of[subject]] |= own or kind_of.get(value, METADATA)
        if iri in facts.chained:
            _close(ends)
        label = "name" if iri in LABELS else next(iter(written), local_name(iri))
        names = names_of([*written, "name", "title"] if iri in LABELS else written)
        found = Property(iri, label, names, path, dict(ends), size=len(pairs))
        subjects = Counter(kind_of[subject] for subject in dict(pairs))
        found.matched = found.subjects
        found.total = sum(kind for kind, size in subjects.items() if size == census.sizes[kind])
        found.fan_out = len(pairs) / subjects.total()
        found.crowd = sum(
            size * size for size in Counter(each for _, each in pairs).values()
        ) / len(pairs)
        found.repeats = found.fan_out > 1 or iri in facts.chained
        found.domain = census.akin(found.subjects) | self.declared(iri, values=False)
        if values is None:
            found.range = census.akin(found.values) | self.declared(iri, values=True)
            found.neutral = _is_neutral(found, census.words(found.subjects | found.values))
        else:
            self._describe_values(found, pairs, values)
        self.pairs[found] = pairs
        return found

    def _describe_values(
        self, attribute: Property, pairs: Pairs, values: dict[Term, Storage | None]
    ) -> None:
        kind_of = self.census.kind_of
        attribute.format = format_of(values, may_be_years=any(map(_may_be_dated, attribute.names)))
        attribute.unit = unit_of_property(self.world.facts, attribute.iri)
        attribute.shared = len({(kind_of[subject], value) for subject, value in pairs}) < len(pairs)
        if attribute.format.scale is Scale.TEXT:
            classes = (
                each for each in self.census.classes.values() if each.kinds & attribute.subjects
            )
            as_its_class = any(name in attribute.names for each in classes for name in each.names)
            attribute.naming = as_its_class or attribute.ends_with("NameNouns")
        truths = {each: truth_of(each) for each in values} if len(values) <= _TRUTHS else {}
        if truths and None not in truths.values() and not attribute.is_key:
            sides = (
                tuple(each for each in truths if truths[each] is side) for side in (False, True)
            )
            attribute.truths = tuple(sides)

    def wordings(self, name: Term, *rest: Term) -> tuple[tuple[Phrasing, Basis], ...]:
        """Return the ways of saying a property, or a path through it, with X as its subject."""
        own = self.world.wordings.by_property.get(name, ())
        return tuple(
            (each.phrasing, each.basis) for each in own if each.path.properties[1:] in (rest, ())
        )

    def declared(self, name: Term, *, values: bool) -> Kinds:
        """Return the kinds in a property's declared domain, or its range."""
        facts, classes = self.world.facts, self.census.classes
        named = (
            each for link in (RANGES if values else DOMAINS) for each in facts.objects(name, link)
        )
        return union(classes[each].kinds for each in named if each in classes)


def _speaks_of_things(name: Term) -> bool:
    if name.startswith(SKOS) or name in _OF_THINGS:
        return True
    return is_iri(name) and not name.startswith(_OF_TERMS)


def _by_scale(
    by_kind: Mapping[Kinds, Pairs], storages: Mapping[Term, Storage | None]
) -> dict[Scale | None, Pairs]:
    """Part a property's triples by the scale that each kind of subject mostly has it on."""
    found: dict[Scale | None, Pairs] = defaultdict(list)
    for pairs in by_kind.values():
        literals = [pair for pair in pairs if pair[1] in storages]
        scale = commonest_scale(storages[value] for _, value in literals)
        if scale in (Scale.NUMBER, Scale.TIME):  # a node there is an unknown value
            literals = pairs
        elif len(literals) < len(pairs):
            found[Scale.THING] += [pair for pair in pairs if pair[1] not in storages]
        if literals:
            found[scale] += literals
    if None in found and len(found) > 1:  # placeholders go with the commonest scale
        unknown = found.pop(None)
        max(found.values(), key=len).extend(unknown)
    return found


def _is_neutral(link: Property, classes: set[str]) -> bool:
    """Whether a link is named only by the words of the classes that it joins, in full or short."""
    empty, flags = word_list("NameJoints") | word_list("NameEndings"), word_list("Locatives")

    def is_plain(word: str) -> bool:
        return word in empty or len(word) < 4 or any(each.startswith(word) for each in classes)

    return any(all(map(is_plain, name)) and flags.isdisjoint(name) for name in link.names)


def _close(ends: dict[Kinds, Kinds]) -> None:
    """Add to the kinds that a transitive property joins."""
    for middle in ends:
        for start, reached in ends.items():
            if reached & middle:
                ends[start] |= ends[middle]


def _may_be_dated(name: Name) -> bool:
    """Whether a name allows that its numbers are years: *year*, *built*, *took office*."""
    return any(word in word_list("TimeHeads") or verb_lemma(word, "VBN", "VBD") for word in name)
