"""Clauses and objects that stand away from where they belong."""

import pytest
from worlds import edges, head, last, word

import sed


@pytest.mark.parametrize(
    ("text", "verb", "noun", "relation"),
    [
        ("Evidence emerged that the valve had failed.", "failed", "Evidence", "acl"),
        ("Word got out that the shop was closing.", "closing", "Word", "acl"),
        ("A decision was made to close the plant.", "close", "decision", "acl"),
        ("A man came in who wore a hat.", "wore", "man", "acl:relcl"),
        ("The report said that the mill would close.", "close", "said", "ccomp"),
        ("The money was given to widen the road.", "widen", "given", "advcl"),
    ],
)
def test_a_clause_that_has_moved_right_goes_back_to_its_noun(text, verb, noun, relation):
    reading = sed.parse(text)
    assert (head(reading, verb), word(reading, verb).deprel) == (noun, relation)


@pytest.mark.parametrize(
    ("text", "noun", "edge"),
    [
        ("The door is hard to open.", "door", ("open", "obj")),
        ("These forms were easy to read.", "forms", ("read", "obj")),
        ("This knife is difficult to cut with.", "knife", ("cut", "obl")),
    ],
)
def test_a_tough_adjectives_subject_fills_a_gap(text, noun, edge):
    reading = sed.parse(text)
    assert edge in edges(reading, noun) and last(reading, "gap").choice.text == edge[0]


@pytest.mark.parametrize("text", ["It is hard to open the door.", "The boy is eager to help."])
def test_other_infinitives_have_no_gap(text):
    assert all(decision.kind != "gap" for decision in sed.parse(text).decisions)


def test_a_who_clause_reaches_back_over_a_run_of_pps():
    reading = sed.parse("We praised the teacher from the school by the river who had helped us.")
    assert head(reading, "helped") == "teacher"


def test_a_gap_may_be_the_subject_of_an_embedded_clause():
    assert head(sed.parse("We hired the cook who they say burned the pan."), "burned") == "say"


def test_conjoined_verbs_agree_with_the_subject_that_they_share():
    reading = sed.parse("They sell the oil that the shop makes and stores.")
    assert head(reading, "stores") == "makes"
