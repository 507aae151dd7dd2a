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
    """An encoding, and the byte-order mark that the file has, if any."""

    name: str
    mark: bytes = b""


def standard_name(encoding: str | None) -> str | None:
    """Return an encoding's standard name, if one is given.

    Raises:
        TextError: If it is no encoding of text.
    """
    if not encoding:
        return encoding
    try:
        "".encode(encoding).decode(encoding)  # fails for a codec that is not for text, like hex
        return codecs.lookup(encoding).name
    except (LookupError, TypeError, UnicodeError):
        choices = "utf-8, utf-16-le, cp1252, cp1250 or mac-roman"
        raise TextError(f"unknown encoding {encoding!r}; try {choices}") from None


def opening_charset(block: bytes, encoding: str | None) -> Charset | None:
    """Return the charset that a file's first block settles, if it settles one.

    A byte-order mark does so, and so do the zero bytes of UTF-16.
    """
    if mark := next(filter(block.startswith, _MARKS), b""):
        return Charset(_MARKS[mark], mark)
    if b"\0" in block and encoding and encoding.startswith(("utf-16", "utf-32")):
        return Charset(encoding if encoding.endswith("e") else f"{encoding}-le")
    even, odd = block[::2], block[1::2]
    for name, zeros, letters in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        # Both shares are set by hand.
        if zeros.count(0) > 0.7 * len(zeros) > 1 and letters.count(0) < 0.02 * len(letters):
            return Charset(name)
    return None


def later_charset(block: bytes, name: str, line: int, encoding: str | None) -> Charset:
    """Return the charset of a file's first block that is not plain ASCII.

    UTF-8 can't be mistaken for another, so it comes first. Then come the user's ``encoding``, an
    XML declaration, and Windows-1252.

    Args:
        block: The bytes.
        name: What messages call the file.
        line: The line at which the block starts.
        encoding: The one that the user gave, if any.
    """
    if _is_utf8(block):
        return Charset("utf-8")
    if not encoding and (declared := _DECLARED.match(block)):
        encoding = standard_name(declared[1].decode())
    return Charset(encoding or _western(block, name, line))


def is_binary(text: str) -> bool:
    """Whether text has a zero byte, or more than about one control character in a hundred."""
    return "\0" in text or len(_CONTROL.findall(text)) > 2 + len(text) // 100


def _is_utf8(block: bytes) -> bool:
    """Whether a block is UTF-8. If it has a whole non-ASCII character, the last may be cut off."""
    try:
        block.decode()
    except UnicodeDecodeError as error:
        return error.reason == "unexpected end of data" and not block[: error.start].isascii()
    return True


def _western(block: bytes, name: str, line: int) -> str:
    """Return ``cp1252`` with a warning, or raise ``TextError`` if the text looks wrong in it."""
    text = block.decode("cp1252", "replace")
    if doubt := _UNWESTERN.search(text):
        line += text.count("\n", 0, doubt.start())
        excerpt = text[max(doubt.start() - 8, 0) : doubt.end() + 8]
        raise TextError(
            f"{name}, line {line}: its encoding is ambiguous. It is not UTF-8, and as Windows-1252"
            f" it would have {excerpt!r}. Name it with --encoding, or save it as UTF-8"
        )
    guess = f"{name} is not UTF-8, and was read as Windows-1252"
    warnings.warn(f"{guess}; if that is wrong, give --encoding", stacklevel=2)
    return "cp1252"
