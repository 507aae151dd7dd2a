"""The large model as a teacher: a treebank is too small to show which words go together."""

from __future__ import annotations

import random
from collections.abc import Sequence
from itertools import accumulate, compress
from pathlib import Path

from sed.files.progress import progress
from sed.files.writing import write_atomically
from sed.parser import Parser
from sed.results.reading import Reading
from sed.training.corpus import raw_sentences

_LENGTHS = range(5, 41)  # of the sentences to parse, in words; set by hand


def write_trees(output: Path, texts: Sequence[Path], words: int, *, jobs: int) -> None:
    """Write as CoNLL-U the trees of a random sample of some texts, of about so many words."""
    found = {" ".join(sentence.split()) for path in texts for sentence in raw_sentences(path)}
    sentences = sorted(each for each in found if len(each.split()) in _LENGTHS)
    random.Random(0).shuffle(sentences)
    totals = accumulate(len(each.split()) for each in sentences)
    sample = [*compress(sentences, (total <= words for total in totals))]
    trees = Parser(model="large").map(_if_whole, "\n".join(sample), lines=True, jobs=jobs)
    write_atomically(output, "".join(progress(trees, "Parsing", total=len(sample))).encode())


def _if_whole(reading: Reading) -> str:
    """Return a reading's tree. One with a fault may well be wrong, and is left out."""
    return "" if reading.faults else reading.to_conllu()
