"""What keeps a large world quick gives the same answers. The ``scale`` benchmark times it."""

import random

import pytest
from worlds import knowledge, last, names, word

import sed
from sed import limits
from sed.rdf.terms import LABEL
from sed.schema.world import World

FLAGS = ":has sed:flag 'with' . :within sed:flag 'in' . :near sed:flag 'near' ."


def test_kept_answers_follow_what_is_told():
    chance, nouns = random.Random(0), ["man", "dog", "box", "red hat", "hat"]
    parser = sed.Parser(knowledge(FLAGS + ":m a :Man ; :has [ a :Hat ] ."))
    for _ in range(25):
        one, two, three = (
            f"{chance.choice(('a', 'the'))} {chance.choice(nouns)}" for _ in range(3)
        )
        parser.tell(
            chance.choice(
                (f"We found {one} with {two}.", f"{one} is in {two}.", f"{one} has {two}.")
            )
        )
        asked = [f"I saw the {noun} with {two} in {three}." for noun in nouns]
        fresh = sed.Parser(sed.KnowledgeBase(parser.kb))
        for kept, new in zip(
            parser.read(" ".join(asked)), fresh.read(" ".join(asked)), strict=True
        ):
            assert [e.matches for e in kept.decisions[0].evidence[:1]] == [
                e.matches for e in new.decisions[0].evidence[:1]
            ]
    evidence = [
        item
        for reading in parser.read(" ".join(asked))
        for d in reading.decisions
        for item in d.evidence
    ]
    assert all(len(parser.kb.query(item.query)) == item.matches for item in evidence)


@pytest.mark.parametrize(
    ("facts", "phrase"),
    [
        (":Sub rdfs:subClassOf :Pump . :p a :Sub ; :has [ a :Gauge ] .", "with the gauge"),
        (":holds rdfs:subPropertyOf :has . :p a :Pump ; :holds [ a :Gauge ] .", "with the gauge"),
        (":partOf owl:inverseOf :has . :p a :Pump . [] a :Gauge ; :partOf :p .", "with the gauge"),
        (":near a owl:SymmetricProperty . :p a :Pump . [] a :Gauge ; :near :p .", "near the gauge"),
        (
            ":within a owl:TransitiveProperty . :p a :Pump ; :within [ :within [ a :Shed ] ] .",
            "in the shed",
        ),
    ],
)
def test_inference_holds_past_the_size_that_owlrl_can_take(monkeypatch, facts, phrase):
    monkeypatch.setattr(limits, "RICH_TRIPLES", 0)
    with pytest.warns(UserWarning, match="nothing is inferred from owl:sameAs"):
        kb = knowledge(f"{FLAGS} {facts} :q a :Pump . :x owl:sameAs :y .")
    assert last(sed.Parser(kb).parse(f"She checked the pump {phrase}.")).rule == "reference"
    assert len(kb.query("SELECT ?p { ?p a <http://example.org/Pump> }")) == 2


def test_a_crowd_is_referred_to_and_not_listed():
    kb = knowledge(FLAGS + "[] a :Man ; rdfs:label 'Fred' ; :has [ a :Hat ] ." * 150)
    reading = sed.Parser(kb).parse("Fred saw the men with the hats.")
    assert (last(reading).rule, last(reading).evidence[0].matches) == ("reference", 150)
    assert len(reading.to_rdf()) < 50 and not word(reading, "Fred").senses


def test_a_name_that_is_told_later_is_found_by_its_words():
    world = World([("urn:a", LABEL, '"Vera Quill"')])
    assert world.names.holding(["quill"]) and not world.names.holding(["zeller"])
    world.add([("urn:b", LABEL, '"Otto Zeller"')])
    assert world.names.holding(["zeller"]) == [("urn:b", ["otto", "zeller"])]


def test_a_mention_runs_no_commands_query_along_a_transitive_chain(monkeypatch):
    monkeypatch.setattr("sed.commands.lazy.find_commands", None)
    chain = (
        ":within a owl:TransitiveProperty . :k a :Key ; :within :b . :b :within :a . :a a :Attic ."
    )
    reading = sed.Parser(knowledge(chain)).parse("Find the key in the attic.")
    assert names(reading.mentions[0].referents) == "k"
