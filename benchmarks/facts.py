"""Extraction on WebNLG: precision, recall, and whether a fact's confidence means what it says.

    python benchmarks/facts.py dev.jsonl.gz dev-names.ttl.gz [wording.ttl] [--model large]

Each line of the first file has a ``text`` and its ``facts``, as triples of strings. The others are
given to the parser as its graphs. Literals are compared by value.
"""

import argparse
import gzip
import json
import warnings
from collections import defaultdict
from collections.abc import Iterable

import sed


def by_value(triple: Iterable[object]) -> tuple[object, ...]:
    """Return a triple with any number to six figures, and all else as text."""

    def value(term: object) -> object:
        try:
            return float(f"{float(str(term)):.6g}")
        except ValueError:
            return str(term)

    return tuple(map(value, triple))


def main(cases: str, graphs: Iterable[str], model: str) -> None:
    """Print the scores, and then the precision at each level of confidence."""
    warnings.simplefilter("ignore")  # of dates that could be read two ways
    parser, wanted = sed.Parser(sed.KnowledgeBase(*graphs), model=model), 0
    outcomes: dict[int, list[bool]] = defaultdict(list)
    with gzip.open(cases, "rt", encoding="utf-8") as lines:
        for case in map(json.loads, lines):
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


if __name__ == "__main__":
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("cases")
    cli.add_argument("graphs", nargs="+")
    cli.add_argument("--model", default="small")
    main(**vars(cli.parse_args()))
