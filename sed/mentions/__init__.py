"""Which things each noun phrase names, and what a pronoun refers back to.

>>> import sed
>>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
>>> [(each.text, each.status) for each in parser.parse("Mei cleans the fan.").mentions]
[('Mei', 'resolved'), ('the fan', 'ambiguous')]
"""
