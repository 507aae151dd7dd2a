"""Texts about the graphs of ``test_other_graphs``."""

import pytest
from test_other_graphs import parser, rows

from sed.knowledge.terms import local_name


@pytest.mark.parametrize(("graph", "text", "facts"), rows("facts"))
def test_facts(graph, text, facts):
    triples = ((each.subject, each.predicate, each.object) for each in parser(graph).extract(text))
    found = {" ".join(local_name(str(term)) for term in triple) for triple in triples}
    assert found == set(filter(None, facts.split("; ")))
