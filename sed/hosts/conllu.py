"""Refining a CoNLL-U file. It is edited line by line, so that all else survives byte for byte."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from sed import limits
from sed.desk.desk import Desk
from sed.hosts.refinement import refine
from sed.output.printable import printable
from sed.results.decision import Decision
from sed.treebanks.conllu import DEPREL, DEPS, HEAD, ID, Block, edges_of, read_blocks
from sed.treebanks.schemes import HostWord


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
    for block in read_blocks(text, name):
        if len(block.words) > limits.SENTENCE_WORDS:
            limit = f"over the limit of {limits.SENTENCE_WORDS:,} words"
            refused(f"{name}, line {block.lines[0].number}: {limit}, and left as it was")
        decisions, changes = refine(block.words, desk) if block.words else (None, {})
        yield _edited(block, changes), decisions


def _edited(block: Block, changes: dict[int, tuple[HostWord, Decision]]) -> str:
    """Make the changes in a sentence's lines, and return them with a comment added for each."""
    (lines, words), rows = block, block.rows
    ending = lines[0].ending or "\n"
    comments = []
    for at, (word, decision) in changes.items():
        old_head = words[words[at].head].token.form
        reason = f"{decision}, not {old_head} ({decision.basis()}): {decision.reason}"
        comments.append(f"# refined_{at + 1} = {printable(reason)}{ending}")
        _move(rows, at, word)
    start = next((at for at, line in enumerate(lines) if not line.fields[0].startswith("#")), 0)
    return "".join(map(str, [*lines[:start], *comments, *lines[start:]]))


def _move(rows: list[list[str]], at: int, word: HostWord) -> None:
    """Give a word its new head and relation.

    The enhanced dependencies between its phrase and the old head go to the new one too.
    """
    row = rows[at]
    old, new = row[HEAD], str(word.head + 1)
    old_role, role = row[DEPREL].partition(":")[0], word.relation.partition(":")[0]
    phrase = [row[ID]]
    for known in phrase:  # it grows as it is read
        phrase += [other[ID] for other in rows if other[HEAD] == known]
    row[HEAD], row[DEPREL] = new, word.relation
    if row[DEPS] == "_":
        return
    for member in (rows[int(each) - 1] for each in phrase):
        kept = [(head, name) for head, name in edges_of(member) if head != old]
        if names := [name for head, name in edges_of(member) if head == old]:
            moved = [(new, re.sub(rf"^{old_role}(:agent)?", role, name)) for name in names]
            _set_edges(member, kept + moved)
    old_antecedent, new_antecedent = rows[int(old) - 1], rows[word.head]
    if gaps := [edge for edge in edges_of(old_antecedent) if edge[0] in phrase]:
        _set_edges(old_antecedent, [edge for edge in edges_of(old_antecedent) if edge not in gaps])
        _set_edges(new_antecedent, edges_of(new_antecedent) + gaps)


def _set_edges(row: list[str], edges: list[tuple[str, str]]) -> None:
    """Write a row's enhanced dependencies, each once, in the order that CoNLL-U requires."""

    def order(edge: tuple[str, str]) -> tuple[list[int], str]:
        head, relation = edge
        return [int(part or 0) for part in head.split(".")], relation

    row[DEPS] = "|".join(map(":".join, sorted(set(edges), key=order))) or "_"
