"""A graph's wording, and the look-up from words and the kinds that they join to paths."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property
from itertools import chain, compress, count
from typing import NamedTuple

from sed.memos import memoised
from sed.query.descriptions import Description, Link
from sed.rdf import shipped
from sed.rdf.index import reachable
from sed.rdf.labels import LABELS, names_of_property
from sed.rdf.paths import Path, paths_of
from sed.rdf.terms import (
    OWL,
    RDF,
    RDFS,
    SED,
    TYPE,
    Term,
    Triple,
    is_literal,
    literal,
    local_name,
)
from sed.schema.signatures import Fit, Signatures
from sed.schema.taxonomy import Taxonomy
from sed.schema.wording.gathering import PropertyReader, check_phrases
from sed.schema.wording.learned import Learned
from sed.schema.wording.phrasings import (
    HAVE,
    IN,
    NOUN,
    OBJ,
    OF,
    PREPOSITION,
    SELF,
    SUBJ,
    VERB,
    Basis,
    Wording,
)
from sed.stores.inference.facts import Facts

_SYNONYMOUS = 2  # a word's commonest senses, among which another's first must be; set by hand
_MOST_KEPT = 10_000  # lists of fits; set by hand


class WordedPath(NamedTuple):
    """A wording that some words could have, and its path from one of their roles to another."""

    path: Path
    wording: Wording


class Relation(NamedTuple):
    """What some words mean between two things.

    Attributes:
        options: The wordings that do best, any of which may hold.
        fit: How well the first thing suits them.
        other_fit: How well the second does.
        repeated: Whether their paths may be taken again and again.
    """

    options: tuple[WordedPath, ...]
    fit: Fit
    other_fit: Fit
    repeated: bool = False

    @property
    def paths(self) -> tuple[Path, ...]:
        """Its paths, each once."""
        return tuple(dict.fromkeys(option.path for option in self.options))

    @property
    def basis(self) -> Basis:
        """Where its best wording comes from."""
        return min(option.wording.basis for option in self.options)

    @property
    def suits(self) -> bool:
        """Whether the two things could be so related."""
        return bool(self.fit and self.other_fit)


class Wordings:
    """All the ways of saying one graph's properties. They are worked out at the first look-up.

    Attributes:
        name: Gives the name of a path's last property.
        called: Gives the options of the nouns in a list in ``kb/``, from a thing to its value.

    Raises:
        GraphError: If the graph has a ``sed:phrase`` that can't be read.
    """

    def __init__(
        self, facts: Facts, taxonomy: Taxonomy, signatures: Signatures, learned: Learned
    ) -> None:
        check_phrases(facts)
        self._facts = facts
        self._signatures = signatures
        self._reader = PropertyReader(facts, taxonomy, signatures, learned)
        self.learned = learned
        self._profile = memoised(20_000)(self._profile_of)
        self.name = memoised(20_000)(self._name)
        self.called = memoised(100)(self._called)
        self._options = memoised(20_000)(self._all_options)
        # The options are kept beside their fits, so that their ids stay their own.
        self._known_fits: dict[Hashable, tuple[tuple[WordedPath, ...], list[Fit]]] = {}

    @cached_property
    def by_property(self) -> dict[Term, list[Wording]]:
        """Each property's wordings, the best first."""
        return {
            name: sorted(self._reader.wordings(name), key=lambda wording: wording.basis)
            for name in self._reader.properties()
        }

    def __bool__(self) -> bool:
        return bool(self._by_word)

    def words(self, *parts: str) -> list[str]:
        """Return the words of the wordings, in some parts of speech."""
        return [word for word, part in self._by_word if part in parts]

    def of(self, word: str, part: str) -> list[Wording]:
        """Return the wordings of a word, or else those of its synonyms."""
        if found := self._by_word.get((word, part)):
            return found
        senses = shipped.senses(word, part)[:_SYNONYMOUS]
        return [wording for sense in senses for wording in self._by_sense.get(sense, ())]

    def options(
        self, word: str, part: str, own: Collection[str], other: Collection[str]
    ) -> list[WordedPath]:
        """Return what a word could mean, from a thing in one of some roles to one in another."""
        return [*self._options(word, part, tuple(own), tuple(other))]

    def _all_options(
        self, word: str, part: str, own: Collection[str], other: Collection[str]
    ) -> list[WordedPath]:
        return _oriented(self.of(word, part), own, other)

    def exactly(self, word: str, part: str, own: str, other: str) -> list[WordedPath]:
        """Return the same for two roles, with no synonyms."""
        return _oriented(self._by_word.get((word, part), ()), [own], [other])

    def exactly_has(self, word: str, part: str) -> bool:
        """Whether a word is itself in some wording."""
        return (word, part) in self._by_word

    def may_name(self, noun: str) -> bool:
        """Whether a noun could be, or end, the name of a property."""
        return noun in self._last_words or bool(self.of(noun, NOUN))

    def is_named(self, word: str, part: str) -> bool:
        """Whether a word is in some wording that is more than implied."""
        return word != HAVE.word and any(
            each.basis <= Basis.WIDENED for each in self._by_word.get((word, part), ())
        )

    def from_role(self, word: str, part: str, own: Collection[str]) -> list[WordedPath]:
        """Return what a word could mean, from a thing in one of some roles to anything."""
        wordings = self.of(word, part)
        return _oriented(wordings, own, {role for each in wordings for role in each.phrasing[2:]})

    def along(self, paths: Collection[Path]) -> list[WordedPath]:
        """Return the best wording of each of some paths."""
        found: dict[Path, WordedPath] = {}
        for wording in chain.from_iterable(self.by_property.values()):
            if wording.path in paths:
                found.setdefault(wording.path, WordedPath(wording.path, wording))
        return list(found.values())

    def _called(self, nouns: str) -> tuple[WordedPath, ...]:
        names = sorted(shipped.word_list(nouns))
        return tuple(each for name in names for each in self.exactly(name, NOUN, OF, SELF))

    def _name(self, path: Path) -> str:
        return next(
            iter(names_of_property(self._facts, path.properties[-1])),
            local_name(path.properties[-1]),
        )

    def paths_to(self, values: Collection[Term]) -> list[Path]:
        """Return the paths that lead to any of some values, from anything."""
        facts = self._facts
        said = [
            name
            for name in facts.predicates()
            if not name.startswith((RDF, RDFS, OWL)) and name not in LABELS
        ]
        paths = chain(paths_of(said), self._structured)
        return [path for path in paths if any(path.reversed.ends(facts, value) for value in values)]

    def choose(
        self, options: Iterable[WordedPath], thing: Description, other: Description | None = None
    ) -> Relation | None:
        """Return the options that best suit two things, or None if there are no options.

        Those that suit come first, then what is stated, then the better fit, then the better basis.
        """
        options = tuple(options)
        if not options:
            return None
        near = self._fits(options, thing, backwards=False)
        far = self._fits(options, other, backwards=True) if other else [Fit.USUAL] * len(options)
        keys = [*zip(near, far, [option.wording.basis for option in options], strict=True)]
        best = max(set(keys), key=_rank)
        return Relation(tuple(compress(options, map(best.__eq__, keys))), best[0], best[1])

    def note_changes(self) -> None:
        """Forget what new things may have changed."""
        self._known_fits.clear()
        self._profile = memoised(20_000)(self._profile_of)

    def _fits(
        self, options: tuple[WordedPath, ...], thing: Description, *, backwards: bool
    ) -> list[Fit]:
        """Return how well a thing suits one end of each option. *Of* has one for every property."""
        key = self._likeness(thing), backwards, *map(id, options)
        if key not in self._known_fits:
            if len(self._known_fits) > _MOST_KEPT:
                self._known_fits.clear()
            paths = (option.path.reversed if backwards else option.path for option in options)
            self._known_fits[key] = options, [self._signatures.fit(thing, path) for path in paths]
        return self._known_fits[key][1]

    def _likeness(self, thing: Description) -> Hashable:
        """Return all of a description that bears on what it suits. Its likes share their fits."""
        if not thing.unrestricted:
            return thing.kinds, frozenset(map(self._profile, thing.individuals))
        said = (each.paths if isinstance(each, Link) else each for each in thing.conditions)
        return thing.scale, *said

    def _profile_of(self, thing: Term) -> Hashable:
        """Return a thing's types, and the properties that it is a subject or a value of."""
        facts = self._facts
        if is_literal(thing) or self._structured:
            return thing
        ends = (
            (name, thing in facts.pairs(name), thing in facts.inverse_pairs(name))
            for name in facts.predicates()
        )
        return tuple(facts.objects(thing, TYPE)), frozenset(each for each in ends if any(each[1:]))

    def containment(self, thing: Description, place: Description) -> Relation | None:
        """Return the chain by which a thing may be in a place, if it takes more than one step.

        A lamp in a room that is part of a floor is on that floor.
        """
        steps = self._containments
        options = tuple(steps.values())
        first = [
            *compress(steps, map(Fit.USUAL.__eq__, self._fits(options, thing, backwards=False)))
        ]
        last = [*compress(steps, map(Fit.USUAL.__eq__, self._fits(options, place, backwards=True)))]
        if not (first and last):
            return None
        onward = reachable(None, lambda path: self._following[path] if path else first)[1:]
        on_way = [
            path
            for path in onward
            if path and any(each in last for each in reachable(path, self._following.__getitem__))
        ]
        if not any(after in on_way for path in on_way for after in self._following[path]):
            return None
        transitive = (on_way[0].properties[0], TYPE, OWL + "TransitiveProperty") in self._facts
        if len(on_way) == 1 and transitive:
            return None
        return Relation(tuple(steps[path] for path in on_way), Fit.USUAL, Fit.USUAL, repeated=True)

    def triples(self) -> Iterator[Triple]:
        """Yield the wording as RDF, for queries."""
        numbers = count(1)
        for name, wordings in self.by_property.items():
            for _, phrasing, basis, _ in wordings:
                node = f"_:wording{next(numbers)}"
                yield name, SED + "wording", node
                yield node, SED + "text", literal(str(phrasing))
                yield node, SED + "basis", literal(str(basis))

    @cached_property
    def _by_word(self) -> dict[tuple[str, str], list[Wording]]:
        found = defaultdict(list)
        for wordings in self.by_property.values():
            for wording in wordings:
                found[wording.phrasing[:2]].append(wording)
        return dict(found)

    @cached_property
    def opening_verbs(self) -> set[str]:
        """The verbs that open a wording of several words: *take*, of *take place*."""
        return {word.split()[0] for word in self.words(VERB) if " " in word}

    @cached_property
    def _last_words(self) -> set[str]:
        return {word.split()[-1] for word in self.words(NOUN)}

    @cached_property
    def _structured(self) -> list[Path]:
        """The paths that lead through a structured value."""
        paths = (wording.path for wordings in self.by_property.values() for wording in wordings)
        return [path for path in dict.fromkeys(paths) if len(path.properties) > 1]

    @cached_property
    def _by_sense(self) -> dict[Term, list[Wording]]:
        """The wordings that are more than implied, by the commonest sense of their word."""
        found: dict[Term, list[Wording]] = defaultdict(list)
        for (word, part), wordings in self._by_word.items():
            if word != HAVE.word:
                for sense in shipped.senses(word, part)[:1]:
                    firm = (each for each in wordings if each.basis <= Basis.WIDENED)
                    found[sense] += (each._replace(basis=Basis.WIDENED) for each in firm)
        return dict(found)

    @cached_property
    def _containments(self) -> dict[Path, WordedPath]:
        """The paths from a thing to what it is in."""
        options = self.options(IN.word, PREPOSITION, [SUBJ], [OBJ])
        return {each.path: each for each in options if each.wording.basis is not Basis.HINTED}

    @cached_property
    def _following(self) -> dict[Path, list[Path]]:
        """For each of those, the ones that go on from where it ends."""
        overlap, steps = self._signatures.overlap, self._containments
        return {
            path: [
                after
                for after in steps
                if overlap(path.reversed, after) is Fit.USUAL and after != path.reversed
            ]
            for path in steps
        }


def _rank(key: tuple[Fit, Fit, Basis]) -> tuple[int, ...]:
    """Return the rank of an option by how its two ends fit and by its basis, the best greatest."""
    near, far, basis = key
    return (
        bool(near and far),
        basis is not Basis.HINTED,
        basis is Basis.STATED,
        near + far,
        -min(basis, Basis.JOINED),
        near,
        -basis,
    )


def _oriented(
    wordings: Iterable[Wording], own: Collection[str], other: Collection[str]
) -> list[WordedPath]:
    """Return those of some wordings that join two roles, each with its path from the first."""
    found = []
    for wording in wordings:
        x, y = wording.phrasing.x, wording.phrasing.y
        if x in own and y in other:
            found.append(WordedPath(wording.path, wording))
        elif y in own and x in other:
            found.append(WordedPath(wording.path.reversed, wording))
    return found
