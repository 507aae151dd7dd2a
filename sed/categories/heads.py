"""Where a noun group ends, when the preference would cut one short."""

from __future__ import annotations

from collections.abc import Sequence

from sed.categories.choice import Lexeme
from sed.knowledge import shipped
from sed.knowledge.terms import word_key
from sed.knowledge.world import World
from sed.lexicon.nouns import is_countable
from sed.lexicon.senses import long_names

_MODIFIERS = frozenset({"ATTRIBUTE", "COMPOUND", "INNER_ADJECTIVE", "INNER_NOUN"})


def with_whole_groups(words: list[Lexeme], world: World) -> list[Lexeme]:
    """A noun is no head inside one of the user's names, or if the count noun after it would have no determiner."""
    inside = {at for span, _ in long_names(words, world) for at in span[:-1]}
    for at, word in enumerate(words[:-1]):
        head = word.category.terminal == "NOUN" and word.upos in ("NOUN", "ADJ")
        if head and (at in inside or (word.xpos == "NN" and _strands_count_noun(words, at, world))):
            words[at] = word._replace(category=word.category._replace(terminal="COMPOUND", certain=True))
    return words


def _strands_count_noun(words: Sequence[Lexeme], at: int, world: World) -> bool:
    head = next((word for word in words[at + 1 :] if word.category.terminal not in _MODIFIERS), words[-1])
    if (head.xpos, head.category.terminal) != ("NN", "NOUN"):
        return False
    before = next((word for word in reversed(words[:at]) if word.upos not in ("ADJ", "DET", "NOUN")), words[0])
    two_objects = before.upos == "VERB" and "IndirectObject" in shipped.complements(word_key(before.lemma, "v"))
    return not two_objects and (is_countable(head.lemma) or head.lemma in world.class_words["n"])
