"""This parser against spaCy's small model: the same text, in one run, each in its own process on one core.

    python scripts/benchmark.py TEXT [--model en_core_web_sm] [--rounds 3]

spaCy runs without its entity recogniser, through ``nlp.pipe`` on paragraphs. A shared machine changes speed from
one minute to the next, so the two take turns through the text, one of spaCy's batches at a time. Each round starts
them afresh, and each figure is the median of the rounds. Start-up runs from launching Python to the first parsed
sentence.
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
from collections.abc import Sequence
from pathlib import Path

FIRST_SENTENCE = "I ate pizza with a fork."
TURN = 256  # paragraphs
ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS"), "1"
)


def load(name: str):
    """A function from text to its number of words."""
    if name == "sed":
        parser = importlib.import_module("sed").Parser()
        return lambda text: sum(len(reading.words) for reading in parser.read(text))
    nlp = importlib.import_module(name).load(exclude=["ner"])
    return lambda text: sum(map(len, nlp.pipe(text.split("\n\n"))))


def serve(name: str) -> None:
    """Parse each text that comes in, and answer with its words, the seconds taken and the peak memory."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    parse = load(name)
    for text in map(json.loads, sys.stdin):
        start = time.perf_counter()
        words = parse(text)
        seconds = time.perf_counter() - start
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
            2**20 if sys.platform == "darwin" else 2**10
        )
        print(json.dumps([words, seconds, peak]), flush=True)


class Contestant:
    def __init__(self, name: str) -> None:
        launched = time.perf_counter()
        command, pipe = [sys.executable, __file__, "-", "--serve", name], subprocess.PIPE
        self.process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, env=os.environ | ONE_THREAD
        )
        self.ask(FIRST_SENTENCE)
        self.start_up = time.perf_counter() - launched

    def ask(self, text: str) -> list[float]:
        print(json.dumps(text), file=self.process.stdin, flush=True)
        return json.loads(
            self.process.stdout.readline() or sys.exit(f"{self.process.args[-1]} could not be run")
        )

    def finish(self, answers: Sequence[list[float]]) -> tuple[float, float, float]:
        self.process.communicate()
        words, seconds, peaks = zip(*answers, strict=True)
        return sum(words) / sum(seconds), self.start_up, peaks[-1]


def one_round(names: list[str], paragraphs: list[str]) -> list[tuple[float, float, float]]:
    contestants = [*map(Contestant, names)]
    texts = ["\n\n".join(paragraphs[at : at + TURN]) for at in range(0, len(paragraphs), TURN)]
    turns = [[each.ask(text) for each in contestants] for text in texts]
    return [
        each.finish(answers)
        for each, answers in zip(contestants, zip(*turns, strict=True), strict=True)
    ]


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument(
        "text", type=Path, help="running text in UTF-8, with blank lines between paragraphs"
    )
    cli.add_argument(
        "--model", default="en_core_web_sm", help="the package that holds spaCy's model"
    )
    cli.add_argument("--rounds", type=int, default=3)
    cli.add_argument("--serve", help=argparse.SUPPRESS)
    options = cli.parse_args()
    if options.serve:
        serve(options.serve)
        return
    paragraphs = options.text.read_text(encoding="utf-8").split("\n\n")
    rounds = [one_round(["sed", options.model], paragraphs) for _ in range(options.rounds)]
    print(f"{'':18}{'ours':>10}{'spaCy':>10}{'ratio':>8}  range")
    for at, figure in enumerate(("words per second", "start-up, s", "peak memory, MB")):
        rows = [(ours[at], theirs[at], ours[at] / theirs[at]) for ours, theirs in rounds]
        ours, theirs, ratios = map(sorted, zip(*rows, strict=True))
        medians = "{:10,.2f}{:10,.2f}{:8.2f}".format(
            *map(statistics.median, (ours, theirs, ratios))
        )
        print(f"{figure:18}{medians}  {ratios[0]:.2f} to {ratios[-1]:.2f}")


if __name__ == "__main__":
    main()
