"""Whatever the model scores, whatever legal moves are made and whatever the desk answers, the
result is a tree with every output."""

import random

import numpy as np
import pytest
from samples import PROSE
from worlds import assert_tree

import sed
from sed.model import arcs
from sed.model.labels import RELATIONS
from sed.syntax.expectations import forced_action
from sed.syntax.guide import Guide
from sed.syntax.legality import may_depend, may_take
from sed.syntax.machine import SHIFT, Action, Move

FRAGMENTS = [
    '"What for?" says he.',
    "Which, where, to whom, how quickly and of what?",
    "They shouted thrice: what was the last cry for?",
    "Next to on top of what up",
]


def assert_trees(chance):
    anything = [sed.Rule("default", lambda state: sed.Ruling([chance.choice(state.open)], ""))]
    tables = dict.fromkeys(("pp", "gap", "relative", "particle"), anything)
    parser = sed.Parser(policy=sed.Policy("random", tables))
    words = [*PROSE.split(), *" ".join(FRAGMENTS * 5).split()]
    salad = [" ".join(chance.choices(words, k=chance.randint(2, 14))) for _ in range(60)]
    for reading in parser.read("\n\n".join([PROSE, *FRAGMENTS * 5, *salad])):
        assert_tree(reading)
        assert all([str(reading), reading.to_conllu(), reading.tree, reading.to_dict()])
        assert reading.to_rdf()
        assert len(reading.trace) >= len(reading.derivation.groups) - 1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("real", [1, 0], ids=["the network's, with noise", "noise alone"])
def test_any_arc_scores_give_trees(monkeypatch, real, seed):
    noise, parts = np.random.default_rng(seed), arcs.parts

    def shaken(outputs):
        added = noise.normal(0, 2.0 ** (seed % 4 - 1), outputs.shape).astype(np.float32)
        return parts(real * outputs + added)

    monkeypatch.setattr(arcs, "parts", shaken)
    assert_trees(random.Random(seed))


def legal_moves(machine, action):
    if action is Action.SHIFT:
        return [] if machine.fragment else [SHIFT]
    moves = []
    for site in machine.frontier if action is Action.ATTACH else [-1]:
        dependent, head = machine.arc(Move(action, "", site))
        below, above, leftward = machine.states[dependent], machine.states[head], dependent < head
        moves += [
            Move(action, relation, site)
            for relation in RELATIONS
            if may_depend(relation, below, leftward=leftward)
            and may_take(relation, above, below.left_corner, leftward=leftward)
        ]
    return moves


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_any_legal_moves_give_trees(monkeypatch, seed):
    chance, guided = random.Random(seed), Guide.best

    def arbitrary(guide):
        forced = forced_action(guide._machine)
        options = [legal_moves(guide._machine, each) for each in Action if forced in (None, each)]
        return chance.choice(chance.choice([*filter(None, options)] or [[guided(guide)]]))

    monkeypatch.setattr(Guide, "best", arbitrary)
    assert_trees(chance)
