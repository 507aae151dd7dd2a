"""Choosing each word's tag.

Duffy's and Milne's rules strike categories out, and the network picks among the rest.

>>> import sed
>>> print(sed.parse("The oil can was empty.").categories[2])
can: noun
    not modal: verb-group agreement ([modal] [finite verb] do not agree)
"""
