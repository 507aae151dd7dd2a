"""From tokens to lexemes: each word with one category, and the lemma and features that follow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sed.categories.preference import Category, shipped_preference
from sed.lexicon.entries import Tag, look_up
from sed.lexicon.morphology import inflection
from sed.lexicon.tokens import Token, plain


class Lexeme(NamedTuple):
    token: Token
    spelling: str  # plain, in lower case
    lemma: str
    upos: str
    xpos: str
    features: str
    category: Category


class Categories:
    """The tags that each word of a sentence may still have. They only ever narrow.

    ``named`` gives, for each word that the user's graphs name, the tags that they allow it and its lemmas.
    """

    def __init__(self, tokens: Sequence[Token], named: Mapping[int, Mapping[Tag, str]]) -> None:
        self.tokens = tokens
        self._named = named
        self._preference = shipped_preference()
        entries = [look_up(token.form) for token in tokens]
        self.allowed = [entry.tags for entry in entries]
        favoured = {index: frozenset(lemmas) for index, lemmas in named.items()}
        for index, tags in favoured.items():
            self.allowed[index] = tags | self.allowed[index] if entries[index].known else tags
        self._odds = self._preference.weigh(tokens, favoured, {})

    def share(self, index: int, tags: frozenset[Tag]) -> float:
        """How likely the preference finds it that a word has one of some tags."""
        return self._preference.share(self._odds, index, tags)

    def narrow(self, index: int, tags: frozenset[Tag]) -> None:
        self.allowed[index] = self.allowed[index] & tags or self.allowed[index]

    def lexemes(self) -> list[Lexeme]:
        """Each word with the preferred one of the tags that it has left."""
        lexemes = [*map(lexeme, self.tokens, self._preference.choose(self._odds, self.allowed))]
        for index, lemmas in self._named.items():
            word = lexemes[index]
            lexemes[index] = word._replace(lemma=lemmas.get(Tag(word.upos, word.xpos), word.lemma))
        return lexemes


def lexeme(token: Token, category: Category) -> Lexeme:
    form = plain(token.form)
    lemma, features = inflection(form, category.upos, category.xpos)
    return Lexeme(token, form.lower(), lemma, category.upos, category.xpos, features, category)
