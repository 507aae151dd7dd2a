"""Questions whose answers are tables: their rows, their confidence, and their views."""

import csv
import io
import json
import sys
import threading
from datetime import date
from functools import cache

import pytest
import rdflib
from click.testing import CliRunner
from samples import ROOT
from worlds import knowledge

import sed
from sed.cli import main
from sed.output.answers import cells
from sed.stores.memory import MemoryStore

BIKES = ROOT / "tests/graphs" / "bikes.ttl"
KITCHEN = BIKES.with_name("kitchen.ttl")
COUNTS = "How many rentals does each customer have?"


@cache
def parser(graph=BIKES):
    return sed.Parser(sed.KnowledgeBase(graph))


def tables(graph):
    lines = graph.with_suffix(".tsv").read_text(encoding="utf-8").splitlines()[1:]
    return [pytest.param(graph, *line.split("\t"), id=line.split("\t")[0]) for line in lines]


def valued(rows):
    return {tuple(cell if cell is None else cell.toPython() for cell in row) for row in rows}


@pytest.mark.parametrize(("graph", "text", "table"), tables(BIKES) + tables(KITCHEN))
def test_rows(graph, text, table):
    answer = parser(graph).ask(text)
    rows = [", ".join(row) for row in cells(answer)]
    assert (rows, answer.ignored) == ([*filter(None, table.removeprefix("> ").split("; "))], ())
    assert ("ORDER BY" in answer.query.splitlines()[-1]) == table.startswith(">")
    assert valued(rdflib.Graph().parse(graph).query(answer.query)) == valued(answer.rows)


@pytest.mark.parametrize(
    ("text", "row", "ignored"),
    [
        ("We are cleaning south-deck-02. What is its status?", ["working"], "We cleaning"),
        ("I am planning a menu, who wrote the quiche?", ["Jon Sand"], "I planning menu"),
        ("How many recipes are in our catalogue?", ["3"], "in our catalogue"),
    ],
)
def test_what_only_leads_up_to_a_question_is_shown_as_ignored(text, row, ignored):
    answer = parser(KITCHEN).ask(text)
    assert [*cells(answer)] == [row]
    assert [answer.reading.words[at].form for at in answer.ignored] == ignored.split()


@pytest.mark.parametrize(
    "text",
    [
        "I can't eat eggs. Which recipes are there?",
        "I have 5 euros, which recipes are there?",
        "How big is the quiche?",
        "How much does the quiche weigh?",
        "What is the email of Kai Holt's dentist?",
    ],
)
def test_a_word_that_would_change_the_answer_is_never_passed_over(text):
    with pytest.raises(sed.Error):
        parser(KITCHEN).ask(text)


def test_a_wikibase_has_types_by_its_own_properties():
    turtle = """:P5 rdfs:label "instance of"@en . :P9 rdfs:label "subclass of"@en .
        :Q1 rdfs:label "album"@en . :Q2 rdfs:label "live album"@en ; :P9 :Q1 .
        :Q3 :P5 :Q1 . :Q4 :P5 :Q2 . :Q5 :P5 :Q6 ."""
    assert str(sed.Parser(knowledge(turtle)).ask("How many albums are there?")) == "2"


def test_initials_stand_for_a_name_of_two_words():
    turtle = ':orc rdfs:label "Orc" ; :hasHitPoints 15 ; :hasXP 100 ; :hasArmourClass 13 .'
    asker = sed.Parser(knowledge(turtle))
    answers = [asker.ask(f"What is the {each} of the orc?").values[0] for each in ("HP", "AC")]
    assert [each.toPython() for each in answers] == [15, 13]


@pytest.mark.parametrize("bound", ["below -10", "< -10", "between -20 and -10", "of -18"])
def test_a_minus_sign_is_kept(bound):
    turtle = ":f1 a :Freezer ; :temperature -18 . :f2 a :Freezer ; :temperature -2 ."
    answer = sed.Parser(knowledge(turtle)).ask(f"Which freezers have a temperature {bound}?")
    assert str(answer) == "f1"


@pytest.mark.parametrize(("state", "product"), [("in stock", "p1"), ("out of stock", "p2")])
def test_a_stored_nought_is_none(state, product):
    turtle = ":p1 a :Product ; :stock 3 . :p2 a :Product ; :stock 0 ."
    assert str(sed.Parser(knowledge(turtle)).ask(f"Which products are {state}?")) == product


def test_a_verb_with_no_term_is_remarked_on():
    assert 'no term for "visited"' in str(parser().ask("Which bikes visited Harbour?", threshold=0))


