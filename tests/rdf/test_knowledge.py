import gzip
import re

import pytest
import rdflib
from samples import ROOT
from worlds import EX, PREFIXES, graph, knowledge

import sed
from sed.rdf import cache, shipped
from sed.rdf.terms import SENSE


def rows(kb, query):
    return sorted(
        tuple(map(str, row)) for row in kb.query("PREFIX : <http://example.org/> " + query)
    )


@pytest.mark.parametrize(
    "pattern",
    [
        "sense:poodle.n.01 rdfs:subClassOf+ sense:animal.n.01",
        'word:dog.n rdf:_1 sense:dog.n.01 . sense:dog.n.01 rdfs:label "domestic dog"',
        'word:eat.v sed:irregularForm "ate"',
        'sed:instrument sed:flag "with"',
        "sense:put.v.01 rdfs:subClassOf/sed:case/sed:expectation sed:Compulsory",
        "word:give.v sed:takes sed:IndirectObject",
        '[] sed:head word:go.v ; sed:preposition "to" ; sed:count ?n',
        '[] sed:form "were" ; sed:lemma "be"',
    ],
)
def test_sparql_sees_what_ships(pattern):
    assert sed.KnowledgeBase().query(f"ASK {{ {pattern} }}").askAnswer


def test_all_of_wordnet_ships():
    query = (
        "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s rdfs:label [] FILTER STRSTARTS(STR(?s), "
        '"urn:sed:sense:") }'
    )
    assert rows(sed.KnowledgeBase(), query) == [("117659",)]


def test_written_files_name_only_real_senses():
    named = {term for triple in shipped.graph() for term in triple if term.startswith(SENSE)}
    assert len(named) > 50
    assert [
        s for s in named if s not in shipped.word_senses(s.removeprefix(SENSE).rpartition(".")[0])
    ] == []


def test_sparql_sees_what_is_stated_and_inferred():
    kb = knowledge(":Pump rdfs:subClassOf :Part . :Part rdfs:subClassOf :Asset . :p a :Pump .")
    assert rows(kb, "SELECT ?c { :p a ?c }") == [(str(EX.Asset),), (str(EX.Part),), (str(EX.Pump),)]
    assert kb.query("ASK { <http://example.org/Pump> rdfs:subClassOf sense:pump.n.01 }").askAnswer


def test_knowledge_bases_do_not_see_each_other():
    one, two = knowledge(":a a :Cat ."), knowledge(":b a :Cat .")
    for kb, name in ((one, EX.a), (two, EX.b), (one, EX.a)):
        assert rows(kb, "SELECT ?x { ?x a :Cat }") == [(str(name),)]


def test_the_callers_graph_is_not_modified():
    mine = graph(":A rdfs:subClassOf :B . :x a :A ; owl:sameAs :y .")
    before = set(mine)
    sed.KnowledgeBase(mine)
    assert set(mine) == before


@pytest.mark.parametrize(
    ("name", "syntax"),
    [
        ("w.ttl", "turtle"),
        ("w.nt", "nt"),
        ("w.rdf", "xml"),
        ("w.owl", "xml"),
        ("w.owl", "turtle"),
        ("w.jsonld", "json-ld"),
        ("w", "turtle"),
    ],
)
def test_file_formats(tmp_path, name, syntax):
    graph(":a a :Cat .").serialize(tmp_path / name, format=syntax, encoding="utf-8")
    assert rows(sed.KnowledgeBase(tmp_path / name), "SELECT ?x { ?x a :Cat }") == [(str(EX.a),)]


def test_files_do_not_share_blank_nodes(tmp_path):
    (tmp_path / "w.ttl").write_text(PREFIXES + "_:x a :Cat .")
    assert (
        len(
            rows(
                sed.KnowledgeBase(tmp_path / "w.ttl", str(tmp_path / "w.ttl")),
                "SELECT ?x { ?x a :Cat }",
            )
        )
        == 2
    )


def test_result_kinds():
    kb = knowledge(':a :n 3 ; :name "chat"@fr .')
    (row,) = kb.query(
        "SELECT ?n ?name { ?a <http://example.org/n> ?n ; <http://example.org/name> ?name }"
    )
    assert (row.n.toPython(), row.name) == (3, rdflib.Literal("chat", lang="fr"))
    assert len(kb.query("CONSTRUCT WHERE { <http://example.org/a> ?p ?o }").graph) == 2


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT ?x WHERE {", "not a valid SPARQL query"),
        ("SELECT * { SERVICE <urn:nowhere> { ?s ?p ?o } }", "SERVICE"),
        (
            "SELECT * { ?s ?p ?o FILTER EXISTS { service silent <urn:nowhere> { ?s ?p ?o } } }",
            "SERVICE",
        ),
        ("SELECT * FROM <urn:nowhere> { ?s ?p ?o }", "FROM"),
        ("INSERT DATA { sed:a sed:b sed:c }", "only read"),
    ],
)
def test_refused_queries(query, message):
    with pytest.raises(sed.Error, match=message):
        sed.KnowledgeBase().query(query)


def test_a_keyword_inside_a_string_is_no_reason_to_refuse():
    assert (
        sed.KnowledgeBase()
        .query('ASK { sed:source sed:flag "from" . ?s rdfs:label "service" }')
        .askAnswer
    )


def test_the_cache_is_disposable(tmp_path, monkeypatch):
    source, folder = tmp_path / "small.ttl.gz", tmp_path / "cache"
    source.write_bytes(gzip.compress(b'<a:s> <a:p> "o" .'))
    calls = []

    def compiler(statements):
        calls.append(1)
        return {"values": {subject: value for subject, _, value in statements}}

    monkeypatch.setenv("SED_CACHE", str(folder))
    results = [cache.compiled(source, compiler), cache.compiled(source, compiler)]
    assert len(calls) == 1
    next(folder.iterdir()).write_text("{ damaged")
    results.append(cache.compiled(source, compiler))
    monkeypatch.setenv("SED_CACHE", str(source / "not a folder"))
    results.append(cache.compiled(source, compiler))
    assert results == [{"values": {"a:s": "o"}}] * 4


@pytest.mark.parametrize(
    "axiom",
    [
        ":heldBy rdfs:subPropertyOf [ owl:inverseOf :holds ] . :t :heldBy :m .",
        '[ owl:inverseOf :heldBy ] sed:flag "with" . :t :heldBy :m .',
        ":See rdfs:subClassOf sed:Event, [ sed:case [ sed:slot sed:instrument ; "
        "sed:expectation sed:Compulsory ] ] .",
    ],
)
def test_anonymous_properties_and_frames_can_be_queried(axiom):
    kb = knowledge(':holds sed:flag "with" . :m a :Man . :t a :Telescope . ' + axiom)
    evidence = sed.Parser(kb).parse("Ross saw the man with the telescope.").decisions[0].evidence
    assert evidence
    assert [len(kb.query(item.query)) for item in evidence] == [item.matches for item in evidence]


def test_no_word_list_is_defined_in_two_files():
    texts = (each.read_text("utf-8") for each in ROOT.glob("kb/*.ttl"))
    lists = [name for text in texts for name in {*re.findall(r"^sed:[A-Z]\w+", text, re.MULTILINE)}]
    assert len(lists) == len(set(lists)) > 100
