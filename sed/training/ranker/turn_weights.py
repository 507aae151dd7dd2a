"""Training the ranker for conversations: whether a question is an edit of the last, and which.

The weights for whole questions stay as they are, so a question alone is read as it was.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from random import Random

from sed.errors import Error
from sed.grounding.ranker import WEIGHTS, Ranker, load_ranker
from sed.model.small import small_model
from sed.questions.answering import History, readings_of
from sed.questions.follow_ups import FollowUp
from sed.questions.turns import Turn, with_topics
from sed.training.manifest import SEED
from sed.training.ranker.dialogues import Dialogue, Splitter, fresh_starts
from sed.training.ranker.fitting import by_graph, fit_weights, folds_of, save_ranker
from sed.training.ranker.gold import GoldQuestion, read_examples
from sed.training.ranker.trials import Attempt, Examiner, Trial, examiners

# All are set by hand.
_EVERY = 3  # one question in so many is taken apart
_PENALTY = 2.0  # on the squares of the weights
_OWN = ("follows up: ", "edit: ")  # how the names of the features that are fitted start


def build_dialogue_weights(files: Sequence[Path], output: Path, jobs: int) -> Iterator[str]:
    """Write ``dialogues.npz``, and yield a line of cross-validated figures for each choice."""
    examples = [each for path in files for each in read_examples(path)][::_EVERY]
    with ProcessPoolExecutor(jobs) as pool:
        trials = [each for some in pool.map(_trials_of, by_graph(examples)) for each in some]
    alone = load_ranker(WEIGHTS)
    save_ranker(Ranker(_fitted(trials, alone), {}), output / "dialogues.npz")
    yield from _report(trials, alone)


def _fitted(trials: Sequence[Trial], alone: Ranker) -> dict[str, float]:
    return fit_weights(trials, alone, _OWN, _PENALTY)


def _trials_of(examples: Sequence[GoldQuestion]) -> list[Trial]:
    """Return the trials that some questions give, on their graph as it is and remodelled."""
    path = examples[0].graph
    chance = Random(f"{SEED} {path.name}")
    found = examiners(path, load_ranker(WEIGHTS), chance)
    return [trial for each in found for trial in _dialogue_trials(examples, each, chance)]


def _dialogue_trials(
    examples: Sequence[GoldQuestion], examiner: Examiner, chance: Random
) -> list[Trial]:
    world = examiner.desk.world
    turns: dict[str, Turn] = {}
    dialogues: list[tuple[GoldQuestion, Dialogue]] = []
    for example in examples:
        text, trees = example.text, examiner.trees(example.text)
        readings = examiner.readings([form for _, form in trees])[:1]
        if turns:
            starts = fresh_starts(text, chance.choice([*turns]), chance)
            dialogues += [(example, each) for each in starts]
        if readings and examiner.trial(example, "", readings).attempts[0].right:
            turns[text] = with_topics(readings[0], examiner.graph, world)
            parse = trees[readings[0].tree][0]
            tree = parse.derivation.tree
            parts = Splitter(parse.sentence.text, tree, turns[text], world.stated, chance)
            found = [*parts.dialogues()]
            found = chance.sample(found, min(len(found), 2))
            for each in found[:1]:  # its earlier question is a whole one too, and a plainer
                found += fresh_starts(each.earlier, chance.choice([*turns]), chance)
            dialogues += [(example, each) for each in found]
    trials = []
    for example, dialogue in dialogues:
        with suppress(Error):
            if last := turns.get(dialogue.earlier) or _turn(dialogue.earlier, examiner):
                trials += _tried(example, dialogue, last, examiner)
    return trials


def _turn(question: str, examiner: Examiner) -> Turn | None:
    readings = examiner.readings([form for _, form in examiner.trees(question)])
    if not readings or readings[0].rows is None:
        return None
    return with_topics(readings[0], examiner.graph, examiner.desk.world)


def _tried(
    example: GoldQuestion, dialogue: Dialogue, last: Turn, examiner: Examiner
) -> list[Trial]:
    """Return the choice between an edit and a fresh reading, and any choice among the edits."""
    graph, ranker, kind = examiner.graph, examiner.ranker, dialogue.kind
    question = FollowUp(dialogue.later, last, examiner.desk, small_model())
    example = example._replace(text=dialogue.later)
    evidence = tuple(question.features(graph, ranker))
    either = [Attempt((), not kind, 0, frozenset()), Attempt(evidence, bool(kind), 1, frozenset())]
    start = Trial(example, f"telling {kind or 'a whole question'}", 0, either)
    if not kind:
        return [start]
    readings = readings_of([edits for _, edits in question.edits()], graph, ranker, History(last))
    return [start, examiner.trial(example, f"reading {kind}", examiner.with_rows(readings))]


def _report(trials: Sequence[Trial], alone: Ranker) -> Iterator[str]:
    """Yield how often each choice is right, by weights that were fitted to other graphs."""
    folds, verdicts = folds_of(trials), dict[str, list[bool]]()
    for fold in sorted({*folds.values()}):
        rest = [each for each in trials if folds[each.example.graph] != fold]
        ranker = Ranker({**alone.learned, **_fitted(rest, alone)}, {})
        for each in (each for each in trials if folds[each.example.graph] == fold):
            best = max(each.attempts, key=lambda at: ranker.rate(*at.features).score, default=None)
            verdicts.setdefault(each.source, []).append(bool(best and best.right))
    for source, own in sorted(verdicts.items()):
        yield f"{source}: {sum(own) / len(own):.1%} of {len(own)}"
