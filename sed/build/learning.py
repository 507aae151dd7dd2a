"""Counting the exemplars in some files, for ``enquire learn``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from tqdm import tqdm

from sed.build.corpus import is_lexicon, raw_sentences, split
from sed.build.counts import Counts
from sed.build.treebank import is_conllu, parse_treebank
from sed.parser import Parser
from sed.sources import read_text

_PORTION = 1000  # sentences


def count_exemplars(paths: Sequence[Path], *, jobs: int = 1) -> Counts:
    """A file is CoNLL-U or raw text, by its content."""
    counts = Counts()
    raw: list[str] = []
    for path in paths:
        if is_lexicon(path):
            raw += raw_sentences(path)
        elif is_conllu(text := read_text(path)):
            counts.add_trees(tqdm(parse_treebank(text, str(path)), path.name, unit=" trees"))
        else:
            raw += split(text, path)
    portions = [raw[start : start + _PORTION] for start in range(0, len(raw), _PORTION)]
    with tqdm(desc="Parsing", total=len(raw), unit=" sentences", disable=not raw) as progress:
        for portion, counted in zip(portions, _counted(portions, jobs), strict=True):
            counts.update(counted)
            progress.update(len(portion))
    return counts


def _counted(portions: list[list[str]], jobs: int) -> Iterator[Counts]:
    with ExitStack() as stack:
        yield from (stack.enter_context(ProcessPoolExecutor(jobs)).map if jobs > 1 else map)(_count, portions)


def _count(portion: list[str]) -> Counts:
    counts = Counts()
    for reading in Parser().read("\n".join(portion), lines=True):
        counts.add_reading(reading)
    return counts
