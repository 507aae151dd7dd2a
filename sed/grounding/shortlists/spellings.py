"""The entries of the value index that some words are near to, though they do not spell them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.grounding.likeness import likeness_to, rewordings
from sed.logic.form import Category, Part
from sed.rdf import shipped
from sed.rdf.shipped import word_list
from sed.schema.identifiers import is_known, stem
from sed.schema.values import ValueEntry, ValueIndex, key_of
from sed.text.lemmas import analyses, with_s

WHOLE, INFLECTED, RELATED = "its whole text", "another form", "a related word"
START, END, MIDDLE = "the start of its text", "the end of its text", "a part of its text"

_ABOUT = 0.3  # how like an attribute's name a word must be, for its initial to be a value; by hand


def near_entries(
    key: str, part: Part, alone: bool, index: ValueIndex
) -> Iterator[tuple[str, Sequence[ValueEntry]]]:
    """Yield each way of being near to a key, with the entries that are.

    Args:
        part: The head of the words that the key was made from.
        alone: Whether it is all of them.
    """
    *opening, last = words = key.split()
    forms = {
        stem(last),
        last + "s",
        with_s(last, "n"),
        *(each.lemma for each in analyses(last)),
    } - {last}
    keys = [" ".join([*opening, form]) for form in sorted(forms)]
    yield INFLECTED, _entries(keys, index)
    if opening:
        yield INFLECTED, index.exactly("".join(words))
    if part.light or part.function or not word_list("NameJoints").isdisjoint((words[0], last)):
        return
    yield from _longer(key, index)
    for at, word in enumerate(words):
        strange = len(word) > 3 and word.isalpha() and not index.has_word(word)
        if strange and (part.is_capitalised or not is_known(word)):
            respelt = [
                " ".join([*words[:at], each, *words[at + 1 :]]) for each in index.respelt(word)
            ]
            yield "a near spelling", _entries(respelt, index)
    yield RELATED, _entries([*map(key_of, _related(key))], index)
    if alone and part.text.isupper():
        yield "the initials of its text", index.with_initials(key)
    if "".join(words).isalpha() and part.category is not Category.VERB:
        yield "its initials", [*_abbreviations(key, part, index)]


def _entries(keys: Sequence[str], index: ValueIndex) -> list[ValueEntry]:
    return [entry for key in keys for entry in index.exactly(key)]


def _longer(key: str, index: ValueIndex) -> Iterator[tuple[str, Sequence[ValueEntry]]]:
    """Yield the entries that hold a key's words, and not very many more, by where they do."""
    *opening, last = words = key.split()
    found: dict[str, list[ValueEntry]] = {START: [], END: [], MIDDLE: []}
    for other, entry in [*index.holding(key)] or index.holding(" ".join([*opening, stem(last)])):
        if len(other.split()) < 3 * len(words) + 4:
            way = START if other.startswith(key) else END if other.endswith(stem(last)) else MIDDLE
            found[way].append(entry)
    yield from found.items()


def _related(key: str) -> list[str]:
    """Return what WordNet derives a word from, and other words for it: *Peru*, for *Peruvian*."""
    links = ("pertainym", "derivation")
    found = {each for link in links for part in "an" for each in shipped.related(link, key, part)}
    for sense in shipped.senses(key, "n")[:1]:
        found.update(shipped.proper_names(sense))
    return sorted(found.union(rewordings().get(stem(key), ())) - {key})


def _abbreviations(key: str, part: Part, index: ValueIndex) -> Iterator[ValueEntry]:
    """Yield the codes that are a key's initials or its first letters: *F*, for *female*."""
    words = key.split()
    codes = {
        "".join(word[0] for word in words),
        *(key[:size] for size in (2, 3, 4) if not words[1:]),
    }
    for entry in _entries(sorted(codes - {key}), index):
        shared = entry.attribute if entry.attribute and entry.attribute.shared else None
        if shared and (not part.text.islower() or likeness_to(key, shared.names) > _ABOUT):
            yield entry
