"""What the small network is told of each word: its spelling, its shape and its WordNet entry."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import word_key
from sed.text.lemmas import analyses
from sed.text.tokens import Token, plain

# Each group makes one feature, which lists those of its complements that the word takes.
_COMPLEMENTS = (
    ("Object", "NoObject", "IndirectObject", "Predicate"),
    ("Infinitive", "ObjectInfinitive", "BareInfinitive", "IngClause"),
    ("ThatClause", "WhClause", "ForToClause", "IndirectObject"),
)

# The depths below WordNet's top at which a noun's or a verb's hypernym is a feature; set by hand.
_KIND_DEPTHS = (("n", 4), ("n", 5), ("n", 7), ("v", 1))

_SPACINGS = [[f"touches {left} {right}" for right in (False, True)] for left in (False, True)]


def word_features(form: str) -> tuple[str, ...]:
    """Return the names of a form's features, of which every form has the same number.

    The word itself comes first, so that training can hide it.
    """
    word = spelling(form)
    found = analyses(word)
    senses = {part: len(shipped.senses(lemma, part)) for lemma, part, _ in found}
    names = [shipped.is_proper(sense) for sense in shipped.senses(word, "n")]
    lemmas = {part: lemma for lemma, part, _ in reversed(found) if part in "nv"}
    kinds = {
        part: shipped.hypernym_chain(shipped.senses(lemma, part)[0])[::-1]
        for part, lemma in lemmas.items()
    }
    complements = [shipped.complements(word_key(lemma, part)) for lemma, part, _ in found]
    takes = frozenset[str]().union(*complements)
    return (
        f"word {word}",
        *[f"suffix{length} {word[-length:]}" for length in (1, 2, 3, 4)],
        f"prefix {word[:2]}",
        f"shape {_shape(plain(form))}",
        f"tags {' '.join(sorted({analysis.xpos for analysis in found}))}",
        *[f"senses {part} {senses.get(part, 0).bit_length()}" for part in "nvar"],
        f"name {names[:1]} {any(names)}",
        *[f"kind {part} {kinds.get(part, ())[depth : depth + 1]}" for part, depth in _KIND_DEPTHS],
        *_complement_features(takes),
    )


@cache
def _complement_features(takes: frozenset[str]) -> list[str]:
    """Return a feature for each group in ``_COMPLEMENTS``."""
    return [
        " ".join([f"takes{at}", *filter(takes.__contains__, group)])
        for at, group in enumerate(_COMPLEMENTS)
    ]


def spacing_features(tokens: Sequence[Token]) -> list[str]:
    """Return a feature for each token, which says whether it touches each of its neighbours."""
    features, before = [], False
    for at, token in enumerate(tokens):
        hyphen = before and token.form == "-"  # a line may be broken after it
        after = at + 1 < len(tokens) and (hyphen or token.end == tokens[at + 1].start)
        features.append(_SPACINGS[before][after])
        before = after
    return features


def given_feature(tag: Tag) -> str:
    """Return the feature for a tag that is settled already, so that the neighbours can follow."""
    return f"given {tag.upos} {tag.xpos}"


def _shape(form: str) -> str:
    """Return a form's pattern of capitals, small letters and digits: *Mp3* is ``Xx0``."""
    shape = ""
    for character in form:
        if character.isupper():
            shape += "X"
        elif character.isalpha():
            shape += "x"
        elif character.isdigit():
            shape += "0"
        else:
            shape += character
    return _shortened(shape)


@memoised(1_000)
def _shortened(shape: str) -> str:
    """Return a shape with each run cut to two characters, and the whole to eight."""
    return re.sub(r"(.)\1{2,}", r"\1\1", shape)[:8]
