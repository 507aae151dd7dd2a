"""What the commands have in common."""

from __future__ import annotations

import io
import logging
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import click
from threadpoolctl import threadpool_limits
from tqdm import tqdm

import sed
from sed.files.writing import write_output
from sed.output.printable import printable

path = click.Path(path_type=Path, readable=False)
policy = click.option(
    "--policy", default="graded", metavar="NAME", help="graded (the default), hirst or hirst-7.1."
)
kb = click.option(
    "--kb",
    "graphs",
    multiple=True,
    metavar="PATH",
    type=path,
    help="An RDF file that describes your world. Repeat it for several.",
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


class Commands(click.Group):
    """Turns the package's errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        logging.getLogger(
            "rdflib.term"
        ).disabled = True  # it logs a traceback for each ill-typed literal
        with (
            warnings.catch_warnings(),
            threadpool_limits(1),
        ):  # the matrices are too small to gain from threads
            warnings.showwarning = lambda message, *_, **__: warn(f"Warning: {message}")
            try:
                return super().invoke(ctx)
            except sed.Error as error:
                raise click.ClickException(printable(str(error))) from None
            except KeyboardInterrupt:
                sys.exit(130)


class Refusals:
    """Reports each sentence that is over the limits as it comes, and fails the command at its end."""

    def __init__(self) -> None:
        self._count = 0

    def report(self, refusal: object, file: object = None) -> None:
        self._count += 1
        warn(f"Refused: {f'{file}, ' if file else ''}{refusal}")

    def conclude(self) -> None:
        if self._count:
            raise click.ClickException(
                f"{self._count} {'sentence was' if self._count == 1 else 'sentences were'} refused"
            )


def check_output(output: Path | None, *inputs: Path) -> None:
    """Before the work is done, and not after."""
    if output and (not output.resolve().parent.is_dir() or output.is_dir()):
        raise click.ClickException(
            f"cannot write {output}: it must be a file in a folder that exists"
        )
    if output and output.resolve() in {file.resolve() for file in inputs}:
        raise click.ClickException(f"{output} is one of the inputs; name another file to write")


def echo(content: str) -> None:
    """A file or a pipe gets data as it is. A terminal would obey its control characters."""
    click.echo(
        re.sub(r"[^\t\r]+", lambda run: printable(run[0]), content) if _is_terminal() else content,
        nl=False,
        color=True,
    )


def warn(message: object) -> None:
    tqdm.write(printable(str(message)), sys.stderr)


def write(output: Path | None, content: bytes) -> None:
    if output:
        write_output(output, content)
    elif _is_terminal():
        echo(content.decode(errors="replace"))
    else:
        click.echo(content, nl=False)


def _is_terminal() -> bool:
    return sys.stdout.isatty()
