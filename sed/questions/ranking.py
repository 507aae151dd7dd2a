"""Ranking the interpretations of a question, and judging how sure the best one is."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple
from zlib import crc32

from sed import limits
from sed.grounding.forms import GroundedForm
from sed.grounding.interpretations import Interpretation, interpretations, run, shares
from sed.grounding.ranker import Ranker
from sed.grounding.sizes import work_of
from sed.knowledge.terms import Term, text_of
from sed.logic.form import LogicalForm
from sed.questions.graphs import Graph
from sed.schema.schema import Schema
from sed.stores.protocol import Row

# What confidence rests on, beside a reading's own features. Each is scaled to vary by a few units.
MEASURES = (
    "always",
    "share",
    "odds of share",
    "support",
    "odds of support",
    "against",
    "against a part",
)
_USUAL = 1.3  # how far a feature may count against a reading, and raise no doubt; set by hand


class Breadth(NamedTuple):
    """How many interpretations are run, and how far below the best they may be, in log odds."""

    most: int = 8
    margin: float = 4.0


class Outcome(NamedTuple):
    """The best of the interpretations that have one answer, and the share of belief in them all."""

    best: Interpretation
    share: float


def ranked(
    forms: Iterable[LogicalForm],
    graph: Graph,
    ranker: Ranker,
    breadth: Breadth = Breadth(),
    hidden: Collection[Term] = (),
) -> list[Interpretation]:  # noqa: B008
    """Return the best interpretations of a question's logical forms, each with its rows if it has any."""
    found = [
        each
        for tree, form in enumerate(forms)
        for each in interpretations(form, tree, graph.vocabulary, ranker, hidden)
    ]
    found.sort(key=lambda each: -each.score)
    kept: list[Interpretation] = []
    known: dict[str, list[Row]] = {}
    best = -math.inf
    for each in found:
        if len(known) >= breadth.most or each.score < best - breadth.margin:
            break
        if isinstance(each.meaning, GroundedForm):
            work = work_of(each.meaning, graph.schema)
            if work <= (limits.RIVAL_WORK if known else limits.QUERY_WORK):
                run(each, graph.schema, graph.store, ranker, known)
        kept.append(each)
        best = max(best, each.score)
    return sorted(kept, key=lambda each: -each.score)


def outcomes_of(found: Sequence[Interpretation]) -> list[Outcome]:
    """Return the different answers among some ranked interpretations, the likeliest first."""
    merged: dict[Hashable, Outcome] = {}
    for each, share in zip(found, shares([each.score for each in found]), strict=True):
        key = answer_key(each)
        best, before = merged.get(key, (each, 0.0))
        merged[key] = Outcome(best, before + share)
    return sorted(merged.values(), key=lambda each: -each.share)


def answer_key(interpretation: Interpretation) -> Hashable:
    """Return what two interpretations share if a user could not tell their answers apart."""
    meaning, rows = interpretation.meaning, interpretation.rows
    if not isinstance(meaning, GroundedForm):
        return None
    if rows is None:
        return interpretation
    return tuple(rows) if meaning.order else frozenset(rows)


def columns_of(interpretation: Interpretation, schema: Schema) -> frozenset[int]:
    """Return a checksum of the cells in each column of an answer. A thing counts as its label."""
    columns = zip(*interpretation.rows or (), strict=True)
    cells = (
        {schema.labels.get(each) or text_of(each) for each in column if each} for column in columns
    )
    return frozenset(crc32("\n".join(sorted(each)).encode(errors="replace")) for each in cells)


def support(own: frozenset[int], rivals: Iterable[tuple[frozenset[int], float]]) -> float:
    """Return the belief in the answers that have some columns, give or take one."""
    return sum(share for other, share in rivals if other & own and len(other ^ own) < 2)


def doubts_of(
    features: Sequence[str], share: float, support: float, size: int, ranker: Ranker
) -> list[tuple[str, float]]:
    """Return what the confidence in an answer rests on: its features, and its lead over the rest.

    Args:
        share: The ranker's belief in it.
        support: That in the answers that are nearly the same.
        size: How many parts its logical form has.
    """
    share, support = (min(max(each, share, 0.02), 0.99) for each in (share, support))
    weights = [ranker.rate(each).score for each in features]
    against = sum(min(each + _USUAL, 0.0) for each in weights)
    beliefs = (
        value for each in (share, support) for value in (4 * each, math.log(each / (1 - each)))
    )
    values = 10.0, *beliefs, against, against / size
    return [
        *zip(MEASURES, values, strict=True),
        *((name, float(min(count, 2))) for name, count in Counter(features).items()),
    ]
