"""The index from words to a schema's classes and properties, and the fit of a phrase to a name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from sed.grounding.likeness import SPELT, Likeness, keys_of, likeness, senses_of, vector
from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term
from sed.schema.identifiers import is_shorthand, parts_of, stem
from sed.schema.schema import Schema
from sed.schema.terms import Class, Kinds, Name, Property
from sed.schema.wording.phrasings import VERB, Basis, Phrasing

Named: TypeAlias = Class | Property

# All are set by hand.
_NEAREST = 6  # words of the names, by their vectors, that are compared with a word
_KEPT = 8  # of all that are compared
_SHORTLIST = 40  # terms whose names are lined up with a phrase
_WEAKEST = 0.22  # strength
_STRONG = 0.7  # that of one word, for another to be like none of a name's


class NameFit(NamedTuple):
    """How a phrase lines up with a name.

    Attributes:
        way: How its least like word is alike.
        weakest: How much that is.
        left: The words of the name that the phrase has nothing for.
        head_left: Whether its head is one of them.
        spare: Whether the phrase has a word that the name has nothing for.
    """

    strength: float
    way: str
    features: tuple[str, ...]
    left: tuple[str, ...] = ()
    head_left: bool = False
    spare: bool = False
    weakest: float = 1.0


class WordIndex:
    """Finds which of some words are like another, without comparing it with them all."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words
        self._vectors = np.array([vector(word) for word in words], np.float32)
        self._sharing: dict[str, list[str]] = defaultdict(list)
        for word in words:
            for key in (*keys_of(word), *word[: len(word) == 1]):
                self._sharing[key].append(word)

    def sharing(self, key: str) -> Sequence[str]:
        """Return the words with a key: two opening letters, a sense, or a related word."""
        return self._sharing.get(key, ())

    def like(self, word: str) -> list[tuple[str, Likeness]]:
        """Return the few that are most like a word, each with how, the most like first."""
        if not self._words:
            return []
        nearest = np.argsort(self._vectors @ -vector(stem(word)), kind="stable")[:_NEAREST]
        others = {self._words[at] for at in nearest.tolist()}
        others.update(each for key in (*keys_of(word), word[0]) for each in self.sharing(key))
        found = [(other, likeness(word, other)) for other in others]
        return sorted(found, key=lambda pair: (-pair[1].strength, pair[0]))[:_KEPT]


class Vocabulary:
    """Finds the terms that some words could mean.

    Attributes:
        terms_like: Gives the terms with a word like one in their names, the most like first.
        shortlist: Gives those whose names are like a whole phrase, or like all but a word of it.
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
                    if basis < Basis.JOINED:
                        self.worded[phrasing.word, phrasing.part].append((term, phrasing, basis))
                    if phrasing.part == VERB and basis < Basis.IMPLIED:
                        for sense in shipped.senses(phrasing.word, VERB)[:1]:
                            self.verbs_with_sense[sense].append((term, phrasing))
            elif term.kinds & inhabited:
                for sense in term.senses:
                    self.under_sense[sense].append(term)
        self._index = WordIndex([*self._with_word])
        self.terms_like = memoised(20_000)(self._terms_like)
        self.shortlist = memoised(20_000)(self._shortlist)
        self.fit = memoised(100_000)(self._fit)
        self.class_words = memoised(20_000)(self._class_words)

    def has_any(self, words: Iterable[str]) -> bool:
        """Whether any of some words is in the name of a term."""
        return any(word in self._with_word for word in words)

    def with_word(self, word: str) -> Sequence[Named]:
        """Return the terms that have a word in their names."""
        return self._with_word.get(word, ())

    def words_in(self, word: str) -> list[str]:
        """Return the words that were run together in one, unless it is a name's word misspelt."""
        parts = parts_of(word)
        others = self._index.sharing(word[:2]) if parts[1:] and not is_shorthand(word) else ()
        return [word] if any(likeness(word, each).way == "misspelt" for each in others) else parts

    def _shortlist(self, words: tuple[str, ...]) -> list[Named]:
        keys = _phrase_keys(tuple(map(stem, words)))
        whole = (term for key in keys for term in self._with_key.get(key, ()))
        tables = [self.terms_like(word) for word in words]
        slight = stem(words[-1]) in word_list("SlightWords")
        totals: dict[Named, float] = {}
        for table in sorted(tables, key=len)[:2]:
            for term in table:
                strengths = [each.get(term, 0.0) for each in tables]
                may_spare = max(strengths) > _STRONG and (
                    slight or len(term.names[0]) >= len(words)
                )
                if strengths.count(0.0) <= may_spare:
                    totals[term] = sum(strengths) - 0.1 * len(term.names[0])
        best = sorted(totals, key=lambda term: -totals[term])[:_SHORTLIST]
        return [*dict.fromkeys([*whole, *best])]

    def _terms_like(self, word: str) -> dict[Named, float]:
        found: dict[Named, float] = {}
        for other, own in self._index.like(word):
            for term in self._with_word[other] if own.strength >= _WEAKEST else ():
                found.setdefault(term, own.strength)
        return found

    def _fit(self, words: tuple[str, ...], term: Named) -> NameFit:
        return max((_aligned(words, name) for name in term.names), key=lambda each: each.strength)

    def _class_words(self, kinds: Kinds) -> frozenset[str]:
        classes = self.schema.classes_of(kinds)
        return frozenset(word for each in classes for name in each.names for word in name)


