"""Refining a CoNLL-U file. It is edited in place, line by line, so that all else survives byte for byte."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from sed import limits
from sed.desk.desk import Desk
from sed.errors import TextError
from sed.hosts.refinement import refine
from sed.hosts.schemes import HostWord
from sed.output.printable import printable
from sed.results.decision import Decision
from sed.text.tokens import Token

_ID, _FORM, _UPOS, _HEAD, _DEPREL, _DEPS, _MISC = 0, 1, 3, 6, 7, 8, 9


class _Line(NamedTuple):
    number: int
    fields: list[str]
    ending: str

    def __str__(self) -> str:
        return "\t".join(self.fields) + self.ending


def refine_conllu(
    text: str, name: str, desk: Desk, refused: Callable[[str], None]
) -> Iterator[tuple[str, list[Decision] | None]]:
    """Each sentence's lines with its decisions, and each run of blank lines with ``None``."""
    pieces = re.findall(r"([^\r\n]*)(\r\n|\r|\n|\Z)", text)[:-1]
    lines = [
        _Line(number, line.split("\t"), ending) for number, (line, ending) in enumerate(pieces, 1)
    ]
    blocks = [list(block) for _, block in groupby(lines, lambda line: not str(line).strip())]
    trees = [
        _words(block, name) for block in blocks
    ]  # a mistake is found before anything is written
    if not any(trees):
        raise TextError(f"{name} holds no sentences in CoNLL-U")
    for block, words in zip(blocks, trees, strict=True):
        if len(words) > limits.SENTENCE_WORDS:
            refused(
                f"{name}, line {block[0].number}: over the limit of {limits.SENTENCE_WORDS:,} words, and left as it was"
            )
        decisions, changes = refine(words, desk) if words else (None, {})
        rows = [line.fields for line in block if line.fields[_ID].isdecimal()]
        comments = []
        for at, (word, decision) in changes.items():
            reason = f"{decision}, not {words[words[at].head].token.form} ({decision.basis()}): {decision.reason}"
            comments.append(f"# refined_{at + 1} = {printable(reason)}{block[0].ending or chr(10)}")
            _move(rows, at, word)
        start = next((at for at, line in enumerate(block) if not line.fields[0].startswith("#")), 0)
        yield "".join(map(str, [*block[:start], *comments, *block[start:]])), decisions


def _words(block: list[_Line], name: str) -> list[HostWord]:
    words: list[HostWord] = []
    offset, joined_until, written = 0, 0, [""] * 10
    lines = [line for line in block if str(line).strip() and not line.fields[0].startswith("#")]
    for number, fields, _ in lines:
        if len(fields) != 10:
            raise TextError(
                f"{name}, line {number}: CoNLL-U has 10 columns with tabs between, and this has {len(fields)}"
            )
        if span := re.fullmatch(r"\d+-(\d+)", fields[_ID]):
            joined_until, written = int(span[1]), fields
        elif not re.fullmatch(r"\d+\.\d+", fields[_ID]):
            if (
                fields[_ID] != str(len(words) + 1)
                or not fields[_HEAD].isdecimal()
                or not fields[_FORM]
            ):
                raise TextError(
                    f"{name}, line {number}: word {len(words) + 1} should be here, with a form and a head"
                )
            inside = len(words) < joined_until
            joined = inside and not written[_ID].startswith(f"{fields[_ID]}-")
            token = Token(fields[_FORM], offset, offset := offset + len(fields[_FORM]), joined)
            words.append(HostWord(token, fields[_UPOS], int(fields[_HEAD]) - 1, fields[_DEPREL]))
            offset += (
                len(words) >= joined_until
                and "SpaceAfter=No" not in (written if inside else fields)[_MISC]
            )
    if len(words) <= limits.SENTENCE_WORDS and not all(
        _reaches_root(words, at) for at in range(len(words))
    ):
        raise TextError(
            f"{name}, line {lines[0].number}: the heads of this sentence do not form a tree"
        )
    return words


def _reaches_root(words: list[HostWord], at: int) -> bool:
    for _ in words:
        at = words[at].head
        if not 0 <= at < len(words):
            return at == -1
    return False


def _move(rows: list[list[str]], at: int, word: HostWord) -> None:
    """Give a word its new head, and bring the enhanced dependencies between its phrase and the old one along."""
    row, old, new = rows[at], rows[at][_HEAD], str(word.head + 1)
    old_role, role = (relation.partition(":")[0] for relation in (row[_DEPREL], word.relation))
    phrase = [row[_ID]]
    for known in phrase:
        phrase += [other[_ID] for other in rows if other[_HEAD] == known]
    row[_HEAD], row[_DEPREL] = new, word.relation
    if row[_DEPS] == "_":
        return
    for member in (rows[int(each) - 1] for each in phrase):
        if any(head == old for head, _ in _edges(member)):
            edges = (
                (new, re.sub(rf"^{old_role}(:agent)?", role, name)) if head == old else (head, name)
                for head, name in _edges(member)
            )
            _set_edges(member, list(edges))
    antecedent, heir = rows[int(old) - 1], rows[word.head]
    if gaps := [edge for edge in _edges(antecedent) if edge[0] in phrase]:
        _set_edges(antecedent, [edge for edge in _edges(antecedent) if edge not in gaps])
        _set_edges(heir, _edges(heir) + gaps)


def _edges(row: list[str]) -> list[tuple[str, str]]:
    return re.findall(r"([\d.]+):([^|]+)", row[_DEPS])


def _set_edges(row: list[str], edges: list[tuple[str, str]]) -> None:
    ordered = sorted(
        set(edges), key=lambda edge: ([int(part or 0) for part in edge[0].split(".")], edge[1])
    )
    row[_DEPS] = "|".join(map(":".join, ordered)) or "_"
