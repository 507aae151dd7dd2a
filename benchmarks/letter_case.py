"""How many words keep their head and relation when a sentence is all in one letter case.

Only the treebank's text is used. A word is known by where it ends, so one that is then tokenised
otherwise counts as changed.
"""

from __future__ import annotations

from pathlib import Path

from benchmarks.measuring import arcs
from sed.training.treebank import raw_text, read_treebank


def score(path: Path) -> None:
    """Print the share that is kept in capitals, and in lower case."""
    lines = raw_text(read_treebank(path)).splitlines()
    # A capital of another length, as that of ß is, would shift every offset after it.
    text = "\n".join(line for line in lines if len(line.upper()) == len(line.lower()) == len(line))
    written = arcs(text)
    for name, recased in (("capitals", text.upper()), ("lower_case", text.lower())):
        print(f"{name}={100 * len(written & arcs(recased)) / len(written):.1f}", end=" ")
    print(f"words={len(written)}")
