"""A sentence as the steps of extraction see it, and a triple that it may assert."""

from __future__ import annotations

from collections import defaultdict
from functools import cache, cached_property, partial
from typing import NamedTuple

from sed.extraction.participants import Parsed, Participant, participants_of
from sed.extraction.sorts import kinds_of
from sed.logic.builder import Content
from sed.logic.factuality.scope import Status, statuses
from sed.logic.form import MODIFIER, Category, LogicalForm
from sed.logic.part_links import PartLinks
from sed.logic.word_runs import WordRun, name_unit, quantity_unit
from sed.rdf.shipped import falls_under, is_word
from sed.rdf.terms import Term, Triple, written
from sed.schema.wording.phrasings import Basis
from sed.schema.world import World
from sed.syntax.words import Outline, Word
from sed.tagging.unknown_names import name_spans


class Claim(NamedTuple):
    """A triple that a sentence is taken to assert.

    Attributes:
        x: What gives its subject.
        y: What gives its object. It is None for a class or a quality.
        cues: The other words that say so.
        basis: That of the wording, or None if something else decided.
        obstacle: Why it is no fact after all, such as a negation; or nothing.
    """

    triple: Triple
    x: Participant
    y: Participant | None
    cues: tuple[int, ...]
    confidence: float
    reason: str
    basis: Basis | None
    obstacle: str = ""


class Statement:
    """One sentence, with its participants and its logical form.

    Most sentences have no participant, so all else is worked out when it is first needed.

    Attributes:
        names: The span of each proper name, whether or not the graph has it.
    """

    def __init__(self, reading: Parsed, world: World, *, new_things: bool = False) -> None:
        self.reading, self.world = reading, world
        self.names = name_spans(reading.derivation.tree.words)
        self.participants = participants_of(reading, world, self.names, new_things=new_things)
        self.kinds = cache(partial(kinds_of, world))
        self._at: dict[int, list[Participant]] = defaultdict(list)
        for each in self.participants:
            for word in each.words:
                self._at[word].append(each)

    @cached_property
    def outline(self) -> Outline:
        """Its words, as a tree to walk."""
        return Outline(self.reading.words)

    @cached_property
    def statuses(self) -> dict[int, Status]:
        """For each word, the reasons why what it speaks of is no fact."""
        return statuses(self.outline)

    @cached_property
    def asserted(self) -> set[int]:
        """The words that have none."""
        return {word for word, status in self.statuses.items() if not status}

    @cached_property
    def form(self) -> LogicalForm:
        """Its logical form, in which each name and each quantity is one part."""
        units: dict[int, WordRun] = {}
        spans = sorted((each.words for each in self.participants if each.is_named), key=len)[::-1]
        quantities = [quantity_unit(each.quantity) for each in self.participants if each.quantity]
        for unit in (*quantities, *map(self._unit, [*spans, *self.names])):
            if not any(at in units for at in unit.span):
                units |= dict.fromkeys(unit.span, unit)
        return Content(self.reading.derivation, dict.fromkeys(units.values())).statement_form()

    def _unit(self, span: range) -> WordRun:
        last = self.reading.words[span[-1]]
        if last.upos == "ADJ" and (last.form.islower() or len(span) == 1):
            return WordRun(span, span, Category.ADJECTIVE)
        if last.upos == "NOUN" and last.form.islower():
            return WordRun(span, span, Category.NOUN)
        return name_unit(span)

    @cached_property
    def relations(self) -> PartLinks:
        """The links between the parts of its logical form."""
        return PartLinks(self.form, self.asserted)

    @cached_property
    def arguments(self) -> list[Participant]:
        """The participants that a fact may join. *Bo's trainer* is none in *Cy is Bo's trainer*."""

        def is_predicate(at: int) -> bool:
            return any(map(self.is_name, self.relations.same_as(at)))

        placed = ((each, self.place(each)) for each in self.participants)
        return [
            each for each, at in placed if at >= 0 and not (each.described and is_predicate(at))
        ]

    @cached_property
    def part_of(self) -> dict[int, int]:
        """The part that each content word is in."""
        return {word: at for at, part in enumerate(self.form.parts) for word in part.span}

    @cached_property
    def named(self) -> set[int]:
        """The words that are part of a name or a number."""
        names = (each for each in self.participants if each.certainty == 1 and not each.described)
        strange = (
            word
            for word in self.reading.words
            if word.upos in ("PROPN", "NUM") and not is_word(word.lemma.lower(), "n")
        )
        return {*(at for each in names for at in each.words), *(word.index for word in strange)}

    def written(self, term: Term) -> str:
        """Return a term under the user's prefixes."""
        return written(term, self.world.dialect.prefixes)

    def at(self, word: int) -> list[Participant]:
        """Return the participants that a word helps to name."""
        return self._at.get(word, [])

    def place(self, participant: Participant) -> int:
        """Return the part that a participant is, or -1."""
        for word in (participant.word, *participant.words):
            if word in self.part_of:
                return self.part_of[word]
        return -1

    def noun(self, at: int) -> str:
        """Return the lemma of a part's last word."""
        return self.reading.words[self.form.parts[at].span[-1]].lemma.lower()

    def only_classifies(self, one: Participant) -> bool:
        """Whether a concept only says what another thing is: *the pianist Ann Lee*."""
        at = self.place(one)
        part, same = self.form.parts[at], self.relations.same_as(at)
        modifies = part.role == MODIFIER or one.word != part.word
        return one.concept and (modifies or any(map(self.is_name, same)))

    def is_name(self, at: int) -> bool:
        """Whether a part is a proper name."""
        return self.form.parts[at].category is Category.NAME

    def is_common(self, at: int) -> bool:
        """Whether a part is a common noun, or a title with a capital: *Mayor*."""
        part = self.form.parts[at]
        if part.category is Category.NAME and len(part.span) == 1 and not self.at(part.word):
            return falls_under(part.lemma, "Humans")
        return part.category is Category.NOUN and self.reading.words[part.word].upos != "PRON"

    def same_as(self, word: Word) -> list[Word]:
        """Return the words that are said to be the same thing as one."""
        others = (
            self.relations.same_as(self.part_of[word.index]) if word.index in self.part_of else ()
        )
        return [self.reading.words[self.form.parts[each].word] for each in others]
