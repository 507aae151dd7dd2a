"""The one reader of CoNLL-U. It keeps every line as it was, so that a file can be written back."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from sed.errors import TextError
from sed.text.tokens import Token
from sed.treebanks.schemes import HostWord

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)


class Line(NamedTuple):
    """A line of the file, split at its tabs."""

    number: int
    fields: list[str]
    ending: str

    def __str__(self) -> str:
        return "\t".join(self.fields) + self.ending


class Block(NamedTuple):
    """A sentence whose heads form a tree, or else a run of blank lines or of comments."""

    lines: list[Line]
    words: list[HostWord]  # with no empty nodes

    @property
    def rows(self) -> list[list[str]]:
        """The ten columns of each word."""
        return [line.fields for line in self.lines if line.fields[ID].isdecimal()]


def is_conllu(text: str) -> bool:
    """Whether a text opens with a line of CoNLL-U, after any comments."""
    return re.match(r"(?:\s*#[^\r\n]*)*+\s*\d+(?:-\d+)?\t[^\t\n]*\t[^\t\n]*\t", text) is not None


def read_blocks(text: str, name: str) -> list[Block]:
    """Return all of a file, block by block. ``name`` is for messages.

    Raises:
        TextError: If it holds no sentences, or is malformed. The message gives the line.
    """
    pieces = re.findall(r"([^\r\n]*)(\r\n|\r|\n|\Z)", text)[:-1]
    lines = (Line(at, line.split("\t"), ending) for at, (line, ending) in enumerate(pieces, 1))
    blocks = [_block([*run], name) for _, run in groupby(lines, _is_blank)]
    if not any(block.words for block in blocks):
        raise TextError(f"{name} holds no sentences in CoNLL-U")
    return blocks


def edges_of(row: list[str]) -> list[tuple[str, str]]:
    """Return the head and the relation of each of a row's enhanced dependencies."""
    return re.findall(r"([\d.]+):([^|]+)", row[DEPS])


def _is_blank(line: Line) -> bool:
    return not any(map(str.strip, line.fields))


def _block(lines: list[Line], name: str) -> Block:
    """Return some lines with their words, having checked that those form a tree."""
    rows = [line for line in lines if not _is_blank(line) and not line.fields[0].startswith("#")]
    found = [*_words(rows, name)]
    heads = [word.head for _, word in found]
    for line, word in found:
        edges = (int(head) for head, _ in edges_of(line.fields) if head.isdecimal())
        if (head := max([word.head + 1, *edges])) > len(heads):
            problem = f"the heads do not form a tree, since there is no word {head} to be one"
            raise _mistake(name, line, problem)
    if (at := _on_a_cycle(heads)) is not None:
        problem = f"the heads do not form a tree, since word {at + 1} is in a cycle"
        raise _mistake(name, found[at][0], problem)
    return Block(lines, [word for _, word in found])


def _words(lines: list[Line], name: str) -> Iterator[tuple[Line, HostWord]]:
    """Yield the words on some lines, with their offsets. Empty nodes are left out."""
    offset, due = 0, 1
    multiword, multiword_end = [""] * 10, 0  # the latest multiword token, and its last word's ID
    for line in lines:
        fields = line.fields
        if len(fields) < 10 or any(map(str.strip, fields[10:])):
            problem = f"CoNLL-U has 10 columns with tabs between, and this has {len(fields)}"
            raise _mistake(name, line, problem)
        if not fields[ID].isdecimal():
            if span := re.fullmatch(r"\d+-(\d+)", fields[ID]):
                multiword, multiword_end = fields, int(span[1])
            if span or re.fullmatch(r"\d+\.\d+", fields[ID]):
                continue
        if fields[ID] != str(due) or not fields[HEAD].isdecimal() or not fields[FORM]:
            raise _mistake(name, line, f"word {due} should be here, with a form and a head")
        inside = due <= multiword_end
        joined = inside and not multiword[ID].startswith(f"{due}-")
        token = Token(fields[FORM], offset, offset + len(fields[FORM]), joined)
        yield line, HostWord(token, fields[UPOS], int(fields[HEAD]) - 1, fields[DEPREL])
        misc = multiword[MISC] if inside else fields[MISC]
        spaced = due >= multiword_end and "SpaceAfter=No" not in misc
        offset, due = token.end + spaced, due + 1


def _on_a_cycle(heads: list[int]) -> int | None:
    """Return a word whose chain of heads comes back to it, if there is one."""
    reached_from: dict[int, int] = {}
    for start in range(len(heads)):
        at = start
        while at >= 0 and at not in reached_from:
            reached_from[at], at = start, heads[at]
        if at >= 0 and reached_from[at] == start:
            return at
    return None


def _mistake(name: str, line: Line, problem: str) -> TextError:
    return TextError(f"{name}, line {line.number}: {problem}")
