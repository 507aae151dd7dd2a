"""Training the ranker: judging rows, remodelling a graph, and learning from answers alone."""

import json
from pathlib import Path
from random import Random

import pytest
from click.testing import CliRunner

import sed
from sed.cli.training import main
from sed.files.weights import load_weights
from sed.grounding.ranker import load_ranker
from sed.knowledge_base import world_of
from sed.rdf.graphs import to_graph
from sed.rdf.terms import LABEL, literal
from sed.training.ranker.gold import GoldQuestion, Judge
from sed.training.ranker.remodelling import remodelled

EX = "http://example.org/"
NOUNS = ["potter", "singer", "baker", "sailor", "driver", "farmer", "dancer", "painter"]


def table_of(noun):
    rows = [("Ann", 30, "Oslo"), ("Bo", 40, "Oslo"), ("Cy", 50, "Bath")]
    lines = (
        f':{name} a :{noun.title()} ; :name "{name}" ; :age {age} ; :city "{city}" .'
        for name, age, city in rows
    )
    return f"@prefix : <{EX}> ." + "\n".join(lines)


def written(folder, name, questions):
    lines = []
    for noun in NOUNS:
        (folder / f"{noun}.ttl").write_text(table_of(noun))
        lines += [
            json.dumps({"graph": f"{noun}.ttl", "text": text.format(noun), "rows": rows})
            for text, rows in questions
        ]
    (folder / name).write_text("\n".join(lines))
    return str(folder / name)


@pytest.mark.parametrize(
    ("rows", "ordered", "agrees"),
    [
        ([("Ann", "1"), ("Bo", "2")], True, True),
        ([("1", "Ann"), ("2", "Bo")], True, True),
        ([("Bo", "2"), ("Ann", "1")], False, True),
        ([("Bo", "2"), ("Ann", "1")], True, False),
        ([("Ann", "2"), ("Bo", "1")], False, False),
        ([("Ann", "1", "x"), ("Bo", "2", "y")], False, True),
        ([("Ann", "1", "x", "x"), ("Bo", "2", "y", "y")], False, False),
        ([("Ann", "1")], False, False),
    ],
)
def test_rows_are_judged_whatever_their_columns_and_with_things_for_names(rows, ordered, agrees):
    things = {"Ann": EX + "a", "Bo": EX + "b"}
    judge = Judge((thing, LABEL, literal(name)) for name, thing in things.items())
    example = GoldQuestion("", Path(), (("ann", 1.0), ("bo", 2.0)), ordered, "")
    own = [tuple(things.get(cell) or literal(cell) for cell in row) for row in rows]
    assert judge.agrees(own, example) == agrees


def test_a_remodelled_graph_is_another_with_the_same_answers(tmp_path):
    (tmp_path / "potters.ttl").write_text(table_of("potter"))
    triples = [*world_of(sed.KnowledgeBase(tmp_path / "potters.ttl")).stated]
    graphs = {frozenset(remodelled(triples, Random(seed))) for seed in range(12)}
    assert len(graphs) > 3
    for graph in graphs:
        parser = sed.Parser(sed.KnowledgeBase(to_graph(sorted(graph))))
        assert str(parser.ask("What is the average age of the potters in Oslo?")) == "35"


def test_the_ranker_learns_which_reading_gives_the_right_rows(tmp_path):
    rows = [["Cy", 50], ["Bo", 40], ["Ann", 30]]  # with a column that is not asked for
    questions = [("List the names of the {}s in descending order of age.", rows)] * 4
    asked = written(tmp_path, "asked.jsonl", [*questions, ("How many {}s are there?", [[3]])])
    result = CliRunner().invoke(main, ["ranker", asked, "--output", str(tmp_path)])
    assert "asked.jsonl: 40 questions; a right reading is found for 100.0%" in result.stdout
    names, arrays = load_weights(tmp_path / "ranker.npz")
    assert arrays["weights"][names["weights"].index("show: its sort key")] > 0.5


def test_questions_taken_apart_teach_what_follows_up(tmp_path):
    questions = [
        ("What is the average age of the {}s in Oslo?", [[35]]),
        ("List the names of the {}s in Bath.", [["Cy"]]),
    ]
    asked = written(tmp_path, "asked.jsonl", questions * 4)
    result = CliRunner().invoke(main, ["dialogues", asked, "--output", str(tmp_path)])
    assert "reading a reference: 100.0%" in result.stdout
    learned = load_ranker(tmp_path / "dialogues.npz").learned
    assert learned["follows up: a pronoun with no antecedent"] > 0.5
    assert learned["follows up: a sentence that names a class"] < -0.5


def test_rewordings_are_learned_from_two_wordings_of_a_question(tmp_path):
    plain = written(tmp_path, "plain.jsonl", [("What is the city of the oldest {}?", [["Bath"]])])
    other = written(tmp_path, "other.jsonl", [("What is the burg of the oldest {}?", [["Bath"]])])
    CliRunner().invoke(main, ["rewordings", plain, other, "--output", str(tmp_path)])
    names, arrays = load_weights(tmp_path / "rewordings.npz")
    assert (names["phrases"], arrays["graphs"].tolist()) == (["burg", "city"], [len(NOUNS)])