def test_a_standard_may_be_a_things_own():
    turtle = """:a a :Employee ; :salary 9 . :b a :Employee ; :salary 4 ; :manager :a .
        :c a :Employee ; :salary 5 ; :manager :b ."""
    text = "Which employees have a higher salary than their manager?"
    assert [row[0] for row in cells(sed.Parser(knowledge(turtle)).ask(text))] == ["c"]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("Is Ben Dahl the oldest customer?", "no"),
        ("Is Catrine Ås the oldest customer?", "yes"),
        ("Does Otter have the highest deposit?", "no"),
        ("Is the blue bike the heaviest bike?", "no"),
        ("Are all of Harbour's bikes red?", "no"),
        ("Is everyone older than 30?", "no"),
        ("Did Ben Dahl rent both Swift and Heron?", "no"),
        ("Did Ann Moe rent Swift but not Heron?", "no"),
        ("Is Ann Moe a depot?", "no"),
        ("Is Ann Moe as old as Ben Dahl?", "no"),
    ],
)
def test_yes_or_no(text, verdict):
    assert [*cells(parser().ask(text))] == [[verdict]]


def test_a_group_that_is_named_twice_is_one():
    answer = parser().ask("Count the bikes for each colour, grouped by colour.")
    assert [*cells(answer)] == [["blue", "1"], ["green", "1"], ["red", "2"]]


def test_last_year_is_counted_from_today():
    days = (date.today().replace(year=date.today().year - each, day=1) for each in (0, 1, 1, 2))
    visits = (f':v{at} a :Visit ; :date "{day}"^^xsd:date .' for at, day in enumerate(days))
    answer = sed.Parser(knowledge(" ".join(visits))).ask("How many visits were there last year?")
    assert str(answer) == "2"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("How many bikes are there for each manufacturer?", "manufacturer"),
        ("List the customers in descending order of height.", "height"),
        ("Which customers have more than 3 children?", "children"),
        ("List all bikes except the rusty ones.", "rusty"),
        ("What is the average colour of the bikes?", "average"),
        ("Which customers rented all the bikes?", "every one"),
        ("Which stations have all the bikes?", "every one"),
        ("Which stations have every bike?", "every one"),
        ("Who rented not both Swift and Heron?", "not"),
        ("Which bikes cost more than their colour's average?", "for each thing"),
        ("Which customer has the median age?", "median"),
        ("Which customer has the average age?", "average"),
        ("How many bikes are there and who has the highest age?", "one at a time"),
        ("List the customers from high to low.", "by what number"),
        ("List the two oldest customers, youngest first.", "own order"),
        ("Is Heron the only blue bike?", "only"),
        ("Which customers are 5 years older than Ben Dahl?", "by some amount"),
        ("Which customers have an age <> 19?", "<"),
        ("List the top 50% of customers by age.", "percentage"),
        ("Which customers have the same age?", "same"),
        ("List the customers. Not Ben Dahl.", "except"),
        ("Who rented Swift? Who rented Otter?", "one at a time"),
        ("Who used to rent Swift?", "used"),
        ("How many rentals started on 30 February 2024?", "February"),
        ("Is the average age over 50?", "yes or no"),
        ("Did only Ann Moe rent Swift?", "yes or no"),
        ("Which customers did not rent both Swift and Heron?", "both"),
        ("Who rented Swift or Heron but not both?", "but"),
        ("Which bikes are near Harbour?", "near"),
        ("Show the cost of each bike, where cost is the sum of price and deposit.", "definition"),
        ("Which bikes are twice as expensive as Badger?", "multiple"),
        ("Which customers are three times as old as the youngest?", "multiple"),
    ],
)
def test_an_operator_that_cannot_be_used_is_named(text, word):
    with pytest.raises(sed.Error, match=word):
        parser().ask(text)


def test_an_ontologys_own_metadata_is_no_answer():
    turtle = """:Fan a owl:Class ; rdfs:label "fan" ; :author "Ann" . :f a :Fan .
        :b a :Book ; :author "Bo" ."""
    assert str(sed.Parser(knowledge(turtle)).ask("List the authors.")) == "Bo"


# What was understood

PORTS = """:trip a :Voyage ; :departurePort :oslo ; :arrivalPort :kiel .
    :oslo a :Port ; rdfs:label "Oslo" . :kiel a :Port ; rdfs:label "Kiel" ."""


def test_properties_that_tie_are_rival_readings():
    answer = sed.Parser(knowledge(PORTS)).ask("What is the port of the voyage?", threshold=0)
    rival = answer.alternatives[0]
    assert {str(answer).splitlines()[0], str(rival)} == {"Oslo", "Kiel"}
    assert rival.confidence <= answer.confidence < 0.7 and "another answer" in str(answer)
    assert answer.paraphrase != rival.paraphrase


def test_under_the_threshold_it_refuses_and_offers_its_readings():
    with pytest.raises(sed.Error, match="It could mean") as caught:
        sed.Parser(knowledge(PORTS)).ask("What is the port of the voyage?", threshold=0.9)
    assert {
        each.values[0].fragment or str(each.values[0])[-4:] for each in caught.value.alternatives
    } >= {"oslo", "kiel"}


