"""Questions to the knowledge base, as objects that can both answer themselves and be written in SPARQL.

The desk answers from indexes, which is a hundred times quicker than a query engine. The query is written
only if someone asks to see it, and the tests hold the two equal.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, count, islice
from typing import NamedTuple, Protocol

from sed.knowledge.exemplars import Tally
from sed.knowledge.frames import Case
from sed.knowledge.terms import (
    PREFIXES,
    SED,
    WORD,
    Term,
    is_blank,
    literal,
    local_name,
    sense_name,
    written,
)
from sed.knowledge.world import World

MOST_WITNESSES = 100  # a plural that answers to more things than this is tied to none of them


class Pattern(Protocol):
    def sparql(self) -> str: ...

    def english(self) -> str: ...

    def frail(self) -> str: ...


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

    def referents(self, world: World) -> Collection[Term]:
        return world.matcher.things(self)

    def witnesses(
        self, world: World, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Each part of the description, with the things that it stands for in these referents."""
        yield self, referents
        for link in self.links:
            others = (other for thing in referents for other in world.matcher.linked(thing, link))
            yield from link.other.witnesses(world, dict.fromkeys(islice(others, MOST_WITNESSES)))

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
        lines = list(self._lines(_variable(self.name, names), names))
        return _query(f"SELECT DISTINCT {names[0]}", lines)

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
        yield _any_of(
            *_instance_of(thing, self.kinds),
            *([_one_of(thing, self.individuals)] * bool(self.individuals)),
        )
        for quality in self.qualities:
            how = _variable(f"{quality.name} as", names)
            values = (f"{thing} {how} {_term(value)} ." for value in quality.values)
            yield f"FILTER EXISTS {{ {_any_of(*_instance_of(thing, quality.kinds), *values)} }}"
        for link in self.links:
            other = _variable(link.other.name, names)
            path = (
                "|".join(map(written, link.properties)) or "rdf:nil"
            )  # no property: nothing matches
            yield f"{other} {path} {thing} ." if link.inverse else f"{thing} {path} {other} ."
            yield from link.other._lines(other, names)


class Counted(NamedTuple):
    """The exemplars behind a tally, shipped or learned."""

    tally: Tally

    def english(self) -> str:
        head, flag, _, total, word, kind, _ = self.tally
        filler = sense_name(word) if word else f"any {sense_name(kind)}" if kind else "anything"
        return f"{sense_name(head)} {flag} {filler} ({total:,})"

    def frail(self) -> str:
        head, flag, _, _, word, kind, _ = self.tally
        filler = sense_name(word or kind or "thing").replace(" ", "-")
        return f"(a ?x ({sense_name(head).replace(' ', '-')} ?x ({flag}=(a ?y ({filler} ?y)))))"

    def sparql(self) -> str:
        head, flag, _, _, word, kind, _ = self.tally
        lines = [
            f"?exemplar sed:head {_term(WORD + head)} ; sed:preposition {literal(flag)} ;",
            "    sed:object ?object ; sed:count ?n .",
        ]
        if word is not None:
            lines.append(f"FILTER (?object = {_term(WORD + word)})")
        elif kind is not None:
            lines.append(
                f"FILTER EXISTS {{ GRAPH sed:shipped {{ ?object rdf:_1/rdfs:subClassOf* {_term(kind)} }} }}"
            )
        return _query("SELECT ?object (SUM(?n) AS ?count)", lines) + " GROUP BY ?object"


class Holds(NamedTuple):
    """Those of some terms from which a path leads to any of some others, in the shipped knowledge."""

    gloss: str
    subjects: tuple[Term, ...]
    path: str  # in SPARQL
    values: tuple[Term, ...] = ()  # none means anything

    def english(self) -> str:
        return self.gloss

    def frail(self) -> str:
        return ""

    def sparql(self) -> str:
        lines = [
            f"VALUES ?term {{ {' '.join(map(_term, self.subjects))} }}",
            f"?term {self.path} ?value .",
        ]
        if self.values:
            lines.append(f"FILTER (?value IN ({', '.join(map(_term, self.values))}))")
        return _query("SELECT DISTINCT ?term", _in_shipped(lines))


class Named(NamedTuple):
    """The user's verbs of some name."""

    name: str
    senses: tuple[Term, ...]

    def english(self) -> str:
        return f"the verb {self.name}"

    def frail(self) -> str:
        return ""

    def sparql(self) -> str:
        lines = [_one_of("?verb", self.senses), "?verb rdfs:subClassOf+ sed:Event ."]
        return _query("SELECT DISTINCT ?verb", lines)


class StatedCase(NamedTuple):
    """A frame's case for a slot."""

    case: Case

    def english(self) -> str:
        frame, slot, _, fillers, expectation, _ = self.case
        names = list(dict.fromkeys(map(sense_name, fillers)))
        filled = f", for a {', '.join(names[:3])}{'...' * (len(names) > 3)}" if fillers else ""
        if frame is None:
            return f"the slot {local_name(slot)}{filled}"
        return (
            f"the {expectation.name.lower()} case {local_name(slot)} of {sense_name(frame)}{filled}"
        )

    def frail(self) -> str:
        return ""

    def sparql(self) -> str:
        frame, slot = self.case.frame, written(self.case.slot)
        if frame is None:
            lines = [f"VALUES ?slot {{ {slot} }}", "?slot sed:flag [] ."]
        else:
            lines = [f"VALUES ?slot {{ {slot} }}", f"{_term(frame)} sed:case [ sed:slot ?slot ] ."]
        return _query("SELECT DISTINCT ?slot", lines)


def _said(link: Link) -> str:
    return f"with {link.slot}" if link.flag.isupper() else link.flag


def _one_of(thing: str, terms: Collection[Term]) -> str:
    named = [_term(term) for term in terms if not is_blank(term)]
    handles = (f"{thing} sed:handle {literal(term[2:])} ." for term in terms if is_blank(term))
    return _any_of(*([f"VALUES {thing} {{ {' '.join(named)} }}"] if named else []), *handles)


def _instance_of(thing: str, kinds: Iterable[Term]) -> Iterator[str]:
    return (f"{thing} a/rdfs:subClassOf* {_term(kind)} ." for kind in kinds)


def _term(term: Term) -> str:
    """Senses are written in full, since not every engine reads a prefixed name with two full stops."""
    if is_blank(term):
        return f"[ sed:handle {literal(term[2:])} ]"
    return f"<{term}>" if term.startswith(SED) and term.count(".") > 1 else written(term)


def _any_of(*patterns: str) -> str:
    return (
        patterns[0]
        if len(patterns) == 1
        else " UNION ".join(f"{{ {each} }}" for each in patterns) or "FILTER (false)"
    )


def _variable(name: str, taken: list[str]) -> str:
    base = "?" + (re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_") or "x")
    taken.append(
        next(
            new
            for n in range(1, len(taken) + 2)
            if (new := base + (str(n) if n > 1 else "")) not in taken
        )
    )
    return taken[-1]


def _in_shipped(lines: list[str]) -> list[str]:
    return ["GRAPH sed:shipped {", *(f"  {line}" for line in lines), "}"]


def _query(select: str, lines: list[str]) -> str:
    body = "\n".join(f"  {line}" for line in lines)
    used = [
        f"PREFIX {prefix}: <{iri}>"
        for prefix, iri in PREFIXES.items()
        if re.search(rf"[\s|/(]{prefix}:", body)
    ]
    return "\n".join([*used, f"{select} WHERE {{", body, "}"])
