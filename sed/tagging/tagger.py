"""From tokens to tagged: rules narrow each word's entry, and the learned preference picks among what is left."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from sed.knowledge.shipped import word_list
from sed.lexicon.entries import Tag, look_up
from sed.lexicon.morphology import inflection
from sed.memos import memoised
from sed.model.arcs import ArcScores
from sed.model.labels import Supertag
from sed.model.small import Odds, shipped_preference
from sed.model.stand_ins import stand_in
from sed.tagging import duffy, milne
from sed.tagging.categories import MAIN_VERB, categories_of, category_of, tags_within
from sed.tagging.rules import Elimination, Rules, neighbours
from sed.tagging.search import Need, needs
from sed.text.tokens import Token, plain

PREFERENCE, SEARCH = "preference", "secondary search"

_RULES = Rules([*duffy.RULES, *milne.RULES])


@dataclass(slots=True)
class TaggedWord:
    token: Token
    spelling: str  # plain, in lower case
    lemma: str
    upos: str
    xpos: str
    features: str
    supertag: Supertag


class Tagger:
    """The categories that each word of a sentence may still have. They only ever narrow.

    ``named`` gives, for each word that the user's graphs name, the tags that they allow it and its lemmas.
    """

    def __init__(
        self, tokens: Sequence[Token], named: Mapping[int, Mapping[Tag, str]], odds: Odds
    ) -> None:
        self._tokens = tokens
        self._named = named
        self._preference = shipped_preference()
        self._favoured = {index: frozenset(lemmas) for index, lemmas in named.items()}
        entries = [look_up(token.cased) for token in tokens]
        self._tags = [entry.tags for entry in entries]
        for index, tags in self._favoured.items():
            self._tags[index] = tags | self._tags[index] if entries[index].known else tags
        self.spellings = [entry.form.lower() for entry in entries]
        self.entries = [*map(categories_of, self._tags)]
        self.left = list(self.entries)
        self.eliminations: list[Elimination] = []
        self._odds = self._preference.favour(odds, self._favoured)
        self._given: dict[int, Tag] = {}
        self._propagate(range(len(tokens)))
        for need in needs(self.spellings, self.left):
            self._meet(need)
        if self.spellings[-1] == "?":
            self._doubt_support()

    def allowed(self, index: int) -> frozenset[Tag]:
        return tags_within(self._tags[index], self.left[index])

    def share(self, index: int, tags: frozenset[Tag]) -> float:
        """How likely the preference finds it that a word has one of some tags."""
        return self._preference.share(self._odds, index, tags)

    def narrow(self, index: int, categories: int, rule: str, reason: str) -> None:
        if self.left[index] & categories not in (0, self.left[index]):
            self.eliminations.append(
                Elimination(index, self.left[index] & ~categories, rule, reason)
            )
            self.left[index] &= categories
            self._propagate(neighbours(index, len(self.left)))

    @property
    def arc_scores(self) -> ArcScores:
        return self._odds.arc_scores

    def tagged(self) -> list[TaggedWord]:
        """Each word with the preferred one of the tags that it has left.

        Where a rule or the user's graph has set aside the preference's own first choice, it is told so and weighs
        the rest again.
        """
        allowed = [*map(tags_within, self._tags, self.left)]
        chosen = self._preference.choose(self._odds, allowed, self._named)
        overruled = {
            index: Tag(chosen[index].upos, chosen[index].xpos)
            for index in {*self._named, *[step.word for step in self.eliminations]}
            if self._is_overruled(index, chosen[index])
        }
        if overruled:
            self._given |= overruled
            shown = [
                replace(token, form=stand_in(token.form, self._given[at]))
                if at in self._given
                else token
                for at, token in enumerate(self._tokens)
            ]
            (odds,) = self._preference.weigh([self._preference.inputs(shown, self._given)])
            self._odds = self._preference.favour(odds, self._favoured)
            chosen = self._preference.choose(self._odds, allowed, self._named)
        tagged = [*map(tagged_word, self._tokens, chosen)]
        for index, lemmas in self._named.items():
            word = tagged[index]
            tagged[index] = replace(word, lemma=lemmas.get(Tag(word.upos, word.xpos), word.lemma))
        return tagged

    def _is_overruled(self, index: int, chosen: Supertag) -> bool:
        first = self._odds.first[index]
        struck = category_of(Tag(first.upos, first.xpos)) & self.entries[index] & ~self.left[index]
        return bool(struck) or (index in self._named and chosen.upos != first.upos)

    def _propagate(self, start: Iterable[int]) -> None:
        self.eliminations += _RULES.propagate(self.spellings, self.left, start)

    def _doubt_support(self) -> None:
        """*Who did it best?* An inverted *do* takes a tenseless verb, and no other predicate."""
        first = self._odds.first
        for at, (do, subject, predicate) in enumerate(
            zip(first, first[1:], first[2:], strict=False)
        ):
            inverted = (do.upos, subject.xpos) == ("AUX", "PRP") and self.spellings[
                at
            ] in word_list("DoAuxiliaries")
            if (
                inverted
                and predicate.upos in ("ADJ", "NOUN")
                and all(word.xpos != "VB" for word in first[at + 2 :])
            ):
                self.narrow(
                    at,
                    MAIN_VERB,
                    PREFERENCE,
                    "it finds no tenseless verb for an auxiliary to support",
                )

    def _meet(self, need: Need) -> None:
        """If the search leaves a choice of words, the preference makes it. It has nothing to do if it agrees."""
        options = {
            index: tags_within(self.allowed(index), wanted)
            for index, wanted in need.options.items()
        }
        shares = {index: self.share(index, tags) for index, tags in options.items() if tags}
        if shares and (len(shares) == 1 or max(shares.values()) < 0.5):
            index = max(shares, key=shares.__getitem__)
            reason = need.reason + ", and the preference chose among several" * (len(shares) > 1)
            self.narrow(index, need.options[index], SEARCH, reason)


def tagged_word(token: Token, category: Supertag) -> TaggedWord:
    return TaggedWord(token, *_analysed(token.cased, category.upos, category.xpos), category)


@memoised(100_000)
def _analysed(written: str, upos: str, xpos: str) -> tuple[str, str, str, str, str]:
    form = plain(written)
    lemma, features = inflection(form, upos, xpos)
    return form.lower(), lemma, upos, xpos, features
