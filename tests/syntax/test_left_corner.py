"""Bachenko, Hindle and Fitzpatrick (1983), by their own example numbers."""

from dataclasses import astuple, fields, replace

import pytest
from nltk import Tree
from running import enquire
from samples import PROSE
from worlds import edges, head, word

import sed
from sed.syntax.cells import Cell


@pytest.mark.parametrize(
    ("text", "form", "relation", "governor"),
    [
        ("I thought that I might be free of it.", "free", "ccomp", "thought"),  # 1a
        ("I left that I might be free of it.", "free", "advcl", "left"),  # 1b
        ("The drum ejector fails to function properly.", "function", "xcomp", "fails"),  # 2a
        ("The drum ejector must cycle to function properly.", "function", "advcl", "cycle"),  # 2b
        (
            "We will arrange for the shipyard to complete repairs.",
            "shipyard",
            "nsubj",
            "complete",
        ),  # 6
        ("They were eager for the guests to leave.", "guests", "nsubj", "leave"),
        (
            "Our investigation will indicate whether we can repair the ring.",
            "repair",
            "ccomp",
            "indicate",
        ),  # 7a
        ("They tried installing a new antenna.", "installing", "xcomp", "tried"),  # 8c
        ("We found the transistors were bad.", "bad", "ccomp", "found"),  # 8d
        ("We assumed it to be inoperable.", "inoperable", "xcomp", "assumed"),  # 10b
        ("Our assumption that it was inoperable was wrong.", "inoperable", "acl", "assumption"),
        ("They were eager to leave.", "leave", "xcomp", "eager"),
        ("She left without paying.", "paying", "advcl", "left"),
    ],
)
def test_complements_and_adjuncts(text, form, relation, governor):
    reading = sed.parse(text)
    assert (word(reading, form).deprel, head(reading, form)) == (relation, governor)


@pytest.mark.parametrize(
    ("text", "form", "governor"),
    [
        ("The pilots, several of whom were veterans, refused.", "veterans", "pilots"),
        ("The boats, the largest of which had sunk, were old.", "sunk", "boats"),
        ("I told the girl that I liked the story.", "liked", "told"),
        ("We arrived at a time when the troops were leaving.", "leaving", "time"),
        ("You must see it in the context where it evolved.", "evolved", "context"),
        ("Have the boy take the exam.", "take", "Have"),
        ("Let the dog fetch the stick.", "fetch", "Let"),
        ("Samples collected near the river contained traces of lead.", "Samples", "contained"),
    ],
)
def test_a_clause_finds_its_place(text, form, governor):
    assert head(sed.parse(text), form) == governor


def test_the_inside_of_a_group_is_out_of_sight():
    def cells(text):
        seen = sed.parse(text).derivation.cells
        return [
            replace(c, left_corner=astuple(c.left_corner)[1:6], head=astuple(c.head)[1:6])
            for c in seen
        ]

    assert cells("We saw the old stone house.") == cells("We saw the very big house.")
    assert {field.name for field in fields(Cell)} == {
        *("category", "left_corner", "head", "complements", "before", "after"),
        *("wh", "agreement", "idiom"),
    }


@pytest.mark.parametrize(
    ("text", "leaves", "controller", "verb"),
    [
        (
            "They attempted to make repairs.",
            "They attempted DELTA to make repairs .",
            "They",
            "make",
        ),
        ("He promised them to fix it.", "He promised them DELTA to fix it .", "He", "fix"),
        ("They tried installing it.", "They tried DELTA'S installing it .", "They", "installing"),
        ("She paused to rest.", "She paused DELTA to rest .", "She", "rest"),
        (
            "The transistors seem to be bad.",
            "The transistors seem * to be bad .",
            "transistors",
            "bad",
        ),
        ("The circuits were checked.", "The circuits were checked * .", "circuits", "checked"),
        (
            "Which circuits should we check?",
            "Which circuits should we check *T* ?",
            "circuits",
            "check",
        ),
        ("I know the man who left.", "I know the man who *T* left .", "who", None),
    ],
)
def test_empty_elements_and_their_controllers(text, leaves, controller, verb):
    reading = sed.parse(text)
    tree = Tree.fromstring(reading.tree)
    assert " ".join(tree.leaves()) == leaves
    bound = [
        subtree.leaves()
        for subtree in tree.subtrees(lambda subtree: subtree.label().endswith("-1"))
    ]
    assert len(bound) == 2 and controller in bound[0]
    assert verb is None or verb in {governor for governor, _ in edges(reading, controller)}


@pytest.mark.parametrize("opener", ["", "that "])
def test_a_preposition_that_is_the_predicate_holds_the_trace(opener):
    assert (
        "(VP (VBD were) (PP (IN in) (NP-1 (-NONE- *T*))))"
        in sed.parse(f"They knew the town {opener}we were in.").tree
    )


def test_a_lexical_subject_stands_inside_its_infinitive():
    assert (
        "(S (NP (DT the) (NN contractor)) (VP (TO to)"
        in sed.parse("They wanted the contractor to leave.").tree
    )


def test_trees_hold_the_words_in_order():
    text = PROSE + "\n\nOdd (and [very] odd) ... things, what to?! Is it: no\n\n:-)"
    lines = enquire("parse", "--format", "tree", text).stdout.splitlines()
    for line, reading in zip(lines, sed.Parser().read(text), strict=True):
        said = [form for form, tag in Tree.fromstring(line).pos() if tag != "-NONE-"]
        assert said == [w.form.replace("(", "-LRB-").replace(")", "-RRB-") for w in reading.words]


def test_no_structure_is_ever_undone():
    """Each arc is made once, and is still there at the end."""
    for reading in sed.Parser().read(PROSE):
        arcs = [arc for step in reading.trace for arc in step.arcs]
        assert (
            len({arc.dependent for arc in arcs}) == len(arcs) == len(reading.derivation.groups) - 1
        )
        for dependent, governor, relation in arcs:
            final = reading.words[dependent]
            assert final.head == governor
            assert final.deprel in (
                ("obj", "iobj") if relation == "object" else (relation, f"{relation}:relcl")
            )
        assert all(len(step.buffer) <= 3 for step in reading.trace)


def test_the_trace_shows_stack_buffer_and_move():
    first, second = sed.parse("The cook tasted the soup.").trace
    assert (first.stack, first.buffer, first.move) == (
        (("The cook",),),
        ("tasted", "the soup"),
        "adopt",
    )
    assert str(second) == "[tasted] | [the soup] | attach obj"
