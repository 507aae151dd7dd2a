"""Spreadsheets, databases and DataFrames as graphs, after the W3C Direct Mapping.

``sheets`` and ``databases`` read each source into a ``Table``, with ``layout`` and ``cells`` for
what has no header or types of its own. ``keys`` joins the tables, and ``mapping`` gives their
triples.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from sed.errors import GraphError
from sed.rdf.documents import extension_of
from sed.stores.tables.databases import is_database, read_database, read_frames
from sed.stores.tables.sheets import read_delimited, read_workbook
from sed.stores.tables.table import Table

_DELIMITED = ("csv", "tsv", "tab")
_WORKBOOKS = ("xlsx", "xlsm")
_DATABASES = ("db", "sqlite", "sqlite3")
_UNREAD = ("xls", "xlsb", "ods", "numbers")


def is_tabular(source: object) -> bool:
    """Whether a source of knowledge holds tables."""
    if isinstance(source, str | os.PathLike):
        named = extension_of(Path(source)) in (*_DELIMITED, *_WORKBOOKS, *_DATABASES, *_UNREAD)
        return named or is_database(Path(source))
    return isinstance(source, Mapping)


def read_tables(source: object, encoding: str | None) -> list[Table]:
    """Return the tables of a source that ``is_tabular``. It is never changed.

    Raises:
        GraphError: If it can't be read, or a value could be read in two ways.
    """
    if isinstance(source, Mapping):
        return read_frames(source)
    assert isinstance(source, str | os.PathLike)
    path = Path(source)
    if extension_of(path) in _UNREAD:
        raise GraphError(f"{path} is in a format that is not read; save it as .xlsx or .csv")
    if extension_of(path) in _DELIMITED:
        return read_delimited(path, encoding)
    return read_workbook(path) if extension_of(path) in _WORKBOOKS else read_database(path)
