"""The spaCy component keeps its state, as spaCy's docs ask of a stateful one."""

import multiprocessing
import pickle
from dataclasses import replace

import pytest
import spacy
from host_trees import HOLDS, SPACY_VERB, TAGS, WORDS
from spacy.tokens import Doc, DocBin
from worlds import PREFIXES, knowledge

import sed


def host_parse(nlp):
    heads, deps = zip(*(arc.split(":") for arc in SPACY_VERB.split()), strict=True)
    heads = [int(head) - 1 if int(head) else 1 for head in heads]
    return Doc(nlp.vocab, WORDS.split(), pos=TAGS.split(), heads=heads, deps=[*deps])


def outcome(doc):
    return doc[4].head.i, doc[4]._.overruled, [each.summary() for each in doc._.decisions]


@pytest.fixture
def nlp():
    pipeline = spacy.blank("en")
    pipeline.add_pipe("enquiry_desk", config={"policy": "hirst"}).kb = knowledge(HOLDS)
    return pipeline


def by_disk(nlp, folder):
    nlp.to_disk(folder)
    return spacy.load(folder)


def by_bytes(nlp, _):
    fresh = spacy.blank("en")
    fresh.add_pipe("enquiry_desk")
    return fresh.from_bytes(nlp.to_bytes())


@pytest.mark.parametrize(
    "copied", [by_disk, by_bytes, lambda nlp, _: pickle.loads(pickle.dumps(nlp))]
)
def test_a_copy_has_the_graph_and_the_policy(nlp, tmp_path, copied):
    copy = copied(nlp, tmp_path)
    assert copy.get_pipe("enquiry_desk").policy.name == "hirst"
    assert outcome(copy(host_parse(copy))) == outcome(nlp(host_parse(nlp)))
    assert "exactly one" in outcome(copy(host_parse(copy)))[1]


def test_a_saved_pipeline_outlives_the_files_of_its_configuration(tmp_path):
    (file := tmp_path / "kb.ttl").write_text(PREFIXES + HOLDS)
    nlp = spacy.blank("en")
    nlp.add_pipe("enquiry_desk", config={"kb": [str(file)]})
    nlp.to_disk(tmp_path / "saved")
    file.unlink()
    loaded = spacy.load(tmp_path / "saved")
    assert loaded(host_parse(loaded))[4].head.i == 3
    (tmp_path / "saved/enquiry_desk/desk.json").unlink()
    with pytest.raises(sed.Error, match=r"kb\.ttl"):
        spacy.load(tmp_path / "saved")(host_parse(nlp))


def test_a_policy_of_the_users_is_not_lost_in_silence(nlp):
    desk = nlp.get_pipe("enquiry_desk")
    desk.policy = replace(desk.policy, name="mine")
    with pytest.raises(sed.Error, match="pickle the pipeline"):
        nlp.to_bytes()


def test_annotated_docs_go_through_a_doc_bin(nlp):
    doc = nlp(host_parse(nlp))
    stored = DocBin(store_user_data=True, docs=[doc]).to_bytes()
    (again,) = DocBin(store_user_data=True).from_bytes(stored).get_docs(nlp.vocab)
    assert outcome(again) == outcome(doc) and doc._.decisions


@pytest.mark.slow
def test_workers_that_are_spawned(nlp, monkeypatch):
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context("spawn"))
    docs = nlp.pipe([host_parse(nlp) for _ in range(3)], n_process=2, batch_size=1)
    assert [*map(outcome, docs)] == [outcome(nlp(host_parse(nlp)))] * 3


def test_a_doc_has_its_mentions_commands_and_facts(nlp):
    nlp.get_pipe("enquiry_desk").kb = sed.KnowledgeBase("kb/examples/studio.ttl")
    words = ["Stop", "the", "kiln", ".", "Jonas", "Vik", "was", "born", "in", "Bergen", "."]
    heads = [0] * 4 + [7] * 7
    doc = nlp(Doc(nlp.vocab, words, heads=heads, deps=["dep"] * len(words)))
    assert [each.action for each in doc._.commands] == ["stop"]
    assert "the kiln" in [each.text for each in doc._.mentions]
    assert [str(each.object) for each in doc._.facts] == ["http://example.org/bergen"]
