"""The desk behind other parsers."""

import codecs
import json

import pytest
import spacy
from host_trees import HOLDS, SPACY_VERB, TAGS, UD_NOUN, UD_VERB, WORDS, conllu
from running import enquire
from samples import PROSE
from spacy.tokens import Doc
from worlds import PREFIXES, knowledge

import sed
from sed import limits
from sed.hosts import policy

LACKS = ":holds sed:flag 'with' . :m a :Man . :t a :Telescope ."
SPACY_NOUN = "2:nsubj 0:ROOT 4:det 2:dobj 4:prep 7:det 5:pobj 2:punct"


@pytest.fixture
def refine(tmp_path):
    def run(content, world="", *arguments):
        (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)
        (tmp_path / "kb.ttl").write_text(PREFIXES + world)
        return enquire("refine", tmp_path / "in", "--kb", tmp_path / "kb.ttl", *arguments)

    return run


def uncommented(text):
    return "".join(
        line for line in text.splitlines(keepends=True) if not line.startswith("# refined_")
    )


@pytest.mark.parametrize(
    ("given", "world", "wanted"),
    [
        (UD_VERB, HOLDS, UD_NOUN),
        (UD_NOUN, LACKS, UD_VERB),
        (SPACY_VERB, HOLDS, SPACY_NOUN),
        (SPACY_NOUN, LACKS, SPACY_VERB),
    ],
)
def test_the_graph_overrules_the_host_in_its_own_scheme(refine, given, world, wanted):
    output = refine(conllu(given), world).stdout
    assert uncommented(output) == conllu(wanted)
    assert output.count("# refined_") == 1 and "The graph has" in output


@pytest.mark.parametrize("arcs", [UD_VERB, UD_NOUN, SPACY_VERB, SPACY_NOUN])
def test_the_host_stands_where_the_rating_is_in_doubt(refine, monkeypatch, arcs):
    monkeypatch.setattr(policy, "_CONFIDENT", 1e6)
    given = conllu(arcs)
    assert refine(given).stdout == given


def test_a_host_need_give_no_tags(refine):
    blank = {"tags": "_ " * 8}
    assert uncommented(refine(conllu(UD_VERB, **blank), HOLDS).stdout) == conllu(UD_NOUN, **blank)


def test_a_sentence_over_the_limit_is_left_as_it_was(refine, monkeypatch):
    monkeypatch.setattr(limits, "SENTENCE_WORDS", 5)
    result = refine(conllu(UD_VERB), HOLDS)
    assert (result.stdout, result.exit_code) == (conllu(UD_VERB), 1) and "line 1" in result.stderr


def test_a_confident_rating_overrules(refine):
    words = "Ross read the title of the book ."
    assert uncommented(refine(conllu(UD_VERB, words)).stdout) == conllu(UD_NOUN, words)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_all_else_survives_byte_for_byte(refine, ending, mark, encoding):
    odd = (
        "\n"
        + conllu(UD_NOUN).replace("4\tman", "3.1\tx" + "\t_" * 8 + "\n4\tman")
        + " \n"
        + conllu(UD_NOUN).strip()
    )
    content = mark + odd.replace("\n", ending).encode(encoding)
    assert refine(content, HOLDS).stdout_bytes == content


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("Ross saw the man with the telescope and the hat.", HOLDS, LACKS),
        (
            "I met the owner of the dog that barked.",
            "[] a :Bark ; sed:agent [ a :Dog ] .",
            "[] a :Bark ; sed:agent [ a :Owner ] .",
        ),
    ],
)
def test_enhanced_dependencies_move_too(refine, text, one, other):
    verb = ":Bark rdfs:subClassOf sed:Event ."
    first, second = (
        sed.Parser(knowledge(verb + world)).parse(text).to_conllu() for world in (one, other)
    )
    assert first != second
    refined = uncommented(refine(first, verb + other).stdout)
    assert [line for line in refined.splitlines() if "punct" not in line] == [
        line for line in second.splitlines() if "punct" not in line
    ]


def test_the_decisions_come_with_it(refine, tmp_path):
    refine(
        conllu(UD_VERB) + conllu("0:root", "Yes", "INTJ"),
        HOLDS,
        "--decisions",
        tmp_path / "d",
        "-o",
        tmp_path / "out",
    )
    first, second = map(json.loads, (tmp_path / "d").read_text().splitlines())
    assert [
        (d["rule"], d["host"], d["candidates"][d["choice"]]["word"]) for d in first["decisions"]
    ] == [("reference", 0, 3)]
    assert second == {"sentence": 2, "decisions": []}


def test_our_own_trees_are_left_nearly_alone(refine):
    given = "".join(reading.to_conllu() for reading in sed.Parser().read(PROSE))
    assert refine(given).stdout.count("# refined_") <= 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no sentences"),
        ("Just some text.\n", "line 1"),
        (conllu(UD_VERB.replace("0:root", "4:root")), "do not form a tree"),
        (conllu(UD_VERB.replace("2:obl", "9:obl")), "do not form a tree"),
        (conllu(UD_VERB.replace("2:obl", "_:obl")), "line 8"),
    ],
)
def test_bad_conllu_is_refused_before_anything_is_written(refine, content, message):
    result = refine(conllu(UD_VERB) * bool(content.count("\t") > 99) + content)
    assert result.exit_code == 1 and message in result.stderr and not result.stdout


def test_the_spacy_component(tmp_path):
    (tmp_path / "kb.ttl").write_text(PREFIXES + HOLDS)
    nlp = spacy.blank("en")
    desk = nlp.add_pipe("enquiry_desk", config={"kb": [str(tmp_path / "kb.ttl")]})
    heads, deps = zip(*(arc.split(":") for arc in SPACY_VERB.split()), strict=True)
    heads = [
        int(head) - 1 + start if int(head) else start + 1 for start in (0, 8) for head in heads
    ]

    def parsed():
        return nlp(
            Doc(nlp.vocab, WORDS.split() * 2, pos=TAGS.split() * 2, heads=heads, deps=deps * 2)
        )

    doc = parsed()
    assert [(doc[at].head.i, doc[at].dep_) for at in (4, 12)] == [(3, "prep"), (11, "prep")]
    assert [len(sentence._.decisions) for sentence in doc.sents] == [1, 1]
    assert doc._.decisions[0].rule == "reference" and doc._.decisions[0].remedies()[0].graph
    assert "exactly one" in Doc(nlp.vocab).from_bytes(doc.to_bytes())[4]._.overruled
    desk.kb = knowledge(LACKS)
    assert parsed()[4].head.i == 1
    assert not nlp("")._.decisions
    with pytest.raises(sed.Error, match="after the parser"):
        nlp(WORDS)
