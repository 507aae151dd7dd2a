"""What several benchmarks measure with: files of cases, clocks, processes and a made-up graph."""

import json
import multiprocessing
import random
import re
import resource
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import sed
from sed.files.text_files import read_text
from sed.rdf import shipped

Line = dict[str, Any]
Words = Sequence[tuple[str, int | None]]  # each word's form and head

RSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10  # ru_maxrss counts bytes or kilobytes
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
GLOSSARY = Path(__file__).parents[1] / "docs" / "glossary.md"
TOOL_QUESTIONS = [
    "Who owns Item {}?",
    "How heavy is Item {}?",
    "Which room is Item {} in?",
    "How many tools does the owner of Item {} own?",
    "What is the heaviest tool in the room that Item {} is in?",
]


def read_lines(path: Path) -> list[Line]:
    """Return the object on each line of a JSON Lines file, which may be gzipped."""
    return [json.loads(line) for line in read_text(path).split("\n") if line.strip()]


def write_lines(path: Path, lines: Iterable[Line]) -> None:
    """Write a JSON Lines file, and the folder that it is in."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(line) + "\n" for line in lines), encoding="utf-8")


def by_value(triple: Iterable[object]) -> tuple[object, ...]:
    """Return a triple with any number to six figures, and all else as text."""

    def value(term: object) -> object:
        try:
            return float(f"{float(str(term)):.6g}")
        except ValueError:
            return str(term)

    return tuple(map(value, triple))


def find_word(name: str, words: Words) -> int | None:
    """Return the index of a word, if the parser has it. ``block#2`` is the second *block*."""
    form, _, nth = name.lower().partition("#")
    places = [at for at, (own, _) in enumerate(words) if own.lower() == form]
    return next(iter(places[int(nth or 1) - 1 :]), None)


def arcs(text: str, model: str = "small") -> set[tuple[int, int | None, str]]:
    """Return where each word of the text ends, where its head does, and its relation."""
    return {
        (word.end, None if word.head is None else reading.words[word.head].end, word.deprel)
        for reading in sed.Parser(model=model).read(text, lines=True)
        for word in reading.words
    }


def timed(function: Callable[..., Any], *arguments: object) -> tuple[float, Any]:
    """Return the seconds that a call takes, and its result."""
    start = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - start, result


def peak_megabytes() -> float:
    """Return the most memory that this process has held."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / RSS_PER_MB


def apart(function: Callable[..., Any], *arguments: object) -> Any:
    """Return the result of a call that is made in a new process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def report(name: str, ours: float, other: float, unit: str) -> None:
    """Print one figure, what it is set against, and their ratio."""
    print(f"{name:44}{ours:10.2f}{other:10.2f} {unit:3}{ours / other:7.2f}", flush=True)


def write_tools(path: Path, triples: int, terms: int) -> int:
    """Write some tools, with ten to an owner and to a room, and return how many there are.

    The other terms are named with the glossary's nouns. Each class has a member, four attributes,
    and a link to the tools or to another class.
    """
    chance, tools = random.Random(0), triples * 10 // 52
    words = sorted({*re.findall(r"[a-z]{4,}", GLOSSARY.read_text(encoding="utf-8"))})
    nouns = [each for each in words if shipped.is_word(each, "n")]
    with path.open("w", encoding="utf-8") as file:
        file.write(f"@prefix : <http://example.org/> . @prefix rdfs: <{RDFS}> .\n")
        for group in range(tools // 10 + 1):
            file.write(f":p{group} a :Person . :r{group} a :Room .\n")
        for tool in range(tools):
            file.write(
                f':t{tool} a :Tool ; rdfs:label "Item {tool}" ; :weight {chance.randrange(900)} ;'
                f" :owner :p{tool // 10} ; :locatedIn :r{chance.randrange(tools // 10)} .\n"
            )
        for other in range(terms // 6):
            kind, link, *attributes = ("_".join(chance.sample(nouns, 2)) for _ in range(6))
            end = f":x{chance.randrange(other)}" if other % 4 else f":t{other}"
            values = "".join(f" ; :{each} {chance.randrange(900)}" for each in attributes)
            file.write(f":x{other} a :{kind.capitalize()} ; :{link} {end}{values} .\n")
    return tools


@contextmanager
def oxigraph_server(graph: Path, store: Path) -> Iterator[str]:
    """Load a graph into a new store, serve it on a free local port, and yield its address."""
    load = ["oxigraph", "load", "--lenient", "-l", store, "-f", graph]
    subprocess.run(load, check=True, capture_output=True)
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        host, port = free.getsockname()
    command = ["oxigraph", "serve-read-only", "-l", store, "-b", f"{host}:{port}"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                with suppress(OSError), socket.create_connection((host, port)):
                    break
            yield f"http://{host}:{port}/query"
        finally:
            process.terminate()
