"""The public face of the knowledge."""

from __future__ import annotations

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rdflib.query import Result

from sed.errors import GraphError
from sed.files.writing import write_output
from sed.knowledge.export import PARTS, exported
from sed.knowledge.graphs import Source, Stated, read_graphs, syntax_of, write_graph
from sed.knowledge.sparql import run_query
from sed.knowledge.terms import PREFIXES
from sed.knowledge.world import World

if TYPE_CHECKING:
    from sed.results.reading import Reading


@contextmanager
def _no_collection() -> Iterator[None]:
    """Loading makes millions of objects and no garbage, and the collector would scan them again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class KnowledgeBase:
    """The shipped knowledge, joined by any number of RDF files, rdflib graphs and other knowledge bases.

    None of them is ever modified. ``encoding`` is for any file that has no byte-order mark and is not UTF-8.
    """

    def __init__(self, *sources: Source | KnowledgeBase, encoding: str | None = None) -> None:
        self._prefixes = dict(PREFIXES)
        for source in sources:
            if isinstance(source, KnowledgeBase):
                self._prefixes |= source._prefixes | self._prefixes
        plain = (
            Stated(each._world.stated) if isinstance(each, KnowledgeBase) else each
            for each in sources
        )
        with _no_collection():
            self._world: World = World(read_graphs(plain, self._prefixes, encoding))

    def query(self, sparql: str) -> Result:
        """Run a SPARQL query over everything: shipped, stated, inferred and recorded."""
        return run_query(self._world, sparql, self._prefixes)

    def record(self, *readings: Reading) -> None:
        """Put readings and their decisions in the graph ``sed:readings``, for queries. No parse changes for it."""
        for reading in readings:
            if not hasattr(reading, "_records"):
                raise GraphError(
                    f"only a Reading can be recorded, not a {type(reading).__name__}; parse it first"
                )
            self._world.record(reading._records())

    def export(self, path: str | os.PathLike[str], *parts: str) -> None:
        """Write some of shipped, stated, inferred and readings, or all, in the format that the file's name gives."""
        with self._world.lock:
            write_output(
                Path(path),
                exported(self._world, parts or PARTS, syntax_of(Path(path)), self._prefixes),
            )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write what the graphs stated and the parser was told, as Turtle. A failure leaves the old file whole."""
        with self._world.lock:
            write_graph(Path(path), self._world.stated)

    def __repr__(self) -> str:
        return f"<KnowledgeBase with {len(self._world.stated):,} stated triples>"


def world_of(kb: KnowledgeBase) -> World:
    """For the rest of the package. A world is no part of the public interface."""
    return kb._world


def prefixes_of(kb: KnowledgeBase) -> dict[str, str]:
    return kb._prefixes
