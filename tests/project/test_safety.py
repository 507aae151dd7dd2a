"""No input opens a connection, reads an unnamed file, stops being text, or takes the machine."""

import gzip
import json
import socket

import conllu
import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from running import enquire
from worlds import PREFIXES, assert_tree, knowledge, last

import sed
from sed import limits
from sed.cli import options
from sed.output import turtle

RDF_XML = """<?xml version="1.0"?><!DOCTYPE rdf:RDF {}>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://example.org/">
<rdf:Description rdf:about="http://example.org/a"><e:says>{}</e:says></rdf:Description></rdf:RDF>"""


@pytest.fixture(params=["listener", "file"])
def bait(request, tmp_path):
    """The address of a file, or of a listener on loopback that fails the test if it is called."""
    (tmp_path / "secret.ttl").write_text('<urn:a> <urn:b> "swordfish" .')
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        here = f"http://127.0.0.1:{server.getsockname()[1]}/secret.ttl"
        yield here if request.param == "listener" else (tmp_path / "secret.ttl").as_uri()
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <BAIT> { ?s ?p ?o } }",
        "SELECT * { sErViCe SILENT <BAIT> { ?s ?p ?o } }",
        "SELECT * { ?s ?p 1SERVICE<BAIT>{ ?s ?p ?o } }",
        "SELECT * { # note\r SERVICE <BAIT> { ?s ?p ?o }\n }",
        "SELECT * { VALUES ?at { <BAIT> } FILTER(0<1)SERVICE?at#>\n{ ?s ?p ?o } }",
        "ASK { FILTER EXISTS { SERVICE <BAIT> { ?s ?p ?o } } }",
        "SELECT * { \\u0053ERVICE <BAIT> { ?s ?p ?o } }",
        "PREFIX x: <BAIT> SELECT * { SERVICEx: { ?s ?p ?o } }",
        "SELECT * { VALUES ?at { <BAIT> } SERVICE ?at { ?s ?p ?o } }",
        "SELECT * FROM <BAIT> { ?s ?p ?o }",
        "SELECT * FROM NAMED <BAIT> { GRAPH ?g { ?s ?p ?o } }",
        "LOAD <BAIT>",
        "BASE <BAIT> LOAD <>",
        "INSERT DATA { <urn:a> <urn:b> <BAIT> }",
        "DELETE WHERE { ?s ?p ?o }",
        "DROP ALL",
    ],
)
def test_queries_only_read_the_knowledge_base(bait, query):
    kb = knowledge(":a :b :c .")
    with pytest.raises(sed.Error):
        kb.query(query.replace("BAIT", bait))
    assert len(kb.query("SELECT * { GRAPH sed:stated { ?s ?p ?o } }")) == 1


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.jsonld", '{"@context": "BAIT", "@id": "urn:a", "b": 1}', "never fetched"),
        (
            "a.jsonld",
            '{"@context": [{"@import": "BAIT"}], "@id": "urn:a", "b": 1}',
            "never fetched",
        ),
        ("a.rdf", RDF_XML.format('[<!ENTITY e SYSTEM "BAIT">]', "&e;"), "never fetched"),
        ("a.rdf", RDF_XML.format('[<!ENTITY % e PUBLIC "x" "BAIT"> %e;]', "a"), "never fetched"),
        ("a.rdf", RDF_XML.format('SYSTEM "BAIT"', "&e;"), "not valid"),
        ("a.ttl", PREFIXES + ":ontology owl:imports <BAIT> .", "never followed"),
    ],
)
def test_graphs_fetch_nothing(tmp_path, bait, name, content, message):
    (tmp_path / name).write_text(content.replace("BAIT", bait))
    result = enquire("export", "stated", "--kb", tmp_path / name)
    assert message in result.stderr and "swordfish" not in result.output


def test_the_refused_words_may_be_data(tmp_path):
    (tmp_path / "a.ttl").write_text(
        '@prefix service: <urn:service:> . service:from service:says "from a << b << c" .'
    )
    query = """# from\rSELECT ?from { ?from service:says ?service FILTER (CONTAINS(?service,
    "from") && %s1 > 0) }"""
    assert (
        len(
            sed.KnowledgeBase(tmp_path / "a.ttl").query(
                query % ("1+" * (limits.QUERY_OPERATORS - 9))
            )
        )
        == 1
    )


def test_entities_that_only_abbreviate_are_read(tmp_path):
    (tmp_path / "a.rdf").write_text(RDF_XML.format('[<!ENTITY e "hello">]', "&e;"))
    assert "hello" in enquire("export", "stated", "--kb", tmp_path / "a.rdf").stdout


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.rdf", RDF_XML.format(f"[{LAUGHS}]", "&e12;")),
        ("a.rdf", RDF_XML.format("", "<e:A><e:b>" * 5_000 + "</e:b></e:A>" * 5_000)),
        ("a.jsonld", '{"urn:b": ' * 5_000 + "1" + "}" * 5_000),
        (
            "a.ttl",
            "<urn:a> <urn:b> " + "<<( <urn:a> <urn:b> " * 50_000 + "1" + " )>>" * 50_000 + " .",
        ),
        (
            "a.ttl",
            PREFIXES
            + "".join(f":p{n} rdfs:subPropertyOf :p{n + 1} . :t{n} :p0 :t ." for n in range(99)),
        ),
    ],
    ids=["entities", "elements", "objects", "triple terms", "a chain of subproperties"],
)
def test_graphs_that_would_never_end(tmp_path, monkeypatch, name, content):
    monkeypatch.setattr(limits, "INFERRED", 1_000)
    (tmp_path / name).write_text(content)
    with pytest.raises(sed.Error, match=r"limit|not supported|triples follow"):
        sed.KnowledgeBase(tmp_path / name)


