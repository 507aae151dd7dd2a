"""Reading the names of terms off a graph: their labels, and else their IRIs."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import chain, filterfalse
from urllib.parse import unquote

from sed.rdf import shipped
from sed.rdf.index import Index
from sed.rdf.terms import (
    DOMAIN,
    DOMAINS,
    FLAG,
    LABEL,
    OWL,
    PHRASE,
    RANGE,
    RANGES,
    RDF,
    RDFS,
    SCHEMAS,
    SED,
    SKOS,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    XSD,
    Term,
    is_blank,
    is_literal,
    local_name,
    text_of,
)

_ALTERNATIVES = (
    SKOS + "altLabel",
    SKOS + "hiddenLabel",
    *(schema + "alternateName" for schema in SCHEMAS),
)
LABELS = (
    SKOS + "prefLabel",
    LABEL,
    *(schema + "name" for schema in SCHEMAS),
    "http://xmlns.com/foaf/0.1/name",
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title",
    *_ALTERNATIVES,
)
DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim"  # from a Wikidata property to its predicate
PSEUDO_PREPOSITIONS = ("SUBJ", "OBJ", "INDOBJ")

STANDARD = (OWL, RDF, RDFS, SKOS, XSD)
_OF_CLASSES = (SKOS + "prefLabel", LABEL, SKOS + "altLabel")
_ENGLISH = re.compile(r'"(@en(-[\w-]+)?|@mul)?$', re.IGNORECASE)
_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=\d)|(?<=\d)(?=[A-Z][a-z])"
)
_MARKS = re.compile(r"[^\w\s+#.\u0300-\u036f]|_|(?<!\d)\.(?=\d)")
_COUNT = re.compile(r"^\d+(?=[^\W\d]{3})")
_NOT = re.compile(r"n['’]t\b", re.IGNORECASE)
_STOPS = re.compile(r"\.(?!\d)")


def normalised(name: str) -> str:
    """Return a name in lower case, with single spaces between its words and no punctuation."""
    if not (name.isascii() and name.replace(" ", "").isalnum()):
        composed = unicodedata.normalize("NFKC", name).replace("&", " and ")
        composed = _NOT.sub(" nt", composed)  # as the tokeniser splits it
        name = _STOPS.sub("", _MARKS.sub(" ", composed))
    if name[:1].isdigit():
        name = _COUNT.sub(r"\g<0> ", name)  # the tokeniser splits 5Star too
    return " ".join(name.lower().split())


def flag_name(flag: str) -> str:
    """Return a flag as it is indexed: a pseudo-preposition in capitals, others in lower case."""
    if flag.upper() in PSEUDO_PREPOSITIONS:
        return flag.upper()
    return " ".join(re.sub("[_-]", " ", unicodedata.normalize("NFKC", flag).lower()).split())


def is_english(term: Term) -> bool:
    """Whether a term is a string, in English, for all languages or untagged."""
    return is_literal(term) and _ENGLISH.fullmatch(term, term.rindex('"')) is not None


def written_names(facts: Index, term: Term) -> list[str]:
    """Return a term's names as the graph writes them, the preferred one first."""
    preferred = labels(facts, term, LABELS[: -len(_ALTERNATIVES)]) or _stand_ins(facts, term)
    return [*dict.fromkeys([*preferred, *labels(facts, term, _ALTERNATIVES)])]


def labels(facts: Index, term: Term, links: Sequence[Term] = LABELS) -> list[str]:
    """Return a term's English labels, the preferred one first."""
    return [
        text_of(label)
        for predicate in links
        for label in facts.objects(term, predicate)
        if is_english(label)
    ]


def find_classes(facts: Index) -> dict[Term, None]:
    """Return what the graphs use as a class, but for the standard vocabularies' own."""
    found = [*facts.inverse_pairs(TYPE), *facts.pairs(SUBCLASS), *facts.pairs(SED + "case")]
    for link in (SUBCLASS, DOMAIN, RANGE, SED + "filler"):
        found += facts.inverse_pairs(link)
    for metaclass in (OWL + "Class", RDFS + "Class"):
        found += facts.subjects(TYPE, metaclass)
    found += _unused(facts)
    return dict.fromkeys(term for term in found if not term.startswith(('"', *STANDARD)))


def find_names(facts: Index) -> dict[Term, list[str]]:
    """Return the English labels of each class and individual, normalised, the preferred first."""
    found: dict[Term, list[str]] = defaultdict(list)
    properties = {*properties_of(facts), *facts.pairs(DIRECT_CLAIM)}
    for predicate in LABELS:
        for term, values in facts.pairs(predicate).items():
            if term in properties:
                continue
            if predicate in _ALTERNATIVES and not found[term] and not term.startswith(SED):
                found[term] += filter(None, [normalised(spaced(term))])  # it keeps its own name
            for value in filter(is_english, values):
                name = normalised(text_of(value))
                if name and name not in found[term]:
                    found[term].append(name)
    return {term: called for term, called in found.items() if called}


