"""The facts that a text asserts, in the user's own vocabulary."""

import csv
import io
import json
import pickle
from itertools import count, islice

import pytest
import rdflib
from running import enquire
from samples import WORKS
from worlds import EX, PREFIXES, graph, knowledge, mention, names

import sed

SCHEMA = """
:ownedBy a owl:FunctionalProperty . :employer rdfs:range :Company .
:Welder owl:disjointWith :Fitter .
:openingYear rdfs:domain :Building ; rdfs:range xsd:gYear .
:lund :population 94000 . :hall :heightInMetres 4.5 .
"""
WORLD = WORKS + SCHEMA


@pytest.fixture(scope="module")
def parser():
    return sed.Parser(knowledge(WORLD))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    file = tmp_path_factory.mktemp("facts") / "works.ttl"
    file.write_text(PREFIXES + WORLD + ':odd a :Company ; rdfs:label "<b>Minus</b>" .')
    return file


def triples(parser, text, **options):
    return {(each.subject, each.predicate, each.object) for each in parser.extract(text, **options)}


# fmt: off
STATED = [
    ("Cy Quist trains Bo Ekdal.", ":cy :trains :bo"),
    ("Bo Ekdal was trained by Cy Quist.", ":cy :trains :bo"),
    ("Cy Quist is Bo Ekdal's trainer.", ":cy :trains :bo"),
    ("The trainer of Bo Ekdal is Cy Quist.", ":cy :trains :bo"),
    ("Bo Ekdal, whom Cy Quist trains, laughed.", ":cy :trains :bo"),
    ("Cy Quist, the trainer of Bo Ekdal, laughed.", ":cy :trains :bo"),
    ("Trained by Cy Quist, Bo Ekdal works for Orbitex.", ":cy :trains :bo . :bo :employer :orbit"),
    ("Cy Quist trains Bo Ekdal and Ada Quist.", ":cy :trains :bo, :ada"),
    ("Cy Quist was born in Lund and works for Orbitex.",
     ":cy :place_of_birth :lund ; :employer :orbit"),
    ("Cy Quist owns the drill in room 12.", ":d3 :ownedBy :cy"),
    ("The saw is in the cellar.", ":s1 :storedIn :cellar"),
    ("The saw is yellow.", ':s1 :color "yellow"'),
    ("Bo Ekdal became a fitter.", ":bo a :Fitter"),
    ("Bo Ekdal is a fitter.", ":bo a :Fitter"),
    ("cy quist works for nuts and bolts", ":cy :employer :nuts"),
    # Pronouns and definite nouns
    ("Cy Quist works for Orbitex. She was born in Lund.",
     ":cy :employer :orbit ; :place_of_birth :lund"),
    ("Cy Quist left. His employer is Orbitex.", ":cy :employer :orbit"),
    ("Bo Ekdal visited Stoke on Trent. It has 250,000 inhabitants.", ":stoke :population 250000"),
    ("We saw Stoke on Trent. The town has a population of 1.5 million.",
     ":stoke :population 1500000"),
    # Literals
    ("Cy Quist was born on 3rd of June 1980.", ':cy :date_of_birth "1980-06-03"^^xsd:date'),
    ("Cy Quist was born on June 3, 1980.", ':cy :date_of_birth "1980-06-03"^^xsd:date'),
    ("Cy Quist was born on 3-Jun-1980.", ':cy :date_of_birth "1980-06-03"^^xsd:date'),
    ("Cy Quist was born on 25/06/1980.", ':cy :date_of_birth "1980-06-25"^^xsd:date'),
    ("The East Wing opened in 1931.", ':east :openingYear "1931"^^xsd:gYear'),
    ("The saw costs 75.", ':s1 :price "75"'),
    ("The cellar is 250 cm high.", ":cellar :heightInMetres 2.5"),
]
UNSTATED = [
    "Cy Quist does not train Bo Ekdal.",
    "Does Cy Quist train Bo Ekdal?",
    "Cy Quist hopes to train Bo Ekdal.",
    "Cy Quist might train Bo Ekdal.",
    "If Cy Quist trains Bo Ekdal, all is well.",
    "They say that Cy Quist trains Bo Ekdal.",
    "Cy Quist trains Bo Ekdal or Ada Quist.",
    "Cy Quist sang with Bo Ekdal in Lund.",
    "Cy Quist is a former welder.",
    "Cy Quist appointed a fitter.",
    "Cy Quist owns a drill.",
    "Cy Quist was born in 1980.",
    "Lund has more than 90,000 inhabitants.",
    "Maria Ekdal works for Orbitex.",
    "Maria Silva met Cy Quist. She works for Orbitex.",
]
# fmt: on


@pytest.mark.parametrize(("text", "turtle"), STATED)
def test_what_is_asserted_is_a_fact(parser, text, turtle):
    assert triples(parser, text) == set(graph(turtle + " ."))


@pytest.mark.parametrize("text", UNSTATED)
def test_nothing_else_is(parser, text):
    assert triples(parser, text) == set()


@pytest.mark.parametrize(
    ("text", "status", "says"),
    [
        ("Cy Quist trains Bo Ekdal.", "new", ":trains"),
        ("Ada Quist trains Bo Ekdal.", "known", ":trains"),
        ("The cellar is next to the hall.", "known", ":nextTo"),
        ("Ada Quist is a person.", "known", ":Person"),
        ("Lund has a population of 94,000.", "known", ":population"),
        ("Bo Ekdal owns the saw.", "conflict", "is functional, and the graph has :ada"),
        ("Ada Quist is a fitter.", "conflict", "disjoint"),
        ("Ada Quist works for Lund.", "conflict", "The range of :employer"),
    ],
)
def test_a_fact_is_checked_against_the_graph(parser, text, status, says):
    (fact,) = parser.extract(text)
    assert fact.status == status and says in fact.reason


