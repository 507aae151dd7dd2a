"""Queries from the command line, recorded readings, and export."""

import csv
import io
import json
import re

import pyoxigraph as ox
import pytest
import rdflib
from running import enquire
from samples import PROSE, ROOT
from worlds import PREFIXES, knowledge

import sed
from sed.knowledge_base.dataset import FORMATS
from sed.rdf import terms

WORLD = (
    ":holds sed:flag 'with' ; owl:inverseOf :heldBy . "
    ":m a :Man ; rdfs:label 'A, \"b\"'@en ; :holds [ a :Telescope ] ."
)
SENTENCE = "Ross saw the man with the telescope."


@pytest.fixture
def world(tmp_path):
    (tmp_path / "world.ttl").write_text(PREFIXES + WORLD)
    return tmp_path / "world.ttl"


def test_a_query_comes_from_an_argument_a_file_or_standard_input(world, tmp_path):
    query = "SELECT ?who { ?who :holds [] }"
    (tmp_path / "my query.rq").write_text(query)
    for argument in (query, tmp_path / "my query.rq", "-"):
        assert enquire("query", argument, "--kb", world, stdin=query).stdout.split() == [
            "?who",
            ":m",
        ]
    assert "cannot read" in enquire("query", "missing.rq").stderr


def test_a_query_of_the_shipped_knowledge_prints_a_table():
    result = enquire("query", "SELECT ?above { sense:poodle.n.01 rdfs:subClassOf ?above }")
    assert result.stdout.split() == ["?above", "sense:dog.n.01"]


def test_results_in_the_standard_formats(world):
    def run(query, form):
        return enquire("query", query, "--kb", world, "--format", form)

    query = "SELECT ?name ?none { :m rdfs:label ?name }"
    assert list(csv.reader(io.StringIO(run(query, "csv").stdout))) == [
        ["name", "none"],
        ['A, "b"', ""],
    ]
    (row,) = json.loads(run(query, "json").stdout)["results"]["bindings"]
    assert row == {"name": {"type": "literal", "value": 'A, "b"', "xml:lang": "en"}}
    assert json.loads(run("ASK { :m a :Man }", "json").stdout)["boolean"] is True
    assert len(rdflib.Graph().parse(data=run("DESCRIBE :m", "json").stdout, format="json-ld")) >= 3
    assert "CSV" in run("DESCRIBE :m", "csv").stderr


def test_recorded_readings_can_be_queried_and_change_nothing():
    kb = knowledge(WORLD)
    readings = list(sed.Parser(kb).read(f"{SENTENCE} {PROSE}"))
    kb.record(*readings)
    decisions = [decision for reading in readings for decision in reading.decisions]
    rows = kb.query(
        "SELECT ?rule ?text { GRAPH sed:readings { [] sed:rule ?rule ; "
        "sed:choice/sed:text ?text } }"
    )
    assert sorted((str(rule), str(text)) for rule, text in rows) == sorted(
        (d.rule, d.describe(d.choice)) for d in decisions
    )
    assert all(
        len(kb.query(item.query)) == item.matches for d in decisions[:8] for item in d.evidence
    )
    assert sed.Parser(kb).parse(SENTENCE).to_dict() == readings[0].to_dict()
    unknown = kb.query(
        "SELECT DISTINCT ?p { GRAPH sed:readings { ?s ?p ?o } FILTER NOT EXISTS { ?p a "
        "rdf:Property } }"
    )
    assert not [p for (p,) in unknown if p.startswith(terms.SED)]
    with pytest.raises(sed.Error, match="parse it first"):
        kb.record(SENTENCE)


@pytest.mark.slow
def test_an_export_gives_the_same_rows_in_oxigraph(world, tmp_path):
    kb = sed.KnowledgeBase(world)
    readings = list(sed.Parser(kb).read(f"{SENTENCE} I ate pizza with a fork."))
    kb.record(*readings)
    kb.export(tmp_path / "all.trig")
    store = ox.Store()
    store.bulk_load(path=tmp_path / "all.trig")
    page = (ROOT / "docs/sparql.md").read_text(encoding="utf-8")
    queries = [
        item.query
        for reading in readings
        for decision in reading.decisions
        for item in decision.evidence
    ]
    queries += re.findall(r"```sparql\n(.*?)```", page, re.DOTALL)
    queries.append(
        "SELECT ?graph (COUNT(*) AS ?triples) { GRAPH ?graph { ?s ?p ?o } } GROUP BY ?graph"
    )
    assert len(queries) > 12
    for query in queries:
        theirs = store.query(query, prefixes=terms.PREFIXES, use_default_graph_as_union=True)
        assert sorted([node.value for node in row] for row in theirs) == sorted(
            [*map(str, row)] for row in kb.query(query)
        )


@pytest.mark.parametrize("form", FORMATS)
def test_any_part_in_any_format(world, tmp_path, form):
    (tmp_path / "text").write_text(SENTENCE)
    output = enquire(
        "export",
        "inferred",
        "readings",
        "--kb",
        world,
        "--text",
        tmp_path / "text",
        "--format",
        form,
    )
    quads = list(ox.parse(output.stdout_bytes, FORMATS[form]))
    predicates = {quad.predicate.value for quad in quads}
    assert {
        "http://example.org/heldBy",
        "urn:sed:rule",
    } <= predicates and "http://example.org/holds" not in predicates
    assert len({quad.graph_name for quad in quads}) == 1 + FORMATS[form].supports_datasets


def test_literals_come_back_as_they_were(tmp_path):
    (tmp_path / "a.ttl").write_text(
        f"@prefix xsd: <{terms.XSD}> . "
        f'<a:a> <a:b> "2020-01-01+02:00"^^xsd:date, "never"^^xsd:date .'
    )
    result = enquire(
        "query", "SELECT ?o { <a:a> ?p ?o }", "--kb", tmp_path / "a.ttl", "--format", "csv"
    )
    assert sorted(result.stdout.split()) == ["2020-01-01+02:00", "never", "o"] and not result.stderr


def test_nothing_is_written_that_could_not_be_read(tmp_path):
    (tmp_path / "a.jsonld").write_text(
        '{"@context": {"my term": "http://e/t/"}, "@id": "a:a", "a:b": "x\\u0001"}'
    )
    kb = sed.KnowledgeBase(tmp_path / "a.jsonld")
    kb.export(tmp_path / "a.trig", "stated")
    assert repr(sed.KnowledgeBase(tmp_path / "a.trig")) == repr(kb)
    with pytest.raises(sed.Error, match="another format"):
        kb.export(tmp_path / "a.rdf", "stated")
    assert ".ttl" in enquire("learn", tmp_path / "a.trig", "-o", tmp_path / "a.nt").stderr


def test_an_export_never_overwrites_its_source(world):
    assert "one of the inputs" in enquire("export", "stated", "--kb", world, "-o", world).stderr
    with pytest.raises(sed.Error, match="unknown part"):
        knowledge("").export(world, "everything")
    assert world.read_text() == PREFIXES + WORLD
