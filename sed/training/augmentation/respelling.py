"""Other ways to write a treebank's sentences, which keep their trees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.lexicon.entries import UPOS, Tag
from sed.lexicon.morphology import PARTS
from sed.lexicon.vectors import word_vectors
from sed.text.tokens import Token
from sed.training.treebank import Gold

VARIANTS = (0.7, 0.07, 0.07, 0.08, 0.08)  # how often each of a sentence's spellings is shown

_COMMON_WORDS = 12_000
_LIGHT_VERBS = ("be", "do", "have")  # no other verb fits where these stand


def respellings(
    treebank: Iterable[Gold], random: np.random.Generator
) -> Iterator[list[list[Token]]]:
    ambiguous = _ambiguous_forms()
    return (list(_spellings(gold, ambiguous, random)) for gold in treebank)


def _spellings(
    gold: Gold, ambiguous: dict[Tag, list[str]], random: np.random.Generator
) -> Iterator[list[Token]]:
    """The sentence as written; in lower case and with no final mark, as people type commands; and twice with
    some words replaced by ones that are both noun and verb, so that only context can tell which they are.
    """
    tokens = [word.token for word in gold]
    yield tokens
    yield [replace(token, form=token.form.lower()) for token in tokens]
    yield tokens[:-1] if len(tokens) > 1 and tokens[-1].form in (".", "?", "!") else tokens
    for _ in range(2):
        varied = list(tokens)
        for word in gold:
            forms = ambiguous.get(Tag(word.upos, word.xpos))
            if forms and word.lemma not in _LIGHT_VERBS and random.random() < 0.4:
                form = forms[random.integers(len(forms))]
                varied[word.index] = replace(
                    word.token, form=form.title() if word.form.istitle() else form
                )
        yield varied


def _ambiguous_forms() -> dict[Tag, list[str]]:
    """For each tag of a noun or a verb, the common forms that have it and could be of the other class too."""
    forms = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        found = analyses(form)
        closed = any(
            usage.upos not in PARTS and usage.frequency > 5 for usage in shipped.usages(form)
        )
        if {"n", "v"} <= {analysis.part for analysis in found} and len(form) > 2 and not closed:
            for tag in dict.fromkeys(Tag(UPOS[part], xpos) for _, part, xpos in found):
                if tag.xpos in ("NN", "NNS", "VB", "VBP", "VBZ"):
                    forms[tag].append(form)
    return forms
