"""Training the preference among moves, on the oracle's parses and then on its own (Ross et al. 2011)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from tqdm import trange

from sed.build.categories import Model
from sed.build.gradients import Trainee, initial_weights, learning_rate
from sed.build.oracle import Oracle
from sed.build.treebank import Gold
from sed.categories.choice import Lexeme
from sed.clauses.cells import Cell, cells
from sed.clauses.features import (
    CONTEXT_CELLS,
    PLACEMENT_VALUES,
    PLACEMENTS,
    SITE_CELLS,
    arc_features,
    cell_facts,
    head_features,
    situation,
    surrounding_features,
)
from sed.clauses.guide import Panel, padded
from sed.clauses.legality import FILLER, PP_RELATIONS, STRANDED
from sed.clauses.machine import Action, Machine, Move
from sed.clauses.preference import ILLEGAL, MovePreference, encode_cells, move_scores
from sed.groups import find_groups
from sed.weights import Floats, Ints, word_vectors

_WIDTH, _HIDDEN, _INNER = 80, 256, 128
_BATCH = 48  # sentences
_DROPOUT = 0.25
_EXPLORE_EVERY = 5  # epochs


class _Lesson(NamedTuple):
    """One parse of one sentence. A cell has a row for each state that it was seen in."""

    features: Ints
    vectors: Ints
    contexts: Ints
    sites: Ints
    placements: Ints
    owners: Ints
    legal: np.ndarray
    right: np.ndarray


def train_moves(examples: Sequence[tuple[Gold, list[Lexeme]]], epochs: int) -> Model:
    random = np.random.default_rng(0)
    sentences = []
    for gold, words in examples:
        groups = find_groups([word.category.grouping for word in words])
        if len(groups) > 1:
            sentences.append((cells(words, groups), Oracle(gold, groups)))
    names = _names(sentences)
    shapes: dict[str, tuple[int, ...]] = {
        "features": (len(names["features"]), _WIDTH),
        "vectors": (word_vectors()[1].shape[1], _WIDTH),
        "context": (CONTEXT_CELLS * _WIDTH, _HIDDEN),
        "site": (SITE_CELLS * _WIDTH, _HIDDEN),
        "placements": (PLACEMENT_VALUES, _HIDDEN),
        "bias0": (_HIDDEN,),
        "inner": (_HIDDEN, _INNER),
        "bias1": (_INNER,),
        "scores": (_INNER, 1 + 2 * len(names["relations"])),
    }
    trainee = Trainee(initial_weights(shapes, random), random, _DROPOUT)
    preference = MovePreference(names, trainee.weights)
    lessons = [_lesson(preference, *sentence, explore=False) for sentence in sentences]
    for epoch in trange(epochs, desc="Moves", unit="epoch"):
        if epoch % _EXPLORE_EVERY == _EXPLORE_EVERY - 1:
            for at in np.flatnonzero(random.random(len(lessons)) < 0.5):
                lessons[at] = _lesson(preference, *sentences[at], explore=True)
        order = random.permutation(len(lessons))
        for start in range(0, len(order), _BATCH):
            rate = learning_rate((epoch + start / len(order)) / epochs, 2e-3)
            _study(trainee, _stacked([lessons[at] for at in order[start : start + _BATCH]]), rate, random)
    return names, trainee.weights


def _names(sentences: list[tuple[list[Cell], Oracle]]) -> dict[str, list[str]]:
    features: Counter[str] = Counter()
    relations: Counter[str] = Counter()
    for row, oracle in sentences:
        relations.update(oracle.relations)
        for at, (cell, head, relation) in enumerate(zip(row, oracle.heads, oracle.relations, strict=True)):
            word, surroundings = cell_facts(cell)
            features.update([f"function {cell.head.category.function}", *head_features(*word)])
            features.update(surrounding_features(*surroundings))
            features.update(arc_features(cell.head.spelling, relation, leftward=at < head))
    common = {name for name, count in relations.items() if count >= 10} - {"root", "punct"}
    kept = sorted(common | PP_RELATIONS | {FILLER, STRANDED, "advmod", "amod", "compound:prt", "conj", "parataxis"})
    seen = sorted(name for name, count in features.items() if count >= 5)
    return {"features": ["", "nothing", *seen, *(f"is {name}" for name in kept)], "relations": kept}


def _lesson(preference: MovePreference, row: list[Cell], oracle: Oracle, *, explore: bool) -> _Lesson:
    machine = Machine(row)
    panel = Panel(preference, [machine])
    (guide,) = panel.guides
    states: dict[tuple[int, ...], int] = {}
    contexts: list[list[int]] = []
    sites, placements, owners, legal, right = [], [], [], [], []

    def state(cell: int) -> int:
        return states.setdefault((guide.vectors[cell + 1], *guide.features[cell + 1]), len(states))

    while not machine.done:
        seen = situation(machine)
        owners += [len(contexts)] * len(machine.frontier)
        contexts.append([state(cell) for cell in seen.context])
        sites += [state(cell) for cell in seen.sites]
        placements += seen.placements
        legal.append(np.array(preference.penalties(machine)) == 0)
        right.append(_marked(preference, machine, oracle.cheapest(machine), legal[-1]))
        first_right = divmod(int(right[-1].argmax()), right[-1].shape[1])
        guide.apply(panel.best([guide])[0] if explore else preference.move(machine, *first_right))
    return _Lesson(
        padded([[*key[1:]] for key in states]),
        np.array([key[0] for key in states], np.int32),
        np.array(contexts, np.int32),
        np.array(sites, np.int32).reshape(-1, SITE_CELLS),
        np.array(placements, np.int32).reshape(-1, PLACEMENTS),
        np.array(owners, np.int32).reshape(-1, 1),
        np.concatenate(legal),
        np.concatenate(right),
    )


def _marked(preference: MovePreference, machine: Machine, moves: list[Move], legal: np.ndarray) -> np.ndarray:
    """The oracle's moves in the table of scores. If its relation is illegal, any legal one will do."""
    right = np.zeros_like(legal)
    for move in moves:
        if move.action is Action.SHIFT:
            right[0, 0] = legal[0, 0]
            continue
        row = machine.frontier.index(move.site) if move.action is Action.ATTACH else 0
        allowed = legal[row, preference.columns(move.action)]
        exact = allowed & [relation == move.relation for relation in preference.relations]
        right[row, preference.columns(move.action)] = exact if exact.any() else allowed
    return right if right.any() else legal


