"""The raw sentences in a text file, in WordNet's glosses, or in the GCIDE dictionary."""

from __future__ import annotations

import gzip
import re
from collections.abc import Iterator
from pathlib import Path

from sed.files.text_files import read_text
from sed.text.sentences import sentences
from sed.training.wordnet import glosses

# What GCIDE has besides definitions and quotations.
_APPARATUS = re.compile(
    r"(?m)^\S.*"  # headword lines
    r"|\[[^\]]{0,400}\]"  # etymologies
    r"|--[A-Z].*"  # authors
    r"|\\[^\\\n]*\\"  # pronunciations
    r"|[{}]"  # the marks of cross-references
    r"|\b\d\."  # sense numbers
    r"|\([A-Za-z. &]{1,20}\)"  # field labels
    r"|Note:|Syn:"
)


def is_lexicon(path: Path) -> bool:
    """Whether a path is WordNet's database folder, or GCIDE as dictd keeps it."""
    return (path / "data.noun").exists() or (path.name == "gcide.dict.dz" and path.is_file())


def raw_sentences(path: Path) -> Iterator[str]:
    """Yield the sentences of a text or a lexicon, each on one line."""
    if not is_lexicon(path):
        return _split(read_text(path))
    if path.is_dir():
        return filter(None, glosses(path))
    dictionary = gzip.decompress(path.read_bytes()).decode(errors="replace")
    return _split(_APPARATUS.sub(" ", dictionary))


def _split(text: str) -> Iterator[str]:
    return (" ".join(text[start:end].split()) for start, end in sentences(text))
