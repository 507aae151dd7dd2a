"""Reading what spreadsheets save: delimited text, and Excel workbooks."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from datetime import date, datetime, time
from decimal import Decimal
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from sed import limits
from sed.errors import GraphError
from sed.files.sources import Source
from sed.knowledge.shipped import word_list
from sed.knowledge.values import is_placeholder
from sed.stores.tables.cells import give_types
from sed.stores.tables.table import Cell, Column, Table, number
from sed.text.tokens import INVISIBLE

_SEPARATORS = ",;\t|"
_OPENING = 50  # rows, among which the separator and the header are looked for; set by hand
_DECLARED = re.compile(r'"?sep=(.)"?\r?\n')  # Excel's way to name the separator
_UNNAMED = re.compile(r"(?i)(sheet|tabelle|feuil|hoja|foglio|blad) ?\d*")


class Row(NamedTuple):
    """Some cells, and the line of the file or the row of the sheet that they start on."""

    line: int
    cells: list[Cell]

    @property
    def filled(self) -> int:
        """How many of its cells have a value."""
        return len(self.cells) - self.cells.count(None)


def read_delimited(path: Path, encoding: str | None) -> list[Table]:
    """Return the table in a CSV or TSV file, whatever its separator."""
    text = Source(path, encoding, error=GraphError).read()
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _regularity(text, each))
    rows = [*_records(text, separator, path)]
    mark = "." if separator == "," else ""
    return [*_table(_stem(path), rows, f"{path}, line", mark, padded=False)]


def _reader(text: str, separator: str, *, strict: bool) -> Any:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """Return how many of the opening rows have the commonest width past one, and that width."""
    rows = islice(_reader(text[:1_000_000], separator, strict=False), _OPENING)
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
        for table in _table(name, rows, f'{path}, sheet "{title}", row', "", padded=True)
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
    cells = 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        if (cells := cells + len(row)) > limits.SHEET_CELLS:
            raise GraphError(
                f'{path}, sheet "{sheet.title}" spans over {limits.SHEET_CELLS:,} cells'
            )
        if (found := Row(line, [*map(_cell, row)])).filled:
            yield found


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else value
    if value is None or isinstance(value, bool | date | time):
        return value
    if not isinstance(value, int | float):
        return _text(str(value))
    if re.fullmatch("00+", cell.number_format):  # a code, shown with its leading zeros
        return f"{value:0{len(cell.number_format)}.0f}"
    return number(100 * value if "%" in cell.number_format else value)


def _stem(path: Path) -> str:
    return Path(path.name.removesuffix(".gz")).stem


def _table(name: str, rows: list[Row], place: str, mark: str, *, padded: bool) -> Iterator[Table]:
    """Yield the table under the header of some rows, or warn that there is none.

    Args:
        place: Where a line's number would follow, in a message.
        padded: Whether a short row only lacks its last cells, and so is not ragged.
    """
    source = place.rpartition(",")[0]
    if not (rows := [each for each in rows if each.filled]):
        warnings.warn(f"{source} is empty", stacklevel=6)
        return
    start = _header(rows)
    header, remarks = rows[start], [f"the {start} filled rows above its header"] * bool(start)
    body = [each for each in rows[start + 1 :] if each.cells != header.cells]
    for row in () if padded else body:
        _check_width(row, header, place)
    if body[1:] and _is_of_units(body[0], body[1]):
        remarks.append(f"its first row, {body.pop(0).line}, which gives units")
    if body[1:] and _is_a_total(body[-1]):
        remarks.append(f"its last row, {body.pop().line}, which is a total")
    columns = [*_columns(header, body)]
    give_types(columns, lambda at: f"{place} {body[at].line}", mark)
    yield Table(name, source, columns, remarks=remarks)


def _header(rows: Sequence[Row]) -> int:
    """Return the place of the first row that is no title: it fills most of the table's width."""
    width = max(each.filled for each in rows[:_OPENING])
    size = Counter(len(each.cells) for each in rows[:_OPENING]).most_common(1)[0][0]

    def is_one(row: Row) -> bool:
        wide = 2 * row.filled > width or (row.filled == width - 1 and row.cells[0] is None)
        return wide and not str(row.cells[0]).startswith("# ")

    def is_a_note(at: int) -> bool:
        """Whether a row is shorter than the rest, or is set off from a fuller one."""
        row, after = rows[at], rows[at + 1 : at + 2]
        apart = any(each.line > row.line + 1 and each.filled > row.filled for each in after)
        return apart or (2 * len(row.cells) <= size)

    found = (at for at, row in enumerate(rows[:_OPENING]) if is_one(row) and not is_a_note(at))
    return next(found, 0)


def _check_width(row: Row, header: Row, place: str) -> None:
    size, wanted = len(row.cells), len(header.cells)
    headed = max(at for at, each in enumerate(header.cells, 1) if each is not None)
    if size < headed or any(each is not None for each in row.cells[wanted:]):
        remedy = "put quotes around a value with a separator in it"
        remedy = remedy if size > wanted else "give each row all its separators"
        cause = f"it has {size} field{'s' * (size > 1)}, and the header has {wanted}"
        raise GraphError(f"{place} {row.line}: {cause}; {remedy}")


def _is_of_units(row: Row, below: Row) -> bool:
    """Whether a row has only a few short words or signs, each above a number."""
    pairs = [pair for pair in zip_longest(row.cells, below.cells) if pair[0] is not None]
    units = (
        re.fullmatch(r"\D{1,12}[²³23]?\W?", str(one)) and not is_placeholder(str(one))
        for one, _ in pairs
    )
    numbers = (re.fullmatch(r"\W*\d[\d\W]*", str(other)) for _, other in pairs)
    return row.filled < below.filled and all(units) and all(numbers)


def _is_a_total(row: Row) -> bool:
    first, *rest = (each for each in row.cells if each is not None)
    numbers = (
        isinstance(each, int | Decimal) or not re.search(r"[a-z]", str(each)) for each in rest
    )
    return str(first).lower().rstrip(":") in word_list("TotalRows") and all(numbers)


def _columns(header: Row, body: Iterable[Row]) -> Iterator[Column]:
    """Yield each column that has a heading or a value, under a heading of its own."""
    seen: Counter[str] = Counter()
    for at, (top, *cells) in enumerate(zip_longest(header.cells, *(row.cells for row in body)), 1):
        if top is not None or any(each is not None for each in cells):
            heading = f"column {at}" if top is None else " ".join(str(top).split())
            seen[heading.lower()] += 1
            times = seen[heading.lower()]
            yield Column(f"{heading} {times}" if times > 1 else heading, cells)
