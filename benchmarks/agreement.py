"""How often a fault is found in the bad sentence of a minimal pair, and none in the good one.

    python benchmarks/agreement.py PAIRS.jsonl

Each line has a ``good`` and a ``bad`` sentence, as from BLiMP (Warstadt et al. 2020).
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

import sed
from sed.files.sources import read_text


def main(path: Path) -> None:
    """Print the share of pairs that are told apart."""
    pairs = [json.loads(line) for line in read_text(path).splitlines()]
    right = sum(
        not sed.parse(pair["good"]).faults and bool(sed.parse(pair["bad"]).faults) for pair in pairs
    )
    print(f"right={100 * right / len(pairs):.1f} pairs={len(pairs)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
