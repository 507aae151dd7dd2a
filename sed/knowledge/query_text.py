"""Writing the pieces of a SPARQL query."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from sed.knowledge.terms import PREFIXES, SED, Term, is_blank, literal, written


def one_of(thing: str, terms: Collection[Term]) -> str:
    named = [query_term(term) for term in terms if not is_blank(term)]
    handles = (f"{thing} sed:handle {literal(term[2:])} ." for term in terms if is_blank(term))
    return any_of(*([f"VALUES {thing} {{ {' '.join(named)} }}"] if named else []), *handles)


def instance_of(thing: str, kinds: Iterable[Term]) -> Iterator[str]:
    return (f"{thing} a/rdfs:subClassOf* {query_term(kind)} ." for kind in kinds)


def query_term(term: Term) -> str:
    """Senses are written in full, since not every engine reads a prefixed name with two full stops."""
    if is_blank(term):
        return f"[ sed:handle {literal(term[2:])} ]"
    return f"<{term}>" if term.startswith(SED) and term.count(".") > 1 else written(term)


def any_of(*patterns: str) -> str:
    return (
        patterns[0]
        if len(patterns) == 1
        else " UNION ".join(f"{{ {each} }}" for each in patterns) or "FILTER (false)"
    )


def new_variable(name: str, taken: list[str]) -> str:
    base = "?" + (re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_") or "x")
    taken.append(
        next(
            new
            for n in range(1, len(taken) + 2)
            if (new := base + (str(n) if n > 1 else "")) not in taken
        )
    )
    return taken[-1]


def in_shipped(lines: list[str]) -> list[str]:
    return ["GRAPH sed:shipped {", *(f"  {line}" for line in lines), "}"]


def select_query(select: str, lines: list[str]) -> str:
    body = "\n".join(f"  {line}" for line in lines)
    used = [
        f"PREFIX {prefix}: <{iri}>"
        for prefix, iri in PREFIXES.items()
        if re.search(rf"[\s|/(]{prefix}:", body)
    ]
    return "\n".join([*used, f"{select} WHERE {{", body, "}"])
