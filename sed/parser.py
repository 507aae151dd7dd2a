"""The parser: the public face of the pipeline."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeVar

from sed import pipeline
from sed.batching.batches import BATCH, parse_all, parse_portion
from sed.batching.context import InContext, in_context
from sed.conversation import THRESHOLD, Conversation
from sed.desk.desk import Desk
from sed.desk.policies import find_policy
from sed.desk.rules import Policy
from sed.errors import Error, GraphError, LimitError, QuestionError, TextError
from sed.knowledge_base import KnowledgeBase, world_of
from sed.model.loading import shipped_model
from sed.model.scores import Model
from sed.output.frames.slots import MENTION, frames_of
from sed.results.answer import Answer
from sed.results.fact import Fact, as_facts
from sed.results.reading import Reading
from sed.schema.world import World
from sed.text.sentences import Sentence, stream
from sed.text.tokens import INVISIBLE

if TYPE_CHECKING:
    from sed.questions.answering import History, Reply

Result = TypeVar("Result")
Text = str | Iterable[str]
Refused = Callable[[LimitError], object]


class Parser:
    """Parses English against a knowledge base. Threads may share one.

    Args:
        kb: Your graphs. By default there is only the shipped knowledge.
        policy: ``graded``, ``hirst``, ``hirst-7.1``, or a ``Policy`` of your own.
        model: ``small``, or ``large``, which is more accurate, much slower, and needs its extra.

    Raises:
        sed.Error: If the policy or the model is unknown, or the model lacks what it needs.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/stargazer.ttl"))
        >>> parser.parse("Ross saw the man with the telescope.").decisions
        (<Decision with the telescope -> man by reference>,)
    """

    def __init__(
        self,
        kb: KnowledgeBase | None = None,
        *,
        policy: str | Policy = "graded",
        model: str = "small",
    ) -> None:
        if kb is not None and not isinstance(kb, KnowledgeBase):
            given = type(kb).__name__
            raise GraphError(
                f"kb must be a KnowledgeBase, not {given}; wrap it in sed.KnowledgeBase()"
            )
        self._kb = KnowledgeBase() if kb is None else kb
        self._desk = Desk(world_of(self._kb), find_policy(policy), model=model)
        if model != "small":  # so that what is missing shows at once
            shipped_model(model)

    @property
    def kb(self) -> KnowledgeBase:
        """The knowledge base that it consults, and that ``tell`` adds to."""
        return self._kb

    @property
    def policy(self) -> Policy:
        """The tables that it decides by."""
        return self._desk.policy

    @property
    def _model(self) -> Model:
        return shipped_model(self._desk.model)

    def parse(self, sentence: str) -> Reading:
        """Return the reading of some text as one sentence, whatever its punctuation.

        Raises:
            sed.Error: If the text is empty, or over the limits.
        """
        if _is_blank(_checked(sentence)):
            raise TextError("the text is empty; give a sentence to parse")
        with self._desk.world.lock:
            return pipeline.parse(Sentence(sentence), self._desk, self._model)

    def ask(self, question: str, *, threshold: float = THRESHOLD) -> Answer:
        """Return the answer that the knowledge base gives to a question, a request or a phrase.

        Args:
            question: One or two sentences.
            threshold: The least confidence, from 0 to 1, at which it answers.

        Raises:
            sed.Error: If the graph has no term for its head or its predicate; if a negation, a
                number or a comparison can't be tested; if it is over the limits; or if no reading
                is sure enough. The error's ``alternatives`` are then the best answers.

        Example:
            >>> import sed
            >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
            >>> print(parser.ask("Who owns the heaviest fan?"))
            Mei Tanaka
        """
        found = self._reply(question, threshold, None)
        if found.doubt:
            raise found.doubt
        return found.answers[0]

    def conversation(self) -> Conversation:
        """Return a new conversation, in which a question may follow up the one before."""
        return Conversation(self._reply, self.parse)

    def _reply(self, question: str, threshold: float, context: History | None) -> Reply:
        from sed.questions.answering import History, reply  # imported late, for a quick start-up

        if _is_blank(_checked(question)):
            raise TextError("the text is empty; give a question to ask")
        _check_threshold(threshold, QuestionError)
        return reply(question, self._desk, self._model, threshold, context or History())

    def read(
        self, text: Text, *, lines: bool = False, refused: Refused | None = None
    ) -> Iterator[Reading]:
        """Yield the reading of each sentence of running text, lazily.

        Args:
            text: A string, or its pieces, as from a file that is open as text.
            lines: Whether each line is one sentence.
            refused: Called with the error for each sentence that is over the limits. Without it,
                that error is raised.

        Example:
            >>> import sed
            >>> list(sed.Parser().read("It rained. We left."))
            [<Reading 'It rained.'>, <Reading 'We left.'>]
        """
        results = parse_all(_sentences(text, lines), self._desk, self._model)
        return _unrefused(results, refused)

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
        """Yield what a function makes of each reading, in order, sharing the work among processes.

        Args:
            function: Runs in the workers, beside the parsing.
            text: As for ``read``.
            lines: As for ``read``.
            refused: As for ``read``.
            jobs: How many processes to start.
            scheduler: In place of those, a Dask cluster: its scheduler's address, or a client.
        """
        return map_sentences(self, function, _sentences(text, lines), refused, jobs, scheduler)

    def extract(
        self,
        text: Text,
        *,
        new_things: bool = False,
        threshold: float = THRESHOLD,
        lines: bool = False,
        refused: Refused | None = None,
    ) -> Iterator[Fact]:
        """Yield the facts that running text asserts, in your own vocabulary, lazily.

        The knowledge base is not changed.

        Args:
            text: As for ``read``.
            new_things: Whether a name that the graph lacks gets a fresh IRI, a label and a type.
            threshold: The least confidence, from 0 to 1, at which a fact is given.
            lines: As for ``read``.
            refused: Called with the error for each sentence that is over the limits. Without it,
                that is a warning.

        Raises:
            sed.Error: If there is no graph.

        Example:
            >>> import sed
            >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
            >>> list(parser.extract("Mei Tanaka was born in Kyoto. She may move to Bergen."))
            [<Fact :mei :birthPlace :kyoto (known)>]
        """
        world = graph_of(self)
        _check_threshold(threshold, Error)
        readings = self.read(text, lines=lines, refused=refused or _warn)
        facts = partial(as_facts, world=world, new_things=new_things, threshold=threshold)
        return chain.from_iterable(map(facts, readings))

    def tell(self, statement: str | Reading) -> None:
        """Add what some text, or a reading, says to the knowledge base, for later text to refer to.

        Raises:
            sed.Error: If the text is empty, or the reading refers to another knowledge base.

        Example:
            >>> import sed
            >>> parser = sed.Parser()
            >>> parser.tell("A man with a hammer arrived.")
            >>> parser.parse("She hit the man with the hammer.").decisions
            (<Decision with the hammer -> man by reference>,)
        """
        if isinstance(statement, str) and _is_blank(statement):
            raise TextError("the text is empty; give a sentence to tell")
        self._desk.world.load_whole("be told things")
        for reading in [statement] if isinstance(statement, Reading) else self.read(statement):
            grounding = reading.grounding
            if grounding.referents and grounding.world != self._desk.world.serial:
                raise GraphError(
                    "that reading refers to things of another knowledge base; tell its text instead"
                )
            triples = frames_of(reading)
            if reading is not statement:  # nobody can ask for its mentions or its commands
                self._desk.world.readers -= {reading.lazy_mentions, reading.lazy_commands}
            self._desk.tell(triples, [thing for thing, name, _ in triples if name == MENTION])


def parse(sentence: str) -> Reading:
    """Return the reading of one sentence, with the shipped knowledge alone.

    Example:
        >>> import sed
        >>> sed.parse("I ate pizza with a fork.").decisions
        (<Decision with a fork -> ate by plausibility>,)
    """
    return _plain_parser().parse(sentence)


_plain_parser = cache(Parser)


def graph_of(parser: Parser) -> World:
    """Return a parser's world, or raise ``GraphError`` if that has no terms to put facts in."""
    world = parser._desk.world
    if not world:
        raise GraphError(
            "extracting facts needs a graph, for its things and its properties; "
            "give one with --kb, or in sed.KnowledgeBase()"
        )
    return world


