"""enquire learn and enquire evaluate."""

import pytest
from running import enquire
from samples import PROSE
from worlds import head, knowledge

import sed
from sed.evaluation.report import JudgedDecision, calibration_error

ASKED = "They checked the spigot with the gauge."


def learned(tmp_path, text, name="field.txt"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert enquire("learn", tmp_path / name, "-o", tmp_path / "exemplars.ttl").exit_code == 0
    return sed.KnowledgeBase(tmp_path / "exemplars.ttl")


def count(kb, word, flag):
    pattern = f'[] sed:head word:{word} ; sed:preposition "{flag}" ; sed:count ?n'
    query = f"SELECT (SUM(?n) AS ?sum) {{ GRAPH sed:stated {{ {pattern} }} }}"
    return next(iter(kb.query(query)))[0].toPython()


def test_learned_exemplars_change_an_attachment_and_show_as_evidence(tmp_path):
    kb = learned(tmp_path, "The spigot with the gauge leaks. They checked it twice. " * 30)
    reading = sed.Parser(kb).parse(ASKED)
    assert (head(sed.parse(ASKED), "gauge"), head(reading, "gauge")) == ("checked", "spigot")
    assert all(len(kb.query(item.query)) == item.matches for item in reading.decisions[0].evidence)


def test_contested_phrases_are_shared_out_by_the_trusted_ones(tmp_path):
    contested = "We found a spigot in the cellar. " * 20
    alone = count(learned(tmp_path, contested + "A spigot broke. " * 40), "spigot.n", "in")
    helped = (
        count(learned(tmp_path, contested + "A spigot in the attic broke. " * 40), "spigot.n", "in")
        - 40
    )
    assert alone < helped <= 20


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_the_trees_of_conllu_are_believed(tmp_path, ending):
    told = sed.Parser(knowledge(':has sed:flag "with" . [] a :Spigot ; :has [ a :Gauge ] .')).parse(
        ASKED
    )
    kb = learned(tmp_path, told.to_conllu().replace("\n", ending) * 3, "trees")
    assert (count(kb, "spigot.n", "with"), count(kb, "check.v", "with")) == (3, 0)


def test_learn_gives_the_same_in_several_processes(tmp_path, monkeypatch):
    monkeypatch.setattr("sed.training.user_text.BATCH", 5)
    (tmp_path / "text").write_text(PROSE, encoding="utf-8")
    for jobs in "12":
        enquire("learn", tmp_path / "text", "-o", tmp_path / jobs, "--jobs", jobs)
    assert (tmp_path / "1").read_text() == (tmp_path / "2").read_text()


def test_learn_does_not_write_over_its_input(tmp_path):
    (tmp_path / "text").write_text("Keep me.")
    assert enquire("learn", tmp_path / "text", "-o", tmp_path / "text").exit_code == 1
    assert (tmp_path / "text").read_text() == "Keep me."


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        ("[] sed:head :a ; sed:count 1 .", "has no sed:preposition"),
        (':a sed:occurrences "many" .', "whole number"),
        (":a sed:occurrences 0 .", "positive"),
    ],
)
def test_a_malformed_exemplar_is_named(turtle, message):
    with pytest.raises(sed.Error, match=message):
        knowledge(turtle)


def figures(result):
    return {
        name: float(value)
        for name, value in (pair.split("=") for pair in result.stdout.splitlines()[-1].split())
    }


def test_evaluate_scores_a_treebank_and_lists_its_errors(tmp_path):
    told = sed.Parser(knowledge(':has sed:flag "with" . [] a :Spigot ; :has [ a :Gauge ] .')).parse(
        ASKED
    )
    (tmp_path / "gold").write_text(
        told.to_conllu()
        + sed.parse("I cut the cake she baked with a knife.").to_conllu()
        + sed.parse("I ate pizza with a fork.").to_conllu()
    )
    result = enquire("evaluate", tmp_path / "gold", "--errors")
    expected = {
        "upos": 100,
        "uas": 96,
        "las": 96,
        "pp": 50,
        "gap_f1": 100,
        "pps": 2,
        "gaps": 1,
        "words": 25,
    }
    assert expected.items() <= figures(result).items()
    assert "with the gauge -> checked (plausibility), not spigot" in result.stdout
    assert ["pp", "plausibility", "3", "66.7%"] in [
        line.split() for line in result.stdout.splitlines()
    ]


@pytest.mark.parametrize("answer", ["V", "N"])
def test_evaluate_fits_the_desk_to_rrr_tuples(tmp_path, answer):
    (tmp_path / "train").write_text(f"1 sold shares to investors {answer}\n" * 200)
    (tmp_path / "test").write_text(f"2 sold shares to banks {answer}\n")
    assert (
        figures(enquire("evaluate", tmp_path / "test", "--train", tmp_path / "train"))["accuracy"]
        == 100
    )


def test_evaluate_reads_belinkovs_files(tmp_path):
    columns = {
        "labels": "2",
        "heads.words": "sold stake unit",
        "heads.pos": "1 -1 -1",
        "heads.next.pos": "DT IN IN",
    }
    for name, line in (columns | {"preps.words": "in", "children.words": "march"}).items():
        (tmp_path / f"pp.{name}").write_text(f"{line}\n" * 200)
    assert (
        figures(enquire("evaluate", tmp_path / "pp.labels", "--train", tmp_path / "pp.labels"))[
            "accuracy"
        ]
        == 100
    )


def test_calibration_error():
    decision = sed.parse(ASKED).decisions[0]
    outcomes = [JudgedDecision(decision, right, "", "") for right in (True, False)]
    assert calibration_error(outcomes) == pytest.approx(decision.confidence - 0.5)
