"""What agreement needs to know of a noun, read off its commonest sense."""

from __future__ import annotations

from sed.knowledge import shipped
from sed.knowledge.shipped import falls_under


def is_countable(lemma: str) -> bool:
    """Whether the singular surely needs a determiner. False means only that it may not."""
    return falls_under(lemma, "CountNouns") and lemma not in shipped.word_list("MassNouns")


def is_person(lemma: str) -> bool:
    """Whether a noun stands for a person."""
    return falls_under(lemma, "PersonNouns")
