"""Where the commands that read text get it from, and their progress through it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from sed.cli import options
from sed.errors import TextError
from sed.files import progress as bars
from sed.files.text_files import Source
from sed.text.sentences import Sentence, stream

Result = TypeVar("Result")


def progress(results: Iterable[Result]) -> Iterable[Result]:
    """Return each sentence's result, behind a progress bar if they are going to a file."""
    return bars.progress(
        results, unit=" sentences", delay=1, leave=False, disable=sys.stdout.isatty()
    )


def sentences_of(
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
