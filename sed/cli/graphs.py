"""The commands that look into the knowledge."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import click
import pyoxigraph as ox

import sed
from sed.cli import options
from sed.files.text_files import Source, read_text
from sed.knowledge_base import dataset_of, world_of
from sed.knowledge_base.coverage import coverage
from sed.knowledge_base.dataset import FORMATS, PARTS
from sed.knowledge_base.mistakes import mistakes
from sed.knowledge_base.sources import mapping_of
from sed.output import query_results
from sed.output.printable import printable
from sed.rdf.documents import extension_of, syntax_of

_texts = click.option(
    "--text",
    "texts",
    multiple=True,
    metavar="PATH",
    type=options.path,
    help="Parse this file, and put its readings and decisions in the graph sed:readings.",
)


@click.command()
@click.argument("sparql", metavar="QUERY")
@options.sources
@_texts
@options.policy
@click.option(
    "--format",
    "form",
    type=click.Choice(query_results.FORMATS),
    default="table",
    help="The default is table.",
)
@options.encoding
def query(
    sparql: str,
    graphs: options.Sources,
    texts: tuple[Path, ...],
    policy: str,
    form: str,
    encoding: str | None,
) -> None:
    """Run SPARQL over the shipped knowledge and your graphs.

    QUERY is the query itself, a file that holds it, or - for standard input. The prefixes of your
    files are bound already, as are sed, sense, word, frame, said, rdf, rdfs, owl, skos and xsd.
    """
    if sparql == "-":
        sparql = Source(None, encoding).read()
    elif _names_a_file(sparql):
        sparql = read_text(Path(sparql), encoding)
    with _knowledge(graphs, texts, policy, encoding) as kb:
        options.echo(query_results.render(kb.query(sparql), form, world_of(kb).dialect.prefixes))


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@options.kb
@_texts
@options.policy
@click.option(
    "--format",
    "form",
    type=click.Choice(list(FORMATS)),
    help="The default goes by the file's name, or is trig.",
)
@options.output
@options.encoding
def export(
    parts: tuple[str, ...],
    graphs: tuple[Path, ...],
    texts: tuple[Path, ...],
    policy: str,
    form: str,
    output: Path | None,
    encoding: str | None,
) -> None:
    """Write parts of the knowledge, or all of it, as standard RDF.

    In trig, nquads and jsonld each part is a named graph. In the other formats they are merged.
    """
    options.check_output(output, *graphs, *texts)
    if parts == ("readings",) and not texts:
        raise click.UsageError("there are no readings to export without --text")
    if output and not form and not ox.RdfFormat.from_extension(extension_of(output)):
        remedy = "end it in .trig or .ttl, say, or give --format"
        raise click.UsageError(f"the name {output} gives no RDF format; {remedy}")
    syntax = syntax_of(output) if output and not form else FORMATS[form or "trig"]
    with _knowledge(graphs, texts, policy, encoding) as kb:
        options.write(output, dataset_of(kb).serialised(parts or PARTS, syntax))


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", type=options.path)
@options.encoding
def check(files: tuple[Path, ...], encoding: str | None) -> None:
    """Show how a graph is understood: its mistakes, its names, and how each property is said.

    For tables, it first shows what each column became. Several files are checked as one graph.
    The exit status is 1 if there is a mistake.
    """
    world = dataset_of(sed.KnowledgeBase(*files, encoding=encoding)).world
    found, mapping = list(mistakes(world)), mapping_of(files, encoding)
    tables = mapping.report() if mapping else ()
    for line in (*(f"mistake: {mistake}" for mistake in found), *tables, *coverage(world)):
        click.echo(printable(line))
    sys.exit(1 if found else 0)


def _names_a_file(argument: str) -> bool:
    """Whether an argument is a file that exists, or could not be a query."""
    # A query may be too long for a path, and then ``Path.exists`` would raise.
    return os.path.exists(argument) or not any(mark in argument for mark in "{< ")  # noqa: PTH110


@contextmanager
def _knowledge(
    graphs: options.Sources, texts: tuple[Path, ...], policy: str, encoding: str | None
) -> Iterator[sed.KnowledgeBase]:
    """Load the graphs, with the readings of the texts. Fail afterwards if any was refused."""
    parser = sed.Parser(sed.KnowledgeBase(*graphs, encoding=encoding), policy=policy)
    refusals = options.Refusals()
    for text in texts:
        readings = parser.read(Source(text, encoding), refused=partial(refusals.report, file=text))
        parser.kb.record(*readings)
    yield parser.kb
    refusals.conclude()