def _is_blank(text: str) -> bool:
    return not INVISIBLE.sub("", text).strip()


def _check_threshold(threshold: object, error: type[Error]) -> None:
    if not (isinstance(threshold, int | float) and 0 <= threshold <= 1):
        raise error(f"the threshold must be a number from 0 to 1, not {threshold!r}")


def _warn(refusal: LimitError) -> None:
    warnings.warn(str(refusal), stacklevel=2)


def map_sentences(
    parser: Parser,
    function: Callable[[Reading], Result],
    sentences: Iterable[Sentence],
    refused: Refused | None,
    jobs: int,
    scheduler: Any,
) -> Iterator[Result]:
    """Do as ``Parser.map`` does, for sentences that have been found already."""
    from sed.batching.workers import spread  # multiprocessing is slow to import

    world = parser._desk.world
    if (jobs != 1 or scheduler) and world.backing and not world.backing.is_remote:
        world.load_whole("be shared among processes")
    if jobs != 1:
        parser.parse("It is in a box.")  # forked workers then start with the knowledge loaded
    work = partial(_apply, function, parser._desk)
    portions = spread(work, in_context(sentences, BATCH), BATCH, jobs=jobs, scheduler=scheduler)
    return _unrefused(chain.from_iterable(portions), refused)


def _apply(
    function: Callable[[Reading], Result], desk: Desk, portion: list[InContext]
) -> list[Result | LimitError]:
    results = parse_portion(portion, desk, shipped_model(desk.model))
    return [function(each) if isinstance(each, Reading) else each for each in results]


def _unrefused(results: Iterable[Result | LimitError], refused: Refused | None) -> Iterator[Result]:
    """Yield the results, and hand each refusal to ``refused``, or else raise it."""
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
        remedy = "open it with its own encoding, or with gzip.open"
        raise TextError(f"the file is not {error.encoding} text; {remedy}") from None


def _checked(text: object) -> str:
    if not isinstance(text, str):
        wanted = "a str, or for running text a file opened as text"
        raise TextError(f"the text must be {wanted}, not {type(text).__name__}")
    return text
