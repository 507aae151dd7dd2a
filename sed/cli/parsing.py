"""The commands that parse text."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import click

import sed
from sed.cli import options
from sed.cli.inputs import progress, sentences_of
from sed.output import conllu, html, json, penn, text, turtle
from sed.parser import map_sentences
from sed.results.decision import quick_remedies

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
@options.sources
@options.model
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
    graphs: options.Sources,
    model: str,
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
    parser = sed.Parser(sed.KnowledgeBase(*graphs, encoding=encoding), policy=policy, model=model)
    render = _FORMATS[form]
    if form == "text":
        render = partial(text.render, explain=explain, queries=queries)
    refusals = options.Refusals()
    refused = partial(refusals.report, file=file)
    found = sentences_of(sentences, file, encoding, lines)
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
@options.sources
def categories(sentence: str, graphs: options.Sources) -> None:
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
    for output, faults in progress(results):
        options.echo(opening + output)
        opening = ""
        if faults:
            faulty += 1
        if warn_of_faults:
            for fault in faults:
                options.warn(fault)
    return faulty
