"""Finding a graph's properties, and gathering the wording of each from all its sources."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain

from sed.errors import GraphError
from sed.rdf.datatypes import Scale
from sed.rdf.index import Index
from sed.rdf.labels import LABELS, flag_name, labels, names_of_property, properties_of
from sed.rdf.paths import Path
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import (
    FLAG,
    OWL,
    PHRASE,
    RDF,
    RDFS,
    SED,
    SENSE,
    SKOS,
    TYPE,
    Term,
    is_blank,
    is_iri,
    is_literal,
    text_of,
    written,
)
from sed.schema.signatures import Signatures
from sed.schema.taxonomy import Taxonomy
from sed.schema.wording import everyday
from sed.schema.wording.from_names import named, widened
from sed.schema.wording.learned import Learned
from sed.schema.wording.phrase_reader import EXAMPLES, PhraseError, read_phrase
from sed.schema.wording.phrasings import (
    HAVE,
    IN,
    NOUN,
    OBJ,
    PREPOSITION,
    SELF,
    SUBJ,
    VERB,
    Basis,
    Phrasing,
    Wording,
    preposition,
)
from sed.stores.inference.facts import Facts
from sed.stores.inference.rules import standard_for

_OF_THE_SCHEMA = (RDF, RDFS, OWL, SKOS, SED, "http://wikiba.se/", "http://www.w3.org/ns/shacl#")
_ROUND_THINGS = (SENSE + "whole.n.02",)  # artefacts and living things, which are no mere values

Found = dict[Phrasing, Basis]


def check_phrases(facts: Index) -> None:
    """Raise ``GraphError`` for the first ``sed:phrase`` that can't be read, naming its triple."""
    for name, phrases in facts.pairs(PHRASE).items():
        for phrase in phrases:
            try:
                if not is_literal(phrase):
                    raise PhraseError("is no text")
                read_phrase(text_of(phrase))
            except PhraseError as cause:
                triple = f"{written(name)} sed:phrase {written(phrase)}"
                remedy = f"X is the subject and Y the object, as in {EXAMPLES}"
                raise GraphError(f"{triple}: the phrase {cause}; {remedy}") from None


