"""Duffy (1986) and Milne (1986), by their own example numbers."""

import pytest
from running import enquire
from samples import PROSE
from worlds import word

import sed
from sed import pipeline
from sed.desk.desk import Desk
from sed.lexicon.entries import Tag
from sed.model.small import small_model
from sed.tagging import categories as c
from sed.tagging import duffy
from sed.tagging.rules import AmbiguityRule, Neighbourhood, Rules, rule_in
from sed.text.sentences import Sentence


def tagging_of(text):
    desk, model = Desk(), small_model()
    tokens = pipeline.tokenise(Sentence(text), desk)
    return pipeline.tag(pipeline.look_up(tokens, desk), pipeline.score(tokens, model), desk, model)


def trace(text, form):
    return next(each for each in sed.parse(text).categories if each.form == form)


@pytest.mark.parametrize(
    ("line", "text", "category"),
    [
        (1, "She drove to the coast.", "preposition"),
        (2, "They refused to eat.", "infinitive to"),
        (3, "We hope to gently persuade him.", "infinitive to"),
        (4, "Who did she write to?", "preposition"),
        (5, "I stayed because I wanted to.", "infinitive to"),
        (6, "They need to water plants.", "infinitive to"),
        (7, "We sell bread to shops.", "preposition"),
    ],
)
def test_table_1(line, text, category):
    to = trace(text, "to")
    assert to.category == category
    assert (to.removals[0].rule, to.removals[0].reason[0]) == ("to", str(line))


def test_what_the_rules_leave_goes_to_the_preference():
    to = trace("They walk to school.", "to")
    assert (to.category, [removal.rule for removal in to.removals]) == (
        "preposition",
        ["preference"],
    )


def test_a_resolution_propagates_and_a_failed_rule_is_tried_again():
    rules = Rules(
        [
            AmbiguityRule(
                "after",
                (c.SINGULAR, c.VERB),
                (rule_in(c.SINGULAR, "", lambda p: p.must(1, c.SINGULAR)),),
            )
        ]
    )
    categories = [c.SINGULAR | c.VERB] * 4 + [c.SINGULAR]
    assert [step.word for step in rules.propagate([""] * 5, categories, range(5))] == [3, 2, 1, 0]
    assert categories == [c.SINGULAR] * 5


def test_rules_have_no_side_effects():
    given = (
        ["want", "to", "store"],
        [c.VERB, c.PREPOSITION | c.INFINITIVE_TO, c.TENSELESS | c.SINGULAR],
    )
    words, categories = map(list, given)
    fired = [
        line
        for rule in duffy.RULES
        for line in rule.lines
        if line.condition(Neighbourhood(words, categories, 1))
    ]
    assert duffy.TO.lines[5] in fired
    assert (words, categories) == given


def test_the_trace_accounts_for_every_category():
    for reading in sed.Parser().read(PROSE):
        for each in reading.categories:
            removed = [name for removal in each.removals for name in removal.categories]
            assert sorted([*removed, each.category]) == sorted(each.entry), each


def test_the_command_shows_the_trace():
    assert (
        "can: noun\n    not modal: verb-group agreement"
        in enquire("categories", "The oil can was empty.").stdout
    )


@pytest.mark.parametrize(
    ("text", "form", "tag"),
    [
        ("Men dogs bite scream.", "scream", "VERB"),  # Duffy 2
        ("Small men sometimes father big sons.", "father", "VERB"),  # Duffy 3
        ("The will gave the money to Mary.", "will", "NOUN"),  # Milne 4, and so on
        ("The large student residence blocks my view.", "blocks", "VERB"),
        ("I know that girl is clever.", "that", "DET"),
        ("I know that girls are clever.", "that", "SCONJ"),
        ("I know that water is wet.", "that", "SCONJ"),
        ("I know that will be true.", "that", "PRON"),
        ("That sheep ate everything in the field.", "That", "DET"),
        ("I told the nurse that I liked the soup.", "that", "SCONJ"),
        ("Which girls want tea?", "Which", "DET"),
        ("What girls want is tea.", "What", "PRON"),
        ("What blocks the drain?", "What", "PRON"),
        ("Have the pupils take the test.", "Have", "VERB"),
        ("Have the pupils taken the test?", "Have", "AUX"),
        ("The soup pot cover handles screw tightly.", "screw", "VERB"),
        ("The soup pot cover handle screws tightly.", "screws", "VERB"),
        ("The soup pot cover handle screws are red.", "screws", "NOUN"),
        ("The paper will was destroyed.", "will", "NOUN"),
        ("The paper will be destroyed.", "will", "AUX"),
        ("Will the paper can be re-used?", "can", "NOUN"),
        ("Tom thanked her.", "her", "PRP"),
        ("Tom thanked her uncle.", "her", "PRP$"),
        ("Did the train leave?", "leave", "VERB"),
        ("Which boys did you see?", "did", "AUX"),
        ("What girls did you meet?", "did", "AUX"),
        ("Which old doors do they paint?", "do", "AUX"),
        ("How many jobs does she want?", "does", "AUX"),
        ("Which girls did the work?", "did", "VERB"),
        ("Who did it best?", "did", "VERB"),
        ("Who does it best?", "does", "VERB"),
    ],
)
def test_agreement_and_search_settle_categories(text, form, tag):
    reading = sed.parse(text)
    assert tag in (word(reading, form).upos, word(reading, form).xpos)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Replace these valve.", "'these' is plural but 'valve' is singular"),
        ("Two engine failed.", "'Two' is plural but 'engine' is singular"),
        ("The man who run the shop left.", "'who' is singular but 'run' is plural"),
        ("A pumps are leaking.", "'A' is singular but 'pumps' is plural"),
        ("The pumps near the tank is leaking.", "'pumps' is plural but 'is' is singular"),
        ("The children likes the film.", "'children' is plural but 'likes' is singular"),
        ("He have a car.", "'He' is singular but 'have' is plural"),
        ("I is ready.", "'I' is in the first person but 'is' is not"),
        ("Are the boy running?", "'boy' is singular but 'Are' is plural"),
        ("Has the boy kissing?", "'Has' needs an -en form but 'kissing' is not one"),
        ("The boy will had been run.", "'will' needs a tenseless verb but 'had' is not one"),
        ("I want to the school with you.", "'want' takes an infinitive after 'to', and no PP"),
        ("The boy hit the girl the boy the girl.", "has no place in its clause"),
    ],
)
def test_faults_name_the_kind_and_the_words(text, message):
    reading = sed.parse(text)
    (fault, *_) = (fault for fault in reading.faults if message in fault.message)
    assert all(reading.words[index].form in fault.message for index in fault.words)


