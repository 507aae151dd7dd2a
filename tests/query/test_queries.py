"""A printed query gives an answer's rows in two engines that hold only the stated triples."""

import pyoxigraph as ox
import pytest
import random_worlds
from rdflib import XSD, Literal
from worlds import graph, knowledge

import sed
from sed.query.algebra import Aggregate, Bgp, Group, Join, Project, Values, Var
from sed.query.passes import tidied
from sed.query.printer import sparql
from sed.rdf.graphs import to_rdflib
from sed.rdf.terms import from_node, literal

FRAMES = [
    *("List TOOL.", "ROOM", "Who is PERSON?", "Who owns TOOL?", "Which room is TOOL in?"),
    *("How many tools are in ROOM?", "How many people own TOOL?", "When was PERSON born?"),
    *("What is the total price of TOOL?", "What is the average price of TOOL?"),
    *("Is there a drill in ROOM?", "Are all the saws in ROOM?", "Does PERSON own a saw?"),
    *("How expensive is TOOL?", "Which tools are not in ROOM?", "Who owns the most tools?"),
    *("Show the colour and price of TOOL.", "How many tools does each person own?"),
    *("What is the total price of TOOL for each room?", "List TOOL in order of price."),
    *("Which people own more than one tool?", "What are the two cheapest tools in ROOM?"),
    *("Which tools cost more than the average?", "What percentage of the tools are in ROOM?"),
    *("Who owns both a drill and a saw?", "How many people were born in each year?"),
]


def random_question(chance):
    words = chance.choice(FRAMES).replace("?", " ?").replace(".", " .").split()
    kinds = random_worlds.PHRASES
    return " ".join(random_worlds.noun_phrase(chance, w, 1) if w in kinds else w for w in words)


def valued(rows):
    """An engine may respell 5.0 as 5, and has its own precision."""

    def value(cell):
        own = cell.toPython() if isinstance(cell, Literal) else cell
        return round(float(own), 6) if hasattr(own, "real") else own and str(own)

    return {tuple(map(value, row)) for row in rows} - {(None,)}


def in_oxigraph(store, query):
    found = store.query(query)
    if isinstance(found, ox.QueryBoolean):
        return [(Literal(bool(found)),)]
    return [[cell and to_rdflib(from_node(cell)) for cell in row] for row in found]


def in_rdflib(stated, query):
    found = stated.query(query)
    return [(Literal(found.askAnswer),)] if found.type == "ASK" else list(found)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_two_engines_give_the_rows_of_every_reading(seed):
    chance = random_worlds.seeded(seed)
    turtle = random_worlds.world(chance, stated_only=seed % 2 == 0).replace("_:t", ":t")
    asker, stated, store, answered = sed.Parser(knowledge(turtle)), graph(turtle), ox.Store(), 0
    store.load(stated.serialize(format="nt"), ox.RdfFormat.N_TRIPLES)
    for text in (random_question(chance) for _ in range(25)):
        try:
            best = asker.ask(text, threshold=0)
        except sed.Error:
            continue
        answered += 1
        for answer in (best, *best.alternatives[:1]):
            rows, said = valued(answer.rows), f"{text}\n{answer.query}"
            assert valued(in_oxigraph(store, answer.query)) == rows, said
            assert valued(in_rdflib(stated, answer.query)) == rows, said
    assert answered >= 12


@pytest.mark.parametrize("text", ['"} DROP ALL #', "a\\", "\\u0022", "line\nbreak", "'''", "<x>"])
def test_no_text_escapes_from_a_literal_or_a_variable(text):
    name = Var(text)
    query = sparql(Project(Values(name, (literal(text),)), (name,)), {})
    assert in_oxigraph(ox.Store(), query) == [[Literal(text)]]


def test_a_subquery_keeps_its_own_variables_from_the_rest():
    fan, weight, most = Var("fan"), Var("weight"), Var("most")
    weighs = Bgp(((fan, "http://example.org/weight", weight),))
    heaviest = Group(weighs, (), ((most, Aggregate("MAX", weight)),))
    query = sparql(tidied(Project(Join((weighs, heaviest)), (most,))), {})
    rows = in_rdflib(graph(":a :weight 1 . :b :weight 2 ."), query)
    assert rows == [(Literal("2", datatype=XSD.integer),)]
