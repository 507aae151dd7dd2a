"""What the tagging rules do to a treebank's words, and how often its sentences get a fault.

It prints the share of words whose right category survives the rules, the share of surplus
categories that they remove, and the share of sentences with an agreement fault.
"""

from pathlib import Path

import sed
from sed.lexicon.entries import Tag, entries_of
from sed.model.small import small_model
from sed.schema.world import World
from sed.tagging.categories import categories_of, category_of
from sed.tagging.tagger import Tagger
from sed.training.treebank import raw_text, read_treebank


def score(path: Path) -> None:
    """Print the three shares."""
    treebank, model = read_treebank(path), small_model()
    words = kept = spare = removed = 0
    for sentence in treebank:
        tokens = [word.token for word in sentence]
        entries = entries_of(tokens, World())
        tagger = Tagger(entries, model.score([tokens])[0], model)
        for word, entry, left in zip(
            sentence, map(categories_of, entries.tags), tagger.left, strict=True
        ):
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
