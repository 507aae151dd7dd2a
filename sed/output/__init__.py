"""The output formats. Each has a ``render`` function from a reading's plain data to text.

>>> import sed
>>> from sed.output import penn
>>> print(penn.render(sed.parse("Mei owns kilns.")).strip())
(ROOT (S (NP (NNP Mei)) (VP (VBZ owns) (NP (NNS kilns))) (. .)))
"""
