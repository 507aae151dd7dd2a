"""A conversation: questions and commands that may lean on those before."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sed.errors import QuestionError
from sed.mentions.lazy import LazyMentions
from sed.results.answer import Answer
from sed.results.reading import Reading

if TYPE_CHECKING:  # and imported late, to keep start-up quick
    from sed.questions.answering import History, Reply
    from sed.questions.turns import Turn

THRESHOLD = 0.5  # of the confidence in an answer or a fact: it must be likelier right than wrong
_CLOSE = 0.15  # the confidence from which another reading is offered; set by hand


class Conversation:
    """Some turns of one speaker's. ``Parser.conversation`` starts one. It is for one thread.

    Example:
        >>> import sed
        >>> talk = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl")).conversation()
        >>> print(talk.ask("Who owns the heaviest fan?"))
        Mei Tanaka
        >>> print(talk.ask("Where was she born?"))
        Kyoto
    """

    def __init__(
        self,
        reply: Callable[[str, float, History], Reply],
        parse: Callable[[str], Reading],
    ) -> None:
        from sed.questions.answering import History, Reply

        self._reply, self._parse = reply, parse
        self._context, self._offered = History(), Reply([], [])
        self._mentions: LazyMentions | None = None

    def ask(self, question: str, *, threshold: float = THRESHOLD) -> Answer:
        """Return the answer to a whole question, or to a follow-up. A refusal loses nothing.

        Args:
            question: As for ``Parser.ask``.
            threshold: Likewise.

        Raises:
            sed.Error: As ``Parser.ask`` does.
        """
        self._offered = self._offered._replace(answers=[], turns=[])
        # It counts as refused until one of its readings is taken.
        context, self._context = self._context, self._context._replace(refused=True)
        self._offered = self._reply(question, threshold, context)
        if self._offered.doubt:
            raise self._offered.doubt
        self._take(self._offered.answers[0], self._offered.turns[0]())
        return self._offered.answers[0]

    @property
    def readings(self) -> tuple[Answer, ...]:
        """The readings of the last question, the likeliest first, even if all were too doubtful."""
        return tuple(self._offered.answers)

    def choose(self, reading: Answer) -> str:
        """Go on from one of ``readings``. Where it differs, its words keep their sense from now on.

        Returns:
            Turtle that would teach any parser those words, or nothing if they are no matter of
            wording.

        Raises:
            sed.Error: If it is not one of them.
        """
        from sed.questions.turns import wording_turtle

        place = next((at for at, each in enumerate(self.readings) if each is reading), None)
        if place is None:
            raise QuestionError("that is not one of the last question's readings")
        others = [turn() for turn in self._offered.turns]
        contested = {
            lemma: sense
            for lemma, sense in others[place].wording.items()
            if any(each.wording.get(lemma) != sense for each in others)
        }
        self._context = self._context._replace(chosen={**self._context.chosen, **contested})
        self._take(reading, others[place])
        return wording_turtle(others[place].form, contested)

    def parse(self, sentence: str) -> Reading:
        """Return the reading of a command, whose *it* or *them* may be what was last spoken of.

        Raises:
            sed.Error: As ``Parser.parse`` does.
        """
        reading = self._parse(sentence)
        reading.lazy_mentions.follow(self._mentions)
        reading.lazy_mentions.settle()
        self._mentions = reading.lazy_mentions
        return reading

    def _take(self, answer: Answer, turn: Turn) -> None:
        """Make one reading the last turn, and its topics the entities of the discourse."""
        self._context = self._context._replace(last=turn, refused=False)
        self._mentions = LazyMentions(None)
        self._mentions.entities = [] if answer.ignored else [*turn.topics]


def close_readings(talk: Conversation, threshold: float = THRESHOLD) -> tuple[Answer, ...]:
    """Return the last question's readings, if its asker should be asked which was meant."""
    chances = [each.confidence for each in talk.readings]
    doubtful = chances and (chances[0] < threshold or any(each > _CLOSE for each in chances[1:]))
    return talk.readings if doubtful else ()
