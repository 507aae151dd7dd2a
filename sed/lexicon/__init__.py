"""What each word could be: its compound entry, its inflection and its senses (Milne §2.1–2.2).

>>> from sed.lexicon.entries import entries_of
>>> from sed.schema.world import World
>>> from sed.text.tokens import find_tokens
>>> sorted({each.xpos for each in entries_of(find_tokens("cools"), World()).tags[0]})
['NNS', 'VBZ']
"""
