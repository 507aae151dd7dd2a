"""The logical form: what a sentence says, in its own words. It knows no graph.

>>> from datetime import date
>>> import sed
>>> from sed.logic.builder import Content
>>> from sed.logic.word_runs import units_of
>>> derivation = sed.parse("Which rooms have no kiln?").derivation
>>> print(Content(derivation, units_of(derivation.tree.words, date.today())).question_form())
rooms (ROOT, asked)
  have (SUBJ^, predicate)
    kiln (OBJ, negated)
"""
