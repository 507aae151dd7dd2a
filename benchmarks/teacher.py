"""How often the small model's trees agree with the large one's, on text that has no treebank.

Each line has a ``text``. The score is LAS with the large model's trees in place of gold ones, so it
shows what the small model has failed to learn, and not what both get wrong.
"""

from __future__ import annotations

from pathlib import Path

from benchmarks.measuring import arcs
from sed.training.network.teaching import read_questions


def score(path: Path) -> None:
    """Print the share of the words that have the same head and relation from both models."""
    text = "\n".join(read_questions([path]))
    small, large = arcs(text), arcs(text, model="large")
    print(f"las={100 * len(small & large) / len(large):.1f} words={len(large)}")
