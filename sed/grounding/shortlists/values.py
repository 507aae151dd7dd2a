"""The things and values that a part could spell."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists.spans import Run
from sed.grounding.shortlists.spellings import END, INFLECTED, MIDDLE, START, WHOLE, near_entries
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import MODIFIER, Category, LogicalForm, Part
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.labels import spaced
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term
from sed.schema.identifiers import is_known, stem
from sed.schema.schema import union
from sed.schema.terms import Kinds, Property
from sed.schema.values import ValueEntry, key_of

# Both are set by hand.
_LONGEST = 12  # words in a value that is not in quotation marks
_MOST_NAMED = 100  # things or values, past which some words name none of them


class _Words(NamedTuple):
    """Some words of a question, with their parts and the head of those."""

    text: str
    run: Run
    head: Part

    @property
    def further(self) -> list[str]:
        return ["value: a further word"] * (len(self.run) - 1)

    @property
    def shape(self) -> str:
        """How much they look like a value."""
        text, head = self.text, self.head
        if head.category in (Category.TEXT, Category.QUANTITY):
            return "a quotation" if head.category is Category.TEXT else "a number"
        if head.function or head.extreme or head.light:
            return "several words" if self.run[1:] else "a small word"
        if not text.islower() and head.span.start:
            return "capitals"
        if not is_known(text.lower()):
            return "several words" if " " in text else "no word"
        verb = head.category is Category.VERB and not text.endswith("ed")
        return "asked for" if head.asked else "a verb" if verb else "a plain word"


class ValueFinder:
    """Finds the things and values for the parts of one logical form."""

    def __init__(self, form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker) -> None:
        self._form, self._vocabulary, self._ranker = form, vocabulary, ranker
        self._schema, self._index = vocabulary.schema, vocabulary.schema.values
        self._keys = [key_of(word) for word in form.words]

    def candidates(self, at: int) -> Iterator[TermCandidate]:
        """Yield what a part could spell, alone or with the words around it."""
        part = self._form.parts[at]
        for key, words in self._spans(at) if part.category is not Category.WH else ():
            exact = self._index.exactly(key) if key else ()
            if words.text.startswith("0"):  # 007 is not 7, if the graph has both
                exact = [each for each in exact if each.written == words.text] or exact
            yield from self._found(exact, WHOLE, words)
            if " " in key and not exact:
                yield from self._whole_names(key, words)
            if key and (not exact or part.category is Category.TEXT):
                for way, entries in near_entries(key, part, not words.run[1:], self._index):
                    yield from self._found(entries, way, words)
        if part.category is Category.TEXT or part.match:
            yield from self._substrings(at)

    def _spans(self, at: int) -> Iterator[tuple[str, _Words]]:
        """Yield each run of words around a part, with its key. None has a part before that one."""
        parts, keys, part = self._form.parts, self._keys, self._form.parts[at]
        own = part.span
        sign = "".join(keys[own.stop : own.stop + 1])
        cut_short = sign[:1] in ("+", "#") and self._index.exactly(key_of(part.text + sign))  # C++
        bound = part.quantity and (part.quantity.operator != "=" or part.comparison)
        if not (cut_short or bound):
            yield key_of(part.text), _Words(part.text, (at,), part)
        widest = own if part.category is Category.TEXT else self._widest(at)
        for start, stop in product(
            range(widest.start, own.start + 1), range(own.stop, widest.stop + 1)
        ):
            spans = {other: each.span for other, each in enumerate(parts) if other >= at}
            run = tuple(
                other for other, span in spans.items() if span.start < stop and span.stop > start
            )
            whole = all(start <= spans[each].start and spans[each].stop <= stop for each in run)
            whole &= not any(parts[each].comparison for each in run if each != at)
            if range(start, stop) != own and keys[start] and keys[stop - 1] and whole:
                text = " ".join(self._form.words[start:stop])
                yield key_of(" ".join(keys[start:stop])), _Words(text, run, part)

    def _widest(self, at: int) -> range:
        """Return the words around a part that are in some value, or else in no dictionary."""
        index, own = self._index, self._form.parts[at].span
        earlier = {word for each in self._form.parts[:at] for word in each.span}

        def is_open(word: int) -> bool:
            if (
                word in earlier
                or not 0 <= word < len(self._keys)
                or abs(word - own.start) >= _LONGEST
            ):
                return False
            absent = (each for each in self._keys[word].split() if not index.has_word(each))
            ordinary = (each for each in absent if is_known(each) or shipped.usages(each))
            return all(index.has_word(stem(each)) for each in ordinary)

        start, stop = own.start, own.stop
        while is_open(start - 1):
            start -= 1
        while is_open(stop):
            stop += 1
        return range(start, stop)

    def _found(
        self, entries: Iterable[ValueEntry], way: str, words: _Words
    ) -> Iterator[TermCandidate]:
        """Yield a candidate for each attribute among some entries, and for each kind of thing."""
        groups: dict[Property | Kinds, list[ValueEntry]] = defaultdict(list)
        for entry in entries:
            groups[entry.attribute or entry.kinds].append(entry)
        head, namesakes = words.head, [each for each in groups if isinstance(each, int)]
        rivalled = namesakes[1:] and way == WHOLE and head.quantifier != "the"
        best_known = max(namesakes, key=self._schema.renown) if rivalled else 0
        numeral = head.category is Category.QUANTITY and not words.run[1:]
        for group in groups.values():
            attribute, terms = group[0].attribute, tuple(dict.fromkeys(each.term for each in group))
            measured = attribute and attribute.format and attribute.format.scale is not Scale.TEXT
            if len(terms) > _MOST_NAMED or (numeral and measured):
                continue
            kinds = union(each.kinds for each in group)
            noun = head.category is Category.NOUN and head.role != MODIFIER
            if (noun or (head.asked and not head.quantity)) and way in (WHOLE, INFLECTED):
                yield from self._kinds(attribute, kinds, terms, way, words)
            features = _features(group, way, words, len(terms) > 1)
            if attribute is None:
                if way in (START, END) and not terms[1:] and self._lacks_its_kind(group[0], words):
                    features.append("value: all of a name but its kind")
                features += ["value: the best known of its namesakes"] * (kinds == best_known)
                basis = f"by {way}".replace(WHOLE, "its name").replace("text", "name")
                found = TermCandidate(
                    Sort.THING, words.run, self._ranker.rate(*features), kinds, basis=basis
                )
            else:
                evidence, step = self._ranker.rate(*features), attribute.forward
                found = TermCandidate(
                    Sort.VALUE, words.run, evidence, attribute.values, step, kinds, f"by {way}"
                )
            found.terms, found.exact = terms, way == WHOLE
            found.way = (
                "cut" if way in (START, END, MIDDLE) else "spelt" if way == WHOLE else "unspelt"
            )
            yield found

    def _lacks_its_kind(self, thing: ValueEntry, words: _Words) -> bool:
        """Whether the rest of a thing's name only says what it is: *vegan*, for Vegan Diet."""
        name = self._schema.labels.get(thing.term) or spaced(thing.term)
        rest = {*map(stem, key_of(name).split())} - {*map(stem, key_of(words.text).split())}
        links = (each.along for each in self._schema.steps_from(thing.kinds) if not each.forwards)
        own = {name[-1] for link in links for name in link.names}
        return rest <= own | self._vocabulary.class_words(thing.kinds)

    def _kinds(
        self,
        attribute: Property | None,
        kinds: Kinds,
        terms: tuple[Term, ...],
        way: str,
        words: _Words,
    ) -> Iterator[TermCandidate]:
        """Yield a noun as the things that have it for a value: *the comedies*, by their genre."""
        leading = (each for each in self._schema.steps_from(kinds) if each.starts & kinds)
        number = "plural" if self._form.parts[words.run[-1]].plural else "singular"
        for step in (
            [attribute.backward] if attribute else [each for each in leading if not each.forwards]
        ):
            names = (" ".join(name[-size:]) for name in step.along.names for size in (1, 2))
            classifies = not word_list("Classifiers").isdisjoint(names)
            if classifies or (attribute and attribute.shared and not attribute.naming):
                by = f"kind: by {'a classifier' if classifies else 'another attribute'}"
                evidence = self._ranker.rate(f"value: {way}", *words.further, by, f"kind: {number}")
                origins, owners = (
                    (attribute.values, kinds) if attribute else (kinds, step.image(kinds))
                )
                basis = "as the things that have it"
                yield TermCandidate(
                    Sort.KIND,
                    words.run,
                    evidence,
                    owners,
                    step,
                    origins,
                    basis,
                    terms=terms,
                    exact=classifies,
                )

    def _whole_names(self, key: str, words: _Words) -> Iterator[TermCandidate]:
        """Yield some words as a first and a last name, where those are kept apart."""
        evidence = self._ranker.rate(
            f"value: {WHOLE}", "value: a first and a last name", *words.further
        )
        for one, other in product(*map(self._index.exactly, key.split(" ", 1))):
            first, last, owners = one.attribute, other.attribute, one.kinds & other.kinds
            if first and last and first.naming and last.naming and owners:
                yield TermCandidate(
                    Sort.VALUE,
                    words.run,
                    evidence,
                    first.values,
                    first.forward,
                    owners,
                    "by its text",
                    terms=(one.term,),
                    exact=True,
                    also=((last.forward, (other.term,)),),
                )

    def _substrings(self, at: int) -> Iterator[TermCandidate]:
        """Yield each attribute with text, for words that may be only part of a value."""
        part = self._form.parts[at]
        holders = {entry.attribute for _, entry in self._index.holding(key_of(part.text))}
        for each in self._schema.attributes.values():
            if each.format and each.format.scale is Scale.TEXT and (part.match or each in holders):
                evidence = self._ranker.rate(
                    f"substring: {'said to be' if part.match else 'not said to be'}",
                    f"substring: {'a word of a value' if each in holders else 'unseen'}",
                    *["substring: of a name"] * each.naming,
                )
                yield TermCandidate(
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


def _features(group: list[ValueEntry], way: str, words: _Words, several: bool) -> list[str]:
    """Return the features of taking some words for the entries of one attribute, or one kind."""
    attribute, head = group[0].attribute, words.head
    noun = head.category is Category.NOUN and head.role != MODIFIER and words.text.islower()
    if attribute is None and several and noun and way in (START, END):  # the Department of Art
        found = ["value: a common noun in their names"]
    else:
        found = [f"value: {way}", f"value: {words.shape}, {'whole' if way == WHOLE else 'near'}"]
        found += [*words.further, *["value: one of several"] * (several and way != WHOLE)]
    found += ["value: written alike"] * any(each.written == words.text for each in group)
    if attribute is None:
        found += ["value: a name of several words"] * (way == WHOLE and " " in words.text)
        return [*found, "value: a thing"]
    sort = "a shared attribute" if attribute.shared else "a unique attribute"
    return [*found, f"value: of {'a name' if attribute.naming else sort}"]
