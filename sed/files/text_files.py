"""Reading the files that users name: the one place where bytes become text."""

from __future__ import annotations

import codecs
import gzip
import io
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO

from sed import limits
from sed.errors import Error, TextError
from sed.files.encodings import Charset, is_binary, later_charset, opening_charset, standard_name

_BLOCK = 2**20  # bytes; set by hand
_GZIP_MAGIC = b"\x1f\x8b"


class Source:
    """The text of a file, or of standard input, a block at a time. It may be gzipped.

    Args:
        path: The file, or None for standard input.
        encoding: For text that has no byte-order mark and is not UTF-8.
        error: What to raise if it can't be read.
        is_binary: Says whether a block is no text.
    """

    def __init__(
        self,
        path: Path | None,
        encoding: str | None = None,
        *,
        error: type[Error] = TextError,
        is_binary: Callable[[str], bool] = is_binary,
    ) -> None:
        self._is_binary = is_binary
        self.name = "standard input" if path is None else str(path)
        self._path, self._encoding, self._error = path, standard_name(encoding), error
        self._charset: Charset | None = None

    def __iter__(self) -> Iterator[str]:
        try:
            with self._opened() as stream:
                yield from self._decoded(self._blocks(stream))
        except (gzip.BadGzipFile, EOFError, zlib.error) as cause:
            raise self._error(f"{self.name} is a damaged gzip file: {cause}") from None
        except (OSError, ValueError) as cause:
            reason = str(getattr(cause, "strerror", "") or cause).lower()
            raise self._error(f"cannot read {self.name}: {reason}") from None
        except TextError as cause:
            raise self._error(str(cause)) from None

    def read(self) -> str:
        """Return the whole text."""
        return "".join(self)

    def encoded(self, text: str) -> bytes:
        """Return other text as bytes, in the encoding that this was read in and with its mark."""
        name, mark = self._charset or Charset("utf-8")
        return mark + text.encode(name, "replace")

    def _opened(self) -> AbstractContextManager[BinaryIO]:
        return nullcontext(sys.stdin.buffer) if self._path is None else self._path.open("rb")

    def _blocks(self, stream: BinaryIO) -> Iterator[bytes]:
        """Yield the bytes, gunzipped if need be, in blocks that mostly end with a line."""
        counted = _Counted(stream)
        buffered = io.BufferedReader(counted)
        gzipped = buffered.peek(2).startswith(_GZIP_MAGIC)
        plain = gzip.GzipFile(fileobj=buffered) if gzipped else buffered
        size = 0
        while block := plain.read(_BLOCK) + plain.readline(_BLOCK):
            if block[-1] > 127:
                block += plain.read(3)  # so that it has at least one whole character of UTF-8
            size += len(block)
            if size > max(limits.FREE_EXPANSION, limits.EXPANSION * counted.size):
                cause = f"{self.name} expands to more than {limits.EXPANSION} times its size"
                raise TextError(f"{cause}; if you trust it, gunzip it")
            yield block

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[str]:
        """Yield the text of each block."""
        decoder, line = None, 1
        for number, block in enumerate(blocks):
            if decoder is None:
                self._charset = self._detected(block, line, first=number == 0)
                if self._charset:
                    decoder = codecs.getincrementaldecoder(self._charset.name)()
                    block = block[len(self._charset.mark) :]
            text = self._check(self._text(decoder, block, line))
            line += text.count("\n")
            yield text
        yield self._text(decoder, b"", line)

    def _detected(self, block: bytes, line: int, *, first: bool) -> Charset | None:
        """Return the charset, if a block settles it.

        ASCII is the same in every encoding that has no mark, so the choice waits for another byte.
        """
        if first and (charset := opening_charset(block, self._encoding)):
            return charset
        self._check(block.decode("latin-1"))
        if block.isascii():
            return None
        return later_charset(block, self.name, line, self._encoding)

    def _text(self, decoder: codecs.IncrementalDecoder | None, block: bytes, line: int) -> str:
        """Decode a block that starts at ``line``. An empty one marks the end of the file."""
        try:
            return decoder.decode(block, not block) if decoder else block.decode()
        except UnicodeDecodeError as cause:
            line += cause.object.count(b"\n", 0, cause.start)
            fault = f"not valid {cause.encoding}; it is damaged, or of mixed encodings"
            raise TextError(f"{self.name}, line {line}: {fault}") from None

    def _check(self, text: str) -> str:
        """Return text as it is, or raise ``TextError`` if it is binary."""
        if self._is_binary(text):
            raise TextError(f"{self.name} is binary, not text")
        return text


class _Counted(io.RawIOBase):
    """A stream that counts the bytes read from it, in ``size``."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.size = 0

    def readable(self) -> bool:
        """Return True, as ``io.BufferedReader`` requires."""
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        """Fill a buffer from the stream, and return how many bytes it got."""
        content = self._stream.read(len(buffer))
        buffer[: len(content)] = content
        self.size += len(content)
        return len(content)


def read_text(path: Path, encoding: str | None = None) -> str:
    """Return the whole text of a file. The arguments are those of ``Source``."""
    return Source(path, encoding).read()
