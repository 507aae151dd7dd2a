"""Word vectors from raw text: a truncated SVD of positive mutual information.

The method is Levy and Goldberg's (2014). Contexts are the next word on each side, which draws words
of one category together, and the three beyond it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import svds

from sed.files.progress import progress
from sed.files.weights import save_weights
from sed.lexicon.vectors import spelling
from sed.text.tokens import find_tokens

# All are set by hand.
_WIDTH = 96
_WORDS, _CONTEXT_WORDS = 56_000, 10_000  # the commonest so many
_LEAST_COUNT = 4
_OFFSETS = {(-4, -3, -2): 0.6, (-1,): 1.0, (1,): 1.0, (2, 3, 4): 0.6}  # each context's weight


def build_vectors(sentences: Iterable[str], output: Path) -> None:
    """Write ``vectors.npz``: a vector of unit length for each word, commonest first."""
    stream = []
    for sentence in progress(sentences, "Reading", unit=" sentences"):
        stream += [*(spelling(token.form) for token in find_tokens(sentence)), "<s>"]
    common = Counter(stream).most_common(_WORDS)
    words = ["", *(word for word, count in common if count >= _LEAST_COUNT)]
    number = {word: at for at, word in enumerate(words)}
    ids = np.array([number.get(word, 0) for word in stream], np.int32)
    blocks = []
    for offsets, weight in _OFFSETS.items():
        blocks.append(weight * _association(ids, offsets, len(words)))
    rank = min(_WIDTH, len(words) - 1)
    left, values, _ = svds(sparse.hstack(blocks).tocsr().astype(np.float32), k=rank, random_state=0)
    vectors = left * np.sqrt(values)
    vectors -= vectors.mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    vectors[0] = 0  # the row of every word that has none
    save_weights(output / "vectors.npz", {"words": words}, {"vectors": vectors.astype(np.float32)})


def _association(ids: np.ndarray, offsets: tuple[int, ...], size: int) -> sparse.csr_matrix:
    """Return the positive mutual information of each word with those at some offsets from it."""
    contexts = np.concatenate([np.roll(ids, -offset) for offset in offsets])
    ids = np.tile(ids, len(offsets))
    keep = contexts < _CONTEXT_WORDS
    shape = size, min(size, _CONTEXT_WORDS)
    pairs = ids[keep], contexts[keep]
    counts = sparse.csr_matrix((np.ones(keep.sum()), pairs), shape=shape).tocoo()
    rows = np.asarray(counts.sum(axis=1)).ravel()
    columns = np.asarray(counts.sum(axis=0)).ravel() ** 0.75
    information = np.log(counts.data * columns.sum() / (rows[counts.row] * columns[counts.col]))
    # Rare pairs overstate their information; Pantel and Lin (2002) discount them so.
    scores = np.maximum(information, 0) * counts.data / (counts.data + 1)
    return sparse.csr_matrix((scores, (counts.row, counts.col)), shape=shape)
