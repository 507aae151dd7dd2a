"""Training the small network, on a treebank and on a teacher's trees for raw text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import torch

from sed.files.weights import Floats
from sed.lexicon.entries import Tag
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.small import SmallModel
from sed.text.tokens import Token
from sed.training.augmentation.respelling import respellings
from sed.training.fitting import Example, Settings, batches_of, fit
from sed.training.lstm import Trainable
from sed.training.targets import supertag_columns, supertags_of, targets_of
from sed.training.treebank import Gold

# All are set by hand.
_SETTINGS = Settings(words=800, jitter=0.35, rate=3e-3, decay=0.1)
_VARIANTS = (0.7, 0.07, 0.07, 0.08, 0.08)  # how often each of a sentence's spellings is shown
_TEACHER_PASSES = 5  # over the teacher's trees, in all the epochs together
_WORD_FEATURES = 20_000  # at most


def train_small(
    treebank: Sequence[Gold],
    epochs: int,
    teacher_trees: Sequence[Gold] = (),
    checkpoint: Path | None = None,
) -> tuple[dict[str, list[str]], dict[str, Floats]]:
    """Return the names and the weights of a newly trained ``SmallModel``.

    Each epoch has the whole treebank. The teacher's trees are shared out among all but the last.
    """
    random = np.random.default_rng(0)
    spellings = list(respellings(treebank, random))
    columns = supertag_columns(map(supertags_of, treebank))
    features = _feature_names(treebank, spellings, teacher_trees)
    names = {"features": features, "categories": [*columns]}
    inputs = SmallModel(names, {}).inputs

    def examples(gold: Gold, variants: Iterable[list[Token]]) -> Iterator[Example]:
        """Yield one for each spelling of a sentence, with every tag given in its input."""
        targets = targets_of(gold, supertags_of(gold), columns)
        for tokens in variants:
            given = dict(enumerate(islice(_tags(gold), len(tokens))))
            yield Example(inputs(tokens, given), targets[: len(tokens) + 1])

    from_treebank = [[*examples(*each)] for each in zip(treebank, spellings, strict=True)]
    from_teacher = [next(examples(gold, [_tokens(gold)])) for gold in teacher_trees]
    passes = [random.permutation(len(from_teacher)) for _ in range(_TEACHER_PASSES)]
    portions = np.array_split(np.concatenate(passes), max(epochs - 1, 1))
    batches = []
    for epoch in range(epochs):
        drawn = random.choice(len(_VARIANTS), len(from_treebank), p=_VARIANTS)
        chosen = [variants[at] for variants, at in zip(from_treebank, drawn, strict=True)]
        if epoch < len(portions):
            chosen += [from_teacher[at] for at in portions[epoch]]
        batches += batches_of(chosen, _SETTINGS, random)
    torch.manual_seed(0)
    network = Trainable(len(features), len(columns))
    fit(network, batches, len(columns), _SETTINGS, checkpoint)
    return names, network.as_arrays()


def _tokens(gold: Gold) -> list[Token]:
    return [word.token for word in gold]


def _tags(gold: Gold) -> Iterator[Tag]:
    return (Tag(word.upos, word.xpos) for word in gold)


def _feature_names(
    treebank: Sequence[Gold], spellings: list[list[list[Token]]], teacher_trees: Sequence[Gold]
) -> list[str]:
    """Return the features that get an embedding. The first stands for any that has none."""
    given = {given_feature(tag) for gold in treebank for tag in _tags(gold)}
    sentences = [tokens for variants in spellings for tokens in variants[:2]]
    sentences += map(_tokens, teacher_trees)
    return ["", *sorted(given), *_common_features(sentences)]


def _common_features(sentences: Iterable[list[Token]]) -> list[str]:
    """Return the features of spelling and spacing that occur often enough to be learned."""
    forms: Counter[str] = Counter()
    counts: Counter[str] = Counter()
    for tokens in sentences:
        forms.update(token.form for token in tokens)
        counts.update(spacing_features(tokens))
    for form, count in forms.items():
        counts.update(dict.fromkeys(word_features(form), count))
    common = counts.most_common(_WORD_FEATURES)
    return sorted(name for name, count in common if count >= (4 if name.startswith("word") else 10))
