"""Answering questions: the forms, the refusals, the query, the views and the command."""

import csv
import io
import json
import pickle
import time
from dataclasses import FrozenInstanceError
from functools import cache

import pytest
from click.testing import CliRunner
from random_worlds import by_value, results
from running import at_the_prompt
from samples import ROOT
from worlds import knowledge

import sed
from sed import limits
from sed.cli import main
from sed.rdf.terms import local_name

STUDIO = str(ROOT / "kb" / "examples" / "studio.ttl")
WORKS = """
:Drill rdfs:subClassOf :Tool . :Saw rdfs:subClassOf :Tool . :Joiner rdfs:subClassOf :Person .
:shed a :Room ; :nextTo :loft ; :locatedIn :f1 . :loft a :Room ; :locatedIn :f2 .
:cellar a :Room ; :locatedIn :f1 . :f1 a :Floor ; :level 1 . :f2 a :Floor ; :level 2 .
:d1 a :Drill ; :colour "red" ; :weight "2.5" ; :locatedIn :shed ; :owner :ada .
:d2 a :Drill ; :colour "black" ; :weight "10" ; :locatedIn :loft ; :owner :bo .
:s1 a :Saw ; :colour "red" ; :weight "10" ; :locatedIn :loft ; :owner :ada .
:s2 a :Saw ; :colour "blue" ; :weight "1" ; :locatedIn :shed .
:ada a :Joiner ; rdfs:label "Ada Quist" ; :trains :bo ; :worksFor :acme ; :birthPlace :lundTown ;
    :birthDate "1970-01-02"^^xsd:date .
:bo a :Joiner ; rdfs:label "Bo Lind" ; :trains :cy ; :birthPlace :ystad ;
    :birthDate "1985-05-06"^^xsd:date .
:cy a :Person ; rdfs:label "Cy Holm" ; :birthPlace :ystad2 .
:acme a :Company ; rdfs:label "Acme" .
:lund a :County ; rdfs:label "Lund" ; :countyPopulation 900 ; :borders :dal .
:dal a :County ; rdfs:label "Dalby" ; :countyPopulation 400 ; :borders :lund .
:lundTown a :Town ; rdfs:label "Lund" ; :townPopulation 500 ; :isTownOf :lund .
:ystad a :Town ; rdfs:label "Ystad" ; :townPopulation 300 ; :isTownOf :lund .
:ystad2 a :Town ; rdfs:label "Ystad" ; :townPopulation 70 ; :isTownOf :dal .
"""


@cache
def parser(more=""):
    return sed.Parser(knowledge(WORKS + more))


def local(answer):
    return " ".join(sorted(local_name(str(term)) for term in answer.values))


def refusal(text, more=""):
    with pytest.raises(sed.Error) as caught:
        parser(more).ask(text)
    return str(caught.value)


# What is answered. The expected values are model-labelled.

