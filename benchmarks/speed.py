"""This parser against a peer: the same text, in one run, each in its own process on one core.

    python benchmarks/speed.py TEXT [--peer en_core_web_sm] [--rounds 3]

Ours is the package as installed. `pip install .` compiles it, and an editable install does not.
The peer is a spaCy model, "large", or the folder of another checkout. spaCy runs without its
entity recogniser, through ``nlp.pipe`` on paragraphs.

A shared machine changes speed from one minute to the next, so the two take turns through the text,
one of spaCy's batches at a time. Each round starts them afresh, and each figure is the median of
the rounds. Start-up runs from launching Python to the first parsed sentence.
"""

import argparse
import importlib
import json
import os
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

OURS = "installed"
FIRST_SENTENCE = "I ate pizza with a fork."
TURN = 256  # paragraphs
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "BLIS")}
FIGURES = ("words per second", "start-up, s", "peak memory, MB")

Figures = tuple[float, float, float]


def load(name: str) -> Callable[[str], int]:
    """Return a function that parses a text, and gives its number of words."""
    if name in (OURS, "large") or (Path(name) / "sed").is_dir():
        if name not in (OURS, "large"):
            sys.path.insert(0, name)
        options = {"model": name} if name == "large" else {}
        parser = importlib.import_module("sed").Parser(**options)
        return lambda text: sum(len(reading.words) for reading in parser.read(text))
    nlp = importlib.import_module(name).load(exclude=["ner"])
    return lambda text: sum(map(len, nlp.pipe(text.split("\n\n"))))


def peak_megabytes() -> float:
    """Return the most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def serve(name: str) -> None:
    """Parse each text that comes in, and answer with its words, its seconds and the peak memory."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    parse = load(name)
    for text in map(json.loads, sys.stdin):
        start = time.perf_counter()
        words = parse(text)
        seconds = time.perf_counter() - start
        print(json.dumps([words, seconds, peak_megabytes()]), flush=True)


class Contestant:
    """One parser, in a process of its own."""

    def __init__(self, name: str) -> None:
        launched = time.perf_counter()
        self.name = name
        self.process = subprocess.Popen(
            [sys.executable, __file__, "-", "--serve", name],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | ONE_THREAD,
        )
        self.ask(FIRST_SENTENCE)
        self.start_up = time.perf_counter() - launched

    def ask(self, text: str) -> list[float]:
        """Have it parse a text, and return its answer."""
        print(json.dumps(text), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        return json.loads(answer or sys.exit(f"{self.name} could not be run"))

    def finish(self, answers: Sequence[list[float]]) -> Figures:
        """End the process, and return the figures that its answers give."""
        self.process.communicate()
        words, seconds, peaks = zip(*answers, strict=True)
        return sum(words) / sum(seconds), self.start_up, peaks[-1]


def one_round(names: list[str], paragraphs: list[str]) -> list[Figures]:
    """Return each parser's figures for one pass through the text."""
    contestants = [*map(Contestant, names)]
    texts = ["\n\n".join(paragraphs[at : at + TURN]) for at in range(0, len(paragraphs), TURN)]
    turns = [[each.ask(text) for each in contestants] for text in texts]
    return [*map(Contestant.finish, contestants, zip(*turns, strict=True))]


def main() -> None:
    """Print each figure for both parsers, and their ratio."""
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("text", type=Path, help="running text, with blank lines between paragraphs")
    cli.add_argument("--peer", default="en_core_web_sm", help="a spaCy model, large, or a checkout")
    cli.add_argument("--rounds", type=int, default=3)
    cli.add_argument("--serve", help=argparse.SUPPRESS)
    options = cli.parse_args()
    if options.serve:
        serve(options.serve)
        return
    from sed.files.sources import read_text  # not in the peer's process, whose start-up is timed

    paragraphs = read_text(options.text).split("\n\n")
    rounds = [one_round([OURS, options.peer], paragraphs) for _ in range(options.rounds)]
    print(f"{'':18}{'ours':>10}{'peer':>10}{'ratio':>8}  range")
    for at, figure in enumerate(FIGURES):
        rows = [(ours[at], theirs[at], ours[at] / theirs[at]) for ours, theirs in rounds]
        ours, theirs, ratios = map(sorted, zip(*rows, strict=True))
        medians = "{:10,.2f}{:10,.2f}{:8.2f}".format(
            *map(statistics.median, (ours, theirs, ratios))
        )
        print(f"{figure:18}{medians}  {ratios[0]:.2f} to {ratios[-1]:.2f}")


if __name__ == "__main__":
    main()
