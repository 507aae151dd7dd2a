"""What a graph holds: its classes, its properties, the kinds that they join, and its values.

>>> import sed
>>> from sed.knowledge_base import world_of
>>> from sed.schema.survey import survey
>>> kb = sed.KnowledgeBase("kb/examples/studio.ttl")
>>> schema, _ = survey(world_of(kb))
>>> sorted(each.label for each in schema.properties if each.is_amount)
['weight']
"""
