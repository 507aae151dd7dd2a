"""Whatever legal moves are preferred and whatever the desk answers, the result is a tree with every output."""

import random

import numpy as np
import pytest
from test_parser import PROSE
from worlds import assert_tree

import sed
from sed.model import arcs

FRAGMENTS = [
    '"What for?" says he.',
    "Which, where, to whom, how quickly and of what?",
    "Next to on top of what up",
]


@pytest.mark.parametrize("seed", range(8))
def test_random_preferences_still_give_trees(monkeypatch, seed):
    chance, noise, parts = random.Random(seed), np.random.default_rng(seed), arcs.parts

    def shaken(scores):
        return parts(
            scores + noise.normal(0, 2.0 ** (seed % 4 - 1), scores.shape).astype(np.float32)
        )

    monkeypatch.setattr(arcs, "parts", shaken)
    anything = [sed.Rule("default", lambda state: sed.Ruling([chance.choice(state.open)], ""))]
    parser = sed.Parser(
        policy=sed.Policy("random", dict.fromkeys(("pp", "gap", "relative", "particle"), anything))
    )
    words = [*PROSE.split(), *" ".join(FRAGMENTS * 5).split()]
    salad = [" ".join(chance.choices(words, k=chance.randint(2, 14))) for _ in range(60)]
    for reading in parser.read("\n\n".join([PROSE, *FRAGMENTS * 5, *salad])):
        assert_tree(reading)
        assert all(
            [str(reading), reading.to_conllu(), reading.tree, reading.to_rdf(), reading.to_dict()]
        )
        assert len(reading.trace) >= len(reading.derivation.groups) - 1
