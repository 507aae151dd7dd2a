"""Putting training questions to their graphs, to see which readings give the right rows."""

from __future__ import annotations

import sys
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from random import Random
from typing import NamedTuple

from sed.desk.desk import Desk
from sed.desk.policies import find_policy
from sed.errors import Error
from sed.grounding.interpretations import Interpretation
from sed.grounding.prepared import graph_of
from sed.grounding.ranker import Ranker
from sed.knowledge_base import KnowledgeBase, world_of
from sed.logic.form import LogicalForm
from sed.model.small import small_model
from sed.questions.outcomes import Breadth, answer_key, columns_of, interpreted, with_rows
from sed.questions.parses import Parse, logical_forms, parses
from sed.rdf.graphs import to_graph
from sed.rdf.terms import Term
from sed.schema.world import World
from sed.training.manifest import SEED
from sed.training.ranker.gold import GoldQuestion, Judge
from sed.training.ranker.remodelling import remodelled

REMODELLED, UNANSWERABLE = "remodelled", "unanswerable"

# All are set by hand.
_BREADTH = Breadth(14, 7.0)  # wider than in use, so as to see more right readings
_REMODELLED = 3  # one question in so many is also put to its graph remodelled
_UNANSWERABLE = 5  # and one in so many to its graph without a term that it needs
_TODAY = date(2026, 1, 1)


class Attempt(NamedTuple):
    """One reading of a question. Readings with the same ``answer`` give the same rows."""

    features: tuple[str, ...]
    right: bool
    answer: int  # or -1 for a refusal
    columns: frozenset[int]


class Trial(NamedTuple):
    """A question's readings.

    Attributes:
        source: The name of the question's file, or else how its graph was changed.
        size: How many parts its logical form has.
    """

    example: GoldQuestion
    source: str
    size: int
    attempts: list[Attempt]


def trials_of(examples: Sequence[GoldQuestion], ranker: Ranker) -> Iterator[Trial]:
    """Yield the trials of some questions about one graph, as it is and as it might have been."""
    path = examples[0].graph
    chance = Random(f"{SEED} {path.name}")
    both = examiners(path, ranker, chance)
    examiner = next(both)
    for example in examples:
        forms = examiner.forms(example)
        readings = examiner.readings(forms)
        trial = examiner.trial(example, example.source, readings)
        yield trial
        if readings and trial.attempts[0].right and not chance.randrange(_UNANSWERABLE):
            readings = examiner.readings(forms, chance.choice(_terms_of(readings[0])))
            yield examiner.trial(example, UNANSWERABLE, readings)
    examiner = next(both)
    for example in chance.sample(examples, len(examples) // _REMODELLED):
        yield examiner.trial(example, REMODELLED, examiner.readings(examiner.forms(example)))


def examiners(path: Path, ranker: Ranker, chance: Random) -> Iterator[Examiner]:
    """Yield an examiner for a graph as it is, and then one for the same graph remodelled."""
    world = world_of(KnowledgeBase(path))
    judge = Judge(world.stated)
    yield Examiner(world, judge, ranker)
    triples = remodelled(world.stated, chance)
    judge.learn_labels(triples)
    yield Examiner(world_of(KnowledgeBase(to_graph(triples))), judge, ranker)


class Examiner:
    """Asks questions of one world, by the stages that ``Parser.ask`` goes through."""

    def __init__(self, world: World, judge: Judge, ranker: Ranker) -> None:
        self.desk = Desk(world, find_policy("graded"))
        self.graph, self._judge, self.ranker = graph_of(world), judge, ranker

    def trees(self, question: str) -> list[tuple[Parse, LogicalForm]]:
        """Return a question's trees and logical forms, or none if it is refused that soon."""
        try:
            return [*logical_forms(parses(question, self.desk, small_model()), _TODAY)]
        except Error:
            return []

    def forms(self, example: GoldQuestion) -> list[LogicalForm]:
        """Return those logical forms alone."""
        return [form for _, form in self.trees(example.text)]

    def readings(
        self, forms: Sequence[LogicalForm], hidden: Collection[Term] = ()
    ) -> list[Interpretation]:
        """Return the best readings of some logical forms that do without some terms."""
        graph, ranker = self.graph, self.ranker
        found = (interpreted(form, at, graph, ranker, hidden) for at, form in enumerate(forms))
        return self.with_rows(each for some in found for each in some)

    def with_rows(self, readings: Iterable[Interpretation]) -> list[Interpretation]:
        """Return the best of some readings, with their rows."""
        return with_rows(readings, self.graph, self.ranker, _BREADTH)

    def trial(
        self, example: GoldQuestion, source: str, readings: Sequence[Interpretation]
    ) -> Trial:
        """Return some readings, judged. A refusal is right only if a term was hidden."""
        verdicts: dict[Hashable, tuple[bool, int, frozenset[int]]] = {
            None: (source == UNANSWERABLE, -1, frozenset())
        }
        attempts = []
        for each in readings:
            if (key := answer_key(each)) not in verdicts:
                right = each.rows is not None and self._judge.agrees(each.rows, example)
                verdicts[key] = right, len(verdicts), columns_of(each, self.graph.schema)
            attempts.append(Attempt(tuple(map(sys.intern, each.features())), *verdicts[key]))
        return Trial(example, source, len(readings[0].form.parts) if readings else 1, attempts)


def _terms_of(reading: Interpretation) -> list[list[Term]]:
    """Return the terms that each phrase of a reading names."""
    candidates = (each.candidate for each in reading.grounding.placements if each)
    found = (
        [each.step.along.iri] if each.step else [*each.terms, *(kind.iri for kind in each.classes)]
        for each in candidates
    )
    return [*filter(None, found)] or [[]]
