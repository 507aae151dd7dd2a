"""Text and graphs as people save them."""

import codecs
import gzip
import json
import textwrap
import unicodedata

import pytest
import rdflib
from running import enquire
from samples import PROSE
from worlds import PREFIXES, graph, knowledge, last, word

import sed
from sed.files import text_files
from sed.text import sentences

TEXT = (
    "The café’s well-known chef found “fine” fish in the market.\n\n"
    "Zoë didn’t see the office with the red door.\n"
)
WORLD = (
    ":holds sed:flag 'with' . :Cafe rdfs:label 'café'@en . :c a :Cafe ; :holds [ a :Terrace ] .\n"
)
SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzipped utf-16": lambda text: gzip.compress(text.encode("utf-16")),
}


def analysis(readings, skip=0):
    return [
        [
            (w.upos, None if w.head is None else w.head - skip, w.deprel)
            for w in reading.words[skip:]
        ]
        for reading in readings
    ]


def checked(text):
    readings = list(sed.Parser().read(text))
    assert all(text[w.start : w.end] == w.form for reading in readings for w in reading.words)
    return readings


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_text_in_any_encoding(tmp_path, save):
    (tmp_path / "text").write_bytes(save(TEXT))
    clean = enquire("parse", "--format", "conllu", TEXT).stdout
    assert enquire("parse", "--format", "conllu", "--file", tmp_path / "text").stdout == clean
    assert enquire("parse", "--format", "conllu", stdin=save(TEXT)).stdout == clean


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_turtle_in_any_encoding(tmp_path, save):
    (tmp_path / "world.ttl").write_bytes(save(PREFIXES + WORLD))
    parser = sed.Parser(sed.KnowledgeBase(tmp_path / "world.ttl"))
    assert last(parser.parse("We chose the café with the terrace.")).rule == "reference"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("The café closed.", "mac-roman"),
        ("She said “no” to it.", "mac-roman"),
        ("The café closed.", "cp850"),
        ("He lives in Wrocław.", "cp1250"),
        ("He lives in Москва.", "cp1251"),
        ("He lives in 東京都.", "shift-jis"),
    ],
)
def test_an_ambiguous_encoding_is_the_users_to_settle(tmp_path, text, encoding):
    (tmp_path / "text").write_bytes(text.encode(encoding))
    refused = enquire("parse", "--file", tmp_path / "text")
    assert (
        refused.exit_code == 1 and "ambiguous" in refused.stderr and "--encoding" in refused.stderr
    )
    settled = enquire(
        "parse", "--file", tmp_path / "text", "--encoding", encoding, "--format", "json"
    )
    assert json.loads(settled.stdout)["text"] == text


@pytest.mark.parametrize(
    "content",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", bytes(range(1, 256)) * 9, gzip.compress(b"\0\1\2" * 99)],
    ids=["an image", "every byte", "gzipped"],
)
@pytest.mark.parametrize(
    "command", [["parse", "--file"], ["check"], ["refine"], ["learn", "-o", "out.ttl"]]
)
def test_a_binary_file_is_refused_by_name(tmp_path, monkeypatch, content, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "photo").write_bytes(content)
    result = enquire(*command, "photo")
    assert result.exit_code == 1 and "photo is binary" in result.stderr


TYPED = {
    "straight quotes": lambda text: text.translate(str.maketrans("’“”", '\'""')),
    "hard-wrapped": lambda text: "\n\n".join(
        textwrap.fill(part, 17) for part in text.split("\n\n")
    ),
    "ligatures": lambda text: text.replace("ffi", "ﬃ").replace("fi", "ﬁ"),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "soft hyphens": lambda text: text.replace("market", "mar\xadket"),
    "indented, with blank lines": lambda text: "\n\n\t" + text.replace("\n\n", " \n \n\n    "),
    "capitals": str.upper,
    "lower case": str.lower,
}


@pytest.mark.parametrize("typed", TYPED.values(), ids=TYPED)
def test_typography_changes_no_analysis(typed):
    assert analysis(checked(typed(TEXT))) == analysis(checked(TEXT))


@pytest.mark.parametrize(
    ("marker", "length"), [("-", 1), ("*", 1), ("•", 1), ("##", 1), ("3.", 2), ("12)", 2)]
)
def test_a_list_item_is_read_as_its_sentence(marker, length):
    items = ["Put the key in the box", "The lid of the jar broke.", "She fed the dog that barked"]
    readings = checked("".join(f"{marker} {item}\n" for item in items))
    assert analysis(readings, length) == analysis(map(sed.parse, items))


