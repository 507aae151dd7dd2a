"""What the small network is told of each word: its spelling, its shape and what WordNet says of it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.knowledge.terms import word_key
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling
from sed.memos import memoised
from sed.text.tokens import Token, plain

_COMPLEMENTS = (
    ("Object", "NoObject", "IndirectObject", "Predicate"),
    ("Infinitive", "ObjectInfinitive", "BareInfinitive", "IngClause"),
    ("ThatClause", "WhClause", "ForToClause", "IndirectObject"),
)


_KIND_DEPTHS = (("n", 4), ("n", 5), ("n", 7), ("v", 1))


_SPACINGS = {
    (left, right): f"touches {left} {right}" for left in (False, True) for right in (False, True)
}


def word_features(form: str) -> tuple[str, ...]:
    """The word itself comes first, so that training can hide it."""
    word = spelling(form)
    found = analyses(word)
    senses = {
        analysis.part: len(shipped.senses(analysis.lemma, analysis.part)) for analysis in found
    }
    names = [shipped.is_proper(sense) for sense in shipped.senses(word, "n")]
    lemmas = {part: lemma for lemma, part, _ in reversed(found) if part in "nv"}
    kinds = {
        part: shipped.taxonomy(shipped.senses(lemma, part)[0])[::-1]
        for part, lemma in lemmas.items()
    }
    takes = frozenset[str]().union(
        *[shipped.complements(word_key(lemma, part)) for lemma, part, _ in found]
    )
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
    return [
        " ".join([f"takes{at}", *filter(takes.__contains__, group)])
        for at, group in enumerate(_COMPLEMENTS)
    ]


def spacing_features(tokens: Sequence[Token]) -> list[str]:
    touches = [False, *[before.end == after.start for before, after in pairwise(tokens)], False]
    for at, token in enumerate(tokens[:-1]):
        touches[at + 1] |= token.form == "-" and touches[at]  # a line may be broken after a hyphen
    return [_SPACINGS[pair] for pair in pairwise(touches)]


def given_feature(tag: Tag) -> str:
    """Tells the network of a tag that something else has settled, so that the neighbours can follow."""
    return f"given {tag.upos} {tag.xpos}"


def _shape(form: str) -> str:
    return _shortened(
        "".join(
            [
                "X" if c.isupper() else "x" if c.isalpha() else "0" if c.isdigit() else c
                for c in form
            ]
        )
    )


@memoised(1_000)
def _shortened(shape: str) -> str:
    return re.sub(r"(.)\1{2,}", r"\1\1", shape)[:8]
