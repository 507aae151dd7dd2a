"""What a network should say of each word: what a gold tree has, or what a teacher finds likely.

Targets have a row for the root, and then one for each word. A row has three distributions: over
supertags, over heads, and over relations to the first of those heads. Each is kept as its likeliest
few columns, with their probabilities. One that has no probability adds nothing to the loss.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from sed.files.weights import Floats
from sed.model.labels import PP_RELATIONS, RELATIONS
from sed.model.scores import Scores
from sed.model.softmax import softmax
from sed.training.oracle import held_arcs
from sed.training.terminals import gold_terminals
from sed.training.treebank import Gold

Targets: TypeAlias = NDArray[np.void]

SUPERTAG, HEAD, RELATION = range(3)
# By relation, whether the desk is asked for the head. These are few, and hard.
CONTESTED = np.isin(RELATIONS, [*PP_RELATIONS, "acl", "acl:relcl"])

_TARGET = np.dtype([("column", np.int16), ("probability", np.float32)])
_KEPT = 4  # columns of a distribution; set by hand


def supertags_of(gold: Gold) -> list[str]:
    """Return the name of each word's supertag: its two tags and its terminal."""
    pairs = zip(gold, gold_terminals(gold), strict=True)
    return [f"{word.upos} {word.xpos} {terminal}" for word, terminal in pairs]


def supertag_columns(sentences: Iterable[list[str]]) -> dict[str, int]:
    """Return a column for each supertag that occurs often enough to be learned."""
    counts = Counter(name for sentence in sentences for name in sentence)
    common = sorted(name for name, count in counts.items() if count > 3)
    return {name: column for column, name in enumerate(common)}


def targets_of(gold: Gold, supertags: list[str], columns: Mapping[str, int]) -> Targets:
    """Return the targets that a gold tree sets, each of which is certain."""
    rows = [(-1, -1, -1)]
    for supertag, (head, relation) in zip(supertags, held_arcs(gold), strict=True):
        label = RELATIONS.index(relation) if relation in RELATIONS else -1
        rows.append((columns.get(supertag, -1), head + 1, label))
    wanted = np.array(rows)
    targets = np.zeros((len(rows), 3, _KEPT), _TARGET)
    targets["column"][..., 0] = wanted.clip(min=0)
    targets["probability"][..., 0] = wanted >= 0
    return targets


def soft_targets(scores: Scores) -> Targets:
    """Return the targets that a model's scores for one sentence set."""
    heads, as_dependent, as_head = scores.arcs.heads, scores.arcs.as_dependent, scores.arcs.as_head
    rows, best = np.arange(1, len(heads)), heads[1:].argmax(axis=1)
    sides = (rows < best).astype(int)
    relations = softmax(as_dependent[rows, sides] + as_head[best, sides])
    targets = np.zeros((len(heads), 3, _KEPT), _TARGET)
    for kind, distributions in enumerate((scores.tags.by_supertag, heads[1:], relations)):
        _keep_likeliest(distributions, targets[1:, kind])
    # Training never tells a model how a mark or the root's word is related, so it only guesses.
    unrelated = (best == 0) | [tag.upos == "PUNCT" for tag in scores.tags.best]
    targets["probability"][1:][unrelated, RELATION] = 0
    return targets


def _keep_likeliest(distributions: Floats, into: Targets) -> None:
    columns = np.argsort(-distributions, axis=1, kind="stable")[:, :_KEPT]
    kept = into[:, : columns.shape[1]]
    kept["column"], kept["probability"] = columns, np.take_along_axis(distributions, columns, 1)
