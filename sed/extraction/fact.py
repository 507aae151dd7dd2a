"""A fact as plain data."""

from __future__ import annotations

from typing import NamedTuple

from sed.rdf.terms import Triple

NEW, KNOWN, CONFLICT = "new", "known", "conflict"


class FactData(NamedTuple):
    """A triple that a sentence asserts. A ``sed.Fact`` is this, with its reading."""

    triple: Triple
    status: str
    confidence: float
    reason: str
    words: tuple[int, ...]
