"""Refusing a graph's file, before it is parsed, if it would fetch, expand or nest without end."""

from __future__ import annotations

import re
from collections import Counter
from itertools import accumulate

import pyoxigraph as ox

from sed import limits
from sed.errors import GraphError
from sed.files.encodings import is_binary

_ENTITY = re.compile(r"""<!ENTITY\s+(?:%\s*)?([^\s"']+)\s*(?:"([^"]*)"|'([^']*)')?""")
_REFERENCE = re.compile(r"&([^\s;&]+);")
_ELEMENT = re.compile(
    r"""  <!--.*?(?:-->|\Z)
        | <!\[CDATA\[.*?(?:]]>|\Z)
        | <(/?) [^!?<>] (?:"[^"<]*+"|'[^'<]*+'|[^<>])*+ (?<!/)>  # a tag that opens or closes
    """,
    re.VERBOSE | re.DOTALL,
)
TURTLE_TOKEN = re.compile(
    r"""  (?P<quote>\"\"\"|'{3}|["']) (?:\\.|(?!(?P=quote)).)*+ (?P=quote)?  # a string
        | <[^<>"\s]*+>  # an IRI
        | \#[^\r\n]*    # a comment
        | \\.           # an escape
    """,
    re.VERBOSE | re.DOTALL,
)
_JSON_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def guard(text: str, name: str, syntax: ox.RdfFormat) -> None:
    """Look over a document's text before any parser gets it.

    Raises:
        GraphError: If it nests too deep, or has a triple term, or an XML entity that is external
            or too large.
    """
    depth = 0
    if syntax == ox.RdfFormat.RDF_XML:
        _check_entities(text, name)
        depth = _element_nesting(text)
    elif syntax == ox.RdfFormat.JSON_LD:
        depth = nesting(_JSON_STRING.sub("", text))
    elif "<<" in text and "<<" in TURTLE_TOKEN.sub("", text):
        raise GraphError(f"{name} holds a triple term of RDF 1.2, which is not supported")
    if depth > limits.GRAPH_DEPTH:
        raise GraphError(f"{name} is nested {depth:,} deep, and the limit is {limits.GRAPH_DEPTH}")


def is_binary_graph(text: str) -> bool:
    """Whether text is binary outside its strings, which may hold any character."""
    return is_binary(text) and is_binary(TURTLE_TOKEN.sub(_unless_string, text))


def _unless_string(token: re.Match[str]) -> str:
    """Return a token, or nothing if it is a whole string."""
    return "" if token["quote"] and token[0][1:].endswith(token["quote"]) else token[0]


def nesting(text: str) -> int:
    """Return the greatest depth of brackets of any kind."""
    steps = (1 if mark in "([{" else -1 for mark in re.findall(r"[][(){}]", text))
    return max(accumulate(steps), default=0)


def _element_nesting(text: str) -> int:
    """Return the greatest depth of XML elements."""
    steps = (-1 if tag[1] else 1 for tag in _ELEMENT.finditer(text) if tag[1] is not None)
    return max(accumulate(steps), default=0)


def _check_entities(text: str, name: str) -> None:
    """Refuse XML entities that are external, or that expand too far.

    Ontology editors use entities as prefixes, so those that only abbreviate are let through.
    """
    sizes: dict[str, int] = {}
    for match in _ENTITY.finditer(text):
        entity, double_quoted, single_quoted = match.groups()
        value = double_quoted if single_quoted is None else single_quoted
        if value is None:
            cause = f"{name} declares the external XML entity {entity!r}, which is never fetched"
            raise GraphError(f"{cause}; write its text in")
        nested = sum(sizes.get(inner, 0) for inner in _REFERENCE.findall(value))
        sizes[entity] = min(len(value) + nested, 2**62)
    uses = Counter(_REFERENCE.findall(text)) if sizes else Counter()
    expanded = sum(size * (1 + uses[entity]) for entity, size in sizes.items())
    if expanded > max(limits.FREE_EXPANSION, 10 * len(text)):
        cause = f"the XML entities of {name} would expand it beyond the limit"
        raise GraphError(f"{cause}; write their text in")
