"""The bounded queries by which a store's schema is read, and a few of its things."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from sed.rdf.index import Index
from sed.rdf.labels import DIRECT_CLAIM, STANDARD
from sed.rdf.terms import (
    DOMAINS,
    FLAG,
    INSTANCE_OF,
    LABEL,
    OWL,
    PHRASE,
    RANGES,
    RDFS,
    SAME_AS,
    SED,
    SKOS,
    SUBCLASS,
    SUBCLASS_OF,
    SUBPROPERTY,
    TYPE,
    Term,
    Triple,
    is_blank,
    is_iri,
    is_literal,
    text_of,
)
from sed.stores.endpoint import TooSlow
from sed.stores.protocol import SearchableStore, Store

Item = TypeVar("Item")

# All are set by hand.
_TERMS = 1_500  # classes, or properties, that are read
_THINGS = 1_500  # that are sampled, over all the classes
_MOST = 4_000  # that are sampled in one round, for any reason
_SHORT = 200  # characters of a value that may be shared
_MEMBERS = range(3, 101)  # of one class
_USES = 10  # of one property
_HOLDERS = 5  # of one literal, or of links to one thing
_NAMESAKES = 101  # things with one label, which is more than may share a name
_ROWS = 5_000  # in one reply
_AT_ONCE = 100  # terms or subqueries in one query
_WINDOW = 500_000  # triples that are counted, if the whole can't be
_DEPTH = 20  # of a hierarchy

_UPWARDS = (SUBCLASS, SUBCLASS_OF, SUBPROPERTY, *DOMAINS, *RANGES)
_SIDEWAYS = tuple(OWL + each for each in ("inverseOf", "equivalentClass", "equivalentProperty"))
_DECLARING = (SUBCLASS, SUBPROPERTY, *DOMAINS, *RANGES, *_SIDEWAYS, FLAG, PHRASE, SED + "case")


class Sample(NamedTuple):
    """A graph's terms and some of its things, with how often it uses each class and property."""

    triples: list[Triple]
    counts: dict[Term, int]


