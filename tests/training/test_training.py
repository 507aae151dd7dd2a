"""The builders, on a small treebank that the parser labels and a WordNet of a few words."""

import gzip

import numpy as np
import pytest
import rdflib
from click.testing import CliRunner
from samples import PROSE

import sed
from sed.cli.training import main
from sed.errors import TextError
from sed.files import resources
from sed.files.weights import load_weights
from sed.schema.world import World
from sed.training.augmentation.clauses import clauses
from sed.training.augmentation.commands import commands
from sed.training.augmentation.constructions import constructions
from sed.training.augmentation.extractions import predicates
from sed.training.augmentation.grafts import distant_relatives, grafts, stranding_relatives
from sed.training.augmentation.questions import free_relatives, stranding_questions
from sed.training.augmentation.splicing import new_word
from sed.training.corpus import raw_sentences
from sed.training.manifest import digest, read_manifest
from sed.training.network.teaching import read_questions, sample_prose
from sed.training.oracle import oracle_parse
from sed.training.ratings import build_ratings
from sed.training.rebuild import note_step, steps
from sed.training.treebank import read_treebank

WORDNET = {
    "data.noun": "  1 a header\n01 03 n 01 thing 0 000 | a thing\n"
    "02 05 n 02 Goose 0 honker 0 01 @ 01 n 0000 | a bird",
    "index.noun": "thing n 1 0 1 0 01\ngoose n 1 1 @ 1 0 02\nhonker n 1 1 @ 1 0 02",
    "noun.exc": "geese goose",
    "data.verb": """01 29 v 01 hand 0 000 01 + 14 00 | to pass
02 29 v 01 give 0 000 00 | "I gave it." "We gave it."
03 39 v 01 look 0 000 01 + 22 00 | "I looked at it." "We looked at them."
04 39 v 01 look 0 000 01 + 07 00 | "It looks cold." "She looks tired."
""",
    "index.verb": "hand v 1 0 1 0 01\ngive v 1 0 1 0 02\nlook v 2 0 2 0 03 04",
    "index.sense": "hand%2:40:00:: 01 1 25\nlook%2:39:00:: 03 1 90\nlook%2:39:01:: 04 2 60",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("build")
    readings = sed.Parser().read(f"{PROSE} We ate rice with a fork.")
    (folder / "trees").write_text("".join(r.to_conllu() for r in readings) * 6, encoding="utf-8")
    for part in ("noun", "verb", "adj", "adv"):
        for name in (f"data.{part}", f"index.{part}", f"{part}.exc"):
            (folder / name).write_text(WORDNET.get(name, ""))
    (folder / "index.sense").write_text(WORDNET["index.sense"])
    return folder


def build(folder, *arguments):
    result = CliRunner().invoke(
        main, [*map(str, arguments), "--output", str(folder)], catch_exceptions=False
    )
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize(
    ("name", "inputs", "pattern"),
    [
        (
            "wordnet",
            ["."],
            "word:honker.n rdf:_1 sense:goose.n.01 . sense:goose.n.01 rdfs:subClassOf+ sed:Thing",
        ),
        ("wordnet", ["."], 'word:goose.n sed:irregularForm "geese"'),
        ("lexicon", ["trees"], '[] sed:form "gulls" ; sed:lemma "gull" ; sed:count 6'),
        ("subcategorisation", ["trees", "."], "word:hand.v sed:takes sed:IndirectObject"),
        ("subcategorisation", ["trees", "."], "word:believe.v sed:takes sed:ThatClause"),
        (
            "exemplars",
            ["trees", "."],
            '[] sed:head word:flask.n ; sed:preposition "of" ; sed:object word:tea.n ; sed:count 6',
        ),
    ],
)
def test_generated_turtle(folder, name, inputs, pattern):
    build(folder, name, *(folder / each for each in inputs))
    graph = rdflib.Graph().parse(
        data=gzip.decompress((folder / f"{name}.ttl.gz").read_bytes()), format="turtle"
    )
    assert graph.query(f"ASK {{ {pattern} }}").askAnswer


@pytest.mark.parametrize(
    ("name", "inputs", "key", "item"),
    [
        ("vectors", ["trees", "."], "words", "harbour"),
        ("senses", ["."], "priors", "hand.v hand.v.01"),
    ],
)
def test_generated_weights(folder, name, inputs, key, item):
    build(folder, name, *(folder / each for each in inputs))
    names, arrays = load_weights(folder / f"{name}.npz")
    assert item in names[key]
    assert all(np.isfinite(array).all() and array.any() for array in arrays.values())


def test_the_rating_is_fitted(folder):
    treebank = read_treebank(folder / "trees")
    build_ratings(treebank, treebank, folder)
    names, arrays = load_weights(folder / "ratings.npz")
    assert {"like head verb from", "like head verb with"} <= {*names["directions"]}
    assert all(np.isfinite(array).all() and array.any() for array in arrays.values())


def test_a_dictionary_gives_its_definitions_and_no_apparatus(tmp_path):
    entry = "Tarn \\Tarn\\, n.\n   [Icel. tjorn.]\n"
    entry += "   1. (Geog.) A lake in the {hills}. --Anon.\n      [1913 Webster]\n"
    (tmp_path / "gcide.dict.dz").write_bytes(gzip.compress(entry.encode()))
    assert list(raw_sentences(tmp_path / "gcide.dict.dz")) == ["A lake in the hills ."]


def test_gold_arc_scores_rebuild_trees_and_grafts(folder):
    treebank = read_treebank(folder / "trees")[:16]
    made = grafts(treebank, 10)
    assert made
    for gold in treebank + made:
        tree = oracle_parse(gold, World())[0].tree
        assert [tree.heads[w.index] for w in gold if w.upos != "PUNCT"] == [
            w.head for w in gold if w.upos != "PUNCT"
        ]


def test_rare_gaps_are_made_from_plain_sentences(tmp_path):
    text = "The key is in the box. A noise woke us. It was the wind. The door opened."
    text += " We read a book about whales. I lost the book that I read."
    (tmp_path / "trees").write_text(
        "".join(r.to_conllu() for r in sed.Parser().read(text)), encoding="utf-8"
    )
    treebank = read_treebank(tmp_path / "trees")
    makers = free_relatives, stranding_questions, stranding_relatives
    made = [*distant_relatives(treebank), *(gold for make in makers for gold in make(treebank, 40))]
    assert {" ".join(word.form for word in gold) for gold in made} >= {
        "I lost the book about whales that I read .",
        "What woke us was the wind .",
        "Which box is the key in ?",
        "The box that the key is in opened .",
    }
    assert all([word.head for word in gold].count(-1) == 1 for gold in made)


@pytest.mark.parametrize(
    ("make", "relations"),
    [
        (constructions, {"appos", "conj", "ccomp", "advcl", "acl:relcl"}),
        (clauses, {"advcl", "acl", "acl:relcl", "aux:pass", "cc:preconj", "fixed"}),
        (commands, {"compound:prt", "conj", "obl", "nummod", "flat"}),
    ],
)
def test_each_generated_sentence_is_a_tree_that_the_parser_can_build(make, relations, tmp_path):
    text = (
        "The cook stores the rice. Dogs need water bowls. Cats sleep in baskets. A man works in"
        " Leeds. The clerk signed a form. The girl sat on a wall. Ida Roe says that it works."
        " They say that we won. She said that it sank. The door was locked by a guard. He is"
        " painting the fence. We will mend the roof. I bought a cup of tea."
    )
    (tmp_path / "trees").write_text("".join(r.to_conllu() for r in sed.Parser().read(text)))
    made = make(read_treebank(tmp_path / "trees"), 320)
    assert relations <= {word.relation for sentence in made for word in sentence}
    for sentence in made:
        assert [word.head for word in sentence].count(-1) == 1
        heads = oracle_parse(sentence, World())[0].tree.heads
        assert all(heads[word.index] == word.head for word in sentence if word.upos != "PUNCT")


def test_no_clause_is_cut_out_across_an_arc():
    def sentence(head_of_here):
        rows = [
            ("keys", "NOUN", "NNS", 4, "nsubj"),
            ("here", "ADV", "RB", head_of_here, "advmod"),
            ("are", "AUX", "VBP", 4, "cop"),
            ("in", "ADP", "IN", 4, "case"),
            ("boxes", "NOUN", "NNS", -1, "root"),
            ("now", "ADV", "RB", 4, "advmod"),
        ]
        return [new_word(at, *row) for at, row in enumerate(rows)]

    assert [len([*predicates(sentence(head))]) for head in (0, 5)] == [1, 0]


def test_a_sample_of_prose_favours_attachments_and_begins_any_larger_one(tmp_path):
    kinds = "They were very happy {} times.", "Go to bed {} with me."
    (tmp_path / "text").write_text(" ".join(each.format(n) for each in kinds for n in range(50)))
    few, more = (sample_prose([tmp_path / "text"], words) for words in (120, 300))
    assert len(few) == 20 and more[:20] == few
    assert sum(each.startswith("Go") for each in few) > 15


def test_questions_are_read_from_json_lines(tmp_path):
    (path := tmp_path / "asked").write_text(
        '{"text": "Who won? Say  how."}\n\n{"text": "Who won?"}'
    )
    assert read_questions([path]) == ["Who won?", "Say how."]
    for line in ("Who won?", "[]", '{"question": "Who?"}', '{"text": 3}'):
        path.write_text(f'{{"text": "Who?"}}\n{line}')
        with pytest.raises(TextError, match="asked, line 2"):
            read_questions([path])


def test_a_rebuild_goes_on_from_the_step_that_failed(folder, tmp_path, monkeypatch):
    ran, broken = [], {"network"}

    def call(command):
        ran.append(command[3])
        return command[3] in broken

    monkeypatch.setattr("subprocess.call", call)
    monkeypatch.setattr("sed.training.rebuild.MANIFEST", tmp_path / "manifest.json")
    trees = folder / "trees"
    arguments = ["all", "--wordnet", folder, "--treebank", trees, "--dev", trees, trees]
    arguments += ["--tables", trees, trees]
    arguments = [*map(str, [*arguments, "--work", tmp_path / "work"])]
    assert "network failed" in CliRunner().invoke(main, arguments).output
    broken.clear()
    assert CliRunner().invoke(main, arguments).exit_code == 0
    assert ran.count("vectors") == 1 and ran.count("network") == ran.count("evaluate") == 2
    assert set(ran) == {*main.commands, "evaluate"} - {"all"}
    assert read_manifest(tmp_path / "manifest.json")["large.npz"]["data"] == {
        "trees": digest(trees)
    }


def test_a_step_that_is_run_alone_renews_its_entry(tmp_path, monkeypatch):
    monkeypatch.setattr("sed.training.rebuild.MANIFEST", manifest := tmp_path / "manifest.json")
    (data := tmp_path / "questions").write_text("new")
    note_step("ranker", [data], tmp_path / "ranker.npz")
    entry, shipped = read_manifest(manifest)["ranker.npz"], read_manifest()["ranker.npz"]
    assert entry == shipped | {"command": "ranker questions", "data": {"questions": digest(data)}}


def test_each_step_reads_only_what_was_written_before_it(tmp_path):
    written = set()
    for step in steps(tmp_path, tmp_path, [], [], [], 1, (tmp_path, tmp_path)):
        assert written.issuperset(step.reads)
        written.add(step.writes)


def test_the_files_that_ship_are_those_of_one_rebuild():
    manifest = read_manifest()
    shipped = {path.name: digest(path) for path in resources.GENERATED.glob("*.*z")}
    assert shipped == {name: entry["sha256"] for name, entry in manifest.items()}
    assert all(entry["reads"].items() <= shipped.items() for entry in manifest.values())
