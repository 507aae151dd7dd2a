"""What is refused in a graph's file before it is parsed: whatever would fetch, expand or nest without end."""

from __future__ import annotations

import re
from collections import Counter
from itertools import accumulate

import pyoxigraph as ox

from sed import limits
from sed.errors import GraphError

_ENTITY = re.compile(r"""<!ENTITY\s+(?:%\s*)?([^\s"']+)\s*(?:"([^"]*)"|'([^']*)')?""")
_REFERENCE = re.compile(r"&([^\s;&]+);")
_ELEMENT = re.compile(
    r"""<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|<(/?)[^!?<>](?:"[^"<]*+"|'[^'<]*+'|[^<>])*+(?<!/)>""",
    re.DOTALL,
)
_TURTLE_TOKEN = re.compile(
    r"""(?P<quote>\"\"\"|'{3}|["']) (?:\\.|(?!(?P=quote)).)*+ (?P=quote)? | <[^<>"\s]*+> | \#[^\r\n]* | \\.""",
    re.VERBOSE | re.DOTALL,
)
_JSON_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def guarded(text: str, name: str, syntax: ox.RdfFormat) -> str:
    """The text as the parser should get it."""
    depth = 0
    if syntax == ox.RdfFormat.RDF_XML:
        _check_entities(text, name)
        depth = max(
            accumulate(
                -1 if tag[1] else 1 for tag in _ELEMENT.finditer(text) if tag[1] is not None
            ),
            default=0,
        )
        text = re.sub(
            r"""\A(\s*<\?xml[^>]*?)\s+encoding=["'][^"']*["']""", r"\1", text
        )  # it has been decoded
    elif syntax == ox.RdfFormat.JSON_LD:
        depth = nesting(_JSON_STRING.sub("", text))
    elif "<<" in text and "<<" in _TURTLE_TOKEN.sub("", text):
        raise GraphError(f"{name} holds a triple term of RDF 1.2, which is not supported")
    if depth > limits.GRAPH_DEPTH:
        raise GraphError(f"{name} is nested {depth:,} deep, and the limit is {limits.GRAPH_DEPTH}")
    return text


def nesting(text: str) -> int:
    return max(
        accumulate(1 if mark in "([{" else -1 for mark in re.findall(r"[][(){}]", text)), default=0
    )


def _check_entities(text: str, name: str) -> None:
    """Ontology editors use entities as prefixes, so those that only abbreviate are let through."""
    sizes: dict[str, int] = {}
    for match in _ENTITY.finditer(text):
        entity, value = match[1], match[2] if match[3] is None else match[3]
        if value is None:
            raise GraphError(
                f"{name} declares the external XML entity {entity!r}, which is never fetched; write its text in"
            )
        sizes[entity] = min(
            len(value) + sum(sizes.get(inner, 0) for inner in _REFERENCE.findall(value)), 2**62
        )
    uses = Counter(_REFERENCE.findall(text)) if sizes else Counter()
    if sum(size * (1 + uses[entity]) for entity, size in sizes.items()) > max(
        limits.FREE_EXPANSION, 10 * len(text)
    ):
        raise GraphError(
            f"the XML entities of {name} would expand it beyond the limit; write their text in"
        )
