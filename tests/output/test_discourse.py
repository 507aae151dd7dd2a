"""Frames out, and discourse in."""

import pytest
import rdflib
from rdflib.compare import isomorphic
from running import enquire
from samples import PROSE
from worlds import PREFIXES, graph, head, holds, knowledge, last, parse, told

import sed

HIT = "She hit the man with the hammer."


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        (
            "A cook cut a cake with a knife.",
            "[] a sense:cut.v.01 ; sed:agent [ a sense:cook.n.01 ] ; "
            "sed:instrument [ a sense:knife.n.01 ]",
        ),
        (
            "A cook cut a cake.",
            '[] sed:patient/sed:mention [ sed:form "cake" ; sed:position 4 ; sed:sense [] ]',
        ),
        (
            "A cake was cut by a cook.",
            "[] sed:agent [ a sense:cook.n.01 ] ; sed:patient/sed:mention/sed:form 'cake'",
        ),
        (
            "Ada gave a dog two red apples.",
            "[] sed:agent/rdfs:label 'Ada' ; sed:destination [ a sense:dog.n.01 ] ; "
            "sed:patient [ sed:quality 'red' ; sed:quantity 'two' ]",
        ),
        (
            "I fed a dog that barked.",
            "?dog a sense:dog.n.01 . [] sed:patient ?dog . [] sed:agent ?dog",
        ),
        ("I know the dog that she spoke about.", "[] sed:topic [ a sense:dog.n.01 ]"),
        (
            "I cleaned a room that a cage is in.",
            "[] a sense:cage.n.01 ; sed:location [ a sense:room.n.01 ]",
        ),
        ("A lamp is on top of the desk.", "[] a sense:lamp.n.01 ; sed:above [ a sense:desk.n.01 ]"),
        (
            "There is a lamp under the desk.",
            "[] a sense:lamp.n.01 ; sed:below [ a sense:desk.n.01 ]",
        ),
        ("Ada is a doctor.", "[] rdfs:label 'Ada' ; a sense:doctor.n.01"),
        ("Luckily, she left quietly.", "[] sed:comment 'luckily' ; sed:manner 'quietly'"),
    ],
)
def test_frames(text, pattern):
    assert holds(sed.parse(text).to_rdf(), pattern)


def test_a_successful_reference_uses_the_worlds_own_iri():
    world = """:holds sed:flag "with" . :ada rdfs:label "Ada" . :m1 a :Man ; :holds :h .
    :m2 a :Man . :h a :Hammer .
    :Hit rdfs:subClassOf sed:Event ; sed:case [ sed:slot :victim ; sed:flag "OBJ" ] ."""
    frames = parse("Ada hit the man with the hammer.", world).to_rdf()
    assert holds(frames, "[] a ex:Hit ; sed:agent ex:ada ; ex:victim ex:m1 . ex:h sed:mention []")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("A man with a hammer did not arrive.", "Negated"),
        ("No man with a hammer arrived.", "Negated"),
        ("We no longer employ a man with a hammer.", "Negated"),
        ("According to Ada, a man with a hammer arrived.", "Reported"),
        ("We never met a man with a hammer.", "Negated"),
        ("Did a man with a hammer arrive?", "Questioned"),
        ("Find a man with a hammer.", "Commanded"),
        ("Don't hire a man with a hammer.", "Commanded"),
        ("Ada said that a man with a hammer arrived.", "Reported"),
        ("A man with a hammer might arrive.", "Hypothetical"),
        ("If a man with a hammer arrives, we leave.", "Hypothetical"),
        ("We want to hire a man with a hammer.", "Hypothetical"),
    ],
)
def test_what_is_no_fact_is_marked_and_never_counts(text, status):
    assert holds(sed.parse(text).to_rdf(), f"[] sed:status sed:{status} ; sed:sense sense:man.n.01")
    parser = told(text)
    assert not parser.kb.query("ASK { ?x a sense:man.n.01 }").askAnswer
    assert last(parser.parse(HIT)).rule != "reference"


@pytest.mark.parametrize(
    "text",
    [
        "The lamp is not under the desk.",
        "Is the lamp under the desk?",
        "Put the lamp under the desk.",
    ],
)
def test_no_fact_about_known_things_is_added_either(text):
    parser = told(text, world=":l a :Lamp . :d a :Desk .")
    assert not parser.kb.query("ASK { <http://example.org/l> ?p <http://example.org/d> }").askAnswer


def test_inference_makes_no_fact_of_what_is_none():
    parser = told(
        "We never met a man with a hammer.",
        world=':holds sed:flag "with" ; rdfs:domain :Man . sed:attr rdfs:domain :Man .',
    )
    assert not parser.kb.query("ASK { ?x a <http://example.org/Man> }").askAnswer


def test_later_sentences_refer_to_what_was_told():
    reading = told("A man with a hammer arrived. A man with a hat arrived.").parse(HIT)
    assert (head(reading, "hammer"), last(reading).rule) == ("man", "reference")
    assert head(told("A man with a hat arrived.").parse(HIT), "hammer") == "hit"


@pytest.mark.parametrize("place", [0, 1, 2, 5, 40, 255, 256, 270])
def test_what_is_told_while_reading_holds_from_the_next_sentence(place):
    parser, rules = sed.Parser(), []
    for at, reading in enumerate(parser.read("Ross saw the man with the telescope. " * 280)):
        rules.append(reading.decisions[0].rule)
        if at == place:
            parser.tell("A man with a telescope arrived.")
    assert rules == ["plausibility"] * (place + 1) + ["reference"] * (279 - place)


def test_what_has_a_thing_is_the_one_with_it():
    assert last(told("A man has a hammer.").parse(HIT)).rule == "reference"


