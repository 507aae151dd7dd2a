"""What it costs to use a graph where it lives.

Each graph is made up, and each figure is from a new process. The server needs
``oxigraph`` on the path, and a few gigabytes of disk.
"""

import os
import random
import statistics
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import pyoxigraph as ox

import sed
from benchmarks.measuring import (
    TOOL_QUESTIONS,
    apart,
    oxigraph_server,
    peak_megabytes,
    report,
    timed,
    write_tools,
)
from sed.knowledge_base import world_of


def warm() -> None:
    """Load the shipped knowledge, which costs the same for any graph."""
    sed.Parser(sed.KnowledgeBase(Path(__file__).parents[1] / "kb/examples/studio.ttl")).ask(
        "Who owns the kiln?"
    )


def opening(path: Path) -> tuple[float, float]:
    """Return the seconds to open a file, and then to answer a first question."""
    warm()
    start = time.perf_counter()
    parser = sed.Parser(sed.KnowledgeBase(path))
    return time.perf_counter() - start, timed(lambda: parser.ask("Who owns Item 7?"))[0]


def loading(path: Path, folder: Path | None) -> float:
    """Return the seconds that Oxigraph takes to load a file, to disk or into memory."""
    return timed(lambda: ox.Store(folder).bulk_load(path=path))[0]


def disk(folder: Path) -> None:
    """Report on opening a million triples."""
    write_tools(path := folder / "world.ttl", 1_000_000, 0)
    peers = {
        "on disk": apart(loading, path, folder / "peer"),
        "in memory": apart(loading, path, None),
    }
    for turn in ("first", "second"):
        opened, asked = apart(opening, path)
        for where, peer in peers.items():
            report(f"Opening, {turn} time; Oxigraph {where}", opened, peer, "s")
        print(f"Its first question takes {asked:.2f} s more.")


def updating(path: Path) -> tuple[float, float]:
    """Return the median milliseconds to change one fact, and to ask about it next."""
    parser, times = sed.Parser(sed.KnowledgeBase(path)), []
    for tool in range(500, 530):
        change = f"DELETE WHERE {{ :t{tool} :owner ?p }} ; INSERT DATA {{ :t{tool} :owner :p3 }}"
        question = f"Who owns Item {tool}?"
        times.append((timed(parser.kb.update, change)[0], timed(parser.ask, question)[0]))
        assert [each.rpartition("/")[2] for each in parser.ask(question).values] == ["p3"]
    changing, asking = (1000 * statistics.median(each) for each in zip(*times, strict=True))
    return changing, asking


def update(folder: Path) -> None:
    """Report on changing one fact of a million, against one of ten thousand."""
    write_tools(small := folder / "small.ttl", 10_000, 0)
    write_tools(large := folder / "large.ttl", 1_000_000, 0)
    base = apart(updating, small)
    for where, room in (("on disk", "4096"), ("in memory", "0")):
        os.environ["SED_STORE_MB"] = room
        for what, ours, other in zip(
            ("Changing a fact", "Asking next"), apart(updating, large), base, strict=True
        ):
            report(f"{what}, {where}", ours, other, "ms")
    del os.environ["SED_STORE_MB"]


def reading(path: Path) -> tuple[float, float]:
    """Return the seconds to read a table into memory, and the megabytes that it adds."""
    warm()
    os.environ["SED_STORE_MB"], before = "0", peak_megabytes()
    return timed(lambda: sed.KnowledgeBase(path))[0], peak_megabytes() - before


def csv(folder: Path) -> None:
    """Report on a million cells, against a hundred thousand."""
    found, chance = [], random.Random(0)
    for rows in (200_000, 20_000):
        cells = (
            f"{at},Item {at},{chance.randrange(90_000) / 100},Team {at % 50},"
            f"20{at % 20:02}-03-{at % 28 + 1:02}\n"
            for at in range(rows)
        )
        (path := folder / "items.csv").write_text("id,name,price,team,added\n" + "".join(cells))
        found.append(apart(reading, path))
    for what, unit, ours, other in zip(("time", "memory"), ("s", "MB"), *found, strict=True):
        report(f"Ten times the cells: {what}", ours, other, unit)


def querying(address: str) -> tuple[float, int, float, float]:
    """Return the seconds to open a server, a question's most requests and seconds, and memory."""
    warm()
    start = time.perf_counter()
    parser = sed.Parser(sed.KnowledgeBase(sed.Endpoint(address, timeout=600)))
    opened, client = time.perf_counter() - start, world_of(parser.kb).backing.store.client
    requests, times = [], []
    for question in (
        frame.format(tool) for frame in TOOL_QUESTIONS for tool in (4_321, 9_876, 15_000)
    ):
        before, start = client.requests, time.perf_counter()
        assert parser.ask(question).values
        times.append(time.perf_counter() - start)
        requests.append(client.requests - before)
    return opened, max(requests), statistics.median(times), peak_megabytes()


def served(folder: Path, triples: int) -> tuple[float, int, float, float]:
    """Put a graph on a server, and return what ``querying`` does once its schema is kept."""
    write_tools(path := folder / "served.ttl", triples, 0)
    with oxigraph_server(path, folder / f"served-{triples}") as address:
        first, *_ = apart(querying, address)
        print(f"{triples:,} triples: its schema is first read in {first:.1f} s.")
        return apart(querying, address)


def server(folder: Path) -> None:
    """Report on ten million triples on a server, against a hundred thousand."""
    names = (
        "Opening it again",
        "The most requests for a question",
        "The median question",
        "Our peak memory",
    )
    figures = served(folder, 10_000_000), served(folder, 100_000)
    for name, unit, ours, other in zip(names, ("s", "", "s", "MB"), *figures, strict=True):
        report(name, ours, other, unit)


def measure(names: Sequence[str]) -> None:
    """Report on the parts that are named, or else on all, each with an empty cache."""
    parts = {each.__name__: each for each in (disk, update, csv, server)}
    for name in names or parts:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["SED_CACHE"] = scratch
            parts[name](Path(scratch))
