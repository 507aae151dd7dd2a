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
from sed.formats import conllu, html, json, penn, table, text, turtle
from sed.knowledge.base import world_of
from sed.knowledge.checks import coverage, mistakes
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

_path = click.Path(path_type=Path, readable=False)
_policy_option = click.option(
    "--policy", default="graded", metavar="NAME", help="graded (the default), hirst or hirst-7.1."
)
_kb_option = click.option(
    "--kb",
    "graphs",
    multiple=True,
    metavar="PATH",
    type=_path,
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
@click.option("--file", type=_path, metavar="PATH", help="Parse this file.")
@click.option("--lines", is_flag=True, help="Take each line as one sentence.")
@_kb_option
@_policy_option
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
    faulty = 0
    for passage in passages:
        for reading in parser.read(passage, lines=lines):
            click.echo(render(reading), nl=False)
            if discourse:
                parser.tell(reading)
            faulty += bool(reading.faults)
            for fault in reading.faults if strict and form != "text" else ():
                click.echo(f"{reading.text!r}: {fault}", err=True)
    if strict and faulty:
        raise click.ClickException(f"{faulty} {'sentence has' if faulty == 1 else 'sentences have'} a fault")


@main.command()
@click.argument("sentence")
@_kb_option
def categories(sentence: str, graphs: tuple[Path, ...]) -> None:
    """Show each word's category, and what removed the others."""
    click.echo(text.render_categories(sed.Parser(sed.KnowledgeBase(*graphs)).parse(sentence)), nl=False)


@main.command()
@click.argument("sparql")
@_kb_option
def query(sparql: str, graphs: tuple[Path, ...]) -> None:
    """Run a SPARQL query over the shipped knowledge and your graphs.

    The prefixes sed, sense, word, frame, rdf, rdfs, owl, skos and xsd are bound already.
    """
    click.echo(table.render(sed.KnowledgeBase(*graphs).query(sparql)), nl=False)


@main.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", type=_path)
def check(files: tuple[Path, ...]) -> None:
    """Name the mistakes in a graph, and say how much of it the parser can use.

    Several files are checked as one graph. The exit status is 1 if there is a mistake.
    """
    world = world_of(sed.KnowledgeBase(*files))
    found = list(mistakes(world))
    for line in (*(f"mistake: {mistake}" for mistake in found), *coverage(world)):
        click.echo(line)
    sys.exit(1 if found else 0)


@main.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", type=_path)
@click.option("-o", "--output", required=True, type=_path, metavar="PATH", help="The Turtle file to write.")
@click.option("--jobs", type=click.IntRange(1), default=1, metavar="N", help="Parse in this many processes.")
def learn(files: tuple[Path, ...], output: Path, jobs: int) -> None:
    """Count exemplars in your own field's text, for use with --kb.

    Each file is CoNLL-U, whose trees are believed, or raw text, which is parsed.
    """
    from sed.build.learning import count_exemplars
    from sed.build.turtle import write_turtle

    if not output.resolve().parent.is_dir() or output.is_dir():
        raise click.ClickException(f"cannot write {output}: it must be a file in a folder that exists")
    if output.resolve() in {file.resolve() for file in files}:
        raise click.ClickException(f"{output} is one of the inputs; name another file to write")
    write_turtle(output, ["Exemplars counted by enquire learn."], count_exemplars(files, jobs=jobs).statements(1))


@main.command()
@click.argument("file", type=_path)
@click.option("--train", type=_path, metavar="PATH", help="For RRR and Belinkov: the split to fit the rating on.")
@_kb_option
@_policy_option
@click.option("--errors", is_flag=True, help="List each wrong decision.")
def evaluate(file: Path, train: Path | None, graphs: tuple[Path, ...], policy: str, errors: bool) -> None:
    """Score the parser, with the use and accuracy of each rule.

    FILE is a CoNLL-U treebank, RRR tuples, or the .labels file of Belinkov's set.
    """
    from sed.build.treebank import is_conllu, parse_treebank
    from sed.evaluation.trees import evaluate_trees

    content = read_text(file)
    if is_conllu(content):
        if train:
            raise click.UsageError("--train is for RRR and Belinkov; a treebank is scored as the parser ships")
        report = evaluate_trees(
            parse_treebank(content, str(file)), sed.Parser(sed.KnowledgeBase(*graphs), policy=policy)
        )
    else:
        if not train or graphs or policy != "graded":
            raise click.UsageError(
                f"{file} is not CoNLL-U. RRR and Belinkov need --train, and take no --kb or --policy"
            )
        try:
            from sed.evaluation.tuples import evaluate_tuples, read_tuples
        except ImportError:
            raise click.ClickException("fitting needs scipy; install the package with its [build] extra") from None
        report = evaluate_tuples(read_tuples(train), read_tuples(file))
    click.echo("\n".join(report.lines(errors=errors)))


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
