"""The small model: a two-layer bidirectional LSTM on numpy, which scores tags and arcs at once."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate, islice, pairwise, repeat
from typing import NamedTuple

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, load_weights
from sed.knowledge import shipped
from sed.lexicon.entries import Tag
from sed.lexicon.vectors import spelling, word_vectors
from sed.memos import memoised
from sed.model import arcs
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.labels import Supertag
from sed.model.network import Network, Schedule, quietly, softmax
from sed.model.scores import Scores, TagScores, Tagset
from sed.text.tokens import Token

LAYERS = 2

# Both are set by hand.
_COMMON_WORDS = 5_000  # among which a stand-in is sought
_LEAST_USES = 5  # of a stand-in's commonest usage in the treebank

_OPEN = ("ADJ", "NOUN", "VERB")


class Inputs(NamedTuple):
    """Sentences as numbers. Each has a row for the root, and then one for each word."""

    features: Ints
    vectors: Ints
    lengths: list[int]  # in rows, of each sentence


class SmallModel:
    """The ``Model`` that ships.

    Args:
        names: The features of the first layer's rows, and the supertags of the last one's columns.
        weights: The matrices, by name.
    """

    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self._network = Network(weights)
        self._numbers = {feature: number for number, feature in enumerate(names["features"])}
        supertags = map(str.split, names["categories"])
        self._tagset = Tagset([Supertag(upos, xpos, end) for upos, xpos, end in supertags])
        self._encoded = memoised(50_000)(self._encode)

    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""
        return self._scores([self.inputs(tokens, {}) for tokens in sentences])

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, given the tags that rules have forced on some words.

        Told that *complete* is a verb in *to complete repairs*, the network may still attach it as
        an adjective. So it is also shown a stand-in: a like word that can only be a verb.
        """
        shown = list(tokens)
        for at, tag in given.items():
            shown[at] = replace(tokens[at], form=_stand_in(tokens[at].form, tag))
        return self._scores([self.inputs(shown, given)])[0]

    def inputs(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Inputs:
        """Return one sentence as the network reads it."""
        encoded = [self._encoded(token.stand_in or token.cased) for token in tokens]
        root = bytes(len(encoded[0]))
        rows = np.frombuffer(bytearray().join([root, *encoded]), np.int32)
        rows = rows.reshape(len(tokens) + 1, -1)
        features = rows[:, 1:]
        features[1:, -2] = [*map(self._numbers.get, spacing_features(tokens), repeat(0))]
        for index, tag in given.items():
            features[index + 1, -1] = self._numbers.get(given_feature(tag), 0)
        return Inputs(features, rows[:, 0], [len(features)])

    @quietly
    def _scores(self, sentences: Sequence[Inputs]) -> list[Scores]:
        """Run the network over some sentences as one batch, and return the scores of each."""
        inputs, tagset = stacked(sentences), self._tagset
        outputs = forward(self._network, inputs)
        by_supertag = softmax(outputs[:, : -arcs.WIDTH])
        by_tag = tagset.by_tag(by_supertag)
        best = tagset.best(by_supertag, by_tag)
        found = []
        for root, end in pairwise(accumulate(inputs.lengths, initial=0)):
            words = slice(root + 1, end)
            tags = TagScores(tagset, by_supertag[words], by_tag[words], best[words])
            found.append(Scores(tags, arcs.arc_scores(outputs[root:end, -arcs.WIDTH :])))
        return found

    def _encode(self, form: str) -> bytes:
        """Return a word's row: its vector, its features, and room for its spacing and given tag."""
        vector = word_vectors()[0].get(spelling(form), 0)
        features = map(self._numbers.get, word_features(form), repeat(0))
        return array("i", [vector, *features, 0, 0]).tobytes()


@cache
def small_model() -> SmallModel:
    """Return the shipped model, which is loaded once in a process."""
    return SmallModel(*load_weights(resources.GENERATED / "network.npz"))


def forward(network: Network, inputs: Inputs) -> Floats:
    """Return each row's outputs: a score for each supertag, and then the arc scorer's columns."""
    state = network.add(
        network.sum_rows(network.weights["features"], inputs.features),
        network.project(word_vectors()[1].take(inputs.vectors, axis=0), "vectors"),
    )
    schedule = Schedule.of(inputs.lengths)
    state = network.recur(network.noise(state), schedule, "layer0")
    for layer in range(1, LAYERS):
        state = network.add(state, network.recur(network.noise(state), schedule, f"layer{layer}"))
    hidden = network.rectify(network.project(network.noise(state), "hidden"), "bias")
    return network.project(network.noise(hidden), "scores")


def stacked(sentences: Sequence[Inputs]) -> Inputs:
    """Return several sentences as one batch."""
    return Inputs(
        np.concatenate([inputs.features for inputs in sentences]),
        np.concatenate([inputs.vectors for inputs in sentences]),
        [length for inputs in sentences for length in inputs.lengths],
    )


@memoised(10_000)
def _stand_in(form: str, tag: Tag) -> str:
    """Return the nearest common word that the treebank has only in a tag's part of speech.

    If there is none, or the form has no vector, the form stands for itself.
    """
    rows, vectors = word_vectors()
    others = _unambiguous().get(tag)
    if not others or spelling(form) not in rows:
        return form
    similarities = vectors[[rows[other] for other in others]] @ vectors[rows[spelling(form)]]
    nearest: str = others[similarities.argmax()]
    return nearest.title() if form.istitle() else nearest


@cache
def _unambiguous() -> dict[Tag, list[str]]:
    """Return, by tag, the common words that the treebank has in just one open part of speech."""
    found = defaultdict(list)
    for form in islice(word_vectors()[0], _COMMON_WORDS):
        usages = shipped.usages(form)
        if not usages or usages[0].frequency < _LEAST_USES:
            continue
        upos = usages[0].upos
        if upos in _OPEN and all(usage.upos == upos for usage in usages):
            for usage in usages:
                found[Tag(usage.upos, usage.xpos)].append(form)
    return found
