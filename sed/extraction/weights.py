"""The weights of a candidate's features, in log odds against its value's being in no fact."""

from __future__ import annotations

from functools import cache

from sed.files import resources
from sed.memos import memoised

PATH = resources.KB / "fact-weights.tsv"  # see ``sed.training.facts``

# These are set by hand, since the sentences that the rest were fitted to have few such cases.
FIXED = {
    "wording: stated": 4.0,
    "wording: learned": 2.0,
    "value: out of range, by plain words": 0.5,
    "value: text, in use": 1.5,
    "value: text, new": 0.0,
    "value: in its unit": 1.5,
    "rivals: one is far more used": -0.7,
    "worded, rest of name: it narrows": -2.5,
    "name, rest of name: it narrows": -2.5,
    "sort alone, rest of name: it narrows": -2.5,
    "subject: of an earlier sentence": -1.5,
}


@cache
def weights() -> dict[str, float]:
    """Return each feature's weight. One that has none counts for nothing."""
    rows = (line.split("\t") for line in PATH.read_text("utf-8").splitlines())
    return {name: float(weight) for weight, name in rows} | FIXED


@memoised(50_000)
def score(features: tuple[str, ...]) -> float:
    """Return the sum of some features' weights."""
    weight = weights()
    return sum([weight.get(name, 0.0) for name in features])
