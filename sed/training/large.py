"""Training the large network's adapters and head, on a treebank."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from sed.files.weights import Floats
from sed.model.encoder import Encoder
from sed.training.augmentation.respelling import respellings
from sed.training.fitting import Example, Settings, batches_of, fit
from sed.training.targets import supertag_columns, supertags_of, targets_of
from sed.training.treebank import Gold

# All are set by hand.
_SETTINGS = Settings(words=400, jitter=0.03, rate=1e-3, decay=0.01)
_VARIANTS = (0.84, 0.06, 0.06, 0.02, 0.02)  # how often each of a sentence's spellings is shown
_VARIATIONS = 0.15  # of them in an epoch, for each sentence of the treebank


def train_large(
    treebank: Sequence[Gold], variations: Sequence[Gold], epochs: int, checkpoint: Path | None
) -> tuple[dict[str, list[str]], dict[str, Floats]]:
    """Return the names and the weights of a newly trained ``LargeModel``.

    Each epoch has the whole treebank, and a sample of the variations on it.
    """
    random, trees = np.random.default_rng(0), [*treebank, *variations]
    supertags, spellings = [*map(supertags_of, trees)], [*respellings(trees, random)]
    columns = supertag_columns(supertags[: len(treebank)])

    def example(at: int) -> Example:
        tokens = spellings[at][random.choice(len(_VARIANTS), p=_VARIANTS)]
        return Example(tokens, targets_of(trees[at], supertags[at], columns)[: len(tokens) + 1])

    batches = []
    for _ in range(epochs):
        sample = random.permutation(len(variations))[: int(_VARIATIONS * len(treebank))]
        chosen = [*range(len(treebank)), *(sample + len(treebank))]
        batches += batches_of([*map(example, chosen)], _SETTINGS, random)
    torch.manual_seed(0)
    encoder = Encoder(len(columns))
    fit(encoder, batches, len(columns), _SETTINGS, checkpoint)
    weights = {name: each.detach().numpy() for name, each in encoder.learned().items()}
    return {"categories": [*columns]}, weights
