"""Training the model, on a treebank and on what a teacher has made of raw text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice, pairwise, starmap
from typing import NamedTuple

import numpy as np
from tqdm import trange

from sed.files.weights import Floats, Ints
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import word_vectors
from sed.model import arcs
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.labels import PP_RELATIONS, RELATIONS
from sed.model.network import softmax
from sed.model.small import LAYERS, Inputs, SmallModel, forward, stacked
from sed.text.tokens import Token
from sed.training.augmentation.respelling import VARIANTS, respellings
from sed.training.gradients import TrainableNetwork, initial_weights, learning_rate
from sed.training.oracle import held_arcs
from sed.training.terminals import gold_terminals
from sed.training.treebank import Gold

Trained = tuple[dict[str, list[str]], dict[str, Floats]]

_WIDTH, _MEMORY, _HIDDEN = 128, 112, 256
_BATCH = 800  # words
_DROPOUT = 0.15
_RATE = 3e-3
_HIDE = 0.2
_SHOWINGS = 5  # of each of the teacher's trees
_WORD_FEATURES = 20_000
_EMPHASIS = 3  # on the heads of PPs and relative clauses, which are few and hard
_CONTESTED = np.array([*(name in (*PP_RELATIONS, "acl", "acl:relcl") for name in RELATIONS), False])
_NOTHING = -1  # a target that teaches nothing


class _Lesson(NamedTuple):
    inputs: Inputs
    targets: Ints  # for each row, its category, its head and its relation


def train_network(
    treebank: Sequence[Gold], epochs: int, teacher_trees: Sequence[Gold] = ()
) -> Trained:
    """Each epoch has the whole treebank. The teacher's trees are shared out among all but the last."""
    random = np.random.default_rng(0)
    labels = [*map(_labels, treebank)]
    spellings = list(respellings(treebank, random))
    written = [
        *(tokens for variants in spellings for tokens in variants[:2]),
        *map(_tokens, teacher_trees),
    ]
    names = {
        "features": [
            "",
            *sorted({given_feature(tag) for gold in treebank for tag in _tags(gold)}),
            *_features(written),
        ],
        "categories": sorted(
            name for name, n in Counter(name for row in labels for name in row).items() if n > 3
        ),
    }
    trainee = TrainableNetwork(initial_weights(_shapes(names), random), random, _DROPOUT)
    model = SmallModel(names, trainee.weights)
    numbers = {name: number for number, name in enumerate(names["categories"])}

    def lessons(
        gold: Gold, categories: list[str], variants: Iterable[list[Token]]
    ) -> Iterator[_Lesson]:
        targets = _targets(gold, [numbers.get(name, _NOTHING) for name in categories])
        for tokens in variants:
            given = dict(enumerate(islice(_tags(gold), len(tokens))))
            yield _Lesson(model.inputs(tokens, given), targets[: len(tokens) + 1])

    taught = [list(lessons(*each)) for each in zip(treebank, labels, spellings, strict=True)]
    extra = [
        lesson for gold in teacher_trees for lesson in lessons(gold, _labels(gold), [_tokens(gold)])
    ]
    order = np.concatenate([random.permutation(len(extra)) for _ in range(_SHOWINGS)])
    portions = np.array_split(order, max(epochs - 1, 1))
    for epoch in trange(epochs, desc="Tagger", unit="epoch"):
        shown = [
            each[at]
            for each, at in zip(
                taught, random.choice(len(VARIANTS), len(taught), p=VARIANTS), strict=True
            )
        ]
        shown += (extra[at] for portion in portions[epoch : epoch + 1] for at in portion)
        batches = _batches(shown, random)
        for done, batch in enumerate(batches):
            _study(
                trainee, batch, learning_rate((epoch + done / len(batches)) / epochs, _RATE), random
            )
    return names, trainee.weights


def _tokens(gold: Gold) -> list[Token]:
    return [word.token for word in gold]


def _tags(gold: Gold) -> Iterator[Tag]:
    return (Tag(word.upos, word.xpos) for word in gold)


def _labels(gold: Gold) -> list[str]:
    return [
        f"{word.upos} {word.xpos} {name}"
        for word, name in zip(gold, gold_terminals(gold), strict=True)
    ]


def _targets(gold: Gold, categories: list[int]) -> Ints:
    rows = [
        (category, head + 1, RELATIONS.index(relation) if relation in RELATIONS else _NOTHING)
        for category, (head, relation) in zip(categories, held_arcs(gold), strict=True)
    ]
    return np.array([(_NOTHING,) * 3, *rows], np.int32)


