"""From data sets as their authors publish them, to the files that the benchmarks read."""

import json
import re
import sqlite3
import sys
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path
from urllib.parse import quote, unquote
from xml.etree import ElementTree

import rdflib
from rdflib import RDF, RDFS, Literal, URIRef

import sed
from benchmarks.measuring import Line, read_lines, write_lines
from sed.files.text_files import read_text

THINGS = rdflib.Namespace("http://example.org/thing/")
RESOURCES = rdflib.Namespace("http://dbpedia.org/resource/")
PROPERTIES = rdflib.Namespace("http://dbpedia.org/ontology/")

Triple = tuple[URIRef, URIRef, URIRef | Literal]


def blimp(paradigms: Sequence[Path], output: Path, first: int | None) -> None:
    """Write the pairs in some of BLiMP's files, or the first few of each."""
    pairs = (
        {"paradigm": line["UID"], "good": line["sentence_good"], "bad": line["sentence_bad"]}
        for path in paradigms
        for line in read_lines(path)[:first]
    )
    write_lines(output, pairs)


def spider(questions: Path, databases: Path, output: Path, only: Collection[str]) -> None:
    """Write Spider's or Spider-Syn's questions with their rows, and their graphs beside them.

    A question is left out if its SQL fails or gives no rows, or if Spider-Syn did not reword it.
    """
    by_database = defaultdict(list)
    for entry in json.loads(read_text(questions)):
        if not only or entry["db_id"] in only:
            by_database[entry["db_id"]].append(entry)
    (output.parent / "graphs").mkdir(parents=True, exist_ok=True)
    lines: list[Line] = []
    for name, entries in by_database.items():
        database, graph = databases / name / f"{name}.sqlite", f"graphs/{name}.ttl"
        try:
            sed.KnowledgeBase(database).save(output.parent / graph)
        except sed.Error as error:
            print(f"{name} is left out: {error}", file=sys.stderr)
            continue
        lines += ({"graph": graph} | each for each in answered(entries, database))
    write_lines(output, lines)
    print(f"kept {len(lines)} of {sum(map(len, by_database.values()))} questions")


def answered(entries: Sequence[Line], database: Path) -> Iterator[Line]:
    """Yield some of Spider's questions, each with the rows that its SQL gives."""
    with closing(sqlite3.connect(f"{database.resolve().as_uri()}?mode=ro", uri=True)) as source:
        source.text_factory = lambda raw: raw.decode(errors="replace")
        for entry in entries:
            text, sql = entry.get("SpiderSynQuestion") or entry["question"], entry["query"]
            if text == entry.get("SpiderQuestion"):
                continue
            try:
                rows = source.execute(sql).fetchall()
            except sqlite3.Error as error:
                print(f"{database.stem}: a query is left out: {error}", file=sys.stderr)
                continue
            if rows and not any(isinstance(cell, bytes) for row in rows for cell in row):
                ordered = is_ordered(source, sql, len(rows[0]))
                yield {"text": text, "rows": rows, "ordered": ordered, "sql": sql}


def is_ordered(source: sqlite3.Connection, sql: str, columns: int) -> bool:
    """Whether a query ends by sorting its rows, with no ties that would leave their order open."""
    outer, removed = sql, 1
    while removed:  # its strings and subqueries
        outer, removed = re.subn(r"'[^']*'|\"[^\"]*\"|\([^()'\"]*\)", " ", outer)
    if not re.search(r"\border\s+by\b(?!.*\blimit\b)", outer, re.IGNORECASE | re.DOTALL):
        return False

    def with_ties_broken(direction: str) -> list[object]:
        keys = "".join(f", {at + 1} {direction}" for at in range(columns))
        return source.execute(sql.strip().rstrip(";") + keys).fetchall()

    return with_ties_broken("ASC") == with_ties_broken("DESC")