FORMS = """
Who owns the black drill?                                  | bo
who does ada quist train                                   | bo
Which company does Ada work for?                           | acme
For which company does Ada work?                           | acme
What room is the blue saw in?                              | shed
Where is the black drill?                                  | loft
In which county was the joiner who trains Bo born?         | lund
Where was the owner of the black drill born?               | ystad
Where was the person who owns the black drill born?        | ystad
Which town was the trainer of Cy born in?                  | ystad
Who is the black drill owned by?                           | bo
Where is the drill owned by Bo?                            | loft
When was Bo born?                                          | 1985-05-06
Whose saw is in the loft?                                  | ada
What colour is the saw in the shed?                        | blue
How heavy is the red drill?                                | 2.5
How much does the red drill weigh?                         | 2.5
How much do the drills weigh altogether?                   | 12.5
How many tools are on floor 2?                             | 2
How many tools are there in the cellar?                    | 0
How many of the tools are red?                             | 2
how many people live in dalby                              | 400
count the saws                                             | 2
what is the number of rooms                                | 3
Can you tell me who owns the red saw?                      | ada
Show me the drills and saws in the shed.                   | d1 s2
red tools in the loft                                      | s1
Is the heaviest drill in the shed?                         | false
Is there a saw in the loft?                                | true
Does Bo train Ada?                                         | false
Are all the drills red?                                    | false
Is every tool in a room?                                   | true
Are Ada and Cy joiners?                                    | false
Does nobody own the blue saw?                              | true
Who trains the person who trains Cy?                       | ada
what counties border counties that border dalby            | dal
the neighboring counties of Dalby                          | lund
What is the heaviest tool?                                 | d2 s1
Which of the drills is the lightest?                       | d1
Which saw weighs the most?                                 | s1
Which room on floor 1 has the heaviest tool?               | shed
Who owns the most tools?                                   | ada
Which room has the fewest tools?                           | cellar
What is the largest town by population?                    | lundTown
Which tools are heavier than the red drill?                | d2 s1
Which tools are lighter than the drills?                   | s2
Which tools weigh less than the red drill?                 | s2
Which tools weigh between 2 and 5?                         | d1
Who was born after 1980?                                   | bo
Who was born before Bo?                                    | ada
Who owns more than one tool?                               | ada
What is the total weight of the tools?                     | 23.5
What is the average weight of the saws?                    | 5.5
Which rooms have no tools in them?                         | cellar
Who doesn't own a tool?                                    | cy
Who owns a drill but not a saw?                            | bo
Who owns neither a drill nor a saw?                        | cy
Who owns a drill and a saw?                                | ada
Which tools are black or blue?                             | d2 s2
Which tools are red and in the shed?                       | d1
Which county is Ystad in?                                  | dal lund
what is the population of ystad dalby                      | 70
What is the population of the town of Lund?                | 500
Who was born in a town named Lund?                         | ada
Who does Cy train?                                         |
Who owns the dril?                                         | ada bo
What is the second heaviest tool?                          | d1
Who only owns drills?                                      | bo
Which non-red drills are there?                            | d2
"""


@pytest.mark.parametrize("row", FORMS.strip().splitlines(), ids=lambda row: row[:58].strip())
def test_forms(row):
    text, values = map(str.strip, row.split("|"))
    answer = parser().ask(text)
    assert (local(answer), answer.ignored) == (values, ())
    assert by_value(answer.values) == results(parser().kb.query(answer.query))


def test_two_wh_words_ask_for_two_columns():
    rows = parser().ask("Which joiner owns which drill?").rows
    assert [[local_name(str(each)) for each in row] for row in rows] == [
        ["ada", "d1"],
        ["bo", "d2"],
    ]


def test_a_stated_phrase_gives_its_passive_and_its_question():
    taught = parser(':owner sed:phrase "Y looks after X" .')
    assert local(taught.ask("Which drill is looked after by Bo?")) == "d2"
    assert local(taught.ask("what does bo look after")) == "d2"


def test_what_is_told_can_be_asked():
    told = sed.Parser(knowledge(WORKS))
    told.tell("A drill is in the cellar.")
    assert local(told.ask("How many drills are there?")) == "3"


# Which reading


def test_a_shared_name_is_the_thing_that_suits_and_says_so_if_both_do():
    assert str(parser().ask("Which towns are in Lund?")) == "Lund\nYstad"
    answer = parser().ask("What is the population of Lund?")
    assert local(answer) == "900"
    assert 'Took "Lund" as :lund. As :lundTown, it has another answer.' in str(answer)


def test_a_pp_goes_to_the_nearest_noun_that_a_property_joins():
    answer = parser().ask("Which county has the town with the smallest population?")
    (decision,) = answer.reading.decisions[-1:]
    assert (local(answer), decision.choice.text, decision.rule) == ("dal", "town", "wording")
    assert "nearest that a property joins" in decision.reason


def test_a_noun_for_a_number_takes_its_of():
    answer = parser().ask("Which room has the largest number of drills or saws?")
    (decision,) = (each for each in answer.reading.decisions if each.kind == "pp")
    assert decision.choice.text == "number" and "incomplete" in decision.reason


def test_another_attachment_with_another_answer_is_named():
    answer = parser().ask("List the towns in a county with a population over 450.")
    assert local(answer) == "lundTown ystad"
    assert 'as said of "county". As said of "towns", it has another answer.' in str(answer)


