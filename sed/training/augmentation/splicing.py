"""Cutting phrases out of gold trees, and putting sentences together from them."""

from __future__ import annotations

from dataclasses import replace

from sed.text.tokens import Token
from sed.training.treebank import Gold, GoldWord

OUTSIDE = frozenset(
    {"advcl", "cc", "conj", "discourse", "mark", "parataxis", "punct", "vocative"}
)  # of a clause

_CLINGING = (",", ".", ":", "HYPH", "POS")


def renumbered(words: list[GoldWord]) -> Gold:
    """A sentence from words whose indices are distinct but in no order."""
    numbers = {word.index: number for number, word in enumerate(words)} | {-1: -1}
    sentence, end, hyphenated = [], -1, False
    for number, word in enumerate(words):
        start = end + (not word.token.joined and word.xpos not in _CLINGING and not hyphenated)
        end, hyphenated = start + len(word.form), word.xpos == "HYPH"
        edges = tuple(
            (numbers[head], relation) for head, relation in word.enhanced if head in numbers
        )
        token = replace(word.token, start=start, end=end)
        sentence.append(
            replace(word, index=number, token=token, head=numbers[word.head], enhanced=edges)
        )
    return sentence


def phrase(word: GoldWord, below: list[Gold]) -> list[GoldWord]:
    return sorted(
        [word, *(inner for child in below[word.index] for inner in phrase(child, below))],
        key=lambda other: other.index,
    )


def uncapitalised(word: GoldWord) -> str:
    return word.form if word.lemma[0].isupper() else word.form.lower()


def respelt(word: GoldWord, form: str) -> GoldWord:
    return replace(word, token=replace(word.token, form=form))


def new_word(index: int, form: str, upos: str, xpos: str, head: int, relation: str) -> GoldWord:
    return GoldWord(index, Token(form, 0, 0), form, upos, xpos, "", head, relation, ())
