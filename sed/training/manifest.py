"""The record of how each generated file was made: by which step, from what, and with which seed."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sed.files import resources
from sed.files.writing import write_atomically

SEED = 0  # of every random choice in training
MANIFEST = resources.GENERATED / "manifest.json"

Argument = str | int | Path


class BuildStep(NamedTuple):
    """One command of a rebuild.

    Attributes:
        command: Its name.
        arguments: Its arguments, of which the paths are its data.
        reads: The generated files that it uses.
        writes: The generated file that it makes.
        base: The pretrained model that it starts from, with its revision.
    """

    command: str
    arguments: Sequence[Argument]
    reads: Sequence[str]
    writes: str
    base: str | None = None

    def recipe(self) -> dict[str, Any]:
        """Return what decides its result, beside the project's own source."""
        data = [each for each in self.arguments if isinstance(each, Path)]
        words = [each.name if isinstance(each, Path) else str(each) for each in self.arguments]
        return {
            "command": " ".join([self.command, *words]),
            "seed": SEED,
            "base": self.base,
            "data": {path.name: digest(path) for path in data},
            "reads": {name: digest(resources.GENERATED / name) for name in self.reads},
        }

    def entry(self) -> dict[str, Any]:
        """Return its recipe, with the hash of its file as that now is."""
        written = resources.GENERATED / self.writes
        return {**self.recipe(), "sha256": digest(written) if written.exists() else None}


def digest(path: Path) -> str:
    """Return the SHA-256 of a file, or of a folder's files in the order of their names."""
    files = sorted(filter(Path.is_file, path.rglob("*"))) if path.is_dir() else [path]
    total = hashlib.sha256()
    for each in files:
        total.update(each.read_bytes())
    return total.hexdigest()


def read_manifest(path: Path = MANIFEST) -> dict[str, Any]:
    """Return each file's entry by the file's name, or nothing if there is no manifest."""
    entries: dict[str, Any] = json.loads(path.read_bytes()) if path.exists() else {}
    return entries


def write_manifest(entries: Mapping[str, Any], path: Path = MANIFEST) -> None:
    """Write the entries that ``read_manifest`` will return."""
    write_atomically(path, (json.dumps(entries, indent=1) + "\n").encode())
