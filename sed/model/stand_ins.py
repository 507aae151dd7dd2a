"""Words to show a network in place of those whose tag has been settled against it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.rdf import shipped
from sed.text.tokens import Token

# Both are set by hand.
_COMMON_WORDS = 5_000  # among which a stand-in is sought
_LEAST_USES = 5  # of a stand-in's commonest usage in the treebank

_OPEN = ("ADJ", "NOUN", "VERB")


def with_stand_ins(tokens: Sequence[Token], given: Mapping[int, Tag]) -> list[Token]:
    """Return some tokens with a like word, which can only have its tag, for each that is given."""
    shown = list(tokens)
    for at, tag in given.items():
        shown[at] = replace(tokens[at], form=_stand_in(tokens[at].form, tag))
    return shown


@memoised(10_000)
def _stand_in(form: str, tag: Tag) -> str:
    """Return the nearest common word that the treebank has only in a tag's part of speech.

    If there is none, or the form has no vector, the form stands for itself.
    """
    rows, vectors = word_vectors()
    others = _unambiguous().get(tag)
    if not others or spelling(form) not in rows:
        return form
    similarities = vectors[[rows[other] for other in others]] @ vectors[rows[spelling(form)]]
    nearest: str = others[similarities.argmax()]
    return nearest.title() if form.istitle() else nearest


@cache
def _unambiguous() -> dict[Tag, list[str]]:
    """Return, by tag, the common words that the treebank has in just one open part of speech."""
    found = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        usages = shipped.usages(form)
        if not usages or usages[0].frequency < _LEAST_USES:
            continue
        upos = usages[0].upos
        if upos in _OPEN and all(usage.upos == upos for usage in usages):
            for usage in usages:
                found[Tag(usage.upos, usage.xpos)].append(form)
    return found
