"""Training the small network, on a treebank and on what a teacher makes of raw text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import torch

from sed.files.weights import Floats
from sed.lexicon.entries import Tag
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.inputs import Numbering
from sed.text.tokens import Token
from sed.training.augmentation.respelling import respellings
from sed.training.fitting import Example, Settings, batches_of, fit
from sed.training.lstm import Trainable
from sed.training.targets import Targets, supertag_columns, supertags_of, targets_of
from sed.training.treebank import Gold

# All are set by hand.
_SETTINGS = Settings(words=800, jitter=0.35, rate=3e-3, decay=0.1)
_DISTILLING, _SETTLING = _SETTINGS._replace(rate=8e-4), _SETTINGS._replace(rate=2e-4)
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
    numbering = Numbering(features)
    from_treebank = [
        [*_examples(numbering, columns, *each)] for each in zip(treebank, spellings, strict=True)
    ]
    from_teacher = [
        next(_examples(numbering, columns, gold, [_tokens(gold)])) for gold in teacher_trees
    ]
    passes = [random.permutation(len(from_teacher)) for _ in range(_TEACHER_PASSES)]
    portions = np.array_split(np.concatenate(passes), max(epochs - 1, 1))
    batches = []
    for epoch in range(epochs):
        chosen = _one_of_each(from_treebank, random)
        if epoch < len(portions):
            chosen += [from_teacher[at] for at in portions[epoch]]
        batches += batches_of(chosen, _SETTINGS, random)
    torch.manual_seed(0)
    network = Trainable(len(features), len(columns))
    fit(network, batches, len(columns), _SETTINGS, checkpoint)
    return names, network.as_arrays()


def train_further(
    model: tuple[dict[str, list[str]], dict[str, Floats]],
    treebank: Sequence[Gold],
    made: Sequence[Gold],
    taught: Iterable[tuple[Sequence[Token], Targets]],
    epochs: int,
    checkpoint: Path | None = None,
) -> dict[str, Floats]:
    """Return a ``SmallModel``'s weights after more training.

    Args:
        model: Its names, and its weights so far.
        treebank: Gold trees, which every epoch has.
        made: Generated trees.
        taught: Sentences, each with a teacher's probabilities.
        epochs: Over all of those. One more has only the treebank and a third of ``made``.
        checkpoint: A file to keep the progress in.
    """
    names, weights = model
    numbering = Numbering(names["features"])
    columns = {name: column for column, name in enumerate(names["categories"])}
    network = Trainable(len(names["features"]), len(columns))
    network.weights.load_state_dict({name: torch.tensor(each) for name, each in weights.items()})

    def batches(trees: list[Gold], more: list[Example], passes: int) -> list[list[Example]]:
        random, found = np.random.default_rng(1), []
        spelt = zip(trees, respellings(trees, random), strict=True)
        examples = [[*_examples(numbering, columns, *each)] for each in spelt]
        for _ in range(passes):
            found += batches_of(_one_of_each(examples, random) + more, _SETTINGS, random)
        return found

    from_teacher = [Example(numbering.inputs([tokens], {}), targets) for tokens, targets in taught]
    everything = batches([*treebank, *made], from_teacher, epochs)
    fit(network, everything, len(columns), _DISTILLING, checkpoint)
    fit(network, batches([*treebank, *made[: len(made) // 3]], [], 1), len(columns), _SETTLING)
    return network.as_arrays()


def _examples(
    numbering: Numbering, columns: Mapping[str, int], gold: Gold, spellings: Iterable[list[Token]]
) -> Iterator[Example]:
    """Yield one for each spelling of a sentence, with every tag given in its input."""
    targets = targets_of(gold, supertags_of(gold), columns)
    for tokens in spellings:
        given = dict(enumerate(islice(_tags(gold), len(tokens))))
        yield Example(numbering.inputs([tokens], given), targets[: len(tokens) + 1])


def _one_of_each(sentences: Sequence[list[Example]], random: np.random.Generator) -> list[Example]:
    """Return one spelling of each sentence."""
    drawn = random.choice(len(_VARIANTS), len(sentences), p=_VARIANTS)
    return [spellings[at] for spellings, at in zip(sentences, drawn, strict=True)]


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
