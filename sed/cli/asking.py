"""The command that answers questions."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from importlib import import_module

import click

import sed
from sed.cli import options
from sed.conversation import close_readings
from sed.files.text_files import Source
from sed.output import answers
from sed.text.sentences import stream

_COUNTED = 10  # rows, from which a terminal is told how many there are; set by hand


@click.command()
@click.argument("questions", nargs=-1, metavar="[QUESTION]...")
@options.sources
@options.model
@click.option("--query", "with_query", is_flag=True, help="Show the SPARQL before each answer.")
@click.option("--explain", is_flag=True, help="Show which word became which term, and the SPARQL.")
@click.option(
    "--format",
    "form",
    type=click.Choice(list(answers.FORMATS)),
    default="text",
    help="The default is text.",
)
@options.threshold("to answer")
@options.encoding
def ask(
    questions: tuple[str, ...],
    graphs: options.Sources,
    model: str,
    with_query: bool,
    explain: bool,
    form: str,
    threshold: float,
    encoding: str | None,
) -> None:
    """Answer English questions from your graphs.

    With no QUESTION it reads one to a line from standard input, or prompts at a terminal, where
    one may follow up another. What was understood or ignored is said on standard error.

    The exit status is 1 if a question was refused.
    """
    if not graphs:
        raise click.UsageError("there is no graph to ask; give one with --kb or --endpoint")
    parser = sed.Parser(sed.KnowledgeBase(*graphs, encoding=encoding), model=model)
    if len(questions) > 2 and not any(" " in each for each in questions):  # typed with no quotes
        questions = (" ".join(questions),)
    prompting = not questions and sys.stdin.isatty()
    asked: Iterable[str] = questions or (_typed() if prompting else _piped(encoding))
    refused, width = False, 0
    talk = parser.conversation() if prompting else None
    for question in asked:
        chosen = _numbered(talk, question) if talk else None
        try:
            answer = chosen or (talk or parser).ask(question, threshold=threshold)
        except sed.Error as error:
            refused = True
            _refuse(question, error, form)
        else:
            if explain or with_query:
                _show_working(answer.explain() if explain else answer.query, form)
            if form == "csv" and len(answer.columns) > width:
                options.echo(answers.csv_header(width := len(answer.columns)))
            _show(answer, form, width, explained=explain)
        if talk and not chosen:
            _offer(close_readings(talk, threshold))
        if form == "text" and len(questions) != 1:
            options.echo("\n")
    if form == "csv" and not width:
        options.echo(answers.csv_header(1))
    sys.exit(1 if refused and not prompting else 0)


def _offer(readings: Sequence[sed.Answer]) -> None:
    if readings:
        options.warn("Type a number to choose a reading:")
    for number, each in enumerate(readings, 1):
        options.warn(f"  {number}. {each.paraphrase}")


def _numbered(talk: sed.Conversation, line: str) -> sed.Answer | None:
    """Choose the reading whose number a line is, if it is one."""
    answer = {str(at): each for at, each in enumerate(talk.readings, 1)}.get(line.strip())
    if answer and (turtle := talk.choose(answer)):
        options.warn(f"To keep that wording, add to a file that you give with --kb:\n{turtle}")
    return answer


def _typed() -> Iterator[str]:
    """Yield each question that is typed, until the input ends. Ctrl-C clears the line."""
    with suppress(ImportError):
        import_module("readline")  # which gives input() its editing and its history
    while True:
        try:
            line = input("? ")
        except KeyboardInterrupt:
            click.echo()
        except EOFError:
            click.echo()
            return
        else:
            if line.strip():
                yield line


def _piped(encoding: str | None) -> Iterator[str]:
    return (sentence.text for sentence in stream(Source(None, encoding), by_line=True))


def _show_working(text: str, form: str) -> None:
    """Write a query or an explanation where it can't spoil a format that a program reads."""
    if form == "text":
        options.echo(f"{text}\n\n")
    else:
        for line in text.splitlines():
            options.warn(line)


def _show(answer: sed.Answer, form: str, width: int, *, explained: bool) -> None:
    for piece in answers.as_csv(answer, width) if form == "csv" else answers.FORMATS[form](answer):
        options.echo(piece)
    if form != "json":
        for line in (*[answers.understood(answer)] * (not explained), *answers.remarks(answer)):
            options.warn(line)
    if form == "text" and sys.stdout.isatty() and len(answer._rows) >= _COUNTED:
        options.warn(f"{len(answer._rows):,} answers.")


def _refuse(question: str, error: sed.Error, form: str) -> None:
    """Report a refusal. In JSON it has a line of its own, so that lines and questions match."""
    options.warn(f"Refused: {error}")
    if form == "json":
        alternatives = [*map(answers.reading_dict, getattr(error, "alternatives", ()))]
        record = {"question": question, "refused": str(error), "alternatives": alternatives}
        options.echo(json.dumps(record, ensure_ascii=False) + "\n")
