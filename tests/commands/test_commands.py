"""What a command asks to be done, to which things, and when it is not safe to act on."""

import json
import pickle

import pytest
import rdflib
from labelled import CASES, GRAPH, acted_on
from running import enquire
from samples import ROOT
from worlds import EX, knowledge, mention, names

import sed


@pytest.fixture(scope="module")
def parser():
    return sed.Parser(sed.KnowledgeBase(GRAPH))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["text"])
def test_a_careful_caller_acts_on_just_the_right_things(parser, case):
    reading = parser.parse(case["text"])
    assert acted_on(reading) == {*map(rdflib.URIRef, case["things"])}
    if "value" in case:
        assert reading.commands[0].value.toPython() == case["value"]


@pytest.mark.parametrize(
    ("text", "actions"),
    [
        ("Turn the beacon off.", ["turn off"]),
        ("beacon on", ["turn on"]),
        ("Switch off the lights that are on.", ["switch off"]),
        ("Please stop the infeed belt, then open the freezer door.", ["stop", "open"]),
        ("Turn the beacon off and the desk lamp on.", ["turn off", "turn on"]),
        ("Dim the beacon by 10%.", ["dim by"]),
        ("Don't stop the infeed belt.", []),
        ("Never open the freezer door.", []),
        ("Is the beacon on?", []),
        ("Omar stopped the infeed belt.", []),
    ],
)
def test_each_clause_has_its_action(parser, text, actions):
    assert [each.action for each in parser.parse(text).commands] == actions


@pytest.mark.parametrize(
    ("text", "attribute", "value"),
    [
        ("Make the beacon green.", "colour", "green"),
        ("Set the beacon to half.", "brightness", 50),
        ("Set the volume of the dispatch scanner to 25%.", "volume", 0.25),
        ("Set the lift height of FL-01 to 250 cm.", "liftHeightMetres", 2.5),
        ("Move P-100 to the cold store.", "locatedIn", str(EX.cold)),
    ],
)
def test_a_value_has_its_attribute_and_the_graphs_unit(parser, text, attribute, value):
    (command,) = parser.parse(text).commands
    assert (command.attribute, command.value.toPython()) == (EX[attribute], value)
    assert (command.status, command.ignored) == ("resolved", ())


def test_a_value_that_cannot_be_converted_is_not_used(parser):
    (command,) = parser.parse("Set the lift height of FL-01 to 3 kg.").commands
    assert command.value is None and command.ignored
    dial = sed.Parser(knowledge(":a a :Lamp ; :brightness 255 ."))
    (command,) = dial.parse("Set the lamp to 50%.").commands
    assert command.value is None and "converted" in command.reason


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("Turn the lights off in the canteen.", "canteen"),
        ("In the canteen, turn the lights off.", "canteen"),
        ("Stop all the conveyors except the spiral one.", "exception"),
        ("Close the doors if it rains.", "condition"),
        ("Close the doors in ten minutes.", "time"),
        ("Stop the conveyor in the cold store.", "Nothing fits"),
        ("Stop the conveyors that are rustier than the chiller.", "rustier"),
    ],
)
def test_what_cannot_be_used_is_not_safe_and_says_why(parser, text, why):
    reading = parser.parse(text)
    assert not acted_on(reading) and why in reading.commands[0].reason


@pytest.mark.parametrize(
    "text",
    [
        "Tomorrow, stop the conveyors.",
        "Canteen, turn off the lights.",
        "Stop the infeed belt, no, the outfeed belt.",
        "Stop the infeed belt, actually no.",
        "Stop the infeed belt or open the freezer door.",
        "Turn the beacon off and on again.",
        "Stop half the conveyors.",
        "Stop both conveyors.",
        "Stop the infeed belt, Omar.",
        "Turn on the",
        "Turn off the beacon by 10.",
        "Set the chiller to 2 at 7.",
        "Set the beacon to 3/4.",
        "Make the chiller 2 degrees warmer.",
        "Mark the freezer door as not closed.",
        "Keep the forklifts out of the cold store.",
        "Check the beacon is off.",
        "Beacon still on in dispatch.",
    ],
)
def test_what_could_be_misread_is_not_acted_on(parser, text):
    assert not acted_on(parser.parse(text))


@pytest.mark.parametrize(
    ("text", "things"),
    [
        ("Receiving, turn off the lights.", "light1 light2"),
        ("Dispatch, lights off.", "light5"),
        ("Omar, stop the conveyors.", "belt1 belt2 belt3"),
        ("Alexa, turn off the beacon.", "light5"),
        ("Except for the sorter belt, stop all the conveyors.", "belt1 belt3"),
        ("Stop all the conveyors bar the sorter belt.", "belt1 belt3"),
        ("Stop the conveyors but don't touch dispatch.", "belt1 belt2"),
        ("Stop the conveyors and scanners except in dispatch.", "belt1 belt2 scanner1"),
    ],
)
def test_a_phrase_outside_the_clause_still_bears_on_it(parser, text, things):
    assert names(acted_on(parser.parse(text))) == things


