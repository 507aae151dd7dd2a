"""Reading the files that users name: the one place where bytes become text."""

from __future__ import annotations

import codecs
import gzip
import io
import sys
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO

from sed import limits
from sed.errors import Error, TextError
from sed.files.encodings import Charset, checked, is_binary, later_charset, opening_charset

_BLOCK = 2**20  # bytes


class Source:
    """The text of a file, or of standard input, a block at a time. It may be gzipped.

    ``encoding`` is for text that has no byte-order mark and is not UTF-8.
    """

    def __init__(
        self, path: Path | None, encoding: str | None = None, *, error: type[Error] = TextError
    ) -> None:
        self.name = "standard input" if path is None else str(path)
        self._path, self._encoding, self._error = path, checked(encoding), error
        self._charset: Charset | None = None

    def __iter__(self) -> Iterator[str]:
        try:
            with self._opened() as stream:
                yield from self._decoded(self._blocks(stream))
        except (gzip.BadGzipFile, EOFError, zlib.error) as cause:
            raise self._error(f"{self.name} is a damaged gzip file: {cause}") from None
        except (OSError, ValueError) as cause:
            raise self._error(
                f"cannot read {self.name}: {str(getattr(cause, 'strerror', '') or cause).lower()}"
            ) from None
        except TextError as cause:
            raise self._error(str(cause)) from None

    def read(self) -> str:
        return "".join(self)

    def encoded(self, text: str) -> bytes:
        """Other text, saved in the way that this was."""
        name, mark = self._charset or Charset("utf-8")
        return mark + text.encode(name, "replace")

    def _opened(self) -> AbstractContextManager[BinaryIO]:
        return nullcontext(sys.stdin.buffer) if self._path is None else self._path.open("rb")

    def _blocks(self, stream: BinaryIO) -> Iterator[bytes]:
        counted = _Counted(stream)
        buffered = io.BufferedReader(counted)
        plain = (
            gzip.GzipFile(fileobj=buffered)
            if buffered.peek(2).startswith(b"\x1f\x8b")
            else buffered
        )
        size = 0
        while block := plain.read(_BLOCK) + plain.readline(_BLOCK):
            block += (
                plain.read(3) if block[-1] > 127 else b""
            )  # so that it has at least one whole character of UTF-8
            if (size := size + len(block)) > max(
                limits.FREE_EXPANSION, limits.EXPANSION * counted.size
            ):
                raise TextError(
                    f"{self.name} expands to more than {limits.EXPANSION} times its size; if you trust it, gunzip it"
                )
            yield block

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[str]:
        """ASCII is the same in every encoding that has no mark, so the choice waits for the first other byte."""
        decoder, line = None, 1
        for number, block in enumerate(blocks):
            if decoder is None:
                self._charset = None if number else opening_charset(block, self._encoding)
                if self._charset is None:
                    self._check(block.decode("latin-1"))
                    self._charset = (
                        None
                        if block.isascii()
                        else later_charset(block, self.name, line, self._encoding)
                    )
                if self._charset:
                    decoder, block = (
                        codecs.getincrementaldecoder(self._charset.name)(),
                        block[len(self._charset.mark) :],
                    )
            text = self._check(self._text(decoder, block, line))
            line += text.count("\n")
            yield text
        yield self._text(decoder, b"", line)

    def _text(self, decoder: codecs.IncrementalDecoder | None, block: bytes, line: int) -> str:
        try:
            return decoder.decode(block, not block) if decoder else block.decode()
        except UnicodeDecodeError as cause:
            line += cause.object.count(b"\n", 0, cause.start)
            raise TextError(
                f"{self.name}, line {line}: not valid {cause.encoding}; it is damaged, or of mixed encodings"
            ) from None

    def _check(self, text: str) -> str:
        if is_binary(text):
            raise TextError(f"{self.name} is binary, not text")
        return text


class _Counted(io.RawIOBase):
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.size = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        content = self._stream.read(len(buffer))
        buffer[: len(content)] = content
        self.size += len(content)
        return len(content)


def read_text(path: Path, encoding: str | None = None, *, error: type[Error] = TextError) -> str:
    return Source(path, encoding, error=error).read()
