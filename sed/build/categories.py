"""Training the preference among categories."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
from tqdm import trange

from sed.build.gradients import Trainee, initial_weights, learning_rate
from sed.build.terminals import gold_terminals
from sed.build.treebank import Gold, GoldWord
from sed.build.variations import with_variations
from sed.categories.choice import Lexeme, lexeme
from sed.categories.preference import (
    REACHES,
    CategoryPreference,
    Inputs,
    category_scores,
    given_feature,
    spacing_features,
    stacked,
    word_features,
)
from sed.clauses.legality import PP_RELATIONS
from sed.knowledge import shipped
from sed.lexicon.entries import UPOS, Tag, look_up
from sed.lexicon.morphology import PARTS, analyses
from sed.lexicon.tokens import Token
from sed.weights import Floats, word_vectors

Model = tuple[dict[str, list[str]], dict[str, Floats]]

_WIDTH, _HIDDEN = 128, 192
_BATCH = 48  # sentences
_DROPOUT = 0.25
_VARIANTS = (0.7, 0.07, 0.07, 0.08, 0.08)  # how often each of a sentence's spellings is shown
_COMMON_WORDS = 12_000
_LIGHT_VERBS = ("be", "do", "have")  # no other verb fits where these stand


def train_categories(treebank: Sequence[Gold], epochs: int) -> Model:
    random = np.random.default_rng(0)
    labels = [
        [f"{word.upos} {word.xpos} {name}" for word, name in zip(gold, gold_terminals(gold), strict=True)]
        for gold in treebank
    ]
    functions = [[*map(_function, gold)] for gold in treebank]
    tags = [{word.index: Tag(word.upos, word.xpos) for word in gold} for gold in treebank]
    ambiguous = _ambiguous_forms()
    spellings = [list(_spellings(gold, ambiguous, random)) for gold in treebank]
    given = sorted({given_feature(tag) for row in tags for tag in row.values()})
    names = {
        "features": ["", *given, *_features(tokens for variants in spellings for tokens in variants[:2])],
        "categories": _attested(labels),
        "functions": _attested(functions),
    }
    shapes: dict[str, tuple[int, ...]] = {
        "features": (len(names["features"]), _WIDTH),
        "vectors": (word_vectors()[1].shape[1], _WIDTH),
        "scores": (_WIDTH, len(names["categories"]) + len(names["functions"])),
    }
    for layer in range(len(REACHES)):
        shapes |= {f"in{layer}": (3 * _WIDTH, _HIDDEN), f"bias{layer}": (_HIDDEN,)}
        shapes |= {f"out{layer}": (_HIDDEN, _WIDTH)}
    trainee = Trainee(initial_weights(shapes, random), random, _DROPOUT)
    preference = CategoryPreference(names, trainee.weights)
    inputs = [
        [preference.inputs(tokens, dict(islice(row.items(), len(tokens)))) for tokens in variants]
        for variants, row in zip(spellings, tags, strict=True)
    ]
    targets = [
        *map(
            np.column_stack,
            zip(_numbered(labels, names["categories"]), _numbered(functions, names["functions"]), strict=True),
        )
    ]

    for epoch in trange(epochs, desc="Categories", unit="epoch"):
        order = random.permutation(len(treebank))
        for start in range(0, len(order), _BATCH):
            batch = [(at, inputs[at][random.choice(len(_VARIANTS), p=_VARIANTS)]) for at in order[start:][:_BATCH]]
            wanted = np.concatenate([targets[at][: len(rows.vectors)] for at, rows in batch])
            scores = category_scores(trainee, _hide_words(stacked([rows for _, rows in batch]), random))
            outputs = np.hsplit(scores, [len(names["categories"])])
            gradient = np.hstack([*map(_gradient, outputs, wanted.T)])
            trainee.learn(scores, gradient, learning_rate((epoch + start / len(order)) / epochs, 3e-3))
    return names, trainee.weights


def _function(word: GoldWord) -> str:
    """A word's relation, and the side that its head is on. Whether a PP is on a noun or a verb is left out."""
    relation = "oblique" if word.relation in PP_RELATIONS else word.relation
    return f"{relation}{'>' if word.head > word.index else '<'}"


