"""Mending what is untidy in an ordinary graph, so that one slip does not cost the whole of it."""

from __future__ import annotations

import io
import json
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote, urljoin
from xml.parsers import expat
from xml.sax.saxutils import XMLGenerator

import pyoxigraph as ox

from sed.files import resources
from sed.rdf.guards import TURTLE_TOKEN
from sed.rdf.terms import Term, local_name

_REMARKS = 5  # the most that are spelt out for one document; set by hand

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_STRAY = re.compile(r'[\x00-\x20\x7f<>"{}|\\^`\[\]]|%(?![0-9A-Fa-f]{2})')
# What Turtle allows in a prefixed name, and an IRI does not.
_STRAY_IN_NAME = re.compile(r"\\%(?![0-9A-Fa-f]{2})|[\ufff0-\ufffd\U000e0000-\U000e0fff]")
_TOKEN = re.compile(
    rf"""  (?P<tag> (?<=["']) @[A-Za-z]+_[\w-]+ )
        | (?P<name> (?<=:) (?:\\.|[^\s<>"'\#,;()\[\]\\])++ )
        | {TURTLE_TOKEN.pattern}""",
    TURTLE_TOKEN.flags,
)
_SCHEMA_ORG = re.compile(
    r"(https?://)?(www\.)?schema\.org(/(docs/jsonldcontext\.json(ld)?)?)?#?", re.IGNORECASE
)


class Tidier:
    """Makes one document's IRIs and language tags valid, and remembers what it changed.

    Args:
        text: The document, in which to find their lines.
        base: The IRI that relative ones start from.
    """

    def __init__(self, text: str, base: str) -> None:
        self._text, self._base = text, base
        self._changes: dict[str, str] = {}  # what is to be said of each, by how it is written

    def term(self, node: ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple) -> Term:
        """Return a node that was read leniently as a valid term."""
        if isinstance(node, ox.NamedNode):
            return self._iri(node.value)
        if not isinstance(node, ox.Literal):
            return str(node)
        if node.language is not None:
            return str(ox.Literal(node.value, language=self._tag(node.language)))
        return str(ox.Literal(node.value, datatype=ox.NamedNode(self._iri(node.datatype.value))))

    def mended_tokens(self) -> str:
        """Return a document that is like Turtle, less the slips that even a lenient parser refuses.

        They are in tags such as ``@en_US``, and in prefixed names.
        """
        return _TOKEN.sub(self._token, self._text)

    def remarks(self) -> Iterator[str]:
        """Yield the rest of a warning for each change, to follow the document's name."""
        for written, change in [*self._changes.items()][:_REMARKS]:
            spellings = (written, local_name(written)) if is_absolute(written) else (written,)
            found = (re.search(re.escape(each), self._text, re.IGNORECASE) for each in spellings)
            first = next(filter(None, found), None)
            line = self._text.count("\n", 0, first.start()) + 1 if first else 0
            yield f", line {line}: {change}" if line else f": {change}"
        if (more := len(self._changes) - _REMARKS) > 0:
            yield f": {more:,} more IRIs or language tags were mended likewise"

    def _token(self, token: re.Match[str]) -> str:
        """Return one token, mended if it is a tag or the local part of a name."""
        if token["tag"]:
            tag = self._tag(token["tag"][1:])
            return f"@{tag}" if tag else ""
        if not token["name"] or not _STRAY_IN_NAME.search(name := token["name"]):
            return token[0]
        mended = _STRAY_IN_NAME.sub(lambda stray: quote(stray[0][-1]), name)
        self._changes[name] = f"a name with {name!r} is not a valid IRI, and was read with {mended}"
        return mended

    def _iri(self, iri: str) -> str:
        """Return an IRI with whatever it may not hold percent-encoded."""
        if is_valid(iri):
            return iri
        # One that opens with a space has been taken for a relative one.
        padded = iri.removeprefix(self._base[: self._base.rfind("/") + 1])
        iri = padded if padded[:1].isspace() and is_absolute(padded.strip()) else iri
        whole = iri.strip() if is_absolute(iri.strip()) else urljoin(self._base, quote(iri))
        scheme, _, rest = whole.partition(":")
        start, mark, fragment = _STRAY.sub(lambda stray: quote(stray[0]), whole).partition("#")
        least = start + mark + fragment.replace("#", "%23")
        ascii_only = quote(least, safe="%/:?#@!$&'()*+,;=")
        mended = next(filter(is_valid, (least, ascii_only)), f"{scheme}:{quote(rest, safe='')}")
        self._changes[iri] = f"{iri!r} is not a valid IRI, and was read as <{mended}>"
        return mended

    def _tag(self, tag: str) -> str | None:
        """Return a language tag with as many of its parts as are valid, or None if none is."""
        parts = re.split(r"[-_\s]", tag.strip())
        shorter = ("-".join(parts[:end]) for end in range(len(parts), 0, -1))
        mended = next(filter(_is_tag, shorter), None)
        if tag and mended != tag:
            outcome = f"read as {mended!r}" if mended else "left off"
            self._changes[tag] = f"{tag!r} is not a valid language tag, and was {outcome}"
        return mended


def is_absolute(iri: str) -> bool:
    """Whether an IRI has a scheme."""
    return _SCHEME.match(iri) is not None


def is_valid(iri: str) -> bool:
    """Whether an IRI is absolute, and holds nothing that it may not."""
    try:
        ox.NamedNode(iri)
    except ValueError:
        return False
    return True


def _is_tag(tag: str) -> bool:
    try:
        ox.Literal("", language=tag)
    except ValueError:
        return False
    return True


def with_local_contexts(text: str) -> str:
    """Return JSON-LD with the context that ships in place of each mention of schema.org's."""
    if "schema.org" not in text.lower():
        return text
    own = json.loads((resources.KB / "schema-org.jsonld").read_bytes())["@context"]
    replaced = False

    def local(context: object) -> object:
        nonlocal replaced
        if isinstance(context, list):
            return [*map(local, context)]
        if isinstance(context, str) and _SCHEMA_ORG.fullmatch(context.strip()):
            replaced = True
            return own
        return context

    def settled(node: dict[str, Any]) -> dict[str, Any]:
        return node | {"@context": local(node["@context"])} if "@context" in node else node

    try:
        data = json.loads(text, object_hook=settled)
    except ValueError:
        return text  # its parser will say what is wrong, and where
    return json.dumps(data) if replaced else text


def plain_xml(text: str) -> str:
    """Return XML with its entities written out and its attributes on one line, as Oxigraph needs.

    Raises:
        expat.ExpatError: If it is malformed.
    """
    plain = io.StringIO()
    writer, reader = XMLGenerator(plain), expat.ParserCreate()
    reader.StartElementHandler = writer.startElement  # type: ignore[assignment]
    reader.EndElementHandler = writer.endElement
    reader.CharacterDataHandler = writer.characters
    # One that an external DTD may declare is left for Oxigraph to refuse.
    reader.SkippedEntityHandler = lambda name, _: plain.write(f"&{name};")
    reader.Parse(text, True)
    return plain.getvalue()
