"""Look-up tables compiled from the generated Turtle, kept in the user's cache folder.

The cache is disposable: a missing, damaged or unwritable one only costs the time to compile again.
"""

from __future__ import annotations

import gzip
import hashlib
import json
import os
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import platformdirs
import pyoxigraph as ox

from sed.files.progress import progress
from sed.files.writing import write_atomically

Tables = dict[str, dict[str, Any]]
# Subject, predicate and object, with a literal as its bare lexical form.
Statement = tuple[str, str, str]

_LAYOUT = b"6"  # raise this when a compiler's output changes shape


def cache_folder() -> Path:
    """Return where all that can be made again is kept."""
    return Path(os.environ.get("SED_CACHE") or platformdirs.user_cache_dir("semantic-enquiry-desk"))


def compiled(source: Path, compiler: Callable[[Iterable[Statement]], Tables]) -> Tables:
    """Return the tables that a compiler makes of a gzipped Turtle file, cached if possible."""

    def make(content: bytes) -> bytes:
        tables = compiler(_statements(gzip.decompress(content), _stem(source)))
        return json.dumps(tables, separators=(",", ":")).encode()

    tables: Tables = json.loads(cached(source, make))
    return tables


def cached(source: Path, make: Callable[[bytes], bytes], suffix: str = "") -> bytes:
    """Return what a function makes of a file's content. A suffix tells one such from another."""
    content = source.read_bytes()
    digest = hashlib.sha256(_LAYOUT + content).hexdigest()[:16]
    path = cache_folder() / f"{_stem(source)}{suffix}-{digest}.table"
    with suppress(OSError, ValueError):
        return read_checked(path)
    body = make(content)
    with suppress(OSError):
        write_checked(path, body)
    return body


def _stem(source: Path) -> str:
    return source.name.partition(".")[0]


def read_checked(path: Path) -> bytes:
    """Return what ``write_checked`` wrote, or raise ``ValueError`` if that is damaged."""
    checksum, _, body = path.read_bytes().partition(b"\n")
    if checksum != _checksum(body):
        raise ValueError(f"{path} is damaged")
    return body


def write_checked(path: Path, body: bytes) -> None:
    """Write some bytes, after a line with their checksum."""
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, _checksum(body) + b"\n" + body)
    # Any draft is that of a run that was killed, or of one that has lost the race.
    for draft in path.parent.glob(f".{path.name}.*"):
        draft.unlink()


def _checksum(body: bytes) -> bytes:
    return b"crc %d" % zlib.crc32(body)


def _statements(turtle: bytes, name: str) -> Iterable[Statement]:
    """Yield the statements of a Turtle file, behind a progress bar."""
    quads = ox.parse(turtle, ox.RdfFormat.TURTLE, lenient=True)
    description = f"Indexing {name} (first run only)"
    for quad in progress(quads, description, unit=" triples", unit_scale=True):
        yield quad.subject.value, quad.predicate.value, quad.object.value
