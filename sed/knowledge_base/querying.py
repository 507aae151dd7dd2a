"""Running SPARQL over the shipped knowledge and a world, in a store filled only as queries need.

The shipped graph is large, so one store serves the whole process. The graphs that belong to a world
are swapped when another world is queried.
"""

from __future__ import annotations

import gzip
import json
import threading
import weakref
from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

import pyoxigraph as ox
import rdflib
from rdflib.query import Result

from sed.errors import QueryError
from sed.files import resources
from sed.knowledge_base.dataset import PARTS, Dataset
from sed.knowledge_base.needs import Need, needs_of
from sed.query.checks import check_query, check_size, complaint, escaped
from sed.rdf import shipped
from sed.rdf.cache import cached
from sed.rdf.graphs import node_to_rdflib
from sed.rdf.terms import RDF, RDFS, SED, Term, local_name, to_quads

GRAPHS = {name: ox.NamedNode(SED + name) for name in PARTS}

_Part = tuple[Path, Term | None]  # a shipped file, and one of its properties or the whole of it
_Row = TypeVar("_Row")


class DatasetStore:
    """Some of the shipped graph, and the other graphs of whichever dataset was last queried."""

    def __init__(self) -> None:
        self._store = ox.Store()
        self._loaded: set[_Part] = set()
        self._held: tuple[weakref.ref[Dataset], tuple[int, int]] | None = None
        self._met: set[Need] = set()  # of the dataset that is held
        for path in shipped.turtle_paths():
            if path.parent != resources.GENERATED:
                self._load((path, None))

    def lacks_any(self, dataset: Dataset) -> bool:
        """Whether some query of a dataset might need more than its stored triples."""
        whole = all((path, None) in self._loaded for path in _generated())
        return not whole or bool(dataset.world.facts.chained)

    def holding(self, dataset: Dataset, needs: Collection[Need]) -> ox.Store:
        """Return the store, with a dataset's graphs as they are now and all that some needs ask."""
        for need in needs:
            for part in _parts_for(need):
                self._load(part)
        wanted = weakref.ref(dataset), dataset.version
        if self._held != wanted:
            self._held, self._met = None, set()
            for name, triples in dataset.own_graphs().items():
                self._store.clear_graph(GRAPHS[name])
                self._store.extend(to_quads(triples, GRAPHS[name]))
            self._held = wanted
        for need in needs:
            if need not in self._met and need.graph in (None, SED + "inferred"):
                self._store.extend(to_quads(dataset.chained(need), GRAPHS["inferred"]))
                self._met.add(need)
        return self._store

    def _load(self, part: _Part) -> None:
        """Add a part of the shipped graph, unless it is there already."""
        path, predicate = part
        if self._loaded.isdisjoint([part, (path, None)]):
            if predicate is None:
                content = shipped.turtle(path)
            else:
                content = cached(path, partial(_only, predicate), f"-{local_name(predicate)}")
            graph = GRAPHS["shipped"]
            self._store.bulk_load(content, ox.RdfFormat.TURTLE, to_graph=graph, lenient=True)
            self._loaded.add(part)


def _parts_for(need: Need) -> Iterator[_Part]:
    """Yield the parts of the generated files that could meet a need.

    All that they speak of is in the ``sed:`` namespace.
    """
    ends = filter(None, (need.subject, need.value))
    if need.graph not in (None, SED + "shipped") or not all(end.startswith(SED) for end in ends):
        return
    if need.predicate is None:
        yield from ((path, None) for path in _generated())
    elif need.predicate.startswith((SED, RDF, RDFS)):
        for path in _generated():
            divisible = _properties(path)
            if need.predicate in divisible:
                yield path, need.predicate if divisible[need.predicate] else None


def _generated() -> list[Path]:
    return [path for path in shipped.turtle_paths() if path.parent == resources.GENERATED]


@cache
def _properties(path: Path) -> dict[Term, bool]:
    """Return each property of a file, and whether its triples can be loaded without the rest.

    They can't if the file has blank nodes, which each loading would name afresh.
    """

    def survey(content: bytes) -> bytes:
        names, blank = set(), False
        for quad in _parsed(content):
            names.add(quad.predicate.value)
            blank = blank or isinstance(quad.subject, ox.BlankNode)
        return json.dumps(dict.fromkeys(sorted(names), not blank)).encode()

    found: dict[Term, bool] = json.loads(cached(path, survey, "-properties"))
    return found


def _only(predicate: Term, content: bytes) -> bytes:
    """Return the triples of one property in some gzipped Turtle."""
    wanted = ox.NamedNode(predicate)
    triples = (quad.triple for quad in _parsed(content) if quad.predicate == wanted)
    return ox.serialize(triples, format=ox.RdfFormat.N_TRIPLES) or b""


def _parsed(content: bytes) -> Iterator[ox.Quad]:
    return ox.parse(gzip.decompress(content), ox.RdfFormat.TURTLE, lenient=True)


def run_query(dataset: Dataset, query: str, most: int | None = None) -> Result:
    """Run a query whose default graph is the union of the dataset's four, up to some rows."""
    check_query(query, dataset.prefixes)
    with dataset.world.lock, _lock:
        text, prefixes = escaped(query), dataset.prefixes
        try:
            ox.Store().query(text, prefixes=prefixes)  # so that a mistake shows before any loading
            needs = needs_of(query, prefixes) if _store().lacks_any(dataset) else ()
            store = _store().holding(dataset, needs)
            answer = store.query(text, prefixes=prefixes, default_graph=[*GRAPHS.values()])
            return _converted(answer, most)
        except (SyntaxError, RuntimeError, OSError) as error:
            raise QueryError(complaint(error)) from None


_store = cache(DatasetStore)

_lock = threading.Lock()


def _converted(
    answer: ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples, most: int | None
) -> Result:
    """Return Oxigraph's answer as an rdflib result."""
    if isinstance(answer, ox.QueryBoolean):
        result = Result("ASK")
        result.askAnswer = bool(answer)
    elif isinstance(answer, ox.QueryTriples):
        result = Result("CONSTRUCT")
        result.graph = rdflib.Graph()
        for subject, predicate, value in _within(answer, most):
            triple = node_to_rdflib(subject), node_to_rdflib(predicate), node_to_rdflib(value)
            result.graph.add(triple)
    else:
        result = Result("SELECT")
        result.vars = variables = [rdflib.Variable(variable.value) for variable in answer.variables]
        result.bindings = [_bindings(variables, row) for row in _within(answer, most)]
    return result


def _within(rows: Iterable[_Row], most: int | None) -> Iterator[_Row]:
    for count, row in enumerate(rows, 1):
        check_size(count, most)
        yield row


def _bindings(
    variables: list[rdflib.Variable], row: ox.QuerySolution
) -> dict[rdflib.Variable, rdflib.term.Identifier]:
    """Return the value of each variable that a row binds."""
    pairs = zip(variables, row, strict=True)
    return {variable: node_to_rdflib(node) for variable, node in pairs if node is not None}
