"""One reader serves every command that takes CoNLL-U, and what we write is valid."""

import re
import subprocess
import sys

import pytest
from host_trees import SPACY_VERB, UD_VERB, conllu
from hypothesis import given, settings
from hypothesis import strategies as st
from running import enquire
from samples import PROSE

import sed
from sed.files.progress import progress
from sed.output import penn

COMMANDS = [["refine"], ["learn", "-o", "out.ttl"], ["evaluate"]]
AWKWARD = [
    "It is only the damp or frost that makes it crack.",
    'She wrote, "The pump failed." [4]',
    "A rumour spread (or so they say) that the mill would close.",
    "There they are, of course, such as they are.",
    "Following the storm, based on reports, prior to noon, we left.",
    "The woman who I sold it to, oddly, left.",
    "We met the Chief Justice.",
]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", COMMANDS, ids=lambda each: each[0])
@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("2:obl", "9:obl", "no word 9"),
        ("2:obl", "7:obl", "word 7 is in a cycle"),
        ("2:obl", "5:obl", "is in a cycle"),
        ("2:obl", "-1:obl", "with a form and a head"),
    ],
)
def test_a_broken_tree_is_named_with_its_line(tmp_path, command, old, new, says):
    (tmp_path / "a.conllu").write_text(conllu(UD_VERB) + conllu(UD_VERB.replace(old, new)))
    result = enquire(*command, "a.conllu")
    line = int(re.search(r"a\.conllu, line (\d+)", result.stderr)[1])
    assert result.exit_code == 1 and says in result.stderr
    assert re.search("with|telescope", (tmp_path / "a.conllu").read_text().splitlines()[line - 1])


def test_spacys_labels_teach_and_score_as_the_universal_ones_do(tmp_path):
    results = []
    for arcs in (UD_VERB, SPACY_VERB):
        (tmp_path / "a.conllu").write_text(conllu(arcs) * 3)
        enquire("learn", "a.conllu", "-o", "a.ttl")
        results.append(((tmp_path / "a.ttl").read_text(), enquire("evaluate", "a.conllu").stdout))
    assert results[0] == results[1] and 'sed:preposition "with"' in results[0][0]


def test_words_with_no_penn_tag_are_counted_by_their_lemmas(tmp_path):
    (tmp_path / "a.conllu").write_text(conllu(UD_VERB, "They ate the geese with the knives ."))
    enquire("learn", "a.conllu", "-o", "a.ttl")
    words = set(re.findall(r"word:([a-z]+)\.[nv]", (tmp_path / "a.ttl").read_text()))
    assert words >= {"eat", "goose", "knife"} and words.isdisjoint({"ate", "geese", "knives"})


@pytest.mark.parametrize("command", COMMANDS[1:], ids=lambda each: each[0])
def test_sentences_with_no_upos_are_warned_of(tmp_path, command):
    (tmp_path / "a.conllu").write_text(conllu(UD_VERB) + conllu(UD_VERB, tags="_ " * 8))
    assert "1 of its sentences have no UPOS" in enquire(*command, "a.conllu").stderr


def leaves(reading):
    return re.findall(r"\((?!-NONE-)[^\s()]+ ([^\s()]+)\)", penn.render(reading))


WORDS = sorted({*re.findall(r"[A-Za-z]+|[,.]", " ".join([PROSE, *AWKWARD]))})
SHUFFLED = st.lists(st.sampled_from(WORDS), min_size=1, max_size=25).map(" ".join)
SPLICED = st.tuples(*[st.sampled_from(AWKWARD)] * 2, st.integers(1, 8)).map(
    lambda drawn: " ".join(drawn[0].split()[: drawn[2]] + drawn[1].split()[drawn[2] // 2 :])
)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.sampled_from(AWKWARD) | SPLICED | SHUFFLED)
def test_the_leaves_of_the_brackets_are_the_sentence(text):
    reading = sed.parse(text)
    forms = [word.form.replace("(", "-LRB-").replace(")", "-RRB-") for word in reading.words]
    assert leaves(reading) == forms


def test_the_validator_finds_no_fault_at_its_highest_level(tmp_path):
    readings = sed.Parser().read("\n".join(AWKWARD), lines=True)
    (tmp_path / "a.conllu").write_text("".join(each.to_conllu() for each in readings))
    command = [sys.executable, "-m", "udtools.cli", "--lang", "en", "--level", "5", "a.conllu"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert "PASSED" in done.stderr, done.stderr


def test_progress_is_drawn_only_for_someone_to_see(capsys, monkeypatch):
    assert [*progress(range(3), "Counting")] == [0, 1, 2] and not capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert [*progress(range(3), "Counting")] == [0, 1, 2] and "Counting" in capsys.readouterr().err
