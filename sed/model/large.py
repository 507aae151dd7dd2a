"""The large model: RoBERTa with the shipped adapters. This module needs the ``large`` extra."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from threading import Lock

import numpy as np
import torch

from sed.files.weights import Floats
from sed.lexicon.entries import Tag
from sed.model.arcs import scores_of
from sed.model.encoder import Encoder
from sed.model.scores import Scores, Tagset
from sed.model.softmax import quietly
from sed.model.stand_ins import with_stand_ins
from sed.text.tokens import Token

_BATCH = 600  # words; set by hand


class LargeModel:
    """A ``Model`` that is more accurate than the small one, and much slower.

    Args:
        names: The supertags of the head's columns.
        weights: Those of the adapters and the head, by name.

    Raises:
        ModelError: If the base weights can be neither found nor fetched.
    """

    def __init__(self, names: Mapping[str, list[str]], weights: dict[str, Floats]) -> None:
        self._tagset = Tagset.named(names["categories"])
        self.encoder = Encoder(len(self._tagset))
        self.encoder.settle({name: torch.from_numpy(each) for name, each in weights.items()})
        self._lock = Lock()  # its tokenizer is not to be shared among threads

    @quietly
    def score(self, sentences: Sequence[Sequence[Token]]) -> list[Scores]:
        """Return the scores of each sentence."""
        outputs: dict[int, Floats] = {}
        with self._lock, torch.inference_mode():
            for batch in _by_length(sentences):
                rows = self.encoder([sentences[at] for at in batch])
                outputs.update(zip(batch, (each.float().numpy() for each in rows), strict=True))
        ordered = [outputs[at] for at in range(len(sentences))]
        return scores_of(np.concatenate(ordered), [*map(len, ordered)], self._tagset)

    def rescore(self, tokens: Sequence[Token], given: Mapping[int, Tag]) -> Scores:
        """Return one sentence's scores, with a stand-in for each word whose tag is given."""
        return self.score([with_stand_ins(tokens, given)])[0]


def _by_length(sentences: Sequence[Sequence[Token]]) -> Iterator[list[int]]:
    """Yield the sentences' places in batches, with those of a length together to save padding."""
    batch: list[int] = []
    for at in sorted(range(len(sentences)), key=lambda at: len(sentences[at])):
        if len(batch) * len(sentences[at]) > _BATCH:
            yield batch
            batch = []
        batch.append(at)
    yield batch
