"""Writing the pieces of a SPARQL query."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from sed.rdf.terms import PREFIXES, XSD, Term, is_blank, is_literal, literal, written

NOTHING = "FILTER (1 = 0)"  # rdflib takes a bare "false" for no filter at all

_INTEGER = re.compile(rf'"(0|-?[1-9][0-9]*)"\^\^<{XSD}integer>|"(true|false)"\^\^<{XSD}boolean>')
_QUOTED = re.compile(r'"(?:\\.|[^"\\])*"|<[^<>\s]*>')


def one_of(
    thing: str, terms: Collection[Term], prefixes: Mapping[str, str] = PREFIXES
) -> list[str]:
    """Return patterns that bind the variable ``thing`` to each of some terms."""
    named = [query_term(term, prefixes) for term in terms if not is_blank(term)]
    patterns = [f"VALUES {thing} {{ {' '.join(named)} }}"] if named else []
    patterns += [f"{thing} sed:handle {literal(term[2:])} ." for term in terms if is_blank(term)]
    return union([[pattern] for pattern in patterns])


def query_term(term: Term, prefixes: Mapping[str, str] = PREFIXES) -> str:
    """Return a term as a query writes it. A blank node is found by its handle.

    Not every engine reads a prefixed name with two full stops, so such a name is written in full.
    """
    if is_blank(term):
        return f"[ sed:handle {literal(term[2:])} ]"
    if is_literal(term):
        return bare[1] or bare[2] if (bare := _INTEGER.fullmatch(term)) else term
    name = written(term, prefixes)
    return f"<{term}>" if name.count(".") > 1 else name


def union(alternatives: Sequence[list[str]]) -> list[str]:
    """Return the union of some groups of patterns. That of none matches nothing."""
    if len(alternatives) < 2:
        return alternatives[0] if alternatives else [NOTHING]
    if all(len(lines) == 1 for lines in alternatives):
        return [" UNION ".join(f"{{ {line} }}" for (line,) in alternatives)]
    first, *others = alternatives
    return [*block("", first), *(line for lines in others for line in block("UNION", lines))]


def block(opening: str, lines: Sequence[str]) -> list[str]:
    """Return some patterns in braces, after a keyword if there is one."""
    if len(lines) == 1:
        return [f"{opening} {{ {lines[0]} }}".lstrip()]
    return [f"{opening} {{".lstrip(), *(f"  {line}" for line in lines), "}"]


def new_variable(name: str, taken: list[str]) -> str:
    """Return a variable that is called after a name and is not in ``taken``, and add it there."""
    base = "?" + (re.sub(r"[^a-z0-9]+", "_", name.lower())[:40].strip("_") or "x")
    variable, number = base, 1
    while variable in taken:
        number += 1
        variable = f"{base}{number}"
    taken.append(variable)
    return variable


def select_query(select: str, lines: list[str], prefixes: Mapping[str, str] = PREFIXES) -> str:
    """Return a whole query from its SELECT clause and its patterns, with the prefixes it uses."""
    body = "\n".join([f"{select} WHERE {{", *(f"  {line}" for line in lines), "}"])
    names = set(re.findall(r"[\s|/(^]([\w-]*):", _QUOTED.sub("", body)))
    used = [f"PREFIX {prefix}: <{iri}>" for prefix, iri in prefixes.items() if prefix in names]
    return "\n".join([*used, body])
