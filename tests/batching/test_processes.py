"""Other processes, threads, signals and the cache."""

import gc
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

import pytest
from distributed import Client, LocalCluster
from running import enquire
from samples import PROSE
from worlds import PREFIXES, knowledge, last

import sed
from sed.files import resources, text_files, writing
from sed.rdf import cache

WORLD = """:holds sed:flag 'with' ; owl:inverseOf :heldBy . :Seal rdfs:label 'seal' .
:Stamp rdfs:label 'seal' .
[] a :Man ; :holds [ a :Telescope ], [ a :Seal ], [ a :Stamp ] ."""
TEXT = f"Ross saw the man with the telescope. Ross saw the man with the seal.\n\n{PROSE}\n"
ENQUIRE = [sys.executable, "-m", "sed"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.fixture
def inputs(tmp_path):
    (tmp_path / "world.ttl").write_text(PREFIXES + WORLD)
    (tmp_path / "text").write_text(TEXT * 25, encoding="utf-8")
    return [
        "parse",
        "--file",
        tmp_path / "text",
        "--kb",
        tmp_path / "world.ttl",
        "--format",
        "json",
    ]


@pytest.mark.slow
def test_jobs_change_nothing(inputs, tmp_path):
    assert enquire(*inputs, "--jobs", 2).stdout == enquire(*inputs).stdout
    for jobs in (1, 2):
        enquire("learn", tmp_path / "text", "-o", tmp_path / f"{jobs}.ttl", "--jobs", jobs)
    assert (tmp_path / "1.ttl").read_text() == (tmp_path / "2.ttl").read_text()


@pytest.mark.parametrize("jobs", [1, 2])
def test_what_came_before_a_break_in_the_input_is_kept(tmp_path, monkeypatch, jobs):
    monkeypatch.setattr(text_files, "_BLOCK", 2**16)
    (tmp_path / "text").write_bytes(("Café.\n\n" + " " * 200).encode() * 900 + b"\xff")
    result = enquire("parse", "--file", tmp_path / "text", "--jobs", jobs)
    assert (
        result.exit_code == 1 and "damaged" in result.stderr and result.stdout.count("Café") > 300
    )


@pytest.mark.skipif(os.name == "nt", reason="POSIX pipes")
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with ThreadPoolExecutor() as pool:
        heard = pool.submit((tmp_path / "pipe").read_text)
        knowledge(WORLD).save(tmp_path / "pipe")
    assert "Telescope" in heard.result() and (tmp_path / "pipe").is_fifo()


def test_workers_know_what_was_told():
    parser = sed.Parser()
    parser.tell("A man with a hat arrived. A man with a hat left.")
    text = "She hit the man with the hat. " * 3
    assert list(parser.map(str, text, jobs=2)) == [*map(str, parser.read(text))]
    assert str(pickle.loads(pickle.dumps(parser)).parse(text)) == str(parser.parse(text))


def test_a_reading_can_come_back_from_a_worker():
    reading = sed.parse("I ate pizza with a fork.")
    copy = pickle.loads(pickle.dumps(reading))
    assert copy.to_dict() == reading.to_dict() and "fork" in copy._repr_html_()
    with pytest.raises(sed.Error, match="pickled"):
        last(copy).remedies()


@pytest.mark.slow
def test_dask_changes_nothing_even_if_a_worker_is_killed(inputs, tmp_path):
    wanted = enquire(*inputs).stdout
    enquire("learn", tmp_path / "text", "-o", tmp_path / "here.ttl")
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        address = cluster.scheduler_address
        assert enquire(*inputs, "--scheduler", address).stdout == wanted
        enquire("learn", tmp_path / "text", "-o", tmp_path / "there.ttl", "--scheduler", address)
        assert (tmp_path / "there.ttl").read_text() == (tmp_path / "here.ttl").read_text()

        parser = sed.Parser(sed.KnowledgeBase(tmp_path / "world.ttl"))
        (
            tmp_path / "world.ttl"
        ).unlink()  # the workers get the world from the caller, not from its file
        results = parser.map(lambda reading: reading.to_conllu(), TEXT * 90, scheduler=client)
        first = next(results)
        os.kill(min(client.run(os.getpid).values()), signal.SIGTERM)
        assert [first, *results] == [reading.to_conllu() for reading in parser.read(TEXT * 90)]


def test_threads_share_a_parser_while_it_is_told():
    parser = sed.Parser(knowledge(WORLD))
    wanted = [*map(str, parser.read(TEXT))]

    def work(number):
        parser.tell(f"A zebra with {number + 2} stripes grazed.")
        return [*map(str, parser.read(TEXT))][:2]

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(work, range(12))) == [wanted[:2]] * 12
    finally:
        sys.setswitchinterval(interval)
    assert len(parser.kb.query("SELECT ?z { ?z a sense:zebra.n.01 }")) == 12