def test_a_fact_has_its_words_and_is_data(parser):
    before = repr(parser.kb)
    (fact,) = parser.extract("Luckily, Cy Quist trains Bo Ekdal now.")
    assert " ".join(fact.reading.words[at].form for at in fact.words) == "Cy Quist trains Bo Ekdal"
    assert "<mark>Cy Quist trains Bo Ekdal</mark>" in fact._repr_html_()
    assert pickle.loads(pickle.dumps(fact)) == fact and repr(parser.kb) == before


def test_a_guess_at_a_pronoun_is_less_sure(parser):
    texts = [
        f"{each} works for Orbitex."
        for each in ("Cy Quist", "Cy Quist sang. She", "Cy Quist met Bo Ekdal. She")
    ]
    named, alone, contested = (next(parser.extract(text)).confidence for text in texts)
    assert named > alone > contested


def test_pronouns_show_in_mentions(parser):
    _, second = parser.read("Ada Quist bought the saw. She oiled it and her drill.")
    found = [names(mention(second, word).referents) for word in ("She", "it", "drill")]
    assert found == ["ada", "s1", "d1"]


def test_a_date_that_could_be_two_is_not_guessed(parser):
    with pytest.warns(UserWarning, match="1980-06-03 or 1980-03-06"):
        assert triples(parser, "Cy Quist was born on 03/06/1980.") == set()


def test_new_things_get_an_iri_and_a_label(parser):
    found = triples(parser, "Maria Silva works for Orbitex. She trains Cy Quist.", new_things=True)
    maria = rdflib.URIRef("urn:sed:said:maria_silva")
    label = maria, rdflib.RDFS.label, rdflib.Literal("Maria Silva")
    assert found == {label, (maria, EX.employer, EX.orbit), (maria, EX.trains, EX.cy)}


def test_extraction_is_lazy(parser):
    endless = (f"Cy Quist trains Bo Ekdal. It is day {day}.\n\n" for day in count())
    assert len(list(islice(parser.extract(endless), 3))) == 3


def test_a_refused_sentence_costs_no_other(parser):
    with pytest.warns(UserWarning, match="over the limit"):
        assert triples(parser, "very " * 2000 + "long.\n\nCy Quist trains Bo Ekdal.")


def test_it_needs_a_graph():
    with pytest.raises(sed.Error, match="needs a graph"):
        sed.Parser().extract("It rained.")
    assert "needs a graph" in enquire("extract", "It rained.").stderr


TEXT = '=Cy Quist was born on 3 June 1980. He works for "<b>Minus</b>".'


def test_each_format_holds_the_same_facts(path):
    def output(form):
        return enquire("extract", "--kb", path, "--format", form, TEXT).stdout

    wanted = triples(sed.Parser(sed.KnowledgeBase(path)), TEXT)
    assert wanted and set(rdflib.Graph().parse(data=output("turtle"))) == wanted
    objects = {str(value) for _, _, value in wanted}
    assert {json.loads(line)["object"] for line in output("json").splitlines()} == objects
    rows = list(csv.DictReader(io.StringIO(output("csv"))))
    assert {row["object"] for row in rows} == objects and rows[0]["sentence"].startswith("'=")
    assert "<mark>" in output("html") and "<b>Minus" not in output("html")
    assert ":cy :date_of_birth" in output("text")


def test_no_facts_is_an_empty_result_and_a_message(path):
    result = enquire("extract", "--kb", path, "It rained.")
    assert (result.exit_code, result.stdout) == (0, "") and "no fact" in result.stderr


def test_a_pronoun_reaches_back_across_the_portions_of_several_jobs(path, tmp_path):
    text = "It rained. " * 255 + "Cy Quist sang. He trains Bo Ekdal."
    (tmp_path / "text").write_text(text)
    result = enquire("extract", "--kb", path, "--file", tmp_path / "text", "--jobs", "2")
    assert ":cy :trains :bo" in result.stdout


BARE = """
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
:ida rdfs:label "Ida Moen" . :ulf rdfs:label "Ulf Moen" . :norway rdfs:label "Norway" .
:krone rdfs:label "Krone" . :umbria rdfs:label "Umbria" . :oslo rdfs:label "Oslo" .
:mill rdfs:label "4Winds" . :book rdfs:label "1905: The Long Summer" .
:child a rdf:Property . :nationality a rdf:Property . :currency a rdf:Property .
:officialCurrency a rdf:Property . :capital a rdf:Property . :owner a rdf:Property .
:author a rdf:Property . :birthPlace a rdf:Property . :leader a rdf:Property .
:country a rdf:Property . :region a rdf:Property .
"""


@pytest.mark.parametrize(
    ("text", "turtle"),
    [
        ("Ulf Moen's daughter is Ida Moen.", ":ulf :child :ida ."),
        ("Ida Moen is a Norwegian poet.", ":ida :nationality :norway ."),
        ("The currency of Norway is the Krone.", ":norway :currency :krone ."),
        ("The currency used in Norway is the Krone.", ":norway :currency :krone ."),
        ("Oslo is the capital city of Norway.", ":norway :capital :oslo ."),
        ("4Winds is in the region of Umbria.", ":mill :region :umbria ."),
        ("Ida Moen owns 4Winds.", ":mill :owner :ida ."),
        ("1905: The Long Summer was written by Ida Moen.", ":book :author :ida ."),
        ("Ida Moen is a leader in Norway.", ":norway :leader :ida ."),
        ("Ida Moen was born in 1950.", ""),
    ],
)
def test_names_alone_will_do_where_a_graph_has_no_types_or_facts(text, turtle):
    assert triples(sed.Parser(knowledge(BARE)), text) == set(graph(turtle))
