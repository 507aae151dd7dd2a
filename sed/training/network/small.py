"""Training the small network: the pretrained encoder is pruned by stages as it learns."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch

from sed.files.weights import save_weights
from sed.training.manifest import SEED
from sed.training.network.curriculum import Curriculum
from sed.training.network.export import exported
from sed.training.network.loop import Hyperparameters, batches_of, fit
from sed.training.network.pruning import pruned
from sed.training.network.restoring import restored
from sed.training.network.transformer import Transformer, pretrained


class _Stage(NamedTuple):
    layers: int  # that are left. Each has a cost of its own, however little is in it
    size: float  # the share of the pretrained layers' weights that is left
    length: float  # its share of all the words that are shown
    rates: tuple[float, float]  # at its start and its end, as shares of the peak
    sources: dict[str, float]  # with the share of each


# All are set by hand. The size that is left is the most that keeps the parser near spaCy's speed.
_SETTINGS = Hyperparameters(words=1000, jitter=0.2, rate=4e-4, decay=0.02, haste=4)
_WARMING = 0.004  # the share of all the words that each stage takes to reach its first rate
_SAMPLE = 40  # batches, from which to tell what to prune and how large values become
_MOSTLY_PROSE = {
    "treebank": 0.16,
    "variations": 0.05,
    "gaps": 0.04,
    "prose": 0.69,
    "questions": 0.06,
}
_EVERYTHING = {
    **_MOSTLY_PROSE,
    "treebank": 0.28,
    "prose": 0.42,
    "constructions": 0.10,
    "commands": 0.05,
}
_STAGES = (
    _Stage(6, 1.00, 0.045, (0.6, 0.5), _MOSTLY_PROSE),
    _Stage(6, 0.72, 0.035, (0.7, 0.6), _MOSTLY_PROSE),
    _Stage(6, 0.56, 0.040, (0.8, 0.7), _MOSTLY_PROSE),
    _Stage(6, 0.44, 0.045, (0.9, 0.8), _MOSTLY_PROSE),
    _Stage(6, 0.35, 0.055, (1.0, 0.9), _MOSTLY_PROSE),
    _Stage(5, 0.32, 0.030, (1.0, 0.9), _MOSTLY_PROSE),
    _Stage(5, 0.27, 0.030, (1.0, 0.9), _MOSTLY_PROSE),
    _Stage(5, 0.225, 0.520, (1.0, 0.35), _MOSTLY_PROSE),
    _Stage(5, 0.225, 0.200, (0.35, 0.005), _EVERYTHING),
)
_TUNING = _Stage(
    5,
    0.225,
    1.0,
    (0.25, 0.005),
    {**_EVERYTHING, "treebank": 0.25, "prose": 0.41, "constructions": 0.09, "clauses": 0.05},
)


def train_small(curriculum: Curriculum, words: int, work: Path, path: Path) -> None:
    """Write a newly trained ``SmallModel``, which has been shown so many words, to a file."""
    torch.manual_seed(SEED)
    network = pretrained(len(curriculum.features), len(curriculum.supertags))
    _train(network, 1.0, _STAGES, curriculum, words, work, path)


def tune_small(source: Path, curriculum: Curriculum, words: int, work: Path, path: Path) -> None:
    """Write a ``SmallModel`` that goes on from the one in another file, with so many words more."""
    _train(restored(source), _TUNING.size, [_TUNING], curriculum, words, work, path)


def _train(
    network: Transformer,
    size: float,
    stages: Sequence[_Stage],
    curriculum: Curriculum,
    words: int,
    work: Path,
    path: Path,
) -> None:
    """Take a network of some size through some stages, and write it to a file."""
    random, supertags = np.random.default_rng(SEED), len(curriculum.supertags)
    for stage in stages:
        first, last = stage.rates
        warming = _WARMING / stage.length
        settings = _SETTINGS._replace(
            rate=_SETTINGS.rate * first, warming=warming, last=last / first
        )
        batches = batches_of(curriculum.draw(stage.length * words, stage.sources), settings, random)
        if stage.size < size:
            network = pruned(network.lower(stage.layers), stage.size, batches[:_SAMPLE], supertags)
            size = stage.size
        fit(network, batches, supertags, settings, work)
    names = {"features": curriculum.features, "categories": curriculum.supertags}
    features = network.weights["new features"].detach().numpy()
    save_weights(path, names, {"features": features}, exported(network, batches[:_SAMPLE]))
