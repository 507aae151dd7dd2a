"""Where triples are kept, and queries run.

>>> from sed.schema.world import World
>>> from sed.stores.memory import MemoryStore
>>> store = MemoryStore(World([("urn:fan", "urn:owner", "urn:mei")]))
>>> store.rows("SELECT ?who { ?fan <urn:owner> ?who }")
[('urn:mei',)]
"""
