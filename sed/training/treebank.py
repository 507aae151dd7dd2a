"""A treebank's sentences, to learn from or to score against."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from sed.files.text_files import read_text
from sed.text.tokens import Token, spelt
from sed.treebanks.conllu import FEATS, LEMMA, XPOS, Block, edges_of, read_blocks
from sed.treebanks.schemes import universal


@dataclass(frozen=True, slots=True)
class GoldWord:
    """A word of a treebank. Its index and those of its heads count from 0."""

    index: int
    token: Token
    lemma: str
    upos: str
    xpos: str
    features: str
    head: int  # -1 for the root
    relation: str
    enhanced: tuple[tuple[int, str], ...]  # heads and relations

    @property
    def form(self) -> str:
        """The word as it is written."""
        return self.token.form


Gold = list[GoldWord]  # a sentence, with its tree


def read_treebank(path: Path) -> list[Gold]:
    """Return the sentences of a CoNLL-U file."""
    return parse_treebank(read_text(path), str(path))


def parse_treebank(text: str, name: str) -> list[Gold]:
    """Return the sentences of a text in CoNLL-U. ``name`` is for messages.

    Raises:
        TextError: If it is malformed, or holds no sentences.
    """
    treebank = [[*_words(block)] for block in read_blocks(text, name) if block.words]
    if untagged := sum(all(word.upos == "_" for word in sentence) for sentence in treebank):
        loss = "so their PPs are neither counted nor scored"
        warnings.warn(f"{name}: {untagged:,} of its sentences have no UPOS, {loss}", stacklevel=2)
    return treebank


def raw_text(treebank: Sequence[Gold]) -> str:
    """Return a treebank's text, with one sentence to a line."""
    return "\n".join(spelt([word.token for word in sentence]) for sentence in treebank)


def dependents(sentence: Gold) -> list[Gold]:
    """Return each word's dependents, in order."""
    found: list[Gold] = [[] for _ in sentence]
    for word in sentence:
        if word.head >= 0:
            found[word.head].append(word)
    return found


def _words(block: Block) -> Iterator[GoldWord]:
    """Yield a sentence's words, in Universal Dependencies even if its labels are spaCy's."""
    heads, relations, _ = universal(block.words)
    for at, (word, row) in enumerate(zip(block.words, block.rows, strict=True)):
        edges = [(int(head) - 1, name) for head, name in edges_of(row) if head.isdecimal()]
        features = "" if row[FEATS] == "_" else row[FEATS]
        tags = row[LEMMA], word.upos, row[XPOS], features
        yield GoldWord(at, word.token, *tags, heads[at], relations[at], tuple(edges))
