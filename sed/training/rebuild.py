"""Every generated file in order. A step is passed over if its data and its file are unchanged."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from sed.model.pretrained import MINILM, ROBERTA
from sed.training.manifest import MANIFEST, Argument, BuildStep, read_manifest, write_manifest

_RESUMABLE = ("large", "network", "tuned", "ratings")  # these keep checkpoints or labels


def steps(
    wordnet: Path,
    treebank: Path,
    dictionaries: Sequence[Path],
    prose: Sequence[Path],
    questions: Sequence[Path],
    words: int,
    tables: tuple[Path, Path],
) -> list[BuildStep]:
    """Return the steps of a rebuild. Each reads only files that steps before it write.

    Args:
        tables: Questions with their graphs and right rows, and the same in other words.
    """
    raw = [wordnet, *dictionaries, *prose]
    sample: list[Argument] = [*prose, "--words", words]
    asked: list[Argument] = []
    for path in questions:
        asked += ["--questions", path]
    lexical = ["wordnet.ttl.gz", "lexicon.ttl.gz", "subcategorisation.ttl.gz"]
    teaching = [*lexical, "vectors.npz", "large.npz"]
    scoring = [*lexical, "vectors.npz", "pieces.npz", "tuned.npz"]
    rating = [*teaching, "exemplars.ttl.gz"]
    parsing = [*scoring, "exemplars.ttl.gz", "ratings.npz"]
    asking = [*parsing, "related.ttl.gz", "rewordings.npz"]
    return [
        BuildStep("wordnet", [wordnet], [], "wordnet.ttl.gz"),
        BuildStep("related", [wordnet], [], "related.ttl.gz"),
        BuildStep("lexicon", [treebank], lexical[:1], "lexicon.ttl.gz"),
        BuildStep(
            "subcategorisation", [treebank, wordnet], lexical[:2], "subcategorisation.ttl.gz"
        ),
        BuildStep("vectors", [treebank, *raw], lexical, "vectors.npz"),
        BuildStep("large", [treebank], [*lexical, "vectors.npz"], "large.npz", str(ROBERTA)),
        BuildStep("pieces", [], [], "pieces.npz", str(MINILM)),
        BuildStep(
            "network",
            [treebank, *sample, *asked],
            [*teaching, "pieces.npz"],
            "network.npz",
            str(MINILM),
        ),
        BuildStep(
            "tuned",
            [treebank, *sample, *asked],
            [*teaching, "pieces.npz", "network.npz"],
            "tuned.npz",
        ),
        BuildStep("exemplars", [treebank, *raw], scoring, "exemplars.ttl.gz"),
        BuildStep(
            "ratings", [treebank, *sample], [*rating, "pieces.npz", "tuned.npz"], "ratings.npz"
        ),
        BuildStep("senses", [wordnet], parsing, "senses.npz"),
        BuildStep("rewordings", tables, lexical[:2], "rewordings.npz"),
        BuildStep("ranker", tables, asking, "ranker.npz"),
        BuildStep("dialogues", tables, [*asking, "ranker.npz"], "dialogues.npz"),
    ]


def note_step(command: str, data: Sequence[Path], written: Path) -> None:
    """Keep the manifest true of a shipped file that one step has made again by itself."""
    if written.parent == MANIFEST.parent:
        entries = read_manifest()
        step = BuildStep(command, data, [*entries[written.name]["reads"]], written.name)
        write_manifest(entries | {written.name: step.entry()}, MANIFEST)


def rebuild(plan: Sequence[BuildStep], work: Path, run: Callable[..., None]) -> None:
    """Call ``run`` with the arguments of each step that is due, and write the manifest."""
    work.mkdir(parents=True, exist_ok=True)
    done = read_manifest(record := work / "done.json")
    for step in plan:
        if done.get(step.writes) != step.entry():
            run(step.command, *step.arguments, *(["--work", work] * (step.command in _RESUMABLE)))
            done[step.writes] = step.entry()
            write_manifest(done, record)
    write_manifest({step.writes: done[step.writes] for step in plan}, MANIFEST)
