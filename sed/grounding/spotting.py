"""Finding the words of a sentence that a graph has, before it has a logical form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.grounding.vocabulary import Vocabulary
from sed.knowledge.shipped import word_list
from sed.logic.imperatives import Spotted
from sed.schema.terms import Class
from sed.schema.values import ValueIndex, key_of
from sed.schema.words import stem

_LONGEST = 10  # words in a name; set by hand


def spotted(words: Sequence[str], vocabulary: Vocabulary) -> Spotted:
    """Return the names, the nouns and the values among some words."""
    index, keys = vocabulary.schema.values, [*map(key_of, words)]
    names, nouns, values = [*_names(keys, index)], set[int](), set[int]()
    wholes, attributes, things = set[int](), set[int](), set[int]()
    for span in names:
        entries = index.exactly(key_of(" ".join(keys[span.start : span.stop])))
        named = any(
            not each.attribute or each.attribute.naming or not each.attribute.shared
            for each in entries
        )
        (nouns if named else values).update(span)
    for at, key in enumerate(keys):
        closed = key in word_list("NameJoints") or key in ("on", "off", "s") or key.isdigit()
        if not key or closed or any(at in span for span in names):
            continue
        if any(each.attribute and not each.attribute.naming for each in index.exactly(key)):
            values.add(at)
        if _is_a_noun(key, vocabulary) or _is_a_noun(stem(key), vocabulary):
            nouns.add(at)
        terms = vocabulary.with_word(stem(key))
        if any(
            name[-1] == stem(key)
            for each in terms
            if not isinstance(each, Class)
            for name in each.names
        ) or stem(key) in word_list("Qualities"):
            attributes.add(at)
        classes = (each for each in terms if isinstance(each, Class))
        if index.exactly(key) or any(
            name[-1] == stem(key) for each in classes for name in each.names
        ):
            wholes.add(at)
        if any(not each.attribute for each in index.exactly(key)):
            things.add(at)
            marks = any(
                key in word_list(name) for name in ("Denials", "Idlers", "Onlies", "Hedges")
            )
            if marks and keys[at + 1 : at + 2] not in (["the"], ["of"]):  # the outside lights
                names.append(range(at, at + 1))
    return Spotted(names, nouns, values, wholes, attributes, things)


def _names(keys: Sequence[str], index: ValueIndex) -> Iterator[range]:
    """Yield the longest run of several words from each place that is all of a name or a value."""
    start = 0
    while start < len(keys):
        ends = range(min(start + _LONGEST, len(keys)), start + 1, -1) if keys[start] else ()
        spelt = (
            end
            for end in ends
            if keys[end - 1] and index.exactly(key_of(" ".join(keys[start:end])))
        )
        if end := next(spelt, 0):
            yield range(start, end)
        start = end or start + 1


def _is_a_noun(key: str, vocabulary: Vocabulary) -> bool:
    index = vocabulary.schema.values
    entries = (*index.exactly(key), *(entry for _, entry in index.holding(key)))
    classes = (each for each in vocabulary.with_word(key) if isinstance(each, Class))
    return any(classes) or any(not each.attribute or each.attribute.naming for each in entries)
