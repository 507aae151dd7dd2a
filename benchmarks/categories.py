"""What the category rules do to a treebank's words, and how often its sentences get an agreement fault.

python scripts/categories.py TREEBANK.conllu
"""

import sys
from pathlib import Path

import sed
from sed.lexicon.entries import Tag
from sed.model.small import shipped_preference
from sed.tagging.categories import category_of
from sed.tagging.tagger import Tagger
from sed.training.treebank import raw_text, read_treebank


def main(path: Path) -> None:
    treebank, preference = read_treebank(path), shipped_preference()
    words = kept = spare = removed = 0
    for sentence in treebank:
        tokens = [word.token for word in sentence]
        categories = Tagger(tokens, {}, *preference.weigh([preference.inputs(tokens, {})]))
        for word, entry, left in zip(sentence, categories.entries, categories.left, strict=True):
            words += 1
            kept += bool(category_of(Tag(word.upos, word.xpos)) & left)
            spare += entry.bit_count() - 1
            removed += entry.bit_count() - left.bit_count()
    readings = sed.Parser().read(raw_text(treebank), lines=True)
    faulted = sum(
        any(fault.kind == "agreement" for fault in reading.faults) for reading in readings
    )
    shares = {"kept": kept / words, "removed": removed / spare, "faulted": faulted / len(treebank)}
    print(*(f"{name}={100 * share:.1f}" for name, share in shares.items()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
