"""A relative clause's antecedent is weighed together with its gap."""

import pytest
from worlds import assert_tree, edges, head, parse

import sed
from sed.desk.enquiry import describe_gap

STUDY = """
:sit a rdfs:Class ; rdfs:label "sit" ; rdfs:subClassOf sed:Event .
:agent sed:flag "SUBJ" . :place sed:flag "at", "on" .
:ross rdfs:label "Ross" . :d1 a :Desk . :d2 a :Desk . :b1 a :Bench . :b2 a :Bench .
"""


def gaps(text):
    (decision,) = (each for each in sed.parse(text).decisions if each.kind == "relative")
    return {noun.text: describe_gap(noun.gaps[0]) for noun in decision.candidates}


@pytest.mark.parametrize(
    ("clause", "gap"),
    [
        ("that we bought", "object of bought"),
        ("that we tried to sell", "object of sell"),
        ("we talked about", "talked about _"),
        ("which we put the keys in", "put in _"),
    ],
)
def test_each_noun_comes_with_the_gap_that_it_would_fill(clause, gap):
    assert gaps(f"I found the box of books {clause}.") == {"box": gap, "books": gap}


def test_a_noun_that_could_fill_no_gap_gives_way():
    text = "I remember the day of the fire that we visited the town."
    assert gaps(text) == {"day": "adjunct of visited", "fire": "no gap"}
    assert ("visited", "obl") in edges(sed.parse(text), "day")


@pytest.mark.parametrize(("thing", "noun"), [(":d1", "desk"), (":b1", "bench")])
def test_the_graph_is_asked_about_the_gap_s_own_slot(thing, noun):
    world = f"{STUDY} [] a :sit ; :agent :ross ; :place {thing} ."
    assert head(parse("I moved the desk behind a bench that Ross sat at.", world), "sat") == noun


@pytest.mark.parametrize("opening", ["They shouted thrice:", "He asked,", "We wondered -"])
@pytest.mark.parametrize("clause", ["what was the last cry for", "who is the letter from"])
def test_a_preposition_that_heads_its_clause_leaves_a_tree(opening, clause):
    assert_tree(sed.parse(f"{opening} {clause}?"))
