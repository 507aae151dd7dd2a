"""The small network's layers as an ONNX graph.

Its input is some sentences of one length. A row has the embeddings of a word's pieces, and then
those of its features and its vector.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import torch
from onnx import TensorProto
from torch import Tensor

from sed.files.weights import Floats
from sed.model.inputs import WINDOW
from sed.training.network.loop import TrainingSentence
from sed.training.network.onnx_graphs import CONTRIB, OnnxGraph
from sed.training.network.transformer import EPSILON, WIDTH, Transformer, buckets


class _Watched(Transformer):
    """Notes the least and the greatest input that each linear layer is given."""

    def __init__(self, network: Transformer) -> None:
        super().__init__(network.weights)
        self.spans: dict[str, tuple[float, float]] = {}

    def product(self, values: Tensor, name: str) -> Tensor:
        low, high = self.spans.get(name, (0.0, 0.0))
        self.spans[name] = min(low, float(values.min())), max(high, float(values.max()))
        return super().product(values, name)


def exported(network: Transformer, batches: Sequence[Sequence[TrainingSentence]]) -> bytes:
    """Return a network's graph. The batches show how large its values become."""
    watched = _Watched(network).eval().requires_grad_(False)
    for batch in batches:
        watched([example.inputs for example in batch])
    return _Writer(watched).serialised()


class _Writer:
    """Adds to a graph, step for step, what ``Transformer.forward`` does."""

    def __init__(self, network: _Watched) -> None:
        self._network, self._graph = network, OnnxGraph()
        self._length = self._graph.add("Shape", OnnxGraph.input, start=1, end=2)

    def serialised(self) -> bytes:
        add, state = self._graph.add, self._embedded()
        table = buckets(WINDOW + 1).astype(np.uint8)
        apart = add("Cast", self._opening(self._opening(table, 0), 1), to=TensorProto.INT32)
        for layer in range(self._network.layers):
            state = self._normal(state, self._attended(state, apart, layer), f"{layer} attended")
            hidden = self._product(state, f"{layer} up")  # the next product's span starts at 0
            state = self._normal(state, self._product(hidden, f"{layer} down"), f"{layer} fed")
        width = len(self._weight("new scores bias"))
        return self._graph.serialised(self._product(state, "new scores"), width)

    def _embedded(self) -> str:
        add = self._graph.add
        pieces, lexical = (
            add("Slice", OnnxGraph.input, [start], [end], [2])
            for start, end in ((0, WIDTH), (WIDTH, WIDTH + len(self._weight("new mixing"))))
        )
        placed = add("Add", pieces, self._opening(self._weight("positions"), 0))
        return self._normal(placed, self._product(lexical, "new mixing"), "input")

    def _attended(self, state: str, apart: str, layer: int) -> str:
        add, nearness = self._graph.add, self._network.nearness(layer).numpy()
        parts = [self._product(state, f"{layer} {name}") for name in ("query", "key", "value")]
        inputs = *parts, "", "", add("Gather", nearness[None], apart, axis=2)
        heard = add("MultiHeadAttention", *inputs, num_heads=len(nearness), domain=CONTRIB)
        return self._product(heard, f"{layer} output")

    def _product(self, value: str, name: str) -> str:
        matrix, bias = map(torch.Tensor.numpy, self._network.linear(name))
        return self._graph.product(value, self._network.spans[name], matrix, bias)

    def _normal(self, one: str, other: str, name: str) -> str:
        """Add the normalised sum of two values."""
        scale, shift = self._weight(f"{name} scale"), self._weight(f"{name} shift")
        total = self._graph.add("Add", one, other)
        return self._graph.add("LayerNormalization", total, scale, shift, epsilon=EPSILON)

    def _opening(self, table: object, axis: int) -> str:
        """Add as much of a table as the sentences are long."""
        return self._graph.add("Slice", table, [0], self._length, [axis])

    def _weight(self, name: str) -> Floats:
        return self._network.weights[name].numpy()
