"""Where a noun group ends, when the user's names, agreement or a verb after it overrule the preference."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sed.knowledge import shipped
from sed.knowledge.terms import word_key
from sed.knowledge.world import World
from sed.lexicon.morphology import FINITE_TAGS
from sed.lexicon.nouns import is_countable
from sed.lexicon.senses import long_names
from sed.tagging.tagger import TaggedWord

_MODIFIERS = frozenset({"ATTRIBUTE", "COMPOUND", "INNER_ADJECTIVE", "INNER_NOUN"})


def settle_noun_groups(words: list[TaggedWord], world: World) -> list[TaggedWord]:
    """A noun is no head inside one of the user's names, or if the count noun after it would have no determiner."""
    names = [
        span for span, _ in long_names(words, world) if words[span[-1]].upos in ("NOUN", "ADJ")
    ]
    inside = {
        at
        for span in names
        for at in span[:-1]
        if words[at].upos in ("NOUN", "ADJ") or _is_determined(words, span)
    }
    for at in inside - {
        at for span in names if any(words[at].spelling == "of" for at in span) for at in span
    }:
        if words[at].upos != "PUNCT":
            words[at] = _modifying(words[at])
    for at, word in enumerate(words[:-1]):
        if (
            word.xpos == "NN"
            and word.supertag.terminal == "NOUN"
            and _strands_count_noun(words, at, world)
        ):
            words[at] = _modifying(word)
        elif word.supertag.terminal == "COMPOUND" and (
            _modifies_nothing(words, at) or _ends_singular_pp(words, at)
        ):
            words[at] = replace(
                word, supertag=word.supertag._replace(terminal="NOUN", certain=True)
            )
    return words


def _modifies_nothing(words: Sequence[TaggedWord], at: int) -> bool:
    """Once a rule has made a verb of *leaks* in *the gauge leaks*, the noun before it is a head."""
    return (
        words[at].upos in ("NOUN", "PROPN")
        and words[at + 1].upos == "VERB"
        and words[at + 1].xpos in FINITE_TAGS
    )


def _ends_singular_pp(words: Sequence[TaggedWord], at: int) -> bool:
    """In *after a storm trees fall*, the determiner can't agree with the plural, which the verb needs."""
    tags = [word.xpos for word in words[at : at + 3]]
    if at < 2 or tags[:2] != ["NN", "NNS"] or tags[2:] not in (["VBP"], ["VBD"], ["MD"]):
        return False
    return (
        words[at - 1].spelling in shipped.word_list("SingularDeterminers")
        and words[at - 2].upos == "ADP"
    )


def _modifying(word: TaggedWord) -> TaggedWord:
    if word.supertag.terminal in _MODIFIERS:
        return word
    return replace(word, supertag=word.supertag._replace(terminal="COMPOUND", certain=True))


def _is_determined(words: Sequence[TaggedWord], name: range) -> bool:
    """After an article, *on switch* is the user's name for something, and no PP."""
    return name[0] > 0 and words[name[0] - 1].spelling in shipped.word_list("Articles")


def _strands_count_noun(words: Sequence[TaggedWord], at: int, world: World) -> bool:
    head = next(
        (word for word in words[at + 1 :] if word.supertag.terminal not in _MODIFIERS), words[-1]
    )
    if (head.xpos, head.supertag.terminal) != ("NN", "NOUN"):
        return False
    before = next(
        (word for word in reversed(words[:at]) if word.upos not in ("ADJ", "DET", "NOUN")), words[0]
    )
    two_objects = before.upos == "VERB" and "IndirectObject" in shipped.complements(
        word_key(before.lemma, "v")
    )
    return not two_objects and (
        is_countable(head.lemma) or head.lemma in world.names.class_words["n"]
    )