def text2kg(source: Path, folder: Path, *, verified: bool) -> None:
    """Write the sentences of Text2KGBench's ``wikidata_tekgen``, and two graphs for each ontology.

    With ``verified``, only the sentences that its authors checked are kept.
    """
    labelled = sorted(source.glob("ground_truth/ont_*_ground_truth.jsonl"))
    if not labelled:
        raise SystemExit(f"{source} has no ground_truth/ont_*_ground_truth.jsonl")
    folder.mkdir(parents=True, exist_ok=True)
    sentences = []
    for path in labelled:
        name = path.name.removeprefix("ont_").removesuffix("_ground_truth.jsonl")
        entries = read_lines(path)
        if verified:
            checked = source / f"manually_verified_sentences/selected_ont_{name}.txt"
            ids = set(read_text(checked).split())
            entries = [each for each in entries if each["id"] in ids]
        files = {"graph": f"{name}-names.ttl", "ontology": f"{name}-ontology.ttl"}
        graph = rdflib.Graph().parse(data=read_text(source / f"ontologies/owl/ont_{name}.ttl"))
        graph.serialize(folder / files["ontology"])
        names = {}
        for entry in entries:
            facts = [[each["sub"], each["rel"], each["obj"]] for each in entry["triples"]]
            sentences.append(files | {"text": entry["sent"], "facts": facts})
            for label in (each for subject, _, value in facts for each in (subject, value)):
                if not re.fullmatch(r"\d{2} \w+ \d{4}", label):  # a date is no thing
                    names["".join(label.replace("_", " ").lower().split())] = label
        graph += ((THINGS[quote(key)], RDFS.label, Literal(label)) for key, label in names.items())
        graph.serialize(folder / files["graph"])
    write_lines(folder / "sentences.jsonl", sentences)


def webnlg(split: Path, folder: Path) -> None:
    """Write one split of WebNLG 1.6 as four files, which are named after its folder.

    For ``dev``, ``dev.jsonl`` has each text with its facts, and ``dev-names.ttl`` the things and
    properties alone. ``dev.txt`` and ``dev.ttl`` have the texts and the facts, not aligned.
    """
    paths = sorted(split.rglob("*.xml"))
    if not paths:
        raise SystemExit(f"{split} has no XML files")
    lines, stated = [], rdflib.Graph()
    for entry in (each for path in paths for each in ElementTree.parse(path).iter("entry")):
        triples = (triple_of(each.text or "") for each in entry.iter("mtriple"))
        if facts := [each for each in triples if each]:
            stated += facts
            texts = (" ".join(each.findtext("text", "").split()) for each in entry.iter("lex"))
            lines += ({"text": text, "facts": facts} for text in texts if text)
    names = rdflib.Graph()
    names += ((each, RDF.type, RDF.Property) for each in stated.predicates())
    for thing in stated.all_nodes():
        if isinstance(thing, URIRef):
            label = unquote(thing.removeprefix(RESOURCES)).replace("_", " ")
            names.add((thing, RDFS.label, Literal(label, lang="en")))
    stem = split.resolve().name
    write_lines(folder / f"{stem}.jsonl", lines)
    (folder / f"{stem}.txt").write_text("".join(f"{each['text']}\n\n" for each in lines), "utf-8")
    names.serialize(folder / f"{stem}-names.ttl")
    (names + stated).serialize(folder / f"{stem}.ttl")


def triple_of(text: str) -> Triple | None:
    """Return WebNLG's ``subject | property | object`` as RDF, unless its object is free text."""
    subject, name, value = (part.strip() for part in text.split(" | ", 2))
    term = object_of(value)
    if term is None:
        return None
    return RESOURCES[escaped(subject)], PROPERTIES[escaped(name)], term


def object_of(value: str) -> URIRef | Literal | None:
    """Return a number, a date or a thing. Other quoted text, or a measure with a unit, is none."""
    plain = value.strip('"')
    if re.fullmatch(r"-?\d+(\.\d+)?", plain):
        return Literal(Decimal(plain))
    if re.fullmatch(r"\d{4}-\d{2}-\d{2}", plain):
        try:
            return Literal(date.fromisoformat(plain))
        except ValueError:
            return None
    return None if '"' in value or re.match(r"[-\d.]+ ", value) else RESOURCES[escaped(value)]


def escaped(name: str) -> str:
    """Return a name as the end of an IRI, changing only what an IRI may not hold."""
    return re.sub(r'[<>"{}|\\^`%#?\[\]]', lambda found: quote(found[0]), "_".join(name.split()))
