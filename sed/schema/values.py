"""The index from text to the things that it names and the values that it spells."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from sed.rdf.labels import normalised
from sed.rdf.terms import Term
from sed.schema.terms import Kinds, Property

# Both are set by hand.
_LONGEST = 120  # characters. A longer literal is prose, which is found by its words alone
_MOST_HOLDERS = 200  # of one word, past which the rest are not looked at

_UNCOMBINED = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe"}
)


class ValueEntry(NamedTuple):
    """A value of an attribute, with the kinds that have it; or else a thing, with its own kind."""

    term: Term
    kinds: Kinds
    attribute: Property | None = None
    written: str = ""


def key_of(text: str) -> str:
    """Return text as it is indexed: with no capitals, accents, marks or needless zeros.

    >>> key_of("Łódź"), key_of("007"), key_of("2.50")
    ('lodz', '7', '2.5')
    """
    if number := re.fullmatch(r"(-?)0*(\d+)(?:\.(\d*?)0*)?", text, re.ASCII):
        return number[1] + number[2] + (f".{number[3]}" if number[3] else "")
    key = normalised(text)
    if not key.isascii():
        letters = unicodedata.normalize("NFD", key.translate(_UNCOMBINED))
        key = "".join([each for each in letters if not unicodedata.combining(each)])
    return (
        re.sub(r"(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)", " ", key).replace(" +", "+").replace(" #", "#")
    )


class ValueIndex:
    """Finds entries by their whole text, by some of its words, or by a near spelling."""

    def __init__(self) -> None:
        self._entries: dict[str, list[ValueEntry]] = defaultdict(list)
        self._keys_with: dict[str, list[str]] = defaultdict(list)
        self._by_initials: dict[str, list[ValueEntry]] = defaultdict(list)

    def add(self, text: str, entry: ValueEntry, *, whole: bool = False) -> None:
        """Index an entry under some text. If ``whole``, no part of that finds it."""
        key = key_of(text[: 4 * _LONGEST])
        if key and key not in self._entries and not whole:
            for word in dict.fromkeys(key.split()):
                self._keys_with[word].append(key)
        if key:
            self._entries[key].append(entry)
        if " s " in key:  # as it is typed with no apostrophe
            self._entries[key.replace(" s ", "s ")].append(entry)
        if 0 < key.count(" ") < 4 and text.istitle():
            self._by_initials["".join([word[0] for word in key.split()])].append(entry)

    def remove(self, text: str, term: Term, attribute: Property | None) -> None:
        """Take out the entries for a thing or a value that were indexed under some text."""
        key = key_of(text[: 4 * _LONGEST])
        initials = "".join([word[0] for word in key.split()])
        tables = (
            (self._entries, key),
            (self._entries, key.replace(" s ", "s ")),
            (self._by_initials, initials),
        )
        for table, under in tables:
            if under in table:
                table[under] = [
                    each
                    for each in table[under]
                    if (each.term, each.attribute) != (term, attribute)
                ]

    def with_initials(self, key: str) -> Sequence[ValueEntry]:
        """Return the entries whose text is a few capitalised words with some initials."""
        return self._by_initials.get(key, ())

    def exactly(self, key: str) -> Sequence[ValueEntry]:
        """Return the entries with a key."""
        return self._entries.get(key, ())

    def has_word(self, word: str) -> bool:
        """Whether any key has a word."""
        return word in self._keys_with

    def holding(self, key: str) -> Iterator[tuple[str, ValueEntry]]:
        """Yield each longer key that has the words of one, in order, with each of its entries."""
        words = key.split()
        rarest = min((self._keys_with.get(word, ()) for word in words), key=len, default=())
        for other in rarest[:_MOST_HOLDERS]:
            rest = iter(other.split())
            if other != key and all(word in rest for word in words):
                for entry in self._entries[other][:_MOST_HOLDERS]:
                    yield other, entry

    def respelt(self, word: str) -> list[str]:
        """Return the indexed words that one slip of the finger would turn into a word."""
        cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
        near = [start + end[1:] for start, end in cuts]
        near += [start + end[1:2] + end[:1] + end[2:] for start, end in cuts]
        for letter in ascii_lowercase:
            near += [start + letter + end[skip:] for start, end in cuts for skip in (0, 1)]
        return [each for each in dict.fromkeys(near) if each != word and each in self._keys_with]
