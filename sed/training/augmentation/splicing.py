"""Cutting phrases out of gold trees, and putting sentences together from them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from sed.text.tokens import Token
from sed.training.treebank import Gold, GoldWord

# A head's dependents by these relations are no part of its own clause.
OUTSIDE = frozenset({"advcl", "cc", "conj", "discourse", "mark", "parataxis", "punct", "vocative"})

_NO_SPACE_BEFORE = (",", ".", ":", "HYPH", "POS")  # tags


def renumbered(words: list[GoldWord]) -> Gold:
    """Return a sentence made of words whose indices are distinct but in no order."""
    numbers = {word.index: number for number, word in enumerate(words)} | {-1: -1}
    sentence = []
    end, after_hyphen = -1, False
    for number, word in enumerate(words):
        clings = word.xpos in _NO_SPACE_BEFORE or word.form == "%"
        unspaced = word.token.joined or clings or after_hyphen
        start = end if unspaced else end + 1
        end = start + len(word.form)
        after_hyphen = word.xpos == "HYPH"
        token = replace(word.token, start=start, end=end)
        edges = tuple((numbers[head], name) for head, name in word.enhanced if head in numbers)
        head = numbers[word.head]
        sentence.append(replace(word, index=number, token=token, head=head, enhanced=edges))
    return sentence


def phrase(word: GoldWord, below: list[Gold]) -> list[GoldWord]:
    """Return a word and all its descendants, in order. ``below`` has each word's dependents."""
    return partial_phrase(word, below[word.index], below)


def partial_phrase(head: GoldWord, kept: Iterable[GoldWord], below: list[Gold]) -> list[GoldWord]:
    """Return a head and the phrases of some of its dependents, in order."""
    words = [head]
    for child in kept:
        words += phrase(child, below)
    return sorted(words, key=lambda word: word.index)


def is_contiguous(words: list[GoldWord]) -> bool:
    """Whether some words, which are in order, have no others between them."""
    return words[-1].index - words[0].index < len(words)


def capitalised(form: str) -> str:
    """Return a form with its first letter in upper case, and the rest as it was."""
    return form[0].upper() + form[1:]


def uncapitalised(word: GoldWord) -> str:
    """Return a word's form in lower case, unless its lemma has a capital too."""
    return word.form if word.lemma[0].isupper() else word.form.lower()


def respelt(word: GoldWord, form: str) -> GoldWord:
    """Return a word with another form."""
    return replace(word, token=replace(word.token, form=form))


def new_word(index: int, form: str, upos: str, xpos: str, head: int, relation: str) -> GoldWord:
    """Return a word that is its own lemma. It gets its offsets from ``renumbered``."""
    return GoldWord(index, Token(form, 0, 0), form, upos, xpos, "", head, relation, ())
