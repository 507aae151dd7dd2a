"""Finding the sentences of running text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count
from typing import NamedTuple

from sed import limits
from sed.rdf import shipped
from sed.text.tokens import INVISIBLE

Span = tuple[int, int]

MARKER = r"(?:[-*+•‣◦]|\#{1,6}|\d{1,2}[.)])"  # of a list item or a heading

_BREAK = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
_RULE = rf"[-=]{{3,}}+[ \t]*+(?={_BREAK}|\Z)"  # a line under a heading
# A blank line, a line break before a marker or a rule, or a page or paragraph separator.
_PARAGRAPH = re.compile(rf"{_BREAK}[^\S\r\n]*+(?:{_BREAK}|(?={MARKER}[ \t]|{_RULE}))|[\f\u2029]")
_ITEM = re.compile(rf"\s{{0,99}}{MARKER}[ \t]")
_SECOND_ITEM = re.compile(rf"(?:[^\r\n]{{1,999}}+{_BREAK}){{1,4}}?[ \t]*{MARKER}[ \t]")
_DOUBTFUL = re.compile(r"-[ \t]|(?!1\D)\d")  # a dash, or a number other than 1
_FIRST_LINES = re.compile(
    rf"(?P<first>[^\r\n]{{1,200}}+){_BREAK}\s*+(?P<second>(?P<word>\S{{1,99}})[^\r\n]{{0,200}})"
)
_LINE = re.compile(_BREAK)
_STOP = re.compile(
    r"""(?<![.!?…])(?P<stop>[.!?…]++)["'”’)\]]*+"""
    r"""(?=(?:\s+|(?<=[a-z]{2}\.)(?=[A-Z][a-z]*+[ ,]))(?P<next>["'“‘(\[]*+\w+|\S))"""
)
_LAST_WORD = re.compile(r"[\w.]*$")
_INITIALS = re.compile(r"(?:[a-z]\.)+[a-z]|[a-hj-z]")
# A capital on a word of these classes is taken to start a sentence.
_OPENING_CLASSES = {"ADP", "CCONJ", "DET", "PRON", "SCONJ", "ADV", "AUX"}

_ENOUGH = 2**16  # characters to split at once; set by hand, as are the other lengths here


class Sentence(NamedTuple):
    """A sentence's text, and its place in the text that it came from."""

    text: str
    offset: int = 0  # in the whole text
    line: int = 1
    number: int = 1


def stream(blocks: Iterable[str], *, by_line: bool = False) -> Iterator[Sentence]:
    """Yield the sentences of a text that comes in blocks of any size.

    Only the last block or so is ever held. With ``by_line``, each line is one sentence.
    """
    find = lines if by_line else sentences
    numbers = count(1)
    pending: list[str] = []
    size, offset, line = 0, 0, 1
    for block in chain(blocks, [None]):
        if block is not None:
            pending.append(block)
            size += len(block)
            if size < _ENOUGH:
                continue
        text = "".join(pending)
        cut = len(text) if block is None else _last_certain_start(text, find)
        counted = 0  # how far into the text the lines have been counted
        for start, end in find(text[:cut]):
            line += len(_LINE.findall(text, counted, start))
            counted = start
            yield Sentence(text[start:end], offset + start, line, next(numbers))
        line += len(_LINE.findall(text, counted, cut))
        offset += cut
        pending, size = [text[cut:]], 0


def sentences(text: str) -> Iterator[Span]:
    """Yield the span of each sentence.

    A blank line or a list item always starts one. A single line break does so only after a heading.
    """
    text = _blanked(text)
    for start, end in _paragraphs(text):
        if (opening := _FIRST_LINES.match(text, start, end)) and _is_heading(*opening.groups()):
            yield from _trimmed(text, start, opening.end("first"))
            start = opening.start("second")
        for stop in _STOP.finditer(text, start, end):
            before = text[max(start, stop.start() - 24) : stop.start()]
            so_far = text[max(start, stop.start() - 2000) : stop.end("next")]
            uncased = so_far.islower()
            quoted = stop["stop"] != "." and stop.end() > stop.end("stop")
            if quoted and (uncased or so_far.isupper()):
                # Only letter case could show whether the sentence goes on after a quoted question.
                continue
            if not text[stop.end()].isspace() and not _is_run_together(before, stop["next"]):
                continue
            if _ends_sentence(before, stop["stop"], stop["next"], uncased):
                yield from _trimmed(text, start, stop.end())
                start = stop.end()
        yield from _trimmed(text, start, end)


