"""Refining a CoNLL-U file. It is edited line by line, so that all else survives byte for byte."""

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
    """A line of the file, split at its tabs."""

    number: int
    fields: list[str]
    ending: str

    def __str__(self) -> str:
        return "\t".join(self.fields) + self.ending


def refine_conllu(
    text: str, name: str, desk: Desk, refused: Callable[[str], None]
) -> Iterator[tuple[str, list[Decision] | None]]:
    """Yield each sentence's refined lines with its decisions, and blank lines with ``None``.

    Args:
        text: The content of the file.
        name: The file's name, for messages.
        desk: The desk to ask.
        refused: Called with a message for each sentence that is too long to refine.

    Raises:
        TextError: If the file is malformed. That is found before anything is yielded.
    """
    blocks = _blocks(text)
    trees = [_words(block, name) for block in blocks]
    if not any(trees):
        raise TextError(f"{name} holds no sentences in CoNLL-U")
    for block, words in zip(blocks, trees, strict=True):
        if len(words) > limits.SENTENCE_WORDS:
            limit = f"over the limit of {limits.SENTENCE_WORDS:,} words"
            refused(f"{name}, line {block[0].number}: {limit}, and left as it was")
        decisions, changes = refine(words, desk) if words else (None, {})
        yield _edited(block, words, changes), decisions


def _blocks(text: str) -> list[list[_Line]]:
    """Return the lines of each sentence, and of each run of blank lines."""
    pieces = re.findall(r"([^\r\n]*)(\r\n|\r|\n|\Z)", text)[:-1]
    lines = []
    for number, (line, ending) in enumerate(pieces, 1):
        lines.append(_Line(number, line.split("\t"), ending))
    return [list(block) for _, block in groupby(lines, lambda line: not str(line).strip())]


def _edited(
    block: list[_Line], words: list[HostWord], changes: dict[int, tuple[HostWord, Decision]]
) -> str:
    """Make the changes in a sentence's lines, and return them with a comment added for each."""
    rows = [line.fields for line in block if line.fields[_ID].isdecimal()]
    ending = block[0].ending or "\n"
    comments = []
    for at, (word, decision) in changes.items():
        old_head = words[words[at].head].token.form
        reason = f"{decision}, not {old_head} ({decision.basis()}): {decision.reason}"
        comments.append(f"# refined_{at + 1} = {printable(reason)}{ending}")
        _move(rows, at, word)
    start = next((at for at, line in enumerate(block) if not line.fields[0].startswith("#")), 0)
    return "".join(map(str, [*block[:start], *comments, *block[start:]]))


def _words(block: list[_Line], name: str) -> list[HostWord]:
    """Return a sentence's words, having checked that they form a tree."""
    lines = [line for line in block if str(line).strip() and not line.fields[0].startswith("#")]
    words = _read_words(lines, name)
    if len(words) > limits.SENTENCE_WORDS:
        return words
    if not all(_reaches_root(words, at) for at in range(len(words))):
        raise _mistake(name, lines[0].number, "the heads of this sentence do not form a tree")
    return words


def _read_words(lines: list[_Line], name: str) -> list[HostWord]:
    """Return the words on some lines, with their offsets. Empty nodes are left out."""
    words: list[HostWord] = []
    offset = 0
    multiword, multiword_end = [""] * 10, 0  # the latest multiword token, and its last word's ID
    for number, fields, _ in lines:
        if len(fields) != 10:
            problem = f"CoNLL-U has 10 columns with tabs between, and this has {len(fields)}"
            raise _mistake(name, number, problem)
        if span := re.fullmatch(r"\d+-(\d+)", fields[_ID]):
            multiword, multiword_end = fields, int(span[1])
            continue
        if re.fullmatch(r"\d+\.\d+", fields[_ID]):
            continue
        due = len(words) + 1
        if fields[_ID] != str(due) or not fields[_HEAD].isdecimal() or not fields[_FORM]:
            raise _mistake(name, number, f"word {due} should be here, with a form and a head")
        inside = due <= multiword_end
        joined = inside and not multiword[_ID].startswith(f"{due}-")
        token = Token(fields[_FORM], offset, offset + len(fields[_FORM]), joined)
        words.append(HostWord(token, fields[_UPOS], int(fields[_HEAD]) - 1, fields[_DEPREL]))
        misc = multiword[_MISC] if inside else fields[_MISC]
        spaced = due >= multiword_end and "SpaceAfter=No" not in misc
        offset = token.end + 1 if spaced else token.end
    return words


def _mistake(name: str, line: int, problem: str) -> TextError:
    return TextError(f"{name}, line {line}: {problem}")


def _reaches_root(words: list[HostWord], at: int) -> bool:
    """Whether the chain of heads from a word ends at the root."""
    for _ in words:
        at = words[at].head
        if not 0 <= at < len(words):
            return at == -1
    return False


def _move(rows: list[list[str]], at: int, word: HostWord) -> None:
    """Give a word its new head and relation.

    The enhanced dependencies between its phrase and the old head go to the new one too.
    """
    row = rows[at]
    old, new = row[_HEAD], str(word.head + 1)
    old_role, role = row[_DEPREL].partition(":")[0], word.relation.partition(":")[0]
    phrase = [row[_ID]]
    for known in phrase:  # it grows as it is read
        phrase += [other[_ID] for other in rows if other[_HEAD] == known]
    row[_HEAD], row[_DEPREL] = new, word.relation
    if row[_DEPS] == "_":
        return
    for member in (rows[int(each) - 1] for each in phrase):
        kept = [(head, name) for head, name in _edges(member) if head != old]
        if names := [name for head, name in _edges(member) if head == old]:
            moved = [(new, re.sub(rf"^{old_role}(:agent)?", role, name)) for name in names]
            _set_edges(member, kept + moved)
    old_antecedent, new_antecedent = rows[int(old) - 1], rows[word.head]
    if gaps := [edge for edge in _edges(old_antecedent) if edge[0] in phrase]:
        _set_edges(old_antecedent, [edge for edge in _edges(old_antecedent) if edge not in gaps])
        _set_edges(new_antecedent, _edges(new_antecedent) + gaps)


def _edges(row: list[str]) -> list[tuple[str, str]]:
    """Return the head and the relation of each of a row's enhanced dependencies."""
    return re.findall(r"([\d.]+):([^|]+)", row[_DEPS])


def _set_edges(row: list[str], edges: list[tuple[str, str]]) -> None:
    """Write a row's enhanced dependencies, each once, in the order that CoNLL-U requires."""

    def order(edge: tuple[str, str]) -> tuple[list[int], str]:
        head, relation = edge
        return [int(part or 0) for part in head.split(".")], relation

    row[_DEPS] = "|".join(map(":".join, sorted(set(edges), key=order))) or "_"
