"""The table of word pieces, which is cut from the pretrained encoder."""

from __future__ import annotations

import unicodedata
from pathlib import Path

from safetensors.numpy import load_file

from sed.files.weights import save_weights
from sed.lexicon.pieces import SPECIAL
from sed.model.pretrained import MINILM, folder_of


def build_pieces(output: Path) -> None:
    """Write ``pieces.npz``. Pieces that English text has no use for are left out."""
    folder = folder_of(MINILM)
    names = (folder / "vocab.txt").read_text(encoding="utf-8").rstrip("\n").split("\n")
    kept = [*map(names.index, SPECIAL), *(row for row, name in enumerate(names) if _is_used(name))]
    table = load_file(folder / "model.safetensors")["embeddings.word_embeddings.weight"][kept]
    table[0] = 0
    save_weights(output / "pieces.npz", {"pieces": [names[row] for row in kept]}, {"pieces": table})


def _is_used(name: str) -> bool:
    """Whether a piece is neither a placeholder nor in another script."""
    letters = [unicodedata.name(each, "") for each in name if each.isalpha()]
    return not (letters and name.startswith("[")) and all("LATIN" in each for each in letters)
