"""The output formats. Each of a reading's has a ``render`` function from its plain data to text.

Those of answers and of facts are in the ``FORMATS`` of their modules.

>>> import sed
>>> from sed.output import penn
>>> print(penn.render(sed.parse("Mei owns kilns.")).strip())
(ROOT (S (NP (NNP Mei)) (VP (VBZ owns) (NP (NNS kilns))) (. .)))
"""
