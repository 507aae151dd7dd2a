"""This parser against a peer: the same text, in one run, each in its own process on one core.

Ours is the package as installed. `pip install .` compiles it, and an editable install does not.
The peer is a spaCy model, "large", or the folder of another checkout. spaCy runs without its
entity recogniser, through ``nlp.pipe`` on paragraphs.

A shared machine changes speed from one minute to the next, so the two take turns through the text,
one of spaCy's batches at a time. Each round starts them afresh, and each figure is the median of
the rounds. Start-up runs from launching Python to the first parsed sentence.
"""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.measuring import RSS_PER_MB
from sed.files.text_files import read_text

OURS = "installed"
FIRST_SENTENCE = "I ate pizza with a fork."
TURN = 256  # paragraphs
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "BLIS")}
FIGURES = ("words per second", "start-up, s", "peak memory, MB")

Figures = tuple[float, float, float]


class Contestant:
    """One parser, in a process of its own."""

    def __init__(self, name: str) -> None:
        launched = time.perf_counter()
        self.name = name
        self.process = subprocess.Popen(
            [sys.executable, Path(__file__).with_name("contestant.py"), name],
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
        return sum(words) / sum(seconds), self.start_up, peaks[-1] / RSS_PER_MB


def one_round(names: list[str], paragraphs: list[str]) -> list[Figures]:
    """Return each parser's figures for one pass through the text."""
    contestants = [*map(Contestant, names)]
    texts = ["\n\n".join(paragraphs[at : at + TURN]) for at in range(0, len(paragraphs), TURN)]
    turns = [[each.ask(text) for each in contestants] for text in texts]
    return [*map(Contestant.finish, contestants, zip(*turns, strict=True))]


def measure(text: Path, peer: str, times: int) -> None:
    """Print each figure for both parsers, and their ratio."""
    paragraphs = read_text(text).split("\n\n")
    rounds = [one_round([OURS, peer], paragraphs) for _ in range(times)]
    print(f"{'':18}{'ours':>10}{'peer':>10}{'ratio':>8}  range")
    for at, figure in enumerate(FIGURES):
        rows = [(ours[at], theirs[at], ours[at] / theirs[at]) for ours, theirs in rounds]
        ours, theirs, ratios = map(sorted, zip(*rows, strict=True))
        medians = "{:10,.2f}{:10,.2f}{:8.2f}".format(
            *map(statistics.median, (ours, theirs, ratios))
        )
        print(f"{figure:18}{medians}  {ratios[0]:.2f} to {ratios[-1]:.2f}")
