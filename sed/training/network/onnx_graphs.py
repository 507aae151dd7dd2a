"""Writing ONNX graphs whose products are taken in eight-bit integers."""

from __future__ import annotations

from typing import Any

import numpy as np
from onnx import TensorProto, helper, numpy_helper

from sed.files.weights import Floats

CONTRIB = "com.microsoft"  # the domain of ONNX Runtime's fused operators

# Weights have seven bits, so that a sum of two products fits the sixteen that AVX2 gives it.
_LARGEST_WEIGHT = 63


class OnnxGraph:
    """A graph with one input, to which nodes are added in order. A value is known by its name."""

    input = "input"

    def __init__(self) -> None:
        self._nodes: list[Any] = []
        self._constants: list[Any] = []
        self._rounded: dict[tuple[str, tuple[float, float]], str] = {}

    def add(self, operator: str, *inputs: Any, **attributes: Any) -> str:
        """Add a node and return its output. Each input is a value, or an array to be a constant."""
        names = [each if isinstance(each, str) else self._constant(each) for each in inputs]
        output = f"{operator}{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def product(self, value: str, span: tuple[float, float], matrix: Floats, bias: Floats) -> str:
        """Add ``value @ matrix + bias``. The value is cut to a span, which must hold 0.

        The span is fixed, so that a row's result does not depend on the other rows.
        """
        step = np.float32((span[1] - span[0]) / 255)
        zero = np.uint8(round(-span[0] / step))
        scales = np.maximum(np.abs(matrix).max(axis=0), 1e-8) / _LARGEST_WEIGHT
        weights = np.round(matrix / scales).astype(np.int8)
        if (value, span) not in self._rounded:
            self._rounded[value, span] = self.add("QuantizeLinear", value, step, zero)
        operands = self._rounded[value, span], weights, step, scales, zero, "", bias
        return self.add("MatMulIntegerToFloat", *operands, domain=CONTRIB)

    def serialised(self, output: str, width: int) -> bytes:
        """Return the model that gives one of the values, whose rows are so wide."""
        first = helper.make_tensor_value_info(self.input, TensorProto.FLOAT, [None] * 3)
        last = helper.make_tensor_value_info(output, TensorProto.FLOAT, [None, None, width])
        graph = helper.make_graph(self._nodes, "network", [first], [last], self._constants)
        versions = [helper.make_opsetid("", 17), helper.make_opsetid(CONTRIB, 1)]
        model: bytes = helper.make_model(
            graph, opset_imports=versions, ir_version=8
        ).SerializeToString()
        return model

    def _constant(self, array: Any) -> str:
        name = f"constant{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(np.asarray(array), name))
        return name
