"""Making a schema from a world, in a few passes over its triples."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from sed.knowledge.inference import DOMAIN, RANGE
from sed.knowledge.labels import LABELS, STANDARD, names_of_property, written_names
from sed.knowledge.paths import Path as Steps
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import (
    INSTANCE_OF,
    LABEL,
    RDF,
    RDFS,
    SAID,
    SAME_AS,
    SCHEMAS,
    SED,
    SKOS,
    SUBCLASS_OF,
    Term,
    is_blank,
    is_iri,
    is_literal,
    local_name,
    text_of,
)
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrases import verb_lemma
from sed.knowledge.wording.phrasings import Basis, Phrasing
from sed.knowledge.wording.units import unit_of_property
from sed.knowledge.world import World
from sed.query.algebra import Chain, Inverse, Path, Repeated
from sed.schema.formats import Format, Storage, commonest_scale, format_of, storage_of, truth_of
from sed.schema.inference import Sources
from sed.schema.kinds import SHACL, Census, Pairs, metadata_of
from sed.schema.schema import Schema
from sed.schema.terms import METADATA, Kinds, Name, Property, each_kind
from sed.schema.values import Entry, ValueIndex
from sed.schema.words import names_of

_FIRST, _REST = RDF + "first", RDF + "rest"
_MEMBERS = Chain((Repeated(_REST, "*"), _FIRST))
_OF_THINGS = (LABEL, RDFS + "comment", RDF + "value", RDFS + "member")
_OF_TERMS = (*STANDARD, SED, SHACL, "http://wikiba.se/", INSTANCE_OF, SUBCLASS_OF)
_DECLARING = {
    False: (DOMAIN, *(each + "domainIncludes" for each in SCHEMAS)),
    True: (RANGE, *(each + "rangeIncludes" for each in SCHEMAS)),
}
_EMPTY_FORMATS = {
    Scale.NUMBER: Storage.NUMBER,
    Scale.NUMERAL: Storage.NUMBER,
    Scale.TIME: Storage.ISO,
    Scale.TRUTH: Storage.TRUTH,
    Scale.TEXT: Storage.TEXT,
}


def survey(world: World) -> Schema:
    """Return the schema of a world as it now is. It keeps no hold on the world."""
    return _Survey(world).schema()


def _speaks_of_things(name: Term) -> bool:
    if name.startswith(SKOS) or name in _OF_THINGS:
        return True
    return is_iri(name) and not name.startswith(_OF_TERMS[:-2]) and name not in _OF_TERMS


class _Survey:
    def __init__(self, world: World) -> None:
        self._world, self._facts = world, world.facts
        self._tables: dict[Term, Pairs] = defaultdict(list)
        wanted = set(filter(_speaks_of_things, world.facts.predicates()))
        for subject, predicate, value in world.facts:
            if predicate in wanted:
                self._tables[predicate].append((subject, value))
        self._sources = Sources(world)
        self._paths = {name: self._path(name) for name in self._tables}
        self._metadata = metadata_of(world, self._tables)
        self._census = Census(world, self._tables, self._metadata, self._sources)
        self._pairs: dict[Property, Pairs] = {}
        self._akin = self._families()

    def schema(self) -> Schema:
        properties = [each for name in self._tables for each in self._properties(name)]
        properties += [*self._through_value_nodes(properties), *self._unused(properties)]
        properties += self._joins(properties)
        self._mark_mirrors(properties)
        labels = self._labels(properties)
        return Schema(
            [*self._census.classes.values()],
            properties,
            self._census.sizes,
            self._index(properties),
            labels,
            self._sources.typing,
            self._world.dialect.prefixes,
            bool(self._facts.pairs(SAME_AS)),
        )

    def _path(self, name: Term) -> Path:
        """Return the path for a property. Its lists give way to their members, in its table too."""
        facts, pairs = self._facts, self._tables[name]
        path, firsts = self._sources.path(name, len(pairs)), facts.pairs(_FIRST)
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
        cells = [head]
        for cell in cells:
            cells += [each for each in self._facts.objects(cell, _REST) if each not in cells]
        return [member for cell in cells for member in self._facts.objects(cell, _FIRST)]

    def _properties(self, name: Term) -> Iterator[Property]:
        """Yield a property as a link, and as an attribute for each scale that some kind has it on."""
        kind_of, table = self._census.kind_of, self._tables[name]
        by_kind: dict[Kinds, Pairs] = defaultdict(list)
        for pair in table:
            by_kind[METADATA if pair[0] in self._metadata else kind_of[pair[0]]].append(pair)
        matched = sum(by_kind)
        by_kind.pop(METADATA, None)
        storages = {
            value: storage_of(value) for value in {v for _, v in table} if is_literal(value)
        }
        by_scale: dict[Scale | None, Pairs] = defaultdict(list)
        for pairs in by_kind.values():
            literals = [pair for pair in pairs if is_literal(pair[1])]
            scale = commonest_scale(storages[value] for _, value in literals)
            if scale in (Scale.NUMBER, Scale.TIME):  # a node there is an unknown value
                literals = pairs
            elif len(literals) < len(pairs):
                by_scale[Scale.THING] += [pair for pair in pairs if not is_literal(pair[1])]
            if literals:
                by_scale[scale] += literals
        if None in by_scale and len(by_scale) > 1:  # placeholders go with the commonest scale
            unknown = by_scale.pop(None)
            max(by_scale.values(), key=len).extend(unknown)
        names = names_of_property(self._facts, name)
        for scale, pairs in by_scale.items():
            values = None if scale is Scale.THING else {v: storages.get(v) for _, v in pairs}
            found = self._property(name, names, self._paths[name], pairs, values)
            found.matched = matched
            found.wordings = self._wordings(name)
            found.derived = not self._sources.sizes[name]
            found.ragged = isinstance(found.path, Chain) and found.path.paths[-1] != _MEMBERS
            yield found

    def _property(
        self,
        iri: Term,
        written: list[str],
        path: Path,
        pairs: Pairs,
        values: dict[Term, Storage | None] | None,
    ) -> Property:
        """Return a link, or else an attribute that has some values, with its statistics."""
        census, kind_of = self._census, self._census.kind_of
        names = names_of([*written, "name", "title"] if iri in LABELS else written)
        own = census.kind(object()) if values is not None else 0
        ends: dict[Kinds, Kinds] = defaultdict(int)
        for subject, value in pairs:
            ends[kind_of[subject]] |= own or kind_of.get(value, METADATA)
        if iri in self._facts.chained:
            _close(ends)
        subjects = Counter(kind_of[subject] for subject in dict(pairs))
        objects = len({(kind_of[subject], value) for subject, value in pairs})
        label = "name" if iri in LABELS else next(iter(written), local_name(iri))
        found = Property(iri, label, names, path, dict(ends), size=len(pairs))
        found.matched = found.subjects
        found.total = sum(kind for kind, size in subjects.items() if size == census.sizes[kind])
        found.fan_out = len(pairs) / subjects.total()
        found.fan_in = len(pairs) / objects
        found.crowd = sum(
            each * each for each in Counter(value for _, value in pairs).values()
        ) / len(pairs)
        found.repeats = found.fan_out > 1 or iri in self._facts.chained
        found.domain = self._widened(found.subjects) | self._declared(iri, values=False)
        if values is None:
            found.range = self._widened(found.values) | self._declared(iri, values=True)
            found.neutral = self._is_neutral(found)
        else:
            found.format = format_of(values, may_be_years=any(map(_may_be_dated, names)))
            found.unit = unit_of_property(self._facts, iri)
            found.shared = found.fan_in > 1
            found.naming = found.format.scale is Scale.TEXT and (
                iri in LABELS or any(self._is_naming(name, found.subjects) for name in names)
            )
            if (
                len(values) <= 4
                and not found.is_key
                and all(truth_of(each) is not None for each in values)
            ):
                sides = (
                    [each for each in values if truth_of(each) is side] for side in (False, True)
                )
                found.truths = tuple(map(tuple, sides))
        self._pairs[found] = pairs
        return found

    def _wordings(self, name: Term, *rest: Term) -> tuple[tuple[Phrasing, Basis], ...]:
        """Return the ways of saying a property, or a path through it, with X as its subject."""
        return tuple(
            (each.phrasing, each.basis)
            for each in self._world.wordings.by_property.get(name, ())
            if each.path.properties[1:] in (rest, ())
        )

    def _class_words(self, kinds: Kinds) -> set[str]:
        classes = self._census.classes.values()
        return {
            word for each in classes if each.kinds & kinds for name in each.names for word in name
        }

    def _is_neutral(self, link: Property) -> bool:
        """Whether a link is named only for the classes that it joins, in full or in short."""
        classes = self._class_words(link.subjects | link.values)
        empty = word_list("NameJoints") | word_list("NameEndings")

        def is_plain(word: str) -> bool:
            return word in empty or len(word) < 4 or any(each.startswith(word) for each in classes)

        flags = word_list("Locatives")
        return any(all(map(is_plain, name)) and flags.isdisjoint(name) for name in link.names)

    def _is_naming(self, name: Name, owners: Kinds) -> bool:
        """Whether an attribute is called *name* or *title*, or is called what its class is."""
        return name[-1] in word_list("NameNouns") or any(
            name in each.names for each in self._census.classes.values() if each.kinds & owners
        )

    def _families(self) -> dict[Kinds, Kinds]:
        """Return, for each kind, those that share a class with it, or a class just above one."""
        classes, taxonomy = self._census.classes, self._world.taxonomy
        akin: dict[Kinds, Kinds] = defaultdict(int)
        for iri, own in classes.items():
            direct = own.kinds if iri in own.types else 0
            above = [classes[each].kinds for each in taxonomy.superclasses(iri) if each in classes]
            for kind in each_kind(direct):
                for kinds in (own.kinds, *above):
                    akin[kind] |= kinds
        return akin

    def _widened(self, kinds: Kinds) -> Kinds:
        for kind in each_kind(kinds):
            kinds |= self._akin.get(kind, 0)
        return kinds

    def _declared(self, name: Term, *, values: bool) -> Kinds:
        """Return the kinds in a property's declared domain, or its range."""
        found = 0
        for link in _DECLARING[values]:
            for iri in self._facts.objects(name, link):
                if iri in self._census.classes:
                    found |= self._census.classes[iri].kinds
        return found

    def _through_value_nodes(self, properties: list[Property]) -> Iterator[Property]:
        """Yield an attribute for each link to nodes that only hold a value: ``:price/:amount``."""
        holding = [
            each
            for each in properties
            if each.format and (each.names[:1] or [("",)])[0][-1] in word_list("ValueNouns")
        ]
        units = [each for each in properties if any("unit" in name for name in each.names)]
        for link, held in ((link, held) for link in properties for held in holding):
            if link.format or link.fan_in > 1 or not link.values & held.subjects:
                continue
            values = defaultdict(list)
            for node, value in self._pairs[held]:
                values[node].append(value)
            pairs = [
                (thing, each) for thing, node in self._pairs[link] for each in values.get(node, ())
            ]
            if not pairs:
                continue
            storages = {value: storage_of(value) for _, value in pairs if is_literal(value)}
            written = names_of_property(self._facts, link.iri)
            found = self._property(
                link.iri, written, Chain((link.path, held.path)), pairs, storages
            )
            found.wordings = self._wordings(link.iri, held.iri)
            nodes = {node for _, node in self._pairs[link]}
            used = ({unit for node, unit in self._pairs[each] if node in nodes} for each in units)
            found.comparable = all(len(each) < 2 for each in used)
            held.comparable &= found.comparable
            yield found

    def _unused(self, properties: list[Property]) -> Iterator[Property]:
        """Yield each property that is declared for some of the graph's things, which all lack it."""
        used, inhabited = {each.iri for each in properties}, sum(self._census.sizes)
        for name in self._world.wordings.by_property:
            subjects = self._declared(name, values=False) & inhabited
            written = names_of_property(self._facts, name)
            if name in used or not subjects or not written:
                continue
            storage = _EMPTY_FORMATS.get(self._world.signatures.scale(Steps((name,))))
            values = self._census.kind(name) if storage else self._declared(name, values=True)
            pairs = dict.fromkeys(each_kind(subjects), values or self._census.kind(name))
            form = Format(storage) if storage else None
            yield Property(
                name,
                written[0],
                names_of(written),
                name,
                pairs,
                form,
                self._wordings(name),
                derived=True,
            )

    def _joins(self, properties: list[Property]) -> list[Property]:
        """Return a link for each attribute that holds the keys of another kind: an undeclared key."""
        kind_of, found = self._census.kind_of, []
        columns: dict[str, list[tuple[Property, Kinds, dict[Term, list[Term]]]]] = defaultdict(list)
        linked = {(kind, each.forward.image(kind)) for each in properties for kind in each.pairs}
        for each in properties:
            if each.format and each.iri not in LABELS and each.names and not each.truths:
                by_kind: dict[Kinds, dict[Term, list[Term]]] = defaultdict(
                    lambda: defaultdict(list)
                )
                if each.names[0][-1] in word_list("KeyNouns"):
                    for subject, value in self._pairs[each]:
                        by_kind[kind_of[subject]][value].append(subject)
                for kind, holders in by_kind.items():
                    name = each.names[0] if len(each.names[0]) > 1 else ()
                    columns[
                        " ".join(name or (*sorted(self._class_words(kind)), *each.names[0]))
                    ].append((each, kind, holders))
        for alike in columns.values():
            for key, target, owners in alike:
                if len(owners) < self._census.sizes[target] or (
                    key.names[0][-1] == "name" and not key.naming
                ):
                    continue
                for reference, kind, holders in alike:
                    apart = kind != target and not {(kind, target), (target, kind)} & linked
                    if (
                        apart
                        and not self._akin.get(kind, 0) & target
                        and 2 * len(holders.keys() & owners.keys()) > len(holders)
                    ):
                        pairs = [
                            (one, other)
                            for value, ones in holders.items()
                            for one in ones
                            for other in owners.get(value, ())
                        ]
                        path = Chain((reference.path, Inverse(key.path)))
                        link = self._property(reference.iri, [reference.label], path, pairs, None)
                        link.guessed, link.neutral, link.matched = True, True, reference.matched
                        linked.add((kind, target))
                        found.append(link)
        return found

    def _mark_mirrors(self, properties: list[Property]) -> None:
        """Mark as derived each link that only repeats an earlier one, backwards."""
        earlier: dict[tuple[int, Kinds, Kinds], list[Property]] = defaultdict(list)
        for link in properties:
            if link.format or link.derived:
                continue
            for other in earlier[link.size, link.values, link.subjects]:
                if {pair[::-1] for pair in self._pairs[other]} == set(self._pairs[link]):
                    link.derived = True
                    flipped = ((phrasing.flipped, basis) for phrasing, basis in link.wordings)
                    other.wordings += tuple(each for each in flipped if each[0].part == "p")
                    break
            else:
                earlier[link.size, link.subjects, link.values].append(link)

    def _labels(self, properties: Iterable[Property]) -> dict[Term, str]:
        """Return what to call each thing: by its label, or else by its names, or else by its IRI."""
        labelled = {thing for name in LABELS for thing in self._facts.pairs(name)}
        labels = {
            thing: names[0] for thing in labelled if (names := written_names(self._facts, thing))
        }
        named: dict[Term, dict[bool, list[str]]] = defaultdict(lambda: defaultdict(list))
        for each in properties:
            if each.naming and each.iri not in LABELS:
                partial = any(name[0] in word_list("NameParts") for name in each.names)
                for thing, value in self._pairs[each]:
                    named[thing][partial].append(text_of(value))
        for thing, names in named.items():
            labels.setdefault(thing, " ".join(names[True]) or names[False][0])
        return labels

    def _index(self, properties: Iterable[Property]) -> ValueIndex:
        index, kind_of = ValueIndex(), self._census.kind_of
        for each in properties:
            if each.format and each in self._pairs:
                holders: dict[Term, Kinds] = defaultdict(int)
                for subject, value in self._pairs[each]:
                    if is_literal(value) and (each.iri not in LABELS or is_blank(subject)):
                        holders[value] |= kind_of[subject]
                for value, kinds in holders.items():
                    index.add(text := text_of(value), Entry(value, kinds, each, text))
        labels = [self._facts.pairs(name) for name in LABELS]
        for name, thing in self._world.names.of_things():
            if thing in kind_of and is_iri(thing) and not thing.startswith(SAID):
                written = next(
                    (text_of(each) for table in labels for each in table.get(thing, ())), ""
                )
                serial = not written and name[-1].isdigit()  # lamp1 is no lamp in particular
                index.add(name, Entry(thing, kind_of[thing], None, written), whole=serial)
        for table in labels:  # in any language
            for thing, values in table.items():
                for value in values:
                    if thing in kind_of and is_iri(thing) and not value.endswith('"'):
                        index.add(text := text_of(value), Entry(thing, kind_of[thing], None, text))
        return index


def _close(ends: dict[Kinds, Kinds]) -> None:
    """Add to the kinds that a transitive property joins."""
    for middle in ends:
        for start, reached in ends.items():
            if reached & middle:
                ends[start] |= ends[middle]


def _may_be_dated(name: Name) -> bool:
    """Whether a name allows that its numbers are years: *year*, *built*, *took office*."""
    return any(word in word_list("TimeHeads") or verb_lemma(word, "VBN", "VBD") for word in name)
