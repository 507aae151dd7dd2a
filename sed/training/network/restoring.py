"""Reading a small network back into PyTorch from its file, so that it can learn more."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import onnx
import torch
from torch import Tensor

from sed.files.weights import load_graph, load_weights
from sed.training.network.transformer import MIXING, NEARNESS, WIDTH, Transformer, by_head


def restored(path: Path) -> Transformer:
    """Return the network that a file was exported from, with its weights as they were rounded."""
    graph = onnx.load_from_string(load_graph(path)).graph
    products, norms = (
        _constants(graph, "MatMulIntegerToFloat"),
        _constants(graph, "LayerNormalization"),
    )
    weights = {"new features": torch.from_numpy(load_weights(path)[1]["features"])}

    def take_product(name: str) -> None:
        rounded, _, scales, _, weights[f"{name} bias"] = next(products)
        weights[name] = rounded * scales

    def take_norm(name: str) -> None:
        weights[f"{name} scale"], weights[f"{name} shift"] = next(norms)

    tables = (each[0] for each in _constants(graph, "Slice"))
    weights["positions"] = next(table for table in tables if table.shape[1:] == (WIDTH,))
    take_product("new mixing")
    for name in ("new mixing", "new mixing bias"):
        weights[name] = weights[name] / MIXING
    take_norm("input")
    for layer, (nearness,) in enumerate(_constants(graph, "Gather")):
        weights[f"new {layer} nearness"] = nearness[0] / NEARNESS
        for name in ("query", "key", "value", "output", "up", "down"):
            take_product(f"{layer} {name}")
        for name in ("query", "key", "value", "up"):
            weights[f"{layer} {name}"] = weights[f"{layer} {name}"].T.contiguous()
        for name in ("query", "key", "value", "query bias", "key bias", "value bias", "output"):
            weights[f"{layer} {name}"] = by_head(weights[f"{layer} {name}"])
        take_norm(f"{layer} attended")
        take_norm(f"{layer} fed")
    take_product("new scores")
    return Transformer(weights)


def _constants(graph: onnx.GraphProto, operator: str) -> Iterator[list[Tensor]]:
    """Yield the constant inputs of each node with some operator, in the order of the export."""
    known = {each.name: each for each in graph.initializer}
    for node in graph.node:
        if node.op_type == operator:
            own = (known[name] for name in node.input if name in known)
            yield [torch.tensor(onnx.numpy_helper.to_array(each)) for each in own]