def sample_of(store: SearchableStore) -> Sample:
    """Return what a schema can be made from, at a size that does not depend on the graph's.

    That is some members of each class and some uses of each property; other things with the same
    values, to show which are shared; and then the neighbours of all those.
    """
    names = _census(store, "?s ?term ?o")
    typing = INSTANCE_OF if names.get(INSTANCE_OF, 0) > names.get(TYPE, 0) else TYPE
    classes = _census(store, f"?s <{typing}> ?term")
    own = [each for each in classes if not each.startswith(STANDARD) or each == SKOS + "Concept"]
    members = min(max(_THINGS // max(len(own), 1), _MEMBERS[0]), _MEMBERS[-1])
    found: dict[Triple, None] = {}
    described = {*classes, *names}

    def describe(things: Iterable[Term]) -> None:
        fresh = [*islice((each for each in dict.fromkeys(things) if each not in described), _MOST)]
        described.update(fresh)
        found.update(dict.fromkeys(about(store, fresh)))

    describe(_subjects(store, [f"?s <{typing}> <{each}>" for each in own], members))
    found |= dict.fromkeys(_blank_members(store, typing, own, members))
    used = [each for each in names if not each.startswith(STANDARD) or each in (LABEL, SAME_AS)]
    describe(_subjects(store, [f"?s <{each}> ?o" for each in used], _USES if own else members))
    describe(_subjects(store, [*_shared_values(found, used)], _HOLDERS - 2))
    describe([value for _, name, value in found if name != TYPE and is_iri(value)])
    return Sample([*dict.fromkeys([*_ontology(store, names, classes), *found])], names | classes)


def _blank_members(
    store: SearchableStore, typing: Term, classes: Sequence[Term], most: int
) -> Iterator[Triple]:
    """Yield the triples of the blank nodes among each class's first members, which have no name."""
    for some in _batches(classes, _AT_ONCE):
        blocks = [
            f"{{ SELECT ?s WHERE {{ ?s <{typing}> <{each}> }} LIMIT {most} }}" for each in some
        ]
        pattern = f"{{ {' UNION '.join(blocks)} }} FILTER(isBlank(?s)) ?s ?p ?o"
        rows, _ = store.sample(f"SELECT DISTINCT ?s ?p ?o WHERE {{ {pattern} }}", _ROWS)
        yield from ((one, name, other) for one, name, other in rows if one and name and other)


def _shared_values(triples: Iterable[Triple], names: Iterable[Term]) -> Iterator[str]:
    """Yield patterns for a few values of each property of which some triples share none."""
    index = Index(triples)
    for name in names:
        values = index.inverse_pairs(name)
        if all(len(each) == 1 for each in values.values()):
            short = (each for each in values if not is_blank(each) and len(each) < _SHORT)
            yield from (f"?s <{name}> {_listed([each])}" for each in islice(short, _HOLDERS))


def _census(store: SearchableStore, pattern: str) -> dict[Term, int]:
    """Return the commonest values of ``?term`` in a pattern, with their counts."""
    query = (
        "SELECT ?term (COUNT(*) AS ?uses) WHERE {{ {} }} GROUP BY ?term ORDER BY DESC(?uses) ?term"
    )
    try:
        rows, _ = store.sample(query.format(pattern), _TERMS)
    except TooSlow:
        window = f"{{ SELECT ?term WHERE {{ {pattern} }} LIMIT {_WINDOW} }}"
        rows, _ = store.sample(query.format(window), _TERMS)
    return {term: int(text_of(uses)) for term, uses in rows if term and uses and is_iri(term)}


def _ontology(
    store: SearchableStore, names: Collection[Term], classes: Iterable[Term]
) -> Iterator[Triple]:
    """Yield what is said of the terms in use, of some that are only declared, and of all above."""
    declaring = [f"?s <{each}> ?o" for each in (*_DECLARING, DIRECT_CLAIM) if each in names]
    declaring += [
        f"?s a <{each}>"
        for each in classes
        if each.startswith((OWL, RDFS)) and each.endswith(("Class", "Property"))
    ]
    terms = dict.fromkeys(
        [*classes, *names, *islice(_subjects(store, declaring, _TERMS // 3), _TERMS)]
    )
    waiting = [*terms]
    for _ in range(_DEPTH):
        found = [*about(store, [each for each in waiting if not each.startswith(STANDARD)])]
        yield from (each for each in found if each[0] in terms or not is_iri(each[0]))
        above = (value for _, name, value in found if name in _UPWARDS or name in _SIDEWAYS)
        if not (
            waiting := [each for each in dict.fromkeys(above) if is_iri(each) and each not in terms]
        ):
            return
        terms |= dict.fromkeys(waiting)


def _subjects(store: SearchableStore, patterns: Sequence[str], most: int) -> Iterator[Term]:
    """Yield the first few IRIs that ``?s`` has in each of some patterns."""
    for some in _batches(patterns, max(min(_ROWS // most, _AT_ONCE), 1)):
        blocks = [f"{{ SELECT ?s WHERE {{ {each} }} LIMIT {most} }}" for each in some]
        rows, _ = store.sample(f"SELECT DISTINCT ?s WHERE {{ {' UNION '.join(blocks)} }}", _ROWS)
        yield from (thing for (thing,) in rows if thing and is_iri(thing))


def holders(
    store: SearchableStore, groups: Sequence[Sequence[Term]], labels: Collection[Term]
) -> list[Term]:
    """Return the things that have each group of literals, those of the first groups first.

    That is all that have one as a label, and a few others. An IRI in a group stands for itself, if
    anything is said of it.

    Args:
        labels: The properties for labels that the graph uses.
    """
    blocks = []
    for rank, terms in enumerate(groups):
        ways = [
            (f"VALUES ?s {{ {_listed([*filter(is_iri, terms)])} }} ?s ?p ?o", _NAMESAKES)
        ] * any(map(is_iri, terms))
        if values := _listed(filter(is_literal, terms)):
            ways += [(f"VALUES ?o {{ {values} }} ?s <{each}> ?o", _NAMESAKES) for each in labels]
            ways.append((f"VALUES ?o {{ {values} }} ?s ?p ?o", _HOLDERS))
        blocks += [
            f"{{ SELECT ?s ({rank} AS ?rank) WHERE {{ {each} }} LIMIT {most} }}"
            for each, most in ways
        ]
    found: list[tuple[int, Term]] = []
    for some in _batches(blocks, 2 * _AT_ONCE):
        rows, _ = store.sample(
            f"SELECT DISTINCT ?rank ?s WHERE {{ {' UNION '.join(some)} }}", _ROWS
        )
        found += [(int(text_of(rank)), one) for rank, one in rows if rank and one and is_iri(one)]
    return [*dict.fromkeys(thing for _, thing in sorted(found))]


def about(
    store: SearchableStore, things: Sequence[Term], *, links: bool = False
) -> Iterator[Triple]:
    """Yield the triples of some things and of their blank nodes, with the type of each neighbour.

    With ``links``, a few that lead to each thing come too.
    """
    for some in _batches(things, _AT_ONCE):
        values = _listed(some)
        onward, typed = f"VALUES ?x {{ {values} }} ?x ?first", f"?s a ?o BIND(<{TYPE}> AS ?p)"
        blocks = [
            f"VALUES ?s {{ {values} }} ?s ?p ?o",
            f"{onward} ?s FILTER(?first != <{TYPE}>) {typed}",
            f"{onward} ?s FILTER(isBlank(?s)) ?s ?p ?o",
            f"{onward} ?y FILTER(isBlank(?y)) ?y ?second ?s FILTER(isBlank(?s)) ?s ?p ?o",
        ]
        for thing in some if links else ():
            few = f"{{ SELECT ?s ?first WHERE {{ ?s ?first <{thing}> }} LIMIT {_HOLDERS} }}"
            blocks += [
                f"{few} BIND(?first AS ?p) BIND(<{thing}> AS ?o)",
                f"{few} {typed}",
            ]
        union = " UNION ".join(f"{{ {each} }}" for each in blocks)
        rows, whole = store.sample(f"SELECT DISTINCT ?s ?p ?o WHERE {{ {union} }}", _ROWS)
        if whole or len(some) == 1:
            yield from ((one, name, other) for one, name, other in rows if one and name and other)
        else:
            for half in _batches(some, (len(some) + 1) // 2):
                yield from about(store, half, links=links)


def values_of(store: Store, things: Sequence[Term], names: Collection[Term]) -> Iterator[Triple]:
    """Yield the triples of some things that have any of some properties."""
    for some in _batches(things if names else (), 10 * _AT_ONCE - 1):
        tested = f"FILTER(?p IN ({', '.join(f'<{each}>' for each in sorted(names))}))"
        query = f"SELECT ?s ?p ?o WHERE {{ VALUES ?s {{ {_listed(some)} }} ?s ?p ?o {tested} }}"
        yield from (
            (one, name, other) for one, name, other in store.rows(query) if one and name and other
        )


def _listed(terms: Iterable[Term]) -> str:
    return " ".join(f"<{each}>" if is_iri(each) else each for each in terms)


def _batches(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[at : at + size] for at in range(0, len(items), size))
