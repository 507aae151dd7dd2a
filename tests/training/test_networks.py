"""Training, and the large model. These need the ``training`` extra, and fetch two encoders."""

import errno
import json
import os
import pickle
import subprocess
import sys

import huggingface_hub
import numpy as np
import pytest
import torch
import transformers
from running import enquire
from samples import PROSE
from test_training import build, folder  # noqa: F401
from worlds import head, knowledge

import sed
from sed.errors import ModelError
from sed.files.weights import load_weights
from sed.lexicon.pieces import piece_table, pieces_of
from sed.model.arcs import scores_of
from sed.model.large import LargeModel
from sed.model.loading import large_model
from sed.model.pretrained import MINILM, ROBERTA, folder_of
from sed.model.scores import Tagset
from sed.model.small import SmallModel
from sed.text.tokens import find_tokens
from sed.training.network import loop, small, teaching
from sed.training.network.curriculum import Curriculum
from sed.training.network.pruning import pruned
from sed.training.network.restoring import restored
from sed.training.network.transformer import pretrained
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


@pytest.fixture(scope="module")
def trained(folder):
    """The network in PyTorch, some examples, and the file that it was written to."""
    lessons, kept = Curriculum(read_treebank(folder / "trees"), [], []), []
    sources = {"treebank": 1.0}
    stages = [
        small._Stage(6, 0.1, 0.5, (1, 1), sources),
        small._Stage(5, 0.08, 0.5, (1, 0.1), sources),
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(small, "_STAGES", stages)
        patch.setattr(small, "_SAMPLE", 4)
        patch.setattr(small, "_SETTINGS", small._SETTINGS._replace(words=150))
        patch.setattr(small, "fit", lambda *given: (kept.append(given[0]), loop.fit(*given)))
        small.train_small(lessons, 20_000, folder / "work", folder / "network.npz")
    return kept[-1], lessons, SmallModel(folder / "network.npz")


def test_the_small_network_learns_tags_and_heads(trained, folder):
    tags, heads = accuracy(trained[2], read_treebank(folder / "trees")[:10])
    assert tags > 0.95 and heads > 0.7


def test_what_ships_is_close_to_the_network_in_pytorch(trained, folder):
    network, lessons, model = trained
    sentences = [[word.token for word in gold] for gold in read_treebank(folder / "trees")[:10]]
    with torch.no_grad():
        outputs = network([lessons._numbering.rows([each], {}) for each in sentences])
    tagset = Tagset.named(lessons.supertags)
    exact = scores_of(torch.cat(outputs).numpy(), [*map(len, outputs)], tagset)
    for ours, theirs in zip(model.score(sentences), exact, strict=True):
        assert np.abs(ours.arcs.heads - theirs.arcs.heads)[1:].sum(axis=1).mean() < 0.1
        assert np.abs(ours.tags.by_tag - theirs.tags.by_tag).sum(axis=1).mean() < 0.1


def test_a_network_is_restored_from_its_file_and_learns_on(trained, folder, tmp_path, monkeypatch):
    network, lessons, _ = trained
    again = restored(folder / "network.npz").weights
    assert again.keys() == network.weights.keys()
    for name, each in network.weights.items():
        assert again[name].shape == each.shape
        assert (again[name] - each).abs().max() <= each.abs().max() / 100, name
    monkeypatch.setattr(small, "_TUNING", small._Stage(5, 0.08, 1, (0.1, 0.1), {"treebank": 1}))
    small.tune_small(folder / "network.npz", lessons, 3_000, tmp_path, tmp_path / "tuned.npz")
    assert not torch.equal(restored(tmp_path / "tuned.npz").weights["0 up"], again["0 up"])
    tags, heads = accuracy(SmallModel(tmp_path / "tuned.npz"), read_treebank(folder / "trees")[:10])
    assert tags > 0.95 and heads > 0.7


def test_pruning_keeps_to_its_budget_and_takes_the_idle_first(trained):
    lessons = trained[1]
    supertags, batch = len(lessons.supertags), lessons.draw(100, {"treebank": 1})
    network = pretrained(len(lessons.features), supertags).eval()
    with torch.no_grad():
        network.weights["2 down"][::2] = network.weights["4 output"][3:] = 0
    smaller = pruned(network, 0.8, [batch], supertags).eval()

    def size(each):
        layers = ("query", "key", "value", "output", "up", "down")
        return sum(part.numel() for name, part in each.weights.items() if name.endswith(layers))

    assert 0.79 < size(smaller) / size(network) <= 0.8
    idle = ~smaller.weights["2 down"].any(dim=1)
    assert not idle[:-16].any() and not idle[-16:].all()  # some may fill up the last group
    assert len(smaller.weights["4 key"]) <= 3


def test_training_that_is_resumed_ends_as_it_would_have(trained, tmp_path, monkeypatch):
    network, lessons, _ = trained
    batches = [lessons.draw(40, {"treebank": 1}) for _ in range(6)]
    loss, calls = loop.loss, []

    def fitted(work):
        copy = type(network)(network.weights)
        loop.fit(copy, batches, len(lessons.supertags), small._SETTINGS, tmp_path / work)
        return copy.weights

    def interrupted(*arguments):
        calls.append(None)
        if len(calls) == 4:
            raise KeyboardInterrupt
        return loss(*arguments)

    whole = fitted("whole")
    monkeypatch.setattr(loop, "_SECONDS", 0)
    monkeypatch.setattr(loop, "loss", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fitted("broken")
    resumed = fitted("broken")
    assert len(calls) == len(batches) + 1
    assert all(torch.allclose(whole[name], resumed[name], atol=1e-5) for name in whole)


def test_the_pieces_are_those_of_the_encoder_s_own_tokenizer():
    vocabulary = (folder_of(MINILM) / "vocab.txt").read_text(encoding="utf-8").split()
    theirs = transformers.BertTokenizer({piece: at for at, piece in enumerate(vocabulary)})
    names, text = [*piece_table()[0]], f"{PROSE} Zoë's naïve U.S. snake_case >= 3.5kg Qxzvkj."
    assert [names[row] for row in pieces_of(text)] == theirs.tokenize(text)


def test_the_teacher_s_labels_are_cached_and_make_trees(tmp_path, monkeypatch):
    texts = ["The cook tasted the soup with a spoon.", "We sold a red boat."]
    first = teaching.labelled(texts, tmp_path)
    monkeypatch.setattr(teaching, "_label", None)
    again = teaching.labelled(texts, tmp_path)
    assert all(map(np.array_equal, *([each.targets for each in run] for run in (first, again))))
    heads = [[word.head for word in tree] for tree in teaching.teacher_trees(again)]
    assert heads == [[1, 2, -1, 4, 2, 7, 7, 2, 2], [1, -1, 4, 4, 1, 1]]


def test_a_worker_keeps_to_one_thread_in_a_library_that_it_loads_itself():
    script = """
from sed.batching.workers import spread
def threads(_):
    import torch
    return torch.get_num_threads()
print(*spread(threads, range(2), 1, jobs=2))
"""
    environment = {**os.environ, "OMP_NUM_THREADS": "2"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    assert done.stdout.split() == [b"1", b"1"], done.stderr


def test_the_network_command_learns_from_prose_and_questions(folder, tmp_path, monkeypatch):
    (tmp_path / "text").write_text("The cook tasted the zabaglione with a spoon. " * 2)
    lines = (json.dumps({"text": f"List the {n} oldest zebus."}) for n in range(5))
    (tmp_path / "asked").write_text("\n".join(lines))
    monkeypatch.setattr(small, "_STAGES", [small._Stage(2, 0.05, 1, (1, 1), small._MOSTLY_PROSE)])
    options = "--questions", tmp_path / "asked", "--shown", 400, "--work", tmp_path
    build(tmp_path, "network", folder / "trees", tmp_path / "text", *options)
    assert "word zebus" in load_weights(tmp_path / "network.npz")[0]["features"]
    assert len(SmallModel(tmp_path / "network.npz").score([find_tokens("Stop.")])) == 1


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (OSError(errno.ENOSPC, "full"), "there is no room"),
        (RuntimeError(f"I/O error: {os.strerror(errno.ENOSPC)} (os error 28)"), "there is no room"),
        (PermissionError(errno.EACCES, "denied"), "can't be written"),
        (huggingface_hub.errors.LocalEntryNotFoundError("offline"), "has not been downloaded"),
    ],
)
def test_a_failed_download_names_its_cause(error, cause, monkeypatch):
    def fail(*_, revision):
        assert revision == ROBERTA.revision
        raise error

    monkeypatch.setattr(huggingface_hub, "hf_hub_download", fail)
    with pytest.raises(ModelError, match=cause):
        large_model.__wrapped__()


def test_a_damaged_cache_is_named(tmp_path, monkeypatch):
    (tmp_path / "config.json").write_text("{")
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", lambda _, name, **__: tmp_path / name)
    with pytest.raises(ModelError, match=r"config\.json, in the cache, is damaged"):
        large_model.__wrapped__()


def test_the_base_may_come_from_a_folder_of_the_user_s(tmp_path, monkeypatch):
    cached = folder_of(ROBERTA)
    monkeypatch.setenv("SED_ROBERTA", str(tmp_path))
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", None)
    for name in ROBERTA.files:
        with pytest.raises(
            ModelError, match=f"{name}, in the folder that SED_ROBERTA names, is mis"
        ):
            large_model.__wrapped__()
        (tmp_path / name).symlink_to(cached / name)
    (scores,) = large_model.__wrapped__().score([find_tokens("Dogs bark.")])
    assert [tag.upos for tag in scores.tags.best] == ["NOUN", "VERB", "PUNCT"]


def test_the_large_network_learns_in_its_adapters(tmp_path):
    text = "The cook tasted the soup. We sold a boat in May."
    (tmp_path / "trees").write_text("".join(r.to_conllu() for r in sed.Parser().read(text)) * 4)
    build(tmp_path, "large", tmp_path / "trees", "--epochs", "12", "--work", tmp_path)
    names, weights = load_weights(tmp_path / "large.npz")
    assert all(each.any() for each in weights.values())
    assert accuracy(LargeModel(names, weights), read_treebank(tmp_path / "trees")[:2])[0] > 0.9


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
