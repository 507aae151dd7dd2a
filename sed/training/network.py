"""Training the small network, on a treebank and on a teacher's trees for raw text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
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

Names = dict[str, list[str]]  # of the first layer's rows and of the last one's columns

# All are set by hand.
_WIDTH, _MEMORY, _HIDDEN = 128, 112, 256  # of the embeddings, each LSTM and the hidden layer
_BATCH = 800  # words
_DROPOUT = 0.15
_PEAK_RATE = 3e-3
_MADE_RARE = 0.2  # the share of words that lose the feature for their own form
_MADE_UNKNOWN = 0.04  # the share that lose their vector too
_TAGS_GIVEN = 0.04  # the share whose tag is part of the input
_TEACHER_PASSES = 5  # over the teacher's trees, in all the epochs together
_WORD_FEATURES = 20_000  # at most
_EMPHASIS = 3  # on the heads of PPs and relative clauses, which are few and hard

_IGNORED = -1  # a target that adds nothing to the loss
# Whether each relation is emphasised. The last entry is for ``_IGNORED``.
_CONTESTED = np.array([*(name in (*PP_RELATIONS, "acl", "acl:relcl") for name in RELATIONS), False])


class _Example(NamedTuple):
    """One spelling of a sentence, and what the network should say of it."""

    inputs: Inputs
    targets: Ints  # for each row, its supertag, its head and its relation


def train_network(
    treebank: Sequence[Gold], epochs: int, teacher_trees: Sequence[Gold] = ()
) -> tuple[Names, dict[str, Floats]]:
    """Return the names and the weights of a newly trained ``SmallModel``.

    Each epoch has the whole treebank. The teacher's trees are shared out among all but the last.
    """
    random = np.random.default_rng(0)
    supertags = [*map(_supertags, treebank)]
    spellings = list(respellings(treebank, random))
    names = {
        "features": _feature_names(treebank, spellings, teacher_trees),
        "categories": _common_supertags(supertags),
    }
    network = TrainableNetwork(initial_weights(_shapes(names), random), random, _DROPOUT)
    columns = {name: column for column, name in enumerate(names["categories"])}
    encode = partial(_examples, SmallModel(names, network.weights), columns)
    from_treebank = [*map(encode, treebank, supertags, spellings)]
    from_teacher = [encode(gold, _supertags(gold), [_tokens(gold)])[0] for gold in teacher_trees]
    passes = [random.permutation(len(from_teacher)) for _ in range(_TEACHER_PASSES)]
    portions = np.array_split(np.concatenate(passes), max(epochs - 1, 1))
    for epoch in trange(epochs, desc="Network", unit="epoch"):
        drawn = random.choice(len(VARIANTS), len(from_treebank), p=VARIANTS)
        examples = [variants[at] for variants, at in zip(from_treebank, drawn, strict=True)]
        if epoch < len(portions):
            examples += [from_teacher[at] for at in portions[epoch]]
        batches = _batches(examples, random)
        for done, batch in enumerate(batches):
            progress = (epoch + done / len(batches)) / epochs
            _train_step(network, batch, learning_rate(progress, _PEAK_RATE), random)
    return names, network.weights


def _examples(
    model: SmallModel,
    columns: dict[str, int],
    gold: Gold,
    supertags: list[str],
    spellings: Iterable[list[Token]],
) -> list[_Example]:
    """Return an example for each spelling of a sentence, with every tag given in its input."""
    targets = _targets(gold, [columns.get(name, _IGNORED) for name in supertags])
    examples = []
    for tokens in spellings:
        given = dict(enumerate(islice(_tags(gold), len(tokens))))
        examples.append(_Example(model.inputs(tokens, given), targets[: len(tokens) + 1]))
    return examples


def _tokens(gold: Gold) -> list[Token]:
    return [word.token for word in gold]


def _tags(gold: Gold) -> Iterator[Tag]:
    return (Tag(word.upos, word.xpos) for word in gold)


def _supertags(gold: Gold) -> list[str]:
    """Return the name of each word's supertag: its two tags and its terminal."""
    pairs = zip(gold, gold_terminals(gold), strict=True)
    return [f"{word.upos} {word.xpos} {terminal}" for word, terminal in pairs]


