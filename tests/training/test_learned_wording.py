"""Learning how a graph's properties are said, from text that mentions its facts."""

import random

import pytest
from running import enquire
from worlds import EX, PREFIXES, graph, knowledge, mention, names

import sed
from sed.extraction.sorts import kinds_of
from sed.knowledge_base import world_of
from sed.training.wording import names_alone

FIRST = ["Ada", "Bo", "Cy", "Dag", "Eva", "Finn", "Gro", "Hal", "Ida", "Jan", "Kai", "Liv"]
LAST = ["Quist", "Ekdal", "Varga", "Nyman", "Okada", "Rossi", "Dahl", "Lind", "Moreau", "Tanaka"]
PEOPLE = [f"{first} {last}" for first in FIRST for last in LAST]
NAMES = "".join(f':x{n} a :Person ; rdfs:label "{name}" .' for n, name in enumerate(PEOPLE))
SAID = {
    "p1": ["{} answers to {}.", "The boss that {} has is {}."],
    "p2": ["{} is coached by {}.", "{} takes lessons every week from {}."],
    None: ["{} waved at {}.", "{} had lunch with {}."],
}


def learned(folder, sentences):
    """Learn from so many sentences about the first hundred people, and return the file."""
    chance, facts, text = random.Random(0), [], []
    for _ in range(sentences):
        name, (x, y) = chance.choice([*SAID]), chance.sample(range(100), 2)
        facts += [f":x{x} :{name} :x{y} ."] * bool(name)
        text.append(chance.choice(SAID[name]).format(PEOPLE[x], PEOPLE[y]))
    (folder / "graph.ttl").write_text(PREFIXES + NAMES + "".join(facts))
    (folder / "text.txt").write_text("\n\n".join(text))
    result = enquire(
        "learn", "--kb", folder / "graph.ttl", folder / "text.txt", "-o", folder / "wording.ttl"
    )
    assert result.exit_code == 0
    return folder / "wording.ttl"


@pytest.fixture(scope="module")
def wording(tmp_path_factory):
    return learned(tmp_path_factory.mktemp("wording"), 400)


def extracted(wording, template):
    parser = sed.Parser(sed.KnowledgeBase(graph(NAMES), wording))
    facts = parser.extract(template.format(PEOPLE[110], PEOPLE[115]))
    return [(fact.subject, fact.predicate, fact.object) for fact in facts]


@pytest.mark.parametrize(
    ("name", "template"), [(name, each) for name in SAID for each in SAID[name]]
)
def test_what_is_learned_finds_facts_about_other_things(wording, name, template):
    assert extracted(wording, template) == ([(EX.x110, EX[name], EX.x115)] if name else [])


def test_learned_cues_take_nothing_that_is_denied(wording):
    assert extracted(wording, "{} never answers to {}.") == []


def test_a_few_sentences_teach_phrases(tmp_path):
    wording = learned(tmp_path, 40)
    assert "sed:cue" not in wording.read_text()
    assert extracted(wording, "{1} coaches {0}.") == [(EX.x110, EX.p2, EX.x115)]


def test_the_file_has_phrases_and_counts_and_no_individual(wording):
    text = wording.read_text()
    assert '[ sed:says "X answers to Y" ; sed:seen ' in text
    wording_only = text.partition("sed:occurrences")[0].rpartition("] .")[0]
    assert ":x1" not in text and not any(name.lower() in wording_only.lower() for name in LAST)


def test_a_learned_phrase_serves_mentions_too(wording):
    parser = sed.Parser(sed.KnowledgeBase(graph(NAMES + ":x1 :p1 :x2 ."), wording))
    reading = parser.parse(f"Call the person who answers to {PEOPLE[2]}.")
    assert names(mention(reading, "person").referents) == "x1"


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ('sed:learned [ sed:says "X answers" ; sed:seen 1 ; sed:outOf 1 ]', "has no Y"),
        ('sed:learned [ sed:says "X sees Y" ; sed:seen 1 ]', "needs one sed:outOf"),
        ('sed:cue [ sed:says "Y" ; sed:seen 1 ; sed:weight "much" ]', "no such number"),
    ],
)
def test_a_badly_edited_row_is_an_error(row, says):
    with pytest.raises(sed.Error, match=says):
        knowledge(f":p {row} .")


def test_a_thing_has_the_same_kinds_when_its_wording_is_learned_and_when_it_is_used():
    world = world_of(knowledge(':peru rdfs:label "Peru" ; :borders :chile . :x0 a :Person .'))
    for thing in map(str, (EX.peru, EX.chile, EX.x0)):
        assert kinds_of(names_alone(world), thing) == kinds_of(world, thing) != []


@pytest.mark.slow
def test_learning_from_a_graph_that_lacks_most_of_the_text_loses_no_fact(tmp_path):
    chance, facts, text = random.Random(0), [], []
    for _ in range(1600):
        x, y = chance.sample(range(100), 2)
        facts += [f":x{x} :mentor :x{y} ."] * (chance.random() < 0.25)
        text.append(f"{PEOPLE[y]} is the mentor of {PEOPLE[x]}.")
    world, wording = tmp_path / "graph.ttl", tmp_path / "wording.ttl"
    world.write_text(PREFIXES + NAMES + "".join(facts))
    (tmp_path / "text.txt").write_text("\n\n".join(text))
    enquire("learn", "--kb", world, tmp_path / "text.txt", "-o", wording)
    assert "sed:cue" in wording.read_text()
    plain, taught = (sed.Parser(sed.KnowledgeBase(world, *more)) for more in ([], [wording]))
    for template in ("{1} is the mentor of {0}.", "{1} mentors {0}.", "{0}'s mentor is {1}."):
        said = template.format(PEOPLE[110], PEOPLE[115])
        assert [*map(str, taught.extract(said))] == [*map(str, plain.extract(said))] != []