@pytest.mark.parametrize(
    "heading",
    ["# The Market\n", "The Market\n\n", "The Market\n", "THE MARKET\r\n", "The market\n======\n"],
)
def test_a_heading_stands_apart(heading):
    assert analysis(checked(heading + TEXT)[-2:]) == analysis(checked(TEXT))


@pytest.mark.parametrize(
    "text",
    [
        "The answer was\n42. She left.",
        "He went - as he said\n- to the shop.",
        'The man asked "why?" and\nleft.',
    ],
)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_wrapping_and_case_make_no_false_ends(text, case):
    assert [r.text for r in checked(case(text))] == [
        case(r.text) for r in checked(text.replace("\n", " "))
    ]


@pytest.mark.parametrize(
    "token", ["https://example.org/a_b?c=1&d=2", "ada@example.org", "🙂", "👩🏽‍🔬", "🇳🇿"]
)
def test_addresses_and_emoji_stay_whole(token):
    (reading,) = checked(f"We posted the photo of the dog, {token}")
    assert reading.words[-1].form == token
    assert (word(reading, "photo").deprel, word(reading, "dog").deprel) == ("obj", "nmod")


@pytest.mark.parametrize("by_line", [False, True])
@pytest.mark.parametrize(
    "text", [PROSE * 3, " ".join(PROSE.split()) * 2, PROSE.replace("\n", "\r\n\r\n")], ids=len
)
def test_a_text_in_blocks_has_the_same_sentences(monkeypatch, text, by_line):
    whole = list(sentences.stream([text], by_line=by_line))
    monkeypatch.setattr(sentences, "_ENOUGH", 150)
    assert list(sentences.stream(iter(text), by_line=by_line)) == whole
    assert all(text[: each.offset].count("\n") + 1 == each.line for each in whole)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_blocks_may_end_anywhere(tmp_path, monkeypatch, recwarn, encoding):
    text = "plain " * 20 + TEXT * 5
    (tmp_path / "text").write_bytes(text.encode(encoding))
    for size in range(5, 40):
        monkeypatch.setattr(text_files, "_BLOCK", size)
        assert text_files.read_text(tmp_path / "text") == text


SYNTAXES = {
    "ttl": "turtle",
    "nt": "nt",
    "nq": "nquads",
    "trig": "trig",
    "rdf": "xml",
    "owl": "xml",
    "jsonld": "json-ld",
}
TANGLED = """
:A rdfs:subClassOf :B . :B rdfs:subClassOf :A, :Valve . :Valve rdfs:subClassOf :Valve .
:Valve rdfs:label "Ventil"@de, "valve"@en-GB, "soupape"@fr . :Tag rdfs:label "Schild"@de, "tag"@EN .
:holds sed:flag "with" . [] a :A ; :holds [ a :Tag ] . [] a :Valve .
"""


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:NTSerializer")
@pytest.mark.parametrize("extension", SYNTAXES)
def test_graphs_in_every_syntax(tmp_path, extension):
    source = graph(TANGLED)
    if extension in ("nq", "trig"):
        triples, source = source, rdflib.Dataset()
        source.graph(rdflib.URIRef("http://example.org/g")).__iadd__(triples)
    source.serialize(tmp_path / f"world.{extension}", format=SYNTAXES[extension])
    parser = sed.Parser(sed.KnowledgeBase(tmp_path / f"world.{extension}"))
    decision = last(parser.parse("She closed the valve with the tag."))
    assert (decision.rule, decision.choice.text) == ("reference", "valve")
    assert not word(parser.parse("The Ventil leaks."), "Ventil").senses


@pytest.mark.parametrize("encoding", ["ISO-8859-2", "UTF-16"])
def test_xml_in_the_encoding_that_it_declares(tmp_path, encoding):
    xml = graph(":w rdfs:label 'Wrocław' .").serialize(format="xml").replace("utf-8", encoding)
    (tmp_path / "world.rdf").write_bytes(xml.encode(encoding))
    assert (
        sed.Parser(sed.KnowledgeBase(tmp_path / "world.rdf"))
        .parse("I saw Wrocław.")
        .words[2]
        .senses
    )


def test_an_empty_graph_is_remarked_on(tmp_path):
    (tmp_path / "world.ttl").write_text("\n")
    with pytest.warns(UserWarning, match="world.ttl is empty"):
        assert repr(sed.KnowledgeBase(tmp_path / "world.ttl")) == repr(knowledge(""))
