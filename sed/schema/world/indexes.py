"""Each index of the user's triples that the desk consults, and keeping them true."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Protocol

from sed.frozen import FrozenDict
from sed.memos import memoised
from sed.query.description_writer import Dialect
from sed.query.descriptions import Description
from sed.rdf.index import Index
from sed.rdf.labels import (
    DIRECT_CLAIM,
    LABELS,
    STANDARD,
    find_classes,
    find_names,
    is_spoken_of,
    local_names,
    properties_of,
    unlabelled,
)
from sed.rdf.terms import (
    HANDLE,
    INSTANCE_OF,
    OWL,
    RDFS,
    SAME_AS,
    SED,
    SUBCLASS_OF,
    TYPE,
    Term,
    Triple,
    is_blank,
    is_literal,
    literal,
)
from sed.schema.exemplars import COUNTING, Exemplars, read_counts, shipped_exemplars
from sed.schema.frames import CASE, Frames
from sed.schema.names import Names
from sed.schema.signatures import Signatures
from sed.schema.taxonomy import Taxonomy
from sed.schema.wording.learned import LEARNING, Learned
from sed.schema.wording.lookup import Wordings
from sed.schema.world.matcher import Matcher, Things
from sed.stores.changes import Change
from sed.stores.inference.facts import Facts
from sed.stores.inference.owl import bears_on
from sed.stores.inference.rules import standard_for

_APART = COUNTING | LEARNING  # properties that speak of words, and of no thing

_OF_THINGS = (TYPE, RDFS + "comment", RDFS + "seeAlso", *LABELS)


class Some(Things):
    """A few of the things that answer to a description, of which a store has too many to fetch."""


class Matching(Protocol):
    """Finds the things that answer to a description."""

    def referents(self, description: Description) -> Things:
        """Return them. The caller must not change them."""

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things it stands for in some referents."""

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Take note of triples that have just been added to the world."""


class Indexes:
    """Some triples, and the ways to look into them.

    Attributes:
        stated: The triples, in the order in which they came.
        facts: Those and what follows from them.
        taxonomy: What falls under what.
        names: What English calls each term.
        frames: The cases of each sense, and the senses of each preposition.
        signatures: What kinds of thing each property joins.
        wordings: How each property is said.
        dialect: How its queries are written.
        matcher: Finds the things that answer to a description.
        has_any: Gives whether any of some senses is named, or has something that answers to it.
        learned: The exemplars counted in the user's own text, if there are any.
    """

    def _index(
        self,
        stated: dict[Triple, None],
        closure: Sequence[Triple] | None,
        prefixes: Mapping[str, str],
    ) -> None:
        """Build every index from nothing."""
        self.stated = stated
        self._apart = apart = [triple for triple in stated if triple[1] in _APART]
        self._counts = read_counts(triple for triple in apart if triple[1] in COUNTING)
        self.learned = Exemplars(**self._counts) if self._counts["counts"] else None
        vars(self).pop("flags", None)
        vars(self).pop("flag_ends", None)
        vars(self).pop("exemplars", None)

        learned = Learned(triple for triple in apart if triple[1] in LEARNING)
        facts = Facts([triple for triple in self.stated if triple[1] not in _APART], closure)
        classes = find_classes(facts)
        names = find_names(facts)
        names |= local_names(facts, [term for term in classes if term not in names], foreign=False)
        self.facts = facts
        self.taxonomy = Taxonomy(facts, classes, names)
        self.frames = Frames(facts, self.taxonomy.lineage)
        self.matcher = self._new_matcher()
        self._terms = {*classes, *properties_of(facts)}

        self.signatures = Signatures(facts, self.taxonomy)
        self.wordings = Wordings(facts, self.taxonomy, self.signatures, learned)
        typed = facts.inverse_pairs(INSTANCE_OF)
        wikidata = typed and all(
            kind in typed or kind not in classes for kind in facts.inverse_pairs(TYPE)
        )
        instance = (INSTANCE_OF, SUBCLASS_OF) if wikidata else None
        aliases = bool(facts.pairs(SAME_AS))
        self.dialect = Dialect(FrozenDict(prefixes), instance, self.taxonomy.leaves(), aliases)

        self.names = Names(facts, self.taxonomy)
        self.names.add({term: names[term] for term in names if term in classes})  # these come first
        self.names.add(names)
        self.names.add_local_names(local_names(facts, unlabelled(facts, names), foreign=True))
        self.names.add_aliases()
        self.names.add_values(facts)
        for node in filter(is_blank, [*self.names, *facts.pairs(CASE)]):
            facts.add((node, HANDLE, literal(node[2:])))
        self.has_any = memoised(50_000)(self._has_any)

    def _new_matcher(self) -> Matching:
        return Matcher(self.facts, self.taxonomy)

    def __bool__(self) -> bool:
        """Whether the user has said anything of things or frames."""
        return self.facts.size > 0

    @cached_property
    def exemplars(self) -> Exemplars:
        """The counted exemplars: those that ship, with any that the user has learned."""
        if self.learned is None:
            return shipped_exemplars()
        return shipped_exemplars().joined(**self._counts, weight=1)

    @cached_property
    def flags(self) -> set[str]:
        """Every preposition that is known, of one word or several, with those of the wording."""
        return self.frames.flags.union(self.wordings.words("p"))

    @cached_property
    def flag_ends(self) -> set[tuple[str, ...]]:
        """The last two words of each preposition that has several."""
        return {tuple(flag.split()[-2:]) for flag in self.flags if " " in flag}

    def matching(
        self, subject: Term | None, name: Term | None, value: Term | None
    ) -> Iterator[Triple]:
        """Yield the stated triples that have some terms. None stands for any."""
        yield from filter(self.stated.__contains__, self.facts.matching(subject, name, value))
        if name is None or name in _APART:
            yield from Index(self._apart).matching(subject, name, value)

    def _has_any(self, senses: tuple[Term, ...]) -> bool:
        return any(sense in self.names or self.taxonomy.has_members(sense) for sense in senses)

    def _extend(self, added: Index) -> None:
        """Take in some triples that name no old class."""
        fresh = self.facts.extend(added)
        self.matcher.note_changes(fresh)
        self.taxonomy.add_classes(added)
        self.names.add(find_names(added))
        indexed = Index(fresh)
        self.taxonomy.add_members(indexed)
        if lost := self.taxonomy.above_types(indexed) & self.dialect.leaves:
            self.dialect = self.dialect._replace(leaves=self.dialect.leaves - lost)
        self.names.add_values(indexed)

    def _revise(self, removed: list[Triple], added: list[Triple], *, whole: bool) -> Change | None:
        """Take in a change to what is stated, and return it, unless all must be built again."""
        if any(is_of_schema(each, self.facts, self._terms) for each in (*removed, *added)):
            return None
        change = Change(removed, added, *self.facts.revise(removed, added, self.stated))
        return change if self._follow(change, whole=whole) else None

    def _follow(self, change: Change, *, whole: bool) -> bool:
        """Bring each index up to date with some changed facts, or else return False."""
        facts, names, gained = self.facts, self.names, Index(change.gained)
        rich = whole and any(bears_on(each, facts, facts.rich) for each in change.facts)
        if rich or not all(map(self.taxonomy.inhabited, gained.inverse_pairs(TYPE))):
            return False
        self.matcher = self._new_matcher()
        self.taxonomy.add_members(gained)
        if lost := self.taxonomy.above_types(gained) & self.dialect.leaves:
            self.dialect = self.dialect._replace(leaves=self.dialect.leaves - lost)
        labels = Index(each for each in change.facts if each[1] in LABELS)
        for thing in change.things.keys() - self._terms:
            old = [value for *_, value in labels.matching(thing, None, None)]
            if old or (thing in names) != is_spoken_of(facts, thing):
                names.rename(
                    thing, [*old, *(one for each in LABELS for one in facts.objects(thing, each))]
                )
        names.add_values(gained)
        names.drop_values(value for *_, value in change.lost if is_literal(value))
        return True


def is_of_schema(triple: Triple, facts: Facts, terms: Collection[Term]) -> bool:
    """Whether a triple says what a term means, or uses a term that is new.

    Args:
        terms: The classes and the properties.
    """
    subject, name, value = triple
    if subject in terms or name not in facts.predicates() or name == DIRECT_CLAIM:
        return True
    if name.startswith((SED, *STANDARD)) and name not in _OF_THINGS:
        return True
    if name in LABELS:
        return is_blank(subject)  # which a query finds by a handle
    declares = value.startswith(STANDARD) and value != OWL + "NamedIndividual"
    typing = name == TYPE or standard_for(facts, name)
    return bool(typing) and (declares or not facts.subjects(TYPE, value))
