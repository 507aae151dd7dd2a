"""What the commands have in common."""

from __future__ import annotations

import io
import sys
import warnings
from pathlib import Path
from typing import Any

import click

import sed
from sed.files import write_output
from sed.formats.printable import printable

path = click.Path(path_type=Path, readable=False)
policy = click.option("--policy", default="graded", metavar="NAME", help="graded (the default), hirst or hirst-7.1.")
kb = click.option(
    "--kb",
    "graphs",
    multiple=True,
    metavar="PATH",
    type=path,
    help="An RDF file that describes your world. Repeat it for several.",
)
output = click.option("-o", "--output", type=path, metavar="PATH", help="Write this file, not standard output.")


class Commands(click.Group):
    """Turns the package's errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: click.echo(printable(f"Warning: {message}"), err=True)
            try:
                return super().invoke(ctx)
            except sed.Error as error:
                raise click.ClickException(printable(str(error))) from None


def check_output(output: Path | None, *inputs: Path) -> None:
    """Before the work is done, and not after."""
    if output and (not output.resolve().parent.is_dir() or output.is_dir()):
        raise click.ClickException(f"cannot write {output}: it must be a file in a folder that exists")
    if output and output.resolve() in {file.resolve() for file in inputs}:
        raise click.ClickException(f"{output} is one of the inputs; name another file to write")


def write(output: Path | None, content: bytes) -> None:
    if output:
        write_output(output, content)
    else:
        click.echo(content, nl=False)
