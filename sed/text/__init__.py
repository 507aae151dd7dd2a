"""From running text to sentences and tokens.

>>> from sed.text.tokens import find_tokens
>>> [each.form for each in find_tokens("Mei's kiln won't cool.")]
['Mei', "'s", 'kiln', 'wo', "n't", 'cool', '.']
"""
