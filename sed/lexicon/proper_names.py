"""Finding the proper names of the user's graphs in a sentence, before it is tagged."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.knowledge.names import Names, normalised
from sed.knowledge.world import World
from sed.memos import memoised
from sed.text.tokens import Token, plain


def proper_names(tokens: Sequence[Token], world: World) -> Iterator[range]:
    """Yield the span of each name that can be nothing but a name, the longest at each place.

    *Hart and Sons* is one in any letter case. *Bread* and *living room* are ordinary words too.
    """
    names, start = world.names, 0
    words = [spelling(token.form) for token in tokens]
    while start < len(words):
        end, name = start + 1, words[start]
        found = 0
        while name:
            if words[end - 1] and _is_proper(name, names):
                found = end
            if name not in names.beginnings or end == len(words):
                break
            name, end = f"{name} {words[end]}".rstrip(), end + 1
        if found:
            yield range(start, found)
        start = found or start + 1


def with_names_cased(tokens: list[Token], world: World) -> list[Token]:
    """Return some tokens, with a capital for each word of a name that was typed without one."""
    cased = list(tokens)
    named = [
        at
        for name in proper_names(tokens, world)
        for at in name
        if at in (name[0], name[-1]) or not is_function_word(tokens[at])
    ]
    caseless = not any(token.form[0].isupper() for token in tokens[1:])
    parts = (
        at for at, token in enumerate(tokens) if caseless and _is_part_of_name(token, world.names)
    )
    for at in (*named, *parts):
        form = tokens[at].cased
        if form.islower() and form not in shipped.word_list("Articles"):
            cased[at] = replace(tokens[at], recased=form.capitalize())
    return cased


def is_function_word(token: Token) -> bool:
    """Whether a token is usually a preposition, a conjunction, a determiner or a mark."""
    usages = shipped.usages(plain(token.form).lower())[:1]
    return not spelling(token.form) or any(
        each.upos in ("ADP", "CCONJ", "DET", "PART") or each.lemma == "'s" for each in usages
    )


@memoised(50_000)
def spelling(form: str) -> str:
    """Return a token as names are indexed. That of a mark is empty."""
    return normalised(plain(form))


def _is_proper(name: str, names: Names) -> bool:
    """Whether a normalised name is that of a thing, and is no ordinary noun phrase."""
    things = names.individuals(name)
    if not things:
        return False
    words = name.split()
    if not all(map(_is_ordinary, words)):
        return not name.isdigit()
    if len(words) == 1:
        return False
    senses = shipped.senses(name, "n")
    capitals = (
        sum(word[0].isupper() for word in label.split()) for label in names.written(things[0])
    )
    return max(capitals, default=0) > 1 or (bool(senses) and all(map(shipped.is_proper, senses)))


@memoised(50_000)
def _is_ordinary(word: str) -> bool:
    """Whether a lower-case word is more than a name."""
    if (
        any(usage.upos not in ("PROPN", "X") for usage in shipped.usages(word)[:1])
        or word.isdigit()
    ):
        return True
    senses = (
        sense for lemma, part, _ in analyses(word) for sense in shipped.senses(lemma, part)[:1]
    )
    return not all(map(shipped.is_proper, senses))


def _is_part_of_name(token: Token, names: Names) -> bool:
    word = spelling(token.form)
    return (
        token.cased.islower()
        and word.isalpha()
        and not _is_ordinary(word)
        and bool(names.holding([word]))
    )