@pytest.mark.parametrize(
    "query",
    ["ASK " + "{" * 5_000 + "}" * 5_000, "ASK { FILTER (" + "1+" * 20_000 + "1) }"],
    ids=len,
)
def test_queries_that_would_never_end(query):
    with pytest.raises(sed.Error, match="limit"):
        knowledge("").query(query)


@pytest.mark.slow
def test_a_gzip_bomb(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b" " * 2**24) * 1_000)
    for command in (["parse", "--file"], ["check"]):
        assert "bomb.gz expands" in enquire(*command, tmp_path / "bomb.gz").stderr


OVER = {
    "words": "the dog and " * 400 + "the cat ran.",
    "characters": "X" * 60_000 + ".",
    "depth": "It is the " + "dog's " * 12 + "bone.",
}


@pytest.mark.parametrize("sentence", OVER.values(), ids=OVER)
def test_one_refused_sentence_leaves_the_rest(tmp_path, monkeypatch, sentence):
    monkeypatch.setattr(limits, "TREE_DEPTH", 8)
    text = f"It rained.\n\n{sentence}\n\nWe left."
    (tmp_path / "text").write_text(text)
    result = enquire("parse", "--file", tmp_path / "text", "--format", "json")
    assert [json.loads(line)["text"] for line in result.stdout.splitlines()] == [
        "It rained.",
        "We left.",
    ]
    assert result.exit_code == 1 and "text, line 3" in result.stderr and "limit" in result.stderr
    result = enquire("learn", tmp_path / "text", "-o", tmp_path / "out")
    assert (
        result.exit_code == 1
        and "text, line 3" in result.stderr
        and "leave.v" in (tmp_path / "out").read_text()
    )
    result = enquire("export", "readings", "--text", tmp_path / "text")
    assert result.exit_code == 1 and "text, line 3" in result.stderr and "We left." in result.stdout
    errors = []
    assert len(list(sed.Parser().read(text, refused=errors.append))) == 2
    assert [(error.line, error.offset) for error in errors] == [(3, 12)]
    with pytest.raises(sed.Error, match="limit"):
        sed.parse(sentence)


@pytest.mark.parametrize("phrase", [" of the box", " that saw the man", " who is in the box"])
def test_the_deepest_sentence_has_every_output(phrase):
    nearest = [sed.Rule("default", lambda state: sed.Ruling(state.open[-1:], ""))]
    parser = sed.Parser(policy=sed.Policy("low", {"pp": nearest, "relative": nearest}))
    reading = parser.parse(
        "I saw the man" + phrase * (limits.TREE_DEPTH // (1 + phrase.count(" ") // 4) - 4)
    )
    assert all(
        [
            str(reading),
            reading.to_conllu(),
            reading.tree,
            reading.to_rdf(),
            reading.to_dict(),
            reading.trace,
        ]
    )


@pytest.mark.parametrize(
    "label", ['a" } UNION { ?s ?p ?o', "b\\u0022 .", "c> <d", "e'''f#g", "?h $i"]
)
def test_labels_stay_text_in_sparql(label):
    text = rdflib.Literal(label).n3()
    kb = knowledge(f""":holds sed:flag 'with', {text} . :Hat rdfs:label 'hat', {text} .
        [] a :Man ; :holds [ a :Hat ; :is {text} ] .""")
    assert last(sed.Parser(kb).parse("I saw the man with the hat.")).rule == "reference"
    for sentence in ("I saw the man with the hat.", f"I saw the man with the {label} hat."):
        evidence = [
            item
            for decision in sed.Parser(kb).parse(sentence).decisions
            for item in decision.evidence
        ]
        assert all(len(kb.query(item.query)) == item.matches for item in evidence)


@pytest.mark.parametrize("form", ["text", "conllu", "json", "turtle", "tree", "trace", "html"])
def test_a_terminal_is_sent_no_commands(monkeypatch, form):
    monkeypatch.setattr(options, "_is_terminal", lambda: True)
    output = enquire(
        "parse", "--format", form, "I saw \x1b]0;x\x07 the \x9b2J man with \u202e it."
    ).stdout
    assert "man" in output and not set("\x1b\x07\x9b\u202e") & set(output)


WORDS = st.sampled_from(
    [
        "the",
        "man",
        "who",
        "I",
        "saw",
        "with",
        "a",
        "hat",
        "'s",
        "to",
        "of",
        "that",
        "and",
        ",",
        ".",
        "?",
        "-",
        "#",
        "1.",
        '"',
        "\n",
        "\n\n",
        "<b>",
        "@prefix",
        "_",
        "|",
        "=",
    ]
)
ANY_TEXT = st.text(st.characters(exclude_categories=()), max_size=30)


def assert_sound(text):
    readings = list(sed.Parser().read(text))
    assert "".join(word.form for reading in readings for word in reading.words) == "".join(
        text.split()
    )
    for reading in readings:
        assert_tree(reading)
        assert all(text[word.start : word.end] == word.form for word in reading.words)
        (sentence,) = conllu.parse(reading.to_conllu())
        assert sum(isinstance(line["id"], int) for line in sentence) == len(reading.words)
        assert len(list(ox.parse(turtle.render(reading), ox.RdfFormat.TURTLE))) == len(
            reading.to_rdf()
        )
        assert json.dumps(reading.to_dict()) and reading.tree and str(reading).encode()


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.lists(WORDS | ANY_TEXT, max_size=12).map(" ".join) | ANY_TEXT)
def test_any_string_gives_trees_that_cover_it(text):
    assert_sound(text)
