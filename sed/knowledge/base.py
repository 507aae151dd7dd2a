"""The knowledge base: the public face of this layer."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Protocol, runtime_checkable

from rdflib.query import Result

from sed.errors import GraphError
from sed.files.writing import write_output
from sed.knowledge.dataset import PARTS, Dataset
from sed.knowledge.documents import syntax_of
from sed.knowledge.graphs import GraphSource, Stated, check_turtle_name, read_graphs, turtle
from sed.knowledge.sparql import run_query
from sed.knowledge.terms import PREFIXES, Triple
from sed.knowledge.world import World
from sed.memos import no_collection


@runtime_checkable
class Recordable(Protocol):
    """A result that can describe itself in RDF, as a ``Reading`` can."""

    def _records(self) -> Iterable[Triple]: ...


class KnowledgeBase:
    """The shipped knowledge, joined by your own graphs.

    Args:
        *sources: Paths of RDF files, rdflib graphs and other knowledge bases. None is modified.
        encoding: For any file that has no byte-order mark and is not UTF-8.

    Raises:
        sed.Error: If a source is missing or can't be read.

    Example:
        >>> import sed
        >>> kb = sed.KnowledgeBase("kb/examples/stargazer.ttl")
        >>> [str(row.who) for row in kb.query("SELECT ?who { ?who :holds [] }")]
        ['http://example.org/stargazer']
    """

    def __init__(self, *sources: GraphSource | KnowledgeBase, encoding: str | None = None) -> None:
        prefixes = dict(PREFIXES)
        graphs: list[GraphSource] = []
        for source in sources:
            if isinstance(source, KnowledgeBase):
                prefixes |= source._dataset.prefixes | prefixes  # the first binding wins
                graphs.append(Stated(world_of(source).stated))
            else:
                graphs.append(source)
        with no_collection():
            world = World(read_graphs(graphs, prefixes, encoding), prefixes=prefixes)
        self._dataset: Dataset = Dataset(world, prefixes)

    def query(self, sparql: str) -> Result:
        """Run a SPARQL query over all that is shipped, stated, inferred and recorded.

        Args:
            sparql: The query. The usual prefixes, and those of your files, are bound already.

        Returns:
            An rdflib result: rows, a verdict or a graph.

        Raises:
            sed.Error: If the query is malformed, is an update, or would open a connection.
        """
        return run_query(self._dataset, sparql)

    def record(self, *readings: Recordable) -> None:
        """Put readings and their decisions in the graph ``sed:readings``, for queries.

        No parse changes for it, and ``save`` leaves them out.
        """
        for reading in readings:
            if not isinstance(reading, Recordable):
                given = type(reading).__name__
                raise GraphError(f"only a Reading can be recorded, not a {given}; parse it first")
            self._dataset.record(reading._records())

    def export(self, path: str | os.PathLike[str], *parts: str) -> None:
        """Write the knowledge as standard RDF, for any triple store.

        Args:
            path: The file to write. Its extension gives the format.
            *parts: Some of ``shipped``, ``stated``, ``inferred`` and ``readings``. None means all.
        """
        file = Path(path)
        write_output(file, self._dataset.serialised(parts or PARTS, syntax_of(file)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write what your graphs stated and the parser was told, as Turtle.

        A failure leaves the old file whole.
        """
        check_turtle_name(Path(path))
        write_output(Path(path), stated_turtle(self))

    def __repr__(self) -> str:
        return f"<KnowledgeBase with {len(world_of(self).stated):,} stated triples>"


def stated_turtle(kb: KnowledgeBase) -> bytes:
    """Return what a knowledge base states, as Turtle with the user's prefixes."""
    world = world_of(kb)
    with world.lock:
        return turtle(world.stated, dataset_of(kb).prefixes).encode()


def dataset_of(kb: KnowledgeBase) -> Dataset:
    """Return a knowledge base's dataset, which is no part of the public interface."""
    return kb._dataset


def world_of(kb: KnowledgeBase) -> World:
    """Return a knowledge base's world, which is no part of the public interface."""
    return kb._dataset.world
