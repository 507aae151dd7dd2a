"""Learned weights on disk: lists of names and arrays in one ``.npz``, with no pickles."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sed import resources
from sed.files import write_atomically
from sed.lexicon.tokens import plain
from sed.memos import memoised

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]

_DIGITS = re.compile(r"\d+")


def save_weights(path: Path, names: Mapping[str, Sequence[str]], arrays: Mapping[str, Floats]) -> None:
    """Matrices are rounded to eight bits a row, which costs no measurable accuracy."""
    stored: dict[str, Any] = {}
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
    names, arrays = {}, {}
    with np.load(path, allow_pickle=False) as stored:
        for member in stored.files:
            kind, _, key = member.partition("/")
            if kind == "names":
                names[key] = stored[member].tobytes().decode().split("\n")
            elif kind == "array":
                arrays[key] = stored[member].astype(np.float32, order="C") * stored.get(f"scale/{key}", np.float32(1))
    return names, arrays


@memoised(50_000)
def spelling(form: str) -> str:
    """The name under which weights know a form: plain, in lower case, and with every number as 0."""
    return _DIGITS.sub("0", plain(form).lower())


@cache
def word_vectors() -> tuple[dict[str, int], Floats]:
    """Row numbers by spelling, and the rows. Row 0 is zero."""
    names, arrays = load_weights(resources.GENERATED / "vectors.npz")
    return {word: row for row, word in enumerate(names["words"])}, arrays["vectors"]


def vector_of(form: str) -> Floats:
    rows, vectors = word_vectors()
    vector: Floats = vectors[rows.get(spelling(form), 0)]
    return vector
