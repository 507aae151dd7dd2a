"""RDF files as people have them: cut short, untidy, oddly named, or with a well-known context."""

import gzip
import json
import warnings

import pytest
import rdflib
from worlds import EX, PREFIXES, graph

import sed
from sed.knowledge_base import world_of

RDF = f'<rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:ex="{EX}">\n{{}}\n</rdf:RDF>'
PUMP = (str(EX.a), str(rdflib.RDF.type), str(EX.Pump))
WHOLE = {
    "a.ttl": f"<{EX}a> a <{EX}Pump> ; <{EX}by> [ <{EX}name> 'Ada Ng' ] .",
    "a.nt": f'<{EX}a> <{EX}name> "Ada Ng"@en .',
    "a.nq": f'<{EX}a> <{EX}name> "Ada Ng" <{EX}g> .',
    "a.trig": f"<{EX}g> {{ <{EX}a> a <{EX}Pump> . <{EX}b> a <{EX}Pump> . }}",
    "a.rdf": RDF.format(f'<ex:Pump rdf:about="{EX}a"/><ex:Pump><ex:name>Ada</ex:name></ex:Pump>'),
    "a.jsonld": json.dumps([{"@id": EX.a, "@type": EX.Pump}, {"@id": EX.b, EX.size: 12}]),
}


@pytest.fixture
def load(tmp_path):
    def stated(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return [*world_of(sed.KnowledgeBase(tmp_path / name)).stated]

    return stated


@pytest.mark.parametrize("name", WHOLE)
@pytest.mark.parametrize("packed", [bytes, gzip.compress])
def test_a_file_that_is_cut_short_anywhere_is_refused(load, name, packed):
    content = packed(WHOLE[name].encode())
    assert load(name, content)
    for end in range(2, len(content)):
        with pytest.raises(sed.Error, match=name):
            load(name, content[:end])


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.json", '{"name": "pump"}', "needs an @context"),
        ("a.jsonld", '[{"id": 1, "parts": [{"name": "seal"}]}]', "needs an @context"),
        ("a.json", "[]", "needs an @context"),
        ("a.ttl", "# to do\n" + PREFIXES, "holds no triples"),
        ("a.rdf", RDF.format(""), "holds no triples"),
    ],
)
def test_a_file_that_yields_no_triple_says_so(load, name, content, says):
    with pytest.warns(UserWarning, match=says):
        assert load(name, content) == []


@pytest.mark.parametrize("name", ["a.rdfs", "a.owl", "a.xml", "a.rdf", "a.ttl", "a", "a.RDF"])
@pytest.mark.parametrize(
    "content",
    [
        RDF.format(f'<ex:Pump rdf:about="{EX}a"/>'),
        f"@prefix : <{EX}> . :a a :Pump .",
        json.dumps({"@id": EX.a, "@type": EX.Pump}),
    ],
    ids=["xml", "turtle", "json"],
)
def test_the_content_tells_the_syntax(load, name, content):
    assert load(name, content) == [PUMP]


@pytest.mark.parametrize(
    "declarations",
    [
        f"<!ENTITY ex '{EX}'>",
        f'<!-- a <b> c --> <!ENTITY\n ex\t"{EX}" >',
        """<!ENTITY host 'example.org'> <!ENTITY ex "http://&host;/">""",
    ],
)
def test_entities_however_they_are_declared(load, declarations):
    body = RDF.format("<ex:Pump rdf:about='&ex;a'/>")
    assert load("a.owl", f"<?xml version='1.0'?><!DOCTYPE rdf:RDF [{declarations}]>{body}") == [
        PUMP
    ]


def test_owl_xml_is_not_mistaken_for_rdf(load):
    with pytest.raises(sed.Error, match="OWL/XML"):
        load("a.owl", f'<Ontology xmlns="{rdflib.OWL}"><Declaration/></Ontology>')


@pytest.mark.parametrize(
    "context",
    [
        "https://schema.org",
        "http://schema.org/",
        "https://www.schema.org/",
        "https://schema.org/docs/jsonldcontext.jsonld",
        ["https://schema.org/", {"ex": EX}],
    ],
    ids=str,
)
def test_the_context_of_schema_org_is_built_in(load, context):
    node = {"@context": context, "id": EX.a, "type": "Person", "name": "Mia", "url": EX.b}
    assert {
        (name.removeprefix("http://schema.org/"), value)
        for _, name, value in load("a.jsonld", json.dumps([node]))
    } == {(PUMP[1], "http://schema.org/Person"), ("name", '"Mia"'), ("url", str(EX.b))}


def test_any_other_remote_context_is_refused_with_the_remedy(load):
    with pytest.raises(sed.Error, match="write it into the file"):
        load("a.jsonld", '{"@context": "urn:x:schema.org", "name": "Mia"}')


