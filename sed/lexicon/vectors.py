"""Word vectors, which the network, the rating and the order of senses share."""

from __future__ import annotations

import re
from functools import cache

from sed.files import resources
from sed.files.weights import Floats, load_weights
from sed.memos import memoised
from sed.text.tokens import plain

_DIGITS = re.compile(r"\d+")


@memoised(50_000)
def spelling(form: str) -> str:
    """Return a form as the weights know it: plain, in lower case, and with every number as 0."""
    return _DIGITS.sub("0", plain(form).lower())


@cache
def word_vectors() -> tuple[dict[str, int], Floats]:
    """Return the row number of each spelling, and the rows. Row 0 is zero."""
    names, arrays = load_weights(resources.GENERATED / "vectors.npz")
    return {word: row for row, word in enumerate(names["words"])}, arrays["vectors"]


def vector_of(form: str) -> Floats:
    """Return a form's vector, which is zero for an unknown one."""
    rows, vectors = word_vectors()
    vector: Floats = vectors[rows.get(spelling(form), 0)]
    return vector