def lines(text: str) -> Iterator[Span]:
    """Yield the span of each line that holds anything."""
    start, text = 0, _blanked(text)
    for match in _LINE.finditer(text):
        yield from _trimmed(text, start, match.start())
        start = match.end()
    yield from _trimmed(text, start, len(text))


def _blanked(text: str) -> str:
    """Return a text with spaces for what is invisible, so that no place in it moves."""
    return INVISIBLE.sub(lambda match: " " * len(match[0]), text)


def _paragraphs(text: str) -> Iterator[Span]:
    """Yield the span of each paragraph or list item.

    A wrapped line may happen to start with a dash or a number. So it starts an item only if it
    follows a stop or another item, or has a second item after it.
    """
    start = 0
    for match in _PARAGRAPH.finditer(text):
        doubtful = _DOUBTFUL.match(text, match.end()) and len(_LINE.findall(match[0])) == 1
        before = text[max(match.start() - 9, 0) : match.start()]
        unfinished = doubtful and before.rstrip()[-1:] not in ".:;!?"
        if not unfinished or _ITEM.match(text, start) or _SECOND_ITEM.match(text, match.end()):
            yield from _trimmed(text, start, match.start())
            start = match.end()
    yield from _trimmed(text, start, len(text))


def _last_certain_start(text: str, find: Callable[[str], Iterator[Span]]) -> int:
    """Return where to cut unfinished text, so that what follows can't change what comes before.

    That is the start of a paragraph if one is near, or else of a sentence. What is longer than any
    sentence is not held back.
    """
    near = max(len(text) - 2 * limits.SENTENCE_CHARACTERS, 0)
    tail = text[near:]
    spans = list(_paragraphs(tail))[1:] or list(find(tail))[1:-1]
    if spans:
        return near + spans[-1][0]
    if near == 0:
        return 0
    return len(text.removesuffix("\r"))  # a line feed may follow


def _is_heading(first: str, second: str, word: str) -> bool:
    """Whether a paragraph's first line is a heading. ``word`` opens the second line.

    It is if it is marked as one, or if it is in title case and ended with room for that word.
    """
    if re.match(rf"#+[ \t]|{_RULE}", first):
        return True
    words = first.split()
    titled = all(each[0].isupper() or len(each) < 5 or not each.isalpha() for each in words[1:])
    ends_as_title = words[-1].isalnum() and not words[-1].islower()
    room = len(first) + len(word) + 12 < len(second)
    return titled and ends_as_title and room and first[0].isupper() and word[0].isupper()


def _is_run_together(before: str, following: str) -> bool:
    """Whether a full stop with no space after it parts two words, and is in no name of a file."""
    word, usages = next(_LAST_WORD.finditer(before))[0], shipped.usages(following.lower())
    return bool(shipped.usages(word.lower()) and usages) and usages[0].upos in _OPENING_CLASSES


def _ends_sentence(before: str, stop: str, following: str, uncased: bool) -> bool:
    """Whether a stop ends its sentence.

    Args:
        before: The last few characters before it.
        stop: A run of full stops, question marks, exclamation marks or ellipses.
        following: The next word or mark.
        uncased: Whether the text has no capitals so far, so that the lack of one shows nothing.
    """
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
        if uncased or len(following) < 2 or not usages:
            return False
        return usages[0].upos in _OPENING_CLASSES
    return True


def _trimmed(text: str, start: int, end: int) -> Iterator[Span]:
    """Yield a span without its outer white space, unless that is all it has."""
    piece = text[start:end]
    if piece.strip():
        yield end - len(piece.lstrip()), start + len(piece.rstrip())