@pytest.mark.slow
def test_output_does_not_depend_on_the_hash_seed(inputs, tmp_path):
    (tmp_path / "text").write_text(TEXT, encoding="utf-8")
    commands = [[*inputs[:-1], form, "--discourse"] for form in ("json", "turtle", "html")]
    commands.append(["export", "stated", "inferred", "readings", *inputs[3:5], "--text", inputs[2]])
    commands = [[*map(str, each)] for each in commands]
    script = f"from sed.cli import main\nfor each in {commands}: main(each, standalone_mode=False)"
    runs = [
        subprocess.Popen(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}, **PIPES
        )
        for seed in "123"
    ]
    outputs = {run.communicate()[0] for run in runs}
    assert len(outputs) == 1 and [run.returncode for run in runs] == [0, 0, 0]


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="POSIX signals")
@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("ending", ["closed pipe", "interrupt"])
def test_it_ends_quietly(inputs, tmp_path, jobs, ending):
    (tmp_path / "text").write_text(TEXT * 2_000, encoding="utf-8")
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with subprocess.Popen(
        [*ENQUIRE, *inputs, "--jobs", jobs], start_new_session=True, preexec_fn=heeding, **PIPES
    ) as run:
        run.stdout.readline()
        if ending == "interrupt":
            os.killpg(run.pid, signal.SIGINT)
            run.stdout.read()
        run.stdout.close()
        assert run.stderr.read() == b""
    assert run.returncode == (130 if ending == "interrupt" else 1)


@pytest.mark.parametrize(
    "write",
    [lambda path: knowledge(WORLD).save(path), lambda path: enquire("learn", __file__, "-o", path)],
)
def test_an_interrupted_write_leaves_the_old_file(tmp_path, monkeypatch, write):
    def interrupt(_):
        raise KeyboardInterrupt

    (tmp_path / "old.ttl").write_text("old")
    monkeypatch.setattr(writing.os, "fsync", interrupt)
    with suppress(KeyboardInterrupt):
        write(tmp_path / "old.ttl")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def table():
    return cache.compiled(
        resources.GENERATED / "subcategorisation.ttl.gz",
        lambda rows: {"rows": {s: o for s, _, o in rows}},
    )


@pytest.mark.parametrize(
    "damage",
    [lambda old: b"", lambda old: old[:999], lambda old: old.replace(b"Object", b"Objekt")],
)
def test_a_damaged_cache_is_built_again(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("SED_CACHE", str(tmp_path))
    wanted = table()
    (path,) = tmp_path.iterdir()
    whole = path.read_bytes()
    path.write_bytes(damage(whole))
    assert table() == wanted and path.read_bytes() == whole


def test_a_cache_that_cannot_be_written(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv(
        "SED_CACHE", str(tmp_path / "file" / "cache")
    )  # a read-only folder would not stop root
    assert table()["rows"]


@pytest.mark.slow
def test_first_runs_at_once_and_after_a_kill(tmp_path):
    def start():
        command = [*ENQUIRE, "parse", "I ate pizza with a fork."]
        return subprocess.Popen(
            command, env=os.environ | {"SED_CACHE": str(tmp_path)}, text=True, **PIPES
        )

    with start() as killed:
        while killed.poll() is None and not any(tmp_path.iterdir()):
            time.sleep(0.001)
        killed.kill()
    outputs = [run.communicate()[0] for run in [start(), start()]]
    assert outputs == [enquire("parse", "I ate pizza with a fork.").stdout] * 2
    assert not list(tmp_path.glob(".*"))


@pytest.mark.parametrize("threshold", [0, 700, 10**7])
def test_the_garbage_collector_is_left_as_it_was(threshold):
    usual, parser, text = gc.get_threshold(), sed.Parser(), "It is in a box. " * 10
    gc.set_threshold(threshold, 11, 12)
    try:
        parser.parse("It is in a box.")
        first, abandoned, last = (parser.read(text) for _ in range(3))
        next(first), next(abandoned), next(last)
        assert gc.isenabled() and gc.get_threshold()[0] >= threshold
        list(first), list(last)
        del abandoned
        assert gc.get_threshold() == (threshold, 11, 12)
        for _ in parser.read(text):
            gc.set_threshold(123)
        assert gc.get_threshold()[0] == 123
    finally:
        gc.set_threshold(*usual)


@pytest.mark.slow
@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="no device is always full")
@pytest.mark.parametrize(
    "arguments", [["ask", "List the men."], ["parse", "Ross slept."], ["export", "stated"]]
)
def test_a_full_disk_under_standard_output_gets_one_message(tmp_path, arguments):
    (tmp_path / "world.ttl").write_text(PREFIXES + WORLD)
    with Path("/dev/full").open("w") as full:
        command = [*ENQUIRE, *arguments, "--kb", tmp_path / "world.ttl"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert done.returncode == 1
    assert done.stderr == "Error: cannot write to standard output: no space left on device\n"
