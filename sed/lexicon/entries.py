"""Compound entries: one for each word, with every category that it could have (Milne §2.1)."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sed.lexicon.proper_names import is_function_word, proper_names
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.schema.world import World
from sed.text.lemmas import analyses, conjectures
from sed.text.tokens import Token, plain


class Tag(NamedTuple):
    """A word's category, as a universal tag and a Penn tag."""

    upos: str
    xpos: str


@dataclass(slots=True)
class Entry:
    """Every tag that one form could have, whatever the user's graphs say."""

    form: str  # as the lexicon spells it, letter case kept
    tags: frozenset[Tag]
    known: bool  # to WordNet or the treebank; if not, its shape has suggested tags


class Entries(NamedTuple):
    """The entries of a sentence's tokens, in the light of the user's graphs."""

    tokens: Sequence[Token]
    spellings: list[str]  # plain, in lower case
    tags: list[frozenset[Tag]]
    named: dict[int, dict[Tag, str]]  # for a form of a user's class, its tags and their lemmas
    names: Sequence[range] = ()  # the user's proper names of several words


def tags(upos: str, xpos: str) -> frozenset[Tag]:
    """Return the tags that pair one universal tag with each of some space-separated Penn tags."""
    return frozenset(Tag(upos, each) for each in xpos.split())


UPOS = {"n": "NOUN", "v": "VERB", "a": "ADJ", "r": "ADV"}

_NAMES = tags("PROPN", "NNP NNPS")
_IN_NAMES = ("CD", "JJ", "NN", "NNS", "NNP", "NNPS")
_OPEN = _NAMES.union(
    tags("NOUN", "NN NNS"),
    tags("VERB", "VB VBD VBG VBN VBP VBZ"),
    tags("ADJ", "JJ JJR JJS"),
    tags("ADV", "RB"),
    tags("INTJ", "UH"),
    tags("X", "FW GW NN"),
)
_NUMERIC = _NAMES.union(
    tags("NUM", "CD LS"),
    tags("NOUN", "NN NNS"),
    tags("ADJ", "JJ"),
    tags("X", "NN"),
)
_ADDRESS = tags("PROPN", "ADD NNP") | tags("NOUN", "NN") | tags("X", "NN")
_MARKS = tags("PUNCT", ". , : NFP HYPH `` '' -LRB- -RRB-") | tags("SYM", "SYM NFP")
# What English turns a word into with no change of form.
_CONVERSIONS = {
    "VBG": tags("NOUN", "NN") | tags("ADJ", "JJ"),
    "VBN": tags("ADJ", "JJ"),
    "JJ": tags("NOUN", "NN"),
    "NN": tags("PROPN", "NNP"),
}

# Both are set by hand.
_FAMILIAR = 30  # a form that the treebank has this often has shown its closed categories
_SLIP = 200  # a usage that is rarer than one in this many is taken for a typing or labelling error


def entries_of(tokens: Sequence[Token], world: World) -> Entries:
    """Return each token's entry. A word that only the user's graphs know has only their tags."""
    entries = [look_up(token.cased) for token in tokens]
    tags = [entry.tags for entry in entries]
    named = _named_tags(tokens, world) if world else {}
    for index, own in named.items():
        tags[index] = tags[index].union(own) if entries[index].known else frozenset(own)
    names = [name for name in proper_names(tokens, world) if len(name) > 1] if world else []
    for index in (at for name in names for at in name if _is_content(tokens, at, name)):
        tags[index] = frozenset(tag for tag in tags[index] if tag.xpos in _IN_NAMES) | _NAMES
        named[index] = {}
    for index, token in enumerate(tokens if world else ()):
        if token.stand_in.islower():  # for a verb of the user's
            tags[index] = frozenset(tag for tag in tags[index] if tag.upos == "VERB")
            named[index] = {}
    return Entries(tokens, [entry.form.lower() for entry in entries], tags, named, names)


def _is_content(tokens: Sequence[Token], index: int, name: range) -> bool:
    """Whether a word of a name is no function word, or stands where none could."""
    if tokens[index].stand_in.isalpha():
        return True
    if tokens[index].form.lower() in shipped.word_list("Articles") and index == name[0]:
        return False
    return index in (name[0], name[-1]) or not is_function_word(tokens[index])


@memoised(50_000)
def look_up(written: str) -> Entry:
    """Return a form's entry, from the treebank, WordNet, its shape and its capitals."""
    form = plain(written)
    lower = form.lower()
    usages = shipped.usages(lower)
    frequency = sum(usage.frequency for usage in usages)
    familiar = frequency >= _FAMILIAR
    slips = max(frequency // _SLIP, 1 if familiar else 0)
    found = {Tag(usage.upos, usage.xpos) for usage in usages if usage.frequency > slips}
    closed = familiar and usages[0].upos not in {*UPOS.values(), "PROPN"}
    modal = closed and usages[0].xpos == "MD"
    if not closed:
        found.update(_inflected(lower))
    elif modal and shipped.is_word(lower, "n"):  # a can, a will, with all one's might
        found.add(Tag("NOUN", "NN"))
    if lower in shipped.word_list("Conditions"):  # provided
        found.add(Tag("SCONJ", "IN"))
    if form == lower and Tag("NOUN", "NNS") in found:  # the Tigers need their capital
        found.discard(Tag("PROPN", "NNPS"))
    known = bool(analyses(lower)) or frequency > 2
    if not known:
        found |= _guessed(form)
    if form != lower and (not closed or modal or (form.isupper() and len(form) > 1)):
        found |= _NAMES | tags("ADJ", "NNP")
    return Entry(form, _shared(frozenset(found)), known)


@memoised(5_000)
def _shared(found: frozenset[Tag]) -> frozenset[Tag]:
    """Return the one kept copy of a set, which later look-ups can then tell by its identity."""
    return found


def _inflected(lower: str) -> Iterator[Tag]:
    """Yield the tags of a form's analyses and their conversions, and more if it has a digit."""
    for analysis in analyses(lower):
        yield Tag(UPOS[analysis.part], analysis.xpos)
        yield from _CONVERSIONS.get(analysis.xpos, ())
    if any(character.isdigit() for character in lower):
        yield from _NUMERIC


def _guessed(form: str) -> frozenset[Tag]:
    """Return the categories that an unknown word's shape allows."""
    if re.search(r"\w[@.]\w\w|://", form) and not form[0].isdigit():
        return _ADDRESS
    if any(character.isdigit() for character in form):
        return _NUMERIC | _ADDRESS
    if any(character.isalnum() for character in form):
        return _OPEN
    kind = unicodedata.category(form[0])
    if kind == "Sc":
        return tags("SYM", "$")
    return tags("SYM", "SYM NFP") if kind == "So" else _MARKS


def _named_tags(tokens: Sequence[Token], world: World) -> dict[int, dict[Tag, str]]:
    """Return the tags and lemmas of each token that may head the name of a user's class."""
    found: dict[int, dict[Tag, str]] = {}
    for index, token in enumerate(tokens):
        for lemma, part, xpos in _conjectures(token.form):
            if lemma in world.names.class_words.get(part, ()):
                found.setdefault(index, {}).setdefault(Tag(UPOS[part], xpos), lemma)
    return found


@memoised(20_000)
def _conjectures(form: str) -> tuple[tuple[str, str, str], ...]:
    """Return each lemma, part of speech and tag that a form could have, a tag at a time."""
    found = conjectures(normalised(form))
    return tuple((lemma, part, xpos) for lemma, part, tags in found for xpos in tags)
