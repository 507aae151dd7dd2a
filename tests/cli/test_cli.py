import json

import conllu
import pytest
from running import enquire
from samples import PROSE
from udtools import Validator

import sed


def test_text_shows_brackets_choice_rule_and_reason():
    brackets, choice, reason = (
        enquire("parse", "The lid of the jar broke.").stdout.strip().splitlines()
    )
    assert brackets == "[The lid [of the jar]] broke."
    assert choice.split() == "of the jar -> lid (syntax)".split()  # noqa: SIM905
    assert reason.strip() == (
        'No phrase but "lid" comes before it, and a PP straight after a noun takes no later head.'
    )


def test_conllu_passes_the_validator_of_universal_dependencies(tmp_path):
    (tmp_path / "out.conllu").write_text(
        enquire("parse", "--format", "conllu", PROSE, "Me too.").stdout, encoding="utf-8"
    )
    assert Validator(lang="en", level=2).validate_files([str(tmp_path / "out.conllu")])


@pytest.mark.parametrize(
    ("arguments", "hint"), [([__file__], "--file"), (["It", "is", "here"], "quotes")]
)
def test_a_likely_slip_gets_a_hint(arguments, hint):
    assert hint in enquire("parse", *arguments).stderr


def test_conllu_gives_back_its_text():
    sentences = conllu.parse(enquire("parse", "--format", "conllu", stdin=PROSE).stdout)
    assert len(sentences) == 16
    for sentence in sentences:
        inner = {
            at
            for line in sentence
            if isinstance(line["id"], tuple)
            for at in range(line["id"][0], line["id"][2] + 1)
        }
        written = [
            line["form"] + ("" if line["misc"] else " ")
            for line in sentence
            if line["id"] not in inner
        ]
        assert "".join(written).strip() == sentence.metadata["text"]
        assert sentence.to_tree().token["deprel"] == "root"


def test_json_is_one_reading_to_a_line():
    lines = enquire(
        "parse", "--format", "json", "--lines", stdin="I ate with a fork. Yes.\nShe left"
    ).stdout.splitlines()
    assert [json.loads(line) for line in lines[:1]] == [
        sed.parse("I ate with a fork. Yes.").to_dict()
    ]
    assert len(lines) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["parse", "--file", "absent.txt"], "cannot read absent.txt: no such file"),
        (["parse", "--file", "."], "cannot read ."),
        (["parse", "--file", "mac.txt"], "mac.txt, line 2: its encoding is ambiguous"),
        (["parse", "--file", "mac.txt", "--encoding", "rot13"], "unknown encoding 'rot13'"),
        (["parse", "--file", "binary.dat"], "binary.dat is binary"),
        (["parse", "--kb", "absent.ttl", "Hello."], "cannot read absent.ttl"),
        (["parse", "--kb", "broken.ttl", "Hello."], "broken.ttl, line 3: not valid Turtle"),
        (["parse", "--policy", "hurst", "Hello."], "unknown policy 'hurst'"),
        (["parse", "Hello.", " "], "the text is empty"),
        (["parse"], "standard input is empty"),
        (["query", "ASK { ?x ex:has ?y }"], "prefix just before here is not declared"),
        (["parse", "--kb", ":a :b :c .", "Hello."], "for Turtle itself"),
        (["query", "SELEC {}"], "not a valid SPARQL query"),
    ],
)
def test_bad_input_gets_one_line_and_a_failing_status(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "broken.ttl").write_text(
        "@prefix : <http://example.org/> .\n:a a :Cat .\n:b a nowhere:Dog .\n"
    )
    (tmp_path / "mac.txt").write_bytes(b"Fine.\nCaf\x8e.")
    (tmp_path / "binary.dat").write_bytes(b"\x89PNG\0\0")
    result = enquire(*arguments, stdin="")
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert message in result.stderr
