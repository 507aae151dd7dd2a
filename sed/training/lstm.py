"""The small network in PyTorch, to be trained. A test holds its outputs equal to those on numpy."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import embedding_bag

from sed.files.weights import Floats
from sed.lexicon.vectors import word_vectors
from sed.model import arcs
from sed.model.inputs import Inputs
from sed.model.network import Schedule
from sed.model.small import LAYERS, LSTM_PARTS

# All are set by hand.
_WIDTH, _MEMORY, _HIDDEN = 128, 112, 256  # of the embeddings, each LSTM and the hidden layer
_KEY_WIDTH = 48
_DROPOUT = 0.15
_MADE_RARE = 0.2  # the share of words that lose the feature for their own form
_MADE_UNKNOWN = 0.04  # the share that lose their vector too
_TAGS_GIVEN = 0.04  # the share whose tag is part of the input


class Trainable(nn.Module):
    """A ``SmallModel``'s network, with random weights for so many features and supertags."""

    def __init__(self, features: int, supertags: int) -> None:
        super().__init__()
        self._vectors = torch.from_numpy(word_vectors()[1].copy())
        shapes: dict[str, tuple[int, ...]] = {
            "features": (features, _WIDTH),
            "vectors": (self._vectors.shape[1], _WIDTH),
            "hidden": (2 * _MEMORY, _HIDDEN),
            "bias": (_HIDDEN,),
            "scores": (_HIDDEN, supertags + arcs.width(_KEY_WIDTH)),
        }
        for layer in range(LAYERS):
            shapes[f"layer{layer} inward"] = (4 * _MEMORY if layer else 2 * _WIDTH, 3 * _MEMORY)
            shapes[f"layer{layer} onward"] = (2 * _MEMORY, 3 * _MEMORY)
            shapes[f"layer{layer} bias"] = (6 * _MEMORY,)
        self.weights = nn.ParameterDict({name: _initial(shapes[name]) for name in shapes})
        self.noise = nn.Dropout(_DROPOUT)

    def as_arrays(self) -> dict[str, Floats]:
        """Return the weights as a ``SmallModel`` takes them."""
        return {name: each.detach().numpy() for name, each in self.weights.items()}

    def forward(self, sentences: Sequence[Inputs]) -> list[Tensor]:
        """Return each sentence's rows of outputs."""
        inputs, weights = stacked(sentences), self.weights
        features, vectors = (torch.from_numpy(each).long() for each in inputs[:2])
        if self.training:  # some words are rare in new text, some unknown, and few tags are given
            draws = torch.rand(len(vectors))
            features[draws < _MADE_RARE, 0] = 0
            vectors[draws < _MADE_UNKNOWN] = 0
            features[torch.rand(len(vectors)) > _TAGS_GIVEN, -1] = 0
        state = embedding_bag(features, weights["features"], mode="sum")
        state = state + self._vectors[vectors] @ weights["vectors"]
        schedule = Schedule.of(inputs.lengths)
        state = self._recur(self.noise(state), schedule, "layer0")
        for layer in range(1, LAYERS):
            state = state + self._recur(self.noise(state), schedule, f"layer{layer}")
        hidden = (self.noise(state) @ weights["hidden"] + weights["bias"]).relu()
        return [*(self.noise(hidden) @ weights["scores"]).split(inputs.lengths)]

    def _recur(self, values: Tensor, schedule: Schedule, name: str) -> Tensor:
        """Return the named LSTM's outputs for each word, from both ends of its sentence."""
        inward, onward, bias = (self.weights[f"{name} {part}"] for part in LSTM_PARTS)
        rows = torch.from_numpy(schedule.rows).long()
        gates = values[rows] @ inward.view(2, -1, 3 * _MEMORY) + bias.view(2, 1, -1)
        onward = self.noise(onward).view(2, _MEMORY, -1)
        sizes = [step.stop - step.start for step in schedule.steps]
        memory = output = values.new_zeros(2, sizes[0], _MEMORY)
        outputs = []
        for size, now in zip(sizes, gates.split(sizes, dim=1), strict=True):
            proposed, written, shown = now.baddbmm(output[:, :size], onward).tanh().chunk(3, dim=2)
            memory = memory[:, :size].lerp(proposed, (written + 1) / 2)
            output = memory * (shown + 1) / 2
            outputs.append(output)
        directions = zip(torch.cat(outputs, dim=1), rows.argsort(dim=1), strict=True)
        return torch.cat([own[order] for own, order in directions], dim=1)


def _initial(shape: tuple[int, ...]) -> Tensor:
    """Return zeros for a bias, and for a matrix a scale that keeps its output's variance modest."""
    scale: float = 0.7 * min(shape[0], 400) ** -0.5 if len(shape) > 1 else 0
    return torch.randn(shape) * scale


def stacked(sentences: Sequence[Inputs]) -> Inputs:
    """Return several sentences as one batch."""
    return Inputs(
        np.concatenate([inputs.features for inputs in sentences]),
        np.concatenate([inputs.vectors for inputs in sentences]),
        [length for inputs in sentences for length in inputs.lengths],
    )
