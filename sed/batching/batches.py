"""Running the pipeline's stages over many sentences at once, for speed alone.

The network scores a whole batch in one pass. Each later stage takes a run of sentences before the
next begins, which keeps its code in the processor's cache. A test holds the readings equal to
those of ``pipeline.parse``.
"""

from __future__ import annotations

import gc
from bisect import bisect
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import accumulate, islice, repeat
from typing import NamedTuple, TypeVar

from sed import limits, pipeline
from sed.batching.context import InContext, ReadingChain
from sed.desk.desk import Desk
from sed.desk.policies import POLICIES
from sed.errors import LimitError
from sed.model.list_items import score_apart
from sed.model.scores import Model, Scores
from sed.results.reading import Reading
from sed.schema.world import World
from sed.text.sentences import Sentence
from sed.text.tokens import Token

# Sums depend on the batch in their last bit, so work is only ever divided into whole batches.
# These sizes are all set by hand.
BATCH = 256  # sentences
_LONGEST_RUN = 32  # sentences. More would crowd one another out of the cache
_BATCH_CHARACTERS = 40_000  # these two make long sentences come a few at a time
_RUN_CHARACTERS = 5_000
_GC_THRESHOLD = 200_000  # new objects, before Python's garbage collector runs


Result = TypeVar("Result")


class _Scored(NamedTuple):
    """A sentence that has been through the stages on which nothing that is told can bear."""

    sentence: Sentence
    tokens: list[Token]
    scores: Scores


def parse_all(
    sentences: Iterable[Sentence], desk: Desk, model: Model, chain: ReadingChain | None = None
) -> Iterator[Reading | LimitError]:
    """Yield each sentence's reading, or its refusal, against the world as it is at its turn.

    While the world stands still, ever longer runs are parsed ahead. What was parsed before a change
    is parsed again. A user's own rules may keep state or raise, so they see nothing ahead of time.
    ``chain`` has the readings of any sentences that came before.
    """
    world, run, chain = desk.world, 1, chain or ReadingChain()
    longest = _LONGEST_RUN if any(desk.policy is policy for policy in POLICIES.values()) else 1
    with _rare_collections():
        for batch in _batches(sentences):
            waiting = _scored(batch, desk, model)
            while waiting:
                if isinstance(waiting[0], LimitError):
                    yield waiting[0]
                    waiting.popleft()
                    continue
                with world.lock:
                    version = world.version
                    first, *later = _finish(_next_run(waiting, run), desk, model)
                    _hand_over(first, waiting, chain, world)
                yield first
                for result in later:
                    with world.lock:
                        if world.version != version:
                            break
                        _hand_over(result, waiting, chain, world)
                    yield result
                run = min(2 * run, longest) if world.version == version else 1


def _hand_over(
    result: Reading | LimitError,
    waiting: deque[_Scored | LimitError],
    chain: ReadingChain,
    world: World,
) -> None:
    """Tie a reading to the one before. A change to the world settles it, so none may come first."""
    scored = waiting.popleft()
    if world and isinstance(result, Reading) and isinstance(scored, _Scored):
        chain.add(scored.sentence, result)


def parse_portion(
    portion: Sequence[InContext], desk: Desk, model: Model
) -> Iterator[Reading | LimitError]:
    """Do as ``parse_all`` does for a portion of a text, in the light of the sentences before."""
    chain = ReadingChain()
    if desk.world:
        deque(parse_all(portion[0].before, desk, model, chain), maxlen=0)
    return parse_all([each.sentence for each in portion], desk, model, chain)


def _scored(batch: Sequence[Sentence], desk: Desk, model: Model) -> deque[_Scored | LimitError]:
    """Take a batch through the stages on which nothing that is told can bear."""
    desk.world.look_up(
        [each.text for each in batch if len(each.text) <= limits.SENTENCE_CHARACTERS]
    )
    tokenised = [_or_refusal(pipeline.tokenise, sentence, desk) for sentence in batch]
    scores = iter(score_apart(model, [each for each in tokenised if isinstance(each, list)]))
    return deque(
        _Scored(sentence, tokens, next(scores)) if isinstance(tokens, list) else tokens
        for sentence, tokens in zip(batch, tokenised, strict=True)
    )


def _finish(run: Sequence[_Scored], desk: Desk, model: Model) -> list[Reading | LimitError]:
    """Take a run through the other stages."""
    sentences, tokens, scores = zip(*run, strict=True)
    desks, models = repeat(desk), repeat(model)
    entries = [*map(pipeline.look_up, tokens, desks)]
    taggings = [*map(pipeline.tag, entries, scores, desks, models)]
    groups = [*map(pipeline.group, taggings)]
    derivations = [*map(pipeline.build_tree, taggings, groups, desks)]
    again = map(pipeline.reread, entries, scores, taggings, derivations, desks, models)
    last_taggings, last_derivations = zip(*again, strict=True)
    interpret = partial(_or_refusal, pipeline.interpret)
    return [*map(interpret, sentences, last_taggings, last_derivations, desks, models)]


def _or_refusal(stage: Callable[..., Result], *arguments: object) -> Result | LimitError:
    """Return a stage's result, or the error if the sentence is over a limit."""
    try:
        return stage(*arguments)
    except LimitError as refusal:
        return refusal.with_traceback(None)


def _batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Yield batches of ``BATCH`` sentences, each split further if its sentences are long."""
    waiting = iter(sentences)
    while batch := [*islice(waiting, BATCH)]:
        while batch:
            size = _fitting(batch, _BATCH_CHARACTERS)
            yield batch[:size]
            del batch[:size]


def _next_run(waiting: Iterable[_Scored | LimitError], most: int) -> list[_Scored]:
    """Return the first few sentences, as far as any that was refused."""
    run = []
    for each in islice(waiting, most):
        if isinstance(each, LimitError):
            break
        run.append(each)
    return run[: _fitting((each.sentence for each in run), _RUN_CHARACTERS)]


def _fitting(sentences: Iterable[Sentence], characters: int) -> int:
    """Return how many of the first sentences fit in so many characters. One always does."""
    return max(bisect([*accumulate(len(sentence.text) for sentence in sentences)], characters), 1)


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Run the garbage collector less often.

    Parsing makes many objects and no cycles. Given time, they go before they are searched.
    """
    usual = gc.get_threshold()[0]
    if raised := 0 < usual < _GC_THRESHOLD:
        gc.set_threshold(_GC_THRESHOLD)
    try:
        yield
    finally:
        if raised and gc.get_threshold()[0] == _GC_THRESHOLD:
            gc.set_threshold(usual)
