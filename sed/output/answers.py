"""An answer in words, JSON and CSV, each of which comes in pieces, and as a data frame."""

from __future__ import annotations

import json
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from sed.errors import Error
from sed.output.data import AnswerData
from sed.output.mentions import runs
from sed.output.printable import csv_row, printable
from sed.rdf.datatypes import INTEGER_TYPES, NUMBER_TYPES, as_number, datatype_of, is_placeholder
from sed.rdf.graphs import to_rdflib
from sed.rdf.terms import XSD, Term, is_blank, is_literal, text_of

_VERDICTS = {f'"true"^^<{XSD}boolean>': "yes", f'"false"^^<{XSD}boolean>': "no"}
_SUMMARISED = 3  # rows; set by hand

if TYPE_CHECKING:
    import pandas


def cells(answer: AnswerData) -> Iterator[list[str]]:
    """Yield what to call the cells of each row. A missing value is empty."""
    labels = answer._labels
    for row in answer._rows:
        yield [
            _VERDICTS.get(each) or " ".join(printable(labels[each]).split()) if each else ""
            for each in row
        ]


def numeric_columns(answer: AnswerData) -> list[bool]:
    """Return whether each column has only numbers."""
    columns = ([row[at] for row in answer._rows] for at in range(len(answer.columns)))
    return [
        any(each) and all(is_literal(cell) and as_number(cell) is not None for cell in each if cell)
        for each in columns
    ]


def lines(answer: AnswerData) -> Iterator[str]:
    """Yield a line for each row. Several columns are aligned under their names."""
    if len(answer.columns) < 2 or not answer._rows:
        yield from (row[0] for row in cells(answer))
        return
    rows = [[*map(printable, answer.columns)], *cells(answer)]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    rightwards = numeric_columns(answer)
    for row in rows:
        spaced = (
            (cell, " " * (width - _width(cell))) for cell, width in zip(row, widths, strict=True)
        )
        padded = (
            pad + cell if right else cell + pad
            for (cell, pad), right in zip(spaced, rightwards, strict=True)
        )
        yield "  ".join(padded).rstrip()


def _width(text: str) -> int:
    """Return how many of a terminal's cells some text takes."""
    if text.isascii():
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(each) in "WF")
        for each in text
        if not unicodedata.combining(each)
    )


def understood(answer: AnswerData) -> str:
    """Return the paraphrase, with the confidence. That is never rounded to a certainty."""
    return printable(
        f"Understood as {answer.paraphrase} ({min(answer.confidence, 0.99):.0%} sure)."
    )


def alternatives(answer: AnswerData) -> Iterator[str]:
    """Yield each other reading, with its confidence and its first rows."""
    for each in answer.alternatives:
        yield printable(f"Or {each.paraphrase} ({each.confidence:.0%}): {summary(each)}")


def remarks(answer: AnswerData) -> Iterator[str]:
    """Yield what a reader must know: what was ignored, what was chosen, what matched nothing."""
    if answer.ignored:
        words = runs(answer.ignored, answer.reading.words)
        yield printable(f"Ignored {words}, which the graph can't test.")
    yield from map(printable, answer._remarks)


def summary(answer: AnswerData) -> str:
    """Return the first few rows, and how many more there are."""
    more = len(answer._rows) - _SUMMARISED
    rows = (row[0] if len(row) == 1 else f"({', '.join(row)})" for row in cells(answer))
    first = ", ".join(islice(rows, _SUMMARISED)) or "nothing"
    return f"{first} and {more:,} more" if more > 0 else first


def explanation(answer: AnswerData) -> str:
    """Return the answer in brief, how its words were read, and its query."""
    opening = f"{printable(answer.reading.text)} -> {summary(answer)}"
    said = (
        understood(answer),
        *map(printable, answer._accounts),
        *remarks(answer),
        *alternatives(answer),
    )
    return "\n".join([opening, *(f"  {line}" for line in said), "", answer.query])


def as_text(answer: AnswerData) -> Iterator[str]:
    """Yield the rows, one to a line."""
    return (f"{line}\n" for line in lines(answer))


