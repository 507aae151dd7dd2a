"""What a piece of evidence asked of the knowledge, in a form that can be written as SPARQL."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from sed.desk import glosses
from sed.query.description_writer import Dialect, select
from sed.query.descriptions import Description
from sed.query.fragments import block, one_of, query_term, select_query
from sed.rdf.terms import WORD, Term, literal, local_name, sense_name, written
from sed.schema.exemplars import Tally
from sed.schema.frames import Case


class Pattern(Protocol):
    """A question put to the knowledge, in three notations."""

    def sparql(self) -> str:
        """Return a query that asks it."""

    def english(self) -> str:
        """Return it in a few words."""

    def frail(self) -> str:
        """Return it in Hirst's Frail, or an empty string if it has no such form."""


class Described(NamedTuple):
    """The things that answer to a description."""

    description: Description
    dialect: Dialect

    def english(self) -> str:
        """Return the description in words."""
        return glosses.english(self.description)

    def frail(self) -> str:
        """Return the description as a frame statement."""
        return glosses.frail(self.description)

    def sparql(self) -> str:
        """Return a query for the things."""
        return select(self.description, self.dialect)


class Counted(NamedTuple):
    """The exemplars behind a tally, shipped or learned."""

    tally: Tally

    def english(self) -> str:
        """Return what was counted, and the count."""
        return f"{self.tally.phrase} ({self.tally.total:,})"

    def frail(self) -> str:
        """Return the frame statement that each of the exemplars matches."""
        head, flag, _, _, word, kind, _ = self.tally
        filler = sense_name(word or kind or "thing").replace(" ", "-")
        frame = sense_name(head).replace(" ", "-")
        return f"(a ?x ({frame} ?x ({flag}=(a ?y ({filler} ?y)))))"

    def sparql(self) -> str:
        """Return a query for the count of each object."""
        head, flag, _, _, word, kind, _ = self.tally
        lines = [
            f"?exemplar sed:head {query_term(WORD + head)} ; sed:preposition {literal(flag)} ;",
            "    sed:object ?object ; sed:count ?n .",
        ]
        if word is not None:
            lines.append(f"FILTER (?object = {query_term(WORD + word)})")
        elif kind is not None:
            under_kind = f"?object rdf:_1/rdfs:subClassOf* {query_term(kind)}"
            lines.append(f"FILTER EXISTS {{ GRAPH sed:shipped {{ {under_kind} }} }}")
        return select_query("SELECT ?object (SUM(?n) AS ?count)", lines) + " GROUP BY ?object"


class Holds(NamedTuple):
    """Those of some shipped terms from which a path leads to any of some values."""

    gloss: str
    subjects: tuple[Term, ...]
    path: str  # in SPARQL
    values: tuple[Term, ...] = ()  # none means anything

    def english(self) -> str:
        """Return the gloss."""
        return self.gloss

    def frail(self) -> str:
        """Return nothing, since this has no form in Frail."""
        return ""

    def sparql(self) -> str:
        """Return a query for the subjects of which the path holds."""
        lines = [
            f"VALUES ?term {{ {' '.join(map(query_term, self.subjects))} }}",
            f"?term {self.path} ?value .",
        ]
        if self.values:
            lines.append(f"FILTER (?value IN ({', '.join(map(query_term, self.values))}))")
        return select_query("SELECT DISTINCT ?term", block("GRAPH sed:shipped", lines))


class Named(NamedTuple):
    """The user's verbs of some name."""

    name: str
    senses: tuple[Term, ...]

    def english(self) -> str:
        """Return the verb's name, as a phrase."""
        return f"the verb {self.name}"

    def frail(self) -> str:
        """Return nothing, since this has no form in Frail."""
        return ""

    def sparql(self) -> str:
        """Return a query for those of the senses that are events."""
        lines = [*one_of("?verb", self.senses), "?verb rdfs:subClassOf+ sed:Event ."]
        return select_query("SELECT DISTINCT ?verb", lines)


class StatedCase(NamedTuple):
    """A frame's case for a slot."""

    case: Case

    def english(self) -> str:
        """Return the slot, its frame and its first few fillers."""
        frame, slot, _, fillers, expectation, _ = self.case
        names = list(dict.fromkeys(map(sense_name, fillers)))
        more = "..." if len(names) > 3 else ""
        filled = f", for any {', '.join(names[:3])}{more}" if fillers else ""
        if frame is None:
            return f"the slot {local_name(slot)}{filled}"
        level = expectation.name.lower()
        return f"the {level} case {local_name(slot)} of {sense_name(frame)}{filled}"

    def frail(self) -> str:
        """Return nothing, since this has no form in Frail."""
        return ""

    def sparql(self) -> str:
        """Return a query that finds the slot in its frame, or by its flag if it has no frame."""
        frame, slot = self.case.frame, written(self.case.slot)
        if frame is None:
            condition = "?slot sed:flag [] ."
        else:
            condition = f"{query_term(frame)} sed:case [ sed:slot ?slot ] ."
        return select_query("SELECT DISTINCT ?slot", [f"VALUES ?slot {{ {slot} }}", condition])
