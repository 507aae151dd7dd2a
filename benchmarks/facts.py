"""Extraction on WebNLG: precision, recall, and whether a fact's confidence means what it says.

Each line of the first file has a ``text`` and its ``facts``, as triples of strings. The others are
given to the parser as its graphs. Literals are compared by value.
"""

import warnings
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import sed
from benchmarks.measuring import by_value, read_lines


def score(cases: Path, graphs: Iterable[Path], model: str) -> None:
    """Print the scores, and then the precision at each level of confidence."""
    warnings.simplefilter("ignore")  # of dates that could be read two ways
    parser, wanted = sed.Parser(sed.KnowledgeBase(*graphs), model=model), 0
    outcomes: dict[int, list[bool]] = defaultdict(list)
    for case in read_lines(cases):
        gold = set(map(by_value, case["facts"]))
        facts = sorted(parser.extract(case["text"]), key=lambda fact: fact.confidence)
        found = {by_value((f.subject, f.predicate, f.object)): f.confidence for f in facts}
        wanted += len(gold)
        for triple, confidence in found.items():
            outcomes[min(int(10 * confidence), 9)].append(triple in gold)
    given, right = sum(map(len, outcomes.values())), sum(map(sum, outcomes.values()))
    f1 = 2 * right / (given + wanted)
    print(f"precision {right / given:.1%}, recall {right / wanted:.1%}, F1 {f1:.1%}")
    for tenth, results in sorted(outcomes.items()):
        share = sum(results) / len(results)
        print(f"confidence in the 0.{tenth}s: {share:.0%} of {len(results):,} right")
