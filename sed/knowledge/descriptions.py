"""What a noun phrase says of its referent, as a graph pattern with one free variable.

A ``Matcher`` finds a description's referents in the indexes, which is a hundred times quicker than
a query engine. The SPARQL is written only if someone asks to see it, and a test holds the two
equal.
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
    """A modifier: it holds of a thing that has one of these types, or one of these values.

    The value may be that of any property.
    """

    name: str
    kinds: tuple[Term, ...]
    values: tuple[Term, ...]


class Link(NamedTuple):
    """A tie to another described thing, by any of the properties that a flag may express."""

    flag: str
    properties: tuple[Term, ...]
    other: Description
    inverse: bool = False  # the property runs from the other thing to this one

    @property
    def slot(self) -> str:
        """The name of the first property, or the flag if there is none."""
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
        """Return this without its last link, or without its last quality if it has no link."""
        if self.links:
            return replace(self, links=self.links[:-1])
        return replace(self, qualities=self.qualities[:-1])

    def parts(self) -> Iterator[Description]:
        """Yield this description and all those within it, depth first."""
        yield self
        for link in self.links:
            yield from link.other.parts()

    @property
    def senses(self) -> tuple[Term, ...]:
        """The classes and the individuals that the head word may stand for."""
        return self.kinds + self.individuals

    def sparql(self) -> str:
        """Return a query that selects the referents."""
        names: list[str] = []
        lines = list(self._lines(new_variable(self.name, names), names))
        return select_query(f"SELECT DISTINCT {names[0]}", lines)

    def english(self) -> str:
        """Return the description in words, with no determiners."""
        words = [*(quality.name for quality in self.qualities), self.name]
        for link in self.links:
            other = link.other.english()
            words.append(f"as {link.slot} of {other}" if link.inverse else f"{_said(link)} {other}")
        return " ".join(words)

    def frail(self) -> str:
        """Return the description in the notation of Hirst's (7-23) and (7-41)."""
        numbered = (f"?x{number}" for number in count(2))
        return self._frail(chain(("?x", "?y", "?z", "?w"), numbered))

    def _frail(self, variables: Iterator[str], held: str = "") -> str:
        """Return the frame statement. ``held`` is a further slot, which an inverse link fills."""
        if self.individuals and not (self.kinds or self.links):
            return self.name
        thing = next(variables)
        slots = [f"(quality={quality.name})" for quality in self.qualities]
        for link in self.links:
            if link.inverse:
                slots.append(link.other._frail(variables, f"({link.slot}={thing})"))
            else:
                slots.append(f"({link.slot}={link.other._frail(variables)})")
        if held:
            slots.append(held)
        statement = " ".join([self.name.replace(" ", "-"), thing, *slots])
        determiner = "the" if self.definite else "a"
        return f"({determiner} {thing} ({statement}))"

    def _lines(self, thing: str, names: list[str]) -> Iterator[str]:
        """Yield the graph patterns for the variable ``thing``. ``names`` gains each new one."""
        alternatives = list(instance_of(thing, self.kinds))
        if self.individuals:
            alternatives.append(one_of(thing, self.individuals))
        yield any_of(*alternatives)
        for quality in self.qualities:
            how = new_variable(f"{quality.name} as", names)
            values = (f"{thing} {how} {query_term(value)} ." for value in quality.values)
            yield f"FILTER EXISTS {{ {any_of(*instance_of(thing, quality.kinds), *values)} }}"
        for link in self.links:
            other = new_variable(link.other.name, names)
            # With no property, nothing matches.
            path = "|".join(map(written, link.properties)) or "rdf:nil"
            yield f"{other} {path} {thing} ." if link.inverse else f"{thing} {path} {other} ."
            yield from link.other._lines(other, names)


def _said(link: Link) -> str:
    """Return a link's preposition. A pseudo-preposition has no word, so its slot is named."""
    return f"with {link.slot}" if link.flag.isupper() else link.flag
