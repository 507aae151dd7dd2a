"""The large model as a teacher: a treebank is too small to show which words go together."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress
from pathlib import Path

import numpy as np

from sed import pipeline
from sed.desk.desk import Desk
from sed.files import resources
from sed.files.progress import progress
from sed.files.weights import load_weights
from sed.files.writing import write_atomically
from sed.model.shipped import shipped_model
from sed.parser import Parser
from sed.results.reading import Reading
from sed.text.sentences import Sentence
from sed.text.tokens import Token
from sed.training.corpus import raw_sentences
from sed.training.targets import CONTESTED, HEAD, RELATION, SUPERTAG, Targets, soft_targets

_BATCH = 256  # sentences
_TAG_SHARE = 0.2  # what doubt of a tag counts for, beside doubt of a contested head; set by hand
_LENGTHS = range(5, 41)  # of the sentences to parse, in words; set by hand


def write_trees(output: Path, texts: Sequence[Path], words: int, *, jobs: int) -> None:
    """Write as CoNLL-U the trees of a random sample of some texts, of about so many words."""
    sample = _first(_shuffled(texts), words)
    trees = Parser(model="large").map(_if_whole, "\n".join(sample), lines=True, jobs=jobs)
    write_atomically(output, "".join(progress(trees, "Parsing", total=len(sample))).encode())


def hardest(texts: Sequence[Path], words: int) -> list[list[Token]]:
    """Return the sentences that the small model is least sure of, of about so many words in all."""
    sentences = _shuffled(texts)
    doubts = np.fromiter(map(_doubt, scored("small", _tokenised(sentences))), float)
    ranked = [sentences[at] for at in np.argsort(-doubts, kind="stable")]
    return _tokenised(_first(ranked, words))


def scored(model: str, sentences: Sequence[Sequence[Token]]) -> Iterator[Targets]:
    """Yield the probabilities that a model gives each sentence, as targets for the small one."""
    own = _supertags("network.npz")
    theirs = own if model == "small" else _supertags("large.npz")
    columns = np.array([own.index(name) if name in own else -1 for name in theirs], np.int32)
    for start in progress(range(0, len(sentences), _BATCH), "Scoring", unit="batch"):
        for scores in shipped_model(model).score(sentences[start : start + _BATCH]):
            yield soft_targets(scores, columns)


def _doubt(targets: Targets) -> float:
    """Return the errors that a model expects for each word: in tags, and in contested heads."""
    best = targets[1:, :, 0]
    contested = CONTESTED[best["column"][:, RELATION]] * best["probability"][:, RELATION]
    wrong = 1 - best["probability"]
    return float(np.mean(_TAG_SHARE * wrong[:, SUPERTAG] + contested * wrong[:, HEAD]))


def _supertags(file: str) -> list[str]:
    return load_weights(resources.GENERATED / file)[0]["categories"]


def _shuffled(texts: Sequence[Path]) -> list[str]:
    """Return the distinct sentences of some texts that are of a middling length."""
    found = {" ".join(sentence.split()) for path in texts for sentence in raw_sentences(path)}
    sentences = sorted(each for each in found if len(each.split()) in _LENGTHS)
    random.Random(0).shuffle(sentences)
    return sentences


def _first(sentences: Sequence[str], words: int) -> list[str]:
    totals = accumulate(len(each.split()) for each in sentences)
    return [*compress(sentences, (total <= words for total in totals))]


def _tokenised(sentences: Iterable[str]) -> list[list[Token]]:
    desk = Desk()
    return [pipeline.tokenise(Sentence(text), desk) for text in sentences]


def _if_whole(reading: Reading) -> str:
    """Return a reading's tree. One with a fault may well be wrong, and is left out."""
    return "" if reading.faults else reading.to_conllu()
