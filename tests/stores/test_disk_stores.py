"""A large file's store in the cache folder. Here a few thousand triples count as large."""

import os
import pickle
import subprocess
import sys

import pytest
from worlds import PREFIXES, names

import sed
from sed import limits
from sed.knowledge_base import sources, world_of
from sed.stores import disk_cache

SCHEMA = PREFIXES + ":Drill rdfs:subClassOf :Tool . :owns owl:inverseOf :owner .\n"
SCRIPT = """
import os, sys, sed
from pathlib import Path
from sed import limits
from sed.stores import disk_cache
limits.STORED_BYTES = limits.STORED_TRIPLES = 1000
disk_cache.cache_folder = lambda: Path(sys.argv[2])
if sys.argv[3:]:
    disk_cache.sample_of = lambda store: os._exit(9)
print(sed.Parser(sed.KnowledgeBase(sys.argv[1])).ask("How many tools are there?"))
"""


def write(path, tools=1_500, more=""):
    things = (
        f':t{at} a :Drill ; rdfs:label "Item {at}" ; :weight {at}.50 ; :owner :p{at // 10} .'
        f':p{at // 10} a :Person ; rdfs:label "Zoë {at // 10}" .\n'
        for at in range(tools)
    )
    path.write_text(SCHEMA + "".join(things) + more, encoding="utf-8")
    return path


@pytest.fixture(autouse=True)
def stores(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "STORED_BYTES", 1_000)
    monkeypatch.setattr(limits, "STORED_TRIPLES", 1_000)
    monkeypatch.setattr(disk_cache, "cache_folder", lambda: tmp_path / "cache")
    return tmp_path / "cache" / "stores"


@pytest.fixture
def world(tmp_path):
    return write(tmp_path / "world.ttl", more=":Big_Bertha a :Drill ; :owner :p7 .")


def said(kb, question):
    return str(sed.Parser(kb).ask(question)).splitlines()[0]


def count(path):
    return int(said(sed.KnowledgeBase(path), "How many tools are there?"))


def test_the_second_time_the_file_is_not_read(world, monkeypatch):
    sed.KnowledgeBase(world)
    monkeypatch.setattr("sed.rdf.graphs.read_document", None)
    kb = sed.KnowledgeBase(world)
    assert len(world_of(kb).stated) < 2_000
    assert said(kb, "Who owns item 1234?") == "Zoë 123"
    assert said(kb, "How many tools does zoe 149 own?") == "10"
    assert said(kb, "Who owns Big Bertha?") == "Zoë 7"
    assert (
        len(sed.Parser(kb).parse("Oil the drills that Zoë 140 owns.").mentions[0].referents) == 10
    )


def test_a_changed_source_is_read_again_and_its_old_store_goes(world, stores):
    assert count(world) == 1_501
    before = world.stat()
    world.write_text(world.read_text("utf-8").replace(":t9 a :Drill", ":t9 a :Piano"), "utf-8")
    os.utime(world, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert count(world) == 1_500 and len([*stores.iterdir()]) == 1


@pytest.mark.slow
@pytest.mark.parametrize("part", ["contents.json", "texts", "triples/*.sst", "triples/CURRENT"])
@pytest.mark.parametrize("harm", ["scribble", "remove"])
def test_a_damaged_store_is_made_again(world, stores, part, harm):
    sed.KnowledgeBase(world)
    file = next(stores.glob(f"*/{part}"))
    file.unlink() if harm == "remove" else file.write_bytes(b"x" * file.stat().st_size)
    assert count(world) == 1_501


@pytest.mark.slow
def test_a_killed_load_and_two_at_once_do_no_harm(world, stores):
    command = [sys.executable, "-c", SCRIPT, world, stores.parent]
    assert subprocess.run([*command, "die"]).returncode == 9
    both = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert [each.communicate()[0] for each in both] == ["1501\n"] * 2


def test_the_stores_have_a_limit_and_can_be_turned_off(world, stores, monkeypatch, tmp_path):
    monkeypatch.setenv("SED_STORE_MB", "0")
    assert count(world) == 1_501 and not stores.exists()
    monkeypatch.setenv("SED_STORE_MB", "2")
    for name in "abcde":
        sed.KnowledgeBase(write(tmp_path / f"{name}.ttl"))
    assert 0 < sum(each.stat().st_size for each in stores.rglob("*") if each.is_file()) <= 2 * 2**20
    assert len([*stores.iterdir()]) < 5


def test_with_no_room_for_a_store_the_graph_is_read_into_memory(world, stores):
    stores.parent.write_text("a file is in the way")
    with pytest.warns(UserWarning, match="read into memory"):
        assert count(world) == 1_501


def test_an_update_changes_no_store_that_is_shared(world):
    kb = sed.KnowledgeBase(world)
    kb.update(
        "DELETE WHERE { :t1400 :owner ?p } ; INSERT DATA { :t1400 :owner :p3 ."
        ":new a :Drill ; rdfs:label 'Tiny Tim' ; :owner :p3 }"
    )
    assert world_of(kb).backing and said(kb, "How many tools does Zoë 3 own?") == "12"
    assert said(kb, "Who owns Tiny Tim?") == said(kb, "Who owns Item 1400?") == "Zoë 3"
    assert said(sed.KnowledgeBase(world), "Who owns Item 1400?") == "Zoë 140"
    assert kb.query("ASK { :p3 :owns :new, :t1400 }")


def test_all_else_that_a_graph_in_memory_does_still_works(world, tmp_path, monkeypatch):
    kbs = [sed.KnowledgeBase(world) for _ in range(4)]
    monkeypatch.setenv("SED_STORE_MB", "0")
    whole = set(world_of(sed.KnowledgeBase(world)).stated)
    kbs[0].save(tmp_path / "saved.ttl")
    assert set(world_of(sed.KnowledgeBase(tmp_path / "saved.ttl")).stated) == whole
    assert set(world_of(pickle.loads(pickle.dumps(kbs[1]))).stated) == whole
    (parser := sed.Parser(kbs[2])).tell("A drill arrived.")
    assert len(parser.parse("Oil the drills.").mentions[0].referents) == 1_502
    readings = [*sed.Parser(kbs[3]).read("Oil Item 1234. " * sources._LONG_TEXT)]
    assert names(readings[-1].mentions[0].referents) == "t1234"


def test_a_small_file_beside_it_is_no_part_of_the_store(world, stores, tmp_path):
    (tmp_path / "more.ttl").write_text(
        PREFIXES + ':owner sed:phrase "Y swears by X" . :x a :Drill ; :owner :p99 .'
    )
    kb = sed.KnowledgeBase(world, tmp_path / "more.ttl")
    assert said(kb, "Who swears by Item 990?") == "Zoë 99"
    assert said(kb, "How many drills does Zoë 99 own?") == "11"
    assert count(world) == 1_501 and len([*stores.iterdir()]) == 1


def test_what_owlrl_infers_is_stored_too(tmp_path):
    path = write(
        tmp_path / "world.ttl", more=':alias owl:sameAs :t1300 ; rdfs:label "Old Faithful" .'
    )
    sed.KnowledgeBase(path)
    assert said(sed.KnowledgeBase(path), "Who owns Old Faithful?") == "Zoë 130"


def test_a_large_table_has_a_store_too(tmp_path, stores):
    (path := tmp_path / "tools.csv").write_text(
        "name,price\n" + "".join(f"Item {at},{at}\n" for at in range(900))
    )
    assert said(sed.KnowledgeBase(path), "What is the price of Item 888?") == "888"
    assert len([*stores.iterdir()]) == 1
