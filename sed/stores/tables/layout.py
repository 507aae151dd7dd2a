"""Finding the table among a sheet's rows: its header, and the rows that are no data."""

from __future__ import annotations

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import accumulate, pairwise, zip_longest
from typing import NamedTuple

from sed.errors import GraphError
from sed.rdf.datatypes import is_placeholder
from sed.rdf.shipped import word_list
from sed.stores.tables.cell_types import amount, give_types
from sed.stores.tables.table import Cell, Column, Table

# Both are set by hand.
OPENING = 50  # rows, among which the separator and the header are looked for
_ROUNDING = Decimal("0.001")  # the share by which a total may miss its sum

_FIGURE = re.compile(r"\W*\d[\d\W]*")


class Row(NamedTuple):
    """Some cells, and the line of the file or the row of the sheet that they start on."""

    line: int
    cells: list[Cell]

    @property
    def filled(self) -> int:
        """How many of its cells have a value."""
        return len(self.cells) - self.cells.count(None)

    @property
    def words(self) -> list[str]:
        """Its cells that are neither figures nor empty."""
        return [str(each) for each in self.cells if each is not None and not _is_figure(each)]

    def at(self, column: int) -> Cell:
        """Return one cell, which may lie past its end."""
        return self.cells[column] if column < len(self.cells) else None


def table_in(rows: list[Row], name: str, place: str, mark: str, *, padded: bool) -> Iterator[Table]:
    """Yield the table under the header of some rows, or warn that there is none.

    Args:
        place: Where a line's number would follow, in a message.
        padded: Whether a short row only lacks its last cells, and so is not ragged.

    Raises:
        GraphError: If a row is ragged, or starts a second table.
    """
    source = place.rpartition(",")[0]
    if not (rows := [each for each in rows if each.filled]):
        warnings.warn(f"{source} is empty", stacklevel=6)
        return
    start = _header(rows[:OPENING])
    header, remarks = rows[start], [f"the {start} filled rows above its header"] * bool(start)
    body = [each for each in rows[start + 1 :] if each.cells != header.cells]
    while body[1:] and (joined := _with_tier(header, body[0])):
        header, body = joined, body[1:]
    if body[1:] and _is_of_units(body[0], body[1], header):
        remarks.append(f"row {body.pop(0).line}, which gives units")
    totals = {*_totals(body)}
    notes = {*_footnotes(body, totals)} if header.filled > 1 else set()
    remarks += [f"row {body[at].line}, which sums up others" for at in sorted(totals)]
    remarks += [f"row {body[at].line}, which is a note" for at in sorted(notes)]
    body = [row for at, row in enumerate(body) if at not in totals and at not in notes]
    _check_alone(body, place)
    for row in () if padded else body:
        _check_width(row, header, place)
    columns = [*_columns(header, body)]
    give_types(columns, lambda at: f"{place} {body[at].line}", mark)
    yield Table(name, source, columns, remarks=remarks)


def _is_figure(cell: Cell) -> bool:
    return bool(_FIGURE.fullmatch(cell)) if isinstance(cell, str) else cell is not None


def _header(rows: Sequence[Row]) -> int:
    """Return the place of the header: the first wide row, unless another has better claim."""
    wide = _first_wide(rows)
    if rows[wide + 1 :] and _with_tier(rows[wide], rows[wide + 1]):
        return wide
    uses = Counter(at for row in rows for at, each in enumerate(row.cells) if each is not None)
    dense = [at for at, times in uses.items() if at and 2 * times > len(rows)]
    covering = (at for at, row in enumerate(rows) if None not in map(row.at, dense))
    full = next(covering, wide) if dense else wide
    return full if _heads(rows[full], rows[full + 1 :]) else wide


def _first_wide(rows: Sequence[Row]) -> int:
    """Return the place of the first row that is no title: it fills most of the table's width."""
    width = max(each.filled for each in rows)
    size = Counter(len(each.cells) for each in rows).most_common(1)[0][0]
    for at, (row, after) in enumerate(pairwise([*rows, Row(0, [])])):
        wide = 2 * row.filled > width or (row.filled == width - 1 and row.cells[0] is None)
        comment = str(row.cells[0]).startswith("# ") and len(after.words) == after.filled
        apart = after.line > row.line + 1 and after.filled > row.filled
        if wide and not (comment or apart or 2 * len(row.cells) <= size):
            return at
    return 0