@pytest.mark.parametrize(
    "text",
    [
        "The cat and the dog are asleep.",
        "A lot of people were waiting.",
        "The team are winning.",
        "These sheep are mine.",
        "If she were here, we would know.",
        "They insisted that he leave.",
        "We waited a few days.",
        "She's taken it, and he'd gone.",
        "You are right, and I was wrong.",
        "Running tests takes time.",
        "There are two of them.",
    ],
)
def test_what_english_allows_is_no_fault(text):
    assert sed.parse(text).faults == ()


@pytest.mark.parametrize(
    ("text", "section"),
    [
        ("What blocks the road?", "§3.5"),
        ("What boys want is fish.", "§3.5"),
        ("The soup pot cover handle screws tightly.", "§3.8"),
        ("The soup pot cover handle screws are red.", "§3.8"),
        ("The trash can hit the wall.", "§3.9"),
        ("Let the paper will be read.", "§3.9"),
    ],
)
def test_a_potential_garden_path_is_noted_and_is_no_fault(text, section):
    reading = sed.parse(text)
    assert section in reading.notes[-1].message
    assert not [fault for fault in reading.faults if fault.kind != "fragment"]


@pytest.mark.parametrize(
    "text", ["The trash can was smelly.", "Which boy hit her?", "The dogs chase the cats."]
)
def test_no_note_where_two_cells_decide(text):
    assert sed.parse(text).notes == ()


def test_strict_exits_with_a_failure_on_a_fault():
    assert enquire("parse", "Replace these valve.").exit_code == 0
    assert enquire("parse", "--strict", "Replace these valves.").exit_code == 0
    result = enquire("parse", "--strict", "--format", "conllu", "Replace these valve.")
    assert (result.exit_code, "valve\tvalve" in result.stdout, "is plural" in result.stderr) == (
        1,
        True,
        True,
    )


@pytest.mark.parametrize("verb", ["leaks", "leaked", "sticks", "drips", "cracks"])
@pytest.mark.parametrize("subject", ["The gauge", "The pressure valve", "The Titanic"])
def test_a_noun_is_no_modifier_of_a_finite_verb(subject, verb):
    reading = sed.parse(f"{subject} {verb}.")
    noun = word(reading, subject.split()[-1])
    assert (noun.deprel, reading.words[noun.head].form) == ("nsubj", verb)


@pytest.mark.parametrize(
    ("text", "form", "is_noun"),
    [
        ("It leans away from the vertical.", "vertical", True),
        ("Cut it along the diagonal.", "diagonal", True),
        ("They sell a laxative.", "laxative", True),
        ("We thought the same.", "same", False),
        ("They cared for the wounded.", "wounded", False),
        ("They cared for the homebound.", "homebound", False),
    ],
)
def test_an_adjective_or_noun_that_ends_the_sentence_is_a_noun_unless_it_can_stand_alone(
    text, form, is_noun
):
    assert (
        any(
            r.rule == "adjective or noun" and "adjective" in r.categories
            for r in trace(text, form).removals
        )
        == is_noun
    )


@pytest.mark.parametrize(
    ("text", "index", "tag", "rule"),
    [
        ("She swam in the lake.", 2, Tag("ADV", "IN"), "the tree"),
        ("They have a boat.", 1, Tag("AUX", "VBP"), "the tree"),
        ("The boat that we sold sank.", 2, Tag("SCONJ", "IN"), "the desk"),
    ],
)
def test_a_tag_that_changes_after_tagging_is_put_down_to_what_changed_it(text, index, tag, rule):
    history = tagging_of(text).history
    rules = {each.rule for each in history.trace(index, "", tag).removals}
    assert rules & {"the tree", "the desk"} == {rule}
