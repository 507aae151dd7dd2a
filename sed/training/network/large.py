"""Training the large network's adapters and head, on a treebank."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from sed.files.weights import Floats
from sed.model.encoder import Encoder
from sed.training.augmentation.commands import commands
from sed.training.augmentation.constructions import constructions
from sed.training.augmentation.respelling import respellings
from sed.training.augmentation.variations import variations
from sed.training.manifest import SEED
from sed.training.network.loop import Hyperparameters, TrainingSentence, batches_of, fit
from sed.training.network.precision import round_frozen
from sed.training.network.targets import supertag_columns, supertags_of, targets_of
from sed.training.treebank import Gold

# All are set by hand.
_SETTINGS = Hyperparameters(words=400, jitter=0.03, rate=1e-3, decay=0.01)
_VARIANTS = (0.84, 0.06, 0.06, 0.02, 0.02)  # how often each of a sentence's spellings is shown
_VARIATIONS, _CONSTRUCTIONS, _COMMANDS = 0.15, 0.12, 0.06  # in an epoch, for each gold sentence


def train_large(
    treebank: Sequence[Gold], epochs: int, work: Path
) -> tuple[dict[str, list[str]], dict[str, Floats]]:
    """Return the names and the weights of a newly trained ``LargeModel``.

    Each epoch has the whole treebank, and its own share of the sentences that are made from it.
    """
    random, total = np.random.default_rng(SEED), epochs * len(treebank)
    varied = variations(treebank)
    made = [
        *(varied[at] for at in random.permutation(len(varied))[: int(_VARIATIONS * total)]),
        *constructions(treebank, int(_CONSTRUCTIONS * total)),
        *commands(treebank, int(_COMMANDS * total)),
    ]
    trees = [*treebank, *made]
    supertags, spellings = [*map(supertags_of, trees)], [*respellings(trees, random)]
    columns = supertag_columns(supertags[: len(treebank)])

    def example(at: int) -> TrainingSentence:
        tokens = spellings[at][random.choice(len(_VARIANTS), p=_VARIANTS)]
        return TrainingSentence(
            tokens, targets_of(trees[at], supertags[at], columns)[: len(tokens) + 1]
        )

    batches = []
    for share in np.array_split(len(treebank) + random.permutation(len(made)), epochs):
        batches += batches_of([*map(example, [*range(len(treebank)), *share])], _SETTINGS, random)
    torch.manual_seed(SEED)
    round_frozen(encoder := Encoder(len(columns)))
    fit(encoder, batches, len(columns), _SETTINGS, work)
    weights = {name: each.detach().numpy() for name, each in encoder.learned().items()}
    return {"categories": [*columns]}, weights
