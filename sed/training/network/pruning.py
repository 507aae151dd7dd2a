"""Making the small network faster, by removing the attention heads and neurons that matter least.

How much one matters is the Fisher information of a gate on its output (Kwon et al. 2022).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from sed.training.network.loop import TrainingSentence, loss
from sed.training.network.transformer import HEAD_WIDTH, LAYERS, WIDTH, Transformer


class _Kind(NamedTuple):
    """Heads, or neurons."""

    names: tuple[str, ...]  # of a layer's weights with a row for each, the outgoing ones first
    group: int  # how many are kept or removed together
    cost: int  # of a group, in multiplications for each word


_INWARD = [f"{{}} {name}{part}" for name in ("query", "key", "value") for part in ("", " bias")]
_HEADS = _Kind(("{} output", "new {} nearness", *_INWARD), 1, 4 * WIDTH * HEAD_WIDTH)
_NEURONS = _Kind(("{} down", "{} up", "{} up bias"), 16, 16 * 2 * WIDTH)


def pruned(
    network: Transformer,
    share: float,
    batches: Sequence[Sequence[TrainingSentence]],
    supertags: int,
) -> Transformer:
    """Return a copy whose layers cost about a share of what the pretrained ones do.

    Each layer keeps at least one group of each kind. The batches show what matters.
    """
    blocks = _blocks(network)
    ranked = [each.sort(descending=True) for each in _importance(network, batches, supertags)]
    offers = [
        (float(worth) / kind.cost, block)
        for block, ((kind, _), own) in enumerate(zip(blocks, ranked, strict=True))
        for worth in own.values.view(-1, kind.group).sum(1)[1:]
    ]
    groups = [1] * len(blocks)
    budget = share * LAYERS * 12 * WIDTH**2 - sum(kind.cost for kind, _ in blocks)
    for _, block in sorted(offers, reverse=True):
        if (budget := budget - blocks[block][0].cost) >= 0:
            groups[block] += 1
    weights = dict(network.weights)
    for (kind, layer), own, count in zip(blocks, ranked, groups, strict=True):
        for name in kind.names:
            weights[name.format(layer)] = weights[name.format(layer)][
                own.indices[: count * kind.group]
            ]
    return Transformer(weights)


def _blocks(network: Transformer) -> list[tuple[_Kind, int]]:
    return [(kind, layer) for layer in range(network.layers) for kind in (_HEADS, _NEURONS)]


def _importance(
    network: Transformer, batches: Sequence[Sequence[TrainingSentence]], supertags: int
) -> list[Tensor]:
    """Return how much each unit of each block matters."""
    outgoing = [network.weights[kind.names[0].format(layer)] for kind, layer in _blocks(network)]
    totals = [torch.zeros(len(each)) for each in outgoing]
    for batch in batches:
        outputs = network.eval()([example.inputs for example in batch])
        error = loss(outputs, [example.targets for example in batch], supertags)
        slopes = torch.autograd.grad(error, outgoing)
        for total, weight, slope in zip(totals, outgoing, slopes, strict=True):
            total += (weight.detach() * slope).flatten(1).sum(1) ** 2
    return totals
