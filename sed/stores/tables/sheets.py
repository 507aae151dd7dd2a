"""Reading what spreadsheets save: delimited text, and Excel workbooks."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any

from sed import limits
from sed.errors import GraphError
from sed.files.text_files import Source
from sed.rdf.documents import extension_of
from sed.stores.tables.layout import OPENING, Row, table_in
from sed.stores.tables.table import Cell, Table, hours, number
from sed.text.tokens import INVISIBLE

_SEPARATORS = ",;\t|"
_ONE_VALUE = re.compile(r"[^,;|\t]*, [^,;|\t]*|\W?[\d.]+,\d+\W{0,2}")  # Quist, Ada; or 1,50
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNSAVED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_DECLARED = re.compile(r'"?sep=(.)"?\r?\n')  # Excel's way to name the separator
_UNNAMED = re.compile(r"(?i)(sheet|tabelle|feuil|hoja|foglio|blad) ?\d*")


def read_delimited(path: Path, encoding: str | None) -> list[Table]:
    """Return the table in a CSV or TSV file, whatever its separator."""
    text = Source(path, encoding, error=GraphError).read()
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = _separator(text, tabs=extension_of(path) != "csv")
    rows = [*_records(text, separator, path)]
    mark = "." if separator == "," else ""
    return [*table_in(rows, _stem(path), f"{path}, line", mark, padded=False)]


def _separator(text: str, *, tabs: bool) -> str:
    """Return the one that parts the rows most evenly. Commas lose a tie, since values have them."""
    first, *lines = text[:100_000].strip().splitlines()[:OPENING] or [""]
    if not {*first} & {*_SEPARATORS} and all(map(_ONE_VALUE.fullmatch, lines)):
        return "\t"
    if tabs and "\t" in first:
        return "\t"

    def merit(separator: str) -> tuple[int, bool, int]:
        rows, width = _regularity(text, separator)
        return rows, bool(rows) and separator != ",", width

    return max(_SEPARATORS, key=merit)


def _reader(text: str, separator: str, *, strict: bool) -> Any:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """Return how many of the opening rows have the commonest width past one, and that width."""
    rows = islice(_reader(text[:1_000_000], separator, strict=False), OPENING)
    widths = Counter(len(each) for each in rows if len(each) > 1)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _records(text: str, separator: str, path: Path) -> Iterator[Row]:
    # A space after a closing quote is harmless, and a quote that never closes is not.
    text = re.sub(rf'(?<=")[ ]+(?={re.escape(separator)}|\r?$)', "", text, flags=re.MULTILINE)
    reader, line = _reader(text, separator, strict=True), 1
    try:
        for fields in reader:
            yield Row(line, [_text(each) for each in fields])
            line = reader.line_num + 1
    except csv.Error as error:
        if separator == "\t" and "expected after" in str(error):  # then quotes are only text
            rest = enumerate(io.StringIO(text, newline=""), 1)
            yield from (
                Row(at, [*map(_text, each.split(separator))]) for at, each in rest if at >= line
            )
            return
        raise GraphError(f"{path}, line {line}: a quotation mark is astray ({error})") from None


def _text(field: str) -> str | None:
    text = (field if field.isascii() and field.isprintable() else INVISIBLE.sub("", field)).strip()
    if text.startswith('="') and text.endswith('"'):  # how Excel is made to keep a leading zero
        return text[2:-1]
    return text or None


def read_workbook(path: Path) -> list[Table]:
    """Return a table for each visible sheet that has one. A formula counts as its saved value."""
    import openpyxl  # imported late, to keep start-up quick

    try:
        _check_size(path)
        with warnings.catch_warnings(), path.open("rb") as file:
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles that it passes over
            with closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as book:
                visible = (each for each in book.worksheets if each.sheet_state == "visible")
                sheets = {each.title: [*_sheet_rows(each, path)] for each in visible}
    except GraphError:
        raise
    except OSError as error:
        raise GraphError(f"cannot read {path}: {str(error.strerror or error).lower()}") from None
    except Exception as error:  # openpyxl lets through whatever a damaged part gives rise to
        cause = f"{path} is damaged, has a password, or is no Excel workbook"
        raise GraphError(f"{cause} ({error})") from None
    sheets = {title: rows for title, rows in sheets.items() if rows}
    return [
        table
        for title, rows in sheets.items()
        for name in [_stem(path) if _UNNAMED.fullmatch(title) and len(sheets) == 1 else title]
        for table in table_in(rows, name, f'{path}, sheet "{title}", row', "", padded=True)
    ]


def _check_size(path: Path) -> None:
    """Refuse a workbook by the sizes that it declares, beyond which nothing is ever unpacked."""
    with zipfile.ZipFile(path) as archive:
        size = sum(each.file_size for each in archive.infolist())
    most = min(limits.WORKBOOK, max(limits.FREE_EXPANSION, limits.EXPANSION * path.stat().st_size))
    if size > most:
        cause = f"{path} unpacks to {size // 2**20:,} MB, and the limit for it is {most // 2**20:,}"
        raise GraphError(f"{cause}; if you trust it, save its sheets as CSV")


def _sheet_rows(sheet: Any, path: Path) -> Iterator[Row]:
    sheet.reset_dimensions()  # which may be wrong, or vast
    cells, (merged, unsaved) = 0, _markup(sheet, path)
    if unsaved:
        cause = f'{path}, sheet "{sheet.title}": the formula in {unsaved} has no saved value'
        warnings.warn(f"{cause}, so is left out; save it from a spreadsheet", stacklevel=6)
    carried: dict[int, tuple[Cell, int]] = {}  # a merged cell's value and last row, by its column
    for line, row in enumerate(sheet.iter_rows(), 1):
        if (cells := cells + len(row)) > limits.SHEET_CELLS:
            raise GraphError(
                f'{path}, sheet "{sheet.title}" spans over {limits.SHEET_CELLS:,} cells'
            )
        found = Row(line, [*map(_cell, row)])
        carried = {at: each for at, each in carried.items() if each[1] >= line}
        for at, (value, _) in carried.items() if found.filled else ():
            found.cells.extend([None] * (at + 1 - len(found.cells)))
            found.cells[at] = value
        carried |= {at: (found.at(at), last) for at, last in merged.get(line, ())}
        if found.filled:
            yield found


def _markup(sheet: Any, path: Path) -> tuple[dict[int, list[tuple[int, int]]], str]:
    """Return what openpyxl does not tell of a sheet that it streams.

    That is the column and last row of each merged cell, by its first row; and the first formula
    with no value, if there is one.
    """
    from openpyxl.worksheet.cell_range import CellRange

    with zipfile.ZipFile(path) as archive:
        content = archive.read(sheet._worksheet_path)
    merged: dict[int, list[tuple[int, int]]] = {}
    for each in (CellRange(name.decode()) for name in _MERGED.findall(content)):
        merged.setdefault(each.min_row, []).append((each.min_col - 1, each.max_row))
    unsaved = _UNSAVED.search(content)
    return merged, unsaved[1].decode() if unsaved else ""


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else value
    if value is None or isinstance(value, bool | date | time):
        return value
    if isinstance(value, timedelta):
        return hours(value)
    if not isinstance(value, int | float):
        return _text(str(value))
    if re.fullmatch("00+", cell.number_format):  # a code, shown with its leading zeros
        return f"{value:0{len(cell.number_format)}.0f}"
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)  # and not as mere text
    return number(100 * value if percent else value)


def _stem(path: Path) -> str:
    return Path(path.name.removesuffix(".gz")).stem
