"""Reading one RDF document: telling its syntax, and giving its triples or a clear error."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

import pyoxigraph as ox

from sed.errors import GraphError
from sed.rdf.guards import guard
from sed.rdf.terms import OWL, Triple, from_node
from sed.rdf.tidying import (
    Tidier,
    is_absolute,
    is_valid,
    plain_xml,
    with_local_contexts,
)

PREFIX_NAME = re.compile(r"([A-Za-z]([\w-]*\w)?)?", re.ASCII)

_LIKE_TURTLE = (ox.RdfFormat.TRIG, ox.RdfFormat.N_QUADS, ox.RdfFormat.N3)
_NESTED = (ox.RdfFormat.RDF_XML, ox.RdfFormat.JSON_LD)
_XML = re.compile(r"\s*<([?!]|[\w.-]+(:[\w.-]+)?\s+[\w.:-]+\s*=)")
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_DECLARED_ENCODING = re.compile(r"""\A\s*(<\?xml[^>]*?)\s+encoding\s*=\s*["'][^"']*["']""")
_OWL_XML = re.compile(rf"""<Ontology\s[^>]*xmlns\s*=\s*["']{re.escape(OWL)}["']""")
_NOT_PLAIN = re.compile(r"""<!DOCTYPE|=\s*("[^"<\n\t]*+|'[^'<\n\t]*+)[\n\t]""")
_UNTIDY = re.compile(r"IRI|language|subtag|valid unicode character", re.IGNORECASE)


class Document(NamedTuple):
    """Some RDF as text.

    Attributes:
        name: What messages call it.
        base: The IRI that relative ones start from.
    """

    text: str
    name: str
    syntax: ox.RdfFormat
    base: str


def extension_of(path: Path) -> str:
    """Return a file's extension in lower case, without the dot or any ``.gz``."""
    return Path(path.name.lower().removesuffix(".gz")).suffix[1:]


def syntax_of(path: Path, text: str = "") -> ox.RdfFormat:
    """Return a file's syntax: XML or JSON if its text opens so, or else by its extension.

    Turtle is the default, and ontologies that are named as XML are often Turtle too.
    """
    if _XML.match(text):
        return ox.RdfFormat.RDF_XML
    if _JSON.match(text):
        return ox.RdfFormat.JSON_LD
    named = ox.RdfFormat.from_extension(extension_of(path))
    is_turtle = extension_of(path) == "txt" or re.match(r"\s*(#|@prefix|@base|PREFIX)", text)
    return named if named and (named in _LIKE_TURTLE or not is_turtle) else ox.RdfFormat.TURTLE


def read_document(
    document: Document, prefixes: dict[str, str], keep: Callable[[Iterable[Triple]], list[Triple]]
) -> list[Triple]:
    """Return a document's triples, and add its prefixes to ``prefixes``.

    An IRI or a language tag that is not valid is mended, with a warning.

    Args:
        document: What to read.
        prefixes: Those bound so far, which stay as they are.
        keep: Gathers the triples as they come. It is called again if the reading starts over.

    Raises:
        GraphError: If the document is malformed, cut short, or over a limit.
    """
    guard(document.text, document.name, document.syntax)
    tidier = Tidier(document.text, document.base)
    ready = document._replace(text=_prepared(document, prefixes))
    try:
        try:
            # Where it is strict, JSON-LD drops an untidy IRI's triples without a word.
            strict = document.syntax != ox.RdfFormat.JSON_LD
            triples = keep(_triples(ready, prefixes, None if strict else tidier))
        except SyntaxError as error:
            text = ready.text if document.syntax in _NESTED else tidier.mended_tokens()
            untidy = _UNTIDY.search(error.msg) or text != ready.text
            if not untidy or error.lineno != error.end_lineno:
                raise
            triples = keep(_triples(ready._replace(text=text), prefixes, tidier))
    except SyntaxError as error:
        raise _invalid(document, error.lineno, error.msg) from None
    for remark in tidier.remarks():
        warnings.warn(f"{document.name}{remark}", stacklevel=6)
    return triples


def _prepared(document: Document, prefixes: dict[str, str]) -> str:
    """Return a document's text as Oxigraph should get it."""
    if document.syntax == ox.RdfFormat.JSON_LD:
        return with_local_contexts(document.text)
    if document.syntax != ox.RdfFormat.RDF_XML:
        return document.text
    text = _DECLARED_ENCODING.sub(r"\1", document.text)  # it has been decoded
    text = text.replace("\r\n", "\n").replace("\r", "\n")  # as XML 1.0 requires, in §2.11
    if _OWL_XML.search(text[:10_000]):
        raise GraphError(f"{document.name} is OWL/XML, which is no RDF; save it as RDF/XML")

    def bind(prefix: str | None, iri: str | None) -> None:
        _bind(prefixes, {prefix or "": iri or ""})

    # Oxigraph does not notice a missing end.
    checker = expat.ParserCreate(namespace_separator=" ")
    checker.StartNamespaceDeclHandler = bind
    try:
        checker.Parse(text.lstrip(), True)
        return plain_xml(text.lstrip()) if _NOT_PLAIN.search(text) else text
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        ended = cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
        raise _invalid(document, error.lineno, "it is cut short" if ended else cause) from None


def _triples(
    document: Document, prefixes: dict[str, str], tidier: Tidier | None
) -> Iterator[Triple]:
    """Yield a document's triples, and then bind its prefixes. With no tidier, it is strict."""
    text, name, syntax, base = document
    parser = ox.parse(text, syntax, base_iri=base, lenient=tidier is not None)
    for subject, predicate, value, _ in parser:
        if isinstance(value, ox.Triple):
            raise GraphError(f"{name} holds a triple term of RDF 1.2, which is not supported")
        if tidier is None:
            yield from_node(subject), predicate.value, from_node(value)
        elif syntax != ox.RdfFormat.JSON_LD or is_absolute(predicate.value):
            yield tidier.term(subject), tidier.term(predicate), tidier.term(value)
    _bind(prefixes, parser.prefixes)


def _bind(prefixes: dict[str, str], more: dict[str, str]) -> None:
    """Add those of some prefixes that are new, and that Turtle and SPARQL could write."""
    for prefix, iri in more.items():
        if PREFIX_NAME.fullmatch(prefix) and is_valid(iri):
            prefixes.setdefault(prefix, iri)


def _invalid(document: Document, line: int | None, cause: str) -> GraphError:
    """Return the error for a document that a parser has refused."""
    place = f"{document.name}, line {line}" if line else document.name
    if "remote context" in cause:
        refusal = "a remote JSON-LD context is never fetched, and only schema.org's is built in"
        return GraphError(f"{place}: {refusal}; write it into the file")
    cause = re.sub(r"^Parser error [^:]*: ", "", cause)
    return GraphError(f"{place}: not valid {document.syntax.name}: {cause}")
