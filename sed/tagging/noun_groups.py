"""Where a noun group ends, when the user's names or agreement overrule the network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from sed.lexicon.senses import long_names
from sed.rdf.shipped import word_list
from sed.schema.world import World
from sed.tagging.tagger import TaggedWord

_MODIFIERS = frozenset({"ATTRIBUTE", "COMPOUND", "INNER_ADJECTIVE", "INNER_NOUN"})
_PLURAL_VERBS = ("VBP", "VBD", "MD")


def settle_noun_groups(words: Sequence[TaggedWord], world: World) -> list[TaggedWord]:
    """Return the words, with each of the user's names in one group, and no group that disagrees."""
    settled = list(words)
    for at in _inside_names(words, world):
        if words[at].supertag.terminal not in _MODIFIERS:
            settled[at] = _with_terminal(words[at], "COMPOUND")
    for at, word in enumerate(settled):
        if word.supertag.terminal == "COMPOUND" and _ends_singular_pp(settled, at):
            settled[at] = _with_terminal(word, "NOUN")
    return settled


def heads_of_name(words: Sequence[TaggedWord], name: range) -> list[int]:
    """Return the words that could head a name: the nouns before any preposition or mark in it."""
    opening = takewhile(
        lambda at: words[at].upos not in ("ADP", "CCONJ") and words[at].spelling not in ",(:", name
    )
    return [at for at in opening if words[at].upos in ("NOUN", "PROPN")] or list(name)


def _inside_names(words: Sequence[TaggedWord], world: World) -> set[int]:
    """Return the words that come before the head in a name of several words that has no *of*."""
    inside: set[int] = set()
    with_of: set[int] = set()
    for name, _ in long_names(words, world):
        if all(words[at].supertag.terminal == "NOUN" and words[at].upos == "PROPN" for at in name):
            inside.update(name[:-1])  # or each word would open a group of its own
        if words[name[-1]].upos not in ("NOUN", "ADJ"):
            continue
        # After an article, "on switch" is the user's name for something, and no PP.
        determined = name[0] > 0 and words[name[0] - 1].spelling in word_list("Articles")
        inside.update(at for at in name[:-1] if determined or words[at].upos in ("NOUN", "ADJ"))
        if any(words[at].spelling == "of" for at in name):
            with_of.update(name)
    return {at for at in inside - with_of if words[at].upos != "PUNCT"}


def _ends_singular_pp(words: Sequence[TaggedWord], at: int) -> bool:
    """Whether a noun ends its PP, since the article can't agree with the plural after it.

    So it is in *after a storm trees fall* (Milne §3.1).
    """
    if not 2 <= at < len(words) - 2:
        return False
    preposition, determiner, noun, plural, verb = words[at - 2 : at + 3]
    return (
        (preposition.upos, noun.xpos, plural.xpos) == ("ADP", "NN", "NNS")
        and determiner.spelling in word_list("SingularDeterminers")
        and verb.xpos in _PLURAL_VERBS
    )


def _with_terminal(word: TaggedWord, terminal: str) -> TaggedWord:
    """Return a word with another terminal, of which it is certain."""
    return replace(word, supertag=word.supertag._replace(terminal=terminal, certain=True))
