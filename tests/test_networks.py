"""Training, and the large model. These need the ``training`` extra, and fetch RoBERTa."""

import pickle

import numpy as np
import pytest
import torch
from test_cli import enquire
from test_training import build, folder  # noqa: F401
from worlds import head, knowledge

import sed
from sed.cli.training import main
from sed.files import resources
from sed.files.weights import load_weights
from sed.model.inputs import Inputs, Numbering
from sed.model.large import LargeModel
from sed.model.shipped import large_model
from sed.model.small import Network, SmallModel
from sed.text.tokens import find_tokens
from sed.training import fitting
from sed.training.lstm import Trainable, stacked
from sed.training.small import train_further, train_small
from sed.training.teaching import scored
from sed.training.treebank import read_treebank

# ruff: noqa: F811


def accuracy(model, sentences):
    """The shares of the words whose best tag, and whose best head, is right."""
    scores = model.score([[word.token for word in sentence] for sentence in sentences])
    tags = [tag.upos for each in scores for tag in each.tags.best]
    heads = np.concatenate([each.arcs.heads[1:].argmax(axis=1) - 1 for each in scores])
    words = [word for sentence in sentences for word in sentence]
    right = [tag == word.upos for tag, word in zip(tags, words, strict=True)]
    return np.mean(right), np.mean(heads == [word.head for word in words])


def test_the_small_network_gives_the_same_in_pytorch_and_on_numpy():
    random = np.random.default_rng(0)
    sentences = [
        Inputs(random.integers(30, size=(n, 5), dtype=np.int32), np.arange(n, dtype=np.int32), [n])
        for n in (3, 7, 2, 7)
    ]
    network = Trainable(30, 11).eval()
    with torch.no_grad():
        for weight in network.parameters():
            weight += 0.05 * torch.randn_like(weight)
        outputs = torch.cat(network(sentences)).numpy()
    on_numpy = Network(network.as_arrays()).forward(stacked(sentences))
    assert np.allclose(outputs, on_numpy, atol=1e-4)


def test_the_small_network_learns_tags_and_heads(folder):
    build(folder, "network", folder / "trees", folder / "trees", "--epochs", "30")
    model = SmallModel(*load_weights(folder / "network.npz"))
    tags, heads = accuracy(model, read_treebank(folder / "trees")[:10])
    assert tags > 0.95 and heads > 0.7


def test_training_that_is_resumed_ends_as_it_would_have(folder, tmp_path, monkeypatch):
    treebank, loss, calls = read_treebank(folder / "trees"), fitting.loss, []
    whole = train_small(treebank, 2)[1]

    def interrupted(*arguments):
        calls.append(None)
        if len(calls) == 4:
            raise KeyboardInterrupt
        return loss(*arguments)

    monkeypatch.setattr(fitting, "_SECONDS", 0)
    monkeypatch.setattr(fitting, "loss", interrupted)
    with pytest.raises(KeyboardInterrupt):
        train_small(treebank, 2, checkpoint=tmp_path / "kept")
    steps = torch.load(tmp_path / "kept")[0]
    resumed = train_small(treebank, 2, checkpoint=tmp_path / "kept")[1]
    assert steps == 3
    assert all(np.allclose(whole[name], resumed[name], atol=1e-5) for name in whole)


def test_the_small_network_comes_to_agree_with_its_teacher(folder):
    treebank = read_treebank(folder / "trees")[:1]
    sentences = [find_tokens(text, 0) for text in ("Water plants often.", "We saw her duck.")]
    taught = [*zip(sentences, scored("large", sentences), strict=True)]

    def distance(weights):
        outputs = [Network(weights).forward(numbering.inputs([tokens], {})) for tokens in sentences]
        tables, targets = [*map(torch.from_numpy, outputs)], [each for _, each in taught]
        return fitting.loss(tables, targets, len(names["categories"]))

    names, weights = load_weights(resources.GENERATED / "network.npz")
    numbering = Numbering(names["features"])
    after = train_further((names, weights), treebank, [], taught, 10)
    assert distance(after) < distance(weights)


def test_distilling_changes_the_weights_and_keeps_their_names(folder, tmp_path):
    (tmp_path / "text").write_text("The cook tasted the soup with a spoon. We sold a red boat.")
    build(tmp_path, "distil", folder / "trees", tmp_path / "text", "--epochs", "1")
    names, weights = load_weights(tmp_path / "network.npz")
    old_names, old = load_weights(resources.GENERATED / "network.npz")
    assert names == old_names and not np.allclose(weights["scores"], old["scores"])


def test_the_large_network_learns_in_its_adapters(tmp_path):
    text = "The cook tasted the soup. We sold a boat in May."
    (tmp_path / "trees").write_text("".join(r.to_conllu() for r in sed.Parser().read(text)) * 4)
    build(tmp_path, "large", tmp_path / "trees", "--epochs", "12")
    names, weights = load_weights(tmp_path / "large.npz")
    assert all(each.any() for each in weights.values())
    assert accuracy(LargeModel(names, weights), read_treebank(tmp_path / "trees")[:2])[0] > 0.9


def test_the_large_model_teaches(tmp_path):
    (tmp_path / "text").write_text(
        "The cook tasted the soup with a spoon. Yes. We sold a red boat."
    )
    main(["trees", str(tmp_path / "trees"), str(tmp_path / "text")], standalone_mode=False)
    assert sorted(map(len, read_treebank(tmp_path / "trees"))) == [6, 9]


@pytest.mark.parametrize(("holding", "expected"), [(":t", "man"), ("[ a :Hat ]", "saw")])
def test_the_graph_still_comes_first(holding, expected):
    kb = knowledge(f':holds sed:flag "with" . :m a :Man ; :holds {holding} . :t a :Telescope .')
    reading = sed.Parser(kb, model="large").parse("Ross saw the man with the telescope.")
    assert head(reading, "telescope") == expected
    assert pickle.loads(pickle.dumps(reading)).to_conllu() == reading.to_conllu()


def test_a_sentence_scores_alike_alone_and_among_others():
    texts = [
        "Stop.",
        "She sold <s> and \ud800 to Qxzvkjqxzvkjqxzvkj.",
        "We ran and " * 200 + "sat.",
    ]
    sentences = [find_tokens(text, 0) for text in texts]
    for tokens, scores in zip(sentences, large_model().score(sentences), strict=True):
        (alone,) = large_model().score([tokens])
        assert scores.arcs.heads.shape == (len(tokens) + 1,) * 2
        assert np.allclose(scores.arcs.heads, alone.arcs.heads, atol=1e-3)


def test_the_commands_take_it():
    kb = "--model", "large", "--kb", "kb/examples/studio.ttl"
    assert enquire("ask", *kb, "Who owns the kiln?").stdout == "Mei Tanaka\n"
    assert ":birthPlace :bergen" in enquire("extract", *kb, "Jonas was born in Bergen.").stdout
    text = "We ate rice with a fork. " * 300
    assert enquire("parse", *kb, "--jobs", "2", text).stdout.count("fork -> ate") == 300


@pytest.mark.parametrize(
    "text", ["The horse raced past the barn fell.", "The raft floated down the stream sank."]
)
def test_it_reads_a_garden_path_again(text):
    words = sed.Parser(model="large").parse(text).words
    assert (words[1].head, words[2].head) == (6, 1)
