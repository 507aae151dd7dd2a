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


def choose_categories(tokens: Sequence[Token], named: Mapping[int, Mapping[Tag, str]]) -> list[Lexeme]:
    """``named`` gives, for each word that the user's graphs name, the tags they allow it and its lemmas."""
    entries = [look_up(token.form) for token in tokens]
    allowed = [entry.tags for entry in entries]
    favoured = {index: frozenset(lemmas) for index, lemmas in named.items()}
    for index, tags in favoured.items():
        allowed[index] = tags | allowed[index] if entries[index].known else tags
    categories = shipped_preference().choose(tokens, allowed, favoured)
    lexemes = [lexeme(token, category) for token, category in zip(tokens, categories, strict=True)]
    for index, lemmas in named.items():
        word = lexemes[index]
        lexemes[index] = word._replace(lemma=lemmas.get(Tag(word.upos, word.xpos), word.lemma))
    return lexemes


def lexeme(token: Token, category: Category) -> Lexeme:
    form = plain(token.form)
    lemma, features = inflection(form, category.upos, category.xpos)
    return Lexeme(token, form.lower(), lemma, category.upos, category.xpos, features, category)
