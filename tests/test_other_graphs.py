"""Graphs in other domains and styles: no schema, schema.org, Brick, Wikidata's, FOAF and OWL."""

from functools import cache
from pathlib import Path

import pytest
import rdflib
from random_worlds import by_value, results
from worlds import mention

import sed
from sed.knowledge.terms import local_name

FOLDER = Path(__file__).parent / "graphs"


@cache
def parser(graph):
    return sed.Parser(sed.KnowledgeBase(FOLDER / f"{graph}.ttl"))


def rows(name):
    lines = (FOLDER / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    table = [line.split("\t") for line in lines if not line.startswith("#")]
    return [pytest.param(*row, id=row[1]) for row in table]


def short(term):
    return str(term) if isinstance(term, rdflib.Literal) else local_name(str(term))


def local(terms):
    return " ".join(sorted(map(short, terms)))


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