UNTIDY = {
    "a.nt": f"<{EX}a> <{EX}p> <{EX}b> .\n<{EX}a> <{EX}p> <{EX}{{}}> .\n",
    "a.ttl": f"@prefix : <{EX}> . :a :p :b,\n <{EX}{{}}> .\n",
    "a.rdf": RDF.format(
        f'<rdf:Description rdf:about="{EX}a"><ex:p rdf:resource="{EX}b"/>'
        f'<ex:p rdf:resource="{EX}{{}}"/></rdf:Description>'
    ),
    "a.jsonld": f'{{"@id": "{EX}a", "{EX}p": [{{"@id": "{EX}b"}},\n{{"@id": "{EX}{{}}"}}]}}',
}


@pytest.mark.parametrize("name", UNTIDY)
@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("100%_wool", "100%25_wool"),
        ("Fuse Box", "Fuse%20Box"),
        ("a|b[1]", "a%7Cb%5B1%5D"),
        ("o#C#", "o#C%23"),
    ],
)
def test_an_untidy_iri_is_mended_and_its_line_named(load, name, written, read):
    with pytest.warns(UserWarning, match=f"{name}, line 2: .* not a valid IRI"):
        triples = load(name, UNTIDY[name].replace("{}", written))
    assert {value for _, _, value in triples} == {f"{EX}b", f"{EX}{read}"}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.nt", f'<{EX}a> <{EX}p> "x@en_GB" .\n<{EX}a> <{EX}p> "y"@en_US .\n'),
        ("a.ttl", f"<{EX}a> <{EX}p> 'x@en_GB',\n 'y'@en-US-muchtoolongtobeatag ."),
        ("a.rdf", RDF.format('<ex:A ex:p="x@en_GB"><ex:p xml:lang="en_US">y</ex:p></ex:A>')),
    ],
)
def test_an_untidy_language_tag_likewise(load, name, content):
    with pytest.warns(UserWarning, match="line 2: .* not a valid language tag"):
        values = {value for _, predicate, value in load(name, content) if predicate == f"{EX}p"}
    assert values == {'"x@en_GB"', '"y"@en-us'}


def test_many_slips_make_few_warnings(load):
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert len(load("a.nt", "".join(f"<a:s> <a:p> <a:{n} x> .\n" for n in range(50)))) == 50
    assert len(caught) == 6 and "45 more" in str(caught[-1].message)


def test_a_lost_bracket_is_no_untidy_iri(load):
    with pytest.raises(sed.Error, match="line 1"):
        load("a.ttl", "<a:s> <a:p> <a:o .\n<a:t> , <a:u> .")


@pytest.mark.parametrize("quote", ['"', "'", '"""'])
def test_a_string_may_hold_any_character(load, quote):
    controls = "".join(chr(code) for code in range(32) if chr(code) not in "\r\n")
    (triple,) = load("a.ttl", f"<a:s> <a:p> {quote}{controls}\x7f{quote} .")
    assert "\\u0000" in triple[2]


def test_a_name_may_hold_any_character_that_turtle_allows(load):
    with pytest.warns(UserWarning, match="not a valid IRI"):
        assert len(load("a.ttl", "@prefix p: <a:> . p:s p:p p:A\ufffd\U000e01ef .")) == 1


@pytest.mark.parametrize("syntax", ["turtle", "pretty-xml"])
def test_saving_keeps_the_users_prefixes(tmp_path, syntax):
    own = graph("<urn:plant:a> a <urn:plant:Pump> ; :feeds :b .")
    own.bind("plant", "urn:plant:")
    own.serialize(tmp_path / "a", format=syntax)
    sed.KnowledgeBase(tmp_path / "a").save(tmp_path / "b.ttl")
    assert "plant:Pump" in (tmp_path / "b.ttl").read_text()
    assert set(rdflib.Graph().parse(tmp_path / "b.ttl")) == set(own)


@pytest.mark.parametrize("name", UNTIDY)
@pytest.mark.parametrize("padded", [" {}", "{} ", "  {} "])
def test_spaces_around_an_iri_are_dropped(load, name, padded):
    with pytest.warns(UserWarning, match="not a valid IRI"):
        triples = load(name, UNTIDY[name].replace(f"{EX}{{}}", padded.format(EX.c)))
    assert {value for _, _, value in triples} == {f"{EX}b", f"{EX}c"}


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_ends_in_xml_are_read_as_xml_says(load, end):
    content = RDF.format('<ex:Pump ex:at="p\nq"><ex:note>one\ntwo&#13;</ex:note></ex:Pump>')
    values = {value for _, _, value in load("a.rdf", content.replace("\n", end))}
    assert values == {str(EX.Pump), '"p q"', r'"one\ntwo\r"'}
