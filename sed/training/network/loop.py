"""The loss and the training loop of both networks, in PyTorch."""

from __future__ import annotations

import hashlib
import io
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence

from sed.files.progress import progress
from sed.files.writing import write_atomically
from sed.model import arcs
from sed.training.manifest import SEED
from sed.training.network.precision import fast_products
from sed.training.network.targets import CONTESTED, Targets

_EMPHASIS = 3  # on the heads of PPs and relative clauses; set by hand
_SECONDS = 60  # between checkpoints


class TrainingSentence(NamedTuple):
    """One spelling of a sentence as a network takes it, and its targets."""

    inputs: Any
    targets: Targets


class Hyperparameters(NamedTuple):
    """How one network is trained.

    Attributes:
        words: In a batch.
        jitter: How far the lengths within a batch may differ, as the spread of their logarithms.
        rate: The peak learning rate.
        decay: Of the weights.
        warming: The share of the steps over which the rate rises to its peak.
        last: The share of the peak rate that is left at the end.
        haste: How many times that rate the weights have whose names begin with ``new``.
    """

    words: int
    jitter: float
    rate: float
    decay: float
    warming: float = 0.03
    last: float = 0.02
    haste: float = 1


def batches_of(
    examples: Sequence[TrainingSentence], settings: Hyperparameters, random: np.random.Generator
) -> list[list[TrainingSentence]]:
    """Return some examples in batches, in a random order. Sentences of a length go together."""
    lengths = np.array([len(example.targets) for example in examples])
    order = np.argsort(lengths * random.lognormal(0, settings.jitter, len(lengths)))
    numbers = lengths[order].cumsum() // settings.words
    batches = np.split(order, np.flatnonzero(np.diff(numbers)) + 1)
    return [[examples[at] for at in batches[batch]] for batch in random.permutation(len(batches))]


def fit(
    network: nn.Module,
    batches: Sequence[Sequence[TrainingSentence]],
    supertags: int,
    settings: Hyperparameters,
    work: Path,
) -> None:
    """Train a network by AdamW, with a step for each batch.

    Args:
        network: Given each sentence's inputs, it returns each one's rows of outputs.
        batches: All of them, for every epoch.
        supertags: How many columns of the outputs are theirs.
        settings: The rates.
        work: A folder to keep the progress in. The same training goes on from there.
    """
    weights = {name: each for name, each in network.named_parameters() if each.requires_grad}
    groups = [
        {
            "params": [each],
            "peak": settings.rate * (settings.haste if name.startswith("new") else 1),
        }
        for name, each in weights.items()
    ]
    optimiser = torch.optim.AdamW(
        groups, betas=(0.9, 0.99), weight_decay=settings.decay, fused=True
    )
    start, saved = 0, time.monotonic()
    work.mkdir(parents=True, exist_ok=True)
    if (checkpoint := work / f"{_fingerprint(network, batches, settings)}.pt").exists():
        start, kept, moments = torch.load(checkpoint)
        network.load_state_dict(kept, strict=False)
        optimiser.load_state_dict(moments)
    network.train()
    for step in progress(range(start, len(batches)), "Training", unit="batch"):
        torch.manual_seed(SEED + step)  # so that a resumed run is the same as an unbroken one
        batch = batches[step]
        with fast_products():
            outputs = network([example.inputs for example in batch])
        total = loss(outputs, [example.targets for example in batch], supertags)
        torch.autograd.backward(total / settings.words)
        nn.utils.clip_grad_norm_(weights.values(), 5)
        for group in optimiser.param_groups:
            group["lr"] = group["peak"] * _schedule(step / len(batches), settings)
        optimiser.step()
        optimiser.zero_grad()
        if time.monotonic() > saved + _SECONDS or step + 1 == len(batches):
            torch.save((step + 1, weights, optimiser.state_dict()), buffer := io.BytesIO())
            write_atomically(checkpoint, buffer.getvalue())
            saved = time.monotonic()
    network.eval()


def loss(outputs: list[Tensor], targets: Sequence[Targets], supertags: int) -> Tensor:
    """Return the cross-entropy of some sentences' supertags, heads and relations, summed."""
    table = pad_sequence(outputs, batch_first=True).float()
    tags, heads, relations = _padded(targets, "column").long().unbind(2)
    of_tags, of_heads, of_relations = _padded(targets, "probability").unbind(2)
    lengths, rows = torch.tensor([*map(len, outputs)])[:, None], torch.arange(table.shape[1])
    present = heads < lengths[..., None]  # a head may be a final mark that was left off
    heads, of_heads, of_relations = (
        heads * present,
        of_heads * present,
        of_relations * present[..., :1],
    )

    queries, keys, by_distance, roles = arcs.parts(table[..., supertags:])
    distances = torch.from_numpy(arcs.distances(len(rows)).astype(np.int64))
    arc_scores = queries @ keys.mT + by_distance.flatten(1)[:, distances]
    arc_scores = arc_scores.masked_fill((rows >= lengths)[:, None], -torch.inf)
    contested = (torch.from_numpy(CONTESTED)[relations] * of_relations).sum(2)

    sentences, sides = torch.arange(len(table))[:, None], (rows < heads[..., 0]).long()
    relation_scores = roles[sentences, rows, 0, sides] + roles[sentences, heads[..., 0], 1, sides]
    return (
        _errors(table[..., :supertags], tags, of_tags)
        + _errors(arc_scores, heads, of_heads) * (1 + (_EMPHASIS - 1) * contested)
        + _errors(relation_scores, relations, of_relations)
    ).sum()


def _fingerprint(
    network: nn.Module, batches: Sequence[Sequence[TrainingSentence]], settings: Hyperparameters
) -> str:
    """Return a name for a training, from its first weights, its targets and its settings."""
    total = hashlib.sha256(repr(settings).encode())
    for weight in network.parameters():
        total.update(weight.detach().float().numpy().tobytes())
    for batch in batches:
        total.update(b"".join(example.targets.tobytes() for example in batch))
    return total.hexdigest()[:24]


def _padded(targets: Sequence[Targets], field: str) -> Tensor:
    return pad_sequence(
        [torch.from_numpy(each[field].copy()) for each in targets], batch_first=True
    )


def _errors(scores: Tensor, columns: Tensor, probabilities: Tensor) -> Tensor:
    """Return the cross-entropy of each row of each sentence."""
    return -(scores.log_softmax(2).gather(2, columns) * probabilities).sum(2)


def _schedule(progress: float, settings: Hyperparameters) -> float:
    """Return the share of the peak rate: a short warm-up, and then a straight line down."""
    return min(progress / settings.warming + 0.05, 1 - progress * (1 - settings.last))
