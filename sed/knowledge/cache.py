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

from sed.files.writing import write_atomically

Tables = dict[str, dict[str, Any]]
# Subject, predicate and object, with a literal as its bare lexical form.
Statement = tuple[str, str, str]

_LAYOUT = b"6"  # raise this when a compiler's output changes shape


def compiled(source: Path, compiler: Callable[[Iterable[Statement]], Tables]) -> Tables:
    """Return the tables that a compiler makes of a gzipped Turtle file, cached if possible."""
    content = source.read_bytes()
    name = source.name.partition(".")[0]
    digest = hashlib.sha256(_LAYOUT + content).hexdigest()[:16]
    folder = os.environ.get("SED_CACHE") or platformdirs.user_cache_dir("semantic-enquiry-desk")
    path = Path(folder) / f"{name}-{digest}.table"
    with suppress(OSError):
        checksum, _, body = path.read_bytes().partition(b"\n")
        if checksum == _checksum(body):
            cached: Tables = json.loads(body)
            return cached
    tables = compiler(_statements(gzip.decompress(content), name))
    with suppress(OSError):
        _save(path, tables)
    return tables


def _save(path: Path, tables: Tables) -> None:
    """Write tables as JSON, after a line with its checksum."""
    body = json.dumps(tables, separators=(",", ":")).encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, _checksum(body) + b"\n" + body)
    # Any draft is that of a run that was killed, or of one that has lost the race.
    for draft in path.parent.glob(f".{path.name}.*"):
        draft.unlink()


def _checksum(body: bytes) -> bytes:
    return b"crc %d" % zlib.crc32(body)


def _statements(turtle: bytes, name: str) -> Iterable[Statement]:
    """Yield the statements of a Turtle file, behind a progress bar."""
    from tqdm import tqdm

    quads = ox.parse(turtle, ox.RdfFormat.TURTLE, lenient=True)
    for quad in tqdm(quads, f"Indexing {name} (first run only)", unit=" triples", unit_scale=True):
        yield quad.subject.value, quad.predicate.value, quad.object.value
