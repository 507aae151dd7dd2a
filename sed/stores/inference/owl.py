"""The rest of OWL 2 RL, by owlrl: identity, property chains, class expressions and consistency.

owlrl manages some 700 triples a second, so it is given only the part of a graph that bears on such
axioms. What can only contradict, as disjointness does, waits until the graph is checked.
"""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice

from sed import limits
from sed.rdf.graphs import from_rdflib, to_graph
from sed.rdf.index import Index, reachable
from sed.rdf.terms import (
    OWL,
    RDF,
    RDFS,
    SAME_AS,
    SUBCLASS,
    TYPE,
    XSD,
    Term,
    Triple,
    is_blank,
    is_literal,
    text_of,
    written,
)


def _owl(names: str) -> list[Term]:
    return [OWL + name for name in names.split()]


_FUNCTIONAL, _INVERSE_FUNCTIONAL = _owl("FunctionalProperty InverseFunctionalProperty")
_OF_CLASSES = _owl("onProperty intersectionOf unionOf oneOf hasKey")
_AXIOMS = [*_OF_CLASSES, *_owl("propertyChainAxiom")]
_CLASS_CONSTRAINTS = _owl("disjointWith complementOf members")
_CONSTRAINTS = _CLASS_CONSTRAINTS + _owl(
    "differentFrom distinctMembers propertyDisjointWith sourceIndividual"
)
_CONSTRAINING_TYPES = _owl("IrreflexiveProperty AsymmetricProperty Nothing")
_ERRORS = "http://www.daml.org/2002/03/agents/agent-ont#"


def consequences(facts: Index, used: set[Term]) -> Iterator[list[Triple]]:
    """Yield what follows from a graph's rich axioms, round by round.

    The caller adds each round, with what the common rules make of it, before it asks for the next.
    A warning names the axioms that bear on more triples than the limit. ``used`` gains the
    properties whose triples were reasoned with.
    """
    known: set[Triple] = set()
    while constructs := _used(facts, _AXIOMS):
        triples = _bearing_on(facts, constructs)
        if triples is None:
            warnings.warn(_too_many(constructs, "nothing is inferred from"), stacklevel=6)
        if triples is None or known.issuperset(triples):
            return
        used.update(name for _, name, _ in triples)
        found = [*filter(_is_informative, _expand(triples))]
        known.update(triples, found)
        if not (fresh := [triple for triple in found if triple not in facts]):
            return
        yield fresh


def may_be_rich(triples: Iterable[Triple]) -> bool:
    """Whether some triples have any axiom that owlrl could be asked about."""
    names, kinds = {SAME_AS, *_AXIOMS}, (_FUNCTIONAL, _INVERSE_FUNCTIONAL)
    return any(name in names or (name == TYPE and value in kinds) for _, name, value in triples)


def bears_on(triple: Triple, facts: Index, used: Collection[Term]) -> bool:
    """Whether a triple that came or went could change what follows from the rich axioms."""
    subject, name, value = triple
    same = (facts.pairs(SAME_AS), facts.inverse_pairs(SAME_AS))
    if name in used or any(end in each for end in (subject, value) for each in same):
        return True
    traits, several = facts.objects(name, TYPE), len(facts.objects(subject, name)) > 1
    if _FUNCTIONAL in traits and several and not is_literal(value):
        return True
    return _INVERSE_FUNCTIONAL in traits and len(facts.subjects(name, value)) > 1


def inconsistencies(facts: Index) -> list[str]:
    """Return owlrl's message for each contradiction in a graph."""
    constraining = filter(facts.inverse_pairs(TYPE).__contains__, _CONSTRAINING_TYPES)
    constructs = [*_used(facts, _AXIOMS + _CONSTRAINTS), *constraining]
    triples = _bearing_on(facts, constructs) if constructs else []
    if triples is None:
        warnings.warn(_too_many(constructs, "no contradiction is sought by"), stacklevel=2)
    found = _expand(triples) if triples else []
    return [text_of(value) for _, predicate, value in found if predicate == _ERRORS + "error"]


