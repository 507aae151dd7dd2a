"""How often a fault is found in the bad sentence of a minimal pair, and none in the good one.

Each line has a ``good`` and a ``bad`` sentence, as from BLiMP (Warstadt et al. 2020).
"""

from __future__ import annotations

from pathlib import Path

import sed
from benchmarks.measuring import read_lines


def score(path: Path) -> None:
    """Print the share of pairs that are told apart."""
    pairs = read_lines(path)
    right = sum(
        not sed.parse(pair["good"]).faults and bool(sed.parse(pair["bad"]).faults) for pair in pairs
    )
    print(f"right={100 * right / len(pairs):.1f} pairs={len(pairs)}")
