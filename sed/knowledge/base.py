"""The public face of the knowledge."""

from __future__ import annotations

import os
from pathlib import Path

from rdflib.query import Result

from sed.knowledge.graphs import Source, read_graphs, write_graph
from sed.knowledge.sparql import run_query
from sed.knowledge.world import World


class KnowledgeBase:
    """The shipped knowledge, joined by any number of RDF files and rdflib graphs, which are never modified."""

    def __init__(self, *sources: Source) -> None:
        self._world = World(read_graphs(sources))

    def query(self, sparql: str) -> Result:
        """Run a SPARQL query over everything: shipped, stated and inferred."""
        return run_query(self._world, sparql)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write what the graphs stated and the parser was told, as Turtle. A failure leaves the old file whole."""
        write_graph(Path(path), self._world.stated)

    def __repr__(self) -> str:
        return f"<KnowledgeBase with {len(self._world.stated):,} stated triples>"


def world_of(kb: KnowledgeBase) -> World:
    """For the rest of the package. A world is no part of the public interface."""
    return kb._world
