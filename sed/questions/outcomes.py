"""Ranking the interpretations of a question, and judging how sure the best one is."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple
from zlib import crc32

from sed import limits
from sed.grounding.grounded_form import GroundedForm
from sed.grounding.interpretations import Interpretation, interpretations, run, shares, work_of
from sed.grounding.prepared import PreparedGraph
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists import shortlists
from sed.logic.form import LogicalForm
from sed.rdf.terms import Term, text_of
from sed.schema.schema import Schema
from sed.stores.protocol import Row

# What confidence rests on, beside a reading's own features.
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
    """How many queries are run, and how far below the best they may be, in log odds."""

    most: int
    margin: float


# Both are set by hand.
_IN_USE = Breadth(8, 4.0)
_SPARING = Breadth(3, 3.0)


class Outcome(NamedTuple):
    """The best of the interpretations that have one answer, and the share of belief in them all."""

    best: Interpretation
    share: float


def interpreted(
    form: LogicalForm,
    tree: int,
    graph: PreparedGraph,
    ranker: Ranker,
    hidden: Collection[Term] = (),
) -> list[Interpretation]:
    """Return the best interpretations of the logical form of one of a question's trees."""
    candidates = shortlists(form, graph.vocabulary, ranker, hidden)
    return interpretations(form, tree, candidates, graph.vocabulary, ranker)


def with_rows(
    found: Iterable[Interpretation],
    graph: PreparedGraph,
    ranker: Ranker,
    breadth: Breadth | None = None,
) -> list[Interpretation]:
    """Return the best of some interpretations, in order, with the rows of each.

    One whose query would be too much work has none.
    """
    breadth = breadth or (_SPARING if graph.store.is_costly else _IN_USE)
    kept: list[Interpretation] = []
    known: dict[str, list[Row]] = {}
    best, things = -math.inf, sum(graph.schema.sizes.values())
    for each in sorted(found, key=lambda each: -each.score):
        if len(known) >= breadth.most or each.score < best - breadth.margin:
            break
        most = limits.RIVAL_WORK if known else limits.QUERY_WORK + things
        if isinstance(each.meaning, GroundedForm) and work_of(each.meaning, graph.schema) <= most:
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


def confidence_in(outcomes: Sequence[Outcome], schema: Schema, ranker: Ranker) -> float:
    """Return the chance that the first of some outcomes is right."""
    best, share = outcomes[0]
    columns = [(columns_of(each.best, schema), each.share) for each in outcomes]
    beliefs = share, support(columns[0][0], columns)
    return ranker.confidence(doubts_of([*best.features()], beliefs, len(best.form.parts), ranker))


def columns_of(interpretation: Interpretation, schema: Schema) -> frozenset[int]:
    """Return a checksum of the cells in each column of an answer. A thing counts as its label."""

    def checksum(column: Iterable[Term | None]) -> int:
        cells = {schema.labels.get(each) or text_of(each) for each in column if each}
        return crc32("\n".join(sorted(cells)).encode(errors="replace"))

    return frozenset(map(checksum, zip(*interpretation.rows or (), strict=True)))


def support(own: frozenset[int], rivals: Iterable[tuple[frozenset[int], float]]) -> float:
    """Return the belief in the answers that have some columns, give or take one."""
    return sum(share for other, share in rivals if other & own and len(other ^ own) < 2)


def doubts_of(
    features: Sequence[str], beliefs: tuple[float, float], size: int, ranker: Ranker
) -> list[tuple[str, float]]:
    """Return what the confidence in an answer rests on: its lead over the rest, and its features.

    The measures are scaled up, so that training shrinks their weights less than the features'.

    Args:
        beliefs: The ranker's belief in it, and in the answers that are nearly the same.
        size: How many parts its logical form has.
    """
    values = [10.0]
    for belief in (min(max(each, beliefs[0], 0.02), 0.99) for each in beliefs):
        values += [4 * belief, math.log(belief / (1 - belief))]
    against = sum(min(ranker.rate(each).score + _USUAL, 0.0) for each in features)
    counts = ((name, min(count, 2.0)) for name, count in Counter(features).items())
    return [*zip(MEASURES, [*values, against, against / size], strict=True), *counts]