def local_names(facts: Index, terms: Iterable[Term], *, foreign: bool) -> dict[Term, list[str]]:
    """Return the names of terms that have no English label: by their IRIs.

    If ``foreign``, labels in other languages count too. A thing's name may be the same in English,
    where that of a class would only mislead.
    """
    properties, found = {*properties_of(facts), *facts.pairs(DIRECT_CLAIM)}, {}
    for term in dict.fromkeys(terms):
        if term not in properties and not term.startswith((SED, *STANDARD)):
            written = _stand_ins(facts, term) if foreign else [spaced(term)]
            found[term] = [*dict.fromkeys(filter(None, map(normalised, written)))]
    return {term: called for term, called in found.items() if called}


def unlabelled(facts: Index, names: Container[Term]) -> Iterator[Term]:
    """Yield the things that the graphs speak of, and that have no name yet."""
    for predicate in list(facts.predicates()):
        if predicate == TYPE or predicate in LABELS or not predicate.startswith((SED, *STANDARD)):
            for table in (facts.pairs(predicate), facts.inverse_pairs(predicate)):
                yield from filterfalse(is_literal, filterfalse(names.__contains__, table))


def is_spoken_of(facts: Index, thing: Term) -> bool:
    """Whether any triple has a thing at either end."""
    return any(facts.matching(thing, None, None)) or any(facts.matching(None, None, thing))


def names_of_property(facts: Index, term: Term) -> list[str]:
    """Return a property's or a class's labels and its local name, all normalised."""
    holders = term, *facts.subjects(DIRECT_CLAIM, term)
    written = [label for holder in holders for label in labels(facts, holder)]
    local = _from_iri(term)
    if re.search(r"[a-z]{2}|^(?!.*\d{3}).*[A-Z]{2}", local):  # P131 and RO_0002202 say nothing
        written.append(local)
    spelt = (_WORD_BREAK.sub(" ", re.sub(r"[ _]*\(.*\)", "", name)) for name in written)
    return [*dict.fromkeys(filter(None, map(normalised, spelt)))]


def properties_of(facts: Index) -> dict[Term, None]:
    """Return the terms that are used or declared as properties."""
    declaring = (FLAG, PHRASE, SUBPROPERTY, *DOMAINS, *RANGES)
    found = dict.fromkeys(chain(facts.predicates(), *map(facts.pairs, declaring)))
    for kind, members in facts.inverse_pairs(TYPE).items():
        if kind.startswith(STANDARD) and kind.endswith("Property"):
            found.update(dict.fromkeys(members))
    return found


def _stand_ins(facts: Index, term: Term) -> list[str]:
    """Return what stands in for an English label: the local name, and any foreign label."""
    foreign = [
        text_of(label)
        for link in LABELS
        for label in facts.objects(term, link)
        if is_literal(label)
    ]
    return [local, *foreign] if len(local := spaced(term)) > 1 else foreign


def spaced(term: Term) -> str:
    """Return a term's local name, with spaces between its words."""
    return "" if is_blank(term) else _WORD_BREAK.sub(" ", _from_iri(term))


def _from_iri(iri: Term) -> str:
    """Return an IRI's local name, unescaped and with spaces for its underscores."""
    return unquote(local_name(iri)).replace("_", " ")


def _unused(facts: Index) -> Iterator[Term]:
    """Yield the terms with a label and nothing else, which are taken for classes.

    One that is written like a name is left out, and so is any outside the namespaces of the schema.
    """
    unused = [term for predicate in _OF_CLASSES for term in facts.pairs(predicate)]
    links = [name for name in facts.predicates() if not name.startswith((RDFS, SKOS))]
    for used in (properties_of(facts), *map(facts.pairs, links), *map(facts.inverse_pairs, links)):
        unused = [*filterfalse(used.__contains__, unused)]
    schema = chain(properties_of(facts), facts.inverse_pairs(TYPE), facts.pairs(SUBCLASS))
    namespaces = {
        term.removesuffix(local_name(term)) for term in schema if not term.startswith(STANDARD)
    }
    for term in unused:
        local, written = local_name(term), labels(facts, term)
        beside_schema = term.removesuffix(local) in namespaces or not namespaces
        if all(map(str.islower, written)) or (
            beside_schema and _is_like_a_class(local, written[0])
        ):
            yield term


def _is_like_a_class(local: str, label: str) -> bool:
    """Whether a term is spelt as classes are, and labelled in common words: ``FuseBox``."""
    senses = (shipped.senses(word, "n")[:1] for word in normalised(label).split())
    common = all(found and not shipped.is_proper(found[0]) for found in senses)
    return local[:1].isupper() and "_" not in local and common