def test_a_told_name_does_not_take_over_a_common_noun():
    assert holds(
        told("Bill arrived.").parse("She paid the bill.").to_rdf(),
        "[] sed:patient [ a [] ; sed:mention/sed:form 'bill' ]",
    )


def test_a_reading_that_refers_to_another_world_is_refused():
    with pytest.raises(sed.Error, match="another knowledge base"):
        told(world="[] a :Cat .").tell(parse("I saw the man.", "[] a :Man ."))


@pytest.mark.parametrize("name", ["w.trig", "w.nq", "w.rdf"])
def test_save_does_not_put_turtle_under_another_formats_name(tmp_path, name):
    with pytest.raises(sed.Error, match=r"end the name in \.ttl"):
        knowledge(":a a :A .").save(tmp_path / name)


def test_new_words_can_be_told():
    assert (
        last(told("A dax with a quibbet fell.").parse("She hit the dax with the quibbet.")).rule
        == "reference"
    )


def test_a_definite_phrase_is_the_same_thing_and_an_indefinite_one_another():
    parser = told("A dog barked.", "The dog slept.")
    assert len(parser.kb.query("SELECT * { ?x a sense:dog.n.01 }")) == 1
    parser.tell("A dog barked.")
    assert len(parser.kb.query("SELECT * { ?x a sense:dog.n.01 }")) == 2


@pytest.mark.parametrize("name", ["tall", "short"])
def test_recent_mention_breaks_a_tie(name):
    world = ':holds sed:flag "with" . ' + "".join(
        f':{n} a :Man ; :build "{n}" ; :holds [ a :Hammer ] . ' for n in ("tall", "short")
    )
    assert last(told(world=world).parse(HIT)).rule != "reference"
    reading = told(
        "The tall man left. The short man left.", f"The {name} man returned.", world=world
    ).parse(HIT)
    assert last(reading).rule == "reference"
    assert holds(reading.to_rdf(), f"[] sed:patient ex:{name}")


def test_discourse_and_turtle_on_the_command_line():
    text = "A man with a hammer arrived. " + HIT
    assert "(reference)" in enquire("parse", "--discourse", text).stdout
    assert "(reference)" not in enquire("parse", text).stdout
    frames = rdflib.Graph().parse(
        data=enquire("parse", "--format", "turtle", PROSE).stdout, format="turtle"
    )
    assert isomorphic(
        frames, sum((reading.to_rdf() for reading in sed.Parser().read(PROSE)), rdflib.Graph())
    )


@pytest.mark.parametrize("name", ["saved.ttl", "saved.ttl.gz"])
def test_a_saved_world_loads_back_equal(tmp_path, name):
    parser = told(
        PROSE,
        'He said "a \\ b".',
        world=':a a :Boat ; :n 007, "x\\n"@en-GB ; :holds [ a sense:oar.n.01 ] .',
    )
    parser.kb.save(tmp_path / name)
    query = "CONSTRUCT { ?s ?p ?o } { GRAPH sed:stated { ?s ?p ?o } }"
    before, after = (
        parser.kb.query(query).graph,
        sed.KnowledgeBase(tmp_path / name).query(query).graph,
    )
    assert len(before) > 500
    assert isomorphic(before, after)


def test_save_writes_the_users_part_alone(tmp_path):
    turtle = ":A rdfs:subClassOf :B . :a a :A ."
    knowledge(turtle).save(tmp_path / "w.ttl")
    assert isomorphic(rdflib.Graph().parse(tmp_path / "w.ttl"), graph(turtle))


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "w.ttl").write_text("# old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(sed.Error, match="no space left"):
        knowledge(":a a :A .").save(tmp_path / "w.ttl")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["# old"]


@pytest.mark.parametrize(
    ("turtle", "status", "said"),
    [
        (
            ':p sed:flags "with" .',
            1,
            "sed:flags is not in the sed: vocabulary; did you mean sed:flag?",
        ),
        (":a a sense:dog.n.99 .", 1, "sense:dog.n.99 is no sense of WordNet"),
        (':V sed:case [ sed:flag "to" ] .', 1, "has no sed:slot"),
        (":V sed:case [ sed:slot :p ] .", 1, "has no sed:flag"),
        (
            ":V sed:case [ sed:slot sed:agent ; sed:expectation sed:Event ] .",
            1,
            "choose sed:Compulsory",
        ),
        (':p sed:flag "wiht" .', 1, "no preposition"),
        (':p sed:flag "with, on" .', 1, "no preposition"),
        (':V sed:case [ sed:slot sed:agent ; sed:filler "Cat" ] .', 1, "should be a class"),
        (':p <http://example.org/sed#flag> "with" .', 1, "the prefix is <urn:sed:>"),
        (":p sed:flag :with .", 1, "should be text"),
        (":Cat owl:disjointWith :Dog . :a a :Cat, :Dog .", 1, "OWL inconsistency"),
        (":a a :Cat ; :p9 :b .", 0, ":p9 is not understood"),
        (
            ':a a :Cat ; :owns :b . :owns rdfs:subPropertyOf :has . :has sed:flag "with" .',
            0,
            "stated: X has Y",
        ),
        (
            ":a a :Cat, sense:tame.a.02 . :Purr rdfs:subClassOf sed:Event .",
            0,
            "2 of 2 classes have a name, 1 of them as verbs",
        ),
    ],
)
def test_check(tmp_path, turtle, status, said):
    (tmp_path / "w.ttl").write_text(PREFIXES + turtle)
    result = enquire("check", tmp_path / "w.ttl")
    assert result.exit_code == status
    assert said in result.stdout