@pytest.mark.parametrize("threshold", [-0.1, 2, "high", float("nan")])
def test_a_threshold_is_a_chance(threshold):
    with pytest.raises(sed.Error, match="from 0 to 1"):
        parser().ask(COUNTS, threshold=threshold)


def test_the_questions_that_a_refusal_suggests_are_answered():
    with pytest.raises(sed.Error) as caught:
        parser().ask("What is the salary of each customer?")
    suggested = str(caught.value).partition("for example: ")[2].split("? ")
    assert len(suggested) > 1 and all(parser().ask(each).rows for each in suggested)


def test_every_view_says_what_was_understood():
    answer = parser().ask(COUNTS)
    assert answer.paraphrase == "the number of rentals with a customer, for each customer"
    assert answer.columns == ("customer", "count")
    record = json.loads(run("--format", "json", COUNTS).stdout)
    for view in (answer.explain(), answer._repr_html_(), run(COUNTS).stderr, record["paraphrase"]):
        assert answer.paraphrase in view
    assert record["confidence"] == round(answer.confidence, 3)


# Tables


def run(*arguments):
    return CliRunner().invoke(main, ["ask", "--kb", str(BIKES), *arguments])


def test_the_terminal_aligns_columns():
    assert run(COUNTS).stdout.splitlines() == [
        "customer    count",
        "----------  -----",
        "Ann Moe         3",
        "Ben Dahl        1",
        "Catrine Ås      2",
    ]


def test_csv_and_json_carry_every_column():
    text = "List the customers with their emails."
    header, *rows = csv.reader(io.StringIO(run("--format", "csv", text).stdout))
    assert header == ["question", "value", "label", "value2", "label2"]
    assert [row[-1] for row in rows] == ["ann@example.org", "", "cat@example.org", ""]
    record = json.loads(run("--format", "json", text).stdout)
    assert record["columns"] == ["customer", "email"] and record["rows"][1][1] is None
    assert record["values"] == [row[0] for row in record["rows"]]


@pytest.mark.parametrize("cell", ["=1+1", "@SUM(A1)", "-2+3", "<img src=x>", "\x1b[31m"])
def test_a_cell_is_no_formula_markup_or_escape(cell, tmp_path):
    graph = tmp_path / "notes.ttl"
    graph.write_text(
        f"<urn:a> a <urn:x#Note> ; <urn:x#size> 1 ; <urn:x#topic> {json.dumps(cell)} ."
    )
    text = "How many notes are there for each topic?"
    written = CliRunner().invoke(main, ["ask", "--kb", str(graph), "--format", "csv", text]).stdout
    assert not any(each.startswith(tuple("=@-")) for each in [*csv.reader(io.StringIO(written))][1])
    answer = sed.Parser(sed.KnowledgeBase(graph)).ask(text)
    assert "<img src=x" not in answer._repr_html_() and "\x1b" not in str(answer)


def test_a_frame_has_labels_and_dtypes():
    frame = parser().ask("List the customer, fee and start date of each rental.").to_pandas()
    assert [dtype.kind for dtype in frame.dtypes.iloc[1:3]] == ["i", "M"]
    assert frame.groupby("customer")["fee"].sum()["Ann Moe"] == 150


def test_pandas_is_needed_only_for_a_frame(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(sed.Error, match="pip install pandas"):
        parser().ask(COUNTS).to_pandas()


@pytest.mark.parametrize(
    ("text", "shape", "count"),
    [
        (COUNTS, "<rect", 3),
        ("What is the total fee per month?", "<circle", 4),
        ("List the customers with their emails.", "<rect", 0),
    ],
)
def test_groups_and_periods_are_charted(text, shape, count):
    view = parser().ask(text)._repr_html_()
    assert view.partition("SELECT")[0].count(shape) == count


def test_a_running_query_stops_no_other_thread(monkeypatch):
    shared, running, finish = (
        sed.Parser(sed.KnowledgeBase(BIKES)),
        threading.Event(),
        threading.Event(),
    )
    rows, answers = MemoryStore.rows, []

    def held(store, query, **options):
        if threading.current_thread() is slow:
            running.set()
            assert finish.wait(60)
        return rows(store, query, **options)

    monkeypatch.setattr(MemoryStore, "rows", held)
    slow = threading.Thread(target=lambda: answers.append(shared.ask("How many depots are there?")))
    slow.start()
    assert running.wait(60)
    shared.tell("A depot is open.")
    assert str(shared.ask("How many depots are there?")) == "4"
    finish.set()
    slow.join()
    assert str(answers[0]) == "3"


def test_a_number_at_the_end_is_what_is_said_of_them_all():
    staff = ':a a :Employee ; :team "Sales" ; :age 40 . :b a :Employee ; :team "Legal" ; :age 20 .'
    assert str(sed.Parser(knowledge(staff)).ask("Are all the employees in Sales over 30?")) == "yes"


VENUES = """
:a a :Hall ; :name "Astor" ; :location "Leeds" ; :year 1990 ; :seats 300 ; :weight 5 .
:b a :Hall ; :name "Brix" ; :location "Hull" ; :year 1975 ; :seats 900 ; :weight 2 .
:c a :Hall ; :name "Cove" ; :location "Ely" ; :year 2004 ; :seats 100 ; :weight 9 .
:g a :Gig ; :name "Gala" ; :date "the first Monday in May" .
"""


@pytest.fixture(scope="module")
def venues():
    return sed.Parser(knowledge(VENUES))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Where is Brix?", "Hull"),
        ("Where is the hall with the most seats?", "Hull"),
        ("When is Astor from?", "1990"),
        ("When is the gig?", "the first Monday in May"),
        ("What is the date of the only gig?", "the first Monday in May"),
        ("Is there a hall in Ely? Name it.", "Cove"),
    ],
)
def test_a_place_or_a_time_may_be_a_column(venues, text, answer):
    assert [*cells(venues.ask(text))] == [[answer]]


