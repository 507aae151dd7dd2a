"""Reading a treebank in CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import conllu

from sed.errors import TextError
from sed.files.sources import read_text
from sed.text.tokens import Token, spelt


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


def is_conllu(text: str) -> bool:
    """Whether a text opens with a line of CoNLL-U, after any comments."""
    return re.match(r"(?:\s*#[^\r\n]*)*+\s*\d+(?:-\d+)?\t[^\t\n]*\t[^\t\n]*\t", text) is not None


def read_treebank(path: Path) -> list[Gold]:
    """Return the sentences of a CoNLL-U file."""
    return parse_treebank(read_text(path), str(path))


def parse_treebank(text: str, name: str) -> list[Gold]:
    """Return the sentences of a text in CoNLL-U. ``name`` is for messages.

    Raises:
        TextError: If it is malformed, or holds no sentences.
    """
    try:
        parsed = conllu.parse(re.sub(r"\r\n?", "\n", text))
        sentences = [list(_words(sentence)) for sentence in parsed]
    except (conllu.exceptions.ParseException, KeyError, TypeError) as error:
        raise TextError(f"{name} is not a treebank in CoNLL-U: {error}") from None
    if not any(sentences):
        raise TextError(f"{name} holds no sentences")
    return [sentence for sentence in sentences if sentence]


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


def _words(sentence: conllu.TokenList) -> Iterator[GoldWord]:
    """Yield a sentence's words, with their offsets in its text. Empty nodes are left out."""
    offset = 0
    written: conllu.Token | None = None  # the multiword token that the next words belong to
    for line in sentence:
        if isinstance(line["id"], tuple):
            written = line if line["id"][1] == "-" else written
            continue
        first, _, last = written["id"] if written else (line["id"], "-", line["id"])
        end = offset + len(line["form"])
        yield _word(line, Token(line["form"], offset, end, line["id"] > first))
        offset = end
        if line["id"] == last:
            misc = (written or line)["misc"] or {}
            if misc.get("SpaceAfter") != "No":
                offset += 1
            written = None


def _word(line: conllu.Token, token: Token) -> GoldWord:
    edges = line["deps"] or ()
    return GoldWord(
        index=line["id"] - 1,
        token=token,
        lemma=line["lemma"],
        upos=line["upos"],
        xpos=line["xpos"] or "_",
        features="|".join(f"{name}={value}" for name, value in (line["feats"] or {}).items()),
        head=line["head"] - 1,
        relation=line["deprel"],
        enhanced=tuple((head - 1, name) for name, head in edges if isinstance(head, int)),
    )
