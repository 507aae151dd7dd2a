"""What a piece of evidence asked of the knowledge, in a form that can be written as SPARQL."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from sed.knowledge.exemplars import Tally
from sed.knowledge.frames import Case
from sed.knowledge.query_text import in_shipped, one_of, query_term, select_query
from sed.knowledge.terms import (
    WORD,
    Term,
    literal,
    local_name,
    sense_name,
    written,
)


class Pattern(Protocol):
    def sparql(self) -> str: ...

    def english(self) -> str: ...

    def frail(self) -> str: ...


class Counted(NamedTuple):
    """The exemplars behind a tally, shipped or learned."""

    tally: Tally

    def english(self) -> str:
        return f"{self.tally.phrase} ({self.tally.total:,})"

    def frail(self) -> str:
        head, flag, _, _, word, kind, _ = self.tally
        filler = sense_name(word or kind or "thing").replace(" ", "-")
        return f"(a ?x ({sense_name(head).replace(' ', '-')} ?x ({flag}=(a ?y ({filler} ?y)))))"

    def sparql(self) -> str:
        head, flag, _, _, word, kind, _ = self.tally
        lines = [
            f"?exemplar sed:head {query_term(WORD + head)} ; sed:preposition {literal(flag)} ;",
            "    sed:object ?object ; sed:count ?n .",
        ]
        if word is not None:
            lines.append(f"FILTER (?object = {query_term(WORD + word)})")
        elif kind is not None:
            lines.append(
                f"FILTER EXISTS {{ GRAPH sed:shipped {{ ?object rdf:_1/rdfs:subClassOf* {query_term(kind)} }} }}"
            )
        return select_query("SELECT ?object (SUM(?n) AS ?count)", lines) + " GROUP BY ?object"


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
            f"VALUES ?term {{ {' '.join(map(query_term, self.subjects))} }}",
            f"?term {self.path} ?value .",
        ]
        if self.values:
            lines.append(f"FILTER (?value IN ({', '.join(map(query_term, self.values))}))")
        return select_query("SELECT DISTINCT ?term", in_shipped(lines))


class Named(NamedTuple):
    """The user's verbs of some name."""

    name: str
    senses: tuple[Term, ...]

    def english(self) -> str:
        return f"the verb {self.name}"

    def frail(self) -> str:
        return ""

    def sparql(self) -> str:
        lines = [one_of("?verb", self.senses), "?verb rdfs:subClassOf+ sed:Event ."]
        return select_query("SELECT DISTINCT ?verb", lines)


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
            lines = [
                f"VALUES ?slot {{ {slot} }}",
                f"{query_term(frame)} sed:case [ sed:slot ?slot ] .",
            ]
        return select_query("SELECT DISTINCT ?slot", lines)
