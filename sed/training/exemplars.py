"""Counting the exemplars that ship, with no help from those that shipped before."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from sed.desk.decision import Rating
from sed.desk.policies.graded import GRADED, best_rated
from sed.desk.rules import Rule, Ruling
from sed.desk.state import EnquiryState
from sed.frozen import FrozenDict
from sed.schema.world import World
from sed.training.turtle import EWT_CREDIT, PROSE_CREDIT, WORDNET_CREDIT, write_turtle
from sed.training.user_text import read_files

_LEAST_COUNT = 3  # in raw text, a head's rarer objects are counted as one; set by hand


def build_exemplars(treebank: Path, texts: Sequence[Path], output: Path, *, jobs: int = 1) -> None:
    """Write ``exemplars.ttl.gz``.

    The rating is fitted to these counts, so arc scores stand in for it. The tagger consults them
    too, so those of the treebank alone are written first.
    """
    tables = {
        kind: [
            Rule(rule.name, _by_arc_score) if rule.test is best_rated else rule for rule in rules
        ]
        for kind, rules in GRADED.tables.items()
    }
    policy, credits = replace(GRADED, tables=tables), [EWT_CREDIT, WORDNET_CREDIT, PROSE_CREDIT]
    for paths in ([treebank], [treebank, *texts]):
        counts, _ = read_files(paths, World(), policy=policy, jobs=jobs)
        write_turtle(output / "exemplars.ttl.gz", credits, counts.statements(least=_LEAST_COUNT))


def _by_arc_score(state: EnquiryState) -> Ruling:
    """Take the candidate that the network finds likeliest."""
    state.ratings = [Rating(each, FrozenDict(context=each.score)) for each in state.open]
    return Ruling([max(state.open, key=lambda each: each.score)], "The network finds it likeliest.")
