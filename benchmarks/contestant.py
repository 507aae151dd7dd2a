"""The process in which the speed benchmark runs one parser.

Its start-up is timed, so it is run by its path and imports nothing but that parser.
"""

import importlib
import json
import os
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

OURS = ("installed", "large")


def load(name: str) -> Callable[[str], int]:
    """Return a function that parses a text, and gives its number of words."""
    if name in OURS or (Path(name) / "sed").is_dir():
        if name not in OURS:
            sys.path.insert(0, name)
        options = {"model": name} if name == "large" else {}
        parser = importlib.import_module("sed").Parser(**options)
        return lambda text: sum(len(reading.words) for reading in parser.read(text))
    nlp = importlib.import_module(name).load(exclude=["ner"])
    return lambda text: sum(map(len, nlp.pipe(text.split("\n\n"))))


def serve(name: str) -> None:
    """Parse each text that comes in, and answer with its words, its seconds and ``ru_maxrss``."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    parse = load(name)
    for text in map(json.loads, sys.stdin):
        start = time.perf_counter()
        words = parse(text)
        seconds = time.perf_counter() - start
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        print(json.dumps([words, seconds, peak]), flush=True)


if __name__ == "__main__":
    serve(sys.argv[1])
