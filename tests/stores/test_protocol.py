"""A store that follows the protocol needs no more to back a knowledge base."""

import pyoxigraph as ox
from samples import ROOT

import sed
from sed.knowledge_base.sources import world_over
from sed.stores.memory import OxigraphStore


class Plain(OxigraphStore):
    def sample(self, query, limit):
        rows = self.rows(query)
        return rows[:limit], len(rows) <= limit

    def spelt(self, phrases):
        return []


def test_another_kind_of_store_answers_and_can_be_queried_and_updated(monkeypatch):
    store = ox.Store()
    store.load(path=ROOT / "kb/examples/studio.ttl")
    monkeypatch.setattr(
        "sed.knowledge_base.world_from",
        lambda _, prefixes, __: world_over(Plain(store), [], prefixes),
    )
    parser = sed.Parser(kb := sed.KnowledgeBase())
    assert str(parser.ask("Who owns the fan in the shop?")) == "Jonas Vik"
    assert len(kb.query("SELECT * { ?fan a <http://example.org/Fan> }")) == 2
    kb.update("INSERT DATA { <urn:fan3> a <http://example.org/Fan> }")
    assert str(parser.ask("How many fans are there?")) == "3"
