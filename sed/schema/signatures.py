"""What kinds of thing each property joins: by its domain and range, its data, or its name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import chain, combinations, islice, takewhile

from sed.memos import memoised
from sed.query.descriptions import Among, Description, Either, Link, Quality
from sed.rdf import shipped
from sed.rdf.datatypes import NUMBER_TYPES, TIME_TYPES, TRUTHS, Scale, scale_of
from sed.rdf.index import Index
from sed.rdf.labels import names_of_property
from sed.rdf.paths import Path
from sed.rdf.shipped import falls_under, is_unit, is_word, word_list
from sed.rdf.terms import (
    DOMAINS,
    OWL,
    RANGES,
    RDF,
    RDFS,
    SCHEMAS,
    SED,
    TYPE,
    XSD,
    Term,
    is_blank,
    is_literal,
    local_name,
    text_of,
)
from sed.schema.taxonomy import Taxonomy
from sed.schema.wording.phrase_reader import is_preposition, verb_lemma
from sed.text.lemmas import singular

_SCHEMA_TIMES = [schema + name for schema in SCHEMAS for name in ("Date", "DateTime")]
_ANYTHING = (OWL + "Thing", RDFS + "Resource", *(schema + "Thing" for schema in SCHEMAS))
_BROAD = ("Places", "PersonNouns", "Organisations", "Devices", "Works")
_SAMPLE = 200  # of a property's subjects or values, to tell what they are like; set by hand
_YEARS = range(1000, 2200)  # set by hand


class Fit(IntEnum):
    """How well a thing suits one end of a property."""

    NONE = 0
    POSSIBLE = 1  # nothing is against it
    USUAL = 2  # the graph says that sort of thing of that kind of thing


class Signatures:
    """Says what may stand at each end of a path. Each answer is worked out when it is first needed.

    Attributes:
        scale: Gives what the values at the far end of a path are.
        kinds: Gives the classes that a path starts from.
        branches: Gives whether a path leads from some one thing to several.
        overlap: Gives how well the things that one path starts from suit the start of another.
    """

    def __init__(self, facts: Index, taxonomy: Taxonomy) -> None:
        self._facts = facts
        self._taxonomy = taxonomy
        self.note_changes()
        self.scale: Callable[[Path], Scale] = memoised(10_000)(self._scale)
        self.branches: Callable[[Path], bool] = memoised(10_000)(self._branches)
        self.kinds: Callable[[Path], tuple[Term, ...]] = memoised(10_000)(self._kinds)

    def note_changes(self) -> None:
        """Forget what new things may have changed."""
        self._sense_fit = memoised(50_000)(self._fit_of_sense)
        self.overlap: Callable[[Path, Path], Fit] = memoised(50_000)(self._overlap)

    def fit(self, thing: Description, path: Path) -> Fit:
        """Return how well a described thing suits the start of a path.

        A head that fits anything is known by what else is said of it: an owner is what owns.
        """
        if not thing.unrestricted:
            return max((self._sense_fit(sense, path) for sense in thing.senses), default=Fit.NONE)
        if thing.scale and not thing.scale.is_like(self.scale(path.reversed)):
            return Fit.NONE
        fits = []
        for condition in thing.conditions:
            if isinstance(condition, Quality) and condition.paths:
                holders = (
                    each
                    for own in condition.paths
                    for value in condition.values
                    for each in own.reversed.ends(self._facts, value)
                )
                fits.append(Fit.USUAL if self._leads_on(holders, path) else Fit.POSSIBLE)
            elif isinstance(condition, Among):
                fits.append(self.fit(condition.other, path))
            elif isinstance(condition, Either):
                ways = (replace(thing, conditions=own) for own in condition.alternatives)
                fits.append(max(self.fit(alternative, path) for alternative in ways))
            elif isinstance(condition, Link) and condition.paths:
                fits.append(max(self.overlap(own, path) for own in condition.paths))
        return min(fits, default=Fit.USUAL)

    def is_declared(self, path: Path) -> bool:
        """Whether the graph states a domain or a range for either end of a path."""
        return bool(self._declared(path) or self._declared(path.reversed))

    def declared_kinds(self, path: Path) -> tuple[Term, ...]:
        """Return the domain or the range that a path starts from, less the classes above those."""
        taxonomy = self._taxonomy
        declared = [kind for kind in self._declared(path) if kind in taxonomy.classes]
        return tuple(kind for kind in declared if not taxonomy.is_above_any(kind, declared))

    def truth(self, path: Path, holds: bool) -> Term:
        """Return how a property writes true or false: as its data do, or else as a boolean."""
        own = (each for each in self.starts(path.reversed) if is_literal(each))
        written = (each for each in own if TRUTHS.get(text_of(each).lower()) is holds)
        return next(written, f'"{str(holds).lower()}"^^<{XSD}boolean>')

    def share_subjects(self, paths: Sequence[Path]) -> bool:
        """Whether some one thing has values for two of some paths."""
        pairs = combinations(paths, 2)
        return any(self._leads_on(self.starts(one), other) for one, other in pairs)

    def starts(self, path: Path) -> list[Term]:
        """Return a few of the things that a path starts from."""
        table = path.tables(self._facts)[0]
        sample = islice(table, _SAMPLE)
        return [thing for thing in sample if path.ends(self._facts, thing)]

    def is_under(self, kinds: Iterable[Term], word_list: str) -> bool:
        """Whether any of some classes or things falls under the fillers of a list in ``kb/``."""
        fillers = shipped.graph().objects(SED + word_list, SED + "filler")
        return any(self._taxonomy.is_a(kind, fillers) for kind in kinds)

    def _fit_of_sense(self, sense: Term, path: Path) -> Fit:
        """Return how well a class or an individual suits the start of a path."""
        taxonomy, scale = self._taxonomy, self.scale(path.reversed)
        if self._leads_on(taxonomy.members(sense), path):
            return Fit.USUAL
        if is_literal(sense) or scale is not Scale.THING:
            return Fit.POSSIBLE if is_literal(sense) and scale_of(sense) is scale else Fit.NONE
        if taxonomy.is_individual(sense):
            types = self._facts.objects(sense, TYPE)
            known = [kind for kind in types if kind in taxonomy.classes and not is_blank(kind)]
            # Inference may have given it a broad class too, which says less than its own.
            own = [kind for kind in known if not taxonomy.is_above_any(kind, known)]
            return max((self._sense_fit(kind, path) for kind in own), default=Fit.POSSIBLE)
        kinds = self.kinds(path)
        akin = taxonomy.is_a(sense, kinds) or any(taxonomy.is_a(kind, [sense]) for kind in kinds)
        if akin or not kinds:
            return Fit.POSSIBLE
        if self._declared(path):
            return Fit.NONE
        # With no schema to go by, one kind of place, or of person, say, is as good as another.
        alike = (self.is_under([sense], name) and self.is_under(kinds, name) for name in _BROAD)
        return Fit.POSSIBLE if any(alike) else Fit.NONE

    def _overlap(self, own: Path, path: Path) -> Fit:
        """Return how well the things that one path starts from suit the start of another."""
        if own == path or self._leads_on(own.tables(self._facts)[0], path):
            return Fit.USUAL
        if self.scale(own.reversed) is not self.scale(path.reversed):
            return Fit.NONE
        return max((self._sense_fit(kind, path) for kind in self.kinds(own)), default=Fit.POSSIBLE)

    def _leads_on(self, things: Iterable[Term], path: Path) -> bool:
        """Whether a path leads anywhere from any of some things."""
        starts = filter(path.tables(self._facts)[0].__contains__, things)
        return any(path.ends(self._facts, thing) for thing in starts)

    def _declared(self, path: Path) -> Collection[Term]:
        """Return the domain or the range that a path starts from."""
        name = path.properties[-1 if path.inverse else 0]
        links = RANGES if path.inverse else DOMAINS
        found = chain.from_iterable(self._facts.objects(name, link) for link in links)
        return [kind for kind in found if not is_blank(kind) and kind not in _ANYTHING]

    def _kinds(self, path: Path) -> tuple[Term, ...]:
        """Return the classes that a path starts from: as declared, or else as in the data."""
        seen = (kind for thing in self.starts(path) for kind in self._taxonomy.own_types(thing))
        return self.declared_kinds(path) or tuple(dict.fromkeys(seen))

    def _scale(self, path: Path) -> Scale:
        """Return the scale that most of a path's values are on, or else that of its range."""
        if path.inverse:
            return Scale.THING
        values = self._facts.inverse_pairs(path.properties[-1])
        if not values:
            return (
                _declared_scale(self._declared(path.reversed))
                if self._declared(path.reversed)
                else scale_by_name(self._facts, path.properties[-1])
            )
        sample = self.starts(path.reversed) or [*islice(values, _SAMPLE)]
        if all(is_literal(each) and text_of(each).lower() in TRUTHS for each in sample):
            return Scale.TRUTH
        counts = Counter(map(scale_of, sample))
        counts[Scale.NUMBER] += counts.pop(Scale.NUMERAL, 0)
        scale = counts.most_common(1)[0][0]
        if scale is not Scale.NUMBER:
            return scale
        if _may_be_dated(path) and all(map(_is_year, sample)):
            return Scale.TIME
        return scale if all(scale_of(value) is scale for value in values) else Scale.NUMERAL

    def _branches(self, path: Path) -> bool:
        return any(len(path.ends(self._facts, thing)) > 1 for thing in self.starts(path))


