"""The large model as a teacher: a treebank is too small to show which words go together.

Its labels are slow to make, so they are cached in portions. A portion's file is named for its
sentences and for the teacher's weights, and so is never stale.
"""

from __future__ import annotations

import hashlib
import io
import json
import math
import random
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, compress, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sed import pipeline
from sed.batching.workers import spread
from sed.desk.desk import Desk
from sed.errors import TextError
from sed.files import resources
from sed.files.progress import progress
from sed.files.text_files import read_text
from sed.files.weights import load_weights
from sed.files.writing import write_atomically
from sed.model.labels import RELATIONS
from sed.model.scores import Model
from sed.rdf import shipped
from sed.text.sentences import Sentence, sentences
from sed.text.tokens import Token
from sed.training.corpus import raw_sentences
from sed.training.network.targets import Targets, soft_targets
from sed.training.treebank import Gold, GoldWord

# These are set by hand.
_PORTION = 500  # sentences
_LENGTHS = range(5, 36)  # of the sentences of prose, in words
_PLAIN_WEIGHT = 0.02  # of a sentence with nothing to attach, beside the share of such words in it


class Labelled(NamedTuple):
    """A sentence, with the teacher's probabilities."""

    tokens: list[Token]
    targets: Targets


def sample_prose(texts: Sequence[Path], words: int) -> list[str]:
    """Return distinct sentences of about so many words in all, favouring those with much to attach.

    A larger sample begins with the smaller one, whose labels therefore serve again.
    """
    found = {sentence for path in texts for sentence in raw_sentences(path)}
    middling, chance = sorted(s for s in found if len(s.split()) in _LENGTHS), random.Random(0)
    # Weighted sampling without replacement, after Efraimidis and Spirakis (2006).
    middling.sort(key=lambda each: -math.log(1 - chance.random()) / _weight(each.split()))
    totals = accumulate(len(each.split()) for each in middling)
    return [*compress(middling, (total <= words for total in totals))]


def read_questions(files: Sequence[Path]) -> list[str]:
    """Return the distinct sentences in some files of JSON lines, each of which has a ``text``.

    Raises:
        TextError: If a line has none.
    """
    found: dict[str, None] = {}
    for path in files:
        for number, line in enumerate(read_text(path).split("\n"), 1):
            try:
                text = " ".join(json.loads(line)["text"].split()) if line.strip() else ""
            except (ValueError, LookupError, TypeError, AttributeError):
                raise TextError(f'{path}, line {number}: not a JSON object with "text"') from None
            found.update(dict.fromkeys(text[start:end] for start, end in sentences(text)))
    return [*found]


def labelled(texts: Sequence[str], folder: Path, *, jobs: int = 1) -> list[Labelled]:
    """Return sentences with their labels. The teacher is asked only for those not in the folder."""
    desk, teacher = Desk(), hashlib.sha256((resources.GENERATED / "large.npz").read_bytes())
    tokens = [pipeline.tokenise(Sentence(text), desk) for text in texts]
    portions = {}
    for start in range(0, len(tokens), _PORTION):
        portion, key = tokens[start : start + _PORTION], teacher.copy()
        key.update(json.dumps([[(t.cased, t.start) for t in each] for each in portion]).encode())
        portions[start] = folder / f"{key.hexdigest()[:24]}.npy", portion
    if missing := [each for each in portions.values() if not each[0].exists()]:
        folder.mkdir(parents=True, exist_ok=True)
        done = spread(_label, missing, 1, jobs=jobs)
        for _ in progress(done, "Labelling", total=len(missing)):
            pass
    return [*chain.from_iterable(_read(*each) for each in portions.values())]


def teacher_supertags() -> list[str]:
    """Return the supertags of the teacher's columns, which its pupil takes over."""
    return load_weights(resources.GENERATED / "large.npz")[0]["categories"]


def teacher_trees(taught: Sequence[Labelled]) -> Iterator[Gold]:
    """Yield the likeliest tags and arcs of each sentence in which those make a tree."""
    tags = [name.split()[:2] for name in teacher_supertags()]
    for tokens, targets in taught:
        best = targets["column"][1:, :, 0].tolist()
        if _is_tree([head - 1 for _, head, _ in best]):
            yield [
                GoldWord(at, token, token.form, upos, xpos, "", head - 1, name, ())
                for at, (token, (tag, head, relation)) in enumerate(zip(tokens, best, strict=True))
                for upos, xpos in [tags[tag]]
                for name in [
                    "punct" if upos == "PUNCT" else RELATIONS[relation] if head else "root"
                ]
            ]


def _is_tree(heads: Sequence[int]) -> bool:
    """Whether there is one root, and every word leads up to it."""
    above = [*heads]
    for _ in range(len(heads).bit_length()):
        above = [head if head < 0 else above[head] for head in above]
    return heads.count(-1) == 1 and max(above) < 0


def _weight(words: Sequence[str]) -> float:
    return _PLAIN_WEIGHT + sum(map(_opens_attachment, words)) / len(words)


def _opens_attachment(word: str) -> bool:
    """Whether a word is most often a relative pronoun, or a preposition other than *of*."""
    usual = shipped.usages(word)[:1]
    return word != "of" and any(u.upos == "ADP" or u.xpos in ("WDT", "WP") for u in usual)


@cache
def _teacher() -> Model:
    """Return a large model of our own, since its weights are rounded for speed."""
    from sed.model.large import LargeModel
    from sed.training.network.precision import round_trained

    model = LargeModel(*load_weights(resources.GENERATED / "large.npz"))
    round_trained(model.encoder.base)
    return model


def _label(portions: list[tuple[Path, list[list[Token]]]]) -> None:
    """Write the teacher's labels for some portions. A worker process may run this."""
    teacher = _teacher()
    for path, portion in portions:
        targets = np.concatenate([*map(soft_targets, teacher.score(portion))])
        np.save(buffer := io.BytesIO(), targets)
        write_atomically(path, buffer.getvalue())


def _read(path: Path, portion: list[list[Token]]) -> Iterator[Labelled]:
    targets = np.load(path)
    ends = pairwise(accumulate((len(tokens) + 1 for tokens in portion), initial=0))
    return (Labelled(each, targets[slice(*span)]) for each, span in zip(portion, ends, strict=True))