def _attested(rows: list[list[str]]) -> list[str]:
    return sorted(name for name, count in Counter(name for row in rows for name in row).items() if count > 3)


def _numbered(rows: list[list[str]], names: list[str]) -> list[list[int]]:
    """With -1 for the edge of the sentence, and for what is too rare to learn."""
    numbers = {name: number for number, name in enumerate(names)}
    return [[-1, *(numbers.get(name, -1) for name in row)] for row in rows]


def _spellings(gold: Gold, ambiguous: dict[Tag, list[str]], random: np.random.Generator) -> Iterator[list[Token]]:
    """The sentence as written; in lower case and with no final mark, as people type commands; and twice with
    some words replaced by ones that are both noun and verb, so that only context can tell which they are.
    """
    tokens = [word.token for word in gold]
    yield tokens
    yield [token._replace(form=token.form.lower()) for token in tokens]
    yield tokens[:-1] if len(tokens) > 1 and tokens[-1].form in (".", "?", "!") else tokens
    for _ in range(2):
        varied = list(tokens)
        for word in gold:
            forms = ambiguous.get(Tag(word.upos, word.xpos))
            if forms and word.lemma not in _LIGHT_VERBS and random.random() < 0.4:
                form = forms[random.integers(len(forms))]
                varied[word.index] = word.token._replace(form=form.title() if word.form.istitle() else form)
        yield varied


def _ambiguous_forms() -> dict[Tag, list[str]]:
    """For each tag of a noun or a verb, the common forms that have it and could be of the other class too."""
    forms = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        found = analyses(form)
        closed = any(usage.upos not in PARTS and usage.frequency > 5 for usage in shipped.usages(form))
        if {"n", "v"} <= {analysis.part for analysis in found} and len(form) > 2 and not closed:
            for tag in dict.fromkeys(Tag(UPOS[part], xpos) for _, part, xpos in found):
                if tag.xpos in ("NN", "NNS", "VB", "VBP", "VBZ"):
                    forms[tag].append(form)
    return forms


def _features(sentences: Iterator[list[Token]]) -> list[str]:
    forms: Counter[str] = Counter()
    counts: Counter[str] = Counter()
    for tokens in sentences:
        forms.update(token.form for token in tokens)
        counts.update(spacing_features(tokens))
    for form, count in forms.items():
        counts.update(dict.fromkeys(word_features(form), count))
    return sorted(name for name, count in counts.items() if count >= (4 if name.startswith("word") else 10))


def _hide_words(inputs: Inputs, random: np.random.Generator) -> Inputs:
    """Make some words rare and some unknown, since new text has many of both. Leave a few tags given."""
    draws = random.random(len(inputs.vectors))
    inputs.features[draws < 0.2, 0] = 0
    inputs.vectors[draws < 0.04] = 0
    inputs.features[random.random(len(draws)) > 0.03, -1] = 0
    return inputs


def _gradient(scores: Floats, wanted: np.ndarray) -> Floats:
    """Of the cross-entropy. A row that wants -1 teaches nothing."""
    gradient: Floats = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    gradient /= gradient.sum(axis=1, keepdims=True)
    gradient[np.arange(len(wanted)), wanted] -= 1
    gradient[wanted < 0] = 0
    return gradient / np.float32(len(wanted))


def held_out(treebank: Sequence[Gold], epochs: int, fold: int, folds: int) -> list[tuple[Gold, list[Lexeme]]]:
    """One stretch of the treebank and its variations, as tagged by a preference that was trained on the rest.

    The clause stage learns from these, so that it knows the mistakes that it will meet.
    """
    start, end = (len(treebank) * part // folds for part in (fold, fold + 1))
    model = train_categories(with_variations([*treebank[:start], *treebank[end:]]), epochs)
    preference = CategoryPreference(*model)
    tagged = []
    for gold in with_variations(treebank[start:end]):
        tokens = [word.token for word in gold]
        (odds,) = preference.weigh([preference.inputs(tokens, {})])
        categories = preference.choose(odds, [look_up(token.form).tags for token in tokens])
        tagged.append((gold, [*map(lexeme, tokens, categories)]))
    return tagged
