"""The index from words to a schema's classes and properties, and the fit of a phrase to a name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from sed.grounding.likeness import SPELT, keys_of, likeness, senses_of, vector
from sed.knowledge import shipped
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import Term
from sed.knowledge.wording.phrasings import VERB, Basis, Phrasing
from sed.memos import memoised
from sed.schema.schema import Schema
from sed.schema.terms import Class, Kinds, Name, Property
from sed.schema.words import stem

Named: TypeAlias = Class | Property

# All are set by hand.
_NEAREST = 6  # words of the names, by their vectors, that are compared with a word
_KEPT = 8  # of all that are compared
_WEAKEST = 0.22  # strength


class Fit(NamedTuple):
    """How a phrase lines up with a name.

    Attributes:
        way: How its least like word is alike.
        weakest: How much that is.
        left: The words of the name that the phrase has nothing for.
    """

    strength: float
    way: str
    features: tuple[str, ...]
    left: tuple[str, ...]
    head_left: bool
    weakest: float = 1.0


class Vocabulary:
    """Finds the terms that some words could mean.

    Attributes:
        terms_like: Gives the terms with a word like one in their names, the most like first.
        fit: Gives the best fit of some words to any of a term's names.
        class_words: Gives the words in the names of the classes of some kinds.
    """

    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self._with_word: dict[str, list[Named]] = defaultdict(list)
        self._with_key: dict[str, list[Named]] = defaultdict(list)
        self.worded: dict[tuple[str, str], list[tuple[Property, Phrasing, Basis]]] = defaultdict(
            list
        )
        self.verbs_with_sense: dict[Term, list[tuple[Property, Phrasing]]] = defaultdict(list)
        self.under_sense: dict[Term, list[Class]] = defaultdict(list)
        inhabited = sum(schema.sizes)
        terms: list[Named] = [
            *schema.classes,
            *(each for each in schema.properties if not each.guessed),
        ]
        terms.sort(key=lambda each: isinstance(each, Class) and not each.kinds & inhabited)
        for term in terms:
            for word in dict.fromkeys(word for name in term.names for word in name):
                if word not in word_list("NameJoints"):
                    self._with_word[word].append(term)
            for key in dict.fromkeys(key for name in term.names for key in _phrase_keys(name)):
                self._with_key[key].append(term)
            if isinstance(term, Property):
                for phrasing, basis in term.wordings:
                    self.worded[phrasing.word, phrasing.part].append((term, phrasing, basis))
                    if phrasing.part == VERB and basis < Basis.IMPLIED:
                        for sense in shipped.senses(phrasing.word, VERB)[:1]:
                            self.verbs_with_sense[sense].append((term, phrasing))
            elif term.kinds & inhabited:
                for sense in term.senses:
                    self.under_sense[sense].append(term)
        self._words = [*self._with_word]
        self._vectors = np.array([vector(word) for word in self._words], np.float32)
        self._sharing: dict[str, list[str]] = defaultdict(list)
        for word in self._words:
            for key in (*keys_of(word), *word[: len(word) == 1]):
                self._sharing[key].append(word)
        self.terms_like = memoised(20_000)(self._terms_like)
        self.fit = memoised(100_000)(self._fit)
        self.class_words = memoised(20_000)(self._class_words)

    def has_any(self, words: Iterable[str]) -> bool:
        """Whether any of some words is in the name of a term."""
        return any(word in self._with_word for word in words)

    def terms_for(self, words: Sequence[str]) -> list[Named]:
        """Return the terms whose whole name is some words run together, or a synonym or acronym."""
        keys = _phrase_keys(tuple(map(stem, words)))
        return [*dict.fromkeys(term for key in keys for term in self._with_key.get(key, ()))]

    def _terms_like(self, word: str) -> dict[Named, float]:
        if not self._words:
            return {}
        nearest = np.argsort(self._vectors @ -vector(stem(word)), kind="stable")[:_NEAREST]
        others = {self._words[at] for at in nearest.tolist()}
        others.update(
            each for key in (*keys_of(word), word[0]) for each in self._sharing.get(key, ())
        )
        ranked = sorted((-likeness(word, other).strength, other) for other in others)[:_KEPT]
        found: dict[Named, float] = {}
        for weakness, other in ranked:
            for term in self._with_word[other] if -weakness >= _WEAKEST else ():
                found.setdefault(term, -weakness)
        return found

    def _fit(self, words: tuple[str, ...], term: Named) -> Fit:
        return max((_aligned(words, name) for name in term.names), key=lambda each: each.strength)

    def _class_words(self, kinds: Kinds) -> frozenset[str]:
        classes = self.schema.classes_of(kinds)
        return frozenset(word for each in classes for name in each.names for word in name)


def _phrase_keys(name: Name) -> list[str]:
    """Return a name run together, its initials, and its senses as one expression."""
    keys = ["".join(name), *sorted(senses_of(" ".join(name), 2))]
    return [*keys, "".join(word[0] for word in name)] if len(name) > 2 else keys


@memoised(100_000)
def _aligned(words: tuple[str, ...], name: Name) -> Fit:
    """Return the fit in which each word takes the most like of a name's that is still free."""
    joints = word_list("NameJoints")
    own = [word for word in words if word not in joints] or [*words]
    other = [word for word in name if word not in joints] or [*name]
    if len(own) != len(other) or len(own) > 1:
        stems = tuple(map(stem, words))
        shared = [key for key in _phrase_keys(stems) if key in _phrase_keys(name)]
        if (
            shared
            and stems != name
            and (":" in shared[0] or "".join(name) == shared[0] or "".join(stems) == shared[0])
        ):
            way = (
                "synonym"
                if ":" in shared[0]
                else "same"
                if "".join(stems) == "".join(name)
                else "abbreviated"
            )
            return Fit(
                0.85 * len(own), way, (f"phrase: {way}", *["phrase: a word"] * len(own)), (), False
            )
    pairs = sorted(
        (
            (likeness(word, each), at, place)
            for at, word in enumerate(own)
            for place, each in enumerate(other)
        ),
        key=lambda pair: (-pair[0].strength, -pair[2]),
    )
    places: dict[int, int] = {}
    strength, way, weakest = 0.0, "same", 1.0
    features: list[str] = []
    for found, at, place in pairs:
        if at not in places and place not in places.values():
            places[at], way, weakest = place, found.way, found.strength
            strength += found.strength
            features += found.features
    for at, word in enumerate(own):
        if at not in places:
            best = next(found for found, each, _ in pairs if each == at)
            features.append(
                "word: spare, and slight"
                if stem(word) in word_list("SlightWords")
                else "word: spare, and like one"
                if best.strength > 0.4
                else "word: spare"
            )
            weakest = (
                weakest if stem(word) in word_list("SlightWords") else min(weakest, best.strength)
            )
            way = "similar" if best.way not in SPELT else way
    left = tuple(word for place, word in enumerate(other) if place not in places.values())
    head = name.index("of") - 1 if "of" in name[1:-1] else len(other) - 1
    if len(own) > 1:
        features.append(f"phrase: {'all spelt' if way in SPELT else 'not all spelt'}")
        features += ["phrase: in another order"] * (
            sorted(places, key=places.__getitem__) != sorted(places)
        )
    return Fit(
        strength - 0.2 * len(left), way, tuple(features), left, head not in places.values(), weakest
    )
