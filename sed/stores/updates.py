"""Working out what a SPARQL update would remove and add, without making it."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

import rdflib
from rdflib.plugins.sparql import algebra, parser, update
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Update

from sed.errors import Error, QueryError
from sed.rdf.graphs import from_rdflib, to_rdflib
from sed.rdf.index import Index
from sed.rdf.terms import Term, Triple, is_iri, is_literal

Match = Callable[[Term | None, Term | None, Term | None], Iterable[Triple]]

_ALLOWED = ("InsertData", "DeleteData", "DeleteWhere", "Modify", "Clear", "Drop")
_OUTWARD = {"ServiceGraphPattern": "SERVICE", "Graph": "GRAPH", "GraphGraphPattern": "GRAPH"}
_PARSING = threading.Lock()  # rdflib's parser is not thread-safe

# As it comes, that parser fails on a negative decimal, and turns a string's tabs to spaces.
parser.DECIMAL_NEGATIVE.set_parse_action(lambda found: rdflib.Literal(-found[0].value))
parser.UpdateUnit.parse_with_tabs()


def effect_of(
    sparql: str, match: Match, prefixes: Mapping[str, str]
) -> tuple[list[Triple], list[Triple]]:
    """Return the stated triples that an update removes, and those that it adds.

    Args:
        match: Gives the stated triples that have some terms, where None stands for any.

    Raises:
        QueryError: If it is malformed, or would read or change anything but that one graph.
    """
    if not isinstance(sparql, str):
        raise QueryError(f"the update must be a str, not {type(sparql).__name__}")
    draft = _Draft(match)
    try:
        with _PARSING:
            parsed = parser.parseUpdate(sparql)
            algebra.traverse(parsed.request if "request" in parsed else [], _refuse_outward)
            operations = algebra.translateUpdate(parsed, initNs=prefixes)
        for each in operations.algebra if operations else ():
            _check(each)
        for each in operations.algebra if operations else ():
            _run(each, draft, operations.prologue)
    except Error:
        raise
    except Exception as error:  # rdflib raises nothing narrower
        raise QueryError(f"not a valid SPARQL update: {str(error)[:200]}") from None
    return [*draft.removed], [*draft.added]


def _refuse_outward(node: object) -> None:
    if isinstance(node, CompValue) and node.name in _OUTWARD:
        raise QueryError(f"update refused: {_OUTWARD[node.name]} reaches outside your graph")


def _check(operation: CompValue) -> None:
    if operation.name not in _ALLOWED:
        raise QueryError(f"update refused: {operation.name.upper()} reaches outside your graph")
    clauses = (operation, operation.delete, operation.insert)
    named = operation.graphiri not in (None, "DEFAULT", "ALL")
    if (
        named
        or operation.using
        or operation.withClause
        or any(each and each.quads for each in clauses)
    ):
        raise QueryError("update refused: it names a graph, and there is only your own")


def _run(operation: CompValue, draft: _Draft, prologue: Any) -> None:
    graph, terms = rdflib.Graph(draft), [one for each in operation.triples or () for one in each]
    blank = [each for each in terms if isinstance(each, rdflib.BNode)]
    data = operation.name.endswith("Data")
    doomed = terms if operation.name.startswith("Delete") else []
    doomed = [*doomed, *chain(*(operation.delete and operation.delete.triples) or ())]
    if (data and any(isinstance(each, rdflib.Variable) for each in terms)) or any(
        isinstance(each, rdflib.BNode) for each in doomed
    ):
        raise QueryError(
            "not a valid SPARQL update: DATA has no variable, and DELETE no blank node"
        )
    if operation.name in ("Clear", "Drop"):
        graph.remove((None, None, None))
    elif blank:  # which are new, whatever their labels
        fresh: dict[object, object] = {each: rdflib.BNode() for each in blank}
        graph += (tuple(fresh.get(one, one) for one in each) for each in operation.triples)  # type: ignore[misc]
    else:
        update.evalUpdate(graph, Update(prologue, [operation]))
    draft.commit()


class _Draft(rdflib.store.Store):
    """The stated graph as rdflib sees it, with the changes so far laid over it.

    An operation's own changes are held back until its end, since it must not see them.
    """

    def __init__(self, match: Match) -> None:
        super().__init__()
        self._match, self.removed, self.added = match, dict[Triple, None](), Index()
        self._going: list[Triple] = []
        self._coming: list[Triple] = []

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        for found in self._matching(triple_pattern):
            terms = (
                given if given is not None else to_rdflib(each)
                for given, each in zip(triple_pattern, found, strict=True)
            )
            yield tuple(terms), iter(())

    def _matching(self, pattern: Any) -> Iterator[Triple]:
        subject, name, value = (None if each is None else from_rdflib(each) for each in pattern)
        # rdflib rewrites 3.50 and 007, so decimals and a thing's typed values go by value.
        typed = value and is_literal(value) and value.endswith(">" if subject else "#decimal>")
        wanted = subject, name, None if typed else value
        if (subject and is_literal(subject)) or (name and not is_iri(name)):
            return
        for each in (*self._match(*wanted), *self.added.matching(*wanted)):
            if each not in self.removed and (not typed or _is_same(each[2], pattern[2])):
                yield each

    def add(self, triple: Any, context: Any, quoted: bool = False) -> None:
        subject, name, value = triple
        if isinstance(name, rdflib.URIRef) and not isinstance(subject, rdflib.Literal):
            self._coming.append((from_rdflib(subject), from_rdflib(name), from_rdflib(value)))

    def addN(self, quads: Iterable[Any]) -> None:
        for *triple, context in quads:
            self.add(triple, context)

    def remove(self, triple: Any, context: Any = None) -> None:
        self._going += self._matching(triple)

    def commit(self) -> None:
        """Let the next operation see what this one did. It deletes before it inserts."""
        for each in self._going:
            if not self.added.remove(each):
                self.removed[each] = None
        for each in self._coming:
            if each in self.removed:
                del self.removed[each]
            elif not any(self._match(*each)):
                self.added.add(each)
        self._going, self._coming = [], []


def _is_same(term: Term, other: rdflib.Literal) -> bool:
    own = to_rdflib(term)
    return (
        isinstance(own, rdflib.Literal)
        and own.datatype == other.datatype
        and (own == other or (own.value is not None and own.value == other.value))
    )
