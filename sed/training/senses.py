"""Fitting the order of senses to WordNet's example sentences.

Each is weighted by how often its sense was tagged.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sed.files.progress import progress
from sed.files.weights import save_weights
from sed.parser import Parser
from sed.rdf.terms import SENSE, Term, word_key
from sed.syntax.sense_ranking import Companion, SenseModel, Use
from sed.training.regression import Choices, indicators, maximise
from sed.training.wordnet import sense_names, synsets, tag_counts

# All are set by hand.
_UNTAGGED = 0.1  # the count of a sense that was never tagged
_FLATTENING = 0.75  # other text spreads its senses wider than the tagged corpus does
_PENALTY = 50.0  # on the squared weights
_NEGLIGIBLE = 0.01  # a weight no larger is dropped
_RULED_OUT = -20.0  # the prior, during the fit, of a sense that has no examples


class SenseExample(NamedTuple):
    """One of WordNet's example sentences, for one word in one sense."""

    text: str
    key: str
    sense: Term
    weight: float


def build_senses(wordnet: Path, output: Path) -> None:
    """Write ``senses.npz``: the fitted weights, and what is known of each sense."""
    model, examples = read_examples(wordnet)
    uses = list(find_uses(model, examples))
    weights = fit_senses(model, uses)
    companions: dict[str, dict[Companion, None]] = defaultdict(dict)
    for example, use in uses:
        for companion in use.companions:
            companions[example.sense.removeprefix(SENSE)][companion] = None
    names = {
        "weights": list(weights),
        "priors": list(model.priors),
        "traits": [f"{name} {traits}" for name, traits in model.traits.items()],
        "companions": [
            " ".join([name, *map(" ".join, sorted(found))]) for name, found in companions.items()
        ],
    }
    arrays = {
        "weights": np.array([*weights.values()], np.float32),
        "priors": np.array([*model.priors.values()], np.float32),
    }
    save_weights(output / "senses.npz", names, arrays)


def read_examples(wordnet: Path) -> tuple[SenseModel, list[SenseExample]]:
    """Return a model that has priors and traits but nothing learned, and the examples."""
    priors, traits, examples = {}, {}, []
    for part in "nv":
        senses, counts = sense_names(wordnet, part), tag_counts(wordnet, part)
        for synset in synsets(wordnet, part):
            sense = senses[synset.offset]
            name = sense.removeprefix(SENSE)
            frames = sorted({f"frame{number}" for number, _ in synset.frames})
            traits[name] = " ".join([f"field{synset.field}", *frames])
            texts = re.findall(r'"\s*([^"\s][^"]*)"', synset.gloss)
            for lemma in dict.fromkeys(map(str.lower, synset.lemmas)):
                key, count = word_key(lemma, part), counts.get((lemma, synset.offset), 0)
                if count:
                    priors[f"{key} {name}"] = _FLATTENING * math.log1p(count / _UNTAGGED)
                weight = (count + _UNTAGGED) ** _FLATTENING
                examples += [SenseExample(text, key, sense, weight) for text in texts]
    return SenseModel({}, priors, traits, {}), examples


def find_uses(
    model: SenseModel, examples: Sequence[SenseExample]
) -> Iterator[tuple[SenseExample, Use]]:
    """Yield each example that has its word, with how the word is used there.

    The examples of one word in one sense share its weight.
    """
    texts = list(dict.fromkeys(example.text for example in examples))
    readings = progress(Parser().read("\n".join(texts), lines=True), "Examples", total=len(texts))
    trees = {text: reading.derivation.tree for text, reading in zip(texts, readings, strict=True)}
    found: dict[tuple[str, Term], list[tuple[SenseExample, Use]]] = defaultdict(list)
    for example in examples:
        tree = trees[example.text]
        tags, lemma = _head_word(example.key)
        for at, word in enumerate(tree.words):
            if word.upos not in tags or lemma not in (word.lemma.lower(), word.spelling):
                continue
            use = model.use(tree, at)
            if any(option[:2] == (example.sense, example.key) for option in use.options):
                found[example.key, example.sense].append((example, use))
                break
    for group in found.values():
        for example, use in group:
            yield example._replace(weight=example.weight / len(group)), use


def _head_word(key: str) -> tuple[tuple[str, ...], str]:
    """Return the possible tags and the lemma of a key's head: *give* in ``give_up.v``."""
    words = key[:-2].split("_")
    if key.endswith(".v"):
        return ("VERB",), words[0]
    return ("NOUN", "PROPN"), words[-1]


def held_out_features(
    model: SenseModel, uses: Sequence[tuple[SenseExample, Use]]
) -> Iterator[list[list[str]]]:
    """Yield the features of each option, for each use.

    An example is compared with the others, never with itself. If it is its sense's only one, no
    sense is compared, or having no examples would give the answer away.
    """
    by_sense: dict[Term, list[tuple[str, Companion]]] = defaultdict(list)
    for example, use in uses:
        by_sense[example.sense] += [(example.text, companion) for companion in use.companions]
    for example, use in uses:
        known = {}
        for option in use.options:
            seen = by_sense[option.sense]
            known[option.sense] = [companion for text, companion in seen if text != example.text]
        if not known[example.sense]:
            known = {sense: [] for sense in known}
        yield [[*model.features(use, option, known[option.sense])] for option in use.options]


def fit_senses(model: SenseModel, uses: Sequence[tuple[SenseExample, Use]]) -> dict[str, float]:
    """Return the weight of each feature that matters.

    Only senses that have examples compete, since no other is ever the answer.
    """
    numbers: dict[str, int] = {}
    options = chain.from_iterable(held_out_features(model, uses))
    rows = [[numbers.setdefault(name, len(numbers)) for name in features] for features in options]
    matrix, names = indicators(rows, list(numbers))
    attested = {example.sense for example, _ in uses}
    sizes, answers, offsets = [], [], []
    for example, use in uses:
        sizes.append(len(use.options))
        answers.append([option.sense for option in use.options].index(example.sense))
        for option in use.options:
            offsets.append(model.prior(option) if option.sense in attested else _RULED_OUT)
    importance = np.array([example.weight for example, _ in uses])
    weights = maximise(Choices(matrix, sizes, answers, importance, np.array(offsets)), _PENALTY)
    named = sorted(zip(names, weights.tolist(), strict=True))
    return {name: weight for name, weight in named if abs(weight) > _NEGLIGIBLE}
