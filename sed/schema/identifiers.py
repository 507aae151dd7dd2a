"""The words in a term's name, as programmers run them together: ``stuID``, ``fname``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from sed.memos import memoised
from sed.rdf import shipped
from sed.schema.terms import Name
from sed.text.lemmas import analyses, singular


def names_of(written: Iterable[str]) -> tuple[Name, ...]:
    """Return each of some normalised names as its words, and again with its compounds split.

    >>> names_of(["dormid", "order items"])
    (('dorm', 'id'), ('order', 'item'))
    """
    found: dict[Name, None] = {}
    for name in written:
        words = re.findall(r"[^\W\d]+|\d+", re.sub(r"\b(\w) (?=name\b)", r"\1", name))
        found[tuple([stem(part) for word in words for part in parts_of(word)])] = None
        if re.fullmatch("[a-z]id", name):  # an initial, though it makes a word: aid
            found[name[0], "id"] = None
    return tuple(filter(None, found))


@memoised(50_000)
def stem(word: str) -> str:
    """Return a lower-case word in the singular, whether or not a dictionary has it."""
    if word in shipped.word_list("NameJoints") or word in shipped.word_list("InvariantNouns"):
        return word
    if word in shipped.word_list("People"):
        return "person"
    if is_known(word):
        plain = singular([word]) or word
        plurals = [each.lemma for each in analyses(word) if each.xpos == "NNS"]
        return plurals[0] if plain == word and plurals and word.endswith("s") else plain
    plural = len(word) > 2 and word.endswith("s") and not word.endswith(("ss", "is"))
    return word[:-1] if plural else word


@memoised(50_000)
def is_known(word: str) -> bool:
    """Whether WordNet has a lower-case word, in any form."""
    return bool(analyses(word))


@memoised(50_000)
def parts_of(word: str) -> list[str]:
    """Return the two words that an unknown one is made of, or else that word alone."""
    if word in _expansions():
        return _expansions()[word]
    if len(word) < 3 or is_known(word) or shipped.usages(word):
        return [word]
    for ending in sorted(shipped.word_list("NameEndings"), key=lambda each: (-len(each), each)):
        if word.endswith(ending) and word != ending:
            return [*parts_of(word.removesuffix(ending)), ending]
    cuts = [at for at in range(3, len(word) - 2) if is_known(word[:at]) and is_known(word[at:])]
    if not cuts:
        return [word]
    cut = min(cuts, key=lambda at: abs(2 * at - len(word)))
    return [word[:cut], word[cut:]]


def is_shorthand(word: str) -> bool:
    """Whether a word is listed as short for others."""
    return word in _expansions()


@cache
def _expansions() -> dict[str, list[str]]:
    return {short: full for short, *full in map(str.split, shipped.word_list("Shorthands"))}
