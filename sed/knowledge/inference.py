"""OWL 2 RL inference over the user's graphs.

owlrl manages some 700 triples a second, so it gets only what needs it: the schema, and the whole of
a small world that uses OWL's richer constructs. The common rules about individuals run in
``Entailment``, whose cost follows the triples added and not the size of the world.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import rdflib

from sed.knowledge.graphs import from_rdflib, to_graph
from sed.knowledge.index import Index
from sed.knowledge.terms import (
    INSTANCE_OF,
    OWL,
    RDF,
    RDFS,
    SUBCLASS,
    SUBCLASS_OF,
    SUBPROPERTY,
    TYPE,
    XSD,
    Term,
    Triple,
    is_literal,
    written,
)

SMALL_WORLD = 10_000  # triples; set by hand

DOMAIN, RANGE = RDFS + "domain", RDFS + "range"
_INVERSE = OWL + "inverseOf"
_SAME_CLASS, _SAME_PROPERTY = OWL + "equivalentClass", OWL + "equivalentProperty"
_SYMMETRIC, _TRANSITIVE = OWL + "SymmetricProperty", OWL + "TransitiveProperty"
_SCHEMA = (SUBCLASS, SUBPROPERTY, DOMAIN, RANGE, _INVERSE, _SAME_CLASS, _SAME_PROPERTY)
_WIKIDATA = {INSTANCE_OF: TYPE, SUBCLASS_OF: SUBCLASS}
# The constructs that only owlrl understands.
_RICH_NAMES = """
    sameAs differentFrom onProperty propertyChainAxiom intersectionOf unionOf complementOf oneOf
    hasKey disjointWith propertyDisjointWith members distinctMembers sourceIndividual
    FunctionalProperty InverseFunctionalProperty IrreflexiveProperty AsymmetricProperty Nothing
"""
_RICH = frozenset(OWL + name for name in _RICH_NAMES.split())
_ERRORS = "http://www.daml.org/2002/03/agents/agent-ont#"


class Closure(NamedTuple):
    """What owlrl made of a graph: the triples that hold, and its messages of inconsistency."""

    triples: tuple[Triple, ...]
    inconsistencies: tuple[str, ...]


def owl_closure(stated: Index) -> Closure:
    """Return the closure of a small graph that uses rich constructs, or else of its schema.

    A schema of one triple, or of more than a tenth of ``SMALL_WORLD``, gets an empty closure.
    """
    rich = sorted(_RICH.intersection([*stated.predicates(), *stated.inverse_pairs(TYPE)]))
    if rich and len(stated) <= SMALL_WORLD:
        return _expand(stated)
    if rich:
        cause = f"the graph has more than {SMALL_WORLD:,} triples"
        ignored = ", ".join(map(written, rich))
        warnings.warn(f"{cause}, so nothing is inferred from {ignored}", stacklevel=5)
    schema = frozenset(
        (subject, predicate, value)
        for predicate in _SCHEMA
        for subject, values in stated.pairs(predicate).items()
        for value in values
    )
    return _expand_schema(schema) if 1 < len(schema) <= SMALL_WORLD // 10 else Closure((), ())


class Entailment(NamedTuple):
    """What follows from any triple of one property, by the rules prp-* of OWL 2 RL."""

    above: list[Term]
    inverses: list[Term]
    domains: list[Term]
    ranges: list[Term]
    transitive: bool

    @classmethod
    def of(cls, facts: Index, name: Term) -> Entailment:
        """Return the rules that some facts give a property."""
        traits = facts.objects(name, TYPE)
        inverses = _either_way(facts, name, _INVERSE)
        if _SYMMETRIC in traits:
            inverses.append(name)
        above = [*facts.objects(name, SUBPROPERTY), *_either_way(facts, name, _SAME_PROPERTY)]
        return cls(
            above=[*above, _WIKIDATA[name]] if name in _WIKIDATA else above,
            inverses=inverses,
            domains=list(facts.objects(name, DOMAIN)),
            ranges=list(facts.objects(name, RANGE)),
            transitive=_TRANSITIVE in traits,
        )

    def consequences(self, facts: Index, triple: Triple) -> list[Triple]:
        """Return what follows from a triple in one step."""
        subject, name, value = triple
        found = [(subject, above, value) for above in self.above] if self.above else []
        for kind in self.domains:
            found.append((subject, TYPE, kind))
        if not is_literal(value):
            for kind in self.ranges:
                found.append((value, TYPE, kind))
            for inverse in self.inverses:
                found.append((value, inverse, subject))
            if self.transitive:
                found += [(subject, name, further) for further in facts.objects(value, name)]
                found += [(earlier, name, value) for earlier in facts.subjects(name, subject)]
        return found


def _either_way(facts: Index, term: Term, predicate: Term) -> list[Term]:
    """Return the terms that a predicate links to one, in either direction."""
    return [*facts.objects(term, predicate), *facts.subjects(predicate, term)]


@lru_cache(maxsize=16)
def _expand_schema(schema: frozenset[Triple]) -> Closure:
    return _expand(schema)


def _expand(triples: Iterable[Triple]) -> Closure:
    """Run owlrl over some triples."""
    import owlrl

    graph = to_graph(triples)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    found = sorted(
        (from_rdflib(subject), from_rdflib(predicate), from_rdflib(value))
        for subject, predicate, value in graph
    )
    errors = sorted(map(str, graph.objects(None, rdflib.URIRef(_ERRORS + "error"))))
    return Closure(tuple(filter(_is_informative, found)), tuple(errors))


def _is_informative(triple: Triple) -> bool:
    """Whether one of owlrl's triples is worth keeping.

    It also says that everything is itself, describes OWL, and makes subjects of literals.
    """
    subject, predicate, value = triple
    return not (
        (subject == value and predicate.startswith((OWL, RDFS)))
        or subject.startswith(('"', OWL, RDF, RDFS, XSD))
        or not predicate[0].isalpha()
        or value in (OWL + "Thing", _ERRORS + "ErrorMessage")
        or predicate.startswith(_ERRORS)
    )
