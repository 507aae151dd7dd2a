"""Learning which words people put for others, from two wordings of the same questions."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

import numpy as np

from sed.files.weights import save_weights
from sed.rdf.shipped import word_list
from sed.schema.identifiers import stem
from sed.training.ranker.gold import GoldQuestion, read_examples

# All are set by hand.
_LONGEST = 2  # words on either side
_ALIKE = 0.6  # the share of their words that two wordings of one question have in common
_RAREST = 2  # graphs. So a question's own graph is never the only witness for it in training


def build_rewordings(plain: Path, reworded: Path, output: Path) -> None:
    """Write ``rewordings.npz``: pairs of phrases, each with how many graphs it was seen in."""
    originals: dict[object, list[GoldQuestion]] = defaultdict(list)
    for each in read_examples(plain):
        originals[each.graph, each.rows].append(each)
    graphs: dict[tuple[str, ...], set[Path]] = defaultdict(set)
    for each in read_examples(reworded):
        for pair in replacements(each.text, [own.text for own in originals[each.graph, each.rows]]):
            graphs[tuple(sorted(pair))].add(each.graph)
    kept = sorted(pair for pair, seen in graphs.items() if len(seen) >= _RAREST)
    counts = np.array([len(graphs[pair]) for pair in kept], np.float32)
    names = {"phrases": [phrase for pair in kept for phrase in pair]}
    save_weights(output / "rewordings.npz", names, {"graphs": counts})


def replacements(text: str, originals: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each short phrase that stands for another in the nearest of some texts.

    >>> [*replacements("List the forenames of clients.", ["List the first names of customers."])]
    [('forename', 'first name'), ('client', 'customer')]
    """
    own = _stems(text)
    others = map(_stems, originals)
    other = max(others, key=lambda each: SequenceMatcher(None, own, each).ratio(), default=[])
    nearest = SequenceMatcher(None, own, other)
    if nearest.ratio() < _ALIKE:
        return
    for change, start, end, first, last in nearest.get_opcodes():
        sides = own[start:end], other[first:last]
        plain = word_list("NameJoints").isdisjoint([*sides[0], *sides[1]])
        if change != "replace" or not plain or max(map(len, sides)) > _LONGEST:
            continue
        if len(sides[0]) == len(sides[1]):
            yield from zip(*sides, strict=True)
        else:
            yield " ".join(sides[0]), " ".join(sides[1])


def _stems(text: str) -> list[str]:
    return [*map(stem, re.findall(r"[a-z]+", text.lower()))]
