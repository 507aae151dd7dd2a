"""Questions whose answers are tables, and whether some rows are the right ones."""

from __future__ import annotations

import gzip
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple, TypeAlias

from sed.rdf.terms import LABEL, Term, Triple, is_literal, local_name, text_of
from sed.stores.protocol import Row

Cell: TypeAlias = str | float | None
Column: TypeAlias = tuple[Cell, ...]

_NUMERAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?")
_IDENTIFYING = re.compile(r"(?i:name|label|title|code)|(^id|Id|ID)$")
_PAIRINGS = 500  # of columns, that are tried; set by hand


class GoldQuestion(NamedTuple):
    """A question, the file of its graph, and its right rows."""

    text: str
    graph: Path
    rows: tuple[tuple[Cell, ...], ...]
    ordered: bool
    source: str  # the name of its file


def read_examples(path: Path) -> Iterator[GoldQuestion]:
    """Yield each line of JSON: ``text``, ``graph`` (beside the file), ``rows``, ``ordered``."""
    with (
        gzip.open(path, "rt", encoding="utf-8")
        if path.suffix == ".gz"
        else path.open(encoding="utf-8") as file
    ):
        for line in map(json.loads, file):
            rows = tuple(dict.fromkeys(tuple(map(cell_of, row)) for row in line["rows"]))
            yield GoldQuestion(
                line["text"],
                path.parent / line["graph"],
                rows,
                bool(line.get("ordered")),
                path.name,
            )


def cell_of(value: object) -> Cell:
    """Return a value as it is compared: a number to five figures, or text in lower case."""
    if value is None:
        return None
    text = str(value).strip().casefold()
    if _NUMERAL.fullmatch(text):
        return float(text) if float(text).is_integer() else float(f"{float(text):.5g}")
    return text.replace("t", " ", 1) if re.match(r"\d{4}-\d\d-\d\dt", text) else text


class Judge:
    """Compares rows over one graph, in which a thing may stand for its name or its key."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self._names: dict[Cell, dict[Term, Cell]] = defaultdict(dict)
        for thing, name, value in triples:
            if is_literal(value) and _IDENTIFYING.search(local_name(name)):
                self._names[cell_of(thing)].setdefault(name, cell_of(text_of(value)))

    def learn_labels(self, triples: Iterable[Triple]) -> None:
        """Take each new thing with a label to stand for that."""
        for thing, name, value in triples:
            if name == LABEL and cell_of(thing) not in self._names:
                self._names[cell_of(thing)][name] = cell_of(text_of(value))

    def agrees(self, rows: Sequence[Row], example: GoldQuestion) -> bool:
        """Whether some rows are an example's, with its columns in any order and one to spare."""
        if len(rows) < len(example.rows) or not rows or not example.rows:
            return not rows and not example.rows
        if not 0 <= len(rows[0]) - len(example.rows[0]) <= 1:
            return False
        columns = (
            tuple([cell and cell_of(text_of(cell)) for cell in each])
            for each in zip(*rows, strict=True)
        )
        views = [
            (at, view, set(view))
            for at, column in enumerate(columns)
            for view in self._views(column)
        ]
        options = []
        for column in zip(*example.rows, strict=True):
            size = len(set(column))
            wanted = [
                each
                for each in self._views(column)
                if each is column or len(set(each) - {None}) == size
            ]
            options.append(
                [
                    (at, view, each)
                    for each in wanted
                    for at, view, cells in views
                    if cells == set(each)
                ]
            )
        for pairing in islice(product(*options), _PAIRINGS):
            places, own, gold = zip(*pairing, strict=True)
            ours, theirs = ([*dict.fromkeys(zip(*side, strict=True))] for side in (own, gold))
            if len(set(places)) == len(places) and (
                ours == theirs if example.ordered else set(ours) == set(theirs)
            ):
                return True
        return False

    def _views(self, column: Column) -> Iterator[Column]:
        """Yield a column, and its things by each of the properties that identify any of them."""
        yield column
        named = [self._names.get(cell, {}) for cell in column]
        for name in dict.fromkeys(name for each in named for name in each):
            yield tuple([each.get(name) for each in named])
