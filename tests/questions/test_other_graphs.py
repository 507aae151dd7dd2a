"""Graphs in other domains and styles: no schema, schema.org, Brick, Wikidata's, FOAF and OWL."""

from functools import cache

import pytest
from labelled import FOLDER, local, rows, short
from random_worlds import by_value, results
from worlds import mention

import sed


@cache
def parser(graph):
    return sed.Parser(sed.KnowledgeBase(FOLDER / f"{graph}.ttl"))


@pytest.mark.parametrize(("graph", "text", "word", "things"), rows("commands"))
def test_commands(graph, text, word, things):
    found = mention(parser(graph).parse(text), word)
    assert (found.status, local(found.referents)) == ("resolved" if things else "none", things)


@pytest.mark.parametrize(("graph", "text", "facts"), rows("facts"))
def test_facts(graph, text, facts):
    triples = ((each.subject, each.predicate, each.object) for each in parser(graph).extract(text))
    found = {" ".join(map(short, triple)) for triple in triples}
    assert found == set(filter(None, facts.split("; ")))


@pytest.mark.parametrize(("graph", "text", "values"), rows("questions"))
def test_questions(graph, text, values):
    if values.startswith("!"):
        with pytest.raises(sed.Error, match=values[1:]):
            parser(graph).ask(text)
        return
    answer = parser(graph).ask(text)
    assert local(answer.values) == values
    assert by_value(answer.values) == results(parser(graph).kb.query(answer.query))
