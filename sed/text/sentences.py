"""Finding the sentences of running text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count
from typing import NamedTuple

from sed import limits
from sed.knowledge import shipped

Span = tuple[int, int]

MARKER = r"(?:[-*+•‣◦]|\#{1,6}|\d{1,2}[.)])"  # of a list item or a heading

_BREAK = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
_RULE = rf"[-=]{{3,}}+[ \t]*+(?={_BREAK}|\Z)"  # a line under a heading
_PARAGRAPH = re.compile(rf"{_BREAK}[^\S\r\n]*+(?:{_BREAK}|(?={MARKER}[ \t]|{_RULE}))|[\f\u2029]")
_ITEM = re.compile(rf"\s{{0,99}}{MARKER}[ \t]")
_SECOND_ITEM = re.compile(rf"(?:[^\r\n]{{1,999}}+{_BREAK}){{1,4}}?[ \t]*{MARKER}[ \t]")
_DOUBTFUL = re.compile(r"-[ \t]|(?!1\D)\d")
_FIRST_LINES = re.compile(
    rf"(?P<first>[^\r\n]{{1,200}}+){_BREAK}\s*+(?P<second>(?P<word>\S{{1,99}})[^\r\n]{{0,200}})"
)
_LINE = re.compile(_BREAK)
_STOP = re.compile(
    r"""(?<![.!?…])(?P<stop>[.!?…]++)["'”’)\]]*+(?=\s+(?P<next>["'“‘(\[]*+\w+|\S))"""
)
_LAST_WORD = re.compile(r"[\w.]*$")
_INITIALS = re.compile(r"(?:[a-z]\.)+[a-z]|[a-hj-z]")
_OPENING_CLASSES = {"ADP", "CCONJ", "DET", "PRON", "SCONJ", "ADV", "AUX"}


_ENOUGH = 2**16  # characters to split at once


class Sentence(NamedTuple):
    text: str
    offset: int = 0  # in the whole text
    line: int = 1
    number: int = 1


def stream(blocks: Iterable[str], *, by_line: bool = False) -> Iterator[Sentence]:
    """The sentences of a text that comes in blocks of any size. Only the last block or so is ever held."""
    find, numbers = lines if by_line else sentences, count(1)
    pending, size, offset, line = [], 0, 0, 1
    for block in chain(blocks, [None]):
        if block is not None:
            pending.append(block)
            if (size := size + len(block)) < _ENOUGH:
                continue
        text, seen = "".join(pending), 0
        cut = len(text) if block is None else _last_certain_start(text, find)
        for start, end in find(text[:cut]):
            line, seen = line + len(_LINE.findall(text, seen, start)), start
            yield Sentence(text[start:end], offset + start, line, next(numbers))
        line, offset = line + len(_LINE.findall(text, seen, cut)), offset + cut
        pending, size = [text[cut:]], 0


def sentences(text: str) -> Iterator[Span]:
    """A blank line or a list item always starts a sentence. A single line break does so only after a heading."""
    for start, end in _paragraphs(text):
        if (opening := _FIRST_LINES.match(text, start, end)) and _is_heading(*opening.groups()):
            yield from _trimmed(text, start, opening.end("first"))
            start = opening.start("second")
        for stop in _STOP.finditer(text, start, end):
            before = text[max(start, stop.start() - 24) : stop.start()]
            so_far = text[max(start, stop.start() - 2000) : stop.end("next")]
            uncased = so_far.islower()
            if (
                stop["stop"] != "."
                and stop.end() > stop.end("stop")
                and (uncased or so_far.isupper())
            ):
                continue  # only its letter case could show whether the sentence goes on after a quoted question
            if _ends_sentence(before, stop["stop"], stop["next"], uncased):
                yield from _trimmed(text, start, stop.end())
                start = stop.end()
        yield from _trimmed(text, start, end)


def lines(text: str) -> Iterator[Span]:
    """The lines that hold anything."""
    start = 0
    for match in _LINE.finditer(text):
        yield from _trimmed(text, start, match.start())
        start = match.end()
    yield from _trimmed(text, start, len(text))


def _paragraphs(text: str) -> Iterator[Span]:
    """A wrapped line may happen to start with a dash or a number. A list follows a stop, or has a second item."""
    start = 0
    for match in _PARAGRAPH.finditer(text):
        doubtful = _DOUBTFUL.match(text, match.end()) and len(_LINE.findall(match[0])) == 1
        unfinished = (
            doubtful
            and text[max(match.start() - 9, 0) : match.start()].rstrip()[-1:] not in ".:;!?"
        )
        if not unfinished or _ITEM.match(text, start) or _SECOND_ITEM.match(text, match.end()):
            yield from _trimmed(text, start, match.start())
            start = match.end()
    yield from _trimmed(text, start, len(text))


def _last_certain_start(text: str, find: Callable[[str], Iterator[Span]]) -> int:
    """Of a paragraph if one is near, or else of a sentence. What is longer than any sentence is not held back."""
    near = max(len(text) - 2 * limits.SENTENCE_CHARACTERS, 0)
    tail = text[near:]
    starts = [start for start, _ in _paragraphs(tail)][1:] or [start for start, _ in find(tail)][
        1:-1
    ]
    return near + starts[-1] if starts else near and len(text) - text.endswith("\r")


def _is_heading(first: str, second: str, word: str) -> bool:
    """It is marked as one. Or it is in title case, and the line ended with room to spare for the next word."""
    if re.match(rf"#+[ \t]|{_RULE}", first):
        return True
    titled = all(
        each[0].isupper() or len(each) < 5 or not each.isalpha() for each in first.split()[1:]
    )
    last = first.split()[-1]
    room = len(first) + len(word) + 12 < len(second)
    return (
        titled
        and room
        and first[0].isupper()
        and last.isalnum()
        and not last.islower()
        and word[0].isupper()
    )


def _ends_sentence(before: str, stop: str, following: str, uncased: bool) -> bool:
    following = following.lstrip("\"'“‘([")
    if following[:1].islower() and not uncased:
        return False
    if stop != ".":
        return True
    if before.strip().isdigit():  # the number of a list item
        return False
    word = next(_LAST_WORD.finditer(before))[0].lower()
    if word in shipped.word_list("Titles"):
        return False
    if word in shipped.word_list("NumberAbbreviations"):
        return not following[:1].isdigit()
    if word in shipped.word_list("Abbreviations") or _INITIALS.fullmatch(word):
        # "the U.S. Army" goes on, "in the U.S. They" does not.
        usages = shipped.usages(following.lower())
        return (
            not uncased
            and len(following) > 1
            and bool(usages)
            and usages[0].upos in _OPENING_CLASSES
        )
    return True


def _trimmed(text: str, start: int, end: int) -> Iterator[Span]:
    piece = text[start:end]
    if piece.strip():
        yield end - len(piece.lstrip()), start + len(piece.rstrip())
