"""Fitting the order of senses to WordNet's example sentences, each weighted by how often its sense was tagged."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from sed.files.weights import save_weights
from sed.knowledge.terms import SENSE, Term, word_key
from sed.parser import Parser
from sed.semantics.senses import Companion, SenseModel, Use
from sed.training.regression import Choices, indicators, maximise
from sed.training.wordnet import sense_names, synsets, tag_counts

_UNTAGGED = 0.1  # the count of a sense that was never tagged
_FLATTENING = 0.75  # other text spreads its senses wider than the tagged corpus does
_PENALTY = 50.0
_NEGLIGIBLE = 0.01
_RULED_OUT = -20.0


class Example(NamedTuple):
    text: str
    key: str
    sense: Term
    weight: float


def build_senses(wordnet: Path, output: Path) -> None:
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
    numbers = {"weights": weights, "priors": model.priors}
    save_weights(
        output / "senses.npz",
        names,
        {k: np.array([*v.values()], np.float32) for k, v in numbers.items()},
    )


def read_examples(wordnet: Path) -> tuple[SenseModel, list[Example]]:
    """The model has its priors and traits, and nothing learned."""
    priors, traits, examples = {}, {}, []
    for part in "nv":
        senses, counts = sense_names(wordnet, part), tag_counts(wordnet, part)
        for synset in synsets(wordnet, part):
            sense = senses[synset.offset]
            name = sense.removeprefix(SENSE)
            traits[name] = " ".join(
                [f"field{synset.field}", *sorted({f"frame{n}" for n, _ in synset.frames})]
            )
            for lemma in dict.fromkeys(map(str.lower, synset.lemmas)):
                key, count = word_key(lemma, part), counts.get((lemma, synset.offset), 0)
                if count:
                    priors[f"{key} {name}"] = _FLATTENING * math.log1p(count / _UNTAGGED)
                weight = (count + _UNTAGGED) ** _FLATTENING
                examples += [
                    Example(text, key, sense, weight)
                    for text in re.findall(r'"\s*([^"\s][^"]*)"', synset.gloss)
                ]
    return SenseModel({}, priors, traits, {}), examples


def find_uses(model: SenseModel, examples: Sequence[Example]) -> Iterator[tuple[Example, Use]]:
    """Each example that has its word, as that is used. The examples of one word in one sense share its weight."""
    texts = list(dict.fromkeys(example.text for example in examples))
    readings = tqdm(Parser().read("\n".join(texts), lines=True), "Examples", len(texts))
    trees = {text: reading.derivation.tree for text, reading in zip(texts, readings, strict=True)}
    found: dict[tuple[str, Term], list[tuple[Example, Use]]] = defaultdict(list)
    for example in examples:
        tree, parts = trees[example.text], example.key[:-2].split("_")
        upos, lemma = (
            (("VERB",), parts[0]) if example.key.endswith(".v") else (("NOUN", "PROPN"), parts[-1])
        )
        places = (
            at
            for at, word in enumerate(tree.words)
            if word.upos in upos and lemma in (word.lemma.lower(), word.spelling)
        )
        for use in (model.use(tree, at) for at in places):
            if any(option[:2] == (example.sense, example.key) for option in use.options):
                found[example.key, example.sense].append((example, use))
                break
    for group in found.values():
        yield from (
            (example._replace(weight=example.weight / len(group)), use) for example, use in group
        )


def held_out_features(
    model: SenseModel, uses: Sequence[tuple[Example, Use]]
) -> Iterator[list[list[str]]]:
    """For each use, each option's features. An example is compared with the others, never with itself.

    If it is its sense's only one, no sense is compared, or having no examples would give the answer away.
    """
    by_sense = defaultdict(list)
    for example, use in uses:
        by_sense[example.sense].append((example.text, use.companions))
    for example, use in uses:
        known = {
            option.sense: [
                each
                for text, found in by_sense[option.sense]
                if text != example.text
                for each in found
            ]
            for option in use.options
        }
        yield [
            [*model.features(use, o, known[o.sense] if known[example.sense] else ())]
            for o in use.options
        ]


def fit_senses(model: SenseModel, uses: Sequence[tuple[Example, Use]]) -> dict[str, float]:
    """Only senses that have examples compete, since no other is ever the answer."""
    numbers: dict[str, int] = {}
    options = chain.from_iterable(held_out_features(model, uses))
    rows = [[numbers.setdefault(name, len(numbers)) for name in features] for features in options]
    attested = {example.sense for example, _ in uses}
    offsets = [
        model.prior(o) if o.sense in attested else _RULED_OUT
        for _, use in uses
        for o in use.options
    ]
    matrix, names = indicators(rows, list(numbers))
    answers = [
        [option.sense for option in use.options].index(example.sense) for example, use in uses
    ]
    importance = np.array([example.weight for example, _ in uses])
    weights = maximise(
        Choices(
            matrix, [len(use.options) for _, use in uses], answers, importance, np.array(offsets)
        ),
        _PENALTY,
    )
    return {
        name: weight
        for name, weight in sorted(zip(names, weights.tolist(), strict=True))
        if abs(weight) > _NEGLIGIBLE
    }