def as_json(answer: AnswerData) -> Iterator[str]:
    """Yield one line of JSON. A cell is as SPARQL's results have it, with its label, or is null."""
    opening = {
        "question": answer.reading.text,
        **reading_dict(answer),
        "ignored": [answer.reading.words[at].form for at in answer.ignored],
        "remarks": [*remarks(answer)],
        "alternatives": [*map(reading_dict, answer.alternatives)],
        "columns": answer.columns,
    }
    yield json.dumps(opening, ensure_ascii=False).removesuffix("}") + ', "values": ['
    labels, firsts = answer._labels, (row[0] for row in answer._rows if row[0])
    for at, term in enumerate(firsts):
        yield ", " * bool(at) + json.dumps(_binding(term, labels[term]), ensure_ascii=False)
    yield '], "rows": ['
    for at, row in enumerate(answer._rows):
        bindings = [each and _binding(each, labels[each]) for each in row]
        yield ", " * bool(at) + json.dumps(bindings, ensure_ascii=False)
    yield "]}\n"


def reading_dict(answer: AnswerData) -> dict[str, Any]:
    """Return how an answer took its question, for JSON."""
    return {
        "query": answer.query,
        "paraphrase": answer.paraphrase,
        "confidence": round(answer.confidence, 3),
    }


def csv_header(width: int) -> str:
    """Return the header for answers of some number of columns."""
    further = (f"{name}{at}" for at in range(2, width + 1) for name in ("value", "label"))
    return csv_row(["question", "value", "label", *further])


def as_csv(answer: AnswerData, width: int = 0) -> Iterator[str]:
    """Yield each row, with a value and a label for each cell, to go under ``csv_header(width)``."""
    for row in answer._rows:
        padded: Sequence[Term | None] = (*row, *[None] * (width - len(row)))
        pairs = ((text_of(each), answer._labels[each]) if each else ("", "") for each in padded)
        yield csv_row([answer.reading.text, *(text for pair in pairs for text in pair)])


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


def data_frame(answer: AnswerData) -> pandas.DataFrame:
    """Return an answer's table. pandas is imported only now."""
    try:
        import pandas
    except ImportError:
        raise Error("to_pandas() needs pandas; install it with: pip install pandas") from None
    columns = [[row[at] for row in answer._rows] for at in range(len(answer.columns))]
    frame = pandas.DataFrame({at: _series(each, answer._labels) for at, each in enumerate(columns)})
    return frame.set_axis(list(answer.columns), axis="columns")


def _series(cells: Sequence[Term | None], labels: Mapping[Term, str]) -> Any:
    """Return a column in the dtype that all its cells allow, or else as their labels."""
    import pandas

    literals = [each for each in cells if each and is_literal(each)]
    unknown = {each for each in literals if is_placeholder(text_of(each))}
    if any(datatype_of(each) in NUMBER_TYPES for each in literals if each not in unknown):
        cells = [None if each in unknown else each for each in cells]
    datatypes = {datatype_of(each) if is_literal(each) else "" for each in cells if each}
    texts = pandas.Series([each and text_of(each) for each in cells], dtype=object)
    try:
        if datatypes and datatypes <= INTEGER_TYPES:
            return pandas.Series([each and int(text_of(each)) for each in cells], dtype="Int64")
        if datatypes and datatypes <= NUMBER_TYPES | {XSD + "float"}:
            return texts.astype(float)
        if datatypes == {XSD + "boolean"}:
            return texts.map({"true": True, "false": False}).astype("boolean")
        if datatypes and datatypes <= {XSD + "date", XSD + "dateTime"}:
            zoned = any(text[10:].strip("T:.0123456789") for text in texts.dropna())
            return pandas.to_datetime(texts, format="ISO8601", utc=zoned)
    except (ValueError, OverflowError, TypeError):  # beyond the dtype's range, so nothing is lost
        pass
    return pandas.Series([each and labels[each] for each in cells], dtype="string")
