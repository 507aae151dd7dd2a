"""From a reading to the facts that it asserts, in the user's own vocabulary.

>>> import sed
>>> from sed.extraction.extractor import facts_of
>>> from sed.extraction.statement import Statement
>>> from sed.knowledge_base import world_of
>>> kb = sed.KnowledgeBase("kb/examples/studio.ttl")
>>> reading = sed.Parser(kb).parse("Jonas Vik was born in Bergen.")
>>> (fact,) = facts_of(Statement(reading, world_of(kb)), 0.5)
>>> fact.triple
('http://example.org/jonas', 'http://example.org/birthPlace', 'http://example.org/bergen')
"""