# What is not answered


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("What is the salary of Ada?", '"salary"'),
        ("Who repairs the red drill?", 'sed:phrase "X repairs Y"'),
        ("Which drills are broken?", '"broken"'),
        ("Which tools are in Narnia?", '"Narnia"'),
        ("What is the population of Narnia?", 'skos:altLabel "Narnia"'),
        ("What is the population of Acme?", '"Acme"'),
        ("Which drills are not rusty?", "rusty"),
        ("Which drills are older than the red saw?", "old"),
        ("List the drills with 3 batteries.", "batteries"),
        ("List the five tools.", '"five"'),
        ("Who owns every drill?", "every one"),
        ("Who might own the blue saw?", '"might"'),
        ("How is the saw?", "how or why"),
        ("Who owns it?", '"it"'),
        ("???", "???"),
        (" ", "empty"),
    ],
)
def test_refusals(text, says):
    assert says in refusal(text)


def test_the_line_that_a_refusal_offers_teaches_the_word():
    line = refusal("Who mentors Bo?").partition("like: ")[2].splitlines()[0]
    assert line.endswith('sed:phrase "X mentors Y" .')
    assert local(parser(":trains " + line.partition(" ")[2]).ask("Who mentors Bo?")) == "ada"


def test_an_unknown_modifier_is_ignored_and_shown():
    answer = parser().ask("List the drills in the USA.")
    assert [answer.reading.words[at].form for at in answer.ignored] == ["in", "the", "USA"]
    for view in (str(answer), answer.explain(), answer._repr_html_()):
        assert "Ignored" in view and "in the USA" in view


@pytest.mark.parametrize("name", ["Oxford", "Kent", "the kitchen"])
def test_a_stranger_of_a_kind_that_the_graph_has_is_not_ignored(name):
    kinds = ":oslo a :City . :ada :livesIn :oslo ."
    assert name.removeprefix("the ") in refusal(f"List the joiners in {name}.", kinds)


def test_another_name_for_a_class_leaves_it_its_own():
    line = refusal("List the augers.").partition("like: ")[2].partition(" Or: ")[0]
    assert line.endswith('skos:altLabel "auger" .')
    taught = parser(":Drill " + line.partition(" ")[2])
    assert local(taught.ask("List the augers.")) == local(taught.ask("List the drills.")) == "d1 d2"


def test_an_empty_answer_says_which_part_matched_nothing():
    answer = parser().ask("Who owns a drill in the cellar?")
    assert answer.values == ()
    assert str(answer) == 'Nothing in the graph matches "drill that is located in cellar".'


def test_there_must_be_a_graph():
    with pytest.raises(sed.Error, match="no graph"):
        sed.Parser().ask("Who owns the drill?")


@pytest.mark.parametrize(
    "text",
    [
        "who trains " + "the person who trains " * 12 + "Cy",
        "who owns " + "a drill and " * limits.QUESTION_WORDS + "a saw",
        "the trainer of " * 30 + "Cy",
    ],
)
def test_an_enormous_question_is_refused_quickly(text):
    parser().ask("Who trains Bo?")
    start = time.process_time()
    assert "limit" in refusal(text)
    assert time.process_time() - start < 2


def test_words_never_become_syntax():
    name = 'Zed "} ; DROP ALL #'
    odd = parser(f":z a :Joiner ; rdfs:label {json.dumps(name)} ; :trains :ada .")
    answer = odd.ask("Who trains Ada?")
    assert str(answer) == name
    for text in (
        f"Who does {name} train?",
        "List the } { ?x ?y ?z } drills.",
        "drills \\u007d <x>",
    ):
        try:
            answer = odd.ask(text)
        except sed.Error:
            continue
        assert "DROP" not in answer.query
        assert by_value(answer.values) == results(odd.kb.query(answer.query))


# The query


def test_a_query_reads_as_a_person_would_write_it():
    assert parser().ask("How many drills does Ada own?").query.splitlines()[-4:] == [
        "SELECT (COUNT(DISTINCT ?drill) AS ?count) WHERE {",
        "  ?drill a :Drill .",
        "  ?drill :owner :ada .",
        "}",
    ]


# The answer, and its views


