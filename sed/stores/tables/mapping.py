"""The triples of some tables. A table is a class, a row a thing, a column a property."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from urllib.parse import quote

from sed.errors import GraphError
from sed.rdf.documents import PREFIX_NAME
from sed.rdf.shipped import word_list
from sed.rdf.terms import LABEL, OWL, SKOS, TYPE, XSD, Term, Triple, literal, written
from sed.stores.tables.keys import join, key_of, naming, stub
from sed.stores.tables.table import Cell, Column, ForeignKey, Table

BASE = "urn:table:"

_DATATYPES = {
    bool: "boolean",
    int: "integer",
    Decimal: "decimal",
    datetime: "dateTime",
    date: "date",
    time: "time",
}


class TableMapping:
    """Gives some tables their keys and their IRIs.

    Raises:
        GraphError: If two of them have one name.
    """

    def __init__(self, tables: Sequence[Table]) -> None:
        self._tables, named = tables, dict[tuple[str, ...], Table]()
        for each in tables:
            if (other := named.setdefault(each.noun, each)) is not each:
                both = " and ".join(f'"{one.name}" in {one.source}' for one in (other, each))
                cause = f"{both} are tables of the same things"
                raise GraphError(f"{cause}; rename one, or put their rows together")
        join(tables)
        self._rows = {each: _rows(each) for each in tables}

    @property
    def prefixes(self) -> dict[str, str]:
        """``table:``, and each table's name for its columns."""
        names = ((_name(each.name), _namespace(each)) for each in self._tables)
        return {name: iri for name, iri in names if PREFIX_NAME.fullmatch(name)} | {"table": BASE}

    def triples(self) -> Iterator[Triple]:
        """Yield them all. A value that is missing has none."""
        for table, rows in self._rows.items():
            kind, links = _class(table), _link_names(table)
            yield kind, TYPE, OWL + "Class"
            yield from ((row, TYPE, kind) for row in rows)
            if noun := self._other_noun(table):
                yield kind, SKOS + "altLabel", literal(" ".join(noun))
            names = zip(*(each.cells for each in _names(table)), strict=True)
            for row, parts in zip(rows, names, strict=False):
                if any(parts):
                    yield row, LABEL, literal(" ".join(str(each) for each in parts if each))
            linked: dict[Column, set[Term]] = {}
            for key, name in links.items():
                found = {row: end for row, end in zip(rows, self._ends(key), strict=True) if end}
                yield from ((row, name, end) for row, end in found.items())
                if not key.columns[1:]:
                    linked.setdefault(key.columns[0], set()).update(found)
            for column in table.columns:
                name, terms, replaced = (
                    _property(table, column),
                    _terms(column),
                    linked.get(column, ()),
                )
                for row, cell in zip(rows, column.cells, strict=True):
                    if cell is not None and row not in replaced:
                        yield row, name, terms[type(cell), cell]

    def _other_noun(self, table: Table) -> tuple[str, ...]:
        """Return what the heading over a table's names calls its rows, if no table is called so."""
        words = first.words if (first := stub(table)) else ()
        words = words[:-1] if words and words[-1] in word_list("NameNouns") else words
        return () if any(words == each.noun for each in self._tables) else words

    def _ends(self, key: ForeignKey) -> Iterator[Term | None]:
        """Yield the row that each of a foreign key's values stands for, if there is one."""
        targets = zip(*(each.cells for each in key.targets), strict=True)
        exact = dict(zip(targets, self._rows[key.table], strict=True))
        loose = {tuple(map(key_of, cells)): row for cells, row in exact.items()}
        for cells in zip(*(each.cells for each in key.columns), strict=True):
            yield (
                None if None in cells else exact.get(cells) or loose.get(tuple(map(key_of, cells)))
            )

    def report(self) -> Iterator[str]:
        """Yield the lines that say what each table and column became."""
        prefixes = self.prefixes
        for table in self._tables:
            size = f"{len(table):,} row{'s' * (len(table) != 1)}"
            yield f'"{table.name}" in {table.source}: {written(_class(table), prefixes)}, {size}.'
            links = {each: pair for pair in _link_names(table).items() for each in pair[0].columns}
            names = _names(table)
            for column in table.columns:
                name, notes = _property(table, column), [_kind_of(column)]
                if column in links:
                    key, name = links[column]
                    how = "declared" if key.declared else "inferred"
                    notes = [f"a link to {written(_class(key.table), prefixes)} ({how})"]
                notes += ["the key"] * (column in table.key) + ["the name"] * (column in names)
                yield f'  "{column.heading}": {written(name, prefixes)}, {", ".join(notes)}'
            yield from (f"  Left out: {each}." for each in table.remarks)


