"""Finding the sentences of running text."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sed.knowledge import shipped

Span = tuple[int, int]

_BREAK = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
_BULLET = r"(?:[-*•‣◦]|\#{1,6}|\d{1,2}[.)])[ \t]"
_PARAGRAPH = re.compile(rf"{_BREAK}[^\S\r\n]*(?:{_BREAK}|(?={_BULLET}))|[\f\u2029]")
_LINE = re.compile(_BREAK)
_STOP = re.compile(r"""(?<![.!?…])(?P<stop>[.!?…]++)["'”’)\]]*+(?=\s+(?P<next>["'“‘(\[]*+\w+|\S))""")
_LAST_WORD = re.compile(r"[\w.]*$")
_INITIALS = re.compile(r"(?:[a-z]\.)+[a-z]|[a-hj-z]")
_OPENING_CLASSES = {"ADP", "CCONJ", "DET", "PRON", "SCONJ", "ADV", "AUX"}


def sentences(text: str) -> Iterator[Span]:
    """A blank line or a list item always starts a sentence; a single line break never does."""
    for start, end in _between(_PARAGRAPH, text):
        uncased = text[start:end].islower()
        for stop in _STOP.finditer(text, start, end):
            before = text[max(start, stop.start() - 24) : stop.start()]
            if _ends_sentence(before, stop["stop"], stop["next"], uncased):
                yield from _trimmed(text, start, stop.end())
                start = stop.end()
        yield from _trimmed(text, start, end)


def lines(text: str) -> Iterator[Span]:
    """The lines that hold anything."""
    return _between(_LINE, text)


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
        return not uncased and len(following) > 1 and bool(usages) and usages[0].upos in _OPENING_CLASSES
    return True


def _between(separator: re.Pattern[str], text: str) -> Iterator[Span]:
    start = 0
    for match in separator.finditer(text):
        yield from _trimmed(text, start, match.start())
        start = match.end()
    yield from _trimmed(text, start, len(text))


def _trimmed(text: str, start: int, end: int) -> Iterator[Span]:
    piece = text[start:end]
    if piece.strip():
        yield end - len(piece.lstrip()), start + len(piece.rstrip())
