"""The stores in the cache folder: one for each large source, as it was when it was read.

A store is made in a draft folder and then renamed, so a load that is killed, or that two processes
make at once, leaves nothing half made. It is used only while each of its files is as it was left.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import sqlite3
import tempfile
import time
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph as ox

from sed import limits
from sed.errors import GraphError
from sed.rdf.cache import cache_folder, read_checked, write_checked
from sed.rdf.terms import Triple
from sed.stores.disk import DiskStore, write_store
from sed.stores.sampling import Sample, sample_of

_LAYOUT = 1  # raise this when what is stored changes
_ABANDONED = 6 * 3600  # seconds after which a draft is taken to be a killed load's; set by hand


class Stored(NamedTuple):
    """A store, with what a world needs of it.

    Attributes:
        remarks: The warnings that reading its sources gave.
        is_rich: Whether it has axioms that only owlrl can reason with.
    """

    store: DiskStore
    sample: Sample
    prefixes: Mapping[str, str]
    remarks: Sequence[str]
    is_rich: bool


def room() -> int:
    """Return how many bytes the stores may take. ``SED_STORE_MB=0`` turns them off."""
    given = os.environ.get("SED_STORE_MB", str(limits.STORES // 2**20)).strip()
    if not (given.isascii() and given.isdigit()):
        raise GraphError(f"SED_STORE_MB must be a whole number of megabytes, not {given!r}")
    return int(given) * 2**20


def folder_for(paths: Sequence[Path], encoding: str | None) -> Path:
    """Return where the store of some files belongs. Any change to one of them gives another."""
    files = [
        each.resolve() for path in paths for each in (path, Path(f"{path}-wal")) if each.exists()
    ]
    states = [
        (each.st_size, each.st_mtime_ns, each.st_ctime_ns, each.st_ino)
        for each in map(os.stat, files)
    ]
    names = _digest([str(each.resolve()) for each in paths])
    return _shelf() / f"{names}-{_digest([_LAYOUT, ox.__version__, encoding, states])}"


def opened(folder: Path) -> Stored | None:
    """Return the store in a folder, unless it is missing or damaged."""
    if not folder.exists():
        return None
    try:
        contents = _read(folder / "contents.json")
        if contents["files"] != _files(folder):
            raise ValueError
        sample = _sample_in(contents)
        found = Stored(
            DiskStore(folder), sample, *(contents[each] for each in ("prefixes", "remarks", "rich"))
        )
    except (OSError, ValueError, KeyError, RuntimeError, sqlite3.Error):
        shutil.rmtree(folder, ignore_errors=True)
        return None
    with suppress(OSError):
        os.utime(folder)
    return found


def keep(
    folder: Path,
    stated: Collection[Triple],
    inferred: Iterable[Triple] | None,
    prefixes: Mapping[str, str],
    remarks: Sequence[str],
) -> Stored | None:
    """Make and open a store, or warn that there is no room for one.

    Args:
        inferred: What owlrl found to follow, or None if it had nothing to reason with.
    """
    draft = None
    try:
        _shelf().mkdir(0o700, parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix="draft-", dir=_shelf()))
        write_store(draft, stated, inferred or ())
        sample = sample_of(DiskStore(draft))
        contents = {"prefixes": prefixes, "remarks": remarks, "rich": inferred is not None}
        _write(draft / "contents.json", contents | sample._asdict() | {"files": _files(draft)})
        if _size(draft) > room():
            raise OSError("it would be larger than SED_STORE_MB")
        with suppress(OSError):  # another process has got there first
            draft.rename(folder)
    except (OSError, sqlite3.Error) as error:
        message = f"no store could be kept in {_shelf()}, so the graph is read into memory: {error}"
        warnings.warn(message, stacklevel=5)
        return None
    finally:
        if draft:
            shutil.rmtree(draft, ignore_errors=True)
    _tidy(folder)
    return opened(folder)


def kept_sample(key: object, age: float) -> Sample | None:
    """Return the sample of a server that was kept under a key, if it is recent enough."""
    path = _shelf() / f"server-{_digest(key)}.json"
    with suppress(OSError, ValueError, KeyError):
        if room() and time.time() - path.stat().st_mtime < age:
            return _sample_in(_read(path))
    return None


def keep_sample(key: object, sample: Sample) -> None:
    """Keep the sample of a server, if there is room."""
    path = _shelf() / f"server-{_digest(key)}.json"
    with suppress(OSError):
        if room():
            _shelf().mkdir(0o700, parents=True, exist_ok=True)
            _write(path, sample._asdict())
            _tidy(path)


def _sample_in(contents: Mapping[str, Any]) -> Sample:
    return Sample([*map(tuple, contents["triples"])], contents["counts"])


def _shelf() -> Path:
    return cache_folder() / "stores"


def _tidy(newest: Path) -> None:
    """Remove older stores of the same files, dead drafts, and the least used of what overflows."""
    total, kin = 0, newest.name.partition("-")[0]
    with suppress(OSError):
        for each in sorted(
            _shelf().iterdir(), key=lambda each: (each != newest, -each.stat().st_mtime)
        ):
            if each.name.startswith("draft-"):
                goes = time.time() - each.stat().st_mtime > _ABANDONED
            else:
                outdated = each != newest and each.is_dir() and each.name.startswith(kin)
                total += 0 if outdated else _size(each)
                goes = outdated or total > room()
            if goes:
                shutil.rmtree(each, ignore_errors=True) if each.is_dir() else each.unlink()


def _files(folder: Path) -> dict[str, list[int]]:
    """Return the size and the time of each file that holds data."""
    paths = [folder / "texts", *(folder / "triples").iterdir()]
    own = (each for each in sorted(paths) if not each.name.startswith(("LOG", "LOCK")))
    return {each.name: [each.stat().st_size, each.stat().st_mtime_ns] for each in own}


def _size(path: Path) -> int:
    return sum(each.stat().st_size for each in (path.rglob("*") if path.is_dir() else [path]))


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def _write(path: Path, contents: object) -> None:
    write_checked(path, json.dumps(contents).encode())


def _read(path: Path) -> Any:
    return json.loads(read_checked(path))
