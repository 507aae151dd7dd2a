"""What serving costs: questions a second against one process with no server, and memory.

It needs the ``serve`` extra, and Linux for the memory.
"""

import re
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
from threadpoolctl import threadpool_limits

import sed
from benchmarks.measuring import report

STUDIO = Path(__file__).parents[1] / "kb/examples/studio.ttl"
FRAMES = ("Which fans weigh less than {}?", "How many kilns weigh over {}?", "Fans lighter than {}")
CLIENTS, TIMED = 16, 300


def rate(ask: Callable[[str], object], numbers: range, clients: int) -> float:
    """Return how many questions are answered a second. No two are the same."""
    start = time.perf_counter()
    with ThreadPoolExecutor(clients) as threads:
        list(threads.map(ask, (FRAMES[at % len(FRAMES)].format(at + 10) for at in numbers)))
    return len(numbers) / (time.perf_counter() - start)


def megabytes(process: int) -> float:
    """Return the resident memory of a process and of its children."""
    folder = Path(f"/proc/{process}")
    own = int(re.findall(r"VmRSS:\s+(\d+)", (folder / "status").read_text())[0]) / 1024
    children = " ".join(each.read_text() for each in folder.glob("task/*/children")).split()
    return own + sum(megabytes(int(each)) for each in children)


def measure(requests: int) -> None:
    """Print the figures."""
    parser = sed.Parser(sed.KnowledgeBase(STUDIO))
    with threadpool_limits(1):
        _, alone = (rate(lambda text: parser.ask(text, threshold=0), range(TIMED), 1) for _ in "ab")
    command = [sys.executable, "-m", "sed", "serve", "--kb", str(STUDIO), "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        assert server.stderr
        client = httpx.Client(base_url=server.stderr.readline().split()[-1], trust_env=False)

        def ask(text: str) -> None:
            body = {"question": text, "threshold": 0}
            client.post("/ask", json=body, timeout=60).raise_for_status()

        try:
            _, served = (rate(ask, range(TIMED), CLIENTS) for _ in "ab")
            report(f"Questions a second, {CLIENTS} clients", served, alone, "")
            before = megabytes(server.pid)
            rate(ask, range(TIMED, TIMED + requests), CLIENTS)
            report(f"Memory after {requests:,} more", megabytes(server.pid), before, "MB")
        finally:
            server.terminate()