class PropertyReader:
    """Works out how each property of one graph is said."""

    def __init__(
        self, facts: Facts, taxonomy: Taxonomy, signatures: Signatures, learned: Learned
    ) -> None:
        self._learned = learned
        self._facts = facts
        self._taxonomy = taxonomy
        self._signatures = signatures

    def properties(self) -> list[Term]:
        """Return the properties that say something of things, those in use first."""
        return [
            name
            for name in properties_of(self._facts) | dict.fromkeys(self._learned.phrases)
            if is_iri(name) and not name.startswith(_OF_THE_SCHEMA)
            if name not in LABELS and not standard_for(self._facts, name)
        ]

    def wordings(self, name: Term) -> Iterator[Wording]:
        """Yield the ways of saying a property, and those of the parts of its structured values."""
        path = Path((name,))
        paths = {path: names_of_property(self._facts, name)}
        for part in self._parts(path):
            called = names_of_property(self._facts, part)
            whole = paths[path] if word_list("EmptyHeads").intersection(called) else []
            paths[Path((name, part))] = whole or called
        taken: set[Phrasing] = set()  # a rating is its value, and not the node that holds that
        for path, names in reversed(paths.items()):
            own, phrasings = self._phrasings(path, names), {}
            for phrasing in self._learned.phrases.get(path.properties[-1], ()):
                if not (
                    phrasing.part == PREPOSITION and self._facts.texts(path.properties[-1], FLAG)
                ):
                    phrasings[phrasing] = min(Basis.LEARNED, own.get(phrasing, Basis.LEARNED))
            phrasings = own | phrasings
            for phrasing, basis in phrasings.items():
                if len(path.properties) > 1 or phrasing not in taken or basis is Basis.STATED:
                    yield Wording(self._as_stated(path), phrasing, basis, own.get(phrasing))
            taken.update(phrasings)

    def _as_stated(self, path: Path) -> Path:
        """Return a path, or its declared inverse turned round if the graph uses that alone."""
        facts, (name, *rest) = self._facts, path.properties
        if rest or name in facts.in_use:
            return path
        inverse = OWL + "inverseOf"
        inverses = chain(facts.objects(name, inverse), facts.subjects(inverse, name))
        used = next(filter(facts.in_use.__contains__, inverses), None)
        return Path((used,), inverse=True) if used else path

    def _parts(self, path: Path) -> list[Term]:
        """Return the properties of a path's values, if those are nameless, as addresses are."""
        facts, nodes = self._facts, self._signatures.starts(path.reversed)
        for node in nodes:
            if (
                not is_blank(node)
                or labels(facts, node)
                or self._taxonomy.is_a(node, _ROUND_THINGS)
            ):
                return []
        used = (name for name in facts.predicates() if any(map(facts.pairs(name).get, nodes)))
        return [
            name for name in used if not name.startswith(_OF_THE_SCHEMA) or name == RDF + "value"
        ]

    def _phrasings(self, path: Path, names: Collection[str]) -> Found:
        """Return the phrasings of a path that has some names, each with its best basis."""
        facts, scale, last = self._facts, self._signatures.scale(path), path.properties[-1]
        flags = [flag for flag in map(flag_name, facts.texts(last, FLAG)) if not flag.isupper()]
        stated = chain(map(preposition, flags), *map(read_phrase, facts.texts(last, PHRASE)))
        found: Found = dict.fromkeys(stated, Basis.STATED)

        def add(phrasing: Phrasing, basis: Basis) -> None:
            # Flags are the way to correct a property's prepositions, so they leave it no others.
            if phrasing.word and not (flags and phrasing.part == PREPOSITION):
                found[phrasing] = min(basis, found.get(phrasing, basis))

        owners = self._class_names(path)
        for phrasing in chain.from_iterable(named(name, scale, owners) for name in names):
            add(phrasing, Basis.NAMED)
        own = list(found)
        for phrasing in chain.from_iterable(widened(each, scale) for each in own):
            add(phrasing, Basis.WIDENED)
        # The last word of a name says what kind of measure it is, but not what relation.
        telling = [each for each in found if each in own or each.part == VERB or scale.numeric]
        relations = dict.fromkeys(chain.from_iterable(map(everyday.relations_of, telling)))
        for relation, flipped in relations:
            for phrasing, basis in everyday.phrasings_of(relation):
                add(phrasing.flipped if flipped else phrasing, basis)
        symmetric = (last, TYPE, OWL + "SymmetricProperty") in facts
        mutual = bool(relations) and all(everyday.is_mutual(relation) for relation, _ in relations)
        if mutual and not symmetric:
            for phrasing, basis in list(found.items()):
                add(phrasing.flipped, basis)
        if scale is Scale.TIME:
            for phrasing, basis in everyday.phrasings_of(everyday.ANY_DATE):
                add(phrasing, basis)
        if not relations:
            if any(each[1:] == (VERB, OBJ, SUBJ) for each in found):  # Y directs X
                add(preposition("by"), Basis.IMPLIED)
            for phrasing in self._implied(path, names, own):
                add(phrasing, Basis.IMPLIED)
        if scale in (Scale.THING, Scale.TEXT) and not (symmetric or mutual):
            add(HAVE, Basis.JOINED)
            add(HAVE.flipped, Basis.JOINED_BACK)
        return found

    def _implied(
        self, path: Path, names: Collection[str], own: list[Phrasing]
    ) -> Iterator[Phrasing]:
        """Yield the prepositions that a property implies, where it is no everyday relation."""
        scale = self._signatures.scale(path)
        naming = scale is Scale.TEXT and any(name.endswith(" name") for name in names)
        for phrasing in own:
            word, part, x, y = phrasing
            if part == NOUN and scale is Scale.TIME and word in word_list("TimeHeads"):
                yield from map(preposition, sorted(word_list("TimePrepositions")))
            elif part == NOUN and SELF in phrasing and not (scale.numeric or naming):
                had = x == SELF or any(name.startswith("has ") for name in names)
                within = self._containment(path if y == SELF else path.reversed, word, had)
                yield from within if y == SELF else (each.flipped for each in within)
            elif part != NOUN and y.islower():  # stored in, adjacent to
                placed = y in word_list("PlacePrepositions") and (
                    x != SUBJ or y == IN.word or part != VERB
                )
                yield from _placings() if placed else [preposition(y)]

    def _containment(self, path: Path, name: str, had: bool) -> list[Phrasing]:
        """Return which is in the other, if either is, where *Y is the (name) of X*.

        ``:country`` puts X in Y, and ``:hasCity`` puts Y in X.
        """
        signatures = self._signatures

        def is_place(kinds: Collection[Term]) -> bool:
            return signatures.is_under(kinds, "Places") or signatures.is_under(kinds, "Groups")

        several = signatures.branches(path) and not signatures.branches(path.reversed)
        if (had or several) and is_place(signatures.kinds(path)):
            role = falls_under(name.split()[-1], "Agents") and name not in self._class_names(
                path.reversed
            )
            return [] if role else [each.flipped for each in _placings()]
        own = name in word_list("Contents") or name in self._class_names(path.reversed)
        if had and own and not falls_under(name.split()[-1], "Agents"):  # hasItem, hasPoint
            return [each.flipped for each in _placings()]
        place = falls_under(name, "Places", senses=2) or falls_under(name, "Groups")
        named_for_class = name in self._class_names(path.reversed)
        if " " in name or not (
            place or (named_for_class and is_place(signatures.kinds(path.reversed)))
        ):
            return []
        origins = (each for each, _ in everyday.phrasings_of(everyday.ORIGIN))
        return [*_placings(), *(each for each in origins if each.part != NOUN)]

    def _class_names(self, path: Path) -> set[str]:
        """Return the names of the classes that a path starts from."""
        kinds = self._signatures.kinds(path)
        return {name for kind in kinds for name in names_of_property(self._facts, kind)}


def _placings() -> list[Phrasing]:
    """Return the ways of saying that X is in Y."""
    words = sorted(word_list("PlacePrepositions") - {IN.word})
    return [IN, *map(preposition, words), HAVE.flipped, *read_phrase("Y contains X")]
