"""Descriptions: what a noun phrase says of its referent, as a graph pattern with one free variable.

A ``Matcher`` finds a description's referents in the indexes, which is a hundred times quicker than
a query engine. The SPARQL is written only if someone asks to see it, and a test holds the two equal.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import NamedTuple

from sed.knowledge.query_text import (
    any_of,
    instance_of,
    new_variable,
    one_of,
    query_term,
    select_query,
)
from sed.knowledge.terms import Term, local_name, written


class Quality(NamedTuple):
    """A modifier. It holds of a thing that has one of these types, or any property with one of these values."""

    name: str
    kinds: tuple[Term, ...]
    values: tuple[Term, ...]


class Link(NamedTuple):
    flag: str
    properties: tuple[Term, ...]
    other: Description
    inverse: bool = False  # the property runs from the other thing to this one

    @property
    def slot(self) -> str:
        return local_name(self.properties[0]) if self.properties else self.flag


@dataclass(frozen=True, slots=True)
class Description:
    """A frame statement: a thing of some sense, with qualities, and linked to other things."""

    name: str
    word: int  # the index of the word that it describes
    kinds: tuple[Term, ...] = ()
    individuals: tuple[Term, ...] = ()
    definite: bool = False
    qualities: tuple[Quality, ...] = ()
    links: tuple[Link, ...] = ()

    def without_last(self) -> Description:
        """Less its last link, or its last quality if it has no link."""
        return (
            replace(self, links=self.links[:-1])
            if self.links
            else replace(self, qualities=self.qualities[:-1])
        )

    def parts(self) -> Iterator[Description]:
        yield self
        for link in self.links:
            yield from link.other.parts()

    @property
    def senses(self) -> tuple[Term, ...]:
        return self.kinds + self.individuals

    def sparql(self) -> str:
        names: list[str] = []
        lines = list(self._lines(new_variable(self.name, names), names))
        return select_query(f"SELECT DISTINCT {names[0]}", lines)

    def english(self) -> str:
        words = [*(quality.name for quality in self.qualities), self.name]
        for link in self.links:
            other = link.other.english()
            words.append(f"as {link.slot} of {other}" if link.inverse else f"{_said(link)} {other}")
        return " ".join(words)

    def frail(self) -> str:
        """In the notation of Hirst's (7-23) and (7-41)."""
        return self._frail(chain(("?x", "?y", "?z", "?w"), (f"?x{number}" for number in count(2))))

    def _frail(self, variables: Iterator[str], held: str = "") -> str:
        if self.individuals and not (self.kinds or self.links):
            return self.name
        thing = next(variables)
        slots = [f"(quality={quality.name})" for quality in self.qualities]
        for link in self.links:
            if link.inverse:
                slots.append(link.other._frail(variables, f"({link.slot}={thing})"))
            else:
                slots.append(f"({link.slot}={link.other._frail(variables)})")
        statement = " ".join([self.name.replace(" ", "-"), thing, *slots, *filter(None, [held])])
        return f"({'the' if self.definite else 'a'} {thing} ({statement}))"

    def _lines(self, thing: str, names: list[str]) -> Iterator[str]:
        yield any_of(
            *instance_of(thing, self.kinds),
            *([one_of(thing, self.individuals)] * bool(self.individuals)),
        )
        for quality in self.qualities:
            how = new_variable(f"{quality.name} as", names)
            values = (f"{thing} {how} {query_term(value)} ." for value in quality.values)
            yield f"FILTER EXISTS {{ {any_of(*instance_of(thing, quality.kinds), *values)} }}"
        for link in self.links:
            other = new_variable(link.other.name, names)
            path = (
                "|".join(map(written, link.properties)) or "rdf:nil"
            )  # no property: nothing matches
            yield f"{other} {path} {thing} ." if link.inverse else f"{thing} {path} {other} ."
            yield from link.other._lines(other, names)


def _said(link: Link) -> str:
    return f"with {link.slot}" if link.flag.isupper() else link.flag
