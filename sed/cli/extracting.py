"""The command that extracts facts."""

from __future__ import annotations

import warnings
from functools import partial
from pathlib import Path

import click

import sed
from sed.cli import options
from sed.cli.inputs import progress, sentences_of
from sed.output.facts import FORMATS
from sed.output.printable import printable
from sed.parser import graph_of, map_sentences
from sed.rdf.terms import PREFIXES
from sed.schema.world import World


@click.command()
@click.argument("texts", nargs=-1, metavar="[TEXT]...")
@click.option("--file", type=options.path, metavar="PATH", help="Read this file.")
@click.option("--lines", is_flag=True, help="Take each line as one sentence.")
@options.sources
@options.model
@click.option(
    "--format",
    "form",
    type=click.Choice(list(FORMATS)),
    default="text",
    help="The default is text.",
)
@click.option(
    "--new-things", is_flag=True, help="Give a name that the graph lacks a fresh IRI and a label."
)
@options.threshold("a fact is given")
@click.option("--explain", is_flag=True, help="Say on standard error why a sentence gave no fact.")
@options.encoding
@options.jobs
@options.scheduler
def extract(
    texts: tuple[str, ...],
    file: Path | None,
    lines: bool,
    graphs: options.Sources,
    model: str,
    form: str,
    new_things: bool,
    threshold: float,
    explain: bool,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Print the facts that a text asserts, in your graph's own terms.

    Each argument is a sentence or a paragraph, so put it in quotes. With no argument and no file,
    the text comes from standard input. A sentence that is over the limits is reported and left out,
    and the exit status is 1.
    """
    parser = sed.Parser(sed.KnowledgeBase(*graphs, encoding=encoding), model=model)
    world, refusals = graph_of(parser), options.Refusals()
    work = partial(_rendered, world, form, new_things, threshold, explain)
    found = sentences_of(texts, file, encoding, lines)
    results = map_sentences(
        parser, work, found, partial(refusals.report, file=file), jobs, scheduler
    )
    opening, any_facts = FORMATS[form].opening(_prefixes(world, new_things)), False
    for output, remarks in progress(results):
        for remark in remarks:
            options.warn(remark)
        if output:
            options.echo(output if any_facts else opening + output)
            any_facts = True
    if not any_facts:
        options.echo(opening if form in ("csv", "html") else "")
    if not (any_facts or explain):
        options.warn("The text states no fact in this graph's terms; --explain says why.")
    refusals.conclude()


def _rendered(
    world: World, form: str, new_things: bool, threshold: float, explain: bool, reading: sed.Reading
) -> tuple[str, list[str]]:
    """Return a sentence's facts in a format, and any remarks. A worker process may run this."""
    from sed.extraction.extractor import facts_of
    from sed.extraction.statement import Statement
    from sed.output.misses import miss_of

    with warnings.catch_warnings(record=True) as warned, world.lock:
        statement = Statement(reading, world, new_things=new_things)
        facts = facts_of(statement, threshold)
        miss = [reading.text, *miss_of(statement, threshold)] if explain and not facts else []
    output = FORMATS[form].render(reading, facts, _prefixes(world, new_things)) if facts else ""
    remarks = [f"Warning: {each.message}" for each in warned]
    return output, [*remarks, *filter(None, ["\n  ".join(map(printable, miss))])]


def _prefixes(world: World, new_things: bool) -> dict[str, str]:
    """Return the user's prefixes, and those few of the usual ones that a fact may need."""

    needed = ("xsd", "rdfs", "said") if new_things else ("xsd",)
    return {
        name: iri
        for name, iri in world.dialect.prefixes.items()
        if name in needed or name not in PREFIXES
    }
