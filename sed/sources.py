"""Reading the files that users name: the one place where bytes become text."""

from __future__ import annotations

import codecs
import gzip
import zlib
from pathlib import Path
from typing import NamedTuple

from sed.errors import Error, TextError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes

    def encoded(self, text: str) -> bytes:
        """Other text, saved in the same way."""
        return self.mark + text.encode(self.encoding, "replace")


def read_text(path: Path, *, error: type[Error] = TextError) -> str:
    return read_file(path, error=error).text


def read_file(path: Path, *, error: type[Error] = TextError) -> Decoded:
    try:
        content = path.read_bytes()
    except OSError as cause:
        raise error(f"cannot read {path}: {(cause.strerror or str(cause)).lower()}") from None
    return decode(content, str(path), error=error)


def decode(content: bytes, name: str, *, error: type[Error] = TextError) -> Decoded:
    """UTF-8, or the encoding that a byte-order mark names, gzipped or not."""
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.decompress(content)
        except (OSError, EOFError, zlib.error) as cause:
            raise error(f"{name} is a damaged gzip file: {cause}") from None
    mark = next(filter(content.startswith, _MARKS), b"")
    encoding, content = _MARKS.get(mark, "utf-8"), content.removeprefix(mark)
    if encoding == "utf-8" and b"\0" in content:
        raise error(f"{name} is binary, or UTF-16 with no byte-order mark; save it as UTF-8 text")
    try:
        return Decoded(content.decode(encoding), encoding, mark)
    except UnicodeDecodeError as cause:
        line = content.count(b"\n", 0, cause.start) + 1
        raise error(f"{name}, line {line}: not valid {encoding.upper()}; save the file as UTF-8") from None
