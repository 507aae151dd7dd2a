"""Reading some files for ``enquire learn``: their exemplars, and their wording of a graph."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from sed.batching.batches import BATCH, parse_all
from sed.batching.workers import spread
from sed.desk.desk import Desk
from sed.desk.policies.graded import GRADED
from sed.desk.rules import Policy
from sed.errors import TextError
from sed.extraction.statement import Statement
from sed.files.progress import progress
from sed.files.text_files import Source
from sed.model.small import small_model
from sed.results.reading import Reading
from sed.schema.world import World
from sed.text.sentences import Sentence, stream
from sed.training.corpus import is_lexicon, raw_sentences
from sed.training.counts import Counts
from sed.training.treebank import parse_treebank
from sed.training.wording import Sightings, names_alone
from sed.treebanks.conllu import is_conllu


def read_files(
    paths: Sequence[Path],
    world: World,
    *,
    policy: Policy = GRADED,
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: Any = None,
) -> tuple[Counts, Sightings]:
    """Return the counts in some files, and what their raw text shows of a world's wording.

    Each file is CoNLL-U or raw text, by its content.
    """
    counts, sightings = Counts(), Sightings()
    raw = [path for path in paths if not _counted_as_trees(path, encoding, counts)]
    named = chain.from_iterable(_sentences(path, encoding) for path in raw)
    work = partial(_read, Desk(names_alone(world), policy), world)
    sentences = progress(named, "Parsing", unit=" sentences", disable=not raw)
    for counted, sighted in spread(work, sentences, BATCH, jobs=jobs, scheduler=scheduler):
        counts.update(counted)
        sightings.update(sighted)
    return counts, sightings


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
    counts.add_trees(progress(treebank, path.name, unit=" trees"))
    return True


def _sentences(path: Path, encoding: str | None) -> Iterator[tuple[str, Sentence]]:
    """Yield each sentence of a raw file, with the file's name."""
    found: Iterator[Sentence]
    if is_lexicon(path):
        found = map(Sentence, raw_sentences(path))
    else:
        found = stream(Source(path, encoding))
    return ((str(path), sentence) for sentence in found)


def _read(
    desk: Desk, world: World, portion: list[tuple[str, Sentence]]
) -> tuple[Counts, Sightings]:
    """Parse some sentences, and return what they show. A worker process may run this."""
    counts, sightings = Counts(), Sightings()
    results = parse_all([sentence for _, sentence in portion], desk, small_model())
    for (name, _), result in zip(portion, results, strict=True):
        if not isinstance(result, Reading):
            counts.refusals.append(f"{name}, {result}")
            continue
        counts.add_reading(result)
        if desk.world:
            sightings.add_statement(Statement(result, desk.world), world)
    return counts, sightings
