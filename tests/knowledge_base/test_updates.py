"""Changing a graph: all or nothing, with its inferences and its schema kept true."""

import random
import threading

import pytest
import rdflib
from random_worlds import by_value
from samples import ROOT
from worlds import EX, knowledge, mention, names

import sed
from sed.grounding.prepared import graph_of
from sed.knowledge_base import world_of

WAREHOUSE = ROOT / "tests/graphs" / "warehouse.ttl"
SCHEMA = """
:Lamp rdfs:subClassOf :Device . :Fan rdfs:subClassOf :Device .
:locatedIn rdfs:subPropertyOf :within ; rdfs:range :Room . :within a owl:TransitiveProperty .
:partOf rdfs:subPropertyOf :within . :owns owl:inverseOf :owner ; rdfs:domain :Person .
:nextTo a owl:SymmetricProperty .
:kept a :Lamp ; :locatedIn :cellar ; :owner :zed ; :weight 1 ; :colour "red" ;
    rdfs:label "Old One" .
:spare a :Fan ; :weight 2 ; :colour "red" ; :locatedIn :cellar .
:shed :partOf :house ; :nextTo :attic . :zed :owns :spare .
"""
QUESTIONS = [
    "How many lamps are there?",
    "Which devices are in the hall?",
    "What does Ada own?",
    "Show the colour and weight of each fan.",
    "What is the total weight of the devices?",
    "Which devices are blue?",
    "Where is Big Blinky?",
]
COMMANDS = ["Check the lamps in the hall.", "Check Ada's devices.", "Check Big Blinky."]


@pytest.fixture
def parser():
    return sed.Parser(sed.KnowledgeBase(WAREHOUSE))


def stated(kb):
    return set(world_of(kb).stated)


def random_triple(chance):
    thing, room = f":d{chance.randrange(5)}", chance.choice([":hall", ":cellar", ":attic"])
    return chance.choice(
        [
            f"{thing} a {chance.choice([':Lamp', ':Fan'])}",
            f"{thing} :locatedIn {room}",
            f"{thing} :owner :ada",
            f":ada :owns {thing}",
            f"{thing} :weight {chance.randrange(3)}",
            f'{thing} :colour "{chance.choice(["red", "blue"])}"',
            f'{thing} rdfs:label "Big Blinky"',
            f"{room} :partOf :house",
            f"{room} :nextTo :hall",
        ]
    )


def said(parser, question):
    try:
        return {
            tuple(by_value([each]).pop() if each is not None else None for each in row)
            for row in parser.ask(question, threshold=0).rows
        }
    except sed.Error:
        return None


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_after_any_updates_a_graph_is_as_if_loaded_afresh(seed):
    chance = random.Random(seed)
    held = {random_triple(chance) for _ in range(25)}
    parser = sed.Parser(knowledge(SCHEMA + "".join(f"{each} ." for each in sorted(held))))
    for _ in range(10):
        going, coming = chance.choice(sorted(held)), random_triple(chance)
        parser.kb.update(f"DELETE DATA {{ {going} }} ; INSERT DATA {{ {coming} }}")
        held = held - {going} | {coming}
        fresh = sed.Parser(knowledge(SCHEMA + "".join(f"{each} ." for each in sorted(held))))
        assert set(world_of(parser.kb).facts) == set(world_of(fresh.kb).facts)
        for question in QUESTIONS:
            if None not in (rows := [said(each, question) for each in (parser, fresh)]):
                assert rows[0] == rows[1], (question, going, coming)
        for text in COMMANDS:
            ours, theirs = (each.parse(text).mentions[0] for each in (parser, fresh))
            assert set(ours.referents) == set(theirs.referents), (text, going, coming)


def test_a_change_of_state_needs_no_new_survey(parser):
    world = world_of(parser.kb)
    graph, facts = graph_of(world), world.facts
    parser.kb.update(
        'DELETE { ?d :status "open" } INSERT { ?d :status "jammed" } WHERE { ?d :status "open" }'
    )
    assert graph_of(world) is graph and world.facts is facts
    assert names(parser.ask("Which doors are jammed?").values) == "door1 door3"


def test_a_thing_can_be_added_renamed_and_removed(parser):
    parser.ask("How many forklifts are there?")
    parser.kb.update('INSERT DATA { :t9 a :Forklift ; rdfs:label "Old Bess" ; :locatedIn :cold }')
    assert names(parser.ask("Where is Old Bess?").values) == "cold"
    assert len(parser.ask("Show the name and battery level of each forklift.").rows) == 3
    parser.kb.update(
        'DELETE DATA { :t9 rdfs:label "Old Bess" } ; INSERT DATA { :t9 rdfs:label "Tiny Tim" }'
    )
    assert str(parser.ask("Which forklift is in the cold store?")) == "Tiny Tim"
    assert not mention(parser.parse("Park Old Bess."), "Bess").referents
    parser.kb.update("DELETE WHERE { :t9 ?p ?o }")
    assert not mention(parser.parse("Park Tiny Tim."), "Tim").referents


