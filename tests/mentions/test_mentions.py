"""Which things a noun phrase names, in graphs that have no term of the parser's."""

import json
import pickle

import pytest
from running import enquire
from samples import ROOT, WORKS
from worlds import EX, head, knowledge, last, mention, names

import sed


@pytest.fixture(scope="module")
def parser():
    return sed.Parser(knowledge(WORKS))


# fmt: off
RESOLVED = [
    ("Charge the drill in the hall.", "drill", "d1"),
    ("Sweep the room next to the cellar.", "room", "hall"),
    ("Sweep the room with the saw.", "room", "hall"),
    ("Charge the drills in the East Wing.", "drills", "d1 d2"),
    ("Charge the drill in room 12.", "drill", "d3"),
    ("Charge the cellar drill.", "drill", "d2"),
    ("Charge the Orbitex drills.", "drills", "d1 d3"),
    ("Charge the black drill.", "drill", "d2"),
    ("Charge the cordless drill.", "drill", "d1"),
    ("Charge the yellow or black drills.", "drills", "d1 d2 d3"),
    ("Charge Bo Ekdal's drill.", "drill", "d2"),
    ("charge bo ekdal's drill", "drill", "d2"),
    ("Call the owner of the saw.", "owner", "ada"),
    ("Call the trainer of Ekdal.", "trainer", "ada"),
    ("Call the welder who works for Orbitex.", "welder", "ada"),
    ("Call the welder that Ada Quist trains.", "welder", "bo"),
    ("Call the welder whose drill is in the cellar.", "welder", "bo"),
    ("Call the people who work for Orbitex.", "people", "ada cy"),
    ("Call the welder who was born in Sweden.", "welder", "ada"),
    ("Call the Swedish welder.", "welder", "ada"),
    ("Call the welder born after 1971.", "welder", "bo"),
    ("Call the youngest welder.", "welder", "bo"),
    ("Return the tools made by Nuts and Bolts.", "tools", "d2 s1"),
    ("Sweep the room that the saw is in.", "room", "hall"),
    ("Visit the town where Bo Ekdal was born.", "town", "stoke"),
    ("Charge every tool in the hall.", "tool", "d1 s1"),
    ("Charge everything in the hall.", "everything", "d1 s1"),
    ("Charge all of the yellow drills.", "all", "d1 d3"),
    ("Charge the drills that are not in the hall.", "drills", "d2 d3"),
    ("Sell the drill without an owner.", "drill", "d3"),
    ("Sweep the rooms with no drill.", "rooms", "r14"),
    ("Sell all the drills except the black one.", "drills", "d1 d3"),
    ("Sell every tool but the saw.", "tool", "d1 d2 d3"),
    ("Charge the drills in the hall and the cellar.", "drills", "d1 d2"),
    ("Call the welder who owns a drill and a saw.", "welder", "ada"),
    ("Sell the cheapest drill.", "drill", "d3"),
    ("Sell the most expensive yellow drill.", "drill", "d1"),
    ("Sell the tools that cost more than 50.", "tools", "d2 s1"),
    ("Sell the drills that are cheaper than the saw.", "drills", "d1 d3"),
    ("Sweep the room with the most tools.", "room", "hall"),
    ("We flew to Stoke on Trent.", "Stoke", "stoke"),
    ("we flew to stoke on trent", "stoke", "stoke"),
]
# fmt: on


@pytest.mark.parametrize(("text", "noun", "things"), RESOLVED)
def test_a_description_names_its_things(parser, text, noun, things):
    found = mention(parser.parse(text), noun)
    assert (found.status, names(found.referents), found.ignored) == ("resolved", things, ())


@pytest.mark.parametrize(
    "text",
    [
        "Switch off the saw in the cellar.",
        "Could you oil the saw in room 14?",
        "Oil the saw in room 99.",
        "Oil the yellow saw.",
        "Oil the purple saw.",
        "Oil the saw from Orbitex.",
        "Oil the saw that Bo Ekdal owns.",
        "Set the saw in the cellar to 5.",
    ],
)
def test_the_only_saw_is_not_named_by_what_is_false_of_it(parser, text):
    found = mention(parser.parse(text), "saw")
    assert (found.status, found.referents) == ("none", ())


def test_a_verb_that_expects_a_place_still_takes_it(parser):
    reading = parser.parse("Put the saw in the cellar.")
    assert head(reading, "cellar") == "Put"
    assert names(mention(reading, "saw").referents) == "s1"


@pytest.mark.parametrize(
    ("text", "noun", "things"),
    [
        ("Charge the yellow drill.", "drill", "d1 d3"),
        ("Call Quist.", "Quist", "ada cy"),
        ("Charge two drills.", "drills", "d1 d2 d3"),
    ],
)
def test_several_that_fit_a_singular_are_ambiguous(parser, text, noun, things):
    found = mention(parser.parse(text), noun)
    assert (found.status, names(found.referents)) == ("ambiguous", things)


@pytest.mark.parametrize(
    ("text", "noun"),
    [
        ("Oil the bicycle.", "bicycle"),
        ("Call Maria Ekdal.", "Maria"),
        ("Call the owner of the bicycle.", "owner"),
        ("Oil it.", "it"),
    ],
)
def test_what_the_graph_has_no_term_for_is_unknown(parser, text, noun):
    found = mention(parser.parse(text), noun)
    assert (found.status, found.referents, len(parser.kb.query(found.query))) == ("unknown", (), 0)


