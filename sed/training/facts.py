"""Fitting the weights of the facts' ranker to labelled sentences.

Run ``python -m sed.training.facts SENTENCES``. Each line of that file is a JSON object: a ``text``,
the name of a ``graph`` beside the file, the text's ``facts`` as triples of labels, and whether to
extract ``new_things``. Graphs whose names open alike, up to a hyphen, are held out together.
"""

from __future__ import annotations

import json
import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sed.extraction.contests import contests
from sed.extraction.currency import obstacle_to
from sed.extraction.statement import Statement
from sed.extraction.weights import FIXED, PATH
from sed.knowledge_base import KnowledgeBase
from sed.parser import Parser, graph_of
from sed.rdf.terms import Term, Triple, is_literal, text_of
from sed.training.regression import Choices, incidence, maximise

# All are set by hand.
_PENALTY = 6.0  # on the squares of the weights
_LEAST_SEEN = 25  # contests, for a feature to have a weight
_SLIGHT = 0.1  # a weight that is not worth keeping
_FOLDS = 3


class LabelledFact(NamedTuple):
    """A candidate, and whether its sentence states it."""

    triple: Triple
    features: Sequence[str]
    right: bool


class ValueContest(NamedTuple):
    """The candidates for one value, in a sentence about a graph."""

    graph: str
    candidates: list[LabelledFact]


def contests_of(row: dict[str, Any], folder: Path) -> Iterator[ValueContest]:
    """Yield the contests of one labelled text, less the candidates that it can't be asserting."""
    parser = _parser(folder / row["graph"])
    world, stated = graph_of(parser), {tuple(map(_key, fact)) for fact in row["facts"]}
    for reading in parser.read(row["text"]):
        statement = Statement(reading, world, new_things=row.get("new_things", False))
        for y, candidates in contests(statement) if statement.participants else ():
            labelled = [
                LabelledFact(each.triple, each.features, _labels(statement, each.triple) in stated)
                for each in candidates
                if not obstacle_to(statement, y, each)
            ]
            if labelled:
                yield ValueContest(row["graph"], labelled)


def fit(found: Sequence[ValueContest]) -> dict[str, float]:
    """Return the weights that make the right candidates likeliest, or none where none is right."""
    seen = Counter(name for _, own in found for name in {n for each in own for n in each.features})
    names = sorted(name for name in seen.keys() - FIXED.keys() if seen[name] >= _LEAST_SEEN)
    column = {name: at for at, name in enumerate(names)}
    rows: list[list[int]] = []
    right, offsets = [], []
    for _, own in found:
        for each in (*own, LabelledFact(("", "", ""), (), not any(each.right for each in own))):
            rows.append([column[name] for name in each.features if name in column])
            right.append(each.right)
            offsets.append(sum(FIXED.get(name, 0) for name in each.features))
    sizes = [len(own) + 1 for _, own in found]
    choices = Choices(
        incidence(rows, len(names)), sizes, np.array(right), offsets=np.array(offsets)
    )
    fitted = zip(names, maximise(choices, _PENALTY).tolist(), strict=True)
    return {name: round(weight, 1) for name, weight in fitted if abs(weight) >= _SLIGHT}


def held_out(found: Sequence[ValueContest]) -> Iterator[tuple[ValueContest, float, bool]]:
    """Yield each contest's confidence and whether it is right, by weights from other graphs."""
    families = sorted({each.graph.split("-")[0] for each in found})
    for fold in (set(families[start::_FOLDS]) for start in range(_FOLDS)):
        weights = fit([each for each in found if each.graph.split("-")[0] not in fold]) | FIXED
        for contest in (each for each in found if each.graph.split("-")[0] in fold):
            pooled: dict[tuple[Triple, bool], float] = {}
            for triple, features, right in contest.candidates:
                odds = np.exp(sum(weights.get(name, 0) for name in features))
                pooled[triple, right] = pooled.get((triple, right), 0) + odds
            best = max(pooled, key=pooled.__getitem__)
            yield contest, pooled[best] / (1 + sum(pooled.values())), best[1]


def write(weights: dict[str, float]) -> None:
    """Replace the weights that ship."""
    PATH.write_text("".join(f"{weight}\t{name}\n" for name, weight in weights.items()), "utf-8")


@cache
def _parser(graph: Path) -> Parser:
    return Parser(KnowledgeBase(graph))


def _labels(statement: Statement, triple: Triple) -> tuple[str, ...]:
    new = {each.term: each.label for each in statement.participants}

    def label(term: Term) -> str:
        if is_literal(term):
            return text_of(term)
        return new.get(term) or next(iter(statement.world.names.written(term)), term)

    return tuple(_key(label(term)) for term in triple)


def _key(label: str) -> str:
    """Return a label with no article, spaces or capitals, or the year of a date."""
    if date := re.fullmatch(r"(\d{4})(-\d\d){1,2}", label):
        return date[1]
    return re.sub(r"^the |\s", "", label.lower())


def main(path: Path) -> None:
    """Fit the weights, and print how often a held-out fact is right at each confidence."""
    rows = map(json.loads, path.read_text("utf-8").splitlines())
    found = [each for row in rows for each in contests_of(row, path.parent)]
    verdicts = [(int(10 * confidence), right) for _, confidence, right in held_out(found)]
    for tenth in range(10):
        if own := [right for band, right in verdicts if band == tenth]:
            sys.stdout.write(f"from {tenth / 10:.0%}: {np.mean(own):.0%} of {len(own)} are right\n")
    write(fit(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
