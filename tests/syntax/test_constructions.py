"""Kinds of sentence that parsers often misread, and that the network is given more of to learn."""

import pytest
from worlds import edges, head, word

import sed


@pytest.mark.parametrize(
    ("text", "upos"),
    [
        ("Test alarms every week.", "VERB"),
        ("Drain pipes before the frost.", "VERB"),
        ("Test results arrive on Monday.", "NOUN"),
        ("Water levels rose overnight.", "NOUN"),
    ],
)
def test_a_first_word_that_could_be_a_noun_or_a_verb(text, upos):
    assert sed.parse(text).words[0].upos == upos


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("The company sells boats and repairs engines.", "repairs", "sells"),
        ("Shops sell bread and dairy products.", "products", "bread"),
        ("They believe that the bridge is unsafe and take the ferry.", "take", "believe"),
        ("They reported profits of $5 million and debts of $2 million.", "debts", "profits"),
        ("The manager insisted on staff wearing badges.", "staff", "wearing"),
        ("We spoke to students taking the course.", "taking", "students"),
        ("When was the history of Rome published?", "history", "published"),
        ("Where are the tools stored?", "Where", "stored"),
        ("What is the table made of?", "of", "What"),
        ("Which company is the black lamp made by?", "by", "company"),
        ("What states border Texas?", "states", "border"),
        ("Where is the lamp made by Acme?", "Acme", "made"),
        ("The farm keeps no more than 40 goats.", "goats", "keeps"),
        ("The hat that Ida gave the boy the money for was red.", "money", "gave"),
        ("The dishes washed, the cook sat down.", "washed", "sat"),
        pytest.param(
            "Nurses give injections and record symptoms.",
            "record",
            "give",
            marks=pytest.mark.xfail(
                strict=True, reason="'record symptoms' is taken for a compound"
            ),
        ),
    ],
)
def test_heads(text, form, expected):
    assert head(sed.parse(text), form) == expected


def test_a_bare_phrase_has_no_modal():
    assert word(sed.parse("oil can"), "can").upos == "NOUN"


@pytest.mark.parametrize(
    ("text", "noun", "edge"),
    [
        ("The pilot who the papers said had saved the plane retired.", "pilot", ("saved", "nsubj")),
        ("The clerk they sent the form to lives in York.", "clerk", ("sent", "obl")),
    ],
)
def test_a_gap_before_the_main_verb(text, noun, edge):
    assert edge in edges(sed.parse(text), noun)


@pytest.mark.parametrize("verb", ["advised", "persuaded", "reminded", "urged", "warned"])
def test_whoever_is_urged_controls_the_infinitive(verb):
    reading = sed.parse(f"They {verb} the crew to replace the pump.")
    assert word(reading, "crew").deprel == "iobj" and "DELTA" in str(reading.tree)
