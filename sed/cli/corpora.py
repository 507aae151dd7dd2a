"""The commands that work on treebanks and corpora."""

from __future__ import annotations

import json
from itertools import chain
from pathlib import Path

import click

import sed
from sed.cli import options
from sed.files.text_files import Source, read_text
from sed.files.writing import write_output
from sed.knowledge_base import dataset_of
from sed.output.printable import printable
from sed.rdf.graphs import check_turtle_name
from sed.results.decision import Decision


@click.command()
@click.argument("file", type=options.path)
@options.kb
@options.output
@click.option(
    "--decisions",
    "report",
    type=options.path,
    metavar="PATH",
    help="Write every decision here, as JSON Lines.",
)
@options.encoding
def refine(
    file: Path,
    graphs: tuple[Path, ...],
    output: Path | None,
    report: Path | None,
    encoding: str | None,
) -> None:
    """Put the attachments of another parser's CoNLL-U to the desk.

    That parser's choice stands, unless your graph or a confident rating overrules it. Each change
    gets a comment that says why, and all else is left as it was. The labels may be Universal
    Dependencies or spaCy's.
    """
    from sed.hosts.conllu import refine_conllu
    from sed.hosts.refinement import refining_desk

    options.check_output(output, *graphs)
    options.check_output(report, file, *graphs)
    if output and report and output.resolve() == report.resolve():
        raise click.UsageError("--output and --decisions need a file each")
    source = Source(None if str(file) == "-" else file, encoding)
    desk = refining_desk(sed.KnowledgeBase(*graphs, encoding=encoding))
    refusals = options.Refusals()
    pieces: list[str] = []
    lines: list[str] = []
    for piece, decisions in refine_conllu(source.read(), source.name, desk, refusals.report):
        pieces.append(piece)
        if report and decisions is not None:
            lines.append(_json_line(len(lines) + 1, decisions))
    options.write(output, source.encoded("".join(pieces)))
    if report:
        write_output(report, "".join(lines).encode())
    refusals.conclude()


def _json_line(number: int, decisions: list[Decision]) -> str:
    """Return a sentence's decisions as JSON. ``host`` says which candidate was the host's."""
    records = []
    for decision in decisions:
        heads = [candidate.word for candidate in decision.candidates]
        records.append(decision.to_dict() | {"host": heads.index(decision.enquiry.incumbent)})
    return json.dumps({"sentence": number, "decisions": records}, ensure_ascii=False) + "\n"


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", type=options.path)
@click.option(
    "-o",
    "--output",
    required=True,
    type=options.path,
    metavar="PATH",
    help="The Turtle file to write.",
)
@options.kb
@options.encoding
@options.jobs
@options.scheduler
def learn(
    files: tuple[Path, ...],
    output: Path,
    graphs: tuple[Path, ...],
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Count exemplars in your own field's text, and learn how it says your graph's properties.

    Each file is CoNLL-U, whose trees are believed, or raw text, which is parsed. With --kb, raw
    text that mentions the graph's facts teaches its wording. Pass the result to --kb as well.
    """
    from sed.training.turtle import write_turtle
    from sed.training.user_text import read_files

    options.check_output(output, *files, *graphs)
    check_turtle_name(output)
    world = dataset_of(sed.KnowledgeBase(*graphs, encoding=encoding)).world
    counts, sightings = read_files(files, world, encoding=encoding, jobs=jobs, scheduler=scheduler)
    wording = list(sightings.statements(world))
    if graphs and not wording:
        options.warn(
            "Warning: no wording was learned: no phrase twice joins things that the graph joins"
        )
    credit = "Wording and exemplars learned" if wording else "Exemplars counted"
    write_turtle(
        output,
        [f"{credit} by enquire learn."],
        chain(wording, counts.statements(1)),
        world.dialect.prefixes,
    )
    refusals = options.Refusals()
    for refusal in counts.refusals:
        refusals.report(refusal)
    refusals.conclude()


@click.command()
@click.argument("file", type=options.path)
@click.option(
    "--train",
    type=options.path,
    metavar="PATH",
    help="For RRR and Belinkov: the split to fit the rating on.",
)
@options.kb
@options.policy
@options.model
@click.option("--errors", is_flag=True, help="List each wrong decision.")
def evaluate(
    file: Path, train: Path | None, graphs: tuple[Path, ...], policy: str, model: str, errors: bool
) -> None:
    """Score the parser, with the use and accuracy of each rule.

    FILE is a CoNLL-U treebank, RRR tuples, or the .labels file of Belinkov's set.
    """
    from sed.evaluation.treebank_scores import evaluate_trees
    from sed.training.treebank import parse_treebank
    from sed.treebanks.conllu import is_conllu

    content = read_text(file)
    if is_conllu(content):
        if train:
            message = "--train is for RRR and Belinkov; a treebank is scored as the parser ships"
            raise click.UsageError(message)
        treebank = parse_treebank(content, str(file))
        parser = sed.Parser(sed.KnowledgeBase(*graphs), policy=policy, model=model)
        report = evaluate_trees(treebank, parser)
    else:
        if not train or graphs or (policy, model) != ("graded", "small"):
            remedy = "RRR and Belinkov need --train, and take no --kb, --policy or --model"
            raise click.UsageError(f"{file} is not CoNLL-U. {remedy}")
        try:
            from sed.evaluation.tuples import evaluate_tuples, read_tuples
        except ImportError:
            message = "fitting needs scipy; install the package with its [build] extra"
            raise click.ClickException(message) from None
        report = evaluate_tuples(read_tuples(train), read_tuples(file))
    click.echo(printable("\n".join(report.lines(errors=errors))))
