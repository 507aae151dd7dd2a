"""The common rules of OWL 2 RL, which hold whatever the size of a graph.

They are those for subclasses, subproperties, equivalence, domains and ranges, and inverse,
symmetric and transitive properties. Their cost follows the triples that are added.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from sed.rdf.index import Index, reachable
from sed.rdf.terms import (
    DOMAIN,
    INSTANCE_OF,
    LABEL,
    OWL,
    RANGE,
    SUBCLASS,
    SUBCLASS_OF,
    SUBPROPERTY,
    TYPE,
    Term,
    Triple,
    is_literal,
)

# Every way to declare them. Nothing is inferred from schema.org's.
TRANSITIVE = OWL + "TransitiveProperty"

_INVERSE, _SYMMETRIC = OWL + "inverseOf", OWL + "SymmetricProperty"
_EQUIVALENCES = {SUBCLASS: OWL + "equivalentClass", SUBPROPERTY: OWL + "equivalentProperty"}
_WIKIDATA = {INSTANCE_OF: TYPE, SUBCLASS_OF: SUBCLASS}
_WIKIBASE = {"instance of": TYPE, "subclass of": SUBCLASS}  # by label, since each numbers its own


def standard_for(facts: Index, name: Term) -> Term | None:
    """Return ``rdf:type`` or ``rdfs:subClassOf``, if a property is a Wikibase's own for that."""
    labelled = (_WIKIBASE.get(each) for each in facts.texts(name, LABEL))
    return _WIKIDATA.get(name) or next(filter(None, labelled), None)


class Entailment(NamedTuple):
    """What follows from any one triple of a property, by the rules prp-* of OWL 2 RL."""

    above: list[Term]
    inverses: list[Term]
    domains: list[Term]
    ranges: list[Term]

    @classmethod
    def of(cls, facts: Index, name: Term) -> Entailment:
        """Return the rules that some facts give a property."""
        inverses = [*facts.objects(name, _INVERSE), *facts.subjects(_INVERSE, name)]
        if _SYMMETRIC in facts.objects(name, TYPE):
            inverses.append(name)
        above = [*facts.objects(name, SUBPROPERTY)]
        return cls(
            above=[*above, *filter(None, [standard_for(facts, name)])],
            inverses=inverses,
            domains=list(facts.objects(name, DOMAIN)),
            ranges=list(facts.objects(name, RANGE)),
        )

    def consequences(self, triple: Triple) -> list[Triple]:
        """Return what follows from a triple in one step."""
        subject, _, value = triple
        found = [(subject, above, value) for above in self.above] if self.above else []
        for kind in self.domains:
            found.append((subject, TYPE, kind))
        if not is_literal(value):
            for kind in self.ranges:
                found.append((value, TYPE, kind))
            for inverse in self.inverses:
                found.append((value, inverse, subject))
        return found


def implied(facts: Index, name: Term) -> tuple[tuple[Term, bool], ...]:
    """Return each property that holds wherever one does, and whether it holds the other way."""

    def step(known: tuple[Term, bool]) -> Iterator[tuple[Term, bool]]:
        rules, inverted = Entailment.of(facts, known[0]), known[1]
        yield from ((above, inverted) for above in rules.above)
        yield from ((inverse, not inverted) for inverse in rules.inverses)

    return reachable((name, False), step)


def schema_consequences(facts: Index) -> Iterator[Triple]:
    """Yield what the parser needs of the rules scm-*.

    Equivalent terms fall under one another, and a property has the ends of those above it.
    """
    for under, equivalent in _EQUIVALENCES.items():
        for term, others in facts.pairs(equivalent).items():
            for other in filter(lambda other: not is_literal(other), others):
                yield from ((term, under, other), (other, under, term))

    def parents(name: Term) -> list[Term]:
        same = _EQUIVALENCES[SUBPROPERTY]
        above = facts.objects(name, SUBPROPERTY)
        return [*above, *facts.objects(name, same), *facts.subjects(same, name)]

    same = _EQUIVALENCES[SUBPROPERTY]
    for name in (*facts.pairs(SUBPROPERTY), *facts.pairs(same), *facts.inverse_pairs(same)):
        for above in reachable(name, parents)[1:] if not is_literal(name) else ():
            for end in (DOMAIN, RANGE):
                yield from ((name, end, kind) for kind in facts.objects(above, end))


def schema_closure(
    facts: Index, superclasses: Callable[[Term], Iterable[Term]]
) -> Iterator[Triple]:
    """Yield the rest of what those rules give, which only a query needs.

    Args:
        facts: The user's triples.
        superclasses: Gives the classes that the user puts directly above one.
    """
    parents = {SUBCLASS: superclasses, SUBPROPERTY: lambda name: facts.objects(name, SUBPROPERTY)}

    @cache
    def above(term: Term, under: Term) -> dict[Term, None]:
        return dict.fromkeys(reachable(term, parents[under])[1:])

    for under, equivalent in _EQUIVALENCES.items():
        for term in facts.pairs(under):
            for other in above(term, under):
                yield term, under, other
                if term in above(other, under):
                    yield term, equivalent, other
    for end in (DOMAIN, RANGE):
        for name, kinds in facts.pairs(end).items():
            yield from ((name, end, other) for kind in kinds for other in above(kind, SUBCLASS))
