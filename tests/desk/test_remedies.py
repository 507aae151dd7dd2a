"""What would change a decision, does."""

import pytest
import rdflib
from samples import PROSE
from worlds import POLICIES, knowledge, last, parse

import sed

SENTENCES = """
Ross saw the man in the park with the telescope. She cut a rope with a knife on Monday.
Zorp glimmed the blicket with
the wug. The boy that she gave the book left.
I met the sister of the doctor who lives in Leeds. They looked up the
street. We talked about it with them.
He put the key to the shed on the shelf despite the rain. Which dog did she sell
the butcher? The letter sent to the owner of the mill by the lawyer arrived.
"""
WORLDS = [
    "",
    ":holds sed:flag 'with' . :within sed:flag 'in' . "
    ":m a :Man ; :within [ a :Park ] ; :holds [ a :Telescope ] .",
    """[] a :Cut ; sed:instrument [ a :Knife ] . :Cut rdfs:subClassOf sed:Event .
    :Sell rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:destination ;
    sed:flag "INDOBJ", "to" ] .
    [] a :Sell ; sed:patient [ a :Dog ] ; sed:destination [ a :Butcher ] .""",
]


@pytest.mark.slow
@pytest.mark.parametrize("policy", POLICIES[:2])
@pytest.mark.parametrize("world", WORLDS, ids=["none", "things", "frames"])
def test_adding_the_triples_flips_the_decision(world, policy):
    kb = knowledge(world)
    offered = refused = 0
    for reading in sed.Parser(kb, policy=policy).read(SENTENCES + PROSE):
        for decision in reading.decisions:
            remedies = decision.remedies()
            assert [r.candidate for r in remedies] == [
                c for c in decision.candidates if c != decision.choice
            ]
            for remedy in remedies:
                assert remedy.reason
                if not remedy.graph:
                    refused += 1
                    continue
                offered += 1
                added = rdflib.Graph().parse(data=remedy.turtle, format="turtle")
                again = sed.Parser(sed.KnowledgeBase(kb, added), policy=policy).parse(reading.text)
                outcomes = {
                    (d.kind, d.word, d.choice.word, d.describe(d.choice)) for d in again.decisions
                }
                loser = remedy.candidate
                assert (
                    decision.kind,
                    decision.word,
                    loser.word,
                    decision.describe(loser),
                ) in outcomes
    assert offered > 30 and offered > 2 * refused


@pytest.mark.parametrize(
    ("text", "kind", "why"),
    [
        ("She met him at the station.", "pp", "grammar"),
        ("She left quietly.", "adverb", "comma"),
    ],
)
def test_it_says_why_no_graph_could(text, kind, why):
    (remedy,) = last(sed.parse(text), kind).remedies()
    assert not remedy.graph and not remedy.turtle
    assert why in remedy.reason


def test_a_remedy_uses_the_users_own_terms_and_leaves_the_world_alone():
    kb = knowledge(":holds sed:flag 'with' . :m a :Man . :t a :Telescope .")
    before = repr(kb)
    (remedy,) = last(sed.Parser(kb).parse("Ross saw the man with the telescope.")).remedies()
    assert "a :Man" in remedy.turtle and ":holds [ a :Telescope ]" in remedy.turtle
    assert repr(kb) == before


def test_a_lone_candidate_needs_none():
    assert last(parse("She slept in a tent.")).remedies() == ()