def test_an_answer_is_frozen_and_can_be_pickled():
    answer = parser().ask("Who owns the heaviest drill?")
    with pytest.raises(FrozenInstanceError):
        answer.query = ""
    copy = pickle.loads(pickle.dumps(answer))
    assert (copy, copy.explain()) == (answer, answer.explain())
    assert repr(answer) == "<Answer 'Who owns the heaviest drill?': Bo Lind>"


def test_explain_names_each_term_and_its_wording():
    said = parser().ask("Who owns the heaviest drill?").explain()
    assert '"owns": :owner, by "Y owns X"' in said and "the greatest weight" in said
    assert '"drill": :Drill, by its name' in said and "SELECT" in said


def test_the_notebook_view_has_a_table_a_query_and_a_reading():
    marked = parser(':z a :Joiner ; rdfs:label "<b>Zed</b>" .')
    view = marked.ask("List the joiners.")._repr_html_()
    assert "<table>" in view and "SELECT" in view and "<svg" in view
    assert "&lt;b&gt;Zed" in view and "<b>Zed" not in view


# The command


def run(*arguments, stdin=None):
    return CliRunner().invoke(main, ["ask", "--kb", STUDIO, *arguments], input=stdin)


def test_the_command_prints_labels_and_keeps_remarks_apart():
    assert run("Who owns the kiln?").stdout == "Mei Tanaka\n"
    result = run("List the potters in Peru.", "--query")
    assert result.stdout.startswith("PREFIX") and result.stdout.endswith("Jonas Vik\nMei Tanaka\n")
    assert 'Ignored "in Peru"' in result.stderr and result.exit_code == 0


def test_a_refusal_in_a_pipe_costs_no_other_question():
    result = run("--format", "json", stdin="who owns the bicycle\n\nhow many fans are there\n")
    refused, answered = map(json.loads, result.stdout.splitlines())
    assert "bicycle" in refused["refused"] and result.exit_code == 1
    assert answered["values"][0]["value"] == "2" and "COUNT" in answered["query"]


def test_csv():
    assert list(csv.reader(io.StringIO(run("--format", "csv", "Who teaches Jonas?").stdout))) == [
        ["question", "value", "label"],
        ["Who teaches Jonas?", "http://example.org/mei", "Mei Tanaka"],
    ]


def test_a_terminal_gets_a_prompt_with_history():
    keys = b"who owns the bicycle\n", b"who owns the kiln\n", b"\x10\n"  # Ctrl-P
    replies = at_the_prompt(STUDIO, *keys)
    assert "Refused" in replies[1] and "Mei Tanaka" in replies[2] and "Mei Tanaka" in replies[3]


@pytest.mark.parametrize(
    "alias", [":f2 owl:sameAs :f1", "[] owl:sameAs :f1", ":f1 owl:sameAs :a, :z"]
)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("How many fans are in the shop?", ["1"]),
        ("What is the total weight of the fans?", ["8"]),
        ("Which rooms have more than one fan?", ["http://example.org/hall"]),
    ],
)
def test_a_thing_with_several_names_counts_once(alias, text, expected):
    kb = knowledge(
        f"{alias} . :shop a :Room . :hall a :Room . :f1 a :Fan ; :locatedIn :shop ; :weight 2 ."
        " :f3 a :Fan ; :locatedIn :hall ; :weight 3 . :f4 a :Fan ; :locatedIn :hall ; :weight 3 ."
    )
    answer = sed.Parser(kb).ask(text)
    assert [*map(str, answer.values)] == [str(row[0]) for row in kb.query(answer.query)] == expected


@pytest.mark.parametrize(
    ("text", "places"),
    [("Where is the kiln?", ["workshop"]), ("Where are the fans?", ["shop", "workshop"])],
)
def test_a_thing_is_not_where_it_is(text, places):
    assert str(sed.Parser(sed.KnowledgeBase(STUDIO)).ask(text)).splitlines() == places


def test_a_superlative_at_the_end_gives_the_direction_of_the_key():
    answer = sed.Parser(sed.KnowledgeBase(STUDIO)).ask("Sort the fans by weight, highest first.")
    assert answer.paraphrase.endswith("by descending weight")