def _declared_scale(ranges: Collection[Term]) -> Scale:
    """Return the scale of a property that has no values yet."""
    for kind in ranges:
        if kind in TIME_TYPES or kind in _SCHEMA_TIMES:
            return Scale.TIME
        if kind in NUMBER_TYPES or kind == XSD + "float":
            return Scale.NUMBER
        if kind == XSD + "boolean":
            return Scale.TRUTH
        if kind in (XSD + "string", RDF + "langString"):
            return Scale.TEXT
    return Scale.THING


def _is_year(value: Term) -> bool:
    text = text_of(value).removesuffix(".0")
    return text.isascii() and text.isdigit() and len(text) == 4 and int(text) in _YEARS


def _may_be_dated(path: Path) -> bool:
    """Whether a property's name allows that its numbers are years: ``year``, ``built``."""
    name = local_name(path.properties[-1]).lower()
    if any(word in name for word in shipped.word_list("TimeHeads")):
        return True
    verb = name.removesuffix("in").rstrip("_-")
    return verb.endswith("ed") or bool(shipped.irregular_bases(verb))


def scale_by_name(facts: Index, term: Term) -> Scale:
    """Return the scale that a property's name suggests: a date, a number, or else a thing."""
    for words in map(str.split, names_of_property(facts, term)):
        opening = [*takewhile(lambda word: not is_preposition(word), words)] or words
        head = singular(opening[-1:])
        event = len(words) == 1 and verb_lemma(head, "VBN") and not is_word(head, "n")  # founded
        if event or head in word_list("TimeHeads"):
            return Scale.TIME
        counts = head in word_list("CountHeads") or falls_under(head, "Magnitudes")
        if counts or (len(words) > 1 and is_unit(singular(words[-1:]))):
            return Scale.NUMBER
    return Scale.THING