def _phrase_keys(name: Name) -> list[str]:
    """Return a name run together, its initials, and its senses as one expression."""
    keys = ["".join(name), *sorted(senses_of(" ".join(name), 2))]
    full = [word for word in name if word not in word_list("NameJoints")]
    initials = {"".join(word[0] for word in each) for each in (name, full) if each[1:]}
    return [*keys, *sorted(initials - word_list("NameJoints") - word_list("KeyNouns"))]


@memoised(100_000)
def _aligned(words: tuple[str, ...], name: Name) -> NameFit:
    """Return the fit in which each word takes the most like of a name's that is still free."""
    joints = word_list("NameJoints")
    own = [word for word in words if word not in joints] or [*words]
    other = [word for word in name if word not in joints] or [*name]
    if (own[1:] or other[1:]) and (way := _way_of_whole(tuple(map(stem, words)), name)):
        return NameFit(0.85 * len(own), way, (f"phrase: {way}", *["phrase: a word"] * len(own)))
    pairs = [
        (likeness(word, each), at, place)
        for at, word in enumerate(own)
        for place, each in enumerate(other)
    ]
    pairs.sort(key=lambda pair: (-pair[0].strength, -pair[2]))
    places: dict[int, int] = {}
    strength, way, weakest, features = 0.0, "same", 1.0, list[str]()
    for found, at, place in pairs:
        if at not in places and place not in places.values():
            places[at], way, weakest = place, found.way, found.strength
            strength += found.strength
            features += found.features
    for spare in [at for at in range(len(own)) if at not in places]:
        best = next(found for found, at, _ in pairs if at == spare)
        way = way if best.way in SPELT else "similar"
        if stem(own[spare]) in word_list("SlightWords"):
            features.append("word: spare, and slight")
        else:
            features.append("word: spare" + ", and like one" * (best.strength > 0.4))
            weakest = min(weakest, best.strength)
    if own[1:]:
        features.append(f"phrase: {'all spelt' if way in SPELT else 'not all spelt'}")
        features += ["phrase: in another order"] * (
            sorted(places, key=places.__getitem__) != sorted(places)
        )
    left = tuple(word for place, word in enumerate(other) if place not in places.values())
    head = name.index("of") - 1 if "of" in name[1:-1] else len(other) - 1
    head_left, spared = head not in places.values(), len(places) < len(own)
    return NameFit(
        strength - 0.2 * len(left), way, tuple(features), left, head_left, spared, weakest
    )


def _way_of_whole(words: Name, name: Name) -> str:
    """Return how some words are a name as one expression, and not word by word, if they are."""
    shared = next((key for key in _phrase_keys(words) if key in _phrase_keys(name)), "")
    joined = "".join(words), "".join(name)
    if words == name or not (":" in shared or shared in joined):
        return ""
    return "synonym" if ":" in shared else "same" if joined[0] == joined[1] else "abbreviated"
