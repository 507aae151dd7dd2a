"""The things and values that a part could spell, and the attributes that a quantity could bound."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import product

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.likeness import likeness
from sed.grounding.ranker import Ranker
from sed.grounding.vocabulary import Vocabulary
from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import SED, Term
from sed.knowledge.values import Scale
from sed.knowledge.wording.units import unit_of
from sed.logic.form import MODIFIER, Category, LogicalForm, Part
from sed.schema.schema import union
from sed.schema.terms import Kinds, Property
from sed.schema.values import Entry, key_of
from sed.schema.words import is_known, stem
from sed.text.quantities import Quantity

# All are set by hand.
_LONGEST = 12  # words in a value that is not in quotation marks
_ABOUT = 0.3  # how like an attribute's name a word must be, for its initial to be a value there
_MOST_NAMED = 100  # things or values, past which some words name none of them


class ValueFinder:
    """Finds the things and values for the parts of one logical form."""

    def __init__(self, form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker) -> None:
        self._form, self._vocabulary, self._ranker = form, vocabulary, ranker
        self._schema, self._index = vocabulary.schema, vocabulary.schema.values
        self._keys = [key_of(word) for word in form.words]
        self._uncased = not any(word[0].isupper() for word in form.words[1:])

    def candidates(self, at: int) -> Iterator[Candidate]:
        """Yield what a part could spell, alone or with the words around it."""
        part = self._form.parts[at]
        if part.category is Category.WH:
            return
        for span, phrase in self._spans(at):
            text = (
                _spelt(self._form.words[span.start : span.stop]) if span != part.span else part.text
            )
            key = (
                key_of(text)
                if span == part.span
                else key_of(" ".join(self._keys[span.start : span.stop]))
            )
            if not key:
                continue
            exact = self._index.exactly(key)
            yield from self._found(exact, "its whole text", at, phrase, text)
            if " " in key and not exact:
                yield from self._whole_names(key, phrase)
            if not (exact and part.category is not Category.TEXT):
                for way, entries in self._inexact(key, part, len(phrase)):
                    yield from self._found(entries, way, at, phrase, text)
        if part.category is Category.TEXT or part.match:
            yield from self._substrings(at)

    def _spans(self, at: int) -> Iterator[tuple[range, tuple[int, ...]]]:
        """Yield each run of words around a part, with its parts, none of which comes before."""
        parts, keys = self._form.parts, self._keys
        own = parts[at].span
        sign = "".join(keys[own.stop : own.stop + 1])
        cut_short = sign[:1] in ("+", "#") and self._index.exactly(
            key_of(parts[at].text + sign)
        )  # C++
        if not cut_short and not (
            parts[at].quantity and (parts[at].quantity.operator != "=" or parts[at].comparison)
        ):
            yield own, (at,)
        if parts[at].category is Category.TEXT:
            return
        earlier = {word for each in parts[:at] for word in each.span}

        def is_open(word: int) -> bool:
            known = 0 <= word < len(keys) and all(map(self._is_near_a_word, keys[word].split()))
            return known and word not in earlier and abs(word - own.start) < _LONGEST

        start, stop = own.start, own.stop
        while is_open(start - 1):
            start -= 1
        while is_open(stop):
            stop += 1
        for first in range(start, own.start + 1):
            for end in range(own.stop, stop + 1):
                inside = [
                    each
                    for each in range(at, len(parts))
                    if parts[each].span.start < end and parts[each].span.stop > first
                ]
                whole = all(
                    first <= parts[each].span.start and parts[each].span.stop <= end
                    for each in inside
                )
                if range(first, end) != own and keys[first] and keys[end - 1] and whole:
                    yield range(first, end), tuple(inside)

    def _is_near_a_word(self, word: str) -> bool:
        index = self._index
        return (
            index.has_word(word)
            or index.has_word(stem(word))
            or not (is_known(word) or shipped.usages(word))
        )

    def _inexact(self, key: str, part: Part, size: int) -> Iterator[tuple[str, Sequence[Entry]]]:
        """Yield the entries that a key is near to, by each way of being near."""
        index, words = self._index, key.split()
        *opening, last = words
        forms = {stem(last), last + "s", *(each.lemma for each in analyses(last))} - {last}
        yield (
            "another form",
            [
                entry
                for form in sorted(forms)
                for entry in index.exactly(" ".join([*opening, form]))
            ],
        )
        if opening:
            yield "another form", index.exactly("".join(words))
        if (
            words[0] in word_list("NameJoints")
            or last in word_list("NameJoints")
            or part.light
            or part.function
        ):
            return
        held = [*index.holding(key)] or [*index.holding(" ".join([*opening, stem(last)]))]
        for way, wanted in (
            ("the start of its text", 0),
            ("the end of its text", 1),
            ("a part of its text", 2),
        ):
            yield (
                way,
                [
                    entry
                    for other, entry in held
                    if (0 if other.startswith(key) else 1 if other.endswith(stem(last)) else 2)
                    == wanted
                    and len(other.split()) < 3 * len(words) + 4
                ],
            )
        for at, word in enumerate(words):
            if (
                len(word) > 3
                and word.isalpha()
                and not index.has_word(word)
                and (
                    not is_known(word)
                    or (part.category is not Category.NOUN and not part.text.islower())
                )
            ):
                respelt = (
                    " ".join([*words[:at], each, *words[at + 1 :]]) for each in index.respelt(word)
                )
                yield (
                    "a near spelling",
                    [entry for each in respelt for entry in index.exactly(each)],
                )
        others = {
            each
            for link in ("pertainym", "derivation")
            for tag in "an"
            for each in shipped.related(link, key, tag)
        }
        others.update(
            name for sense in shipped.senses(key, "n")[:1] for name in shipped.proper_names(sense)
        )
        yield (
            "a related word",
            [entry for each in sorted(others - {key}) for entry in index.exactly(key_of(each))],
        )
        if part.text.isupper() and size == 1:
            yield "the initials of its text", index.with_initials(key)
        if key.replace(" ", "").isalpha() and part.category is not Category.VERB:
            short = {
                "".join(word[0] for word in words),
                *(key[:length] for length in (2, 3, 4) if not opening),
            }
            yield (
                "its initials",
                [
                    entry
                    for each in sorted(short - {key})
                    for entry in index.exactly(each)
                    if entry.attribute
                    and entry.attribute.shared
                    and (not part.text.islower() or _likeness_to(key, entry.attribute) > _ABOUT)
                ],
            )

    def _found(
        self, entries: Iterable[Entry], way: str, at: int, phrase: tuple[int, ...], text: str
    ) -> Iterator[Candidate]:
        """Yield a candidate for each attribute among some entries, and for each kind of thing."""
        groups: dict[Property | Kinds, list[Entry]] = defaultdict(list)
        for entry in entries:
            groups[entry.attribute or entry.kinds].append(entry)
        part = self._form.parts[at]
        namesakes = [each for each in groups if isinstance(each, int)]
        best_known = (
            max(namesakes, key=self._schema.renown)
            if len(namesakes) > 1 and way == "its whole text" and part.quantifier != "the"
            else 0
        )
        for group in groups.values():
            attribute, terms = group[0].attribute, tuple(dict.fromkeys(each.term for each in group))
            if len(terms) > _MOST_NAMED or (
                part.quantity
                and part.category is Category.QUANTITY
                and len(phrase) == 1
                and attribute
                and attribute.format
                and attribute.format.scale is not Scale.TEXT
            ):
                continue
            shape = self._shape(part, phrase, text)
            common = (
                attribute is None
                and len(terms) > 1
                and way.startswith(("the start", "the end"))
                and text.islower()
                and part.category is Category.NOUN
                and part.role != MODIFIER
            )
            features = (
                ["value: a common noun in their names"]
                if common
                else [
                    f"value: {way}",
                    f"value: {shape}, {'whole' if way == 'its whole text' else 'near'}",
                    *["value: a further word"] * (len(phrase) - 1),
                ]
            )
            if any(each.written == text for each in group):
                features.append("value: written alike")
            if way != "its whole text" and len(terms) > 1 and not common:
                features.append("value: one of several")
            kinds = union(each.kinds for each in group)
            if (
                part.category is Category.NOUN
                and part.role != MODIFIER
                and way in ("its whole text", "another form")
            ):
                yield from self._kinds(attribute, kinds, terms, phrase, features)
            if attribute is None:
                features += ["value: the best known of its namesakes"] * (kinds == best_known)
                evidence = self._ranker.rate(*features, "value: a thing")
                yield Candidate(
                    Sort.THING,
                    phrase,
                    evidence,
                    kinds,
                    basis=f"by {way}".replace("its whole text", "its name").replace("text", "name"),
                    terms=terms,
                    exact=way == "its whole text",
                )
            else:
                features.append(
                    f"value: of {'a name' if attribute.naming else 'a shared attribute' if attribute.shared else 'a unique attribute'}"
                )
                evidence = self._ranker.rate(*features)
                yield Candidate(
                    Sort.VALUE,
                    phrase,
                    evidence,
                    attribute.values,
                    attribute.forward,
                    kinds,
                    f"by {way}",
                    terms=terms,
                    exact=way == "its whole text",
                )

    def _kinds(
        self,
        attribute: Property | None,
        kinds: Kinds,
        terms: tuple[Term, ...],
        phrase: tuple[int, ...],
        features: list[str],
    ) -> Iterator[Candidate]:
        """Yield a noun as the things that have it for a value: *the comedies*, by their genre."""
        steps = (
            [attribute.backward]
            if attribute
            else [
                each
                for each in self._schema.steps_from(kinds)
                if not each.forwards and each.starts & kinds
            ]
        )
        number = "plural" if self._form.parts[phrase[-1]].plural else "singular"
        for step in steps:
            names = (" ".join(name[-size:]) for name in step.along.names for size in (1, 2))
            classifies = not word_list("Classifiers").isdisjoint(names)
            if classifies or (attribute and attribute.shared and not attribute.naming):
                own = [
                    features[0],
                    *["value: a further word"] * (len(phrase) - 1),
                    f"kind: by {'a classifier' if classifies else 'another attribute'}",
                    f"kind: {number}",
                ]
                origins, owners = (
                    (attribute.values, kinds) if attribute else (kinds, step.image(kinds))
                )
                yield Candidate(
                    Sort.KIND,
                    phrase,
                    self._ranker.rate(*own),
                    owners,
                    step,
                    origins,
                    "as the things that have it",
                    terms=terms,
                )

    def _shape(self, part: Part, phrase: tuple[int, ...], text: str) -> str:
        """Return how much some words look like a value."""
        if part.category in (Category.TEXT, Category.QUANTITY):
            return "a quotation" if part.category is Category.TEXT else "a number"
        if part.function or part.extreme or part.light:
            return "a small word" if len(phrase) == 1 else "several words"
        if not text.islower() and part.span.start:
            return "capitals"
        if not is_known(text.lower()):
            return "several words" if " " in text else "no word"
        return (
            "asked for"
            if part.asked
            else "a verb"
            if part.category is Category.VERB and not text.endswith("ed")
            else "a plain word"
        )

    def _whole_names(self, key: str, phrase: tuple[int, ...]) -> Iterator[Candidate]:
        """Yield some words as a first and a last name, where those are kept apart."""
        first, _, last = key.partition(" ")
        for one, other in product(self._index.exactly(first), self._index.exactly(last)):
            if (
                one.attribute
                and other.attribute
                and one.attribute.naming
                and other.attribute.naming
                and one.kinds & other.kinds
            ):
                evidence = self._ranker.rate(
                    "value: its whole text",
                    "value: a first and a last name",
                    *["value: a further word"] * (len(phrase) - 1),
                )
                also = ((other.attribute.forward, (other.term,)),)
                yield Candidate(
                    Sort.VALUE,
                    phrase,
                    evidence,
                    one.attribute.values,
                    one.attribute.forward,
                    one.kinds & other.kinds,
                    "by its text",
                    terms=(one.term,),
                    also=also,
                    exact=True,
                )

    def _substrings(self, at: int) -> Iterator[Candidate]:
        """Yield each attribute with text, for words that are said to be only part of a value."""
        part = self._form.parts[at]
        holders = (
            {entry.attribute for _, entry in self._index.holding(key_of(part.text))}
            if key_of(part.text)
            else set()
        )
        for each in self._schema.attributes.values():
            assert each.format is not None
            if each.format.scale is Scale.TEXT and (part.match or each in holders):
                features = [
                    f"substring: {'said to be' if part.match else 'not said to be'}",
                    f"substring: {'a word of a value' if each in holders else 'unseen'}",
                ]
                evidence = self._ranker.rate(*features, *["substring: of a name"] * each.naming)
                yield Candidate(
                    Sort.VALUE,
                    (at,),
                    evidence,
                    each.values,
                    each.forward,
                    each.subjects,
                    "as a part of its text",
                    match=part.match or "contains",
                    text=part.text,
                )

    def bounds(self, at: int, attributes: Iterable[Property]) -> Iterator[Candidate]:
        """Yield each of some attributes that a part's quantity could be compared with."""
        part = self._form.parts[at]
        quantity = part.quantity
        assert quantity is not None
        for each in attributes:
            form = each.format
            assert form is not None
            dated = isinstance(quantity.value, str)
            if not each.comparable or not (
                form.dated
                if dated
                else form.scale is Scale.NUMBER or (form.dated and quantity.may_be_year)
            ):
                continue
            if form.years and dated and not str(quantity.value).isdigit():
                continue
            for value in quantity.values:
                ends = _converted(
                    [value, quantity.upper] if quantity.upper else [value], quantity, each
                )
                if ends is not None:
                    evidence = self._ranker.rate(
                        *self._bound_features(part, quantity, each, ends),
                        *["bound: a date either way round"] * (len(quantity.values) > 1),
                    )
                    yield Candidate(
                        Sort.BOUND,
                        (at,),
                        evidence,
                        each.values,
                        each.forward,
                        each.subjects,
                        "by its values",
                        bounds=ends,
                    )

    def _bound_features(
        self, part: Part, quantity: Quantity, attribute: Property, ends: Sequence[Decimal | str]
    ) -> Iterator[str]:
        form = attribute.format
        assert form is not None
        exact = quantity.operator == "=" and not quantity.upper and not part.comparison
        opening = self._form.words[part.span.start].lower()
        timed = opening in ("after", "before", "since", "until", "prior") or isinstance(
            quantity.value, str
        )
        yield f"bound: {'a date' if timed else 'a year' if quantity.may_be_year else 'a number'} on {'dates' if form.dated else 'numbers'}"
        if attribute.is_key:
            yield from ["bound: on a key, before its noun"] * (part.role == MODIFIER)
            yield f"bound: on a key, {'exact' if exact else 'inexact'}"
        if (
            exact
            and part.role == MODIFIER
            and self._form.parts[part.parent].plural
            and not quantity.may_be_year
        ):
            yield "bound: exact, before a plural"
        if form.scale is Scale.NUMBER and isinstance(ends[0], Decimal):
            inside = any(form.least <= float(end) <= form.most for end in ends)
            near = form.least / 3 <= float(ends[0]) <= 3 * form.most
            yield f"bound: {'within' if inside else 'near' if near else 'beyond'} the values"
            if exact:
                met = any(
                    entry.attribute is attribute
                    for entry in self._schema.values.exactly(key_of(str(ends[0])))
                )
                yield f"bound: {'is' if met else 'is not'} a value"
        if quantity.unit:
            words = [*quantity.unit.split(), *_measured_by(quantity.unit)]
            like = max(_likeness_to(word, attribute) for word in words)
            yield f"bound: its unit {'suits' if like > 0.6 or (attribute.unit and unit_of(quantity.unit)) else 'says nothing'}"


def _likeness_to(word: str, attribute: Property) -> float:
    return max(
        (likeness(word, each).strength for name in attribute.names for each in name), default=0.0
    )


def _converted(
    ends: Sequence[Decimal | str], quantity: Quantity, attribute: Property
) -> tuple[Decimal | str, ...] | None:
    """Return a quantity's ends in an attribute's unit, or None if that measures something else."""
    given, own = unit_of(quantity.unit), attribute.unit
    if not (given and own):
        return tuple(ends)
    converted = [given.converted(Decimal(end), own) for end in ends]
    return (
        None
        if given.dimension != own.dimension
        else tuple(each for each in converted if each is not None)
    )


def _measured_by(unit: str) -> list[str]:
    """Return what a unit is a measure of: *price*, for euros."""
    graph = shipped.graph()
    names = (
        name
        for name in graph.pairs(SED + "measures")
        if shipped.falls_under(stem(unit), name.removeprefix(SED))
    )
    return [text for name in names for text in graph.texts(name, SED + "measures")]


def _spelt(words: Sequence[str]) -> str:
    return " ".join(words)
