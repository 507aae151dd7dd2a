"""Other ways to write a treebank's sentences, which keep their trees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from sed.lexicon.entries import UPOS, Tag
from sed.lexicon.morphology import PARTS
from sed.lexicon.vectors import word_vectors
from sed.rdf import shipped
from sed.text.lemmas import analyses
from sed.text.tokens import Token
from sed.training.treebank import Gold

# Both are set by hand.
_COMMON_WORDS = 12_000  # among which ambiguous forms are sought
_REPLACED = 0.4  # the chance that a noun or a verb gives way to an ambiguous form

_LIGHT_VERBS = ("be", "do", "have")  # no other verb fits where these stand


def respellings(
    treebank: Iterable[Gold], random: np.random.Generator
) -> Iterator[list[list[Token]]]:
    """Yield each sentence's five spellings."""
    ambiguous = _ambiguous_forms()
    return (list(_spellings(gold, ambiguous, random)) for gold in treebank)


def typed_spellings(tokens: list[Token]) -> list[list[Token]]:
    """Return a sentence as it is written, in lower case, and with no final mark."""
    marked = len(tokens) > 1 and tokens[-1].form in (".", "?", "!")
    lower = [replace(token, form=token.form.lower()) for token in tokens]
    return [tokens, lower, tokens[:-1] if marked else tokens]


def _spellings(
    gold: Gold, ambiguous: dict[Tag, list[str]], random: np.random.Generator
) -> Iterator[list[Token]]:
    """Yield five spellings of a sentence.

    The first three are as it might be typed. In the last two, some words are replaced by ones that
    are both noun and verb, so that only context can tell which they are.
    """
    tokens = [word.token for word in gold]
    yield from typed_spellings(tokens)
    for _ in range(2):
        varied = list(tokens)
        for word in gold:
            forms = ambiguous.get(Tag(word.upos, word.xpos))
            if forms and word.lemma not in _LIGHT_VERBS and random.random() < _REPLACED:
                form = forms[random.integers(len(forms))]
                if word.form.istitle():
                    form = form.title()
                varied[word.index] = replace(word.token, form=form)
        yield varied


def _ambiguous_forms() -> dict[Tag, list[str]]:
    """Return the common forms that can be both noun and verb, by each tag that they can have."""
    forms = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        found = analyses(form)
        noun_and_verb = {"n", "v"} <= {analysis.part for analysis in found}
        usages = shipped.usages(form)
        closed_class = any(usage.upos not in PARTS and usage.frequency > 5 for usage in usages)
        if noun_and_verb and len(form) > 2 and not closed_class:
            for tag in dict.fromkeys(Tag(UPOS[part], xpos) for _, part, xpos in found):
                if tag.xpos in ("NN", "NNS", "VB", "VBP", "VBZ"):
                    forms[tag].append(form)
    return forms