@pytest.mark.parametrize(
    ("text", "ignored"),
    [("Oil the rusty saw.", "rusty"), ("Oil the saw under the window.", "under the window")],
)
def test_silence_is_not_denial(parser, text, ignored):
    reading = parser.parse(text)
    found = mention(reading, "saw")
    assert names(found.referents) == "s1"
    assert " ".join(reading.words[at].form for at in found.ignored) == ignored


def test_a_true_fact_is_no_attachment(parser):
    for text in ("Bo Ekdal met Ada Quist in Lund.", "We discussed the saw in the hall."):
        assert last(parser.parse(text)).rule != "reference"
    assert head(parser.parse("Ada Quist was born on 3 February 1971 in Lund."), "Lund") == "born"


@pytest.mark.parametrize(
    ("world", "text", "noun", "thing"),
    [
        (':a <http://schema.org/name> "Ivo Marsh" .', "We met Ivo Marsh.", "Ivo", "a"),
        (':a <https://schema.org/name> "Ivo Marsh" .', "we met ivo marsh", "ivo", "a"),
        (':a <http://xmlns.com/foaf/0.1/name> "Ivo Marsh" .', "We met Marsh.", "Marsh", "a"),
        (
            ':a <http://purl.org/dc/terms/title> "Down by the Sea" .',
            "We read Down by the Sea.",
            "Down",
            "a",
        ),
        (':a a :Town ; rdfs:label "Göteborg"@sv .', "We saw Göteborg.", "Göteborg", "a"),
        (':a a :Town ; rdfs:label "Malmö, Scania"@en .', "We saw Malmo.", "Malmo", "a"),
        (
            ':a a :Town ; rdfs:label "Munich"@en, "Monaco"@it . '
            ':b a :Town ; rdfs:label "Monaco"@en .',
            "We saw Monaco.",
            "Monaco",
            "b",
        ),
        (
            ":Mount_Kenya a :Peak . :Mount_Elgon a :Peak .",
            "We saw Mount Kenya.",
            "Kenya",
            "Mount_Kenya",
        ),
        (":pump1 a :Pump . :pump2 a :Pump .", "Stop pump 2.", "pump", "pump2"),
        (':a :type "valve" . :b :type "pump" .', "Close the valve.", "valve", "a"),
        (
            ':a a :Fan ; :room "attic" . :b a :Fan ; :room "porch" .',
            "Stop the fan in the attic.",
            "fan",
            "a",
        ),
        (
            ':a a :Hotel ; :address [ :addressLocality "Oslo" ] . '
            ':b a :Hotel ; :address [ :addressLocality "Bern" ] .',
            "Book the hotel in Oslo.",
            "hotel",
            "a",
        ),
        (
            ':a a :Hotel ; rdfs:label "Kent" . :b a :County ; rdfs:label "Kent" .',
            "Book the Kent hotel.",
            "hotel",
            "a",
        ),
        (
            ':a a :Town ; rdfs:label "Perth" ; :country :Scotland . '
            ':b a :Town ; rdfs:label "Perth" ; :country :Australia .',
            "We flew to Perth in Scotland.",
            "Perth",
            "a",
        ),
        (
            ":a wdt:P31 :Q1 ; wdt:P50 :w . :b wdt:P31 :Q1 . "
            ':Q1 wdt:P279 :Q2 . :Q2 rdfs:label "book"@en . '
            ':w rdfs:label "Ivo Marsh"@en . '
            ':P50 wikibase:directClaim wdt:P50 ; rdfs:label "author"@en .',
            "Read the book by Ivo Marsh.",
            "book",
            "a",
        ),
    ],
)
def test_graphs_name_things_in_many_ways(world, text, noun, thing):
    kb = knowledge(world)
    found = mention(sed.Parser(kb).parse(text), noun)
    assert (found.status, found.referents) == ("resolved", (EX[thing],))
    assert [row[0] for row in kb.query(found.query)] == [EX[thing]]


def test_text_from_the_graph_stays_text_in_a_query_and_a_page():
    kb = knowledge(r':a a :Box ; :mark "red\" } <script>" . :b a :Box ; :mark "blue" .')
    reading = sed.Parser(kb).parse("Open the red script box.")
    found = mention(reading, "box")
    assert [row[0] for row in kb.query(found.query)] == [EX.a] == list(found.referents)
    assert "<script>" not in reading._repr_html_()


def test_mentions_are_of_the_world_as_it_was_parsed():
    parser = sed.Parser(knowledge(WORKS))
    reading = parser.parse("Oil the saws.")
    parser.tell("A saw arrived.")
    assert len(parser.parse("Oil the saws.").mentions[0].referents) == 2
    assert names(reading.mentions[0].referents) == "s1"
    assert pickle.loads(pickle.dumps(reading)).mentions == reading.mentions


def test_there_is_one_mention_for_each_noun_phrase_with_no_graph():
    reading = sed.parse("She put the lid of the old jar on a shelf.")
    texts = ["She", "the lid of the old jar", "the old jar", "a shelf"]
    assert [(each.text, each.status) for each in reading.mentions] == [
        (t, "unknown") for t in texts
    ]


def test_the_views_show_mentions():
    studio, text = ROOT / "kb/examples/studio.ttl", "Stop Mei's fan."
    assert "Mei's fan = :fan1" in enquire("parse", "--kb", studio, text).stdout
    shown = json.loads(enquire("parse", "--kb", studio, "--format", "json", text).stdout)
    assert shown["mentions"][-1]["referents"] == [str(EX.fan1)]
    assert ":fan1" in enquire("parse", "--kb", studio, "--format", "html", text).stdout
