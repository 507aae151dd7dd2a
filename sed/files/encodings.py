"""Telling how bytes are encoded, or that they are no text, or that only their owner can say."""

from __future__ import annotations

import codecs
import re
import warnings
from typing import NamedTuple

from sed.errors import TextError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)""")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# What text in another encoding looks like as Windows-1252, and Western text does not.
_UNWESTERN = re.compile(
    r"""  \ufffd
        | [ÂÃ][\xa0-\xbf] | â€                             # UTF-8
        | [À-ÿ]{3} | [^\x00-\x7f\s]{5}                     # another alphabet
        | [a-z][À-ÞŠŒŽŸ‚ƒ„ˆ] | [ÒÔ]\w | [.,!?]Ó | \s[ÐÑ]\s  # Mac Roman, or DOS
        | [A-Za-z][†‡‰‹¡-©¬¯-³µ¶¸-º¼-¿][a-z]                # Central European
    """,
    re.VERBOSE,
)


class Charset(NamedTuple):
    name: str
    mark: bytes = b""


def checked(encoding: str | None) -> str | None:
    try:
        return encoding and "".encode(encoding).decode(encoding) + codecs.lookup(encoding).name
    except (LookupError, TypeError, UnicodeError):
        raise TextError(
            f"unknown encoding {encoding!r}; try utf-8, utf-16-le, cp1252, cp1250 or mac-roman"
        ) from None


def opening_charset(block: bytes, encoding: str | None) -> Charset | None:
    """What the start of a file settles: a byte-order mark, or the zero bytes of UTF-16."""
    if mark := next(filter(block.startswith, _MARKS), b""):
        return Charset(_MARKS[mark], mark)
    if b"\0" in block and encoding and encoding.startswith(("utf-16", "utf-32")):
        return Charset(encoding if encoding.endswith("e") else f"{encoding}-le")
    for name, zeros, letters in (
        ("utf-16-le", block[1::2], block[::2]),
        ("utf-16-be", block[::2], block[1::2]),
    ):
        if zeros.count(0) > 0.7 * len(zeros) > 1 and letters.count(0) < 0.02 * len(letters):
            return Charset(name)
    return None


def later_charset(block: bytes, name: str, line: int, encoding: str | None) -> Charset:
    """For the first block that is not plain ASCII, which starts at ``line``. UTF-8 can't be mistaken for another."""
    try:
        block.decode()
    except UnicodeDecodeError as error:
        cut_short = error.reason == "unexpected end of data" and not block[: error.start].isascii()
        declared = _DECLARED.match(block)
        if not cut_short:
            return Charset(
                encoding
                or (declared and checked(declared[1].decode()))
                or _western(block, name, line)
            )
    return Charset("utf-8")


def is_binary(text: str) -> bool:
    return "\0" in text or len(_CONTROL.findall(text)) > 2 + len(text) // 100


def _western(block: bytes, name: str, line: int) -> str:
    text = block.decode("cp1252", "replace")
    if doubt := _UNWESTERN.search(text):
        line += text.count("\n", 0, doubt.start())
        raise TextError(
            f"{name}, line {line}: its encoding is ambiguous. It is not UTF-8, and as Windows-1252 it would have"
            f" {text[max(doubt.start() - 8, 0) : doubt.end() + 8]!r}. Name it with --encoding, or save it as UTF-8"
        )
    warnings.warn(
        f"{name} is not UTF-8, and was read as Windows-1252; if that is wrong, give --encoding",
        stacklevel=2,
    )
    return "cp1252"
