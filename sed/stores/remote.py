"""The store that a SPARQL server keeps."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from rdflib import Variable
from rdflib.query import Result

from sed.errors import EndpointError
from sed.query.checks import check_query, form_of
from sed.rdf.graphs import to_graph, to_rdflib
from sed.rdf.terms import XSD, Term, literal, text_of
from sed.stores.endpoint import Client, Endpoint, ResultSet
from sed.stores.protocol import YES, Row

# All are set by hand.
_LONGEST = 8  # steps of a chain that is spelt out
_SCANNED = 250_000  # triples, up to which a server is asked to go through its text for a name
_FOUND = 300  # literals that one such search gives

_CHAIN = re.compile(r"(\?\w+) (\S+)\+ (\?\w+) \.")
_GAP = "[^a-z0-9]"
_PROLOGUE = re.compile(r"(?:PREFIX \S+ <[^>]*>\s*)*")


class RemoteStore:
    """Runs each query on a server.

    Raises:
        EndpointError: If the server gives no answer.
    """

    infers = names_blanks = False

    def __init__(self, endpoint: Endpoint) -> None:
        self.client = Client(endpoint)
        some = f"SELECT ?s WHERE {{ ?s ?p ?o }} LIMIT {_SCANNED + 1}"
        self.is_costly = self._count(some) > _SCANNED

    def rows(self, query: str, *, plain: bool = False) -> list[Row]:
        """Return all the rows of a SELECT, or ``YES`` or ``NO`` for an ASK.

        Some servers cut a result without a word. So a round number of rows is checked by a count.
        """
        _, rows, cut = self._table(query)
        size = len(rows)
        suspect = cut or (size >= 100 and (not size % 100 or size.bit_count() == 1))
        if suspect and (whole := self._count(query)) > size:
            cause = f"truncated its result to {size:,} rows of {whole:,}; ask for fewer, or a count"
            raise self.client.error(cause)
        return rows

    def sample(self, query: str, limit: int) -> tuple[list[Row], bool]:
        """Return some rows of a SELECT with no LIMIT, and whether they are all that it has."""
        _, rows, cut = self._table(f"{query} LIMIT {limit}")
        unsure = len(rows) >= 100 and not len(rows) % 100
        if unsure and not cut and len(rows) < limit:
            cut = self._count(f"{query} LIMIT {limit}") > len(rows)
        return rows, not cut and len(rows) < limit

    def spelt(self, phrases: Sequence[str]) -> list[list[Term]]:
        """Return groups of literals that some phrases might spell, the likeliest first.

        A large graph is asked only for what its indexes hold: the usual ways to write each phrase.
        """
        exact = [[*dict.fromkeys(_literals(each))] for each in phrases]
        return exact if self.is_costly else [*exact, *self._scan(phrases)]

    def query(self, query: str, prefixes: Mapping[str, str]) -> Result:
        """Run a user's own query. It may not make the server reach any further."""
        check_query(query, prefixes)
        used = (name for name in prefixes if re.search(rf"(?<![\w-]){re.escape(name)}:", query))
        whole = "".join(f"PREFIX {name}: <{prefixes[name]}>\n" for name in used) + query
        result = Result(form := form_of(query))
        if form not in ("SELECT", "ASK"):
            result.graph = to_graph(self.client.triples(whole))
            return result
        names, rows, cut = self.client.table(whole)
        if cut:
            raise self.client.error(f"truncated its result to {len(rows):,} rows; ask for fewer")
        result.askAnswer = rows == [YES] if form == "ASK" else None
        result.vars = variables = [*map(Variable, names)]
        pairs = (zip(variables, row, strict=False) for row in rows if names)
        result.bindings = [{name: to_rdflib(each) for name, each in row if each} for row in pairs]
        return result

    def _scan(self, phrases: Sequence[str]) -> list[list[Term]]:
        """Return each literal that is one of some phrases in any case, or has a word of one."""
        spelt = [re.findall(r"[^\W_]+", each.lower()) for each in phrases]
        wholes = "|".join(f"{_GAP}*".join(each) for each in spelt if each)
        words = "|".join(
            {word: None for each in spelt for word in each if word[2:] and not each[1:]}
        )
        whole, part = (
            literal(f"^{_GAP}*({wholes}){_GAP}*$"),
            literal(f"(^|{_GAP})({words})({_GAP}|$)"),
        )
        test = f'REGEX(STR(?o), {whole}, "i")'
        either = f'{test} || REGEX(STR(?o), {part}, "i")' if words else test
        query = f"""SELECT DISTINCT ?o ?whole WHERE {{
            ?s ?p ?o FILTER(isLiteral(?o) && STRLEN(STR(?o)) < 200 && ({either}))
            BIND(IF({test}, 0, STRLEN(STR(?o))) AS ?whole) }} ORDER BY ?whole"""
        return [[value] for value, _ in self.sample(query, _FOUND)[0] if value] if wholes else []

    def _table(self, query: str) -> ResultSet:
        """Return a result. A chain with no fixed end is spelt out if need be, as for Virtuoso."""
        try:
            return self.client.table(query)
        except EndpointError as error:
            if "transitive" not in str(error) or not _CHAIN.search(query):
                raise
        prologue = _parted(query)[0]
        return self.client.table(_CHAIN.sub(lambda each: self._unrolled(each, prologue), query))

    def _unrolled(self, chain: re.Match[str], prologue: str) -> str:
        """Return a pattern for each length of a chain that the graph has."""
        start, step, end = chain.groups()
        paths = [step]
        while self.client.table(f"{prologue} ASK {{ ?a {paths[-1]}/{step} ?b }}").rows == [YES]:
            paths.append(f"{paths[-1]}/{step}")
            if len(paths) > _LONGEST:
                raise self.client.error(f"can't follow a chain of {step} with no fixed end")
        return " UNION ".join(f"{{ {start} {each} {end} }}" for each in paths)

    def _count(self, query: str) -> int:
        prologue, body = _parted(query)
        counting = f"{prologue} SELECT (COUNT(*) AS ?rows) WHERE {{ {{ {body} }} }}"
        try:
            ((count,),) = self._table(counting).rows
            return int(text_of(count or ""))
        except ValueError:
            raise self.client.error(
                "gave no number for a count, so it is no SPARQL 1.1 server"
            ) from None


def _parted(query: str) -> tuple[str, str]:
    """Return a query's prefixes, and the rest."""
    body = _PROLOGUE.sub("", query, count=1)
    return query.removesuffix(body), body


def _literals(phrase: str) -> Iterator[Term]:
    if phrase.isascii() and phrase.isdigit():
        yield from (literal(phrase), f'"{int(phrase)}"^^<{XSD}integer>')
        return
    titled = re.sub(r"(?<![\w'’])\w", lambda letter: letter[0].upper(), phrase.lower())
    for text in (phrase, titled, phrase.lower(), phrase.capitalize(), phrase.upper()):
        yield from (literal(text), f"{literal(text)}@en")
