"""Running SPARQL over the shipped knowledge and a world, in Oxigraph.

The shipped graph is large, so one store serves the whole process. It is filled at the first query, and the
graphs that belong to a world are swapped when another world is queried.
"""

from __future__ import annotations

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
from sed.knowledge.dataset import PARTS, Dataset
from sed.knowledge.graphs import node_to_rdflib
from sed.knowledge.guards import nesting
from sed.knowledge.terms import SED, to_quads

_GRAPHS = {name: ox.NamedNode(SED + name) for name in PARTS}
_LEXEME = re.compile(
    r"""  (?P<quote>\"\"\"|'{3}|["']) (?:\\.|.)*? (?P=quote)  |  <[^<>"{}|\s]*>  |  \#[^\r\n]*
        | (?<=:) (?P<local> [\w-]+ (?:\.[\w-]+){2,} )""",
    re.VERBOSE | re.DOTALL,
)
_REFUSED = {
    "SERVICE": "SERVICE would open a connection",
    "FROM": "FROM is not supported; name a file as a source of knowledge, or use GRAPH",
}
_OUTWARD = re.compile("|".join(_REFUSED), re.IGNORECASE | re.ASCII)


def run_query(dataset: Dataset, query: str) -> Result:
    """Run a query whose default graph is the union of the dataset's four."""
    _check(query, dataset.prefixes)
    with dataset.world.lock, _lock:
        store = _store().holding(dataset)
        try:
            answer = store.query(
                _escaped(query), prefixes=dataset.prefixes, default_graph=[*_GRAPHS.values()]
            )
            return _converted(answer)
        except (SyntaxError, RuntimeError, OSError) as error:
            raise QueryError(_invalid(error)) from None


class _Store:
    """The shipped graph, and the other graphs of whichever dataset was last queried."""

    def __init__(self) -> None:
        self._store = ox.Store()
        self._held: tuple[weakref.ref[Dataset], tuple[int, int]] | None = None
        for content in shipped.turtle_files():
            self._store.bulk_load(
                content, ox.RdfFormat.TURTLE, to_graph=_GRAPHS["shipped"], lenient=True
            )

    def holding(self, dataset: Dataset) -> ox.Store:
        """Return the store, with a dataset's graphs in it as they are now."""
        wanted = weakref.ref(dataset), dataset.version
        if self._held != wanted:
            self._held = None
            for name, triples in dataset.own_graphs().items():
                self._store.clear_graph(_GRAPHS[name])
                self._store.extend(to_quads(triples, _GRAPHS[name]))
            self._held = wanted
        return self._store


_store = cache(_Store)
_lock = threading.Lock()


def _check(query: str, prefixes: Mapping[str, str]) -> None:
    """Refuse what would reach outside the knowledge base, write to it, or overflow the parser's stack."""
    if not isinstance(query, str):
        raise QueryError(f"the query must be a str, not {type(query).__name__}")
    if len(query) > limits.QUERY_CHARACTERS:
        raise QueryError(
            f"the query has {len(query):,} characters, and the limit is {limits.QUERY_CHARACTERS:,}"
        )
    bare = _LEXEME.sub(" ", query)
    if (
        nesting(bare) > limits.QUERY_DEPTH
        or len(re.findall(r"[-+*/|&!^.;,{]", bare)) > limits.QUERY_OPERATORS
    ):
        raise QueryError(
            f"the query is over the limit of {limits.QUERY_DEPTH} levels or {limits.QUERY_OPERATORS:,} operators"
        )
    if re.match(
        r"(?i)(?:\s|PREFIX\s+\S*|BASE\b)*+(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|WITH|ADD|MOVE|COPY)\b",
        bare,
    ):
        raise QueryError("queries only read: SPARQL updates are refused")
    # Only the engine's own parser knows for sure where a keyword is one. So it is shown the query with those
    # words misspelt: if it still parses, each was in a string, a name or a comment.
    spelt = re.sub(
        r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])",
        lambda code: chr(int(code[1], 16)) if chr(int(code[1], 16)).isalpha() else code[0],
        query,
    )
    if _OUTWARD.search(spelt):
        try:
            ox.Store().query(
                _misspelt(_escaped(spelt)),
                prefixes={_misspelt(name): iri for name, iri in prefixes.items()},
            )
        except (SyntaxError, RuntimeError) as error:
            keyword = _OUTWARD.search(re.sub(r"[?$:][\w-]+", " ", _LEXEME.sub(" ", spelt)))
            raise QueryError(
                f"query refused: {_REFUSED[keyword[0].upper()]}" if keyword else _invalid(error)
            ) from None


def _misspelt(text: str) -> str:
    return _OUTWARD.sub(lambda word: f"{word[0][0]}q{word[0][2:]}", text)


def _escaped(query: str) -> str:
    """Oxigraph's parser stops at the second full stop of a name like ``sense:dog.n.01``, unless it is escaped."""
    return _LEXEME.sub(
        lambda match: re.sub(r"(?<!\\)\.", r"\\.", match[0]) if match["local"] else match[0], query
    )


def _invalid(error: Exception) -> str:
    text = re.sub(
        r"expected .*Prefix not found.*",
        "a prefix just before here is not declared",
        " ".join(str(error).split()),
    )
    return "not a valid SPARQL query: " + re.sub(
        r"error at (\d+):(\d+)", r"line \1, column \2", text[:200]
    )


def _converted(answer: ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples) -> Result:
    if isinstance(answer, ox.QueryBoolean):
        result = Result("ASK")
        result.askAnswer = bool(answer)
    elif isinstance(answer, ox.QueryTriples):
        result = Result("CONSTRUCT")
        result.graph = rdflib.Graph()
        for subject, predicate, value in answer:
            result.graph.add(
                (node_to_rdflib(subject), node_to_rdflib(predicate), node_to_rdflib(value))
            )
    else:
        result = Result("SELECT")
        result.vars = variables = [rdflib.Variable(variable.value) for variable in answer.variables]
        result.bindings = [
            {
                name: node_to_rdflib(node)
                for name, node in zip(variables, row, strict=True)
                if node is not None
            }
            for row in answer
        ]
    return result
