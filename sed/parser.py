"""The public face of the parser."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import Any, TypeVar

from sed.desk.desk import Desk
from sed.desk.policies import find_policy
from sed.desk.policy import Policy
from sed.errors import GraphError, LimitError, TextError
from sed.knowledge.base import KnowledgeBase, world_of
from sed.pipeline import BATCH, read_sentences
from sed.results.reading import Reading, frames_of, refers_outside
from sed.semantics.frames import MENTION
from sed.text.sentences import Sentence, stream

Result = TypeVar("Result")
Text = str | Iterable[str]
Refused = Callable[[LimitError], object]


class Parser:
    """Parses English against a knowledge base. ``policy`` is graded, hirst, hirst-7.1, or a ``Policy``.

    Threads may share one.
    """

    def __init__(self, kb: KnowledgeBase | None = None, *, policy: str | Policy = "graded") -> None:
        if kb is not None and not isinstance(kb, KnowledgeBase):
            raise GraphError(
                f"kb must be a KnowledgeBase, not {type(kb).__name__}; wrap it in sed.KnowledgeBase()"
            )
        self._kb = KnowledgeBase() if kb is None else kb
        self._desk = Desk(world_of(self._kb), find_policy(policy))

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
        return next(_unrefused(read_sentences([Sentence(sentence)], self._desk), None))

    def read(
        self, text: Text, *, lines: bool = False, refused: Refused | None = None
    ) -> Iterator[Reading]:
        """Parse running text lazily. It is a string, or comes in pieces, as from an open file.

        With ``lines``, each line is one sentence. A sentence that is over the limits raises an error, unless
        there is a ``refused`` to call with it.
        """
        return _unrefused(read_sentences(_sentences(text, lines), self._desk), refused)

    def map(
        self,
        function: Callable[[Reading], Result],
        text: Text,
        *,
        lines: bool = False,
        refused: Refused | None = None,
        jobs: int = 1,
        scheduler: Any = None,
    ) -> Iterator[Result]:
        """What a function makes of each reading, in order. Both the parsing and the function run in the workers.

        Those are ``jobs`` processes, or a Dask cluster, given by its scheduler's address or by a client.
        """
        return map_sentences(self, function, _sentences(text, lines), refused, jobs, scheduler)

    def tell(self, statement: str | Reading) -> None:
        """Add what some text, or a reading, says to the knowledge base, for later sentences to refer to."""
        if isinstance(statement, str) and not statement.strip():
            raise TextError("the text is empty; give a sentence to tell")
        mentions = self._desk.context.mentions
        for reading in [statement] if isinstance(statement, Reading) else self.read(statement):
            if refers_outside(reading, self._desk.world):
                raise GraphError(
                    "that reading refers to things of another knowledge base; tell its text instead"
                )
            triples = frames_of(reading)
            with self._desk.world.lock:
                self._desk.world.add(triples)
                for thing, predicate, _ in triples:
                    if predicate == MENTION:
                        mentions.pop(thing, None)
                        mentions[thing] = None


def parse(sentence: str) -> Reading:
    """Parse one sentence with the shipped knowledge alone."""
    return _plain_parser().parse(sentence)


_plain_parser = cache(Parser)


def map_sentences(
    parser: Parser,
    function: Callable[[Reading], Result],
    sentences: Iterable[Sentence],
    refused: Refused | None,
    jobs: int,
    scheduler: Any,
) -> Iterator[Result]:
    from sed.batching.workers import spread

    if jobs != 1:
        parser.parse(
            "It is in a box."
        )  # forked workers then start with the shipped knowledge loaded
    work = partial(_apply, function, parser._desk)
    portions = spread(work, sentences, BATCH, jobs=jobs, scheduler=scheduler)
    return _unrefused(chain.from_iterable(portions), refused)


def _apply(
    function: Callable[[Reading], Result], desk: Desk, portion: list[Sentence]
) -> list[Result | LimitError]:
    return [
        function(each) if isinstance(each, Reading) else each
        for each in read_sentences(portion, desk)
    ]


def _unrefused(results: Iterable[Result | LimitError], refused: Refused | None) -> Iterator[Result]:
    for result in results:
        if not isinstance(result, LimitError):
            yield result
        elif refused:
            refused(result)
        else:
            raise result


def _sentences(text: Text, lines: bool) -> Iterator[Sentence]:
    pieces = isinstance(text, Iterable) and not isinstance(text, str | bytes)
    return stream(_pieces(text) if pieces else [_checked(text)], by_line=lines)


def _pieces(text: Iterable[str]) -> Iterator[str]:
    try:
        yield from map(_checked, text)
    except UnicodeDecodeError as error:
        raise TextError(
            f"the file is not {error.encoding} text; open it with its own encoding, or with gzip.open"
        ) from None


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise TextError(
            f"the text must be a str, or for running text a file opened as text, not {type(text).__name__}"
        )
    return text