def test_degrees_are_put_on_the_graphs_scale():
    oven = sed.Parser(knowledge(":a a :Oven ; :temperatureCelsius 180.5 ."))
    (command,) = oven.parse("Set the oven to 392 degrees Fahrenheit.").commands
    assert command.value.toPython() == 200


def test_a_class_with_no_members_hides_no_name():
    world = """:Kitchen rdfs:subClassOf :Room . :k a :Room ; rdfs:label "Kitchen" .
    :a a :Fan ; :locatedIn :k . :b a :Fan ; :locatedIn :hall . :hall a :Room ."""
    assert (
        names(acted_on(sed.Parser(knowledge(world)).parse("Stop the fan in the kitchen."))) == "a"
    )


def test_a_singular_lists_all_that_fit(parser):
    (command,) = parser.parse("Open the door in receiving.").commands
    assert (command.status, names(command.targets)) == ("ambiguous", "door1 door2")


@pytest.mark.parametrize(
    ("text", "things"),
    [("Sweep the room next to the cellar.", "hall"), ("Charge everything in the hall.", "drill")],
)
def test_a_place_is_not_taken_for_what_is_at_it(text, things):
    world = """:Hall rdfs:subClassOf :Room . :Cellar rdfs:subClassOf :Room .
    :hall a :Hall ; :nextTo :cellar . :cellar a :Cellar . :drill a :Drill ; :storedIn :hall ."""
    assert names(acted_on(sed.Parser(knowledge(world)).parse(text))) == things


@pytest.mark.parametrize(
    "text",
    [
        "Turn the lights off in the packing area.",
        "In the packing area, turn the lights off.",
        "Omar turned the lights off in the packing area.",
    ],
)
def test_a_mention_takes_a_place_that_is_parted_from_it(parser, text):
    assert names(mention(parser.parse(text), "lights").referents) == "light3"


@pytest.mark.parametrize("place", ["the packing area", "the basement"])
def test_a_place_that_fails_does_not_slide_to_the_verb_unseen(parser, place):
    reading = parser.parse(f"Omar repaired the chiller in {place}.")
    found = mention(reading, "chiller")
    assert " ".join(reading.words[at].form for at in found.ignored) == f"in {place}"


@pytest.mark.parametrize(
    "text",
    ["Omar repaired the chiller in the morning.", "Omar put the chiller in the packing area."],
)
def test_a_time_or_a_destination_is_the_verbs_own(parser, text):
    assert mention(parser.parse(text), "chiller").ignored == ()


def test_a_name_needs_no_apostrophe(parser):
    assert names(mention(parser.parse("Lock the Foremans Office."), "Office").referents) == "office"


def test_commands_are_of_the_world_as_it_was_parsed():
    parser = sed.Parser(knowledge(":a a :Saw ."))
    reading = parser.parse("Oil the saws.")
    parser.tell("A saw arrived.")
    assert names(reading.commands[0].targets) == "a"
    assert pickle.loads(pickle.dumps(reading)).commands == reading.commands


def test_with_no_graph_a_command_is_unknown():
    (command,) = sed.parse("Turn the lights off.").commands
    assert (command.action, command.status, command.targets) == ("turn off", "unknown", ())


def test_the_views_show_commands():
    def shown(form):
        return enquire("parse", "--kb", GRAPH, "--format", form, "Dim the beacon to 30%.").stdout

    assert "> dim :light5 (:brightness = 30)" in shown("text")
    assert ":brightness = 30" in shown("html")
    (command,) = json.loads(shown("json"))["commands"]
    assert (command["action"], command["targets"]) == ("dim", [str(EX.light5)])


@pytest.mark.parametrize("determiner", ["the", "this", "that", "my", "our"])
def test_one_room_of_several_is_ambiguous_whatever_points_to_it(determiner):
    studio = sed.Parser(sed.KnowledgeBase(ROOT / "kb/examples/studio.ttl"))
    (command,) = studio.parse(f"Stop the fans in {determiner} room.").commands
    assert command.status != "resolved"


@pytest.mark.parametrize("kind", ["TV", "CCTV", "Radio"])
def test_a_class_is_named_by_its_iri_in_any_case(kind):
    parser = sed.Parser(knowledge(f":{kind.lower()} a :{kind} . :desk a :Lamp ."))
    targets = parser.parse(f"Turn off the {kind}.").commands[0].targets
    assert [*map(str, targets)] == [EX + kind.lower()]
