"""What users stored with a release opens whole, and means what it meant."""

import gzip

import pytest
import rdflib
from rdflib.compare import isomorphic
from samples import VERSION_1
from worlds import last

import sed


def stored(path):
    content = path.read_bytes()
    content = gzip.decompress(content) if path.suffix == ".gz" else content
    return rdflib.Graph().parse(data=content, format="turtle")


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    ("name", "triples"),
    [("world.ttl", 17), ("saved.ttl", 108), ("saved.ttl.gz", 108), ("exemplars.ttl", 24)],
)
def test_every_triple_survives_loading_and_saving(tmp_path, name, triples):
    original = stored(VERSION_1 / name)
    sed.KnowledgeBase(VERSION_1 / name).save(tmp_path / "again.ttl")
    assert len(original) == triples
    assert isomorphic(stored(tmp_path / "again.ttl"), original)


@pytest.mark.parametrize("name", ["world.ttl", "saved.ttl", "saved.ttl.gz"])
@pytest.mark.parametrize(
    ("text", "choice", "rule"),
    [
        ("We saw the nurse with the torch.", "nurse", "reference"),
        ("We saw the kettle next to the mug.", "kettle", "reference"),
        ("She wiped a shelf with a cloth.", "shelf", "restriction"),
        ("She wiped a shelf with a sponge.", "wiped", "expectation"),
    ],
)
def test_what_was_stated_still_decides(name, text, choice, rule):
    decision = sed.Parser(sed.KnowledgeBase(VERSION_1 / name)).parse(text).decisions[0]
    assert (decision.choice.text, decision.rule) == (choice, rule)


@pytest.mark.parametrize(
    ("text", "refers"),
    [
        ("She hit the man with the hammer.", True),
        ("She hit the dax with the quibbet.", True),
        ("She hit the girl with the drum.", False),  # it was told that we never met one
    ],
)
def test_what_was_told_still_decides(text, refers):
    parser = sed.Parser(sed.KnowledgeBase(VERSION_1 / "saved.ttl"))
    assert (last(parser.parse(text)).rule == "reference") == refers


def test_learned_exemplars_still_weigh():
    parser = sed.Parser(sed.KnowledgeBase(VERSION_1 / "exemplars.ttl"))
    decision = last(parser.parse("They checked the spigot with the gauge."))
    learned = {each.candidate.text: each.contributions["learned"] for each in decision.ratings}
    assert decision.choice.text == "spigot"
    assert learned["spigot"] > learned["checked"] + 1
