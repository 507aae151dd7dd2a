"""This parser against spaCy's small model: the same text, in one run, each in its own process on one core.

    python scripts/benchmark.py TEXT [--model en_core_web_sm] [--rounds 3]

spaCy runs without its entity recogniser, through ``nlp.pipe`` on paragraphs. The two take turns, and each figure
is the best of the rounds. Start-up runs from launching Python to the first parsed sentence.
"""

import argparse
import importlib
import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path

FIRST_SENTENCE = "I ate pizza with a fork."
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS"), "1")


def load(name: str):
    """A function from text to its number of words."""
    if name == "sed":
        parser = importlib.import_module("sed").Parser()
        return lambda text: sum(len(reading.words) for reading in parser.read(text))
    nlp = importlib.import_module(name).load(exclude=["ner"])
    return lambda text: sum(map(len, nlp.pipe(text.split("\n\n"))))


def measure(name: str, path: Path, launched: float) -> dict[str, float]:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    parse = load(name)
    parse(FIRST_SENTENCE)
    ready = time.time()
    words = parse(path.read_text(encoding="utf-8"))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return {"words per second": words / (time.time() - ready), "start-up, s": ready - launched, "peak memory, MB": peak}


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    cli.add_argument("text", type=Path, help="running text in UTF-8, with blank lines between paragraphs")
    cli.add_argument("--model", default="en_core_web_sm", help="the package that holds spaCy's model")
    cli.add_argument("--rounds", type=int, default=3)
    cli.add_argument("--child", nargs=2, help=argparse.SUPPRESS)
    options = cli.parse_args()
    if options.child:
        print(json.dumps(measure(options.child[0], options.text, float(options.child[1]))))
        return
    runs = {"sed": [], options.model: []}
    for _ in range(options.rounds):
        for name, results in runs.items():
            command = [sys.executable, __file__, str(options.text), "--child", name, str(time.time())]
            results.append(json.loads(subprocess.check_output(command, env=os.environ | ONE_THREAD)))
    print(f"{'':18}{'ours':>10}{'spaCy':>10}{'ratio':>8}")
    for figure, best in (("words per second", max), ("start-up, s", min), ("peak memory, MB", min)):
        ours, theirs = (best(run[figure] for run in results) for results in runs.values())
        print(f"{figure:18}{ours:10,.2f}{theirs:10,.2f}{ours / theirs:8.2f}")


if __name__ == "__main__":
    main()
