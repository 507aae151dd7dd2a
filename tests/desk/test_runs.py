"""The PPs of a run are weighed together, and each keeps its own decision."""

import pytest
from worlds import head, last, parse

from sed.desk.rating import rater, runs


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("Carry the chairs in the garden to the shed.", {"garden": "chairs", "shed": "Carry"}),
        ("Fill the tank behind the garage with oil.", {"garage": "tank", "oil": "Fill"}),
        ("Remove the bolts on the cover from the pump.", {"cover": "bolts", "pump": "Remove"}),
        (
            "Send the report on the desk in my office to Anna.",
            {"desk": "report", "office": "desk", "Anna": "Send"},
        ),
        ("We drove a van from Leeds to York.", {"Leeds": "drove", "York": "drove"}),
        ("Put the cup on the table in the kitchen.", {"table": "Put", "kitchen": "table"}),
    ],
)
def test_a_verbs_case_is_filled_once_and_nothing_stands_in_its_way(text, heads):
    reading = parse(text)
    assert {form: head(reading, form) for form in heads} == heads
    assert [each.kind for each in reading.decisions] == ["pp"] * len(heads)


def test_the_later_pp_is_the_real_cause(monkeypatch):
    text = "Haul the bags on the trolley to the shed."
    first = parse(text).decisions[0]
    assert first.reason.startswith('The PPs that follow favour "bags" over "Haul"')
    assert '"to the shed" on "Haul" with an earlier PP in its way' in first.reason
    assert head(parse("Haul the bags on the trolley."), "trolley") == "Haul"
    monkeypatch.setattr(runs, "CROWDING", 0)
    assert head(parse(text), "trolley") == "Haul"


def test_so_is_the_filled_case(monkeypatch):
    text = "Put the cup on the table in the kitchen."
    assert last(parse(text)).reason.startswith('The cases already filled favour "table" over "Put"')
    monkeypatch.setattr(rater, "CROWDING", 0)
    assert head(parse(text), "kitchen") == "Put"


SCOPES = """
:holds sed:flag "with" . :standsOn sed:flag "on" .
:man a :Man ; :holds {} .
:t1 a :Telescope . :t2 a :Telescope ; :standsOn [ a :Tripod ] .
"""
SEEN = "Ross saw the man with the telescope on the tripod."


@pytest.mark.parametrize(("held", "expected"), [(":t1", "saw"), (":t2", "man")])
def test_reference_is_of_the_whole_phrase(held, expected):
    reading = parse(SEEN, SCOPES.format(held))
    assert (head(reading, "telescope"), head(reading, "tripod")) == (expected, "telescope")
    assert "man with telescope on tripod" in reading.decisions[0].reason
    assert last(reading).rule == "reference"


def test_hirst_takes_one_pp_at_a_time():
    assert head(parse(SEEN, SCOPES.format(":t1"), "hirst"), "telescope") == "man"


def test_the_work_for_each_pp_does_not_grow_with_the_run(monkeypatch):
    looked_at = []

    def counted(first, later):
        looked_at.append(len(later))
        return runs.best_combination(first, later)

    monkeypatch.setattr(rater, "best_combination", counted)
    parse("Move the box" + " on the shelf in the hall" * 30 + " to the van.")
    assert max(looked_at) == 2


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("Cover the pot with a lid.", "lid", "Cover"),
        ("Decorate the dress with lace.", "lace", "Decorate"),
        ("Replace the lamp with a new bulb.", "bulb", "Replace"),
        ("Fill the pan with a lid with water.", "lid", "pan"),
        ("Replace the knife with the broken handle.", "handle", "knife"),
        ("She bought a coat with buttons.", "buttons", "coat"),
    ],
)
def test_a_verb_that_needs_the_pp_comes_before_a_noun_that_it_suits(text, form, expected):
    assert head(parse(text), form) == expected


@pytest.mark.parametrize(
    ("text", "noun", "verb"),
    [
        ("Bees flew in and out of the hive.", "hive", "flew"),
        ("Goods move into and out of the port.", "port", "move"),
        ("Children ran up and down the stairs.", "stairs", "ran"),
    ],
)
def test_two_prepositions_share_their_object(text, noun, verb):
    assert head(parse(text), noun) == verb
