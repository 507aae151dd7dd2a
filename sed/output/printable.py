"""Users' text, made safe to show."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = re.compile(r"(?![-+]?\d+(\.\d+)?([eE][-+]?\d+)?$)\s*[-=+@\t\r]")

# Control characters, lone surrogates, and the marks that would turn the text after them round.
_UNSAFE = (*range(10), *range(11, 32), *range(127, 160), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF)
_TABLE = dict.fromkeys((*_UNSAFE, *range(0x202A, 0x202F), *range(0x2066, 0x206A)), "\ufffd")


def printable(text: str) -> str:
    """Return text with a replacement character for all that a terminal or a browser would obey.

    Line feeds stay.
    """
    return text.translate(_TABLE)


def csv_row(cells: Iterable[str]) -> str:
    """Return a line of CSV. A cell that a spreadsheet would run as a formula is kept as text."""
    row = io.StringIO()
    csv.writer(row).writerow("'" + cell if _FORMULA.match(cell) else cell for cell in cells)
    return row.getvalue()
