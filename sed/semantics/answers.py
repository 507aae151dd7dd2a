"""An answer as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from sed.knowledge.terms import Term
from sed.semantics.reading import ReadingData


@dataclass(frozen=True, slots=True, repr=False)
class AnswerData:
    """The answer to a question. A ``sed.Answer`` is this, with ways to show it."""

    query: str
    ignored: tuple[int, ...]
    reading: ReadingData
    columns: tuple[str, ...]
    confidence: float
    paraphrase: str
    alternatives: tuple[AnswerData, ...] = field(compare=False)
    _rows: tuple[tuple[Term | None, ...], ...]
    _labels: Mapping[Term, str] = field(compare=False)  # what to call each term in the rows
    _accounts: tuple[str, ...] = field(compare=False)  # what became of each word
    _remarks: tuple[str, ...] = field(compare=False)  # what a reader must know
    _prefixes: Mapping[str, str] = field(compare=False)
    _summary: int | None = field(compare=False)  # the first column that sums up each row's group
