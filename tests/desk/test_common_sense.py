"""With no graph, the taxonomy and the frames settle everyday attachments.

These sentences are model-labelled.
"""

import pytest
from worlds import head, parse

import sed

KINDS = {
    "tools": [
        ("He sliced the melon with a cleaver.", "cleaver", "sliced"),
        ("She mended the fence with a mallet.", "mallet", "mended"),
        ("They stirred the soup with a ladle.", "ladle", "stirred"),
        ("We watched the heron with binoculars.", "binoculars", "watched"),
        ("He hit the burglar with a shovel.", "shovel", "hit"),
    ],
    "ingredients": [
        ("She ordered pasta with prawns.", "prawns", "pasta"),
        ("We ate a salad with walnuts.", "walnuts", "salad"),
        ("He drank tea with lemon.", "lemon", "tea"),
        ("They served a cake with cherries.", "cherries", "cake"),
    ],
    "parts": [
        ("She wore a jacket with a zipper.", "zipper", "jacket"),
        ("They bought a cottage with a balcony.", "balcony", "cottage"),
        ("We saw a sailor with a moustache.", "moustache", "sailor"),
        ("The vet treated a horse with a rash.", "rash", "horse"),
        ("He found a mug with a handle.", "handle", "mug"),
    ],
    "companions": [
        ("She ate lunch with her cousin.", "cousin", "ate"),
        ("We played chess with the neighbours.", "neighbours", "played"),
        ("He visited the museum with his niece.", "niece", "visited"),
    ],
    "times": [
        ("She painted the shed on Tuesday.", "Tuesday", "painted"),
        ("They sold the boat in October.", "October", "sold"),
        ("We studied the map for a minute.", "minute", "studied"),
        ("He fed the goats at dawn.", "dawn", "fed"),
    ],
    "places": [
        ("She dragged the trunk to the attic.", "attic", "dragged"),
        ("He dropped the coin into the well.", "well", "dropped"),
        ("We blocked the road to the harbour.", "harbour", "road"),
        ("They locked the door to the pantry.", "pantry", "door"),
    ],
}


@pytest.mark.parametrize(
    ("text", "noun", "governor"), [case for cases in KINDS.values() for case in cases]
)
def test_everyday_attachments(text, noun, governor):
    assert head(sed.parse(text), noun) == governor


def test_a_users_class_takes_the_common_sense_of_its_superclass():
    text = "We ate rice with blorts."
    assert head(parse(text, ":Blort rdfs:subClassOf sense:vegetable.n.01 ."), "blorts") == "rice"
    assert head(parse(text, ":Blort rdfs:subClassOf sense:cutlery.n.02 ."), "blorts") == "ate"


def test_a_verbs_complement_ranks_its_senses():
    def first(text):
        return str(next(word for word in sed.parse(text).words if word.lemma == "run").senses[0])

    assert first("They run.") == "urn:sed:sense:run.v.01"
    assert first("They run a hotel.") != "urn:sed:sense:run.v.01"