def _names(table: Table) -> tuple[Column, ...]:
    return (first,) if (first := stub(table)) else naming(table)


def _name(text: str) -> str:
    """Return text as a local name."""
    words = re.findall(r"[^\W_]+", text.replace("#", " no ").replace("%", " percent "))
    return "_".join(quote(each) if not each.isalpha() else each for each in words) or "_"


def _namespace(table: Table) -> str:
    return f"{BASE}{_name(table.name)}#"


def _class(table: Table) -> Term:
    return BASE + "".join(_name(each).capitalize() for each in table.noun)


def _property(table: Table, column: Column) -> Term:
    own = name = _name(column.heading)
    names = [_name(each.heading) for each in table.columns]
    if rank := names[: table.columns.index(column)].count(own):
        name += f"_{rank + 1}"
        while name in names:
            name += "_"
    return _namespace(table) + name


def _link_names(table: Table) -> dict[ForeignKey, Term]:
    """Return the property for each foreign key: ``team``, for the column ``team_id``."""
    taken = {"_".join(each.words) for each in table.columns}
    found = {}
    for key in table.links:
        first, *others = key.columns
        keyed = first.words[-1] in word_list("KeyNouns")
        words = key.table.noun if others else first.words[: -1 if keyed else None] or key.table.noun
        name = _name("_".join(words))
        if not others and (words == first.words or name in taken):
            found[key] = _property(table, first)
            continue
        while name in taken:
            name += "_"
        taken.add(name)
        found[key] = _namespace(table) + name
    return found


def _rows(table: Table) -> list[Term]:
    """Return each row's IRI, by its key if that is one column, or else by its number."""
    opening = f"{BASE}{_name('_'.join(table.noun))}-"
    if len(table.key) == 1 and len({*map(str, table.key[0].values)}) == len(table):
        return [
            opening + quote(str(each), safe="", errors="replace") for each in table.key[0].cells
        ]
    return [f"{opening}{at}" for at in range(1, len(table) + 1)]


def _terms(column: Column) -> dict[tuple[type, Cell], Term]:
    """Return the literal for each value. Among fractions a whole number is a decimal too."""
    cells = {(type(each), each) for each in column.cells if each is not None}
    kinds = {kind for kind, _ in cells}
    whole = "decimal" if Decimal in kinds else "integer"
    return {(kind, cell): _literal(cell, whole) for kind, cell in cells}


def _literal(cell: Cell, whole: str) -> Term:
    if isinstance(cell, str):
        return literal(cell)
    datatype = next(name for kind, name in _DATATYPES.items() if isinstance(cell, kind))
    if isinstance(cell, date | time):
        return f'"{cell.isoformat()}"^^<{XSD}{datatype}>'
    text = f"{cell.normalize():f}" if isinstance(cell, Decimal) else str(cell).lower()
    return f'"{text}"^^<{XSD}{whole if datatype == "integer" else datatype}>'


def _kind_of(column: Column) -> str:
    found = (
        next((name for kind, name in _DATATYPES.items() if isinstance(each, kind)), "text")
        for each in column.values
    )
    kinds = set(found)
    return " or ".join(sorted(kinds - {"integer"} if "decimal" in kinds else kinds)) or "empty"
