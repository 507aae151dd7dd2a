"""The public face of the parser."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import count

from sed.desk.desk import Desk, find_policy
from sed.desk.rules import Policy
from sed.errors import GraphError, TextError
from sed.knowledge.base import KnowledgeBase, world_of
from sed.lexicon import sentences
from sed.reading import Reading, frames_of, refers_outside
from sed.semantics.frames import MENTION
from sed.stages import read_sentences


class Parser:
    """Parses English against a knowledge base. ``policy`` is graded, hirst, hirst-7.1, or a ``Policy``."""

    def __init__(self, kb: KnowledgeBase | None = None, *, policy: str | Policy = "graded") -> None:
        if kb is not None and not isinstance(kb, KnowledgeBase):
            raise GraphError(f"kb must be a KnowledgeBase, not {type(kb).__name__}; wrap it in sed.KnowledgeBase()")
        self._kb = KnowledgeBase() if kb is None else kb
        self._desk = Desk(world_of(self._kb), find_policy(policy))
        self._clock = count()

    @property
    def kb(self) -> KnowledgeBase:
        return self._kb

    @property
    def policy(self) -> Policy:
        return self._desk.policy

    def parse(self, sentence: str) -> Reading:
        """Parse text as one sentence, whatever its punctuation."""
        if not _checked(sentence).strip():
            raise TextError("the text is empty; give a sentence to parse")
        return next(read_sentences([(sentence, 0)], self._desk))

    def read(self, text: str, *, lines: bool = False) -> Iterator[Reading]:
        """Parse running text lazily, a sentence at a time. With ``lines``, each line is one sentence."""
        spans = (sentences.lines if lines else sentences.sentences)(_checked(text))
        return read_sentences(((text[start:end], start) for start, end in spans), self._desk)

    def tell(self, statement: str | Reading) -> None:
        """Add what some text, or a reading, says to the knowledge base, for later sentences to refer to."""
        if isinstance(statement, str) and not statement.strip():
            raise TextError("the text is empty; give a sentence to tell")
        mentions = self._desk.context.mentions
        for reading in [statement] if isinstance(statement, Reading) else self.read(statement):
            if refers_outside(reading, self._desk.world):
                raise GraphError("that reading refers to things of another knowledge base; tell its text instead")
            triples = frames_of(reading)
            self._desk.world.add(triples)
            for thing, predicate, _ in triples:
                if predicate == MENTION:
                    mentions[thing] = next(self._clock)


def parse(sentence: str) -> Reading:
    """Parse one sentence with the shipped knowledge alone."""
    return _plain_parser().parse(sentence)


_plain_parser = cache(Parser)


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TextError(f"the text must be a str, not {type(text).__name__}")
    return text
