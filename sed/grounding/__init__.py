"""Giving each part of a logical form a term of the graph: candidates, search and ranker.

>>> import sed
>>> from sed.grounding.prepared import graph_of
>>> from sed.grounding.referents import reference
>>> from sed.knowledge_base import world_of
>>> from sed.logic.builder import Content
>>> content = Content(sed.parse("the fan in the shop").derivation, [])
>>> form = content.phrase_form(content.top.children[0])
>>> found = reference(form, graph_of(world_of(sed.KnowledgeBase("kb/examples/studio.ttl"))))
>>> found.status, found.things
('resolved', ('http://example.org/fan2',))
"""
