"""Taking training's products in fewer bits, which is far faster than float32."""

from __future__ import annotations

import numpy as np
import torch
from torch import Tensor, nn

from sed.files.weights import Floats
from sed.model.runtime import Runtime
from sed.training.network.onnx_graphs import OnnxGraph

_NATIVE = torch.cpu._is_avx512_bf16_supported()  # without it, bfloat16 is slower than float32

# Both are set by hand.
_OUTLIERS = 24  # inputs of a layer
_MARGIN = 1.1  # on the span of the others


def fast_products() -> torch.autocast:
    """Return a context in which products are taken in bfloat16, if the processor has it."""
    return torch.autocast("cpu", torch.bfloat16, enabled=_NATIVE)


def round_frozen(network: nn.Module) -> None:
    """Round the layers that do not learn to bfloat16 once, in place of at each product."""
    for layer in network.modules():
        if _NATIVE and isinstance(layer, nn.Linear) and not layer.weight.requires_grad:
            layer.bfloat16()


def round_trained(network: nn.Module) -> None:
    """Round a network that will learn no more to eight-bit integers, which are faster still."""
    for parent in [*network.modules()]:
        for name, child in [*parent.named_children()]:
            if isinstance(child, nn.Linear):
                setattr(parent, name, _InIntegers(child))


class _InIntegers(nn.Module):
    """A linear layer that rounds all its inputs but the few largest (Dettmers et al. 2022).

    The first batch that it is given shows which those are, and how large the others become.
    """

    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        self._matrix, self._bias = layer.weight.numpy().T, layer.bias.numpy()
        self._runtime: Runtime | None = None

    def forward(self, values: Tensor) -> Tensor:
        self._runtime = self._runtime or self._calibrated(values.flatten(0, 1).numpy())
        return torch.from_numpy(self._runtime.run(values.numpy()))

    def _calibrated(self, sample: Floats) -> Runtime:
        others, outliers = np.split(np.abs(sample).max(axis=0).argsort(), [-_OUTLIERS])
        low, high = sample[:, others].min(initial=0), sample[:, others].max(initial=0)
        graph, rest = OnnxGraph(), self._matrix.copy()
        rest[outliers] = 0
        rounded = graph.product(graph.input, (_MARGIN * low, _MARGIN * high), rest, self._bias)
        largest = graph.add("Gather", graph.input, outliers, axis=2)
        total = graph.add("Add", rounded, graph.add("MatMul", largest, self._matrix[outliers]))
        return Runtime(graph.serialised(total, len(self._bias)))
