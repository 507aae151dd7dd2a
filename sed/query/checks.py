"""Refusing a user's SPARQL before it runs, if it would write, reach outside, or be too large."""

from __future__ import annotations

import re
from collections.abc import Mapping

import pyoxigraph as ox

from sed import limits
from sed.errors import QueryError
from sed.rdf.guards import nesting

# A string, an IRI, a comment, or a local name with two full stops or more.
_LEXEME = re.compile(
    r"""  (?P<quote>\"\"\"|'{3}|["']) (?:\\.|.)*? (?P=quote)  |  <[^<>"{}|\s]*>  |  \#[^\r\n]*
        | (?<=:) (?P<local> [\w-]+ (?:\.[\w-]+){2,} )""",
    re.VERBOSE | re.DOTALL,
)
_OPERATOR = re.compile(r"[-+*/|&!^.;,{]")
_UPDATE = re.compile(
    r"(?:\s|PREFIX\s+\S*|BASE\b)*+(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|WITH|ADD|MOVE|COPY)\b",
    re.IGNORECASE,
)
_ASCII_ESCAPE = re.compile(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])")
_REFUSED = {
    "SERVICE": "SERVICE would open a connection",
    "FROM": "FROM is not supported; name a file as a source of knowledge, or use GRAPH",
}
_OUTWARD = re.compile("|".join(_REFUSED), re.IGNORECASE | re.ASCII)


def check_query(query: str, prefixes: Mapping[str, str]) -> None:
    """Refuse a query that would overflow the parser's stack, write, or reach outside the store."""
    if not isinstance(query, str):
        raise QueryError(f"the query must be a str, not {type(query).__name__}")
    if len(query) > limits.QUERY_CHARACTERS:
        most = f"{limits.QUERY_CHARACTERS:,}"
        raise QueryError(f"the query has {len(query):,} characters, and the limit is {most}")
    bare = _LEXEME.sub(" ", query)
    if nesting(bare) > limits.QUERY_DEPTH or len(_OPERATOR.findall(bare)) > limits.QUERY_OPERATORS:
        most = f"{limits.QUERY_DEPTH} levels or {limits.QUERY_OPERATORS:,} operators"
        raise QueryError(f"the query is over the limit of {most}")
    if _UPDATE.match(bare):
        raise QueryError("queries only read: SPARQL updates are refused")
    _check_keywords(query, prefixes)


def _check_keywords(query: str, prefixes: Mapping[str, str]) -> None:
    """Refuse a query that has SERVICE or FROM as a keyword.

    Only the engine's own parser knows for sure where a keyword is one. So it is shown the query
    with those words misspelt: if it still parses, each was in a string, a name or a comment.
    """
    spelt = _ASCII_ESCAPE.sub(_unescaped_letter, query)
    if not _OUTWARD.search(spelt):
        return
    misspelt_prefixes = {_misspelt(name): iri for name, iri in prefixes.items()}
    try:
        ox.Store().query(_misspelt(escaped(spelt)), prefixes=misspelt_prefixes)
    except (SyntaxError, RuntimeError) as error:
        without_names = re.sub(r"[?$:][\w-]+", " ", _LEXEME.sub(" ", spelt))
        if keyword := _OUTWARD.search(without_names):
            raise QueryError(f"query refused: {_REFUSED[keyword[0].upper()]}") from None
        raise QueryError(complaint(error)) from None


def _unescaped_letter(escape: re.Match[str]) -> str:
    """Return the letter that a Unicode escape stands for, or the escape if it is no letter."""
    character = chr(int(escape[1], 16))
    return character if character.isalpha() else escape[0]


def _misspelt(text: str) -> str:
    """Return text with *q* for the second letter of each refused word."""
    return _OUTWARD.sub(lambda word: f"{word[0][0]}q{word[0][2:]}", text)


def escaped(query: str) -> str:
    """Return a query with the full stops escaped in names like ``sense:dog.n.01``.

    Oxigraph's parser would otherwise stop at the second.
    """

    def escape(lexeme: re.Match[str]) -> str:
        return re.sub(r"(?<!\\)\.", r"\\.", lexeme[0]) if lexeme["local"] else lexeme[0]

    return _LEXEME.sub(escape, query)


def complaint(error: Exception) -> str:
    """Return the engine's complaint as a short message."""
    text = " ".join(str(error).split())
    undeclared = "a prefix just before here is not declared"
    text = re.sub(r"expected .*Prefix not found.*", undeclared, text)
    text = re.sub(r"error at (\d+):(\d+)", r"line \1, column \2", text[:200])
    return f"not a valid SPARQL query: {text}"


def form_of(query: str) -> str:
    """Return whether a query is a ``SELECT``, an ``ASK``, a ``CONSTRUCT`` or a ``DESCRIBE``."""
    bare = re.sub(r"[?$:][\w-]+|[\w-]+:", " ", _LEXEME.sub(" ", query))
    if not (found := re.search("SELECT|ASK|CONSTRUCT|DESCRIBE", bare.upper())):
        raise QueryError("not a valid SPARQL query: it has no SELECT, ASK, CONSTRUCT or DESCRIBE")
    return found[0]


def check_size(rows: int, most: int | None) -> None:
    """Raise ``QueryError`` if a result has more rows than any limit allows."""
    if most is not None and rows > most:
        raise QueryError(f"the result is over the limit of {most:,} rows; give it a LIMIT")
