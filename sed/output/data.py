"""A reading and an answer as plain data. Every output format is made from these."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from sed.commands.command import Command
from sed.commands.lazy import LazyCommands
from sed.desk.decision import DecisionData
from sed.lexicon.entries import Tag
from sed.mentions.anchoring import Anchoring
from sed.mentions.lazy import LazyMentions
from sed.mentions.mention import Mention
from sed.rdf.terms import Term
from sed.syntax.derivation import Derivation, TraceStep
from sed.syntax.faults import Fault, grammar_faults
from sed.syntax.words import Word
from sed.tagging.milne import Note, garden_paths
from sed.tagging.trace import CategoryTrace, TagHistory
from sed.text.tokens import plain


@dataclass(frozen=True, slots=True, repr=False)
class ReadingData:
    """A parsed sentence. A ``sed.Reading`` is this, with ways to show it.

    The properties are worked out when they are asked for, from these fields alone.
    """

    text: str  # with each run of white space as one space
    words: tuple[Word, ...]
    decisions: tuple[DecisionData, ...]
    number: int = field(compare=False)  # among the sentences of its text, from 1
    tag_history: TagHistory = field(compare=False)
    derivation: Derivation = field(compare=False)
    grounding: Anchoring = field(compare=False)
    lazy_mentions: LazyMentions = field(compare=False)
    lazy_commands: LazyCommands = field(compare=False)

    @property
    def mentions(self) -> tuple[Mention, ...]:
        """One for each noun phrase, in order, with the things that it names."""
        self.lazy_commands.settle_if_cheap()  # so that neither holds on to the world
        return self.lazy_mentions.settle()

    @property
    def commands(self) -> tuple[Command, ...]:
        """One for each clause of a command. A statement, a question or a prohibition has none."""
        return self.lazy_commands.settle()

    @property
    def faults(self) -> tuple[Fault, ...]:
        """What is ungrammatical in the sentence, or would not join up."""
        return *grammar_faults(self.derivation.tree), *self.derivation.faults

    @property
    def notes(self) -> tuple[Note, ...]:
        """The places where two cells could not decide, and any word that was read again."""
        spellings = [plain(word.form).lower() for word in self.words]
        repair = self.derivation.repair
        again = [Note("reread", (repair.word,), repair.why)] if repair else []
        return *garden_paths(spellings, self.tag_history.entries), *again

    @property
    def categories(self) -> tuple[CategoryTrace, ...]:
        """For each word, which rule removed which category, or that the network chose."""
        trace = self.tag_history.trace
        return tuple(trace(word.index, word.form, Tag(word.upos, word.xpos)) for word in self.words)

    @property
    def trace(self) -> tuple[TraceStep, ...]:
        """The stack, the buffer and the move at each step of building the tree."""
        return tuple(self.derivation.steps())


@dataclass(frozen=True, slots=True, repr=False)
class AnswerData:
    """The answer to a question. A ``sed.Answer`` is this, with ways to show it."""

    query: str
    ignored: tuple[int, ...]
    reading: ReadingData
    columns: tuple[str, ...]
    confidence: float
    paraphrase: str
    alternatives: tuple[AnswerData, ...] = field(compare=False)
    _rows: tuple[tuple[Term | None, ...], ...]
    _labels: Mapping[Term, str] = field(compare=False)  # what to call each term in the rows
    _accounts: tuple[str, ...] = field(compare=False)  # what became of each word
    _remarks: tuple[str, ...] = field(compare=False)  # what a reader must know
    _prefixes: Mapping[str, str] = field(compare=False)
    _summary: int | None = field(compare=False)  # the first column that sums up each row's group
