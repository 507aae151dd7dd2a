"""Each stage can be called alone, and batching gives what the plain way through does."""

import pickle
import sys
from itertools import islice, product
from operator import attrgetter

import numpy as np
import pytest
from samples import HARBOUR, PROSE
from worlds import knowledge

import sed
from sed import limits, pipeline
from sed.batching.batches import parse_all
from sed.desk.desk import Desk
from sed.errors import LimitError
from sed.knowledge_base import world_of
from sed.model.loading import large_model
from sed.model.small import small_model
from sed.model.softmax import softmax, softmax_of_each
from sed.text.sentences import Sentence, stream


def outcome(reading):
    decisions = [(each.word, each.rule, each.choice.word) for each in reading.decisions]
    return reading.words, decisions, reading.to_conllu(), set(reading.to_rdf())


@pytest.mark.parametrize("world", ["", HARBOUR], ids=["none", "harbour"])
def test_batches_give_the_same_readings(world):
    desk, sentences = Desk(world_of(knowledge(world))), list(stream([PROSE * 3]))
    alone = [pipeline.parse(sentence, desk, small_model()) for sentence in sentences]
    together = parse_all(sentences, desk, small_model())
    assert [*map(outcome, together)] == [*map(outcome, alone)]


@pytest.mark.parametrize("refused", [[0], [1, 2], [5], [9], range(10)])
def test_a_refusal_keeps_its_place_in_a_batch(refused):
    texts = ["a " * (limits.SENTENCE_WORDS + 1) if at in refused else "Go." for at in range(10)]
    results = parse_all(map(Sentence, texts), Desk(), small_model())
    assert [isinstance(each, LimitError) for each in results] == [at in refused for at in range(10)]


def test_no_stage_changes_what_it_is_given():
    of_tags = attrgetter("by_supertag", "by_tag", "best")
    desk, model = Desk(world_of(knowledge(HARBOUR))), small_model()
    for sentence in stream([PROSE]):
        tokens = pipeline.tokenise(sentence, desk)
        scores, entries = pipeline.score(tokens, model), pipeline.look_up(tokens, desk)
        given = pickle.dumps((tokens, entries, scores.arcs, of_tags(scores.tags)))
        tagging = pipeline.tag(entries, scores, desk, model)
        groups = pipeline.group(tagging)
        tagged = pickle.dumps((tagging, groups))
        derivation = pipeline.build_tree(tagging, groups, desk)
        built = pickle.dumps(derivation)
        reading = pipeline.interpret(sentence, tagging, derivation, desk, model)

        assert pickle.dumps((tokens, entries, scores.arcs, of_tags(scores.tags))) == given
        assert (pickle.dumps((tagging, groups)), pickle.dumps(derivation)) == (tagged, built)
        assert reading == pipeline.parse(sentence, desk, model)


def test_an_unknown_model_is_refused_with_the_choices():
    with pytest.raises(sed.Error, match="unknown model 'huge'; choose small or large"):
        sed.Parser(model="huge")


def test_the_large_model_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    monkeypatch.delitem(sys.modules, "sed.model.large", raising=False)
    with pytest.raises(sed.Error, match=r"needs torch.*\[large\]"):
        large_model.__wrapped__()


def test_what_a_batch_finds_at_once_is_what_each_sentence_would():
    """That is each row's softmax, and the relation to each word's likeliest head."""
    tables = [np.random.default_rng(size).normal(0, 20, (size, size)) for size in (3, 1, 7, 3)]
    for table, shares in zip(tables, softmax_of_each(tables), strict=True):
        assert np.allclose(shares, softmax(table))
    sentences = [pipeline.tokenise(each, Desk()) for each in islice(stream([PROSE]), 20)]
    for _, arcs in small_model().score(sentences):
        words = range(len(arcs.heads) - 1)
        assert [head + 1 for head, _ in arcs.known] == arcs.heads[1:].argmax(axis=1).tolist()
        for pair in product(words, words):
            assert arcs.best_relation(*pair) == arcs.relation_scores(*pair).argmax()
