"""Word pieces (Wu et al. 2016) and their embeddings, which are those of all-MiniLM-L6-v2.

The small network reads words through them, and does not change them. So they still tell how alike
two phrases are in meaning.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache

import numpy as np

from sed.files import resources
from sed.files.weights import Floats, Ints, QuantisedMatrix, load_table
from sed.text.tokens import plain

SPECIAL = ("[PAD]", "[UNK]", "[CLS]")  # the first rows. That of the first is zero
UNKNOWN, OPENING = 1, 2
CONTINUATION = "##"  # opens the name of a piece that does not open a word

_RUNS = re.compile(r"[^\W_]+|\S")
_LONGEST = 20  # characters; no piece has more


@cache
def piece_table() -> tuple[dict[str, int], QuantisedMatrix]:
    """Return the row number of each piece, and the rows."""
    names, table = load_table(resources.GENERATED / "pieces.npz", "pieces")
    return {name: row for row, name in enumerate(names)}, table


def pieces_of(text: str) -> list[int]:
    """Return the rows of some text's pieces. Letter case and accents make no difference."""
    letters = unicodedata.normalize("NFD", " ".join(map(plain, text.lower().split())))
    if not letters.isascii():
        letters = "".join([each for each in letters if not unicodedata.combining(each)])
    return [row for run in _RUNS.findall(letters) for row in _split(run)] or [UNKNOWN]


def phrase_vector(text: str) -> Floats:
    """Return a unit vector for a phrase. Its product with another's is their likeness."""
    rows: Ints = np.array(pieces_of(text), np.int32)
    total = piece_table()[1].rows(rows).sum(axis=0)
    vector: Floats = total / np.linalg.norm(total)
    return vector


def _split(run: str) -> list[int]:
    """Return the rows for a mark or a run of letters, taking the longest piece each time."""
    rows, found, start = piece_table()[0], [], 0
    while start < len(run):
        opening, end = CONTINUATION if start else "", min(len(run), start + _LONGEST)
        while end > start and opening + run[start:end] not in rows:
            end -= 1
        if end == start:
            return [UNKNOWN]
        found.append(rows[opening + run[start:end]])
        start = end
    return found
