"""Letting each sentence of a text refer back to those before it, in bounded memory."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sed.mentions.lazy import LazyMentions
from sed.results.reading import Reading
from sed.text.sentences import Sentence

# Both are set by hand.
_WAITING = 32  # sentences whose mentions nobody has asked for, that a later one may still need
_OVERLAP = 8  # sentences before a worker's portion that it parses again


class ReadingChain:
    """Ties each reading of one text to the reading before."""

    def __init__(self) -> None:
        self._recent: deque[LazyMentions] = deque()
        self._last_line = 0

    def add(self, sentence: Sentence, reading: Reading) -> None:
        """Take the next reading."""
        recent, mentions = self._recent, reading.lazy_mentions
        apart = sentence.line > self._last_line + 1
        mentions.follow(recent[-1] if recent else None, new_paragraph=apart)
        self._last_line = sentence.line + sentence.text.count("\n")
        recent.append(mentions)
        if len(recent) > _WAITING:
            recent.popleft().follow(None)


class InContext(NamedTuple):
    """A sentence, with the few before it if it opens a portion."""

    sentence: Sentence
    before: tuple[Sentence, ...]


def in_context(sentences: Iterable[Sentence], portion: int) -> Iterator[InContext]:
    """Yield some sentences, so that each portion of that size can be read by itself."""
    recent: deque[Sentence] = deque(maxlen=_OVERLAP)
    for number, sentence in enumerate(sentences):
        yield InContext(sentence, () if number % portion else tuple(recent))
        recent.append(sentence)
