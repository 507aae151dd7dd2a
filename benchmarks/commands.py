"""How often a command would act on the right things, and what it costs.

CASES has a line of JSON for each, with its "text", the "graph" that it is about, which is a file
beside it, the IRIs of the "things" that it acts on, and any "value". A sentence that must not be
acted on has no things. One is acted on only if all its commands are resolved, with nothing ignored.
"""

import statistics
import time
from functools import cache
from pathlib import Path

import sed
from benchmarks.measuring import by_value, read_lines


@cache
def parser_for(graph: Path) -> sed.Parser:
    """Return a parser whose graph has been surveyed already."""
    parser = sed.Parser(sed.KnowledgeBase(graph))
    parser.parse("Open the box.").commands  # noqa: B018
    return parser


def score(commands: Path, *, show: bool) -> None:
    """Print the shares that are right and wrong, and the median cost."""
    lines = read_lines(commands)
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
