"""Running SPARQL over the shipped knowledge and a world, in Oxigraph.

The shipped graph is large, so one store serves the whole process. It is filled at the first query, and the
graphs that belong to a world are swapped when another world is queried.
"""

from __future__ import annotations

import gzip
import re
import threading
import weakref
from collections.abc import Mapping
from functools import cache

import pyoxigraph as ox
import rdflib
from rdflib.query import Result

from sed import limits
from sed.errors import QueryError
from sed.knowledge import shipped
from sed.knowledge.export import PARTS
from sed.knowledge.graphs import node_to_rdflib
from sed.knowledge.guards import nesting
from sed.knowledge.terms import SED, to_quads
from sed.knowledge.world import World

_GRAPHS = {name: ox.NamedNode(SED + name) for name in PARTS}
_LEXEME = re.compile(
    r"""  (?P<quote>\"\"\"|'{3}|["']) (?:\\.|.)*? (?P=quote)  |  <[^<>"\s]*>  |  \#[^\n]*
        | (?<=:) (?P<local> [\w-]+ (?:\.[\w-]+){2,} )""",
    re.VERBOSE | re.DOTALL,
)
_REFUSED = {
    "ServiceGraphPattern": "SERVICE would open a connection",
    "DatasetClause": "FROM is not supported; name a file as a source of knowledge, or use GRAPH",
}


def run_query(world: World, query: str, prefixes: Mapping[str, str]) -> Result:
    _check(query)
    with world.lock, _lock:
        store = _store().holding(world)
        try:
            return _converted(store.query(_escaped(query), prefixes=dict(prefixes), default_graph=[*_GRAPHS.values()]))
        except (SyntaxError, RuntimeError, OSError) as error:
            raise QueryError(f"not a valid SPARQL query: {_brief(error)}") from None


class _Store:
    def __init__(self) -> None:
        self._store = ox.Store()
        self._held: tuple[weakref.ref[World], int] | None = None
        for path in shipped.files():
            content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            self._store.bulk_load(content, ox.RdfFormat.TURTLE, to_graph=_GRAPHS["shipped"], lenient=True)

    def holding(self, world: World) -> ox.Store:
        if self._held is None or self._held[0]() is not world or self._held[1] != world.version:
            self._held = None
            for name, triples in world.parts().items():
                self._store.clear_graph(_GRAPHS[name])
                self._store.extend(to_quads(triples, _GRAPHS[name]))
            self._held = weakref.ref(world), world.version
        return self._store


_store = cache(_Store)
_lock = threading.RLock()


def _check(query: str) -> None:
    """Refuse what would reach outside the knowledge base, or write to it."""
    if not isinstance(query, str):
        raise QueryError(f"the query must be a str, not {type(query).__name__}")
    if len(query) > limits.QUERY_CHARACTERS:
        raise QueryError(f"the query has {len(query):,} characters, and the limit is {limits.QUERY_CHARACTERS:,}")
    if (depth := nesting(_LEXEME.sub("", query))) > limits.QUERY_DEPTH:
        raise QueryError(f"the query is nested {depth:,} deep, and the limit is {limits.QUERY_DEPTH}")
    if re.match(r"(?i)(?:\s|#.*|PREFIX\s+\S*\s*<[^>]*>)*+(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|WITH)\b", query):
        raise QueryError("queries only read: SPARQL updates are refused")
    if not re.search(r"(?i)SERVICE|FROM|\\u", query):
        return
    from rdflib.plugins.sparql.algebra import traverse
    from rdflib.plugins.sparql.parser import parseQuery

    def refuse(node: object) -> None:
        if isinstance(name := getattr(node, "name", None), str) and name in _REFUSED:
            raise QueryError(f"query refused: {_REFUSED[name]}")

    with _lock:  # rdflib's parser is not thread-safe
        try:
            parsed = parseQuery(query)
        except Exception as error:
            raise QueryError(f"not a valid SPARQL query: {_brief(error)}") from None
    traverse(parsed, refuse)


def _escaped(query: str) -> str:
    """Oxigraph's parser stops at the second full stop of a name like ``sense:dog.n.01``, unless it is escaped."""
    return _LEXEME.sub(lambda match: re.sub(r"(?<!\\)\.", r"\\.", match[0]) if match["local"] else match[0], query)


def _brief(error: Exception) -> str:
    text = " ".join(str(error).split())
    return re.sub(r"error at (\d+):(\d+)", r"line \1, column \2", text[:200])


def _converted(answer: ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples) -> Result:
    if isinstance(answer, ox.QueryBoolean):
        result = Result("ASK")
        result.askAnswer = bool(answer)
    elif isinstance(answer, ox.QueryTriples):
        result = Result("CONSTRUCT")
        result.graph = rdflib.Graph()
        for subject, predicate, value in answer:
            result.graph.add((node_to_rdflib(subject), node_to_rdflib(predicate), node_to_rdflib(value)))
    else:
        result = Result("SELECT")
        result.vars = variables = [rdflib.Variable(variable.value) for variable in answer.variables]
        result.bindings = [
            {name: node_to_rdflib(node) for name, node in zip(variables, row, strict=True) if node is not None}
            for row in answer
        ]
    return result
