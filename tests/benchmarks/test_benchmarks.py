"""The benchmarks' entry point, and each converter on a made-up input in the published form."""

import json
import sqlite3
from contextlib import closing

import rdflib
from click.testing import CliRunner
from samples import ROOT

from benchmarks.__main__ import main
from benchmarks.measuring import read_lines, write_lines

ONTOLOGY = """
@prefix : <http://example.org/films#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:P1 a owl:ObjectProperty ; rdfs:label "director" .
"""
ENTRIES = """<?xml version="1.0" ?>
<benchmark><entries>
<entry category="Town" eid="Id1" size="4">
  <originaltripleset><otriple>Old_Harwick | leader | Ada_Voss</otriple></originaltripleset>
  <modifiedtripleset>
    <mtriple>Old_Harwick | mayor | Ada_Voss</mtriple>
    <mtriple>Old_Harwick | population | 900</mtriple>
    <mtriple>Old_Harwick | foundingDate | &quot;1801-05-02&quot;</mtriple>
    <mtriple>Old_Harwick | area | 3.5 (square kilometres)</mtriple>
  </modifiedtripleset>
  <lex comment="good" lid="Id1"><text>The mayor of Old Harwick is Ada Voss.</text></lex>
</entry>
<entry category="Town" eid="Id2" size="1">
  <modifiedtripleset><mtriple>Old_Harwick | motto | &quot;Onward&quot;</mtriple></modifiedtripleset>
  <lex comment="good" lid="Id1"><text>The motto of Old Harwick is Onward.</text></lex>
</entry>
</entries></benchmark>
"""


def run(*arguments):
    result = CliRunner().invoke(main, [*map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def test_every_benchmark_has_a_whole_line_of_help_and_a_row_in_the_manual():
    listed = run("--help").partition("Commands:\n")[2].splitlines()
    assert [line.split()[0] for line in listed] == sorted(main.commands)
    assert not any(line.endswith("...") for line in listed)
    manual = (ROOT / "docs/benchmarks.md").read_text(encoding="utf-8")
    assert [name for name in main.commands if f"`{name}" not in manual] == []


def test_commands_are_scored():
    assert run("commands", ROOT / "tests/graphs/warehouse.jsonl").startswith("right: 100.0% of 40")


def test_commands_with_a_map_are_scored(tmp_path):
    line = {
        "text": "put the book on the table",
        "things": ':b1 a :Book . :t1 a :Table . :Table rdfs:label "table" .',
        "near": "",
        "verbal": {"on#1": True, "on#2": True},
        "refers": {"book#1": "b1", "table#1": "b1"},
    }
    write_lines(cases := tmp_path / "huric.jsonl", [line])
    assert run("huric", cases) == "PPs: 50.0% of 2\nnouns: 50.0% of 2\n"


def test_blimp(tmp_path):
    pair = {"sentence_good": "She is here.", "sentence_bad": "She are here.", "UID": "plural"}
    write_lines(source := tmp_path / "plural.jsonl", [pair, pair])
    run("convert", "blimp", source, pairs := tmp_path / "pairs.jsonl", "--first", 1)
    assert run("agreement", pairs) == "right=100.0 pairs=1\n"


def test_spider_and_spider_syn(tmp_path):
    (tmp_path / "database/pets").mkdir(parents=True)
    with closing(sqlite3.connect(tmp_path / "database/pets/pets.sqlite")) as database:
        database.executescript(
            "CREATE TABLE dog (id INTEGER PRIMARY KEY, name TEXT, age INTEGER);"
            "INSERT INTO dog VALUES (1, 'Rex', 3), (2, 'Fly', 3), (3, 'Tam', 9);"
        )

    def converted(name, entries):
        source = write(tmp_path / f"{name}.json", json.dumps(entries))
        output = tmp_path / f"out/{name}.jsonl"
        run("convert", "spider", source, tmp_path / "database", output, "--only", "pets")
        return output

    count = {"db_id": "pets", "query": "SELECT count(*) FROM dog"}
    queries = {
        "How many dogs are there?": count["query"],
        "List the names of the dogs in alphabetical order.": "SELECT name FROM dog ORDER BY name",
        "List the names of the dogs, ordered by age.": "SELECT name FROM dog ORDER BY age",
        "Which dogs are older than 20?": "SELECT name FROM dog WHERE age > 20",
        "How many cats are there?": "SELECT count(*) FROM cat",
    }
    entries = [{"db_id": "pets", "question": text, "query": sql} for text, sql in queries.items()]
    cases = converted("spider", [*entries, entries[0] | {"db_id": "other"}])
    assert [(line["rows"], line["ordered"]) for line in read_lines(cases)] == [
        ([[3]], False),
        ([["Fly"], ["Rex"], ["Tam"]], True),
        ([["Rex"], ["Fly"], ["Tam"]], False),
    ]
    assert run("questions", cases).startswith("right: 100.0% of 3 questions")
    assert run("conversations", cases, "--whole") == "the same as alone: 100.0% of 3\n"

    count["SpiderQuestion"] = "Count the dogs."
    texts = ["Count the dogs.", "Count the hounds."]
    reworded = converted("syn", [count | {"SpiderSynQuestion": text} for text in texts])
    assert [line["text"] for line in read_lines(reworded)] == ["Count the hounds."]


def test_text2kg(tmp_path):
    entry = {
        "id": "ont_1_movie_test_1",
        "sent": "The director of Salt Road is Ada Voss.",
        "triples": [
            {"sub": "Salt Road", "rel": "director", "obj": "Ada Voss"},
            {"sub": "Salt Road", "rel": "publication date", "obj": "01 January 1990"},
        ],
    }
    write(tmp_path / "ontologies/owl/ont_1_movie.ttl", ONTOLOGY)
    write(tmp_path / "manually_verified_sentences/selected_ont_1_movie.txt", entry["id"] + "\n")
    entries = [entry, entry | {"id": "ont_1_movie_test_2"}]
    write_lines(tmp_path / "ground_truth/ont_1_movie_ground_truth.jsonl", entries)
    run("convert", "text2kg", tmp_path, out := tmp_path / "out", "--verified")
    assert len(read_lines(out / "sentences.jsonl")) == 1
    labels = rdflib.Graph().parse(out / "1_movie-names.ttl").objects(None, rdflib.RDFS.label)
    assert sorted(map(str, labels)) == ["Ada Voss", "Salt Road", "director"]
    scores = run("text2kg", out / "sentences.jsonl", "--only", "movie")
    assert scores.endswith("all: precision 100.0%, recall 50.0%, F1 66.7%\n")


def test_webnlg(tmp_path):
    write(tmp_path / "dev/4triples/Town.xml", ENTRIES)
    run("convert", "webnlg", tmp_path / "dev", out := tmp_path / "out")
    (line,) = read_lines(out / "dev.jsonl")
    objects = [value for *_, value in line["facts"]]
    assert objects == ["http://dbpedia.org/resource/Ada_Voss", "900", "1801-05-02"]
    assert (out / "dev.txt").read_text(encoding="utf-8") == line["text"] + "\n\n"
    names, stated = (rdflib.Graph().parse(out / name) for name in ("dev-names.ttl", "dev.ttl"))
    assert (len(names), len(stated)) == (5, 8)
    scores = run("facts", out / "dev.jsonl", out / "dev-names.ttl")
    assert scores.startswith("precision 100.0%, recall 33.3%")