def _stacked(batch: list[_Lesson]) -> _Lesson:
    states = np.cumsum([0, *(len(lesson.vectors) for lesson in batch)], dtype=np.int32)
    steps = np.cumsum([0, *(len(lesson.contexts) for lesson in batch)], dtype=np.int32)
    features = np.zeros((states[-1], max(lesson.features.shape[1] for lesson in batch)), np.int32)
    for lesson, start in zip(batch, states, strict=False):
        features[start : start + len(lesson.features), : lesson.features.shape[1]] = lesson.features
    return _Lesson(
        features,
        np.concatenate([lesson.vectors for lesson in batch]),
        np.concatenate([lesson.contexts + start for lesson, start in zip(batch, states, strict=False)]),
        np.concatenate([lesson.sites + start for lesson, start in zip(batch, states, strict=False)]),
        np.concatenate([lesson.placements for lesson in batch]),
        np.concatenate([lesson.owners + start for lesson, start in zip(batch, steps, strict=False)]),
        np.concatenate([lesson.legal for lesson in batch]),
        np.concatenate([lesson.right for lesson in batch]),
    )


def _study(trainee: Trainee, lesson: _Lesson, rate: float, random: np.random.Generator) -> None:
    # A cell's first two features are its head's function and the head itself.
    lesson.features[:, :2] *= random.random((len(lesson.features), 2)) > (0.25, 0.3)
    encoded = trainee.noise(encode_cells(trainee, lesson.features, lesson.vectors))
    scores = move_scores(trainee, encoded, lesson.contexts, lesson.sites, lesson.placements, lesson.owners)
    owners = lesson.owners.ravel()
    gradient = _shares(scores, lesson.legal, owners) - _shares(scores, lesson.right, owners)
    trainee.learn(scores, gradient / np.float32(len(lesson.contexts)), rate)
    trainee.weights["features"][0] = 0


def _shares(scores: Floats, among: np.ndarray, owners: Ints) -> Floats:
    """A softmax over the marked moves of each situation."""
    starts = np.flatnonzero(np.diff(owners, prepend=-1))
    masked = np.where(among, scores, ILLEGAL)
    highest = np.maximum.reduceat(masked.max(axis=1), starts)[owners, None]
    odds: Floats = np.exp(np.maximum(masked - highest, -30)) * among
    return odds / np.add.reduceat(odds.sum(axis=1), starts)[owners, None].clip(1e-9)  # type: ignore[no-any-return]
