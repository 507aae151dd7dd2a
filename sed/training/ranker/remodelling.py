"""A graph that was tables, remodelled as an ontologist might have it. Its answers stay the same."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from random import Random

from sed.rdf.datatypes import as_number
from sed.rdf.index import Index
from sed.rdf.labels import spaced
from sed.rdf.shipped import word_list
from sed.rdf.terms import (
    LABEL,
    OWL,
    RDF,
    SUBCLASS,
    TYPE,
    Term,
    Triple,
    is_literal,
    literal,
    local_name,
    text_of,
)

_NEW = "urn:remodelled:"
_FEW = 12  # values of a category; set by hand


def remodelled(triples: Iterable[Triple], chance: Random) -> list[Triple]:
    """Return a graph with labels for names, things for categories, and so on, each by chance."""
    found = list(triples)
    passes: list[tuple[Callable[[Index, Random], Iterator[Triple]], float]] = [
        (_without_link_tables, 0.8),
        (_with_labels, 0.9),
        (_with_categories, 0.8),
        (_with_value_nodes, 0.3),
        (_with_inverses, 0.4),
        (_with_opaque_iris, 0.3),
    ]
    for each, likelihood in passes:
        if chance.random() < likelihood:
            found = [*each(Index(found), chance)]
    return found


def _without_link_tables(graph: Index, _: Random) -> Iterator[Triple]:
    """``:row a :PlaysFor ; :player :ann ; :team :red`` → ``:ann :playsFor :red``."""
    rows: dict[Term, list[Term]] = defaultdict(list)
    for subject, name, value in graph:
        rows[subject] += [value] * (name != TYPE)
    used = {value for _, _, value in graph}
    gone: set[Term] = set()
    for kind, members in graph.inverse_pairs(TYPE).items():
        if all(
            len(rows[each]) == 2 and each not in used and not any(map(is_literal, rows[each]))
            for each in members
        ):
            gone.update(members)
            name = local_name(kind)
            yield from (
                (rows[each][0], _NEW + name[0].lower() + name[1:], rows[each][1])
                for each in members
            )
    yield from (each for each in graph if each[0] not in gone)


def _with_labels(graph: Index, _: Random) -> Iterator[Triple]:
    """``:ann :playerName "Ann"`` → ``:ann rdfs:label "Ann"``, where that is its only name."""
    names = [
        each
        for each in graph.predicates()
        if spaced(each).lower().split()[-1:] in (["name"], ["title"])
    ]
    for subject, name, value in graph:
        sole = (
            name in names
            and is_literal(value)
            and sum(subject in graph.pairs(each) for each in names) == 1
        )
        yield subject, LABEL if sole else name, value


def _with_categories(graph: Index, chance: Random) -> Iterator[Triple]:
    """``:ann :country "Peru"`` → ``:ann :country :peru``, and a type makes a subclass too."""
    for name in graph.predicates():
        values = graph.inverse_pairs(name)
        words = spaced(name).lower().split()
        text = all(value.endswith('"') and as_number(value) is None for value in values)
        category = (
            text
            and name != LABEL
            and len(values) <= _FEW
            and len(graph.pairs(name)) > len(values)
            and chance.random() < 0.6
        )
        classifies = category and words[-1:] and words[-1] in word_list("Classifiers")
        for number, (value, subjects) in enumerate(values.items()):
            thing = f"{_NEW}{local_name(name)}/{number}"
            yield from ((subject, name, thing if category else value) for subject in subjects)
            if category:
                yield from (
                    (thing, LABEL, value),
                    (thing, TYPE, _NEW + local_name(name).capitalize()),
                )
            for subject in (
                subjects if classifies and text_of(value).replace(" ", "").isalpha() else ()
            ):
                below = f"{thing}/class"
                yield from ((subject, TYPE, below), (below, LABEL, value))
                yield from ((below, SUBCLASS, kind) for kind in graph.objects(subject, TYPE))


def _with_value_nodes(graph: Index, chance: Random) -> Iterator[Triple]:
    """``:fan :price 5`` → ``:fan :price [ rdf:value 5 ]``."""
    numeric = (
        name
        for name in graph.predicates()
        if all(
            each.endswith(">") and as_number(each) is not None for each in graph.inverse_pairs(name)
        )
    )
    chosen = {name for name in numeric if not name.lower().endswith("id") and chance.random() < 0.5}
    for number, (subject, name, value) in enumerate(graph):
        if name in chosen:
            yield from (
                (subject, name, f"_:value{number}"),
                (f"_:value{number}", RDF + "value", value),
            )
        else:
            yield subject, name, value


def _with_inverses(graph: Index, chance: Random) -> Iterator[Triple]:
    """``:ann :team :red`` → ``:red :isTeamOf :ann``, which is declared to be its inverse."""
    links = (
        name
        for name in graph.predicates()
        if name not in (TYPE, SUBCLASS)
        and all(each.startswith(("http", "urn")) for each in graph.inverse_pairs(name))
    )
    turned = {
        name: f"{_NEW}is{local_name(name)[0].upper()}{local_name(name)[1:]}Of"
        for name in links
        if chance.random() < 0.5
    }
    yield from ((name, OWL + "inverseOf", other) for name, other in turned.items())
    for subject, name, value in graph:
        yield (value, turned[name], subject) if name in turned else (subject, name, value)


def _with_opaque_iris(graph: Index, _: Random) -> Iterator[Triple]:
    """``:birthDate`` → ``:P7``, with the label *birth date*, and likewise for classes."""
    terms = [*graph.predicates(), *graph.inverse_pairs(TYPE)]
    own = [
        each
        for each in terms
        if not each.startswith("http://www.w3.org/") and each not in graph.pairs(LABEL)
    ]
    codes = {term: f"{_NEW}P{number}" for number, term in enumerate(own)}
    yield from ((code, LABEL, literal(spaced(term).lower())) for term, code in codes.items())
    for subject, name, value in graph:
        yield codes.get(subject, subject), codes.get(name, name), codes.get(value, value)
