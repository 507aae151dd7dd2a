"""How often a command would act on the right things, and what it costs.

    python benchmarks/commands.py COMMANDS [--show]

COMMANDS has a line of JSON for each, with its "text", the "graph" that it is about, which is a file
beside it, the IRIs of the "things" that it acts on, and any "value". A sentence that must not be
acted on has no things. One is acted on only if all its commands are resolved, with nothing ignored.
"""

import argparse
import json
import statistics
import time
from functools import cache
from pathlib import Path

from facts import by_value
from threadpoolctl import threadpool_limits

import sed


@cache
def parser_for(graph: Path) -> sed.Parser:
    """Return a parser whose graph has been surveyed already."""
    parser = sed.Parser(sed.KnowledgeBase(graph))
    parser.parse("Open the box.").commands  # noqa: B018
    return parser


def main(commands: Path, show: bool) -> None:
    """Print the shares that are right and wrong, and the median cost."""
    lines = [json.loads(line) for line in commands.read_text(encoding="utf-8").splitlines()]
    right, wrong, ratios = 0, 0, []
    for line in lines:
        parser, start = parser_for(commands.parent / line["graph"]), time.process_time()
        reading, parsed = parser.parse(line["text"]), time.process_time()
        found = reading.commands
        ratios.append((time.process_time() - start) / (parsed - start))
        safe = all(each.status == "resolved" and not each.ignored for each in found)
        things = {str(thing) for each in found for thing in each.targets if safe}
        wanted = by_value([line["value"]] if things and "value" in line else [])
        valued = {*wanted} <= {*by_value(each.value for each in found)}
        if things == set(line["things"]) and valued:
            right += 1
            continue
        wrong += bool(things)
        if show:
            print(reading)
    print(f"right: {right / len(lines):.1%} of {len(lines)}; wrong: {wrong / len(lines):.1%}")
    print(f"parsing and resolving, against parsing: {statistics.median(ratios):.1f} (median)")


if __name__ == "__main__":
    cli = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    cli.add_argument("commands", type=Path)
    cli.add_argument("--show", action="store_true", help="print each miss")
    with threadpool_limits(1):
        main(**vars(cli.parse_args()))
