"""The commands that parse text."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

import click

import sed
from sed.cli import options
from sed.errors import TextError
from sed.formats import conllu, html, json, penn, text, turtle
from sed.sources import decode, read_text

_FORMATS: dict[str, Callable[[sed.Reading], str]] = {
    "text": text.render,
    "conllu": conllu.render,
    "json": json.render,
    "turtle": turtle.render,
    "html": html.render,
    "tree": penn.render,
    "trace": text.render_trace,
}


@click.command()
@click.argument("sentences", nargs=-1, metavar="[SENTENCE]...")
@click.option("--file", type=options.path, metavar="PATH", help="Parse this file.")
@click.option("--lines", is_flag=True, help="Take each line as one sentence.")
@options.kb
@options.policy
@click.option("--format", "form", type=click.Choice(list(_FORMATS)), default="text", help="The default is text.")
@click.option("--explain", is_flag=True, help="In text, show the evidence and rating of every candidate.")
@click.option("--queries", is_flag=True, help="Like --explain, with each test in Frail notation and in SPARQL.")
@click.option("--discourse", is_flag=True, help="Let each sentence add to what the later ones can refer to.")
@click.option("--strict", is_flag=True, help="Exit with status 1 if any sentence has a fault.")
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
    strict: bool,
) -> None:
    """Parse text and explain each decision.

    Each argument is a sentence or a paragraph, so put it in quotes. With no argument and no file, the text
    comes from standard input.
    """
    parser = sed.Parser(sed.KnowledgeBase(*graphs), policy=policy)
    render = partial(text.render, explain=explain, queries=queries) if form == "text" else _FORMATS[form]
    passages = list(_passages(sentences, file))
    click.echo(html.OPENING * (form == "html"), nl=False)
    faulty, numbers = 0, count(1)
    for passage in passages:
        for reading in parser.read(passage, lines=lines):
            click.echo(render(replace(reading, _number=next(numbers))), nl=False)
            if discourse:
                parser.tell(reading)
            faulty += bool(reading.faults)
            for fault in reading.faults if strict and form != "text" else ():
                click.echo(f"{reading.text!r}: {fault}", err=True)
    if strict and faulty:
        raise click.ClickException(f"{faulty} {'sentence has' if faulty == 1 else 'sentences have'} a fault")


@click.command()
@click.argument("sentence")
@options.kb
def categories(sentence: str, graphs: tuple[Path, ...]) -> None:
    """Show each word's category, and what removed the others."""
    click.echo(text.render_categories(sed.Parser(sed.KnowledgeBase(*graphs)).parse(sentence)), nl=False)


def _passages(sentences: tuple[str, ...], file: Path | None) -> Iterator[str]:
    named = [("the text", sentence) for sentence in sentences]
    if file is not None:
        named.append((str(file), read_text(file)))
    elif not sentences:
        if sys.stdin.isatty():
            click.echo("Reading standard input; end it with Ctrl-D.", err=True)
        named.append(("standard input", decode(sys.stdin.buffer.read(), "standard input").text))
    for name, passage in named:
        if not passage.strip():
            raise TextError(f"{name} is empty; give a sentence to parse")
        yield passage
