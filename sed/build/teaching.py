"""The parser's own readings of raw text, as trees for the preference to learn from.

A reading is the work of the rules and the desk as well as the preference, so it knows more than the preference did.
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator

from tqdm import tqdm

from sed.build.treebank import Gold, GoldWord
from sed.lexicon.tokens import Token
from sed.parser import Parser
from sed.reading import Reading

_SENTENCES = 150_000
_SPACES = range(4, 36)


def parsed_trees(sentences: Iterable[str]) -> Iterator[Gold]:
    """Of a sample, those that have a main clause and no fault. Edited prose that seems to lack one was misread."""
    chosen = [sentence for sentence in sentences if sentence.count(" ") in _SPACES]
    random.Random(0).shuffle(chosen)
    del chosen[_SENTENCES:]
    readings = tqdm(Parser().read("\n".join(chosen), lines=True), "Parsing", len(chosen), unit=" sentences")
    return (_tree(reading) for reading in readings if not reading.faults and _has_main_clause(reading))


def _has_main_clause(reading: Reading) -> bool:
    root = next(word for word in reading.words if word.head is None)
    return root.upos in ("VERB", "AUX") or any(w.head == root.index and w.deprel == "cop" for w in reading.words)


def _tree(reading: Reading) -> Gold:
    return [
        GoldWord(w.index, Token(w.form, w.start, w.end, w.joined), w.lemma, w.upos, w.xpos, "", head, w.deprel, ())
        for w in reading.words
        for head in [-1 if w.head is None else w.head]
    ]
