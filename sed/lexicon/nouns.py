"""What agreement needs to know of a noun, read off its commonest sense."""

from __future__ import annotations

from sed.knowledge import shipped
from sed.knowledge.terms import SED
from sed.memos import memoised


def is_countable(lemma: str) -> bool:
    """Whether the singular surely needs a determiner. False means only that it may not."""
    return falls_under(lemma, "CountNouns") and lemma not in shipped.word_list("MassNouns")


def is_person(lemma: str) -> bool:
    """Whether a noun stands for a person."""
    return falls_under(lemma, "PersonNouns")


@memoised(20_000)
def falls_under(lemma: str, name: str) -> bool:
    """Whether a noun is a member of a list in ``kb/words.ttl``, or under one of its fillers."""
    senses = [sense for sense in shipped.senses(lemma, "n") if not shipped.is_proper(sense)]
    kinds = shipped.graph().objects(SED + name, SED + "filler")
    if lemma in shipped.word_list(name):
        return True
    return bool(senses) and any(kind in kinds for kind in shipped.hypernym_chain(senses[0]))
