"""Finding the keys that tables don't declare, by the names and the values of their columns."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from sed.rdf.shipped import falls_under, word_list
from sed.stores.tables.table import Cell, Column, ForeignKey, Table, words_of

# Both are set by hand.
_FOUND = 0.8  # the share of a column's values that must be another's keys
_FEWEST = 3  # rows, in which different values are taken for names


def join(tables: Sequence[Table]) -> None:
    """Give each table a primary key if it has none, and foreign keys if it declares none."""
    for table in tables:
        table.key = table.key or tuple(_own_keys(table, tables))[:1]
    names = {each: naming(each) for each in tables}
    for table in tables:
        if not any(each.declared for each in table.links):
            found = (next(_links(each, table, names), None) for each in table.columns)
            table.links = [*filter(None, found)]
            names[table] = naming(table)


def naming(table: Table) -> tuple[Column, ...]:
    """Return the columns that say what a row is called: its name, or its first and last names."""
    texts = [each for each in table.columns if all(isinstance(one, str) for one in each.values)]
    linked = {column for each in table.links for column in each.columns}
    texts = [each for each in texts if each.values and each not in linked]
    wholes = {(), table.noun, table.noun[-1:], *((each,) for each in word_list("WholeNames"))}
    for each in texts:
        named = each.words[-1] in word_list("NameNouns") and each.words[:-1] in wholes
        if named or each.words == table.noun:
            return (each,)
    first, last = (
        [each for each in texts if "".join(each.words) in word_list(name)]
        for name in ("FirstNames", "LastNames")
    )
    return (first[0], last[0]) if first and last else ()


def stub(table: Table) -> Column | None:
    """Return the first column of a table with no key or name, if its text tells the rows apart.

    It then names them, and its heading says what they are: *Vehicle*, in ``fleet.csv``. A plural
    has said that already, so the rows of ``flights.csv`` are not named by their origins.
    """
    if table.key or len(table) < _FEWEST or naming(table):
        return None
    first, *others = table.columns
    if words_of(table.name) != table.noun and first.words[-1] != table.noun[-1]:
        return None
    linked = any(first in each.columns for each in table.links)
    texts = all(isinstance(each, str) and any(map(str.isalpha, each)) for each in first.cells)
    own = all(first.values.isdisjoint(each.values) for each in others)
    return first if texts and own and first.is_unique and not linked else None


def key_of(value: Cell) -> str:
    """Return what a value is matched by. A key may be a number in one table and text in another."""
    return str(value).casefold()


def _own_keys(table: Table, tables: Sequence[Table]) -> Iterator[Column]:
    """Yield the unique columns that are named as a table's own key: *id*, *order no*."""
    others = [each.noun for each in tables if each is not table]
    for at, column in enumerate(table.columns):
        stem = _stem(column)
        own = stem in ((), table.noun, table.noun[-1:]) or (not at and stem not in others)
        if own and stem != column.words and column.is_unique and len(table):
            yield column


def _stem(column: Column) -> tuple[str, ...]:
    """Return a heading without its word for a key: *team*, for ``team_id``."""
    is_key = column.words[-1] in word_list("KeyNouns") - word_list("NameNouns")
    return column.words[:-1] if is_key or column.words[-1] in word_list("Codes") else column.words


def _links(
    column: Column, table: Table, names: Mapping[Table, Sequence[Column]]
) -> Iterator[ForeignKey]:
    """Yield the rows that a column could stand for, those that its heading names first."""
    values = {*map(key_of, column.values)}
    own = column in names[table]
    if not values or any(isinstance(each, bool) for each in column.values):
        return
    for by_name in (True, False):
        for other in names:
            for target in dict.fromkeys((*other.key[:1], *names[other][:1])):
                if (
                    target is column
                    or (other.key[1:] and target in other.key)
                    or not target.is_unique
                ):
                    continue
                named = _is_named_for(column, table, target, other)
                if by_name != named or not (named or _may_hold(column, target, other, own)):
                    continue
                share = len(values.intersection(map(key_of, target.values))) / len(values)
                if share >= (_FOUND if named else 1):
                    yield ForeignKey((column,), other, (target,), declared=False)


def _is_named_for(column: Column, table: Table, target: Column, other: Table) -> bool:
    """Whether a heading names another table, or its key: ``home_team_id``, ``sku``."""
    stem, noun = _stem(column), other.noun
    stem = stem[:-1] if stem[1:] and stem[-1] in word_list("NameNouns") else stem
    if table is other:
        return column.words != stem and stem[-len(noun) :] == noun != stem
    alike = column.words == target.words and target in other.key and column not in table.key
    return stem[-len(noun) :] == noun or stem == noun[-1:] or (alike and stem != ())


def _may_hold(column: Column, target: Column, other: Table, is_its_name: bool) -> bool:
    """Whether values alone may show a link. Letters don't, nor numbers but some person's."""
    if all(isinstance(each, str) for each in column.values):
        telling = len(column.values) > 1 and any(str(each)[1:] for each in column.values)
        return (telling and not is_its_name) or _is_a_role(column, other)
    return target in other.key and _is_a_role(column, other) and _stem(column) != column.words


def _is_a_role(column: Column, other: Table) -> bool:
    """Whether a heading is a noun for a person, as a table's name is: ``manager_id``."""
    nouns = (*_stem(column)[-1:], other.noun[-1])
    people = (falls_under(each, "PersonNouns") or each in word_list("People") for each in nouns)
    return len(nouns) == 2 and all(people)