def _heads(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row is all words, and one of them stands over a column of figures."""
    return len(row.words) == row.filled and any(
        _has_figures(below, at)
        for at, each in enumerate(row.cells)
        if each is not None and not is_placeholder(str(each))
    )


def _has_figures(rows: Iterable[Row], column: int) -> bool:
    cells = [each for row in rows if (each := row.at(column)) is not None]
    return bool(cells) and all(map(_is_figure, cells))


def _with_tier(header: Row, row: Row) -> Row | None:
    """Return a header joined to the row below, if that fills its gaps and is no data.

    *Sales* over *2023* and *2024* gives *Sales 2023* and *Sales 2024*.
    """
    pairs = [*zip_longest(header.cells, row.cells)]
    used = [pair for pair in pairs if pair != (None, None)]
    if not any(upper is None for upper, _ in used) or row.line > header.line + 1:
        return None
    if all(None in pair for pair in used) and len(row.words) == row.filled:
        return Row(row.line, [lower if upper is None else upper for upper, lower in pairs])
    (first, under), *rest = used
    if first is None or under not in (None, first) or any(lower is None for _, lower in rest):
        return None
    cells: list[Cell] = []
    above = first
    for upper, lower in pairs:
        above = upper or above
        cells.append(upper if lower in (None, upper) else f"{above} {lower}")
    return Row(row.line, cells)


def _is_of_units(row: Row, below: Row, header: Row) -> bool:
    """Whether a row has only a few short words or signs, each above a number, and no name."""
    first = next(at for at, each in enumerate(header.cells) if each is not None)
    return row.at(first) is None and all(
        re.fullmatch(r"\D{1,12}[²³23]?\W?", str(each))
        and not is_placeholder(str(each))
        and _is_figure(below.at(at))
        for at, each in enumerate(row.cells)
        if each is not None
    )


def _totals(body: Sequence[Row]) -> Iterator[int]:
    """Yield the place of each row that sums up others.

    It has a figure that is the sum of those above, and a label such as *Total* or none at all. Or
    it has only such a label and figures, and either lacks what the others have or follows a total.
    """
    labels = word_list("TotalRows")
    labelled = re.compile(rf"(?i)\b(?:{'|'.join(labels)})\b").search
    start, given = 0, Counter[tuple[int, str]]()

    @cache
    def sums(column: int, mark: str) -> list[int | Decimal]:
        return [*accumulate((amount(row.at(column), mark) or 0 for row in body), initial=0)]

    def adds_up(at: int, column: int, mark: str) -> bool:
        own, running = amount(body[at].at(column), mark), sums(column, mark)
        wholes = [Decimal(running[at] - each) for each in (running[start], given[column, mark])]
        return bool(own) and any(abs(each - (own or 0)) <= _ROUNDING * abs(each) for each in wholes)

    for at, row in enumerate(body[1:], 1):
        first = next(each for each in row.cells if each is not None)
        unnamed = at == len(body) - 1 > 1 and not row.words and bool(body[0].words)
        if not (unnamed or (at == start and start) or labelled(str(first))):
            continue
        ways = [(column, mark) for column in range(len(row.cells)) for mark in ".,"]
        label = str(first).lower().rstrip(":")
        bare = len(row.words) == 1 and (label in labels or label in word_list("Averages"))
        sparse = row.filled < body[0].filled
        summing = (unnamed and sparse) or labelled(label)
        if (bare and (sparse or at == start)) or (summing and any(adds_up(at, *w) for w in ways)):
            given.update({way: amount(row.at(way[0]), way[1]) or 0 for way in ways})
            start = at + 1
            yield at


def _footnotes(body: Sequence[Row], totals: set[int]) -> range:
    """Return the places of the last rows that have one text each, under a gap or a total."""
    start = len(body)
    for at in range(len(body) - 1, 0, -1):
        if not body[at].filled == len(body[at].words) == 1 or at in totals:
            break
        if at - 1 in totals or body[at].line > body[at - 1].line + 1:
            start = at if re.search(r"[:*]|(\S+ ){3}", body[at].words[0]) else start
    return range(start, len(body))


def _check_alone(body: Sequence[Row], place: str) -> None:
    """Refuse a row under a gap that has a heading where the rows around it have figures."""
    for at, (above, row) in enumerate(pairwise(body), 1):
        gap = row.line > above.line + 1 + sum(str(each).count("\n") for each in above.cells)
        if gap and row.filled > 1 and body[at + 1 :] and _heads(row, [above, body[at + 1]]):
            remedy = "give each table a file or a sheet of its own"
            raise GraphError(f"{place} {row.line}: a second table seems to start; {remedy}")


def _check_width(row: Row, header: Row, place: str) -> None:
    size, wanted = len(row.cells), len(header.cells)
    headed = max(at for at, each in enumerate(header.cells, 1) if each is not None)
    if size < headed or any(each is not None for each in row.cells[wanted:]):
        remedy = "put quotes around a value with a separator in it"
        remedy = remedy if size > wanted else "give each row all its separators"
        cause = f"it has {size} field{'s' * (size > 1)}, and the header has {wanted}"
        raise GraphError(f"{place} {row.line}: {cause}; {remedy}")


def _columns(header: Row, body: Iterable[Row]) -> Iterator[Column]:
    """Yield each column that has a heading or a value, under a heading of its own."""
    seen: Counter[str] = Counter()
    for at, (top, *cells) in enumerate(zip_longest(header.cells, *(row.cells for row in body)), 1):
        if top is not None or any(each is not None for each in cells):
            heading = f"column {at}" if top is None else " ".join(str(top).split())
            seen[heading.lower()] += 1
            times = seen[heading.lower()]
            yield Column(f"{heading} {times}" if times > 1 else heading, cells)
