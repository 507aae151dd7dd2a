"""Finding the words of a sentence that a graph has, before it has a logical form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.grounding.vocabulary import Vocabulary
from sed.logic.clauses import Spotted, opening
from sed.rdf.shipped import word_list
from sed.schema.identifiers import stem
from sed.schema.terms import Class
from sed.schema.values import ValueEntry, ValueIndex, key_of

_LONGEST = 10  # words in a name; set by hand


def spotted(words: Sequence[str], vocabulary: Vocabulary) -> Spotted:
    """Return the names, the nouns and the values among some words."""
    index, keys = vocabulary.schema.values, [*map(key_of, words)]
    found = Spotted([*_names(keys, index)])
    for span in found.names:
        entries = index.exactly(key_of(" ".join(keys[span.start : span.stop])))
        shared = all(
            _is_a_value(each) and each.attribute and each.attribute.shared for each in entries
        )
        (found.values if shared else found.nouns).update(span)
        found.places.update(span if _holds_things(entries, vocabulary) else ())
        found.people.update(span if _are_people(entries, vocabulary) else ())
    named = {at for span in found.names for at in span}
    for at, key in enumerate(keys):
        closed = key in word_list("NameJoints") or key in ("on", "off", "s") or key.isdigit()
        if not key or closed or at in named:
            continue
        entries, noun = index.exactly(key), stem(key)
        within, terms = [each for _, each in index.holding(key)], vocabulary.with_word(noun)
        headed = [each for each in terms if any(name[-1] == noun for name in each.names)]
        classes = [each for each in headed if isinstance(each, Class)]
        for words_of_a_sort, is_one in (
            (found.values, any(map(_is_a_value, entries))),
            (found.nouns, _is_a_noun(key, vocabulary) or _is_a_noun(noun, vocabulary)),
            (found.attributes, len(headed) > len(classes) or noun in word_list("Qualities")),
            (found.places, _holds_things(entries, vocabulary)),
            (found.people, _are_people(entries or within, vocabulary)),
            (found.wholes, entries or classes),
            (found.things, any(not each.attribute for each in entries)),
        ):
            words_of_a_sort.update([at] if is_one else [])
        marks = opening([key], "Denials", "Idlers", "Onlies", "Hedges")
        if at in found.things and marks and keys[at + 1 : at + 2] not in (["the"], ["of"]):
            found.names.append(range(at, at + 1))  # the outside lights
    return found


def _holds_things(entries: Sequence[ValueEntry], vocabulary: Vocabulary) -> bool:
    steps = (step for each in entries for step in vocabulary.schema.steps_from(each.kinds))
    return any(step.is_worded("in^") for step in steps)


def _are_people(entries: Sequence[ValueEntry], vocabulary: Vocabulary) -> bool:
    people = vocabulary.schema.under("PersonNouns")
    return bool(entries) and all(each.kinds & people for each in entries)


def _is_a_value(entry: ValueEntry) -> bool:
    return entry.attribute is not None and not entry.attribute.naming


def _names(keys: Sequence[str], index: ValueIndex) -> Iterator[range]:
    """Yield the longest run of several words from each place that is all of a name or a value."""
    start = 0
    while start < len(keys):
        ends = range(min(start + _LONGEST, len(keys)), start + 1, -1) if keys[start] else ()
        runs = ((end, " ".join(keys[start:end])) for end in ends if keys[end - 1])
        spelt = (end for end, run in runs if index.exactly(key_of(run)))
        if end := next(spelt, 0):
            yield range(start, end)
        start = end or start + 1


def _is_a_noun(key: str, vocabulary: Vocabulary) -> bool:
    index = vocabulary.schema.values
    entries = (*index.exactly(key), *(entry for _, entry in index.holding(key)))
    classes = (each for each in vocabulary.with_word(key) if isinstance(each, Class))
    return any(classes) or not all(map(_is_a_value, entries))
