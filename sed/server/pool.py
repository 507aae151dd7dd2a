"""Worker processes, since a query that overruns can be stopped only with its process."""

from __future__ import annotations

import logging
import multiprocessing
import os
import queue
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from itertools import count
from multiprocessing.connection import Connection
from typing import Any, Concatenate, ParamSpec, Self, TypeVar

from threadpoolctl import threadpool_limits

from sed import limits, memos
from sed.errors import EndpointError, Error, QueryError
from sed.output.answers import reading_dict
from sed.parser import Parser
from sed.server.tasks import Json, Settings

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# Both are set by hand.
_REMEMBERED = 500  # tasks, after which a worker empties its memos; set by hand
_RETRY = 5  # seconds between attempts to replace a worker
_PATIENCE = 30  # seconds past the time limit for which a request waits for one
_log = logging.getLogger(__name__)


class RefusedError(Error):
    """A task was not done. It has the HTTP status for why, and any other readings of a question."""

    def __init__(self, message: str, status: HTTPStatus, alternatives: tuple[Json, ...] = ()):
        super().__init__(message, status, alternatives)
        self.message, self.status, self.alternatives = message, status, alternatives


class Pool:
    """Some workers, each with a parser of its own. Threads may share it.

    Raises:
        Error: If the sources can't be read.
    """

    def __init__(self, settings: Settings, size: int, timeout: float) -> None:
        self._settings, self._timeout = settings, timeout
        self._idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()
        self._places = threading.Semaphore(limits.SERVED_AT_ONCE)
        self._workers = {_Worker(settings) for _ in range(size)}
        self._closed = False
        try:
            for each in self._workers:
                self._idle.put(each.ready())
        except BaseException:
            self.close()
            raise

    def run(
        self,
        task: Callable[Concatenate[Parser, Arguments], Result],
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> Result:
        """Return what a task gives in the next free worker.

        Raises:
            RefusedError: If it fails or overruns, or too many are waiting.
        """
        busy = RefusedError("the server is busy; try again soon", HTTPStatus.SERVICE_UNAVAILABLE)
        if not self._places.acquire(blocking=False):
            raise busy
        try:
            worker = self._idle.get(timeout=self._timeout + _PATIENCE)
            reply = self._reply(worker, (task, arguments, named))
        except queue.Empty:
            raise busy from None
        finally:
            self._places.release()
        if isinstance(reply, RefusedError):
            raise reply
        return reply  # type: ignore[no-any-return]

    def close(self) -> None:
        """Stop the workers."""
        self._closed = True
        for each in [*self._workers]:
            each.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _reply(self, worker: _Worker, request: object) -> Any:
        cause = f"it was stopped at the time limit of {self._timeout:g} seconds; ask for less"
        try:
            worker.connection.send(request)
            if worker.connection.poll(self._timeout):
                reply = worker.connection.recv()
                self._idle.put(worker)
                return reply
            refusal = RefusedError(cause, HTTPStatus.GATEWAY_TIMEOUT)
        except (EOFError, OSError):
            cause = "its worker died, perhaps for lack of memory"
            refusal = RefusedError(cause, HTTPStatus.INTERNAL_SERVER_ERROR)
        self._retire(worker)
        threading.Thread(target=self._replace, daemon=True).start()
        return refusal

    def _retire(self, worker: _Worker) -> None:
        worker.stop()
        self._workers.discard(worker)

    def _replace(self) -> None:
        while not self._closed:
            self._workers.add(worker := _Worker(self._settings))
            try:
                self._idle.put(worker.ready())
                return
            except Error as error:
                self._retire(worker)
                if not self._closed:
                    _log.error("A worker could not be replaced: %s", error)
                time.sleep(_RETRY)


class _Worker:
    """A process that is spawned, since neither a store on disk nor a connection survives a fork."""

    def __init__(self, settings: Settings) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(settings, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def ready(self) -> Self:
        """Wait until it has loaded its sources, or raise ``Error``."""
        try:
            cause = self.connection.recv()
        except (EOFError, OSError):
            cause = "a worker died as it loaded its sources, perhaps for lack of memory"
        if cause:
            raise Error(cause)
        return self

    def stop(self) -> None:
        """End it, whatever it is doing."""
        self._process.kill()
        self._process.join()


def _work(settings: Settings, connection: Connection) -> None:
    """Do tasks until the server goes. Signals are for the server, which finishes its work first."""
    for each in (signal.SIGINT, signal.SIGTERM):
        signal.signal(each, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    logging.getLogger("rdflib.term").disabled = True  # it logs each ill-typed literal
    with suppress(EOFError, BrokenPipeError), threadpool_limits(1):
        try:
            parser = settings.parser()
        except Error as error:
            connection.send(str(error))
            return
        connection.send("")
        for done in count(1):
            task, arguments, named = connection.recv()
            try:
                reply = task(parser, *arguments, **named)
            except Exception as error:
                reply = _refusal(error)
            connection.send(reply)
            if not done % _REMEMBERED:
                memos.forget()


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)


def _refusal(error: Exception) -> RefusedError:
    if not isinstance(error, Error):
        _log.error("A task failed.", exc_info=error)
        return RefusedError(
            "it failed; the server's log says why", HTTPStatus.INTERNAL_SERVER_ERROR
        )
    statuses = {QueryError: HTTPStatus.BAD_REQUEST, EndpointError: HTTPStatus.BAD_GATEWAY}
    status = next(
        (each for kind, each in statuses.items() if isinstance(error, kind)),
        HTTPStatus.UNPROCESSABLE_ENTITY,
    )
    others = tuple(map(reading_dict, getattr(error, "alternatives", ())))
    return RefusedError(str(error), status, others)
