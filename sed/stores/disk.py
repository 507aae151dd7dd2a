"""The store that keeps a large file's triples on disk, with an index of their text."""

from __future__ import annotations

import os
import re
import shutil
import sqlite3
import tempfile
import threading
import weakref
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path
from unicodedata import normalize

import pyoxigraph as ox

from sed.errors import GraphError
from sed.rdf.labels import LABELS, spaced
from sed.rdf.terms import XSD, Term, Triple, from_node, is_iri, text_of, to_node, to_quads
from sed.stores.memory import INFERRED, OxigraphStore
from sed.stores.protocol import Row

# Both are set by hand.
_LONGEST = 200  # characters of a literal that is indexed
_PARTIAL = 20  # texts that may hold a phrase, past which it picks out none of them

_TABLES = """
    PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
    CREATE TABLE texts (key TEXT, term TEXT);
    CREATE VIRTUAL TABLE words USING fts5(key, content = texts, columnsize = 0);"""
_INDEXES = "CREATE INDEX keys ON texts (key); INSERT INTO words (words) VALUES ('rebuild');"
_HOLDING = "SELECT term FROM texts WHERE rowid IN (SELECT rowid FROM words(?) LIMIT ?)"
_WORD = re.compile(r"[^\W\d_]+|\d+")
_ACCENTS = re.compile("[\u0300-\u036f]")


def write_store(folder: Path, stated: Collection[Triple], inferred: Iterable[Triple]) -> None:
    """Make a store in an empty folder. Oxigraph loads the triples while their text is indexed."""
    store = ox.Store(folder / "triples")
    text = "".join([f"{_written(s)} <{p}> {_written(o)} .\n" for s, p, o in stated]).encode()
    with ThreadPoolExecutor(1) as pool:
        loading = pool.submit(store.bulk_load, text, ox.RdfFormat.N_TRIPLES, lenient=True)
        with closing(sqlite3.connect(folder / "texts")) as texts:
            texts.executescript(_TABLES)
            texts.executemany("INSERT INTO texts VALUES (?, ?)", _texts(stated))
            texts.executescript(_INDEXES)
        loading.result()
    store.extend(to_quads((each for each in inferred if is_iri(each[1])), INFERRED))
    store.flush()


def _written(term: Term) -> str:
    return term if term[0] in '"_' else f"<{term}>"


def _texts(triples: Collection[Triple]) -> Iterator[tuple[str, Term]]:
    """Yield the key of each string, and that of each thing which only its IRI names."""
    values = {value for _, _, value in triples if value[0] == '"' and value[-1] != ">"}
    yield from ((_key(text_of(each)), each) for each in sorted(values) if len(each) < _LONGEST)
    labels = frozenset(LABELS)
    things = {subject for subject, _, _ in triples}
    things -= {subject for subject, name, _ in triples if name in labels}
    yield from ((_key(spaced(each)), each) for each in sorted(things) if is_iri(each))


def _key(text: str) -> str:
    plain = text if text.isascii() else _ACCENTS.sub("", normalize("NFKD", text))
    return " ".join(_WORD.findall(plain.lower().replace("'", "").replace("’", "")))


class DiskStore(OxigraphStore):
    """Reads a store that other processes may share. A change goes to a copy of its own."""

    def __init__(self, folder: Path) -> None:
        super().__init__(ox.Store.read_only(str(folder / "triples")))
        self._folder, self._is_own = folder, False
        address = f"{(folder / 'texts').resolve().as_uri()}?immutable=1"
        self._texts = sqlite3.connect(address, uri=True, check_same_thread=False)
        self._lock = threading.Lock()
        weakref.finalize(self, self._texts.close)

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return the rows of a SELECT, or ``YES`` or ``NO`` for an ASK."""
        try:
            return super().rows(query, plain=plain)
        except (OSError, RuntimeError) as error:
            raise self._damaged(error) from None

    def sample(self, query: str, limit: int) -> tuple[list[Row], bool]:
        """Return some rows of a SELECT with no LIMIT, and whether they are all that it has."""
        rows = self.rows(f"{query} LIMIT {limit}")
        return rows, len(rows) < limit

    def spelt(self, phrases: Sequence[str]) -> list[list[Term]]:
        """Return the terms that each phrase spells, and then those that it is a part of."""
        keys = [*filter(None, dict.fromkeys(map(_key, phrases)))]
        try:
            with self._lock:
                wholes = [
                    self._terms("SELECT term FROM texts WHERE key = ?", each) for each in keys
                ]
                parts = [self._terms(_HOLDING, f'"{each}"', _PARTIAL + 1) for each in keys]
        except sqlite3.Error as error:
            raise self._damaged(error) from None
        numbers = [
            [f'"{int(each)}"^^<{XSD}integer>'] for each in keys if each.isdigit() and each.isascii()
        ]
        return [
            *filter(None, wholes),
            *numbers,
            *(each for each in parts if 0 < len(each) <= _PARTIAL),
        ]

    def _terms(self, query: str, *values: object) -> list[Term]:
        return [term for (term,) in self._texts.execute(query, values)]

    def matching(
        self, subject: Term | None, name: Term | None, value: Term | None
    ) -> Iterator[Triple]:
        """Yield the stated triples that have some terms. None stands for any."""
        pattern = (each and to_node(each) for each in (subject, name, value))
        for one, link, other, _ in self._store.quads_for_pattern(*pattern, ox.DefaultGraph()):  # type: ignore[arg-type, call-arg]
            yield from_node(one), link.value, from_node(other)

    def change(self, removed: Iterable[Triple], added: Iterable[Triple]) -> None:
        """Remove some stated triples, and add others. The files of triples are shared by links."""
        if not self._is_own:
            copy = tempfile.TemporaryDirectory(prefix="sed-store-", ignore_cleanup_errors=True)
            try:
                shutil.copytree(
                    self._folder / "triples", copy.name, copy_function=_share, dirs_exist_ok=True
                )
                self._store, self._is_own = ox.Store(copy.name), True
            except OSError as error:
                raise GraphError(
                    f"cannot copy the store in {self._folder} to change it: {error}"
                ) from None
            weakref.finalize(self, copy.cleanup)
        super().change(removed, added)

    def _damaged(self, error: Exception) -> GraphError:
        shutil.rmtree(self._folder, ignore_errors=True)
        return GraphError(
            f"the store in {self._folder} was damaged ({error}); open the graph again"
        )


def _share(source: str, target: str) -> None:
    """Link a file that RocksDB never changes, if the two are on one disk. Copy any other."""
    if source.endswith(".sst"):
        with suppress(OSError):
            return os.link(source, target)
    shutil.copyfile(source, target)
    return None
