"""The cost of extraction, against parsing the same text with the same graphs.

The two take turns through the text, a few hundred paragraphs at a time, each with a parser of its
own. Memory is measured in new processes, for the text once and ten times over.
"""

import time
import warnings
from itertools import repeat
from pathlib import Path

from threadpoolctl import threadpool_limits

import sed
from benchmarks.measuring import apart, peak_megabytes, report

TURN = 200  # paragraphs


def seconds(text: str, graphs: list[Path]) -> tuple[float, float]:
    """Return the time taken to parse a text, and to extract its facts."""
    reader, extractor = (sed.Parser(sed.KnowledgeBase(*graphs)) for _ in range(2))
    paragraphs, totals = text.split("\n\n"), {reader.read: 0.0, extractor.extract: 0.0}
    for turn, start in enumerate(range(0, len(paragraphs), TURN)):
        piece = "\n\n".join(paragraphs[start : start + TURN])
        for work in [*totals][:: 1 if turn % 2 else -1]:  # the first to meet a word looks it up
            began = time.process_time()
            sum(1 for _ in work(piece))
            totals[work] += time.process_time() - began
    return totals[reader.read], totals[extractor.extract]


def memory(text: str, graphs: list[Path], times: int) -> float:
    """Return the peak megabytes of extracting from a text so many times over."""
    threadpool_limits(1)
    warnings.simplefilter("ignore")
    sum(1 for _ in sed.Parser(sed.KnowledgeBase(*graphs)).extract(repeat(text + "\n\n", times)))
    return peak_megabytes()


def measure(path: Path, graphs: list[Path]) -> None:
    """Print both figures."""
    threadpool_limits(1)
    warnings.simplefilter("ignore")
    text = path.read_text(encoding="utf-8")
    report("Parsing, against extraction", *seconds(text, graphs), "s")
    once, tenfold = (apart(memory, text, graphs, times) for times in (1, 10))
    report("Memory for ten times the text, against once", tenfold, once, "MB")
