"""The commands that parse text."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

import click
from tqdm import tqdm

import sed
from sed.cli import options
from sed.errors import TextError
from sed.files.sources import Source
from sed.output import conllu, html, json, penn, text, turtle
from sed.parser import map_sentences
from sed.results.decision import quick_remedies
from sed.text.sentences import Sentence, stream

_FORMATS: dict[str, Callable[[sed.Reading], str]] = {
    "text": text.render,
    "conllu": conllu.render,
    "json": json.render,
    "turtle": turtle.render,
    "html": partial(html.render, remedies=quick_remedies),
    "tree": penn.render,
    "trace": text.render_trace,
}


@click.command()
@click.argument("sentences", nargs=-1, metavar="[SENTENCE]...")
@click.option("--file", type=options.path, metavar="PATH", help="Parse this file.")
@click.option("--lines", is_flag=True, help="Take each line as one sentence.")
@options.kb
@options.policy
@click.option(
    "--format",
    "form",
    type=click.Choice(list(_FORMATS)),
    default="text",
    help="The default is text.",
)
@click.option(
    "--explain", is_flag=True, help="In text, show the evidence and rating of every candidate."
)
@click.option(
    "--queries",
    is_flag=True,
    help="Like --explain, with each test in Frail notation and in SPARQL.",
)
@click.option(
    "--discourse", is_flag=True, help="Let each sentence add to what the later ones can refer to."
)
@click.option("--strict", is_flag=True, help="Exit with status 1 if any sentence has a fault.")
@options.encoding
@options.jobs
@options.scheduler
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
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Parse text and explain each decision.

    Each argument is a sentence or a paragraph, so put it in quotes. With no argument and no file,
    the text comes from standard input. A sentence that is over the limits is reported and left out,
    and the exit status is 1.
    """
    if discourse and (jobs > 1 or scheduler):
        reason = "with --discourse each sentence waits for the last"
        raise click.UsageError(f"{reason}, so it takes no --jobs or --scheduler")
    parser = sed.Parser(sed.KnowledgeBase(*graphs, encoding=encoding), policy=policy)
    render = _FORMATS[form]
    if form == "text":
        render = partial(text.render, explain=explain, queries=queries)
    refusals = options.Refusals()
    refused = partial(refusals.report, file=file)
    found = _sentences(sentences, file, encoding, lines)
    work = partial(_rendered, render, parser if discourse else None)
    results = map_sentences(parser, work, found, refused, jobs, scheduler)
    opening = html.OPENING if form == "html" else ""
    faulty = _print_all(results, opening, warn_of_faults=strict and form != "text")
    refusals.conclude()
    if strict and faulty:
        have = "sentence has" if faulty == 1 else "sentences have"
        raise click.ClickException(f"{faulty} {have} a fault")


@click.command()
@click.argument("sentence")
@options.kb
def categories(sentence: str, graphs: tuple[Path, ...]) -> None:
    """Show each word's category, and what removed the others."""
    reading = sed.Parser(sed.KnowledgeBase(*graphs)).parse(sentence)
    click.echo(text.render_categories(reading), nl=False)


def _rendered(
    render: Callable[[sed.Reading], str], discourse: sed.Parser | None, reading: sed.Reading
) -> tuple[str, list[str]]:
    """Return a reading's output and its faults, having told it to the ``discourse`` parser."""
    if discourse:
        discourse.tell(reading)
    return render(reading), [f"{reading.text!r}: {fault}" for fault in reading.faults]


def _print_all(
    results: Iterable[tuple[str, list[str]]], opening: str, *, warn_of_faults: bool
) -> int:
    """Print each output, with ``opening`` before the first, and return how many had a fault."""
    faulty = 0
    no_bar = sys.stdout.isatty() or None  # with None, tqdm shows one only on a terminal
    for output, faults in tqdm(results, unit=" sentences", delay=1, leave=False, disable=no_bar):
        options.echo(opening + output)
        opening = ""
        if faults:
            faulty += 1
        if warn_of_faults:
            for fault in faults:
                options.warn(fault)
    return faulty


def _sentences(
    arguments: tuple[str, ...], file: Path | None, encoding: str | None, lines: bool
) -> Iterator[Sentence]:
    """Yield the sentences of the arguments and the file, or else of standard input, numbered."""
    _check_arguments(arguments)
    passages: list[tuple[str, Iterable[str]]] = [("the text", [argument]) for argument in arguments]
    if file or not arguments:
        source = Source(None if str(file) == "-" else file, encoding)
        passages.append((source.name, source))
    if not (file or arguments) and sys.stdin.isatty():
        options.warn("Reading standard input; end it with Ctrl-D.")
    number = 0
    for name, blocks in passages:
        before = number
        for number, sentence in enumerate(stream(blocks, by_line=lines), before + 1):
            yield sentence._replace(number=number)
        if number == before:
            raise TextError(f"{name} is empty; give a sentence to parse")


def _check_arguments(arguments: tuple[str, ...]) -> None:
    """Refuse an empty argument, and warn of a file's name or a sentence that lacks its quotes."""
    if not all(map(str.strip, arguments)):
        raise TextError("the text is empty; give a sentence to parse")
    files = (each for each in arguments if "." in each[:-1] and os.path.isfile(each))  # noqa: PTH113
    if named := next(files, None):
        options.warn(f"Warning: parsing the words {named!r}; to parse that file, use --file")
    elif len(arguments) > 2 and all(len(each.split()) == 1 for each in arguments):
        options.warn("Warning: each argument is parsed on its own; put a sentence in quotes")
