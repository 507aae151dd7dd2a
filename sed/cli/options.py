"""What the commands have in common."""

from __future__ import annotations

import io
import logging
import os
import re
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click
from threadpoolctl import threadpool_limits
from tqdm import tqdm

import sed
from sed.conversation import THRESHOLD
from sed.files.writing import write_output
from sed.output.printable import printable

Sources = tuple[Path | sed.Endpoint, ...]

path = click.Path(path_type=Path, readable=False)
policy = click.option(
    "--policy", default="graded", metavar="NAME", help="graded (the default), hirst or hirst-7.1."
)
model = click.option(
    "--model",
    default="small",
    metavar="NAME",
    help="small (the default), or large, which is more accurate and much slower.",
)
kb = click.option(
    "--kb",
    "graphs",
    multiple=True,
    metavar="PATH",
    type=path,
    help="An RDF, CSV, TSV, Excel or SQLite file of your data. Repeat it for several.",
)
encoding = click.option(
    "--encoding",
    metavar="NAME",
    help="For any file that is not UTF-8 and has no byte-order mark: cp1250, say.",
)
jobs = click.option(
    "--jobs", type=click.IntRange(1), default=1, metavar="N", help="Parse in this many processes."
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Parse on the workers of this Dask scheduler."
)
output = click.option(
    "-o", "--output", type=path, metavar="PATH", help="Write this file, not standard output."
)


def sources(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command ``--kb`` and ``--endpoint``. Its ``graphs`` are then all that those name.

    Credentials come from the environment, where no list of processes shows them.
    """

    @kb
    @click.option("--endpoint", metavar="URL", help="A SPARQL server to query in place.")
    @click.option("--default-graph", metavar="IRI", help="The server's graph to ask.")
    @click.option(
        "--endpoint-timeout",
        type=click.FloatRange(0, min_open=True),
        default=sed.Endpoint.timeout,
        metavar="SECONDS",
        help=f"The most that one of its queries may take. The default is {sed.Endpoint.timeout:g}.",
    )
    @wraps(command)
    def run(
        graphs: tuple[Path, ...],
        endpoint: str | None,
        default_graph: str | None,
        endpoint_timeout: float,
        **others: Any,
    ) -> None:
        if endpoint is None:
            if default_graph:
                raise click.UsageError("--default-graph needs --endpoint")
            return command(graphs=graphs, **others)
        user, token = os.environ.get("SED_ENDPOINT_USER"), os.environ.get("SED_ENDPOINT_TOKEN")
        auth = (user, os.environ.get("SED_ENDPOINT_PASSWORD", "")) if user else None
        server = sed.Endpoint(
            endpoint, default_graph=default_graph, timeout=endpoint_timeout, auth=auth, token=token
        )
        return command(graphs=(server, *graphs), **others)

    return run


def threshold(purpose: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Return the option for the least confidence, at which something is done."""
    return click.option(
        "--threshold",
        type=click.FloatRange(0, 1),
        default=THRESHOLD,
        help=f"The least confidence at which {purpose}. The default is {THRESHOLD}.",
    )


class Commands(click.Group):
    """Turns the package's errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        """Run the command that was named."""
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        # It logs a traceback for each ill-typed literal.
        logging.getLogger("rdflib.term").disabled = True
        # The matrices are too small to gain from threads.
        with warnings.catch_warnings(), threadpool_limits(1):
            warnings.showwarning = lambda message, *_, **__: warn(f"Warning: {message}")
            try:
                return super().invoke(ctx)
            except sed.Error as error:
                raise click.ClickException(printable(str(error))) from None
            except KeyboardInterrupt:
                sys.exit(130)


class Refusals:
    """Reports each sentence that is over the limits, and fails the command at its end."""

    def __init__(self) -> None:
        self._count = 0

    def report(self, refusal: object, file: object = None) -> None:
        """Say on standard error that a sentence was refused."""
        self._count += 1
        warn(f"Refused: {file}, {refusal}" if file else f"Refused: {refusal}")

    def conclude(self) -> None:
        """Fail the command if any sentence was refused."""
        if self._count:
            were = "sentence was" if self._count == 1 else "sentences were"
            raise click.ClickException(f"{self._count} {were} refused")


def check_output(output: Path | None, *inputs: Path | sed.Endpoint) -> None:
    """Fail before the work is done if the output has no place to go, or is one of the inputs."""
    if not output:
        return
    if not output.resolve().parent.is_dir() or output.is_dir():
        message = f"cannot write {output}: it must be a file in a folder that exists"
        raise click.ClickException(message)
    if output.resolve() in {file.resolve() for file in inputs if isinstance(file, Path)}:
        raise click.ClickException(f"{output} is one of the inputs; name another file to write")


def echo(content: str) -> None:
    """Write text to standard output.

    A file or a pipe gets it as it is. A terminal would obey its control characters, so there they
    are made printable.
    """
    if _is_terminal():
        content = re.sub(r"[^\t\r]+", lambda run: printable(run[0]), content)
    _put(content)


def warn(message: object) -> None:
    """Write a line to standard error, clear of any progress bar."""
    tqdm.write(printable(str(message)), sys.stderr)


def write(output: Path | None, content: bytes) -> None:
    """Write bytes to a file, or to standard output if none is named."""
    if output:
        write_output(output, content)
    elif _is_terminal():
        echo(content.decode(errors="replace"))
    else:
        _put(content)


def _put(content: str | bytes) -> None:
    """Write to standard output, and name the cause if that fails. Click minds a closed pipe."""
    try:
        click.echo(content, nl=False, color=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would try again
        cause = (error.strerror or str(error)).lower()
        raise click.ClickException(f"cannot write to standard output: {cause}") from None


def _is_terminal() -> bool:
    return sys.stdout.isatty()
