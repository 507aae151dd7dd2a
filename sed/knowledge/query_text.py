"""Writing the pieces of a SPARQL query."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from sed.knowledge.terms import PREFIXES, SED, Term, is_blank, literal, written


def one_of(thing: str, terms: Collection[Term]) -> str:
    """Return a pattern that binds the variable ``thing`` to each of some terms."""
    named = [query_term(term) for term in terms if not is_blank(term)]
    patterns = [f"VALUES {thing} {{ {' '.join(named)} }}"] if named else []
    patterns += [f"{thing} sed:handle {literal(term[2:])} ." for term in terms if is_blank(term)]
    return any_of(*patterns)


def instance_of(thing: str, kinds: Iterable[Term]) -> Iterator[str]:
    """Yield, for each class, a pattern that binds the variable ``thing`` to its members."""
    return (f"{thing} a/rdfs:subClassOf* {query_term(kind)} ." for kind in kinds)


def query_term(term: Term) -> str:
    """Return a term as a query writes it. A blank node is found by its handle.

    Senses are written in full, since not every engine reads a prefixed name with two full stops.
    """
    if is_blank(term):
        return f"[ sed:handle {literal(term[2:])} ]"
    return f"<{term}>" if term.startswith(SED) and term.count(".") > 1 else written(term)


def any_of(*patterns: str) -> str:
    """Return the union of some patterns. That of none matches nothing."""
    if not patterns:
        return "FILTER (false)"
    if len(patterns) == 1:
        return patterns[0]
    return " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)


def new_variable(name: str, taken: list[str]) -> str:
    """Return a variable that is called after a name and is not in ``taken``, and add it there."""
    base = "?" + (re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_") or "x")
    variable, number = base, 1
    while variable in taken:
        number += 1
        variable = f"{base}{number}"
    taken.append(variable)
    return variable


def in_shipped(lines: list[str]) -> list[str]:
    """Return patterns confined to the shipped graph."""
    return ["GRAPH sed:shipped {", *(f"  {line}" for line in lines), "}"]


def select_query(select: str, lines: list[str]) -> str:
    """Return a whole query from its SELECT clause and its patterns, with the prefixes it uses."""
    body = "\n".join(f"  {line}" for line in lines)
    used = [
        f"PREFIX {prefix}: <{iri}>"
        for prefix, iri in PREFIXES.items()
        if re.search(rf"[\s|/(]{prefix}:", body)
    ]
    return "\n".join([*used, f"{select} WHERE {{", body, "}"])
