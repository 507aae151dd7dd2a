"""The raw sentences in a text file, in WordNet's glosses, or in the GCIDE dictionary."""

from __future__ import annotations

import gzip
import re
from collections.abc import Iterator
from pathlib import Path

from sed.files.sources import read_text
from sed.text.sentences import sentences
from sed.training.wordnet import glosses

# Headword lines, etymologies, authors, pronunciations, sense numbers and field labels.
_APPARATUS = re.compile(
    r"(?m)^\S.*|\[[^\]]{0,400}\]|--[A-Z].*|\\[^\\\n]*\\|[{}]|\b\d\.|\([A-Za-z. &]{1,20}\)|Note:|Syn:"
)


def is_lexicon(path: Path) -> bool:
    """Whether it is WordNet's database folder, or GCIDE as dictd keeps it."""
    return (path / "data.noun").exists() or (path.name == "gcide.dict.dz" and path.is_file())


def raw_sentences(path: Path) -> Iterator[str]:
    """Each on one line."""
    if not is_lexicon(path):
        return _split(read_text(path))
    if path.is_dir():
        return filter(None, glosses(path))
    return _split(_APPARATUS.sub(" ", gzip.decompress(path.read_bytes()).decode(errors="replace")))


def _split(text: str) -> Iterator[str]:
    return (" ".join(text[start:end].split()) for start, end in sentences(text))
