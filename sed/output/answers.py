"""An answer in words, in JSON and in CSV. Each format comes in pieces, so a long one streams."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from sed.knowledge.graphs import to_rdflib
from sed.knowledge.terms import XSD, Term, is_blank, is_literal, text_of
from sed.knowledge.values import datatype_of
from sed.output.mentions import accounts, runs
from sed.output.printable import printable
from sed.semantics.questions.answers import AnswerData

CSV_HEADER = "question,value,label\r\n"

_VERDICTS = {f'"true"^^<{XSD}boolean>': "yes", f'"false"^^<{XSD}boolean>': "no"}
_SUMMARISED = 3  # values; set by hand


def lines(answer: AnswerData) -> Iterator[str]:
    """Yield what to call each value."""
    for term, label in zip(answer._terms, answer._labels, strict=True):
        yield _VERDICTS.get(term) or " ".join(printable(label).split())


def remarks(answer: AnswerData) -> Iterator[str]:
    """Yield what a reader must know: what was ignored, what was chosen, what matched nothing."""
    if answer.ignored:
        words = runs(answer.ignored, answer.reading.words)
        yield printable(f"Ignored {words}, which the graph can't test.")
    for text, taken, passed in answer._rivals:
        yield printable(f'Took "{text}" as {taken}. As {passed}, it has another answer.')
    if answer._unmatched:
        yield printable(f'Nothing in the graph matches "{answer._unmatched}".')


def summary(answer: AnswerData) -> str:
    """Return the first few values, and how many more there are."""
    more = len(answer._terms) - _SUMMARISED
    first = ", ".join(islice(lines(answer), _SUMMARISED)) or "nothing"
    return f"{first} and {more:,} more" if more > 0 else first


def wording(answer: AnswerData) -> Iterator[str]:
    """Yield a line for each word that became a term or was passed over, in the question's order."""
    notes = sorted(answer._notes, key=lambda note: note.word)
    return map(printable, dict.fromkeys(accounts(notes, answer._prefixes)))


def explanation(answer: AnswerData) -> str:
    """Return the answer in brief, how its words were read, and its query."""
    opening = f"{printable(answer.reading.text)} -> {summary(answer)}"
    said = [f"  {line}" for line in (*wording(answer), *remarks(answer))]
    return "\n".join([opening, *said, "", answer.query])


def as_text(answer: AnswerData) -> Iterator[str]:
    """Yield the values, one to a line."""
    return (f"{line}\n" for line in lines(answer))


def as_json(answer: AnswerData) -> Iterator[str]:
    """Yield one line of JSON. A value is as SPARQL's results have it, with its label."""
    opening = {
        "question": answer.reading.text,
        "query": answer.query,
        "ignored": [answer.reading.words[at].form for at in answer.ignored],
        "remarks": [*remarks(answer)],
    }
    yield json.dumps(opening, ensure_ascii=False).removesuffix("}") + ', "values": ['
    for at, (term, label) in enumerate(zip(answer._terms, answer._labels, strict=True)):
        yield ", " * bool(at) + json.dumps(_binding(term, label), ensure_ascii=False)
    yield "]}\n"


def as_csv(answer: AnswerData) -> Iterator[str]:
    """Yield a row for each value, to go under ``CSV_HEADER``."""
    for term, label in zip(answer._terms, answer._labels, strict=True):
        row = io.StringIO()
        csv.writer(row).writerow(
            [answer.reading.text, text_of(term) if is_literal(term) else term, label]
        )
        yield row.getvalue()


FORMATS: dict[str, Callable[[AnswerData], Iterator[str]]] = {
    "text": as_text,
    "json": as_json,
    "csv": as_csv,
}


def _binding(term: Term, label: str) -> dict[str, Any]:
    if not is_literal(term):
        kind = "bnode" if is_blank(term) else "uri"
        return {"type": kind, "value": term.removeprefix("_:"), "label": label}
    language = getattr(to_rdflib(term), "language", None)
    more = {"datatype": datatype_of(term), "xml:lang": language}
    return {"type": "literal", "value": text_of(term)} | {
        key: each for key, each in more.items() if each
    }