def _common_supertags(supertags: list[list[str]]) -> list[str]:
    """Return the supertags that occur often enough to get a column."""
    counts = Counter(name for sentence in supertags for name in sentence)
    return sorted(name for name, count in counts.items() if count > 3)


def _targets(gold: Gold, columns: list[int]) -> Ints:
    """Return the root's row of targets and then each word's, given its supertag's column."""
    rows = [(_IGNORED, _IGNORED, _IGNORED)]
    for column, (head, relation) in zip(columns, held_arcs(gold), strict=True):
        label = RELATIONS.index(relation) if relation in RELATIONS else _IGNORED
        rows.append((column, head + 1, label))
    return np.array(rows, np.int32)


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


def _shapes(names: Names) -> dict[str, tuple[int, ...]]:
    """Return the shape of each of the network's weights."""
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


def _batches(examples: list[_Example], random: np.random.Generator) -> list[list[_Example]]:
    """Return the examples in batches of about ``_BATCH`` words, in a random order.

    Sentences of roughly one length go together, since a batch takes as many steps as its longest.
    """
    lengths = np.array([len(example.targets) for example in examples])
    order = np.argsort(lengths * random.lognormal(0, 0.35, len(lengths)))
    batch_numbers = lengths[order].cumsum() // _BATCH
    batches = np.split(order, np.flatnonzero(np.diff(batch_numbers)) + 1)
    return [[examples[at] for at in batches[batch]] for batch in random.permutation(len(batches))]


def _train_step(
    network: TrainableNetwork, batch: list[_Example], rate: float, random: np.random.Generator
) -> None:
    """Run the network on a batch, and update its weights."""
    inputs = _hide_words(stacked([example.inputs for example in batch]), random)
    supertags, heads, relations = np.concatenate([example.targets for example in batch]).T
    scores = forward(network, inputs)
    gradient = np.zeros_like(scores)
    gradient[:, : -arcs.WIDTH] = _error(softmax(scores[:, : -arcs.WIDTH]), supertags)
    for rows in starmap(slice, pairwise(accumulate(inputs.lengths, initial=0))):
        own = rows, slice(-arcs.WIDTH, None)
        _arc_gradient(scores[own], heads[rows], relations[rows], gradient[own])
    network.learn(scores, gradient / np.float32(_BATCH), rate)


def _hide_words(inputs: Inputs, random: np.random.Generator) -> Inputs:
    """Make some words rare and some unknown, as in new text, and leave only a few tags given."""
    draws = random.random(len(inputs.vectors))
    inputs.features[draws < _MADE_RARE, 0] = 0
    inputs.vectors[draws < _MADE_UNKNOWN] = 0
    inputs.features[random.random(len(draws)) > _TAGS_GIVEN, -1] = 0
    return inputs


def _error(shares: Floats, wanted: Ints) -> Floats:
    """Turn probabilities into the gradient of the cross-entropy, in place, and return them."""
    shares[np.arange(len(wanted)), wanted] -= 1
    shares[wanted == _IGNORED] = 0
    return shares


def _arc_gradient(scores: Floats, heads: Ints, relations: Ints, gradient: Floats) -> None:
    """Fill in the gradient of one sentence's arc scores, for heads and then for relations."""
    rows = np.arange(len(scores))
    # A word's head may be a final mark that was left off.
    heads = np.where(heads < len(rows), heads, _IGNORED)
    queries, keys, _, roles = arcs.parts(scores)
    by_query, by_key, by_distance, by_role = arcs.parts(gradient)

    error = _error(arcs.arc_scores(scores).heads, heads)
    error[_CONTESTED[relations]] *= _EMPHASIS
    by_query[:] = error @ keys
    by_key[:] = error.T @ queries
    distances = arcs.distances(len(rows)).ravel()
    by_distance.flat[:] = np.bincount(distances, error.ravel(), by_distance.size)

    sides = (rows < heads).astype(int)
    shares = softmax(roles[rows, 0, sides] + roles[heads, 1, sides])
    error = _error(shares, np.where(heads < 0, _IGNORED, relations))
    by_role[rows, 0, sides] = error
    np.add.at(by_role, (heads, np.ones_like(heads), sides), error)
