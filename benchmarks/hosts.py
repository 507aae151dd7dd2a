"""Contested PPs of a treebank, as spaCy attaches them alone and with the desk behind it.

spaCy gets each sentence as raw text, and may not split it.
"""

from pathlib import Path

import spacy

from sed.evaluation.treebank_scores import pp_accuracy
from sed.training.treebank import raw_text, read_treebank


def score(path: Path, model: str) -> None:
    """Print both shares."""
    treebank, nlp = read_treebank(path), spacy.load(model, exclude=["ner"])
    docs = [nlp.make_doc(line) for line in raw_text(treebank).splitlines()]
    for token in (token for doc in docs for token in doc):
        token.is_sent_start = token.i == 0
    docs = list(nlp.pipe(docs))
    for name, step in (("alone", lambda doc: doc), ("with_desk", nlp.add_pipe("enquiry_desk"))):
        trees = [
            [(t.text, t.head.i if t.head.i != t.i else -1, t.dep_) for t in step(doc)]
            for doc in docs
        ]
        print(f"{name}={pp_accuracy(treebank, trees):.1f}")
