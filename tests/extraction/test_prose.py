"""Facts from encyclopaedic prose: new things, what has ended, confidence, and explaining a miss."""
# ruff: noqa: E501

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import rdflib
from running import enquire
from worlds import EX, PREFIXES, knowledge

import sed
from sed.rdf.terms import local_name

WORLD = """
:director rdfs:domain :Film ; rdfs:range :Person . :screenwriter rdfs:domain :Film ; rdfs:range :Person .
:releaseYear rdfs:domain :Film ; rdfs:range xsd:gYear . :founder rdfs:domain :Company ; rdfs:range :Person .
:worksFor rdfs:domain :Person ; rdfs:range :Company . :birthPlace rdfs:domain :Person ; rdfs:range :Town .
:chair rdfs:domain :Company ; rdfs:range :Person . :nickname a owl:DatatypeProperty .
:tide a :Film ; rdfs:label "Low Tide" . :orbit a :Company ; rdfs:label "Orbitex" .
:ada a :Person ; rdfs:label "Ada Quist" . :bo a :Person ; rdfs:label "Bo Ekdal" . :lund a :Town ; rdfs:label "Lund" .
"""


@pytest.fixture(scope="module")
def parser():
    return sed.Parser(knowledge(WORLD))


@pytest.fixture
def graph_file(tmp_path):
    (tmp_path / "world.ttl").write_text(PREFIXES + WORLD)
    return tmp_path / "world.ttl"


def facts(parser, text, **options):
    triples = ((f.subject, f.predicate, f.object) for f in parser.extract(text, **options))
    return {
        " ".join(local_name(str(term)) for term in each)
        for each in triples
        if each[1] != rdflib.RDF.type
    }


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("Low Tide is a 1979 film directed by Ada Quist.", "tide releaseYear 1979; tide director ada"),
        ("Low Tide was written and directed by Bo Ekdal.", "tide screenwriter bo; tide director bo"),
        ("Ada Quist, the founder of Orbitex, was born in Lund.", "orbit founder ada; ada birthPlace lund"),
        ("Orbitex has a founder, Bo Ekdal.", "orbit founder bo"),
        ("Orbitex was founded by Ada Quist and Bo Ekdal.", "orbit founder ada; orbit founder bo"),
        ("Ada Quist and Bo Ekdal met. They work for Orbitex.", "ada worksFor orbit; bo worksFor orbit"),
    ],
)  # fmt: skip
def test_the_constructions_of_an_article(parser, text, stated):
    assert facts(parser, text) == set(stated.split("; "))


@pytest.mark.parametrize(
    "text",
    [
        "Ada Quist formerly worked for Orbitex.",
        "Ada Quist worked for Orbitex until 2019.",
        "Ada Quist used to work for Orbitex.",
        "Ada Quist worked for Orbitex from 2001 to 2005.",
        "Ada Quist worked for Orbitex between 2001 and 2005.",
        "Ada Quist is the former chair of Orbitex.",
        "Ada Quist resigned as chair of Orbitex.",
    ],
)
def test_what_has_ended_is_no_fact(parser, text):
    assert facts(parser, text) == set()


@pytest.mark.parametrize(
    "text", ["Maria Ekdal Quist works for Orbitex.", "Low Tide is called 14L/32R."]
)
def test_a_part_is_not_taken_for_the_whole(parser, text):
    assert facts(parser, text) == set()


def test_a_new_thing_has_its_whole_name_one_iri_and_a_type(parser):
    text = "Maria da Silva works for Orbitex. Silva was born in Lund. She directed Low Tide."
    graph = rdflib.Graph()
    graph += ((f.subject, f.predicate, f.object) for f in parser.extract(text, new_things=True))
    (maria,) = graph.subjects(rdflib.RDFS.label, rdflib.Literal("Maria da Silva"))
    assert {*graph.objects(maria)} >= {EX.orbit, EX.lund, EX.Person}
    assert graph.value(EX.tide, EX.director) == maria


def test_the_threshold_is_the_users(parser):
    text = "Ada Quist was born in Lund."
    (fact,) = parser.extract(text)
    assert [*parser.extract(text, threshold=fact.confidence + 0.01)] == []
    with pytest.raises(sed.Error, match="from 0 to 1"):
        parser.extract(text, threshold=50)


def test_a_loose_word_is_less_sure_than_the_propertys_own(parser):
    own, loose = (
        next(parser.extract(text, threshold=0))
        for text in ("Ada Quist works for Orbitex.", "Ada Quist of Orbitex spoke.")
    )
    assert own.confidence > loose.confidence + 0.2


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Cy Varga works for Orbitex.", "Not in the graph: Cy Varga."),
        ("Ada Quist does not work for Orbitex.", "is negated"),
        ("Ada Quist formerly worked for Orbitex.", 'has ended, by "formerly"'),
        ("Ada Quist waved at Bo Ekdal.", "Lacking: a word for a property"),
    ],
)
def test_a_miss_is_explained(graph_file, text, says):
    result = enquire("extract", "--kb", graph_file, "--explain", text)
    assert says in result.stderr and "Names and values: " in result.stderr


@pytest.mark.parametrize(
    "text",
    [
        "\x1b[1mAda Quist\x1b[0m works for \x1b[38;5;196mOrbitex\x1b[m.",
        "Ada\u00a0Quist works\u200b for Orbi\u00adtex.",
        "\u200eAda Quist\u200e works for \u2060Orbitex.\ufeff",
    ],
)
def test_what_cannot_be_seen_costs_no_fact(parser, text):
    assert facts(parser, text) == {"ada worksFor orbit"}


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
def test_a_full_disk_gets_one_message(graph_file):
    command = [sys.executable, "-m", "sed", "extract", "--kb", graph_file]
    with Path("/dev/full").open("w") as full:
        text = "Ada Quist works for Orbitex. " * 200
        done = subprocess.run([*command, text], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and len(done.stderr.splitlines()) == 1 and "space" in done.stderr


def test_threads_that_tell_do_not_disturb_an_extraction():
    parser = sed.Parser(knowledge(WORLD))
    text = "Ada Quist works for Orbitex. She was born in Lund.\n\n" * 40
    with ThreadPoolExecutor(2) as pool:
        telling = pool.submit(lambda: [parser.tell("A dog chased a ball.") for _ in range(60)])
        found = [str(each) for each in parser.extract(text)]
        telling.result()
    assert found == [":ada :worksFor :orbit", ":ada :birthPlace :lund"] * 40
