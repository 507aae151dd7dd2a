"""What a property's values are likely to be, when it has only its name to go by."""

from __future__ import annotations

from itertools import takewhile

from sed.knowledge.index import Index
from sed.knowledge.labels import names_of_property
from sed.knowledge.shipped import falls_under, is_unit, is_word, word_list
from sed.knowledge.terms import Term
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrases import is_preposition, singular, verb_lemma


def scale_by_name(facts: Index, term: Term) -> Scale:
    """Return the scale that a property's name suggests: a date, a number, or else a thing."""
    for words in map(str.split, names_of_property(facts, term)):
        opening = [*takewhile(lambda word: not is_preposition(word), words)] or words
        head = singular(opening[-1:])
        event = len(words) == 1 and verb_lemma(head, "VBN") and not is_word(head, "n")  # founded
        if event or head in word_list("TimeHeads"):
            return Scale.TIME
        counts = head in word_list("CountHeads") or falls_under(head, "Magnitudes")
        if counts or (len(words) > 1 and is_unit(singular(words[-1:]))):
            return Scale.NUMBER
    return Scale.THING
