"""Sharing work among processes, or among the workers of a Dask cluster."""

from __future__ import annotations

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from sed.errors import Error
from sed.memos import memoised

Item = TypeVar("Item")
Result = TypeVar("Result")

_Pool = tuple[Callable[[Any], Future[Any]], int]  # how to submit a portion, and how many workers

# Both are set by hand.
_AHEAD = 3  # portions submitted for each worker, before a result is waited for
_CONNECT_TIMEOUT = 15  # seconds, to reach a scheduler

_work: Callable[[Any], Any]  # in a worker process


def spread(
    work: Callable[[list[Item]], Result],
    items: Iterable[Item],
    size: int,
    *,
    jobs: int = 1,
    scheduler: Any = None,
) -> Iterator[Result]:
    """Yield the result of some work on each portion of the items, in order.

    Args:
        work: What to do with a portion. It goes to each worker once, with all that it holds.
        items: What to divide into portions.
        size: The number of items in a portion.
        jobs: The number of processes. With one, the work is done in this process.
        scheduler: The address of a Dask scheduler, or a client of one.
    """
    if not isinstance(jobs, int) or jobs < 1 or (jobs > 1 and scheduler is not None):
        raise Error(
            "jobs must be a number from 1 up, and a scheduler has workers of its own;"
            " give one or the other"
        )
    failures: list[Error] = []
    portions = _portions(items, size, failures)
    if jobs == 1 and scheduler is None:
        return _then_raising(map(work, portions), failures)
    pool = _processes(work, jobs) if scheduler is None else _cluster(work, scheduler)
    return _then_raising(_in_order(pool, portions), failures)


def _portions(items: Iterable[Item], size: int, failures: list[Error]) -> Iterator[list[Item]]:
    """Yield lists of ``size`` items, and add any error in reading them to ``failures``.

    If the input breaks off, what came before the break is still worked on.
    """
    portion = []
    try:
        for item in items:
            portion.append(item)
            if len(portion) == size:
                yield portion
                portion = []
    except Error as error:
        failures.append(error)
    if portion:
        yield portion


def _then_raising(results: Iterator[Result], failures: list[Error]) -> Iterator[Result]:
    """Yield the results, and then raise the error that cut the input short, if any did."""
    yield from results
    if failures:
        raise failures[0]


def _in_order(pool: AbstractContextManager[_Pool], portions: Iterator[Any]) -> Iterator[Any]:
    """Yield each portion's result, while the pool works on the next few."""
    with pool as (submit, workers):
        running: deque[Future[Any]] = deque()
        for portion in portions:
            running.append(submit(portion))
            if len(running) > _AHEAD * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


@contextmanager
def _processes(work: Callable[[Any], Any], jobs: int) -> Iterator[_Pool]:
    """Open a pool of local processes."""
    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(work,))
    try:
        yield (lambda portion: pool.submit(_run, portion)), jobs
    except BrokenProcessPool:
        raise Error("a worker process died, perhaps for want of memory; try fewer jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(work: Callable[[Any], Any]) -> None:
    """Set up a worker process."""
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent gets it too, and ends the pool
    gc.enable()  # the fork may have come while another thread was loading a graph
    threadpool_limits(1)
    os.environ["OMP_NUM_THREADS"] = "1"  # for a library that is loaded later
    if torch := sys.modules.get("torch"):  # whose threads did not survive the fork
        torch.set_num_threads(1)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    """Wait for the parent process to end, and then end this one."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(portion: Any) -> Any:
    return _work(portion)


@contextmanager
def _cluster(work: Callable[[Any], Any], scheduler: Any) -> Iterator[_Pool]:
    """Open a pool of a Dask scheduler's workers. A client that was given is left open."""
    try:
        import cloudpickle
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError:
        raise Error("a scheduler needs Dask; install this package with its [dask] extra") from None
    try:
        if isinstance(scheduler, Client):
            connection = nullcontext(scheduler)
        else:
            connection = Client(scheduler, timeout=_CONNECT_TIMEOUT, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise Error(f"cannot reach a Dask scheduler at {scheduler}: {error}") from None
    with connection as client:
        # As a task, and not as scattered data, it can be made again if the worker holding it dies.
        pickled = client.submit(bytes, cloudpickle.dumps(work))

        def submit(portion: Any) -> Any:
            return client.submit(_run_pickled, pickled, pickle.dumps(portion), pure=False)

        try:
            yield submit, max(sum(client.nthreads().values()), 1)
        except (KilledWorker, FutureCancelledError) as error:
            raise Error(f"the Dask cluster could not finish the work: {error}") from None


def _run_pickled(work: bytes, portion: bytes) -> Any:
    """Do the work on a portion, in a Dask worker, which unpickles the work only once."""
    return _unpickled(work)(pickle.loads(portion))


_unpickled = memoised(1)(pickle.loads)
