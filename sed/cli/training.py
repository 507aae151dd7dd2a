"""One command for each generated file, and ``all`` for the lot.

Later ones read the earlier ones' results from ``kb/generated``.
"""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
from functools import partial
from itertools import chain
from pathlib import Path

import click

from sed.cli.options import Commands
from sed.files import resources
from sed.files.weights import load_weights, save_weights
from sed.training.corpus import raw_sentences
from sed.training.exemplars import build_exemplars
from sed.training.lexicon import build_lexicon, build_subcategorisation
from sed.training.network.teaching import (
    Labelled,
    labelled,
    read_questions,
    sample_prose,
    teacher_trees,
)
from sed.training.ranker.fitting import build_ranker
from sed.training.ranker.rewordings import build_rewordings
from sed.training.ranker.turn_weights import build_dialogue_weights
from sed.training.ratings import build_ratings
from sed.training.rebuild import note_step, rebuild, steps
from sed.training.senses import build_senses
from sed.training.treebank import raw_text, read_treebank
from sed.training.vectors import build_vectors
from sed.training.wordnet import build_related_words, build_wordnet

_JOBS = os.cpu_count() or 1

_path = click.Path(path_type=Path)
_existing = click.Path(path_type=Path, exists=True)
_treebank = click.argument("treebank", type=_path)
_wordnet = click.argument("wordnet_folder", type=_path)
_texts = click.argument("texts", nargs=-1, type=_path)
_work = click.option(
    "--work", type=_path, required=True, help="A folder for checkpoints and the teacher's labels."
)
_words = click.option(
    "--words", default=1_200_000, show_default=True, help="Of prose, for the teacher to label."
)
_questions = click.option(
    "--questions", type=_existing, multiple=True, help='JSON lines, each with a "text" to label.'
)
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
@_wordnet
@_output
def related(wordnet_folder: Path, output: Path) -> None:
    """Derivations, attributes, pertainyms and antonyms."""
    build_related_words(wordnet_folder, output)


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
@_texts
@_output
def vectors(treebank: Path, texts: tuple[Path, ...], output: Path) -> None:
    """Word vectors, from the treebank and raw text."""
    treebank_text = raw_text(read_treebank(treebank)).splitlines()
    build_vectors(chain(treebank_text, *map(raw_sentences, texts)), output)


@main.command()
@_treebank
@click.option("--epochs", default=3, show_default=True)
@_work
@_output
def large(treebank: Path, epochs: int, work: Path, output: Path) -> None:
    """The large model's adapters and head, from the treebank."""
    from sed.training.network.large import train_large

    save_weights(output / "large.npz", *train_large(read_treebank(treebank), epochs, work))


@main.command()
@_output
def pieces(output: Path) -> None:
    """The embeddings of word pieces, from the pretrained encoder."""
    from sed.training.network.pieces import build_pieces

    build_pieces(output)


@main.command()
@_treebank
@_texts
@_words
@_questions
@click.option("--shown", default=13_000_000, show_default=True, help="Words, in all its training.")
@_work
@_output
def network(
    treebank: Path,
    texts: tuple[Path, ...],
    words: int,
    questions: tuple[Path, ...],
    shown: int,
    work: Path,
    output: Path,
) -> None:
    """The small network, from the treebank and from the large one's probabilities."""
    prose, asked = _labels(texts, words, questions, work)
    from sed.training.network.curriculum import Curriculum
    from sed.training.network.small import train_small

    train_small(
        Curriculum(read_treebank(treebank), prose, asked), shown, work, output / "network.npz"
    )


@main.command()
@_treebank
@_texts
@_words
@_questions
@click.option("--shown", default=1_500_000, show_default=True, help="Words, in all its tuning.")
@_work
@_output
def tuned(
    treebank: Path,
    texts: tuple[Path, ...],
    words: int,
    questions: tuple[Path, ...],
    shown: int,
    work: Path,
    output: Path,
) -> None:
    """The small model that parses: that network, shown some more kinds of sentence."""
    prose, asked = _labels(texts, words, questions, work)
    from sed.training.network.curriculum import Curriculum
    from sed.training.network.small import tune_small

    source = resources.GENERATED / "network.npz"
    curriculum = Curriculum(
        read_treebank(treebank), prose, asked, load_weights(source)[0]["features"]
    )
    tune_small(source, curriculum, shown, work, output / "tuned.npz")