@pytest.mark.parametrize(
    "text",
    [
        "When did Astor burn?",
        "Who built Astor?",
        "Who uses the gig?",
        "Where is the gig?",
        "Where?",
    ],
)
def test_a_thing_or_its_column_is_no_answer_to_an_unknown_verb(venues, text):
    with pytest.raises(sed.Error):
        venues.ask(text)


@pytest.mark.parametrize(
    ("lead", "order"),
    [
        ("by seats, highest first", "Brix Astor Cove"),
        ("by seats, most first", "Brix Astor Cove"),
        ("by seats, low to high", "Cove Astor Brix"),
        ("from most seats to fewest", "Brix Astor Cove"),
        ("by year, oldest first", "Brix Astor Cove"),
        ("from newest to oldest", "Cove Astor Brix"),
        ("from light to heavy", "Brix Astor Cove"),
        ("starting with the heaviest", "Cove Astor Brix"),
        ("starting with the heaviest hall", "Cove Astor Brix"),
        ("by location, heaviest first", "Cove Brix Astor"),
        ("sorted by location and seats, highest first", "Cove Brix Astor"),
        ("by seats, worst first", "Cove Astor Brix"),
        ("by year, newest first", "Cove Astor Brix"),
        ("by seats from High to Low", "Brix Astor Cove"),
        ("by seats from highest to lowest value", "Brix Astor Cove"),
    ],
)
def test_what_is_said_to_come_first_does(venues, lead, order):
    answer = venues.ask(f"List the halls {lead}.")
    assert [row[0] for row in cells(answer)] == order.split() and "scending" in answer.paraphrase


@pytest.mark.parametrize(("lead", "first"), [("highest", "Hull"), ("lowest", "Ely")])
def test_what_is_to_come_first_leaves_groups_as_they_are(venues, lead, first):
    rows = [*cells(venues.ask(f"What is the average of seats by location, {lead} first?"))]
    assert (first in rows[0], len(rows)) == (True, 3)


@pytest.mark.parametrize("text", ["Who is the oldest?", "Who is the oldest in York?"])
def test_who_with_a_bare_superlative_asks_for_no_number(text):
    people = """:a a :Person ; rdfs:label "Ann" ; :age 50 ; :city "York" .
        :b a :Person ; rdfs:label "Bo" ; :age 30 ; :city "York" ."""
    assert [*cells(sed.Parser(knowledge(people)).ask(text))] == [["Ann"]]


@pytest.mark.parametrize("text", ["Of these, who has more than 8 seats?", "Where is that?"])
def test_a_pointer_to_nothing_gives_no_other_exception(venues, text):
    with pytest.raises(sed.Error):
        venues.ask(text, threshold=0.99)


@pytest.mark.parametrize(
    "text",
    [
        "How much is Ann Moe?",
        "How much is the colour?",
        "Which bikes have the average deposit?",
        "How much older is Ann Moe than Ben Dahl?",
    ],
)
def test_what_is_no_amount_is_not_counted_or_listed_in_its_place(text):
    with pytest.raises(sed.Error):
        parser().ask(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Which city has the highest total capacity of open depots?", "whose open is"),
        ("Which depot has the highest total deposit for red bikes?", 'whose colour is "red"'),
        ("Which of the 2 heaviest bikes has the lowest deposit?", "of those, with the least"),
    ],
)
def test_a_paraphrase_says_what_a_superlative_chooses_among(text, said):
    assert said in parser().ask(text).paraphrase
