"""Words that leave the preference in no doubt.

Told that *complete* is a verb in *to complete repairs*, it may still attach it as the adjective that it took it for.
So it is shown a like word that can only be a verb.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from itertools import islice

from sed.knowledge import shipped
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised

_COMMON_WORDS = 5_000
_OPEN = ("ADJ", "NOUN", "VERB")


@memoised(10_000)
def stand_in(form: str, tag: Tag) -> str:
    """Of the common words that the treebank has only in that part of speech, the nearest."""
    rows, vectors = word_vectors()
    others = _unambiguous().get(tag)
    if not others or spelling(form) not in rows:
        return form
    nearest: str = others[
        (vectors[[rows[other] for other in others]] @ vectors[rows[spelling(form)]]).argmax()
    ]
    return nearest.title() if form.istitle() else nearest


@cache
def _unambiguous() -> dict[Tag, list[str]]:
    found = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        usages = shipped.usages(form)
        if (
            usages
            and usages[0].frequency > 4
            and {usage.upos for usage in usages} == {usages[0].upos} <= set(_OPEN)
        ):
            for usage in usages:
                found[Tag(usage.upos, usage.xpos)].append(form)
    return found
