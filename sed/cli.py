"""The ``enquire`` command."""

from __future__ import annotations

import io
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import click

import sed
from sed.errors import TextError
from sed.formats import conllu, json, table, text, turtle
from sed.knowledge.base import world_of
from sed.knowledge.checks import coverage, mistakes
from sed.sources import decode, read_text

_FORMATS: dict[str, Callable[[sed.Reading], str]] = {
    "text": text.render,
    "conllu": conllu.render,
    "json": json.render,
    "turtle": turtle.render,
}

_kb_option = click.option(
    "--kb",
    "graphs",
    multiple=True,
    metavar="PATH",
    type=click.Path(path_type=Path, readable=False),
    help="An RDF file that describes your world. Repeat it for several.",
)


class Commands(click.Group):
    """Turns the package's errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: click.echo(f"Warning: {message}", err=True)
            try:
                return super().invoke(ctx)
            except sed.Error as error:
                raise click.ClickException(str(error)) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="semantic-enquiry-desk")
def main() -> None:
    """An English parser that asks a knowledge graph before it attaches anything."""


@main.command()
@click.argument("sentences", nargs=-1, metavar="[SENTENCE]...")
@click.option("--file", type=click.Path(path_type=Path, readable=False), metavar="PATH", help="Parse this file.")
@click.option("--lines", is_flag=True, help="Take each line as one sentence.")
@_kb_option
@click.option("--policy", default="graded", metavar="NAME", help="graded (the default), hirst or hirst-7.1.")
@click.option("--format", "form", type=click.Choice(list(_FORMATS)), default="text", help="The default is text.")
@click.option("--explain", is_flag=True, help="In text, show the evidence and rating of every candidate.")
@click.option("--queries", is_flag=True, help="Like --explain, with each test in Frail notation and in SPARQL.")
@click.option("--discourse", is_flag=True, help="Let each sentence add to what the later ones can refer to.")
def parse(
    sentences: tuple[str, ...],
    file: Path | None,
    lines: bool,
    graphs: tuple[Path, ...],
    policy: str,
    form: str,
    explain: bool,
    queries: bool,
    discourse: bool,
) -> None:
    """Parse text and explain each decision.

    Each argument is a sentence or a paragraph, so put it in quotes. With no argument and no file, the text
    comes from standard input.
    """
    parser = sed.Parser(sed.KnowledgeBase(*graphs), policy=policy)
    render = partial(text.render, explain=explain, queries=queries) if form == "text" else _FORMATS[form]
    for passage in list(_passages(sentences, file)):
        for reading in parser.read(passage, lines=lines):
            click.echo(render(reading), nl=False)
            if discourse:
                parser.tell(reading)


@main.command()
@click.argument("sparql")
@_kb_option
def query(sparql: str, graphs: tuple[Path, ...]) -> None:
    """Run a SPARQL query over the shipped knowledge and your graphs.

    The prefixes sed, sense, word, frame, rdf, rdfs, owl, skos and xsd are bound already.
    """
    click.echo(table.render(sed.KnowledgeBase(*graphs).query(sparql)), nl=False)


@main.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", type=click.Path(path_type=Path, readable=False))
def check(files: tuple[Path, ...]) -> None:
    """Name the mistakes in a graph, and say how much of it the parser can use.

    Several files are checked as one graph. The exit status is 1 if there is a mistake.
    """
    world = world_of(sed.KnowledgeBase(*files))
    found = list(mistakes(world))
    for line in (*(f"mistake: {mistake}" for mistake in found), *coverage(world)):
        click.echo(line)
    sys.exit(1 if found else 0)


def _passages(sentences: tuple[str, ...], file: Path | None) -> Iterator[str]:
    named = [("the text", sentence) for sentence in sentences]
    if file is not None:
        named.append((str(file), read_text(file)))
    elif not sentences:
        if sys.stdin.isatty():
            click.echo("Reading standard input; end it with Ctrl-D.", err=True)
        named.append(("standard input", decode(sys.stdin.buffer.read(), "standard input")))
    for name, passage in named:
        if not passage.strip():
            raise TextError(f"{name} is empty; give a sentence to parse")
        yield passage
