"""Reading tables whose cells have their types already: SQLite files, and DataFrames."""

from __future__ import annotations

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from sed.errors import GraphError
from sed.stores.tables.table import Cell, Column, ForeignKey, Table, hours, number

_UUID = 16  # bytes
_MAGIC = b"SQLite format 3\0"
_TABLES = """SELECT name FROM pragma_table_list
    WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite!_%' ESCAPE '!'
    ORDER BY name"""


def is_database(path: Path) -> bool:
    """Whether a file is an SQLite database, whatever its name."""
    try:
        if not path.is_file():  # a pipe can be read only once
            return False
        with path.open("rb") as file:
            return file.read(len(_MAGIC)) == _MAGIC
    except (OSError, ValueError):
        return False


def read_database(path: Path) -> list[Table]:
    """Return the tables of an SQLite file, with their declared keys. Views are left out."""
    if not is_database(path):
        cause = "it is no SQLite database" if path.is_file() else "no such file"
        raise GraphError(f"cannot read {path}: {cause}")
    live = any(Path(f"{path}-{each}").exists() for each in ("wal", "journal"))
    # Unless it is told that nobody is writing, SQLite may make files beside the database.
    address = f"{path.resolve().as_uri()}?{'mode=ro' if live else 'immutable=1'}"
    try:
        with closing(sqlite3.connect(address, uri=True)) as database:
            database.text_factory = lambda text: text.decode(errors="replace")
            database.execute("BEGIN")
            names = [name for (name,) in database.execute(_TABLES)]
            tables = {name.lower(): _table(database, name, path) for name in names}
            for table in tables.values():
                table.links += _foreign_keys(database, table, tables)
    except sqlite3.Error as error:
        raise GraphError(f"cannot read the database {path}: {error}") from None
    return [*tables.values()]


def _table(database: sqlite3.Connection, name: str, path: Path) -> Table:
    quoted = name.replace('"', '""')
    cursor = database.execute(f'SELECT * FROM "{quoted}"')
    headings, rows = [each[0] for each in cursor.description], cursor.fetchall()
    table = Table(name, str(path), [])
    for at, heading in enumerate(headings):
        table.columns.append(Column(heading, [_cell(row[at]) for row in rows]))
        if any(isinstance(row[at], bytes) and len(row[at]) != _UUID for row in rows):
            table.remarks.append(f'the binary values of "{heading}"')
    keys = database.execute("SELECT name FROM pragma_table_info(?) WHERE pk ORDER BY pk", [name])
    table.key = _named(table, (heading for (heading,) in keys))
    return table


def _foreign_keys(
    database: sqlite3.Connection, table: Table, tables: Mapping[str, Table]
) -> Iterator[ForeignKey]:
    """Yield a table's declared foreign keys, less any to a table or a column that is not there."""
    pairs = defaultdict(list)
    query = 'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
    for key, other, own, target in database.execute(query, [table.name]):
        pairs[key, other.lower()].append((own, target))
    for (_, other), headings in pairs.items():
        own, targets = zip(*headings, strict=True)
        if other in tables:
            found = _named(tables[other], targets) if all(targets) else tables[other].key
            if len(columns := _named(table, own)) == len(found) == len(own):
                yield ForeignKey(columns, tables[other], found, declared=True)


def _named(table: Table, headings: Iterable[str]) -> tuple[Column, ...]:
    columns = {each.heading.lower(): each for each in table.columns}
    return tuple(columns[each.lower()] for each in headings if each.lower() in columns)


def read_frames(frames: Mapping[Any, Any]) -> list[Table]:
    """Return a table for each DataFrame, under its key. An index that says anything is a column."""
    return [_frame(str(name), frame) for name, frame in frames.items()]


def _frame(name: str, frame: Any) -> Table:
    if not all(hasattr(frame, each) for each in ("columns", "index", "notna")):
        raise GraphError(
            f"the table {name!r} must be a pandas DataFrame, not {type(frame).__name__}"
        )
    if frame.index.names == [None] and frame.index.dtype.kind in "OM":  # names or dates
        heading = "date" if frame.index.dtype.kind == "M" else "name"
        frame = frame.rename_axis("index" if heading in frame.columns else heading)
    names = frame.index.names
    if levels := [each for each in names if each is not None and each not in frame.columns]:
        frame = frame.reset_index(levels)
    columns = []
    for heading, series in frame.items():
        words = heading if isinstance(heading, tuple) else [heading]
        narrow = str(series.dtype).lower() == "float32"  # whose 19.99 would be 19.98999977
        values = series.to_numpy("float32").astype(str).astype(float) if narrow else series
        pairs = zip(values.tolist(), series.notna().tolist(), strict=True)
        cells = [_cell(value) if given else None for value, given in pairs]
        if all(each.time() == time() for each in cells if isinstance(each, datetime)):
            cells = [each.date() if isinstance(each, datetime) else each for each in cells]
        columns.append(Column(" ".join(map(str, words)).strip(), cells))
    return Table(name, f"the DataFrame {name!r}", columns)


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value or None
    if value is None or isinstance(value, bool | Decimal | date | time):
        return value
    if isinstance(value, Integral | Real):
        return int(value) if isinstance(value, Integral) else number(float(value))
    if isinstance(value, bytes):
        return value.hex() if len(value) == _UUID else None
    return hours(value) if isinstance(value, timedelta) else str(value)
