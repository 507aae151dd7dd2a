"""How a property is said: by a phrase, by its name, and by what it implies."""

import re

import pytest
from running import enquire
from samples import ROOT
from worlds import PREFIXES, knowledge, mention, names, parse

import sed
from sed.knowledge_base import world_of
from sed.rdf import shipped
from sed.rdf.terms import SENSE
from sed.schema.wording.phrase_reader import read_phrase


def phrases(world, name):
    wordings = world_of(knowledge(world)).wordings.by_property[f"http://example.org/{name}"]
    return {str(wording.phrasing) for wording in wordings}


@pytest.mark.parametrize(
    ("name", "value", "phrase"),
    [
        ("playsFor", ":b", "X plays for Y"),
        ("is_mayor_of", ":b", "X is the mayor of Y"),
        ("hasSupplier", ":b", "Y supplies X"),
        ("paintedBy", ":b", "Y is the painter of X"),
        ("deathPlace", ":b", "X dies in Y"),
        ("dateOfPublication", '"2001-01-01"^^xsd:date', "X is published on Y"),
        ("opened", "1999", "X is opened in Y"),
        ("numberOfSeats", "9", "X has Y seats"),
        ("depthInMetres", "9", "X is Y deep"),
        ("weight_kg", "9", "X weighs Y"),
        ("containedInPlace", ":b", "X is in Y"),
        ("warehouse", ":b", "X is in Y"),
    ],
)
def test_a_name_gives_phrases(name, value, phrase):
    assert phrase in phrases(f":a :{name} {value} .", name)


@pytest.mark.parametrize("name", ["manufacturer", "birthPlace", "owner", "colour"])
def test_in_is_not_any_property(name):
    assert "X is in Y" not in phrases(f":a :{name} :b .", name)


@pytest.mark.parametrize(
    "same",
    [
        ("X feeds Y", "Y is fed by X", "X has fed Y", "X is feeding Y"),
        ("Y is the tutor of X", "X's tutor is Y", "the tutor of X is Y", "X has the tutor Y"),
        ("X has Y", "X is with Y", "Y is of X"),
        ("X looks after Y", "Y is looked after by X"),
    ],
)
def test_the_forms_of_a_phrase_are_one(same):
    assert len({read_phrase(text) for text in same}) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Call the clerk who answers to Ivo Marsh.",
        "Call the clerk answering to Ivo Marsh.",
        "call the clerk that answers to marsh",
    ],
)
def test_a_stated_phrase_teaches_a_property(text):
    world = ':a a :Clerk ; :p7 :c . :b a :Clerk . :c a :Person ; rdfs:label "Ivo Marsh" .'
    assert mention(parse(text, world), "clerk").status == "ambiguous"
    taught = mention(parse(text, world + ':p7 sed:phrase "X answers to Y" .'), "clerk")
    assert (taught.status, names(taught.referents)) == ("resolved", "a")


def test_what_is_stated_outranks_what_is_named():
    world = ":a a :Fan ; :locatedIn :s . :b a :Fan ; :cools :s . :s a :Shed ."
    text = "Stop the fan in the shed."
    assert names(mention(parse(text, world), "fan").referents) == "a"
    for line in (':cools sed:phrase "X is in Y" .', ':cools sed:flag "in" .'):
        assert names(mention(parse(text, world + line), "fan").referents) == "b"


@pytest.mark.parametrize(
    ("phrase", "cause"),
    [
        ('"reports to X"', "has no Y"),
        ('"Y reports to"', "has no X"),
        ('"X likes Y and X"', "more than one X"),
        ('"X Y"', "no form"),
        ('"X the of Y"', "no form"),
        ('"X } \\" Y"', "no form"),
        ('"X does not like Y"', "negated"),
        (":thing", "no text"),
    ],
)
def test_a_bad_phrase_is_an_error_that_names_its_triple(phrase, cause):
    with pytest.raises(sed.Error, match=rf"example.org/p> sed:phrase .*{cause}"):
        knowledge(f":p sed:phrase {phrase} .")


def test_wording_is_visible_in_sparql():
    query = "SELECT ?text { :owner sed:wording [ sed:text ?text ; sed:basis 'widened' ] }"
    assert "Y owns X" in {str(row.text) for row in knowledge(":a :owner :b .").query(query)}


@pytest.mark.parametrize(
    ("world", "says"),
    [
        (":a :owner :b .", "widened: Y owns X"),
        (":a :p17 :b .", 'Add: :p17 sed:phrase "X ... Y" .'),
        (":a :owner :b .", "Nothing has a type"),
        (":a a :Dog .", "Nothing has a label"),
        (':a a :K ; rdfs:label "Rex"@de . :K rdfs:label "Hund"@de .', "no English label"),
    ],
)
def test_check_says_how_a_graph_was_understood(tmp_path, world, says):
    (tmp_path / "world.ttl").write_text(PREFIXES + world)
    result = enquire("check", tmp_path / "world.ttl")
    assert result.exit_code == 0 and says in result.stdout


def test_each_written_list_is_defined_once_and_each_sense_is_in_wordnet():
    text = "".join(path.read_text("utf-8") for path in ROOT.glob("kb/*.ttl"))
    lists = re.findall(r"^(sed:[A-Z]\w+) (?:rdfs:comment|sed:member)", text, re.MULTILINE)
    assert len(lists) == len(set(lists)) > 100
    for sense, lemma in set(re.findall(r"sense:((\w+)\.n\.\d+)", text)):
        assert SENSE + sense in shipped.senses(lemma.replace("_", " "), "n")