def _features(sentences: Iterable[list[Token]]) -> list[str]:
    forms: Counter[str] = Counter()
    counts: Counter[str] = Counter()
    for tokens in sentences:
        forms.update(token.form for token in tokens)
        counts.update(spacing_features(tokens))
    for form, count in forms.items():
        counts.update(dict.fromkeys(word_features(form), count))
    common = counts.most_common(_WORD_FEATURES)
    return sorted(name for name, count in common if count >= (4 if name.startswith("word") else 10))


def _shapes(names: dict[str, list[str]]) -> dict[str, tuple[int, ...]]:
    shapes: dict[str, tuple[int, ...]] = {
        "features": (len(names["features"]), _WIDTH),
        "vectors": (word_vectors()[1].shape[1], _WIDTH),
        "hidden": (2 * _MEMORY, _HIDDEN),
        "bias": (_HIDDEN,),
        "scores": (_HIDDEN, len(names["categories"]) + arcs.WIDTH),
    }
    for layer in range(LAYERS):
        shapes[f"layer{layer} inward"] = (4 * _MEMORY if layer else 2 * _WIDTH, 3 * _MEMORY)
        shapes[f"layer{layer} onward"] = (2 * _MEMORY, 3 * _MEMORY)
        shapes[f"layer{layer} bias"] = (6 * _MEMORY,)
    return shapes


def _batches(lessons: list[_Lesson], random: np.random.Generator) -> list[list[_Lesson]]:
    """Sentences of roughly one length go together, since a batch takes as many steps as its longest."""
    lengths = np.array([len(lesson.targets) for lesson in lessons])
    order = np.argsort(lengths * random.lognormal(0, 0.35, len(lengths)))
    batches = np.split(order, np.flatnonzero(np.diff(lengths[order].cumsum() // _BATCH)) + 1)
    return [[lessons[at] for at in batches[batch]] for batch in random.permutation(len(batches))]


def _study(
    trainee: TrainableNetwork, batch: list[_Lesson], rate: float, random: np.random.Generator
) -> None:
    inputs = _hide_words(stacked([lesson.inputs for lesson in batch]), random)
    categories, heads, relations = np.concatenate([lesson.targets for lesson in batch]).T
    scores = forward(trainee, inputs)
    gradient = np.zeros_like(scores)
    gradient[:, : -arcs.WIDTH] = _error(softmax(scores[:, : -arcs.WIDTH]), categories)
    for rows in starmap(slice, pairwise(accumulate(inputs.lengths, initial=0))):
        own = rows, slice(-arcs.WIDTH, None)
        _arc_gradient(scores[own], heads[rows], relations[rows], gradient[own])
    trainee.learn(scores, gradient / np.float32(_BATCH), rate)


def _hide_words(inputs: Inputs, random: np.random.Generator) -> Inputs:
    """Make some words rare and some unknown, since new text has many of both. Leave a few tags given."""
    draws = random.random(len(inputs.vectors))
    inputs.features[draws < _HIDE, 0] = 0
    inputs.vectors[draws < 0.04] = 0
    inputs.features[random.random(len(draws)) > 0.04, -1] = 0
    return inputs


def _error(shares: Floats, wanted: Ints) -> Floats:
    """The gradient of the cross-entropy."""
    shares[np.arange(len(wanted)), wanted] -= 1
    shares[wanted == _NOTHING] = 0
    return shares


def _arc_gradient(scores: Floats, heads: Ints, relations: Ints, gradient: Floats) -> None:
    """Fill in the gradient for one sentence."""
    rows = np.arange(len(scores))
    heads = np.where(
        heads < len(rows), heads, _NOTHING
    )  # its head may be a final mark that was left off
    queries, keys, _, roles = arcs.parts(scores)
    by_query, by_key, by_distance, by_role = arcs.parts(gradient)
    error = _error(arcs.arc_scores(scores).heads, heads)
    error[_CONTESTED[relations]] *= _EMPHASIS
    by_query[:], by_key[:] = error @ keys, error.T @ queries
    by_distance.flat[:] = np.bincount(
        arcs.distances(len(rows)).ravel(), error.ravel(), by_distance.size
    )
    sides = (rows < heads).astype(int)
    error = _error(
        softmax(roles[rows, 0, sides] + roles[heads, 1, sides]),
        np.where(heads < 0, _NOTHING, relations),
    )
    by_role[rows, 0, sides] = error
    np.add.at(by_role, (heads, np.ones_like(heads), sides), error)
