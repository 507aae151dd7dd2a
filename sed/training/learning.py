"""Counting the exemplars in some files, for ``enquire learn``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from tqdm import tqdm

from sed.batching.batches import BATCH, parse_all
from sed.batching.workers import spread
from sed.desk.desk import Desk
from sed.errors import TextError
from sed.files.sources import Source
from sed.model.small import small_model
from sed.results.reading import Reading
from sed.text.sentences import Sentence, stream
from sed.training.corpus import is_lexicon, raw_sentences
from sed.training.counts import Counts
from sed.training.treebank import is_conllu, parse_treebank


def count_exemplars(
    paths: Sequence[Path], *, encoding: str | None = None, jobs: int = 1, scheduler: Any = None
) -> Counts:
    """Return the counts in some files. Each is CoNLL-U or raw text, by its content."""
    counts = Counts()
    raw = [path for path in paths if not _counted_as_trees(path, encoding, counts)]
    named = chain.from_iterable(_sentences(path, encoding) for path in raw)
    with tqdm(named, "Parsing", unit=" sentences", disable=not raw or None) as sentences:
        for counted in spread(_count, sentences, BATCH, jobs=jobs, scheduler=scheduler):
            counts.update(counted)
    return counts


def _counted_as_trees(path: Path, encoding: str | None, counts: Counts) -> bool:
    """Add a file to the counts if it is a treebank, and return whether it was.

    Every file is looked at before any is parsed, so that a mistake shows at once.
    """
    if is_lexicon(path):
        return False
    if path.exists() and not path.is_file() and not path.is_dir():
        return False  # a pipe can be read only once
    opening = next((block for block in Source(path, encoding) if block.strip()), "")
    if not opening:
        raise TextError(f"{path} is empty")
    if not is_conllu(opening):
        return False
    treebank = parse_treebank(Source(path, encoding).read(), str(path))
    counts.add_trees(tqdm(treebank, path.name, unit=" trees", disable=None))
    return True


def _sentences(path: Path, encoding: str | None) -> Iterator[tuple[str, Sentence]]:
    """Yield each sentence of a raw file, with the file's name."""
    found: Iterator[Sentence]
    if is_lexicon(path):
        found = map(Sentence, raw_sentences(path))
    else:
        found = stream(Source(path, encoding))
    return ((str(path), sentence) for sentence in found)


def _count(portion: list[tuple[str, Sentence]]) -> Counts:
    """Parse some sentences, and return their counts. A worker process may run this."""
    counts = Counts()
    results = parse_all([sentence for _, sentence in portion], Desk(), small_model())
    for (name, _), result in zip(portion, results, strict=True):
        if isinstance(result, Reading):
            counts.add_reading(result)
        else:
            counts.refusals.append(f"{name}, {result}")
    return counts