@main.command()
@_treebank
@_texts
@_output
def exemplars(treebank: Path, texts: tuple[Path, ...], output: Path) -> None:
    """Counts of what goes with what, in the treebank and in raw text."""
    build_exemplars(treebank, texts, output, jobs=_JOBS)


@main.command()
@_treebank
@_texts
@_words
@_work
@_output
def ratings(treebank: Path, texts: tuple[Path, ...], words: int, work: Path, output: Path) -> None:
    """The weights of the desk's rating, from the treebank and from the large model's trees."""
    prose = labelled(sample_prose(texts, words), work / "labels", jobs=_JOBS)
    build_ratings(read_treebank(treebank), teacher_trees(prose), output)


@main.command()
@_wordnet
@_output
def senses(wordnet_folder: Path, output: Path) -> None:
    """The order of a word's senses in a sentence."""
    build_senses(wordnet_folder, output)


@main.command()
@click.argument("plain", type=_existing)
@click.argument("reworded", type=_existing)
@_output
def rewordings(plain: Path, reworded: Path, output: Path) -> None:
    """The words that people put for others, from two wordings of the same questions."""
    build_rewordings(plain, reworded, output)


@main.command()
@click.argument("questions", nargs=-1, required=True, type=_existing)
@_output
def ranker(questions: tuple[Path, ...], output: Path) -> None:
    """The ranker of a question's readings, from questions with their graphs and right rows."""
    for line in build_ranker(questions, output, _JOBS):
        click.echo(line)
    note_step("ranker", questions, output / "ranker.npz")


@main.command()
@click.argument("questions", nargs=-1, required=True, type=_existing)
@_output
def dialogues(questions: tuple[Path, ...], output: Path) -> None:
    """The ranker's weights for follow-ups, from the same questions taken apart."""
    for line in build_dialogue_weights(questions, output, _JOBS):
        click.echo(line)
    note_step("dialogues", questions, output / "dialogues.npz")


@main.command("all")
@click.option("--wordnet", "wordnet_folder", type=_existing, required=True)
@click.option("--treebank", type=_existing, required=True, help="To train on.")
@click.option("--dev", type=_existing, required=True, help="A treebank to score the result on.")
@click.option("--dictionary", type=_existing, multiple=True, help="More text to count words in.")
@_questions
@click.option("--tables", type=_existing, nargs=2, required=True, help="The ranker's two files.")
@_work
@click.argument("prose", nargs=-1, required=True, type=_existing)
@_words
def everything(
    wordnet_folder: Path,
    treebank: Path,
    dev: Path,
    dictionary: tuple[Path, ...],
    questions: tuple[Path, ...],
    tables: tuple[Path, Path],
    work: Path,
    prose: tuple[Path, ...],
    words: int,
) -> None:
    """Every file in order, and then their scores. Run it again to go on from where it stopped."""
    plan = steps(wordnet_folder, treebank, dictionary, prose, questions, words, tables)
    rebuild(plan, work, partial(_run, "sed.cli.training"))
    for model in ("small", "large"):
        _run("sed", "evaluate", dev, "--model", model)


def _labels(
    texts: tuple[Path, ...], words: int, questions: tuple[Path, ...], work: Path
) -> tuple[list[Labelled], list[Labelled]]:
    """Return the teacher's labels for prose and for questions. Do this before PyTorch is loaded."""
    prose, asked = sample_prose(texts, words), read_questions(questions)
    label = partial(labelled, folder=work / "labels", jobs=_JOBS)
    return label(prose), label(asked)


def _run(module: str, *arguments: object) -> None:
    """Run a command in a new process, which will read the files as they now are."""
    command = ["-m", module, *map(str, arguments)]
    click.echo(shlex.join(["python", *command]), err=True)
    if subprocess.call([sys.executable, *command]):
        raise click.ClickException(f"{arguments[0]} failed; mend that, and run this again")


if __name__ == "__main__":
    main(prog_name="python -m sed.cli.training")
