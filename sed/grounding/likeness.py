"""How like a word of a question is to a word in a term's name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import permutations
from typing import NamedTuple

from sed.files import resources
from sed.files.weights import Floats, load_weights
from sed.lexicon.pieces import phrase_vector, pieces_of
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import SED, Term
from sed.schema.identifiers import is_known, stem
from sed.schema.terms import Name
from sed.schema.wording.everyday import relations_of
from sed.schema.wording.phrasings import noun
from sed.text.lemmas import analyses

# The ways of being alike, each with a strength. These are set by hand, and only line words up and
# shortlist terms: the ranker weighs the ways for itself.
STRENGTHS = {
    "same": 1.0,
    "inflected": 0.95,
    "misspelt": 0.85,
    "derived": 0.8,
    "shortened": 0.75,
    "reworded": 0.72,
    "listed": 0.71,
    "synonym": 0.7,
    "abbreviated": 0.6,
    "rare synonym": 0.5,
    "broader": 0.45,
    "narrower": 0.45,
    "initial": 0.3,
    "similar": 0.0,
}
SPELT = ("same", "inflected", "misspelt", "derived", "shortened", "abbreviated")

_STEPS = (0.15, 0.25, 0.32, 0.4, 0.5, 0.6, 0.7)  # of the cosine of two vectors
_COMMON = 2  # senses
_RARE = 6


class Likeness(NamedTuple):
    """How two words are alike, how much, and the features that say so."""

    way: str
    strength: float
    features: tuple[str, ...]


@memoised(200_000)
def likeness(word: str, other: str) -> Likeness:
    """Return how a lower-case word is like one in a name.

    >>> [likeness("students", each).way for each in ("student", "stu", "pupil")]
    ['same', 'shortened', 'listed']
    """
    way = way_of(word, other)
    strength = STRENGTHS[way]
    if way in SPELT[:3]:
        return Likeness(way, strength, (f"word: {way}",))
    if way == "similar" and _are_other_measures(stem(word), other):
        return Likeness(way, 0.0, ("word: another measure",))
    cosine = float(vector(stem(word)) @ vector(other))
    if way in SPELT:
        terse = way == "abbreviated" and min(len(stem(word)), len(other)) < 3
        return Likeness(way, strength + 0.1 * cosine, (f"word: {way}{', to two letters' * terse}",))
    band = sum(cosine > step for step in _STEPS)
    features = [f"word: {way}", f"word: cosine from {(0, *_STEPS)[band]}"]
    if way == "similar" and {*pieces_of(stem(word))[1:]} & {*pieces_of(other)[1:]}:
        features.append("word: similar, by a shared ending")
    if way == "similar" and is_known(word) and is_known(other):  # WordNet might have joined them
        features.append(f"word: unrelated in WordNet, {'near' if cosine > _STEPS[3] else 'far'}")
    return Likeness(way, max(strength, cosine) + 0.1 * min(strength, cosine), tuple(features))


def likeness_to(word: str, names: Iterable[Name]) -> float:
    """Return how like a word is to the most like in some names."""
    return max((likeness(word, each).strength for name in names for each in name), default=0.0)


@memoised(50_000)
def vector(phrase: str) -> Floats:
    """Return a unit vector for a word or a phrase."""
    return phrase_vector(phrase)


@memoised(50_000)
def keys_of(word: str) -> frozenset[str]:
    """Return what a word must share with another to be like it, other than by their vectors."""
    return frozenset(
        [
            word[:2],
            *rewordings().get(stem(word), ()),
            *_relatives(word),
            *senses_of(word, _RARE),
            *_broader(word),
        ]
    )


@cache
def rewordings() -> dict[str, dict[str, str]]:
    """Return the phrases that people put for each, as ``reworded`` in training or ``listed``."""
    names, arrays = load_weights(resources.GENERATED / "rewordings.npz")
    pairs = zip(
        arrays["graphs"].tolist(), names["phrases"][::2], names["phrases"][1::2], strict=True
    )
    sets = [(both, "reworded") for _, *both in sorted(pairs, reverse=True)]
    sets += [(each.split(", "), "listed") for each in sorted(shipped.word_list("Synonyms"))]
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for phrases, way in sets:
        for one, other in permutations((" ".join(map(stem, each.split())) for each in phrases), 2):
            found[one].setdefault(other, way)
    return dict(found)


@memoised(50_000)
def senses_of(word: str, most: int) -> frozenset[Term]:
    """Return the commonest senses of a word or a phrase, in each part of speech."""
    lemmas = {(each.lemma, each.part) for each in analyses(word)}
    found = (sense for lemma, part in lemmas for sense in shipped.senses(lemma, part)[:most])
    return frozenset(sense for sense in found if not shipped.is_proper(sense))


def way_of(word: str, other: str) -> str:
    own = stem(word)
    if other in (own, word):
        return "same"
    if _lemmas(word) & _lemmas(other):
        return "inflected"
    if not (own[0].isalpha() and other[0].isalpha()):
        return "similar"
    short, long = sorted((own, other), key=len)
    shared = _shared(own, other)
    if len(short) > 3 and not (is_known(word) and is_known(other)) and _is_slip(short, long):
        return "misspelt"
    if len(short) > 3 and _is_slip(short, long) and senses_of(word, 1) & senses_of(other, _RARE):
        return "inflected"  # licence and license
    if _relatives(word) & _lemmas(other) or (shared > 4 and shared > len(short) - 3):
        return "derived"
    if (
        shared == len(short) > 1
        and (len(short) < 5 or not is_known(short))
        and (short == other or not is_known(short))
    ):
        return "shortened"
    if way := rewordings().get(own, {}).get(other):
        return way
    if senses_of(word, _COMMON) & senses_of(other, _COMMON):
        return "synonym"
    letters = iter(long)
    if (
        shared
        and len(short) > 1
        and (len(short) < 3 or not is_known(short))
        and all(each in letters for each in short)
    ):
        return "abbreviated"
    if senses_of(word, _RARE) & senses_of(other, _RARE):
        return "rare synonym"
    if _broader(other) & senses_of(word, _COMMON):
        return "broader"
    if _broader(word) & senses_of(other, _COMMON):
        return "narrower"
    return "initial" if shared == len(other) == 1 else "similar"


@memoised(50_000)
def _lemmas(word: str) -> frozenset[str]:
    return frozenset([stem(word), *(each.lemma for each in analyses(word))])


@memoised(50_000)
def _relatives(word: str) -> frozenset[str]:
    """Return a word's lemmas, and the words that WordNet derives from them."""
    links = ("derivation", "attribute", "pertainym")
    found = (
        other
        for each in analyses(word)
        for link in links
        for other in shipped.related(link, each.lemma, each.part)
    )
    return _lemmas(word).union(found)


@memoised(50_000)
def _broader(word: str) -> frozenset[Term]:
    """Return the senses one or two steps above a word's commonest."""
    return frozenset(
        each for sense in senses_of(word, _COMMON) for each in shipped.hypernym_chain(sense)[1:3]
    )


def _are_other_measures(*words: str) -> bool:
    """Whether two nouns are for different everyday measures, as *height* and *age* are."""
    one, other = map(_measures, words)
    return bool(one and other) and one.isdisjoint(other)


@memoised(50_000)
def _measures(word: str) -> set[Term]:
    relations = (each for each, _ in relations_of(noun(word)))
    return {each for each in relations if shipped.graph().objects(each, SED + "more")}


def _is_slip(short: str, long: str) -> bool:
    """Whether two words differ by one letter, or by the order of two."""
    at = _shared(short, long)
    swapped = short[at : at + 2] == long[at : at + 2][::-1] and short[at + 2 :] == long[at + 2 :]
    return swapped or short[at + (len(short) == len(long)) :] == long[at + 1 :]


def _shared(one: str, other: str) -> int:
    """Return how many letters two words start with alike."""
    unlike = (at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1])
    return next(unlike, min(len(one), len(other)))
