"""What the category rules do to a treebank's words, and how often its sentences get an agreement fault.

python scripts/categories.py TREEBANK.conllu
"""

import sys
from pathlib import Path

import sed
from sed.build.treebank import read_treebank
from sed.categories.choice import categorise
from sed.categories.classes import category_of
from sed.knowledge.world import World
from sed.lexicon.entries import Tag
from sed.sources import read_text

TEXT = "# text = "


def main(path: Path) -> None:
    world = World(())
    words = kept = spare = removed = 0
    for sentence in read_treebank(path):
        (categories,) = categorise([[word.token for word in sentence]], world)
        for word, entry, left in zip(sentence, categories.entries, categories.left, strict=True):
            words += 1
            kept += bool(category_of(Tag(word.upos, word.xpos)) & left)
            spare += entry.bit_count() - 1
            removed += entry.bit_count() - left.bit_count()
    texts = [line.removeprefix(TEXT) for line in read_text(path).splitlines() if line.startswith(TEXT)]
    readings = sed.Parser().read("\n".join(texts), lines=True)
    faulted = sum(any(fault.kind == "agreement" for fault in reading.faults) for reading in readings)
    print(f"kept={100 * kept / words:.1f} removed={100 * removed / spare:.1f} faulted={100 * faulted / len(texts):.1f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
