"""Running an ONNX graph of one input and one output."""

from __future__ import annotations

import onnxruntime

from sed.files.weights import Floats


class Runtime:
    """Runs a serialised graph in the thread that calls it. Several threads may call at once."""

    def __init__(self, graph: bytes) -> None:
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # a pool of threads would not survive a fork
        options.enable_cpu_mem_arena = options.enable_mem_pattern = False  # sizes vary widely
        self._session = onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])
        self.width: int = self._session.get_outputs()[0].shape[-1]  # of a row of its output

    def run(self, values: Floats) -> Floats:
        """Return the graph's output."""
        outputs: Floats = self._session.run(None, {"input": values})[0]
        return outputs
