"""The small network in PyTorch, to be trained. A test holds its outputs close to those that ship.

It is BERT's encoder (Devlin et al. 2019) with one row for each word, and with a bias in each
attention head for how far apart two words are. It has ReLU in place of GELU, since rounding to
eight bits then does that work for nothing.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from sed.files.weights import Ints
from sed.lexicon.vectors import word_vectors
from sed.model import arcs
from sed.model.inputs import FEATURES, VECTOR, WINDOW, piece_embeddings
from sed.model.pretrained import MINILM, folder_of

LAYERS, WIDTH, HEAD_WIDTH, EPSILON = 6, 384, 32, 1e-12  # the pretrained encoder's

# The rest are set by hand.
_FEATURE_WIDTH, _KEY_WIDTH = 64, 64
MIXING, NEARNESS = 0.1, 4.0  # factors on two new weights, so that one rate suits them all
_DROPOUT = 0.1
_MADE_RARE = 0.2  # the share of words that lose the feature for their own form
_MADE_UNKNOWN = 0.04  # the share that lose their vector too
_TAGS_GIVEN = 0.04  # the share whose tag is part of the input


class Transformer(nn.Module):
    """The network, given its weights by name.

    Those of a layer's attention heads, or of its neurons, have one of these on each row.
    """

    def __init__(self, weights: Mapping[str, Tensor]) -> None:
        super().__init__()
        self.weights = dict(weights)
        self.layers = sum(name.endswith(" up") for name in weights)
        for name, each in weights.items():
            self.weights[name] = parameter = nn.Parameter(each.detach().clone())
            self.register_parameter(name, parameter)

    def forward(self, sentences: Sequence[Ints]) -> list[Tensor]:
        """Return each sentence's rows of outputs, given its rows of inputs."""
        lengths = torch.tensor([*map(len, sentences)])
        present = torch.arange(int(lengths.max())) < lengths[:, None]
        state = self._embedded(np.concatenate(sentences), present.nonzero()[:, 1])
        for layer in range(self.layers):
            state = self._normal(state + self._attended(state, present, layer), f"{layer} attended")
            hidden = self.product(state, f"{layer} up").relu()
            state = self._normal(state + self.product(hidden, f"{layer} down"), f"{layer} fed")
        outputs = self.product(functional.dropout(state, _DROPOUT, self.training), "new scores")
        return [*torch.split(outputs, lengths.tolist())]

    def lower(self, layers: int) -> Transformer:
        """Return a copy with only so many layers, from the bottom."""
        upper = {str(layer) for layer in range(layers, self.layers)}
        kept = (name for name in self.weights if upper.isdisjoint(name.split()))
        return Transformer({name: self.weights[name] for name in kept})

    def product(self, values: Tensor, name: str) -> Tensor:
        """Return the result of one linear layer."""
        matrix, bias = self.linear(name)
        return torch.addmm(bias, values, matrix)

    def linear(self, name: str) -> tuple[Tensor, Tensor]:
        """Return a linear layer's matrix, with a row for each input, and its bias."""
        matrix, bias = self.weights[name].flatten(0, -2), self.weights[f"{name} bias"].flatten()
        if name == "new mixing":
            return matrix * MIXING, bias * MIXING
        return matrix.T if name.endswith(("query", "key", "value", "up")) else matrix, bias

    def nearness(self, layer: int) -> Tensor:
        """Return the bias of each of a layer's heads, for each bucket of distances."""
        return self.weights[f"new {layer} nearness"] * NEARNESS

    def _embedded(self, rows: Ints, positions: Tensor) -> Tensor:
        features, vectors = torch.tensor(rows[:, FEATURES:]), rows[:, VECTOR].copy()
        if self.training:  # some words are rare in new text, some unknown, and few tags are given
            draws = torch.rand(len(rows))
            features[draws < _MADE_RARE, 0] = 0
            vectors[draws.numpy() < _MADE_UNKNOWN] = 0
            features[torch.rand(len(rows)) > _TAGS_GIVEN, -1] = 0
        summed = functional.embedding_bag(features, self.weights["new features"], mode="sum")
        lexical = torch.cat([summed, torch.from_numpy(word_vectors()[1][vectors])], dim=1)
        state = torch.from_numpy(piece_embeddings(rows)) + self.product(lexical, "new mixing")
        return self._normal(state + self.weights["positions"].index_select(0, positions), "input")

    def _attended(self, state: Tensor, present: Tensor, layer: int) -> Tensor:
        """Return what a layer's attention adds. Only here are the sentences padded."""
        sentences, longest = present.shape
        places = present.flatten().nonzero()[:, 0]

        def padded_heads(name: str) -> Tensor:
            rows = self.product(state, f"{layer} {name}")
            padded = rows.new_zeros(present.numel(), rows.shape[1]).index_copy_(0, places, rows)
            return padded.view(sentences, longest, -1, HEAD_WIDTH).transpose(1, 2)

        scores = padded_heads("query") @ padded_heads("key").mT * HEAD_WIDTH**-0.5
        scores = scores + self.nearness(layer)[:, torch.from_numpy(buckets(longest))]
        scores = scores + torch.where(present, 0, -torch.inf)[:, None, None]
        heard = (
            (scores.softmax(3) @ padded_heads("value")).transpose(1, 2).reshape(present.numel(), -1)
        )
        return self.product(heard.index_select(0, places), f"{layer} output")

    def _normal(self, values: Tensor, name: str) -> Tensor:
        scale, shift = self.weights[f"{name} scale"], self.weights[f"{name} shift"]
        return functional.layer_norm(values, (WIDTH,), scale, shift, EPSILON)


