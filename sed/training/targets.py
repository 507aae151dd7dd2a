"""What a network should say of each word of a gold tree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np

from sed.files.weights import Ints
from sed.model.labels import RELATIONS
from sed.training.oracle import held_arcs
from sed.training.terminals import gold_terminals
from sed.training.treebank import Gold

IGNORED = -1  # a target that adds nothing to the loss


def supertags_of(gold: Gold) -> list[str]:
    """Return the name of each word's supertag: its two tags and its terminal."""
    pairs = zip(gold, gold_terminals(gold), strict=True)
    return [f"{word.upos} {word.xpos} {terminal}" for word, terminal in pairs]


def supertag_columns(sentences: Iterable[list[str]]) -> dict[str, int]:
    """Return a column for each supertag that occurs often enough to be learned."""
    counts = Counter(name for sentence in sentences for name in sentence)
    common = sorted(name for name, count in counts.items() if count > 3)
    return {name: column for column, name in enumerate(common)}


def targets_of(gold: Gold, supertags: list[str], columns: Mapping[str, int]) -> Ints:
    """Return a row for the root, and then each word's: its supertag, its head and its relation."""
    rows = [(IGNORED, IGNORED, IGNORED)]
    for supertag, (head, relation) in zip(supertags, held_arcs(gold), strict=True):
        label = RELATIONS.index(relation) if relation in RELATIONS else IGNORED
        rows.append((columns.get(supertag, IGNORED), head + 1, label))
    return np.array(rows, np.int32)
