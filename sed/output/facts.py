"""The facts of one sentence, in each format. A whole output is an opening, and then these."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from sed.extraction.fact import CONFLICT, FactData
from sed.output.data import ReadingData
from sed.output.html import OPENING
from sed.output.html.markup import escape, table, tag
from sed.output.printable import csv_row, printable
from sed.query.fragments import query_term
from sed.rdf.datatypes import datatype_of
from sed.rdf.terms import TYPE, XSD, Term, Triple, is_blank, is_literal, text_of, written

Prefixes = Mapping[str, str]
Facts = Sequence[FactData]

_COLUMNS = (
    "subject",
    "predicate",
    "object",
    "datatype",
    "status",
    "confidence",
    "reason",
    "sentence",
)


def as_text(reading: ReadingData, facts: Facts, prefixes: Prefixes) -> str:
    """Return the sentence, and each fact with its status and its reason."""
    lines = [reading.text]
    for fact in facts:
        lines.append(
            f"  {triple_text(fact.triple, prefixes)}  ({fact.status}, {fact.confidence:.0%})"
        )
        lines.append(f"    {fact.reason}")
    return printable("\n".join([*lines, ""]))


def as_turtle(_: ReadingData, facts: Facts, prefixes: Prefixes) -> str:
    """Return the triples. A conflict has a comment."""
    notes = {CONFLICT: "  # conflict"}
    return "".join(
        f"{triple_text(fact.triple, prefixes)} .{notes.get(fact.status, '')}\n" for fact in facts
    )


def as_json(reading: ReadingData, facts: Facts, _: Prefixes) -> str:
    """Return each fact as one line of JSON."""
    records = (_record(reading, fact) | {"words": list(fact.words)} for fact in facts)
    return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


def as_csv(reading: ReadingData, facts: Facts, _: Prefixes) -> str:
    """Return each fact as a row of CSV."""
    records = (_record(reading, fact).values() for fact in facts)
    return "".join(csv_row("" if cell is None else str(cell) for cell in each) for each in records)


def as_html(reading: ReadingData, facts: Facts, prefixes: Prefixes) -> str:
    """Return a table of the facts, each beside its sentence with its words marked."""
    rows = []
    for fact in facts:
        triple = tag("code", escape(triple_text(fact.triple, prefixes)))
        status = f"{fact.status}, {fact.confidence:.0%}"
        cells = (
            _marked(reading, fact.words),
            f"{triple}<br>{tag('small', escape(fact.reason))}",
            status,
        )
        rows.append(tag("tr", *(tag("td", cell) for cell in cells)))
    return (
        tag(
            "div", table((tag("th", name) for name in ("Text", "Fact", "Status")), rows), kind="sed"
        )
        + "\n"
    )


def triple_text(triple: Triple, prefixes: Prefixes) -> str:
    """Return a triple as Turtle writes it, with no full stop."""
    subject, name, value = (_term(term, prefixes) for term in triple)
    return f"{subject} {'a' if triple[1] == TYPE else name} {value}"


class FactFormat(NamedTuple):
    """What an output opens with, given the prefixes, and how each sentence is written."""

    opening: Callable[[Prefixes], str]
    render: Callable[[ReadingData, Facts, Prefixes], str]


def _declarations(prefixes: Prefixes) -> str:
    return "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in prefixes.items()) + "\n"


FORMATS = {
    "text": FactFormat(lambda _: "", as_text),
    "turtle": FactFormat(_declarations, as_turtle),
    "json": FactFormat(lambda _: "", as_json),
    "csv": FactFormat(lambda _: ",".join(_COLUMNS) + "\r\n", as_csv),
    "html": FactFormat(lambda _: OPENING, as_html),
}


def _term(term: Term, prefixes: Prefixes) -> str:
    if is_blank(term):
        return term
    shown = query_term(term, prefixes)
    if is_literal(term) and shown.endswith(">"):
        return f"{term[: term.rindex('^^')]}^^{written(datatype_of(term), prefixes)}"
    return shown


def _record(reading: ReadingData, fact: FactData) -> dict[str, object]:
    subject, name, value = fact.triple
    datatype = (datatype_of(value) or XSD + "string") if is_literal(value) else None
    cells = (
        subject,
        name,
        text_of(value),
        datatype,
        fact.status,
        fact.confidence,
        fact.reason,
        reading.text,
    )
    return dict(zip(_COLUMNS, cells, strict=True))


def _marked(reading: ReadingData, marked: Sequence[int]) -> str:
    """Return a sentence as HTML, with some of its words marked."""
    pieces = []
    for word, before in zip(reading.words, (None, *reading.words), strict=False):
        space = " " if before and word.start > before.end else ""
        pieces.append(
            space + (tag("mark", escape(word.form)) if word.index in marked else escape(word.form))
        )
    return "".join(pieces).replace("</mark> <mark>", " ")
