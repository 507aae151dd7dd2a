"""What the small network learns from: several sources of sentences, which are mixed by shares."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain

import numpy as np

from sed.lexicon.entries import Tag
from sed.model.features import given_feature, spacing_features, word_features
from sed.model.inputs import WINDOW, Numbering
from sed.text.tokens import Token
from sed.training.augmentation.clauses import clauses
from sed.training.augmentation.commands import commands
from sed.training.augmentation.constructions import constructions
from sed.training.augmentation.respelling import respellings, typed_spellings
from sed.training.augmentation.variations import rare_gaps, variations
from sed.training.manifest import SEED
from sed.training.network.loop import TrainingSentence
from sed.training.network.targets import supertags_of, targets_of
from sed.training.network.teaching import Labelled, teacher_supertags, teacher_trees
from sed.training.treebank import Gold

# All are set by hand.
_VARIANTS = (0.7, 0.07, 0.07, 0.08, 0.08)  # how often each of a sentence's spellings is shown
_WORD_FEATURES = 20_000  # at most
_GAP_TREES = 40_000  # of the teacher's, from which more gaps are made
_CONSTRUCTIONS, _COMMANDS, _CLAUSES = 1.5, 0.8, 0.7  # for each of the treebank's sentences


class Curriculum:
    """Endless examples from each source.

    Args:
        treebank: Gold trees, from which all the generated sentences are made too.
        prose: The teacher's labels, from which more of the rare gaps are made too.
        questions: Its labels for questions.
        features: Those of a network that has learned already. Otherwise they are found here.
    """

    def __init__(
        self,
        treebank: Sequence[Gold],
        prose: Sequence[Labelled],
        questions: Sequence[Labelled],
        features: Sequence[str] = (),
    ) -> None:
        self.supertags = teacher_supertags()
        self.features = [*features] or _feature_names(treebank, [*prose, *questions])
        self._numbering = Numbering(self.features)
        self._sources: dict[str, Iterator[TrainingSentence]] = {
            "treebank": self._of_trees(lambda: treebank),
            "variations": self._of_trees(lambda: variations(treebank)),
            "constructions": self._of_trees(
                lambda: constructions(treebank, int(_CONSTRUCTIONS * len(treebank)))
            ),
            "commands": self._of_trees(lambda: commands(treebank, int(_COMMANDS * len(treebank)))),
            "clauses": self._of_trees(lambda: clauses(treebank, int(_CLAUSES * len(treebank)))),
            "gaps": self._of_trees(lambda: rare_gaps([*teacher_trees(prose[:_GAP_TREES])])),
            "prose": self._of_labels(prose, lambda tokens: [tokens]),
            "questions": self._of_labels(questions, typed_spellings),
        }

    def draw(self, words: float, shares: Mapping[str, float]) -> list[TrainingSentence]:
        """Return the next examples of some sources, with about so many words in all."""
        drawn = []
        for name, share in shares.items():
            wanted = share * words
            while wanted > 0 and (example := next(self._sources[name], None)):
                drawn.append(example)
                wanted -= len(example.targets)
        return drawn

    def _of_trees(self, make: Callable[[], Sequence[Gold]]) -> Iterator[TrainingSentence]:
        """Yield the examples of some trees, with every tag given. None is made until it is due."""
        random = np.random.default_rng(SEED)
        columns = {name: column for column, name in enumerate(self.supertags)}
        trees = [gold for gold in make() if len(gold) <= WINDOW]
        targets = [targets_of(gold, supertags_of(gold), columns) for gold in trees]
        spellings = [*respellings(trees, random)]
        for at, variant in _shuffled(len(trees), len(_VARIANTS), random):
            tokens, given = spellings[at][variant], dict(enumerate(_tags(trees[at])))
            yield TrainingSentence(
                self._numbering.rows([tokens], given), targets[at][: len(tokens) + 1]
            )

    def _of_labels(
        self, taught: Sequence[Labelled], spell: Callable[[list[Token]], list[list[Token]]]
    ) -> Iterator[TrainingSentence]:
        """Yield the examples of some sentences that the teacher has labelled."""
        examples = [
            [
                TrainingSentence(self._numbering.rows([each], {}), targets[: len(each) + 1])
                for each in spell(tokens)
            ]
            for tokens, targets in taught
            if len(tokens) <= WINDOW
        ]
        variants = len(examples[0]) if examples else 1
        for at, variant in _shuffled(len(examples), variants, np.random.default_rng(SEED)):
            yield examples[at][variant]


def _shuffled(count: int, variants: int, random: np.random.Generator) -> Iterator[tuple[int, int]]:
    """Yield each sentence's number and one of its first few spellings, pass after pass."""
    chances = np.array(_VARIANTS[:variants]) / sum(_VARIANTS[:variants])
    while count:
        yield from zip(
            random.permutation(count), random.choice(variants, count, p=chances), strict=True
        )


def _tags(gold: Gold) -> Iterator[Tag]:
    return (Tag(word.upos, word.xpos) for word in gold)


def _feature_names(treebank: Sequence[Gold], taught: Sequence[Labelled]) -> list[str]:
    """Return the features that get an embedding. The first stands for any that has none."""
    given = {given_feature(tag) for gold in treebank for tag in _tags(gold)}
    written = ([word.token for word in gold] for gold in treebank)
    sentences = chain(written, (each.tokens for each in taught))
    return ["", *sorted(given), *_common_features(sentences)]


def _common_features(sentences: Iterable[list[Token]]) -> list[str]:
    """Return the features of spelling and spacing that occur often enough to be learned."""
    forms: Counter[str] = Counter()
    counts: Counter[str] = Counter()
    for tokens in sentences:
        forms.update(token.form for token in tokens)
        counts.update(spacing_features(tokens))
    for form, count in forms.items():
        counts.update(dict.fromkeys(word_features(form), count))
    common = counts.most_common(_WORD_FEATURES)
    return sorted(name for name, count in common if count >= (4 if name.startswith("word") else 10))
