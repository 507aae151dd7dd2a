"""RDF terms as plain strings, which hash and compare far faster than rdflib's.

An IRI is itself, a blank node starts with ``_:``, and a literal is in N-Triples form.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import quote

import pyoxigraph as ox

from sed.memos import memoised

Term = str
Triple = tuple[Term, Term, Term]

SED = "urn:sed:"
SENSE = "urn:sed:sense:"
WORD = "urn:sed:word:"
FRAME = "urn:sed:frame:"
SAID = "urn:sed:said:"  # what sentences bring into being
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SCHEMAS = ("https://schema.org/", "http://schema.org/")
WIKIDATA = "http://www.wikidata.org/prop/direct/"

# Longer namespaces come before those that they extend.
PREFIXES = {
    "sense": SENSE,
    "word": WORD,
    "frame": FRAME,
    "said": SAID,
    "sed": SED,
    "owl": OWL,
    "rdf": RDF,
    "rdfs": RDFS,
    "skos": SKOS,
    "xsd": XSD,
}

TYPE = RDF + "type"
LABEL = RDFS + "label"
SAME_AS = OWL + "sameAs"
SUBCLASS = RDFS + "subClassOf"
SUBPROPERTY = RDFS + "subPropertyOf"
EVENT = SED + "Event"
THING = SED + "Thing"
FLAG = SED + "flag"
PHRASE = SED + "phrase"
INSTANCE_OF, SUBCLASS_OF = WIKIDATA + "P31", WIKIDATA + "P279"

HANDLE = SED + "handle"  # gives a blank node a name that a query can use
# Properties that speak of words and nodes, and say nothing of what a thing is like.
BOOKKEEPING = frozenset(
    SED + name
    for name in ("flag", "phrase", "handle", "form", "text", "mention", "word", "position", "sense")
)

_LOCAL_NAME = re.compile(r"[A-Za-z0-9_]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?")
DOMAIN, RANGE = RDFS + "domain", RDFS + "range"

DOMAINS = (DOMAIN, *(each + "domainIncludes" for each in SCHEMAS))

RANGES = (RANGE, *(each + "rangeIncludes" for each in SCHEMAS))


def is_literal(term: Term) -> bool:
    """Whether a term is a literal."""
    return term.startswith('"')


def is_blank(term: Term) -> bool:
    """Whether a term is a blank node."""
    return term.startswith("_:")


def is_iri(term: Term) -> bool:
    """Whether a term is an IRI."""
    return not term.startswith(('"', "_:"))


def literal(text: str) -> Term:
    """Return text as a plain literal."""
    valid = text.encode(errors="replace").decode()  # a lone surrogate is no character
    return str(ox.Literal(valid))


def number(value: float) -> Term:
    """Return a number as an integer literal, or as a decimal one to three places."""
    if isinstance(value, int):
        return f'"{value}"^^<{XSD}integer>'
    return f'"{value:.3f}"^^<{XSD}decimal>'


def text_of(term: Term) -> str:
    """Return a literal's lexical form, or any other term unchanged."""
    if not is_literal(term):
        return term
    return to_node(term).value if "\\" in term else term[1 : term.rindex('"')]


def local_name(iri: Term) -> str:
    """Return what follows an IRI's last ``#``, ``/`` or ``:``."""
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :]


def sense_name(term: Term) -> str:
    """Return a sense or a word in plain English: ``sense:body_part.n.01`` is *body part*."""
    return re.sub(r"\.[a-z](\.\d+)?$", "", local_name(term)).replace("_", " ")


def from_node(node: ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple) -> Term:
    """Return one of Oxigraph's nodes as a term."""
    return node.value if isinstance(node, ox.NamedNode) else str(node)


@memoised(4096)
def to_node(term: Term) -> ox.NamedNode | ox.BlankNode | ox.Literal:
    """Return a term as one of Oxigraph's nodes."""
    if is_blank(term):
        return ox.BlankNode(term[2:])
    if not is_literal(term):
        return ox.NamedNode(term)
    (quad,) = ox.parse(f"<a:s> <a:p> {term} .", ox.RdfFormat.N_TRIPLES, lenient=True)
    assert isinstance(quad.object, ox.Literal)
    return quad.object


def to_quads(triples: Iterable[Triple], graph: ox.NamedNode | ox.DefaultGraph) -> Iterator[ox.Quad]:
    """Yield triples as Oxigraph's quads, in one graph."""
    for subject, predicate, value in triples:
        yield ox.Quad(to_node(subject), to_node(predicate), to_node(value), graph)  # type: ignore[arg-type]


def written(term: Term, prefixes: Mapping[str, str] = PREFIXES) -> str:
    """Return a term as Turtle and SPARQL write it, with a prefix where one fits."""
    if is_literal(term) or is_blank(term):
        return term
    for prefix, namespace in prefixes.items():
        if term.startswith(namespace) and _LOCAL_NAME.fullmatch(term, len(namespace)):
            return f"{prefix}:{term[len(namespace) :]}"
    return f"<{term}>"


def slug(name: str) -> str:
    """Return any text in a form that can end an IRI."""
    return quote("_".join(name.lower().split()), safe="", errors="replace")


def word_key(lemma: str, part: str) -> str:
    """Return a word's local name, such as ``fuse_box.n``. ``part`` is one of WordNet's letters."""
    return f"{lemma.replace(' ', '_')}.{part}"
