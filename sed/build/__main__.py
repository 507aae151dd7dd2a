"""One command for each generated file. Later ones read the earlier ones' results from ``kb/generated``."""

from __future__ import annotations

import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import click

from sed import resources
from sed.build.categories import held_out, train_categories
from sed.build.learning import count_exemplars
from sed.build.lexicon import build_lexicon, build_subcategorisation
from sed.build.moves import train_moves
from sed.build.ratings import build_ratings
from sed.build.treebank import read_treebank
from sed.build.turtle import EWT_CREDIT, PROSE_CREDIT, WORDNET_CREDIT, write_turtle
from sed.build.variations import with_variations
from sed.build.vectors import build_vectors
from sed.build.wordnet import build_wordnet, glosses
from sed.cli import Commands
from sed.lexicon.sentences import sentences
from sed.sources import read_text
from sed.weights import save_weights

_FOLDS = 4
_LEAST_COUNT = 3

_path = click.Path(path_type=Path)
_treebank = click.argument("treebank", type=_path)
_wordnet = click.argument("wordnet_folder", type=_path)
_output = click.option(
    "--output",
    type=click.Path(path_type=Path, exists=True, file_okay=False),
    default=resources.GENERATED,
    help="The folder to write to, if not kb/generated.",
)


@click.group(cls=Commands)
def main() -> None:
    """Rebuild the files of kb/generated. docs/building.md gives their order."""


@main.command()
@_wordnet
@_output
def wordnet(wordnet_folder: Path, output: Path) -> None:
    """Senses, taxonomy and irregular forms."""
    build_wordnet(wordnet_folder, output)


@main.command()
@_treebank
@_output
def lexicon(treebank: Path, output: Path) -> None:
    """Word forms, with their tags, lemmas and features."""
    build_lexicon(read_treebank(treebank), output)


@main.command()
@_treebank
@_wordnet
@_output
def subcategorisation(treebank: Path, wordnet_folder: Path, output: Path) -> None:
    """The complements that each word takes."""
    build_subcategorisation(read_treebank(treebank), wordnet_folder, output)


@main.command()
@_treebank
@_wordnet
@click.argument("texts", nargs=-1, type=_path)
@_output
def vectors(treebank: Path, wordnet_folder: Path, texts: tuple[Path, ...], output: Path) -> None:
    """Word vectors, from the treebank, WordNet's glosses and raw text."""

    def corpus() -> Iterator[str]:
        yield from (" ".join(word.form for word in sentence) for sentence in read_treebank(treebank))
        yield from glosses(wordnet_folder)
        for text in map(read_text, texts):
            yield from (text[start:end] for start, end in sentences(text))

    build_vectors(corpus(), output)


@main.command()
@_treebank
@click.option("--epochs", default=20, show_default=True)
@_output
def categories(treebank: Path, epochs: int, output: Path) -> None:
    """The preference among a word's categories."""
    save_weights(output / "categories.npz", *train_categories(with_variations(read_treebank(treebank)), epochs))


@main.command()
@_treebank
@click.option("--epochs", default=32, show_default=True)
@_output
def moves(treebank: Path, epochs: int, output: Path) -> None:
    """The preference among the clause stage's moves."""
    tag = partial(held_out, read_treebank(treebank), max(epochs // 4, 1), folds=_FOLDS)
    with ProcessPoolExecutor(min(os.cpu_count() or 1, _FOLDS)) as pool:
        examples = [example for fold in pool.map(tag, range(_FOLDS)) for example in fold]
    save_weights(output / "moves.npz", *train_moves(examples, epochs))


@main.command()
@_treebank
@_wordnet
@click.argument("texts", nargs=-1, type=_path)
@_output
def exemplars(treebank: Path, wordnet_folder: Path, texts: tuple[Path, ...], output: Path) -> None:
    """What `enquire learn` counts, in the treebank, WordNet's glosses and raw text."""
    counts = count_exemplars([treebank, wordnet_folder, *texts], jobs=os.cpu_count() or 1)
    credits = [EWT_CREDIT, WORDNET_CREDIT, PROSE_CREDIT]
    write_turtle(output / "exemplars.ttl.gz", credits, counts.statements(least=_LEAST_COUNT))


@main.command()
@_treebank
@_output
def ratings(treebank: Path, output: Path) -> None:
    """The weights of the desk's rating."""
    build_ratings(read_treebank(treebank), output)


if __name__ == "__main__":
    main(prog_name="python -m sed.build")
