"""Holding a question's words to the categories that the graph gives them.

The network has seen few questions, and takes *states* for the verb of *what states border it*.
"""

from __future__ import annotations

from collections.abc import Iterator

from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import usages, word_list
from sed.knowledge.wording.phrasings import NOUN, VERB
from sed.knowledge.world import World
from sed.lexicon.entries import Entries, Tag
from sed.lexicon.morphology import inflection

_BEFORE_NOUNS = ("DET", "ADJ", "ADP", "NUM")
_RELATIVE = Tag("PRON", "WDT")
_DETERMINER = Tag("DET", "WDT")


def held(entries: Entries, world: World) -> Entries:
    """Return entries in which a word for a class is a noun, and a verb for a property is a verb."""
    tags, named = [*entries.tags], {**entries.named}
    for at, kept in _categories(entries, world):
        if kept:
            own, form = named.get(at, {}), entries.tokens[at].cased
            tags[at] = kept
            named[at] = {tag: own.get(tag) or inflection(form, *tag)[0] for tag in kept}
    return entries._replace(tags=tags, named=named)


def _categories(entries: Entries, world: World) -> Iterator[tuple[int, frozenset[Tag]]]:
    """Yield the tags to hold each word to, where the graph has a say."""
    words = entries.spellings
    in_names = {at for name in entries.names for at in name}
    free = [at for at in range(len(words)) if at not in in_names]
    verbs = {at for at in free if _is_verb(entries, at, world)}
    nouns = {at for at in free if at not in verbs and _is_noun(entries, at, world)}
    for at in free:
        if at in verbs:
            yield at, frozenset(tag for tag in entries.tags[at] if tag.upos == "VERB")
        elif at in nouns:
            yield at, frozenset(tag for tag in entries.tags[at] if tag.upos in ("NOUN", "PROPN"))
        elif words[at] in word_list("WhDeterminers") and at + 1 in nouns and at - 1 not in nouns:
            yield at, frozenset({_DETERMINER})
        elif _RELATIVE in entries.tags[at] and at - 1 in nouns and at + 1 in verbs:
            yield at, frozenset({_RELATIVE})


def _is_noun(entries: Entries, at: int, world: World) -> bool:
    """Whether a word is the noun for a class, and does not open a request: *list*, *state*."""
    word = entries.spellings[at]
    names_class = any(tag.upos == "NOUN" for tag in entries.named.get(at, ()))
    return names_class and not (at == 0 and word in word_list("Requests"))


def _is_verb(entries: Entries, at: int, world: World) -> bool:
    """Whether a word is the verb for a property, and does not stand where a noun would."""
    word = entries.spellings[at]
    lemmas = [each.lemma for each in analyses(word) if each.part == VERB]
    if at == 0 or not any(world.wordings.exactly_has(lemma, VERB) for lemma in lemmas):
        return False
    if any(usage.upos == "AUX" or usage.lemma == "have" for usage in usages(word)[:1]):
        return False
    before = entries.spellings[at - 1]
    if before in word_list("WhDeterminers"):
        return not any(each.part == NOUN for each in analyses(word)) or _is_noun(
            entries, max(at - 2, 0), world
        )
    is_named = entries.tokens[at - 1].cased[0].isupper() and at > 1
    return is_named or not any(usage.upos in _BEFORE_NOUNS for usage in usages(before)[:1])
