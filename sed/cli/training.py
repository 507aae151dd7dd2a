"""One command for each generated file, and ``all`` for the lot.

Later ones read the earlier ones' results from ``kb/generated``.
"""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
from itertools import chain
from pathlib import Path

import click

from sed.cli.options import Commands
from sed.files import resources
from sed.files.weights import load_weights, save_weights
from sed.training.augmentation.constructions import constructions
from sed.training.augmentation.variations import with_rare_gaps, with_variations
from sed.training.corpus import raw_sentences
from sed.training.learning import count_exemplars
from sed.training.lexicon import build_lexicon, build_subcategorisation
from sed.training.ratings import build_ratings
from sed.training.senses import build_senses
from sed.training.teaching import hardest, scored, write_trees
from sed.training.treebank import raw_text, read_treebank
from sed.training.turtle import EWT_CREDIT, PROSE_CREDIT, WORDNET_CREDIT, write_turtle
from sed.training.vectors import build_vectors
from sed.training.wordnet import build_related_words, build_wordnet

_LEAST_COUNT = 3  # in raw text, a head's rarer objects are counted as one; set by hand

_path = click.Path(path_type=Path)
_existing = click.Path(path_type=Path, exists=True)
_treebank = click.argument("treebank", type=_path)
_wordnet = click.argument("wordnet_folder", type=_path)
_texts = click.argument("texts", nargs=-1, type=_path)
_teacher_trees = click.argument("teacher_trees", nargs=-1, type=_path)
_checkpoint = click.option(
    "--checkpoint", type=_path, help="A file to keep the progress in, and to go on from."
)
_words = click.option(
    "--words", default=2_200_000, show_default=True, help="For the teacher to parse."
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
@_checkpoint
@_output
def large(treebank: Path, epochs: int, checkpoint: Path | None, output: Path) -> None:
    """The large model's adapters and head, from the treebank."""
    from sed.training.large import train_large

    trees = read_treebank(treebank)
    variations = with_variations(trees)[len(trees) :]
    save_weights(output / "large.npz", *train_large(trees, variations, epochs, checkpoint))


@main.command()
@click.argument("trees_file", type=_path)
@_texts
@_words
def trees(trees_file: Path, texts: tuple[Path, ...], words: int) -> None:
    """The large model's trees for a sample of raw text, for the small one to learn from."""
    write_trees(trees_file, texts, words, jobs=os.cpu_count() or 1)


@main.command()
@_treebank
@_teacher_trees
@click.option("--epochs", default=14, show_default=True)
@_checkpoint
@_output
def network(
    treebank: Path,
    teacher_trees: tuple[Path, ...],
    epochs: int,
    checkpoint: Path | None,
    output: Path,
) -> None:
    """The small model, from the treebank and from a teacher's trees."""
    from sed.training.small import train_small

    from_teacher = with_rare_gaps([*chain.from_iterable(map(read_treebank, teacher_trees))])
    varied = with_variations(read_treebank(treebank))
    save_weights(output / "network.npz", *train_small(varied, epochs, from_teacher, checkpoint))


@main.command()
@_treebank
@_texts
@click.option("--words", default=706_000, show_default=True, help="For the teacher to score.")
@click.option("--epochs", default=4, show_default=True)
@_checkpoint
@_output
def distil(
    treebank: Path,
    texts: tuple[Path, ...],
    words: int,
    epochs: int,
    checkpoint: Path | None,
    output: Path,
) -> None:
    """The small model again, from the large one's probabilities where it is least sure."""
    from sed.training.small import train_further

    trees, sentences = read_treebank(treebank), hardest(texts, words)
    varied, made = with_rare_gaps(with_variations(trees)), constructions(trees, len(trees))
    taught = zip(sentences, scored("large", sentences), strict=True)
    names, _ = model = load_weights(resources.GENERATED / "network.npz")
    weights = train_further(model, varied, made, taught, epochs, checkpoint)
    save_weights(output / "network.npz", names, weights)


@main.command()
@_treebank
@_texts
@_output
def exemplars(treebank: Path, texts: tuple[Path, ...], output: Path) -> None:
    """What `enquire learn` counts, in the treebank and in raw text."""
    counts = count_exemplars([treebank, *texts], jobs=os.cpu_count() or 1)
    credits = [EWT_CREDIT, WORDNET_CREDIT, PROSE_CREDIT]
    write_turtle(output / "exemplars.ttl.gz", credits, counts.statements(least=_LEAST_COUNT))


@main.command()
@_treebank
@_teacher_trees
@_output
def ratings(treebank: Path, teacher_trees: tuple[Path, ...], output: Path) -> None:
    """The weights of the desk's rating, from the treebank and from a teacher's trees."""
    from_teacher = chain.from_iterable(map(read_treebank, teacher_trees))
    build_ratings(read_treebank(treebank), from_teacher, output)


@main.command()
@_wordnet
@_output
def senses(wordnet_folder: Path, output: Path) -> None:
    """The order of a word's senses in a sentence."""
    build_senses(wordnet_folder, output)


@main.command("all")
@click.option("--wordnet", "wordnet_folder", type=_existing, required=True)
@click.option("--treebank", type=_existing, required=True, help="To train on.")
@click.option("--dev", type=_existing, required=True, help="A treebank to score the result on.")
@click.option("--dictionary", type=_existing, multiple=True, help="More text to count words in.")
@click.option("--work", type=_path, required=True, help="A folder to keep the progress in.")
@click.argument("prose", nargs=-1, required=True, type=_existing)
@_words
def everything(
    wordnet_folder: Path,
    treebank: Path,
    dev: Path,
    dictionary: tuple[Path, ...],
    work: Path,
    prose: tuple[Path, ...],
    words: int,
) -> None:
    """Every file in order, and then their scores. Run it again to go on from where it stopped."""
    raw, taught = (wordnet_folder, *dictionary, *prose), work / "teacher.conllu"
    steps: list[tuple[object, ...]] = [
        ("wordnet", wordnet_folder),
        ("related", wordnet_folder),
        ("lexicon", treebank),
        ("subcategorisation", treebank, wordnet_folder),
        ("vectors", treebank, *raw),
        ("large", treebank, "--checkpoint", work / "large.pt"),
        ("trees", taught, *prose, "--words", words),
        ("network", treebank, taught, "--checkpoint", work / "network.pt"),
        ("distil", treebank, *prose, "--checkpoint", work / "distil.pt"),
        ("exemplars", treebank, *raw),
        ("ratings", treebank, taught),
        ("senses", wordnet_folder),
    ]
    work.mkdir(parents=True, exist_ok=True)
    for step in steps:
        if not (done := work / f"{step[0]}.done").exists():
            _run("sed.cli.training", *step)
            done.touch()
    for model in ("small", "large"):
        _run("sed", "evaluate", dev, "--model", model)


def _run(module: str, *arguments: object) -> None:
    """Run a command in a new process, which will read the files as they now are."""
    command = ["-m", module, *map(str, arguments)]
    click.echo(shlex.join(["python", *command]), err=True)
    if subprocess.call([sys.executable, *command]):
        raise click.ClickException(f"{arguments[0]} failed; mend that, and run this again")


if __name__ == "__main__":
    main(prog_name="python -m sed.cli.training")
