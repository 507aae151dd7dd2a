"""On random worlds, the indexes answer as SPARQL does."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_worlds import by_value, noun_phrase, seeded, world
from worlds import POLICIES, knowledge

import sed

THINGS = st.sampled_from([":a", ":b", ":c", "_:x", "_:y"])
CLASSES = st.sampled_from(
    [":Dog", ":Poodle", ":Box", ":Ball", ":Red", ":Give", "sense:dog.n.01", "sense:box.n.01", "_:k"]
)
PROPERTIES = st.sampled_from(
    [":p", ":q", "sed:attr", "sed:location", "sed:agent", "sed:patient", "sed:destination"]
)
NAMES = st.sampled_from(['"dog"', '"box"', '"Rex"', '"red"', '"Red"@en', '"ball"@de'])
TRIPLES = st.one_of(
    st.tuples(THINGS, st.just("a"), CLASSES),
    st.tuples(THINGS, PROPERTIES, THINGS),
    st.tuples(THINGS, st.just(":colour"), NAMES | THINGS | CLASSES),
    st.tuples(THINGS | CLASSES, st.just("rdfs:label"), NAMES),
    st.tuples(CLASSES, st.sampled_from(["rdfs:subClassOf", "owl:equivalentClass"]), CLASSES),
    st.tuples(PROPERTIES, st.sampled_from(["rdfs:subPropertyOf", "owl:inverseOf"]), PROPERTIES),
    st.tuples(
        PROPERTIES,
        st.just("a"),
        st.sampled_from(["owl:TransitiveProperty", "owl:SymmetricProperty"]),
    ),
    st.tuples(PROPERTIES, st.just("sed:flag"), st.sampled_from(['"with"', '"in"'])),
)
BASE = """:p sed:flag "with" . :q sed:flag "in" . :Give rdfs:subClassOf sed:Event .
:a a :Dog . :b a :Box ; :p :c . :c a :Ball . :a :q :b .
[] a :Give ; sed:patient :c ; sed:destination :a .
"""
SENTENCES = [
    "We saw the red dog in the box with the ball.",
    "We found the boxes with Rex.",
    "I kept the ball that she gave the dog.",
    "I fed the dog in the box that is in the red box.",
]


@pytest.mark.slow
@settings(max_examples=80)
@given(st.lists(TRIPLES, max_size=14), st.sampled_from(POLICIES))
def test_each_look_up_equals_its_query(triples, policy):
    kb = knowledge(BASE + "".join(" ".join(triple) + " .\n" for triple in triples))
    parser = sed.Parser(kb, policy=policy)
    evidence = [
        item
        for text in SENTENCES
        for decision in parser.parse(text).decisions
        for item in decision.evidence
    ]
    assert evidence
    for query, matches in {(item.query, item.matches) for item in evidence}:
        assert len(kb.query(query)) == matches, query


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
def test_each_mention_equals_its_query(seed):
    chance = seeded(seed)
    kb = knowledge(world(chance))
    texts = [f"Check {noun_phrase(chance)}." for _ in range(12)]
    mentions = [each for text in texts for each in sed.Parser(kb).parse(text).mentions]
    assert sum(bool(each.referents) for each in mentions) > 3
    for each in mentions:
        rows = [row[0] for row in kb.query(each.query)]
        assert by_value(rows) == by_value(each.referents), (each.text, each.query)
