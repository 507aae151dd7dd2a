"""Learned weights on disk: lists of names and arrays in one ``.npz``, with no pickles."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from sed.files.writing import write_atomically

Floats: TypeAlias = NDArray[np.float32]
Ints: TypeAlias = NDArray[np.int32]


class QuantisedMatrix(NamedTuple):
    """A matrix as it is stored, to save memory: in eight bits, with a scale for each row."""

    rounded: NDArray[np.int8]
    scales: Floats

    def rows(self, numbers: Ints) -> Floats:
        """Return some of its rows."""
        found: Floats = self.rounded.take(numbers, axis=0).astype(np.float32)
        found *= self.scales.take(numbers, axis=0)
        return found


def save_weights(
    path: Path,
    names: Mapping[str, Sequence[str]],
    arrays: Mapping[str, Floats],
    graph: bytes = b"",
) -> None:
    """Write lists of names and arrays to a file, with any ONNX graph that goes with them.

    Matrices are rounded to eight bits, with a scale for each row, which costs no measurable
    accuracy. Other arrays have sixteen.
    """
    stored: dict[str, Any] = {"graph": np.frombuffer(graph, np.uint8)} if graph else {}
    for key, items in names.items():
        stored[f"names/{key}"] = np.frombuffer("\n".join(items).encode(), np.uint8)
    for key, array in arrays.items():
        if array.ndim == 2:
            scale = np.maximum(np.abs(array).max(axis=1, keepdims=True), 1e-8) / 127
            stored[f"scale/{key}"] = scale.astype(np.float32)
            stored[f"array/{key}"] = np.round(array / scale).astype(np.int8)
        else:
            stored[f"array/{key}"] = array.astype(np.float16)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **stored)
    write_atomically(path, buffer.getvalue())


def load_weights(path: Path) -> tuple[dict[str, list[str]], dict[str, Floats]]:
    """Return the lists of names and the arrays that ``save_weights`` wrote."""
    names, arrays = {}, {}
    with np.load(path, allow_pickle=False) as stored:
        for member in stored.files:
            kind, _, key = member.partition("/")
            if kind == "names":
                names[key] = _names(stored, key)
            elif kind == "array":
                scale = stored.get(f"scale/{key}", np.float32(1))
                arrays[key] = stored[member].astype(np.float32, order="C") * scale
    return names, arrays


def load_table(path: Path, key: str) -> tuple[list[str], QuantisedMatrix]:
    """Return the list of names and the matrix that share a key. The matrix stays rounded."""
    with np.load(path, allow_pickle=False) as stored:
        return _names(stored, key), QuantisedMatrix(stored[f"array/{key}"], stored[f"scale/{key}"])


def load_graph(path: Path) -> bytes:
    """Return the graph that ``save_weights`` wrote."""
    with np.load(path, allow_pickle=False) as stored:
        return bytes(stored["graph"])


def _names(stored: Mapping[str, NDArray[np.uint8]], key: str) -> list[str]:
    text: str = stored[f"names/{key}"].tobytes().decode()
    return text.split("\n") if text else []