def _used(facts: Index, axioms: Iterable[Term]) -> list[Term]:
    """Return those of some axioms that a graph has, and any construct that equates its things."""
    used = [*filter(facts.pairs, (SAME_AS, *axioms))]
    return used + [
        kind for kind in (_FUNCTIONAL, _INVERSE_FUNCTIONAL) if any(_equating(facts, kind))
    ]


def _equating(facts: Index, kind: Term) -> Iterator[Triple]:
    """Yield the triples by which functional, or inverse functional, properties equate things."""
    for name in facts.subjects(TYPE, kind):
        table = facts.pairs(name) if kind == _FUNCTIONAL else facts.inverse_pairs(name)
        for one, others in table.items():
            things = [each for each in others if not is_literal(each)] if len(others) > 1 else []
            for thing in things if len(things) > 1 else ():
                yield name, TYPE, kind
                yield (one, name, thing) if kind == _FUNCTIONAL else (thing, name, one)


def _bearing_on(facts: Index, constructs: Collection[Term]) -> list[Triple] | None:
    """Return the triples that some constructs' rules could use, or None if they are too many."""
    found: dict[Triple, None] = {}
    parts = chain.from_iterable(_part_for(facts, construct) for construct in constructs)
    while batch := dict.fromkeys(islice(parts, limits.RICH_TRIPLES + 1)):
        found |= batch
        if len(found) > limits.RICH_TRIPLES:
            return None
    return [*found]


def _part_for(facts: Index, construct: Term) -> Iterator[Triple]:
    """Yield one construct's axioms, and the triples that they speak of."""
    if construct in (_FUNCTIONAL, _INVERSE_FUNCTIONAL):
        yield from _equating(facts, construct)
    elif construct == SAME_AS:
        for thing in (*facts.pairs(SAME_AS), *facts.inverse_pairs(SAME_AS)):
            yield from chain(_about(facts, thing), _towards(facts, thing), _using(facts, thing))
    elif construct in _CONSTRAINING_TYPES:
        for term in facts.subjects(TYPE, construct):
            yield from chain([(term, TYPE, construct)], _using(facts, term))
    else:
        yield from _axioms(facts, construct)
    if construct in (*_OF_CLASSES, *_CLASS_CONSTRAINTS, OWL + "Nothing"):
        yield from _using(facts, SUBCLASS)
        yield from (each for each in _using(facts, TYPE) if not each[2].startswith((OWL, RDF)))


def _axioms(facts: Index, construct: Term) -> Iterator[Triple]:
    """Yield each axiom with its lists and other parts, and all uses of a property that it names."""
    parts = [name for name in facts.predicates() if name.startswith((OWL, RDF))]

    def about(node: Term) -> Iterator[Triple]:
        return ((node, name, value) for name in parts for value in facts.objects(node, name))

    def inner(node: Term) -> Iterator[Term]:
        return (value for _, _, value in about(node) if is_blank(value))

    named: dict[Term, None] = {}
    for subject in facts.pairs(construct):
        for triple in chain.from_iterable(map(about, reachable(subject, inner))):
            named |= dict.fromkeys(triple[::2])
            if triple[2] != OWL + "TransitiveProperty":  # its uses come closed already
                yield triple
    for name in named:
        yield from _using(facts, name)


def _using(facts: Index, name: Term) -> Iterator[Triple]:
    return ((one, name, other) for one, others in facts.pairs(name).items() for other in others)


def _about(facts: Index, one: Term) -> Iterator[Triple]:
    return ((one, name, other) for name in facts.predicates() for other in facts.objects(one, name))


def _towards(facts: Index, one: Term) -> Iterator[Triple]:
    return ((each, name, one) for name in facts.predicates() for each in facts.subjects(name, one))


def _too_many(constructs: Iterable[Term], loss: str) -> str:
    """Return the warning for constructs that bear on more triples than owlrl is given."""
    names = ", ".join(sorted(map(written, constructs)))
    return (
        f"{loss} {names}, since that needs more than the limit of {limits.RICH_TRIPLES:,} triples"
    )


def _expand(triples: Iterable[Triple]) -> list[Triple]:
    """Return owlrl's closure of some triples, in order."""
    import owlrl

    graph = to_graph(triples)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    return sorted((from_rdflib(s), from_rdflib(p), from_rdflib(o)) for s, p, o in graph)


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
