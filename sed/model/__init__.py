"""The network, which scores every tag and arc of a sentence before any rule or move applies.

>>> from sed.model.small import small_model
>>> from sed.text.tokens import find_tokens
>>> (scores,) = small_model().score([find_tokens("Mei owns kilns")])
>>> scores.arcs.heads[1:].argmax(axis=1).tolist()  # each word's head, where 0 is the root
[2, 0, 2]
"""
