"""Writing a file so that a reader sees the old one or the new one, never a part."""

from __future__ import annotations

import gzip
import os
import shutil
import uuid
from pathlib import Path

from sed.errors import Error


def write_output(path: Path, content: bytes) -> None:
    """Write a file that the user has named, gzipped if its name says so."""
    try:
        content = gzip.compress(content, mtime=0) if path.suffix == ".gz" else content
        if path.exists() and not path.is_file():  # a pipe or a device is written to, not replaced
            path.write_bytes(content)
        else:
            write_atomically(path, content)
    except OSError as error:
        raise Error(f"cannot write {path}: {(error.strerror or str(error)).lower()}") from None


def write_atomically(path: Path, content: bytes) -> None:
    """Write a draft beside a file, and then put it in the file's place, with the file's mode."""
    path = path.resolve()  # through a symbolic link, not over it
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        with draft.open("wb") as file:
            if path.is_file():
                shutil.copymode(path, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
