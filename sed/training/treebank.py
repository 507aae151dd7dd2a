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
    index: int
    token: Token
    lemma: str
    upos: str
    xpos: str
    features: str
    head: int  # -1 for the root
    relation: str
    enhanced: tuple[tuple[int, str], ...]

    @property
    def form(self) -> str:
        return self.token.form


Gold = list[GoldWord]


def is_conllu(text: str) -> bool:
    return re.match(r"(?:\s*#[^\r\n]*)*+\s*\d+(?:-\d+)?\t[^\t\n]*\t[^\t\n]*\t", text) is not None


def read_treebank(path: Path) -> list[Gold]:
    return parse_treebank(read_text(path), str(path))


def parse_treebank(text: str, name: str) -> list[Gold]:
    try:
        sentences = [
            list(_words(sentence)) for sentence in conllu.parse(re.sub(r"\r\n?", "\n", text))
        ]
    except (conllu.exceptions.ParseException, KeyError, TypeError) as error:
        raise TextError(f"{name} is not a treebank in CoNLL-U: {error}") from None
    if not any(sentences):
        raise TextError(f"{name} holds no sentences")
    return [sentence for sentence in sentences if sentence]


def raw_text(treebank: Sequence[Gold]) -> str:
    """One sentence to a line."""
    return "\n".join(spelt([word.token for word in sentence]) for sentence in treebank)


def dependents(sentence: Gold) -> list[Gold]:
    found: list[Gold] = [[] for _ in sentence]
    for word in sentence:
        if word.head >= 0:
            found[word.head].append(word)
    return found


def _words(sentence: conllu.TokenList) -> Iterator[GoldWord]:
    offset = 0
    written: conllu.Token | None = None  # the multiword token that the next words belong to
    for line in sentence:
        if isinstance(line["id"], tuple):
            written = line if line["id"][1] == "-" else written
            continue
        first, _, last = written["id"] if written else (line["id"], "-", line["id"])
        yield _word(
            line, Token(line["form"], offset, offset + len(line["form"]), line["id"] > first)
        )
        offset += len(line["form"])
        if line["id"] == last:
            offset += ((written or line)["misc"] or {}).get("SpaceAfter") != "No"
            written = None


def _word(line: conllu.Token, token: Token) -> GoldWord:
    return GoldWord(
        index=line["id"] - 1,
        token=token,
        lemma=line["lemma"],
        upos=line["upos"],
        xpos=line["xpos"] or "_",
        features="|".join(f"{name}={value}" for name, value in (line["feats"] or {}).items()),
        head=line["head"] - 1,
        relation=line["deprel"],
        enhanced=tuple(
            (head - 1, name) for name, head in line["deps"] or () if isinstance(head, int)
        ),
    )