def test_a_new_class_or_property_is_understood(parser):
    parser.ask("How many forklifts are there?")
    parser.kb.update(
        "INSERT DATA { :c1 a :Crane ; :inspector :omar . :Crane rdfs:subClassOf :Equipment }"
    )
    assert names(parser.ask("Who is the inspector of the crane?").values) == "omar"
    assert names(parser.parse("Stop the crane.").commands[0].targets) == "c1"
    assert [*map(str, parser.extract("Ines Duarte inspects FL-01."))] == [
        ":truck1 :inspector :ines"
    ]


def test_what_followed_by_a_rich_axiom_goes_with_its_cause():
    kb = knowledge(":a owl:sameAs :b . :a :colour 'red' . :c :colour 'blue' .")
    assert kb.query("ASK { :b :colour 'red' }")
    kb.update("DELETE DATA { :a :colour 'red' }")
    assert not kb.query("ASK { :b :colour 'red' }")


def test_earlier_results_stay_as_they_were(parser):
    answer, reading = parser.ask("Where is FL-01?"), parser.parse("Stop the forklift in receiving.")
    before = [each.turtle for each in reading.decisions[0].remedies()]
    unread = parser.parse("Stop the forklift in receiving.")
    parser.kb.update(
        "DELETE DATA { :truck1 :locatedIn :receiving } ; INSERT DATA { :truck1 :locatedIn :cold }"
    )
    assert answer.values == (EX.receiving,) and unread.commands[0].targets == (EX.truck1,)
    assert [each.turtle for each in unread.decisions[0].remedies()] == before
    assert parser.parse("Stop the forklift in receiving.").commands[0].status == "none"


def test_each_operation_sees_the_last_and_not_itself():
    kb = knowledge(":a :count 1 ; :price '3.50'^^xsd:decimal .")
    step = (
        "DELETE { ?x :count ?n } INSERT { ?x :count ?m } WHERE { ?x :count ?n BIND(?n + 1 AS ?m) }"
    )
    kb.update(f"{step} ; {step} ; DELETE DATA {{ :a :price 3.50 }}")
    assert [row[0].toPython() for row in kb.query("SELECT ?n { :a :count|:price ?n }")] == [3]


def test_a_blank_node_that_is_inserted_is_new():
    kb = knowledge(":a :part [ :size 1 ] .")
    for _ in range(2):
        kb.update("INSERT DATA { :a :part _:b1 . _:b1 :size 2 }")
    assert len(kb.query("SELECT DISTINCT ?part { :a :part ?part }")) == 3


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("LOAD <file:///no/such/file.ttl>", "LOAD"),
        ("INSERT { ?s ?p ?o } WHERE { SERVICE <urn:x:elsewhere> { ?s ?p ?o } }", "SERVICE"),
        ("INSERT DATA { GRAPH <urn:x:g> { :a :b :c } }", "graph"),
        ("DELETE { ?s ?p ?o } USING <file:///no/such/file.ttl> WHERE { ?s ?p ?o }", "graph"),
        ("INSERT DATA { :a :b ", "not a valid"),
        ("INSERT DATA { nowhere:a :b :c }", "nowhere"),
        ("INSERT DATA { ?x :b :c }", "variable"),
        ('INSERT DATA { :status sed:phrase "no ends here" }', "phrase"),
    ],
)
def test_an_update_that_fails_changes_nothing(parser, rest, cause):
    before = stated(parser.kb)
    with pytest.raises(sed.Error, match=cause):
        parser.kb.update(f"DELETE WHERE {{ ?x a :Door }} ; {rest}")
    assert stated(parser.kb) == before
    assert parser.ask("How many doors are there?").values == (rdflib.Literal(4),)


def test_no_question_sees_half_an_update(parser):
    def move():
        for turn in range(40):
            place = (":cold", ":packing")[turn % 2]
            parser.kb.update(
                f"DELETE WHERE {{ :truck1 :locatedIn ?p }} ;"
                f"INSERT DATA {{ :truck1 :locatedIn {place} }}"
            )

    (mover := threading.Thread(target=move)).start()
    while mover.is_alive():
        assert len(parser.ask("Where is FL-01?").values) == 1
    mover.join()


def test_what_is_saved_has_the_updates(parser, tmp_path):
    parser.kb.update("DELETE WHERE { ?x a :Door ; ?p ?o }")
    parser.kb.save(tmp_path / "saved.ttl")
    assert stated(sed.KnowledgeBase(tmp_path / "saved.ttl")) == stated(parser.kb)
    assert not parser.kb.query("ASK { :door1 ?p ?o }")


def test_an_update_takes_its_literals_as_sparql_does():
    kb = knowledge(":a :price 3.50 .")
    kb.update("DELETE WHERE { ?x :price 3.5 } ; INSERT DATA { :a :weight -1.5 ; :note 'x\ty' }")
    assert {str(row.o) for row in kb.query("SELECT ?o { :a ?p ?o }")} == {"-1.5", "x\ty"}
    with pytest.raises(sed.Error, match="no blank node"):
        kb.update("DELETE { ?x :weight [] } WHERE { ?x :note ?n }")
