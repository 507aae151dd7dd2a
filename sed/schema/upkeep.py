"""Keeping a schema true as facts come and go, at a cost that follows the change.

A query leans on what the schema says of the data: that every fan has a weight, say, or that only
fans have one. A change either leaves each such claim true, or weakens it here, or else calls for a
new survey. Counts that only guide the ranker are left as near as they come.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace

from sed.query.algebra import Chain
from sed.rdf.index import Index
from sed.rdf.labels import LABELS, STANDARD, is_spoken_of
from sed.rdf.terms import TYPE, Term, Triple, is_blank, is_iri, is_literal, text_of
from sed.schema.display_names import labels_of, thing_entries
from sed.schema.formats import Storage, number_of, storage_of
from sed.schema.names import spellings_of
from sed.schema.schema import Schema
from sed.schema.terms import Kinds, Property
from sed.schema.values import ValueEntry, key_of
from sed.schema.world import World
from sed.stores.changes import Change
from sed.stores.inference.rules import standard_for

_FEW = 1.01  # the least mean that shows that some have more than one
_ALSO_HOLDS = {
    Storage.NUMERAL: (Storage.NUMBER,),
    Storage.UNTIDY: (Storage.NUMBER, Storage.NUMERAL),
    Storage.TEXT: (*Storage, None),
}


class Upkeep:
    """Follows the changes to the world that a schema was made from.

    Args:
        kind_of: The kind of each thing.
        bits: The kind for each set of types, and for each end of a property.
        mirrored: The links that were found to repeat one another.
    """

    def __init__(
        self,
        schema: Schema,
        kind_of: dict[Term, Kinds],
        bits: Mapping[Hashable, Kinds],
        mirrored: Iterable[Term],
    ) -> None:
        self._schema, self._kind_of, self._bits = schema, kind_of, bits
        self._properties: dict[Term, list[Property]] = defaultdict(list)
        self._entangled = set(mirrored)  # what is claimed of these rests on other properties too
        for each in schema.properties:
            if not each.guessed:
                self._properties[each.iri].append(each)
                steps = each.path.paths if isinstance(each.path, Chain) else ()
                self._entangled.update(step for step in steps if isinstance(step, str))

    def follow(self, world: World, change: Change) -> bool:
        """Take in a change that has been made, or else return False and change nothing."""
        kinds = {thing: self._kind(thing, world, change) for thing in change.things}
        if any(
            kind is None or (kind and self._kind_of.get(thing, kind) != kind)
            for thing, kind in kinds.items()
        ):
            return False
        kind_of = {thing: kind or 0 for thing, kind in kinds.items()}
        typings = (TYPE, *(each for _, each, _ in change.facts if standard_for(world.facts, each)))
        gained = {
            each: self._holder(each, kind_of) for each in change.gained if each[1] not in typings
        }
        if None in gained.values() or not self._keeps_paths(change, world):
            return False
        self._count(kind_of, world)
        for triple, holder in gained.items():
            assert holder is not None
            self._widen(holder, triple, world)
        for _, name, value in change.lost:
            for each in self._properties.get(name, ()):
                if is_literal(value) and not world.facts.subjects(name, value):
                    self._schema.values.remove(text_of(value), value, each)
        self._rename(change, world)
        return True

    def _kind(self, thing: Term, world: World, change: Change) -> Kinds | None:
        """Return a thing's kind, which is 0 if it is gone, or None if the schema has no such."""
        types = world.facts.objects(thing, TYPE)
        if own := frozenset(
            each for each in types if is_iri(each) and not each.startswith(STANDARD)
        ):
            return self._bits.get(own)
        if not is_spoken_of(world.facts, thing):
            return 0
        if any(each[:2] == (thing, TYPE) for each in change.lost):
            return None
        ends = (
            (each[1], end) for end in (1, 0) for each in change.gained if each[2 * end] == thing
        )
        return self._kind_of.get(thing) or next(filter(None, map(self._bits.get, ends)), None)

    def _holder(self, triple: Triple, kind_of: Mapping[Term, Kinds]) -> Property | None:
        """Return the property that is known to join such ends as a triple has."""
        subject, name, value = triple
        for each in self._properties.get(name, ()):
            ends = each.pairs.get(kind_of[subject], 0) if each.size else 0
            if ends & kind_of.get(value, 0) or (ends and is_literal(value) and _holds(each, value)):
                return each
        return None

    def _keeps_paths(self, change: Change, world: World) -> bool:
        """Whether the path that a query has for each class and property still finds every fact."""
        stated = {*change.removed, *change.added}
        if any(name in self._entangled for _, name, _ in (*stated, *change.facts)):
            return False
        for subject, name, value in (*change.gained, *change.removed):
            triple = subject, name, value
            if triple in world.stated or not world.facts.stores(triple):
                continue  # only what is inferred needs a longer path
            if name == TYPE:
                own = (each for each in self._schema.classes if each.iri == value)
                if self._schema.typing == TYPE and not all(each.implied_by for each in own):
                    return False
            elif any(each.path == name for each in self._properties.get(name, ())):
                return False
        used = (each for _, name, _ in change.added for each in self._properties.get(name, ()))
        typed = {value for _, name, value in change.added if name == TYPE}
        unseen = (each for each in self._schema.classes if each.iri in typed - {*each.types})
        return not (any(each.derived for each in used) or any(unseen))

    def _count(self, kind_of: Mapping[Term, Kinds], world: World) -> None:
        """Count the things that came and went, and note any that lacks what its kind has."""
        schema = self._schema
        for thing, kind in kind_of.items():
            if old := self._kind_of.pop(thing, 0):
                schema.sizes[old] -= 1
            if not kind:
                continue
            self._kind_of[thing] = kind
            schema.sizes[kind] += 1
            schema.blanks &= -1 if is_blank(thing) else ~kind
            for step in schema.properties_of(kind):
                if isinstance(step.along.path, Chain) or not world.facts.objects(
                    thing, step.along.iri
                ):
                    step.along.total &= ~kind

    def _widen(self, holder: Property, triple: Triple, world: World) -> None:
        """Make what is said of a property true of one more of its triples."""
        subject, name, value = triple
        if len(world.facts.objects(subject, name)) > 1:
            holder.repeats, holder.fan_out = True, max(holder.fan_out, _FEW)
        if len(world.facts.subjects(name, value)) > 1:
            holder.shared, holder.crowd = True, max(holder.crowd, _FEW)
        if not holder.format or name in LABELS:
            return
        if holder.format.scale.numeric and storage_of(value):
            number, old = number_of(value), holder.format
            holder.format = replace(old, least=min(old.least, number), most=max(old.most, number))
        index, text, kinds = self._schema.values, text_of(value), self._kind_of[subject]
        for entry in index.exactly(key_of(text)):
            kinds |= entry.kinds if (entry.term, entry.attribute) == (value, holder) else 0
        index.remove(text, value, holder)
        index.add(text, ValueEntry(value, kinds, holder, text))

    def _rename(self, change: Change, world: World) -> None:
        """Index each thing that changed under the names that it now has."""
        schema, old = self._schema, Index(each for each in change.lost if each[1] in LABELS)
        naming = [*LABELS, *(each.iri for each in schema.properties if each.naming)]
        for thing in change.things:
            own = Index(each for name in naming for each in world.facts.matching(thing, name, None))
            labels = [
                value
                for _, name, value in (*own, *old.matching(thing, None, None))
                if name in LABELS
            ]
            spellings = spellings_of(thing, labels)
            for text in (*spellings, *map(text_of, labels)):
                schema.values.remove(text, thing, None)
            for text, entry, whole in thing_entries(
                _names(thing, spellings, world), own, self._kind_of
            ):
                schema.values.add(text, entry, whole=whole)
            schema.labels.pop(thing, None)
            schema.labels.update(labels_of(own, schema.properties))


def _names(thing: Term, spellings: Iterable[str], world: World) -> Iterator[tuple[str, Term]]:
    return ((each, thing) for each in sorted(spellings) if thing in world.names.individuals(each))


def _holds(attribute: Property, value: Term) -> bool:
    """Whether a literal is written as an attribute's values are."""
    if attribute.format is None or (
        attribute.truths and not any(value in each for each in attribute.truths)
    ):
        return False
    storage, own = storage_of(value), attribute.format.storage
    if own is Storage.TRUTH:
        return bool(attribute.truths)
    return (
        storage is own
        or storage in _ALSO_HOLDS.get(own, ())
        or (not storage and attribute.format.mixed)
    )
