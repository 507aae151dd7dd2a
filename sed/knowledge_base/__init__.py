"""The knowledge base: the public face of the stores."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Protocol, runtime_checkable

from rdflib.query import Result

from sed.errors import GraphError
from sed.files.writing import write_output
from sed.knowledge_base.dataset import PARTS, Dataset
from sed.knowledge_base.querying import run_query
from sed.knowledge_base.sources import FileExcerpt, Source, world_from
from sed.memos import no_collection
from sed.query.checks import check_size
from sed.rdf.documents import syntax_of
from sed.rdf.graphs import Stated, check_turtle_name, turtle
from sed.rdf.terms import PREFIXES, SED, Triple
from sed.schema.world import World
from sed.schema.world.excerpts import Excerpt
from sed.stores.inference.owl import may_be_rich
from sed.stores.remote import RemoteStore


@runtime_checkable
class Recordable(Protocol):
    """A result that can describe itself in RDF, as a ``Reading`` can."""

    def _records(self) -> Iterable[Triple]: ...


class KnowledgeBase:
    """The shipped knowledge, joined by your own graphs.

    Args:
        *sources: Paths of RDF, CSV, TSV, Excel and SQLite files; rdflib graphs; dicts of
            DataFrames; other knowledge bases; and at most one ``Endpoint``. None is modified.
        encoding: For any file that has no byte-order mark and is not UTF-8.

    Raises:
        sed.Error: If a source is missing or can't be read.

    Example:
        >>> import sed
        >>> kb = sed.KnowledgeBase("kb/examples/stargazer.ttl")
        >>> [str(row.who) for row in kb.query("SELECT ?who { ?who :holds [] }")]
        ['http://example.org/stargazer']
    """

    def __init__(self, *sources: Source | KnowledgeBase, encoding: str | None = None) -> None:
        prefixes = dict(PREFIXES)
        graphs: list[Source] = []
        for source in sources:
            if isinstance(source, KnowledgeBase):
                prefixes |= source._dataset.prefixes | prefixes  # the first binding wins
                graphs += _sources_in(world_of(source))
            else:
                graphs.append(source)
        with no_collection():
            world = world_from(graphs, prefixes, encoding)
        self._dataset: Dataset = Dataset(world, prefixes)

    def query(self, sparql: str) -> Result:
        """Run a SPARQL query over all that is shipped, stated, inferred and recorded.

        With an endpoint, it is the server that runs the query, over its own triples alone.

        Args:
            sparql: The query. The usual prefixes, and those of your files, are bound already.

        Returns:
            An rdflib result: rows, a verdict or a graph.

        Raises:
            sed.Error: If the query is malformed, is an update, or would open a connection.
        """
        return bounded_query(self, sparql, None)

    def update(self, sparql: str) -> None:
        """Add and remove stated facts by a SPARQL update, all or nothing. No file is changed.

        Results that were made earlier stay as they are.

        Args:
            sparql: The update. Its patterns match what is stated, and not what is inferred.

        Raises:
            sed.Error: If it is malformed, names another graph or a file, or is for an endpoint.

        Example:
            >>> import sed
            >>> kb = sed.KnowledgeBase("kb/examples/studio.ttl")
            >>> kb.update("DELETE WHERE { :kiln :locatedIn ?room }")
            >>> kb.update("INSERT DATA { :kiln :locatedIn :shop }")
            >>> print(sed.Parser(kb).ask("Where is the kiln?"))
            shop
        """
        from sed.stores.updates import effect_of  # imported late, to keep start-up quick

        world = world_of(self)
        with world.lock:
            if not isinstance(world.backing, FileExcerpt) or world.backing.is_rich:
                world.load_whole("be updated; send the update to the server")
            disk = world.backing if isinstance(world.backing, FileExcerpt) else None
            stated = disk.store.matching if disk else world.matching
            removed, added = effect_of(sparql, stated, self._dataset.prefixes)
            if disk and (
                may_be_rich(added) or any(each[1].startswith(SED) for each in (*removed, *added))
            ):
                world.load_whole("be updated")
                return self.update(sparql)
            world.settle()
            world.updates += 1
            disk.change(world, removed, added) if disk else world.change(removed, added)
        return None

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
        write_output(
            file, dataset_of(self, "be exported").serialised(parts or PARTS, syntax_of(file))
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write what your graphs stated and the parser was told, as Turtle.

        A failure leaves the old file whole.
        """
        check_turtle_name(Path(path))
        write_output(Path(path), stated_turtle(self))

    def __repr__(self) -> str:
        world = world_of(self)
        if server := _server(world):
            return f"<KnowledgeBase of {server.client.endpoint}>"
        kept = "a store on disk" if isinstance(world.backing, FileExcerpt) else "a store"
        size = kept if world.backing else f"{len(world.stated):,} stated triples"
        return f"<KnowledgeBase with {size}>"


def bounded_query(kb: KnowledgeBase, sparql: str, most: int | None) -> Result:
    """Do as ``KnowledgeBase.query`` does, but refuse a result with more than some rows."""
    if server := _server(world_of(kb)):
        check_size(len(result := server.query(sparql, kb._dataset.prefixes)), most)
        return result
    return run_query(dataset_of(kb, "be queried"), sparql, most)


def stated_turtle(kb: KnowledgeBase) -> bytes:
    """Return what a knowledge base states, as Turtle with the user's prefixes."""
    world = world_of(kb)
    with world.lock:
        prefixes = dataset_of(kb, "be saved").prefixes
        return turtle(world.stated, prefixes).encode()


def dataset_of(kb: KnowledgeBase, purpose: str = "be read whole") -> Dataset:
    """Return a knowledge base's dataset, with all its triples. That is no public interface."""
    kb._dataset.world.load_whole(purpose)
    return kb._dataset


def world_of(kb: KnowledgeBase) -> World:
    """Return a knowledge base's world, which is no part of the public interface."""
    return kb._dataset.world


def _server(world: World) -> RemoteStore | None:
    store = world.backing.store if isinstance(world.backing, Excerpt) else None
    return store if isinstance(store, RemoteStore) else None


def _sources_in(world: World) -> list[Source]:
    """Return what another knowledge base would be made from, to know what one does."""
    if isinstance(world.backing, Excerpt) and (server := _server(world)):
        return [server.client.endpoint, Stated(world.backing.own)]
    world.load_whole("be copied")
    return [Stated(world.stated)]