def buckets(rows: int) -> Ints:
    """Return the bucket of the distance between each pair of a sentence's rows."""
    return arcs.distances(rows) % np.int32(arcs.DISTANCES)


def pretrained(features: int, supertags: int) -> Transformer:
    """Return the pretrained encoder, with new weights for so many features and supertags."""
    base = load_file(folder_of(MINILM) / "model.safetensors")
    outputs = supertags + arcs.width(_KEY_WIDTH)
    positions = base["embeddings.position_embeddings.weight"][: WINDOW + 1]
    weights = {
        "positions": positions + base["embeddings.token_type_embeddings.weight"][0],
        "input scale": base["embeddings.LayerNorm.weight"],
        "input shift": base["embeddings.LayerNorm.bias"],
        "new features": 0.02 * torch.randn(features, _FEATURE_WIDTH),
        "new mixing": 0.1 * torch.randn(_FEATURE_WIDTH + word_vectors()[1].shape[1], WIDTH),
        "new mixing bias": torch.zeros(WIDTH),
        "new scores": 0.02 * torch.randn(WIDTH, outputs),
        "new scores bias": torch.zeros(outputs),
    }
    for layer in range(LAYERS):
        prefix = f"encoder.layer.{layer}."
        own = {name.removeprefix(prefix): each for name, each in base.items()}
        weights |= {f"{layer} {name}": each.contiguous() for name, each in _layer(own).items()}
        weights[f"new {layer} nearness"] = torch.zeros(WIDTH // HEAD_WIDTH, arcs.DISTANCES)
    return Transformer(weights)


def _layer(base: Mapping[str, Tensor]) -> dict[str, Tensor]:
    """Return one pretrained layer's weights, with our names and shapes."""
    weights = {
        "output": by_head(base["attention.output.dense.weight"].T),
        "output bias": base["attention.output.dense.bias"],
        "attended scale": base["attention.output.LayerNorm.weight"],
        "attended shift": base["attention.output.LayerNorm.bias"],
        "up": base["intermediate.dense.weight"],
        "up bias": base["intermediate.dense.bias"],
        "down": base["output.dense.weight"].T,
        "down bias": base["output.dense.bias"],
        "fed scale": base["output.LayerNorm.weight"],
        "fed shift": base["output.LayerNorm.bias"],
    }
    for name in ("query", "key", "value"):
        for ours, theirs in ((name, "weight"), (f"{name} bias", "bias")):
            weights[ours] = by_head(base[f"attention.self.{name}.{theirs}"])
    return weights


def by_head(weights: Tensor) -> Tensor:
    """Return some weights with a row for each attention head."""
    return torch.unflatten(weights, 0, (-1, HEAD_WIDTH))
