"""Write the graphs of some questions as SQLite files, to see what is lost by reading tables.

CASES is as for the questions benchmark, and each of its graphs has a class for each table. FOLDER
gets the databases, and questions.jsonl, which names them. A link becomes a declared foreign key.
"""

import sqlite3
from collections import defaultdict
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import rdflib

from benchmarks.measuring import read_lines, write_lines
from sed.files.text_files import read_text
from sed.rdf.terms import local_name

Row = dict[str, rdflib.term.Node]


def tables_of(graph: rdflib.Graph) -> dict[str, dict[rdflib.term.Node, Row]]:
    """Return each class's things, each with a value for some columns."""
    tables: dict[str, dict[rdflib.term.Node, Row]] = defaultdict(dict)
    for thing, kind in graph[: rdflib.RDF.type]:
        own = ((name, value) for name, value in graph[thing] if name != rdflib.RDF.type)
        tables[local_name(kind)][thing] = {local_name(name): value for name, value in own}
    return tables


def key_of(rows: list[Row]) -> str:
    """Return the first column that tells some rows apart, or else the one that SQLite has."""
    columns = {name: {row.get(name) for row in rows} - {None} for name in rows[0]}
    literal = (
        name for name, values in columns.items() if isinstance(next(iter(values)), rdflib.Literal)
    )
    return next((name for name in literal if len(columns[name]) == len(rows)), "rowid")


def write(graph: rdflib.Graph, path: Path) -> None:
    """Write one graph."""
    tables, homes, keys = tables_of(graph), {}, {}
    for name, things in tables.items():
        key = key_of([*things.values()])
        for at, (thing, row) in enumerate(things.items(), 1):
            homes[thing], keys[thing] = (name, key), row.setdefault(key, rdflib.Literal(at))

    def cell(value: object) -> object:
        plain = keys.get(value, value)
        plain = plain.toPython() if isinstance(plain, rdflib.Literal) else plain
        if isinstance(plain, Decimal):
            return float(plain)
        return plain if isinstance(plain, int | float | None) else str(plain)

    path.unlink(missing_ok=True)
    with closing(sqlite3.connect(path)) as database, database:
        for name, things in tables.items():
            rows, key = [*things.values()], homes[next(iter(things))][1]
            links = {
                column: homes[each] for row in rows for column, each in row.items() if each in homes
            }
            columns = [*dict.fromkeys(column for row in rows for column in row)]
            parts = [f'"{each}"' + " PRIMARY KEY" * (each == key) for each in columns]
            parts += [
                'FOREIGN KEY ("{}") REFERENCES "{}" ("{}")'.format(each, *links[each])
                for each in links
            ]
            database.execute(f'CREATE TABLE "{name}" ({", ".join(parts)})')
            cells = ([cell(row.get(each)) for each in columns] for row in rows)
            database.executemany(
                f'INSERT INTO "{name}" VALUES ({",".join("?" * len(columns))})', cells
            )


def write_all(questions: Path, folder: Path) -> None:
    """Write them all."""
    folder.mkdir(parents=True, exist_ok=True)
    lines = read_lines(questions)
    names = {
        each["graph"]: Path(each["graph"]).name.partition(".")[0] + ".sqlite" for each in lines
    }
    for graph, name in names.items():
        write(rdflib.Graph().parse(data=read_text(questions.parent / graph)), folder / name)
    write_lines(
        folder / "questions.jsonl", (each | {"graph": names[each["graph"]]} for each in lines)
    )
